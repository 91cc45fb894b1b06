"""The working day on the clock: when the line starts, and the breaks in which line and workers stand still."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from app.words import msg
from solver import InputError
from solver.model import checks
from solver.model.arrays import Floats
from solver.model.columns import Column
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


def _ends(pause: object) -> list[int]:
    ends = re.split("[-–]", checks.text("breaks", pause))
    if len(ends) != 2:
        cause = msg("must each run from one time to another, as 09:00-09:15, not {value}", value=checks.shown(pause))
        raise InputError("breaks", cause)
    return [_seconds_of_day("breaks", end) for end in ends]


@dataclass(frozen=True)
class Shift:
    """When the line starts, and its breaks, as times of day such as 06:00 and 09:00-09:15."""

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
            after="shift.start",
        ),
    ] = ()

    def __post_init__(self) -> None:
        start_s = _seconds_of_day("start", checks.text("start", self.start))
        if not isinstance(self.breaks, list | tuple):
            raise InputError("breaks", msg('must be a list, such as ["09:00-09:15"]'))
        ordered = sorted(map(_ends, self.breaks), key=lambda ends: (ends[0] - start_s) % DAY_S)
        spelled = tuple("-".join(clock_text(end, with_seconds=False) for end in ends) for ends in ordered)
        checks.settle(self, start=clock_text(start_s, with_seconds=False), breaks=spelled)
        for name, (begin, end) in zip(spelled, self.pauses, strict=True):
            if not 0 < end - begin <= DAY_S / 2:
                raise InputError("breaks", msg("{times} must end after it starts, and within 12 hours", times=name))
        for name, (one, other) in zip(spelled[1:], pairwise(self.pauses), strict=False):
            if other[0] < one[1]:
                raise InputError("breaks", msg("{times} overlaps the break before it", times=name))

    @property
    def start_s(self) -> int:
        """The start, in seconds from midnight."""
        return _seconds_of_day("start", self.start)

    @property
    def pauses(self) -> list[tuple[int, int]]:
        """Each break's ends on the clock. Past midnight they count on from 24 hours."""
        pauses = []
        for begin, end in map(_ends, self.breaks):
            after_start = self.start_s + (begin - self.start_s) % DAY_S
            pauses.append((after_start, after_start + (end - begin) % DAY_S))
        return pauses

    def clock_s(self, line_s: ArrayLike, *, ending: bool = False) -> Floats:
        """Seconds of running line as seconds from midnight. What is `ending` as a break begins ends before it."""
        clock: Floats = self.start_s + np.asarray(line_s, dtype=float)
        for begin, end in self.pauses:
            clock = clock + (end - begin) * (clock > begin if ending else clock >= begin)
        return clock
