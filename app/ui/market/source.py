"""Reads the project off the window's thread, and again whenever its file changes. It never writes it."""

from dataclasses import dataclass, field
from datetime import date, datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from app.project.file.project_file import parse_project
from app.project.model.running_day import RunningDay
from app.project.storage.disk import fingerprint, read_bytes
from app.ui.market.board import Board, NoDayError, days_to_show, make_board
from app.ui.state.errands import Errand
from app.ui.state.jobs import Runner
from app.ui.widgets.controls import sentence
from app.words import Language, say, speaking
from solver import InputError
from solver.model.monitor import Monitor

_LOOK_MS = 5000


@dataclass(frozen=True)
class Reading:
    """`boards`, or `advice` on how to get one, or `trouble` with the file. `unfit` says why a date has no board."""

    boards: list[Board] = field(default_factory=list)
    unfit: dict[date, str] = field(default_factory=dict)
    advice: str = ""
    trouble: str = ""


@dataclass(frozen=True)
class _Content:
    data: bytes
    fingerprint: str
    saved: datetime


def _fetch(path: Path) -> _Content | InputError:
    try:
        data = read_bytes(path)
        return _Content(data, fingerprint(data), datetime.fromtimestamp(path.stat().st_mtime))
    except InputError as error:
        return error
    except OSError as error:
        return InputError("", error.strerror or str(error))


def _read_boards(content: _Content, day: str | None, monitor: Monitor) -> Reading | None:
    """None if stopped."""
    boards, unfit = list[Board](), {}
    try:
        project = parse_project(content.data)
        for each in days_to_show(project, day):
            try:
                board = make_board(project, each, content.saved, monitor)
            except InputError as error:
                if not (boards and isinstance(each, RunningDay) and each.date):
                    raise
                unfit[each.date] = sentence(error)
                continue
            if board is None:
                return None
            boards.append(board)
    except NoDayError as error:
        return Reading(advice=say(error))
    except InputError as error:
        return Reading(trouble=sentence(error))
    return Reading(boards, unfit)


class Source(QObject):
    """Sends a `Reading`, in the screen's language, whenever the project's file has changed."""

    read = Signal(Reading)

    def __init__(self, path: Path, day: str | None, language: Language, parent: QObject) -> None:
        super().__init__(parent)
        self._path, self._day, self._language = path, day, language
        self._known: str | None = None
        self._errand, self._runner = Errand(self), Runner(self)
        self._errand.finished.connect(self._take_content)
        self._runner.finished.connect(self._take_reading)
        self._timer = QTimer(self, interval=_LOOK_MS)  # A shared drive sends no word of a change.
        self._timer.timeout.connect(self.look)
        self._timer.start()

    @property
    def busy(self) -> bool:
        """Whether the file is being read, or its days are being worked out."""
        return self._errand.busy or self._runner.busy

    @property
    def hangs(self) -> bool:
        """Whether a read has not returned for so long that the drive may be gone."""
        return self._errand.is_overdue

    def look(self) -> None:
        """Starts to read the file, unless that is under way."""
        if not self._runner.busy:
            self._errand.start(partial(_fetch, self._path))

    def speak(self, language: Language) -> None:
        """Reads the project again, in another language."""
        self._language, self._known = language, None
        self._runner.cancel()
        self._errand.start(partial(_fetch, self._path))

    def close(self) -> None:
        """Stops reading. It does not wait for the drive."""
        self._timer.stop()
        self._errand.abandon()
        self._runner.shut_down()

    def _take_content(self, content: _Content | InputError) -> None:
        language, day = self._language, self._day
        if isinstance(content, InputError):
            self._known = None
            with speaking(language):
                self.read.emit(Reading(trouble=sentence(content)))
        elif content.fingerprint != self._known:
            self._known = content.fingerprint

            def work(monitor: Monitor) -> Reading | None:
                with speaking(language):
                    return _read_boards(content, day, monitor)

            self._runner.start(lambda stop, _: work(Monitor(stop)))

    def _take_reading(self, reading: Reading | None) -> None:
        if reading:
            self.read.emit(reading)
