"""The plan at a glance: the manager's page, and the diagram as a picture."""

from dataclasses import replace
from functools import partial
from math import cos, radians

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QFontMetrics, QPainter

from app.reports.drawing.colours import Colours
from app.reports.drawing.diagram import Diagram, LineLayout
from app.reports.drawing.floor_map import FloorMap
from app.reports.drawing.fonts import report_font
from app.reports.drawing.pictures import picture_bytes
from app.reports.handout.report import Report
from app.reports.handout.scheduled_figures import plan_as_run
from app.reports.pages.floor_picture import fitting_height, floor_caption, floor_map_of, paint_floor
from app.reports.pages.page_flow import ROW, Columns, Flow, draw_text
from app.reports.pages.side_by_side import add_side_by_side
from app.reports.text.amounts import metres
from app.reports.text.results import amount, duration, money
from app.words import say, tr, tr_n, written
from solver.model.monitor import Monitor
from solver.model.wording import span
from solver.replay import faults_on_known_days

_STATIONS_IN_A_STRIP, _MOST_STRIPS, _STRIP_HEIGHT = 36, 3, 235
_LEAST_MAP, _LEAST_STRIP, _CAPTION, _ROWS_KEPT = 240, 165, 20, 10


def _diagram(report: Report) -> Diagram:
    plan = plan_as_run(report)
    # The bundled font lacks the sign for a zone outside the reserve. The plan's verdict says it in words.
    if not QFontMetrics(report_font(10)).inFont("⚠"):
        plan = replace(plan, violations=tuple(faults_on_known_days(report.problem, plan)))
    return Diagram(report.problem, plan, LineLayout(report.problem), Colours.for_print())


def _paint_stretch(diagram: Diagram, first: int, end: int, pixels: int, painter: QPainter, box: QRectF) -> None:
    painter.setFont(report_font(pixels))
    layout, labels = diagram.layout, diagram.labels(painter.font())
    left, right = layout.cuts[first] + 1e-9, layout.cuts[end]
    # Slanted names run to the right, so the last needs room past the line's end. That room changes the slant.
    overhang = 0.0
    for _ in range(2):
        scale = (box.width() - overhang) / (right - left)
        setting = labels.setting(layout.close_gap * scale, diagram.rows(box, painter.font()).names.height())
        run = labels.width * cos(radians(setting.degrees)) + labels.line if setting.degrees else 0
        overhang = max(overhang, min(box.width() / 5, run - (right - layout.centres[end - 1]) * scale))
    diagram.paint(painter, box.adjusted(0, 0, -overhang, 0), (left, right), overhang)


def diagram_picture(report: Report, suffix: str, monitor: Monitor | None = None) -> bytes:
    """The plan's diagram as a PNG or SVG file, by `suffix`."""
    count = len(report.problem.stations)

    def paint(painter: QPainter, area: QRectF) -> None:
        draw_text(
            painter,
            QRectF(12, 6, area.width() - 24, 30),
            tr("{title}: {headline}", title=report.title, headline=replace(report, plan=plan_as_run(report)).headline),
            report_font(17, bold=True),
        )
        _paint_stretch(_diagram(report), 0, count, 13, painter, area.adjusted(12, 40, -12, -28))
        draw_text(painter, QRectF(12, area.bottom() - 26, area.width() - 24, 20), _caption(), report_font(12))

    return picture_bytes(paint, QSize(min(max(1000, 22 * count), 8000), 420), suffix, monitor)


def _caption() -> str:
    return tr(
        "Stations are to scale. Boxes show how full the tightest bin gets; the bar in a zone shows how busy it is."
    )


