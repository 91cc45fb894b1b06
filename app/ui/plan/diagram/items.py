"""The diagram's two pyqtgraph items."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QFont, QPainter

from app.reports.drawing.diagram import Diagram, LineLayout
from app.words import written


class WalkAxis(pg.AxisItem):
    """Stations at one spot are drawn apart, so round distances are found first and then given their places."""

    layout_of_line: LineLayout | None = None
    unit, per_second = "", 1.0

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        line = self.layout_of_line
        if line is None:
            return []
        walked = line.true_s * self.per_second
        first, last = np.interp([low, high], line.centres, walked)
        levels = super().tickValues(first, last, size)[:2] if last > first else []
        return [
            (step, np.interp([x for x in at if first <= x <= last], walked, line.centres).tolist())
            for step, at in levels
        ]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        assert self.layout_of_line is not None
        true = np.interp(values, self.layout_of_line.centres, self.layout_of_line.true_s)
        return [f"{written(s * self.per_second, ',.7g')} {self.unit}" for s in true]


class Canvas(pg.GraphicsObject):
    """Covers the view box and paints in pixels, so that text and boxes keep their size at any zoom."""

    diagram_failed = Signal(object)

    def __init__(self, box: pg.ViewBox, font: QFont) -> None:
        super().__init__()
        self.diagram: Diagram | None = None
        self.faded = False
        self.font = font
        self._box = box
        self.setParentItem(box)
        self.diagram_failed.connect(self._raise, Qt.ConnectionType.QueuedConnection)
        box.sigResized.connect(self._follow_box)
        box.sigXRangeChanged.connect(self._follow_box)

    def _raise(self, error: Exception) -> None:
        raise error

    def _follow_box(self) -> None:
        self.prepareGeometryChange()
        self.update()

    def boundingRect(self) -> QRectF:
        return QRectF(self._box.rect())

    def paint(self, painter: QPainter, *_: Any) -> None:
        """Paints the diagram for the stretch of line in view."""
        if self.diagram and not self.boundingRect().isEmpty():
            painter.setFont(self.font)
            painter.setOpacity(0.4 if self.faded else 1)
            try:
                self.diagram.paint(painter, self.boundingRect(), self._box.viewRange()[0])
            except Exception as error:
                # Left to pass through Qt's nested painting, an exception can crash the process.
                self.diagram_failed.emit(error)
