"""A standing plan, replayed in a job. On a large plant that is too slow for the window's thread."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from app.ui.state.document import Document
from app.ui.state.jobs import Runner
from solver import Memory, Plan, Problem, Zone
from solver.replay import faults_on_known_days


@dataclass(frozen=True)
class Replayed:
    """The standing plan's figures, and whether it works on the planning days."""

    plan: Plan
    works: bool


class Standing(QObject):
    """Replays the standing plan after each edit. `replayed` is None until then, and with no standing plan."""

    changed = Signal()

    def __init__(self, document: Document, parent: QObject, *, of_baseline: bool = False) -> None:
        """With `of_baseline`, it is the frozen baseline's plan, on the frozen line."""
        super().__init__(parent)
        self._of_baseline = of_baseline
        self.replayed: Replayed | None = None
        self._document, self._memory, self._runner = document, Memory(), Runner(self)
        self._subject: tuple[Problem, tuple[Zone, ...]] | None = None
        self._runner.finished.connect(self._take)
        document.changed.connect(self._follow_edit)

    def _follow_edit(self) -> None:
        project, memory = self._document.project, self._memory
        owner = project.baseline if self._of_baseline else project
        problem = (owner or project).problem
        zones = owner.standing_plan.zones if owner and owner.standing_plan else ()
        if self._subject and self._subject[0] is problem and self._subject[1] == zones:
            return

        def work(*_: object) -> Replayed:
            plan = memory.replay(problem, zones)
            return Replayed(plan, not faults_on_known_days(problem, plan))

        self._subject, self.replayed = (problem, zones), None
        if zones:
            self._runner.start(work)
        else:
            self._runner.cancel()

    def _take(self, replayed: Replayed) -> None:
        self.replayed = replayed
        self.changed.emit()
