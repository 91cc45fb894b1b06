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
from solver.model.parts import Measure
from solver.model.problem import Problem, WorkerType
from solver.prices.band import Band, banded
from solver.prices.carrier import Carrier
from solver.prices.reach import reach_on_average
from solver.prices.sums import DaySums
from solver.prices.table import Deliveries, ZonePrices

# Arrays of this many cells stay in the processor's cache and still outweigh numpy's cost per call.
_CHUNK_CELLS = 2**17
# Narrow bands waste fewer cells; wide ones make fewer calls, which is what counts on a small line.
_NARROW_BANDS, _WIDE_BANDS, _SMALL_LINE_CELLS = 1.3, 1.9, 100_000


def price_zones(
    problem: Problem, monitor: Monitor | None = None, longest_of: Sequence[int] | None = None
) -> ZonePrices:
    """Price each zone at its cheapest interval or, given `longest_of`, at the longest of those that works."""
    monitor = monitor or Monitor()
    days = [DaySums(day) for day in problem.days]
    small = sum(day.demand.size for day in problem.days) <= _SMALL_LINE_CELLS
    runs = list(banded(longest_of or problem.intervals, _WIDE_BANDS if small else _NARROW_BANDS))
    pricers = [_Pricer(problem, days, worker, runs, longest_of is not None) for worker in problem.workers]
    reach = np.max([pricer.reach for pricer in pricers], axis=0)
    in_reach = (reach >= np.arange(len(problem.stations))).any(axis=1)
    for step, intervals in enumerate(runs):
        band = Band(problem, days, intervals, reach[step])
        for pricer in pricers if in_reach[step] else ():
            pricer.price(band, step, monitor)
        if monitor.was_stopped:
            break
        monitor.advance((step + 1) / len(runs))
    crews = {
        (worker, team): table for worker, pricer in enumerate(pricers) for team, table in pricer.deliveries().items()
    }
    return ZonePrices(crews, complete=not monitor.was_stopped)


class _Pricer:
    """The zones of one worker type."""

    def __init__(
        self, problem: Problem, days: list[DaySums], worker: WorkerType, runs: list[Ints], take_longest: bool
    ) -> None:
        self._problem = problem
        self._days = days
        self._carrier = Carrier(problem, worker)
        self._take_longest = take_longest
        self.reach = reach_on_average(problem, days, self._carrier, runs)
        stations = np.arange(len(problem.stations))
        lengths = self.reach.max(axis=0) - stations + 1
        self._shape = (len(stations), max(1, int(lengths.max())))
        self._paid_ms: dict[int, Floats] = {}
        self._interval: dict[int, np.ndarray] = {}
        self._add_team(1)
        # The zones that are not settled yet, ordered by first station and then by last.
        self._first, extra = np.nonzero(np.arange(self._shape[1]) < lengths[:, None])
        self._last = self._first + extra
        self._base_ms = self._carrier.base_ms(self._first, self._last)
        members = np.minimum(stations[:, None] + np.arange(self._shape[1]), stations[-1])
        self._busy = np.array(
            [np.maximum.accumulate(day.busy_cycles[members], axis=1)[self._first, extra] for day in days]
        )

    def _add_team(self, team: int) -> None:
        self._paid_ms[team] = np.full(self._shape, np.inf)
        self._interval[team] = np.zeros(self._shape, np.int32)

    def price(self, band: Band, step: int, monitor: Monitor) -> None:
        self._drop_settled(band.longest)
        waiting = self._last <= self.reach[step][self._first]
        if waiting.any():
            waiting &= self._last <= band.last_by_bins(self._carrier).max(axis=0)[self._first]
        first, last = self._first[waiting], self._last[waiting]
        chunk = max(1, _CHUNK_CELLS // band.cells)
        while len(first):
            # Shortcut 2: try the next few lengths from each station, and go on where all of them work.
            rank = np.arange(len(first)) - first.searchsorted(first)
            now = rank < max(1, chunk // np.count_nonzero(rank == 0), rank.max() // 16)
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
        problem = self._problem
        feasible, longest_ms, paid_ms = band.trips(self._carrier, first, last)
        feasible &= last <= band.last_by_bins(self._carrier)[:, first]
        longest_us = longest_ms * 1000
        allowed_us = self._carrier.allowance_us * band.intervals[:, None]
        if problem.max_team == 1:
            feasible &= longest_us <= allowed_us
            self._record(1, band, first, last, np.where(feasible, paid_ms, np.inf))
        else:
            teams = np.maximum(1, -(-longest_us // allowed_us))
            feasible &= teams <= problem.max_team
            for team in sorted(set(teams[feasible].tolist())):
                self._record(team, band, first, last, np.where(feasible & (teams == team), paid_ms, np.inf))
        failed: Ints = first[~feasible.any(axis=0)]
        return failed

    def _record(self, team: int, band: Band, first: Ints, last: Ints, paid_ms: Floats) -> None:
        """Intervals come longest first and only a strict gain counts, so the longest wins a tie."""
        if team not in self._paid_ms:
            self._add_team(team)
        row = (np.isinf(paid_ms) if self._take_longest else paid_ms).argmin(axis=0)
        offered = paid_ms[row, np.arange(len(first))]
        held = self._paid_ms[team][first, last - first]
        better = np.isinf(held) & (offered < held) if self._take_longest else offered < held
        where = first[better], (last - first)[better]
        self._paid_ms[team][where] = offered[better]
        self._interval[team][where] = band.intervals[row[better]]

    def deliveries(self) -> dict[int, Deliveries]:
        carrier = self._carrier
        picking_before = np.sum([day.units.totals_before for day in self._days], axis=0) * float(carrier.pick_ms)
        if carrier.parts_take_picking:
            picking_before += np.sum([day.of(Measure.PICKING).totals_before for day in self._days], axis=0)
        tables = {}
        least = np.full(self._shape, np.inf)
        for team, paid_ms in sorted(self._paid_ms.items()):
            # A larger team is worth listing only where it saves time.
            first, extra = np.nonzero(paid_ms < least)
            np.minimum(least, paid_ms, out=least)
            if len(first):
                table = tables[team] = Deliveries.empty(self._shape[0], int(extra.max()) + 1)
                total_ms = paid_ms[first, extra] + (picking_before[first + extra + 1] - picking_before[first])
                table.seconds[first, extra] = total_ms / (1000 * len(self._days))
                table.interval[first, extra] = self._interval[team][first, extra]
        return tables
