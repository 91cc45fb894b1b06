"""The fullest window of a given length, wherever in a day it starts."""

from collections.abc import Callable
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import as_strided

from solver.model.arrays import Counts, Ints
from solver.model.monitor import Monitor
from solver.model.parts import Measure
from solver.model.problem import Problem
from solver.prices.carrier import Carrier
from solver.prices.sums import LineSums, Sums
from solver.prices.worst_loads import ENDLESS

_CELLS_AT_ONCE = 2**18
_GUESSES = 4


def _longest_fitting(peaks: Callable[[Ints, Ints], Ints], most: Ints, fitting: Ints, longest: Ints) -> Ints:
    """For each row, the longest window up to `longest` whose peak is at most `most`. `fitting` is known to do.

    A peak grows about in step with the length, which makes a better guess than bisection, at least at first.
    """
    fitting, longest, guess, tries = np.minimum(fitting, longest), longest.copy(), longest.copy(), 0
    while len(rows := np.flatnonzero(fitting < longest)):
        found = peaks(rows, lengths := guess[rows])
        fits, tries = found <= most[rows], tries + 1
        fitting[rows[fits]], longest[rows[~fits]] = lengths[fits], lengths[~fits] - 1
        in_step = (lengths * (most[rows] + 0.5) / np.maximum(found, 0.5)).clip(0, ENDLESS).astype(np.int64)
        guess[rows] = in_step if tries < _GUESSES else (fitting[rows] + longest[rows] + 1) // 2
        np.clip(guess, fitting + 1, longest, out=guess)
    return fitting


