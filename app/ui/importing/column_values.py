"""A column's values: which rows count, and which spellings mean the same."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHeaderView, QWidget

from app.project.model.recipe import Recipe
from app.tables.layout import recipe_edits
from app.tables.layout.table import Table
from app.tables.vocabulary.cells import column_name
from app.ui.importing.tick_list import TickList
from app.words import tr, written

_VALUE, _ROWS, _READ_AS = range(3)


class ColumnValues(TickList):
    """Lists each value of one column. `chosen` gives the table's recipe with the user's answer."""

    chosen = Signal(Recipe)

    def __init__(self, table: Table, column: int, parent: QWidget) -> None:
        super().__init__(
            tr("Values in column {column}", column=column_name(column, table.title(column))),
            tr("Rows count if their value is ticked. To merge two spellings, type one beside the other."),
            [tr("Value"), tr("Rows"), tr("Read as")],
            parent,
            typed_column=_READ_AS,
        )
        self._table, self._column = table, column
        self._values = recipe_edits.column_values(table, column)
        for value in self._values:
            self.add([value.text or tr("(blank)"), written(value.rows), value.read_as], ticked=value.counts)
        self.list.header().setSectionResizeMode(_VALUE, QHeaderView.ResizeMode.Stretch)
        self.list.header().setSectionResizeMode(_ROWS, QHeaderView.ResizeMode.ResizeToContents)
        self.list.itemChanged.connect(self._allow_ok)

    def _allow_ok(self) -> None:
        self.ok.setEnabled(any(map(self.is_ticked, self.items)))

    def accept(self) -> None:
        """Gives the answer, and closes."""
        self.list.setFocus()  # Ends any typing.
        values = [
            replace(value, counts=self.is_ticked(item), read_as=item.text(_READ_AS).strip())
            for value, item in zip(self._values, self.items, strict=True)
        ]
        super().accept()
        self.chosen.emit(recipe_edits.with_values(self._table, self._column, values))
