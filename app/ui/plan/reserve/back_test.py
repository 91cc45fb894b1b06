"""Would it have held? The later planning days, met unseen by plans that were made on the earlier ones."""

from PySide6.QtGui import QShowEvent

from app.reports.text.assurance import Record
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.widgets.figures_table import FiguresTable
from app.words import msg, tr, tr_n, written
from solver import DaySchedule, InputError
from solver.what_if import BackTest, back_test


def _outcome(schedule: DaySchedule) -> str:
    stuck = [number for number, each in enumerate(schedule.zones, 1) if each.starts is None]
    if stuck:
        return tr_n("✕ no schedule mends zone {zones}", "✕ no schedule mends zones {zones}", len(stuck), zones=stuck)
    words = tr("✓ held")
    if schedule.changes:
        words = tr_n(
            "mended by a schedule with {count} change", "mended by a schedule with {count} changes", schedule.changes
        )
    if any(each.over_cap for each in schedule.zones):
        return tr("{outcome}, with tight trips", outcome=words)
    return words


class BackTestPage(Page):
    """The back-test day by day. Where the headline gives its figure, these are the same days."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(
            bench,
            tr("Would such a plan have held?"),
            tr("Plans on the earlier days, at this step of safety, and meets the later days unseen."),
        )
        self.table = FiguresTable(tr("Back-test"), text_columns={0, 1, 4}, stretch=4)
        self.lay_out(self.table, status_beside=True)

    def showEvent(self, event: QShowEvent) -> None:
        if not self.answers and not self.runner.busy:
            self.run()

    def subject(self) -> object:
        """The line, its days and its locks."""
        return self.bench.project.problem, self.bench.project.locks

    def question(self) -> Question:
        """The back-test, unless the headline has made it already."""
        problem, locks = self.bench.project.problem, self.bench.project.locks
        if len(problem.days) < 2:
            raise InputError("", msg("a back-test needs at least two days; import further days first"))
        evidence = self.bench.planner.assurance.evidence if self.bench.planner.plan else None
        if evidence and evidence.back_test:
            return lambda _: list(evidence.back_test)
        return lambda monitor: back_test(problem, monitor, locks)

    def present(self) -> str:
        """Lists the days, and returns their record."""
        titles = [tr("Day"), tr("Planned on"), tr("Workers"), tr("Cost (a day)"), tr("Met unseen")]
        self.table.fill(titles, [self._cells(each) for each in self.answers])
        record = Record.of_back_test(self.answers)
        held = tr_n(
            "Held on {held} of {count} later day.",
            "Held on {held} of {count} later days.",
            record.days,
            held=record.held,
        )
        return written([held, record.other_days], "sentences")

    def _cells(self, test: BackTest) -> list[str]:
        name = self.bench.project.problem.days[test.day].name
        known = tr_n("the first {count} day", "the first {count} days", test.planned_on)
        if test.plan is None or test.schedule is None:
            return [name, known, "", "", tr("✕ those days have no plan")]
        return [name, known, written(test.plan.workers), self.money(test.plan.cost), _outcome(test.schedule)]
