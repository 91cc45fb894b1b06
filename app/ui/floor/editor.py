"""The floor as a drawing board. The tool in hand decides what the left button does."""

from collections.abc import Callable

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter, QPen

from app.project import Project
from app.reports.drawing.floor_map import FloorMap
from app.ui.floor.canvas import GRIP_PIXELS, FloorCanvas
from app.ui.floor.snapping import Snap, Snapper
from app.ui.state.workbench import Workbench
from app.ui.widgets import menus
from app.words import tr
from solver import Floor
from solver.model.floor import Point


class Tool:
    """One thing that the left button can do. It is told of the pointer, and paints what it is about to do."""

    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, board: "FloorEditor") -> None:
        self.board = board

    def hint(self) -> str:
        """What to do next, for the line under the map."""
        raise NotImplementedError

    def press(self, event: QMouseEvent) -> None:
        """The left button went down."""

    def move(self, event: QMouseEvent) -> None:
        """The pointer moved, with or without a button."""

    def release(self, event: QMouseEvent) -> None:
        """The left button came up."""

    def double_click(self, event: QMouseEvent) -> None:
        """The left button was clicked twice."""

    def paint(self, painter: QPainter) -> None:
        """Paints what the tool is about to do, over the map."""

    def key(self, event: QKeyEvent) -> bool:
        """Takes a key press, and says whether it was of use."""
        return False

    def menu(self, position: QPointF) -> list[menus.Entry]:
        """The context menu at this pixel."""
        return []

    def reset(self) -> bool:
        """Gives up what is half done, and says whether there was anything."""
        return False


class FloorEditor(FloorCanvas):
    """A floor map on which a tool edits the project."""

    about_to_edit = Signal()
    hint_changed = Signal()
    tool_finished = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__(tr("Floor plan"))
        self.bench, self.tool = bench, Tool(self)
        self.floor = Floor()
        self.snapper = Snapper(self.floor)
        self._is_editing, self._pressed_at = False, QPointF()
        self.setMouseTracking(True)

    def present(self, floor_map: FloorMap | None, zone: int | None = None) -> None:
        """Shows this map. A floor that was changed elsewhere resets the tool."""
        if floor_map and floor_map.floor is not self.floor:
            self.floor, self.snapper = floor_map.floor, Snapper(floor_map.floor)
            if not self._is_editing:  # An undo, say: what the tool holds may be gone.
                self.tool.reset()
        super().present(floor_map, zone)

    def take(self, tool: Tool) -> None:
        """Puts another tool in hand."""
        self.tool.reset()
        self.tool = tool
        self.setCursor(tool.cursor)
        self.hint_changed.emit()
        self.update()

    def edit(self, label: str, change: Callable[[Project], Project]) -> bool:
        """Makes an edit as one undo step, without moving the view. False if it was refused."""
        self.hold_view()
        self.about_to_edit.emit()
        self._is_editing = True
        try:
            return self.bench.attempt(label, change)
        finally:
            self._is_editing = False

    @property
    def reach(self) -> float:
        """How near the pointer must be to grip something, in metres."""
        return GRIP_PIXELS / self.frame.scale

    def snap(self, event: QMouseEvent, anchor: Point | None = None, but: int | None = None) -> Snap:
        """The place that the pointer means. Alt turns snapping off."""
        place = self.frame.metres(event.position())
        if event.modifiers() & Qt.KeyboardModifier.AltModifier:
            return Snap(place)
        return self.snapper.snap(place, self.reach, anchor, but)

    def pen(self, width: float = 2, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
        """A pen in the colour of a selection."""
        return QPen(self.palette().highlight().color(), width, style, Qt.PenCapStyle.RoundCap)

    def paint_snap(self, painter: QPainter, snap: Snap) -> None:
        """Marks the pointer's place, with a ring where it will be joined to something."""
        painter.setPen(self.pen())
        painter.setBrush(Qt.BrushStyle.NoBrush)
        radius = 8 if snap.is_joined else 2
        painter.drawEllipse(self.frame.pixel(snap.place), radius, radius)

    def paint_stretch(self, painter: QPainter, start: Point, end: Point) -> None:
        """Paints a line with its length."""
        line = QLineF(self.frame.pixel(start), self.frame.pixel(end))
        painter.setPen(self.pen(2.5))
        painter.drawLine(line)
        self.paint_caption(painter, line.p2(), tr("{length:,.1f} m", length=line.length() / self.frame.scale))

    def paint_caption(self, painter: QPainter, near: QPointF, text: str) -> None:
        """Paints a short text beside a pixel, within the view."""
        size = self.fontMetrics().size(0, text)
        box = QRectF(near.x() + 12, near.y() - 12 - size.height(), size.width() + 8, size.height() + 2)
        box.moveTo(min(box.left(), self.width() - box.width()), max(0, box.top()))
        painter.fillRect(box, self.colours.ink)
        painter.setPen(self.colours.paper)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

    def paint_over(self, painter: QPainter) -> None:
        """Rings the selected station, and lets the tool paint."""
        if self.bench.station is not None and (pixel := self.station_pixel(self.bench.station)) is not None:
            painter.setPen(QPen(self.colours.ink, 2))
            painter.drawEllipse(pixel, 11, 11)
        self.tool.paint(painter)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.press(event)
        else:
            self._pressed_at = event.position()
            super().mousePressEvent(event)
        self._after_input()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self.tool.move(event)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.release(event)
        elif (
            event.button() == Qt.MouseButton.RightButton and (event.position() - self._pressed_at).manhattanLength() < 4
        ):
            self._offer_menu(event.position())
        self._after_input()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.double_click(event)
            self._after_input()
        else:
            self.mousePressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """The right button also pans, so its menu waits for the release."""
        if event.reason() != QContextMenuEvent.Reason.Mouse:
            self._offer_menu(QPointF(event.pos()))

    def _offer_menu(self, position: QPointF) -> None:
        if entries := self.tool.menu(position):
            menus.pop_up(self, entries, self.mapToGlobal(position.toPoint()))
        else:
            self._back_out()

    def _back_out(self) -> None:
        if not self.tool.reset():
            self.tool_finished.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._back_out()
        elif not self.tool.key(event):
            super().keyPressEvent(event)
        self._after_input()

    def _after_input(self) -> None:
        self.hint_changed.emit()
        self.update()
