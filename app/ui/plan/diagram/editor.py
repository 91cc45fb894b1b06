"""The diagram as an editor of the layout and the plan."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QLineEdit

from app.project import Project
from app.project.edits import line_edits
from app.project.sheets import fields
from app.reports.handout.bin_fills import BinFill, station_fills, tightest
from app.ui.plan.diagram.drags import BoundaryDrag, Drag, StationDrag
from app.ui.plan.diagram.view import DiagramView
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.controls import label
from app.ui.widgets.menus import Entry, Item
from app.words import tr
from solver import Mend

_GRIP_PIXELS = 5


class DiagramEditor(DiagramView):
    """The diagram, with drags of boundaries and stations, and bins that can be typed in place."""

    def __init__(self, bench: Workbench) -> None:
        self._drag: Drag | None = None
        self._has_moved = False
        super().__init__(bench)
        self._pressed_at = QPointF()
        self._caption = label()
        self._caption.setParent(self)
        self._caption.setStyleSheet("background: palette(window); border: 1px solid palette(mid); padding: 2px")
        self._caption.hide()
        self.bin_editor = QLineEdit(self)
        self.bin_editor.setAccessibleName(tr("Bin (parts)"))
        self.bin_editor.hide()
        self.bin_editor.editingFinished.connect(self.finish_editing)
        self._editing = 0
        bench.document.changed.connect(self._abandon)

    @property
    def holds_still(self) -> bool:
        """True during a drag, so that the line does not move under the pointer."""
        return self._drag is not None

    def menu_entries(self) -> list[Entry]:
        """The context menu: the selected station's and zone's commands, then the chart's."""
        layout: list[Entry] = [
            Item(tr("Change &bin…"), self.edit_bin, "F2"),
            Item(tr("&Add a station after this"), self._add_station),
            Item(tr("&Delete this station"), self._delete_station),
            Item(tr("Set or clear a &section break before it"), self._toggle_section),
        ]
        own = [] if self._bench.station is None else [*layout, None, *ZoneCommands(self._bench).entries(), None]
        return [*own, *super().menu_entries()]

    def edit_bin(self) -> None:
        """Opens a small editor on the selected station's tightest bin."""
        station = self._bench.station
        if station is None or station >= len(self.diagram.layout.centres):
            return
        fill = self._tightest_bin(station)
        if fill is None:
            self._bench.announced.emit(tr("No parts are fed to this station, so it has no bin."))
            return
        self._editing, editor = fill.bin, self.bin_editor
        title = tr("Bin of {family} (pieces or boxes)", family=fill.family) if fill.family else tr("Bin (parts)")
        editor.setAccessibleName(title)
        editor.setText(str(fill.size))
        left = min(max(0, round(self.pixel_of(self.diagram.layout.centres[station])) - 35), self.width() - 70)
        editor.setGeometry(left, round(self.rows.bins.top()), 70, editor.sizeHint().height())
        editor.show()
        editor.setFocus()
        editor.selectAll()
        self._show_caption(title, left + 35)

    def _tightest_bin(self, station: int) -> BinFill | None:
        """With no plan, one that has to grow."""
        planner = self._bench.planner
        fills = station_fills(self._bench.project.problem, planner.plan, station)
        mend = planner.result.mend if planner.result and not planner.plan else None
        return tightest([fill for fill in fills if mend and fill.bin in mend.bins] or fills)

    def finish_editing(self) -> None:
        """Applies what was typed in the bin editor, if it is open."""
        if self.bin_editor.isVisible():
            index, text = self._editing, self.bin_editor.text()
            self._abandon()

            def resized(project: Project) -> Project:
                return line_edits.with_mend(project, Mend(bins={index: fields.WHOLE.parse(text)}))

            self._bench.attempt(tr("change bin"), resized)

    def _add_station(self) -> None:
        after = (self._bench.station or 0) + 1
        order = line_edits.inserting(len(self._bench.project.problem.stations), after, 1)
        if self._bench.attempt(tr("add station"), lambda project: line_edits.with_station_order(project, order)):
            self._bench.select(after)

    def _delete_station(self) -> None:
        order = line_edits.deleting(len(self._bench.project.problem.stations), [self._bench.station or 0])
        self._bench.attempt(tr("delete station"), lambda project: line_edits.with_station_order(project, order))

    def _toggle_section(self) -> None:
        station = self._bench.station or 0
        wanted = not self._bench.project.problem.stations[station].new_section
        self._bench.attempt(tr("change section"), lambda x: line_edits.with_station(x, station, new_section=wanted))

    def _drag_at(self, point: QPointF) -> Drag | None:
        bench, layout, rows = self._bench, self.diagram.layout, self.rows
        if rows.bands.contains(point) and (plan := bench.planner.plan):
            for index, zone in enumerate(plan.zones):
                width = self.pixel_of(layout.cuts[zone.last + 1]) - self.pixel_of(layout.cuts[zone.first])
                if index and abs(self.pixel_of(layout.cuts[zone.first]) - point.x()) <= min(_GRIP_PIXELS, width / 3):
                    return BoundaryDrag(bench, layout, plan.zones, index)
        station = self.station_under(point)
        on_its_box = rows.bins.contains(point) and abs(self.pixel_of(layout.centres[station]) - point.x()) <= 20
        if on_its_box and bench.project.problem.floor is None and 0 < station < len(bench.project.problem.stations):
            return StationDrag(bench, station, self.x_of(point.x()))
        return None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.finish_editing()
        self.setFocus()
        self._drag = self._drag_at(event.position()) if event.button() == Qt.MouseButton.LeftButton else None
        self._pressed_at, self._has_moved = event.position(), False
        if self._drag:
            self.select_under(event.position())
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._drag is None:
            shapes = {BoundaryDrag: Qt.CursorShape.SplitHCursor, StationDrag: Qt.CursorShape.SizeHorCursor}
            drag = None if event.buttons() else self._drag_at(point)
            self.viewport().setCursor(shapes.get(type(drag), Qt.CursorShape.ArrowCursor))
            super().mouseMoveEvent(event)
        elif self._has_moved or abs(point.x() - self._pressed_at.x()) >= QApplication.startDragDistance() / 2:
            self._has_moved = True
            shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._show_caption(self._drag.move(self.x_of(point.x()), shift=shift), point.x())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag = self._drag, None
        if drag is None:
            super().mouseReleaseEvent(event)
        elif self._has_moved:
            self._caption.hide()
            before = self._bench.project
            drag.finish()
            if self._bench.project is before:
                self._bench.planner.show_current()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.select_under(event.position())
        if event.position().y() >= self.rows.bins.top():
            self.edit_bin()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._abandon()
            self._bench.planner.show_current()
        elif event.key() == Qt.Key.Key_F2:
            self.edit_bin()
        elif event.text().isdigit() and not self.bin_editor.isVisible():
            self.edit_bin()
            self.bin_editor.setText(event.text())
        else:
            super().keyPressEvent(event)

    def _show_caption(self, text: str, x: float) -> None:
        self._caption.setText(text)
        self._caption.adjustSize()
        left = min(max(0, round(x - self._caption.width() / 2)), self.width() - self._caption.width())
        self._caption.move(left, round(self.rows.names.top()) + 4)
        self._caption.show()

    def _abandon(self) -> None:
        self._drag = None
        self._caption.hide()
        if self.bin_editor.isVisible():
            self.bin_editor.blockSignals(True)
            self.setFocus()
            self.bin_editor.hide()
            self.bin_editor.blockSignals(False)
