"""One file as it was understood, with a control for each thing that was detected."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QComboBox, QGridLayout, QSpinBox, QTableView, QWidget

from app.reports.drawing.colours import Colours
from app.tables.basics.source import KIND_TITLES, ROLES, Role, Source, TableKind, may_be_in_several_columns
from app.tables.formats.decoding import ENCODINGS
from app.tables.formats.delimited import SEPARATORS
from app.tables.layout.framing import HEAD_ROWS
from app.tables.receipt.wording import ROLE_TITLES
from app.tables.vocabulary.cells import cell_text, column_letters
from app.ui.importing.reading import Seen
from app.ui.widgets.controls import column, label, row
from app.words import say, tr

_MOST_COLUMNS = 300
_MORE_ENCODINGS: dict[str, str] = {
    "cp1250": "Windows-1250",
    "cp1251": "Windows-1251",
    "big5": "Big5",
    "cp932": "Shift JIS",
    "cp949": "EUC-KR",
}


def _offer(box: QComboBox, choices: Mapping[Any, str], current: object) -> None:
    box.clear()
    unlisted = {current: str(current)} if current and current not in choices else {}
    for value, title in {**choices, **unlisted}.items():
        box.addItem(say(title), str(value))
    box.setCurrentIndex(box.findData(str(current)))
    box.setEnabled(box.count() > 1)


class Preview(QWidget):
    """One table's first rows and roles. `changed` gives its source with whatever the user has corrected."""

    changed = Signal(Source)

    def __init__(self) -> None:
        super().__init__()
        self._seen: Seen | None = None
        self._columns: list[int] = []
        self.kind, self.sheet, self.encoding, self.separator, self.role = (QComboBox() for _ in range(5))
        self.header_row = QSpinBox(maximum=HEAD_ROWS)
        self.header_row.setSpecialValueText(tr("none"))
        self.header_row.setKeyboardTracking(False)
        self.kind.activated.connect(lambda: self._change(kind=TableKind(self.kind.currentData()), roles={}))
        self.sheet.activated.connect(lambda: self._change(sheet=self.sheet.currentData(), header_row=None, roles={}))
        self.encoding.activated.connect(lambda: self._change(encoding=self.encoding.currentData()))
        self.separator.activated.connect(lambda: self._change(separator=self.separator.currentData(), roles={}))
        self.header_row.valueChanged.connect(lambda number: self._change(header_row=number))
        self.role.activated.connect(self._change_role)
        self.role.setAccessibleName(tr("Role of the selected columns"))
        self.role.setMinimumContentsLength(12)
        controls = QGridLayout()
        titles = (tr("Holds"), tr("Sheet"), tr("Encoding"), tr("Separator"), tr("Header row"))
        for place, (title, control) in enumerate(
            zip(titles, (self.kind, self.sheet, self.encoding, self.separator, self.header_row), strict=True)
        ):
            control.setAccessibleName(title)
            controls.addWidget(label(title), 0, place)
            controls.addWidget(control, 1, place)
            controls.setColumnStretch(place, 1)
        self._model = QStandardItemModel(self)
        self.grid = QTableView(wordWrap=False)
        self.grid.setTabKeyNavigation(False)
        self.grid.setAccessibleName(tr("Preview"))
        self.grid.setModel(self._model)
        self.grid.setSelectionBehavior(QTableView.SelectionBehavior.SelectColumns)
        self.grid.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.grid.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.grid.selectionModel().selectionChanged.connect(self._follow_selection)
        roles = row(label(tr("Click columns to select them, and say what they hold:")), self.role, None)
        self.setLayout(column(controls, self.grid, roles, margin=0))
        self.present(None)

    def present(self, seen: Seen | None) -> None:
        """Shows a table as far as it was read, or nothing."""
        self._seen = seen
        self.setEnabled(seen is not None)
        book, table = (seen.book, seen.table) if seen else (None, None)
        is_text = bool(seen) and (book is None or book.encoding is not None)
        _offer(self.kind, KIND_TITLES if seen else {}, seen and seen.source.kind)
        _offer(
            self.sheet,
            {name: name for name in (book.sheets if book else ())},
            table.sheet if table else seen and seen.source.sheet,
        )
        _offer(self.encoding, ENCODINGS | _MORE_ENCODINGS if is_text else {}, book and book.encoding)
        _offer(self.separator, SEPARATORS if is_text else {}, book and book.separator)
        with QSignalBlocker(self.header_row):
            self.header_row.setValue(table.header_row if table else (seen and seen.source.header_row) or 0)
        self._fill_grid()
        self._follow_selection()

    def _fill_grid(self) -> None:
        scrolled = self.grid.horizontalScrollBar().value()
        self._model.clear()
        if self._seen is None or (table := self._seen.table) is None:
            return
        roles = table.roles
        self._columns = sorted({0, *table.columns})[:_MOST_COLUMNS]
        data_rows, faint = {number for number, _ in table.rows[:HEAD_ROWS]}, Colours.of(self.palette()).faint(0.45)
        for number, cells in table.head[:50]:
            items = [QStandardItem(cell_text(cells[x]) if x < len(cells) else "") for x in self._columns]
            for place, item in zip(self._columns, items, strict=True):
                font = item.font()
                font.setBold(number in table.header_rows)
                if place not in roles or not (number in data_rows or number in table.header_rows):
                    font.setItalic(True)
                    item.setForeground(faint)
                item.setFont(font)
            self._model.appendRow(items)
        self._model.setVerticalHeaderLabels([str(number) for number, _ in table.head[:50]])
        self._model.setHorizontalHeaderLabels(
            [f"{column_letters(x)}\n{say(ROLE_TITLES[roles.get(x, Role.SKIP)])}" for x in self._columns]
        )
        self.grid.horizontalHeader().setMaximumSectionSize(220)
        self.grid.resizeColumnsToContents()
        self.grid.horizontalScrollBar().setValue(scrolled)

    def _selected(self) -> list[int]:
        return [self._columns[index.column()] for index in self.grid.selectionModel().selectedColumns()]

    def _follow_selection(self) -> None:
        selected, seen = self._selected(), self._seen
        if seen and seen.table and selected:
            _offer(
                self.role,
                {x: ROLE_TITLES[x] for x in (*ROLES[seen.source.kind], Role.SKIP)},
                seen.table.roles.get(selected[0], Role.SKIP),
            )
        else:
            _offer(self.role, {}, None)

    def _change_role(self) -> None:
        if self._seen:
            role = Role(self.role.currentData())
            several = may_be_in_several_columns(role, self._seen.source.kind)
            kept = {x: each for x, each in self._seen.source.roles.items() if several or each is not role}
            self._change(roles=kept | dict.fromkeys(self._selected()[: None if several else 1], role))

    def _change(self, **changes: Any) -> None:
        if self._seen:
            self._seen = replace(self._seen, source=replace(self._seen.source, **changes))
            self.changed.emit(self._seen.source)
