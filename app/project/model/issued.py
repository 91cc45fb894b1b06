"""What the floor holds for one day: the times and picks of each trip, as last printed or saved for the screens."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple


class PickedPart(NamedTuple):
    """A part number at a station, as a pick list names it. With a `pack` above 1, its counts are boxes."""

    station: str
    number: str
    location: str
    pack: int


Counts = Mapping[PickedPart, Sequence[int]]


class Difference(StrEnum):
    """How a trip differed from the one that was issued before it."""

    NONE = ""
    TIME = "time"
    PICKS = "picks"
    WHOLE = "whole"  # A new trip, or both of the above.


class IssuedWindow(NamedTuple):
    """The cycles from `start` up to `end`, and their trip, which last changed in `revision`.

    Its times are seconds from midnight, or None if there is no trip. `order` is a checksum of which vehicle's
    pieces are in which slot.
    """

    start: int
    end: int
    load_s: int | None
    leave_s: int | None
    order: int
    revision: int = 1
    difference: Difference = Difference.NONE


@dataclass(frozen=True)
class IssuedZone:
    """One zone's windows, which its `crew` takes in turn, and for each part the count in each window.

    Kanban boxes are not counted, since their cards decide what is brought. A zone that `has_ended` handed its
    stations over in mid-shift, and keeps the windows that it had begun. `supplied` is as in `ZoneRun`.
    """

    first: int
    last: int
    worker: str
    crew: tuple[str, ...]
    windows: tuple[IssuedWindow, ...]
    counts: Counts = field(hash=False, repr=False)
    supplied: tuple[int, ...] = ()
    has_ended: bool = False

    @property
    def starts(self) -> tuple[int, ...]:
        """The first cycle of each window."""
        return tuple(window.start for window in self.windows)

    def worker_of(self, place: int) -> str:
        """Who takes the window at this place."""
        return self.crew[place % len(self.crew)]


@dataclass(frozen=True)
class Correction:
    """What puts right a trip that was loaded before a change. `cycle` is the start of its window.

    A `count` above 0 is to be brought to station `first`, and one below 0 taken back. With a count of 0, the loose
    pieces for stations `first` to `last` must be put in the order of the new pick list. If the station has changed
    hands since, no trip has that list: it is for the cycles from `cycle` up to `handed_over_until`.
    """

    revision: int
    cycle: int
    first: int
    last: int
    number: str = ""
    count: int = 0
    is_boxed: bool = False
    handed_over_until: int = 0

    @property
    def trip_cycle(self) -> int:
        """A cycle of the trip on which it is marked. After a handover, that is the new zone's first."""
        return 0 if self.handed_over_until else self.cycle


@dataclass(frozen=True)
class Issued:
    """A day's sheets. `revisions` has each worker's latest, and `printed` the one that a worker has on paper.

    The line was at `from_cycle` when the day was last changed.
    """

    date: datetime.date | None
    zones: tuple[IssuedZone, ...]
    revisions: Mapping[str, int] = field(hash=False)
    printed: Mapping[str, int] = field(default_factory=dict, hash=False)
    corrections: tuple[Correction, ...] = ()
    from_cycle: int = 0
    revision: int = 1

    @property
    def on_old_paper(self) -> list[str]:
        """The workers whose trips have changed since their sheets were printed."""
        return [worker for worker, latest in self.revisions.items() if self.printed.get(worker, latest) < latest]

    def zone_for(self, first: int, last: int, crew: Sequence[str]) -> IssuedZone | None:
        """The zone, if any, in which these workers still serve these stations."""
        for zone in self.zones:
            if (zone.first, zone.last, zone.crew) == (first, last, tuple(crew)) and not zone.has_ended:
                return zone
        return None

    def with_paper(self, workers: Sequence[str]) -> "Issued":
        """After these workers' sheets have been printed."""
        return replace(self, printed={**self.printed, **{worker: self.revisions[worker] for worker in workers}})
