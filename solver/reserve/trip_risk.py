"""The chance that a zone's trip is too full, too heavy or too long, summed over a random day's windows.

A window's load has a term for each vehicle: what it takes at the stations that it passes during that window. With the
zone's stations ordered by shift, those are a run.
"""

from functools import cached_property
from itertools import pairwise

import numpy as np

from solver.model.arrays import Floats, Ints, narrowest
from solver.reserve.box_tails import Trip
from solver.reserve.random_days import VehiclePool
from solver.reserve.tails import MOST_STEPS, NEGLIGIBLE, Stream, Sums, Terms, bernstein, chernoff_tails, exact_tails

_APART = 10**7  # More than any offset or interval.
# A zone's quick bound is worked out more closely where it lies between these. Outside, it decides nothing.
_TOO_SMALL_TO_MATTER, _HOPELESS = 2e-4, 30


def _ordered_by_shift(shifts: Ints, first: Ints, last: Ints) -> tuple[Ints, Ints]:
    """A list of stations in which each zone's are a run with rising shifts, and where each zone's run begins."""
    low = int(first.min())
    order, begins = np.arange(low, last.max() + 1), first - low
    falls = np.cumsum(np.diff(shifts, prepend=0) < 0)
    tangled = falls[last] != falls[first]
    for one, other in sorted(set(zip(first[tangled].tolist(), last[tangled].tolist(), strict=True))):
        begins[(first == one) & (last == other)] = len(order)
        order = np.append(order, one + np.argsort(shifts[one : other + 1], kind="stable"))
    return order, begins


