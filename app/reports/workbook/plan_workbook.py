"""A report as an Excel workbook. Its last sheets are the inputs, which import back."""

from collections.abc import Sequence
from datetime import time
from typing import NamedTuple

from app.project.model.shift import clock_text
from app.reports.handout.changes import Change, change_counts, left_out_mark, trip_marks
from app.reports.handout.comparison import compared
from app.reports.handout.report import Report
from app.reports.handout.report_assurance import report_assurance
from app.reports.handout.rows import pick_rows, pick_titles, timetable_rows, timetable_titles
from app.reports.handout.scheduled_figures import plan_as_run
from app.reports.text.assurance import cautions
from app.reports.text.boxes import box_note, has_boxes
from app.reports.text.walking import walking
from app.reports.workbook.input_sheets import input_sheets
from app.reports.workbook.xlsx_writer import SheetContent, Value, workbook_bytes
from app.words import say, tr, tr_in, tr_n, written
from solver import Plan, Problem
from solver.explain.bottlenecks import bottleneck_lines
from solver.model.consumption import pieces_fitted
from solver.model.monitor import Monitor

_MONEY, _SHARE, _TENTHS, _WHOLE, _CLOCK = "#,##0.00", "0%", "0.0", "#,##0", "hh:mm:ss"


class _Column(NamedTuple):
    title: str
    cells: Sequence[Value]
    number_format: str = ""


def _clock(seconds: float) -> time:
    return time.fromisoformat(clock_text(seconds))


def report_workbook(report: Report, monitor: Monitor) -> bytes:
    """The report as an .xlsx file."""
    plan, trips = plan_as_run(report), timetable_rows(report, _clock, monitor.quiet())
    picks = SheetContent(tr("Pick lists"), pick_titles(report.problem), pick_rows(report, monitor), frozen=0)
    return workbook_bytes(
        [
            _summary(report, plan, monitor),
            _zones(report.problem, plan, _a_day(report)),
            _workload(report, plan),
            SheetContent(
                tr("Timetable"), timetable_titles(report.problem), trips, dict.fromkeys((5, 6, 7), _CLOCK), frozen=0
            ),
            *([] if report.is_made_up else [picks]),
            _bin_peaks(report.problem, plan),
            _changes(report) if report.is_scheduled else _bottlenecks(report),
            *input_sheets(report),
        ],
        monitor,
    )


def _summary(report: Report, plan: Plan, monitor: Monitor) -> SheetContent:
    problem = report.problem
    people = tr("people") if problem.crews == 1 else tr("people a shift")
    staff: list[list[Value]] = [[_indented(name), count, people] for name, count in report.staff.items()]
    if problem.crews > 1:
        staff.append([tr("Shifts"), problem.crews, tr("a day; wages are paid for each")])
    rows: list[list[Value]] = [
        [tr("Line"), None, say(report.title)],
        [tr("Plan"), None, say(report.verdict)],
        *_sheets(report),
        *_schedules(report),
        *_assurance(report, monitor),
        [tr("Workers"), plan.workers, people],
        *staff,
        [tr("Cost"), round(plan.cost, 4), _a_day(report)],
        [_indented(tr("Wages")), round(plan.fixed_cost, 4), _a_day(report)],
        [_indented(tr("Delivery")), round(plan.delivery_cost, 4), _a_day(report)],
        *_year(report),
        [tr("Busiest worker"), round(100 * plan.peak_utilisation, 1), tr("% of the time between trips")],
        [tr("Mean workload"), round(100 * plan.mean_workload, 1), tr("% of the day")],
        [tr("Trips"), round(sum(each.trips for each in plan.figures), 1), tr("a day")],
        *_walked(problem, plan),
        [tr("Zones"), len(plan.zones), None],
        [tr("Stations"), len(problem.stations), None],
        *_amounts(problem),
    ]
    return SheetContent(tr("Summary"), [tr("Figure"), tr("Value"), tr("Unit or text")], rows, is_table=False)


def _sheets(report: Report) -> list[list[Value]]:
    """Whether these are a draft or which revision, and what the team leader must know of them."""
    rows: list[list[Value]] = [[tr("Sheets"), None, report.stamp()]] if report.stamp() else []
    counts = change_counts([x for *_, trips in report.selected_trips() for x in trips]) if report.is_scheduled else ""
    if counts:
        rows.append([tr("Changed trips"), None, counts])
    return rows + [[tr("Needs help"), None, warning] for warning in report.warnings]


