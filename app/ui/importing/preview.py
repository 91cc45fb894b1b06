"""One file as it was understood, with a control for each thing that was detected."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QComboBox, QGridLayout, QLayout, QSpinBox, QTableView, QWidget

from app.project.model.recipe import Recipe
from app.reports.drawing.colours import Colours
from app.tables.basics.findings import Finding
from app.tables.basics.source import KIND_TITLES, ROLES, Role, Source, TableKind
from app.tables.formats.decoding import ENCODINGS
from app.tables.formats.delimited import SEPARATORS
from app.tables.layout import recipe_edits
from app.tables.layout.framing import HEAD_ROWS
from app.tables.layout.table import Table
from app.tables.receipt.wording import ROLE_TITLES, message_text
from app.tables.vocabulary.cells import cell_text, column_letters
from app.ui.importing.column_values import ColumnValues
from app.ui.importing.reading import Seen
from app.ui.importing.skipped_rows import SkippedRows
from app.ui.widgets.controls import button, column, label, row, tip
from app.words import say, tr, tr_in, tr_n

_MOST_COLUMNS, _MOST_ROWS = 300, 50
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


def _heading(table: Table, place: int, warnings: Sequence[Finding]) -> QStandardItem:
    """A column's letters and role, with a sign if a warning is about it or if it selects rows."""
    about = [message_text(each) for each in warnings if each.place.column == place]
    signs = ["⚠"] * bool(about) + ["▼"] * table.selects_by(place)
    item = QStandardItem(
        " ".join([column_letters(place), *signs]) + "\n" + say(ROLE_TITLES[table.roles.get(place, Role.SKIP)])
    )
    item.setToolTip(tip("\n".join(about)))
    return item


