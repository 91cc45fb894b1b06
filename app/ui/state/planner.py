"""Decides which plan is the current one, and asks the solver for new ones."""

from dataclasses import dataclass, replace
from functools import cached_property

from PySide6.QtCore import QObject, QSettings, QTimer, Signal

from app.project import Project
from app.ui.state.document import Document
from app.ui.state.jobs import Runner
from app.ui.state.shown_assurance import ShownAssurance
from app.ui.state.solve_job import News, solving
from app.words import tr
from solver import Memory, Plan, Problem, Progress, Result, Settings, Violation, Zone
from solver.replay import faults_on_known_days
from solver.search import SEARCHES

# An edit's new plan usually comes sooner than this, and then the old one need not flash as out of date.
_GRACE_MS = 250


@dataclass(frozen=True)
class Shown:
    """A plan together with the inputs that it was made for. While a search runs there is no result yet."""

    problem: Problem
    plan: Plan | None = None
    result: Result | None = None
    by_hand: bool = False
    optimum: float | None = None  # Of a search, where it is known.
    bound: float | None = None  # No plan costs less.

    @cached_property
    def faults(self) -> tuple[Violation, ...]:
        """What the plan breaks on the planning days. Any other violation only takes it outside the reserve."""
        return faults_on_known_days(self.problem, self.plan) if self.plan else ()


@dataclass(frozen=True)
class SearchNews:
    """New points of search `number` or, once it is final, all of them."""

    number: int
    problem: Problem
    settings: Settings
    optimum: float | None
    points: tuple[Progress, ...]
    is_final: bool


def _same_question(one: Project, other: Project) -> bool:
    return (one.locks, one.problem) == (other.locks, other.problem)


class Planner(QObject):
    """Shows a preview during a drag; otherwise the project's draft, if it has one; otherwise the solver's plan."""

    changed = Signal()
    bound_changed = Signal()
    searched = Signal(SearchNews)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._asked = self._answered = document.project
        self._solves = 0
        self._memory, self._draft_memory = Memory(), Memory()
        self.shown = self._solved = Shown(document.project.problem)
        self.out_of_date = False
        self.automatic = bool(QSettings().value("solve_as_i_edit", True, bool))
        self._grace = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self._grace.timeout.connect(self.changed)
        self.runner = Runner(self)
        self.runner.progressed.connect(self._take_news)
        self.runner.finished.connect(self._take_news)
        self.assurance = ShownAssurance(document, self.runner, self)
        document.opened.connect(self._start_afresh)
        document.changed.connect(self._follow_edit)

    @property
    def plan(self) -> Plan | None:
        """The current plan, if it matches the inputs."""
        return None if self.out_of_date else self.shown.plan

    @property
    def result(self) -> Result | None:
        """The solver's answer, if it matches the inputs."""
        return self._solved.result if _same_question(self._answered, self._document.project) else None

    @property
    def can_follow_edits(self) -> bool:
        """Whether the chosen method is quick enough to run after each edit."""
        return self._document.project.search.method not in SEARCHES

    def set_automatic(self, automatic: bool) -> None:
        """Turns solving after each edit on or off, and remembers the choice."""
        self.automatic = automatic
        QSettings().setValue("solve_as_i_edit", automatic)
        self._follow_edit()

    def solve(self) -> None:
        """Solves afresh. A plan changed by hand is given up; locked zones stay."""
        self._document.edit(tr("solve"), replace(self._document.project, draft=()))
        self._ask()

    def solve_if_stale(self) -> None:
        """Solves, unless the last solve was for these inputs."""
        if not _same_question(self._asked, self._document.project):
            self._ask()

    def show_meanwhile(self, plan: Plan) -> None:
        """A plan that is known to suit the inputs, until the running solve has its own."""
        if self.runner.busy and self.result is None:
            self._take_news(News(0, plan))

    def preview(self, problem: Problem, zones: tuple[Zone, ...]) -> None:
        """Shows these zones until the next change or `show_current`, as during a drag."""
        self._show(Shown(problem, self._draft_memory.replay(problem, zones) if zones else None, by_hand=True), False)

    def show_current(self) -> None:
        """Shows the plan changed by hand if there is one, else the solver's."""
        project = self._document.project
        if project.draft:
            self.preview(project.problem, project.draft)
        else:
            self._show(self._solved, not _same_question(self._answered, project))

    def _ask(self) -> None:
        self._asked = self._document.project
        self._solves += 1
        self.runner.start(solving(self._asked, self._memory))

    def _start_afresh(self) -> None:
        self._answered = self._document.project
        self._solved = Shown(self._answered.problem)
        self._ask()

    def _follow_edit(self) -> None:
        project = self._document.project
        is_stale = not _same_question(self._asked, project)
        if is_stale:
            self.runner.cancel()
        needs_solve = is_stale or self._asked.search.method != project.search.method
        if needs_solve and self.automatic and self.can_follow_edits:
            self._ask()
            if not project.draft and not self.out_of_date:
                self.out_of_date = True
                self._grace.start()
                return
        self.show_current()

    def _take_news(self, news: News) -> None:
        project, result = self._asked, news.result
        if result or news.plan:
            self._answered = project
            self._solved = Shown(project.problem, news.plan, result, optimum=news.optimum, bound=news.bound)
            self.show_current()
        elif news.bound is not None and self._answered is project and self._solved.result is None:
            was_shown = self.shown is self._solved
            self._solved = replace(self._solved, bound=news.bound)
            if was_shown:
                self.shown = self._solved
                self.bound_changed.emit()
        if news.points:
            final = result is not None
            self.searched.emit(
                SearchNews(self._solves, project.problem, project.search, news.optimum, news.points, final)
            )

    def _show(self, shown: Shown, out_of_date: bool) -> None:
        self._grace.stop()
        self.shown, self.out_of_date = shown, out_of_date
        self.assurance.follow(shown.problem, None if out_of_date else shown.plan)
        self.changed.emit()
