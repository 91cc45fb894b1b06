"""The still map behind the day."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from app.reports.drawing.colours import Colours
from app.reports.drawing.floor_drawing import Drawing
from app.reports.drawing.floor_map import FloorMap, Frame

_WAITING_ROOM = QRectF(-40, -3, 80, 6)  # Around a supermarket, in pixels.


class _Sparse(Drawing):
    def _draw_supermarkets(self) -> None:
        """No name goes where workers wait."""
        for market in self._map.floor.supermarkets:
            self._taken.update(self._cells(_WAITING_ROOM.translated(self._at[market.point])))
        super()._draw_supermarkets()

    def _draw_zone_numbers(self) -> None:
        """They would be taken for workers, who carry the same numbers."""


class Backdrop(FloorMap):
    def paint(
        self, painter: QPainter, area: QRectF, frame: Frame, colours: Colours, *, zone: int | None = None, **_: bool
    ) -> None:
        painter.save()
        _Sparse(self, painter, area, frame, colours, zone).draw(stations=False, ways=False)
        painter.restore()
