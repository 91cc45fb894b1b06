"""Makes a book of a workbook's sheets."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from app.tables.basics.watching import watched
from app.tables.formats.book import Book, Cell, Row, Traits
from app.tables.formats.damage import blaming_the_file
from app.tables.formats.values import row_of


@dataclass(frozen=True)
class Sheet:
    """A named sheet, and the function that reads its rows."""

    name: str
    read: Callable[[Traits], Iterator[Row]]
    is_hidden: bool = False


@dataclass
class Grid:
    """A sheet that was parsed whole. It keeps runs of equal rows and cells, so gaps and repeats cost no memory."""

    runs: list[tuple[range, list[tuple[range, Cell]]]] = field(default_factory=list)
    traits: Traits = field(default_factory=Traits)

    def read(self, traits: Traits) -> Iterator[Row]:
        """The rows, with the sheet's traits copied into `traits`."""
        vars(traits).update(vars(self.traits))
        for numbers, cells in watched(self.runs, 20):
            for _, row in row_of(0, ((column, cell) for columns, cell in cells if cell != "" for column in columns)):
                yield from ((number, list(row)) for number in watched(numbers))


def book_of(sheets: Iterable[Sheet]) -> Book:
    """A book of these sheets, with the hidden ones last."""
    named = {sheet.name: sheet for sheet in sorted(sheets, key=lambda sheet: sheet.is_hidden)}
    learnt: dict[str, Traits] = {}
    if not named:
        raise ValueError("there is no sheet")

    def rows(name: str) -> Iterator[Row]:
        sheet, traits = named[name], Traits()
        with blaming_the_file():
            yield from sheet.read(traits)
        learnt[name] = traits

    return Book(list(named), rows, traits=lambda name: learnt.get(name, Traits()))
