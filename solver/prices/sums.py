"""Running sums of one day's demand, from which any window of any zone is a subtraction."""

from functools import cached_property

import numpy as np

from solver.model.arrays import Counts, Ints, narrowest
from solver.model.days import Day
from solver.model.parts import Measure

_BLOCK_CELLS = 2**14


def _running(table: Counts, most: int) -> Counts:
    """[t, row]: the row's sum before cycle t.

    Time runs down the rows, so that picking windows copies whole rows and comparing them is vectorised.
    """
    count, cycles = table.shape
    used = np.zeros((cycles + 1, count), narrowest(most))
    rows = max(32, _BLOCK_CELLS // cycles)
    for start in range(0, count, rows):
        used[1:, start : start + rows] = table[start : start + rows].cumsum(axis=1, dtype=used.dtype).T
    return used


class Sums:
    """Of one measure, by station."""

    def __init__(self, table: Counts) -> None:
        self.totals: Ints = table.sum(axis=1, dtype=np.int64)
        self.totals_before: Ints = np.concatenate(([0], np.cumsum(self.totals)))
        self._table = table

    def between(self, first: Ints, last: Ints) -> Ints:
        """Each zone's whole day."""
        return self.totals_before[last + 1] - self.totals_before[first]

    @cached_property
    def used(self) -> Counts:
        return _running(self._table, int(self.totals.max(initial=0)))


class DaySums:
    def __init__(self, day: Day) -> None:
        self.cycles = day.cycles
        self.units = Sums(day.demand)
        self.bins = Sums(day.bin_demand) if day.use else self.units
        self.busy_cycles: Ints = (day.demand > 0).sum(axis=1, dtype=np.int32).astype(np.int64)
        self._day = day
        self._measured = {Measure.UNITS: self.units}

    def of(self, measure: Measure) -> Sums:
        if measure not in self._measured:
            self._measured[measure] = Sums(self._day.measured(measure))
        return self._measured[measure]
