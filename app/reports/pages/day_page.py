"""A scheduled day's first page: what changes, for the team leader."""

from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from app.project.model.issued import Issued
from app.reports.handout.changes import Change, Mark, change_counts, left_out_mark, trip_marks
from app.reports.handout.report import Report, Trip
from app.reports.handout.schedule_text import shortage_text
from app.reports.handout.scheduled_figures import zone_as_run
from app.reports.handout.trip_times import printed_times
from app.reports.pages.change_marks import paint_mark
from app.reports.pages.page_flow import ROW, Columns, Flow, draw_text
from app.reports.text.absences import who_is_off
from app.reports.text.results import amount
from app.words import say, tr, written
from solver import Rule
from solver.model.wording import span

_WIDTHS = (90, 70, 120)
_MOST_TIGHT_ROWS = 5  # A worker who covers for another may have no other kind of trip.


def day_heading(report: Report, day: int) -> str:
    """A day's date and name for a page's corner. The date comes first, so that it is a long name that gets cut."""
    name = report.problem.days[day].name
    return f"{written(report.date, 'year')} · {name}" if report.date else name


def shift_heading(report: Report, heading: str) -> str:
    """A worker's heading, after the selected shift's number if the day has several."""
    shift = report.selection.shift
    if shift is None or report.project.shift.count == 1:
        return heading
    return " · ".join([tr("Shift {number}", number=shift + 1), heading])


def add_day_page(flow: Flow, report: Report, day: int) -> None:
    """Adds the team leader's page for a scheduled day. It covers every worker, whoever is selected."""
    zones = report.schedules[day].zones
    trips = {index: report.trips(day, index) for index, each in enumerate(zones) if each.starts is not None}
    flow.start(report.title, day_heading(report, day), stamp=report.stamp())
    all_trips = [trip for own in trips.values() for trip in own]
    shortages = [x for x in report.plan.violations if x.rule is Rule.AVAILABLE]
    flow.paragraph(_headline(all_trips, len(trips) == len(zones) and not shortages), bold=True, pixels=18)
    for shortage in shortages:
        flow.paragraph(shortage_text(report.problem, shortage), bold=True, pixels=14)
    for warning in report.warnings:
        flow.paragraph(warning, bold=True)
    if missing := report.workers_with_no_schedule(day):
        names = [tr("worker {worker}", worker=label) for label in missing]
        flow.paragraph(tr("There is no card for {workers}.", workers=names), bold=True, pixels=14)
    for index, each in enumerate(zones):
        where = {"zone": index + 1, "stations": span(report.problem, each.zone)}
        if each.starts is None:
            flow.paragraph(tr("Zone {zone}, {stations}, has no schedule that works.", **where), bold=True)
        elif not each.proven:
            flow.paragraph(tr("Zone {zone}, {stations}, works as listed, but fewer changes might do.", **where))
    if report.running and report.running.has_own_zones:
        if absent := report.running.absent:
            flow.paragraph(who_is_off(absent), bold=True)
        flow.paragraph(tr("This day has zones of its own. The cards and pick lists mark each change."))
    elif not report.is_draft:
        flow.paragraph(tr("Staff and zones are those of the standing plan. The cards and pick lists mark each change."))
    if report.sheets and report.sheets.revision > 1:
        _add_revisions(flow, report.sheets, all_trips)
    for index, own in trips.items():
        _add_changes(flow, report, day, index, own)
    flow.y += 10
    flow.need(5 * ROW)
    flow.paragraph(tr("The day, zone by zone"), bold=True, pixels=14)
    rows = []
    for index in trips:
        run = zone_as_run(report, index, [day])
        worker = report.problem.workers[run.zone.worker]
        rows.append(
            [
                str(index + 1),
                say(span(report.problem, run.zone)),
                f"{run.zone.team} × {worker.name}",
                amount(run.trips),
                tr("{load} of {capacity}", load=run.peak_load, capacity=worker.capacity),
                written(run.utilisation, ".0%"),
                written(run.workload, ".0%"),
            ]
        )
    titles = [tr("Zone"), tr("Stations"), tr("Workers"), tr("Trips"), tr("Fullest cart"), tr("Peak"), tr("Mean")]
    flow.table(Columns(titles, [44, flow.width - 410, 130, 46, 94, 48, 48], {1, 2}), rows)
    flow.paragraph(tr("Peak is how busy a worker is on the tightest trip, and mean over the whole day."), pixels=10)


def _headline(trips: list[Trip], is_whole: bool) -> str:
    if not is_whole:
        return tr("Part of the line cannot be fed on this day")
    if said := change_counts(trips):
        return tr("Changed trips: {counts}", counts=said)
    return tr("The plan holds: no trip changes")


def _add_revisions(flow: Flow, sheets: Issued, trips: list[Trip]) -> None:
    rows = []
    for worker, revision in sheets.revisions.items():
        revised = [trip.number for trip in trips if trip.worker == worker and trip.difference]
        rows.append([worker, written(revision, "d"), _stretches(revised)])
    flow.paragraph(tr("The revision that each worker must hold"), bold=True, pixels=14)
    flow.table(
        Columns([tr("Worker"), tr("Revision"), tr("Revised trips")], [70, 80, flow.width - 150], {0, 1, 2}), rows
    )


def _stretches(numbers: list[int]) -> str:
    """Such as "3–7, 9"."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return written([f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs])


def _add_changes(flow: Flow, report: Report, day: int, index: int, trips: list[Trip]) -> None:
    times, rows = printed_times(report, day, index), []
    tight = [trip.number for trip in trips if trip.tight]
    unlisted = {Change.REVISED, Change.TIGHT} if len(tight) > _MOST_TIGHT_ROWS else {Change.REVISED}
    for trip in trips:
        cells = [
            tr("Worker {worker}", worker=trip.worker),
            tr("Trip {number:d}", number=trip.number),
            tr("load at {time}", time=times[trip.number].load),
        ]
        marks = [mark for mark in trip_marks(report.problem, trip) if mark.change not in unlisted]
        rows += [([""] * 3 if n else cells, mark) for n, mark in enumerate(marks)]
        rows += [([""] * 3, left_out_mark(usual_s)) for usual_s in trip.left_out_s]
    if rows or Change.TIGHT in unlisted:
        flow.y += 6
        flow.need(4 * ROW)
        where = span(report.problem, report.plan.zones[index])
        flow.paragraph(tr("Zone {zone}: {stations}", zone=index + 1, stations=where), bold=True, pixels=14)
        if report.plan.zones[index].team > 1:
            flow.paragraph(tr("After an extra or left-out trip the team's turns change, so each needs a new card."))
    if Change.TIGHT in unlisted:
        share = report.problem.max_utilisation
        flow.paragraph(tr("Tight trips, over {share:.0%} busy: {trips}", share=share, trips=_stretches(tight)))
    for cells, mark in rows:
        flow.place(ROW + 2, partial(_paint_change, flow, cells, mark))


def _paint_change(flow: Flow, cells: list[str], mark: Mark, painter: QPainter, box: QRectF) -> None:
    if cells[0]:
        painter.fillRect(QRectF(0, box.top(), box.width(), 0.5), QColor(130, 130, 130))
    for place, text in enumerate(cells):
        draw_text(painter, QRectF(sum(_WIDTHS[:place]), box.top(), _WIDTHS[place] - 4, box.height()), text, flow.font)
    paint_mark(painter, box.adjusted(sum(_WIDTHS), 0, 0, 0), mark)
