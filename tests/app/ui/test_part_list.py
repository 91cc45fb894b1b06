from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.project.file.examples import EXAMPLES, load_example
from app.project.sheets import line_sheets
from app.project.sheets.part_sheets import COUNT_COLUMN, PART_COLUMNS
from app.ui.data.containers import ContainerDialog
from solver import BuildSequence, Day, Part, Problem, Station, WorkerType, solve
from tests.app.ui.user import LEFT, PLAIN, clicking, typing
from tests.lines import random_part_line

STATION, NUMBER, FAMILY, RULE, QUANTITY, PACK, BIN, *_ = range(len(PART_COLUMNS))


def trim_line():
    options = [["Sun"] if place % 4 == 0 else [] for place in range(20)]
    vehicles = BuildSequence([f"V{x}" for x in range(20)], ["Base", "GT"] * 10, options)
    parts = [
        Part("Seats", "Cloth", 30, "Seat", "Base", weight_kg=2, container="Rack"),
        Part("Roof", "Glass", 12, rule="Sun", container="Rack"),
        Part("Seats", "Leather", 30, "Seat", "GT", weight_kg=3),
        Part("Seats", "Belt", 6),
    ]
    stations = [Station(name, 0, 5, walk_is_assumed=True) for name in ("Seats", "Empty", "Roof")]
    return Problem(
        60, 10, 0.1, stations, [WorkerType("Cart", 60, 100, 20)], [Day("Mon", sequence=vehicles)], parts=parts
    )


@pytest.fixture
def parts(user):
    user.load(trim_line())
    return user.open_tab(user.window.spaces.inputs.parts)


def shown(panel, column):
    return [panel.model.text(row, column) for row in range(panel.model.rowCount())]


def sort_by(panel, column):
    header = panel.grid.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, PLAIN, QPoint(header.sectionViewportPosition(column) + 12, 8))


def test_a_bare_table_turns_into_a_part_list_with_the_same_plan(user):
    inputs, cost = user.window.spaces.inputs, user.plan.cost
    user.click(user.open_tab(inputs.sequence).convert)
    user.wait()
    assert user.problem.has_part_list and user.plan.cost == pytest.approx(cost) and inputs.sequence.grid.isVisible()
    before = user.problem
    user.enter(inputs.demand, 0, 0, "7")
    user.press("Del")
    assert user.problem is before and "part list" in inputs.demand.grid.refusal.text()
    user.press("Ctrl+Z")
    assert user.open_tab(inputs.parts).convert.isVisible()


def test_a_bin_goes_for_its_family_and_a_joining_row_takes_it(user, parts):
    glass, vehicles = user.problem.parts[1], user.problem.days[0].sequence
    user.enter(parts, 2, BIN, "9")
    assert shown(parts, BIN) == ["9", "12", "9", "6"]
    user.enter(parts, 3, FAMILY, "Seat")
    assert shown(parts, BIN) == ["9", "12", "9", "9"]
    assert user.problem.parts[1] is glass and user.problem.days[0].sequence is vehicles
    user.wait()
    assert user.plan.cost == solve(user.problem).cost


def test_edits_under_a_filter_and_a_sort_hit_the_rows_on_show(user, parts):
    before = user.problem
    user.retype(parts.table.filter, "seats")
    sort_by(parts, NUMBER)
    assert shown(parts, NUMBER) == ["Belt", "Cloth", "Leather"]
    user.enter(parts, 0, QUANTITY, "2")
    user.select_block(parts, (0, QUANTITY), (1, QUANTITY))
    user.press("Ctrl+D")
    assert [x.quantity for x in user.problem.parts] == [2, 1, 1, 2]
    user.enter(parts, 0, STATION, "Nowhere")
    assert "no station" in parts.grid.refusal.text() and parts.grid.currentIndex().row() == 0
    with user.answering(clicking("OK", "sorted")):
        user.press("Alt+Down")
    user.click_cell(parts.grid, 1, NUMBER)
    user.press("Ctrl+Del")
    QApplication.clipboard().setText("Hide\nVinyl\n")
    user.press("Ctrl+V")
    assert [x.number for x in user.problem.parts] == ["Glass", "Hide", "Vinyl", "Belt"]
    assert shown(parts, NUMBER) == ["Belt", "Hide", "Vinyl"] and user.problem.parts[2].rule == "GT"
    user.press(*["Ctrl+Z"] * 4)
    assert user.problem == before and shown(parts, NUMBER) == ["Belt", "Cloth", "Leather"]
    user.load(trim_line())
    assert shown(parts, NUMBER) == ["Cloth", "Glass", "Leather", "Belt"]


