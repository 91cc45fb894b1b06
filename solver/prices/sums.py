"""Running sums of the demand, from which any window of any zone is a subtraction.

The days lie end to end along one axis of time, so that a month costs no more calls than a day.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from solver.model.arrays import Counts, Ints, narrowest
from solver.model.parts import Measure
from solver.model.problem import Problem


class Sums:
    """Of one table for each day, with a row for each station or bin."""

    def __init__(self, tables: Sequence[Counts]) -> None:
        self._tables = tables
        self.largest: Ints = np.max([table.max(axis=1) for table in tables], axis=0).astype(np.int64)
        kind = np.int32 if int(self.largest.max(initial=0)) * max(x.shape[1] for x in tables) < 2**31 else np.int64
        self.totals: Ints = np.array([table.sum(axis=1, dtype=kind) for table in tables], np.int64)  # [day, row]
        self.totals_before: Ints = np.zeros((len(tables), len(self.largest) + 1), np.int64)
        np.cumsum(self.totals, axis=1, out=self.totals_before[:, 1:])

    def between(self, first: Ints, last: Ints) -> Ints:
        """[day, zone]."""
        return self.totals_before[:, last + 1] - self.totals_before[:, first]

    @cached_property
    def used(self) -> Counts:
        """[row, t]: what the row uses before t. It may wrap round, but a difference within a day comes out right."""
        kind = narrowest(int(self.totals.max(initial=0)))
        used = np.zeros((len(self.largest), sum(table.shape[1] for table in self._tables) + 1), kind)
        np.concatenate(self._tables, axis=1, out=used[:, 1:], casting="unsafe")
        return np.cumsum(used, axis=1, dtype=kind, out=used)

    @cached_property
    def _before(self) -> dict[object, Counts]:
        return {}

    def before(self, most: int) -> Counts:
        """[row, t]: what the rows before this one use before t. A window's sum up to `most` comes out right."""
        kind = narrowest(most)
        if kind not in self._before:
            before = self._before[kind] = np.zeros((len(self.used) + 1, self.used.shape[1]), kind)
            if kind.itemsize <= self.used.itemsize:
                before[1:] = self.used
            else:
                np.concatenate(self._tables, axis=1, out=before[1:, 1:], casting="unsafe")
                np.cumsum(before, axis=1, dtype=kind, out=before)
            for earlier, row in pairwise(before):  # Far faster than a cumsum down the columns.
                row += earlier
        return self._before[kind]

    def most_in(self, reach: Ints, cycles: Ints | int) -> int:
        """No window of so many cycles holds more, in any zone that goes no further than its first station's reach."""
        largest_before = np.append(0, np.cumsum(self.largest))
        first = np.flatnonzero(reach >= np.arange(len(reach)))
        by_cycles = (largest_before[reach + 1] - largest_before[:-1]) * 1.0 * cycles
        return int(np.minimum(by_cycles[first], self.between(first, reach[first]).max(axis=0)).max(initial=0))


class LineSums:
    def __init__(self, problem: Problem) -> None:
        self._days = days = problem.days
        self.cycles: Ints = np.array([day.cycles for day in days])
        self.day_starts: Ints = np.append(0, np.cumsum(self.cycles))  # Closed by the end of the last.
        self.units = Sums([day.demand for day in days])
        self.bins = Sums([day.bin_demand for day in days]) if problem.has_part_list else self.units
        # [day, station]: the cycles with any demand.
        self.busy_cycles: Ints = np.array([(day.demand > 0).sum(axis=1, dtype=np.int16) for day in days], np.int64)
        self._measured: dict[Measure | int, Sums] = {Measure.UNITS: self.units}

    def of(self, measure: Measure) -> Sums:
        if measure not in self._measured:
            self._measured[measure] = Sums([day.measured(measure) for day in self._days])
        return self._measured[measure]

    def picking(self, pick_ms: int) -> Sums:
        """The parts' own pick times together with a worker's."""
        if pick_ms not in self._measured:
            tables = [day.demand * np.int64(pick_ms) + day.measured(Measure.PICKING) for day in self._days]
            self._measured[pick_ms] = Sums(tables)
        return self._measured[pick_ms]
