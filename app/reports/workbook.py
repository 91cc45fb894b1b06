"""A report as an Excel workbook. Its last sheets are the inputs, which import back."""

from datetime import time

from app.project.shift import clock_text
from app.reports.input_sheets import input_sheets
from app.reports.report import Report
from app.reports.rows import PICK_TITLES, TIMETABLE_TITLES, pick_rows, timetable_rows
from app.reports.xlsx_writer import SheetContent, Value, workbook_bytes
from solver.explain.bottlenecks import bottleneck_lines
from solver.model.monitor import Monitor

_MONEY, _SHARE, _TENTHS, _CLOCK = "#,##0.00", "0%", "0.0", "hh:mm:ss"


def report_workbook(report: Report, monitor: Monitor) -> bytes:
    trips = timetable_rows(report, lambda seconds: time.fromisoformat(clock_text(seconds)))
    return workbook_bytes(
        [
            _summary(report),
            _zones(report),
            SheetContent("Timetable", TIMETABLE_TITLES, trips, dict.fromkeys((5, 6, 7), _CLOCK), frozen=0),
            SheetContent("Pick lists", PICK_TITLES, pick_rows(report, monitor), frozen=0),
            _bin_peaks(report),
            _bottlenecks(report),
            *input_sheets(report, monitor),
        ]
    )


def _summary(report: Report) -> SheetContent:
    plan, problem = report.plan, report.problem
    staff: list[list[Value]] = [[f"  {name}", count, "people"] for name, count in report.staff.items()]
    rows: list[list[Value]] = [
        ["Line", None, report.title],
        ["Plan", None, report.verdict],
        ["Workers", plan.workers, "people"],
        *staff,
        ["Cost", round(plan.cost, 4), "a day"],
        ["  Wages", round(plan.fixed_cost, 4), "a day"],
        ["  Delivery", round(plan.delivery_cost, 4), "a day"],
        ["Busiest worker", round(100 * plan.peak_utilisation, 1), "% of the time between trips"],
        ["Trips", round(sum(each.trips for each in plan.figures), 1), "a day"],
        ["Zones", len(plan.zones), None],
        ["Stations", len(problem.stations), None],
        ["Parts", sum(int(day.demand.sum(dtype="int64")) for day in problem.days), "over all days"],
    ]
    return SheetContent("Summary", ["Figure", "Value", "Unit or text"], rows)


def _zones(report: Report) -> SheetContent:
    problem = report.problem
    titles = [
        *("Zone", "First station", "Last station", "Worker type", "Team (people)", "Interval (cycles)", "Interval (s)"),
        "Trips (a day)",
        "Peak load (parts)",
        "Longest trip (s)",
        "Busy (peak)",
        "Cost (a day)",
    ]
    rows: list[list[Value]] = []
    for number, figures in enumerate(report.plan.figures, 1):
        zone = figures.zone
        rows.append(
            [
                *(number, problem.stations[zone.first].name, problem.stations[zone.last].name),
                problem.workers[zone.worker].name,
                zone.team,
                zone.interval,
                round(zone.interval * problem.takt_s, 3),
                *(figures.trips, figures.peak_load, figures.longest_trip_s, figures.utilisation, figures.cost),
            ]
        )
    return SheetContent("Zones", titles, rows, {7: _TENTHS, 9: _TENTHS, 10: _SHARE, 11: _MONEY})


def _bin_peaks(report: Report) -> SheetContent:
    rows: list[list[Value]] = []
    for number, figures in enumerate(report.plan.figures, 1):
        for index, peak in zip(figures.zone.stations, figures.bin_peaks, strict=True):
            station = report.problem.stations[index]
            rows.append([station.name, station.part, number, station.bin, peak, peak / max(1, station.bin)])
    return SheetContent(
        "Bin peaks", ["Station", "Part", "Zone", "Bin (parts)", "Peak (parts)", "Full"], rows, {5: _SHARE}
    )


def _bottlenecks(report: Report) -> SheetContent:
    zones = enumerate(report.plan.zones, 1)
    rows: list[list[Value]] = [
        [number, line] for number, zone in zones for line in bottleneck_lines(report.problem, zone)
    ]
    return SheetContent("Bottlenecks", ["Zone", "What holds it back"], rows)
