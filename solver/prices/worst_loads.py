"""The worst load and the worst bin stock of so many cycles, in any sequence, for many zones at once."""

from functools import cached_property

import numpy as np

from solver.model.arrays import Floats, Ints
from solver.model.consumption import unit_measures
from solver.model.mosts import most_at
from solver.model.parts import Measure
from solver.model.problem import Problem

ENDLESS = 2**40
ROWS = {measure: row for row, measure in enumerate(Measure)}


class WorstLoads:
    """Loads are whole numbers held as floats, which are exact as far as any limit goes and cannot overflow."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        mosts = [most_at(problem, station) for station in range(len(problem.stations))]
        self._loose: Ints = np.hstack([most.loose for most in mosts])
        boxed = [
            (problem.bin_starts[station] + item.bin, item, pieces)
            for station, (most, parts) in enumerate(zip(mosts, problem.station_parts, strict=True))
            for item, pieces in zip(parts.items, most.boxed.tolist(), strict=True)
            if pieces
        ]
        self._box_bins = np.array([index for index, _, _ in boxed], np.int64)
        self._box_packs = np.array([item.pack for _, item, _ in boxed], np.int64)
        self._box_mosts = np.array([pieces for _, _, pieces in boxed], np.int64)
        self._box_measures = unit_measures([item for _, item, _ in boxed])
        self._box_starts = self._box_bins.searchsorted(problem.bin_starts)
        self._loose_before = _before(self._loose.astype(float))[:, problem.bin_starts]
        self._known: dict[int, Floats] = {}

    def before(self, cycles: int) -> Floats:
        """[measure, s]: the worst load of so many cycles for the stations before s."""
        if cycles not in self._known:
            boxes = -(-cycles * self._box_mosts // self._box_packs)
            self._known[cycles] = cycles * self._loose_before + _before(self._box_measures * boxes)[:, self._box_starts]
        return self._known[cycles]

    def by_bin(self, cycles: int) -> Floats:
        """[measure, bin]: the worst load of so many cycles."""
        boxed = self._box_measures * -(-cycles * self._box_mosts // self._box_packs)
        by_bin = [np.bincount(self._box_bins, row, self._loose.shape[1]) for row in boxed]
        return np.asarray(float(cycles) * self._loose + by_bin)

    def of_zones(self, first: Ints, last: Ints, cycles: Ints) -> Floats:
        """[measure, ...], for arrays that broadcast together."""
        distinct = np.unique(cycles)
        tables = np.stack([self.before(each) for each in distinct.tolist()], axis=1)
        places = distinct.searchsorted(cycles)
        return np.asarray(tables[:, places, last + 1] - tables[:, places, first])

    @cached_property
    def longest_stays(self) -> Ints:
        """For each bin, the most cycles in a row whose worst need it holds."""
        sizes, loose = self._problem.bins, self._loose[ROWS[Measure.UNITS]]
        # Each kind of part by itself sets a ceiling. Bisection settles the bins that hold several.
        high = np.where(loose > 0, sizes // np.maximum(loose, 1), ENDLESS)
        np.minimum.at(high, self._box_bins, sizes[self._box_bins] * self._box_packs // self._box_mosts)
        kinds = np.bincount(self._box_bins, minlength=len(sizes)) + (loose > 0)
        low = np.where(kinds > 1, 0, high)
        while (low < high).any():
            middle = (low + high + 1) // 2
            boxes = -(-middle[self._box_bins] * self._box_mosts // self._box_packs)
            holds = middle * loose + np.bincount(self._box_bins, boxes, len(sizes)) <= sizes
            low, high = np.where(holds, middle, low), np.where(holds, high, middle - 1)
        return low


def _before(table: Floats) -> Floats:
    running = np.zeros((len(table), table.shape[1] + 1))
    np.cumsum(table, axis=1, out=running[:, 1:])
    return running
