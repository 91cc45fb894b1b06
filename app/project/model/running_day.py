"""The day that the floor runs. It is kept apart from the planning days, so that it changes no plan.

It checks only itself. Whether it still fits the line is asked when it is used, so no edit or load fails on it.
"""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from app.words import msg
from solver import Day, InputError, Zone
from solver.model import checks

FIRST_DATE, LAST_DATE = datetime.date(2000, 1, 1), datetime.date(2999, 12, 31)


def read_date(place: str, text: object) -> datetime.date:
    """Year first only, since 03/04 means two different days."""
    if isinstance(text, str) and re.fullmatch(r"2\d{3}-\d\d-\d\d", text.strip()):
        with suppress(ValueError):
            return datetime.date.fromisoformat(text.strip())
    cause = msg("must be a date as year-month-day, such as 2026-03-31, not {value}", value=checks.shown(text))
    raise InputError(place, cause)


@dataclass(frozen=True)
class ZoneRun:
    """A zone's starts, or None if it has no schedule. `kept` were fixed when the sequence changed in the shift.

    `repick` are the starts of kept trips that had been picked for vehicles that then changed.
    """

    first: int
    last: int
    team: int
    interval: int
    starts: tuple[int, ...] | None = None
    kept: tuple[int, ...] = ()
    repick: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        for key, cycles in (("starts", self.starts), ("kept", self.kept or None)):
            if cycles is not None and (cycles[:1] != (0,) or any(a >= b for a, b in pairwise(cycles))):
                raise InputError(key, msg("must rise from the first cycle"))

    def is_for(self, zone: Zone) -> bool:
        """Whether this run was made for a zone with these stations, team and interval."""
        return (self.first, self.last, self.team, self.interval) == (zone.first, zone.last, zone.team, zone.interval)


@dataclass(frozen=True)
class RunningDay:
    """`stations` name the rows of a bare demand table. Its shift starts on `date`.

    `warnings` are the import's, and `warnings_read` says that somebody has ticked them off.
    """

    day: Day
    stations: Sequence[str] = ()
    zones: tuple[ZoneRun, ...] = ()
    from_cycle: int = 0
    warnings: Sequence[str] = ()
    date: datetime.date | None = None
    warnings_read: bool = False

    def __post_init__(self) -> None:
        checks.flag("warnings_read", self.warnings_read)
        checks.settle(
            self,
            # What a sequence uses follows from the part list of the moment.
            day=Day(self.day.name, sequence=self.day.sequence) if self.day.use else self.day,
            stations=checks.texts("stations", self.stations),
            warnings=checks.texts("warnings", self.warnings),
        )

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
