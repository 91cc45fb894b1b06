"""Plays zones through a day, drop by drop.

It knows nothing of leads. It works out when each drop happens and what has left the bin by then.
"""

from collections.abc import Sequence

import numpy as np

from solver.model.checks import thousandths
from solver.model.problem import TRIP_TIME, Day, Floats, Problem, Zone


class Routes:
    """The stops and fixed times of zones that share an interval."""

    def __init__(self, problem: Problem, zones: Sequence[Zone]) -> None:
        self.interval = zones[0].interval
        self.stops = np.array([station for zone in zones for station in zone.stations])
        sizes = np.array([len(zone.stations) for zone in zones])
        self.ends = np.cumsum(sizes)
        self.starts = self.ends - sizes
        position = problem.position_ms[self.stops]
        self.walk_to_end_ms = np.repeat(position[self.ends - 1], sizes) - position
        self.one_way_ms = thousandths(problem.approach_s) + self.walk_to_end_ms[self.starts]
        workers = [problem.workers[zone.worker] for zone in zones]
        self.handling_ms = np.array([thousandths(worker.handling_s) for worker in workers])
        self.pick_ms = np.array([float(thousandths(worker.pick_s)) for worker in workers])


class PlayedDay:
    """Every drop of one day, as [stop, window], and every trip, as [zone, window]."""

    def __init__(self, problem: Problem, routes: Routes, day: Day) -> None:
        self.cycles = np.arange(0, day.cycles, routes.interval)
        demand = day.demand[routes.stops]
        kind = np.int32 if int(demand.max()) * demand.size < 2**31 else np.int64
        withdrawn = np.zeros((len(routes.stops), day.cycles + 1), kind)
        np.cumsum(demand, axis=1, dtype=kind, out=withdrawn[:, 1:])
        delivered = withdrawn.take(np.minimum(self.cycles + routes.interval, day.cycles), axis=1)
        self.drops = delivered - withdrawn[:, : day.cycles : routes.interval]
        self.turn_ms = self.cycles * problem.takt_ms - problem.margin_ms
        self.drop_ms = self.turn_ms - routes.walk_to_end_ms[:, None]
        # Withdrawals happen at whole takts, and one at the very instant of a drop comes after it.
        withdrawals_before = np.maximum(0, (self.drop_ms + problem.takt_ms - 1) // problem.takt_ms)
        row_starts = np.arange(len(withdrawn))[:, None] * (day.cycles + 1)
        self.stock_after_drop = delivered - withdrawn.take(row_starts + withdrawals_before)
        self.loads = np.add.reduceat(self.drops, routes.starts, axis=0, dtype=kind)
        base_ms = routes.handling_ms + 2 * routes.one_way_ms
        # Whole milliseconds held as floats: exact up to 2**53, and safe from overflow beyond.
        self.duration_ms = (base_ms[:, None] + routes.pick_ms[:, None] * self.loads) * (self.loads > 0)

    def delivery_ms(self, objective: str) -> Floats:
        if objective == TRIP_TIME:
            return np.asarray(self.duration_ms.sum(axis=1))
        return np.asarray(self.loads.sum(axis=1) * (self.duration_ms / np.maximum(self.loads, 1)).max(axis=1))
