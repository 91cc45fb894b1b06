"""One day of demand: a bare table, or a build sequence from which a part list derives it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from solver.model import checks
from solver.model.arrays import Counts, Demand, Ints
from solver.model.checks import MAX_PARTS, InputError
from solver.model.consumption import DayUse
from solver.model.messages import msg
from solver.model.parts import Measure
from solver.model.sequence import BuildSequence

# Marks a field that is worked out from the others, and so is not saved.
DERIVED = {"derived": True}
# What a day was made up from: a part list's daily usage, with rules that are made up too, or known vehicles.
FROM_USAGE, FROM_MIX = "usage", "mix"


@dataclass(frozen=True, eq=False)
class Day:
    """`demand[s][t]` is what station s uses in cycle t. Lists of rows are taken too.

    Where the build order is known, station s works on `vehicles[p]` in cycle p + `shifts[s]`.
    Given a `sequence` instead, the problem fills in all the rest from its parts, and the demand counts units.
    A day that no plant has built or will build says what it was `made_up` from.
    """

    name: str
    demand: Demand = field(default_factory=lambda: np.zeros((0, 0), np.int32))
    vehicles: Sequence[str] = field(default=(), repr=False)
    shifts: Sequence[int] = field(default=(), repr=False)
    sequence: BuildSequence | None = field(default=None, repr=False)
    use: DayUse | None = field(default=None, repr=False, metadata=DERIVED)
    made_up: str = ""

    def __post_init__(self) -> None:
        checks.text("name", self.name)
        if self.made_up != "":
            checks.one_of("made_up", self.made_up, (FROM_USAGE, FROM_MIX))
        if self.sequence is not None:
            if self.use and self.use.sequence is self.sequence:
                checks.settle(self, demand=self.use.units, vehicles=self.sequence.ids, shifts=self.use.shifts)
            return
        checks.settle(self, demand=_frozen_demand(self.demand), use=None)
        if not isinstance(self.vehicles, list | tuple) or not isinstance(self.shifts, list | tuple):
            raise InputError("vehicles, shifts", msg("must be lists in [ ]"))
        if len(self.shifts) != (len(self.demand) if self.vehicles else 0):
            raise InputError("shifts", msg("must have a number for each station if, and only if, there are vehicles"))
        checks.settle(
            self,
            vehicles=tuple(checks.text("vehicles", each, may_be_empty=True) for each in self.vehicles),
            shifts=tuple(checks.whole("shifts", each, 0, checks.MAX_CYCLES) for each in self.shifts),
        )

    def with_rows(self, demand: Demand, shifts: Sequence[int]) -> "Day":
        """Some stations of a bare table. The vehicles' ids were checked before, and doing so again is slow."""
        day = Day(self.name, demand, made_up=self.made_up)
        checks.settle(day, vehicles=self.vehicles, shifts=tuple(shifts))
        return day

    def by_vehicle(self, shifts: Sequence[int], count: int) -> Demand:
        """[station, vehicle], if so many vehicles reach the stations with these shifts."""
        return np.array([row[shift : shift + count] for row, shift in zip(self.demand, shifts, strict=True)])

    def vehicle_at(self, station: int, cycle: int) -> str:
        """The id of the vehicle that a station works on in a cycle, or "" if there is none."""
        place = cycle - self.shifts[station] if self.vehicles else -1
        return self.vehicles[place] if 0 <= place < len(self.vehicles) else ""

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Day) or self.made_up != other.made_up:
            return False
        if (self.name, self.sequence) != (other.name, other.sequence):
            return False
        return self.sequence is not None or (
            (self.vehicles, self.shifts) == (other.vehicles, other.shifts)
            and (self.demand is other.demand or np.array_equal(self.demand, other.demand))
        )

    @property
    def bin_demand(self) -> Counts:
        """[bin, cycle]: the units that leave each bin."""
        return self.use.by_bin if self.use else self.demand

    def bin_demand_at(self, stations: Ints) -> Counts:
        """[bin of these stations, cycle]: as `bin_demand`, without working out the whole line."""
        return self.use.by_bin_at(stations.tolist()) if self.use else self.demand[stations]

    def measured_at(self, measure: Measure, stations: Ints) -> Counts:
        """[one of these stations, cycle]: as `measured`, without working out the whole line."""
        if self.use is None or measure is Measure.UNITS:
            return self.demand[stations]
        return self.use.measured_at(measure, stations.tolist())

    def pieces_by_bin(self, station: int) -> Ints:
        """[bin of this station, cycle]: the pieces that are fitted, however they are packed."""
        return self.use.pieces_by_bin(station) if self.use else self.demand[station : station + 1].astype(np.int64)

    def measured(self, measure: Measure) -> Counts:
        """[station, cycle]. Only a part list has measures other than units."""
        return self.use.measured(measure) if self.use else self.demand

    @property
    def cycles(self) -> int:
        """How many cycles the day has."""
        return int(self.demand.shape[1])


def _frozen_demand(table: object) -> Demand:
    rows = table if isinstance(table, np.ndarray) and table.dtype.kind in "iu" else _array_of_rows(table)
    if rows.ndim != 2 or rows.size == 0:
        raise InputError("demand", msg("needs a row for each station, with at least one cycle"))
    checks.line_size(rows.shape[0], [rows.shape[1]])
    if rows.min() < 0 or rows.max() > MAX_PARTS:
        station, cycle = np.argwhere((rows < 0) | (rows > MAX_PARTS))[0]
        _check_cell(station, cycle, int(rows[station, cycle]))
    already_frozen = rows.dtype == np.int32 and not rows.flags.writeable and rows.base is None
    demand = np.array(rows, dtype=np.int32, order="C", copy=None if already_frozen else True)
    demand.flags.writeable = False
    return demand


def _array_of_rows(table: object) -> Ints:
    rows = table.tolist() if isinstance(table, np.ndarray) else table
    if not isinstance(rows, list | tuple) or not all(isinstance(r, list | tuple | np.ndarray) for r in rows):
        raise InputError("demand", msg("must be a list of rows, one list of numbers for each station"))
    checks.line_size(len(rows), [max(map(len, rows), default=0)])
    for station, row in enumerate(rows):
        if len(row) != len(rows[0]):
            cause = msg("has {count:d} cycles, but the first row has {first:d}", count=len(row), first=len(rows[0]))
            raise InputError(msg("demand of station {station:d}", station=station + 1), cause)
        if set(map(type, row)) != {int} or min(row) < 0 or max(row) > MAX_PARTS:
            for cycle, value in enumerate(row):
                _check_cell(station, cycle, value)
    return np.array(rows, dtype=np.int64)


def _check_cell(station: int, cycle: int, value: object) -> None:
    try:
        checks.whole("", value, 0, MAX_PARTS)
    except InputError as error:
        place = msg("demand of station {station:d}, cycle {cycle:d}", station=station + 1, cycle=cycle + 1)
        raise error.within(place) from None
