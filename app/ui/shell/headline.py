"""The figures at the top of the window, and the notice under them when something needs attention."""

from PySide6.QtWidgets import QApplication, QFrame, QSizePolicy, QWidget

from app.project.edits import with_mend
from app.project.numbers import number_text
from app.reports.colours import Colours
from app.reports.text import money, verdict
from app.reports.translation import tr, workers
from app.ui.shell.risk_link import RiskLink
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.controls import button, column, label, row, tip
from solver import Memory, Plan, Status
from solver.model.wording import describe
from solver.replay import faults_on_known_days

_MOST_LINES = 3
_LONGEST_NAME = 24


def against(cost: float, other: float, name: str) -> str:
    if abs(cost - other) < 0.005:
        return tr("costs the same as {0}").format(name)
    gap = (
        f"{abs(cost - other) / other:.1%}"
        if abs(cost - other) >= other / 1000 > 0
        else tr("{0} a day").format(money(abs(cost - other)))
    )
    return (tr("{0} below {1}") if cost < other else tr("{0} above {1}")).format(gap, name)


class Headline(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._standing = Memory()
        self.figures = label(bold=True)
        font = self.figures.font()
        font.setPointSizeF(font.pointSizeF() * 1.3)
        self.figures.setFont(font)
        self.figures.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.risk = RiskLink(bench)
        layout = column(self.figures, row(self.risk, None), margin=2)
        layout.setSpacing(0)
        self.setLayout(layout)
        bench.planner.risk.changed.connect(self._refresh)
        bench.planner.changed.connect(self._refresh)
        bench.planner.runner.busy_changed.connect(self._follow_runner)

    def _follow_runner(self) -> None:
        if self._bench.planner.shown.plan is None:
            self._refresh()

    def _refresh(self) -> None:
        planner = self._bench.planner
        plan, result = planner.shown.plan, planner.shown.result
        split = ""
        if plan:
            parts = [workers(plan.workers), tr("{0} a day").format(money(plan.cost))]
            busiest = tr("busiest {0:.0%}, mean {1:.0%}").format(plan.peak_utilisation, plan.mean_workload)
            if planner.out_of_date:
                parts = [tr("Out of date"), *parts, busiest]
            else:
                parts += [self._standing_of(plan), busiest, *self._against_standing_plan(plan)]
            split = tr("Wages {0} + delivery {1} a day").format(money(plan.fixed_cost), money(plan.delivery_cost))
        elif result and not planner.out_of_date:
            parts = [tr("No plan exists") if result.status is Status.INFEASIBLE else tr("No plan found")]
        else:
            parts = [tr("Solving…") if planner.runner.busy else tr("Not solved yet: press Solve (F5)")]
        self.figures.setText("   |   ".join(parts))
        self.figures.setToolTip(split)

    def _standing_of(self, plan: Plan) -> str:
        planner = self._bench.planner
        result = planner.result
        if planner.shown.faults:
            return tr("✕ does not work")
        if not plan.feasible or planner.risk.is_over_the_setting:
            return tr("⚠ works, but not within the reserve")
        if not planner.shown.by_hand:
            optimum = planner.shown.optimum
            if result and optimum is not None:
                return against(plan.cost, optimum, tr("the best"))
            return tr(verdict(result)) if result else tr("searching…")
        if result and result.cost is not None and planner.shown.problem == self._bench.project.problem:
            return against(plan.cost, result.cost, tr("the best") if result.status is Status.OPTIMAL else result.method)
        return tr("changed by hand")

    def _against_standing_plan(self, plan: Plan) -> list[str]:
        for saved in self._bench.project.plans[:1] if not self._bench.planner.shown.faults else ():
            name = "“" + (saved.name if len(saved.name) <= _LONGEST_NAME else saved.name[:_LONGEST_NAME] + "…") + "”"
            standing = self._standing.replay(self._bench.planner.shown.problem, saved.zones)
            if faults_on_known_days(self._bench.planner.shown.problem, standing):
                return [tr("{0} fails").format(name)]
            gap = against(plan.cost, standing.cost, name)
            return [tr("{0}, which lacks the reserve").format(gap) if plan.feasible and not standing.feasible else gap]
        return []


class Notice(QFrame):
    """Why there is no plan, or what is wrong with one that was changed by hand, and the way out."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.text = label(wrap=True)
        self.mend = button(tr("Apply this"), self._apply_mend, tr("Make the change. Ctrl+Z takes it back."))
        self.unlock = button(tr("Unlock all"), ZoneCommands(bench).unlock_all)
        self.back = button(tr("Solve again"), bench.planner.solve, tr("Find the best plan. Locked zones stay."))
        self.setObjectName("notice")
        layout = row(self.text, self.mend, self.unlock, self.back)
        layout.setStretch(0, 1)
        self.setLayout(column(layout, margin=4))
        self.hide()
        bench.planner.risk.changed.connect(self._refresh)
        bench.planner.changed.connect(self._refresh)

    def _apply_mend(self) -> None:
        if (result := self._bench.planner.result) and (mend := result.mend):
            self._bench.attempt(tr("apply mend"), lambda project: with_mend(project, mend))
            self._bench.planner.solve()

    def _refresh(self) -> None:
        planner = self._bench.planner
        shown, result = planner.shown, planner.shown.result
        lines = list(result.reasons) if result and not planner.out_of_date else []
        self.mend.setVisible(bool(lines and result and result.mend))
        self.unlock.setVisible(bool(lines and self._bench.project.locks))
        self.back.setVisible(shown.by_hand)
        if shown.by_hand and shown.plan:
            numbers = {zone: number for number, zone in enumerate(shown.plan.zones, 1)}
            broken = shown.faults or shown.plan.violations
            lines = [tr("Zone {0}: {1}.").format(numbers[x.zone], describe(shown.problem, x)) for x in broken[:20]]
            if planner.risk.is_over_the_setting and not shown.faults:
                allowed = number_text(100 * (shown.problem.risk or 0))
                lines.insert(0, tr("Its risk is not proven to be within the {0}% allowed.").format(allowed))
            if lines and not shown.faults:
                lines[0] = tr("This plan works on the known days, but not within the reserve. {0}").format(lines[0])
        colours = Colours.of(QApplication.palette())
        edge = colours.alarm if lines else colours.faint(0.4)
        if shown.by_hand and not lines:
            lines = [tr("This plan was changed or chosen by hand, and it works. Lock the zones that you want to keep.")]
        self.setToolTip(tip("\n".join(lines)))
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES - 1 :] = [tr("There is more: point here to read it.")]
        self.text.setText("\n".join(lines))
        style = f"#notice {{ background: {colours.wash(edge, 0.1).name()}; border: 1px solid {edge.name()} }}"
        if lines and style != self.styleSheet():
            self.setStyleSheet(style)
        self.setVisible(bool(lines))
