"""The planning problem: frozen records that check themselves. docs/model.md gives the rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from solver.model import checks
from solver.model.arrays import Flags, Ints
from solver.model.checks import MAX_COST, MAX_COUNT, MAX_PARTS, InputError, thousandths
from solver.model.consumption import day_use
from solver.model.days import DERIVED, Day
from solver.model.floor import Floor
from solver.model.parts import NO_PARTS, Measure, Part, PartList, StationParts
from solver.model.rules import SIGN_ORDERS, UNSTATED
from solver.model.walks import CUT_OFF, FloorWalks, LineWalks, Walks

TRIP_TIME = "trip_time"
WORST_UNIT_TIME = "worst_unit_time"
OBJECTIVES = (TRIP_TIME, WORST_UNIT_TIME)
FORECAST = "forecast"
KANBAN = "kanban"
BOX_SUPPLIES = (FORECAST, KANBAN)
STAFF = "staff"
RHYTHM = "rhythm"
ANY_SEQUENCE_LEVELS = (STAFF, RHYTHM)
MAX_PACE = 100


@dataclass(frozen=True)
class Station:
    name: str
    bin: int
    walk_s: float
    new_section: bool = False
    part: str = ""
    shift: int | None = None  # Cycles until a vehicle gets here. None: its position.
    walk_is_assumed: bool = False  # An import had no walk for it, and nobody has entered one since.
    rack: float | None = None  # The room beside the line, counted as a part's size is.

    def __post_init__(self) -> None:
        checks.text("name", self.name)
        checks.flag("new_section", self.new_section)
        checks.flag("walk_is_assumed", self.walk_is_assumed)
        checks.text("part", self.part, may_be_empty=True)
        checks.settle(
            self,
            bin=checks.whole("bin", self.bin, 0, MAX_PARTS),
            walk_s=checks.seconds("walk_s", self.walk_s),
        )
        if self.rack is not None:
            checks.settle(self, rack=checks.three_decimals("rack", self.rack, 0, MAX_PARTS))
        if self.shift is not None:
            checks.settle(self, shift=checks.whole("shift", self.shift, 0, checks.MAX_CYCLES))


@dataclass(frozen=True)
class WorkerType:
    name: str
    capacity: int
    fixed_cost: float
    handling_s: float
    pick_s: float = 0.0
    available: int | None = None
    max_kg: float | None = None
    pace: float = 1.0  # Multiplies every walking time.
    stop_s: float = 0.0

    def __post_init__(self) -> None:
        checks.text("name", self.name)
        checks.settle(
            self,
            capacity=checks.whole("capacity", self.capacity, 1, MAX_PARTS),
            fixed_cost=checks.number("fixed_cost", self.fixed_cost, 0, MAX_COST),
            handling_s=checks.seconds("handling_s", self.handling_s),
            pick_s=checks.seconds("pick_s", self.pick_s),
            pace=checks.three_decimals("pace", self.pace, 0.001, MAX_PACE),
            stop_s=checks.seconds("stop_s", self.stop_s),
        )
        if self.max_kg is not None:
            checks.settle(self, max_kg=checks.three_decimals("max_kg", self.max_kg, 0, MAX_PARTS))
        if self.available is not None:
            checks.settle(self, available=checks.whole("available", self.available, 0, MAX_COUNT))


@dataclass(frozen=True)
class Zone:
    """Stations `first` to `last`, both included and counted from 0. `worker` indexes `Problem.workers`."""

    first: int
    last: int
    worker: int
    team: int
    interval: int

    @property
    def stations(self) -> range:
        return range(self.first, self.last + 1)

    def moved(self, by: int) -> "Zone":
        return replace(self, first=self.first + by, last=self.last + by)


@dataclass(frozen=True)
class Problem:
    """With `parts`, every day has a sequence, the demand follows from the two, and stations' own bins are not used.

    With a `floor`, walking times come from its aisles, and `approach_s` and `walk_s` are not used.
    """

    takt_s: float
    approach_s: float
    cost_per_s: float
    stations: Sequence[Station] = field(repr=False)
    workers: Sequence[WorkerType]
    days: Sequence[Day] = field(repr=False)
    objective: str = TRIP_TIME
    margin_s: float = 0.0
    max_utilisation: float = 1.0
    max_team: int = 1
    allowed_intervals: Sequence[int] | None = None
    parts: Sequence[Part] = field(default=(), repr=False)
    rule_signs: str = UNSTATED
    any_start: bool = False
    risk: float | None = None
    floor: Floor | None = field(default=None, repr=False)
    in_litres: bool = False  # Sizes and capacities are known to be litres. It only changes words.
    # The largest shift of the line that these stations were cut from, whose days they keep.
    run_out: int = field(default=0, repr=False, metadata=DERIVED)
    box_supply: str = FORECAST
    any_sequence: str | None = None  # What stays the same on any day: the staff, or the rhythm too.
    # While a design is sought, a station with a rack is held to that, and not to its bins.
    held_to_racks: bool = field(default=False, repr=False, metadata=DERIVED)

    def __post_init__(self) -> None:
        checks.one_of("objective", self.objective, OBJECTIVES)
        checks.one_of("box_supply", self.box_supply, BOX_SUPPLIES)
        if self.any_sequence is not None:
            checks.one_of("any_sequence", self.any_sequence, ANY_SEQUENCE_LEVELS)
        checks.flag("any_start", self.any_start)
        checks.flag("in_litres", self.in_litres)
        if self.risk is not None:
            checks.settle(self, risk=checks.number("risk", self.risk, 0, 1))
        if self.rule_signs != UNSTATED:
            checks.one_of("rule_signs", self.rule_signs, SIGN_ORDERS[1:])
        checks.settle(
            self,
            takt_s=checks.seconds("takt_s", self.takt_s, least=0.001),
            approach_s=checks.seconds("approach_s", self.approach_s),
            cost_per_s=checks.number("cost_per_s", self.cost_per_s, 0, MAX_COST),
            margin_s=checks.seconds("margin_s", self.margin_s),
            max_utilisation=checks.three_decimals("max_utilisation", self.max_utilisation, 0.001, 1),
            max_team=checks.whole("max_team", self.max_team, 1, MAX_COUNT),
            allowed_intervals=_checked_intervals(self.allowed_intervals),
            stations=tuple(self.stations),
            workers=tuple(self.workers),
            days=tuple(self.days),
            parts=self._part_list(),
        )
        for key in ("stations", "workers", "days"):
            if not getattr(self, key):
                raise InputError(key, "needs at least one entry")
        checks.distinct("stations", [station.name for station in self.stations])
        checks.distinct("workers", [worker.name for worker in self.workers])
        if self.parts or any(day.sequence for day in self.days):
            self._derive_demand()
        checks.line_size(len(self.stations), (day.cycles for day in self.days))
        for number, day in enumerate(self.days, 1):
            if len(day.demand) != len(self.stations):
                cause = f"has {len(day.demand)} rows, but the line has {len(self.stations)} stations"
                raise InputError(f"day {number} ({day.name}), demand", cause)

    def _part_list(self) -> PartList:
        kanban = self.box_supply == KANBAN
        if isinstance(self.parts, PartList) and self.parts.kanban == kanban:
            return self.parts
        return PartList(self.parts, kanban)

    def _derive_demand(self) -> None:
        sequences = [day.sequence for day in self.days if day.sequence]
        if bare := [(number, day) for number, day in enumerate(self.days, 1) if not day.sequence]:
            cause = "needs a build sequence, since this line's demand comes from its part list"
            raise InputError(f"day {bare[0][0]} ({bare[0][1].name})", cause)
        assert isinstance(self.parts, PartList)
        self.parts.check_against([x.name for x in self.stations], [x.name for x in self.workers])
        self.parts.check_rules(self.rule_signs, sequences)
        lengths = [len(sequence) + self._last_shift for sequence in sequences]
        checks.line_size(len(self.stations), lengths)
        if (cells := len(self.bins) * sum(lengths)) > checks.MAX_BIN_CELLS:
            raise InputError(
                "parts", f"bins times cycles come to {cells:,}, over the limit of {checks.MAX_BIN_CELLS:,}"
            )
        days = []
        for day, sequence, cycles in zip(self.days, sequences, lengths, strict=True):
            use = day_use(sequence, self.station_parts, self.shifts, cycles, self.rule_signs, day.use)
            days.append(day if use is day.use else replace(day, use=use))
        checks.settle(self, days=tuple(days))

    @property
    def has_part_list(self) -> bool:
        """Whether the demand comes from parts and sequences. The list may be empty."""
        return self.days[0].sequence is not None

    @cached_property
    def shifts(self) -> tuple[int, ...]:
        """The cycles until a vehicle of a sequence gets to each station."""
        return tuple(place if station.shift is None else station.shift for place, station in enumerate(self.stations))

    @property
    def _last_shift(self) -> int:
        return max(self.run_out, *self.shifts)

    @cached_property
    def station_parts(self) -> tuple[StationParts, ...]:
        assert isinstance(self.parts, PartList)
        return tuple(self.parts.by_station.get(station.name, NO_PARTS) for station in self.stations)

    @property
    def takt_ms(self) -> int:
        return thousandths(self.takt_s)

    @property
    def margin_ms(self) -> int:
        return thousandths(self.margin_s)

    @cached_property
    def longest_day(self) -> int:
        return max(day.cycles for day in self.days)

    @property
    def intervals(self) -> Sequence[int]:
        """The intervals that a zone may have, ascending."""
        return self.allowed_intervals or range(1, self.longest_day + 1)

    @cached_property
    def _walks_by_pace(self) -> dict[float, Walks]:
        return {}

    def walks(self, pace: float = 1) -> Walks:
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
        parts = [replace(x, bin=new[key]) if (key := (x.station, self.bin_name(x))) in new else x for x in self.parts]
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


def _checked_intervals(intervals: object) -> tuple[int, ...] | None:
    if intervals is None:
        return None
    if not isinstance(intervals, list | tuple | range) or not intervals:
        raise InputError("allowed_intervals", "must list at least one interval; leave it out to allow all")
    return tuple(sorted({checks.whole("allowed_intervals", value, 1, MAX_COUNT) for value in intervals}))
