"""The least bins that keep the bin limits, and the rack that they take, for many bins at once."""

from functools import cached_property, lru_cache
from typing import NamedTuple
from weakref import WeakValueDictionary

import numpy as np

from solver.model.arrays import Counts, Floats, Ints, accumulate_rows, narrowest
from solver.model.parts import Measure
from solver.model.problem import Problem
from solver.model.racks import bin_shapes, rack_thousandths
from solver.prices.worst_loads import ROWS, WorstLoads

_CELLS_AT_ONCE = 2**18
_LENGTHS_KEPT = 1024
_WIDEST_STEP = 32  # Lengths that are this far apart are always looked up, and those between only where these differ.


class Rhythm(NamedTuple):
    """What a bin's need depends on. `worst_interval` is the one that must hold in any sequence, or 0 for none."""

    interval: int
    team: int
    lead: int
    worst_interval: int = 0

    def loop(self, interval: int) -> int:
        """The cycles that kanban cards must last."""
        return (self.team + 1) * interval + self.lead


class BinNeeds:
    """Spaces are in thousandths. A station with no rack has a rack of 0, and each bin that overflows there takes 1."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self._has_cards = problem, problem.card_packs > 0
        self._packs = np.maximum(problem.card_packs, 1)
        shapes = [shape for station in range(len(problem.stations)) for shape in bin_shapes(problem, station)]
        self.unit_spaces = np.array([shape.unit for shape in shapes], np.int64)
        self._in_use = np.array([sum(shape.in_use) for shape in shapes], np.int64)
        self._is_racked = (rack_thousandths(problem) >= 0)[problem.bin_stations]
        # A sliding bin must last from any cycle on, and the others only from the starts of their windows.
        self._slides = self._has_cards | problem.any_start
        self._places = np.where(self._slides, self._slides.cumsum(), (~self._slides).cumsum()) - 1  # Among its kind.
        self._known_sizes = lru_cache(_LENGTHS_KEPT)(lambda _: np.full(len(shapes), -1, np.int64))

    @cached_property
    def _running(self) -> list[Counts]:
        """For each day, [sliding bin, t]: what is taken before cycle t. With cards that is pieces."""
        problem, tables = self.problem, []
        stations = np.unique(problem.bin_stations[self._slides]).tolist()
        for day in problem.days:
            blocks = [np.zeros((0, day.cycles + 1), np.int16)]
            for station in stations:
                own = problem.bins_at(station)
                taken = day.pieces_by_bin(station) if problem.has_cards[station] else day.bin_demand[own]
                taken = taken[self._slides[own]]
                block = np.zeros((len(taken), day.cycles + 1), narrowest(int(taken.sum(axis=1).max())))
                np.cumsum(taken, axis=1, dtype=block.dtype, out=block[:, 1:])
                blocks.append(block)
            tables.append(np.vstack(blocks))
        return tables

    @cached_property
    def _running_by_cycle(self) -> list[Counts]:
        """For each day, [t, other bin]: the same, laid out so that a rhythm's cycles are whole rows."""
        tables, bins = [], np.flatnonzero(~self._slides)
        for day in self.problem.days:
            table = np.zeros((day.cycles + 1, len(bins)), narrowest(int(day.demand.sum(axis=1).max())))
            if len(bins):
                table[1:] = day.bin_demand[bins].T
                accumulate_rows(table)
            tables.append(table)
        return tables

    @cached_property
    def _worst(self) -> WorstLoads:
        return WorstLoads(self.problem)

    def worst_loads(self, cycles: int) -> Floats:
        """[measure, bin]: the most that so many cycles of any sequence take."""
        return self._worst.by_bin(cycles)

    def peaks(self, bins: Ints, cycles: int) -> Ints:
        """The most that so many cycles in a row of a planning day take from sliding bins. With cards that is pieces."""
        peaks = np.zeros(len(bins), np.int64)
        for table in self._running:
            length, at_once = min(cycles, table.shape[1] - 1), max(1, _CELLS_AT_ONCE // table.shape[1])
            for rows in (slice(start, start + at_once) for start in range(0, len(bins), at_once)):
                running = table[self._places[bins[rows]]]
                np.maximum(peaks[rows], (running[:, length:] - running[:, :-length]).max(axis=1), out=peaks[rows])
        return peaks

    def _for_any_start(self, bins: Ints, cycles: int) -> Ints:
        """It never falls as the cycles grow, so where a shorter and a longer stretch agree, this one does too."""
        known = self._known_sizes(cycles)
        missing, step = bins[known[bins] < 0], cycles & -cycles
        boxed = missing[self._has_cards[missing]]
        if len(boxed) and step < min(_WIDEST_STEP, cycles):
            fewer, more = self._for_any_start(boxed, cycles - step), self._for_any_start(boxed, cycles + step)
            known[boxed[fewer == more]] = fewer[fewer == more]
            missing = missing[known[missing] < 0]
        if len(missing):
            known[missing] = -(-self.peaks(missing, cycles) // self._packs[missing])
        return known[bins]

    def _on_the_rhythm(self, bins: Ints, interval: int, lead: int) -> Ints:
        sizes = np.zeros(len(bins), np.int64)
        if not len(bins):
            return sizes
        places = self._places[bins]
        span = slice(places.min(), places.max() + 1)  # Whole rows are quicker to work on than to pick from.
        for table in self._running_by_cycle:
            cycles = len(table) - 1
            starts = np.arange(0, cycles, interval)
            stock = table[np.minimum(starts + interval, cycles), span]
            stock -= table[np.maximum(starts - lead, 0), span]
            np.maximum(sizes, stock.max(axis=0)[places - span.start], out=sizes)
        return sizes

    def sizes(self, rhythm: Rhythm, bins: Ints) -> Ints:
        """The least size of each of these bins."""
        has_cards, sizes = self._has_cards[bins], np.empty(len(bins), np.int64)
        sizes[has_cards] = np.maximum(self._for_any_start(bins[has_cards], rhythm.loop(rhythm.interval)), 1)
        if self.problem.any_start:
            sizes[~has_cards] = self._for_any_start(bins[~has_cards], rhythm.interval + rhythm.lead)
        else:
            sizes[~has_cards] = self._on_the_rhythm(bins[~has_cards], rhythm.interval, rhythm.lead)
        if rhythm.worst_interval:
            stays = rhythm.loop(rhythm.worst_interval), rhythm.worst_interval + rhythm.lead
            with_cards, without = (self.worst_loads(cycles)[ROWS[Measure.UNITS], bins] for cycles in stays)
            np.maximum(sizes, np.where(has_cards, with_cards, without).astype(np.int64), out=sizes)
        return sizes

    def _spaces_of(self, bins: Ints | slice, sizes: Ints) -> Floats:
        on_the_rack = sizes * 1.0 * self.unit_spaces[bins] + self._in_use[bins]
        return np.where(self._is_racked[bins], on_the_rack, sizes > self.problem.bins[bins])

    def spaces(self, rhythm: Rhythm, stations: Ints) -> Floats:
        """[bin]: the rack that the least bins of these stations take, with their boxes in use. The others have 0."""
        is_asked = np.zeros(len(self.problem.stations), bool)
        is_asked[stations] = True
        bins, spaces = np.flatnonzero(is_asked[self.problem.bin_stations]), np.zeros(len(self._packs))
        spaces[bins] = self._spaces_of(bins, self.sizes(rhythm, bins))
        return spaces

    @cached_property
    def _totals(self) -> Ints:
        totals = np.empty((len(self.problem.days), len(self._packs)), np.int64)
        totals[:, self._slides] = [table[:, -1] for table in self._running]
        totals[:, ~self._slides] = [table[-1] for table in self._running_by_cycle]
        return totals

    def least_spaces(self, interval: int, team: int) -> Floats:
        """[bin]: a lower bound on its space, from its mean use. It never falls as the interval grows."""
        stays = np.where(self._has_cards, (team + 1) * interval, interval)
        cycles = np.array([[day.cycles] for day in self.problem.days])
        windows = -(-cycles // stays)
        sizes = (-(-self._totals // (windows * self._packs))).max(axis=0)
        return self._spaces_of(slice(None), np.maximum(sizes, self._has_cards))


_IN_USE: WeakValueDictionary[int, BinNeeds] = WeakValueDictionary()


def shared_bin_needs(problem: Problem) -> BinNeeds:
    """The needs of this very line. A design and the prices that it asks for work them out once between them."""
    return _IN_USE.get(id(problem)) or _IN_USE.setdefault(id(problem), BinNeeds(problem))
