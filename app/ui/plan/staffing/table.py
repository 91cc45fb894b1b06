"""The table of a staffing. It keeps whatever is typed, and marks the cells that cannot be read."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from app.project.sheets.blocks import Block, parse_block
from app.project.sheets.staffing import Column, Unit, read_staffing, time_text
from app.project.sheets.staffing_paste import pasted
from app.reports.drawing.colours import Colours
from app.reports.text.amounts import cycles
from app.ui.widgets import menus
from app.ui.widgets.controls import sentence, tip
from app.ui.widgets.sheet_commands import copy_block
from app.ui.widgets.sheet_model import NO_PARENT, Index, Role
from app.words import ENGLISH, msg, say, tr, written
from solver import InputError, Problem, replay
from solver.model.wording import describe
from solver.replay import faults_on_known_days

_VERDICT = len(Column)  # The column after those that are typed.


class StaffingModel(QAbstractTableModel):
    """The typed rows of a staffing, checked after each change. There is always an empty row at the end."""

    changed = Signal()

    def __init__(self, problem: Problem, rows: Block, parent: QObject) -> None:
        super().__init__(parent)
        self.problem = problem
        self.rows: list[list[str]] = []
        self.unit: Unit | None = None
        self._rounded_from: dict[tuple[str, ...], str] = {}
        self._earlier: list[list[list[str]]] = []
        self._later: list[list[list[str]]] = []
        self._titles = [
            tr("From station"),
            tr("To station"),
            tr("Worker type"),
            tr("Interval"),
            tr("Team"),
            tr("Check"),
        ]
        self._take(rows)

    def write(self, rows: Block) -> None:
        """Replaces all rows, as one undo step."""
        self._earlier.append(self.rows)
        self._later.clear()
        self._take(rows)

    def undo(self) -> None:
        """Takes back the last change to the rows."""
        if self._earlier:
            self._later.append(self.rows)
            self._take(self._earlier.pop())

    def redo(self) -> None:
        """Makes the last undone change again."""
        if self._later:
            self._earlier.append(self.rows)
            self._take(self._later.pop())

    def set_unit(self, unit: Unit | None) -> None:
        """Says what an interval typed without a unit means."""
        self.unit = unit
        self._take(self.rows)

    def hand_in(self) -> None:
        """What has not been typed by now is missing, until the next change."""
        self._take(self.rows, is_handed_in=True)

    def round_intervals(self) -> str:
        """To the nearest whole cycles, in one step. Says what each became."""
        rows, became = [list(cells) for cells in self.rows], {}
        for row, count in self.staffing.nearest.items():
            old = rows[row][Column.INTERVAL]
            rows[row][Column.INTERVAL] = ENGLISH.tr_n("{count:d} cycle", "{count:d} cycles", count)
            self._rounded_from[tuple(rows[row][: Column.TEAM])] = old
            became[old] = tr(
                "{old} became {cycles} ({time}).", old=old, cycles=cycles(count), time=time_text(self.problem, count)
            )
        self.write(rows)
        return written(list(became.values()), "sentences")

    def _take(self, block: Block, *, is_handed_in: bool = False) -> None:
        rows = [list(cells) for cells in block]
        while rows and not any(rows[-1]):
            rows.pop()
        rows.append([""] * len(Column))
        self.staffing = read_staffing(self.problem, rows, self.unit)
        excused = frozenset() if is_handed_in else self.staffing.unfinished
        self.faults = {place: cause for place, cause in self.staffing.faults.items() if place not in excused}
        self.plan = replay(self.problem, self.staffing.zones) if self.staffing.zones else None
        self.broken = faults_on_known_days(self.problem, self.plan) if self.plan else ()
        had = len(self.rows)
        if len(rows) > had:
            self.beginInsertRows(NO_PARENT, had, len(rows) - 1)
            self.rows = rows
            self.endInsertRows()
        elif len(rows) < had:
            self.beginRemoveRows(NO_PARENT, len(rows), had - 1)
            self.rows = rows
            self.endRemoveRows()
        self.rows = rows
        self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, _VERDICT))
        self.changed.emit()

    def verdict(self, row: int) -> str:
        """The text of a row's Check column."""
        old = self._rounded_from.get(tuple(self.rows[row][: Column.TEAM]))
        check = self._check(row)
        return tr("{check} (rounded from {old})", check=check, old=old) if old else check

    def _check(self, row: int) -> str:
        faults = [self.faults[row, column] for column in Column if (row, column) in self.faults]
        if faults:
            return "✕ " + sentence(say(faults[0]))
        zone = self.staffing.by_row.get(row)
        if zone is None:
            return ""
        for mark, violations in (("✕", self.broken), ("⚠", self.plan.violations if self.plan else ())):
            if own := next((each for each in violations if each.zone == zone), None):
                return f"{mark} {sentence(say(describe(self.problem, own)))}"
        rhythm = tr(
            "Every {cycles} ({time})", cycles=cycles(zone.interval), time=time_text(self.problem, zone.interval)
        )
        if self.plan is None:
            return rhythm
        busy = self.plan.figures[self.plan.zone_at(zone.first)].utilisation
        return tr("✓ {rhythm}, {busy:.0%} busy", rhythm=rhythm, busy=busy)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else _VERDICT + 1

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        return section + 1 if orientation == Qt.Orientation.Vertical else self._titles[section]

    def flags(self, index: Index) -> Qt.ItemFlag:
        """Every column but Check can be typed in."""
        return super().flags(index) | (Qt.ItemFlag.ItemIsEditable if index.column() < _VERDICT else Qt.ItemFlag(0))

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        """A cell's text, tooltip or colour. One that cannot be read is marked."""
        row, column = index.row(), index.column()
        if column == _VERDICT:
            if role in (Role.DisplayRole, Role.ToolTipRole):
                return self.verdict(row) if role == Role.DisplayRole else tip(self.verdict(row))
            return None
        text, fault = self.rows[row][column], self.faults.get((row, Column(column)))
        if role in (Role.DisplayRole, Role.EditRole):
            return f"✕ {text}" if fault and role == Role.DisplayRole else text
        if role == Role.ToolTipRole:
            return tip(sentence(say(fault)) if fault else text)
        if role == Role.BackgroundRole and fault:
            colours = Colours.of(QGuiApplication.palette())
            return colours.wash(colours.alarm, 0.2)
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        rows = [list(cells) for cells in self.rows]
        rows[index.row()][index.column()] = value
        if rows != self.rows:
            self.write(rows)
        return True

    def clear(self, indices: list[Index]) -> None:
        """Empties these cells, as one undo step."""
        doomed = {(index.row(), index.column()) for index in indices}
        self.write(
            [["" if (y, x) in doomed else text for x, text in enumerate(row)] for y, row in enumerate(self.rows)]
        )


