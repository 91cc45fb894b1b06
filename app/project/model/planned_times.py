"""What a sequence's column of planned start times says: the takt, and the gaps in which the line stands still."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import fmean, median

from app.project.model.shift import DAY_S, Shift, minutes_text
from solver import BuildSequence

_CLOCK = re.compile(r"(?<![\d:+])(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)?\s*([AP]M\b)?", re.IGNORECASE)
_FEWEST_STARTS = 5
_LONGEST_TAKT_S = 3600
_SHORTEST_GAP_S = 180  # With times to the minute, less can come from rounding.


@dataclass(frozen=True)
class PlannedTimes:
    """The column with this `title`. `starts_s` has each vehicle's time of day, or None where its cell has none."""

    title: str
    takt_s: float
    starts_s: list[int | None]


def _seconds(cell: str) -> int | None:
    found = _CLOCK.search(cell)
    if found is None:
        return None
    hours = int(found[1])
    if found[4]:
        hours = hours % 12 + (12 if found[4].upper() == "PM" else 0)
    return hours * 3600 + int(found[2]) * 60 + int(found[3] or 0)


def planned_times(sequence: BuildSequence) -> PlannedTimes | None:
    """The first column of times in which nearly all steps are alike, if there is one."""
    for title, cells in sequence.columns.items():
        if not any(":" in cell for cell in cells[:: 1 + len(cells) // 8]):  # A glance rules out most columns.
            continue
        starts_s = list(map(_seconds, cells))
        times = [start_s for start_s in starts_s if start_s is not None]
        if len(times) < max(_FEWEST_STARTS, 0.9 * len(cells)):
            continue
        steps = [(later - earlier) % DAY_S for earlier, later in pairwise(times)]
        usual, rounding = median(steps), 1 if any(time % 60 for time in times) else 60
        alike = [step for step in steps if abs(step - usual) <= rounding]
        if len(alike) >= 0.8 * len(steps) and 0 < usual <= _LONGEST_TAKT_S:
            return PlannedTimes(title, round(fmean(alike), 1), starts_s)
    return None


@dataclass(frozen=True)
class BreakOffer:
    """Gaps in the column `title`, as `breaks` to add. `shift` has them, and starts when the column does."""

    title: str
    breaks: list[str]
    minutes: int
    shift: Shift


def _gaps(times: PlannedTimes) -> tuple[int, list[tuple[int, int]]]:
    """The first vehicle's time and each gap's ends, to the minute, on a clock that counts on past midnight."""
    timed = [(place, start_s) for place, start_s in enumerate(times.starts_s) if start_s is not None]
    first_s = round(timed[0][1] - timed[0][0] * times.takt_s) // 60 * 60 % DAY_S
    clock_s, gaps = first_s + (timed[0][1] - first_s) % DAY_S, []
    for (place, earlier_s), (next_place, later_s) in pairwise(timed):
        step_s = (later_s - earlier_s) % DAY_S
        clock_s += step_s
        if step_s > DAY_S / 2 or clock_s >= first_s + DAY_S:
            return first_s, []  # The times are out of order, or of several days.
        gap_s = step_s - (next_place - place) * times.takt_s
        if gap_s >= _SHORTEST_GAP_S:
            end_s = clock_s // 60 * 60
            gaps.append((max(first_s, end_s - round(gap_s / 60) * 60), end_s))
    return first_s, gaps


def break_offer(shift: Shift, sequence: BuildSequence | None) -> BreakOffer | None:
    """The gaps in a sequence's planned start times that no break or change of shift touches. None if there are none."""
    times = planned_times(sequence) if sequence else None
    if times is None:
        return None
    first_s, gaps = _gaps(times)
    try:
        moved = replace(shift, start=minutes_text(first_s))
        new = [gap for gap in gaps if not any(begin < gap[1] and gap[0] < end for begin, end in moved.pauses)]
        breaks = [minutes_text(*gap) for gap in new]
        offered = replace(moved, breaks=[*shift.breaks, *breaks])
    except ValueError:
        return None  # These times do not fit the project's shifts.
    return BreakOffer(times.title, breaks, sum(end - begin for begin, end in new) // 60, offered) if new else None
