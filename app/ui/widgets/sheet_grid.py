"""A table view that edits like a spreadsheet, and says at the cell why it refuses a value."""

from PySide6.QtCore import QItemSelectionModel, QModelIndex, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QComboBox,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from app.project.edits import line_edits
from app.reports.drawing.colours import Colours
from app.ui.widgets import menus
from app.ui.widgets.controls import label
from app.ui.widgets.sheet_commands import GridCommands
from app.ui.widgets.sheet_model import Index, Role, SheetModel
from app.words import tr

_REFUSAL_MS = 10_000
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_STEPS = {Qt.Key.Key_Up: (-1, 0), Qt.Key.Key_Down: (1, 0), Qt.Key.Key_Left: (0, -1), Qt.Key.Key_Right: (0, 1)}


class _CellEditor(QLineEdit):
    """After typing over a cell, left and right move on, as in Excel. After F2 they move in the text."""

    typed_over = False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.typed_over and event.key() in _STEPS and not event.modifiers():
            event.ignore()
        else:
            super().keyPressEvent(event)


class CellDelegate(QStyledItemDelegate):
    """Edits a cell as text or, where its column has choices, with a drop-down list."""

    def __init__(self, model: SheetModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        choices = self._model.heading(index).choices
        if not choices:
            editor = _CellEditor(parent)
            editor.setFrame(False)
            return editor
        box = QComboBox(parent)
        for stored, shown in choices.items():
            box.addItem(shown, stored)
        box.activated.connect(self._take_choice)
        return box

    def _take_choice(self) -> None:
        box = self.sender()
        self.commitData.emit(box)
        self.closeEditor.emit(box, QAbstractItemDelegate.EndEditHint.NoHint)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(editor.findData(index.data(Role.EditRole)))
        else:
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: object, index: Index) -> None:
        self._model.setData(index, editor.currentData() if isinstance(editor, QComboBox) else editor.property("text"))


class Grid(QTableView):
    """The view of one editable table, with a spreadsheet's keys."""

    row_chosen = Signal(int)

    def __init__(self, model: SheetModel, name: str, *, keeps_place: bool = False) -> None:
        """When rows come or go, the cursor stays only while a station is selected, unless it `keeps_place`."""
        super().__init__()
        self._keeps_place = keeps_place
        self.sheet_model = model
        self._place = (-1, -1)
        self._was_refused = False
        self.commands = GridCommands(self, model)
        self.setAccessibleName(name)
        self.setItemDelegate(CellDelegate(model, self))
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.refusal = label(wrap=True)
        self.refusal.setParent(self)
        self.refusal.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.refusal.hide()
        self.setModel(model)
        self._refusal_timer = QTimer(self, singleShot=True, interval=_REFUSAL_MS)
        self._refusal_timer.timeout.connect(self.refusal.hide)
        model.refused.connect(self._show_refusal)
        model.dataChanged.connect(self.refusal.hide)
        model.modelAboutToBeReset.connect(self._remember_place)
        model.modelReset.connect(self._return_to_place)

    def go_to(self, row: int, column: int) -> None:
        """Selects this cell, or the nearest that exists."""
        model = self.sheet_model
        index = model.index(max(0, min(row, model.rowCount() - 1)), max(0, min(column, model.columnCount() - 1)))
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def add_row(self) -> None:
        """Adds a row at the end, and goes there."""
        rows = self.sheet_model.rowCount()
        if self.sheet_model.reorder(tr("add row"), line_edits.inserting(rows, rows, 1)):
            self.go_to(rows, 0)
            self.setFocus()

    def show_row(self, row: int | None) -> None:
        """Goes to a row, keeping the column."""
        if row is not None and row != self.currentIndex().row() and row < self.sheet_model.rowCount():
            self.go_to(row, self.currentIndex().column())

    def several_selected_rows(self) -> list[int]:
        """The rows with a selected cell, or none if there is only one, since the cursor always stands somewhere."""
        selection = self.selectionModel().selection()
        rows = {
            row
            for block in map(selection.at, range(selection.count()))
            for row in range(block.top(), block.bottom() + 1)
        }
        return sorted(rows) if len(rows) > 1 else []

    def finish_editing(self) -> None:
        """Takes what has been typed into the open cell."""
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def currentChanged(self, current: Index, previous: Index) -> None:
        self.refusal.hide()
        super().currentChanged(current, previous)
        if current.isValid():
            self.row_chosen.emit(current.row())

    def commitData(self, editor: QWidget) -> None:
        self._was_refused = False
        super().commitData(editor)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        hints = QAbstractItemDelegate.EndEditHint
        super().closeEditor(editor, hints.NoHint)
        steps = {hints.SubmitModelCache: (1, 0), hints.EditNextItem: (0, 1), hints.EditPreviousItem: (0, -1)}
        if hint in steps and not self._was_refused:
            self._step(*steps[hint])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        editing = self.state() == QTableView.State.EditingState
        if editing and event.key() in _STEPS:
            self.finish_editing()
            if not self._was_refused:
                self._step(*_STEPS[Qt.Key(event.key())])
        elif not editing and event.key() in _ENTER:
            self._step(1, 0)
        elif not editing and (item := menus.item_for(event, self.commands.entries())):
            item.run()
        else:
            super().keyPressEvent(event)
            editor = self.indexWidget(self.currentIndex())
            if not editing and event.text() and isinstance(editor, _CellEditor):
                editor.typed_over = True

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """Tab goes from cell to cell, and out of the table at either end."""
        here, model = self.currentIndex(), self.sheet_model
        end = (model.rowCount() - 1, model.columnCount() - 1) if forwards else (0, 0)
        if (here.row(), here.column()) == end or not model.rowCount():
            return QWidget.focusNextPrevChild(self, forwards)
        return super().focusNextPrevChild(forwards)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menus.pop_up(self, self.commands.entries(), event.globalPos())

    def _step(self, down: int, right: int) -> None:
        self.go_to(self.currentIndex().row() + down, self.currentIndex().column() + right)

    def _remember_place(self) -> None:
        self._place = self.currentIndex().row(), self.currentIndex().column()

    def _return_to_place(self) -> None:
        self.refusal.hide()
        if self._place[0] >= 0 and (self._keeps_place or self.sheet_model.bench.station is not None):
            self.blockSignals(True)
            self.go_to(*self._place)
            self.blockSignals(False)

    def _show_refusal(self, row: int, column: int, reason: str) -> None:
        self._was_refused = True
        model = self.sheet_model
        index: QModelIndex = model.index(min(row, model.rowCount() - 1), min(column, model.columnCount() - 1))
        self.scrollTo(index)
        colours = Colours.of(self.palette())
        self.refusal.setStyleSheet(
            f"background: {colours.wash(colours.alarm, 0.12).name()}; color: {colours.ink.name()};"
            f"border: 2px solid {colours.alarm.name()}; padding: 4px"
        )
        self.refusal.setText(reason)
        right = self.viewport().geometry().right()  # The scroll bar would cover the rest.
        width = min(320, right - 4)
        self.refusal.resize(width, self.refusal.heightForWidth(width))
        cell = self.visualRect(index).translated(self.viewport().pos())
        fits_below = cell.bottom() + self.refusal.height() < self.height()
        top = cell.bottom() + 1 if fits_below else cell.top() - self.refusal.height()
        self.refusal.move(QPoint(max(2, min(cell.left(), right - width - 2)), top))
        self.refusal.show()
        self.refusal.raise_()
        self._refusal_timer.start()
