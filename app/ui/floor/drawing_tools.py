"""Tools that put something on the floor, or set the picture behind it."""

from collections.abc import Callable, Sequence
from math import dist

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter

from app.project.edits import floor_edits
from app.ui.floor.editor import FloorEditor, Tool
from app.ui.floor.scale_dialog import ScaleDialog
from app.ui.floor.snapping import Snap
from app.words import tr
from solver.model.floor import Point


class _FromHereToThere(Tool):
    """Two clicks, or one drag."""

    start: Point | None = None
    pointer: Snap | None = None

    def arrive(self, start: Point, end: Point) -> None:
        raise NotImplementedError

    def aim(self, event: QMouseEvent) -> Snap:
        return self.board.snap(event, self.start)

    def press(self, event: QMouseEvent) -> None:
        self.move(event)
        if self.start is None:
            self.start = self.aim(event).place
        else:
            self.release(event)

    def move(self, event: QMouseEvent) -> None:
        self.pointer = self.aim(event)

    def release(self, event: QMouseEvent) -> None:
        start, end = self.start, self.aim(event).place
        if start and dist(start, self.board.frame.metres(event.position())) > 1.5 * self.board.reach and start != end:
            self.start = None
            self.arrive(start, end)

    def paint(self, painter: QPainter) -> None:
        if self.pointer:
            self.board.paint_snap(painter, self.pointer)
            if self.start:
                self.board.paint_stretch(painter, self.start, self.pointer.place)

    def reset(self) -> bool:
        was_started, self.start, self.pointer = self.start is not None, None, None
        return was_started


class AisleTool(_FromHereToThere):
    """Draws aisles from corner to corner."""

    def __init__(self, board: FloorEditor, *, one_way: bool) -> None:
        super().__init__(board)
        self._one_way = one_way

    def hint(self) -> str:
        """Asks for the first corner, or for the next."""
        if self.start:
            return tr("Click the next corner. Double-click, Enter or Esc ends the aisle. Alt turns snapping off.")
        if self._one_way:
            return tr("Click where the one-way stretch begins, then where it ends. It may lie on an aisle or be new.")
        return tr("Click where the aisle begins. Aisles are joined where they cross.")

    def arrive(self, start: Point, end: Point) -> None:
        """Adds the aisle, and starts the next one at its end."""
        if self.board.edit(tr("draw aisle"), lambda x: floor_edits.with_aisle(x, start, end, one_way=self._one_way)):
            self.start = end

    def double_click(self, event: QMouseEvent) -> None:
        """Ends the aisle."""
        self.reset()

    def key(self, event: QKeyEvent) -> bool:
        """Enter ends the aisle."""
        return event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.reset()


class SpreadTool(_FromHereToThere):
    """Spreads a run of stations evenly between two places."""

    def __init__(self, board: FloorEditor, run: Callable[[], Sequence[str]], placed: Callable[[], None]) -> None:
        super().__init__(board)
        self._run, self._placed = run, placed

    def hint(self) -> str:
        """Asks for the first station's place, or for the last one's."""
        if self.start:
            return tr("Click where the last of them stands. The others are spread evenly along the aisles between.")
        return tr("Choose a run of stations, then click where the first of them stands.")

    def press(self, event: QMouseEvent) -> None:
        """A single station needs only one click."""
        if len(self._run()) == 1:
            place = self.aim(event).place
            self.arrive(place, place)
        else:
            super().press(event)

    def arrive(self, start: Point, end: Point) -> None:
        """Places the chosen stations."""
        names = self._run()
        if self.board.edit(tr("place stations"), lambda x: floor_edits.with_stations_spread(x, names, start, end)):
            self._placed()


class SupermarketTool(_FromHereToThere):
    """Adds a supermarket with one click."""

    def hint(self) -> str:
        """Asks for a place on an aisle."""
        return tr("Click on an aisle to put a supermarket there.")

    def press(self, event: QMouseEvent) -> None:
        """Adds the supermarket."""
        if self.board.edit(tr("add supermarket"), lambda x: floor_edits.with_supermarket(x, self.aim(event).place)):
            self.board.tool_finished.emit()


class ScaleTool(_FromHereToThere):
    """Sets the picture's scale from two points whose distance is known."""

    def hint(self) -> str:
        """Asks for the first point, or for the second."""
        if self.start:
            return tr("Click the second point.")
        return tr("Set the scale: click two points of the picture whose distance you know, such as two columns.")

    def aim(self, event: QMouseEvent) -> Snap:
        """Points of the picture are not snapped to aisles."""
        return Snap(self.board.frame.metres(event.position()))

    def arrive(self, start: Point, end: Point) -> None:
        """Asks for the true distance, and rescales."""
        board = self.board
        dialog = ScaleDialog(dist(start, end), has_aisles=bool(board.floor.points), parent=board)

        def rescale() -> None:
            metres, along = dialog.metres.value(), dialog.with_aisles.isChecked()
            if board.edit(tr("set scale"), lambda x: floor_edits.with_scale(x, start, end, metres, with_aisles=along)):
                board.fit()
                board.tool_finished.emit()

        dialog.accepted.connect(rescale)
        dialog.open()


class MovePictureTool(ScaleTool):
    """Drags the picture behind the aisles."""

    cursor = Qt.CursorShape.SizeAllCursor

    def hint(self) -> str:
        """Says how to move the picture."""
        return tr("Drag the picture until it lies right behind the aisles.")

    def arrive(self, start: Point, end: Point) -> None:
        """Moves the picture by the drag."""
        by = round(end[0] - start[0], 3), round(end[1] - start[1], 3)
        self.board.edit(tr("move picture"), lambda project: floor_edits.with_picture_moved(project, by))

    def release(self, event: QMouseEvent) -> None:
        """Ends the drag, however short."""
        start, self.start = self.start, None
        if start:
            self.arrive(start, self.aim(event).place)

    def paint(self, painter: QPainter) -> None:
        """Shows the picture faintly where it would land."""
        shown, frame = self.board.map, self.board.frame
        box, image = (shown.picture_bounds, shown.image()) if shown else (None, None)
        if self.start and self.pointer and box and image:
            corner = frame.pixel((box.left(), box.top())) + frame.pixel(self.pointer.place) - frame.pixel(self.start)
            painter.setOpacity(0.5)
            painter.drawImage(QRectF(corner, box.size() * frame.scale), image)