def _indented(title: str) -> str:
    return f"  {title}"


def _assurance(report: Report, monitor: Monitor) -> list[list[Value]]:
    said, rows = report_assurance(report, monitor), list[list[Value]]()
    if said:
        rows.append([tr("Other days"), None, said.in_one_line])
        rows.append([_indented(tr("What that means")), None, said.explanation])
    rows += [[tr("Caution"), None, caution] for caution in cautions(report.project)]
    return rows + [[_indented(tr("Open warning")), None, warning] for warning in report.project.import_warnings]


def _a_day(report: Report) -> str:
    """The currency stays in text cells, out of number formats."""
    return tr("{currency} a day", currency=report.project.currency).strip()


def _year(report: Report) -> list[list[Value]]:
    """Scheduled days do not stand for a year."""
    if report.is_scheduled:
        return []
    found, days = compared(report), report.project.days_a_year
    unit = tr_n(
        "{currency} a year of {count} working day",
        "{currency} a year of {count} working days",
        days,
        currency=report.project.currency,
    ).strip()
    rows: list[list[Value]] = [[tr("Cost a year"), round(report.plan.cost * days), unit]]
    if found.saving is not None:
        rows.append([tr("Saving a year"), round(found.saving * days), unit])
    if report.project.plans or report.project.baseline:
        words = tr("{headline}. {explanation}", headline=found.headline, explanation=found.explanation)
        rows.append([tr("Against today"), None, words])
    rows += [[_indented(tr("Changed")), None, change] for change in found.changes]
    return rows


def _workload(report: Report, plan: Plan) -> SheetContent:
    """The members of a team have its figures."""
    rows: list[list[Value]] = [
        [worker, report.problem.workers[x.zone.worker].name, x.utilisation, x.workload]
        for index, x in enumerate(plan.figures)
        for worker in report.crew(index)
    ]
    titles = [tr("Worker"), tr("Worker type"), tr("Peak"), tr("Mean")]
    return SheetContent(tr("Workload"), titles, rows, {2: _SHARE, 3: _SHARE}, chart=tr("Workload by worker"))


def _walked(problem: Problem, plan: Plan) -> list[list[Value]]:
    walks = [walking(problem, figures) for figures in plan.figures]
    metres = [walk.metres_a_day for walk in walks if walk]
    return [[tr("Walked"), round(sum(metres)), tr("m a day")]] if metres else []


def _schedules(report: Report) -> list[list[Value]]:
    if not report.is_scheduled:
        return []
    days = report.problem.days
    rows: list[list[Value]] = [[tr("Figures are for"), None, written([days[day].name for day in report.days])]]
    for day in report.days:
        if day in report.schedules:
            title = _indented(tr("Schedule for {day}", day=days[day].name))
            rows.append([title, report.schedules[day].changes, tr("changes; a moved trip counts as 2")])
    return rows


def _amounts(problem: Problem) -> list[list[Value]]:
    units = sum(int(day.demand.sum(dtype="int64")) for day in problem.days)
    if not problem.has_part_list:
        return [[tr("Parts"), units, tr("over all days")]]
    sequences = [day.sequence for day in problem.days if day.sequence]
    stations = problem.station_parts
    pieces = sum(int(pieces_fitted(x.items, each, problem.rule_signs).sum()) for x in stations for each in sequences)
    rows: list[list[Value]] = [
        [tr("Bins"), len(problem.bins), None],
        [tr("Part numbers"), len({part.number for each in stations for part in each.parts}), None],
        [tr("Vehicles"), sum(map(len, sequences)), tr("over all days")],
        [tr("Pieces fitted"), pieces, tr("over all days")],
        [tr("Pieces and boxes carried"), units, tr("over all days, as expected")],
    ]
    if has_boxes(problem):
        rows.append([tr("Boxes"), None, box_note(problem)])
    return rows


