"""The left half of the window: the line, its parts, sequence and demand, its workers and its settings."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QTabWidget, QWidget

from app.project import Project, sheets
from app.project.search_sheet import SearchSheet, with_parameters
from app.reports.translation import tr
from app.ui.data.demand import DemandPanel
from app.ui.data.headings import search_headings, setting_headings, station_headings, worker_headings
from app.ui.data.parts import PartsPanel
from app.ui.data.sequence import SequencePanel
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row
from app.ui.widgets.sheet_grid import Grid
from app.ui.widgets.sheet_model import Heading, SheetModel

Headings = Callable[[Project], Sequence[Heading]]
_COLUMNS_THAT_FIT = 5


class RecordPanel(QWidget):
    def __init__(self, bench: Workbench, sheet: Callable[[], sheets.Sheet], headings: Headings, add_text: str) -> None:
        super().__init__()
        model = SheetModel(bench, sheet, headings, self)
        self.grid = Grid(model, headings(bench.project)[0].title)
        self._columns = 0
        self._fit_columns()
        model.modelReset.connect(self._fit_columns)
        self.add = button(add_text, self.grid.add_row)
        self.remove = button(tr("Remove"), self.grid.commands.delete_rows, tr("Remove the selected rows (Ctrl+Del)."))
        up = button(tr("Up"), lambda: self.grid.commands.move_rows(-1), tr("Move the selected rows up (Alt+Up)."))
        down = button(
            tr("Down"), lambda: self.grid.commands.move_rows(1), tr("Move the selected rows down (Alt+Down).")
        )
        self.setLayout(column(self.grid, row(self.add, self.remove, up, down, None)))

    def _fit_columns(self) -> None:
        model, header = self.grid.sheet_model, self.grid.horizontalHeader()
        if model.columnCount() != self._columns:
            self._columns = model.columnCount()
            header.setMinimumSectionSize(40)
            # Stretching would squeeze the names to nothing in a table that is wider than the panel.
            is_wide = self._columns > _COLUMNS_THAT_FIT
            header.setSectionResizeMode(0, header.ResizeMode.Interactive if is_wide else header.ResizeMode.Stretch)
            for index in range(self._columns):
                is_text = model.heading(model.index(0, index)).is_text
                header.resizeSection(index, header.sectionSizeHint(index) + (40 if is_text else 4))


class SettingsPanel(QWidget):
    """One value a row, with the current row's explanation underneath."""

    def __init__(
        self, bench: Workbench, sheet: Callable[[], sheets.Sheet], headings: Headings, name: str, *buttons: QWidget
    ) -> None:
        super().__init__()
        model = SheetModel(bench, sheet, headings, self, headings_are_rows=True)
        self.grid = Grid(model, name)
        self.grid.horizontalHeader().hide()
        self.grid.horizontalHeader().setStretchLastSection(True)
        self.hint = label(tr("Select a row to see what it means."), wrap=True)
        self.hint.setMinimumHeight(self.fontMetrics().height() * 4)
        self.grid.row_chosen.connect(self._explain)
        self.setLayout(column(self.grid, self.hint, row(*buttons, None)))

    def _explain(self) -> None:
        self.hint.setText(self.grid.sheet_model.heading(self.grid.currentIndex()).hint)


class InputTabs(QTabWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.line = RecordPanel(bench, lambda: sheets.station_sheet(bench.project), station_headings, tr("Add station"))
        self.parts = PartsPanel(bench)
        self.sequence = SequencePanel(bench)
        self.demand = DemandPanel(bench)
        self.workers = RecordPanel(bench, lambda: sheets.WORKERS, worker_headings, tr("Add worker type"))
        self.settings = SettingsPanel(bench, lambda: sheets.SETTINGS, setting_headings, tr("Settings"))
        reset = button(
            tr("Usual values"),
            lambda: bench.attempt(tr("reset parameters"), lambda project: with_parameters(project, {})),
            tr("Put this method's parameters back to their defaults."),
        )
        bench.document.changed.connect(
            lambda: reset.setEnabled(bench.project.search.method in bench.project.search.parameters)
        )
        self.search = SettingsPanel(bench, SearchSheet, search_headings, tr("Method"), reset)
        self.addTab(self.line, tr("&Line"))
        self.addTab(self.parts, tr("P&arts"))
        self.addTab(self.sequence, tr("Se&quence"))
        self.addTab(self.demand, tr("&Demand"))
        self.addTab(self.workers, tr("&Workers"))
        self.addTab(self.settings, tr("&Settings"))
        self.addTab(self.search, tr("&Method"))
        self.line.grid.row_chosen.connect(bench.select)
        self.demand.grid.row_chosen.connect(bench.select)
        bench.selection_changed.connect(self._follow_selection)

    @property
    def grid(self) -> Grid:
        """The table on show."""
        grid = self.currentWidget().findChild(Grid)
        assert grid is not None
        return grid

    def _follow_selection(self) -> None:
        self.line.grid.show_row(self._bench.station)
        self.demand.grid.show_row(self._bench.station)
