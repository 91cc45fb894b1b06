"""Puts a sequence's rows in build order, where a column gives that and the file's order does not."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role
from app.tables.layout.table import Table
from app.tables.vocabulary import dates, titles
from app.tables.vocabulary.cells import cell_text, rough_number
from app.tables.vocabulary.meanings import Meaning, meaning_of
from app.words import msg
from solver import InputError
from solver.model.checks import name_key, shown

_DAY_S = 86_400
_LONGEST_PAUSE_S = 18 * 3600  # After a longer one, the time has rather gone back.
_FEWEST_TIMES = 3
_FIRST_SERIAL, _LAST_SERIAL = 36_526, 73_051  # The years 2000 and 2100.
_NAMES_THE_ORDER = re.compile(r"seq|ran[kg]|folge|slot|\bcsn\b|\bordre\b|secuencia|顺序|排序")


def is_rising(numbers: Sequence[float]) -> bool:
    """Whether running numbers rise. They may wrap, as from 9999 to 1."""
    return all(later >= earlier or _wraps(earlier, later) for earlier, later in pairwise(numbers))


def _wraps(earlier: float, later: float) -> bool:
    limit: int = 10 ** len(str(int(earlier) - 1))
    return limit >= 100 and earlier >= 0.98 * limit and later <= 0.02 * limit


def in_build_order(table: Table) -> Table:
    """The table sorted by the column that the user chose or, unless a rank vouches for its order, by start times."""
    for column in table.columns_of(Role.ORDER):
        keys = _moments(table, column) or _ranks(table, column)
        return _sorted(table, keys).saying(Note.SORTED, column=column)
    counters = {title: table.column(x) for x, title in table.titles.items() if titles.is_counter(title)}
    rising = [
        title
        for title, cells in counters.items()
        if is_rising([rough_number(cell) or 0 for cell in cells]) and len(set(cells)) > 1
    ]
    if any(_NAMES_THE_ORDER.search(name_key(title)) for title in rising):
        return table
    times = {x: moments for x in table.columns if x not in table.chosen and (moments := _moments(table, x))}
    times = {x: each for x, each in times.items() if meaning_of(table.title(x)) is not Meaning.HARMLESS}
    if not times:
        return _with_other_orders_told(table)
    if any(moments == sorted(moments) for moments in times.values()):
        return table
    for column, moments in times.items():
        if meaning_of(table.title(column)) in (Meaning.START_TIME, Meaning.VALID_FROM):
            if rising:  # A bare No. may only count the rows.
                return table.saying(Doubt.MAYBE_ORDER, column=column)
            return _sorted(table, moments).saying(Doubt.SORTED_BY_TIME, column=column)
    return table if rising else table.saying(Doubt.MAYBE_ORDER, column=next(iter(times)))


def _with_other_orders_told(table: Table) -> Table:
    """Asks about ranks under other titles, and about start times with gaps or in other forms, that are out of order."""
    for column, title in table.titles.items():
        is_open = table.roles.get(column, Role.FEATURE) in (Role.FEATURE, Role.DATE) and column not in table.chosen
        if not is_open or titles.is_counter(title):
            continue
        texts = [text for text in table.values(column) if text]
        if len(texts) < max(_FEWEST_TIMES, 0.75 * len(table.rows)):
            continue
        keys = [dates.second_of_day(text) or rough_number(text) for text in texts]
        numbers = [key for key in keys if key is not None]
        is_titled = meaning_of(title) is Meaning.START_TIME or _NAMES_THE_ORDER.search(name_key(title))
        is_a_rank = len(numbers) > _FEWEST_TIMES and sorted(numbers) == list(range(1, len(table.rows) + 1))
        if len(numbers) == len(keys) and (is_titled or is_a_rank) and not _runs_on(numbers):
            return table.saying(Doubt.UNSORTED, column=column, title=shown(title))
    return table


def _runs_on(numbers: Sequence[float]) -> bool:
    """Among many, a few steps back are a midnight or a new day's count."""
    return is_rising(numbers) or 20 * sum(later < earlier for earlier, later in pairwise(numbers)) < len(numbers)


