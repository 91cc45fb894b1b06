"""The raw rows that a file of any format gives."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from app.words import msg

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384  # Of a sheet in Excel and LibreOffice.


@dataclass(frozen=True)
class BadCell:
    """A cell with no usable value, such as #N/A. It is an error only if something reads it."""

    shown: str
    cause: str


Cell = str | float | BadCell  # Text is trimmed; "" is an empty cell.
Row = tuple[int, Sequence[Cell]]  # Its number, and its cells up to the last that is not empty.


@dataclass(frozen=True)
class Merge:
    """Cells joined into one, whose value stands in the first. Rows go by their numbers, and columns count from 0."""

    rows: range
    columns: range


@dataclass
class Traits:
    """What a reader learns of a sheet on its way through the rows, besides their values."""

    merges: list[Merge] = field(default_factory=list)
    hides_cells: bool = False
    hidden_rows: list[range] = field(default_factory=list)
    grouped_rows: set[int] = field(default_factory=set)  # Those that fold away below another.
    struck_cells: dict[int, set[int]] = field(default_factory=dict)  # The columns, by their row's number.

    def merge(self, row: int, column: int, height: int, width: int) -> None:
        """Notes a merged area by its first cell and its size."""
        if height > 0 and width > 0 and height * width > 1:
            rows = range(row, min(row + height, MOST_ROWS + 1))
            self.merges.append(Merge(rows, range(column, min(column + width, MOST_COLUMNS))))

    def hide(self, row: int, height: int = 1) -> None:
        """Notes hidden rows by the first one's number."""
        self.hides_cells = True
        self.hidden_rows.append(range(row, row + height))

    def strike(self, row: int, column: int) -> None:
        """Notes a cell whose text is struck through."""
        self.struck_cells.setdefault(row, set()).add(column)


@dataclass(frozen=True)
class Book:
    """A file's sheets and their rows, without the empty ones. A text file is a book with one nameless sheet."""

    sheets: Sequence[str]
    rows: Callable[[str], Iterator[Row]]
    encoding: str | None = None
    separator: str | None = None
    encoding_is_guessed: bool = False
    is_salvaged: bool = False  # A faulty file, of which only the plain values could be read.
    traits: Callable[[str], Traits] = lambda _: Traits()  # Known of a sheet once its rows have been read.


def row_place(number: int) -> str:
    """A row of a file, as the place of an error."""
    return msg("row {row:d}", row=number)
