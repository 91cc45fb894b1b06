"""A zone's trips and a bin's stock, as the replay plays them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver.model.arrays import Counts, Floats, Ints
from solver.model.problem import Problem, Zone
from solver.replay.playback import PlayedDay, Routes, checked_starts


@dataclass(frozen=True)
class Timetable:
    """One zone's trips on one day. Times are seconds of running line from cycle 0, so the first are negative.

    A worker starts to pick and load, departs, drops at each stop, and is back at the end.
    `drops` and `drop_s` have a row for each of the zone's stations, and `bin_drops` and `stock` (just after the drop)
    one for each of its bins. They and `load` count units. A trip brings cycles `cycle` up to `end_cycle`.
    `member` counts within the team from 0.
    """

    zone: Zone
    cycle: Ints
    member: Ints
    load: Ints
    start_s: Floats
    depart_s: Floats
    end_s: Floats
    drops: Ints
    drop_s: Floats
    stock: Ints
    bin_drops: Ints
    end_cycle: Ints
    space: Floats
    kg: Floats


def timetable(problem: Problem, zone: Zone, day: int = 0, starts: Sequence[int] | None = None) -> Timetable:
    """On the zone's rhythm, or on the `starts` of a schedule."""
    rhythm = range(0, problem.days[day].cycles, zone.interval)
    routes = Routes(problem, [zone])
    played = PlayedDay(problem, routes, problem.days[day], checked_starts(problem, day, starts or rhythm))
    trips = np.flatnonzero(played.loads[0])
    end_ms = played.turn_ms[trips] + routes.back_ms[0]
    return Timetable(
        zone=zone,
        cycle=played.cycles[trips],
        member=trips % zone.team,
        load=played.loads[0, trips].astype(np.int64),
        start_s=(end_ms - played.duration_ms[0, trips]) / 1000,
        depart_s=(played.turn_ms[trips] - routes.until_last_drop_ms[0]) / 1000,
        end_s=end_ms / 1000,
        drops=played.drops[:, trips].astype(np.int64),
        drop_s=played.drop_ms[:, trips] / 1000,
        stock=played.stock_after_drop[:, trips].astype(np.int64),
        bin_drops=played.bin_drops[:, trips].astype(np.int64),
        end_cycle=played.ends[trips],
        space=played.space[0, trips] / 1000,
        kg=played.weight[0, trips] / 1000,
    )


def bin_stock(
    problem: Problem,
    zone: Zone,
    station: int,
    day: int = 0,
    family: str | None = None,
    starts: Sequence[int] | None = None,
) -> tuple[Floats, Ints]:
    """The time of each drop and withdrawal at a station, in order, and the stock just after it.

    With a `family`, of that bin alone.
    """
    trips = timetable(problem, zone, day, starts)
    demand: Counts = problem.days[day].demand[station]
    drops = trips.drops[station - zone.first]
    if family:
        index = problem.bin_of(station, family)
        demand, drops = problem.days[day].bin_demand[index], trips.bin_drops[index - problem.bin_starts[zone.first]]
    cycles = np.flatnonzero(demand)
    times = np.concatenate([trips.drop_s[station - zone.first], cycles * problem.takt_ms / 1000])
    changes = np.concatenate([drops, -demand[cycles]])
    order = np.argsort(times, kind="stable")  # Drops are listed first, and so stay first at a shared instant.
    return times[order], np.cumsum(changes[order])
