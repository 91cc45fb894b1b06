"""Keeps the line's position across a restart, and in step with the project's other screens."""

from datetime import date, datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from app.ui.market import memory
from app.ui.market.positions import (
    Exchange,
    Fix,
    Position,
    exchange,
    merged,
    next_stamp,
    positions_text,
    read_positions,
)
from app.ui.state.errands import Errand
from app.words import msg
from solver import InputError

_LOOK_MS = 2000


class SharedPositions(QObject):
    """This screen's `positions`. `changed` is sent when another screen has moved one."""

    changed = Signal()

    def __init__(self, project: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._project = project
        self.positions = read_positions(memory.kept_positions(project))
        self._error: InputError | None = None
        self._has_written = False
        self.errand = Errand(self)
        self.errand.finished.connect(self._take)
        self._timer = QTimer(self, interval=_LOOK_MS)
        self._timer.timeout.connect(self.look)

    @property
    def trouble(self) -> str:
        """Why other screens do not learn what this one is told. Empty if they do."""
        if self.errand.is_overdue:
            return msg("the drive does not answer")
        return self._error.cause if self._error else ""

    def start(self) -> None:
        """Begins to share, once the project has been read: no file is made beside one that is not there."""
        if not self._timer.isActive():
            self._timer.start()
            self.look()

    def look(self) -> None:
        """Exchanges positions with the shared file. It is written until that has worked, to find out if it does."""
        self.errand.start(partial(exchange, self._project, self.positions, must_write=not self._has_written))

    def set(self, key: str, day: date, fix: Fix | None, now: datetime) -> None:
        """Records a day's date and fix, and passes them on."""
        self.positions = merged(self.positions, {key: Position(next_stamp(self.positions, now), day, fix)})
        memory.keep_positions(self._project, positions_text(self.positions))
        self.look()

    def close(self) -> None:
        """Stops sharing, and waits for nothing."""
        self._timer.stop()
        self.errand.abandon()

    def _take(self, answer: Exchange) -> None:
        self._error, self._has_written = answer.trouble, answer.trouble is None
        together = merged(self.positions, answer.positions)
        if together != self.positions:
            self.positions = together
            memory.keep_positions(self._project, positions_text(together))
            self.changed.emit()
        if together != answer.positions and self._has_written:
            self.look()  # A scan came while the exchange was under way.
