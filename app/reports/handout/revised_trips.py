"""A zone's trips as a revised sheet shows them: which have begun, which changed, and what must be put right."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from app.project.daily.revisions import begun_count
from app.project.model.issued import Correction, Issued, IssuedWindow, IssuedZone
from app.project.model.running_day import RunningDay
from app.reports.handout.changes import Trip
from app.reports.handout.picks import PickList, ZonePicks
from solver import Problem, Zone


def revised_trips(trips: Sequence[Trip], running: RunningDay, index: int, sheets: Issued, now_s: float) -> list[Trip]:
    """Marks what changed in a worker's latest revision, or since the one on paper, and adds the corrections.

    `trips` are those of the zone at `index`, and `now_s` is the time of day of the last change.
    """
    run = running.zones[index]
    zone = sheets.zone_for(run.first, run.last, running.crews[index])
    if zone is None or zone.starts != run.starts:
        return list(trips)
    corrections: dict[int, list[Correction]] = defaultdict(list)
    for correction in sheets.corrections:
        if run.first <= correction.first <= run.last:
            corrections[run.window_of(correction.trip_cycle)].append(correction)
    by_start, begun = {trip.cycles.start: trip for trip in trips}, begun_count(zone, running.begun_until)
    shown: list[Trip] = []
    for place, window in enumerate(zone.windows):
        trip = by_start.get(window.start)
        if trip is None and (corrections[place] or (place < begun and window.load_s is not None)):
            trip = _with_no_load(zone, place, now_s)
        if trip is None:
            continue
        if place < begun:
            trip = _as_begun(trip, window)
        latest = sheets.revisions.get(trip.worker, sheets.revision)
        if window.difference and window.revision > min(latest - 1, sheets.printed.get(trip.worker, latest)):
            trip = replace(trip, revision=window.revision, difference=window.difference)
        if corrections[place]:
            trip = replace(trip, repick=True, corrections=tuple(corrections[place]))
        shown.append(trip if trip.number == len(shown) + 1 else replace(trip, number=len(shown) + 1))
    return shown


def _with_no_load(zone: IssuedZone, place: int, now_s: float) -> Trip:
    """Stands for a trip whose parts are no longer needed, or carries corrections where there is no trip."""
    window, drops = zone.windows[place], [0] * (zone.last - zone.first + 1)
    cycles, member = range(window.start, window.end), place % len(zone.crew)
    return Trip(zone.worker_of(place), member, 0, cycles, now_s, now_s, now_s, drops, 0, 0, has_begun=True)


def _as_begun(trip: Trip, window: IssuedWindow) -> Trip:
    """Workers know a trip by its times, so it keeps them, even if its new list would take longer to pick."""
    if window.load_s is None or window.leave_s is None:
        return replace(trip, has_begun=True)
    back_s = window.leave_s + trip.back_s - trip.leave_s
    return replace(trip, start_s=window.load_s, leave_s=window.leave_s, back_s=back_s, has_begun=True)


def handover_list(problem: Problem, corrections: Sequence[Correction]) -> PickList:
    """The new order of the racks that these corrections say to sort, where another zone has brought them."""
    spans = ((x.first, range(x.cycle, x.handed_over_until)) for x in corrections if x.handed_over_until and not x.count)
    racks = []
    for station, cycles in dict.fromkeys(spans):
        racks += ZonePicks(problem, Zone(station, station, 0, 1, 1), 0).pick_list(cycles).racks
    return PickList(racks, [])
