"""Levels of reserve in plain words, and the box that chooses one."""

from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QWidget

from app.project import Project
from app.project.model.numbers import number_text
from app.reports.text.risk_text import days_in
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import label, row, set_items
from app.words import tr
from solver import Problem, Zone
from solver.what_if import LEVELS, Level


def level_of(problem: Problem) -> Level:
    return Level(problem.any_start, problem.risk)


def level_title(level: Level) -> str:
    if level.risk is None:
        return tr("Room for peaks") if level.any_start else tr("No reserve")
    words = tr("Room for peaks, risk {0}%") if level.any_start else tr("Risk {0}%")
    return words.format(number_text(level.risk * 100))


def _meaning(level: Level) -> str:
    if level.risk is not None:
        return tr("With the vehicles in random order, the plan may need changes on at most {0}.").format(
            days_in(level.risk, tr)
        )
    if level.any_start:
        return tr("Carts, bins and trips cope with the busiest stretch of the known days, whenever it comes.")
    return tr("The plan is fitted to the known days alone. Another order may break it.")


def take_level(bench: Workbench, level: Level, draft: tuple[Zone, ...] = ()) -> None:
    """One undo step. Without a `draft`, the solver's plan for that level follows."""

    def changed(project: Project) -> Project:
        return replace(project, problem=level.applied_to(project.problem), draft=draft)

    if bench.attempt(tr("change reserve"), changed) and bench.planner.can_follow_edits and not draft:
        bench.planner.solve_if_stale()


class LevelChooser(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._levels: list[Level] = []
        self.box, self.meaning = QComboBox(), label(wrap=True)
        self.box.setAccessibleName(tr("Reserve"))
        self.box.activated.connect(lambda index: take_level(bench, self._levels[index]))
        layout = row(label(tr("Reserve:")), self.box, self.meaning)
        layout.setStretch(2, 1)
        layout.setContentsMargins(4, 4, 4, 0)
        self.setLayout(layout)
        bench.document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        level = level_of(self._bench.project.problem)
        self._levels = list(dict.fromkeys([*LEVELS, level]))
        set_items(self.box, [level_title(each) for each in self._levels], self._levels.index(level))
        self.meaning.setText(_meaning(level))
