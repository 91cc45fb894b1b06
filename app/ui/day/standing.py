"""Which plan is standing, and whether the plan on show is another."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.project.daily import routine
from app.project.edits import line_edits
from app.reports.text.amounts import workers
from app.reports.text.results import money
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, label, row
from app.words import tr
from solver import Plan


class StandingPlan(QWidget):
    replaced = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.words = label(wrap=True)
        hint = tr("The present standing plan stays among the saved plans.")
        self.adopt = button(tr("Make that one standing"), self.take_shown_plan, hint, icon="calendar-check")
        self.setLayout(layout := row(self.words, self.adopt))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setStretchFactor(self.words, 1)
        bench.standing.changed.connect(self.present)

    def present(self) -> None:
        project, shown = self._bench.project, self._bench.planner.plan
        self.setVisible(bool(project.plans))
        if not project.plans:
            return
        standing = project.plans[0]
        other = shown if shown and shown.zones != standing.zones else None
        replayed = self._bench.standing.replayed
        staff = workers(sum(zone.team for zone in standing.zones))
        said = tr("Standing plan: {0}, {1}.").format(
            standing.name, self._figures(replayed.plan) if other and replayed else staff
        )
        if other:
            words = (
                tr("⚠ The plan on show under Plan is another: {0}.")
                if other.feasible
                else tr("The plan on show under Plan is another, which breaks a rule: {0}.")
            )
            said += " " + words.format(self._figures(other))
        self.words.setText(said)
        self.adopt.setVisible(bool(other and other.feasible))

    def _figures(self, plan: Plan) -> str:
        return tr("{0}, cost {1} a day").format(workers(plan.workers), money(plan.cost, self._bench.project.currency))

    def take_shown_plan(self) -> None:
        """One that is already saved keeps its name."""
        bench, saved = self._bench, self._bench.project.plans
        if (plan := bench.planner.plan) is None:
            return
        new_name = line_edits.unused_name(tr("Plan"), {x.name for x in saved})
        name = next((x.name for x in saved if x.zones == plan.zones), new_name)
        if bench.attempt(tr("set standing plan"), lambda x: routine.with_new_standing_plan(x, name, plan.zones)):
            self.replaced.emit()
            if saved:
                words = tr("{0} is now the standing plan, and {1} stays saved. Print the cards again.")
                bench.announced.emit(words.format(name, saved[0].name))
