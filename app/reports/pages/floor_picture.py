"""The plan on its floor, as a picture and on the manager's page."""

from dataclasses import replace

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QPainter

from app.reports.drawing.colours import Colours
from app.reports.drawing.floor_map import FloorMap, Frame
from app.reports.drawing.fonts import report_font
from app.reports.drawing.pictures import picture_bytes
from app.reports.handout.report import Report
from app.reports.handout.scheduled_figures import plan_as_run
from app.reports.pages.page_flow import draw_text
from app.reports.text.amounts import metres
from app.words import msg, tr
from solver import InputError
from solver.model.monitor import Monitor

_MARGIN = 3.5  # In sizes of the font: room for names and the scale.
_PITCH = 46  # Pixels from station to station, which leave room for a short name.
_LEAST_SIDE, _LONGEST_SIDE = 1000, 3000
_FONT, _HEAD, _FOOT = 12, 40, 28


def floor_map_of(report: Report) -> FloorMap:
    """The report's floor plan, with the routes as they are run."""
    return FloorMap(report.problem, plan_as_run(report), report.project.hall_picture)


def floor_caption() -> str:
    """The words under a floor map that say how to read it."""
    return tr("Zones are numbered, and thin lines are their routes. The wider an aisle, the more trips pass along it.")


def fitting_height(floor_map: FloorMap, width: float, pixels: int) -> float:
    """The height that a floor map needs to fill this width, with a font of so many pixels."""
    margins, bounds = 2 * _MARGIN * pixels, floor_map.bounds
    return (width - margins) * bounds.height() / max(1, bounds.width()) + margins + 2 * pixels


def paint_floor(floor_map: FloorMap, pixels: int, painter: QPainter, box: QRectF) -> None:
    """Paints a whole floor map into the box, in the colours for paper."""
    painter.setFont(report_font(pixels))
    floor_map.paint(painter, box, Frame.fitting(floor_map.bounds, box, _MARGIN * pixels), Colours.for_print())


def floor_picture(report: Report, suffix: str, monitor: Monitor | None = None) -> bytes:
    """The plan on its floor as a PNG or SVG file, by `suffix`. Raises InputError if there is no floor plan."""
    if report.problem.floor is None:
        raise InputError("", msg("the project has no floor plan"))
    floor_map = floor_map_of(report)
    headline = replace(report, plan=floor_map.plan or report.plan).headline
    walked = metres(floor_map.metres_a_day)
    heading = tr("{title}: {headline}; {length} walked a day", title=report.title, headline=headline, length=walked)

    def paint(painter: QPainter, area: QRectF) -> None:
        draw_text(painter, QRectF(12, 6, area.width() - 24, 30), heading, report_font(17, bold=True))
        paint_floor(floor_map, _FONT, painter, area.adjusted(4, _HEAD, -4, -_FOOT))
        draw_text(painter, QRectF(12, area.bottom() - 26, area.width() - 24, 20), floor_caption(), report_font(_FONT))

    wanted = floor_map.bounds.width() * _PITCH / floor_map.station_pitch_m + 2 * _MARGIN * _FONT
    width = min(max(_LEAST_SIDE, wanted), _LONGEST_SIDE)
    named = floor_map.bounds.height() * _PITCH / floor_map.station_pitch_m + 2 * _MARGIN * _FONT
    height = min(fitting_height(floor_map, width, _FONT), max(_LEAST_SIDE, named), _LONGEST_SIDE)
    return picture_bytes(paint, QSize(round(width), round(height) + _HEAD + _FOOT), suffix, monitor)
