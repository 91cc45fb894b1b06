"""Keeps the last solve's zone prices and replays, and reuses whatever an edit leaves true.

A zone's price and its replay depend only on its own stations and on the settings in `_timing`. So after an edit to
stations lo to hi, only zones that hold one of those can differ. Any part of a feasible zone is feasible, and the
parts before lo and after hi are as they were. So such a zone starts no earlier than an old zone that reaches lo − 1,
and ends no later than the longest old zone from hi + 1. Those zones are priced again, on that stretch alone.
Days that are added at the end are priced and played by themselves.
"""

from collections.abc import Sequence

import numpy as np

from solver.model.arrays import Ints
from solver.model.monitor import Monitor
from solver.model.plan import Plan, ZoneFigures
from solver.model.problem import Problem, Zone
from solver.prices import ZonePrices, price_zones
from solver.prices.further_days import with_further_days
from solver.replay import assembled, check_cover, replay_zones
from solver.replay.further_days import replay_further_days


def _timing(problem: Problem) -> object:
    return (
        (problem.takt_s, problem.approach_s, problem.margin_s, problem.objective),
        (problem.max_utilisation, problem.max_team, problem.allowed_intervals, problem.any_start),
        [vars(worker) | {"fixed_cost": 0, "available": None} for worker in problem.workers],
        (problem.has_part_list, problem.box_supply, problem.any_sequence, problem.held_to_racks),
        problem.floor and (problem.floor, [station.name for station in problem.stations]),
        len(problem.stations),
    )


def _goes_on_from(old: Problem, new: Problem) -> bool:
    """Whether the settings are the same, and the new days are as long as the old. Further days may follow them."""
    lengths = [day.cycles for day in old.days]
    return _timing(old) == _timing(new) and lengths == [day.cycles for day in new.days[: len(lengths)]]


def _costs(problem: Problem) -> object:
    return problem.cost_per_s, list(problem.wages)


def _changed_stations(old: Problem, new: Problem) -> Ints:
    changed = np.array(
        [
            a is not b and (a.bin, a.walk_s, a.new_section) != (b.bin, b.walk_s, b.new_section)
            for a, b in zip(old.stations, new.stations, strict=True)
        ]
    )
    if new.held_to_racks:
        changed |= [a.rack != b.rack for a, b in zip(old.stations, new.stations, strict=True)]
    if old.parts is not new.parts:
        changed |= [a != b for a, b in zip(old.station_parts, new.station_parts, strict=True)]
    for before, after in zip(old.days, new.days, strict=False):
        if before is after:
            continue
        if before.use and after.use:
            changed |= np.not_equal(before.use.shifts, after.use.shifts)
            changed |= [a is not b for a, b in zip(before.use.stations, after.use.stations, strict=True)]
        elif before.demand is not after.demand:
            changed |= (before.demand != after.demand).any(axis=1)
    return np.flatnonzero(changed)


class Memory:
    """Hand the same one to each `solve` of a line that is being edited, one solve at a time."""

    def __init__(self) -> None:
        self._priced: tuple[Problem, ZonePrices] | None = None
        self._replayed: tuple[Problem, dict[Zone, ZoneFigures]] | None = None
        self._compared: tuple[Problem, Problem, Ints] | None = None

    def _changed(self, old: Problem, new: Problem) -> Ints:
        """The prices and the replay mostly ask about the same two."""
        if not (self._compared and self._compared[0] is old and self._compared[1] is new):
            self._compared = old, new, _changed_stations(old, new)
        return self._compared[2]

    def prices(self, problem: Problem, monitor: Monitor) -> ZonePrices:
        """The problem's zone prices. Only zones that an edit touched are priced again."""
        prices = self._reused(problem, monitor) or price_zones(problem, monitor)
        if prices.complete:
            self._priced = problem, prices
        return prices

    def _reused(self, problem: Problem, monitor: Monitor) -> ZonePrices | None:
        if not (self._priced and _goes_on_from(self._priced[0], problem)):
            return None
        old, prices = self._priced
        changed = self._changed(old, problem)
        if len(old.days) == len(problem.days):
            return _repriced(prices, problem, changed, monitor)
        if len(changed) or old.intervals != problem.intervals or len(problem.days) > 2 * len(old.days):
            return None
        return with_further_days(prices, problem, len(old.days), monitor)

    def replay(self, problem: Problem, zones: Sequence[Zone]) -> Plan:
        """The replayed plan. Only zones that are new, or that an edit touched, are played again."""
        check_cover(problem, zones)
        known: dict[Zone, ZoneFigures] = {}
        if self._replayed:
            old, figures = self._replayed
            if _goes_on_from(old, problem) and _costs(old) == _costs(problem):
                changed = set(self._changed(old, problem).tolist())
                known = {zone: figures[zone] for zone in zones if zone in figures and changed.isdisjoint(zone.stations)}
                if len(problem.days) > len(old.days):
                    known = {x.zone: x for x in replay_further_days(problem, list(known.values()), len(old.days))}
        fresh = [zone for zone in zones if zone not in known]
        known.update(zip(fresh, replay_zones(problem, fresh), strict=True))
        self._replayed = problem, known
        return assembled(problem, [known[zone] for zone in zones])


def _repriced(old: ZonePrices, problem: Problem, changed: Ints, monitor: Monitor) -> ZonePrices:
    if not len(changed):
        return old
    count, low, high = len(problem.stations), int(changed[0]), int(changed[-1])
    ends = np.arange(count) + old.lengths(count)
    first = int((ends >= low).argmax())
    last = int(ends[high + 1]) - 1 if high + 1 < count else high
    fresh = price_zones(problem.stretch(first, last), monitor, touching=range(low - first, high - first + 1))
    return old.with_rows(range(first, high + 1), low, fresh, count)
