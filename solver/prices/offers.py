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
from solver.prices.table import Deliveries, ZonePrices, Zones
from solver.prices.team_limits import LineLimits, TeamLimits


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
        """The offers in these rows."""
        return Offers(self.zones.only(rows), self.cost[rows], self.delivery_s[rows], self.longest_ms[rows])

    @staticmethod
    def joined(parts: Sequence["Offers"]) -> "Offers":
        """Several lists of offers as one."""
        cost, longest_ms = np.zeros(0), np.zeros(0, np.int64)
        return Offers(
            Zones(np.hstack([Zones.of([]).table, *(each.zones.table for each in parts)])),
            np.concatenate([cost, *(each.cost for each in parts)]),
            np.concatenate([cost, *(each.delivery_s for each in parts)]),
            np.concatenate([longest_ms, *(each.longest_ms for each in parts)]),
        )

    def with_a_further_hand(self, problem: Problem) -> "Offers":
        """Those whose team may grow, with the next larger team that keeps every limit: mostly one more worker."""
        most = np.array(
            [min(problem.max_team, problem.max_team if x.available is None else x.available) for x in problem.workers]
        )
        some = self.only(np.flatnonzero(self.zones.team < most[self.zones.worker]))
        teams = teams_within_limits(problem, some.zones, some.zones.team + 1)
        rows = np.flatnonzero((teams > 0) & (teams <= most[some.zones.worker]))
        some, further = some.only(rows), (teams - some.zones.team)[rows]
        some.zones.team[:] += further
        wages = np.array(problem.wages)
        return replace(some, cost=some.cost + further * wages[some.zones.worker])


def teams_within_limits(problem: Problem, zones: Zones, least: Ints) -> Ints:
    """Each zone's smallest team from `least` up that keeps the limits of kanban and of any sequence, or 0.

    A larger team makes a kanban loop longer, so that its cards may no longer do.
    """
    if not LineLimits.apply_to(problem) or not len(zones):
        return least
    line, teams = LineLimits(problem), least.copy()
    for index in np.unique(zones.worker).tolist():
        own = zones.only(rows := np.flatnonzero(zones.worker == index))
        limits = TeamLimits(line, Carrier(problem, problem.workers[index]), int((own.last - own.first).max()) + 1)
        teams[rows] = limits.teams(own.first, own.last, own.interval, least[rows])
    return teams


def with_spare_hands(problem: Problem, prices: ZonePrices, most_team: int, monitor: Monitor) -> ZonePrices:
    """Lists each zone under every larger team that can serve it too, for plans that must employ a given number."""
    if not problem.has_cards.any():
        return prices.with_spare_hands(most_team)
    capped = replace(problem, max_team=most_team)
    rounds = [offers(capped, prices, monitor)]
    while len(rounds[-1]) and not monitor.should_stop():
        rounds.append(rounds[-1].with_a_further_hand(capped))
    listed = Offers.joined(rounds)
    listed = listed.only(np.lexsort((-listed.zones.interval, listed.delivery_s)))
    crews = {}
    for worker, team in set(zip(listed.zones.worker.tolist(), listed.zones.team.tolist(), strict=True)):
        own = listed.only(np.flatnonzero((listed.zones.worker == worker) & (listed.zones.team == team)))
        first, extra = own.zones.first, own.zones.last - own.zones.first
        best = np.unique(first * prices.width + extra, return_index=True)[1]
        table = crews[worker, team] = Deliveries.empty(len(problem.stations), prices.width)
        table.seconds[first[best], extra[best]] = own.delivery_s[best]
        table.interval[first[best], extra[best]] = own.zones.interval[best]
    return ZonePrices(crews, prices.complete and not monitor.was_stopped)


def offers(problem: Problem, prices: ZonePrices, monitor: Monitor, intervals: Sequence[int] = ()) -> Offers:
    """Every interval of every priced zone, each with the smallest team that will do."""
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
                cost = seconds * problem.cost_per_s + team * problem.wages[index]
                found.append(Offers(zones, cost, seconds, longest_ms[zone, row]))
    return Offers.joined(found)
