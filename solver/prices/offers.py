"""Every way to serve a zone, not only the cheapest: for choices in which a dearer interval is safer or calmer."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.model.arrays import Flags, Floats, Ints
from solver.model.monitor import Monitor
from solver.model.problem import Problem
from solver.prices.band import Bands
from solver.prices.carrier import Carrier
from solver.prices.sums import LineSums
from solver.prices.table import ZonePrices, Zones


@dataclass(frozen=True)
class Offers:
    """Feasible zones, each with its cost, its delivery seconds a day, and the longest trip of the known days."""

    zones: Zones
    cost: Floats
    delivery_s: Floats
    longest_ms: Ints

    def __len__(self) -> int:
        return len(self.cost)

    def only(self, rows: Ints) -> "Offers":
        return Offers(self.zones.only(rows), self.cost[rows], self.delivery_s[rows], self.longest_ms[rows])

    @staticmethod
    def joined(parts: Sequence["Offers"]) -> "Offers":
        cost, longest_ms = np.zeros(0), np.zeros(0, np.int64)
        return Offers(
            Zones(np.hstack([Zones.of([]).table, *(each.zones.table for each in parts)])),
            np.concatenate([cost, *(each.cost for each in parts)]),
            np.concatenate([cost, *(each.delivery_s for each in parts)]),
            np.concatenate([longest_ms, *(each.longest_ms for each in parts)]),
        )

    def with_a_further_hand(self, problem: Problem) -> "Offers":
        """Those whose team may grow, with one more worker."""
        most = np.array(
            [min(problem.max_team, problem.max_team if x.available is None else x.available) for x in problem.workers]
        )
        some = self.only(np.flatnonzero(self.zones.team < most[self.zones.worker]))
        some.zones.team[:] += 1
        wages = np.array([worker.fixed_cost for worker in problem.workers])
        return replace(some, cost=some.cost + wages[some.zones.worker])


def offers(problem: Problem, prices: ZonePrices, monitor: Monitor, intervals: Sequence[int] = ()) -> Offers:
    """Each with the smallest team that will do."""
    sums = LineSums(problem)
    carriers = [Carrier(problem, worker) for worker in problem.workers]
    wanted: dict[int, Flags] = {}
    for option in prices.options(problem):
        wanted[option.worker] = np.isfinite(option.cost) | wanted.get(option.worker, False)
    found: list[Offers] = []
    for band, reaches in Bands(problem, sums, carriers, intervals or problem.intervals, monitor.quiet()):
        for index, is_wanted in wanted.items():
            carrier, worker = carriers[index], problem.workers[index]
            picking_ms, (first, extra) = carrier.picking_ms(sums).sum(axis=0), np.nonzero(is_wanted)
            near = first + extra <= np.minimum(reaches[index], band.furthest_by_bins(carrier))[first]
            first, last, chunk = first[near], (first + extra)[near], band.batch
            for some in (slice(start, start + chunk) for start in range(0, len(first), chunk)):
                if monitor.should_stop():
                    return Offers.joined(found)
                teams, longest_ms, paid_ms = band.trips(carrier, first[some], last[some])
                band.check_any_start(carrier, first[some], last[some], teams, np.nonzero(teams))
                zone, row = np.nonzero(teams if worker.available is None else teams * (teams <= worker.available))
                ends, team = (first[some][zone], last[some][zone]), teams[zone, row]
                seconds = (paid_ms[zone, row] + picking_ms[ends[1] + 1] - picking_ms[ends[0]]) / (
                    1000 * len(problem.days)
                )
                zones = Zones(np.array([*ends, np.full(len(row), index), team, band.intervals[row]]))
                cost = seconds * problem.cost_per_s + team * worker.fixed_cost
                found.append(Offers(zones, cost, seconds, longest_ms[zone, row]))
    return Offers.joined(found)
