"""A sheet's model that shows some of the rows, in any order."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from app.project import Project
from app.project.edits import line_edits
from app.project.edits.plans import Order
from app.project.sheets.line_sheets import Cell, CellError, ListSheet, at_cell
from app.project.sheets.part_sheets import SignsNeededError
from app.project.sheets.row_views import RowView
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import sentence
from app.ui.widgets.sheet_model import Heading, Role, SheetModel
from app.words import tr
from solver import InputError


class ListModel(SheetModel):
    """`rows` are the sheet's rows on show. As in a spreadsheet, a row that is edited here keeps its place."""

    signs_needed = Signal(object)  # With the cells that were refused.

    def __init__(
        self,
        bench: Workbench,
        sheet: Callable[[], ListSheet],
        headings: Callable[[Project], Sequence[Heading]],
        parent: QObject,
    ) -> None:
        self.view, self.rows, self._list = RowView(), list[int](), sheet
        self._source: object = None  # What `_coming` was worked out for.
        self._coming: list[int] = []
        super().__init__(bench, sheet, headings, parent)
        bench.day_changed.connect(self.refresh)

    def _shape_now(self) -> tuple[int, int]:
        sheet, project = self._list(), self.bench.project
        source = sheet.source(project)
        if source is None or source is not self._source:
            self._source, self._coming = source, self.view.rows(sheet, project)
        return len(self._coming), sheet.shape(project)[1]

    def _load(self) -> None:
        super()._load()
        self.rows = self._coming

    def set_view(self, view: RowView) -> None:
        """Filters and sorts the rows anew."""
        self.beginResetModel()
        self.view, self._source = view, None
        self._load()
        self.endResetModel()

    def sheet_row(self, row: int) -> int:
        """The sheet's row that is shown in this place."""
        return self.rows[row]

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        is_row = orientation == Qt.Orientation.Vertical and 0 <= section < len(self.rows)
        return super().headerData(self.rows[section] if is_row else section, orientation, role)

    def _reordered(self, project: Project, order: Order) -> tuple[Project, list[int]]:
        whole, rows = self.view.carried_over(self.rows, order, self.sheet.shape(project)[0])
        return self.sheet.with_rows(project, whole), rows

    def _commit(self, label: str, project: Project, rows: list[int]) -> None:
        if project != self.project:
            self._source, self._coming = self._list().source(project), rows
            self.bench.document.edit(label, project)

    def write(self, label: str, cells: Sequence[Cell], start: Project | None = None) -> bool:
        """With `start`, on top of another change that leaves the rows as they are."""
        if not cells:
            return True
        project, rows, lowest = start or self.project, self.rows, max(cells)
        try:
            if lowest[0] >= len(rows):
                with at_cell(rows[-1] if rows else 0, lowest[1]):
                    order = line_edits.inserting(len(rows), len(rows), lowest[0] + 1 - len(rows))
                    project, rows = self._reordered(project, order)
            project = self.sheet.with_cells(project, [(rows[row], column, text) for row, column, text in cells])
        except CellError as error:
            is_shown = error.row in rows
            reason = sentence(error.cause)
            if len(cells) > 1 or not is_shown:
                reason = tr("Nothing was changed. {cause}", cause=sentence(error))
            self.refused.emit(rows.index(error.row) if is_shown else cells[0][0], error.column, reason)
            if isinstance(error, SignsNeededError):
                self.signs_needed.emit(cells)
            return False
        self._commit(label, project, rows)
        return True

    def reorder(self, label: str, order: Order) -> bool:
        """Adds, removes or moves shown rows as one undo step. False if that was refused."""
        try:
            project, rows = self._reordered(self.project, order)
        except InputError as error:
            self.bench.refused.emit(sentence(error))
            return False
        self._commit(label, project, rows)
        return True
