"""The fullest window of a given length, wherever in a day it starts."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from solver.model.arrays import Counts, Flags, Floats, Ints, narrowest
from solver.model.parts import Measure
from solver.model.problem import Problem
from solver.prices.carrier import Carrier

_CELLS_AT_ONCE = 2**17


def _running(table: Counts, most: int) -> Counts:
    """[row, t]: the row's sum before cycle t."""
    used = np.zeros((len(table), table.shape[1] + 1), narrowest(most))
    np.cumsum(table, axis=1, dtype=used.dtype, out=used[:, 1:])
    return used


def _peaks(used: Counts, length: int) -> Counts:
    """A window that the day's end cuts short lies within a whole one."""
    length = min(length, used.shape[1] - 1)
    return np.asarray((used[:, length:] - used[:, :-length]).max(axis=1))


class SlidingPeaks:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._before: dict[object, list[Counts]] = {}

    @cached_property
    def longest_stay(self) -> Ints:
        """For each station, the most cycles in a row whose parts always fit its bins."""
        problem, endless = self._problem, 2**40
        by_bin = np.full(len(problem.bins), endless)
        for day in problem.days:
            table, rows = day.bin_demand, max(1, _CELLS_AT_ONCE // day.cycles)
            for start in range(0, len(table), rows):
                some = slice(start, start + rows)
                np.minimum(by_bin[some], _longest_fitting(table[some], problem.bins[some], endless), out=by_bin[some])
        by_station = np.full(len(problem.stations), endless)
        np.minimum.at(by_station, problem.bin_stations, by_bin)
        return by_station

    def _along_both(self, key: object, tables: Iterable[Counts]) -> list[Counts]:
        """For each day, [s, t]: what the stations before s use before cycle t."""
        if key not in self._before:
            self._before[key] = []
            for table in tables:
                used = np.zeros((len(table) + 1, table.shape[1] + 1), np.int64)
                np.cumsum(table, axis=1, out=used[1:, 1:])
                for row in range(1, len(used)):  # Far faster than numpy's cumsum down the columns.
                    used[row] += used[row - 1]
                self._before[key].append(used.astype(narrowest(int(used[-1, -1]))))
        return self._before[key]

    def _of_zones(self, days: Sequence[Counts], first: Ints, last: Ints, intervals: Ints) -> Ints:
        peaks = np.zeros(len(first), np.int64)
        for interval in np.unique(intervals).tolist():
            rows = np.flatnonzero(intervals == interval)
            for before in days:
                at_once = max(1, _CELLS_AT_ONCE // before.shape[1])
                for some in (rows[start : start + at_once] for start in range(0, len(rows), at_once)):
                    used = before[last[some] + 1]
                    used -= before[first[some]]
                    peaks[some] = np.maximum(peaks[some], _peaks(used, interval))
        return peaks

    def _measured(self, measure: Measure, first: Ints, last: Ints, intervals: Ints) -> Ints:
        days = self._along_both(measure, [day.measured(measure) for day in self._problem.days])
        return self._of_zones(days, first, last, intervals)

    def trips(self, carrier: Carrier, first: Ints, last: Ints, intervals: Ints) -> tuple[Flags, Floats, Flags]:
        """For each zone: whether every load fits, the longest picking in ms, and whether there is any trip."""
        peaks = {x: self._measured(x, first, last, intervals) for x in {Measure.UNITS, *carrier.limits}}
        fits = np.all([peaks[measure] <= most for measure, most in carrier.limits.items()], axis=0)
        picking_ms = peaks[Measure.UNITS] * float(carrier.pick_ms)
        if carrier.parts_take_picking:
            tables = (x.demand * np.int64(carrier.pick_ms) + x.measured(Measure.PICKING) for x in self._problem.days)
            picking_ms = self._of_zones(self._along_both(carrier.pick_ms, tables), first, last, intervals) * 1.0
        return fits, np.asarray(picking_ms, float), peaks[Measure.UNITS] > 0


def _longest_fitting(table: Counts, sizes: Ints, endless: int) -> Ints:
    """By bisection, for all rows at once."""
    cycles, totals = table.shape[1], table.sum(axis=1, dtype=np.int64)
    used = _running(table, int(totals.max()))
    # So many windows of this length cover the day that one of them must overflow.
    too_long = np.minimum(-(-cycles // np.maximum((totals - 1) // np.maximum(sizes, 1), 1)), cycles)
    fitting = np.minimum(sizes // np.maximum(table.max(axis=1), 1), too_long - 1)
    later = sliding_window_view(np.pad(used, ((0, 0), (0, int(too_long.max()))), "edge"), cycles, axis=1)
    while len(rows := np.flatnonzero((too_long - fitting > 1) & (totals > sizes))):
        middle = (fitting[rows] + too_long[rows]) // 2
        fits = (later[rows, middle] - used[rows, :-1]).max(axis=1) <= sizes[rows]
        fitting[rows[fits]], too_long[rows[~fits]] = middle[fits], middle[~fits]
    return np.where(totals > sizes, fitting, endless)
