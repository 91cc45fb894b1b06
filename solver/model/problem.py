"""The planning problem: frozen records that check themselves. docs/model.md gives the rules."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.model import checks
from solver.model.checks import MAX_COST, MAX_COUNT, MAX_PARTS, InputError, thousandths

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Demand = NDArray[np.int32]

TRIP_TIME = "trip_time"
WORST_UNIT_TIME = "worst_unit_time"
OBJECTIVES = (TRIP_TIME, WORST_UNIT_TIME)


@dataclass(frozen=True)
class Station:
    name: str
    bin: int
    walk_s: float
    new_section: bool = False
    part: str = ""
    shift: int | None = None  # Cycles until a vehicle gets here, for importing sequences. None: its position.

    def __post_init__(self) -> None:
        checks.text("name", self.name)
        checks.flag("new_section", self.new_section)
        checks.text("part", self.part, may_be_empty=True)
        checks.settle(
            self,
            bin=checks.whole("bin", self.bin, 0, MAX_PARTS),
            walk_s=checks.seconds("walk_s", self.walk_s),
        )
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

    def __post_init__(self) -> None:
        checks.text("name", self.name)
        checks.settle(
            self,
            capacity=checks.whole("capacity", self.capacity, 1, MAX_PARTS),
            fixed_cost=checks.number("fixed_cost", self.fixed_cost, 0, MAX_COST),
            handling_s=checks.seconds("handling_s", self.handling_s),
            pick_s=checks.seconds("pick_s", self.pick_s),
        )
        if self.available is not None:
            checks.settle(self, available=checks.whole("available", self.available, 0, MAX_COUNT))


@dataclass(frozen=True, eq=False)
class Day:
    """`demand[s][t]` is what station s uses in cycle t. Lists of rows are taken too.

    Where the build order is known, station s works on `vehicles[p]` in cycle p + `shifts[s]`.
    """

    name: str
    demand: Demand
    vehicles: Sequence[str] = field(default=(), repr=False)
    shifts: Sequence[int] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        checks.text("name", self.name)
        checks.settle(self, demand=_frozen_demand(self.demand))
        if not isinstance(self.vehicles, list | tuple) or not isinstance(self.shifts, list | tuple):
            raise InputError("vehicles and shifts", "must be lists in [ ]")
        if len(self.shifts) != len(self.demand) * bool(self.vehicles):
            raise InputError("shifts", "must have a number for each station if, and only if, there are vehicles")
        checks.settle(
            self,
            vehicles=tuple(checks.text("vehicles", each, may_be_empty=True) for each in self.vehicles),
            shifts=tuple(checks.whole("shifts", each, 0, checks.MAX_CYCLES) for each in self.shifts),
        )

    def vehicle_at(self, station: int, cycle: int) -> str:
        place = cycle - self.shifts[station] if self.vehicles else -1
        return self.vehicles[place] if 0 <= place < len(self.vehicles) else ""

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Day)
            and (self.name, self.vehicles, self.shifts) == (other.name, other.vehicles, other.shifts)
            and (self.demand is other.demand or np.array_equal(self.demand, other.demand))
        )

    @property
    def cycles(self) -> int:
        return int(self.demand.shape[1])


def _frozen_demand(table: object) -> Demand:
    rows = table if isinstance(table, np.ndarray) and table.dtype.kind in "iu" else _array_of_rows(table)
    if rows.ndim != 2 or rows.size == 0:
        raise InputError("demand", "needs a row for each station, with at least one cycle")
    checks.line_size(rows.shape[0], [rows.shape[1]])
    if rows.min() < 0 or rows.max() > MAX_PARTS:
        station, cycle = np.argwhere((rows < 0) | (rows > MAX_PARTS))[0]
        checks.whole(_cell(station, cycle), int(rows[station, cycle]), 0, MAX_PARTS)
    already_frozen = rows.dtype == np.int32 and not rows.flags.writeable and rows.base is None
    demand = np.array(rows, dtype=np.int32, order="C", copy=None if already_frozen else True)
    demand.flags.writeable = False
    return demand


def _array_of_rows(table: object) -> Ints:
    rows = table.tolist() if isinstance(table, np.ndarray) else table
    if not isinstance(rows, list | tuple) or not all(isinstance(r, list | tuple | np.ndarray) for r in rows):
        raise InputError("demand", "must be a list of rows, one list of numbers for each station")
    checks.line_size(len(rows), [max(map(len, rows), default=0)])
    for station, row in enumerate(rows):
        if len(row) != len(rows[0]):
            cause = f"has {len(row)} cycles, but the first row has {len(rows[0])}"
            raise InputError(f"demand of station {station + 1}", cause)
        if set(map(type, row)) != {int} or min(row) < 0 or max(row) > MAX_PARTS:
            for cycle, value in enumerate(row):
                checks.whole(_cell(station, cycle), value, 0, MAX_PARTS)
    return np.array(rows, dtype=np.int64)


def _cell(station: int, cycle: int) -> str:
    return f"demand of station {station + 1}, cycle {cycle + 1}"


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

    def __post_init__(self) -> None:
        checks.one_of("objective", self.objective, OBJECTIVES)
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
        )
        for key in ("stations", "workers", "days"):
            if not getattr(self, key):
                raise InputError(key, "needs at least one entry")
        checks.line_size(len(self.stations), (day.cycles for day in self.days))
        checks.distinct("stations", [station.name for station in self.stations])
        checks.distinct("workers", [worker.name for worker in self.workers])
        for number, day in enumerate(self.days, 1):
            if len(day.demand) != len(self.stations):
                cause = f"has {len(day.demand)} rows, but the line has {len(self.stations)} stations"
                raise InputError(f"day {number} ({day.name}), demand", cause)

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
    def position_ms(self) -> Ints:
        """The walking time from the first station to each one."""
        walks = np.rint(np.array([station.walk_s for station in self.stations]) * 1000).astype(np.int64)
        walks[0] = 0
        return np.cumsum(walks)

    @cached_property
    def bins(self) -> Ints:
        return np.array([station.bin for station in self.stations], dtype=np.int64)

    @cached_property
    def section_starts(self) -> Ints:
        """The stations, after the first, that start a new section."""
        starts = [index for index, station in enumerate(self.stations) if station.new_section and index]
        return np.array(starts, dtype=np.int64)

    def stretch(self, first: int, last: int) -> "Problem":
        """Stations `first` to `last` as a line of their own."""
        days = [Day(day.name, day.demand[first : last + 1]) for day in self.days]
        return replace(self, stations=self.stations[first : last + 1], days=days)


def _checked_intervals(intervals: object) -> tuple[int, ...] | None:
    if intervals is None:
        return None
    if not isinstance(intervals, list | tuple | range) or not intervals:
        raise InputError("allowed_intervals", "must list at least one interval; leave it out to allow all")
    return tuple(sorted({checks.whole("allowed_intervals", value, 1, MAX_COUNT) for value in intervals}))
