"""A report as an Excel workbook. Its last sheets are the inputs, which import back."""

from collections.abc import Iterator
from datetime import time
from itertools import takewhile

from app.project.shift import clock_text
from app.reports.report import Report
from app.reports.rows import PICK_TITLES, TIMETABLE_TITLES, pick_rows, timetable_rows
from app.reports.xlsx_writer import SheetContent, Value, workbook_bytes
from app.tables.readers import own_sheets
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
            *_inputs(report, monitor),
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


def _inputs(report: Report, monitor: Monitor) -> Iterator[SheetContent]:
    problem = report.problem
    yield SheetContent(
        "Stations",
        ["No.", "Station", "Part", "Bin (parts)", "Walk (s)", "New section", "Shift (cycles)"],
        [
            [n, x.name, x.part, x.bin, x.walk_s, "yes" if x.new_section else "no", x.shift]
            for n, x in enumerate(problem.stations, 1)
        ],
        frozen=2,
    )
    for number, day in enumerate(problem.days, 1):
        cycles = ([cycle, *parts.tolist()] for cycle, parts in enumerate(day.demand.T, 1))
        name = "Demand" if len(problem.days) == 1 else f"Demand {number}"
        titles = ["Cycle", *(station.name for station in problem.stations)]
        yield SheetContent(name, titles, takewhile(lambda _: not monitor.should_stop(), cycles))
    workers: list[list[Value]] = [
        [x.name, x.capacity, x.fixed_cost, x.handling_s, x.pick_s, x.available] for x in problem.workers
    ]
    yield SheetContent(own_sheets.WORKERS_SHEET, own_sheets.WORKER_TITLES, workers)
    yield SheetContent(own_sheets.SETTINGS_SHEET, own_sheets.SETTINGS_TITLES, own_sheets.settings_rows(report.project))
