"""Finds the table among a sheet's rows: its header, and what above and below it is not data."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from app.tables.formats.book import Cell, Row
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import cell_text, is_word, rough_number
from app.tables.vocabulary.part_titles import is_known_title

HEAD_ROWS = 80
_HEADER_WITHIN = 30
_FAR_BELOW = 20


def filled(cells: Sequence[Cell]) -> list[int]:
    """The columns in which a row has something."""
    return [column for column, cell in enumerate(cells) if cell != ""]


def _is_numeric(cells: Sequence[Cell]) -> bool:
    return 2 * sum(rough_number(cell) is not None for cell in cells) >= len(filled(cells))


def _has_a_number(cells: Sequence[Cell]) -> bool:
    return any(titles.rough_quantity(cell) is not None for cell in cells)


def _is_text(cell: Cell) -> bool:
    return is_word(cell) and titles.rough_quantity(cell) is None


def _has_marks(cells: Sequence[Cell]) -> bool:
    """Beside at most one label."""
    return sum(map(_is_text, cells)) < min(2, sum(map(is_word, cells)))


def is_unit_row(cells: Sequence[Cell]) -> bool:
    """Whether a row holds only units, such as s and pcs."""
    return any(map(_is_text, cells)) and all(titles.is_unit(cell_text(cell)) for cell in cells)


def _known_words(cells: Sequence[Cell]) -> int:
    return sum(is_known_title(cell) for cell in cells[:200] if isinstance(cell, str))


def _heads_a_group(cells: Sequence[Cell], lower: Sequence[Cell]) -> bool:
    """Known titles, over a row that has further titles only further right, such as models under Quantity."""
    own = filled(lower)
    return own[0] > filled(cells)[0] + 1 and all(_is_text(lower[x]) for x in own) and _known_words(cells) > 1


def header_index(head: Sequence[Row]) -> int:
    """Which of the first rows is the header: it has titles over what later rows fill, and known words decide."""
    below: Counter[int] = Counter(column for _, cells in head for column in filled(cells))
    coverage = []
    for index, (_, cells) in enumerate(head[: max(1, min(_HEADER_WITHIN, len(head) - 1))]):
        own = filled(cells)
        below.subtract(own)
        if index + 1 < len(head) and _heads_a_group(cells, head[index + 1][1]):
            own = sorted({*own, *filled(head[index + 1][1])})
        corner = max((x for x in +below if x < own[0]), default=None)  # It may be left empty.
        coverage.append(sum(below[column] for column in (corner, *own) if column is not None) / max(1, below.total()))
        if _is_numeric(cells) and coverage[-1] > 0.8 and len(own) > 2:
            break
    candidates: list[int] = []
    for index, share in enumerate(coverage):
        # A row with known words is still the header if it lacks a title, which is then reported.
        enough = 0.6 if _known_words(head[index][1]) and _is_numeric(head[index][1]) else 0.9
        if share >= enough * max(coverage) and not (candidates and is_unit_row(head[index][1])):
            candidates.append(index)

    def rank(index: int) -> tuple[int, bool, bool, int]:
        number, cells = head[index]
        known = _known_words(cells)
        next_number, next_cells = head[min(index + 1, len(head) - 1)]
        tops_numbers = (
            not _is_numeric(cells) and not _has_marks(cells) and (_is_numeric(next_cells) or is_unit_row(next_cells))
        )
        tops_numbers = tops_numbers or (_has_a_number(next_cells) and not _has_a_number(cells))
        return known, tops_numbers, next_number == number + 1 or not known, -index

    return max(candidates, key=rank)


def is_first_station(cells: Sequence[Cell], next_cells: Sequence[Cell]) -> bool:
    """A name and then quantities, over another such row: a table with a row for each station and no header."""
    name, *rest = cells
    numbers = [rough_number(cell) for cell in rest if not (isinstance(cell, str) and titles.is_total(cell))]
    counts_up = len(numbers) > 1 and all(a is not None and b == a + 1 for a, b in pairwise(numbers))
    is_title = titles.role_of(cell_text(name)) or titles.is_counter(cell_text(name))
    return is_word(name) and is_word(next_cells[0]) and not any(map(is_word, rest)) and not (counts_up or is_title)


def remarks_below(rows: Sequence[Row], width: int) -> int:
    """How many last rows stand apart from the table: notes after a gap, or stray cells far down."""
    end = len(rows)
    for index in range(len(rows) - 1, 0, -1):
        (number, cells), above = rows[index], rows[index - 1][0]
        own = filled(cells)
        if len(own) > 2 or len(rows) - index > _FAR_BELOW:
            break
        is_note = width > 1 and len(own) < width and all(_is_text(cells[x]) for x in own)
        if (number - above > _FAR_BELOW and len(own) < max(2, width)) or (number - above > 1 and is_note):
            end = index
        elif not is_note:
            break
    return len(rows) - end


def is_subtotal(cells: Sequence[Cell]) -> bool:
    """Whether a row's first cell calls it a subtotal."""
    first = next(cell for cell in cells if cell != "")
    return isinstance(first, str) and is_word(first) and titles.is_subtotal(first)


def is_labelled_total(cells: Sequence[Cell]) -> bool:
    """Whether a row's one word calls it a total, before or after its numbers."""
    own = [cell for cell in cells if cell != ""]
    return sum(map(is_word, own)) == 1 and any(titles.is_total(cell_text(cell)) for cell in (own[0], own[-1]))
