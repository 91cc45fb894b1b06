"""The figures at the top of the window: staff, cost, how sure the plan is, and how it stands up to other days."""

from math import ceil

from PySide6.QtWidgets import QWidget

from app.project.model import assumptions
from app.reports.text.assurance import cautions
from app.reports.text.boxes import boxes_can_run_out
from app.reports.text.results import money, no_plan_title, yearly
from app.reports.text.shifts import staffing
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import row
from app.ui.widgets.figure_card import FigureCard
from app.ui.widgets.focus import mark_as_stop
from app.ui.widgets.theme import Mood
from app.words import tr, tr_n, written
from solver import Plan, Status

_LONGEST_NAME = 24


def _against(cost: float, other: float, name: str, currency: str) -> str:
    difference = abs(cost - other)
    if difference < 0.005:
        return tr("costs the same as {plan}", plan=name)
    if difference >= other / 1000 > 0:
        gap = written(difference / other, ".1%")
    else:
        gap = tr("{cost} a day", cost=money(difference, currency))
    if cost < other:
        return tr("{gap} below {plan}", gap=gap, plan=name)
    return tr("{gap} above {plan}", gap=gap, plan=name)


def _within(cost: float, bound: float) -> str:
    """Rounded up, since it is a promise."""
    return tr("at most {percent:.2f}% above the best", percent=ceil(max(0, cost / bound - 1) * 10_000) / 100)


def _listed(*remarks: str) -> str:
    return "; ".join(filter(None, remarks))


def _quoted(name: str) -> str:
    return tr("“{name}”", name=name if len(name) <= _LONGEST_NAME else name[:_LONGEST_NAME] + "…")


