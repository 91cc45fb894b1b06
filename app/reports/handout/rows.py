"""The timetable and the pick lists as rows, for the workbook and for CSV."""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from app.project.model.shift import clock_text
from app.reports.handout.picks import PickList, ZonePicks
from app.reports.handout.report import Report, Trip
from app.reports.handout.report_risk import RISK_SHARE
from solver import Problem
from solver.model.monitor import Monitor
from solver.model.wording import unit_noun

Time = TypeVar("Time")

_PICKS_SHARE = 0.7  # Of a workbook's progress.

PICK_TITLES = (
    *("Day", "Worker", "Trip", "Stop", "Station", "Part", "Cycle", "Vehicle", "Quantity (parts)"),
    *("Slot", "Boxes (forecast)", "Location", "Family", "Description", "Container", "Change"),
)


def timetable_titles(problem: Problem) -> list[str]:
    return [
        *("Day", "Zone", "Worker", "Worker type", "Trip", "Starts loading", "Leaves", "Back"),
        *("First cycle", "Last cycle", f"Load ({unit_noun(problem)}s)", "First station", "Last station"),
        *(("Space (as capacity)", "Weight (kg)") if problem.has_part_list else ()),
        *("Change", "Note"),
    ]


def timetable_rows(
    report: Report, clock: Callable[[float], Time], monitor: Monitor | None = None
) -> Iterator[list[str | float | Time]]:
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
                *(trip.change.value, _note(problem, trip)),
            ]


def _note(problem: Problem, trip: Trip) -> str:
    notes = [] if trip.usual_s is None else [f"instead of the trip at {clock_text(trip.usual_s)}"]
    notes += [f"the usual trip at {clock_text(usual_s)} is left out" for usual_s in trip.left_out_s]
    if trip.over_cap:
        notes.append(f"busier than the {problem.max_utilisation:.0%} allowed")
    if trip.repick:
        notes.append("check: vehicles changed after it was picked")
    return "; ".join(notes)


def pick_rows(report: Report, monitor: Monitor) -> Iterator[list[str | int | None]]:
    """A row for each vehicle's sequenced part, and one for each boxed part of a trip."""
    problem = report.problem
    for day, index, zone, trips in report.selected_trips():
        monitor.advance(RISK_SHARE + _PICKS_SHARE * _share_before(report, day, index))
        picks = ZonePicks(problem, zone, day)
        stops = {x: (x - zone.first + 1, problem.stations[x].name) for x in zone.stations}
        for trip in trips:
            if monitor.should_stop():
                return
            yield from _trip_rows(problem.days[day].name, trip, stops, picks.pick_list(trip.cycles))


def _share_before(report: Report, day: int, index: int) -> float:
    days = report.days
    return (days.index(day) + index / len(report.plan.zones)) / len(days)


def _trip_rows(
    day: str, trip: Trip, stops: Mapping[int, tuple[int, str]], found: PickList
) -> list[list[str | int | None]]:
    """A plant has hundreds of thousands, so each is made in one go."""
    worker, number, change = trip.worker, trip.number, trip.change.value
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
    return rows
