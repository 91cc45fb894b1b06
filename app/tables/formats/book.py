"""The raw rows that a file of any format gives."""

from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass

from app.words import msg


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


@dataclass(frozen=True)
class Book:
    """A file's sheets and their rows, without the empty ones. A text file is a book with one nameless sheet."""

    sheets: Sequence[str]
    rows: Callable[[str], Iterator[Row]]
    encoding: str | None = None
    separator: str | None = None
    encoding_is_guessed: bool = False
    with_hidden_cells: Container[str] = ()  # Known of a sheet once its rows have been read.
    merges: Callable[[str], Sequence[Merge]] = lambda _: ()  # Likewise.


def row_place(number: int) -> str:
    """A row of a file, as the place of an error."""
    return msg("row {row:d}", row=number)
