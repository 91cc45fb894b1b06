"""Works out what each day takes from a part list, under watch. A Problem would do it all in one long go."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from app.tables.basics.watching import checkpoint, watched
from solver import Day, InputError, Problem
from solver.model import checks
from solver.model.consumption import day_use
from solver.model.parts import NO_PARTS, PartList, StationParts


class _WatchedStations(list[StationParts]):
    def __iter__(self) -> Iterator[StationParts]:
        return watched(super().__iter__(), 1)


def with_uses(days: Sequence[Day], parts: PartList, line: Problem) -> Sequence[Day]:
    """The days with what they take from the parts on this `line`. What is wrong is left for the Problem to say."""
    with suppress(InputError):
        stations = _WatchedStations(parts.by_station.get(station.name, NO_PARTS) for station in line.stations)
        lengths = [len(day.sequence or ()) + max(line.shifts) for day in days]
        checks.line_size(len(stations), lengths)
        if sum(len(each.bins) for each in stations) * sum(lengths) > checks.MAX_BIN_CELLS:
            return days
        ready: list[Day] = []
        for day, cycles in zip(days, lengths, strict=True):
            checkpoint(len(ready) / len(days))
            use = day.sequence and day_use(day.sequence, stations, line.shifts, cycles, line.rule_signs, day.use)
            ready.append(replace(day, use=use or None))
        return ready
    return days