def _zones(problem: Problem, plan: Plan, cost_unit: str) -> SheetContent:
    zones, figures = plan.zones, plan.figures
    peak_title = tr("Peak space (as capacity)") if problem.has_part_list else tr("Peak load (parts)")
    columns = [
        _Column(tr("Zone"), range(1, len(zones) + 1)),
        _Column(tr("First station"), [problem.stations[zone.first].name for zone in zones]),
        _Column(tr("Last station"), [problem.stations[zone.last].name for zone in zones]),
        _Column(tr("Worker type"), [problem.workers[zone.worker].name for zone in zones]),
        _Column(tr("Team (people)"), [zone.team for zone in zones]),
        _Column(tr("Interval (cycles)"), [zone.interval for zone in zones]),
        _Column(tr("Interval (s)"), [round(zone.interval * problem.takt_s, 3) for zone in zones]),
        _Column(tr("Trips (a day)"), [each.trips for each in figures], _TENTHS),
        _Column(peak_title, [each.peak_load for each in figures]),
        _Column(tr("Longest trip (s)"), [each.longest_trip_s for each in figures], _TENTHS),
        _Column(tr("Busy (peak)"), [each.utilisation for each in figures], _SHARE),
        _Column(tr("Cost ({unit})", unit=cost_unit), [each.cost for each in figures], _MONEY),
    ]
    if problem.has_part_list:
        columns.append(_Column(tr("Peak weight (kg)"), [each.peak_kg for each in figures]))
    columns.append(_Column(tr("Workload (mean)"), [each.workload for each in figures], _SHARE))
    if problem.floor:
        walks = [walking(problem, each) for each in figures]
        columns += [
            _Column(tr("Supermarket"), [walk.supermarket if walk else None for walk in walks]),
            _Column(tr("Walk (m a trip)"), [walk.metres_a_trip if walk else None for walk in walks], _TENTHS),
            _Column(tr("Walk (m a day)"), [walk.metres_a_day if walk else None for walk in walks], _WHOLE),
        ]
    rows = zip(*(column.cells for column in columns), strict=True)
    formats = {place: column.number_format for place, column in enumerate(columns) if column.number_format}
    return SheetContent(tr("Zones"), [column.title for column in columns], rows, formats)


def _bin_peaks(problem: Problem, plan: Plan) -> SheetContent:
    rows: list[list[Value]] = []
    for number, figures in enumerate(plan.figures, 1):
        for index, peak in zip(problem.bins_at(figures.zone.first, figures.zone.last), figures.bin_peaks, strict=True):
            station, size = problem.stations[problem.bin_stations[index]], int(problem.bins[index])
            rows.append(
                [station.name, problem.bin_families[index] or station.part, number, size, peak, peak / max(1, size)]
            )
    if problem.has_part_list:
        held, amounts = tr("Part family"), [tr("Bin (pieces or boxes)"), tr("Peak (pieces or boxes)")]
    else:
        held, amounts = tr("Part"), [tr("Bin (parts)"), tr("Peak (parts)")]
    titles = [tr("Station"), held, tr("Zone"), *amounts, tr_in("share of a bin", "Full")]
    return SheetContent(tr("Bin peaks"), titles, rows, {5: _SHARE})


def _changes(report: Report) -> SheetContent:
    rows: list[list[Value]] = []
    for day, index, _, trips in report.selected_trips():
        place: list[Value] = [report.problem.days[day].name, index + 1]
        for trip in trips:
            usual = None if trip.usual_s is None else _clock(trip.usual_s)
            for change, words in trip_marks(report.problem, trip):
                times = _clock(trip.start_s), usual if change is Change.MOVED else None
                rows.append([*place, trip.worker, trip.number, change.label, *times, words])
            for usual_s in trip.left_out_s:
                change, words = left_out_mark(usual_s)
                rows.append([*place, None, None, change.label, None, _clock(usual_s), words])
    titles = [
        tr("Day"),
        tr("Zone"),
        tr("Worker"),
        tr("Trip"),
        tr("Change"),
        tr("Starts loading"),
        tr("Usually"),
        tr("Details"),
    ]
    return SheetContent(tr("Changes"), titles, rows, dict.fromkeys((5, 6), _CLOCK))


def _bottlenecks(report: Report) -> SheetContent:
    zones = enumerate(report.plan.zones, 1)
    rows: list[list[Value]] = [
        [number, say(line)] for number, zone in zones for line in bottleneck_lines(report.problem, zone)
    ]
    return SheetContent(tr("Bottlenecks"), [tr("Zone"), tr("What holds it back")], rows)
