"""Every station's rack to scale, as it is or as a design would have it, and its sheet."""

from PySide6.QtCore import QEvent, QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt
from PySide6.QtGui import QHelpEvent, QPainter
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QToolTip

from app.project.edits.design_edits import with_design
from app.reports.drawing.colours import Colours
from app.reports.drawing.rack_drawing import paint_rack
from app.reports.handout.rack_report import RackReport
from app.reports.handout.report import Report
from app.reports.text.design_text import Proposal
from app.reports.text.rack_text import Rack, racks_of
from app.ui.plan.design.proposal import DesignPage
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, tick_box, tip
from app.ui.widgets.lazy_panel import LazyPanel
from app.ui.widgets.sheet_output import SheetOutput
from app.words import tr

_NAME_SHARE = 0.2
_PADDING = 5


class RackList(QListWidget):
    """A row for each rack, all to one scale."""

    def __init__(self) -> None:
        super().__init__()
        self.racks: list[Rack] = []
        self.longest = 1.0
        self.setAccessibleName(tr("Racks"))
        self.setUniformItemSizes(True)
        self.setItemDelegate(_RackPainter(self))

    def present(self, racks: list[Rack]) -> None:
        """Shows these racks, and keeps the place in the list."""
        self.racks, scrolled = racks, self.verticalScrollBar().value()
        self.longest = max((max(rack.size, rack.used) for rack in racks), default=0) or 1
        self.clear()
        self.addItems([f"{rack.name}: {rack.state}" for rack in racks])
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            index = self.indexAt(event.pos())
            lanes = self.racks[index.row()].lanes if index.isValid() else ()
            lines = [f"{number} · {lane.title} · {lane.holds}" for number, lane in enumerate(lanes, 1)]
            QToolTip.showText(event.globalPos(), tip("\n".join(lines)), self)
            return True
        return super().viewportEvent(event)


class _RackPainter(QStyledItemDelegate):
    def __init__(self, owner: RackList) -> None:
        super().__init__(owner)
        self._owner = owner

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return QSize(100, 2 * self._owner.fontMetrics().height() + 2 * _PADDING)

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        owner, rack = self._owner, self._owner.racks[index.row()]
        colours, metrics = Colours.of(owner.palette()), owner.fontMetrics()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, colours.wash(owner.palette().highlight().color(), 0.25))
        area = QRectF(option.rect).adjusted(_PADDING, _PADDING, -_PADDING, -_PADDING)
        width = area.width() * _NAME_SHARE
        lines = (rack.name, colours.ink), (rack.state, colours.alarm if rack.free < 0 else colours.faint(0.7))
        for number, (text, colour) in enumerate(lines):
            painter.setPen(colour)
            box = QRectF(area.left(), area.top() + number * metrics.height(), width, metrics.height())
            painter.drawText(box, metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(width) - _PADDING))
        picture = area.adjusted(width, 0, 0, 0)
        paint_rack(painter, picture, rack, picture.width() / owner.longest, colours)


class RacksPage(LazyPanel):
    """Shows the design that is proposed or, with none, the project's own bins."""

    def __init__(self, bench: Workbench, designs: DesignPage) -> None:
        super().__init__(bench.document.changed, bench.planner.changed, designs.proposed)
        self._bench, self._designs = bench, designs
        self._shown: object = None
        self.as_designed = tick_box(tr("As designed"), hint=tr("Otherwise the racks are shown as they are now."))
        self.status, self.list, self.output = label(wrap=True), RackList(), SheetOutput(self)
        self.print_button = button(tr("Print…"), lambda: self.output.print(self._report()), icon="printer")
        self.save_button = button(
            tr("Save as PDF…"), lambda: self.output.save(self._report(), tr("Racks"), ".pdf"), icon="save"
        )
        controls = row(self.status, self.as_designed, self.print_button, self.save_button)
        controls.setStretchFactor(self.status, 1)
        self.setLayout(column(controls, self.list, margin=0))
        self.as_designed.toggled.connect(self.refresh)
        self.output.done.connect(self.status.setText)
        self.output.failed.connect(self.status.setText)
        self.list.itemSelectionChanged.connect(self._select_station)
        bench.selection_changed.connect(self._follow_selection)

    def _proposed(self) -> Proposal | None:
        proposal = self._designs.proposal
        return proposal if proposal and proposal.design.result.plan else None

    def refresh(self) -> None:
        """Draws the racks, and says whose they are."""
        proposed = self._proposed()
        self.as_designed.setVisible(proposed is not None)
        is_proposed = proposed is not None and self.as_designed.isChecked()
        problem = proposed.design.problem if proposed and is_proposed else self._bench.project.problem
        if problem is not self._shown:
            self._shown = problem
            self.list.present(racks_of(problem))
            self._follow_selection()
        if not self.list.racks:
            self.status.setText(tr("No station has a rack yet; enter racks under Data, in the Line table."))
        elif is_proposed:
            self.status.setText(tr("The racks as the design would have them. It is not applied yet."))
        else:
            self.status.setText(tr("The racks with the project's bins."))
        for control in (self.print_button, self.save_button):
            control.setEnabled(bool(self.list.racks) and (is_proposed or self._bench.planner.plan is not None))

    def _report(self) -> Report:
        project, plan, before = self._bench.project, self._bench.planner.plan, None
        proposed, applied = self._proposed(), self._designs.applied
        if proposed and self.as_designed.isChecked():
            project, plan, before = with_design(project, proposed.design), proposed.design.result.plan, proposed.before
        if applied and applied.design.problem == project.problem:
            before = applied.before
        assert plan is not None
        return RackReport(project, plan, project.title, "", before=before)

    def _select_station(self) -> None:
        for index in self.list.selectedIndexes():
            self._bench.select(self.list.racks[index.row()].station)

    def _follow_selection(self) -> None:
        rows = [number for number, rack in enumerate(self.list.racks) if rack.station == self._bench.station]
        self.list.setCurrentRow(rows[0] if rows else -1)
