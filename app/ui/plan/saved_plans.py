"""Named plans and the frozen baseline, and two of them side by side."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QInputDialog, QStackedWidget, QWidget

from app.project.edits import plans
from app.project.edits.baseline import with_baseline, without_baseline
from app.project.edits.line_edits import unused_name
from app.project.model.project import SavedPlan
from app.reports.handout.comparison import assumed_words, baseline_caution
from app.reports.text.amounts import no_plan_yet
from app.reports.text.line_changes import line_changes
from app.ui.plan.invitations import edit_staffing, staffing_button
from app.ui.plan.scrolling import scrolling
from app.ui.plan.two_plans import Side, figure_rows, saving_words
from app.ui.shell.make_standing import make_standing
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.controls import button, column, enlarged, label, row, set_items
from app.ui.widgets.figures_table import FiguresTable
from app.ui.widgets.invitation import Invitation
from app.ui.widgets.lazy_panel import LazyPanel
from app.words import tr, tr_n, written
from solver import replay
from solver.explain.plan_differences import changing_hands


class PlansPanel(LazyPanel):
    """The Compare tab. A is the baseline or a saved plan, and B the current plan or a saved one."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.planner.changed)
        self._bench = bench
        self._moved: list[int] = []
        self._listed_baseline = False
        self.saved, self.other = QComboBox(), QComboBox()
        for box, name in ((self.saved, tr("Plan A")), (self.other, tr("Plan B"))):
            box.setAccessibleName(name)
            box.activated.connect(self.refresh)
        self.other.setMinimumContentsLength(24)
        self.keep = button(tr("Keep this plan…"), self.keep_plan, tr("Save the current plan in the project, by name."))
        self.staffing = staffing_button(bench, self)
        self.show_button = button(tr("Show A"), self._show)
        self.edit = button(tr("Edit A…"), lambda: edit_staffing(bench, self, self._plan_a))
        self.rename, self.delete = button(tr("Rename A…"), self._rename), button(tr("Delete A"), self._delete)
        frozen = tr(
            "Keeps A with the whole line as it is now. Later changes to the line then count towards the saving."
        )
        self.freeze = button(tr("Freeze A as baseline"), self._freeze, frozen)
        standing = tr("The standing plan is the one that the floor runs. The headline and imports compare with it.")
        self.make_standing = button(tr("Make A standing"), lambda: self._make_standing(self._plan_a), standing)
        self.make_b_standing = button(tr("Make B standing"), lambda: self._make_standing(self._plan_b), standing)
        self.figures = FiguresTable(tr("Two plans side by side"), stretch=0)
        self.handovers = FiguresTable(tr("Stations that change hands"), text_columns={0, 1, 2}, stretch=0)
        self.handovers.spare_columns = 2, 1
        self.handovers.row_chosen.connect(lambda index: bench.select(self._moved[index]))
        self.changes, self.assumed, self.remark = label(wrap=True), label(wrap=True), label(wrap=True)
        self.saving = enlarged(label(bold=True, wrap=True), 1.2)
        self.keep_first = button(tr("Keep this plan…"), self.keep_plan)
        self.invitation = Invitation(
            tr("What would a new plan save?"),
            tr("Enter the zones that the floor runs today, or keep the current plan, and compare others with it."),
            staffing_button(bench, self, primary=True),
            self.keep_first,
        )
        self.solve = button(tr("Solve"), bench.planner.solve, primary=True)
        self._lay_out()

    def _lay_out(self) -> None:
        words, body = QWidget(), QWidget()
        words.setLayout(column(self.saving, self.changes, self.assumed, self.remark, row(self.solve, None), None))
        middle = row(self.figures, scrolling(words, tr("What the comparison shows")), self.handovers)
        middle.setStretch(1, 1)
        top = row(label(tr("A:")), self.saved, label(tr("B:")), self.other, None, self.staffing, self.keep)
        of_a = self.show_button, self.edit, self.rename, self.delete, self.freeze, self.make_standing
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
    def _choices_for_a(self) -> list[SavedPlan | None]:
        """None stands for the baseline."""
        project = self._bench.project
        return [None, *project.plans] if project.baseline else [*project.plans]

    @property
    def _plan_a(self) -> SavedPlan | None:
        choices = self._choices_for_a
        return choices[self.saved.currentIndex()] if choices else None

    @property
    def _plan_b(self) -> SavedPlan | None:
        """The current plan goes by the name that it is kept under, or else by a new one."""
        kept, current = self._bench.project.plans, self._bench.planner.plan
        if self.other.currentIndex() > 0:
            return kept[self.other.currentIndex() - 1]
        return self._current_as_kept or (SavedPlan(self._new_name, current.zones) if current else None)

    @property
    def _current_as_kept(self) -> SavedPlan | None:
        current = self._bench.planner.plan
        return next((each for each in self._bench.project.plans if current and each.zones == current.zones), None)

    @property
    def _new_name(self) -> str:
        return unused_name(tr("Plan"), {each.name for each in self._bench.project.plans})

    def keep_plan(self) -> None:
        """Asks for a name, and saves the current plan in the project."""
        bench, plan = self._bench, self._bench.planner.plan
        if plan is None:
            bench.refused.emit(no_plan_yet())
            return
        name = self._ask_name(self._new_name)
        if not name or not bench.attempt(tr("keep plan"), lambda x: plans.with_plan_saved(x, name, plan.zones)):
            return
        self.other.setCurrentIndex(0)
        self.refresh()
        standing = bench.project.standing_plan
        if standing and standing.name != name:
            bench.announced.emit(
                tr("“{name}” is kept. The standing plan is still “{standing}”.", name=name, standing=standing.name)
            )
        else:
            bench.announced.emit(tr("“{name}” is kept, and is the standing plan.", name=name))

    def _show(self) -> None:
        if self._plan_a:
            ZoneCommands(self._bench).show(self._plan_a.zones)

    def _rename(self) -> None:
        plan = self._plan_a
        name = self._ask_name(plan.name) if plan else ""
        if plan and name:
            self._bench.attempt(tr("rename plan"), lambda project: plans.with_plan_renamed(project, plan.name, name))

    def _delete(self) -> None:
        plan = self._plan_a
        if plan:
            self._bench.attempt(tr("delete plan"), lambda project: plans.without_plan(project, plan.name))
        else:
            self._bench.attempt(tr("delete baseline"), without_baseline)

    def _freeze(self) -> None:
        plan = self._plan_a
        if plan and self._bench.attempt(tr("freeze baseline"), lambda project: with_baseline(project, plan)):
            self.saved.setCurrentIndex(0)
            self.refresh()
            words = tr("“{name}” and the whole line are frozen. Savings are now counted from them.", name=plan.name)
            self._bench.announced.emit(words)

    def _make_standing(self, plan: SavedPlan | None) -> None:
        """That reorders the saved plans, but A and B stay the plans that they were."""
        a, b = self._plan_a, self._plan_b if self.other.currentIndex() > 0 else None
        if plan and make_standing(self._bench, plan.zones, plan.name):
            self.refresh()
            self.saved.setCurrentIndex(self._choices_for_a.index(a))
            self.other.setCurrentIndex(self._bench.project.plans.index(b) + 1 if b else 0)
            self.refresh()

    def _ask_name(self, offered: str) -> str:
        name, agreed = QInputDialog.getText(
            self, tr("Plan"), tr("A name for this plan, such as Today or January:"), text=offered
        )
        return name.strip() if agreed else ""

    def refresh(self) -> None:
        """Lists the plans, and compares the two that are chosen."""
        project = self._bench.project
        self._list_plans()
        self._enable_buttons()
        assumed = assumed_words(project)
        self.assumed.setText("≈ " + written([assumed, tr("Type yours under Data.")], "sentences"))
        self.assumed.setVisible(bool(assumed))
        self._pages.setCurrentIndex(1 if self._choices_for_a else 0)
        a, b = self._side_a(), self._side_b()
        titles = ["", tr("A"), tr("B"), tr("Change")]
        self.solve.setVisible(b is None)
        self.figures.setVisible(b is not None)
        if a is None or b is None:
            self.figures.fill(titles, [])
            self.handovers.hide()
            self.changes.hide()
            self.saving.setText(tr("There is no current plan to compare with"))
            self.remark.setText(tr("Solve for one, or choose a saved plan as B."))
            return
        self.figures.fill(titles, figure_rows(project, a, b))
        self.saving.setText(saving_words(project, a, b))
        self._show_changes(a, b)
        self.remark.setText(written([self._show_handovers(a, b), a.trouble(tr("A")), b.trouble(tr("B"))], "sentences"))
        self._share_width()

    def _list_plans(self) -> None:
        project, kept = self._bench.project, self._current_as_kept
        titles = [tr("{name} (standing)", name=x.name) if x is project.standing_plan else x.name for x in project.plans]
        current = tr("Current: {plan}", plan=titles[project.plans.index(kept)]) if kept else tr("The current plan")
        set_items(self.other, [current, *titles])
        frozen = project.baseline.standing_plan if project.baseline else None
        if frozen:
            titles.insert(0, tr("Baseline: {name}", name=frozen.name))
        set_items(self.saved, titles, None if bool(frozen) == self._listed_baseline else 0)
        self._listed_baseline = bool(frozen)

    def _enable_buttons(self) -> None:
        standing, has_plan = self._bench.project.standing_plan, self._bench.planner.plan is not None
        for control in (self.show_button, self.edit, self.rename, self.freeze):
            control.setEnabled(self._plan_a is not None)
        self.make_standing.setEnabled(self._plan_a not in (None, standing))
        self.make_b_standing.setEnabled(self._plan_b not in (None, standing))
        self.keep.setEnabled(has_plan)
        self.keep_first.setEnabled(has_plan)

    def _side_a(self) -> Side | None:
        project, saved = self._bench.project, self._plan_a
        frozen = project.baseline
        if saved is None and frozen:
            project, saved = frozen, frozen.standing_plan
        return Side.of(project.problem, replay(project.problem, saved.zones)) if saved else None

    def _side_b(self) -> Side | None:
        problem, plan = self._bench.project.problem, self._bench.planner.plan
        if self.other.currentIndex() > 0 and self._plan_b:
            plan = replay(problem, self._plan_b.zones)
        return Side.of(problem, plan) if plan else None

    def _show_changes(self, a: Side, b: Side) -> None:
        lines = [
            tr("Both are priced on the line as it is now. To count changes to the line, freeze A before making them.")
        ]
        if self._plan_a is None:
            changes = line_changes(a.problem, b.problem)
            lines = [tr("The line is as it was frozen.")]
            if changes:
                lines = [
                    tr("Changed since the baseline:"),
                    *(f"• {x}" for x in changes),
                    baseline_caution(a.problem, b.problem),
                ]
        elif self._bench.project.baseline:
            lines = [tr("Both are priced on the line as it is now.")]
        self.changes.setText("\n".join(lines))
        self.changes.show()

    def _show_handovers(self, a: Side, b: Side) -> str:
        """Returns a sentence about them. A frozen line with other stations has none to list."""
        names = [station.name for station in b.problem.stations]
        is_same_line = names == [station.name for station in a.problem.stations]
        self._moved = changing_hands(a.plan.zones, b.plan.zones) if is_same_line else []
        before, after = a.zone_names, b.zone_names
        titles = [tr("Changes hands"), tr("Zone in A"), tr("Zone in B")]
        self.handovers.fill(titles, [[names[x], before[x], after[x]] for x in self._moved])
        self.handovers.setVisible(bool(self._moved))
        if not is_same_line:
            return ""
        return tr_n(
            "{moved} of {count} station changes hands.",
            "{moved} of {count} stations change hands.",
            len(names),
            moved=len(self._moved),
        )
