"""Decides which plan the window shows, and asks the solver for new ones."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from app.ui.document import Document
from app.ui.jobs import Runner
from app.ui.solving import News, solving
from solver import Plan, Problem, Progress, Result, Settings


@dataclass(frozen=True)
class Shown:
    """A plan together with the inputs that it was made for. While a search runs there is no result yet."""

    problem: Problem
    plan: Plan | None = None
    result: Result | None = None


@dataclass(frozen=True)
class SearchNews:
    """New points of search `number` or, once it is final, all of them."""

    number: int
    problem: Problem
    settings: Settings
    optimum: float | None
    points: tuple[Progress, ...]
    is_final: bool


class Planner(QObject):
    changed = Signal()
    searched = Signal(SearchNews)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._solving = document.project
        self._solves = 0
        self.shown = Shown(document.project.problem)
        self.out_of_date = False
        self.runner = Runner(self)
        self.runner.progressed.connect(self._take_news)
        self.runner.finished.connect(self._take_news)
        document.opened.connect(self._start_afresh)
        document.changed.connect(self._follow_edit)

    def solve(self) -> None:
        self._solving = self._document.project
        self._solves += 1
        self.runner.start(solving(self._solving))

    def _start_afresh(self) -> None:
        self._show(Shown(self._document.project.problem))
        self.solve()

    def _follow_edit(self) -> None:
        if self._solving.problem != self._document.project.problem:
            self.runner.cancel()
        self._show(self.shown)

    def _take_news(self, news: News) -> None:
        project, result = self._solving, news.result
        if result or news.plan:
            self._show(Shown(project.problem, news.plan, result))
        if news.points:
            final = result is not None
            self.searched.emit(
                SearchNews(self._solves, project.problem, project.search, news.optimum, news.points, final)
            )

    def _show(self, shown: Shown) -> None:
        self.shown = shown
        self.out_of_date = shown.problem != self._document.project.problem
        self.changed.emit()
