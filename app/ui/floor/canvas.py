"""A floor map on screen, with zoom and pan. The map is painted once; what moves goes over it."""

from dataclasses import dataclass
from math import dist
from time import perf_counter

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QToolTip, QWidget

from app.reports.drawing.colours import Colours
from app.reports.drawing.floor_map import FloorMap, Frame
from app.ui.widgets.controls import tip
from app.ui.widgets.focus import mark_as_stop
from app.words import tr

GRIP_PIXELS = 9
_SCALES = 0.002, 400  # Pixels in a metre.
_MARGIN = 46
# A map that is slow to paint is moved as a picture until the view has been still for a moment.
_SLOW_S, _SETTLING_MS = 0.025, 120


@dataclass(frozen=True)
class _Painted:
    subject: object
    frame: Frame
    pixmap: QPixmap
    is_slow: bool


class FloorCanvas(QWidget):
    """Shows a floor map. Any drag pans, unless a subclass takes it."""

    is_backdrop = False  # The playback draws stations and workers itself.

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        mark_as_stop(self)
        self.setMinimumSize(200, 120)
        self.map: FloorMap | None = None
        self.zone: int | None = None
        self.frame = Frame(1, 0, 0)
        self._shows_all = True
        self._painted: _Painted | None = None
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._settling.timeout.connect(self.update)
        self._panned_from: QPointF | None = None

    @property
    def colours(self) -> Colours:
        """The theme's paper and ink."""
        return Colours.of(self.palette())

    def present(self, floor_map: FloorMap | None, zone: int | None = None) -> None:
        """Shows this map, with one zone standing out."""
        self.map, self.zone = floor_map, zone
        if self._shows_all:
            self.fit()
        self.update()

    def hold_view(self) -> None:
        """From now on, a map of another size does not move the view."""
        self._shows_all = False

    def fit(self) -> None:
        """Shows the whole hall, and keeps doing so until the user zooms or pans."""
        self._shows_all = True
        if self.map:
            self.frame = Frame.fitting(self.map.bounds, QRectF(self.rect()), min(_MARGIN, self.height() / 8))
        self.update()

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        """Zooms by a factor about a pixel, or about the middle."""
        about, frame = QRectF(self.rect()).center() if about is None else about, self.frame
        scale, (x, y) = min(max(frame.scale * factor, _SCALES[0]), _SCALES[1]), frame.metres(about)
        self._move_view(Frame(scale, about.x() - x * scale, about.y() - y * scale))

    def pan(self, by: QPointF) -> None:
        """Moves the map by so many pixels."""
        self._move_view(Frame(self.frame.scale, self.frame.left + by.x(), self.frame.top + by.y()))

    def _move_view(self, frame: Frame) -> None:
        self.frame, self._shows_all = frame, False
        self._settling.start()
        self.update()

    def station_pixel(self, station: int) -> QPointF | None:
        """Where a station is on screen, if it has a place."""
        if self.map is None or station not in self.map.station_points:
            return None
        return self.frame.pixel(self.map.floor.points[self.map.station_points[station]])

    def bring_into_view(self, station: int) -> None:
        """Pans to a station that is out of sight."""
        pixel = self.station_pixel(station)
        if pixel is not None and not QRectF(self.rect()).contains(pixel):
            self.pan(QRectF(self.rect()).center() - pixel)

    def station_at(self, position: QPointF) -> int | None:
        """The station under the pointer, if any."""
        if self.map is None:
            return None
        place, points = self.frame.metres(position), self.map.floor.points
        metres, station = min(
            ((dist(points[at], place), x) for x, at in self.map.station_points.items()), default=(0, -1)
        )
        return station if station >= 0 and metres * self.frame.scale <= GRIP_PIXELS else None

    def explanation(self, position: QPointF) -> str:
        """The tooltip for what lies under the pointer."""
        station = self.station_at(position)
        if self.map is None or station is None:
            return ""
        lines = [tr("Station {number}: {name}", number=station + 1, name=self.map.problem.stations[station].name)]
        if station in self.map.cut_off:
            lines.append(tr("Cut off: {cause}.", cause=self.map.cut_off[station]))
        elif self.map.plan:
            lines.append(tr("Zone {number}", number=self.map.plan.zone_at(station) + 1))
        return "\n".join(lines)

    def paint_over(self, painter: QPainter) -> None:
        """Paints what changes more often than the map."""

    def _still_picture(self) -> _Painted:
        colours, ratio, last = self.colours, self.devicePixelRatioF(), self._painted
        subject = self.map, self.zone, self.size(), ratio, colours
        if (
            last
            and last.subject == subject
            and (last.frame == self.frame or (last.is_slow and self._settling.isActive()))
        ):
            return last
        began, pixmap = perf_counter(), QPixmap(self.size() * ratio)
        pixmap.setDevicePixelRatio(ratio)
        pixmap.fill(colours.paper)
        with QPainter(pixmap) as painter:
            font = self.font()
            font.setPointSizeF(font.pointSizeF() * 0.88)
            painter.setFont(font)
            if self.map:
                self.map.paint(
                    painter, QRectF(self.rect()), self.frame, colours, zone=self.zone, as_backdrop=self.is_backdrop
                )
        self._painted = _Painted(subject, self.frame, pixmap, perf_counter() - began > _SLOW_S)
        return self._painted

    def paintEvent(self, event: QPaintEvent) -> None:
        still = self._still_picture()
        with QPainter(self) as painter:
            if still.frame == self.frame:
                painter.drawPixmap(0, 0, still.pixmap)
            else:
                painter.fillRect(self.rect(), self.colours.paper)
                corner = self.frame.pixel(still.frame.metres(QPointF()))
                size = QRectF(self.rect()).size() * (self.frame.scale / still.frame.scale)
                painter.drawPixmap(QRectF(corner, size), still.pixmap, QRectF(still.pixmap.rect()))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.map:
                self.paint_over(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._shows_all:
            self.fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.0018 ** event.angleDelta().y(), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._panned_from = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._panned_from is not None:
            self.pan(event.position() - self._panned_from)
            self._panned_from = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._panned_from = None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = {Qt.Key.Key_Left: (1, 0), Qt.Key.Key_Right: (-1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}
        if event.key() in steps:
            self.pan(QPointF(*steps[Qt.Key(event.key())]) * 60)
        else:
            event.ignore()

    def event(self, event: QEvent) -> bool:
        """Shows tooltips that depend on the pointer's place."""
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tip(self.explanation(QPointF(event.pos()))), self)
            return True
        return super().event(event)