class Preview(QWidget):
    """One table's first rows and roles.

    `changed` gives its source as the user has corrected it, and `recipe_changed` the choices about its cells.
    """

    changed = Signal(Source)
    recipe_changed = Signal(Recipe)

    def __init__(self) -> None:
        super().__init__()
        self._seen: Seen | None = None
        self._columns: list[int] = []
        self.kind, self.sheet, self.encoding, self.separator, self.role = (QComboBox() for _ in range(5))
        self.header_row = QSpinBox(maximum=HEAD_ROWS)
        self.header_row.setSpecialValueText(tr("none"))
        self.header_row.setKeyboardTracking(False)
        self.kind.activated.connect(lambda: self._change(kind=TableKind(self.kind.currentData())))
        self.sheet.activated.connect(lambda: self._change(sheet=self.sheet.currentData(), header_row=None))
        self.encoding.activated.connect(lambda: self._change(encoding=self.encoding.currentData()))
        self.separator.activated.connect(lambda: self._change(separator=self.separator.currentData()))
        self.header_row.valueChanged.connect(lambda number: self._change(header_row=number))
        self.role.activated.connect(self._change_role)
        self.role.setAccessibleName(tr("Role of the selected columns"))
        self.role.setMinimumContentsLength(12)
        controls = QGridLayout()
        titles = (tr_in("what it contains", "Holds"), tr("Sheet"), tr("Encoding"), tr("Separator"), tr("Header row"))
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
        self.grid.doubleClicked.connect(self._choose_values)
        self.setLayout(column(controls, self.grid, self._recipe_controls(), margin=0))
        self.present(None)

    def _recipe_controls(self) -> QLayout:
        self.role.setPlaceholderText(tr("Click a column"))
        hint = tr("Keep only the rows with some of this column's values, or merge its spellings.")
        self.values = button(tr("&Values…"), self._choose_values, hint)
        self.skipped = button("", self._choose_rows, tr("See why rows are skipped, and bring any back."))
        self.hidden = QComboBox(placeholderText=tr("Hidden rows…"))
        self.hidden.setAccessibleName(tr("Hidden rows"))
        self.hidden.addItem(tr("Count hidden rows"), True)
        self.hidden.addItem(tr("Skip hidden rows"), False)
        self.hidden.activated.connect(self._choose_hidden_rows)
        hint = tr("The project keeps your choices here for the next file of this kind. This takes them all back.")
        self.forget = button(tr("&Forget recipe"), lambda: self.recipe_changed.emit(Recipe()), hint)
        return row(label(tr("Column holds:")), self.role, self.values, None, self.hidden, self.skipped, self.forget)

    @property
    def _table(self) -> Table | None:
        return self._seen.table if self._seen else None

    def present(self, seen: Seen | None) -> None:
        """Shows a table as far as it was read, or nothing."""
        is_same = seen and self._seen and seen.source == self._seen.source
        selected = self._selected() if is_same else []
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
        for place in (self._columns.index(x) for x in selected[:1] if x in self._columns):
            self.grid.selectColumn(place)
        self._follow_selection()
        self._show_recipe()

    def _show_recipe(self) -> None:
        table = self._table
        recipe = self._seen.recipe if self._seen else Recipe()
        rows = recipe_edits.skipped_rows(table) if table else []
        count = sum(each.reason is not None for each in rows)
        self.skipped.setText(tr_n("{count} s&kipped row…", "{count} s&kipped rows…", count))
        self.skipped.setVisible(bool(rows))
        self.hidden.setCurrentIndex(self.hidden.findData(recipe.count_hidden_rows))
        self.hidden.setVisible(bool(table and table.hidden_rows))
        self.forget.setVisible(not recipe.is_empty)

    def _fill_grid(self) -> None:
        scrolled = self.grid.horizontalScrollBar().value()
        self._model.clear()
        if self._seen is None or (table := self._seen.table) is None:
            return
        roles, faint = table.roles, Colours.of(self.palette()).faint(0.45)
        self._columns = sorted({0, *table.columns})[:_MOST_COLUMNS]
        for number, cells in table.head[:_MOST_ROWS]:
            items = [QStandardItem(cell_text(cells[x]) if x < len(cells) else "") for x in self._columns]
            for place, item in zip(self._columns, items, strict=True):
                font = item.font()
                font.setBold(number in table.header_rows)
                font.setStrikeOut(number in table.skipped and number > table.header_row)
                if place not in roles or number in table.skipped:
                    font.setItalic(True)
                    item.setForeground(faint)
                item.setFont(font)
            self._model.appendRow(items)
        self._model.setVerticalHeaderLabels([str(number) for number, _ in table.head[:_MOST_ROWS]])
        for place, each in enumerate(self._columns):
            self._model.setHorizontalHeaderItem(place, _heading(table, each, self._seen.warnings))
        self.grid.horizontalHeader().setMaximumSectionSize(220)
        self.grid.resizeColumnsToContents()
        self.grid.horizontalScrollBar().setValue(scrolled)

    def _selected(self) -> list[int]:
        return [self._columns[index.column()] for index in self.grid.selectionModel().selectedColumns()]

    def _follow_selection(self) -> None:
        selected, seen = self._selected(), self._seen
        self.values.setEnabled(bool(seen and seen.table and len(selected) == 1 and selected[0] in seen.table.columns))
        if seen and seen.table and selected:
            _offer(
                self.role,
                {x: ROLE_TITLES[x] for x in (*ROLES[seen.source.kind], Role.SKIP)},
                seen.table.roles.get(selected[0], Role.SKIP),
            )
        else:
            _offer(self.role, {}, None)

    def _change_role(self) -> None:
        if self._table:
            role = Role(self.role.currentData())
            self.recipe_changed.emit(recipe_edits.with_role(self._table, self._selected(), role))

    def _choose_values(self) -> None:
        if self._table and self.values.isEnabled():
            self._ask(ColumnValues(self._table, self._selected()[0], self))

    def _choose_rows(self) -> None:
        if self._table:
            self._ask(SkippedRows(self._table, self))

    def _ask(self, question: ColumnValues | SkippedRows) -> None:
        question.chosen.connect(self.recipe_changed)
        question.open()

    def _choose_hidden_rows(self) -> None:
        if self._table:
            self.recipe_changed.emit(replace(self._table.recipe, count_hidden_rows=self.hidden.currentData()))

    def _change(self, **changes: Any) -> None:
        if self._seen:
            self._seen = replace(self._seen, source=replace(self._seen.source, **changes))
            self.changed.emit(self._seen.source)
