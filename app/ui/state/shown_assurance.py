"""How the current plan holds on other days. It is worked out after the plan, in a job that gives way to every solve."""

from functools import partial
from time import sleep

from PySide6.QtCore import QObject, Signal

from app.reports.text.assurance import Assurance, assurance_from, boxes_warning
from app.reports.text.boxes import boxes_can_run_out
from app.ui.state.document import Document
from app.ui.state.jobs import PAINTING_S, Runner
from solver import Plan, Problem, Zone
from solver.model.monitor import Monitor, Observer, StopRule
from solver.what_if import Evidence, gather_evidence

_Subject = tuple[Problem, Plan, tuple[Zone, ...]]  # The last are the locks.


class _FollowingRunner(Runner):
    """A solve that winds down after the window has closed must not start another thread."""

    is_shut = False

    def shut_down(self) -> None:
        self.is_shut = True
        super().shut_down()


def _work_out(subject: _Subject, stop: StopRule, report: Observer) -> Evidence | None:
    problem, plan, locks = subject
    sleep(PAINTING_S)  # The plan is drawn first, and a drag's passing plans cost nothing.
    return None if stop() else gather_evidence(problem, plan, Monitor(stop, report), locks)


class ShownAssurance(QObject):
    """`evidence` is of the current plan and of no other. It is None until it is known."""

    changed = Signal()
    details_wanted = Signal()

    def __init__(self, document: Document, solves: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self.evidence: Evidence | None = None
        self.was_stopped = False
        self._subject: _Subject | None = None
        self._document, self._solves, self._is_asked = document, solves, False
        self.runner = _FollowingRunner(self)
        self.runner.finished.connect(self._take)
        solves.busy_changed.connect(self._ask_if_free)

    @property
    def statement(self) -> Assurance | None:
        """What may be said of the current plan, or None while nothing is known."""
        project = self._document.project
        if self._subject and self.evidence:
            return assurance_from(project, self._subject[1].zones, self.evidence)
        return boxes_warning() if boxes_can_run_out(project.problem) else None

    @property
    def is_over_the_risk(self) -> bool:
        """Whether the plan's bound is known to be above the risk that the project sets."""
        return self.evidence is not None and self.evidence.is_over_the_risk

    def follow(self, problem: Problem, plan: Plan | None) -> None:
        """Turns to another plan, or to none."""
        subject = (problem, plan, self._document.project.locks) if plan else None
        if subject != self._subject:
            self._subject, self.evidence = subject, None
            self._cancel()
            self.resume()

    def resume(self) -> None:
        """Takes up the work again after `stop`."""
        self.was_stopped = False
        self._ask_if_free()
        self.changed.emit()

    def stop(self) -> None:
        """Gives up on this plan, until `resume`."""
        self.was_stopped = self.evidence is None
        self._cancel()
        self.changed.emit()

    def _cancel(self) -> None:
        self._is_asked = False
        self.runner.cancel()

    def _ask_if_free(self) -> None:
        if self._solves.busy:
            self._cancel()
        elif self._subject and not (self._is_asked or self.evidence or self.was_stopped or self.runner.is_shut):
            self._is_asked = True
            self.runner.start(partial(_work_out, self._subject))

    def _take(self, evidence: Evidence | None) -> None:
        self._is_asked, self.evidence, self.was_stopped = False, evidence, evidence is None
        self.changed.emit()
