"""The rows that an import skips, any of which can be brought back."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHeaderView, QWidget

from app.project.model.recipe import Recipe
from app.tables.basics.findings import Place
from app.tables.layout import recipe_edits
from app.tables.layout.table import Table
from app.tables.receipt.wording import finding_clause
from app.ui.importing.tick_list import TickList
from app.ui.widgets.controls import sentence
from app.words import tr, tr_in


class SkippedRows(TickList):
    """Lists a table's skipped rows with their reasons. `chosen` gives its recipe with the user's answer."""

    chosen = Signal(Recipe)

    def __init__(self, table: Table, parent: QWidget) -> None:
        headings = [tr("Row"), tr_in("what it contains", "Holds"), tr("Why")]
        super().__init__(tr("Skipped rows"), tr("Tick the rows that should count after all."), headings, parent)
        self._table, self._rows = table, recipe_edits.skipped_rows(table)
        for row in self._rows:
            why = tr("Brought back.")
            if row.reason:
                place = Place(rows=[row.number], column=row.reason.place.column, title=row.reason.place.title)
                why = sentence(finding_clause(replace(row.reason, place=place)))
            self.add([str(row.number), row.text, why], ticked=row.reason is None)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self.list.setColumnWidth(1, self.width() // 3)

    def accept(self) -> None:
        """Gives the answer, and closes."""
        back = [row.text for row, item in zip(self._rows, self.items, strict=True) if self.is_ticked(item)]
        super().accept()
        self.chosen.emit(replace(self._table.recipe, rows_back=list(dict.fromkeys(back))))
