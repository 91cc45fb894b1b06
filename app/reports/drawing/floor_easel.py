"""What every drawing of a floor needs: points as pixels, the usual marks, and places for text that hide nothing."""

from collections.abc import Sequence
from math import floor, log10
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from app.reports.drawing.colours import Colours
from app.words import tr
from solver import Supermarket

if TYPE_CHECKING:
    from app.reports.drawing.floor_map import FloorMap, Frame

CENTRED = int(Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine | Qt.TextFlag.TextDontClip)
_CELL = 5
_LONGEST_NAME = 12  # In line heights.


class Label(NamedTuple):
    """A text that has found its place."""

    text: str
    box: QRectF
    reads_upwards: bool = False


def round_pen(colour: QColor, width: float, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """A pen with round ends and corners."""
    return QPen(colour, width, style, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)


def square(centre: QPointF, half: float) -> QRectF:
    """The square that reaches `half` from its centre to each side."""
    return QRectF(centre.x() - half, centre.y() - half, 2 * half, 2 * half)


def _cells(box: QRectF) -> list[tuple[int, int]]:
    columns = range(round(box.left() / _CELL), round(box.right() / _CELL) + 1)
    rows = range(round(box.top() / _CELL), round(box.bottom() / _CELL) + 1)
    return [(column, row) for column in columns[:-1] or columns for row in rows[:-1] or rows]


class Easel:
    """One view of a floor map on a painter. `taken` holds the cells of a fine grid where no text may go."""

    def __init__(
        self, floor_map: "FloorMap", painter: QPainter, area: QRectF, frame: "Frame", colours: Colours
    ) -> None:
        self.map, self.painter, self.area, self.frame, self.colours = floor_map, painter, area, frame, colours
        self.pixels = [frame.pixel(point) for point in floor_map.floor.points]
        self.font, self.bold = QFont(painter.font()), QFont(painter.font())
        self.bold.setBold(True)
        self.line_height = QFontMetricsF(self.font).height()
        self.taken: set[tuple[int, int]] = set()

    def polyline(self, legs: Sequence[Sequence[int]]) -> QPolygonF:
        """The pixels of some legs of a route, end to end."""
        return QPolygonF([self.pixels[point] for leg in legs for point in leg])

    def keep_clear(self, box: QRectF) -> None:
        """From now on, no label is placed in this box."""
        self.taken.update(_cells(box))

    def free_box(self, centre: QPointF, gap: float, width: float, height: float, sides: Sequence[str]) -> QRectF | None:
        """Takes the first free box of this size that lies `gap` "below", "above" or "beside" the centre."""
        x, y = centre.x(), centre.y()
        corners = {
            "below": [(x - width / 2, y + gap)],
            "above": [(x - width / 2, y - gap - height)],
            "beside": [(x + gap, y - height / 2), (x - gap - width, y - height / 2)] if width > height else [],
        }
        for box in (QRectF(*corner, width, height) for side in sides for corner in corners[side]):
            if self.area.contains(box) and self.taken.isdisjoint(_cells(box)):
                self.keep_clear(box)
                return box
        return None

    def label(
        self, centre: QPointF, half: float, text: str, font: QFont, *, turned: bool = False, anywhere: bool = False
    ) -> Label | None:
        """Finds a place for a mark's name: below or beside it, or above too if `anywhere`. None if there is no room."""
        metrics = QFontMetricsF(font)
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, _LONGEST_NAME * self.line_height)
        width, height = metrics.horizontalAdvance(text) + 4, self.line_height * 0.8
        sides = ("below", "beside", "above") if anywhere else ("below", "beside")
        if turned:
            box = self.free_box(centre, half + 2, height, width, sides)
        else:
            box = self.free_box(centre, half + 3, width, height, sides)
        return Label(text, box, turned) if box else None

    def write(self, label: Label | None, font: QFont, colour: QColor) -> None:
        """Writes a label, if it found a place."""
        if label is None:
            return
        self.painter.save()
        self.painter.setFont(font)
        self.painter.setPen(colour)
        self.painter.translate(label.box.center())
        if label.reads_upwards:
            self.painter.rotate(-90)
        self.painter.drawText(QRectF(-1, -1, 2, 2), CENTRED, label.text)
        self.painter.restore()

    def draw_arrow(self, line: QLineF, share: float, size: float) -> None:
        """An arrowhead at this share of the line's length."""
        along = (line.p2() - line.p1()) * (size / line.length())
        tip, across = line.pointAt(share) + along * 0.5, QPointF(-along.y(), along.x())
        self.painter.drawPolyline([tip - along + across, tip, tip - along - across])

    def draw_supermarket(self, market: Supermarket, half: float, *, is_named: bool) -> None:
        """A supermarket as a small shelf."""
        painter, box = self.painter, square(self.pixels[market.point], half)
        painter.setPen(round_pen(self.colours.paper, 1))
        painter.setBrush(self.colours.ink)
        painter.drawRoundedRect(box, 3, 3)
        for shelf in (0.3, 0.5, 0.7):
            painter.fillRect(QRectF(box.x() + half / 2, box.y() + 2 * half * shelf - 1, half, 2), painter.pen().color())
        self.keep_clear(box)
        if is_named:
            label = self.label(box.center(), half, market.name, self.bold, anywhere=True)
            label = label or self.label(box.center(), half + self.line_height, market.name, self.bold, anywhere=True)
            if label:  # An aisle may run under it.
                painter.fillRect(label.box, self.colours.paper)
            self.write(label, self.bold, self.colours.ink)

    def draw_scale(self) -> None:
        """A bar of a round number of metres, in the lower left corner."""
        most = min(110, self.area.width() / 4) / self.frame.scale
        if most <= 0:
            return
        round_lengths = [step * 10 ** floor(log10(most)) for step in (1, 2, 5)]
        metres = max(each for each in round_lengths if each <= most * 1.001)
        left, y, length = self.area.left() + 8, self.area.bottom() - 8, metres * self.frame.scale
        self.painter.setPen(round_pen(self.colours.faint(0.7), 1))
        self.painter.setFont(self.font)
        ends = [QPointF(left, y - 4), QPointF(left, y), QPointF(left + length, y), QPointF(left + length, y - 4)]
        self.painter.drawPolyline(ends)
        self.painter.drawText(QPointF(left + length + 5, y + 2), tr("{length:g} m", length=metres))
        self.keep_clear(QRectF(left, y - self.line_height, length + 50, self.line_height))
