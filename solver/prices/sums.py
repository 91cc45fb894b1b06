"""Running sums of the demand, from which any window of any zone is a subtraction.

The days lie end to end along one axis of time, so that a month costs no more calls than a day.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from solver.model.arrays import Counts, Flags, Ints, accumulate_rows, narrowest
from solver.model.parts import Measure
from solver.model.problem import Problem

# Arrays of this many cells stay in the processor's cache and still outweigh numpy's cost per call.
CHUNK_CELLS = 2**18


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
        """[day, zone]: the day's total over the rows from `first` to `last`."""
        return self.totals_before[:, last + 1] - self.totals_before[:, first]

    @cached_property
    def used(self) -> Counts:
        """[row, t]: what the row uses before t. It may wrap round, but a difference within a day comes out right."""
        kind = narrowest(int(self.totals.max(initial=0)))
        used, start = np.zeros((len(self.largest), sum(table.shape[1] for table in self._tables) + 1), kind), 0
        for table in self._tables:
            day = used[:, start + 1 : start + 1 + table.shape[1]]
            day[:] = table.cumsum(axis=1, dtype=np.promote_types(kind, np.int32))  # Far faster than in 16 bits.
            if start:
                day += used[:, start, None].copy()
            start += table.shape[1]
        return used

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
            accumulate_rows(before)
        return self._before[kind]

    def most_in(self, reach: Ints, cycles: Ints | int) -> int:
        """No window of so many cycles holds more, in any zone that goes no further than its first station's reach."""
        largest_before = np.append(0, np.cumsum(self.largest))
        first = np.flatnonzero(reach >= np.arange(len(reach)))
        by_cycles = (largest_before[reach + 1] - largest_before[:-1]) * 1.0 * cycles
        return int(np.minimum(by_cycles[first], self.between(first, reach[first]).max(axis=0)).max(initial=0))


class Stocks:
    """What the bins hold. Time runs down the table, so that a window of many bins is two runs of memory."""

    def __init__(self, problem: Problem, units: Sums) -> None:
        # Kanban bins are left out: cards that last a whole loop also last any window of it.
        bins = np.flatnonzero(problem.card_packs == 0)
        self.sums = Sums([day.bin_demand[bins] for day in problem.days]) if problem.has_part_list else units
        self.sizes, self.stations = problem.bins[bins], problem.bin_stations[bins]
        # One that holds its whole day never overflows. The roomiest come first: only they matter at long intervals.
        totals = self.sums.totals.max(axis=0)
        small = np.flatnonzero(totals > self.sizes)
        self._small = small[np.argsort(self.sizes[small] / -totals[small], kind="stable")]
        self._stations, self._is_one_each = self.stations[self._small], not problem.has_part_list
        self.can_overflow = np.zeros(len(problem.stations), bool)
        self.can_overflow[self._stations] = True

    @cached_property
    def _table(self) -> tuple[Counts, Counts]:
        """[t, bin] and each bin's size. Spare bins, which never overflow, fill up the last word of 64."""
        used, width = self.sums.used, -(-len(self._small) // 64) * 64
        table, sizes = np.zeros((used.shape[1], width), used.dtype), np.zeros(width, used.dtype)
        for first in range(0, width, 64):
            some = self._small[first : first + 64]
            table[:, first : first + len(some)], sizes[first : first + len(some)] = used[some].T, self.sizes[some]
        return table, sizes

    def overflowing(self, stations: Ints, starts: Ints, ends: Ints, offsets: Ints) -> Flags:
        """[station, run]: whether a bin cannot hold some window of a run. The runs begin at the `offsets`."""
        (table, sizes), rows = self._table, np.full(len(self.can_overflow), -1)
        rows[stations] = np.arange(len(stations))
        wanted = ((rows := rows[self._stations]) >= 0).nonzero()[0]
        width = (int(wanted[-1]) // 64 + 1) * 64
        bits, at_once = np.empty((len(starts), width // 8), np.uint8), max(1, CHUNK_CELLS // width)
        for some in (slice(window, window + at_once) for window in range(0, len(starts), at_once)):
            stock = table[ends[some], :width]
            stock -= table[starts[some], :width]
            bits[some] = np.packbits(stock > sizes[:width]).reshape(len(stock), -1)
        by_run = np.bitwise_or.reduceat(bits.view(np.uint64), offsets)
        is_over = np.unpackbits(by_run.view(np.uint8), axis=1).view(bool).take(wanted, axis=1).T
        over = np.zeros((len(stations), len(offsets)), bool)
        if self._is_one_each:
            over[rows[wanted]] = is_over
        else:
            full, run = np.nonzero(is_over)
            over[rows[wanted[full]], run] = True
        return over


def working_bytes(problem: Problem) -> int:
    """Roughly the memory that pricing a line at once takes: each of its tables, with their running sums."""
    by_cycle = len(problem.stations) * (8 + 16 * len(problem.measures))
    if problem.has_part_list:
        by_cycle += 6 * int(np.count_nonzero(problem.card_packs == 0))
    return by_cycle * sum(day.cycles for day in problem.days)


class LineSums:
    """The running sums of one line's planning days, by each measure and by bin."""

    def __init__(self, problem: Problem) -> None:
        self._days = days = problem.days
        self.cycles: Ints = np.array([day.cycles for day in days])
        self.day_starts: Ints = np.append(0, np.cumsum(self.cycles))  # Closed by the end of the last.
        self.units = Sums([day.demand for day in days])
        self.stocks = Stocks(problem, self.units)
        self._has_cards = problem.has_cards
        self._measured: dict[Measure | int, Sums] = {Measure.UNITS: self.units}

    @cached_property
    def _busy_bits(self) -> list[np.ndarray]:
        bits = [np.packbits(day.demand > 0, axis=1) for day in self._days]
        for table, day in zip(bits, self._days, strict=True):
            table[self._has_cards] = np.packbits(np.ones(day.cycles, bool))
        return bits

    def busy_cycles(self, together: int) -> Counts:
        """[first, day]: the cycles whose window must have a trip, in a zone with so many stations from `first` on."""
        counts = []
        for bits in self._busy_bits:
            joint = bits.copy()
            for further in range(1, together):
                joint[:-further] |= bits[further:]
            counts.append(np.bitwise_count(joint).sum(axis=1, dtype=np.int16))
        return np.stack(counts, axis=1)

    def of(self, measure: Measure) -> Sums:
        """The sums of one measure, with a row for each station."""
        if measure not in self._measured:
            self._measured[measure] = Sums([day.measured(measure) for day in self._days])
        return self._measured[measure]

    def picking(self, pick_ms: int) -> Sums:
        """The parts' own pick times together with a worker's."""
        if pick_ms not in self._measured:
            tables = [day.demand * np.int64(pick_ms) + day.measured(Measure.PICKING) for day in self._days]
            self._measured[pick_ms] = Sums(tables)
        return self._measured[pick_ms]
