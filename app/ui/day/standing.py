"""Which plan is standing, and whether the current plan is another."""

from PySide6.QtWidgets import QWidget

from app.reports.text.amounts import workers
from app.reports.text.results import money
from app.reports.text.shifts import staffing
from app.ui.shell.make_standing import make_standing
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, label, row
from app.words import tr, written
from solver import Plan


class StandingPlan(QWidget):
    """A line that names the standing plan, and offers the current plan in its place."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.words = label(wrap=True)
        hint = tr("The present standing plan stays among the saved plans.")
        self.adopt = button(tr("Make that one standing"), self.take_current_plan, hint, icon="calendar-check")
        self.setLayout(layout := row(self.words, self.adopt))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setStretchFactor(self.words, 1)
        bench.standing.changed.connect(self.present)

    def present(self) -> None:
        """Follows the project and the current plan."""
        standing, current = self._bench.project.standing_plan, self._bench.planner.plan
        self.setVisible(standing is not None)
        if standing is None:
            return
        other = current if current and current.zones != standing.zones else None
        replayed = self._bench.standing.replayed
        figures = self._figures(replayed.plan) if other and replayed else workers(sum(x.team for x in standing.zones))
        said = [tr("Standing plan: {name}, {figures}.", name=standing.name, figures=figures)]
        if other and other.feasible:
            said.append(tr("⚠ The current plan under Plan is another: {figures}.", figures=self._figures(other)))
        elif other:
            figures = self._figures(other)
            said.append(tr("The current plan under Plan is another, which breaks a limit: {figures}.", figures=figures))
        self.words.setText(written(said, "sentences"))
        self.adopt.setVisible(bool(other and other.feasible))

    def _figures(self, plan: Plan) -> str:
        cost = money(plan.cost, self._bench.project.currency)
        return tr(
            "{workers}, cost {cost} a day", workers=staffing(self._bench.project.problem, plan.workers), cost=cost
        )

    def take_current_plan(self) -> None:
        """Makes the current plan the standing plan."""
        plan = self._bench.planner.plan
        if plan:
            make_standing(self._bench, plan.zones)
