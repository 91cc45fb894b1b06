"""The chance that a bin overflows, summed over a random day's windows."""

import numpy as np

from solver.model.arrays import Floats, Ints
from solver.model.problem import Problem
from solver.reserve.random_days import VehiclePool
from solver.reserve.tails import NEGLIGIBLE, Sums, Terms, bernstein, exact_tails

_MOST_STEPS = 2**15
_CELLS_AT_ONCE = 2**20


class BinRisks:
    """Each bin is counted in pieces of one pack. That is exact for a family of loose pieces or of one boxed part.

    In any other family all are scaled up to the largest pack, and each further boxed part may open one more box.
    One of these deals either with the kanban bins or with the others. A kanban bin is counted in single pieces, against
    what its cards stand for, and the leads that it is given include its team's turn.
    """

    def __init__(self, problem: Problem, pool: VehiclePool, with_cards: bool = False) -> None:
        self._pool, self._problem = pool, problem
        self._is_own = (problem.card_packs > 0) == with_cards
        self._item_packs = packs = np.ones_like(pool.packs) if with_cards else pool.packs
        taken = pool.pieces.any(axis=1)
        self._packs = np.ones(len(problem.bins), np.int64)
        np.maximum.at(self._packs, pool.item_bins[taken], packs[taken])
        boxed = np.bincount(pool.item_bins[taken & (packs > 1)], minlength=len(problem.bins))
        self._sizes = problem.bins * problem.card_packs if with_cards else problem.bins - np.maximum(boxed - 1, 0)
        # [bin, n] and [station, n]: the chance that n vehicles in a row overflow. Filled up to `_known` as needed.
        self._by_bin, self._by_station = np.zeros((len(problem.bins), 1)), np.zeros((len(problem.stations), 1))
        self._known = np.zeros(len(problem.stations), np.int64)

    def _pieces(self, bins: Ints) -> Ints:
        """[bin, known vehicle]."""
        pool = self._pool
        items = np.flatnonzero(np.isin(pool.item_bins, bins))
        scaled = pool.pieces[items] * self._packs[pool.item_bins[items], None]
        if self._item_packs[items].max() > 1:
            scaled = -(-scaled // self._item_packs[items, None])
        return (
            scaled
            if len(scaled) == len(bins)
            else np.add.reduceat(scaled, pool.item_bins[items].searchsorted(bins), axis=0)
        )

    def _chances(self, bins: Ints, which: Ints, vehicles: Ints) -> Floats:
        """That so many vehicles in a row take more than bin `which` of these holds."""
        pieces, chances = Terms(self._pieces(bins)), np.zeros(len(which))
        packs, sizes, sums = self._packs[bins][which], self._sizes[bins][which], Sums(which[:, None], vehicles[:, None])
        rows = np.flatnonzero(sums.total(pieces.highs) > sizes * packs)
        chances[rows] = np.maximum(bernstein(pieces, sums.only(rows), (sizes * packs)[rows]), NEGLIGIBLE)
        steps = np.maximum(np.gcd.reduce(pieces.values, axis=1), 1)[which]
        rows = np.flatnonzero((chances > NEGLIGIBLE) & (sums.total(pieces.highs - pieces.lows) / steps < _MOST_STEPS))
        chances[rows] = exact_tails(pieces, sums.only(rows), sizes[rows], steps[rows], packs[rows])
        return chances

    def _fill(self, stations: Ints, vehicles: Ints) -> None:
        wanted, owners = self._known.copy(), self._problem.bin_stations
        np.maximum.at(wanted, stations, np.minimum(vehicles, self._pool.count))
        if (wanted == self._known).all():
            return
        wider = ((0, 0), (0, int(wanted.max()) + 1 - self._by_bin.shape[1]))
        self._by_bin, self._by_station = np.pad(self._by_bin, wider), np.pad(self._by_station, wider)
        lengths, at_once = np.arange(self._by_bin.shape[1]), max(1, _CELLS_AT_ONCE // self._pool.pieces.shape[1])
        needy = np.flatnonzero((wanted > self._known)[owners] & self._is_own)
        for bins in (needy[start : start + at_once] for start in range(0, len(needy), at_once)):
            some = owners[bins]
            which, counts = np.nonzero((lengths > self._known[some, None]) & (lengths <= wanted[some, None]))
            self._by_bin[bins[which], counts] = chances = self._chances(bins, which, counts)
            np.add.at(self._by_station, (some[which], counts), chances)
        self._known = wanted

    def _over_the_day(self, table: Floats, rows: Ints, stations: Ints, leads: Ints, interval: int) -> Floats:
        count, shifts = self._pool.count, self._pool.shifts[stations, None]
        if full := int(self._pool.full_windows(np.array(interval))):
            return np.asarray(full * table[rows, np.minimum(interval + leads, count)])
        # The first vehicle of each window that brings something here.
        firsts = -(shifts % interval) + interval * np.arange(-(-count // interval) + 1)
        vehicles = (np.minimum(firsts + interval, count) - np.maximum(firsts - leads[:, None], 0)) * (firsts < count)
        return np.asarray(table[rows[:, None], vehicles].sum(axis=1))

    def of_bins(self, bins: Ints, leads: Ints, interval: int) -> Floats:
        """The chance that each of these bins overflows, summed over a random day's windows."""
        stations = self._problem.bin_stations[bins]
        self._fill(stations, interval + leads)
        return self._over_the_day(self._by_bin, bins, stations, leads, interval)

    def of_stations(self, stations: Ints, leads: Ints, intervals: Ints) -> Floats:
        """All of each station's bins together."""
        count = self._pool.count
        leads = np.minimum(leads, count)
        self._fill(stations, intervals + leads)
        table = self._by_station
        keys, places = np.unique((intervals * (count + 1) + leads) * len(table) + stations, return_inverse=True)
        rest, stations = np.divmod(keys, len(table))
        intervals, leads = np.divmod(rest, count + 1)
        chances = np.zeros(len(keys))
        for interval in sorted(set(intervals.tolist())):
            alike = intervals == interval
            chances[alike] = self._over_the_day(table, stations[alike], stations[alike], leads[alike], interval)
        return chances[places]
