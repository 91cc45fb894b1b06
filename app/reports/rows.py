"""The timetable and the pick lists as rows, for the workbook and for CSV."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from app.reports.report import Report
from solver.model.monitor import Monitor

Time = TypeVar("Time")

TIMETABLE_TITLES = (
    *("Day", "Zone", "Worker", "Worker type", "Trip", "Starts loading", "Leaves", "Back"),
    *("First cycle", "Last cycle", "Load (parts)", "First station", "Last station"),
)
PICK_TITLES = ("Day", "Worker", "Trip", "Stop", "Station", "Part", "Cycle", "Vehicle", "Quantity (parts)")


def timetable_rows(report: Report, clock: Callable[[float], Time]) -> Iterator[list[str | int | Time]]:
    problem = report.problem
    for day, index, zone, trip in report.all_trips():
        yield [
            *(problem.days[day].name, index + 1, trip.worker, problem.workers[zone.worker].name, trip.number),
            *map(clock, (trip.start_s, trip.leave_s, trip.back_s)),
            *(trip.cycles[0] + 1, trip.cycles[-1] + 1, sum(trip.drops)),
            *(problem.stations[zone.first].name, problem.stations[zone.last].name),
        ]


def pick_rows(report: Report, monitor: Monitor) -> Iterator[list[str | int]]:
    problem, zones = report.problem, len(report.plan.zones)
    for day, index, zone, trip in report.all_trips():
        if monitor.should_stop():
            return
        monitor.advance(0.8 * (day * zones + index) / (len(problem.days) * zones))
        for pick in report.picks(day, zone, trip):
            station = problem.stations[pick.station]
            yield [
                *(problem.days[day].name, trip.worker, trip.number, pick.station - zone.first + 1),
                *(station.name, station.part, pick.cycle + 1, pick.vehicle, pick.parts),
            ]
