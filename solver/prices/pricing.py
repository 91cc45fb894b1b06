"""Finds every feasible zone's cheapest interval, from the longest intervals down.

Three shortcuts skip work; none can lose a zone's best price.

1. Reach. A zone that fails a rule on average over a day's windows fails it in one of them.
2. Growth. Any part of a feasible zone is feasible with the same crew and interval. So once a zone
   fails at every interval of a band, so do all longer zones from the same station.
3. Settling. A trip covers at most `interval` cycles, so a day needs at least ceil(busy cycles / interval)
   trips, for any stations of the zone together. Both objectives pay at least each trip's base time. The
   bound only rises as intervals shorten: once one worker meets it, no shorter interval or team is cheaper.
"""

from collections.abc import Sequence

import numpy as np

from solver.model.arrays import Counts, Floats, Ints
from solver.model.monitor import Monitor
from solver.model.problem import Problem
from solver.prices.band import Band, Bands
from solver.prices.carrier import Carrier
from solver.prices.sums import LineSums, working_bytes
from solver.prices.table import Deliveries, ZonePrices

# A line whose running sums would take more memory is priced in stretches.
_WORKING_BYTES = 110_000_000
_SHORTEST_STRETCH = 8
_TOGETHER = 4  # So many stations are seldom all idle, so more would hardly sharpen shortcut 3.


def price_zones(
    problem: Problem,
    monitor: Monitor | None = None,
    longest_of: Sequence[int] | None = None,
    touching: range | None = None,
) -> ZonePrices:
    """Price each zone at its cheapest interval or, given `longest_of`, at the longest of those that works.

    With `touching`, only the zones that hold one of those stations are priced.
    """
    monitor = monitor or Monitor()
    at_once = int(_WORKING_BYTES / working_bytes(problem) * len(problem.stations))
    if touching is None and at_once < len(problem.stations):
        return _stretch_by_stretch(problem, monitor, longest_of, max(at_once, _SHORTEST_STRETCH))
    return _all_at_once(problem, monitor, longest_of, touching)


def _stretch_by_stretch(
    problem: Problem, monitor: Monitor, longest_of: Sequence[int] | None, at_once: int
) -> ZonePrices:
    """Where no zone from a station gets to the end of its stretch, no longer one is feasible (shortcut 2)."""
    count, first, prices = len(problem.stations), 0, ZonePrices({}, complete=True)
    while first < count and not monitor.should_stop():
        monitor.advance(first / count)
        size = min(at_once, count - first)
        found = _all_at_once(problem.stretch(first, first + size - 1), monitor.quiet(), longest_of, None)
        prices = prices.with_rows(range(first, first + size), first, found, count)
        is_cut_short = np.arange(size) + found.lengths(size) == size
        done = int(is_cut_short.argmax()) if is_cut_short.any() and first + size < count else size
        first += done
        if 3 * done < size:
            at_once *= 2
    return ZonePrices(prices.crews, complete=prices.complete and not monitor.was_stopped)


def _all_at_once(
    problem: Problem, monitor: Monitor, longest_of: Sequence[int] | None, touching: range | None
) -> ZonePrices:
    sums = LineSums(problem)
    carriers = [Carrier(problem, worker) for worker in problem.workers]
    every_band = Bands(problem, sums, carriers, longest_of or problem.intervals, monitor)
    furthest = zip(carriers, every_band.reaches.max(axis=1), strict=True)
    pricers = [_Pricer(problem, sums, carrier, reach, longest_of is not None) for carrier, reach in furthest]
    if touching is not None:
        for pricer in pricers:
            pricer.keep_to(touching)
    for band, reaches in every_band:
        for pricer, reach in zip(pricers, reaches, strict=True):
            pricer.price(band, reach, monitor)
    crews = {
        (worker, team): table for worker, pricer in enumerate(pricers) for team, table in pricer.deliveries().items()
    }
    return ZonePrices(crews, complete=not monitor.was_stopped)


class _Pricer:
    """The zones of one worker type."""

    def __init__(self, problem: Problem, sums: LineSums, carrier: Carrier, reach: Ints, take_longest: bool) -> None:
        self._problem, self._sums, self._carrier = problem, sums, carrier
        self._take_longest = take_longest
        stations = np.arange(len(reach))
        self._shape = len(reach), max(1, int((reach - stations).max()) + 1)
        self._paid_ms: dict[int, Floats] = {}
        self._interval: dict[int, np.ndarray] = {}
        self._ceiling = np.zeros(self._shape, np.int32)
        self._add_team(1)
        self._members: Counts = np.add.outer(stations, np.arange(self._shape[1]), dtype=np.int16, casting="unsafe")
        self._is_unsettled = self._members <= reach[:, None]
        # [zone, day]: the busy cycles of its busiest few stations in a row.
        busy = sums.busy_cycles(_TOGETHER).take(self._members - (_TOGETHER - 1), axis=0, mode="clip")
        for extra in range(min(_TOGETHER - 1, self._shape[1])):
            busy[:, extra] = sums.busy_cycles(extra + 1)
        self._busy = np.maximum.accumulate(busy, axis=1, out=busy).reshape(self._members.size, -1)

    def keep_to(self, stations: range) -> None:
        self._is_unsettled &= self._members >= stations.start
        self._is_unsettled[stations.stop :] = False

    def _add_team(self, team: int) -> None:
        self._paid_ms[team] = np.full(self._shape, np.inf)
        self._interval[team] = np.zeros(self._shape, np.int32)

    def _waiting(self, band: Band, reach: Ints) -> tuple[Ints, Ints]:
        """The zones that this band may improve, ordered by first station and then by last."""
        places = (self._is_unsettled & (self._members <= reach[:, None])).ravel().nonzero()[0]
        if not len(places):
            return places, places
        first, last = places // self._shape[1], self._members.take(places).astype(np.int64)
        is_open = np.isinf(best := self._paid_ms[1].take(places))
        if not self._take_longest:  # Shortcut 3.
            priced = (~is_open).nonzero()[0]
            trips = -(-self._busy.take(places[priced], axis=0) // np.int32(band.longest)).sum(axis=1)
            is_open[priced] = best[priced] > self._carrier.base_ms(first[priced], last[priced]) * 1.0 * trips
        self._is_unsettled.put(places, is_open)
        if is_open.any():
            is_open &= last <= band.furthest_by_bins(self._carrier)[first]
        return first[is_open], last[is_open]

    def price(self, band: Band, reach: Ints, monitor: Monitor) -> None:
        first, last = self._waiting(band, reach)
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

    def _price_chunk(self, band: Band, first: Ints, last: Ints) -> Ints:
        """Record these zones' prices. Returns the first stations of those that no interval serves."""
        teams, _, paid_ms = band.trips(self._carrier, first, last)
        checked = np.full(teams.shape, not band.checks_any_start)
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
        longest, ends = (teams > 0).argmax(axis=1), (first, last - first)
        is_served = teams[np.arange(len(teams)), longest] > 0
        self._ceiling[ends] = np.maximum(self._ceiling[ends], band.intervals[longest] * is_served)
        failed: Ints = first[~is_served]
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
                table.ceiling[first, extra] = self._ceiling[first, extra]
        return tables
