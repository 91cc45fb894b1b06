"""The floor map with one instant of the day on it."""

from collections import defaultdict

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetricsF, QMouseEvent, QPainter, QPen, QPixmap

from app.reports.drawing.colours import zone_colour
from app.ui.floor.canvas import FloorCanvas
from app.ui.floor.playback import words
from app.ui.floor.playback.gauges import Gauges
from app.ui.floor.playback.marks import PIN_HEIGHT, draw_warning, draw_worker
from app.words import tr
from solver.explain.day_faults import Fault
from solver.explain.day_in_motion import Activity, DayInMotion, Moment
from solver.model.arrays import Floats

_CLICK_PIXELS = 4
_LEAST_NAMED_RADIUS = 7
_SIDE_BY_SIDE = 8
_MARKET_PIXELS = 13  # From its middle to the first worker beside it.


class _View:
    """What stays the same from frame to frame, until the zoom, the size, the theme or the day changes."""

    def __init__(self, stage: "Stage", motion: DayInMotion) -> None:
        assert stage.map
        self._motion, self._colours, self._ratio = motion, stage.colours, stage.devicePixelRatioF()
        self._font = stage.font()
        self.gauges = Gauges(stage.map, stage.frame, QRectF(stage.rect()), self._ratio)
        self.radius = min(max(5, 3.5 + stage.map.station_pitch_m * stage.frame.scale * 0.2), 11)
        self._sprites: dict[tuple[int, int], QPixmap] = {}
        self.doubles = np.array([walker.is_double for walker in motion.walkers], bool)
        self.lift = self.radius * PIN_HEIGHT + self.gauges.height / 2 - 2
        # Each has a place of their own left or right of the supermarket, or they would hide each other there.
        self.homes, self.parking = np.zeros((2, len(motion.walkers), 2))
        crowds = defaultdict(list)
        for number in np.argsort(self.doubles, kind="stable").tolist():
            if way := motion.routes[motion.walkers[number].zone]:
                crowds[way.legs[0][0]].append(number)
        for point, crowd in crowds.items():
            rows, columns = np.divmod(np.arange(len(crowd)), _SIDE_BY_SIDE)
            across = columns - (np.bincount(rows)[rows] + 1) // 2 + 0.5
            places = np.column_stack([across, -1.2 * rows]) * (2 * self.radius + 2)
            self.homes[crowd] = stage.map.floor.points[point]
            self.parking[crowd] = places + np.outer(np.sign(across), (_MARKET_PIXELS, 0)) + (0, self.lift)

    def sprite(self, walker: int, activity: int) -> QPixmap:
        """The head is in the middle."""
        if (walker, activity) not in self._sprites:
            zone, member, is_double = self._motion.walkers[walker]
            side = round(4.4 * self.radius * self._ratio)
            pixmap = self._sprites[walker, activity] = QPixmap(side, side)
            pixmap.setDevicePixelRatio(self._ratio)
            pixmap.fill(Qt.GlobalColor.transparent)
            name = words.worker_name(self._motion, zone, member) if self.radius >= _LEAST_NAMED_RADIUS else ""
            head, colours = QPointF(side, side) / (2 * self._ratio), self._colours
            with QPainter(pixmap) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setFont(self._font)
                draw_worker(painter, head, self.radius, Activity(activity), zone_colour(zone), colours, name)
                if is_double:
                    draw_warning(painter, head + QPointF(1, -0.9) * self.radius, max(4, self.radius * 0.6), colours)
        return self._sprites[walker, activity]


