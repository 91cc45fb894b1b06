"""The tables as a spreadsheet, and the layout on the diagram."""

from dataclasses import replace
from random import Random

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.project import Project
from app.project.edits import line_edits, plans
from app.project.sheets import line_sheets
from app.project.sheets.search_sheet import with_search
from solver import InputError, Zone, generate, solve
from solver.methods import plan_edits
from tests.app.ui.user import LEFT, PLAIN, clicking, typing
from tests.lines import case, random_line, with_station

BIN, WALK = 2, 3


def names(user):
    return [station.name for station in user.problem.stations]


def demand(user):
    return user.problem.days[user.bench.day].demand.tolist()


def test_a_block_copies_out_and_pastes_in_growing_the_table(user):
    panel = user.window.spaces.inputs.demand
    user.select_block(panel, (0, 0), (1, 2))
    user.press("Ctrl+C")
    assert QApplication.clipboard().text() == "1\t2\t0\n2\t1\t1\n"
    QApplication.clipboard().setText("4\t2.0\t\t\r\n\t 3 \t1\t\r\n\t\t\t\r\n")
    user.click_cell(panel.grid, 2, 4)
    user.press("Ctrl+V")
    assert demand(user)[2:] == [[3, 3, 2, 3, 4, 2, 0], [0, 0, 0, 0, 0, 3, 1]]
    user.press("Ctrl+Z")
    assert names(user) == ["S1", "S2", "S3"]
    assert not user.window.isWindowModified()


def test_a_bad_pasted_cell_changes_nothing(user):
    QApplication.clipboard().setText("1\t1\n1\t-2\n")
    user.select_block(user.window.spaces.inputs.demand, (0, 0), (0, 0))
    user.menu("Edit", "Paste")
    assert "Row 2, column 2: must not be negative" in user.window.spaces.inputs.demand.grid.refusal.text()
    assert not user.window.isWindowModified()


def test_a_copied_name_is_marked_as_text_for_spreadsheets(user):
    user.load(with_station(user.problem, 0, name="=SUM(1,2)"))
    user.select_block(user.window.spaces.inputs.line, (0, 0), (0, 0))
    user.press("Ctrl+C")
    assert "mso-number-format" in QApplication.clipboard().mimeData().html()
    QApplication.clipboard().clear()


def test_fill_down_clear_and_cut(user):
    panel = user.window.spaces.inputs.demand
    user.select_block(panel, (0, 0), (2, 1))
    user.press("Ctrl+D")
    assert [row[:2] for row in demand(user)] == [[1, 2]] * 3
    user.press("Del")
    assert [row[:3] for row in demand(user)] == [[0, 0, 0], [0, 0, 1], [0, 0, 2]]
    user.click_cell(panel.grid, 2, 2)
    user.press("Ctrl+X")
    assert (demand(user)[2][2], QApplication.clipboard().text()) == (0, "2\n")


def test_stations_move_with_their_demand(user):
    before, line = demand(user), user.window.spaces.inputs.line
    user.click_cell(line.grid, 2, 0)
    user.press("Alt+Up", "Alt+Up", "Alt+Up")
    assert (names(user), demand(user)[0]) == (["S3", "S1", "S2"], before[2])
    user.click_cell(line.grid, 1, 0)
    user.press("Ins")
    assert demand(user) == [before[2], [0] * 6, before[0], before[1]]
    user.select_block(line, (0, 0), (1, 0))
    user.context_menu(line.grid, QPoint(20, 10), "Delete rows")
    assert (names(user), demand(user)) == (["S1", "S2"], before[:2])


def test_cycles_and_days(user):
    panel = user.open_tab(user.window.spaces.inputs.demand)
    user.click(panel.day_bar.add_day)
    user.retype(panel.cycles, "8")
    with user.answering(typing("Friday")):
        user.click(panel.day_bar.rename_day)
    assert [day.cycles for day in user.problem.days] == [6, 8] and user.problem.days[1].name == "Friday"
    user.click(panel.day_bar.remove_day)
    assert len(user.problem.days) == 1


def test_the_plan_follows_each_edit_and_no_stale_one_is_shown(user):
    planner, shown = user.bench.planner, []
    planner.changed.connect(lambda: shown.append(planner.out_of_date or planner.shown.problem == user.problem))
    user.load(generate(150, 300))
    for size in "56789":
        user.enter(user.window.spaces.inputs.line, 1, BIN, size)
    user.wait()
    assert all(shown) and planner.plan == solve(user.problem).plan


def test_the_layout_is_edited_on_the_diagram(user):
    diagram = user.window.spaces.diagram
    user.click_station(2)
    user.type("12")
    user.press("Return")
    user.wait()
    assert (user.problem.stations[2].bin, user.plan.cost) == (12, solve(user.problem).cost)
    QTest.mouseDClick(diagram.viewport(), LEFT, PLAIN, user.station_point(0))
    user.type("77")
    user.press("Escape")
    assert user.problem.stations[0].bin == 5

    user.drag(user.station_point(1), user.diagram_point(6, "bins"))
    user.wait()
    assert [station.walk_s for station in user.problem.stations[1:]] == [6, 10]
    user.context_menu(diagram, user.station_point(1), "section break")
    user.wait()
    assert user.problem.stations[1].new_section and user.plan.zones[0].last == 0
    user.context_menu(diagram, user.station_point(0), "Add a station")
    assert names(user) == ["S1", "Station 4", "S2", "S3"]
    assert user.bench.document.undo_stack.count() == 4


