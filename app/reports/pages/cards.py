"""A standard work card for each worker: the rhythm, the route, and the day's trips."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from app.project.model.shift import clock_text
from app.project.sheets.column_titles import DISTANCE_UNITS
from app.reports.drawing.colours import Colours
from app.reports.drawing.floor_map import FloorMap, Frame
from app.reports.drawing.fonts import report_font
from app.reports.handout.changes import change_counts, corrections_note
from app.reports.handout.report import Report, Trip
from app.reports.handout.trip_times import TripTimes
from app.reports.pages.card_trips import TripRows
from app.reports.pages.day_page import day_heading, shift_heading
from app.reports.pages.page_flow import ROW, Columns, Flow, draw_text
from app.reports.text.amounts import cycles, metres, units
from app.reports.text.boxes import box_note
from app.reports.text.results import amount, duration
from app.reports.text.shifts import shift_hours
from app.words import say, sentences, tr, tr_in, tr_n
from solver import Plan, Zone
from solver.explain.routes import Route

_MAP, _EMPTY_CORNER, _KEY, _GAP = (320, 200), (210, 140), 16, 16
_STOP, _WALK, _BINS = 40, 56, 42


def add_card(
    flow: Flow, report: Report, day: int, index: int, member: int, trips: Sequence[Trip], times: Mapping[int, TripTimes]
) -> None:
    """Adds the work card of one member of the zone at `index`, for one day, on a page of its own."""
    problem, zone = report.problem, report.plan.figures[index].zone
    worker, label = problem.workers[zone.worker], report.crew(index)[member]
    heading = tr("Worker {worker}: {worker_type}", worker=label, worker_type=worker.name)
    flow.start(shift_heading(report, heading), day_heading(report, day), stamp=report.stamp(label))
    floor_map = FloorMap(problem, Plan((report.plan.figures[index],), ())) if problem.floor else None
    route = floor_map.routes[0] if floor_map else None
    corner = _route_map(flow, floor_map if route else None)
    beside, every = corner.left() - _GAP, zone.interval * zone.team
    rhythm = tr("One trip every {time} ({cycles})", time=duration(every * problem.takt_s), cycles=cycles(every))
    flow.paragraph(rhythm, bold=True, pixels=18, width=beside)
    if (from_s := report.applies_from_s(label)) is not None:
        flow.paragraph(_from_when(report, index, from_s), bold=True, pixels=14, width=beside)
    if day in report.schedules:
        flow.paragraph(_changes(report, day, index, trips), bold=True, width=beside)
    flow.paragraph(say(sentences(*_facts(report, zone, trips, times))), width=beside)
    _add_route(flow, report, zone, route, corner)
    TripRows(flow, report, zone, times).add(trips)


def _route_map(flow: Flow, floor_map: FloorMap | None) -> QRectF:
    """The corner of a card's first page. With a floor plan, it has a map of the route."""
    width, height = _MAP if floor_map else _EMPTY_CORNER
    corner = QRectF(flow.width - width, flow.y, width, height)
    if floor_map:
        flow.pages[-1].append(partial(_paint_map, floor_map, corner))
    return corner


def _paint_map(floor_map: FloorMap, corner: QRectF, painter: QPainter) -> None:
    area = corner.adjusted(1, 1, -1, -_KEY)
    painter.setFont(report_font(10))
    frame = Frame.fitting(floor_map.zone_bounds(0), area.adjusted(0, 0, 0, -14), 24)
    floor_map.paint(painter, area, frame, Colours.for_print(), zone=0, only_zone=True)
    painter.setPen(QPen(QColor(130, 130, 130), 0.5))
    painter.drawRect(area)
    key = QRectF(area.left(), area.bottom(), area.width(), _KEY)
    draw_text(painter, key, tr("Thin line: out. Thick: stop by stop. Dotted: back."), report_font(10))


def _from_when(report: Report, index: int, clock_s: int) -> str:
    time = clock_text(clock_s, with_seconds=False)
    words = [tr("If your earlier sheets have a trip that loads before {time}, finish it by those.", time=time)]
    if report.has_taken_over(index):
        words.append(tr("Then this zone is yours."))
        if report.problem.has_cards.any():
            words.append(tr("Leave other stations' kanban cards at the supermarket, and take this zone's from there."))
    return say(sentences(*words))


