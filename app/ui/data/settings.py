"""One value a row, with the current row's explanation beside or under it."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from app.project import Project
from app.project.sheets import line_sheets
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import column, label, row
from app.ui.widgets.sheet_grid import Grid
from app.ui.widgets.sheet_model import Heading, SheetModel
from app.words import tr

Headings = Callable[[Project], Sequence[Heading]]


class SettingsPanel(QWidget):
    """A table with one value a row, and the current row's explanation."""

    def __init__(
        self,
        bench: Workbench,
        sheet: Callable[[], line_sheets.Sheet],
        headings: Headings,
        name: str,
        *,
        wide: bool = False,
    ) -> None:
        super().__init__()
        model = SheetModel(bench, sheet, headings, self, headings_are_rows=True)
        self.grid = Grid(model, name)
        self.grid.horizontalHeader().hide()
        self.grid.horizontalHeader().setStretchLastSection(True)
        self.grid.setTabKeyNavigation(False)
        self.hint = label(tr("Select a row to see what it means."), wrap=True)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.grid.row_chosen.connect(self._explain)
        if wide:
            self.hint.setMargin(8)
            halves = row(self.grid, self.hint)
            self.setLayout(column(halves))
            halves.setStretch(0, 3)
            halves.setStretch(1, 2)
        else:
            self.hint.setMinimumHeight(self.fontMetrics().height() * 3)
            self.setLayout(column(self.grid, self.hint, margin=0))

    def _explain(self) -> None:
        self.hint.setText(self.grid.sheet_model.heading(self.grid.currentIndex()).hint)
