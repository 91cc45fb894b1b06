"""A standard work card for each worker: the rhythm, the route, and the day's trips."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFontMetricsF

from app.project.shift import clock_text
from app.reports.card_trips import TripRows
from app.reports.page_flow import ROW, Columns, Flow
from app.reports.report import Report, Trip
from app.reports.text import amount, duration
from app.reports.translation import box_forecast, cycles, tr, units
from app.reports.trip_times import TripTimes
from solver import Zone
from solver.model.wording import worker_label

_MAP_WIDTH, _MAP_HEIGHT, _GAP = 210, 140, 16
_STOP, _WALK, _BINS = 40, 56, 42


def add_card(
    flow: Flow, report: Report, day: int, index: int, member: int, trips: Sequence[Trip], times: Mapping[int, TripTimes]
) -> None:
    problem, zone = report.problem, report.plan.figures[index].zone
    worker = problem.workers[zone.worker]
    flow.start(tr("Worker {0}: {1}").format(worker_label(index, zone, member), worker.name), problem.days[day].name)
    corner = _route_map(flow)
    beside, every = corner.left() - _GAP, zone.interval * zone.team
    rhythm = tr("One trip every {0} ({1})").format(duration(every * problem.takt_s), cycles(every))
    flow.paragraph(rhythm, bold=True, pixels=18, width=beside)
    if day in report.schedules:
        flow.paragraph(_changes(report, day, index, trips), bold=True, width=beside)
    flow.paragraph(" ".join(_facts(report, zone, trips, times)), width=beside)
    _add_route(flow, report, zone, corner)
    TripRows(flow, report, zone, times).add(trips)


def _route_map(flow: Flow) -> QRectF:
    """The corner of a card's first page that is kept free for a map of the route."""
    return QRectF(flow.width - _MAP_WIDTH, flow.y, _MAP_WIDTH, _MAP_HEIGHT)


def _changes(report: Report, day: int, index: int, trips: Sequence[Trip]) -> str:
    if not report.schedules[day].zones[index].changes and not any(trip.repick for trip in trips):
        return tr("No changes on this day.")
    count = sum(bool(trip.change or trip.repick) + len(trip.left_out_s) for trip in trips)
    words = [tr("Changed trips on this card: {0:,}. They are marked in black.").format(count)] * bool(count)
    if report.plan.zones[index].team > 1:
        words.append(tr("The team's turns may differ from the usual ones: go by this card."))
    return " ".join(words) or tr("None of these trips is changed.")


def _facts(report: Report, zone: Zone, trips: Sequence[Trip], times: Mapping[int, TripTimes]) -> list[str]:
    problem = report.problem
    load = units(problem, sum(sum(trip.drops) for trip in trips))
    facts = [(tr("1 trip, {1}.") if len(trips) == 1 else tr("{0:,} trips, {1}.")).format(len(trips), load)]
    if between := report.selection.between:
        ends = (clock_text(end, with_seconds=False) for end in between)
        facts.append(tr("Only those loaded from {0} to {1} are listed.").format(*ends))
    if zone.team > 1:
        facts.append(tr("A team of {0} takes this zone's trips in turn.").format(zone.team))
    if any(times[trip.number].leave.count(":") > 1 for trip in trips):
        facts.append(tr("Where a time has seconds, keep to them: time or bin space is short."))
    if any(part.pack > 1 for station in zone.stations for part in problem.station_parts[station].parts):
        facts += [tr("A unit is a piece or a box."), box_forecast()]
    return facts


def _add_route(flow: Flow, report: Report, zone: Zone, corner: QRectF) -> None:
    """Beside the corner, unless its names need the page's width, or it is shorter in two lanes underneath."""
    project, has_part_list = report.project, report.problem.has_part_list
    rows = []
    for stop, index in enumerate(zone.stations, 1):
        station = project.problem.stations[index]
        walk = project.distance(station.walk_s if stop > 1 else project.problem.approach_s)
        held = str(len(project.problem.bins_at(index))) if has_part_list else station.part
        rows.append([str(stop), station.name, held, f"{amount(walk)} {project.distance_unit}"])
    name, part = (max(QFontMetricsF(flow.font).horizontalAdvance(row[x]) for row in rows) + 10 for x in (1, 2))
    third = _BINS if has_part_list else min(max(part, _BINS), flow.width / 3)
    needed, lane = _STOP + name + third + _WALK, (flow.width - _GAP) / 2 - 1
    width = corner.left() - _GAP
    if needed > width or (needed <= lane and len(rows) // 2 * ROW > corner.bottom() - flow.y):
        width, flow.y = lane if needed <= lane else flow.width, max(flow.y, corner.bottom() - ROW)
    flow.paragraph(tr("Route: from the supermarket, stop by stop, and back"), bold=True, width=corner.left() - _GAP)
    titles = [tr("Stop"), tr("Station"), tr("Bins") if has_part_list else tr("Part"), tr("Walk")]
    widths = [_STOP, width - _STOP - third - _WALK, third, _WALK]
    page = len(flow.pages)
    flow.table(Columns(titles, widths, {1} if has_part_list else {1, 2}), rows, abreast=True)
    if len(flow.pages) == page:
        flow.y = max(flow.y, corner.bottom() + 6)