class SlidingPeaks:
    """The largest loads and stocks of the planning days, over windows that may start in any cycle."""

    def __init__(self, problem: Problem, sums: LineSums) -> None:
        self._problem, self._sums = problem, sums

    def _peaks(self, running: Callable[[slice, slice], Counts], lengths: Ints) -> Ints:
        """`running` gives some rows of a table of running sums, over a stretch of time."""
        peaks, edges = np.zeros(len(lengths), np.int64), self._sums.day_starts.tolist()
        for begin, end in pairwise(edges):
            cycles = end - begin
            within, at_once = np.minimum(lengths, cycles), max(1, _CELLS_AT_ONCE // cycles)
            for rows in (slice(start, start + at_once) for start in range(0, len(lengths), at_once)):
                used, longest = running(rows, slice(begin, end + 1)), int(within[rows].max())
                padded = np.empty((len(used), cycles + longest), used.dtype)
                padded[:, : cycles + 1], padded[:, cycles + 1 :] = used, used[:, -1:]
                later = as_strided(padded, (len(used), longest + 1, cycles), (*padded.strides, padded.strides[1]))
                loads = later[np.arange(len(used)), within[rows]]
                loads -= used[:, :-1]
                np.maximum(peaks[rows], loads.max(axis=1), out=peaks[rows])
        return peaks

    def of_zones(self, before: Counts, first: Ints, last: Ints, lengths: Ints) -> Ints:
        """Each zone's largest load over its length of cycles. `before` is from `Sums.before`."""

        def running(rows: slice, time: slice) -> Counts:
            used = before[last[rows] + 1, time]
            used -= before[first[rows], time]
            return used

        return self._peaks(running, lengths)

    def _on_average(self, totals: Ints, most: Ints) -> Ints:
        """So few windows of any longer length cover some day that one of them must hold more than `most`."""
        windows = np.maximum((totals - 1) // np.maximum(most, 1), 1)
        return np.asarray(np.where(totals > most, -(-self._sums.cycles[:, None] // windows) - 1, ENDLESS).min(axis=0))

    @cached_property
    def longest_stay(self) -> Ints:
        """For each station, the most cycles in a row whose parts always fit its bins."""
        stocks, sums = self._sums.stocks, self._sums.stocks.sums
        bins = np.flatnonzero(sums.totals.max(axis=0) > stocks.sizes)
        sizes, totals = stocks.sizes[bins], sums.totals[:, bins]
        longest = self._on_average(totals, sizes)

        def peaks(rows: Ints, lengths: Ints) -> Ints:
            return self._peaks(lambda some, time: sums.used[bins[rows[some]], time], lengths)

        stay = np.full(len(self._problem.stations), ENDLESS)
        np.minimum.at(stay, stocks.stations[bins], _longest_fitting(peaks, sizes, sizes // sums.largest[bins], longest))
        return stay

    def longest_intervals(self, carrier: Carrier, reach: Ints, monitor: Monitor) -> Ints:
        """[first, extra]: the longest interval at which the zone's bins and cart hold from any start, or 0."""
        stations, day = np.arange(len(reach)), self._problem.longest_day
        longest = np.zeros((len(reach), max(1, int((reach - stations).max()) + 1)), np.int64)
        last = np.minimum(stations[:, None] + np.arange(longest.shape[1]), stations[-1])
        # [station, extra]: by that station's bins alone, in a zone that ends so much further on.
        by_bins = self.longest_stay[:, None] - carrier.leads(stations[:, None], last)
        tables = {x: self._sums.of(x).before(self._sums.of(x).most_in(reach, day)) for x in carrier.limits}
        for extra in range(longest.shape[1]):
            if monitor.should_stop():
                break
            first = np.flatnonzero(stations + extra <= reach)
            # Any part of a feasible zone is feasible.
            lengths = (
                np.minimum(longest[first, extra - 1], longest[first + 1, extra - 1]) if extra else first * 0 + ENDLESS
            )
            lengths = np.minimum(lengths, by_bins[first, extra]).clip(0)
            for measure, most in carrier.limits.items():
                lengths = self._within_cart(
                    self._sums.of(measure), tables[measure], most, first, first + extra, lengths
                )
            longest[first, extra] = lengths
        return longest

    def _within_cart(self, sums: Sums, before: Counts, most: int, first: Ints, last: Ints, lengths: Ints) -> Ints:
        totals = sums.between(first, last)
        over = np.flatnonzero(totals.max(axis=0) > most)
        first, last, largest_before = first[over], last[over], np.append(0, np.cumsum(sums.largest))
        lengths[over] = _longest_fitting(
            lambda rows, tried: self.of_zones(before, first[rows], last[rows], tried),
            np.full(len(over), most),
            most // (largest_before[last + 1] - largest_before[first]),
            np.minimum(lengths[over], self._on_average(totals[:, over], np.array(most))),
        )
        return lengths

    def longest_picking_ms(self, carrier: Carrier, reach: Ints, first: Ints, last: Ints, intervals: Ints) -> np.ndarray:
        """For each zone, the longest that picking one window of its interval can take."""
        sums = self._sums.picking(carrier.pick_ms) if carrier.parts_take_picking else self._sums.of(Measure.UNITS)
        peaks = self.of_zones(sums.before(sums.most_in(reach, int(intervals.max()))), first, last, intervals)
        return peaks * (1.0 if carrier.parts_take_picking else float(carrier.pick_ms))


class AnyStart:
    """For each carrier, [first, extra]: the longest interval at which the load and bin rules hold from any start."""

    def __init__(self, problem: Problem, sums: LineSums, reaches: dict[Carrier, Ints], monitor: Monitor) -> None:
        self.peaks = SlidingPeaks(problem, sums)
        self.longest = {
            carrier: self.peaks.longest_intervals(carrier, reach, monitor) for carrier, reach in reaches.items()
        }

    def reach(self, carrier: Carrier, intervals: Ints) -> Ints:
        """[interval, first]: the furthest station of a zone whose cart and bins hold from any start."""
        longest = self.longest[carrier]
        return np.array(
            [np.arange(len(longest)) - 1 + np.count_nonzero(longest >= x, axis=1) for x in intervals.tolist()]
        )
