"""The self-test's checks on what is said about a plan: the headline, the switch to kanban, and a saving."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import isclose

from app.project import Project
from app.project.edits.baseline import with_baseline
from app.project.model.project import SavedPlan
from app.reports.exporting import export_bytes
from app.reports.handout.comparison import compared
from app.reports.handout.report import Report
from app.reports.text.assurance import boxes_warning
from app.ui.plan.reserve.kanban_switch import KanbanDialog, offer_kanban
from app.ui.self_test.waiting import wait_until
from app.ui.shell.window import MainWindow
from app.ui.widgets.theme import Mood
from app.words import tr
from solver import BuildSequence, Day, Part, Problem, Station, WorkerType, Zone, replay

_EVERY_FOURTH_CYCLE = (Zone(0, 0, 0, 1, 4),)


def promise_checks(window: MainWindow) -> dict[str, Callable[[], bool]]:
    """The checks on what the window and the pages promise, by what each shows."""
    return {
        tr("the headline warns of forecast boxes, until they get 4 kanban cards"): partial(_switches, window),
        tr("kanban cards are printed"): _cards_are_printed,
        tr("a saving of 20 is counted from a frozen baseline"): _saving_is_counted,
    }


def _bolts() -> Problem:
    """Each of 8 vehicles takes a bolt, from boxes of 2. A trip comes every 4 cycles, and walks 5 s each way."""
    day = Day("Monday", sequence=BuildSequence([f"V{number}" for number in range(8)]))
    line = [Station("Dash", 0, 0)], [WorkerType("cart", 9, 100, 10)], [day]
    return Problem(60, 5, 1, *line, allowed_intervals=[4], parts=[Part("Dash", "bolt", 2, pack=2)])


def _switches(window: MainWindow) -> bool:
    """A card's loop lasts two intervals, in which 8 bolts are used. No other sequence can use more."""
    bench, card = window.bench, window.spaces.headline.assurance
    bench.document.open(Project(_bolts()))
    wait_until(lambda: bench.planner.plan and bench.planner.assurance.evidence)
    has_warned = boxes_warning().title in card.accessibleName()
    offer_kanban(bench, window)
    window.findChildren(KanbanDialog)[-1].switch.click()
    wait_until(lambda: bench.planner.plan and bench.planner.assurance.evidence)
    is_guaranteed = card.mood is Mood.GOOD and bench.project.problem.bins.tolist() == [4]
    bench.document.undo_stack.undo()
    return has_warned and is_guaranteed and bench.project.problem == _bolts()


def _report(project: Project) -> Report:
    return Report(project, replay(project.problem, _EVERY_FOURTH_CYCLE), "Bolts", "self-test")


def _cards_are_printed() -> bool:
    """The barcodes come from a library that the package must hold."""
    report = _report(Project(replace(_bolts(), box_supply="kanban").with_bins({0: 4})))
    return export_bytes(replace(report, overview=False, cards=False, kanban_cards=True), ".pdf").startswith(b"%PDF")


def _saving_is_counted() -> bool:
    """With the supermarket moved beside the line, each of two trips is 10 s shorter."""
    frozen = with_baseline(Project(_bolts()), SavedPlan("Today", _EVERY_FOURTH_CYCLE))
    moved = replace(frozen, problem=replace(frozen.problem, approach_s=0))
    return isclose(compared(_report(moved)).saving or 0, 2 * 10)