def test_find_and_selection_lead_to_the_station(user, parts):
    user.click_cell(parts.grid, 0, 0)
    user.press("F3")
    user.type("glas")
    user.press("Return")
    assert parts.grid.currentIndex().row() == 1 and user.bench.station == 2
    user.click_station(0)
    assert parts.grid.currentIndex().row() == 0


def test_a_rule_is_judged_while_typed_and_may_ask_for_the_sign_order(user, parts):
    assert shown(parts, COUNT_COLUMN) == ["10", "5", "10", "20"]
    user.click_cell(parts.grid, 1, RULE)
    user.type("GT/")
    assert "Character 4" in parts.rule_help.verdict.text()
    user.type("Sun")
    assert "15 of 20" in parts.rule_help.verdict.text()
    user.type("+Base")
    user.press("Return")
    user.wait()
    assert user.problem.parts[1].rule == "Sun"
    user.click(parts.rule_help.or_first)
    assert (user.problem.rule_signs, shown(parts, COUNT_COLUMN)[1]) == ("or_first", "5")
    assert not parts.rule_help.or_first.isVisible()


def test_a_doubt_leads_to_its_row_past_a_filter(user, parts):
    user.enter(parts, 1, RULE, "Snu")
    user.retype(parts.table.filter, "belt")
    user.qtbot.waitUntil(parts.doubts.isVisible)
    item = parts.doubts.item(0)
    assert "Snu" in item.text()
    QTest.mouseClick(parts.doubts.viewport(), LEFT, PLAIN, parts.doubts.visualItemRect(item).center())
    assert parts.grid.currentIndex().data() == "Snu"


def test_an_emptied_list_takes_new_rows(user, parts):
    user.select_block(parts, (0, 0), (3, 0))
    user.press("Ctrl+Del")
    user.wait()
    assert not user.problem.parts
    user.press("Ctrl+D", "Del", "Ctrl+C", "Return")
    user.click(parts.add)
    assert shown(parts, STATION) == ["Seats"]


def test_a_paste_with_titles_is_imported_and_one_without_is_not(user, parts):
    imported = []
    user.bench.table_pasted.disconnect()
    user.bench.table_pasted.connect(imported.append)
    user.click_cell(parts.grid, 3, 0)
    for text in ("Station\tPart\nRoof\tLiner\n", "Roof\tLiner\nEmpty\tClip\n"):
        QApplication.clipboard().setText(text)
        user.press("Ctrl+V")
    assert len(imported) == 1 and shown(parts, NUMBER)[3:] == ["Liner", "Clip"]


def test_a_container_size_comes_from_its_dimensions(user, parts):
    user.click(parts.containers)
    dialog = parts.findChild(ContainerDialog)
    user.qtbot.waitUntil(dialog.isActiveWindow)
    user.type("300 x 200 x 150")
    user.press("Return")
    user.wait()
    assert [x.size for x in user.problem.parts] == [9, 9, 1, 1]


def test_vehicles_and_their_columns_are_edited(user, parts):
    panel = user.window.spaces.inputs.sequence
    user.enter(panel, 1, 2, "Sun Tow")
    assert user.problem.days[0].sequence.options[1] == ("Sun", "Tow") and user.problem.days[0].demand[2].sum() == 6
    user.press("Alt+Up")
    assert user.problem.days[0].vehicles[:3] == ("V0", "V2", "V1")
    with user.answering(typing("Colour")):
        user.click(panel.add_column)
    user.enter(panel, 0, 3, "red")
    assert user.problem.days[0].sequence.matching("Colour = red").sum() == 1
    user.click(panel.day_bar.add_day)
    user.click_cell(panel.grid, 0, 3)
    user.click(panel.remove_column)
    assert [list(day.sequence.columns) for day in user.problem.days] == [["Colour"], []]


