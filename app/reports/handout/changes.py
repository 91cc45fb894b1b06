"""How a schedule's trips differ from those on the rhythm."""

from dataclasses import dataclass
from enum import StrEnum

from solver import Timetable


class Change(StrEnum):
    NONE = ""
    EXTRA = "extra"
    MOVED = "moved"
    SHORTENED = "shortened"
    EXTENDED = "extended"


@dataclass(frozen=True)
class Differences:
    """`changes` has an entry for each of the schedule's trips. The others name the rhythm's trips by their place.

    `moved_from` and `left_out` go by the schedule's trip. One that is left out is listed with the trip before it,
    or with the first.
    """

    changes: list[Change]
    moved_from: dict[int, int]
    left_out: dict[int, list[int]]


def differences(usual: Timetable, today: Timetable) -> Differences:
    """A new trip less than an interval from one that has gone is that one, moved."""
    before, now = ({cycle: place for place, cycle in enumerate(x.cycle.tolist())} for x in (usual, today))
    gone, fresh = before.keys() - now.keys(), now.keys() - before.keys()
    found = Differences([Change.EXTRA if cycle in fresh else Change.NONE for cycle in now], {}, {})
    for cycle in now.keys() & before.keys():
        if more := today.end_cycle[now[cycle]] - usual.end_cycle[before[cycle]]:
            found.changes[now[cycle]] = Change.EXTENDED if more > 0 else Change.SHORTENED
    for old in sorted(gone):
        distance, new = min(((abs(new - old), new) for new in fresh), default=(today.zone.interval, 0))
        if distance < today.zone.interval:
            fresh.remove(new)
            found.changes[now[new]], found.moved_from[now[new]] = Change.MOVED, before[old]
        else:
            found.left_out.setdefault(max(0, int(today.cycle.searchsorted(old)) - 1), []).append(before[old])
    return found