def _changes(report: Report, day: int, index: int, trips: Sequence[Trip]) -> str:
    if not report.schedules[day].zones[index].changes and not any(trip.repick or trip.difference for trip in trips):
        return tr("No changes on this day.")
    words = []
    if counts := change_counts(trips):
        words.append(tr("Changed trips on this card: {counts}. They are marked in black.", counts=counts))
    if any(trip.corrections for trip in trips):
        words.append(corrections_note())
    if report.plan.zones[index].team > 1:
        words.append(tr("The team's turns may differ from the usual ones: go by this card."))
    return say(sentences(*words)) or tr("None of these trips is changed.")


def _facts(report: Report, zone: Zone, trips: Sequence[Trip], times: Mapping[int, TripTimes]) -> list[str]:
    problem = report.problem
    loaded = [trip for trip in trips if not report.is_taken_over(trip)]
    load = units(problem, sum(sum(trip.drops) for trip in loaded))
    facts = [tr_n("{count} trip, {load}.", "{count} trips, {load}.", len(loaded), load=load)]
    if report.selection.shift is not None and report.project.shift.count > 1:
        facts.append(shift_hours(report.project.shift, report.selection.shift))
    if between := report.selection.between:
        begin, end = (clock_text(each, with_seconds=False) for each in between)
        facts.append(tr("Only those loaded from {begin} to {end} are listed.", begin=begin, end=end))
    if report.running:
        facts.append(tr("If the line stops, wait as long: all later times move with it."))
    if zone.team > 1:
        facts.append(tr("A team of {size} takes this zone's trips in turn.", size=zone.team))
    if any(times[trip.number].leave.count(":") > 1 for trip in trips):
        facts.append(tr("Where a time has seconds, keep to them: time, bin space or kanban cards are short."))
    if any(part.pack > 1 for station in zone.stations for part in problem.station_parts[station].parts):
        facts += [tr("A box counts as one, like a piece."), box_note(problem)]
    return facts


def _route_text(report: Report, zone: Zone, route: Route | None) -> tuple[str, list[list[str]]]:
    """A heading, and a row for each walk."""
    project, problem = report.project, report.problem
    rows = []
    for stop, index in enumerate(zone.stations, 1):
        station = problem.stations[index]
        rows.append(
            [str(stop), station.name, str(len(problem.bins_at(index))) if problem.has_part_list else station.part]
        )
    if route and problem.floor:
        market = problem.floor.supermarkets[route.supermarket].name
        heading = tr(
            "Route: from {supermarket} and back, {length}", supermarket=market[:80], length=metres(route.metres)
        )
        rows.append([tr_in("last walk of a route", "Back"), market, ""])
        walks_s = [length / project.walking_speed for length in route.leg_metres]
    else:
        heading = tr("Route: from the supermarket, stop by stop, and back")
        walks_s = [problem.approach_s, *(problem.stations[index].walk_s for index in zone.stations[1:])]
    walks = (f"{amount(project.distance(walk_s))} {say(DISTANCE_UNITS[project.distance_unit])}" for walk_s in walks_s)
    return heading, [[*row, walk] for row, walk in zip(rows, walks, strict=True)]


def _add_route(flow: Flow, report: Report, zone: Zone, route: Route | None, corner: QRectF) -> None:
    """Beside the corner, unless its names need the page's width, or it is shorter in two lanes underneath."""
    has_part_list, (heading, rows) = report.problem.has_part_list, _route_text(report, zone, route)
    name, part = (max(QFontMetricsF(flow.font).horizontalAdvance(row[x]) for row in rows) + 10 for x in (1, 2))
    third = _BINS if has_part_list else min(max(part, _BINS), flow.width / 3)
    needed, lane = _STOP + name + third + _WALK, (flow.width - _GAP) / 2 - 1
    width = corner.left() - _GAP
    if needed > width or (needed <= lane and len(rows) // 2 * ROW > corner.bottom() - flow.y):
        width = lane if needed <= lane else flow.width
        flow.y = max(flow.y, corner.bottom() - ROW)
    flow.paragraph(heading, bold=True, width=corner.left() - _GAP)
    titles = [tr_in("on a route", "Stop"), tr("Station"), tr("Bins") if has_part_list else tr("Part"), tr("Walk")]
    widths = [_STOP, width - _STOP - third - _WALK, third, _WALK]
    page = len(flow.pages)
    flow.table(Columns(titles, widths, {1} if has_part_list else {1, 2}), rows, abreast=True)
    if len(flow.pages) == page:
        flow.y = max(flow.y, corner.bottom() + 6)
