"""A table as found in a file. Whatever reads a cell through it gets errors that name the sheet, row and column."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import chain, islice
from typing import TypeVar

import numpy as np

from app.project.numbers import ZEROS, decimal_mark_in, parse_number, simplest
from app.tables import vocabulary
from app.tables.cells import cell_text, column_letters
from app.tables.formats.book import BadCell, Book, Cell, Row
from app.tables.formats.decoding import ENCODINGS
from app.tables.layout import framing
from app.tables.source import Kind, Role, Source
from solver import InputError
from solver.model import checks
from solver.model.problem import Demand

Value = TypeVar("Value")

# Room for titles, totals and side columns, before a line's own limits are checked.
_SPARE = 200
_WIDEST_LONG_FORM = 12


class Table:
    """`rows` are the data rows, and `titles` the header's text by column."""

    def __init__(self, source: Source, book: Book, sheet: str) -> None:
        self.source, self.book, self.sheet = source, book, sheet
        self.place = f"{source.path}, sheet {checks.shown(sheet)}" if sheet else str(source.path)
        self.notes = (
            [
                f"{source.path.name} is not UTF-8 and was read as {ENCODINGS[str(book.encoding)]}; "
                "if names look wrong, name its encoding."
            ]
            if book.encoding_is_guessed
            else []
        )
        try:
            stream = book.rows(sheet)
            self.head = list(islice(stream, framing.HEAD_ROWS))
            if not self.head:
                raise InputError("", "is empty")
            self.header_row = self._likely_header_row() if source.header_row is None else source.header_row
            header = next((cells for number, cells in self.head if number == self.header_row), ())
            if self.header_row and not header:
                raise InputError(f"row {self.header_row}", "is empty or too far down, so it cannot be the header")
            self.titles = {
                column: " ".join(cell_text(header[column]).splitlines()) for column in framing.filled(header)
            }
            self.rows = self._within_limits(row for row in chain(self.head, stream) if row[0] > self.header_row)
        except InputError as error:
            raise error.within(self.place) from None
        self._header = header
        if sheet in book.with_hidden_cells:
            self.note("warning: hidden rows or columns were read like the others")
        self._drop_what_is_not_data()

    def _likely_header_row(self) -> int:
        index = framing.header_index(self.head)
        is_data = len(self.head) > 1 and index == 0 and framing.is_first_station(self.head[0][1], self.head[1][1])
        if is_data and self.source.kind is Kind.DEMAND:
            self.note("found no header row")
            return 0
        return self.head[index][0]

    def _within_limits(self, rows: Iterator[Row]) -> list[Row]:
        """Stops reading as soon as no way of reading the table could fit."""
        roles = {*map(vocabulary.role_of, self.titles.values()), *self.source.roles.values()}
        width = len(self.titles)
        is_long = Role.STATION in roles and Role.QUANTITY in roles and width <= _WIDEST_LONG_FORM
        most_rows = checks.MAX_CELLS if is_long else checks.MAX_CYCLES + _SPARE
        most_cells = checks.MAX_CELLS * (3 if is_long else 1) + _SPARE * checks.MAX_CYCLES
        if width > checks.MAX_CYCLES + _SPARE:
            raise InputError("", f"has {width:,} columns, over the limit of {checks.MAX_CYCLES:,} cycles a day")
        kept, cells = [], 0
        for row in rows:
            kept.append(row)
            cells += max(width, len(row[1]))
            if cells > most_cells:
                raise InputError(f"row {row[0]:,}", f"is past the limit of {checks.MAX_CELLS:,} cells")
            if len(kept) > most_rows:
                limits = f"{checks.MAX_CYCLES:,} cycles a day or {checks.MAX_STATIONS:,} stations"
                raise InputError(f"row {row[0]:,}", f"is past the limit of {limits}")
        return kept

    def _drop_what_is_not_data(self) -> None:
        rows = self.rows
        self.skip_rows([row for row in self.head if row[0] < self.header_row], "above the header")
        self.units: dict[int, str] = {}
        if len(rows) > 1 and self._holds_units(rows[0][1]):
            self.units = dict(enumerate(map(cell_text, rows[0][1])))
            self.skip_rows([rows.pop(0)], "units")
        apart = len(rows) - framing.remarks_below(rows, len(self.titles))
        self.skip_rows(rows[apart:], "apart from the table")
        del rows[apart:]
        while len(rows) > 1 and framing.is_labelled_total(rows[-1][1]):
            self.skip_rows([rows.pop()], "totals")
        self.skip_rows([row for row in rows if row[1] == self._header], "the header again")
        self.skip_rows([row for row in rows if framing.is_subtotal(row[1])], "subtotals")
        self.rows = rows = [row for row in rows if row[1] != self._header and not framing.is_subtotal(row[1])]
        if not rows:
            raise InputError(self.place, "has a header but no rows under it")
        if empty := rows[-1][0] - rows[0][0] + 1 - len(rows):
            self.note(f"passed over {empty:,} row{'s' * (empty > 1)} with no data inside the table")

    def _holds_units(self, cells: Sequence[Cell]) -> bool:
        """A row of dashes could be zeros, unless a column of names or cycle numbers shows that it is not data."""
        if any(map(vocabulary.role_of, self.titles.values())) and set(cells) <= set(ZEROS):
            return True
        return bool(self.titles) and framing.is_unit_row(cells) and len(framing.filled(cells)) > (len(self.titles) < 3)

    def note(self, text: str) -> None:
        self.notes.append(f"{self.source.path.name}{f', {self.sheet}' * bool(self.sheet)}: {text}.")

    def skip_rows(self, rows: Sequence[Row], why: str) -> None:
        if rows:
            numbers = ", ".join(str(number) for number, _ in rows[:6]) + ", …" * (len(rows) > 6)
            self.note(f"skipped row{'s' * (len(rows) > 1)} {numbers} ({why})")

    @cached_property
    def columns(self) -> list[int]:
        """Those with a title or a value."""
        titled = set(self.titles)
        untitled = set(range(max(len(cells) for _, cells in self.rows))) - titled
        used = set(titled)
        first_untitled = min(untitled, default=None)
        for _, cells in self.rows if first_untitled is not None else ():
            if len(cells) > (first_untitled or 0):
                used.update(untitled.intersection(framing.filled(cells)))
        return sorted(used)

    def title(self, column: int) -> str:
        return self.titles.get(column, "")

    def column(self, column: int, most: int | None = None) -> list[Cell]:
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows[:most]]

    def error(self, row: int | None, column: int | None, cause: str) -> InputError:
        """`row` is a row's number in the file."""
        place = [self.place, *([f"row {row}"] if row else [])]
        if column is not None:
            title = f" ({checks.shown(self.titles[column])})" if column in self.titles else ""
            place.append(f"column {column_letters(column)}{title}")
        return InputError(", ".join(place), cause)

    @contextmanager
    def at(self, row: int | None, column: int | None) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise self.error(row, column, error.cause) from None

    def read(self, column: int, convert: Callable[[Cell], Value]) -> list[Value]:
        """A column's values. Each distinct cell is converted once."""
        cells, values = self.column(column), {}
        for cell in dict.fromkeys(cells):
            try:
                values[cell] = convert(cell)
            except InputError as error:
                raise self.error(self.rows[cells.index(cell)][0], column, error.cause) from None
        return [values[cell] for cell in cells]

    def header_name(self, column: int) -> str:
        with self.at(self.header_row, column):
            return self.name(self._header[column] if column < len(self._header) else "")

    @staticmethod
    def text(cell: Cell) -> str:
        if isinstance(cell, BadCell):
            raise InputError("", cell.cause)
        return cell_text(cell)

    @staticmethod
    def name(cell: Cell) -> str:
        if cell == "":
            raise InputError("", "needs a name")
        return checks.text("", Table.text(cell))

    @cached_property
    def _decimal_mark(self) -> str | None:
        """What the table's other numbers prove, for one like 1,250 that could be read two ways."""
        texts = {cell for _, cells in self.rows for cell in cells if isinstance(cell, str)}
        marks = set(map(decimal_mark_in, texts)) - {None}
        return marks.pop() if len(marks) == 1 else None

    def number(self, cell: Cell) -> float:
        """An empty cell or a dash is zero."""
        if isinstance(cell, int | float):
            # A formula's 2.9999999999999996 shows as 3 in a spreadsheet.
            return simplest(float(f"{cell:.15g}"))
        text = self.text(cell)
        if text in ZEROS:
            return 0
        try:
            return simplest(parse_number(text))
        except InputError:
            return simplest(parse_number(text, self._decimal_mark))

    def parts(self, cell: Cell) -> int:
        return checks.whole("", self.number(cell), 0, checks.MAX_PARTS)

    def quantities(self, columns: Sequence[int]) -> Demand:
        """[column, row]."""
        table = np.empty((len(columns), len(self.rows)), np.int32)
        for index, column in enumerate(columns):
            table[index] = self.read(column, self.parts)
        return table
