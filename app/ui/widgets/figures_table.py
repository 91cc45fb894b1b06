"""A read-only table of figures."""

from collections.abc import Callable, Container, Sequence
from functools import cache
from heapq import nlargest
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QItemSelectionModel, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QTableView

from app.ui.widgets.controls import tip
from app.ui.widgets.sheet_commands import copy_block
from app.ui.widgets.sheet_model import LEFT, NO_PARENT, RIGHT, Index, Role

_WIDEST_COLUMN = 480
_PADDING = 18
_LAZY_ROWS_MEASURED = 60
_ROLES_ANSWERED = {Role.DisplayRole, Role.DecorationRole, Role.TextAlignmentRole, Role.ToolTipRole}


class _FiguresModel(QAbstractTableModel):
    titles: Sequence[str] = ()
    text_columns: Container[int] = ()
    rows: Sequence[Sequence[str]] = ()
    swatches: Sequence[QColor] = ()

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.titles)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ROLES_ANSWERED:
            return None
        if role == Role.DisplayRole:
            return self.rows[index.row()][index.column()]
        if role == Role.DecorationRole and self.swatches and index.column() == 0:
            return self.swatches[index.row()]
        if role == Role.TextAlignmentRole:
            return LEFT if index.column() in self.text_columns else RIGHT
        return tip(self.rows[index.row()][index.column()]) if role == Role.ToolTipRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        return self.titles[section] if role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal else None


class LazyRows(Sequence[Sequence[str]]):
    """Each row is put into words when it is first looked at."""

    def __init__(self, count: int, make: Callable[[int], Sequence[str]]) -> None:
        self._places, self._make = range(count), cache(make)

    def __len__(self) -> int:
        return len(self._places)

    def __getitem__(self, index: Any) -> Any:
        return [*map(self._make, self._places[index])] if isinstance(index, slice) else self._make(self._places[index])


class FiguresTable(QTableView):
    """Rows of finished text, which can be chosen and copied but not edited."""

    row_chosen = Signal(int)

    def __init__(self, name: str, text_columns: Container[int] = (0,), stretch: int | None = None) -> None:
        super().__init__()
        self._model = _FiguresModel(self)
        self._model.text_columns = text_columns
        self._stretch = stretch
        self._widths: list[int] = []
        self.spare_columns: Sequence[int] = ()  # Hidden, in this order, where the others would not fit.
        self.setIconSize(QSize(10, 10))
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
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
        """The text of every cell, row by row."""
        return self._model.rows

    @property
    def full_width(self) -> int:
        """At which no cell is cut."""
        return sum(self._widths) + 2 * self.frameWidth() + self.verticalScrollBar().sizeHint().width()

    def fill(self, titles: Sequence[str], rows: Sequence[Sequence[str]], swatches: Sequence[QColor] = ()) -> None:
        """Shows these rows, each with a colour swatch if there are any, and fits the columns to them."""
        scrolled = self.verticalScrollBar().value()
        self._model.beginResetModel()
        self._model.titles, self._model.rows, self._model.swatches = titles, rows, swatches
        self._model.endResetModel()
        measure, self._widths = self.fontMetrics().horizontalAdvance, []
        measured = [*rows[:: len(rows) // _LAZY_ROWS_MEASURED + 1], *rows[-1:]] if isinstance(rows, LazyRows) else rows
        for column in range(len(titles)):
            self.setColumnHidden(column, False)  # A hidden title has no size.
            longest = nlargest(8, (each[column] for each in measured), key=len)
            cells = max(map(measure, longest), default=0) + _PADDING * (2 if swatches and not column else 1)
            self._widths.append(max(min(_WIDEST_COLUMN, cells), self.horizontalHeader().sectionSizeHint(column)))
        self._share_width()
        self.verticalScrollBar().setValue(scrolled)

    def _share_width(self) -> None:
        widths, room = dict(enumerate(self._widths)), self.viewport().width()
        for column in self.spare_columns:
            if sum(widths.values()) > room:
                widths.pop(column, None)
        if self._stretch in widths:
            widths[self._stretch] += max(0, room - sum(widths.values()))
        for column in range(len(self._widths)):
            self.setColumnHidden(column, column not in widths)
            if column in widths:
                self.setColumnWidth(column, widths[column])

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_width()
        super().resizeEvent(event)

    def mark_row(self, row: int | None) -> None:
        """Select a row without announcing it."""
        flags = QItemSelectionModel.SelectionFlag
        self.blockSignals(True)
        index = self._model.index(-1 if row is None else row, max(0, self.currentIndex().column()))
        self.selectionModel().setCurrentIndex(index, flags.ClearAndSelect | flags.Rows)
        self.blockSignals(False)

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Qt would choose the first row, and with it a station that nobody asked for."""
        had_row = self.currentIndex().isValid()
        with QSignalBlocker(self):
            super().focusInEvent(event)
        if not had_row:
            self.mark_row(None)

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