def add_overview(flow: Flow, report: Report, monitor: Monitor | None) -> None:
    """Adds the manager's page. Zones that do not fit on it are left out, and with no monitor so is the risk."""
    plan, problem = report.plan, report.problem
    flow.start(report.title, tr("Feeding plan"))
    floor_map = floor_map_of(report) if problem.floor else None
    add_side_by_side(flow, report, monitor)
    staff = written([f"{count} × {name}" for name, count in report.staff.items()])[:300]
    if problem.crews > 1:
        staff = tr_n("{staff}, in {count} shift", "{staff}, in each of {count} shifts", problem.crews, staff=staff)
    flow.y += 4
    flow.paragraph(tr("The plan"), bold=True, pixels=15)
    words = tr(
        "{staff}. Wages {wages} + delivery {delivery} a day; {verdict}. Takt {takt}, line start {start}.",
        staff=staff,
        wages=money(plan.fixed_cost, report.project.currency),
        delivery=money(plan.delivery_cost, report.project.currency),
        verdict=report.verdict,
        takt=duration(problem.takt_s),
        start=report.project.shift.start,
    )
    flow.paragraph(words, pixels=11)
    if floor_map:
        _add_floor(flow, report, floor_map)
    else:
        fitting = _room_for_picture(flow, report, flow.bottom) // _LEAST_STRIP
        wanted = -(-len(problem.stations) // _STATIONS_IN_A_STRIP)
        _add_diagram(flow, report, max(1, min(_MOST_STRIPS, wanted, int(fitting))))
    _add_zones(flow, report, floor_map)


def _room_for_picture(flow: Flow, report: Report, least: float) -> float:
    """What the first zones' rows leave. To reach `least`, all but a row or two give way."""
    left = flow.bottom - flow.y - _CAPTION
    return max(left - ROW * (2 + min(_ROWS_KEPT, len(report.plan.zones))), min(least, left - 4 * ROW))


def _add_floor(flow: Flow, report: Report, floor_map: FloorMap) -> None:
    """A short line keeps one strip of the diagram, if there is room."""
    room = _room_for_picture(flow, report, _LEAST_MAP)
    wanted, strip = fitting_height(floor_map, flow.width, 10), _STRIP_HEIGHT - 15 + _CAPTION
    has_strip = len(report.problem.stations) <= 2 * _STATIONS_IN_A_STRIP and room - strip >= min(wanted, _LEAST_MAP)
    if has_strip:
        room -= strip
    flow.place(min(wanted, room), partial(paint_floor, floor_map, 10))
    flow.paragraph(floor_caption(), pixels=10)
    if has_strip:
        _add_diagram(flow, report, 1)


def _add_diagram(flow: Flow, report: Report, strips: int) -> None:
    count, diagram = len(report.problem.stations), _diagram(report)
    starts = [zone.first for zone in report.plan.zones]
    even = [count * strip // strips for strip in range(strips)]
    # A strip begins with a zone, where one begins near enough.
    firsts = [
        min((x for x in starts if abs(x - cut) < count / strips / 4), key=lambda x: abs(x - cut), default=cut)
        for cut in even
    ]
    height = min(_STRIP_HEIGHT - 15 * strips, _room_for_picture(flow, report, strips * _LEAST_STRIP) / strips)
    for first, end in zip(firsts, [*firsts[1:], count], strict=True):
        flow.place(height, partial(_paint_stretch, diagram, first, end, 10))
    flow.paragraph(_caption(), pixels=10)


def _add_zones(flow: Flow, report: Report, floor_map: FloorMap | None) -> None:
    plan, problem = report.plan, report.problem
    rows = [
        [
            str(number),
            say(span(problem, each.zone)),
            f"{each.zone.team} × {problem.workers[each.zone.worker].name}",
            duration(each.zone.interval * problem.takt_s),
            amount(each.trips),
            written(each.utilisation, ".0%"),
            written(each.workload, ".0%"),
            money(each.cost),
        ]
        for number, each in enumerate(plan.figures, 1)
    ]
    room = int((flow.bottom - flow.y) // ROW) - 1
    shown = rows if len(rows) <= room else rows[: max(0, room - 2)]
    titles = [
        tr("Zone"),
        tr("Stations"),
        tr("Workers"),
        tr("Every"),
        tr("Trips/day"),
        tr("Peak"),
        tr("Mean"),
        tr("{currency}/day", currency=report.project.currency) if report.project.currency else tr("Cost/day"),
    ]
    widths = [44, flow.width - 478, 122, 64, 72, 46, 48, 82]
    if floor_map:
        titles.insert(5, tr("Walk/day"))
        widths = [42, flow.width - 494, 104, 58, 70, 70, 42, 44, 64]
        for row, each, found in zip(rows, plan.figures, floor_map.routes, strict=True):
            row.insert(5, metres(found.metres * each.trips) if found else "")
    flow.table(Columns(titles, widths, {1, 2}), shown)
    if len(shown) < len(rows):
        words = tr_n(
            "The other zone is in the workbook and on the work cards.",
            "The other {count} zones are in the workbook and on the work cards.",
            len(rows) - len(shown),
        )
        flow.paragraph(words, pixels=10)
