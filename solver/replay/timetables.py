"""A zone's trips and a bin's stock, as the replay plays them."""

from dataclasses import dataclass

import numpy as np

from solver.model.problem import Floats, Ints, Problem, Zone
from solver.replay.playback import PlayedDay, Routes


@dataclass(frozen=True)
class Timetable:
    """One zone's trips on one day. Times are seconds of running line from cycle 0, so the first are negative.

    A worker starts to pick and load, departs, drops at each stop, and is back at the end.
    `drops`, `drop_s` and `stock` (just after the drop) have a row for each of the zone's stations.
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


def timetable(problem: Problem, zone: Zone, day: int = 0) -> Timetable:
    routes = Routes(problem, [zone])
    played = PlayedDay(problem, routes, problem.days[day])
    trips = np.flatnonzero(played.loads[0])
    end_ms = played.turn_ms[trips] + routes.one_way_ms[0]
    return Timetable(
        zone=zone,
        cycle=played.cycles[trips],
        member=trips % zone.team,
        load=played.loads[0, trips].astype(np.int64),
        start_s=(end_ms - played.duration_ms[0, trips]) / 1000,
        depart_s=(played.turn_ms[trips] - routes.one_way_ms[0]) / 1000,
        end_s=end_ms / 1000,
        drops=played.drops[:, trips].astype(np.int64),
        drop_s=played.drop_ms[:, trips] / 1000,
        stock=played.stock_after_drop[:, trips].astype(np.int64),
    )


def bin_stock(problem: Problem, zone: Zone, station: int, day: int = 0) -> tuple[Floats, Ints]:
    """The time of each drop and withdrawal at a station, in order, and the stock just after it."""
    trips = timetable(problem, zone, day)
    demand = problem.days[day].demand[station]
    cycles = np.flatnonzero(demand)
    times = np.concatenate([trips.drop_s[station - zone.first], cycles * problem.takt_ms / 1000])
    changes = np.concatenate([trips.drops[station - zone.first], -demand[cycles]])
    order = np.argsort(times, kind="stable")  # Drops are listed first, and so stay first at a shared instant.
    return times[order], np.cumsum(changes[order])
