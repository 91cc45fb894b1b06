"""Finds every feasible zone's cheapest interval, from the longest intervals down.

Three shortcuts skip work; none can lose a zone's best price.

1. Reach. A zone that fails a rule on average over a day's windows fails it in one of them.
2. Growth. Any part of a feasible zone is feasible with the same crew and interval. So once a zone
   fails at every interval of a band, so do all longer zones from the same station.
3. Settling. A trip covers at most `interval` cycles, so a day needs at least ceil(busy cycles / interval)
   trips, for the busiest station of the zone. Both objectives pay at least each trip's base time. The
   bound only rises as intervals shorten: once one worker meets it, no shorter interval or team is cheaper.
"""

from collections.abc import Sequence

import numpy as np

from solver.model.arrays import Floats, Ints
from solver.model.monitor import Monitor
from solver.model.problem import Problem
from solver.prices.band import Band, bands
from solver.prices.carrier import Carrier
from solver.prices.sums import LineSums
from solver.prices.table import Deliveries, ZonePrices


def price_zones(
    problem: Problem, monitor: Monitor | None = None, longest_of: Sequence[int] | None = None
) -> ZonePrices:
    """Price each zone at its cheapest interval or, given `longest_of`, at the longest of those that works."""
    monitor = monitor or Monitor()
    sums = LineSums(problem)
    carriers = [Carrier(problem, worker) for worker in problem.workers]
    every_band = bands(problem, sums, carriers, longest_of or problem.intervals, monitor)
    pricers = [_Pricer(problem, sums, carrier, longest_of is not None) for carrier in carriers]
    for band, reaches in every_band:
        for pricer, reach in zip(pricers, reaches, strict=True):
            pricer.price(band, reach, monitor)
    crews = {
        (worker, team): table for worker, pricer in enumerate(pricers) for team, table in pricer.deliveries().items()
    }
    return ZonePrices(crews, complete=not monitor.was_stopped)


