"""Selects, moves and removes what is on the floor."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QPainter
from PySide6.QtWidgets import QApplication, QInputDialog

from app.project.edits import floor_edits
from app.project.edits.floor_edits import Marker
from app.ui.floor.editor import FloorEditor, Tool
from app.ui.floor.snapping import Snap
from app.ui.widgets import menus
from app.ui.widgets.menus import Entry, Item
from app.words import tr
from solver.model.floor import Point

_ADDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
_NUDGES = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
_NUDGE_M = 0.5


class SelectTool(Tool):
    """One station or supermarket is dragged by itself. Anything else takes its aisles along."""

    cursor = Qt.CursorShape.ArrowCursor

    def __init__(self, board: FloorEditor) -> None:
        super().__init__(board)
        self.points: set[int] = set()
        self.aisles: set[int] = set()
        self._pressed: QPointF | None = None
        self._held: Snap | None = None
        self._target: Snap | None = None
        self._band: QRectF | None = None

    def hint(self) -> str:
        """Says what can be done with the selection."""
        if len(self.points) + len(self.aisles) > 1:
            return tr("Drag to move them together. Delete takes them off the floor. Right-click for more.")
        return tr("Drag a station, a corner or an aisle, or a box round several. The wheel zooms; right-drag pans.")

    @property
    def stations(self) -> list[int]:
        """The stations on the selected points."""
        return (
            [x for x, point in self.board.map.station_points.items() if point in self.points] if self.board.map else []
        )

    def reset(self) -> bool:
        """Clears the selection, and says whether there was one."""
        had_any = bool(self.points or self.aisles or self._pressed)
        self.points, self.aisles = set(), set()
        self._pressed = self._held = self._target = self._band = None
        return had_any

    def _under(self, position: QPointF) -> Snap | None:
        board, place = self.board, self.board.frame.metres(position)
        if (point := board.snapper.point_near(place, board.reach)) is not None:
            return Snap(board.floor.points[point], point)
        return board.snapper.aisle_near(place, board.reach)

    def _select(self, position: QPointF, *, adding: bool) -> Snap | None:
        hit = self._under(position)
        point, aisle = (hit.point, hit.aisle) if hit else (None, None)
        if not adding and point not in self.points and aisle not in self.aisles:
            self.reset()
        for chosen, item in ((self.points, point), (self.aisles, aisle)):
            if adding and item in chosen:
                chosen.discard(item)
            elif item is not None:
                chosen.add(item)
        if self._marker is None or self._marker.is_market or self._marker.name != self._selected_name:
            self.board.bench.select(self.board.station_at(position))
        return hit

    @property
    def _selected_name(self) -> str | None:
        bench = self.board.bench
        return None if bench.station is None else bench.project.problem.stations[bench.station].name

    @property
    def _marker(self) -> Marker | None:
        """Of several on one point, the station that is selected elsewhere comes first."""
        floor = self.board.floor
        if len(self.points) != 1 or self.aisles:
            return None
        names = [name for name, point in floor.stations.items() if point in self.points]
        markets = [Marker(x.name, is_market=True) for x in floor.supermarkets if x.point in self.points]
        markers = [*(Marker(x) for x in names if x == self._selected_name), *markets, *map(Marker, names)]
        return markers[0] if markers else None

    @property
    def _moving(self) -> set[int]:
        aisles = self.board.floor.aisles
        return self.points | {end for index in self.aisles for end in (aisles[index].start, aisles[index].end)}

    def press(self, event: QMouseEvent) -> None:
        """Selects what lies under the pointer. Shift or Ctrl adds to the selection."""
        self._held = self._select(event.position(), adding=bool(event.modifiers() & _ADDING))
        self._pressed = event.position()

    def move(self, event: QMouseEvent) -> None:
        """Drags what is held, or else a box."""
        if self._pressed is None:
            return
        is_far = (event.position() - self._pressed).manhattanLength() >= QApplication.startDragDistance() / 2
        if self._held is None:
            self._band = QRectF(self._pressed, event.position()).normalized()
        elif is_far or self._target:
            self._target = self.board.snap(event, self._held.place, self._held.point)

    def release(self, event: QMouseEvent) -> None:
        """Drops what is held, or selects what the box holds."""
        held, target, band, board = self._held, self._target, self._band, self.board
        self._pressed = self._held = self._target = self._band = None
        if band:
            self._select_within([x for x, at in enumerate(board.floor.points) if band.contains(board.frame.pixel(at))])
        elif held and target:
            self._move_by((target.place[0] - held.place[0], target.place[1] - held.place[1]))

    def _select_within(self, points: list[int]) -> None:
        self.points |= set(points)
        self.aisles |= {n for n, x in enumerate(self.board.floor.aisles) if {x.start, x.end} <= self.points}

    def _move_by(self, by: Point) -> None:
        board, marker, moving = self.board, self._marker, self._moving
        places = [(x + by[0], y + by[1]) for x, y in (board.floor.points[point] for point in moving)]
        if marker:
            label = tr("move supermarket") if marker.is_market else tr("move station")
            moved = board.edit(label, lambda project: floor_edits.with_marker_at(project, marker, places[0]))
        else:
            moved = board.edit(tr("move on the floor"), lambda x: floor_edits.with_points_moved(x, moving, by))
        if moved:
            had_aisles = bool(self.aisles)
            self.reset()
            self.points = {x for place in places if (x := board.snapper.point_near(place, 0.02)) is not None}
            if had_aisles:
                self._select_within([])

    def double_click(self, event: QMouseEvent) -> None:
        """On an aisle, the whole of its straight run, which stations have cut into pieces."""
        hit, floor = self._select(event.position(), adding=False), self.board.floor
        if (marker := self._marker) and marker.is_market:
            self._rename()
        elif hit and hit.aisle is not None:
            self.aisles = floor_edits.straight_run(floor, hit.aisle)

    def _entries(self) -> list[Entry]:
        marker = self._marker
        return [
            Item(tr("Change &direction"), self._turn, "D", enabled=bool(self.aisles)),
            Item(tr("&Rename supermarket…"), self._rename, "F2", enabled=bool(marker and marker.is_market)),
            Item(tr("Take &off the floor"), self._remove, "Del Backspace", enabled=bool(self.points or self.aisles)),
            None,
            Item(tr("Show &all"), self.board.fit, "Home"),
        ]

    def menu(self, position: QPointF) -> list[Entry]:
        """Selects what lies at this pixel, and gives its commands."""
        self._select(position, adding=False)
        return self._entries()

    def key(self, event: QKeyEvent) -> bool:
        """Runs a command's shortcut. The arrows nudge the selection."""
        if item := menus.item_for(event, self._entries()):
            item.run()
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            self._select_within(list(range(len(self.board.floor.points))))
        elif event.key() in _NUDGES and self._moving:
            x, y = _NUDGES[Qt.Key(event.key())]
            self._move_by((x * _NUDGE_M, y * _NUDGE_M))
        else:
            return False
        return True

    def _turn(self) -> None:
        self.board.edit(tr("change direction"), lambda x: floor_edits.with_direction_changed(x, self.aisles))

    def _remove(self) -> None:
        self.board.edit(tr("take off the floor"), lambda x: floor_edits.without(x, self.points, self.aisles))
        self.reset()

    def _rename(self) -> None:
        if marker := self._marker:
            name, agreed = QInputDialog.getText(self.board, tr("Supermarket"), tr("Name:"), text=marker.name)
            if agreed:
                self.board.edit(tr("rename"), lambda x: floor_edits.with_supermarket_named(x, marker.name, name))

    def paint(self, painter: QPainter) -> None:
        """Marks the selection, where a drag would take it."""
        board, floor, marker = self.board, self.board.floor, self._marker
        dragged, moving = QPointF(), self._moving
        if self._held and self._target:
            dragged = board.frame.pixel(self._target.place) - board.frame.pixel(self._held.place)
            board.paint_snap(painter, self._target)
            if marker:
                board.paint_caption(painter, board.frame.pixel(self._target.place), marker.name)

        def at(point: int) -> QPointF:
            return board.frame.pixel(floor.points[point]) + (dragged if point in moving else QPointF())

        for index, aisle in enumerate(floor.aisles if moving else ()):
            if index in self.aisles or (self._target and not marker and moving & {aisle.start, aisle.end}):
                painter.setPen(board.pen(4) if index in self.aisles else board.pen(1.5, Qt.PenStyle.DashLine))
                painter.drawLine(QLineF(at(aisle.start), at(aisle.end)))
        painter.setPen(board.pen())
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for point in self.points:
            painter.drawRect(QRectF(at(point) - QPointF(8, 8), at(point) + QPointF(8, 8)))
        if self._band:
            painter.setPen(board.pen(1, Qt.PenStyle.DashLine))
            painter.drawRect(self._band)
