"""The day that the floor runs. It is kept apart from the planning days, so that it changes no plan.

It checks only itself. Whether it still fits the line is asked when it is used, so no edit or load fails on it.
"""

import datetime
import re
from bisect import bisect_right
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise

from app.project.model.issued import Issued
from app.words import msg
from solver import Day, InputError, Zone
from solver.model import checks
from solver.model.wording import usual_crew

FIRST_DATE, LAST_DATE = datetime.date(2000, 1, 1), datetime.date(2999, 12, 31)


def read_date(place: str, text: object) -> datetime.date:
    """Year first only, since 03/04 means two different days."""
    if isinstance(text, str) and re.fullmatch(r"2\d{3}-\d\d-\d\d", text.strip()):
        with suppress(ValueError):
            return datetime.date.fromisoformat(text.strip())
    cause = msg("must be a date as year-month-day, such as 2026-03-31, not {value}", value=checks.shown(text))
    raise InputError(place, cause)


def check_starts(place: str, starts: tuple[int, ...]) -> None:
    """Raises InputError unless the cycles rise from the day's first."""
    if starts[:1] != (0,) or any(a >= b for a, b in pairwise(starts)):
        raise InputError(place, msg("must rise from the first cycle"))


@dataclass(frozen=True)
class ZoneRun:
    """A zone's starts, or None if it has no schedule. `kept` were fixed when the day changed in the shift.

    `repick` are the starts of trips that carry a correction, because something was picked before a change.

    A zone of the day's own, and not of the standing plan, names its `worker` type and its `crew`, as the cards do.
    If it took over in mid-shift, `supplied` has for each station the cycle up to which earlier zones brought its parts,
    and the crew can start loading at `free_s`, in seconds of running line. Starts before `first_cycle` have no trips.
    """

    first: int
    last: int
    team: int
    interval: int
    starts: tuple[int, ...] | None = None
    kept: tuple[int, ...] = ()
    repick: tuple[int, ...] = ()
    worker: str = ""
    crew: tuple[str, ...] = ()
    supplied: tuple[int, ...] = ()
    free_s: float = 0

    def __post_init__(self) -> None:
        if self.starts is not None:
            check_starts("starts", self.starts)
        if self.kept:
            check_starts("kept", self.kept)
        checks.text("worker", self.worker, may_be_empty=not self.crew)
        checks.settle(self, crew=checks.texts("crew", self.crew), free_s=checks.number("free_s", self.free_s, 0, 2**53))
        if len(self.crew) not in (0, self.team):
            raise InputError("crew", msg("needs a name for each member of the team"))
        if len(self.supplied) not in (0, self.last - self.first + 1):
            raise InputError("supplied", msg("needs a cycle for each station of the zone"))

    @property
    def first_cycle(self) -> int:
        """The cycle from which this zone makes trips."""
        return min(self.supplied, default=0)

    def window_of(self, cycle: int) -> int:
        """The place among the starts of the window that holds a cycle, or of the zone's first if that is later."""
        return max(0, bisect_right(self.starts or (), max(cycle, self.first_cycle)) - 1)

    def is_for(self, zone: Zone) -> bool:
        """Whether this run was made for a zone with these stations, team and interval."""
        return (self.first, self.last, self.team, self.interval) == (zone.first, zone.last, zone.team, zone.interval)


@dataclass(frozen=True)
class RunningDay:
    """`stations` name the rows of a bare demand table. Its shift starts on `date`.

    `warnings` are the import's, and `warnings_read` says that somebody has ticked them off.
    `issued` is what the floor holds. `absent` are the workers who are off, and `pulled` holds the vehicles that were
    pulled out of the sequence, in the same form as `day`.
    """

    day: Day
    stations: Sequence[str] = ()
    zones: tuple[ZoneRun, ...] = ()
    from_cycle: int = 0
    warnings: Sequence[str] = ()
    date: datetime.date | None = None
    warnings_read: bool = False
    issued: Issued | None = field(default=None, repr=False)
    absent: Sequence[str] = ()
    pulled: Day | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        checks.flag("warnings_read", self.warnings_read)
        checks.settle(
            self,
            # What a sequence uses follows from the part list of the moment.
            day=Day(self.day.name, sequence=self.day.sequence) if self.day.use else self.day,
            stations=checks.texts("stations", self.stations),
            warnings=checks.texts("warnings", self.warnings),
            absent=checks.texts("absent", self.absent),
        )
        if self.has_own_zones and not all(run.crew for run in self.zones):
            raise InputError("zones", msg("must all name their crew, or none"))
        checks.distinct("crew", [worker for run in self.zones for worker in run.crew])

    @property
    def has_own_zones(self) -> bool:
        """Whether the day runs in other zones than the standing plan's, as when someone is off."""
        return any(run.crew for run in self.zones)

    @property
    def stand_ins(self) -> list[str]:
        """The absent workers who still have a zone, because the others cannot cover for them."""
        return [worker for run in self.zones for worker in run.crew if worker in self.absent]

    @property
    def begun_until(self) -> list[int]:
        """For each station, the cycle up to which its parts were on their way when the day last changed."""
        cycles = []
        for run in self.zones:
            until = run.kept[-1] if run.kept else 0
            cycles += [max(until, cycle) for cycle in run.supplied or [0] * (run.last - run.first + 1)]
        return cycles

    @property
    def crews(self) -> list[tuple[str, ...]]:
        """Each zone's workers, as the cards name them."""
        return [
            run.crew or usual_crew(index, Zone(run.first, run.last, 0, run.team, run.interval))
            for index, run in enumerate(self.zones)
        ]

    @property
    def vehicles(self) -> Sequence[str]:
        """The vehicles' ids in build order, if they are known."""
        return self.day.sequence.ids if self.day.sequence else self.day.vehicles

    @property
    def is_in_doubt(self) -> bool:
        """Whether the import gave warnings that nobody has ticked off."""
        return bool(self.warnings) and not self.warnings_read

    def is_for(self, zones: Sequence[Zone]) -> bool:
        """Whether the day's schedule was made for these zones."""
        return len(zones) == len(self.zones) and all(map(ZoneRun.is_for, self.zones, zones))
