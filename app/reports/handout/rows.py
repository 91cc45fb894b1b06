"""The timetable and the pick lists as rows, for the workbook and for CSV."""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from app.reports.handout.changes import Change, Trip, left_out_mark, trip_marks
from app.reports.handout.picks import PickList
from app.reports.handout.report import Report
from app.reports.handout.report_assurance import ASSURANCE_SHARE
from app.reports.handout.revised_trips import handover_list
from app.reports.text.boxes import empty_trip_note
from app.words import msg, msg_in, say, tr, tr_in, written
from solver import Problem
from solver.model.monitor import Monitor

Time = TypeVar("Time")

_PICKS_SHARE = 0.7  # Of a workbook's progress.
_BOXES = msg("Boxes (forecast)")

PICK_TITLES = (
    *(msg("Day"), msg("Worker"), msg("Trip"), msg_in("on a route", "Stop"), msg("Station"), msg("Part"), msg("Cycle")),
    *(msg("Vehicle"), msg("Quantity (parts)"), msg("Slot"), _BOXES, msg("Location")),
    *(msg("Part family"), msg("Description"), msg("Container"), msg("Change")),
)


def pick_titles(problem: Problem) -> list[str]:
    """The titles of `pick_rows`."""
    boxes = tr("Boxes expected (one full box for each card)") if problem.has_cards.any() else _BOXES
    return [say(boxes if title is _BOXES else title) for title in PICK_TITLES]


def timetable_titles(problem: Problem) -> list[str]:
    """The titles of `timetable_rows`."""
    return [
        *(tr("Day"), tr("Zone"), tr("Worker"), tr("Worker type"), tr("Trip")),
        *(tr("Starts loading"), tr("Leaves"), tr_in("from a trip", "Back"), tr("First cycle"), tr("Last cycle")),
        tr("Load (pieces or boxes)") if problem.has_part_list else tr("Load (parts)"),
        *(tr("First station"), tr("Last station")),
        *((tr("Space (as capacity)"), tr("Weight (kg)")) if problem.has_part_list else ()),
        *(tr("Change"), tr("Note")),
        *([tr_in("a crew's working time", "Shift")] if problem.crews > 1 else []),
    ]


def timetable_rows(
    report: Report, clock: Callable[[float], Time], monitor: Monitor | None = None
) -> Iterator[list[str | float | Time]]:
    """A row for each selected trip. `clock` writes a time of day."""
    problem, monitor = report.problem, monitor or Monitor()
    for day, index, zone, trips in report.selected_trips():
        if monitor.should_stop():
            return
        monitor.advance(_share_before(report, day, index))
        for trip in trips:
            yield [
                *(problem.days[day].name, index + 1, trip.worker, problem.workers[zone.worker].name, trip.number),
                *map(clock, (trip.start_s, trip.leave_s, trip.back_s)),
                *(trip.cycles[0] + 1, trip.cycles[-1] + 1, sum(trip.drops)),
                *(problem.stations[zone.first].name, problem.stations[zone.last].name),
                *((trip.space, trip.kg) if problem.has_part_list else ()),
                *(trip.change.label, _note(problem, trip)),
                *([report.shifts_of(trip)[0] + 1] if problem.crews > 1 else []),
            ]


def _note(problem: Problem, trip: Trip) -> str:
    """The marks that the column Change does not already give in full."""
    marks = [mark for mark in trip_marks(problem, trip) if mark.change is not trip.change or trip.usual_s is not None]
    marks += map(left_out_mark, trip.left_out_s)
    return " · ".join(f"{mark.tag}: {mark.words}" for mark in marks)


def pick_rows(report: Report, monitor: Monitor) -> Iterator[list[str | int | None]]:
    """A row for each vehicle's sequenced part, and one for each boxed part of a trip. A made-up day has none."""
    problem = report.problem
    for day, index, zone, trips in report.selected_trips():
        monitor.advance(ASSURANCE_SHARE + _PICKS_SHARE * _share_before(report, day, index))
        if problem.days[day].made_up:
            continue
        picks = report.picks(day, index)
        stops = {x: (x - zone.first + 1, problem.stations[x].name) for x in zone.stations}
        for trip in trips:
            if monitor.should_stop():
                return
            name, handed_over = problem.days[day].name, handover_list(problem, trip.corrections)
            yield from _trip_rows(name, trip, _changes(trip), stops, picks.pick_list(trip.cycles))
            if handed_over.racks:
                yield from _trip_rows(name, trip, tr("Handover list: only to sort by, not to load"), stops, handed_over)


def _changes(trip: Trip) -> str:
    """Everything about a trip that bears on its pick list."""
    changes = [trip.change, Change.REVISED if trip.difference else None, Change.CHECK if trip.repick else None]
    return written([change.label for change in changes if change])


def _share_before(report: Report, day: int, index: int) -> float:
    days = report.days
    return (days.index(day) + index / len(report.plan.zones)) / len(days)


def _trip_rows(
    day: str, trip: Trip, change: str, stops: Mapping[int, tuple[int, str]], found: PickList
) -> list[list[str | int | None]]:
    """A plant has hundreds of thousands, so each is made in one go."""
    worker, number = trip.worker, trip.number
    racked = [(stops[rack.station], rack.family, rack.picks) for rack in found.racks]
    rows: list[list[str | int | None]] = [
        [day, worker, number, stop, station, x.number, cycle + 1, vehicle, pieces, slot, None,
         x.location, family, x.description, x.container, change]
        for (stop, station), family, picks in racked
        for slot, x, pieces, cycle, vehicle in picks
    ]  # fmt: skip
    rows += [
        [day, worker, number, *stops[station], x.number, None, None, boxes * x.pack, None, boxes,
         x.location, family, x.description, x.container, change]
        for station, family, x, boxes in found.boxes
    ]  # fmt: skip
    if not rows:
        cells: dict[str, str | int] = {"Day": day, "Worker": worker, "Trip": number, "Change": change}
        cells |= {_BOXES: 0, "Description": tr("Nothing to load.") if trip.has_begun else empty_trip_note()}
        rows.append([cells.get(title) for title in PICK_TITLES])
    return rows
