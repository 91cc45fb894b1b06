"""A plan as a table that people type: a row for each zone, with every fault tied to its cell."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from enum import IntEnum, StrEnum
from fractions import Fraction
from math import ceil, floor

from app.project.model.numbers import number_text, parse_number, trimmed
from app.project.sheets.blocks import Block
from app.words import msg, msg_in, msg_n, say, tr
from app.words.recognising import Labels
from solver import InputError, Problem, Zone
from solver.model import checks
from solver.model.checks import name_key, shown


class Column(IntEnum):
    """The columns of a typed plan, in their order."""

    FIRST = 0
    LAST = 1
    WORKER = 2
    INTERVAL = 3
    TEAM = 4


class Unit(StrEnum):
    """What an interval can be typed in."""

    CYCLES = "cycles"
    MINUTES = "min"
    SECONDS = "s"
    HOURS = "h"


UNIT_WORDS = {
    **dict.fromkeys(("cycle", "cycles", "takt", "takts", "takte"), Unit.CYCLES),
    **dict.fromkeys(("min", "mins", "minute", "minutes", "minuten"), Unit.MINUTES),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), Unit.SECONDS),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), Unit.HOURS),
}
_UNIT_TITLES = {
    Unit.CYCLES: msg_in("one word after a number", "cycles"),
    Unit.MINUTES: msg_in("one word after a number", "min"),
    Unit.SECONDS: msg_in("one word after a number", "s"),
    Unit.HOURS: msg_in("one word after a number", "h"),
}
_UNITS_BY_TITLE = Labels((title, unit) for unit, title in _UNIT_TITLES.items())
_MS = {Unit.SECONDS: 1000, Unit.MINUTES: 60_000, Unit.HOURS: 3_600_000}
_INTERVAL = re.compile(r"(?:every )?([^a-z]*?(?:e[+-]?\d+)?) ?([^\W\d_]*)\.?")
_WHOLE = re.compile(r"(\d{1,9})(?:[.,]0{1,2})?")


@dataclass(frozen=True)
class Staffing:
    """`zones` is the plan, in line order, and is empty while there are `faults`. Those go by row and column.

    Faults that are `unfinished` may only be cells or rows not typed yet. `nearest` has, by row, the whole cycles
    nearest to an interval that is none.
    """

    zones: tuple[Zone, ...]
    by_row: dict[int, Zone]
    faults: dict[tuple[int, Column], str]
    unfinished: frozenset[tuple[int, Column]]
    nearest: dict[int, int]


class _BetweenCycles(InputError):
    def __init__(self, cause: str, nearest: int) -> None:
        super().__init__("", cause)
        self.nearest = nearest


def unit_named(word: str) -> Unit | None:
    """The unit of an interval that this word names, in any language."""
    return UNIT_WORDS.get(word) or _UNITS_BY_TITLE.meaning_of(word)


def with_unit(number: str, unit: Unit) -> str:
    """A typed number with its unit, in words that read back."""
    return f"{number} {say(_UNIT_TITLES[unit])}"


def _key(text: str) -> str:
    """Spreadsheets drop a number's leading zeros, so 010 and 10 are one key."""
    key = name_key(trimmed(text))
    return str(int(whole[1])) if (whole := _WHOLE.fullmatch(key)) else key


