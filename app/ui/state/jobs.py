"""Runs long work off the window's thread. Only the newest request's answers are passed on."""

from collections.abc import Callable
from threading import Event
from time import perf_counter, sleep
from typing import Any

from PySide6.QtCore import QObject, Qt, QThread, QTimer, Signal, Slot

from solver.model.monitor import StopRule

# Work is handed a stop rule and a way to report progress. It must not read anything that the window edits.
Work = Callable[[StopRule, Callable[[Any], None]], Any]

_PULSE_MS = 4
PAINTING_S = 0.03  # Time for the window to draw before a job competes with it.
_LONGEST_PAUSE_S, _RUN_BETWEEN_PAUSES_S = 0.15, 0.05


def after_painting(work: Callable[[], Any]) -> Work:
    """For a short job that takes no stop rule, and so cannot give way: the window draws first."""

    def delayed(stop: StopRule, _: object) -> Any:
        sleep(PAINTING_S)
        return None if stop() else work()

    return delayed


class _Job(QThread):
    progressed = Signal(int, object)

    def __init__(self, number: int, work: Work, parent: QObject) -> None:
        super().__init__(parent)
        self.number = number
        self.stopping = Event()
        self.answer: Any = None
        self.error: Exception | None = None
        self._work = work
        self._window_seen = self._free_until = perf_counter()
        pulse = QTimer(self, interval=_PULSE_MS, timerType=Qt.TimerType.PreciseTimer)
        pulse.timeout.connect(self._see_window)
        pulse.start()

    def _see_window(self) -> None:
        self._window_seen = perf_counter()

    def _should_stop(self) -> bool:
        """Also gives way. A late pulse means that the window is fighting this thread for the GIL, call by call."""
        now, seen = perf_counter(), self._window_seen
        if now - seen > 2 * _PULSE_MS / 1000 and now > self._free_until:
            while self._window_seen == seen and not self.stopping.wait(0.001):
                if perf_counter() > now + _LONGEST_PAUSE_S:
                    self._free_until = perf_counter() + _RUN_BETWEEN_PAUSES_S
                    break
        return self.stopping.is_set()

    def run(self) -> None:
        try:
            self.answer = self._work(self._should_stop, lambda news: self.progressed.emit(self.number, news))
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
        """Whether a job is running or winding down."""
        return self._running is not None

    def start(self, work: Work) -> None:
        """Runs `work` in a thread, in place of any job that is running or waiting."""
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
        """Cancels the job and waits for it, since destroying a running QThread aborts the process."""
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