class Stage(FloorCanvas):
    """The map with workers, gauges and the problem that is being told."""

    is_backdrop = True
    clicked = Signal(object)  # A station, or None.

    def __init__(self) -> None:
        super().__init__(tr("The day on the floor plan"))
        self.motion: DayInMotion | None = None
        self.moment: Moment | None = None
        self.fault: Fault | None = None
        self.station: int | None = None
        self._viewed: tuple[object, _View] | None = None
        self._pressed_at: QPointF | None = None

    def _view(self) -> _View:
        assert self.motion
        subject = self.motion, self.map, self.frame, self.size(), self.devicePixelRatioF(), self.colours
        if self._viewed is None or self._viewed[0] != subject:
            self._viewed = subject, _View(self, self.motion)
        return self._viewed[1]

    def heads(self) -> Floats:
        """Each walker's pixel. One who sets off glides from the parking place to the aisle."""
        assert self.moment
        view, frame, places = self._view(), self.frame, self.moment.places
        nearness = (1 - np.hypot(*(places - view.homes).T) * frame.scale / (4 * view.radius)).clip(0, 1)
        pixels = places * frame.scale + (frame.left, frame.top - view.lift)
        return np.asarray(pixels + view.parking * nearness[:, None])

    def _shown_walkers(self) -> list[int]:
        """The busy ones last, and so on top."""
        assert self.moment
        order = np.argsort(self.moment.activity, kind="stable")
        return list(order[~(self._view().doubles & (self.moment.activity == Activity.IDLE))[order]].tolist())

    def walker_at(self, position: QPointF) -> int | None:
        """The walker under the pointer, if any."""
        if self.moment is None or not (shown := self._shown_walkers()):
            return None
        gaps = np.hypot(*(self.heads()[shown] - (position.x(), position.y())).T)
        return shown[int(gaps.argmin())] if gaps.min() <= self._view().radius + 1 else None

    def fault_pixel(self) -> QPointF | None:
        """Where to show the problem: at its station, or else with its worker."""
        if not (self.fault and self.motion and self.moment):
            return None
        broken, own = self.fault.violation, (self.fault.zone, self.fault.member)
        if broken.station is None and self.fault.member is not None:
            trip = np.searchsorted(self.motion.tables[self.fault.zone].cycle, broken.cycle or 0)
            walkers = [number for number, each in enumerate(self.motion.walkers) if each[:2] == own]
            walker = next((x for x in walkers if self.moment.trip[x] == trip), walkers[0])
            return QPointF(*self.heads()[walker])
        return self.station_pixel(broken.zone.first if broken.station is None else broken.station)

    def bring_fault_into_view(self) -> None:
        """Pans to a problem that is out of sight."""
        pixel = self.fault_pixel()
        if pixel is not None and not QRectF(self.rect()).contains(pixel):
            self.pan(QRectF(self.rect()).center() - pixel)

    def paint_over(self, painter: QPainter) -> None:
        """Paints the present instant."""
        if not (self.motion and self.moment):
            return
        view, activity = self._view(), self.moment.activity.tolist()
        view.gauges.paint(painter, self.moment.fill, self.colours)
        heads, radius, colours = self.heads().tolist(), view.radius, self.colours
        for walker in self._shown_walkers():
            (x, y), sprite = heads[walker], view.sprite(walker, activity[walker])
            half = sprite.deviceIndependentSize().width() / 2
            painter.drawPixmap(QPointF(x - half, y - half), sprite)
            if activity[walker] == Activity.PICKING:
                for share, shade in ((1, 0.2), (self.moment.picked[walker], 0.8)):
                    bar = QRectF(x - radius + 1, y - radius - 4, (2 * radius - 2) * share, 3)
                    painter.fillRect(bar, colours.faint(shade))
        # A problem at a station is told below it, since the worker stands above.
        side = 1 if self.fault and self.fault.violation.station is not None else -1
        if self.station is not None and (pixel := self.station_pixel(self.station)) is not None:
            text = words.bin_state(self.motion, self.moment, self.station)
            self._call_out(painter, pixel, text, colours.ink, -side)
        if self.fault and (pixel := self.fault_pixel()) is not None:
            self._call_out(painter, pixel, words.fault_title(self.motion, self.fault), colours.alarm, side)

    def _call_out(self, painter: QPainter, pixel: QPointF, text: str, colour: QColor, side: int) -> None:
        """A ring, and words below it (`side` 1) or above, where there is room."""
        if not QRectF(self.rect()).contains(pixel):
            return
        font, ring = self.font(), self._view().radius + 6
        font.setBold(True)
        metrics = QFontMetricsF(font)
        text = metrics.elidedText(text, Qt.TextElideMode.ElideMiddle, self.width() - 24)
        box = QRectF(0, 0, metrics.horizontalAdvance(text) + 16, metrics.height() + 6)
        reach = ring + 22 + box.height() / 2
        side = side if box.height() / 2 < pixel.y() + side * reach < self.height() - box.height() / 2 else -side
        x = min(max(pixel.x(), box.width() / 2 + 2), self.width() - box.width() / 2 - 2)
        box.moveCenter(QPointF(x, pixel.y() + side * reach))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for pen in (QPen(self.colours.paper, 4.5), QPen(colour, 2)):
            painter.setPen(pen)
            painter.drawEllipse(pixel, ring, ring)
        painter.drawLine(pixel + QPointF(0, side * ring), QPointF(pixel.x(), box.center().y()))
        painter.setPen(QPen(self.colours.paper, 1))
        painter.setBrush(colour)
        painter.drawRoundedRect(box, 4, 4)
        painter.setFont(font)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine, text)

    def explanation(self, position: QPointF) -> str:
        """The tooltip for the worker or bin under the pointer."""
        if not (self.motion and self.moment):
            return ""
        if (walker := self.walker_at(position)) is not None:
            return words.worker_state(self.motion, self.moment, walker)
        if (station := self.station_at(position)) is None:
            return ""
        return f"{super().explanation(position)}\n{words.bin_state(self.motion, self.moment, station)}"

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._pressed_at = event.position() if event.button() == Qt.MouseButton.LeftButton else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """A click that slips a little is still a click."""
        if self._pressed_at is None or (event.position() - self._pressed_at).manhattanLength() > _CLICK_PIXELS:
            self._pressed_at = None
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        position, self._pressed_at = self._pressed_at, None
        if position is not None and self.motion:
            walker = self.walker_at(position)
            zone = None if walker is None else self.motion.tables[self.motion.walkers[walker].zone].zone
            self.clicked.emit(zone.first if zone else self.station_at(position))
