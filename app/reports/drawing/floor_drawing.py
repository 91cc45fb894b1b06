"""Paints a floor map. Marks and text keep their size at any zoom, and names are left out where they would collide."""

from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPen

from app.reports.drawing.colours import zone_colour
from app.reports.drawing.floor_easel import CENTRED, Easel, round_pen, square
from app.words import tr
from solver import Zone
from solver.explain.routes import stranded

_MOST_NAMES, _FEW_MARKETS = 160, 6
_WIDEST_AISLE = 13
_WAITING_ROOM = QRectF(-40, -3, 80, 6)  # Where the playback's workers wait round a supermarket, in pixels.


class FloorDrawing:
    """Draws the whole floor once. The selected `zone` stands out, with arrows."""

    def __init__(self, easel: Easel, zone: int | None) -> None:
        floor_map = easel.map
        self._easel, self._map, self._painter, self._colours = easel, floor_map, easel.painter, easel.colours
        self._area, self._frame, self._zone = easel.area, easel.frame, zone
        self._font, self._bold, self._line = easel.font, easel.bold, easel.line_height
        self._pitch = floor_map.station_pitch_m * easel.frame.scale
        self._half = max(1.5, min(6.0, self._pitch * 0.32))
        zones = floor_map.plan.zones if floor_map.plan else ()
        self._zones = dict(enumerate(zones))
        self._zone_of = {station: index for index, x in self._zones.items() for station in x.stations}

    def draw(self, *, as_backdrop: bool) -> None:
        """A backdrop leaves room for the playback, whose gauges and workers stand for stations, routes and numbers."""
        self._painter.setClipRect(self._area, Qt.ClipOperation.IntersectClip)
        self._painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        self._draw_picture()
        self._draw_bands()
        one_way = self._draw_aisles()
        self._draw_routes(of_every_zone=not as_backdrop)
        self._painter.setPen(round_pen(self._colours.faint(0.75), 1.5))
        for line in one_way:
            self._easel.draw_arrow(line, 0.5, 4)
        self._draw_stations(marks=not as_backdrop)
        self._easel.draw_scale()
        if as_backdrop:
            for market in self._map.floor.supermarkets:
                self._easel.keep_clear(_WAITING_ROOM.translated(self._easel.pixels[market.point]))
        self._draw_supermarkets()
        self._draw_cut_off()
        if not as_backdrop:
            self._draw_zone_numbers()
        self._draw_names()

    def _draw_picture(self) -> None:
        image, box = self._map.image(for_dark=self._colours.is_dark), self._map.picture_bounds
        if image and box:
            self._painter.setOpacity(0.5)
            corner = self._frame.pixel((box.left(), box.top()))
            self._painter.drawImage(QRectF(corner, box.size() * self._frame.scale), image)
            self._painter.setOpacity(1)

    def _draw_bands(self) -> None:
        for index in self._zones:
            if found := self._map.routes[index]:
                colour = self._colours.wash(zone_colour(index), 0.5 if index == self._zone else 0.24)
                self._painter.setPen(round_pen(colour, 2 * self._half + min(12, self._pitch)))
                self._painter.drawPolyline(self._easel.polyline(found.legs[1:-1]))
                self._painter.drawPoint(self._easel.pixels[found.legs[0][-1]])

    def _draw_aisles(self) -> list[QLineF]:
        """As wide as their traffic. Gives the one-way ones, whose arrows go over the routes."""
        passes = self._map.traffic
        widest = min(_WIDEST_AISLE, max(4.0, self._pitch * 0.8))
        widths = (1.5 + (widest - 1.5) * passes / max(passes.max(initial=0), 1e-9)).round(1).tolist()
        by_width: dict[float, list[QLineF]] = {}
        one_way = []
        for aisle, width in zip(self._map.floor.aisles, widths, strict=True):
            line = QLineF(self._easel.pixels[aisle.start], self._easel.pixels[aisle.end])
            by_width.setdefault(width, []).append(line)
            if aisle.one_way and line.length() > 14:
                one_way.append(line)
        for width, lines in by_width.items():
            self._painter.setPen(round_pen(self._colours.faint(0.36), width))
            self._painter.drawLines(lines)
        return one_way

    def _draw_routes(self, *, of_every_zone: bool) -> None:
        painter = self._painter
        for index in self._zones if of_every_zone else ():
            if index != self._zone and (found := self._map.routes[index]):
                # Side by side where zones share an aisle.
                aside = (index % 5 - 2) * min(1.6, self._half / 3)
                colour = zone_colour(index) if self._zone is None else self._colours.wash(zone_colour(index), 0.5)
                painter.setPen(round_pen(colour, 1.1))
                painter.drawPolyline(self._easel.polyline(found.legs).translated(aside, aside))
        if self._zone is None or not (found := self._map.routes[self._zone]):
            return
        ink = self._colours.ink
        # The way back runs beside the way out, so that both show where they share an aisle.
        back = self._easel.polyline(found.legs[-1:]).translated(-self._half - 3, -self._half - 3)
        for run, style in ((self._easel.polyline(found.legs[:-1]), Qt.PenStyle.SolidLine), (back, Qt.PenStyle.DotLine)):
            painter.setPen(round_pen(ink, 2 if style is Qt.PenStyle.SolidLine else 1.4, style))
            painter.drawPolyline(run)
            painter.setPen(round_pen(ink, 1.8))
            since = 30.0
            for line in (QLineF(*ends) for ends in pairwise(run.toList())):
                since += line.length()
                if since > 55 and line.length() > 2 * self._half + 4:
                    self._easel.draw_arrow(line, 0.5, 4.5)
                    since = 0

    def _draw_stations(self, *, marks: bool) -> None:
        by_zone: dict[int | None, list[QRectF]] = {}
        for station, point in self._map.station_points.items():
            box = square(self._easel.pixels[point], self._half)
            if self._area.intersects(box):
                self._easel.keep_clear(box)
                by_zone.setdefault(self._zone_of.get(station), []).append(box)
        for index, boxes in by_zone.items() if marks else ():
            self._painter.setPen(round_pen(self._colours.faint(0.85), min(1, self._half / 4)))
            self._painter.setBrush(self._colours.paper if index is None else zone_colour(index))
            self._painter.drawRects(boxes)

    def _draw_supermarkets(self) -> None:
        markets = self._map.floor.supermarkets
        has_room = len(markets) <= _FEW_MARKETS or self._pitch > 2 * self._line
        for market in markets:
            self._easel.draw_supermarket(market, min(11.0, self._half + 6), is_named=has_room)

    def _draw_cut_off(self) -> None:
        floor, lone = self._map.floor, stranded(self._map.floor)
        for centre in (self._easel.pixels[floor.supermarkets[index].point] for index in lone):
            self._painter.setPen(QPen(self._colours.alarm, 2.5))
            self._painter.setBrush(Qt.BrushStyle.NoBrush)
            self._painter.drawEllipse(centre, 17, 17)
            label = self._easel.label(centre, 17, tr("On no aisle"), self._bold, anywhere=True)
            self._easel.write(label, self._bold, self._colours.alarm)
        if not lone or len(lone) < len(floor.supermarkets):
            self._draw_cut_off_stations()

    def _draw_cut_off_stations(self) -> None:
        painter, alarm, half = self._painter, self._colours.alarm, self._half + 3
        for station in self._map.cut_off.keys() & self._map.station_points.keys():
            centre = self._easel.pixels[self._map.station_points[station]]
            painter.setPen(round_pen(alarm, min(2, half / 3)))
            painter.setBrush(self._colours.paper)
            painter.drawEllipse(centre, half, half)
            cross = square(centre, half * 0.45)
            painter.drawLines(
                [QLineF(cross.topLeft(), cross.bottomRight()), QLineF(cross.topRight(), cross.bottomLeft())]
            )
            name = tr("Cut off: {station}", station=self._map.problem.stations[station].name)
            self._easel.write(self._easel.label(centre, half, name, self._bold, anywhere=True), self._bold, alarm)

    def _draw_zone_numbers(self) -> None:
        painter, numbers = self._painter, list[QRectF]()
        painter.setFont(self._bold)
        for index, zone in sorted(self._zones.items(), key=lambda x: x[0] != self._zone):
            if (point := self._map.station_points.get((zone.first + zone.last) // 2)) is None:
                continue
            text = str(index + 1)
            width = max(self._line + 2, QFontMetricsF(self._bold).horizontalAdvance(text) + 8)
            box = self._easel.free_box(
                self._easel.pixels[point], self._half + 4, width, self._line + 2, ("above", "beside")
            )
            box = box or self._box_on_stations(zone, width, numbers)
            if box:
                numbers.append(box)
                painter.setPen(round_pen(zone_colour(index), 2))
                painter.setBrush(self._colours.wash(zone_colour(index), 0.15))
                painter.drawRoundedRect(box, self._line / 2, self._line / 2)
                painter.setPen(self._colours.ink)
                painter.drawText(box, CENTRED, text)

    def _box_on_stations(self, zone: Zone, width: float, numbers: Sequence[QRectF]) -> QRectF | None:
        """Where rows are too close for a number between them, it hides a few of a long zone's own stations."""
        points, height = self._map.station_points, self._line + 2
        markets = [square(self._easel.pixels[x.point], self._half + 4) for x in self._map.floor.supermarkets]
        middle_first = sorted(zone.stations, key=lambda x: abs(2 * x - zone.first - zone.last))
        for station in middle_first if len(zone.stations) * self._pitch > 2 * width else ():
            box = QRectF(-width / 2, -height / 2, width, height).translated(self._easel.pixels[points.get(station, 0)])
            if station in points and not any(map(box.intersects, (*numbers, *markets))):
                return box
        return None

    def _draw_names(self) -> None:
        """In the first style that suits nearly all, so that none seems to be its neighbour's."""
        stations = self._map.problem.stations
        shown = {
            stations[x].name: self._easel.pixels[point]
            for x, point in self._map.station_points.items()
            if x not in self._map.cut_off
            if self._area.contains(self._easel.pixels[point])
        }
        codes = {name.split()[0]: centre for name, centre in shown.items()}
        styles = [(shown, False), (shown, True)]
        if len(codes) == len(shown):
            styles.insert(1, (codes, False))
        taken = self._easel.taken
        for names, turned in styles if len(shown) <= _MOST_NAMES else ():
            self._easel.taken = set(taken)
            labels = [
                self._easel.label(at, self._half + 1, name, self._font, turned=turned) for name, at in names.items()
            ]
            if labels.count(None) <= len(labels) * 0.15:
                for label in filter(None, labels):
                    self._easel.write(label, self._font, self._colours.faint(0.85))
                return
