"""Runs long work off the window's thread. Only the newest request's answers are passed on."""

from collections.abc import Callable
from threading import Event
from typing import Any

from PySide6.QtCore import QObject, QThread, Signal, Slot

from solver.control import StopRule

# Work is handed a stop rule and a way to report progress. It must not read anything that the window edits.
Work = Callable[[StopRule, Callable[[Any], None]], Any]


class _Job(QThread):
    progressed = Signal(int, object)

    def __init__(self, number: int, work: Work, parent: QObject) -> None:
        super().__init__(parent)
        self.number = number
        self.stopping = Event()
        self.answer: Any = None
        self.error: Exception | None = None
        self._work = work

    def run(self) -> None:
        try:
            self.answer = self._work(self.stopping.is_set, lambda news: self.progressed.emit(self.number, news))
        except Exception as error:
            self.error = error


class Runner(QObject):
    """One job at a time: a new one cancels the last, and starts once that has wound down."""

    progressed = Signal(object)
    finished = Signal(object)
    busy_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._wanted = 0
        self._running: _Job | None = None
        self._waiting: Work | None = None

    @property
    def busy(self) -> bool:
        return self._running is not None

    def start(self, work: Work) -> None:
        self.cancel()
        self._waiting = work
        if not self._running:
            self._start_waiting()
            self.busy_changed.emit()

    def stop(self) -> None:
        """Ask the job to end early. Its answer still arrives."""
        self._waiting = None
        if self._running:
            self._running.stopping.set()

    def cancel(self) -> None:
        """Stop the job and drop whatever it still sends."""
        self._wanted += 1
        self.stop()

    def shut_down(self) -> None:
        """Destroying a running QThread aborts the process."""
        self.cancel()
        if self._running:
            self._running.wait()

    def _start_waiting(self) -> None:
        if self._waiting:
            self._running = _Job(self._wanted, self._waiting, self)
            self._waiting = None
            self._running.progressed.connect(self._pass_on)
            self._running.finished.connect(self._wind_up)
            self._running.start()

    @Slot(int, object)
    def _pass_on(self, number: int, news: object) -> None:
        if number == self._wanted:
            self.progressed.emit(news)

    @Slot()
    def _wind_up(self) -> None:
        job, self._running = self._running, None
        assert job is not None
        job.wait()
        job.deleteLater()
        self._start_waiting()
        if job.number == self._wanted and job.error is None:
            self.finished.emit(job.answer)
        self.busy_changed.emit()
        if job.error:
            raise job.error
