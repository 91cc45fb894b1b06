"""The planning problem: it checks itself, and knows its demand, bins and walks. docs/model.md gives the rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from solver.model import checks
from solver.model.arrays import Flags, Ints
from solver.model.checks import MAX_PARTS, InputError, thousandths
from solver.model.columns import check_columns
from solver.model.consumption import day_use
from solver.model.days import FROM_USAGE, Day
from solver.model.messages import msg
from solver.model.part_row import Part
from solver.model.parts import NO_PARTS, Measure, PartList, StationParts
from solver.model.problem_fields import ANY_SEQUENCE_LEVELS as ANY_SEQUENCE_LEVELS
from solver.model.problem_fields import FORECAST as FORECAST
from solver.model.problem_fields import KANBAN as KANBAN
from solver.model.problem_fields import MOST_CREWS as MOST_CREWS
from solver.model.problem_fields import RHYTHM as RHYTHM
from solver.model.problem_fields import STAFF as STAFF
from solver.model.problem_fields import TRIP_TIME as TRIP_TIME
from solver.model.problem_fields import WORST_UNIT_TIME as WORST_UNIT_TIME
from solver.model.problem_fields import ProblemFields
from solver.model.stations import Station as Station
from solver.model.walks import CUT_OFF, FloorWalks, LineWalks, Walks
from solver.model.workers import WorkerType as WorkerType
from solver.model.zones import Zone as Zone


@dataclass(frozen=True)
class Problem(ProblemFields):
    """With `parts`, every day has a sequence, the demand follows from the two, and stations' own bins are not used.

    With a `floor`, walking times come from its aisles, and `approach_s` and `walk_s` are not used.
    """

    def __post_init__(self) -> None:
        check_columns(self)
        checks.settle(
            self,
            crews=checks.whole("crews", self.crews, 1, MOST_CREWS),
            stations=tuple(self.stations),
            workers=tuple(self.workers),
            days=tuple(self.days),
            parts=self._part_list(),
        )
        for key in ("stations", "workers", "days"):
            if not getattr(self, key):
                raise InputError(key, msg("needs at least one entry"))
        checks.distinct("stations", [station.name for station in self.stations])
        checks.distinct("workers", [worker.name for worker in self.workers])
        if self.parts or any(day.sequence for day in self.days):
            self._derive_demand()
        checks.line_size(len(self.stations), (day.cycles for day in self.days))
        for number, day in enumerate(self.days, 1):
            if len(day.demand) != len(self.stations):
                cause = msg(
                    "has {rows:d} rows, but the line has {stations:d} stations",
                    rows=len(day.demand),
                    stations=len(self.stations),
                )
                raise InputError(msg("demand"), cause).within(_day_place(number, day))

    def _part_list(self) -> PartList:
        kanban = self.box_supply == KANBAN
        if isinstance(self.parts, PartList) and self.parts.kanban == kanban:
            return self.parts
        return PartList(self.parts, kanban)

    def _derive_demand(self) -> None:
        sequences = [day.sequence for day in self.days if day.sequence]
        for number, day in enumerate(self.days, 1):
            if not day.sequence:
                cause = msg("needs a build sequence, since this line's demand comes from its part list")
                raise InputError(_day_place(number, day), cause)
        assert isinstance(self.parts, PartList)
        self.parts.check_against([x.name for x in self.stations], [x.name for x in self.workers])
        self.parts.check_rules(self.rule_signs, sequences)
        lengths = [len(sequence) + self._last_shift for sequence in sequences]
        checks.line_size(len(self.stations), lengths)
        cells = len(self.bins) * sum(lengths)
        if cells > checks.MAX_BIN_CELLS:
            cause = msg(
                "bins times cycles come to {count}, over the limit of {limit}", count=cells, limit=checks.MAX_BIN_CELLS
            )
            raise InputError(msg("parts"), cause)
        days = []
        for day, sequence, cycles in zip(self.days, sequences, lengths, strict=True):
            use = day_use(sequence, self.station_parts, self.shifts, cycles, self.rule_signs, day.use)
            days.append(day if use is day.use else replace(day, use=use))
        checks.settle(self, days=tuple(days))

    @property
    def has_part_list(self) -> bool:
        """Whether the demand comes from parts and sequences. The list may be empty."""
        return self.days[0].sequence is not None

    @property
    def has_made_up_rules(self) -> bool:
        """Whether the parts' rules were made up with a day, from daily usage. No real vehicle matches those."""
        return any(day.made_up == FROM_USAGE for day in self.days)

    @cached_property
    def shifts(self) -> tuple[int, ...]:
        """The cycles until a vehicle of a sequence gets to each station."""
        return tuple(place if station.shift is None else station.shift for place, station in enumerate(self.stations))

    @property
    def _last_shift(self) -> int:
        return max(self.run_out, *self.shifts)

    @cached_property
    def station_parts(self) -> tuple[StationParts, ...]:
        """The part rows of each station, in line order."""
        assert isinstance(self.parts, PartList)
        return tuple(self.parts.by_station.get(station.name, NO_PARTS) for station in self.stations)

    @cached_property
    def wages(self) -> tuple[float, ...]:
        """For each worker type, what it costs a day to have one such worker in every shift."""
        return tuple(self.crews * worker.fixed_cost for worker in self.workers)

    @property
    def takt_ms(self) -> int:
        """The takt in milliseconds."""
        return thousandths(self.takt_s)

    @property
    def margin_ms(self) -> int:
        """The safety margin in milliseconds."""
        return thousandths(self.margin_s)

    @cached_property
    def longest_day(self) -> int:
        """The cycles of the longest planning day."""
        return max(day.cycles for day in self.days)

    @property
    def intervals(self) -> Sequence[int]:
        """The intervals that a zone may have, ascending."""
        return self.allowed_intervals or range(1, self.longest_day + 1)

    @cached_property
    def _walks_by_pace(self) -> dict[float, Walks]:
        return {}

    def walks(self, pace: float = 1) -> Walks:
        """The walking times for a worker of this pace."""
        if pace not in self._walks_by_pace:
            self._walks_by_pace[pace] = (
                FloorWalks(self.floor, [station.name for station in self.stations], pace)
                if self.floor
                else LineWalks([station.walk_s for station in self.stations], self.approach_s, pace)
            )
        return self._walks_by_pace[pace]

    @property
    def position_ms(self) -> Ints:
        """The walking time from the first station to each one."""
        return self.walks().position_ms

    @cached_property
    def bins(self) -> Ints:
        """The units that each bin holds, in line order: one for each station or, with a part list, for each family."""
        if self.has_part_list:
            sizes = np.array([size for each in self.station_parts for size in each.bins.values()], dtype=np.int64)
        else:
            sizes = np.array([station.bin for station in self.stations], dtype=np.int64)
        if self.held_to_racks:
            sizes[np.array([station.rack is not None for station in self.stations])[self.bin_stations]] = MAX_PARTS
        return sizes

    @cached_property
    def bin_starts(self) -> Ints:
        """Station s has the bins from `bin_starts[s]` up to `bin_starts[s + 1]`."""
        if self.has_part_list:
            return np.cumsum([0, *(len(each.bins) for each in self.station_parts)])
        return np.arange(len(self.stations) + 1)

    @cached_property
    def bin_stations(self) -> Ints:
        """The station of each bin."""
        return np.repeat(np.arange(len(self.stations)), np.diff(self.bin_starts))

    @cached_property
    def bin_families(self) -> Sequence[str]:
        """Each bin's part family, or its part number if it has kanban cards. Empty where there is no part list."""
        return [family for each in self.station_parts for family in each.bins] or [""] * len(self.bins)

    @cached_property
    def card_packs(self) -> Ints:
        """For each bin, the pieces that one kanban card stands for, or 0 where it has no cards."""
        if self.has_part_list:
            return np.array([pack for each in self.station_parts for pack in each.card_packs], dtype=np.int64)
        return np.zeros(len(self.stations), np.int64)

    @cached_property
    def has_cards(self) -> Flags:
        """For each station, whether a part comes to it by kanban. Its zone then has a trip in every window."""
        return np.bincount(self.bin_stations[self.card_packs > 0], minlength=len(self.stations)) > 0

    @cached_property
    def _station_places(self) -> dict[str, int]:
        return {station.name: place for place, station in enumerate(self.stations)}

    def bin_name(self, part: Part) -> str:
        """The name of a row's bin, as in `bin_families`: its part family or, for a kanban box, its part number."""
        if part.left_out:
            return part.bin_name
        return self.station_parts[self._station_places[part.station]].bin_name(part)

    def bins_at(self, first: int, last: int | None = None) -> range:
        """The bins of one station, or of stations `first` to `last`."""
        return range(self.bin_starts[first], self.bin_starts[(first if last is None else last) + 1])

    def bin_of(self, station: int, family: str) -> int:
        """The index of the bin that has this name at this station."""
        return self.bin_families.index(family, *self.bin_starts[station : station + 2])

    @cached_property
    def measures(self) -> frozenset[Measure]:
        """Those that say more than a count of units does."""
        return frozenset().union(*(each.measures for each in self.station_parts)) if self.parts else frozenset()

    def barred(self, worker: WorkerType) -> Flags:
        """The stations that are cut off, or have a part that this worker type may not carry."""
        barred: Flags = self.walks(worker.pace).islands == CUT_OFF
        if self.parts:
            barred |= [each.barred_part(worker.name) is not None for each in self.station_parts]
        return barred

    def with_bins(self, sizes: Mapping[int, int]) -> "Problem":
        """With new sizes, by bin."""
        if not sizes:
            return self
        if not self.has_part_list:
            return replace(
                self, stations=[replace(x, bin=sizes[s]) if s in sizes else x for s, x in enumerate(self.stations)]
            )
        new = {(self.stations[self.bin_stations[x]].name, self.bin_families[x]): size for x, size in sizes.items()}
        parts = [x.with_bin(new[key]) if (key := (x.station, self.bin_name(x))) in new else x for x in self.parts]
        return replace(self, parts=parts)

    @cached_property
    def section_starts(self) -> Ints:
        """The stations, after the first, that start a new section."""
        starts = [index for index, station in enumerate(self.stations) if station.new_section and index]
        return np.array(starts, dtype=np.int64)

    def stretch(self, first: int, last: int) -> "Problem":
        """Stations `first` to `last` as a line of their own."""
        return self.only(range(first, last + 1))

    def only(self, kept: Sequence[int]) -> "Problem":
        """These stations, ascending, as a line of their own. Each gap starts a section, so that no zone bridges it."""
        stations = [
            self.stations[each] if each == before + 1 else replace(self.stations[each], new_section=True)
            for before, each in pairwise([kept[0] - 1, *kept])
        ]
        if not self.has_part_list:
            days = []
            for day in self.days:
                shifts = [day.shifts[each] for each in kept] if day.shifts else ()
                days.append(day.with_rows(day.demand[list(kept)], shifts))
            return replace(self, stations=stations, days=days)
        stations = [replace(station, shift=self.shifts[each]) for station, each in zip(stations, kept, strict=True)]
        parts = [part for each in kept for part in self.station_parts[each].parts]
        return replace(self, stations=stations, parts=parts, run_out=self._last_shift)


def _day_place(number: int, day: Day) -> str:
    return msg("day {number:d} ({name})", number=number, name=day.name)
