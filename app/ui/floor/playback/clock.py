"""The time on show. It runs on the shift's clock, while the replay counts seconds of running line."""

from time import perf_counter

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from app.project.model.shift import Shift

SPEEDS = 1, 5, 20, 60, 300, 1200
_USUAL_SPEED = 20
_FRAME_MS = 16
_LONGEST_STEP_S = 0.25  # After a hitch, the day goes on from where it was.
_BREAK_S = 2  # Nothing moves in a break, so none takes longer than this to watch.


class DayClock(QObject):
    """The playback's clock. `now_s`, `first_s` and `last_s` are seconds from midnight."""

    moved = Signal()
    playing_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.shift, self.speed = Shift(), _USUAL_SPEED
        self.now_s = self.first_s = self.last_s = 0.0
        self.breaks: list[tuple[int, int]] = []
        self._start_s, self._ticked = 0, 0.0
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)

    def span(self, shift: Shift, first_line_s: float, last_line_s: float) -> None:
        """Keeps the time, so that two plans can be compared at one instant. The very start stays the start."""
        is_at_start = self.now_s == self.first_s
        self.shift, self._start_s = shift, shift.start_s
        self.first_s, self.last_s = float(shift.clock_s(first_line_s)), float(shift.clock_s(last_line_s, ending=True))
        self.breaks = [pause for pause in shift.pauses if pause[0] < self.last_s]
        self.go_to(self.first_s if is_at_start else self.now_s)

    @property
    def break_end_s(self) -> int | None:
        """When the present break ends, or None outside a break."""
        return next((end for begin, end in self.breaks if begin <= self.now_s < end), None)

    @property
    def line_s(self) -> float:
        """The seconds that the line has run. What happens at the instant that a break begins happens after it."""
        paused_s = sum(min(max(self.now_s - begin, 0), end - begin) for begin, end in self.breaks)
        return round(self.now_s - self._start_s - paused_s - (0 if self.break_end_s is None else 0.001), 3)

    @property
    def is_playing(self) -> bool:
        """Whether the time runs on by itself."""
        return self._timer.isActive()

    def go_to(self, clock_s: float) -> None:
        """Jumps to a time of day, within the day's span."""
        self.now_s = min(max(clock_s, self.first_s), self.last_s)
        self.moved.emit()

    def play(self) -> None:
        """Lets the time run, from the start again if the day is over."""
        if self.now_s >= self.last_s:
            self.go_to(self.first_s)
        self._ticked = perf_counter()
        self._timer.start()
        self.playing_changed.emit()

    def pause(self) -> None:
        """Holds the time."""
        self._timer.stop()
        self.playing_changed.emit()

    def advance(self, watched_s: float) -> None:
        """Moves on by so many seconds of watching. Breaks pass quickly."""
        clock_s = self.now_s + watched_s * self.speed
        for begin, end in self.breaks:
            if begin <= self.now_s < end:
                clock_s = max(clock_s, min(end, self.now_s + watched_s * (end - begin) / _BREAK_S))
        self.go_to(clock_s)
        if self.now_s >= self.last_s:
            self.pause()

    def _tick(self) -> None:
        before, self._ticked = self._ticked, perf_counter()
        self.advance(min(self._ticked - before, _LONGEST_STEP_S))
