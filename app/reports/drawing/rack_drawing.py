"""Draws a station's rack as a bar to scale: a lane for each bin, then what is free. The same on screen and paper."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QFontMetricsF, QPainter, QPen

from app.reports.drawing.colours import Colours, series_colour
from app.reports.text.rack_text import Lane, Rack
from app.words import tr

_CENTRED = int(Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine)
_LEAST_PLACE = 3  # Pixels. Narrower places are not ruled off one by one.
_RULED_SHARE = 0.24  # Of a lane's height, at its foot.


def paint_rack(painter: QPainter, area: QRectF, rack: Rack, scale: float, colours: Colours) -> None:
    """Paints from the left of the area, with `scale` pixels for a space of 1. What does not fit is hatched."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    left = area.left()
    for number, lane in enumerate(rack.lanes, 1):
        box = QRectF(left, area.top(), lane.space * scale, area.height())
        _paint_lane(painter, box, lane, number, scale, colours)
        left = box.right()
    end = area.left() + rack.size * scale
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if rack.free >= 0:
        painter.setPen(colours.faint(0.7))
        wordings = [tr("{space} free", space=rack.free), tr("free")] if rack.free else []
        _write_what_fits(painter, QRectF(left, area.top(), end - left, area.height()), wordings)
    else:
        excess = QRectF(end, area.bottom() - area.height() * _RULED_SHARE, left - end, area.height() * _RULED_SHARE)
        painter.fillRect(excess, QBrush(colours.alarm, Qt.BrushStyle.DiagCrossPattern))
    painter.setPen(QPen(colours.ink if rack.free >= 0 else colours.alarm, 2))
    painter.drawRect(QRectF(area.left(), area.top(), end - area.left(), area.height()))
    painter.restore()


def _paint_lane(painter: QPainter, box: QRectF, lane: Lane, number: int, scale: float, colours: Colours) -> None:
    """The foot is ruled into places for pieces or boxes. Boxes in use come first, and are filled in."""
    colour = series_colour(1 if lane.boxes_in_use else 0)
    painter.fillRect(box, colours.wash(colour, 0.22))
    foot = QRectF(box.left(), box.bottom() - box.height() * _RULED_SHARE, box.width(), box.height() * _RULED_SHARE)
    in_use = sum(lane.boxes_in_use) * scale
    painter.fillRect(foot, colours.wash(colour, 0.45))
    painter.fillRect(QRectF(foot.left(), foot.top(), in_use, foot.height()), colours.faint(0.7))
    place = lane.unit_space * scale
    if place >= _LEAST_PLACE:
        painter.setPen(QPen(colours.paper, 1))
        edges = [foot.left() + in_use + count * place for count in range(lane.units)]
        painter.drawLines([QLineF(x, foot.top(), x, foot.bottom()) for x in edges])
    painter.setPen(QPen(colours.faint(0.75), 1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(box)
    painter.setPen(colours.ink)
    wordings = [f"{number} · {lane.name} · {lane.holds}", f"{number} · {lane.holds}", str(number)]
    _write_what_fits(painter, QRectF(box.topLeft(), foot.topRight()), wordings)


def _write_what_fits(painter: QPainter, box: QRectF, wordings: list[str]) -> None:
    metrics = QFontMetricsF(painter.font())
    fitting = [text for text in wordings if metrics.horizontalAdvance(text) <= box.width() - 2]
    if fitting:
        painter.drawText(box, _CENTRED, fitting[0])
