"""A worker's next trip and its countdown, as a tile; and a page of tiles."""

from collections.abc import Callable
from datetime import datetime
from itertools import accumulate, pairwise
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from app.reports.handout.changes import Mark
from app.reports.text.amounts import units
from app.ui.market.board import Worker
from app.ui.market.pace import Pace
from app.ui.market.painting import CENTRE, Brush, Key, Tone
from app.ui.market.wording import Countdown, countdown, times_text
from app.words import say, tr, written

TILES_A_PAGE = 8


class Face(NamedTuple):
    """All that a worker's tile says."""

    worker: str
    stations: str
    countdown: Countdown
    trip: str
    times: str
    marks: list[Mark]


def face_of(pace: Pace, worker: Worker, place: int, now: datetime) -> Face:
    """What a worker's tile says now about the turn at that place."""
    turn = worker.turns[place] if worker.turns and place < len(worker.turns) else None
    stations = " · ".join(filter(None, (worker.stations, worker.stamp)))
    face = Face(worker.label, stations, countdown(pace, worker, turn, now), "", "", [])
    if turn is None:
        return face
    load = units(pace.board.problem, sum(turn.trip.drops))
    trip = tr("Trip {number:d}, {load}", number=turn.trip.number, load=load)
    return face._replace(trip=trip, times=times_text(pace, turn, now), marks=turn.marks)


class Tile(Key):
    """A worker's next trip, as a key. One that is `explaining` has room to say what its marks mean."""

    def __init__(self, pressed: Callable[[str], object], *, explaining: bool = False) -> None:
        super().__init__("", lambda: self.face and pressed(self.face.worker))
        self.face: Face | None = None
        self._explaining = explaining
        self._title = self._marks = ""

    def present(self, face: Face) -> None:
        """Shows this face."""
        if face == self.face:
            return
        self.face = face
        name, tags = tr("Worker {worker}", worker=face.worker), [say(mark.tag) for mark in face.marks]
        if self._explaining:
            self._title = name
            self._marks = "\n".join(tr("{tag}: {words}", tag=mark.tag, words=mark.words) for mark in face.marks)
        else:
            self._title, self._marks = f"{name} ›", written(list(dict.fromkeys(tags)))
        self.present_text(written([name, face.countdown.lead, face.countdown.figure, face.trip, face.times, *tags]))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        face = self.face
        if face is None:
            return
        with Brush(self) as brush:
            brush.fill(brush.area, face.countdown.tone)
            area = brush.area.adjusted(12, 6, -12, -8)
            name, stations, lead, figure, trip, times, foot = self._boxes(area, has_marks=bool(face.marks))
            brush.write(name, self._title, 56, CENTRE, bold=True)
            brush.write(stations, face.stations, 36, CENTRE)
            brush.write(lead, face.countdown.lead, 30, CENTRE)
            brush.write(figure, face.countdown.figure, 150, CENTRE, bold=True)
            brush.write(trip, face.trip, 32, CENTRE, bold=True)
            brush.write(times, face.times, 26, CENTRE)
            if face.marks:
                brush.fill(foot, Tone.TAG, 6)
                brush.write(foot.adjusted(8, 0, -8, 0), self._marks, 28, CENTRE, bold=True)

    def _boxes(self, area: QRectF, *, has_marks: bool) -> list[QRectF]:
        """A wide tile has its countdown beside the rest."""
        if self._explaining:
            return _stacked(area, [12, 14, 9, 24, 9, 12, 24])
        if area.width() < 1.9 * area.height():
            return _stacked(area, [16, 23, 10, 30, 11, 10, 12 if has_marks else 0])
        half = area.width() / 2
        name, stations, *rest = _stacked(area.adjusted(0, 0, -half, 0), [27, 30, 18, 16, 17 if has_marks else 0])
        return [name, stations, *_stacked(area.adjusted(half + 8, 12, 0, 0), [22, 78]), *rest]


def _stacked(area: QRectF, shares: list[int]) -> list[QRectF]:
    step = area.height() / sum(shares)
    tops = accumulate(shares, initial=0)
    return [QRectF(area.left(), area.top() + a * step, area.width(), (b - a) * step) for a, b in pairwise(tops)]


class TileWall(QWidget):
    """A page of workers' tiles."""

    def __init__(self, pressed: Callable[[str], object]) -> None:
        super().__init__()
        self.tiles = [Tile(pressed) for _ in range(TILES_A_PAGE)]
        self._places = 1
        for tile in self.tiles:
            tile.setParent(self)

    def present(self, faces: list[Face], workers: int) -> None:
        """Shows these faces. Tiles have the same size on each page of so many `workers`."""
        self._places = max(1, min(workers, TILES_A_PAGE))
        for place, tile in enumerate(self.tiles):
            tile.setVisible(place < len(faces))
            if place < len(faces):
                tile.present(faces[place])
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        rows, gap = 1 if self._places <= 3 else 2, 8
        across = ceil(self._places / rows)
        width, height = (self.width() + gap) // across, (self.height() + gap) // rows
        for place, tile in enumerate(self.tiles):
            tile.setGeometry(place % across * width, place // across * height, width - gap, height - gap)