class _Completing(QStyledItemDelegate):
    def __init__(self, names: list[str], parent: QWidget) -> None:
        super().__init__(parent)
        self._names = sorted(names, key=len)  # So that a whole name is never completed into a longer one.

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent, frame=False)
        completer = QCompleter(self._names, editor)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
        editor.setCompleter(completer)
        return editor


class StaffingTable(QTableView):
    """The grid for a staffing, with a spreadsheet's keys."""

    remarked = Signal(str)

    def __init__(self, model: StaffingModel) -> None:
        super().__init__()
        self._model = model
        self.setModel(model)
        self.setAccessibleName(tr("Zones of this staffing"))
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setTabKeyNavigation(False)  # Tab still moves on from a cell that is being typed.
        self.verticalHeader().setMinimumSectionSize(self.fontMetrics().height() + 8)
        # A check is read whole, on as many lines as it takes.
        self.horizontalHeader().sectionResized.connect(self.resizeRowsToContents)
        model.changed.connect(self.resizeRowsToContents)
        self.horizontalHeader().setStretchLastSection(True)
        stations, workers = ([x.name for x in each] for each in (model.problem.stations, model.problem.workers))
        for column, texts in zip(Column, (stations, stations, workers, [cycles(100)], []), strict=True):
            widest = max([*texts, model.headerData(column, Qt.Orientation.Horizontal)], key=len)
            self.setColumnWidth(column, min(260, self.fontMetrics().horizontalAdvance(widest) + 26))
        self.setItemDelegateForColumn(Column.WORKER, _Completing(workers, self))
        self.setCurrentIndex(model.index(0, 0))

    def _entries(self) -> list[menus.Entry]:
        return [
            menus.Item(tr("&Undo"), self._model.undo, "Ctrl+Z"),
            menus.Item(tr("&Redo"), self._model.redo, "Ctrl+Y"),
            menus.Item(tr("&Copy"), self._copy, "Ctrl+C Ctrl+Ins"),
            menus.Item(tr("&Paste"), self.paste, "Ctrl+V Shift+Ins"),
            menus.Item(tr("C&lear"), lambda: self._model.clear(list(self.selectedIndexes())), "Del"),
            menus.Item(tr("&Insert a row"), self._insert_row, "Ins"),
            menus.Item(tr("&Delete rows"), self._delete_rows, "Ctrl+Del"),
        ]

    def paste(self) -> None:
        """Pastes the clipboard's table at the cursor, or says why it cannot."""
        at = self.currentIndex()
        try:
            block = parse_block(QGuiApplication.clipboard().text())
            if not block:
                raise InputError("", msg("there is nothing to paste; copy the table in your spreadsheet first"))
            outcome = pasted(self._model.rows, block, max(0, at.row()), max(0, at.column()))
        except InputError as error:
            self.remarked.emit(sentence(say(error)))
            return
        self._model.write(outcome.rows)
        if outcome.left_out:
            self.remarked.emit(tr("Columns left out of the paste: {columns}.", columns=list(outcome.left_out)))

    def finish_editing(self) -> None:
        """Takes what is being typed into its cell."""
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self.closeEditor(editor, QStyledItemDelegate.EndEditHint.NoHint)

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        """Tab goes on to the next cell that is typed, and Enter to the start of the next row."""
        hints, at = QStyledItemDelegate.EndEditHint, self.currentIndex()
        ends_row = hint == hints.SubmitModelCache or (hint == hints.EditNextItem and at.column() == Column.TEAM)
        super().closeEditor(editor, hints.NoHint if ends_row else hint)
        if ends_row:
            self.setCurrentIndex(self._model.index(min(at.row() + 1, len(self._model.rows) - 1), 0))

    def _copy(self) -> None:
        cells = [(x.row(), x.column()) for x in self.selectedIndexes() if x.column() < _VERDICT]
        rows, columns = (sorted({cell[axis] for cell in cells}) for axis in (0, 1))
        copy_block([[self._model.rows[row][column] for column in columns] for row in rows])

    def _insert_row(self) -> None:
        rows, at = self._model.rows, max(0, self.currentIndex().row())
        self._model.write([*rows[:at], [""] * len(Column), *rows[at:]])

    def _delete_rows(self) -> None:
        doomed = {index.row() for index in self.selectedIndexes()}
        self._model.write([cells for row, cells in enumerate(self._model.rows) if row not in doomed])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.state() != QTableView.State.EditingState and (item := menus.item_for(event, self._entries())):
            item.run()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menus.pop_up(self, self._entries(), event.globalPos())
