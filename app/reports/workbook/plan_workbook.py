"""A report as an Excel workbook. Its last sheets are the inputs, which import back."""

from datetime import time

from app.project.model.shift import clock_text
from app.reports.handout.comparison import compared
from app.reports.handout.report import Report
from app.reports.handout.report_risk import report_risk
from app.reports.handout.rows import PICK_TITLES, pick_rows, timetable_rows, timetable_titles
from app.reports.handout.scheduled_figures import plan_as_run
from app.reports.text.walking import walking
from app.reports.workbook.input_sheets import input_sheets
from app.reports.workbook.xlsx_writer import SheetContent, Value, workbook_bytes
from solver import Plan, Problem
from solver.explain.bottlenecks import bottleneck_lines
from solver.model.consumption import pieces_fitted
from solver.model.monitor import Monitor
from solver.model.wording import unit_noun, worker_label

_MONEY, _SHARE, _TENTHS, _WHOLE, _CLOCK = "#,##0.00", "0%", "0.0", "#,##0", "hh:mm:ss"


def _clock(seconds: float) -> time:
    return time.fromisoformat(clock_text(seconds))


def report_workbook(report: Report, monitor: Monitor) -> bytes:
    plan, trips = plan_as_run(report), timetable_rows(report, _clock, monitor.quiet())
    return workbook_bytes(
        [
            _summary(report, plan, monitor),
            _zones(report.problem, plan, _per(report, "a day")),
            _workload(report.problem, plan),
            SheetContent(
                "Timetable", timetable_titles(report.problem), trips, dict.fromkeys((5, 6, 7), _CLOCK), frozen=0
            ),
            SheetContent("Pick lists", PICK_TITLES, pick_rows(report, monitor), frozen=0),
            _bin_peaks(report.problem, plan),
            _changes(report) if report.is_scheduled else _bottlenecks(report),
            *input_sheets(report),
        ],
        monitor,
    )


def _summary(report: Report, plan: Plan, monitor: Monitor) -> SheetContent:
    problem, (risk, source) = report.problem, report_risk(report, monitor)
    whose = "the standing plan" if report.is_scheduled else "this plan"
    staff: list[list[Value]] = [[f"  {name}", count, "people"] for name, count in report.staff.items()]
    rows: list[list[Value]] = [
        ["Line", None, report.title],
        ["Plan", None, report.verdict],
        *_schedules(report),
        ["Risk", None, f"with the vehicles in a random order, {whose} {risk}"],
        ["  Main source", None, source or "none"],
        ["Workers", plan.workers, "people"],
        *staff,
        ["Cost", round(plan.cost, 4), _per(report, "a day")],
        ["  Wages", round(plan.fixed_cost, 4), _per(report, "a day")],
        ["  Delivery", round(plan.delivery_cost, 4), _per(report, "a day")],
        *_year(report),
        ["Busiest worker", round(100 * plan.peak_utilisation, 1), "% of the time between trips"],
        ["Mean workload", round(100 * plan.mean_workload, 1), "% of the day"],
        ["Trips", round(sum(each.trips for each in plan.figures), 1), "a day"],
        *_walked(problem, plan),
        ["Zones", len(plan.zones), None],
        ["Stations", len(problem.stations), None],
        *_amounts(problem),
    ]
    return SheetContent("Summary", ["Figure", "Value", "Unit or text"], rows, is_table=False)


def _per(report: Report, period: str) -> str:
    """The currency stays in text cells, out of number formats."""
    return f"{report.project.currency} {period}".lstrip()


def _year(report: Report) -> list[list[Value]]:
    """Scheduled days do not stand for a year."""
    if report.is_scheduled:
        return []
    found, days = compared(report), report.project.days_a_year
    unit = _per(report, f"a year of {days} working days")
    rows: list[list[Value]] = [["Cost a year", round(report.plan.cost * days), unit]]
    if found.saving is not None:
        rows.append(["Saving a year", round(found.saving * days), unit])
    if report.project.plans:
        rows.append(["Against today", None, f"{found.headline}. {found.explanation}"])
    return rows


def _workload(problem: Problem, plan: Plan) -> SheetContent:
    """The members of a team have its figures."""
    rows: list[list[Value]] = [
        [worker_label(index, x.zone, member), problem.workers[x.zone.worker].name, x.utilisation, x.workload]
        for index, x in enumerate(plan.figures)
        for member in range(x.zone.team)
    ]
    titles = ["Worker", "Worker type", "Peak", "Mean"]
    return SheetContent("Workload", titles, rows, {2: _SHARE, 3: _SHARE}, chart="Workload by worker")


def _walked(problem: Problem, plan: Plan) -> list[list[Value]]:
    metres = [found.metres_a_day for figures in plan.figures if (found := walking(problem, figures))]
    return [["Walked", round(sum(metres)), "m a day"]] if metres else []


