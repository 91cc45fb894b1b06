"""A spreadsheet's commands on the selected block of a table."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QMimeData
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QTableView

from app.project.edits import line_edits
from app.project.sheets import blocks, line_sheets
from app.tables.vocabulary.pasting import is_whole_table
from app.tables.vocabulary.titles import role_of
from app.ui.widgets.controls import sentence
from app.ui.widgets.menus import Entry, Item
from app.ui.widgets.sheet_model import SheetModel
from app.words import tr
from solver import InputError


def copy_block(block: blocks.Block) -> None:
    """Puts cells on the clipboard, in a form that a spreadsheet takes as they are."""
    clipboard = QGuiApplication.clipboard()
    if html := blocks.block_html(block):
        content = QMimeData()
        content.setText(blocks.block_text(block))
        content.setHtml(html)
        clipboard.setMimeData(content)
    else:
        clipboard.setText(blocks.block_text(block))


def _is_for_import(block: blocks.Block, sheet: line_sheets.Sheet) -> bool:
    if isinstance(sheet, line_sheets.ListSheet):
        titles = block[0] if len(block) > 1 and not any(cell.strip().isdigit() for cell in block[0]) else ()
        return len(set(filter(None, map(role_of, titles)))) > 1
    return is_whole_table(block, line_sheets.STATIONS if sheet is line_sheets.PART_STATIONS else sheet)


class GridCommands:
    """Cut, copy, paste and the commands on rows, for one table."""

    def __init__(self, grid: QTableView, model: SheetModel) -> None:
        self._grid, self._model = grid, model

    def entries(self) -> list[Entry]:
        """The commands as menu entries."""
        return grid_entries(lambda command: command(self), rows=self._model.sheet.has_free_rows)

    def _selected(self) -> tuple[range, range]:
        """Rows and columns. With no selection, none."""
        selection = self._grid.selectionModel().selection()
        parts = [selection.at(index) for index in range(selection.count())]
        if not parts:
            return range(0), range(0)
        rows = range(min(x.top() for x in parts), max(x.bottom() for x in parts) + 1)
        return rows, range(min(x.left() for x in parts), max(x.right() for x in parts) + 1)

    def _select(self, rows: range, columns: range) -> None:
        corners = self._model.index(rows[0], columns[0]), self._model.index(rows[-1], columns[-1])
        self._grid.selectionModel().setCurrentIndex(corners[0], QItemSelectionModel.SelectionFlag.NoUpdate)
        self._grid.selectionModel().select(QItemSelection(*corners), QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def copy(self) -> None:
        """Copies the selected cells."""
        rows, columns = self._selected()
        if rows:
            copy_block([[self._model.text(row, column) for column in columns] for row in rows])

    def cut(self) -> None:
        """Copies the selected cells, and clears them."""
        self.copy()
        self.clear()

    def paste(self) -> None:
        """Pastes cells at the selection. A whole table with its titles goes to the import instead."""
        rows, columns = self._selected()
        text = QGuiApplication.clipboard().text()
        try:
            block = blocks.parse_block(text)
        except InputError as error:
            self._model.bench.refused.emit(sentence(error))
            return
        if _is_for_import(block, self._model.sheet):
            self._model.bench.table_pasted.emit(text)
            return
        shape = self._model.rowCount(), self._model.columnCount()
        cells = blocks.pasted_cells(block, rows or range(1), columns or range(1), shape) if block else []
        if self._model.write(tr("paste"), cells) and cells:
            pasted_rows, pasted_columns, _ = zip(*cells, strict=True)
            self._select(
                range(min(pasted_rows), max(pasted_rows) + 1), range(min(pasted_columns), max(pasted_columns) + 1)
            )

    def fill_down(self) -> None:
        """From the selection's top row or, if it has only one, from the row above."""
        rows, columns = self._selected()
        source = max(0, rows.start - (len(rows) == 1))
        texts = {column: self._model.text(source, column) for column in columns}
        self._model.write(tr("fill down"), [(row, column, texts[column]) for row in rows for column in columns])

    def clear(self) -> None:
        """Empties the selected cells."""
        rows, columns = self._selected()
        self._model.write(tr("clear"), [(row, column, "") for row in rows for column in columns])

    def insert_rows(self) -> None:
        """Inserts as many rows as are selected, above them."""
        rows, columns = self._selected()
        if rows and self._model.reorder(
            tr("insert rows"), line_edits.inserting(self._model.rowCount(), rows[0], len(rows))
        ):
            self._select(rows, columns)

    def delete_rows(self) -> None:
        """Deletes the selected rows."""
        self._model.reorder(tr("delete rows"), line_edits.deleting(self._model.rowCount(), self._selected()[0]))

    def move_rows(self, by: int) -> None:
        """Moves the selected rows down, or with a negative `by` up."""
        (rows, columns), count = self._selected(), self._model.rowCount()
        fits = rows and rows.start + by >= 0 and rows.stop + by <= count
        if fits and self._model.reorder(tr("move rows"), line_edits.moving(count, rows, rows.start + by)):
            self._select(range(rows.start + by, rows.stop + by), columns)


GridCommand = Callable[[GridCommands], object]


def grid_entries(run: Callable[[GridCommand], object], *, rows: bool = True) -> list[Entry]:
    """`run` finds the table for a command, so a menu can offer them before any table is built."""
    return [
        Item(tr("Cu&t"), partial(run, GridCommands.cut), "Ctrl+X"),
        Item(tr("&Copy"), partial(run, GridCommands.copy), "Ctrl+C Ctrl+Ins"),
        Item(tr("&Paste"), partial(run, GridCommands.paste), "Ctrl+V Shift+Ins"),
        Item(tr("&Fill down"), partial(run, GridCommands.fill_down), "Ctrl+D"),
        Item(tr("C&lear"), partial(run, GridCommands.clear), "Del"),
        None,
        Item(tr("&Insert rows"), partial(run, GridCommands.insert_rows), "Ins", rows),
        Item(tr("&Delete rows"), partial(run, GridCommands.delete_rows), "Ctrl+Del", rows),
        Item(tr("Move rows up"), partial(run, lambda table: table.move_rows(-1)), "Alt+Up", rows),
        Item(tr("Move rows down"), partial(run, lambda table: table.move_rows(1)), "Alt+Down", rows),
    ]
