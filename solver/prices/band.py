"""A band of similar intervals, whose windows fit one array and are priced together."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.model.problem import WORST_UNIT_TIME, Floats, Ints, Problem
from solver.prices.sums import Counts, DaySums


def banded(intervals: Sequence[int], ratio: float) -> Iterator[Ints]:
    """Descending runs of intervals, none more than `ratio` times another.

    The longest stands alone: where it is feasible it often settles a zone at once.
    """
    ascending = np.asarray(intervals, dtype=np.int64)
    end = len(ascending)
    start = end - 1
    while end > 0:
        yield ascending[start:end][::-1]
        end = start
        start = int(ascending.searchsorted(ascending[end - 1] / ratio))


class Band:
    """Intervals with fewer windows are padded with empty ones, which have no trip and break no rule.

    `reach[s]` is a station that no zone from s passes at these intervals.
    """

    def __init__(self, problem: Problem, days: Sequence[DaySums], intervals: Ints, reach: Ints) -> None:
        self.intervals = intervals
        self.longest = int(intervals[0])
        self._windows = [-(-day.cycles // int(intervals[-1])) for day in days]
        self.cells = len(intervals) * sum(self._windows)
        self._problem = problem
        self._days = days
        self._reach = reach

    @cached_property
    def _edges(self) -> list[Ints]:
        """For each day, [w, interval]: the cycle at which window w starts, closed by the day's end."""
        return [
            np.minimum(np.arange(windows + 1)[:, None] * self.intervals, day.cycles)
            for day, windows in zip(self._days, self._windows, strict=True)
        ]

    @cached_property
    def _used_by_edge(self) -> list[Counts]:
        return [day.used[edges] for day, edges in zip(self._days, self._edges, strict=True)]

    def _bins_hold(self, lead: int) -> NDArray[np.bool_]:
        """[interval, station]: whether the bin holds every window and the `lead` cycles before it."""
        hold = np.ones((len(self.intervals), len(self._reach)), bool)
        for day, edges, used in zip(self._days, self._edges, self._used_by_edge, strict=True):
            stock = day.used[np.maximum(edges[:-1] - lead, 0)]
            hold &= np.subtract(used[1:], stock, out=stock).max(axis=0) <= self._problem.bins
        return hold

    @cached_property
    def last_by_bins(self) -> NDArray[np.int16]:
        """[interval, first]: the furthest station that a zone can reach with no bin overflowing."""
        problem = self._problem
        position, takt_ms = problem.position_ms, problem.takt_ms
        stations = np.arange(len(position))
        last = np.tile(self._reach.astype(np.int16), (len(self.intervals), 1))
        # A bin that holds its station's whole day never overflows.
        can_overflow = np.max([day.totals for day in self._days], axis=0) > problem.bins
        nearest_untried = stations
        while (undecided := can_overflow & (nearest_untried <= last.max(axis=0))).any():
            # The next larger lead that some zone gives a station, and the furthest zone end with that lead.
            walk_ms = position[nearest_untried[undecided]] - position[undecided]
            lead = (int(walk_ms.min()) + problem.margin_ms) // takt_ms
            fails = ~self._bins_hold(min(lead, problem.longest_day))
            np.minimum(last, (nearest_untried - 1).astype(np.int16), out=last, where=fails)
            can_overflow &= lead < problem.longest_day
            too_far = position.searchsorted(position + ((lead + 1) * takt_ms - problem.margin_ms))
            nearest_untried = np.maximum(too_far, stations)
        # A station limits every zone that starts at or before it and holds it.
        return np.minimum.accumulate(last[:, ::-1], axis=1)[:, ::-1]

    @cached_property
    def _loads_before(self) -> list[Counts]:
        """For each day, [window, interval, s]: what the stations before s use in that window."""
        tables = []
        for day, used in zip(self._days, self._used_by_edge, strict=True):
            loads = used[1:] - used[:-1]
            most = min(int(day.totals_before[-1]), int(loads.max()) * len(self._reach))
            table = np.zeros((*loads.shape[:2], len(self._reach) + 1), np.min_scalar_type(-max(most, 2**8) - 1))
            np.cumsum(loads, axis=2, dtype=table.dtype, out=table[:, :, 1:])
            tables.append(table)
        return tables

    def peaks_and_rounds(self, first: Ints, last: Ints) -> tuple[Ints, Floats]:
        """[interval, zone]: the largest load, and the rounds that are paid for, summed over the days.

        A day's delivery time is base * rounds + pick * parts. Under trip_time, rounds is the number of trips.
        Under worst_unit_time it is parts / smallest load, as base / load + pick is worst at the smallest load.
        """
        peak = np.zeros((len(self.intervals), len(first)), np.int64)
        rounds = np.zeros(peak.shape)
        for day, before in zip(self._days, self._loads_before, strict=True):
            loads = before.take(last + 1, axis=2, mode="clip")
            loads -= before.take(first, axis=2, mode="clip")
            np.maximum(peak, loads.max(axis=0), out=peak)
            if self._problem.objective == WORST_UNIT_TIME:
                # Unsigned, an empty window's -1 is the largest number, so the minimum passes over it.
                loads -= 1
                smallest = loads.view(f"u{loads.itemsize}").min(axis=0) + 1.0
                rounds += (day.totals_before[last + 1] - day.totals_before[first]) / smallest
            else:
                rounds += np.sign(loads, out=loads).sum(axis=0, dtype=loads.dtype)
        return peak, rounds
