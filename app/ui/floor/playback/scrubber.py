"""The day as a bar to drag along, with its hours, breaks and problems."""

from math import ceil

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSlider

from app.project.model.shift import clock_text
from app.reports.drawing.colours import Colours
from app.ui.floor.playback.clock import DayClock
from app.ui.floor.playback.marks import draw_warning
from app.ui.widgets.controls import tip
from app.words import tr
from solver.model.arrays import Floats

_INSET, _TRACK_Y, _TRACK_HEIGHT = 10, 19, 6
_MARK_PITCH = 9
_TICKS_S = 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 21600, 43200
_MOST_STEPS = 2**31 - 1


class Scrubber(QSlider):
    """Its value is the whole seconds since the day's first trip began."""

    def __init__(self, clock: DayClock) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setSingleStep(10)
        self.setPageStep(600)
        self._clock = clock
        self.problems_s: Floats = np.zeros(0)
        self._marks: tuple[int, list[float]] | None = None
        self.setAccessibleName(tr("Time of day"))
        self.setToolTip(tip(tr("Drag, or use the arrow and page keys. Triangles are problems, and hatching a break.")))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFixedHeight(_TRACK_Y + 8 + self.fontMetrics().height())
        self.actionTriggered.connect(lambda: clock.go_to(clock.first_s + self.sliderPosition()))
        clock.moved.connect(self._follow)

    def mark(self, problems_s: Floats) -> None:
        """Marks problems at these times of day, which ascend."""
        self.problems_s, self._marks = problems_s, None
        self.update()

    def _follow(self) -> None:
        clock = self._clock
        self.setMaximum(min(ceil(clock.last_s - clock.first_s), _MOST_STEPS))
        self.setValue(min(round(clock.now_s - clock.first_s), _MOST_STEPS))
        self.update()

    @property
    def _pixels_a_second(self) -> float:
        return max(1, self.width() - 2 * _INSET) / max(self._clock.last_s - self._clock.first_s, 0.001)

    def x_of(self, clock_s: float) -> float:
        """The pixel of a time of day."""
        return _INSET + (clock_s - self._clock.first_s) * self._pixels_a_second

    def _marked_s(self) -> list[float]:
        """Of problems too close to tell apart, the first."""
        if self._marks is None or self._marks[0] != self.width():
            marked, number = [], 0
            while number < len(self.problems_s):
                marked.append(float(self.problems_s[number]))
                number = int(self.problems_s.searchsorted(marked[-1] + _MARK_PITCH / self._pixels_a_second, "right"))
            self._marks = self.width(), marked
        return self._marks[1]

    def mousePressEvent(self, event: QMouseEvent) -> None:
        x, y = event.position().x(), event.position().y()
        near = [each for each in self._marked_s() if abs(self.x_of(each) - x) <= _MARK_PITCH / 2]
        if near and y < _TRACK_Y - _TRACK_HEIGHT:
            self._clock.go_to(near[0])
        else:
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            self._clock.go_to(self._clock.first_s + (event.position().x() - _INSET) / self._pixels_a_second)

    def paintEvent(self, event: QPaintEvent) -> None:
        clock, colours, accent = self._clock, Colours.of(self.palette()), self.palette().highlight().color()

        def track(begin_s: float, end_s: float, height: float = _TRACK_HEIGHT) -> QRectF:
            return QRectF(self.x_of(begin_s), _TRACK_Y - height / 2, self.x_of(end_s) - self.x_of(begin_s), height)

        with QPainter(self) as painter:
            self._draw_hours(painter, colours)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for colour, end_s in ((colours.faint(0.28), clock.last_s), (accent, clock.now_s)):
                painter.setBrush(colour)
                painter.drawRoundedRect(track(clock.first_s, end_s), 3, 3)
            for pause in clock.breaks:
                box = track(*pause, 10)
                painter.fillRect(box, colours.paper)
                painter.fillRect(box, QBrush(colours.faint(0.7), Qt.BrushStyle.BDiagPattern))
            for clock_s in self._marked_s():
                draw_warning(painter, QPointF(self.x_of(clock_s), 7), 5, colours)
            painter.setPen(QPen(colours.ink if self.hasFocus() else accent, 2))
            painter.setBrush(colours.paper)
            painter.drawEllipse(QPointF(self.x_of(clock.now_s), _TRACK_Y), 6.5, 6.5)

    def _draw_hours(self, painter: QPainter, colours: Colours) -> None:
        clock, font = self._clock, self.font()
        font.setPointSizeF(font.pointSizeF() * 0.88)
        painter.setFont(font)
        painter.setPen(colours.faint(0.75))
        width = painter.fontMetrics().horizontalAdvance("00:00")
        least_s = 2 * width / self._pixels_a_second
        step = next((each for each in _TICKS_S if each >= least_s), ceil(least_s / _TICKS_S[-1]) * _TICKS_S[-1])
        for clock_s in range(ceil(clock.first_s / step) * step, int(clock.last_s) + 1, step):
            x = round(self.x_of(clock_s))
            painter.drawLine(x, _TRACK_Y + 4, x, _TRACK_Y + 7)
            left = min(max(0, x - width // 2), self.width() - width)
            painter.drawText(left, self.height() - 3, clock_text(clock_s, with_seconds=False))