class Headline(QWidget):
    """Four cards on the current plan. Each leads to its details."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._planner = bench, bench.planner
        self.workers, self.cost = FigureCard("users"), FigureCard("coins")
        self.verdict, self.assurance = FigureCard(), FigureCard()
        self.cards = self.workers, self.cost, self.verdict, self.assurance
        layout = row(*self.cards)
        self.setLayout(layout)
        layout.setContentsMargins(0, 0, 0, 0)
        for index, share in enumerate((21, 23, 27, 31)):
            layout.setStretch(index, share)
        mark_as_stop(self.workers)
        self.assurance.clicked.connect(self._planner.assurance.details_wanted)
        self._planner.changed.connect(self._refresh)
        self._planner.bound_changed.connect(self._refresh)
        bench.standing.changed.connect(self._follow_standing)
        bench.baseline.changed.connect(self._follow_standing)
        self._planner.assurance.changed.connect(self._refresh)
        self._planner.runner.busy_changed.connect(self._follow_runner)

    def _follow_standing(self) -> None:
        if not self._planner.out_of_date:
            self._refresh()

    def _follow_runner(self) -> None:
        if self._planner.shown.plan is None:
            self._refresh()

    def _refresh(self) -> None:
        plan = self._planner.shown.plan
        if plan:
            self._show_figures(plan)
        else:
            self.workers.present("–", tr("workers"))
            self.cost.present("–", tr("cost a day"))
        title, caption, mood = self._verdict_on(plan) if plan else self._without_a_plan()
        project = self._bench.project
        if mood is Mood.GOOD and (boxes_can_run_out(project.problem) or cautions(project)):
            mood = Mood.PLAIN  # The next card says why.
        self.verdict.present(title, caption, mood)
        self._show_assurance()

    def _show_figures(self, plan: Plan) -> None:
        project = self._bench.project
        load = tr("busiest {peak:.0%}, mean {mean:.0%}", peak=plan.peak_utilisation, mean=plan.mean_workload)
        self.workers.present(staffing(project.problem, plan.workers), load, hint=tr("Click for each zone's figures."))
        wages, delivery, cost = (money(x, project.currency) for x in (plan.fixed_cost, plan.delivery_cost, plan.cost))
        hint = tr(
            "Wages {wages} + delivery {delivery} a day. Click to compare with today.", wages=wages, delivery=delivery
        )
        assumed = assumptions.remaining(project)
        if assumed:
            cost = f"≈ {cost}"
            hint += "\n" + tr("Still assumed: {values}.", values=assumed)
        self.cost.present(
            tr("{cost} a day", cost=cost), tr("{cost} a year", cost=yearly(plan.cost, project)), hint=hint
        )

    def _show_assurance(self) -> None:
        planner, said = self._planner, self._planner.assurance.statement
        details = tr("Click for the details, and for what each step of safety costs.")
        if planner.plan is None:
            self.assurance.present(tr("Other days"), tr("not known without a plan"), Mood.WAITING, details)
        elif said:
            hint = "\n".join([said.explanation, *cautions(self._bench.project), details])
            self.assurance.present(said.title, said.caption, Mood[said.tone.name], hint)
        elif planner.assurance.was_stopped:
            self.assurance.present(tr("Other days"), tr("not worked out"), Mood.WAITING, details)
        else:
            self.assurance.present(tr("Other days"), tr("being worked out…"), Mood.WAITING, details)

    def _without_a_plan(self) -> tuple[str, str, Mood]:
        planner, result = self._planner, self._planner.shown.result
        if result and not planner.out_of_date:
            return no_plan_title(result), tr("click to see why"), Mood.BAD
        if planner.runner.busy:
            return tr("Solving…"), "", Mood.WAITING
        return tr("Not solved yet"), tr("press Solve (F5)"), Mood.WAITING

    def _verdict_on(self, plan: Plan) -> tuple[str, str, Mood]:
        planner, shown, result = self._planner, self._planner.shown, self._planner.result
        if planner.out_of_date:
            return tr("Out of date"), tr("the inputs have changed"), Mood.WAITING
        if shown.faults:
            return tr("Does not work"), tr("it breaks a limit on a planning day"), Mood.BAD
        if not plan.feasible or planner.assurance.is_over_the_risk:
            return tr("Lacks the reserve"), tr("works, but not within the reserve"), Mood.WARNING
        if result and not result.has_demand:
            return tr("No demand"), tr("enter or import it under Data"), Mood.WARNING
        standing = self._bench.standing.replayed
        if standing and not standing.works and result and not shown.by_hand:
            sure = tr("this new plan is proven best") if result.status is Status.OPTIMAL else tr("this new plan works")
            return tr("{plan} fails", plan=self._standing_name), sure, Mood.WARNING
        today, currency = self._against_today(plan), self._bench.project.currency
        if shown.by_hand:
            gap = ""
            if result and result.cost is not None and shown.problem == self._bench.project.problem:
                best = tr("the best") if result.status is Status.OPTIMAL else result.method
                gap = _against(plan.cost, result.cost, best, currency)
            return tr("Changed by hand"), _listed(gap, today) or tr("it works"), Mood.PLAIN
        if result is None:
            if shown.bound:
                return tr("Proving…"), _within(plan.cost, shown.bound), Mood.WAITING
            return tr("Searching…"), tr("the best plan so far"), Mood.WAITING
        if result.status is Status.OPTIMAL and shown.optimum is None:
            around = ""
            if result.locked:
                around = tr_n("around {count} locked zone", "around {count} locked zones", result.locked)
            return tr("Proven best"), _listed(around, today) or tr("no plan costs less"), Mood.GOOD
        if shown.optimum is not None:
            gap = _against(plan.cost, shown.optimum, tr("the best"), currency)
            return tr("Found by {method}", method=result.method), _listed(gap, today), Mood.PLAIN
        gap = _within(plan.cost, shown.bound) if shown.bound else ""
        return tr("Not proven best"), _listed(gap, today) or tr("a better one may exist"), Mood.WARNING

    @property
    def _standing_name(self) -> str:
        standing = self._bench.project.standing_plan
        return _quoted(standing.name if standing else "")

    def _against_today(self, plan: Plan) -> str:
        """Today is the frozen baseline if there is one, as in Compare, and else the standing plan."""
        project, frozen, standing = self._bench.project, self._bench.baseline.replayed, self._bench.standing.replayed
        if project.baseline:
            return (
                _against(plan.cost, frozen.plan.cost, tr("the baseline"), project.currency)
                if frozen and frozen.works
                else ""
            )
        if project.standing_plan and project.standing_plan.zones == plan.zones:
            return tr("the standing plan, {plan}", plan=self._standing_name)
        if standing is None:
            return ""
        if not standing.works:
            return tr("{plan} fails", plan=self._standing_name)
        gap = _against(plan.cost, standing.plan.cost, self._standing_name, project.currency)
        return gap if standing.plan.feasible else tr("{comparison}, which lacks the reserve", comparison=gap)
