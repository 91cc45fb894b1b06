"""Would it have held? Each known day, met unseen by a plan that was made on the others."""

from collections import Counter

from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.widgets.figures_table import FiguresTable
from app.words import tr
from solver import DaySchedule, InputError
from solver.reserve.schedule import Verdict
from solver.what_if import BackTest, back_test


def _outcome(schedule: DaySchedule) -> str:
    if stuck := [str(number) for number, each in enumerate(schedule.zones, 1) if each.starts is None]:
        return tr("✕ no schedule mends zone {0}").format(", ".join(stuck))
    words = tr("✓ held")
    if schedule.changes:
        changes = tr("1 change") if schedule.changes == 1 else tr("{0:,} changes").format(schedule.changes)
        words = tr("mended by a schedule with {0}").format(changes)
    return words + (tr(", but busier than allowed") if any(each.over_cap for each in schedule.zones) else "")


class BackTestPage(Page):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(
            bench,
            tr("Would the plan have held?"),
            tr("Plans on all days but one, at this reserve, and tries that day unseen."),
        )
        self.table = FiguresTable(tr("Back-test"), text_columns={0, 3}, stretch=3)
        self.lay_out(self.table, status_beside=True)

    def subject(self) -> object:
        return self.bench.project.problem, self.bench.project.locks

    def question(self) -> Question:
        problem, locks = self.bench.project.problem, self.bench.project.locks
        if len(problem.days) < 2:
            raise InputError("", tr("a back-test needs at least two days; import further days first"))
        return lambda monitor: back_test(problem, monitor, locks)

    def present(self) -> str:
        titles = [tr("Day left out"), tr("Workers"), tr("Cost (a day)"), tr("Met unseen")]
        self.table.fill(titles, [self._cells(each) for each in self.answers])
        counts = Counter(each.schedule.status if each.schedule else None for each in self.answers)
        words = [tr("{0:,} of {1:,} days held unseen.").format(counts[Verdict.HOLDS], len(self.answers))]
        others = {
            Verdict.ADJUSTED: tr("A schedule mended {0:,}, with the same staff."),
            Verdict.IMPOSSIBLE: tr("{0:,} could not be mended."),
            None: tr("For {0:,}, the other days have no plan."),
        }
        return " ".join(words + [text.format(counts[key]) for key, text in others.items() if counts[key]])

    def _cells(self, test: BackTest) -> list[str]:
        name = self.bench.project.problem.days[test.day].name
        if test.plan is None or test.schedule is None:
            return [name, "", "", tr("✕ the other days have no plan")]
        return [name, str(test.plan.workers), self.money(test.plan.cost), _outcome(test.schedule)]