class _Stations:
    """Finds a station by its name, by the code that its name begins with, or by its place on the line."""

    def __init__(self, problem: Problem) -> None:
        self._names = [station.name for station in problem.stations]
        self._exact = {name_key(name): index for index, name in enumerate(self._names)}
        self._named: dict[str, list[int]] = defaultdict(list)
        for index, name in enumerate(self._names):
            for key in {_key(name), *map(_key, name.split()[:1])}:
                self._named[key].append(index)

    def find(self, text: str) -> int:
        if not text:
            raise InputError("", msg("give a station's name or number"))
        if text[0] in '"“' and text[-1] in '"”' and name_key(text[1:-1]) in self._exact:
            return self._exact[name_key(text[1:-1])]
        exact = self._exact.get(name_key(text))
        named = [exact] if exact is not None else self._named.get(_key(text), [])
        number = _key(text.removeprefix("#"))
        place = int(number) - 1 if _WHOLE.fullmatch(number) and 0 < int(number) <= len(self._names) else None
        others = [self._names[x] for x in named if x != place]
        if place is not None and others:
            cause = msg(
                "{text} could be the station named {shown_name} or number {place:d} on the line; "
                'write "{name}" in quotes, or #{place:d}',
                text=shown(text),
                shown_name=shown(others[0]),
                name=others[0],
                place=place + 1,
            )
            raise InputError("", cause)
        if len(named) > 1:
            one, other = (shown(self._names[x]) for x in named[:2])
            raise InputError(
                "",
                msg("{text} could be {one} or {other}; write the whole name", text=shown(text), one=one, other=other),
            )
        if named or place is not None:
            return named[0] if place is None else place
        raise InputError("", self._not_found(text, is_number=bool(_WHOLE.fullmatch(number))))

    def _not_found(self, text: str, *, is_number: bool) -> str:
        if is_number:
            return msg(
                "the line has no station {name}; its numbers run from 1 to {count:d}",
                name=shown(text),
                count=len(self._names),
            )
        if close := get_close_matches(text, self._names, n=1):
            return msg("the line has no station {name}; is it {known}?", name=shown(text), known=shown(close[0]))
        return msg("the line has no station {name}", name=shown(text))

    def text(self, index: int) -> str:
        """The plainest text that reads back as this station."""
        name = self._names[index]
        try:
            return name if self.find(trimmed(name)) == index else f'"{name}"'
        except InputError:
            return f'"{name}"'


def _worker(problem: Problem, text: str) -> int:
    names = [worker.name for worker in problem.workers]
    if not text and len(names) == 1:
        return 0
    if found := [index for index, name in enumerate(names) if name_key(name) == name_key(text)]:
        return found[0]
    known = list(map(shown, names))
    if not text:
        raise InputError("", msg("give a worker type; the line has {known}", known=known))
    raise InputError("", msg("there is no worker type {name}; the line has {known}", name=shown(text), known=known))


def _count(value: float) -> int:
    if not 1 <= value <= checks.MAX_COUNT or value % 1:
        cause = msg("must be a whole number from 1 to {limit}, not {value:.13g}", limit=checks.MAX_COUNT, value=value)
        raise InputError("", cause)
    return int(value)


def time_text(problem: Problem, cycles: int) -> str:
    """So many cycles as minutes or seconds, exactly, so that it reads back the same."""
    ms = cycles * problem.takt_ms
    if ms % 6000 == 0:
        return with_unit(number_text(ms / 60_000), Unit.MINUTES)
    padding = "0" if ms % 10 else ""  # 1.234 could be read as 1234, and 1.2340 cannot.
    return with_unit(number_text(ms / 1000) + padding, Unit.SECONDS)


def interval_examples(problem: Problem) -> str:
    """Two ways to type an interval that fits this takt, with a round number of minutes if one is near."""
    count = min(range(10, 31), key=lambda x: (x * problem.takt_ms % 60_000 > 0, x * problem.takt_ms % 6000 > 0, x))
    return tr('"{one}" or "{other}"', one=time_text(problem, count), other=with_unit("15", Unit.CYCLES))


def _interval(problem: Problem, text: str, plain: Unit | None) -> int:
    parts = _INTERVAL.fullmatch(name_key(text))
    if not parts or not parts[1] or ":" in parts[1] or (parts[2] and not unit_named(parts[2])):
        raise InputError(
            "", msg("give the time between trips, such as {examples}", examples=interval_examples(problem))
        )
    value, unit = parse_number(parts[1]), unit_named(parts[2]) or plain
    if unit is None and problem.takt_ms != _MS[Unit.MINUTES]:
        cause = msg(
            '{number} could be minutes or cycles; choose one above, or write "{example}"',
            number=parts[1],
            example=with_unit(parts[1], Unit.MINUTES),
        )
        raise InputError("", cause)
    if unit is Unit.CYCLES:
        return _count(value)
    if not 0 < value < 1e12:
        raise InputError("", msg("{text} is not a time between trips", text=shown(text)))
    cycles = Fraction(repr(value)) * _MS[unit or Unit.MINUTES] / problem.takt_ms
    if cycles.denominator > 1:
        below = max(1, floor(cycles))
        cause = msg(
            "{time} is not a whole number of {takt:.13g} s cycles; the nearest are {nearest:and}",
            time=with_unit(parts[1], unit or Unit.MINUTES),
            takt=problem.takt_s,
            nearest=[
                msg_n("{count} cycle ({time})", "{count} cycles ({time})", x, time=time_text(problem, x))
                for x in (below, below + 1)
            ],
        )
        # Halfway goes to the shorter, which no bin or cart suffers from.
        raise _BetweenCycles(cause, _count(max(1, ceil(cycles - Fraction(1, 2)))))
    return _count(cycles.numerator)


