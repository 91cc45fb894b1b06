"""A trip, the ways in which it can differ from the usual, and the marks that say so on paper and on screens."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from app.project.model.issued import Correction, Difference
from app.project.model.shift import clock_text
from app.words import msg_in, say, tr, tr_n, written
from solver import Problem, Timetable, Zone
from solver.model.wording import span


class Change(StrEnum):
    """What is special about a trip. Those up to `EXTENDED` compare it with the rhythm."""

    NONE = ""
    EXTRA = "extra"
    MOVED = "moved"
    LEFT_OUT = "left out"
    SHORTENED = "shortened"
    EXTENDED = "extended"
    TIGHT = "tight"
    CHECK = "check"
    REVISED = "revised"

    @property
    def label(self) -> str:
        """Its one name, in the language being spoken."""
        return say(_LABELS[self]) if self else ""


_LABELS = {
    Change.EXTRA: msg_in("trip", "extra"),
    Change.MOVED: msg_in("trip", "moved"),
    Change.LEFT_OUT: msg_in("trip", "left out"),
    Change.SHORTENED: msg_in("trip", "shortened"),
    Change.EXTENDED: msg_in("trip", "extended"),
    Change.TIGHT: msg_in("trip", "tight"),
    Change.CHECK: msg_in("trip", "check"),
    Change.REVISED: msg_in("trip", "revised"),
}


@dataclass(frozen=True)
class Trip:
    """One trip of one worker. Clock times are seconds from midnight, and `drops` has a count for each station.

    On a schedule, `usual_s` is when a moved trip would have been loaded, and `left_out_s` the same for the trips next
    to this one that are not made. A `tight` trip takes more than `max_utilisation` of its time.
    One to `repick` was loaded before a change, and has `corrections`. `difference` is how it changed in `revision`.
    A trip that `has_begun` was loaded before the day last changed, and is not to be loaded again.
    """

    worker: str
    member: int
    number: int
    cycles: range
    start_s: float
    leave_s: float
    back_s: float
    drops: list[int]
    space: float
    kg: float
    change: Change = Change.NONE
    usual_s: float | None = None
    left_out_s: tuple[float, ...] = ()
    tight: bool = False
    repick: bool = False
    corrections: tuple[Correction, ...] = ()
    revision: int = 0
    difference: Difference = Difference.NONE
    has_begun: bool = False

    @property
    def last_changed(self) -> int:
        """The latest revision that changed or corrected this trip, of those that are marked."""
        return max([self.revision, *(correction.revision for correction in self.corrections)])


class Mark(NamedTuple):
    """A change, and what it means for the worker."""

    change: Change
    words: str

    @property
    def tag(self) -> str:
        """The change in capitals, as it stands beside a trip."""
        return self.change.label.upper()


def minute_text(clock_s: float) -> str:
    """A time of day, to the minute."""
    return clock_text(clock_s, with_seconds=False)


def trip_marks(problem: Problem, trip: Trip) -> list[Mark]:
    """Every mark of a trip that is made."""
    marks = []
    if trip.change is Change.EXTRA:
        marks.append(Mark(Change.EXTRA, tr("Not one of the usual trips")))
    elif trip.change is Change.SHORTENED:
        marks.append(Mark(Change.SHORTENED, tr("Brings parts for fewer vehicles than usual")))
    elif trip.change is Change.EXTENDED:
        marks.append(Mark(Change.EXTENDED, tr("Brings parts for more vehicles than usual")))
    elif trip.usual_s is not None:
        marks.append(Mark(Change.MOVED, tr("Instead of the trip at {time}", time=minute_text(trip.usual_s))))
    if trip.tight:
        words = tr("Takes over {share:.0%} of the time since the last trip", share=problem.max_utilisation)
        marks.append(Mark(Change.TIGHT, words))
    if trip.difference:
        marks.append(Mark(Change.REVISED, _revised_words(trip)))
    if trip.repick and not trip.corrections:  # As an earlier Linefeed saved it.
        marks.append(Mark(Change.CHECK, tr("Vehicles changed after it was picked")))
    return marks + [correction_mark(problem, correction) for correction in trip.corrections]


def _revised_words(trip: Trip) -> str:
    if trip.difference is Difference.TIME:
        return tr("Revision {revision:d}: other times", revision=trip.revision)
    if trip.difference is Difference.PICKS:
        return tr("Revision {revision:d}: other picks", revision=trip.revision)
    return tr("Revision {revision:d}: other times and picks", revision=trip.revision)


def correction_mark(problem: Problem, correction: Correction) -> Mark:
    """What to bring, take back or put in order, for a trip that was loaded before a change."""
    last = len(problem.stations) - 1
    where = span(problem, Zone(min(correction.first, last), min(correction.last, last), 0, 1, 1))
    count, part = abs(correction.count), correction.number
    if correction.is_boxed:
        amount = tr_n("{count} box of {part}", "{count} boxes of {part}", count, part=part)
    else:
        amount = f"{written(count)} × {part}" if part else tr_n("{count} part", "{count} parts", count)
    if correction.count > 0:
        errand = tr("bring {amount} to {station}", amount=amount, station=where)
    elif correction.count < 0 and correction.handed_over_until:
        errand = tr("take {amount} back from {station}", amount=amount, station=where)
    elif correction.count < 0:
        errand = tr("take back {amount} of this trip's load for {station}", amount=amount, station=where)
    elif correction.handed_over_until:
        errand = tr("sort the racks at {station} by the handover list, once they are there", station=where)
    else:
        errand = tr("sort the racks for {stations} by the new list", stations=where)
    return Mark(Change.CHECK, tr("Revision {revision:d}: {errand}", revision=correction.revision, errand=errand))


def corrections_note() -> str:
    """What goes with every list of corrections."""
    return tr("Parts were loaded before a change: do at once what each mark to check says, and only once.")


def left_out_mark(usual_s: float) -> Mark:
    """The mark that stands in place of a usual trip that is not made."""
    return Mark(Change.LEFT_OUT, tr("The usual trip at {time} is not made", time=minute_text(usual_s)))


def change_counts(trips: Sequence[Trip]) -> str:
    """Such as "2 extra, 1 moved". Empty if no trip is changed."""
    changes = Counter(trip.change for trip in trips)
    left_out = sum(len(trip.left_out_s) for trip in trips)
    to_check = sum(trip.repick for trip in trips)
    revised = sum(bool(trip.difference) for trip in trips)
    counts = [
        (changes[Change.EXTRA], tr_n("{count} extra", "{count} extra", changes[Change.EXTRA])),
        (changes[Change.MOVED], tr_n("{count} moved", "{count} moved", changes[Change.MOVED])),
        (left_out, tr_n("{count} left out", "{count} left out", left_out)),
        (changes[Change.SHORTENED], tr_n("{count} shortened", "{count} shortened", changes[Change.SHORTENED])),
        (changes[Change.EXTENDED], tr_n("{count} extended", "{count} extended", changes[Change.EXTENDED])),
        (revised, tr_n("{count} revised", "{count} revised", revised)),
        (to_check, tr_n("{count} to check", "{count} to check", to_check)),
    ]
    return written([words for count, words in counts if count])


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
    """Matches a schedule's trips with the rhythm's. A new trip less than an interval from a lost one is that one."""
    before, now = ({cycle: place for place, cycle in enumerate(x.cycle.tolist())} for x in (usual, today))
    gone, fresh = before.keys() - now.keys(), now.keys() - before.keys()
    found = Differences([Change.EXTRA if cycle in fresh else Change.NONE for cycle in now], {}, {})
    for cycle in now.keys() & before.keys():
        more = today.end_cycle[now[cycle]] - usual.end_cycle[before[cycle]]
        if more:
            found.changes[now[cycle]] = Change.EXTENDED if more > 0 else Change.SHORTENED
    for old in sorted(gone):
        distance, new = min(((abs(new - old), new) for new in fresh), default=(today.zone.interval, 0))
        if distance < today.zone.interval:
            fresh.remove(new)
            found.changes[now[new]], found.moved_from[now[new]] = Change.MOVED, before[old]
        else:
            found.left_out.setdefault(max(0, int(today.cycle.searchsorted(old)) - 1), []).append(before[old])
    return found
