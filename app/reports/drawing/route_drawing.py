"""Paints one zone's route for a work card: in black and white, with its stops numbered as in the card's table."""

from itertools import groupby, pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPen, QPolygonF

from app.reports.drawing.floor_easel import Easel, Label
from app.reports.drawing.fonts import report_font

_STOP, _DOT, _LANE = 7.5, 2.5, 11.0  # Two radii, and how far beside the aisle the ways out and back run.
_BETWEEN_ARROWS = 60


def _beside(run: QPolygonF) -> list[QPointF]:
    """To the walker's right, so that ways which share an aisle both show. It joins the run at both ends."""
    points = [point for point, _ in groupby(run.toList())]
    if len(points) < 2:
        return []
    along = [(end - start) / QLineF(start, end).length() for start, end in pairwise(points)]
    lane = [points[0]]
    for point, before, after in zip(points, [along[0], *along], [*along, along[-1]], strict=True):
        turn = QPointF.dotProduct(before, after)
        if turn < 0.9999 or point in (points[0], points[-1]):
            mitre = (before + after) * (_LANE / max(0.5, 1 + turn))
            lane.append(point + QPointF(-mitre.y(), mitre.x()))
    return [*lane, points[-1]]


class RouteDrawing:
    """Draws a single zone's route on faint aisles."""

    def __init__(self, easel: Easel) -> None:
        self._easel, self._map, self._painter, self._colours = easel, easel.map, easel.painter, easel.colours

    def draw(self, index: int) -> None:
        """Draws the route of the plan's zone of this index."""
        painter, ink, found = self._painter, self._colours.ink, self._map.routes[index]
        painter.setClipRect(self._easel.area, Qt.ClipOperation.IntersectClip)
        painter.setRenderHint(painter.RenderHint.Antialiasing)
        painter.setPen(QPen(self._colours.faint(0.2), 3))
        painter.drawLines(
            [QLineF(self._easel.pixels[x.start], self._easel.pixels[x.end]) for x in self._map.floor.aisles]
        )
        self._easel.draw_scale()
        if found is None:
            return
        painter.setPen(QPen(ink, 3))
        between = self._easel.polyline(found.legs[1:-1])
        painter.drawPolyline(between)
        self._keep_clear(between.toList(), _STOP)
        self._draw_way(_beside(self._easel.polyline(found.legs[:1])), Qt.PenStyle.SolidLine)
        self._draw_way(_beside(self._easel.polyline(found.legs[-1:])), Qt.PenStyle.DotLine)
        self._easel.draw_supermarket(self._map.floor.supermarkets[found.supermarket], 8, is_named=True)
        self._draw_stops([self._easel.pixels[leg[-1]] for leg in found.legs[:-1]])

    def _keep_clear(self, points: list[QPointF], half: float) -> None:
        for line in (QLineF(*ends) for ends in pairwise(points)):
            steps = int(line.length() / 3) + 1
            for spot in (line.pointAt(step / steps) for step in range(steps + 1)):
                self._easel.keep_clear(QRectF(spot, spot).adjusted(-half, -half, half, half))

    def _draw_way(self, points: list[QPointF], style: Qt.PenStyle) -> None:
        self._painter.setPen(QPen(self._colours.ink, 1.3, style))
        self._painter.drawPolyline(points)
        self._painter.setPen(QPen(self._colours.ink, 1.5))
        for line in (QLineF(*ends) for ends in pairwise(points)):
            arrows = round(line.length() / _BETWEEN_ARROWS)
            if not arrows and line.length() > 2 * _LANE:
                arrows = 1
            for arrow in range(arrows):
                self._easel.draw_arrow(line, (arrow + 0.5) / arrows, 3.5)
        self._keep_clear(points, 1)

    def _draw_stops(self, stops: list[QPointF]) -> None:
        """A stop with no room for its number is a dot. The first and the last come before the others."""
        painter, numbered = self._painter, dict[int, QPointF]()
        for place in (0, len(stops) - 1, *range(len(stops))):
            if all(QLineF(stops[place], other).length() >= 2 * _STOP for other in numbered.values()):
                numbered[place] = stops[place]
        painter.setPen(QPen(self._colours.ink, 1.2))
        painter.setBrush(self._colours.paper)
        for stop in stops:
            painter.drawEllipse(stop, _DOT, _DOT)
        for place, stop in numbered.items():
            painter.drawEllipse(stop, _STOP, _STOP)
            number = str(place + 1)
            self._easel.write(Label(number, QRectF(stop, stop)), report_font(11 - len(number)), self._colours.ink)
