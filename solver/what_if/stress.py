"""Replays a plan with late trips, or on demand that it was not made for.

Each trip is held up by an exponentially distributed time. A worker who comes back late starts the next trip late,
less any time to spare. A station runs out if a drop comes after the first withdrawal that needs it, or if its parts
do not fit: the cart is loaded in route order, and a bin takes no more than its size.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.model import checks
from solver.model.arrays import Flags, Floats
from solver.model.days import Day
from solver.model.monitor import Monitor
from solver.model.problem import Problem, Zone
from solver.prices.carrier import Carrier
from solver.replay import Timetable, check_cover, timetable

_ORDERS = 20
_ROUNDING_S = 1e-6


@dataclass(frozen=True)
class Risk:
    """`share` of the simulated days had a stock-out here. With `margin_s`, none would have come from lateness."""

    station: int
    share: float
    margin_s: float
    bin_too_small: bool
    cart_too_small: bool


def stress_test(
    problem: Problem,
    zones: Sequence[Zone],
    day: Day,
    monitor: Monitor,
    *,
    mean_delay_s: float = 0,
    shuffled: bool = False,
    runs: int = 200,
    seed: int = 0,
    starts: Sequence[Sequence[int] | None] = (),
) -> list[Risk]:
    """A risk for each station, or none if stopped. `shuffled` plays the day in 20 random orders.

    `starts` gives each zone's schedule for the day, where it has one.
    """
    check_cover(problem, zones)
    checks.number("mean_delay_s", mean_delay_s, 0, checks.MAX_SECONDS)
    checks.whole("runs", runs, 1, 10_000)
    dice = np.random.default_rng(checks.whole("seed", seed, 0, checks.MAX_SEED))
    count = len(problem.stations)
    bad_days, overdue_s, too_small = np.zeros(count), np.zeros(count), np.zeros((2, count), bool)
    batches = [len(each) for each in np.array_split(np.arange(runs), min(runs, _ORDERS) if shuffled else 1)]
    for done, batch in enumerate(batches):
        played = replace(problem, days=[_shuffled(day, dice) if shuffled else day])
        for number, zone in enumerate(zones):
            if monitor.should_stop():
                return []
            monitor.advance((done + number / len(zones)) / len(batches))
            trips, here = (
                timetable(played, zone, 0, starts[number] if starts else None),
                slice(zone.first, zone.last + 1),
            )
            late_s = _lateness(trips, mean_delay_s * dice.standard_exponential((len(trips.cycle), batch)))
            overdue = np.array([(late_s - slack[:, None]).max(axis=0, initial=0) for slack in _slack(played, trips)])
            short = np.array([_bins_overflow(played, trips), _cart_overflows(played, trips)])
            bad_days[here] += ((overdue > _ROUNDING_S) | (short[0] | short[1])[:, None]).sum(axis=1)
            overdue_s[here] = np.maximum(overdue_s[here], overdue.max(axis=1))
            too_small[:, here] |= short
    margins = problem.margin_s + np.maximum(0, np.ceil(overdue_s - _ROUNDING_S))
    columns = (bad_days / runs, margins, *too_small)
    return [Risk(station, *row) for station, row in enumerate(zip(*(each.tolist() for each in columns), strict=True))]


def _shuffled(day: Day, dice: "np.random.Generator") -> Day:
    if day.sequence:
        return Day(day.name, sequence=day.sequence.in_order(dice.permutation(len(day.sequence)).tolist()))
    return Day(day.name, day.demand[:, dice.permutation(day.cycles)])


def _bins_overflow(problem: Problem, trips: Timetable) -> Flags:
    """By stop."""
    zone = trips.zone
    bins = problem.bins_at(zone.first, zone.last)
    over = (
        (trips.bin_needs > problem.bins[bins, None]) & ((trips.bin_drops > 0) | (problem.card_packs[bins, None] > 0))
    ).any(axis=1)
    return np.isin(zone.stations, problem.bin_stations[bins][over])


def _cart_overflows(problem: Problem, trips: Timetable) -> Flags:
    """By stop."""
    zone, over = trips.zone, np.zeros(trips.drops.shape, bool)
    for measure, most in Carrier(problem, problem.workers[zone.worker]).limits.items():
        table = problem.days[0].measured(measure)[zone.first : zone.last + 1]
        used = np.pad(table.cumsum(axis=1, dtype=np.int64), ((0, 0), (1, 0)))
        over |= (used[:, trips.end_cycle] - used[:, trips.cycle]).cumsum(axis=0) > most
    return np.asarray((over & (trips.drops > 0)).any(axis=1))


def _lateness(trips: Timetable, delays: Floats) -> Floats:
    """[trip, run]."""
    late = delays.copy()
    previous: dict[int, int] = {}
    for trip, member in enumerate(trips.member.tolist()):
        if member in previous:
            spare_s = trips.start_s[trip] - trips.end_s[previous[member]]
            late[trip] += np.maximum(0, late[previous[member]] - spare_s)
        previous[member] = trip
    return late


def _slack(problem: Problem, trips: Timetable) -> Floats:
    """[stop, trip]: from each drop to the first withdrawal that needs it."""
    slack = np.full(trips.drops.shape, np.inf)
    for stop, station in enumerate(trips.zone.stations):
        used, brings = np.flatnonzero(problem.days[0].demand[station]), trips.drops[stop] > 0
        slack[stop, brings] = used[used.searchsorted(trips.cycle[brings])] * problem.takt_s - trips.drop_s[stop, brings]
    return slack