def test_distances_in_metres(user):
    settings, rows = user.window.spaces.inputs.settings, list(line_sheets.SETTINGS.rows)
    user.click_cell(user.open_tab(settings).grid, rows.index("distance_unit"), 0)
    user.press("F2", "Down", "Return")
    user.enter(user.window.spaces.inputs.line, 1, WALK, "7,2")
    assert user.problem.stations[1].walk_s == 6
    user.enter(settings, rows.index("walking_speed"), 0, "0.9")
    assert (user.problem.stations[1].walk_s, user.window.spaces.inputs.line.grid.sheet_model.text(1, WALK)) == (
        8,
        "7.2",
    )


@pytest.mark.parametrize("kind", ["blank", "random"])
def test_new_line(user, kind):
    def answer(dialog):
        user.click(getattr(dialog, kind))
        user.retype(dialog.stations, "7")

    with user.answering(answer):
        user.press("Ctrl+N")
    user.wait()
    made = generate(7, 60) if kind == "random" else line_edits.blank_project(7, 60).problem
    stations = [replace(station, walk_is_assumed=kind == "blank") for station in made.stations]
    assert user.problem == replace(made, stations=stations, any_start=True, box_supply="kanban")
    assert user.plan.feasible
    if kind == "blank":
        assert user.window.focusWidget() is user.window.spaces.inputs.line.grid
        assert "≈" in user.headline and "Nothing to test yet" in user.headline and "Proven" not in user.headline


def test_the_diagram_folds_away_under_data_alone(user):
    spaces = user.window.spaces
    grid = user.open_tab(spaces.inputs.line).grid
    height = grid.height()
    user.click(spaces.inputs.cornerWidget())
    user.wait()
    assert not spaces.diagram.isVisible() and grid.height() > 1.3 * height
    user.open_tab(spaces.panels.zones)
    assert spaces.diagram.isVisible()


def test_one_click_applies_the_mend(user):
    user.load(case("no-plan-bin-too-small"))
    assert "a bin of 3 is enough" in user.window.spaces.notice.text.text()
    user.click(user.window.spaces.notice.mend)
    user.wait()
    assert "Proven best" in user.headline and not user.window.spaces.notice.isVisible()


def test_a_failed_save_says_so_and_keeps_the_work(user, tmp_path):
    user.enter(user.window.spaces.inputs.line, 0, BIN, "7")
    user.bench.document.path = tmp_path / "gone" / "line.linefeed"
    with user.answering(clicking("OK", "cannot be written")):
        user.press("Ctrl+S")
    assert user.window.isWindowModified()


def random_edit(project, dice):
    problem = project.problem
    count, day = len(problem.stations), dice.randrange(len(problem.days))
    row, number = dice.randrange(count), str(dice.randint(0, 9))
    zones = project.draft or tuple(Zone(x, x, len(problem.workers) - 1, 1, 2) for x in range(count))
    return dice.choice(
        [
            lambda: line_sheets.DemandSheet(day).with_cells(
                project, [(row + dice.randrange(2), dice.randrange(16), number)]
            ),
            lambda: line_sheets.STATIONS.with_cells(project, [(row, dice.randrange(5), number)]),
            lambda: line_sheets.WORKERS.with_cells(project, [(dice.randrange(3), dice.randrange(6), number)]),
            lambda: line_sheets.SETTINGS.with_cells(
                project, [(dice.randrange(16), 0, dice.choice([number, "m", "7:30"]))]
            ),
            lambda: line_edits.with_station_order(project, line_edits.inserting(count, row, 2)),
            lambda: line_edits.with_station_order(project, line_edits.deleting(count, [row])),
            lambda: line_edits.with_station_order(project, dice.sample(range(count), count)),
            lambda: line_edits.with_worker_order(project, line_edits.deleting(len(problem.workers), [0])),
            lambda: line_edits.with_cycles(project, day, dice.randint(1, 15)),
            lambda: line_edits.with_day_copied(project, day),
            lambda: line_edits.without_day(project, day),
            lambda: with_search(project, seed=int(number)),
            lambda: plans.with_lock_toggled(project, dice.choice(zones)),
            lambda: plans.with_plan_saved(project, number, zones),
            lambda: plans.with_hand_edit(project, zones, plan_edits.merged(problem, zones, 0)),
        ]
    )()


@pytest.mark.parametrize("seed", range(7))  # One for each of Plan's tabs.
def test_any_edits_undo_and_redo_exactly_with_every_panel_on_show(user, seed):
    document, dice, panels = user.bench.document, Random(seed), user.window.spaces.panels
    user.load(Project(random_line(seed)))
    panels.setCurrentIndex(seed % panels.count())
    user.bench.select(0)
    states = [document.project]
    for _ in range(40):
        try:
            document.edit("edit", random_edit(document.project, dice))
        except InputError:
            continue
        states += [document.project] * (document.project is not states[-1])
        user.bench.select(dice.randrange(len(user.problem.stations)))
        user.bench.select_day(len(user.problem.days) - 1)
    assert len(states) > 15
    for state in reversed(states[:-1]):
        user.press("Ctrl+Z")
        assert document.project == state
    assert not document.is_modified
    user.press(*["Ctrl+Y"] * len(states))
    assert document.project == states[-1]
