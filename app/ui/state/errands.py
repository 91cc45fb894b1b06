"""Recurring work with files, which may hang without holding up the window or its closing."""

from collections.abc import Callable
from concurrent.futures import Future
from time import monotonic
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from app.project.storage.background import in_background

PATIENCE_S = 15.0
_LONGEST_WAIT_S = 600
_LOOK_MS = 20


class _Attempt(NamedTuple):
    started: float
    answer: Future[Any]


class Errand(QObject):
    """One recurring piece of work with files. Its answer arrives in `finished`, on the window's thread."""

    finished = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._attempts: list[_Attempt] = []
        self._timer = QTimer(self, interval=_LOOK_MS)  # A signal from the thread could outlive this object.
        self._timer.timeout.connect(self._collect)

    @property
    def busy(self) -> bool:
        """Whether an answer is awaited."""
        return bool(self._attempts)

    @property
    def is_overdue(self) -> bool:
        """Whether an answer has been awaited for so long that the drive may be gone."""
        return self.busy and monotonic() - self._attempts[0].started > PATIENCE_S

    def start(self, work: Callable[[], Any]) -> None:
        """Does nothing while an answer is awaited, except that work which hangs is tried again, ever more rarely."""
        if self._attempts:
            wait_s = min(PATIENCE_S * len(self._attempts) ** 2, _LONGEST_WAIT_S)
            if monotonic() - self._attempts[-1].started < wait_s:
                return
        self._attempts.append(_Attempt(monotonic(), in_background(work)))
        self._timer.start()

    def abandon(self) -> None:
        """Drops whatever answers are still to come."""
        self._attempts.clear()
        self._timer.stop()

    def _collect(self) -> None:
        answers = [attempt.answer for attempt in self._attempts if attempt.answer.done()]
        if answers:
            self.abandon()
            self.finished.emit(answers[-1].result())
