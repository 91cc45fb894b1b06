"""Running sums of one day's demand, from which any window of any zone is a subtraction."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.model.problem import Demand, Ints

Counts = NDArray[np.signedinteger]

_BLOCK_CELLS = 2**14


class DaySums:
    def __init__(self, demand: Demand) -> None:
        self.cycles = int(demand.shape[1])
        self.totals: Ints = demand.sum(axis=1, dtype=np.int64)
        self.totals_before: Ints = np.concatenate(([0], np.cumsum(self.totals)))
        self.busy_cycles: Ints = (demand > 0).sum(axis=1, dtype=np.int32).astype(np.int64)
        self._demand = demand

    @cached_property
    def used(self) -> Counts:
        """[t, s]: what station s uses before cycle t.

        Time runs down the rows, so that picking windows copies whole rows and comparing them is vectorised.
        """
        count = len(self._demand)
        kind = np.min_scalar_type(-max(int(self.totals.max()), 2**8) - 1)
        used = np.zeros((self.cycles + 1, count), kind)
        rows = max(32, _BLOCK_CELLS // self.cycles)
        for start in range(0, count, rows):
            used[1:, start : start + rows] = self._demand[start : start + rows].cumsum(axis=1, dtype=kind).T
        return used
