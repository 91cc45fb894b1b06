"""How far the line has come, as the supermarket screens were told. Day only listens."""

from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer

from app.project import Project
from app.project.daily import running_dates
from app.project.model.running_day import RunningDay
from app.project.storage.disk import content_if_any
from app.ui.market.positions import Fix, Positions, file_beside, read_positions
from app.ui.state.document import Document
from app.ui.state.errands import Errand
from solver import InputError

_LOOK_MS = 5000


def last_fix(running: RunningDay, positions: Positions) -> Fix | None:
    """The last scan, stop or restart that a screen has recorded for this day."""
    position = positions.get(running.date.isoformat()) if running.date else None
    return position.fix if position else None


def next_to_enter(project: Project, running: RunningDay, now: datetime, positions: Positions) -> int:
    """The place of the next vehicle to enter the line: by the screens if they know, or else by the clock."""
    fix, behind_s = last_fix(running, positions), 0.0
    if fix and running.date:
        seen = now if fix.is_stopped else datetime.fromtimestamp(fix.at_s)
        behind_s = running_dates.planned_line_s(project, running.date, seen) - fix.line_s
    return running_dates.planned_place(project, running, now, behind_s)


def _read(project: Path) -> Positions:
    with suppress(InputError):
        return read_positions(content_if_any(file_beside(project)) or "")
    return {}


class LinePositions(QObject):
    """Keeps `latest` in step with the file that the project's screens share."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.latest: Positions = {}
        self._errand = Errand(self)
        self._errand.finished.connect(self._take)
        timer = QTimer(self, interval=_LOOK_MS)
        timer.timeout.connect(self.look)
        timer.start()
        document.opened.connect(self._start_afresh)
        self.look()

    def look(self) -> None:
        """Reads the file, off the window's thread."""
        if self._document.path and self._document.project.running_day:
            self._errand.start(partial(_read, self._document.path))

    def _take(self, positions: Positions) -> None:
        self.latest = positions

    def _start_afresh(self) -> None:
        self._errand.abandon()
        self.latest = {}
        self.look()
