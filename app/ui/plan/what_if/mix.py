"""Another volume or mix: whether the standing plan copes, and what the best plan would cost."""

from collections import Counter

from PySide6.QtWidgets import QComboBox, QLineEdit, QPlainTextEdit, QSpinBox

from app.project.daily.other_mix import parse_shares, try_mix, usual_vehicles, with_day_kept
from app.project.model.project import SavedPlan
from app.reports.text.mix_text import day_words, trial_lines
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, row, tick_box, tip
from app.ui.widgets.spin_words import BLANK, set_words
from app.words import tr
from solver.model.checks import MAX_CYCLES
from solver.model.monitor import Monitor
from solver.model.rules import quoted
from solver.what_if.mix import BuildOrder, Mix


class MixPage(Page):
    """Makes up a day from the known vehicles and tries it. Its one answer is the trial."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(
            bench,
            tr("What if the volume or the mix changes?"),
            tr("Makes up a day from the planning days' vehicles, and tries the standing plan on it."),
        )
        self.vehicles = QSpinBox(minimum=1, maximum=MAX_CYCLES)
        set_words(self.vehicles, tr("{number} vehicles", number=BLANK))
        self.shares = QLineEdit(clearButtonEnabled=True)
        self.shares.setToolTip(tip(tr("A share for any rule, such as 40% SUV, 25% Sunroof. Empty keeps the mix.")))
        self.shares.returnPressed.connect(self.run)
        self.order = QComboBox()
        self.order.addItem(tr("Random order"), BuildOrder.RANDOM)
        self.order.addItem(tr("Levelled"), BuildOrder.LEVELLED)
        self.order.addItem(tr("In batches"), BuildOrder.BATCHES)
        self.batch = QSpinBox(minimum=1, maximum=MAX_CYCLES, value=Mix.batch)
        set_words(self.batch, tr("{number} a batch", number=BLANK))
        self.order.currentIndexChanged.connect(self._follow_order)
        hint = tr("Changes the takt, so that the day takes as long as the longest planning day.")
        self.same_hours = tick_box(tr("In the same hours"), ticked=False, hint=hint)
        self.answer = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        for control, name in (
            (self.vehicles, tr("Vehicles")),
            (self.shares, tr("Mix")),
            (self.order, tr("Order")),
            (self.batch, tr("Batch")),
            (self.answer, tr("Answer")),
        ):
            control.setAccessibleName(name)
        self.keep = button(tr("Keep as a planning day"), self._keep, tr("Later plans must then hold on it too."))
        self.lay_out(self.answer, then=self.keep, status_beside=True)
        self.layout().insertLayout(0, row(self.vehicles, self.shares, self.order, self.batch, self.same_hours))  # type: ignore[union-attr]
        self._usual = 0
        bench.document.changed.connect(self._suggest)
        self._suggest()
        self._follow_order()

    def _follow_order(self) -> None:
        self.batch.setVisible(self.order.currentData() == BuildOrder.BATCHES)

    def _suggest(self) -> None:
        problem = self.bench.project.problem
        if self._usual != usual_vehicles(problem):
            self._usual = usual_vehicles(problem)
            self.vehicles.setValue(self._usual)
        sequence = problem.days[0].sequence
        models = Counter(filter(None, sequence.models if sequence else ())).most_common(2)
        words = tr("The mix of the planning days")
        if sequence and len(models) > 1:
            model, count = models[1]
            words = tr("The known mix, or such as {share:.0%} {rule}", share=count / len(sequence), rule=quoted(model))
        self.shares.setPlaceholderText(words)

    def _plan(self) -> SavedPlan | None:
        current = self.bench.planner.plan
        return self.bench.project.standing_plan or (SavedPlan(tr("Current plan"), current.zones) if current else None)

    def subject(self) -> object:
        """The line, its locks, and the plan that is tried."""
        return self.bench.project.problem, self.bench.project.locks, self._plan()

    def question(self) -> Question:
        """The trial of the day that the controls describe: on the standing plan or, with none, the current one."""
        project, plan, same_hours = self.bench.project, self._plan(), self.same_hours.isChecked()
        mix = Mix(self.vehicles.value(), parse_shares(self.shares.text()), self.order.currentData(), self.batch.value())

        def ask(monitor: Monitor) -> list[object]:
            trial = try_mix(project, mix, plan, monitor, same_hours=same_hours)
            return [(trial, trial_lines(trial, project.currency))] if trial else []

        return ask

    def present(self) -> str:
        """Shows how the day went, and says what it was."""
        self.keep.setEnabled(bool(self.answers))
        if not self.answers:
            return ""
        trial, lines = self.answers[0]
        self.answer.setPlainText("\n".join(lines))
        return day_words(trial)

    def _keep(self) -> None:
        trial = self.answers[0][0]
        if self.bench.attempt(tr("add day"), lambda project: with_day_kept(project, trial)):
            self.status.setText(tr("Kept as the planning day {name}.", name=self.bench.project.problem.days[-1].name))
