"""Reads the project off the window's thread, and again whenever its file changes. It never writes."""

from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from app.project.file.versions import load_version
from app.project.model.running_day import RunningDay
from app.project.storage.disk import fingerprint_of
from app.ui.market.board import Board, NoDayError, days_to_show, make_board
from app.ui.state.jobs import Runner
from app.ui.widgets.controls import sentence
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
    fingerprint: str | None = None


def read_board(path: Path, day: str | None, known: str | None, monitor: Monitor) -> Reading | None:
    """None if the file still has the `known` fingerprint."""
    found, boards, unfit = None, [], {}
    try:
        if known is not None and fingerprint_of(path) == known:
            return None
        project, found = load_version(path)
        saved = datetime.fromtimestamp(path.stat().st_mtime)
        for each in days_to_show(project, day):
            try:
                if (board := make_board(project, each, saved, monitor)) is None:
                    return None
                boards.append(board)
            except InputError as error:
                if not (boards and isinstance(each, RunningDay) and each.date):
                    raise
                unfit[each.date] = sentence(str(error))
    except NoDayError as error:
        return Reading(advice=str(error), fingerprint=found)
    except InputError as error:
        return Reading(trouble=sentence(str(error).removeprefix(f"{path}: ")))
    except OSError as error:
        return Reading(trouble=sentence(error.strerror or str(error)))
    return Reading(boards, unfit, fingerprint=found)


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