def _distinct_windows(pool: VehiclePool, earliest: Ints, latest: Ints, intervals: Ints) -> tuple[Ints, Ints, Ints]:
    """Each kind of window: its zone, its start, and how many are like it."""
    full = pool.full_windows(intervals) * (latest - earliest + intervals <= pool.count)
    begin = earliest // intervals
    kinds = np.where(full, 1, -(-(pool.count + latest) // intervals) - begin)
    zones = np.repeat(np.arange(len(kinds)), kinds)
    numbers = np.arange(len(zones)) - (np.cumsum(kinds) - kinds)[zones] + begin[zones]
    return zones, np.where(full[zones], latest[zones], numbers * intervals[zones]), np.maximum(full, 1)[zones]


class Windows:
    """The windows of some zones that lie near each other on the line."""

    def __init__(self, pool: VehiclePool, first: Ints, last: Ints, intervals: Ints) -> None:
        self._pool, self._count = pool, len(first)
        self._order, begins = _ordered_by_shift(pool.shifts, first, last)
        shifts, ends = pool.shifts[self._order], begins + last - first + 1
        self._zones, starts, self._alike = _distinct_windows(pool, shifts[begins], shifts[ends - 1], intervals)
        self._starts = starts
        self._begins, self._ends, self._intervals = begins[self._zones], ends[self._zones], intervals[self._zones]
        width = int((ends - begins).max()) if np.ptp(shifts) else 1
        own = shifts[np.minimum(self._begins[:, None] + np.arange(width), self._ends[:, None] - 1)]
        # Vehicles are counted from the window's start. Between two of these places, they pass the same stations.
        places = np.sort(np.hstack([-own, self._intervals[:, None] - own]), axis=1)
        places = np.clip(places, -starts[:, None], pool.count - starts[:, None])
        runs = _APART * np.cumsum(np.diff(shifts, prepend=0) < 0)
        entering = runs[self._begins, None] - places[:, :-1]
        run_begins, run_ends = (
            np.clip((runs + shifts).searchsorted(each), self._begins[:, None], self._ends[:, None])
            for each in (entering, entering + self._intervals[:, None])
        )
        counts = np.diff(places, axis=1) * (run_ends > run_begins)
        keys, self._sums = Sums((run_begins * (len(shifts) + 1) + run_ends) * (counts > 0), counts).renumbered()
        self._term_begins, self._term_ends = np.divmod(keys, len(shifts) + 1)
        sizes = np.diff(pool.item_starts)[self._order]
        self._item_starts = np.concatenate([[0], np.cumsum(sizes)])
        self._items = np.arange(sizes.sum()) + np.repeat(pool.item_starts[self._order] - self._item_starts[:-1], sizes)
        self._pieces = pool.pieces[self._items]
        self._largest = self._pieces.max(axis=1).astype(np.int64)
        self._terms: dict[bytes, tuple[Terms, Ints]] = {}

    def _loose_terms(self, values: Ints) -> tuple[Terms, Ints]:
        """Of the parts that come piece by piece. Also each station's greatest common divisor."""
        if (key := values.tobytes()) not in self._terms:
            before = np.zeros((len(self._order) + 1, self._pieces.shape[1]), narrowest(int(values @ self._largest)))
            for place, (start, end) in enumerate(pairwise(self._item_starts.tolist())):
                before[place + 1] = before[place] + (self._pieces[start:end] * values[start:end, None]).sum(axis=0)
            divisors = np.zeros(len(self._order), np.int64)
            np.gcd.at(divisors, np.repeat(np.arange(len(divisors)), np.diff(self._item_starts)), values)
            self._terms[key] = Terms(before[self._term_ends] - before[self._term_begins]), divisors
        return self._terms[key]

    def chance_over(self, unit_values: Ints, most: Ints) -> Floats:
        """For each zone. `unit_values` has an entry for each of the pool's items; a `most` below 0 is not asked."""
        values, packs, sums = unit_values[self._items] * (self._largest > 0), self._pool.packs[self._items], self._sums
        # Where time is in step with the units, both rules then share their terms.
        scale = max(1, int(np.gcd.reduce(unit_values)))
        values, most = values // scale, most[self._zones] // scale
        terms, divisors = self._loose_terms(values * (packs == 1))
        top, boxes = sums.total(terms.highs), self._most_in_boxes(values * (packs > 1), packs)
        chances = np.zeros(len(most))
        can_break = (most >= 0) & (top + boxes > most)
        rows = np.flatnonzero(can_break & (boxes == 0))
        chances[rows] = NEGLIGIBLE
        rows = rows[bernstein(terms, sums.only(rows), most[rows]) > NEGLIGIBLE]
        steps = self._common_steps(divisors, rows)
        is_coarse = (top[rows] - sums.only(rows).total(terms.lows)) / steps < MOST_STEPS
        coarse = rows[is_coarse]
        chances[coarse] = exact_tails(terms, sums.only(coarse), most[coarse], steps[is_coarse])
        rows = np.concatenate([rows[~is_coarse], np.flatnonzero(can_break & (boxes > 0))])
        if len(rows):
            chances[rows] = self._bounded(values, packs, rows, most[rows])
        quick = self._by_zone(chances)[self._zones]
        matters = (chances * self._alike > _TOO_SMALL_TO_MATTER) & (quick < _HOPELESS)
        for row in np.flatnonzero(matters & (boxes > 0)).tolist():
            chances[row] = min(chances[row], self._trip(row, values).chance_over(int(most[row])) + NEGLIGIBLE)
        return self._by_zone(chances)

    def _by_zone(self, chances: Floats) -> Floats:
        return np.asarray(np.bincount(self._zones, chances * self._alike, self._count), float)

    @cached_property
    def _kinds(self) -> tuple[Ints, Floats]:
        """The known vehicles that differ in these parts, as [item, kind], and each kind's share."""
        by_vehicle = np.ascontiguousarray(self._pieces.T)
        keys = by_vehicle.view(np.dtype((np.void, by_vehicle[0].nbytes))).ravel()
        _, examples, counts = np.unique(keys, return_index=True, return_counts=True)
        return self._pieces[:, examples].astype(np.int64), counts / len(keys)

    def _trip(self, row: int, values: Ints) -> Trip:
        pool, (pieces, shares) = self._pool, self._kinds
        own = np.arange(self._item_starts[self._begins[row]], self._item_starts[self._ends[row]])
        places = self._starts[row] - pool.shifts[pool.item_stations[self._items[own]]]
        firsts, ends = places.clip(0, pool.count), (places + self._intervals[row]).clip(0, pool.count)
        counts = (values[own] > 0) & (ends > firsts)
        own = own[counts]
        return Trip(pieces[own], shares, pool.packs[self._items[own]], values[own], firsts[counts], ends[counts])

    def _most_in_boxes(self, values: Ints, packs: Ints) -> Floats:
        most = np.zeros(len(self._zones))
        for interval in sorted(set(self._intervals.tolist())) if values.any() else ():
            by_item = -(-self._largest * min(interval, self._pool.count) // packs) * values
            before = np.append(0, np.cumsum(by_item))[self._item_starts]
            rows = self._intervals == interval
            most[rows] = before[self._ends[rows]] - before[self._begins[rows]]
        return most

    def _common_steps(self, by_station: Ints, rows: Ints) -> Ints:
        begins, ends, steps = self._begins[rows], self._ends[rows], np.zeros(len(rows), np.int64)
        for extra in range((ends - begins).max(initial=0)):
            steps = np.gcd(steps, by_station[np.minimum(begins + extra, ends - 1)])
        return steps

    def _bounded(self, values: Ints, packs: Ints, rows: Ints, most: Ints) -> Floats:
        starts = self._item_starts
        stream = Stream(self._pieces.astype(float), values, packs, starts[self._term_begins], starts[self._term_ends])
        # Intervals within an octave share their tangents, and so their work.
        octaves, chances = np.log2(self._intervals[rows]).astype(int), np.zeros(len(rows))
        for octave in sorted(set(octaves.tolist())):
            some = rows[alike := octaves == octave]
            items = starts[self._begins[some]], starts[self._ends[some]]
            chances[alike] = chernoff_tails(stream, self._sums.only(some), most[alike], items, 1.4 * 2**octave)
        return chances
