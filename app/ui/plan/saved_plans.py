"""Named plans, and two of them side by side."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QInputDialog, QStackedWidget, QWidget

from app.project import Project
from app.project.edits import plans
from app.project.edits.line_edits import unused_name
from app.project.model.project import SavedPlan
from app.reports.handout.comparison import assumed_words
from app.reports.text.amounts import no_plan_yet
from app.reports.text.results import amount, money, yearly
from app.reports.text.risk_text import risk_scope
from app.ui.plan.invitations import edit_staffing, staffing_button
from app.ui.plan.scrolling import scrolling
from app.ui.state.shown_risk import ShownRisk
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.controls import button, column, enlarged, label, row, sentence, set_items
from app.ui.widgets.figures_table import FiguresTable
from app.ui.widgets.invitation import Invitation
from app.ui.widgets.lazy_panel import LazyPanel
from app.words import tr
from solver import Plan, Problem, replay
from solver.explain.plan_differences import changing_hands
from solver.model.wording import describe
from solver.replay import faults_on_known_days


def _works(problem: Problem, plan: Plan) -> str:
    if plan.feasible:
        return tr("yes")
    return tr("✕ no") if faults_on_known_days(problem, plan) else tr("⚠ no reserve")


def _fault(problem: Problem, name: str, plan: Plan) -> str:
    if faults := faults_on_known_days(problem, plan):
        return tr("{0} fails: {1}.").format(name, describe(problem, faults[0]))
    words = tr("{0} works on the known days, but not within the reserve: {1}.")
    return words.format(name, describe(problem, plan.violations[0]))


def _saving(project: Project, one: Plan, other: Plan) -> str:
    saving = round(one.cost - other.cost, 2)
    if not saving:
        return tr("A and B cost the same")
    words = tr("B saves {0} a year") if saving > 0 else tr("B costs {0} a year more")
    if faults_on_known_days(project.problem, other):
        words += tr(", but does not work")
    elif faults_on_known_days(project.problem, one):
        words += tr(", and works where A does not")
    return words.format(yearly(abs(one.cost - other.cost), project))


def _side_by_side(project: Project, one: Plan, other: Plan) -> list[list[str]]:
    problem, cash = project.problem, partial(money, currency=project.currency)
    figures: list[tuple[str, Callable[[Plan], float], Callable[[float], str]]] = [
        (tr("Workers"), lambda plan: plan.workers, amount),
        (tr("Cost a day"), lambda plan: plan.cost, cash),
        (tr("  of that, wages"), lambda plan: plan.fixed_cost, cash),
        (
            tr("Cost a year ({0:,} days)").format(project.days_a_year),
            lambda plan: plan.cost,
            partial(yearly, project=project),
        ),
        (tr("Trips a day"), lambda plan: sum(each.trips for each in plan.figures), amount),
        (tr("Busiest (%)"), lambda plan: 100 * plan.peak_utilisation, amount),
        (tr("Mean workload (%)"), lambda plan: 100 * plan.mean_workload, amount),
    ]
    rows = [[tr("Works"), *(_works(problem, plan) for plan in (one, other)), ""]]
    for title, value, text in figures:
        rise = value(other) - value(one)
        change = "" if text(abs(rise)) == text(0) else ("+" if rise > 0 else "−") + text(abs(rise))
        rows.append([title, text(value(one)), text(value(other)), change])
    return rows


class PlansPanel(LazyPanel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.planner.changed)
        self._bench = bench
        self._moved: list[int] = []
        self.saved, self.other = QComboBox(), QComboBox()
        for box, name in ((self.saved, tr("Plan A")), (self.other, tr("Plan B"))):
            box.setAccessibleName(name)
            box.activated.connect(self.refresh)
        self.other.setMinimumContentsLength(24)
        self.keep = button(tr("Keep this plan…"), self.keep_plan, tr("Save the plan on show in the project, by name."))
        self.show_button = button(tr("Show A"), lambda: ZoneCommands(bench).show(self._chosen.zones))
        self.edit = button(tr("Edit A…"), lambda: edit_staffing(bench, self, self._chosen))
        self.staffing = staffing_button(bench, self)
        self.rename = button(tr("Rename A…"), self._rename)
        self.delete = button(tr("Delete A"), lambda: self._change(tr("delete plan"), plans.without_plan))
        standing = tr("The standing plan is the one that the floor runs. The headline and imports compare with it.")
        self.make_standing = button(tr("Make A standing"), lambda: self._make_standing(self._chosen), standing)
        self.make_b_standing = button(tr("Make B standing"), lambda: self._make_standing(self._plan_b), standing)
        self.figures = FiguresTable(tr("Two plans side by side"), stretch=0)
        self.handovers = FiguresTable(tr("Stations that change hands"), text_columns={0, 1, 2}, stretch=0)
        self.handovers.spare_columns = 2, 1
        self.handovers.row_chosen.connect(lambda index: bench.select(self._moved[index]))
        self.assumed, self.remark, self.risk_words = label(wrap=True), label(wrap=True), label(wrap=True)
        self._risks = {name: ShownRisk(bench.planner.runner, self) for name in (tr("A"), tr("B"))}
        for risk in self._risks.values():
            risk.changed.connect(self._show_risks)
        self.saving = label(bold=True, wrap=True)
        enlarged(self.saving, 1.2)
        self.keep_first = button(tr("Keep this plan…"), self.keep_plan)
        self.invitation = Invitation(
            tr("What would a new plan save?"),
            tr("Enter the zones that the floor runs today, or keep the plan on show, and compare others with it."),
            staffing_button(bench, self, primary=True),
            self.keep_first,
        )
        self.solve = button(tr("Solve"), bench.planner.solve, primary=True)
        self._lay_out()

    def _lay_out(self) -> None:
        words, body = QWidget(), QWidget()
        words.setLayout(column(self.saving, self.assumed, self.remark, self.risk_words, row(self.solve, None), None))
        middle = row(self.figures, scrolling(words, tr("What the comparison shows")), self.handovers)
        middle.setStretch(1, 1)
        top = row(label(tr("A:")), self.saved, label(tr("B:")), self.other, None, self.staffing, self.keep)
        of_a = self.show_button, self.edit, self.rename, self.delete, self.make_standing
        layout = column(top, middle, row(*of_a, None, self.make_b_standing))
        layout.setStretch(1, 1)
        body.setLayout(layout)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.invitation)
        self._pages.addWidget(body)
        self.setLayout(column(self._pages, margin=0))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_width()

    def _share_width(self) -> None:
        """The figures are never cut, and the words get at least a third."""
        figures = self.figures.full_width
        self.figures.setMinimumWidth(min(figures, self.width() * 3 // 5))
        self.figures.setMaximumWidth(figures)
        room = max(150, self.width() * 2 // 3 - figures - 30)
        self.handovers.setMinimumWidth(min(self.handovers.full_width, room))
        self.handovers.setMaximumWidth(self.handovers.minimumWidth())

    @property
    def _chosen(self) -> SavedPlan:
        return self._bench.project.plans[self.saved.currentIndex()]

    @property
    def _plan_b(self) -> SavedPlan | None:
        """The plan on show goes by the name that it is kept under, or else by a new one."""
        kept, shown = self._bench.project.plans, self._bench.planner.plan
        if self.other.currentIndex() > 0:
            return kept[self.other.currentIndex() - 1]
        return self._shown_as_kept or (SavedPlan(self._new_name, shown.zones) if shown else None)

    @property
    def _shown_as_kept(self) -> SavedPlan | None:
        shown = self._bench.planner.plan
        return next((each for each in self._bench.project.plans if shown and each.zones == shown.zones), None)

    @property
    def _new_name(self) -> str:
        return unused_name(tr("Plan"), {each.name for each in self._bench.project.plans})

    def keep_plan(self) -> None:
        bench, plan = self._bench, self._bench.planner.plan
        if plan is None:
            bench.refused.emit(no_plan_yet())
        elif name := self._ask_name(self._new_name):
            if not bench.attempt(tr("keep plan"), lambda project: plans.with_plan_saved(project, name, plan.zones)):
                return
            self.other.setCurrentIndex(0)
            self.refresh()
            if (standing := bench.project.plans[0].name) == name:
                bench.announced.emit(tr("“{0}” is kept, and is the standing plan.").format(name))
            else:
                bench.announced.emit(tr("“{0}” is kept. The standing plan is still “{1}”.").format(name, standing))

    def _rename(self) -> None:
        if name := self._ask_name(self._chosen.name):
            self._change(tr("rename plan"), lambda project, old: plans.with_plan_renamed(project, old, name))

    def _make_standing(self, plan: SavedPlan | None) -> None:
        """One that is not kept yet is kept first. A and B stay the plans that they were."""
        if plan is None:
            return
        before, a, b = self._bench.project.plans, self.saved.currentIndex(), self.other.currentIndex()

        def change(project: Project) -> Project:
            project = project if plan in before else plans.with_plan_saved(project, plan.name, plan.zones)
            return plans.with_standing_plan(project, plan.name)

        if self._bench.attempt(tr("set standing plan"), change):
            self.refresh()
            after = self._bench.project.plans
            self.saved.setCurrentIndex(after.index(before[a]))
            self.other.setCurrentIndex(b and after.index(before[b - 1]) + 1)
            self.refresh()
            words = tr("“{0}” is now the standing plan, in place of “{1}”.")
            self._bench.announced.emit(words.format(plan.name, before[0].name))

    def _ask_name(self, offered: str) -> str:
        name, agreed = QInputDialog.getText(
            self, tr("Plan"), tr("A name for this plan, such as Today or January:"), text=offered
        )
        return name.strip() if agreed else ""

    def _change(self, words: str, change: Callable[[Project, str], Project]) -> None:
        name = self._chosen.name
        self._bench.attempt(words, lambda project: change(project, name))

    def _show_risks(self) -> None:
        lines = [sentence(f"{name} {risk.words}".rstrip("…")) for name, risk in self._risks.items() if risk.subject]
        scope = [risk_scope(len(self._bench.project.problem.days), tr)] if lines else []
        self.risk_words.setText(" ".join(lines + scope))

    def refresh(self) -> None:
        project, shown = self._bench.project, self._bench.planner.plan
        names = [each.name for each in project.plans]
        titled = [tr("{0} (standing)").format(name) for name in names[:1]] + names[1:]
        on_show = tr("The plan on show")
        if kept := self._shown_as_kept:
            on_show = tr("On show: {0}").format(titled[names.index(kept.name)])
        set_items(self.saved, titled)
        set_items(self.other, [on_show, *titled])
        self.make_b_standing.setEnabled(self._plan_b not in (None, *project.plans[:1]))
        assumed = assumed_words(project, tr)
        self.assumed.setText(assumed and tr("≈ {0} Type yours under Data.").format(assumed))
        self.assumed.setVisible(bool(assumed))
        self.keep.setEnabled(shown is not None)
        self.keep_first.setEnabled(shown is not None)
        self._pages.setCurrentIndex(int(bool(names)))
        self.make_standing.setEnabled(self.saved.currentIndex() > 0)
        if self.other.currentIndex() > 0:
            shown = replay(project.problem, project.plans[self.other.currentIndex() - 1].zones)
        titles = ["", tr("A"), tr("B"), tr("Change")], [tr("Changes hands"), tr("Zone in A"), tr("Zone in B")]
        compared = (self._chosen.zones, shown.zones) if names and shown else ((), ())
        for risk, zones in zip(self._risks.values(), compared, strict=True):
            risk.follow(project.problem, zones)
        self.solve.setVisible(shown is None)
        self.figures.setVisible(shown is not None)
        if not names or shown is None:
            self.figures.fill(titles[0], [])
            self.handovers.hide()
            self.saving.setText(tr("There is no plan on show to compare with"))
            self.remark.setText(tr("Solve for one, or choose a saved plan as B."))
            return
        saved = replay(project.problem, self._chosen.zones)
        self.figures.fill(titles[0], _side_by_side(project, saved, shown))
        self.saving.setText(_saving(project, saved, shown))
        self._moved = changing_hands(saved.zones, shown.zones)
        places = [_places(project.problem, plan) for plan in (saved, shown)]
        self.handovers.fill(
            titles[1], [[project.problem.stations[x].name, places[0][x], places[1][x]] for x in self._moved]
        )
        self.handovers.setVisible(bool(self._moved))
        self._share_width()
        faults = [
            _fault(project.problem, name, plan)
            for name, plan in ((tr("A"), saved), (tr("B"), shown))
            if plan.violations
        ]
        moved = tr("{0:,} of {1:,} stations change hands.").format(len(self._moved), len(project.problem.stations))
        self.remark.setText(" ".join([moved, *faults]))


def _places(problem: Problem, plan: Plan) -> list[str]:
    return [f"{x.first + 1}–{x.last + 1}, {problem.workers[x.worker].name}" for x in plan.zones for _ in x.stations]
