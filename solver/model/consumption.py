"""What a build sequence takes from each bin, cycle by cycle."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.model.arrays import Counts, Demand, Floats, Ints, narrowest
from solver.model.checks import MAX_PARTS, InputError, shown
from solver.model.messages import msg
from solver.model.part_row import is_between
from solver.model.parts import Item, Measure, StationParts
from solver.model.sequence import BuildSequence

# Keeps a day's sum of any measure exact in a float, and far inside 64 bits.
_MOST_AT_A_STATION = 10**9


def pieces_fitted(items: Sequence[Item], sequence: BuildSequence, signs: str) -> Ints:
    """[item, vehicle]: the pieces that each vehicle takes."""
    pieces = np.zeros((len(items), len(sequence)), np.int64)
    for row, item in zip(pieces, items, strict=True):
        for index, (rule, quantity) in enumerate(item.fitted):
            if not item.periods or is_between(sequence.effective_date, *item.periods[index]):
                row += sequence.matching(rule, signs) * quantity
    return pieces


def units_taken(items: Sequence[Item], sequence: BuildSequence, signs: str) -> Ints:
    """[item, vehicle]: the pieces or boxes that leave the bin. The box in use starts the day half full."""
    units = pieces_fitted(items, sequence, signs)
    for row, item in zip(units, items, strict=True):
        if item.pack > 1:
            opened = (row.cumsum() + (item.pack // 2 - 1)) // item.pack
            row[0], row[1:] = opened[0], opened[1:] - opened[:-1]
    return units


def unit_measures(items: Sequence[Item]) -> Floats:
    """[measure, item], in the order of `Measure`."""
    return np.array([(1, item.space, item.weight, item.picking) for item in items], float).reshape(-1, len(Measure)).T


@dataclass(frozen=True, eq=False)
class StationUse:
    """What each vehicle takes at one station."""

    by_bin: Counts  # [bin, vehicle]
    by_measure: Ints  # [measure, vehicle]


def _station_use(parts: StationParts, sequence: BuildSequence, signs: str) -> StationUse:
    units = units_taken(parts.items, sequence, signs)
    by_measure = unit_measures(parts.items) @ units
    if by_measure[0].max() > MAX_PARTS:
        cause = msg(
            "one vehicle takes {count:,.0f} pieces or boxes, over the limit of {limit}",
            count=by_measure[0].max(),
            limit=MAX_PARTS,
        )
        raise InputError(msg("parts at {station}", station=shown(parts.parts[0].station)), cause)
    if by_measure.sum(axis=1).max() > _MOST_AT_A_STATION * 1000:
        cause = msg("a day's sizes, weights or pick times add up past the limit of {limit}", limit=_MOST_AT_A_STATION)
        raise InputError(msg("parts at {station}", station=shown(parts.parts[0].station)), cause)
    by_bin = np.zeros((len(parts.bins), len(sequence)), narrowest(int(by_measure[0].max())))
    for item, row in zip(parts.items, units.astype(by_bin.dtype), strict=True):
        by_bin[item.bin] += row
    return StationUse(by_bin, by_measure.astype(np.int64))


@dataclass(frozen=True, eq=False)
class DayUse:
    """What a sequence takes from all the bins. Station s works on vehicle p in cycle p + `shifts[s]`."""

    sequence: BuildSequence
    signs: str
    items: tuple[tuple[Item, ...], ...]
    stations: tuple[StationUse, ...]
    shifts: tuple[int, ...]
    cycles: int

    def _shifted(self, blocks: Sequence[Counts], kind: np.dtype[np.signedinteger]) -> Counts:
        table, row = np.zeros((sum(map(len, blocks)), self.cycles), kind), 0
        for block, shift in zip(blocks, self.shifts, strict=True):
            table[row : row + len(block), shift : shift + len(self.sequence)] = block
            row += len(block)
        table.flags.writeable = False
        return table

    @cached_property
    def units(self) -> Demand:
        """[station, cycle]: the units that leave each station's bins."""
        return np.asarray(self._shifted([each.by_measure[:1] for each in self.stations], np.dtype(np.int32)), np.int32)

    @cached_property
    def by_bin(self) -> Counts:
        """[bin, cycle]: the units that leave each bin."""
        blocks = [each.by_bin for each in self.stations]
        return self._shifted(blocks, np.result_type(*{block.dtype for block in blocks}))

    def units_by_bin(self, station: int) -> Counts:
        """[bin of this station, cycle]: the units that leave it."""
        block, shift = self.stations[station].by_bin, self.shifts[station]
        table = np.zeros((len(block), self.cycles), block.dtype)
        table[:, shift : shift + block.shape[1]] = block
        return table

    def pieces_by_bin(self, station: int) -> Ints:
        """[bin of this station, cycle]: the pieces that are fitted, however they are packed."""
        items, shift = self.items[station], self.shifts[station]
        table = np.zeros((items[-1].bin + 1 if items else 0, self.cycles), np.int64)
        for item, row in zip(items, pieces_fitted(items, self.sequence, self.signs), strict=True):
            table[item.bin, shift : shift + len(row)] += row
        return table

    @cached_property
    def _measured(self) -> dict[Measure, Counts]:
        return {Measure.UNITS: self.units}

    def measured(self, measure: Measure) -> Counts:
        """[station, cycle]: what leaves each station's bins, by this measure."""
        if measure not in self._measured:
            row = list(Measure).index(measure)
            blocks = [each.by_measure[row : row + 1] for each in self.stations]
            self._measured[measure] = self._shifted(blocks, narrowest(max(int(block.max()) for block in blocks)))
        return self._measured[measure]


def day_use(
    sequence: BuildSequence,
    station_parts: Sequence[StationParts],
    shifts: tuple[int, ...],
    cycles: int,
    signs: str,
    earlier: DayUse | None,
) -> DayUse:
    """Whatever still holds of `earlier` is kept, so an edit to one part works out one station again."""
    items = tuple(parts.items for parts in station_parts)
    known: dict[tuple[Item, ...], StationUse] = {}
    if earlier and earlier.sequence is sequence and earlier.signs == signs:
        if (earlier.items, earlier.shifts, earlier.cycles) == (items, shifts, cycles):
            return earlier
        known = dict(zip(earlier.items, earlier.stations, strict=True))
    stations = tuple(known.get(parts.items) or _station_use(parts, sequence, signs) for parts in station_parts)
    return DayUse(sequence, signs, items, stations, shifts, cycles)
