"""The scale of safety: five steps, each with its price, and whether the current plan meets it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QButtonGroup, QGridLayout, QLabel, QRadioButton

from app.project import Project
from app.reports.text.results import money
from app.ui.state.jobs import Runner
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import label, row, tip
from app.ui.widgets.decimal_box import DecimalBox
from app.ui.widgets.lazy_panel import LazyPanel
from app.ui.widgets.spin_words import BLANK, set_words
from app.words import msg, say, tr, written
from solver import Plan, Problem, Zone, risk_applies
from solver.model.monitor import Monitor, StopRule
from solver.what_if import USUAL_RISK, Level, Step, meets, safety_curve, scale

_STEPS = {
    Step.NONE: (msg("No reserve"), msg("Fits the planning days alone.")),
    Step.PEAKS: (msg("Room for peaks"), msg("Copes with their busiest stretch, whenever it comes.")),
    Step.RISK: (msg("A risk of"), msg("Needs changes on at most this share of days in random order.")),
    Step.STAFF: (msg("Same staff on any day"), msg("Any order and mix; a schedule moves or adds trips.")),
    Step.RHYTHM: (msg("Same rhythm on any day"), msg("Any order and mix; no trip changes.")),
}


@dataclass(frozen=True)
class _Question:
    """The line without any reserve, so that the prices outlive a click on a step."""

    problem: Problem
    locks: tuple[Zone, ...]
    zones: tuple[Zone, ...]
    levels: tuple[Level, ...]


@dataclass
class _Answers:
    """Filled in as they come."""

    best: dict[Level, Plan | None]
    met: dict[Level, bool]
    risk_applies: bool | None = None


def _work_out(question: _Question, known: _Answers, stop: StopRule, report: Callable[[_Answers], None]) -> None:
    problem, monitor = question.problem, Monitor(stop)
    if known.risk_applies is None:
        known.risk_applies = risk_applies(problem)
    # The risk takes longest, so it comes last.
    for level in sorted(question.levels, key=lambda level: level.risk is not None):
        if question.zones and level not in known.met and not monitor.should_stop():
            known.met[level] = meets(problem, question.zones, level, monitor)
        if level not in known.best:
            known.best |= {point.level: point.plan for point in safety_curve(problem, monitor, question.locks, [level])}
        if monitor.should_stop():
            return
        report(_copied(known))


def _copied(answers: _Answers) -> _Answers:
    return replace(answers, best=dict(answers.best), met=dict(answers.met))


class SafetyScale(LazyPanel):
    """The one control of the reserve. Prices are worked out only while it is in view."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.document.changed, bench.planner.changed, bench.planner.runner.busy_changed)
        self._bench, self._runner = bench, Runner(self)
        self._runner.progressed.connect(self._take_answers)
        self._question: _Question | None = None
        self._bare: tuple[Problem, Problem] | None = None
        self._answers, self._is_asked = _Answers({}, {}), False
        self.steps = {step: QRadioButton(say(title)) for step, (title, _) in _STEPS.items()}
        self.meanings = {step: label(wrap=True) for step in Step}
        # For each step: workers, cost, extra cost, and whether the current plan meets it.
        self.cells: dict[Step, list[QLabel]] = {step: [label() for _ in range(4)] for step in Step}
        self.risk = DecimalBox(decimals=2, minimum=0.01, maximum=100, value=100 * USUAL_RISK)
        self.risk.setAccessibleName(tr("Risk"))
        self.risk.setKeyboardTracking(False)
        set_words(self.risk, tr("{number}%", number=BLANK))
        self.risk.valueChanged.connect(self._follow_risk)
        self.remark = label(wrap=True)
        group = QButtonGroup(self)
        for step, choice in self.steps.items():
            group.addButton(choice, step)
        group.idClicked.connect(lambda step: self._take_step(Step(step)))
        self._lay_out()

    def _lay_out(self) -> None:
        grid, right = QGridLayout(self), Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        grid.setContentsMargins(4, 8, 4, 0)
        grid.setHorizontalSpacing(12)
        grid.addWidget(label(tr("Step of safety"), bold=True), 0, 0)
        for place, title in enumerate((tr("Workers"), tr("A day"), tr("Extra"), tr("This plan")), 1):
            grid.addWidget(label(title, bold=True), 0, place, right)
        for line, step in enumerate(Step, 1):
            choice = row(self.steps[step], self.risk, None) if step is Step.RISK else row(self.steps[step])
            choice.setSpacing(6)
            grid.addLayout(choice, line, 0)
            self.meanings[step].setIndent(8)
            grid.addWidget(self.meanings[step], line, 5)
            for place, cell in enumerate(self.cells[step], 1):
                grid.addWidget(cell, line, place, right)
            self.cells[step][-1].setToolTip(tip(tr("Whether the current plan meets this step as it is.")))
        grid.addWidget(self.remark, len(Step) + 1, 0, 1, 6)
        grid.setColumnStretch(5, 1)

    @property
    def _levels(self) -> tuple[Level, ...]:
        own = self._bench.project.problem.risk
        return scale(round(self.risk.value() / 100, 4) if own is None else own)

    def refresh(self) -> None:
        """Marks the project's step, and asks for the prices and checks that are not known."""
        project, planner = self._bench.project, self._bench.planner
        problem = project.problem
        if problem.risk is not None:
            with QSignalBlocker(self.risk):
                self.risk.setValue(100 * problem.risk)
        self.steps[Level.of(problem).step].setChecked(True)
        if self._bare is None or self._bare[0] is not problem:
            self._bare = problem, Level(False).applied_to(problem)
        self._turn_to(_Question(self._bare[1], project.locks, planner.plan.zones if planner.plan else (), self._levels))
        if planner.runner.busy:
            self._cancel()
        elif self._question and not self._is_asked:
            self._is_asked = True
            self._runner.start(partial(_work_out, self._question, _copied(self._answers)))
        self._show_answers()

    def _turn_to(self, question: _Question) -> None:
        before = self._question
        if question == before:
            return
        if before is None or (before.problem, before.locks) != (question.problem, question.locks):
            self._answers = _Answers({}, {})
        elif before.zones != question.zones:
            self._answers.met = {}
        self._question = question
        self._cancel()

    def _cancel(self) -> None:
        self._is_asked = False
        self._runner.cancel()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._cancel()

    def _take_answers(self, answers: _Answers) -> None:
        self._answers = answers
        self._show_answers()

    def _show_answers(self) -> None:
        levels, own = self._levels, Level.of(self._bench.project.problem)
        for step, level in zip(Step, levels, strict=True):
            meaning, check = say(_STEPS[step][1]), ""
            if level in self._answers.met:
                check = tr("✓ meets it") if self._answers.met[level] else tr("✕ no")
            if step is Step.RISK and self._answers.risk_applies is False:
                meaning, check = tr("Promises nothing here: your days are not like random ones."), "–"
            self.meanings[step].setText(meaning)
            for cell, text in zip(self.cells[step], [*self._price(level), check], strict=True):
                cell.setText(text)
        self.remark.setText(tr("This project combines the steps in its own way. A click on one replaces that."))
        self.remark.setVisible(own not in levels)

    def _price(self, level: Level) -> list[str]:
        best = self._answers.best
        if level not in best:
            return ["", "…", ""]
        plan, cheapest = best[level], best.get(Level(False))
        if plan is None:
            return ["", tr("no plan"), ""]
        extra = f"+{money(plan.cost - cheapest.cost)}" if cheapest and level != Level(False) else ""
        return [written(plan.workers), money(plan.cost, self._bench.project.currency), extra]

    def _follow_risk(self) -> None:
        if self._bench.project.problem.risk is None:
            self.refresh()
        else:
            self._take_level(scale(round(self.risk.value() / 100, 4))[Step.RISK])

    def _take_step(self, step: Step) -> None:
        self._take_level(self._levels[step])

    def _take_level(self, level: Level) -> None:
        """One undo step, after which the current plan is the one whose price was shown."""
        bench, plan = self._bench, self._answers.best.get(level)
        # A search would come to another plan.
        draft = plan.zones if plan and not bench.planner.can_follow_edits else ()

        def changed(project: Project) -> Project:
            return replace(project, problem=level.applied_to(project.problem), draft=draft)

        if bench.attempt(tr("change reserve"), changed) and bench.planner.can_follow_edits:
            bench.planner.solve_if_stale()
            if plan:
                bench.planner.show_meanwhile(plan)
        self.refresh()
