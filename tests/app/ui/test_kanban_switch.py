"""Kanban in the window: new lines have it, and an opened forecast is offered it."""

from dataclasses import replace

import pytest

from app.project import Project
from app.project.edits.box_supply import kanban_offer
from app.project.model.project import SavedPlan
from app.reports.text.boxes import kanban_offer_text
from app.ui.importing.dialog import ImportDialog
from app.ui.plan.reserve.kanban_switch import KanbanDialog
from app.ui.shell.new_line import NewLineDialog
from solver import BuildSequence, Day, Part, Problem, Station, WorkerType, Zone, replay
from tests.app.test_real_day_commands import PARTS, SEQUENCE
from tests.app.ui.test_reserve import export_workbook, import_as_new_line, statement


def bolts(**settings):
    """Each vehicle takes a bolt, from boxes of 2. A loop of two intervals of 4 takes 4 cards."""
    day = Day("Monday", sequence=BuildSequence([f"V{number}" for number in range(40)]))
    line = [Station("Dash", 0, 0)], [WorkerType("cart", 9, 100, 10)], [day]
    return Problem(
        60, 5, 1, *line, **{"allowed_intervals": [4], "parts": [Part("Dash", "bolt", 2, pack=2)], **settings}
    )


def offer_in(user):
    user.click(user.window.spaces.headline.assurance)
    user.click(user.window.spaces.panels.reserve.safety.kanban)
    return user.window.findChild(KanbanDialog)


def test_a_forecast_warns_and_the_switch_is_one_undo_step(user):
    user.load(bolts())
    assert statement(user).startswith("WARNING Boxes can run out")
    dialog = offer_in(user)
    assert dialog.table.rows == [["Dash", "bolt", "", "2", "2", "4"]] and user.problem == bolts()
    user.click(dialog.switch)
    user.wait()
    assert (user.problem.box_supply, user.problem.bins.tolist()) == ("kanban", [4])
    assert (
        statement(user).startswith("GOOD Same rhythm")
        and not user.window.spaces.panels.reserve.safety.kanban.isVisible()
    )
    user.bench.document.undo_stack.undo()
    user.wait()
    assert user.problem == bolts() and statement(user).startswith("WARNING Boxes can run out")


def test_the_standing_plan_gets_the_cards_of_its_longer_loop(user):
    team = (Zone(0, 0, 0, 2, 4),)
    user.load(Project(bolts(max_team=2), plans=(SavedPlan("Today", team),)))
    user.click(offer_in(user).switch)
    assert user.problem.bins.tolist() == [3 * 4 // 2] and replay(user.problem, team).feasible


def test_the_offer_says_that_a_shared_bin_becomes_several():
    parts = [Part("Dash", number, 9, "bolts", pack=2) for number in ("M6", "M8", "M10")]
    said = kanban_offer_text(kanban_offer(bolts(parts=parts), [Zone(0, 0, 0, 1, 4)]))
    assert "room for 2 more bins" in said and "have room" not in said


def test_a_blank_line_uses_kanban(window):
    dialog = NewLineDialog(window)
    dialog._make()
    assert dialog.project.problem.box_supply == "kanban"


def test_an_imported_line_uses_kanban_with_cards_for_the_loop(user, tmp_path):
    (day := tmp_path / "day.csv").write_text(SEQUENCE)
    (parts := tmp_path / "parts.csv").write_text(PARTS.format("", 15))
    user.window.exchange.take_files([day, parts], as_new_line=True)
    user.wait()
    user.click(user.window.findChild(ImportDialog).go)
    user.wait()
    assert (user.problem.box_supply, user.problem.bins.tolist()) == ("kanban", [40 * 2 // 10, 15])
    assert user.plan and "run out" not in statement(user)


@pytest.mark.parametrize("supply", ["forecast", "kanban"])
def test_a_workbook_keeps_its_own_supply(user, tmp_path, supply):
    user.load(replace(bolts(), box_supply=supply).with_bins({0: 4}))
    export_workbook(user, path := tmp_path / "plan.xlsx")
    import_as_new_line(user, path)
    assert user.problem.box_supply == supply


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (bolts(parts=[Part("Dash", "bolt", 4)]), "Zero is no shortage: the last part"),
        (bolts(box_supply="kanban").with_bins({0: 4}), "Needs 4 of its 4 cards. Zero is no shortage: the box in use"),
        (bolts(), "can run out"),
    ],
)
def test_bin_stock_says_what_zero_means(user, problem, words):
    user.load(problem)
    assert words in user.open_tab(user.window.spaces.panels.stock).summary.text()