class _Pricer:
    """The zones of one worker type."""

    def __init__(self, problem: Problem, sums: LineSums, carrier: Carrier, take_longest: bool) -> None:
        self._problem, self._sums, self._carrier = problem, sums, carrier
        self._take_longest = take_longest
        self._shape = len(problem.stations), 1
        self._paid_ms: dict[int, Floats] = {}
        self._interval: dict[int, np.ndarray] = {}
        self._add_team(1)
        self._reached = np.arange(len(problem.stations)) - 1
        # The zones that are not settled yet, ordered by first station and then by last.
        self._first = self._last = self._base_ms = np.zeros(0, np.int64)
        self._busy = np.zeros((len(problem.days), 0), np.int64)

    def _add_team(self, team: int) -> None:
        self._paid_ms[team] = np.full(self._shape, np.inf)
        self._interval[team] = np.zeros(self._shape, np.int32)

    def _reach_out(self, reach: Ints) -> None:
        """Take in the zones that have come within reach."""
        if (reach <= self._reached).all():
            return
        stations = np.arange(len(reach))
        if (wider := int((reach - stations).max()) + 1 - self._shape[1]) > 0:
            self._shape = len(reach), self._shape[1] + wider
            for tables, nothing in ((self._paid_ms, np.inf), (self._interval, 0)):
                for team, table in tables.items():
                    tables[team] = np.hstack([table, np.full((len(table), wider), nothing, table.dtype)])
        members = stations[:, None] + np.arange(self._shape[1])
        first, extra = np.nonzero((members > self._reached[:, None]) & (members <= reach[:, None]))
        members = np.minimum(members, stations[-1])
        busy = np.maximum.accumulate(self._sums.busy_cycles[:, members], axis=2)[:, first, extra]
        order = np.argsort(np.concatenate([self._first, first]), kind="stable")
        self._base_ms = np.concatenate([self._base_ms, self._carrier.base_ms(first, first + extra)])[order]
        self._first = np.concatenate([self._first, first])[order]
        self._last = np.concatenate([self._last, first + extra])[order]
        self._busy = np.hstack([self._busy, busy])[:, order]
        self._reached = np.maximum(self._reached, reach)

    def price(self, band: Band, reach: Ints, monitor: Monitor) -> None:
        self._reach_out(reach)
        self._drop_settled(band.longest)
        waiting = self._last <= reach[self._first]
        if waiting.any():
            waiting &= self._last <= band.last_by_bins(self._carrier).max(axis=1)[self._first]
        first, last = self._first[waiting], self._last[waiting]
        chunk = band.batch
        while len(first):
            # Shortcut 2: try the next few lengths from each station, and go on where all of them work.
            rank = np.arange(len(first)) - first.searchsorted(first)
            now = rank < max(1, chunk // int(np.count_nonzero(rank == 0)), int(rank.max()) // 16)
            failed = np.zeros(self._shape[0], bool)
            first_now, last_now = first[now], last[now]
            for start in range(0, len(first_now), chunk):
                if monitor.should_stop():
                    return
                some = slice(start, start + chunk)
                failed[self._price_chunk(band, first_now[some], last_now[some])] = True
            later = ~now & ~failed[first]
            first, last = first[later], last[later]

    def _drop_settled(self, longest: int) -> None:
        """Shortcut 3."""
        best = self._paid_ms[1][self._first, self._last - self._first]
        unsettled = (
            np.isinf(best) if self._take_longest else best > self._base_ms * 1.0 * -(-self._busy // longest).sum(axis=0)
        )
        self._first, self._last = self._first[unsettled], self._last[unsettled]
        self._busy, self._base_ms = self._busy[:, unsettled], self._base_ms[unsettled]

    def _price_chunk(self, band: Band, first: Ints, last: Ints) -> Ints:
        """Record these zones' prices. Returns the first stations of those that no interval serves."""
        teams, _, paid_ms = band.trips(self._carrier, first, last)
        checked = np.full(teams.shape, not self._problem.any_start)
        while True:
            sizes = [1] if self._problem.max_team == 1 else np.unique(teams[teams > 0]).tolist()
            gains = {team: self._gains(team, first, last, np.where(teams == team, paid_ms, np.inf)) for team in sizes}
            # Trying every start is slow, so only an interval that would be recorded is tried.
            doubtful = [places[:, ~checked[tuple(places)]] for places in gains.values()]
            if not any(places.size for places in doubtful):
                break
            where = tuple(np.hstack(doubtful))
            band.check_any_start(self._carrier, first, last, teams, where)
            checked[where] = True
        for team, (zone, interval) in gains.items():
            ends = first[zone], (last - first)[zone]
            self._paid_ms[team][ends], self._interval[team][ends] = paid_ms[zone, interval], band.intervals[interval]
        failed: Ints = first[~teams.any(axis=1)]
        return failed

    def _gains(self, team: int, first: Ints, last: Ints, paid_ms: Floats) -> Ints:
        """The zones that do better than so far, over their intervals. Those come longest first, which wins a tie."""
        if team not in self._paid_ms:
            self._add_team(team)
        interval = (np.isinf(paid_ms) if self._take_longest else paid_ms).argmin(axis=1)
        offered, held = paid_ms[np.arange(len(first)), interval], self._paid_ms[team][first, last - first]
        better = np.flatnonzero(np.isinf(held) & (offered < held) if self._take_longest else offered < held)
        return np.array([better, interval[better]])

    def deliveries(self) -> dict[int, Deliveries]:
        tables, picking_ms = {}, self._carrier.picking_ms(self._sums).sum(axis=0)
        least = np.full(self._shape, np.inf)
        for team, paid_ms in sorted(self._paid_ms.items()):
            # A larger team is worth listing only where it saves time.
            first, extra = np.nonzero(paid_ms < least)
            np.minimum(least, paid_ms, out=least)
            if len(first):
                table = tables[team] = Deliveries.empty(self._shape[0], int(extra.max()) + 1)
                total_ms = paid_ms[first, extra] + (picking_ms[first + extra + 1] - picking_ms[first])
                table.seconds[first, extra] = total_ms / (1000 * len(self._problem.days))
                table.interval[first, extra] = self._interval[team][first, extra]
        return tables
