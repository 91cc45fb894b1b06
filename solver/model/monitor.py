"""How a caller watches a long computation and stops it."""

from collections.abc import Callable
from dataclasses import dataclass
from time import perf_counter

from solver.model.problem import Zone

REPORTS_PER_SECOND = 20


@dataclass(frozen=True)
class Progress:
    """How far a computation has come. Search methods fill in `evaluations` to `zones`.

    Where `exact` takes a while to prove a plan, it gives that plan and the `bound` below it.
    """

    fraction: float
    seconds: float
    evaluations: int = 0
    best_cost: float | None = None
    mean_cost: float | None = None
    zones: tuple[Zone, ...] = ()
    bound: float | None = None


StopRule = Callable[[], bool]
Observer = Callable[[Progress], None]


class Monitor:
    """Joins a stop rule, a time limit and an observer. Once stopped, it stays stopped."""

    def __init__(
        self,
        stop: StopRule | None = None,
        observer: Observer | None = None,
        time_limit_s: float | None = None,
    ) -> None:
        self.time_limit_s = time_limit_s
        self.was_stopped = False
        self._stop = stop
        self._observer = observer
        self._started = perf_counter()
        self._next_report = 0.0

    @property
    def seconds(self) -> float:
        """The time since the computation began."""
        return perf_counter() - self._started

    @property
    def can_stop(self) -> bool:
        """Whether there is a stop rule or a time limit."""
        return self._stop is not None or self.time_limit_s is not None

    def should_stop(self) -> bool:
        """Whether the computation must end now."""
        if not self.was_stopped:
            out_of_time = self.time_limit_s is not None and self.seconds >= self.time_limit_s
            self.was_stopped = out_of_time or (self._stop is not None and self._stop())
        return self.was_stopped

    @property
    def report_is_due(self) -> bool:
        """Whether there is an observer, and it has heard nothing for long enough."""
        return self._observer is not None and self.seconds >= self._next_report

    def report(self, progress: Progress) -> None:
        """Tells the observer of progress, due or not."""
        if self._observer is not None:
            self._next_report = self.seconds + 1 / REPORTS_PER_SECOND
            self._observer(progress)

    def advance(self, fraction: float) -> None:
        """Tells the observer the share that is done, if a report is due."""
        if self.report_is_due:
            self.report(Progress(fraction, self.seconds))

    def part(self, start: float, end: float) -> "Monitor":
        """A monitor for the step of a longer job that takes its progress from `start` to `end`."""
        return Monitor(self.should_stop, lambda so_far: self.advance(start + (end - start) * so_far.fraction))

    def quiet(self) -> "Monitor":
        """A monitor for one step of a longer job: it stops with this one and reports nothing."""
        return Monitor(self.should_stop if self.can_stop else None)
