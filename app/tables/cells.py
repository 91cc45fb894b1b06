"""Raw cells as text and as numbers."""

import unicodedata
from functools import lru_cache

from app.project.numbers import ZEROS, parse_number, simplest
from app.tables.formats.book import BadCell, Cell
from solver import InputError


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