def _sorted(table: Table, keys: Sequence[float]) -> Table:
    return replace(table, rows=[table.rows[x] for x in sorted(range(len(keys)), key=keys.__getitem__)])


def _ranks(table: Table, column: int) -> Sequence[float]:
    ranks = []
    for (number, _), cell in zip(table.rows, table.column(column), strict=True):
        rank = rough_number(cell)
        if rank is None:
            raise table.error(number, column, msg("needs a number or a time, since it gives the build order"))
        ranks.append(rank)
    limit = 10 ** len(str(int(max(ranks)) - 1))
    if _wraps(max(ranks), min(ranks)) and 2 * len(ranks) < limit:
        ranks = _from_largest_gap(ranks, limit)
    days = _day_numbers(table, column) or [0] * len(ranks)
    return [day * 2 * limit + rank for day, rank in zip(days, ranks, strict=True)]


def _moments(table: Table, column: int) -> list[float]:
    """Each row's time in seconds, or nothing unless every row has one and most differ."""
    if meaning_of(table.title(column)) is Meaning.START_TIME:
        # A spreadsheet's day numbers, whose cells have lost their format.
        serials = [rough_number(cell) or 0 for cell in table.column(column)]
        if all(_FIRST_SERIAL < x < _LAST_SERIAL for x in serials) and any(x % 1 for x in serials):
            return [x * _DAY_S for x in serials]
    if len(table.rows) < _FEWEST_TIMES or dates.second_of_day(cell_text(table.column(column, 1)[0])) is None:
        return []
    clocks = (dates.second_of_day(cell_text(cell)) for cell in table.column(column))
    seconds: list[float] = [second for second in clocks if second is not None]
    if len(seconds) < len(table.rows) or 2 * len(set(seconds)) <= min(len(seconds), 200):
        return []
    has_own_dates = dates.is_date(cell_text(table.column(column, 1)[0]))
    days = _day_numbers(table, column) or [0] * len(seconds)
    if not has_own_dates and not _changes_at_midnight(days, seconds):
        seconds = _past_midnight(seconds, days)
    return [day * _DAY_S + second for day, second in zip(days, seconds, strict=True)]


def _changes_at_midnight(days: Sequence[int], seconds: Sequence[float]) -> bool:
    """Whether the rows are in order as they stand, with a date that follows the calendar."""
    moments = list(zip(days, seconds, strict=True))
    return moments == sorted(moments)


def _past_midnight(seconds: Sequence[float], days: Sequence[int]) -> list[float]:
    """Times of day, counted on past midnight for a night shift. A file in order starts its day with its first row."""
    from_first = [second if second >= seconds[0] else second + _DAY_S for second in seconds]
    if _changes_at_midnight(days, from_first) and all(b - a < _LONGEST_PAUSE_S for a, b in pairwise(from_first)):
        return from_first
    return _from_largest_gap(seconds, _DAY_S)


def _from_largest_gap(values: Sequence[float], period: float) -> list[float]:
    ranked = sorted(values)
    _, start = max((later - earlier, later) for earlier, later in pairwise([ranked[-1] - period, *ranked]))
    return [value if value >= start else value + period for value in values]


def _day_numbers(table: Table, column: int) -> list[int]:
    """From the column's own dates, or else from the table's."""
    for each in (column, *table.columns_of(Role.DATE)):
        texts = list(map(cell_text, table.column(each)))
        if dates.is_date(texts[0]) and (each != column or not texts[0].isdigit()):
            day_first = dates.is_day_first(texts) is not False
            with suppress(InputError):
                found = [dates.parse_date(text, day_first) for text in texts]
                return [day.toordinal() if day else 0 for day in found]
    return []
