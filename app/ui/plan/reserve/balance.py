"""The same head count, with the work spread more evenly."""

from app.reports.text.amounts import no_plan_yet
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.controls import button
from app.ui.widgets.decimal_box import DecimalBox
from app.ui.widgets.figures_table import FiguresTable
from app.ui.widgets.spin_words import BLANK, set_words
from app.words import msg, tr, written
from solver import InputError, Plan
from solver.what_if import balanced


def _by_worker(plan: Plan) -> list[list[str]]:
    return [
        [f"{x.zone.first + 1}–{x.zone.last + 1}", written(x.utilisation, ".0%"), written(x.workload, ".0%")]
        for x in plan.figures
        for _ in range(x.zone.team)
    ]


class BalancePage(Page):
    """Looks for a plan with more even work. Its answers are the plan before and the plan after."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(
            bench,
            tr("Can the work be shared more evenly?"),
            tr("Finds the plan with the same head count whose busiest worker is least busy."),
        )
        self._before: Plan | None = None
        self.extra = DecimalBox(decimals=1, maximum=100, value=2)
        set_words(self.extra, tr("up to {number}% dearer", number=BLANK))
        self.extra.setAccessibleName(tr("Extra cost"))
        self.table = FiguresTable(tr("Each worker before and after"), text_columns=())
        self.take = button(tr("Take this plan"), self._take_plan, tr("Show it. Ctrl+Z takes it back."))
        self.lay_out(self.table, self.extra, then=self.take, status_beside=True)

    def subject(self) -> object:
        """Taking the balanced plan keeps the comparison in view."""
        project, plan = self.bench.project, self.bench.planner.shown.plan
        if plan and any(plan.zones == each.zones for each in self.answers):
            plan = self._before
        return project.problem, project.locks, plan and plan.zones

    def question(self) -> Question:
        """The search for a more even plan, starting from the current one."""
        project, plan, extra = self.bench.project, self.bench.planner.plan, self.extra.value() / 100
        if plan is None:
            raise InputError("", no_plan_yet())
        if not plan.feasible or self.bench.planner.assurance.is_over_the_risk:
            raise InputError("", msg("balancing starts from a plan that works within the reserve; press Solve first"))
        self._before, self.answers = plan, []
        self.present()
        return lambda monitor: [plan, balanced(project.problem, plan, extra, monitor, project.locks)]

    def present(self) -> str:
        """Lists each worker before and after, and returns what was gained and its price."""
        titles = [tr("Worker"), tr("Before:\nstations"), tr("Busy\n(peak)"), tr("Busy\n(mean)")]
        titles += [tr("After:\nstations"), *titles[2:]]
        pairs = zip(*map(_by_worker, self.answers), strict=True)
        self.table.fill(titles, [[str(number), *old, *new] for number, (old, new) in enumerate(pairs, 1)])
        is_better = bool(self.answers) and self.answers[0].zones != self.answers[1].zones
        self.take.setEnabled(is_better)
        if not is_better:
            return tr("No plan within that cost was found to ease the busiest worker.")
        before, after = self.answers
        rise = after.cost - before.cost
        values = {"before": before.peak_utilisation, "after": after.peak_utilisation, "price": self.money(abs(rise))}
        if rise >= 0:
            return tr(
                "The busiest worker goes from {before:.0%} to {after:.0%} at the peak, for {price} a day more.",
                **values,
            )
        return tr(
            "The busiest worker goes from {before:.0%} to {after:.0%} at the peak, for {price} a day less.", **values
        )

    def _take_plan(self) -> None:
        ZoneCommands(self.bench).show(self.answers[1].zones)
