"""Reads the project off the window's thread, and again whenever its file changes. It never writes."""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from app.project.disk import fingerprint_of
from app.project.versions import load_version
from app.ui.market.board import Board, NoDayError, make_board
from app.ui.state.jobs import Runner
from app.ui.widgets.controls import sentence
from solver import InputError
from solver.model.monitor import Monitor

_LOOK_MS = 5000


@dataclass(frozen=True)
class Reading:
    """A `board`, or `advice` on how to get one, or `trouble` with the file."""

    board: Board | None = None
    advice: str = ""
    trouble: str = ""
    fingerprint: str | None = None


def read_board(path: Path, day: str | None, known: str | None, monitor: Monitor) -> Reading | None:
    """None if the file still has the `known` fingerprint."""
    found = None
    try:
        if known is not None and fingerprint_of(path) == known:
            return None
        project, found = load_version(path)
        board = make_board(project, day, datetime.fromtimestamp(path.stat().st_mtime), monitor)
    except NoDayError as error:
        return Reading(advice=str(error), fingerprint=found)
    except InputError as error:
        return Reading(trouble=sentence(str(error).removeprefix(f"{path}: ")))
    except OSError as error:
        return Reading(trouble=sentence(error.strerror or str(error)))
    return Reading(board, fingerprint=found) if board else None


class Source(QObject):
    read = Signal(Reading)

    def __init__(self, path: Path, day: str | None, parent: QObject) -> None:
        super().__init__(parent)
        self._path, self._day = path, day
        self._known: str | None = None
        self.runner = Runner(self)
        self.runner.finished.connect(self._take)
        self.timer = QTimer(self, interval=_LOOK_MS)  # A shared drive sends no word of a change.
        self.timer.timeout.connect(self.look)
        self.timer.start()

    def look(self) -> None:
        path, day, known = self._path, self._day, self._known
        if not self.runner.busy:
            self.runner.start(lambda stop, _: read_board(path, day, known, Monitor(stop)))

    def close(self) -> None:
        self.timer.stop()
        self.runner.shut_down()

    def _take(self, reading: Reading | None) -> None:
        if reading:
            self._known = reading.fingerprint
            self.read.emit(reading)
