"""The Data workspace's tabs: the line, its parts, sequence and demand, its workers and its settings."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from app.project.sheets import line_sheets
from app.ui.data.headings import setting_headings, station_headings, worker_headings
from app.ui.data.racks import RackControls
from app.ui.data.settings import Headings, SettingsPanel
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, row
from app.ui.widgets.sheet_grid import Grid
from app.ui.widgets.sheet_model import SheetModel
from app.ui.widgets.tabs import Tabs
from app.words import tr

if TYPE_CHECKING:
    from app.ui.data.demand import DemandPanel
    from app.ui.data.parts import PartsPanel
    from app.ui.data.sequence import SequencePanel

_NAME_WIDTH, _TEXT_WIDTH, _MANY_COLUMNS = 270, 140, 6
_A_LONG_NUMBER = "≈ 0000.00"


class RecordPanel(QWidget):
    """A table of stations or worker types, with buttons that add, remove and move rows."""

    def __init__(
        self, bench: Workbench, sheet: Callable[[], line_sheets.Sheet], headings: Headings, add_text: str
    ) -> None:
        super().__init__()
        model = SheetModel(bench, sheet, headings, self)
        self.grid = Grid(model, headings(bench.project)[0].title)
        self._columns = 0
        self._fit_columns()
        model.modelReset.connect(self._fit_columns)
        commands = self.grid.commands
        self.add = button(add_text, self.grid.add_row, icon="plus")
        self.remove = button(tr("Remove"), commands.delete_rows, tr("The selected rows (Ctrl+Del)"), icon="minus")
        up = button(tr("Move up"), lambda: commands.move_rows(-1), tr("Alt+Up"), icon="arrow-up")
        down = button(tr("Move down"), lambda: commands.move_rows(1), tr("Alt+Down"), icon="arrow-down")
        self.buttons = column(self.add, self.remove, up, down, None, margin=0)
        self.rows = column(row(self.grid, self.buttons))
        self.setLayout(self.rows)

    def _fit_columns(self) -> None:
        model, header = self.grid.sheet_model, self.grid.horizontalHeader()
        if model.columnCount() != self._columns:
            self._columns = model.columnCount()
            for index in range(self._columns):
                heading = model.heading(model.index(0, index))
                longest = max(heading.when_empty, _A_LONG_NUMBER, key=len)
                least = _TEXT_WIDTH if heading.is_text else self.fontMetrics().horizontalAdvance(longest) + 16
                if index == 0 and self._columns <= _MANY_COLUMNS:
                    least = _NAME_WIDTH
                header.resizeSection(index, max(least, header.sectionSizeHint(index) + 8))


class InputTabs(Tabs):
    """The Data workspace's tabs. All but the first are built on their first use, which speeds the start."""

    def __init__(self, bench: Workbench) -> None:
        titles = {
            "line": tr("&Line"),
            "parts": tr("P&arts"),
            "sequence": tr("Se&quence"),
            "demand": tr("&Demand"),
            "workers": tr("&Workers"),
            "settings": tr("&Settings"),
        }
        super().__init__(tr("Data"), titles)
        self._bench = bench
        line = RecordPanel(bench, lambda: line_sheets.station_sheet(bench.project), station_headings, tr("Add station"))
        self.racks = RackControls(bench, line.grid, line.buttons, line.rows)
        self.line = self.placed("line", line)
        self._tie_to_stations(line.grid)

    def _tie_to_stations(self, grid: Grid) -> None:
        def follow() -> None:
            grid.show_row(self._bench.station)

        follow()
        grid.row_chosen.connect(self._bench.select)
        self._bench.selection_changed.connect(follow)

    @cached_property
    def parts(self) -> "PartsPanel":
        """The Parts tab."""
        from app.ui.data.parts import PartsPanel

        return self.placed("parts", PartsPanel(self._bench))

    @cached_property
    def sequence(self) -> "SequencePanel":
        """The Sequence tab."""
        from app.ui.data.sequence import SequencePanel

        return self.placed("sequence", SequencePanel(self._bench))

    @cached_property
    def demand(self) -> "DemandPanel":
        """The Demand tab."""
        from app.ui.data.demand import DemandPanel

        panel = DemandPanel(self._bench)
        self._tie_to_stations(panel.grid)
        return self.placed("demand", panel)

    @cached_property
    def workers(self) -> RecordPanel:
        """The Workers tab."""
        panel = RecordPanel(self._bench, lambda: line_sheets.WORKERS, worker_headings, tr("Add worker type"))
        return self.placed("workers", panel)

    @cached_property
    def settings(self) -> SettingsPanel:
        """The Settings tab."""
        panel = SettingsPanel(self._bench, lambda: line_sheets.SETTINGS, setting_headings, tr("Settings"), wide=True)
        return self.placed("settings", panel)
