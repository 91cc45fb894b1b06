"""Which single larger bin or cart saves the most."""

from PySide6.QtWidgets import QSpinBox

from app.project.edits.line_edits import with_mend
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, label
from app.ui.widgets.figures_table import FiguresTable
from app.words import say, sentences, tr, written
from solver import Problem
from solver.model.wording import bin_label
from solver.what_if import Improvement, best_improvements


def _bin_title(problem: Problem, index: int) -> str:
    if problem.card_packs[index]:
        return tr("Kanban cards of {part}", part=bin_label(problem, index))
    if problem.has_part_list:
        return tr("Bin of {family} (pieces or boxes)", family=bin_label(problem, index))
    return tr("Bin at {station}", station=bin_label(problem, index))


class ImprovementsPage(Page):
    """The single larger bins and carts that save the most, each of which can be applied."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(
            bench,
            tr("Which larger bin or cart saves the most?"),
            tr("Tries each bin and each cart at a larger size, one at a time."),
        )
        self.growth = QSpinBox(minimum=5, maximum=1000, singleStep=25, value=50, suffix="%")
        self.growth.setAccessibleName(tr("Largest growth"))
        self.table = FiguresTable(tr("Best improvements"), stretch=0)
        self.table.row_chosen.connect(self._choose)
        self.apply = button(tr("Apply"), self._apply, tr("Make the selected change. Ctrl+Z takes it back."))
        self.lay_out(self.table, label(tr("Largest growth")), self.growth, then=self.apply, status_beside=True)

    def question(self) -> Question:
        """Tries the larger sizes, within the reserve and around the locks."""
        problem, locks, growth = self.bench.project.problem, self.bench.project.locks, self.growth.value() / 100
        return lambda monitor: best_improvements(problem, growth, monitor, locks)

    def present(self) -> str:
        """Lists the improvements, and returns a sentence on how to read them."""
        sizes = [tr("Now (parts)"), tr("Enough (parts)")]
        if self.bench.project.problem.has_part_list:
            sizes = [tr("Now"), tr("Enough")]  # Each row names its unit.
        titles = [tr("Make larger"), *sizes, tr("Saves (a day)"), tr("Workers then")]
        self.table.fill(titles, [self._cells(each) for each in self.answers])
        self.apply.setEnabled(bool(self.answers))
        self.table.mark_row(0 if self.answers else None)
        if self.bench.planner.plan is None and not self.answers:
            return tr("There is no plan to improve on.")
        if not self.answers:
            return tr("No single change of this size saves anything.")
        return say(sentences(tr("Each saving is for that change alone; they do not add up."), self.caveat()))

    def _cells(self, improvement: Improvement) -> list[str]:
        problem, change = self.bench.project.problem, improvement.change
        ((index, size),) = (change.bins or change.capacities or change.max_kg).items()
        now: float
        if change.bins:
            what, now = _bin_title(problem, index), int(problem.bins[index])
        elif change.max_kg:
            worker = problem.workers[index]
            what, now = tr("Weight limit of {worker} (kg)", worker=worker.name), worker.max_kg or 0
        else:
            worker = problem.workers[index]
            what, now = tr("Capacity of {worker}", worker=worker.name), worker.capacity
            if problem.has_part_list:
                what = tr("Capacity of {worker} (space)", worker=worker.name)
        return [what, written(now), written(size), self.money(improvement.saving), written(improvement.workers)]

    def _choose(self, index: int) -> None:
        for each in self.answers[index].change.bins:
            self.bench.select(int(self.bench.project.problem.bin_stations[each]))

    def _apply(self) -> None:
        change = self.answers[self.table.currentIndex().row()].change
        self.bench.attempt(tr("apply improvement"), lambda project: with_mend(project, change))
