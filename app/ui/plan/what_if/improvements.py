"""Which single larger bin or cart saves the most."""

from PySide6.QtWidgets import QSpinBox

from app.project.edits.line_edits import with_mend
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button
from app.ui.widgets.figures_table import FiguresTable
from app.words import tr
from solver.model.wording import bin_label, figure
from solver.what_if import Improvement, best_improvements


class ImprovementsPage(Page):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(
            bench,
            tr("Which larger bin or cart saves the most?"),
            tr("Tries each bin and each cart at a larger size, one at a time."),
        )
        self.growth = QSpinBox(
            minimum=5, maximum=1000, singleStep=25, value=50, prefix=tr("up to "), suffix=tr("% larger")
        )
        self.growth.setAccessibleName(tr("Largest growth"))
        self.table = FiguresTable(tr("Best improvements"), stretch=0)
        self.table.row_chosen.connect(self._choose)
        self.apply = button(tr("Apply"), self._apply, tr("Make the selected change. Ctrl+Z takes it back."))
        self.lay_out(self.table, self.growth, then=self.apply, status_beside=True)

    def question(self) -> Question:
        problem, growth = self.bench.project.problem, self.growth.value() / 100
        return lambda monitor: best_improvements(problem, growth, monitor)

    def present(self) -> str:
        sizes = [tr("Now (parts)"), tr("Enough (parts)")]
        if self.bench.project.problem.has_part_list:
            sizes = [tr("Now"), tr("Enough")]  # Each row names its unit.
        titles = [tr("Make larger"), *sizes, tr("Saves (a day)"), tr("Workers then")]
        self.table.fill(titles, [self._cells(each) for each in self.answers])
        self.apply.setEnabled(bool(self.answers))
        self.table.mark_row(0 if self.answers else None)
        if not self.answers:
            return tr("No single change of this size saves anything.")
        return tr("Each saving is for that change alone; they do not add up.") + self.what_is_ignored()

    def _cells(self, improvement: Improvement) -> list[str]:
        problem, change = self.bench.project.problem, improvement.change
        ((index, size),) = (change.bins or change.capacities or change.max_kg).items()
        now: float
        if change.bins:
            words = tr("Bin of {0} (units)") if problem.has_part_list else tr("Bin at {0}")
            what, now = words.format(bin_label(problem, index)), int(problem.bins[index])
        elif change.capacities:
            words = tr("Capacity of {0} (space)") if problem.has_part_list else tr("Capacity of {0}")
            what, now = words.format(problem.workers[index].name), problem.workers[index].capacity
        else:
            worker = problem.workers[index]
            what, now = tr("Weight limit of {0} (kg)").format(worker.name), worker.max_kg or 0
        return [what, figure(now), figure(size), self.money(improvement.saving), str(improvement.workers)]

    def _choose(self, index: int) -> None:
        for each in self.answers[index].change.bins:
            self.bench.select(int(self.bench.project.problem.bin_stations[each]))

    def _apply(self) -> None:
        change = self.answers[self.table.currentIndex().row()].change
        self.bench.attempt(tr("apply improvement"), lambda project: with_mend(project, change))
