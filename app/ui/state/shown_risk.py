"""The risk of the plan on show. It is worked out after the plan, in a job that gives way to every solve."""

from functools import partial
from time import sleep

from PySide6.QtCore import QObject, Signal

from app.reports.text.risk_text import VAGUE_BOUND, risk_in_words
from app.ui.state.jobs import PAINTING_S, Runner
from app.words import tr
from solver import PlanRisk, Problem, Zone, plan_risk, simulated_risk
from solver.model.monitor import Monitor, Observer, StopRule

_SAFE_BOUND = 0.05


class _FollowingRunner(Runner):
    """A solve that winds down after the window has closed must not start another thread."""

    is_shut = False

    def shut_down(self) -> None:
        self.is_shut = True
        super().shut_down()


def _work_out(
    problem: Problem, zones: tuple[Zone, ...], simulate: bool, stop: StopRule, report: Observer
) -> PlanRisk | float | None:
    monitor = Monitor(stop, report)
    sleep(PAINTING_S)  # The plan is drawn first, and a drag's passing plans cost nothing.
    if monitor.should_stop():
        return None
    answer = simulated_risk(problem, zones, monitor) if simulate else plan_risk(problem, zones, monitor)
    return None if monitor.was_stopped else answer


class ShownRisk(QObject):
    """`proven` and `simulated` are of `subject` and of no other plan. Each is None until it is known."""

    changed = Signal()
    details_wanted = Signal()

    def __init__(self, solves: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self.subject: tuple[Problem, tuple[Zone, ...]] | None = None
        self.proven: PlanRisk | None = None
        self.simulated: float | None = None
        self.was_stopped = False
        self._solves, self._is_asked = solves, False
        self.runner = _FollowingRunner(self)
        self.runner.finished.connect(self._take)
        solves.busy_changed.connect(self._ask_if_free)

    @property
    def is_complete(self) -> bool:
        return self.proven is not None and (self.proven.bound < VAGUE_BOUND or self.simulated is not None)

    @property
    def is_low(self) -> bool:
        """Proven to be. A risk that is not known yet is not low."""
        return self.proven is not None and self.proven.bound <= _SAFE_BOUND

    @property
    def is_over_the_setting(self) -> bool:
        allowed = self.subject[0].risk if self.subject else None
        return allowed is not None and self.proven is not None and self.proven.bound > allowed

    @property
    def words(self) -> str:
        """Follows "This plan"."""
        if self.proven:
            return risk_in_words(self.proven.bound, self.simulated, tr)
        if self.was_stopped:
            return tr("may need changes: its risk was not worked out")
        return tr("may need changes: its risk is not known yet…")

    def follow(self, problem: Problem, zones: tuple[Zone, ...]) -> None:
        subject = (problem, zones) if zones else None
        if subject != self.subject:
            self.subject, self.proven, self.simulated = subject, None, None
            self._cancel()
            self.resume()

    def resume(self) -> None:
        self.was_stopped = False
        self._ask_if_free()
        self.changed.emit()

    def stop(self) -> None:
        self.was_stopped = not self.is_complete
        self._cancel()
        self.changed.emit()

    def _cancel(self) -> None:
        self._is_asked = False
        self.runner.cancel()

    def _ask_if_free(self) -> None:
        if self._solves.busy:
            self._cancel()
        elif self.subject and not (self._is_asked or self.is_complete or self.was_stopped or self.runner.is_shut):
            self._is_asked = True
            self.runner.start(partial(_work_out, *self.subject, self.proven is not None))

    def _take(self, answer: PlanRisk | float | None) -> None:
        self._is_asked, self.was_stopped = False, answer is None
        if isinstance(answer, PlanRisk):
            self.proven = answer
        else:
            self.simulated = answer
        self._ask_if_free()
        self.changed.emit()
