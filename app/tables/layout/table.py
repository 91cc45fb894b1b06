"""A table as found in a file. Whatever reads a cell through it gets errors that name the sheet, row and column."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from app.project.model.numbers import ZEROS, decimal_mark_in, parse_number, simplest
from app.project.model.recipe import ColumnRecipe, Recipe
from app.project.sheets.fields import parse_flag
from app.tables.basics.findings import Detail, Doubt, Finding, Note, Place
from app.tables.basics.source import Role, Source
from app.tables.basics.watching import checkpoint, watched
from app.tables.formats.book import BadCell, Cell, Row, Traits, row_place
from app.tables.layout import framing
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import cell_at, cell_text, column_name, is_word, replaced_cell
from app.words import msg
from solver import InputError
from solver.model import checks
from solver.model.arrays import Demand, Floats
from solver.model.checks import name_key

Value = TypeVar("Value")
Roles = dict[int, Role]

_ROWS_AT_ONCE = 20_000
SAMPLE = 300  # Rows enough to tell what a column holds.


@dataclass(frozen=True, eq=False)
class Table:
    """A table in a file. `head` is the sheet's first rows as they came, `rows` the data. Each step makes a new one."""

    source: Source
    sheet: str
    head: Sequence[Row] = ()
    header_row: int = 0
    header_rows: Sequence[int] = ()
    header: Sequence[Cell] = ()
    units: Mapping[int, str] = field(default_factory=dict)
    rows: Sequence[Row] = ()
    roles: Mapping[int, Role] = field(default_factory=dict)
    findings: Sequence[Finding] = ()
    traits: Traits = field(default_factory=Traits)
    stated_decimal_mark: str | None = None
    # The user's choices, and what became of the rows. The preview shows these.
    recipe: Recipe = field(default_factory=Recipe)
    settled: Mapping[int, ColumnRecipe] = field(default_factory=dict)
    raw_rows: Sequence[Row] = ()  # All below the header, as they came.
    unselected_rows: Sequence[Row] = ()  # Those that the recipe selected from.
    skipped: Mapping[int, Finding] = field(default_factory=dict)  # Why, by the row's number.
    brought_back: frozenset[int] = frozenset()

    @property
    def place(self) -> str:
        """The file and sheet, as the place of an error."""
        if not self.sheet:
            return str(self.source.path)
        return msg("{file}, sheet {sheet}", file=str(self.source.path), sheet=checks.shown(self.sheet))

    @cached_property
    def titles(self) -> dict[int, str]:
        """The title of each column that has one."""
        return {x: " ".join(cell_text(self.header[x]).splitlines()) for x in framing.filled(self.header)}

    def titled(self, wanted: Sequence[Role]) -> Roles:
        """The first column whose title names each role. A bare Name could be anything's, so it comes last."""
        found: dict[Role, int] = {}
        for column, title in sorted(self.titles.items(), key=lambda each: name_key(each[1]) == "name"):
            with_unit = f"{title} ({self.units[column].strip('()[]')})" if self.units.get(column) else title
            if (role := titles.role_of(with_unit)) is not None and role in wanted:
                found.setdefault(role, column)
        return {column: role for role, column in found.items()}

    @cached_property
    def chosen(self) -> Roles:
        """The roles that the user gave, in the recipe or for this file alone."""
        return {x: Role(each.role) for x, each in self.settled.items() if each.role} | dict(self.source.roles)

    def is_settled(self, column: int) -> bool:
        """Whether the user has said anything about a column, so that there is no need to ask."""
        return column in self.chosen or column in self.settled

    def selects_by(self, column: int) -> bool:
        """Whether the user has said which of a column's values count."""
        return column in self.settled and self.settled[column].selects_rows

    @property
    def free_columns(self) -> list[int]:
        """The columns that have no role, and that the user has not set to be skipped."""
        return [column for column in self.columns if column not in self.roles and column not in self.chosen]

    def with_roles(self, roles: Mapping[int, Role]) -> "Table":
        """The table with these roles too."""
        return replace(self, roles=dict(sorted({**self.roles, **roles}.items()))) if roles else self

    def columns_of(self, role: Role) -> list[int]:
        """The columns that have this role."""
        return [column for column, each in self.roles.items() if each is role]

    @property
    def is_long(self) -> bool:
        """Whether there is a row for each station and cycle, or for each station and model."""
        return Role.STATION in self.roles.values() and not {Role.CYCLE, Role.MODEL}.isdisjoint(self.roles.values())

    def spot(self, rows: Sequence[int] = (), column: int | None = None) -> Place:
        """Rows and a column of this table, as the place of a finding."""
        return Place(self.source.path.name, self.sheet, rows, column, "" if column is None else self.title(column))

    def finding(
        self, kind: Note | Doubt, rows: Sequence[int] = (), column: int | None = None, **values: Detail
    ) -> Finding:
        """A finding about these rows and this column."""
        return Finding(kind, self.spot(rows, column), values)

    def saying(
        self, kind: Note | Doubt, rows: Sequence[int] = (), column: int | None = None, **values: Detail
    ) -> "Table":
        """The table with one more finding."""
        return replace(self, findings=[*self.findings, self.finding(kind, rows, column, **values)])

    def skipping(self, rows: Sequence[Row], why: Note | Doubt, column: int | None = None, **values: Detail) -> "Table":
        """The table without these rows, unless the user has brought them back, and with a finding that says why."""
        numbers = {number for number, _ in rows} - self.brought_back
        if not numbers:
            return self
        kept = [row for row in watched(self.rows) if row[0] not in numbers]
        reason = self.finding(why, sorted(numbers), column, **values)
        skipped = {**self.skipped, **dict.fromkeys(numbers, reason)}
        return replace(self, rows=kept, skipped=skipped, findings=[*self.findings, reason])

    def numbered(self, numbers: Iterable[int]) -> list[Row]:
        """The data rows that have these numbers in the file."""
        wanted = set(numbers)
        return [row for row in self.rows if row[0] in wanted] if wanted else []

    def rows_with(self, column: int, texts: Collection[str]) -> list[Row]:
        """The data rows that have one of these texts in a column."""
        wanted = set(texts)
        return [row for row in self.rows if cell_text(cell_at(row[1], column)) in wanted] if wanted else []

    @property
    def hidden_rows(self) -> list[int]:
        """The numbers of the rows below the header that the sheet hides."""
        numbers = [number for number, _ in self.raw_rows] if self.traits.hidden_rows else []
        runs = (numbers[bisect_left(numbers, x.start) : bisect_left(numbers, x.stop)] for x in self.traits.hidden_rows)
        return [number for run in runs for number in run]

    def values(self, column: int) -> Counter[str]:
        """Each text in a column, with its number of rows."""
        texts: Counter[str] = Counter()
        for cell, rows in Counter(self.column(column)).items():
            texts[cell_text(cell)] += rows
        return texts

    def with_cells(self, column: int, cells: Sequence[Cell]) -> "Table":
        """The table with these cells in a column, one for each data row."""
        pairs = watched(zip(self.rows, cells, strict=True))
        return replace(self, rows=[(number, replaced_cell(row, column, cell)) for (number, row), cell in pairs])

    @cached_property
    def columns(self) -> list[int]:
        """The columns that have a title or a value."""
        titled = set(self.titles)
        untitled = set(range(max((len(cells) for _, cells in self.rows), default=0))) - titled
        used = set(titled)
        first_untitled = min(untitled, default=None)
        for _, cells in watched(self.rows) if first_untitled is not None else ():
            if len(cells) > (first_untitled or 0):
                used.update(untitled.intersection(framing.filled(cells)))
        return sorted(used)

    def title(self, column: int) -> str:
        """A column's title, or nothing."""
        return self.titles.get(column, "")

    def column(self, column: int, most: int | None = None) -> list[Cell]:
        """A column's cells, in all data rows or in the first so many."""
        return [cells[column] if column < len(cells) else "" for _, cells in watched(self.rows[:most], _ROWS_AT_ONCE)]

    def error(self, row: int | None, column: int | None, cause: str) -> InputError:
        """An error at a row, given by its number in the file, and a column."""
        places = [self.place]
        if row:
            places.append(row_place(row))
        if column is not None:
            places.append(msg("column {column}", column=column_name(column, self.title(column))))
        return InputError(msg("{places}", places=places), cause)

    @contextmanager
    def at(self, row: int | None, column: int | None) -> Iterator[None]:
        """Puts any InputError from inside at this row and column."""
        try:
            yield
        except InputError as error:
            raise self.error(row, column, error.cause) from None

    def read(self, column: int, convert: Callable[[Cell], Value], excused: Sequence[bool] = ()) -> list[Value]:
        """A column's values. Each distinct cell is converted once. In `excused` rows, a bad cell counts as empty."""
        cells, values = self.column(column), {}
        needed = {cell for cell, is_excused in zip(cells, excused, strict=True) if not is_excused} if excused else None
        for cell in watched(dict.fromkeys(cells)):
            try:
                values[cell] = convert(cell)
            except InputError as error:
                if needed is None or cell in needed:
                    place = next(y for y, x in enumerate(cells) if x == cell and not (excused and excused[y]))
                    raise self.error(self.rows[place][0], column, error.cause) from None
                values[cell] = convert("")
        return [values[cell] for cell in cells]

    def header_name(self, column: int) -> str:
        """A column's title as the name of a station or model."""
        with self.at(self.header_row, column):
            return self.name(self.header[column] if column < len(self.header) else "")

    @staticmethod
    def text(cell: Cell) -> str:
        """A cell as text. An error cell is refused."""
        if isinstance(cell, BadCell):
            raise InputError("", cell.cause)
        return cell_text(cell)

    @staticmethod
    def name(cell: Cell) -> str:
        """A cell as a name, which must not be empty."""
        if cell == "":
            raise InputError("", msg("needs a name"))
        return checks.text("", Table.text(cell))

    @staticmethod
    def flag(cell: Cell) -> bool:
        """A yes or no, as a word or a tick. An empty cell is no."""
        mark = titles.mark_value(Table.text(cell))
        return parse_flag(Table.text(cell)) if mark is None else bool(mark)

    @cached_property
    def decimal_mark(self) -> str | None:
        """What the table's other numbers prove, for one like 1,250 that could be read two ways."""
        if self.stated_decimal_mark:
            return self.stated_decimal_mark
        texts = {cell for _, cells in watched(self.rows) for cell in cells if isinstance(cell, str)}
        marks = set(map(decimal_mark_in, texts)) - {None}
        return marks.pop() if len(marks) == 1 else None

    def number(self, cell: Cell) -> float:
        """A cell as a number. An empty cell or a dash is zero."""
        if isinstance(cell, int | float):
            # A formula's 2.9999999999999996 shows as 3 in a spreadsheet.
            return simplest(float(f"{cell:.15g}"))
        text = self.text(cell)
        if text in ZEROS:
            return 0
        try:
            return simplest(parse_number(text))
        except InputError:
            return simplest(parse_number(text, self.decimal_mark))

    def parts(self, cell: Cell) -> int:
        """A cell as a whole number of parts."""
        return checks.whole("", self.number(cell), 0, checks.MAX_PARTS)

    def quantity(self, cell: Cell) -> int:
        """As `parts`, or a mark such as X, or a number with its unit."""
        if isinstance(cell, str) and is_word(cell):
            if (mark := titles.mark_value(cell)) is not None:
                return mark
            if split := titles.split_count(cell):
                return self.parts(split[0])
        return self.parts(cell)

    def rough_quantities(self, columns: Sequence[int]) -> Floats:
        """These columns as numbers, indexed [row, column], with 0 for what is no quantity."""
        table = np.empty((len(columns), len(self.rows)))
        for index, column in enumerate(columns):
            checkpoint(index / len(columns))
            cells = self.column(column)
            values = {cell: self._rough_quantity(cell) for cell in watched(set(cells))}
            table[index] = list(map(values.__getitem__, cells))
        return table.T

    def _rough_quantity(self, cell: Cell) -> float:
        """A total of 1,250 over whole numbers has a thousands mark."""
        number = titles.rough_quantity(cell) or 0
        if not abs(number) < 1e15:
            return 0
        if isinstance(cell, str) and number != int(number) and decimal_mark_in(cell) is None:
            return round(number * 1000)
        return number

    def quantities(self, columns: Sequence[int]) -> Demand:
        """These columns as whole quantities, indexed [column, row]."""
        table = np.empty((len(columns), len(self.rows)), np.int32)
        for index, column in enumerate(columns):
            checkpoint(index / len(columns))
            table[index] = self.read(column, self.quantity)
        return table
