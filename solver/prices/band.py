"""A band of similar intervals, whose windows fit one array and are priced together."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.model.arrays import Counts, Flags, Floats, Ints, narrowest
from solver.model.monitor import Monitor
from solver.model.parts import Measure
from solver.model.problem import WORST_UNIT_TIME, Problem
from solver.prices.any_start import SlidingPeaks
from solver.prices.carrier import Carrier
from solver.prices.reach import reach_on_average
from solver.prices.sums import DaySums

# Arrays of this many cells stay in the processor's cache and still outweigh numpy's cost per call.
CHUNK_CELLS = 2**17
# Narrow bands waste fewer cells; wide ones make fewer calls, which is what counts on a small line.
_NARROW_BANDS, _WIDE_BANDS, _SMALL_LINE_CELLS = 1.3, 1.9, 100_000
# Longer than any trip can be allowed to be, and short enough to count in microseconds.
_ENDLESS_MS = 4e15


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

    `reach[s]` is a station that no zone from s passes at these intervals. `sliding` is given under `any_start`.
    """

    def __init__(
        self, problem: Problem, days: Sequence[DaySums], intervals: Ints, reach: Ints, sliding: SlidingPeaks | None
    ) -> None:
        self.intervals = intervals
        self.longest = int(intervals[0])
        self._windows = [-(-day.cycles // int(intervals[-1])) for day in days]
        self.cells = len(intervals) * sum(self._windows)
        self._problem = problem
        self._days = days
        self._reach, self._sliding = reach, sliding
        self._overflows: dict[int, Flags] = {}
        self._last_by_bins: dict[object, NDArray[np.int16]] = {}
        self._loads_before: dict[Measure, list[Counts]] = {}

    @cached_property
    def _edges(self) -> list[Ints]:
        """For each day, [w, interval]: the cycle at which window w starts, closed by the day's end."""
        return [
            np.minimum(np.arange(windows + 1)[:, None] * self.intervals, day.cycles)
            for day, windows in zip(self._days, self._windows, strict=True)
        ]

    @cached_property
    def _used_by_edge(self) -> list[Counts]:
        """By bin."""
        return [day.bins.used[edges] for day, edges in zip(self._days, self._edges, strict=True)]

    def _by_station(self, flagged: Flags) -> Flags:
        """Whether any of a station's bins is flagged."""
        if not self._problem.has_part_list:
            return flagged
        before = np.zeros((*flagged.shape[:-1], flagged.shape[-1] + 1), np.int32)
        np.cumsum(flagged, axis=-1, out=before[..., 1:])
        return np.diff(before[..., self._problem.bin_starts], axis=-1) > 0

    def _overflowing(self, lead: int) -> Flags:
        """[interval, station]: whether some bin cannot hold some window and the `lead` cycles before it."""
        if self._sliding:
            return self.intervals[:, None] + lead > self._sliding.longest_stay
        if lead not in self._overflows:
            over = np.zeros((len(self.intervals), len(self._problem.bins)), bool)
            for day, edges, used in zip(self._days, self._edges, self._used_by_edge, strict=True):
                stock = day.bins.used[np.maximum(edges[:-1] - lead, 0)]
                over |= np.subtract(used[1:], stock, out=stock).max(axis=0) > self._problem.bins
            self._overflows[lead] = self._by_station(over)
        return self._overflows[lead]

    def last_by_bins(self, carrier: Carrier) -> NDArray[np.int16]:
        """[interval, first]: the furthest station that a zone can reach with no bin overflowing."""
        if carrier.rhythm not in self._last_by_bins:
            self._last_by_bins[carrier.rhythm] = self._furthest(carrier.drop_ms)
        return self._last_by_bins[carrier.rhythm]

    def _furthest(self, position: Ints) -> NDArray[np.int16]:
        problem, takt_ms = self._problem, self._problem.takt_ms
        stations = np.arange(len(position))
        last = np.tile(self._reach.astype(np.int16), (len(self.intervals), 1))
        # A bin that holds its whole day never overflows.
        can_overflow = self._by_station(np.max([day.bins.totals for day in self._days], axis=0) > problem.bins)
        nearest_untried = stations
        while (undecided := can_overflow & (nearest_untried <= last.max(axis=0))).any():
            # The next larger lead that some zone gives a station, and the furthest zone end with that lead.
            walk_ms = position[nearest_untried[undecided]] - position[undecided]
            lead = (int(walk_ms.min()) + problem.margin_ms) // takt_ms
            fails = self._overflowing(min(lead, problem.longest_day))
            np.minimum(last, (nearest_untried - 1).astype(np.int16), out=last, where=fails)
            can_overflow &= lead < problem.longest_day
            too_far = position.searchsorted(position + ((lead + 1) * takt_ms - problem.margin_ms))
            nearest_untried = np.maximum(too_far, stations)
        # A station limits every zone that starts at or before it and holds it.
        return np.minimum.accumulate(last[:, ::-1], axis=1)[:, ::-1]

    def _summed_along_the_line(self, measure: Measure) -> Iterator[Counts]:
        """For each day, [window, interval, s]: what the stations before s use in that window."""
        for index, day in enumerate(self._days):
            sums = day.of(measure)
            used = self._used_by_edge[index] if sums is day.bins else sums.used[self._edges[index]]
            loads = used[1:] - used[:-1]
            most = min(int(sums.totals_before[-1]), int(loads.max()) * len(self._reach))
            table = np.zeros((*loads.shape[:2], len(self._reach) + 1), narrowest(most))
            np.cumsum(loads, axis=2, dtype=table.dtype, out=table[:, :, 1:])
            yield table

    def loads(self, measure: Measure, day: int, first: Ints, last: Ints) -> Counts:
        """[window, interval, zone]."""
        if measure not in self._loads_before:
            self._loads_before[measure] = list(self._summed_along_the_line(measure))
        before = self._loads_before[measure][day]
        loads = before.take(last + 1, axis=2, mode="clip")
        loads -= before.take(first, axis=2, mode="clip")
        return loads

    def trips(self, carrier: Carrier, first: Ints, last: Ints) -> tuple[Ints, Ints, Floats]:
        """[interval, zone]: the least team (0: none will do), the longest trip in ms, and the ms that are paid for.

        The last is summed over the days. It leaves out the day's picking, which no interval changes.
        """
        shape, base_ms = (len(self.intervals), len(first)), carrier.base_ms(first, last)
        fits, peak = last <= self.last_by_bins(carrier)[:, first], np.zeros(shape, np.int64)
        picking_ms, rounds, surplus_ms = np.zeros(shape), np.zeros(shape), np.zeros(shape)
        for index, day in enumerate(self._days):
            for measure in carrier.limits.keys() - {Measure.UNITS}:
                fits &= self.loads(measure, index, first, last).max(axis=0).astype(np.int64) <= carrier.limits[measure]
            units = self.loads(Measure.UNITS, index, first, last)
            np.maximum(peak, units.max(axis=0), out=peak)
            if carrier.parts_take_picking:
                picks = self.loads(Measure.PICKING, index, first, last)
                np.maximum(picking_ms, (units * float(carrier.pick_ms) + picks).max(axis=0), out=picking_ms)
            if self._problem.objective != WORST_UNIT_TIME:
                rounds += np.sign(units, out=units).sum(axis=0, dtype=units.dtype)
            elif carrier.parts_take_picking:
                worst_ms = ((picks + base_ms) * (units > 0) / np.maximum(units, 1)).max(axis=0)
                surplus_ms += day.units.between(first, last) * worst_ms - day.of(Measure.PICKING).between(first, last)
            else:
                # base / load + pick is worst at the smallest load.
                # Unsigned, an empty window's -1 is the largest number, so the minimum passes over it.
                units -= 1
                rounds += day.units.between(first, last) / (units.view(f"u{units.itemsize}").min(axis=0) + 1.0)
        if Measure.UNITS in carrier.limits:
            fits &= peak <= carrier.limits[Measure.UNITS]
        if not carrier.parts_take_picking:
            picking_ms += peak * float(carrier.pick_ms)
        longest_ms = np.minimum(picking_ms + base_ms, _ENDLESS_MS).astype(np.int64) * (peak > 0)
        return carrier.teams(longest_ms, self.intervals[:, None]) * fits, longest_ms, base_ms * rounds + surplus_ms

    def check_any_start(self, carrier: Carrier, first: Ints, last: Ints, teams: Ints, where: tuple[Ints, ...]) -> None:
        """`trips` tries only the rhythm's own windows for load and time. This corrects its `teams` at some places."""
        if self._sliding:
            first, last, intervals = first[where[1]], last[where[1]], self.intervals[where[0]]
            fits, picking_ms, has_trips = self._sliding.trips(carrier, first, last, intervals)
            longest_ms = np.minimum(picking_ms + carrier.base_ms(first, last), _ENDLESS_MS).astype(np.int64) * has_trips
            teams[where] = carrier.teams(longest_ms, intervals) * fits


def bands(
    problem: Problem, days: Sequence[DaySums], carriers: Sequence[Carrier], intervals: Sequence[int], monitor: Monitor
) -> Iterator[tuple[Band, Ints]]:
    """From the longest intervals down, those that some zone may have. Each comes with its reach, [worker, first]."""
    small = sum(day.demand.size for day in problem.days) <= _SMALL_LINE_CELLS
    runs = list(banded(intervals, _WIDE_BANDS if small else _NARROW_BANDS))
    sliding = SlidingPeaks(problem) if problem.any_start else None
    reaches = np.stack([reach_on_average(problem, days, carrier, runs) for carrier in carriers], axis=1)
    furthest = reaches.max(axis=1)
    for step in np.flatnonzero((furthest >= np.arange(len(problem.stations))).any(axis=1)).tolist():
        if monitor.should_stop():
            return
        monitor.advance(step / len(runs))
        yield Band(problem, days, runs[step], furthest[step], sliding), reaches[step]
