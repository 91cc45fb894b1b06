"""A read-only table of figures."""

from collections.abc import Callable, Container, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTableView

from app.ui.widgets.controls import tip
from app.ui.widgets.sheet_commands import copy_block
from app.ui.widgets.sheet_model import LEFT, NO_PARENT, RIGHT, Index, Role


class _FiguresModel(QAbstractTableModel):
    titles: Sequence[str] = ()
    text_columns: Container[int] = ()
    rows: Sequence[Sequence[str]] = ()

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.titles)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole:
            return self.rows[index.row()][index.column()]
        if role == Role.TextAlignmentRole:
            return LEFT if index.column() in self.text_columns else RIGHT
        return tip(self.rows[index.row()][index.column()]) if role == Role.ToolTipRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        return self.titles[section] if role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal else None


class FiguresTable(QTableView):
    row_chosen = Signal(int)

    def __init__(self, name: str, text_columns: Container[int] = (0,), stretch: int | None = None) -> None:
        super().__init__()
        self._model = _FiguresModel(self)
        self._model.text_columns = text_columns
        self._stretch = stretch
        self.setModel(self._model)
        self.setAccessibleName(name)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)

    @property
    def rows(self) -> Sequence[Sequence[str]]:
        return self._model.rows

    def fill(self, titles: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        scrolled = self.verticalScrollBar().value()
        self._model.beginResetModel()
        self._model.titles, self._model.rows = titles, rows
        self._model.endResetModel()
        header, measure = self.horizontalHeader(), self._measure()
        for column, title in enumerate(titles):
            longest = max((each[column] for each in rows), key=len, default="")
            header.resizeSection(column, min(300, max(map(measure, [longest, *title.split("\n")])) + 16))
        if self._stretch is not None and titles:
            header.setSectionResizeMode(self._stretch, QHeaderView.ResizeMode.Stretch)
        self.verticalScrollBar().setValue(scrolled)

    def _measure(self) -> Callable[[str], int]:
        return self.fontMetrics().horizontalAdvance

    def mark_row(self, row: int | None) -> None:
        """Select a row without announcing it."""
        flags = QItemSelectionModel.SelectionFlag
        self.blockSignals(True)
        index = self._model.index(-1 if row is None else row, max(0, self.currentIndex().column()))
        self.selectionModel().setCurrentIndex(index, flags.ClearAndSelect | flags.Rows)
        self.blockSignals(False)

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        if current.isValid():
            self.row_chosen.emit(current.row())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            lines = [[title.replace("\n", " ") for title in self._model.titles], *self.rows]
            copy_block(lines)
        else:
            super().keyPressEvent(event)