def read_staffing(problem: Problem, rows: Block, plain: Unit | None = None) -> Staffing:
    """The plan that typed rows give, or their faults. `plain` is the unit of an interval that names none."""
    stations = _Stations(problem)
    readers: list[Callable[[str], int]] = [
        stations.find,
        stations.find,
        lambda text: _worker(problem, text),
        lambda text: _interval(problem, text, plain),
        lambda text: _count(parse_number(text)) if text else 1,
    ]
    faults: dict[tuple[int, Column], str] = {}
    by_row: dict[int, Zone] = {}
    extents: dict[int, tuple[int, int]] = {}
    nearest: dict[int, int] = {}
    filled = [row for row, cells in enumerate(rows) if any(map(trimmed, cells))]
    for row in filled:
        values: dict[Column, int] = {}
        for column, text in zip(Column, rows[row], strict=True):
            try:
                values[column] = readers[column](trimmed(text))
            except InputError as error:
                faults[row, column] = say(error.cause)
                if isinstance(error, _BetweenCycles):
                    nearest[row] = error.nearest
        if Column.FIRST not in values or Column.LAST not in values:
            continue
        first, last = values[Column.FIRST], values[Column.LAST]
        if last < first:
            one, other = shown(problem.stations[last].name), shown(problem.stations[first].name)
            faults[row, Column.LAST] = tr("{station} comes before {other} on the line", station=one, other=other)
            continue
        extents[row] = first, last
        if len(values) == len(Column):
            by_row[row] = Zone(first, last, values[Column.WORKER], values[Column.TEAM], values[Column.INTERVAL])
    cover = _cover_faults(problem, extents, with_gaps=len(extents) == len(filled))
    unfinished = {(row, column) for row, column in faults if not trimmed(rows[row][column])}
    unfinished |= {(row, column) for row, column in cover if column is Column.LAST}  # The end of the line is left.
    faults |= cover
    zones = () if faults else tuple(sorted(by_row.values(), key=lambda zone: zone.first))
    return Staffing(zones, by_row, dict(sorted(faults.items())), frozenset(unfinished), nearest)


def _cover_faults(
    problem: Problem, extents: dict[int, tuple[int, int]], *, with_gaps: bool
) -> dict[tuple[int, Column], str]:
    """While a row's stations cannot be read, a gap may be only that row."""

    def stretch(first: int, last: int) -> str:
        start, end = shown(problem.stations[first].name), shown(problem.stations[last].name)
        return start if first == last else tr("{first} to {last}", first=start, last=end)

    faults, reached, furthest = {}, 0, None
    for row, (first, last) in sorted(extents.items(), key=lambda each: each[1]):
        if furthest is not None and first < reached:
            faults[row, Column.FIRST] = tr(
                "row {row:d} already serves {stations}",
                row=furthest + 1,
                stations=stretch(first, min(last, reached - 1)),
            )
        elif first > reached and with_gaps:
            faults[row, Column.FIRST] = tr("no row serves {stations}", stations=stretch(reached, first - 1))
        if last >= reached:
            reached, furthest = last + 1, row
    if with_gaps and furthest is not None and reached < len(problem.stations):
        faults[furthest, Column.LAST] = tr(
            "no row serves {stations}", stations=stretch(reached, len(problem.stations) - 1)
        )
    return faults


def staffing_rows(problem: Problem, zones: Sequence[Zone]) -> list[list[str]]:
    """Zones as rows of text that read back as the same zones."""
    stations = _Stations(problem)
    return [
        [
            stations.text(zone.first),
            stations.text(zone.last),
            problem.workers[zone.worker].name,
            with_unit(str(zone.interval), Unit.CYCLES)
            if zone.interval * problem.takt_ms % 60_000
            else time_text(problem, zone.interval),
            str(zone.team),
        ]
        for zone in zones
    ]
