"""The timetable and the pick lists as rows, for the workbook and for CSV."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from app.project.shift import clock_text
from app.reports.picks import Article, Boxes, PickList, Rack, ZonePicks
from app.reports.report import Report, Trip
from app.reports.report_risk import RISK_SHARE
from solver import Problem
from solver.model.monitor import Monitor
from solver.model.wording import unit_noun

Time = TypeVar("Time")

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


def timetable_rows(report: Report, clock: Callable[[float], Time]) -> Iterator[list[str | float | Time]]:
    problem = report.problem
    for day, index, zone, trips in report.selected_trips():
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
        notes.append(f"over the utilisation cap of {problem.max_utilisation:.0%}")
    if trip.repick:
        notes.append("check: vehicles changed after it was picked")
    return "; ".join(notes)


def pick_rows(report: Report, monitor: Monitor) -> Iterator[list[str | int | None]]:
    """A row for each vehicle's sequenced part, and one for each boxed part of a trip."""
    problem, zones = report.problem, len(report.plan.zones)
    for day, index, zone, trips in report.selected_trips():
        monitor.advance(RISK_SHARE + 0.7 * (day * zones + index) / (len(problem.days) * zones))
        picks = ZonePicks(problem, zone, day)
        for trip in trips:
            if monitor.should_stop():
                return
            for place, article, amounts in _lines(picks.pick_list(trip.cycles)):
                yield [
                    *(problem.days[day].name, trip.worker, trip.number, place.station - zone.first + 1),
                    *(problem.stations[place.station].name, article.number, *amounts),
                    *(article.location, place.family, article.description, article.container, trip.change.value),
                ]


def _lines(found: PickList) -> Iterator[tuple[Rack | Boxes, Article, tuple[str | int | None, ...]]]:
    for rack in found.racks:
        for pick in rack.picks:
            yield rack, pick.article, (pick.cycle + 1, pick.vehicle, pick.pieces, pick.slot, None)
    for each in found.boxes:
        yield each, each.article, (None, None, each.boxes * each.article.pack, None, each.boxes)
