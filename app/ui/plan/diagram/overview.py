"""The whole line in one strip, with a window on the part that the diagram shows."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from app.reports.drawing.colours import zone_colour
from app.reports.drawing.diagram import BROKEN, Diagram
from app.ui.widgets.controls import tip
from app.words import tr

_STEPS = {Qt.Key.Key_Left: -0.25, Qt.Key.Key_Right: 0.25, Qt.Key.Key_PageUp: -1, Qt.Key.Key_PageDown: 1}
_EDGE = 3


class Overview(QWidget):
    """A strip with every zone of a long line, and a frame that pans the diagram."""

    centre_wanted = Signal(float)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAccessibleName(tr("Overview of the whole line"))
        self.setToolTip(tip(tr("The whole line. Drag the frame, click, or use the arrow keys to move along it.")))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self._diagram: Diagram | None = None
        self._whole = self._seen = 0.0, 1.0
        self._grip = 0.0

    def present(self, diagram: Diagram, whole: tuple[float, float], seen: tuple[float, float]) -> None:
        """Shows a diagram. `whole` is the line's extent, and `seen` the stretch in view."""
        self._diagram, self._whole, self._seen = diagram, whole, seen
        self.update()

    def pixel_of(self, x: float) -> float:
        """Where a place along the line is in this strip."""
        low, high = self._whole
        return _EDGE + (x - low) / (high - low) * (self.width() - 2 * _EDGE)

    def _x_of(self, pixel: float) -> float:
        low, high = self._whole
        return low + (pixel - _EDGE) / (self.width() - 2 * _EDGE) * (high - low)

    def _box(self, low: float, high: float, inset: float) -> QRectF:
        return QRectF(QPointF(self.pixel_of(low), inset), QPointF(self.pixel_of(high), self.height() - inset))

    def paintEvent(self, event: QPaintEvent) -> None:
        diagram = self._diagram
        if diagram is None:
            return
        colours, cuts = diagram.colours, diagram.layout.cuts
        with QPainter(self) as painter:
            font = self.font()
            font.setPixelSize(min(11, self.height() - 5))
            painter.setFont(font)
            painter.setPen(colours.ink)
            painter.fillRect(self._box(cuts[0], cuts[-1], _EDGE), colours.faint(0.12))
            self._draw_zones(painter, diagram)
            self._draw_faults(painter, diagram)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if diagram.selected is not None and diagram.selected < len(diagram.layout.centres):
                x, y = self.pixel_of(diagram.layout.centres[diagram.selected]), self.height()
                painter.setPen(colours.paper)
                painter.setBrush(colours.ink)
                painter.drawPolygon(QPolygonF([QPointF(x, y - 9), QPointF(x - 5, y), QPointF(x + 5, y)]))
            painter.setPen(QPen(self.palette().highlight().color(), 3) if self.hasFocus() else QPen(colours.ink, 1.6))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRoundedRect(self._box(*self._seen, 1.5), 3, 3)

    def _draw_zones(self, painter: QPainter, diagram: Diagram) -> None:
        cuts = np.interp(diagram.layout.cuts, self._whole, (_EDGE, self.width() - _EDGE)).tolist()
        low, high = map(self.pixel_of, self._seen)
        height, digit = self.height(), painter.fontMetrics().horizontalAdvance("0")
        for index, zone in enumerate(diagram.plan.zones if diagram.plan else ()):
            left, right = cuts[zone.first], cuts[zone.last + 1]
            box, number = QRectF(left, _EDGE, right - left, height - 2 * _EDGE), str(index + 1)
            painter.fillRect(
                box, diagram.colours.wash(zone_colour(index), 0.55 if right > low and left < high else 0.3)
            )
            if digit * (len(number) + 0.5) < right - left and zone not in diagram.zone_marks:
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, number)

    def _draw_faults(self, painter: QPainter, diagram: Diagram) -> None:
        """Wide enough to see on any line. What does not work is drawn last, over what only lacks the reserve."""
        layout, colours = diagram.layout, diagram.colours
        spots = [((layout.cuts[x.first] + layout.cuts[x.last + 1]) / 2, mark) for x, mark in diagram.zone_marks.items()]
        spots += [(layout.centres[station], BROKEN) for station in diagram.flagged]
        for x, mark in sorted(spots, key=lambda spot: spot[1] == BROKEN):
            box = QRectF(self.pixel_of(x) - 6, _EDGE, 12, self.height() - 2 * _EDGE)
            painter.fillRect(box, colours.alarm if mark == BROKEN else colours.paper)
            painter.setPen(colours.paper if mark == BROKEN else colours.alarm)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, mark.strip())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        x, (low, high) = self._x_of(event.position().x()), self._seen
        self._grip = x - (low + high) / 2 if low <= x <= high else 0
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            self.centre_wanted.emit(self._x_of(event.position().x()) - self._grip)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, (low, high) = Qt.Key(event.key()), self._seen
        if key in _STEPS:
            self.centre_wanted.emit((low + high) / 2 + _STEPS[key] * (high - low))
        elif key == Qt.Key.Key_Home:
            self.centre_wanted.emit(self._whole[0])
        elif key == Qt.Key.Key_End:
            self.centre_wanted.emit(self._whole[1])
        else:
            event.ignore()
