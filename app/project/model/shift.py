"""The working day on the clock: its shifts, and the breaks in which line and workers stand still."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Annotated

from numpy.typing import ArrayLike

from app.project.model.timeline import Timeline
from app.words import msg
from solver import InputError
from solver.model import checks
from solver.model.arrays import Floats
from solver.model.columns import Column
from solver.model.problem import MOST_CREWS
from solver.model.values import Text, Texts

DAY_S = 24 * 3600
_TIME = re.compile(r"\s*([01]?\d|2[0-3])[:.：]([0-5]\d)\s*", re.ASCII)


def _seconds_of_day(place: str, text: str) -> int:
    match = _TIME.fullmatch(text)
    if not match:
        raise InputError(place, msg("must be a time of day such as 06:30, not {value}", value=checks.shown(text)))
    return int(match[1]) * 3600 + int(match[2]) * 60


def clock_text(seconds: float, *, with_seconds: bool = True) -> str:
    """Seconds from midnight as a time of day, such as 06:30:00."""
    minutes, second = divmod(int(seconds // 1) % DAY_S, 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{second:02}" if with_seconds else "")


def minutes_text(*ends_s: float) -> str:
    """A time of day, or two as a span, as the settings spell them: 14:00 or 09:00-09:15."""
    return "-".join(clock_text(end, with_seconds=False) for end in dict.fromkeys(ends_s))


def _break_ends(text: object) -> tuple[int, int]:
    ends = re.split("[-–]", checks.text("breaks", text))
    if len(ends) != 2:
        cause = msg("must each run from one time to another, as 09:00-09:15, not {value}", value=checks.shown(text))
        raise InputError("breaks", cause)
    return _seconds_of_day("breaks", ends[0]), _seconds_of_day("breaks", ends[1])


def _handover_ends(text: object) -> tuple[int, int]:
    ends = re.split("[-–]", checks.text("handovers", text), maxsplit=1)
    return _seconds_of_day("handovers", ends[0]), _seconds_of_day("handovers", ends[-1])


@dataclass(frozen=True)
class Shift:
    """When the line starts, its breaks and its changes of shift, as times of day such as 06:00 and 09:00-09:15.

    With no `handovers`, the day is one shift. A break is that of the shift in which it falls.
    """

    start: Annotated[
        str,
        Column(
            msg("Line starts at"),
            Text(may_be_empty=False),
            version=1,
            hint=msg("The clock time of the first cycle, such as 06:00."),
            after="walking_speed",
        ),
    ] = "06:00"
    breaks: Annotated[
        Sequence[str],
        Column(
            msg("Breaks"),
            Texts(),
            version=1,
            hint=msg(
                "When line and workers stand still, such as 09:00-09:15, 12:00-12:30. They only move clock times."
            ),
            when_empty=msg("none"),
            after="shift.handovers",
        ),
    ] = ()

    handovers: Annotated[
        Sequence[str],
        Column(
            msg("Shift changes at"),
            Texts(),
            version=3,
            hint=msg(
                "For two or three shifts a day, such as 14:00, 22:00. Each has its own crew and cards, and wages are "
                "paid for each. With 14:00-14:30, the line stands still between two shifts."
            ),
            when_empty=msg("one shift"),
            after="shift.start",
        ),
    ] = ()

    def __post_init__(self) -> None:
        checks.settle(self, start=minutes_text(_seconds_of_day("start", checks.text("start", self.start))))
        if not isinstance(self.breaks, list | tuple):
            raise InputError("breaks", msg('must be a list, such as ["09:00-09:15"]'))
        if not isinstance(self.handovers, list | tuple):
            raise InputError("handovers", msg('must be a list, such as ["14:00", "22:00"]'))
        self._check_handovers()
        self._check_breaks()
        checks.settle(
            self,
            breaks=tuple(minutes_text(*ends) for ends in self.breaks_s),
            handovers=tuple(minutes_text(*ends) for ends in self.handovers_s),
        )

    def _check_handovers(self) -> None:
        if len(self.handovers) >= MOST_CREWS:
            cause = msg("would make {count} shifts, but a day has at most {most}", count=self.count, most=MOST_CREWS)
            raise InputError("handovers", cause)
        started_s = self.start_s
        for ends_s, next_starts_s in self.handovers_s:
            if ends_s <= started_s or next_starts_s >= self.start_s + DAY_S:
                cause = msg(
                    "{times} leaves a shift no time: each must end after it starts, and start before the next day's "
                    "{start}",
                    times=minutes_text(ends_s, next_starts_s),
                    start=self.start,
                )
                raise InputError("handovers", cause)
            started_s = next_starts_s

    def _check_breaks(self) -> None:
        for begin, end in self.breaks_s:
            times = f"{minutes_text(begin)}-{minutes_text(end)}"
            if not 0 < end - begin <= DAY_S / 2:
                raise InputError("breaks", msg("{times} must end after it starts, and within 12 hours", times=times))
            for ends_s, starts_s in self.handovers_s:
                if ends_s < starts_s and begin < starts_s and ends_s < end:
                    change = minutes_text(ends_s, starts_s)
                    cause = msg("{times} overlaps the change of shift at {change}", times=times, change=change)
                    raise InputError("breaks", cause)
        for one, other in pairwise(self.breaks_s):
            if other[0] < one[1]:
                raise InputError("breaks", msg("{times} overlaps the break before it", times=minutes_text(*other)))

    def _in_this_day(self, ends: tuple[int, int]) -> tuple[int, int]:
        begin, end = ends
        after_start = self.start_s + (begin - self.start_s) % DAY_S
        return after_start, after_start + (end - begin) % DAY_S

    @cached_property
    def start_s(self) -> int:
        """The start, in seconds from midnight."""
        return _seconds_of_day("start", self.start)

    @cached_property
    def breaks_s(self) -> list[tuple[int, int]]:
        """Each break's ends on the clock, in order. Past midnight they count on from 24 hours."""
        return sorted(self._in_this_day(_break_ends(text)) for text in self.breaks)

    @cached_property
    def handovers_s(self) -> list[tuple[int, int]]:
        """For each change of shift, when one ends and when the next starts, on the clock of `breaks_s`."""
        return sorted(self._in_this_day(_handover_ends(text)) for text in self.handovers)

    @cached_property
    def pauses(self) -> list[tuple[int, int]]:
        """Whenever the line stands still: the breaks, and any time between two shifts."""
        return sorted([*self.breaks_s, *(ends for ends in self.handovers_s if ends[0] < ends[1])])

    @property
    def timeline(self) -> Timeline:
        """Between the clock and the seconds for which the line has run."""
        return Timeline(self.start_s, self.pauses)

    def clock_s(self, line_s: ArrayLike, *, ending: bool = False) -> Floats:
        """Seconds of running line as seconds from midnight. What is `ending` as a pause begins ends before it."""
        return self.timeline.clock_s(line_s, ending=ending)

    @property
    def count(self) -> int:
        """The shifts in a day."""
        return 1 + len(self.handovers)

    @property
    def starts_s(self) -> list[int]:
        """When each shift starts, on the clock of `breaks_s`."""
        return [self.start_s, *(starts_s for _, starts_s in self.handovers_s)]

    def index_at(self, clock_s: float) -> int:
        """The shift, from 0, that works then or comes next. The first has all before it, and the last all after."""
        return bisect_right([ends_s for ends_s, _ in self.handovers_s], clock_s)

    def indices_between(self, begin_s: float, end_s: float) -> range:
        """The shifts that work between two times. What ends just as a shift does is not part of the next."""
        first = self.index_at(begin_s)
        return range(first, 1 + max(first, bisect_left([ends_s for ends_s, _ in self.handovers_s], end_s)))
