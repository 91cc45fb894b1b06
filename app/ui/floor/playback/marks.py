"""The signs that the map, its key and the scrubber share. They differ in shape, not only in colour."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF

from app.reports.drawing.colours import Colours
from solver.explain.day_in_motion import Activity

PIN_HEIGHT = 1.75  # From the tip to the middle of the head, in radii.


def draw_warning(painter: QPainter, centre: QPointF, half: float, colours: Colours) -> None:
    """A triangle with an exclamation mark."""
    corners = [QPointF(0, -half), QPointF(half * 1.1, half * 0.9), QPointF(-half * 1.1, half * 0.9)]
    painter.setPen(QPen(colours.paper, 0.8))
    painter.setBrush(colours.alarm)
    painter.drawPolygon(QPolygonF(corners).translated(centre))
    painter.setPen(QPen(colours.paper, half / 4, c=Qt.PenCapStyle.FlatCap))
    for top, bottom in ((-0.4, 0.28), (0.45, 0.7)):
        painter.drawLine(QLineF(0, top * half, 0, bottom * half).translated(centre))


def draw_worker(
    painter: QPainter, head: QPointF, radius: float, activity: Activity, colour: QColor, colours: Colours, name: str
) -> None:
    """Solid with parts, hollow without. Out on the aisles it is a pin, which leaves the bin under it in view."""
    shape, box = QPainterPath(), QRectF(-radius, -radius, 2 * radius, 2 * radius)
    if activity is Activity.PICKING:
        shape.addRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), radius / 4, radius / 4)
    elif activity is Activity.IDLE:
        shape.addEllipse(QPointF(), radius * 0.9, radius * 0.9)
    else:
        shape.moveTo(0, radius * PIN_HEIGHT)
        shape.arcTo(box, -35, 250)
        shape.closeSubpath()
    shape.translate(head)
    rim = min(2.2, radius / 3.2)
    edge, inside, ink = {
        Activity.IDLE: (QPen(colours.faint(0.45), 1), colours.paper, colours.faint(0.7)),
        Activity.RETURNING: (QPen(colour, rim), colours.paper, colours.ink),
        Activity.AT_STOP: (QPen(colours.ink, rim * 1.2), colour, _ink_on(colour)),
    }.get(activity, (QPen(colours.paper, rim / 2), colour, _ink_on(colour)))
    edge.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    painter.setPen(edge)
    painter.setBrush(inside)
    painter.drawPath(shape)
    if name:
        font = QFont(painter.font())
        font.setBold(True)
        font.setPixelSize(round(radius * 1.2))
        squeeze = min(1, radius * 1.55 / QFontMetricsF(font).horizontalAdvance(name))
        font.setPixelSize(max(1, round(radius * 1.2 * squeeze)))
        painter.setFont(font)
        painter.setPen(ink)
        painter.drawText(box.translated(head), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, name)


def _ink_on(colour: QColor) -> QColor:
    brightness = 0.3 * colour.redF() + 0.59 * colour.greenF() + 0.11 * colour.blueF()
    return QColor("black" if brightness > 0.45 else "white")
