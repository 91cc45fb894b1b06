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

_DATE = re.compile(
    r"((19|20)\d\d[-/. 年]\d\d?[-/. 月]\d\d?日?|\d\d?([-/.])\d\d?\3(19|20)?\d\d"
    r"|20\d\d(0[1-9]|1[0-2])[0-3]\d|\d\d?\.?[- ][^\W\d]{3,9}\.?[- ](20)?\d\d)(?=$|[ T])"
)
_SHORTEST_COUNT = 4


def cell_at(cells: Sequence[Cell], column: int) -> Cell:
    return cells[column] if column < len(cells) else ""


def carried_on(cells: Sequence[Cell]) -> list[Cell]:
    """With each blank as the cell before it."""
    filled: list[Cell] = []
    for cell in cells:
        filled.append(filled[-1] if cell == "" and filled else cell)
    return filled


def date_in(text: str) -> str:
    """The date that a text starts with, as written and without its time; or nothing."""
    match = _DATE.match(text)
    return match[0] if match else ""


def is_running_number(numbers: Sequence[float]) -> bool:
    """Nearly always the same step up, so a rank that starts again is one too."""
    if len(numbers) < _SHORTEST_COUNT:
        return False
    step, count = Counter(b - a for a, b in pairwise(numbers)).most_common(1)[0]
    return step > 0 and count >= 0.8 * (len(numbers) - 1) and max(numbers) - min(numbers) >= _SHORTEST_COUNT - 1


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return cell.shown if isinstance(cell, BadCell) else str(simplest(cell))


@lru_cache(maxsize=4096)
def rough_number(cell: Cell) -> float | None:
    """For telling numbers from words; a doubtful thousands mark does not matter there."""
    if not isinstance(cell, str):
        return None if isinstance(cell, BadCell) else cell
    try:
        return parse_number(cell, ".")
    except InputError:
        return None


def is_word(cell: Cell) -> bool:
    return isinstance(cell, str) and cell not in ZEROS and rough_number(cell) is None


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def text_width(text: str) -> int:
    """In letters of a fixed-width font, where a Chinese character takes two."""
    return sum(1 + (unicodedata.east_asian_width(x) in "WF") for x in text if not unicodedata.combining(x))
