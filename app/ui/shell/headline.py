"""The figures at the top of the window: staff, cost, how sure the plan is, and how it stands up to other days."""

from math import ceil

from PySide6.QtWidgets import QWidget

from app.project.model import assumptions
from app.reports.text.amounts import workers
from app.reports.text.results import money, yearly
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import row
from app.ui.widgets.figure_card import FigureCard
from app.ui.widgets.focus import mark_as_stop
from app.ui.widgets.theme import Mood
from app.words import tr
from solver import Plan, Status
from solver.model.wording import counted

_LONGEST_NAME = 24


def against(cost: float, other: float, name: str, currency: str = "") -> str:
    if abs(cost - other) < 0.005:
        return tr("costs the same as {0}").format(name)
    gap = (
        f"{abs(cost - other) / other:.1%}"
        if abs(cost - other) >= other / 1000 > 0
        else tr("{0} a day").format(money(abs(cost - other), currency))
    )
    return (tr("{0} below {1}") if cost < other else tr("{0} above {1}")).format(gap, name)


def _within(cost: float, bound: float) -> str:
    """Rounded up, since it is a promise."""
    return tr("at most {0:.2f}% above the best").format(ceil(max(0, cost / bound - 1) * 10_000) / 100)


class Headline(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._planner = bench, bench.planner
        self.workers, self.cost = FigureCard("users"), FigureCard("coins")
        self.verdict, self.risk = FigureCard(), FigureCard()
        self.cards = self.workers, self.cost, self.verdict, self.risk
        self.setLayout(layout := row(*self.cards))
        layout.setContentsMargins(0, 0, 0, 0)
        for index, share in enumerate((21, 23, 27, 31)):
            layout.setStretch(index, share)
        mark_as_stop(self.workers)
        self.risk.clicked.connect(self._planner.risk.details_wanted)
        self._planner.changed.connect(self._refresh)
        self._planner.bound_changed.connect(self._refresh)
        bench.standing.changed.connect(self._follow_standing)
        self._planner.risk.changed.connect(self._refresh)
        self._planner.runner.busy_changed.connect(self._follow_runner)

    def _follow_standing(self) -> None:
        if not self._planner.out_of_date:
            self._refresh()

    def _follow_runner(self) -> None:
        if self._planner.shown.plan is None:
            self._refresh()

    def _refresh(self) -> None:
        project, plan = self._bench.project, self._planner.shown.plan
        if plan:
            load = tr("busiest {0:.0%}, mean {1:.0%}").format(plan.peak_utilisation, plan.mean_workload)
            self.workers.present(workers(plan.workers), load, hint=tr("Click for each zone's figures."))
            wages, delivery, cost = (
                money(x, project.currency) for x in (plan.fixed_cost, plan.delivery_cost, plan.cost)
            )
            split = tr("Wages {0} + delivery {1} a day. Click to compare with today.").format(wages, delivery)
            if assumed := assumptions.remaining(project):
                cost = f"≈ {cost}"
                split += "\n" + tr("Still as the import assumed: {0}.").format(", ".join(assumed))
            self.cost.present(
                tr("{0} a day").format(cost), tr("{0} a year").format(yearly(plan.cost, project)), hint=split
            )
        else:
            self.workers.present("–", tr("workers"))
            self.cost.present("–", tr("cost a day"))
        self.verdict.present(*(self._verdict_on(plan) if plan else self._without_a_plan()))
        hint = tr(
            "This is for days with the same mix of vehicles as the known days, in any order. Another mix is not"
            " covered. Click to see where the risk comes from, and what safety costs."
        )
        self.risk.present(*self._risk(), hint=hint)

    def _without_a_plan(self) -> tuple[str, str, Mood]:
        planner, result = self._planner, self._planner.shown.result
        if result and not planner.out_of_date:
            title = tr("No plan exists") if result.status is Status.INFEASIBLE else tr("No plan found")
            return title, tr("click to see why"), Mood.BAD
        if planner.runner.busy:
            return tr("Solving…"), "", Mood.WAITING
        return tr("Not solved yet"), tr("press Solve (F5)"), Mood.WAITING

    def _verdict_on(self, plan: Plan) -> tuple[str, str, Mood]:
        planner, shown, result = self._planner, self._planner.shown, self._planner.result
        if planner.out_of_date:
            return tr("Out of date"), tr("the inputs have changed"), Mood.WAITING
        if shown.faults:
            return tr("Does not work"), tr("it breaks a rule on a known day"), Mood.BAD
        if not plan.feasible or planner.risk.is_over_the_setting:
            return tr("Lacks the reserve"), tr("works, but not within the reserve"), Mood.WARNING
        standing = self._bench.standing.replayed
        if standing and not standing.works and result and not shown.by_hand:
            sure = tr("is proven best") if result.status is Status.OPTIMAL else tr("works")
            return tr("{0} fails").format(self._standing_name), tr("this new plan {0}").format(sure), Mood.WARNING
        today, currency = self._against_standing_plan(plan), self._bench.project.currency
        if shown.by_hand:
            gap = ""
            if result and result.cost is not None and shown.problem == self._bench.project.problem:
                best = tr("the best") if result.status is Status.OPTIMAL else result.method
                gap = against(plan.cost, result.cost, best, currency)
            return tr("Changed by hand"), "; ".join(filter(None, (gap, today))) or tr("it works"), Mood.PLAIN
        if result is None:
            if shown.bound:
                return tr("Proving…"), _within(plan.cost, shown.bound), Mood.WAITING
            return tr("Searching…"), tr("the best plan so far"), Mood.WAITING
        if result.status is Status.OPTIMAL and shown.optimum is None:
            around = tr("around {0}").format(counted(result.locked, "locked zone")) if result.locked else ""
            return tr("Proven best"), "; ".join(filter(None, (around, today))) or tr("no plan costs less"), Mood.GOOD
        if shown.optimum is not None:
            gap = against(plan.cost, shown.optimum, tr("the best"), currency)
            return tr("Found by {0}").format(result.method), "; ".join(filter(None, (gap, today))), Mood.PLAIN
        gap = _within(plan.cost, shown.bound) if shown.bound else ""
        return (
            tr("Not proven best"),
            "; ".join(filter(None, (gap, today))) or tr("a better one may exist"),
            Mood.WARNING,
        )

    @property
    def _standing_name(self) -> str:
        name = self._bench.project.plans[0].name
        return "“" + (name if len(name) <= _LONGEST_NAME else name[:_LONGEST_NAME] + "…") + "”"

    def _against_standing_plan(self, plan: Plan) -> str:
        project, standing = self._bench.project, self._bench.standing.replayed
        if project.plans and project.plans[0].zones == plan.zones:
            return tr("the standing plan, {0}").format(self._standing_name)
        if standing is None:
            return ""
        if not standing.works:
            return tr("{0} fails").format(self._standing_name)
        gap = against(plan.cost, standing.plan.cost, self._standing_name, project.currency)
        return gap if standing.plan.feasible else tr("{0}, which lacks the reserve").format(gap)

    def _risk(self) -> tuple[str, str, Mood]:
        planner, risk = self._planner, self._planner.risk
        if risk.subject is None or planner.out_of_date:
            return tr("Other days"), tr("not known without a plan"), Mood.WAITING
        if planner.shown.faults:
            return tr("Fails on the known days"), risk.words, Mood.BAD
        if risk.proven is None:
            return tr("Other days"), risk.words, Mood.WAITING
        if risk.is_low and not risk.is_over_the_setting:
            is_one = len(planner.shown.problem.days) == 1
            return tr("Holds with this day's mix") if is_one else tr("Holds with this mix"), risk.words, Mood.GOOD
        return tr("At risk on other days"), risk.words, Mood.WARNING
