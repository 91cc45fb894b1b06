"""Makes a book of a workbook's sheets."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from app.tables.basics.watching import watched
from app.tables.formats.book import Book, Cell, Merge, Row
from app.tables.formats.damage import blaming_the_file
from app.tables.formats.values import MOST_COLUMNS, MOST_ROWS, row_of


@dataclass
class Traits:
    """What a reader learns of a sheet on its way through the rows."""

    merges: list[Merge] = field(default_factory=list)
    hides_cells: bool = False

    def merge(self, row: int, column: int, height: int, width: int) -> None:
        """Notes a merged area by its first cell and its size."""
        if height > 0 and width > 0 and height * width > 1:
            rows = range(row, min(row + height, MOST_ROWS + 1))
            self.merges.append(Merge(rows, range(column, min(column + width, MOST_COLUMNS))))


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
        traits.merges, traits.hides_cells = self.traits.merges, self.traits.hides_cells
        for numbers, cells in watched(self.runs, 20):
            for _, row in row_of(0, ((column, cell) for columns, cell in cells if cell != "" for column in columns)):
                yield from ((number, list(row)) for number in watched(numbers))


def book_of(sheets: Iterable[Sheet]) -> Book:
    """A book of these sheets, with the hidden ones last."""
    named = {sheet.name: sheet for sheet in sorted(sheets, key=lambda sheet: sheet.is_hidden)}
    merges: dict[str, list[Merge]] = {}
    hiding: set[str] = set()
    if not named:
        raise ValueError("there is no sheet")

    def rows(name: str) -> Iterator[Row]:
        sheet, traits = named[name], Traits()
        with blaming_the_file():
            yield from sheet.read(traits)
        merges[name] = traits.merges
        if traits.hides_cells:
            hiding.add(name)

    return Book(list(named), rows, with_hidden_cells=hiding, merges=lambda name: merges.get(name, ()))