def test_line_and_workers_have_the_part_list_columns(user, parts):
    line, workers = user.window.spaces.inputs.line, user.window.spaces.inputs.workers
    user.enter(line, 1, 1, "5")
    assert [line.grid.model().index(row, 1).data() for row in (1, 2)] == ["5", "≈ 5"]
    user.enter(line, 2, 3, "7")
    assert user.problem.shifts == (0, 1, 7)
    for column, text in ((6, "80"), (7, "2.2"), (8, "4")):
        user.enter(workers, 0, column, text)
    assert user.problem.workers[0] == replace(trim_line().workers[0], max_kg=80, pace=0.545, stop_s=4)
    assert line_sheets.WORKERS.text(user.bench.project, 0, 7) == "2.2"
    assert line_sheets.WORKERS.text(line_sheets.with_setting(user.bench.project, "walking_speed", 1), 0, 7) == "2.2"


def test_a_station_shows_and_edits_its_tightest_bin(user, parts):
    diagram, stock = user.window.spaces.diagram, user.open_tab(user.window.spaces.panels.stock)
    user.click_station(0)
    assert [row[0] for row in stock.bins.rows] == [
        "Seat",
        "Belt (tightest)",
    ] and "of 6 pieces or boxes" in stock.summary.text()
    assert "of 6 pieces or boxes (tightest)" in diagram.explanation(QPointF(user.station_point(0)))
    user.click_cell(stock.bins, 0, 0)
    assert "of 30 pieces or boxes" in stock.summary.text()
    user.click_station(1)
    user.press("F2", "5")
    assert not diagram.bin_editor.isVisible() and not stock.bins.rows
    user.click_station(0)
    user.press("F2", "0", "Return")
    user.wait()
    assert [x.bin for x in user.problem.parts] == [30, 12, 30, 0] and diagram.diagram.flagged == {0}
    user.click(user.window.spaces.notice.mend)
    user.wait()
    assert user.plan.feasible


@pytest.mark.parametrize("seed", range(4))
def test_every_panel_takes_a_part_list(user, seed):
    user.load(random_part_line(seed))
    if user.plan is None:
        user.click(user.window.spaces.notice.mend)
        user.wait()
    panels = user.window.spaces.panels
    for panel in (panels.timetable, panels.plans, panels.stock):
        user.open_tab(panel)
        for station in range(len(user.problem.stations)):
            user.click_station(station)
            assert user.window.spaces.diagram.explanation(QPointF(user.station_point(station)))
    user.open_tab(panels.what_if)
    for index in range(panels.what_if.pages.count()):
        panels.what_if.questions.setCurrentRow(index)
        user.wait()
        user.click((page := panels.what_if.pages.currentWidget()).run_button)
        user.wait()
        assert page.status.text() != "Working…"
    assert user.plan.cost == solve(user.problem).cost


def test_the_diagram_edits_a_line_with_a_part_list(user):
    user.load(next(x for x in map(load_example, EXAMPLES) if x.problem.has_part_list))
    before, first = user.problem, user.plan.zones[1].first
    with user.answering(typing("Today")):
        user.menu("Plan", "Keep")
    user.drag(user.cut_point(first), user.cut_point(first - 1))
    assert user.plan.zones[1].first == first - 1 and len(user.bench.project.plans) == 1
    user.drag(user.station_point(3), user.station_point(4))
    assert user.problem.stations == before.stations  # With a floor plan, stations are moved there.
    user.context_menu(user.window.spaces.diagram, user.station_point(0), "Delete this station")
    user.wait()
    assert list(user.problem.parts) == [x for x in before.parts if x.station != before.stations[0].name]
