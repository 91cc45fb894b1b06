"""The Design tab, with real clicks."""

from dataclasses import replace

import pytest

from app.project.file.examples import FIRST_EXAMPLE, load_example
from solver import Aisle, Floor, Supermarket
from solver.model.racks import overfull_racks
from tests.app.ui.user import typing
from tests.racked_lines import RACK_CASES, rack_case


def opened(user, project, question=0):
    user.load(project)
    panel = user.open_tab(user.window.spaces.panels.design)
    user.click_cell(panel.questions, question, 0)
    user.wait()
    return panel


def test_a_design_is_shown_first_and_applied_as_one_undo_step(user, tmp_path):
    project = rack_case("01")
    panel = opened(user, project)
    made = panel.proposal.proposal.design
    assert made.total_cost == pytest.approx(RACK_CASES["01"]) and "proven best" in panel.proposal.status.text()
    assert user.problem == project.problem
    user.click(panel.proposal.apply)
    user.wait()
    assert user.plan.cost == pytest.approx(made.result.cost) and not overfull_racks(user.problem)
    user.click_cell(panel.questions, 1, 0)
    with user.answering(typing(tmp_path / "racks.pdf")):
        user.click(panel.racks.save_button)
    user.wait()
    assert (tmp_path / "racks.pdf").read_bytes().startswith(b"%PDF")
    user.press("Ctrl+Z")
    assert user.problem == project.problem


def test_a_pinned_family_stays_as_it_is(user):
    page = opened(user, rack_case("01")).proposal
    first = max(page.proposal.design.switches, key=lambda switch: switch.saving).choice
    user.click_cell(page.families, 0, 1)
    user.click(page.pin)
    user.wait()
    assert {part.number for part in user.problem.parts if part.pinned} == {part.number for part in first.rows}
    assert (first.station, first.name) not in [(x.choice.station, x.choice.name) for x in page.proposal.design.switches]


def test_where_nothing_fits_the_racks_can_be_enlarged(user):
    page = opened(user, rack_case("05")).proposal
    assert "needs a rack of at least" in page.status.text()
    user.click(page.apply)
    user.wait()
    assert page.proposal.design.result.plan


def test_stop_ends_a_design_and_changes_nothing(user):
    project = load_example(FIRST_EXAMPLE)
    user.load_unsolved(project)
    page = user.open_tab(user.window.spaces.panels.design).proposal
    assert not page.runner.busy
    user.click(page.first_run)
    user.click(page.stop_button)
    user.wait()
    assert page.status.text().startswith("Stopped") and "proven best" not in page.status.text()
    assert user.problem == project.problem


def test_a_line_without_racks_is_told_where_to_enter_them(user):
    page = opened(user, load_example("three-stations")).proposal
    user.click(page.first_run)
    assert "Data" in page.status.text()


def test_the_price_of_room_is_drawn(user):
    page = opened(user, rack_case("13"), 2).room
    user.click(page.first_run)
    user.wait()
    assert "100%" in page.chart.accessibleDescription()


def test_the_best_supermarket_point_saves_what_it_says(user):
    project = load_example("three-stations")
    places = {station.name: place for place, station in enumerate(project.problem.stations, 1)}
    points, aisles = [(0, 0), (20, 0), (25, 0), (30, 0)], [Aisle(n, n + 1) for n in range(3)]
    floor = Floor(points, aisles, [Supermarket("Far", 0)], places)
    page = opened(user, replace(project, problem=replace(project.problem, floor=floor)), 3).supermarkets
    before = user.plan.cost
    user.click(page.first_run)
    user.wait()
    saving = page.answers[0].best[0].saving
    page.daily_cost.setValue(saving + 1)
    assert page.status.text().startswith("No point pays")
    user.click(page.apply)
    user.wait()
    assert saving > 0 and user.plan.cost == pytest.approx(before - saving)
