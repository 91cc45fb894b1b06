"""Zone prices after days were added, mostly from those days alone.

Further days only take intervals away, and add to each one's time. So a zone keeps its interval if that still works, and
if on the further days no interval up to the zone's ceiling is cheaper. The other zones are priced again on all days.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solver.model.arrays import Flags, Floats
from solver.model.monitor import Monitor
from solver.model.problem import Problem
from solver.prices.band import Band, Bands
from solver.prices.carrier import Carrier
from solver.prices.offers import teams_within_limits
from solver.prices.pricing import price_zones
from solver.prices.sums import LineSums
from solver.prices.table import Deliveries, ZonePrices, Zones


class _Listed:
    """One crew's listed zones. On the further days, `own_ms` is paid at their own interval and `least_ms` at best."""

    def __init__(self, worker: int, team: int, table: Deliveries) -> None:
        first, extra = self.places = np.nonzero(table.interval)
        crew = np.full(len(first), worker), np.full(len(first), team)
        self.zones = Zones(np.array([first, first + extra, *crew, table.interval[first, extra]]))
        self._ceiling = table.ceiling[first, extra]
        self.own_ms: Floats = np.full(len(first), np.inf)
        self.least_ms: Floats = self.own_ms.copy()

    def try_out(self, band: Band, carrier: Carrier, reach: np.ndarray) -> None:
        furthest = np.minimum(reach, band.furthest_by_bins(carrier))[self.zones.first]
        wanted = np.flatnonzero((self.zones.last <= furthest) & (self._ceiling >= band.intervals[-1]))
        for rows in (wanted[start : start + band.batch] for start in range(0, len(wanted), band.batch)):
            zones = self.zones.only(rows)
            teams, _, paid_ms = band.trips(carrier, zones.first, zones.last)
            is_own = band.intervals == zones.interval[:, None]
            band.check_any_start(carrier, zones.first, zones.last, teams, np.nonzero(is_own & (teams > 0)))
            paid_ms[(teams == 0) | (band.intervals > self._ceiling[rows, None])] = np.inf
            self.least_ms[rows] = np.minimum(self.least_ms[rows], paid_ms.min(axis=1))
            zone, interval = np.nonzero(is_own & (teams <= zones.team[:, None]))
            self.own_ms[rows[zone]] = paid_ms[zone, interval]


def with_further_days(old: ZonePrices, problem: Problem, known: int, monitor: Monitor) -> ZonePrices:
    """The problem's prices, given those for its first `known` days. It must allow the same intervals as those did."""
    further, count = replace(problem, days=problem.days[known:]), len(problem.stations)
    sums, carriers = LineSums(further), [Carrier(further, worker) for worker in problem.workers]
    listed = {crew: _Listed(*crew, table) for crew, table in old.crews.items()}
    ceiling = max((int(table.ceiling.max()) for table in old.crews.values()), default=0)
    intervals = [interval for interval in problem.intervals if interval <= ceiling]
    if not intervals:
        return old
    for band, reaches in Bands(further, sums, carriers, intervals, monitor.quiet()):
        for (worker, _), each in listed.items():
            each.try_out(band, carriers[worker], reaches[worker])
    crews, is_open = {}, np.zeros((count, old.width), bool)
    for crew, each in listed.items():
        zones, before = each.zones, old.crews[crew]
        can_be_served = np.isfinite(each.least_ms)
        stays = can_be_served & (each.own_ms <= each.least_ms)
        stays &= teams_within_limits(problem, zones, zones.team) == zones.team
        is_open[each.places] |= can_be_served & ~stays
        kept, picking_ms = zones.only(np.flatnonzero(stays)), carriers[crew[0]].picking_ms(sums).sum(axis=0)
        places = kept.first, kept.last - kept.first
        further_ms = each.own_ms[stays] + picking_ms[kept.last + 1] - picking_ms[kept.first]
        table = crews[crew] = Deliveries.empty(*before.seconds.shape)
        table.seconds[places] = (before.seconds[places] * known + further_ms / 1000) / len(problem.days)
        table.interval[places], table.ceiling[places] = kept.interval, before.ceiling[places]
    prices = ZonePrices(crews, complete=True)
    for first, last in _stretches(is_open):
        fresh = price_zones(problem.stretch(first, last), monitor.quiet())
        prices = prices.with_rows(range(first, last + 1), first, fresh, count, within=last)
    return ZonePrices(prices.crews, complete=not monitor.was_stopped)


def _stretches(is_open: Flags) -> Iterator[tuple[int, int]]:
    """The first and the last station of each run of overlapping zones."""
    first, extra = np.nonzero(is_open)
    reached = np.maximum.accumulate(first + extra)
    begins = np.flatnonzero(first > np.append(-1, reached)[:-1])
    return zip(first[begins].tolist(), reached[np.append(begins, len(first))[1:] - 1].tolist(), strict=True)
