"""Raw cells as text and as numbers."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from app.project.model.numbers import ZEROS, parse_number, simplest
from app.tables.formats.book import BadCell, Cell
from solver import InputError
from solver.model.checks import shown

_DATE = re.compile(
    r"((19|20)\d\d[-/. 年]\d\d?[-/. 月]\d\d?日?|\d\d?([-/.])\d\d?\3(19|20)?\d\d"
    r"|20\d\d(0[1-9]|1[0-2])[0-3]\d|\d\d?\.?[- ][^\W\d]{3,9}\.?[- ](20)?\d\d)(?=$|[ T])"
)
_SHORTEST_COUNT = 4


def cell_at(cells: Sequence[Cell], column: int) -> Cell:
    """A row's cell in this column, which is empty past the row's end."""
    return cells[column] if column < len(cells) else ""


def replaced_cell(cells: Sequence[Cell], column: int, cell: Cell) -> list[Cell]:
    """A row's cells with another in this column, which may lie past the row's end."""
    return [*cells[:column], *[""] * (column - len(cells)), cell, *cells[column + 1 :]]


def carried_on(cells: Sequence[Cell]) -> list[Cell]:
    """The cells, with each blank filled from the cell before it."""
    filled: list[Cell] = []
    for cell in cells:
        filled.append(filled[-1] if cell == "" and filled else cell)
    return filled


def date_in(text: str) -> str:
    """The date that a text starts with, as written and without its time; or nothing."""
    match = _DATE.match(text)
    return match[0] if match else ""


def is_running_number(numbers: Sequence[float]) -> bool:
    """Whether numbers nearly always rise by the same step, as a rank does even if it starts again."""
    if len(numbers) < _SHORTEST_COUNT:
        return False
    step, count = Counter(b - a for a, b in pairwise(numbers)).most_common(1)[0]
    return step > 0 and count >= 0.8 * (len(numbers) - 1) and max(numbers) - min(numbers) >= _SHORTEST_COUNT - 1


def cell_text(cell: Cell) -> str:
    """A cell as it shows, with whole numbers as 2 and not 2.0."""
    if isinstance(cell, str):
        return cell
    return cell.shown if isinstance(cell, BadCell) else str(simplest(cell))


@lru_cache(maxsize=4096)
def rough_number(cell: Cell) -> float | None:
    """A cell's number or None, for telling numbers from words. A doubtful thousands mark does not matter."""
    if not isinstance(cell, str):
        return None if isinstance(cell, BadCell) else cell
    try:
        return parse_number(cell, ".")
    except InputError:
        return None


def is_word(cell: Cell) -> bool:
    """Whether a cell holds text that is neither a number nor a dash."""
    return isinstance(cell, str) and cell not in ZEROS and rough_number(cell) is None


def column_letters(column: int) -> str:
    """A column's letters, such as AB. Columns count from 0."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def column_name(column: int, title: str) -> str:
    """A column as messages name it: C ('Pack'), or its letters alone if it has no title."""
    return f"{column_letters(column)} ({shown(title)})" if title else column_letters(column)


def text_width(text: str) -> int:
    """A text's width in letters of a fixed-width font, where a Chinese character takes two."""
    return sum(2 if unicodedata.east_asian_width(x) in "WF" else 1 for x in text if not unicodedata.combining(x))
