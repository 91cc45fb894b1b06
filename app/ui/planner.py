"""Decides which plan the window shows, and asks the solver for new ones."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from app.ui.document import Document
from app.ui.jobs import Runner
from solver import Plan, Problem, Result, solve


@dataclass(frozen=True)
class Shown:
    """A plan together with the inputs that it was made for."""

    problem: Problem
    plan: Plan | None = None
    result: Result | None = None


class Planner(QObject):
    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._solving = document.project.problem
        self.shown = Shown(self._solving)
        self.out_of_date = False
        self.runner = Runner(self)
        self.runner.finished.connect(self._take_result)
        document.opened.connect(self._start_afresh)
        document.changed.connect(self._follow_edit)

    def solve(self) -> None:
        problem = self._solving = self._document.project.problem
        self.runner.start(lambda stop, report: solve(problem, stop=stop, observer=report))

    def _start_afresh(self) -> None:
        self._show(Shown(self._document.project.problem))
        self.solve()

    def _follow_edit(self) -> None:
        if self._solving != self._document.project.problem:
            self.runner.cancel()
        self._show(self.shown)

    def _take_result(self, result: Result) -> None:
        self._show(Shown(self._solving, result.plan, result))

    def _show(self, shown: Shown) -> None:
        self.shown = shown
        self.out_of_date = shown.problem != self._document.project.problem
        self.changed.emit()
