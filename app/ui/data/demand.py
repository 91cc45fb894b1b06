"""The demand table of one day, shaded as a heat map."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QHeaderView,
    QSpinBox,
    QStyle,
    QStyleOptionViewItem,
    QWidget,
)

from app.project.edits import line_edits
from app.project.sheets.line_sheets import DemandSheet
from app.reports.drawing.colours import Colours, series_colour
from app.ui.data.days import DayBar
from app.ui.data.headings import demand_headings
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import column, label, row, tip
from app.ui.widgets.sheet_grid import CellDelegate, Grid
from app.ui.widgets.sheet_model import Index, Role, SheetModel
from app.words import tr, tr_in
from solver.model.checks import MAX_CYCLES

_SHADES = 12
_LONGEST_NAME = 22


class _DemandModel(SheetModel):
    def __init__(self, bench: Workbench, parent: QWidget) -> None:
        super().__init__(bench, lambda: DemandSheet(bench.day), demand_headings, parent)
        bench.day_changed.connect(self.refresh)

    def _load(self) -> None:
        super()._load()
        self.demand = self.project.problem.days[self.bench.day].demand
        self.most = max(1, int(self.demand.max()))

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        if orientation == Qt.Orientation.Horizontal:
            return str(section + 1) if role == Role.DisplayRole else tr("Cycle {number:d}", number=section + 1)
        name = self.project.problem.stations[section].name
        if role == Role.ToolTipRole:
            return tip(name)
        return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


class _HeatDelegate(CellDelegate):
    """Paints straight from the array: asking the model for seven roles a cell makes scrolling stutter."""

    def __init__(self, model: _DemandModel, parent: QWidget) -> None:
        super().__init__(model, parent)
        self._demand_model = model
        self._palette_key = -1

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        palette = option.palette
        if palette.cacheKey() != self._palette_key:
            self._palette_key, colours = palette.cacheKey(), Colours.of(palette)
            self._shades = [colours.wash(series_colour(1), 0.6 * step / _SHADES) for step in range(_SHADES + 1)]
            self._inks = colours.faint(0.5), colours.ink
        parts = int(self._demand_model.demand[index.row(), index.column()])
        selected = option.state & QStyle.StateFlag.State_Selected
        shade = self._shades[-(-parts * _SHADES // self._demand_model.most)]
        painter.fillRect(option.rect, palette.highlight() if selected else shade)
        painter.setPen(palette.highlightedText().color() if selected else self._inks[parts > 0])
        painter.drawText(option.rect, Qt.AlignmentFlag.AlignCenter, str(parts))


class DemandPanel(QWidget):
    """The Demand tab: one day's table, with its choice of day and its length."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._model = _DemandModel(bench, self)
        self.grid = Grid(self._model, tr("Demand"))
        self.grid.setItemDelegate(_HeatDelegate(self._model, self.grid))
        self.grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.grid.horizontalHeader().setMinimumSectionSize(20)
        self.day_bar = DayBar(bench)
        self.cycles = QSpinBox(minimum=1, maximum=MAX_CYCLES, suffix=" " + tr_in("one word after a number", "cycles"))
        self.cycles.setKeyboardTracking(False)
        self.cycles.setAccessibleName(tr("Cycles in this day"))
        self.cycles.valueChanged.connect(self._set_cycles)
        self.caption = label(wrap=True)
        top = row(self.day_bar, self.cycles, self.caption)
        top.setStretch(2, 1)
        self.setLayout(column(top, self.grid))
        bench.document.changed.connect(self._refresh)
        bench.day_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        cycles = self._model.columnCount()
        self.cycles.blockSignals(True)
        self.cycles.setValue(cycles)
        self.cycles.blockSignals(False)
        is_derived = self._bench.project.problem.has_part_list
        self.cycles.setEnabled(not is_derived)
        self.caption.setText(
            tr("Pieces or boxes by station and cycle. They follow from Parts and Sequence.")
            if is_derived
            else tr("Parts used by each station (rows) in each cycle (columns).")
        )
        digits = max(2, len(str(max(cycles, self._model.most))))
        self.grid.horizontalHeader().setDefaultSectionSize(self.fontMetrics().horizontalAdvance("0" * digits) + 14)

    def _set_cycles(self, cycles: int) -> None:
        day = self._bench.day
        self._bench.attempt(tr("change cycles"), lambda project: line_edits.with_cycles(project, day, cycles))
        self._refresh()