def _schedules(report: Report) -> list[list[Value]]:
    if not report.is_scheduled:
        return []
    rows: list[list[Value]] = [["Figures are for", None, ", ".join(report.problem.days[x].name for x in report.days)]]
    for day in filter(report.schedules.__contains__, report.days):
        name, count = report.problem.days[day].name, report.schedules[day].changes
        rows.append([f"  Schedule for {name}", count, "changes; a moved trip counts as 2"])
    return rows


def _amounts(problem: Problem) -> list[list[Value]]:
    units = sum(int(day.demand.sum(dtype="int64")) for day in problem.days)
    if not problem.has_part_list:
        return [["Parts", units, "over all days"]]
    sequences = [day.sequence for day in problem.days if day.sequence]
    stations = problem.station_parts
    pieces = sum(int(pieces_fitted(x.items, each, problem.rule_signs).sum()) for x in stations for each in sequences)
    return [
        ["Bins", len(problem.bins), None],
        ["Part numbers", len({part.number for each in stations for part in each.parts}), None],
        ["Vehicles", sum(map(len, sequences)), "over all days"],
        ["Pieces fitted", pieces, "over all days"],
        ["Units carried", units, "pieces and boxes over all days; boxes are a forecast"],
    ]


def _zones(problem: Problem, plan: Plan, cost_unit: str) -> SheetContent:
    titles = [
        *("Zone", "First station", "Last station", "Worker type", "Team (people)", "Interval (cycles)", "Interval (s)"),
        "Trips (a day)",
        "Peak space (as capacity)" if problem.has_part_list else "Peak load (parts)",
        "Longest trip (s)",
        "Busy (peak)",
        f"Cost ({cost_unit})",
        *["Peak weight (kg)"] * problem.has_part_list,
        "Workload (mean)",
    ]
    formats = {7: _TENTHS, 9: _TENTHS, 10: _SHARE, 11: _MONEY, len(titles) - 1: _SHARE}
    if problem.floor:
        formats |= {len(titles) + 1: _TENTHS, len(titles) + 2: _WHOLE}
        titles += ["Supermarket", "Walk (m a trip)", "Walk (m a day)"]
    rows: list[list[Value]] = []
    for number, figures in enumerate(plan.figures, 1):
        zone = figures.zone
        rows.append(
            [
                *(number, problem.stations[zone.first].name, problem.stations[zone.last].name),
                problem.workers[zone.worker].name,
                zone.team,
                zone.interval,
                round(zone.interval * problem.takt_s, 3),
                *(figures.trips, figures.peak_load, figures.longest_trip_s, figures.utilisation, figures.cost),
                *[figures.peak_kg] * problem.has_part_list,
                figures.workload,
            ]
        )
        if problem.floor:
            found = walking(problem, figures)
            rows[-1] += (found.supermarket, found.metres_a_trip, found.metres_a_day) if found else (None, None, None)
    return SheetContent("Zones", titles, rows, formats)


def _bin_peaks(problem: Problem, plan: Plan) -> SheetContent:
    rows: list[list[Value]] = []
    for number, figures in enumerate(plan.figures, 1):
        for index, peak in zip(problem.bins_at(figures.zone.first, figures.zone.last), figures.bin_peaks, strict=True):
            station, size = problem.stations[problem.bin_stations[index]], int(problem.bins[index])
            rows.append(
                [station.name, problem.bin_families[index] or station.part, number, size, peak, peak / max(1, size)]
            )
    held, noun = "Family" if problem.has_part_list else "Part", unit_noun(problem)
    titles = ["Station", held, "Zone", f"Bin ({noun}s)", f"Peak ({noun}s)", "Full"]
    return SheetContent("Bin peaks", titles, rows, {5: _SHARE})


def _changes(report: Report) -> SheetContent:
    rows: list[list[Value]] = []
    for day, index, _, trips in report.selected_trips():
        place: list[Value] = [report.problem.days[day].name, index + 1]
        for trip in trips:
            if trip.change or trip.over_cap:
                usual = None if trip.usual_s is None else _clock(trip.usual_s)
                over = "yes" if trip.over_cap else None
                rows.append([*place, trip.worker, trip.number, trip.change.value, _clock(trip.start_s), usual, over])
            rows += [[*place, None, None, "left out", None, _clock(usual_s), None] for usual_s in trip.left_out_s]
    titles = ["Day", "Zone", "Worker", "Trip", "Change", "Starts loading", "Usually", "Busier than allowed"]
    return SheetContent("Changes", titles, rows, dict.fromkeys((5, 6), _CLOCK))


def _bottlenecks(report: Report) -> SheetContent:
    zones = enumerate(report.plan.zones, 1)
    rows: list[list[Value]] = [
        [number, line] for number, zone in zones for line in bottleneck_lines(report.problem, zone)
    ]
    return SheetContent("Bottlenecks", ["Zone", "What holds it back"], rows)
