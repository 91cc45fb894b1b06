"""Each station as a small tank, filled as far as its fullest bin."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from app.reports.drawing.colours import Colours, zone_colour
from app.reports.drawing.floor_map import FloorMap, Frame
from app.ui.floor.playback.marks import draw_warning
from solver.model.arrays import Floats

_MOST_WARNINGS = 150


class Gauges:
    """For one view of one map. Edges lie on whole pixels of the screen, so that small gauges stay sharp."""

    def __init__(self, floor_map: FloorMap, frame: Frame, area: QRectF, ratio: float) -> None:
        pitch = floor_map.station_pitch_m * frame.scale
        self.width, self.height = min(max(3, pitch * 0.42), 14), min(max(8, pitch * 0.66), 18)
        self._dot = dot = 1 / ratio
        self._size = np.rint(np.array([self.width, self.height]) * ratio) * dot
        pixels = {x: frame.pixel(floor_map.floor.points[point]) for x, point in floor_map.station_points.items()}
        near = area.adjusted(-20, -20, 20, 20)
        seen = {x: (at.x(), at.y()) for x, at in pixels.items() if near.contains(at) and x not in floor_map.cut_off}
        self._stations = np.array(list(seen), np.int64)
        self._corners = np.rint((np.array(list(seen.values())).reshape(-1, 2) - self._size / 2) * ratio) * dot
        self._boxes = [QRectF(*corner, *self._size.tolist()) for corner in self._corners.tolist()]
        self._insides = [box.adjusted(dot, dot, -dot, -dot) for box in self._boxes]
        zones = floor_map.plan.zones if floor_map.plan else ()
        colours = [colour for index, x in enumerate(zones) for colour in [zone_colour(index)] * len(x.stations)]
        self._colours = [colours[station] for station in seen]

    def paint(self, painter: QPainter, fill: Floats, colours: Colours) -> None:
        """Paints the tanks, given each station's share of its fullest bin."""
        shares, dot = fill[self._stations], self._dot
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(Qt.PenStyle.NoPen)
        rim = colours.faint(0.65 if self.width > 6 else 0.4)
        for colour, boxes in ((rim, self._boxes), (colours.paper, self._insides)):
            painter.setBrush(colour)
            painter.drawRects(boxes)
        # Rounded up: a bin with anything in it never looks empty.
        room = self._size[1] - 2 * dot
        gaps = room - np.ceil(shares.clip(0, 1) * round(room / dot)) * dot
        for inside, gap, colour in zip(self._insides, gaps.tolist(), self._colours, strict=True):
            painter.fillRect(inside.adjusted(0, gap, 0, 0), colour)
        overfull = np.flatnonzero(shares > 1).tolist()
        for place in overfull:
            painter.fillRect(self._boxes[place].adjusted(0, -3, 0, 0), colours.alarm)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        half = max(4.5, self.width * 0.55)
        for place in overfull[:: len(overfull) // _MOST_WARNINGS + 1]:
            box = self._boxes[place]
            draw_warning(painter, QPointF(box.center().x(), box.top() - half - 3), half, colours)
