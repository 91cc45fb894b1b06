"""The current plan or a day's schedule, with late trips or on other demand."""

from functools import partial

from PySide6.QtWidgets import QComboBox, QSpinBox

from app.project import load_project
from app.project.edits.line_edits import day_for, with_problem
from app.reports.text.amounts import no_plan_yet
from app.reports.text.results import amount
from app.ui.plan.what_if.page import Page, Question
from app.ui.shell.files import ask_for_project
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, label, set_items
from app.ui.widgets.figures_table import FiguresTable
from app.words import msg, say, sentences, tr, written
from solver import InputError
from solver.model.checks import MAX_SECONDS
from solver.what_if import Risk, stress_test

_RUNS = 200


class StressPage(Page):
    """Which stations run out when trips are late: under the current plan or, if `scheduled`, the day's schedule."""

    def __init__(self, bench: Workbench, *, scheduled: bool = False) -> None:
        if scheduled:
            purpose = tr("Plays this schedule {runs} times, with each trip held up at random.", runs=_RUNS)
        else:
            purpose = tr("Plays the current plan {runs} times, with each trip held up at random.", runs=_RUNS)
        super().__init__(bench, tr("What if trips run late?"), purpose)
        self._scheduled = scheduled
        self._at_risk: list[Risk] = []
        self.delay = QSpinBox(maximum=3600, value=10)
        self.seed = QSpinBox(maximum=9999)
        self.demand = QComboBox()
        self.demand.setMinimumWidth(90)  # On a small screen it gives way to the other controls.
        for control, name in (
            (self.delay, tr("Mean delay")),
            (self.seed, tr("Random draw")),
            (self.demand, tr("Demand")),
        ):
            control.setAccessibleName(name)
        self.table = FiguresTable(tr("Risk of a stock-out"), text_columns={0, 3}, stretch=0)
        self.table.row_chosen.connect(lambda index: bench.select(self._at_risk[index].station))
        self.apply = button(
            tr("Use margin"), self._apply, tr("Set the safety margin that removes the risk from delays.")
        )
        options = self.demand, label(tr("Mean delay (s)")), self.delay, label(tr("Random draw")), self.seed
        self.lay_out(self.table, *options, then=self.apply)
        bench.document.changed.connect(self._list_days)
        self._list_days()
        if scheduled:
            self.demand.hide()
            self.apply.hide()
            bench.schedule_changed.connect(self._drop_if_stale)

    def _list_days(self) -> None:
        names = [day.name for day in self.bench.project.problem.days]
        shuffled = [tr("{day}, shuffled", day=name) for name in names]
        set_items(self.demand, [*names, *shuffled, tr("Another project's day…")])

    def subject(self) -> object:
        """The schedule, or else the problem and the current plan's zones."""
        if self._scheduled:
            return [self.bench.scheduled]
        plan = self.bench.planner.plan
        return self.bench.project.problem, plan and plan.zones

    def _about_the_schedule(self) -> Question:
        scheduled = self.bench.scheduled
        if scheduled is None or not scheduled.is_possible:
            raise InputError("", msg("every zone needs a schedule first"))
        problem, starts = scheduled.problem, [zone.starts for zone in scheduled.days[0].zones]
        test = partial(stress_test, problem, scheduled.plan.zones, problem.days[0], runs=_RUNS, starts=starts)
        return partial(test, mean_delay_s=self.delay.value(), seed=self.seed.value())

    def question(self) -> Question:
        """Plays the chosen day with the chosen delays."""
        if self._scheduled:
            return self._about_the_schedule()
        problem, plan = self.bench.project.problem, self.bench.planner.plan
        if plan is None:
            raise InputError("", no_plan_yet())
        kind, index = divmod(self.demand.currentIndex(), len(problem.days))
        day, delay_s, seed = problem.days[index], self.delay.value(), self.seed.value()
        if kind == 2:
            path = ask_for_project(self, tr("Play the first day of this project"))
            if path is None:
                raise InputError("", msg("no project was chosen"))
            day = day_for(problem, load_project(path).problem)
        return lambda monitor: stress_test(
            problem, plan.zones, day, monitor, mean_delay_s=delay_s, shuffled=kind == 1, runs=_RUNS, seed=seed
        )

    @property
    def _margin_s(self) -> float:
        return min(MAX_SECONDS, max((risk.margin_s for risk in self.answers), default=0))

    def present(self) -> str:
        """Lists the stations that ran out, and returns a sentence about them."""
        problem = self.bench.project.problem
        self._at_risk = sorted((x for x in self.answers if x.share), key=lambda x: (-x.share, -x.margin_s))
        titles = [tr("Station"), tr("Days with a stock-out"), tr("Margin needed (s)"), tr("Cause")]
        rows = [
            [problem.stations[x.station].name, written(x.share, ".1%"), amount(x.margin_s), self._cause(x)]
            for x in self._at_risk
        ]
        self.table.fill(titles, rows)
        self.apply.setEnabled(self._margin_s > problem.margin_s)
        if not rows:
            return tr("No station ran out on any of {runs} days.", runs=_RUNS)
        remark = tr(
            "{short} of {stations} stations ran out, the worst on {share:.0%} of days.",
            short=len(rows),
            stations=len(problem.stations),
            share=self._at_risk[0].share,
        )
        if self._margin_s <= problem.margin_s:
            return remark
        margin = amount(self._margin_s)
        advice = tr("A margin of {seconds} s covers every delay seen, but fills bins higher.", seconds=margin)
        return say(sentences(remark, advice))

    def _cause(self, risk: Risk) -> str:
        causes = {
            tr("late trips"): risk.margin_s > self.bench.project.problem.margin_s,
            tr("bin too small"): risk.bin_too_small,
            tr("cart too small"): risk.cart_too_small,
        }
        return written([cause for cause, applies in causes.items() if applies])

    def _apply(self) -> None:
        self.bench.attempt(tr("change margin"), lambda project: with_problem(project, margin_s=self._margin_s))
