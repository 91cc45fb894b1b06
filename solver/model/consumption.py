"""What a build sequence takes from each bin, cycle by cycle."""

from collections.abc import Sequence
from dataclasses import InitVar, dataclass, field
from functools import cache
from itertools import accumulate

import numpy as np

from solver.model.arrays import Counts, Demand, Floats, Ints, narrowest
from solver.model.checks import MAX_PARTS, InputError, settle, shown
from solver.model.compact import BitTable, RecentTables
from solver.model.messages import msg
from solver.model.part_row import is_between
from solver.model.parts import Flow, Item, Measure, StationParts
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
    return Flow(items).measures


@dataclass(frozen=True, eq=False)
class StationUse:
    """What each vehicle takes at one station."""

    flow: Flow
    by_item: BitTable  # [item, vehicle]: the units.
    units: Counts  # [vehicle]: those of all items.
    largest: tuple[int, ...]  # By measure, of any one vehicle.

    def by_bin(self) -> Counts:
        """[bin, vehicle]: the units that leave each bin."""
        return self.by_item.grouped(self.flow.bins, self.flow.bin_count, self.largest[0])

    def by_measure(self, row: int) -> Floats | Counts:
        """[1, vehicle]: all that is taken, by the measure at this place in `Measure`."""
        return self.by_item.weighted(self.flow.measures[row : row + 1]) if row else self.units[None]


def _station_use(parts: StationParts, sequence: BuildSequence, signs: str) -> StationUse:
    units, flow = units_taken(parts.items, sequence, signs), parts.flow
    by_measure = flow.measures @ units.astype(float)
    largest = tuple(map(int, by_measure.max(axis=1).tolist()))
    if largest[0] > MAX_PARTS:
        cause = msg(
            "one vehicle takes {count:,.0f} pieces or boxes, over the limit of {limit}",
            count=largest[0],
            limit=MAX_PARTS,
        )
        raise InputError(msg("parts at {station}", station=shown(parts.parts[0].station)), cause)
    if by_measure.sum(axis=1).max() > _MOST_AT_A_STATION * 1000:
        cause = msg("a day's sizes, weights or pick times add up past the limit of {limit}", limit=_MOST_AT_A_STATION)
        raise InputError(msg("parts at {station}", station=shown(parts.parts[0].station)), cause)
    return StationUse(flow, BitTable(units), by_measure[0].astype(np.min_scalar_type(-largest[0] - 1)), largest)


@dataclass(frozen=True, eq=False)
class DayUse:
    """What a sequence takes from all the bins. Station s works on vehicle p in cycle p + `shifts[s]`."""

    sequence: BuildSequence
    signs: str
    items: tuple[tuple[Item, ...], ...]
    stations: tuple[StationUse, ...]
    shifts: tuple[int, ...]
    cycles: int
    earlier: InitVar["DayUse | None"] = None  # Its rows are copied for the stations that are the same.
    units: Demand = field(init=False, repr=False)  # [station, cycle]: the units that leave each station's bins.
    _recent: RecentTables = field(default_factory=RecentTables, init=False, repr=False)

    def __post_init__(self, earlier: "DayUse | None") -> None:
        if earlier and (earlier.shifts, earlier.cycles) == (self.shifts, self.cycles):
            units = earlier.units.copy()
            changed = [place for place, use in enumerate(self.stations) if use is not earlier.stations[place]]
        else:
            units, changed = np.zeros((len(self.stations), self.cycles), np.int32), list(range(len(self.stations)))
        for station in changed:
            units[station, self._working(station)] = self.stations[station].units
        units.flags.writeable = False
        settle(self, units=units)

    def _measured(self, row: int, stations: Sequence[int]) -> Counts:
        largest = max((self.stations[station].largest[row] for station in stations), default=0)
        table = np.zeros((len(stations), self.cycles), narrowest(largest))
        for place, station in enumerate(stations):
            table[place, self._working(station)] = self.stations[station].by_measure(row)
        table.flags.writeable = False
        return table

    def _working(self, station: int) -> slice:
        return slice(self.shifts[station], self.shifts[station] + len(self.sequence))

    @property
    def by_bin(self) -> Counts:
        """[bin, cycle]: the units that leave each bin."""
        return self._recent.get("bins", lambda: self.by_bin_at(range(len(self.stations))))

    def by_bin_at(self, stations: Sequence[int]) -> Counts:
        """[bin of these stations, cycle]: the units that leave it."""
        if (whole := self._recent.at_hand("bins")) is not None:
            firsts = [0, *accumulate(use.flow.bin_count for use in self.stations)]
            return whole[[row for station in stations for row in range(firsts[station], firsts[station + 1])]]
        uses = [self.stations[station] for station in stations]
        kind = narrowest(max((use.largest[0] for use in uses), default=0))
        table, row = np.zeros((sum(use.flow.bin_count for use in uses), self.cycles), kind), 0
        for station, use in zip(stations, uses, strict=True):
            table[row : row + use.flow.bin_count, self._working(station)] = use.by_bin()
            row += use.flow.bin_count
        table.flags.writeable = False
        return table

    def pieces_by_bin(self, station: int) -> Ints:
        """[bin of this station, cycle]: the pieces that are fitted, however they are packed."""
        items = self.items[station]
        table = np.zeros((items[-1].bin + 1 if items else 0, self.cycles), np.int64)
        for item, row in zip(items, pieces_fitted(items, self.sequence, self.signs), strict=True):
            table[item.bin, self._working(station)] += row
        return table

    def measured(self, measure: Measure) -> Counts:
        """[station, cycle]: what leaves each station's bins, by this measure."""
        if measure is Measure.UNITS:
            return self.units
        return self._recent.get(measure, lambda: self.measured_at(measure, range(len(self.stations))))

    def measured_at(self, measure: Measure, stations: Sequence[int]) -> Counts:
        """[one of these stations, cycle]: what leaves its bins, by this measure."""
        whole = self._recent.at_hand(measure)
        return self._measured(list(Measure).index(measure), stations) if whole is None else whole[list(stations)]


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
    if not (earlier and earlier.sequence is sequence and earlier.signs == signs):
        stations = tuple(_station_use(parts, sequence, signs) for parts in station_parts)
        return DayUse(sequence, signs, items, stations, shifts, cycles)
    if (earlier.items, earlier.shifts, earlier.cycles) == (items, shifts, cycles):
        return earlier
    # Most stations have the very same items as before, and hashing those of a large list would be slow.
    same = dict(zip(map(id, earlier.items), earlier.stations, strict=True))
    equal = cache(lambda: dict(zip(earlier.items, earlier.stations, strict=True)))
    stations = tuple(
        same.get(id(parts.items)) or equal().get(parts.items) or _station_use(parts, sequence, signs)
        for parts in station_parts
    )
    return DayUse(sequence, signs, items, stations, shifts, cycles, earlier)
