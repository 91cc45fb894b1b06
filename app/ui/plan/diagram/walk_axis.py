"""The scale under the diagram: how far it is to walk from the first station."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, floor, log10

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter

from app.reports.drawing.colours import Colours
from app.reports.drawing.diagram import LineLayout
from app.words import written

_LEAST_PITCH, _TICK = 90, 4


@dataclass(frozen=True)
class WalkAxis:
    """Stations at one spot are drawn apart, so round distances are found first and then given their places."""

    line: LineLayout
    unit: str
    per_second: float

    def ticks(self, low: float, high: float, width: float) -> list[tuple[float, str]]:
        """The place along the line and the text of each round distance in a stretch so many pixels wide."""
        walked = self.line.true_s * self.per_second
        first, last = np.interp([low, high], self.line.centres, walked)
        if last <= first:
            return []
        least = (high - low) * self.per_second * _LEAST_PITCH / max(width, _LEAST_PITCH)
        power = 10.0 ** floor(log10(least))
        step = next(x * power for x in (1, 2, 5, 10, 20) if x * power >= least)
        rounds = [n * step for n in range(ceil(first / step), floor(last / step) + 1)]
        return [(float(np.interp(x, walked, self.line.centres)), f"{written(x, ',.7g')} {self.unit}") for x in rounds]

    def paint(
        self,
        painter: QPainter,
        box: QRectF,
        seen: tuple[float, float],
        pixel_of: Callable[[float], float],
        colours: Colours,
    ) -> None:
        """Paints the stretch that is `seen` at the top of the box. A figure that would be cut off is left out."""
        painter.setPen(colours.faint(0.55))
        painter.drawLine(QLineF(box.topLeft(), box.topRight()))
        for x, text in self.ticks(*seen, box.width()):
            pixel, width = round(pixel_of(x)), painter.fontMetrics().horizontalAdvance(text)
            painter.setPen(colours.faint(0.55))
            painter.drawLine(QLineF(pixel, box.top(), pixel, box.top() + _TICK))
            place = QRectF(pixel - width / 2, box.top() + _TICK, width + 1, box.height())
            if box.left() <= place.left() and place.right() <= box.right():
                painter.setPen(colours.ink)
                painter.drawText(place, Qt.AlignmentFlag.AlignTop, text)
