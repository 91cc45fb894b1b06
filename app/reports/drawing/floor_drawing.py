"""Paints a floor map. Marks and text keep their size at any zoom, and names are left out where they would collide."""

from collections.abc import Sequence
from itertools import pairwise
from math import floor, log10
from typing import TYPE_CHECKING

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from app.reports.drawing.colours import Colours, zone_colour
from app.words import tr
from solver import Supermarket, Zone
from solver.explain.routes import stranded

if TYPE_CHECKING:
    from app.reports.drawing.floor_map import FloorMap, Frame

_CENTRED = int(Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine | Qt.TextFlag.TextDontClip)
_CELL = 5
_LONGEST_NAME = 12  # In line heights.
_MOST_NAMES, _FEW_MARKETS = 160, 6
_WIDEST_AISLE = 13

Label = tuple[str, QRectF, bool]  # Its text, its place, and whether it reads upwards.


def _pen(colour: QColor, width: float, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    return QPen(colour, width, style, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)


def _square(centre: QPointF, half: float) -> QRectF:
    return QRectF(centre.x() - half, centre.y() - half, 2 * half, 2 * half)


class Drawing:
    def __init__(
        self,
        floor_map: "FloorMap",
        painter: QPainter,
        area: QRectF,
        frame: "Frame",
        colours: Colours,
        zone: int | None,
    ) -> None:
        self._map, self._painter, self._area, self._frame, self._colours = floor_map, painter, area, frame, colours
        self._zone = zone
        self._at = [frame.pixel(point) for point in floor_map.floor.points]
        self._font, self._bold = QFont(painter.font()), QFont(painter.font())
        self._bold.setBold(True)
        self._line = QFontMetricsF(self._font).height()
        self._pitch = floor_map.station_pitch_m * frame.scale
        self._half = max(1.5, min(6.0, self._pitch * 0.32))
        self._taken: set[tuple[int, int]] = set()
        zones = floor_map.plan.zones if floor_map.plan else ()
        self._zones = dict(enumerate(zones))
        self._zone_of = {station: index for index, x in self._zones.items() for station in x.stations}

    def draw(self, *, stations: bool, ways: bool) -> None:
        self._painter.setClipRect(self._area, Qt.ClipOperation.IntersectClip)
        self._painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        self._draw_picture()
        self._draw_bands()
        one_way = self._draw_aisles()
        self._draw_routes(ways)
        self._painter.setPen(_pen(self._colours.faint(0.75), 1.5))
        for line in one_way:
            self._draw_arrow(line, 0.5, 4)
        self._draw_stations(marks=stations)
        self._draw_scale()
        self._draw_supermarkets()
        self._draw_cut_off()
        self._draw_zone_numbers()
        self._draw_names()

    def _draw_picture(self) -> None:
        image, box = self._map.image(for_dark=self._colours.is_dark), self._map.picture_bounds
        if image and box:
            self._painter.setOpacity(0.5)
            corner = self._frame.pixel((box.left(), box.top()))
            self._painter.drawImage(QRectF(corner, box.size() * self._frame.scale), image)
            self._painter.setOpacity(1)

    def _run(self, legs: Sequence[Sequence[int]]) -> QPolygonF:
        return QPolygonF([self._at[point] for leg in legs for point in leg])

    def _draw_bands(self) -> None:
        for index in self._zones:
            if found := self._map.routes[index]:
                colour = self._colours.wash(zone_colour(index), 0.5 if index == self._zone else 0.24)
                self._painter.setPen(_pen(colour, 2 * self._half + min(12, self._pitch)))
                self._painter.drawPolyline(self._run(found.legs[1:-1]))
                self._painter.drawPoint(self._at[found.legs[0][-1]])

    def _draw_aisles(self) -> list[QLineF]:
        """As wide as their traffic. Gives the one-way ones, whose arrows go over the routes."""
        passes = self._map.traffic
        widest = min(_WIDEST_AISLE, max(4.0, self._pitch * 0.8))
        widths = (1.5 + (widest - 1.5) * passes / max(passes.max(initial=0), 1e-9)).round(1).tolist()
        by_width: dict[float, list[QLineF]] = {}
        one_way = []
        for aisle, width in zip(self._map.floor.aisles, widths, strict=True):
            by_width.setdefault(width, []).append(line := QLineF(self._at[aisle.start], self._at[aisle.end]))
            one_way += [line] * (aisle.one_way and line.length() > 14)
        for width, lines in by_width.items():
            self._painter.setPen(_pen(self._colours.faint(0.36), width))
            self._painter.drawLines(lines)
        return one_way

    def _draw_arrow(self, line: QLineF, share: float, size: float) -> None:
        along = (line.p2() - line.p1()) * (size / line.length())
        tip, across = line.pointAt(share) + along * 0.5, QPointF(-along.y(), along.x())
        self._painter.drawPolyline([tip - along + across, tip, tip - along - across])

    def _draw_routes(self, ways: bool) -> None:
        painter = self._painter
        for index in self._zones if ways else ():
            if index != self._zone and (found := self._map.routes[index]):
                # Side by side where zones share an aisle.
                shift = (index % 5 - 2) * min(1.6, self._half / 3)
                colour = zone_colour(index) if self._zone is None else self._colours.wash(zone_colour(index), 0.5)
                painter.setPen(_pen(colour, 1.1))
                painter.drawPolyline(self._run(found.legs).translated(shift, shift))
        if self._zone is None or not (found := self._map.routes[self._zone]):
            return
        ink = self._colours.ink
        # The way back runs beside the way out, so that both show where they share an aisle.
        back = self._run(found.legs[-1:]).translated(*[-self._half - 3] * 2)
        for run, style in ((self._run(found.legs[:-1]), Qt.PenStyle.SolidLine), (back, Qt.PenStyle.DotLine)):
            painter.setPen(_pen(ink, 2 if style is Qt.PenStyle.SolidLine else 1.4, style))
            painter.drawPolyline(run)
            painter.setPen(_pen(ink, 1.8))
            since = 30.0
            for line in (QLineF(*ends) for ends in pairwise(run.toList())):
                since += line.length()
                if since > 55 and line.length() > 2 * self._half + 4:
                    self._draw_arrow(line, 0.5, 4.5)
                    since = 0

    def _draw_stations(self, *, marks: bool) -> None:
        by_zone: dict[int | None, list[QRectF]] = {}
        for station, point in self._map.station_points.items():
            if self._area.intersects(box := _square(self._at[point], self._half)):
                self._taken.update(self._cells(box))
                by_zone.setdefault(self._zone_of.get(station), []).append(box)
        for index, boxes in by_zone.items() if marks else ():
            self._painter.setPen(_pen(self._colours.faint(0.85), min(1, self._half / 4)))
            self._painter.setBrush(self._colours.paper if index is None else zone_colour(index))
            self._painter.drawRects(boxes)

    def _draw_supermarkets(self) -> None:
        markets = self._map.floor.supermarkets
        has_room = len(markets) <= _FEW_MARKETS or self._pitch > 2 * self._line
        for market in markets:
            self._draw_supermarket(market, min(11.0, self._half + 6), is_named=has_room)

    def _draw_supermarket(self, market: Supermarket, half: float, *, is_named: bool) -> None:
        painter, box = self._painter, _square(self._at[market.point], half)
        painter.setPen(_pen(self._colours.paper, 1))
        painter.setBrush(self._colours.ink)
        painter.drawRoundedRect(box, 3, 3)
        for shelf in (0.3, 0.5, 0.7):
            painter.fillRect(QRectF(box.x() + half / 2, box.y() + 2 * half * shelf - 1, half, 2), painter.pen().color())
        self._taken.update(self._cells(box))
        if is_named:
            label = self._label(box.center(), half, market.name, self._bold, anywhere=True)
            label = label or self._label(box.center(), half + self._line, market.name, self._bold, anywhere=True)
            if label:  # An aisle may run under it.
                painter.fillRect(label[1], self._colours.paper)
            self._write(label, self._bold, self._colours.ink)

    def _draw_cut_off(self) -> None:
        floor, lone = self._map.floor, stranded(self._map.floor)
        for centre in (self._at[floor.supermarkets[index].point] for index in lone):
            self._painter.setPen(QPen(self._colours.alarm, 2.5))
            self._painter.setBrush(Qt.BrushStyle.NoBrush)
            self._painter.drawEllipse(centre, 17, 17)
            label = self._label(centre, 17, tr("On no aisle"), self._bold, anywhere=True)
            self._write(label, self._bold, self._colours.alarm)
        if not lone or len(lone) < len(floor.supermarkets):
            self._draw_cut_off_stations()

    def _draw_cut_off_stations(self) -> None:
        painter, alarm, half = self._painter, self._colours.alarm, self._half + 3
        for station in self._map.cut_off.keys() & self._map.station_points.keys():
            centre = self._at[self._map.station_points[station]]
            painter.setPen(_pen(alarm, min(2, half / 3)))
            painter.setBrush(self._colours.paper)
            painter.drawEllipse(centre, half, half)
            cross = _square(centre, half * 0.45)
            painter.drawLines(
                [QLineF(cross.topLeft(), cross.bottomRight()), QLineF(cross.topRight(), cross.bottomLeft())]
            )
            name = tr("Cut off: {0}").format(self._map.problem.stations[station].name)
            self._write(self._label(centre, half, name, self._bold, anywhere=True), self._bold, alarm)

    def _draw_zone_numbers(self) -> None:
        painter, numbers = self._painter, list[QRectF]()
        painter.setFont(self._bold)
        for index, zone in sorted(self._zones.items(), key=lambda x: x[0] != self._zone):
            if (point := self._map.station_points.get((zone.first + zone.last) // 2)) is None:
                continue
            text = str(index + 1)
            width = max(self._line + 2, QFontMetricsF(self._bold).horizontalAdvance(text) + 8)
            box = self._free_box(self._at[point], self._half + 4, width, self._line + 2, "above beside")
            if box := box or self._box_on_stations(zone, width, numbers):
                numbers.append(box)
                painter.setPen(_pen(zone_colour(index), 2))
                painter.setBrush(self._colours.wash(zone_colour(index), 0.15))
                painter.drawRoundedRect(box, self._line / 2, self._line / 2)
                painter.setPen(self._colours.ink)
                painter.drawText(box, _CENTRED, text)

    def _box_on_stations(self, zone: Zone, width: float, numbers: Sequence[QRectF]) -> QRectF | None:
        """Where rows are too close for a number between them, it hides a few of a long zone's own stations."""
        points, height = self._map.station_points, self._line + 2
        markets = [_square(self._at[x.point], self._half + 4) for x in self._map.floor.supermarkets]
        middle_first = sorted(zone.stations, key=lambda x: abs(2 * x - zone.first - zone.last))
        for station in middle_first if len(zone.stations) * self._pitch > 2 * width else ():
            box = QRectF(-width / 2, -height / 2, width, height).translated(self._at[points.get(station, 0)])
            if station in points and not any(map(box.intersects, (*numbers, *markets))):
                return box
        return None

    def _draw_names(self) -> None:
        """In the first style that suits nearly all, so that none seems to be its neighbour's."""
        stations = self._map.problem.stations
        shown = {
            stations[x].name: self._at[point]
            for x, point in self._map.station_points.items()
            if x not in self._map.cut_off
            if self._area.contains(self._at[point])
        }
        codes = {name.split()[0]: centre for name, centre in shown.items()}
        styles = [(shown, False), *[(codes, False)] * (len(codes) == len(shown)), (shown, True)]
        taken = self._taken
        for names, turned in styles if len(shown) <= _MOST_NAMES else ():
            self._taken = set(taken)
            labels = [self._label(at, self._half + 1, name, self._font, turned=turned) for name, at in names.items()]
            if labels.count(None) <= len(labels) * 0.15:
                for label in filter(None, labels):
                    self._write(label, self._font, self._colours.faint(0.85))
                return

    def _label(
        self, centre: QPointF, half: float, text: str, font: QFont, *, turned: bool = False, anywhere: bool = False
    ) -> Label | None:
        metrics = QFontMetricsF(font)
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, _LONGEST_NAME * self._line)
        width, height = metrics.horizontalAdvance(text) + 4, self._line * 0.8
        if turned:
            box = self._free_box(centre, half + 2, height, width, "below beside")
        else:
            box = self._free_box(centre, half + 3, width, height, "below beside" + " above" * anywhere)
        return (text, box, turned) if box else None

    def _write(self, label: Label | None, font: QFont, colour: QColor) -> None:
        if label:
            text, box, turned = label
            self._painter.save()
            self._painter.setFont(font)
            self._painter.setPen(colour)
            self._painter.translate(box.center())
            self._painter.rotate(-90 * turned)
            self._painter.drawText(QRectF(-1, -1, 2, 2), _CENTRED, text)
            self._painter.restore()

    def _free_box(self, centre: QPointF, gap: float, width: float, height: float, sides: str) -> QRectF | None:
        x, y = centre.x(), centre.y()
        corners = {
            "below": [(x - width / 2, y + gap)],
            "above": [(x - width / 2, y - gap - height)],
            "beside": [(x + gap, y - height / 2), (x - gap - width, y - height / 2)] * (width > height),
        }
        for box in (QRectF(*corner, width, height) for side in sides.split() for corner in corners[side]):
            if self._area.contains(box) and self._taken.isdisjoint(cells := self._cells(box)):
                self._taken.update(cells)
                return box
        return None

    @staticmethod
    def _cells(box: QRectF) -> list[tuple[int, int]]:
        columns = range(round(box.left() / _CELL), round(box.right() / _CELL) + 1)
        rows = range(round(box.top() / _CELL), round(box.bottom() / _CELL) + 1)
        return [(column, row) for column in columns[:-1] or columns for row in rows[:-1] or rows]

    def _draw_scale(self) -> None:
        most = min(110, self._area.width() / 4) / self._frame.scale
        if most <= 0:
            return
        metres = max(x for step in (1, 2, 5) if (x := step * 10 ** floor(log10(most))) <= most * 1.001)
        left, y, length = self._area.left() + 8, self._area.bottom() - 8, metres * self._frame.scale
        self._painter.setPen(_pen(self._colours.faint(0.7), 1))
        self._painter.setFont(self._font)
        ends = [QPointF(left, y - 4), QPointF(left, y), QPointF(left + length, y), QPointF(left + length, y - 4)]
        self._painter.drawPolyline(ends)
        self._painter.drawText(QPointF(left + length + 5, y + 2), tr("{0:g} m").format(metres))
        self._taken.update(self._cells(QRectF(left, y - self._line, length + 50, self._line)))
