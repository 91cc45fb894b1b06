"""Getting about the window: the start page, the rail, the keyboard, Find and the theme."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QScrollArea,
    QTabWidget,
    QWidget,
)

from app.project import save_project
from app.project.daily.routine import new_running_day
from app.project.edits.line_edits import blank_project
from app.project.file.examples import load_example
from app.project.model.finding import HitKind, find
from app.project.model.project import SavedPlan
from app.ui.importing.dialog import ImportDialog
from app.ui.shell.rail import Space
from app.ui.shell.start import usual_window
from app.ui.widgets.theme import SYSTEM, Mood, choose_theme
from solver import Day, Zone
from tests.app.ui.user import typing
from tests.lines import case

EXAMPLE = load_example("trim-line")


def every_tab(user):
    for space in Space:
        page = user.go_to(space)
        for index in range(page.count() if isinstance(page, QTabWidget) else 1):
            if isinstance(page, QTabWidget):
                page.setCurrentIndex(index)
            user.wait()
            yield f"{space.name} {index}"


def started(qtbot):
    window = usual_window()
    window.show()
    qtbot.waitUntil(lambda: not window.bench.planner.runner.busy)
    return window


def closed(window):
    window.close()
    window.deleteLater()


def test_the_first_start_offers_a_way_in_and_later_ones_reopen_the_last_project(user, qtbot, tmp_path):
    first = started(qtbot)
    assert first.start_page.isVisible() and first.windowTitle().startswith("Linefeed")
    assert [action.text() for action in first.menuBar().actions()] == ["&File", "&View", "&Help"]
    user.click(first.start_page.example)
    assert first.spaces.isVisible() and first.bench.project == EXAMPLE
    closed(first)
    save_project(EXAMPLE, path := tmp_path / "line.linefeed")
    user.window.files.open(path)
    user.go_to(Space.FLOOR)
    later = started(qtbot)
    assert later.bench.document.path == path and later.spaces.floor.isVisible()
    closed(later)
    path.unlink()
    last = started(qtbot)
    assert last.start_page.isVisible() and "line.linefeed: cannot be read" in last.start_page.trouble.text()
    closed(last)


def test_an_import_from_the_start_page_is_a_new_line_whatever_its_stations_are_called(user, tmp_path):
    (tmp_path / "day.csv").write_text("Station 1,Station 2,Station 3\n1,2,0\n2,1,1\n0,1,2\n")
    user.bench.document.open(blank_project(), is_placeholder=True)
    with user.answering(typing(tmp_path / "day.csv"), lambda dialog: (user.wait(), user.click(dialog.go))):
        user.click(user.window.start_page.import_button)
    user.wait()
    assert len(user.problem.stations) == 3 and user.window.spaces.isVisible() and user.window.isWindowModified()
    assert not user.bench.document.undo_stack.canUndo()


def test_what_was_announced_goes_with_an_undo(user, tmp_path):
    (tmp_path / "day.csv").write_text("A,B\n1,2\n2,1\n0,1\n")
    user.window.exchange.take_files([tmp_path / "day.csv"])
    user.wait()
    user.click(user.window.findChild(ImportDialog).go)
    user.wait()
    assert user.window.statusBar().currentMessage().startswith("Imported")
    user.press("Ctrl+Z")
    assert user.window.statusBar().currentMessage() == ""


def test_shortcuts_and_f6_take_the_keyboard_along(user):
    spaces, focus = user.window.spaces, QApplication.focusWidget
    user.press("Ctrl+1")
    assert focus() is spaces.inputs.line.grid
    user.press("Alt+W")
    user.qtbot.waitUntil(lambda: focus() is spaces.inputs.workers.grid)
    visited = []
    while not visited or visited[-1] is not spaces.inputs.workers.grid:
        user.press("F6")
        visited.append(focus())
        assert len(visited) < 12
    wanted = user.window.find_box, spaces.rail.buttons[Space.DATA], spaces.diagram, spaces.inputs.tabBar()
    assert set(visited) > {*wanted, spaces.headline.workers}
    user.press("Shift+F6")
    assert focus() is visited[-2]
    user.press("Ctrl+3")
    assert focus() is spaces.panels.zones.table


def test_tab_leaves_a_table_at_its_last_cell(user):
    grid = user.window.spaces.inputs.line.grid
    user.click_cell(grid, 2, grid.model().columnCount() - 2)
    user.press("Tab")
    assert grid.hasFocus()
    user.press("Tab")
    assert not grid.hasFocus()


def test_find_goes_to_a_station_a_part_and_a_vehicle(user):
    user.load(EXAMPLE)
    inputs, part, vehicle = (
        user.window.spaces.inputs,
        EXAMPLE.problem.parts[200],
        EXAMPLE.problem.days[3].sequence.ids[77],
    )

    def look_for(text):
        user.press("Ctrl+F")
        user.type(text)
        user.press("Return")
        QApplication.processEvents()

    look_for("t2-11")
    assert user.problem.stations[user.bench.station].name.startswith("T2-11")
    look_for(part.number)
    assert inputs.parts.grid.hasFocus() and inputs.parts.grid.currentIndex().data() == part.number
    assert user.problem.stations[user.bench.station].name == part.station
    look_for(vehicle)
    assert user.bench.day == 3 and inputs.sequence.grid.currentIndex().data() == vehicle
    look_for("no such thing")
    assert user.window.find_box.suggestions.stringList() == ["Nothing found"]


def test_find_needs_every_word_and_puts_the_exact_name_first():
    line = blank_project(30)
    assert [hit.name for hit in find(line, "station 2", most=3)] == ["Station 2", "Station 20", "Station 21"]
    assert {hit.kind for hit in find(EXAMPLE, "sunroof")} == {HitKind.STATION, HitKind.PART}
    assert find(line, "  ") == find(line, "station x") == []


def test_success_warning_and_failure_differ_by_icon_word_and_colour(user):
    card, seen = user.window.spaces.headline.verdict, []
    fitted = user.plan.zones
    lacking = replace(user.bench.project, problem=replace(user.problem, risk=0.0001), draft=fitted)
    for project in (user.bench.project, lacking, case("no-plan-bin-too-small")):
        user.load(project)
        seen.append((card.mood, card.title, card.grab().toImage().pixelColor(card.width() - 9, 9).name()))
    assert [mood for mood, _, _ in seen] == [Mood.GOOD, Mood.WARNING, Mood.BAD]
    assert len({x[0].icon for x in seen}) == len({x[1] for x in seen}) == len({x[2] for x in seen}) == 3


def test_the_cards_use_the_projects_currency_and_year(user):
    user.load(replace(user.bench.project, currency="<b>€", days_a_year=200))
    assert "<b>€ 1,390.00 a day: <b>€ 278,000 a year" in user.headline
    assert "&lt;b&gt;€" in user.window.spaces.headline.cost.toolTip() and "≈" not in user.headline
    guessed = replace(user.problem.stations[1], walk_is_assumed=True)
    user.load(replace(user.problem, stations=[user.problem.stations[0], guessed, user.problem.stations[2]]))
    assert "≈ 1,390.00 a day" in user.headline and "assumed: walks" in user.window.spaces.headline.cost.toolTip()


def test_the_theme_changes_everywhere_at_once(user):
    spaces = user.window.spaces

    def lightness():
        parts = spaces.diagram, spaces.panels.zones.table, spaces.headline.cost, spaces.rail
        return [x.grab().toImage().pixelColor(x.width() - 9, x.height() - 4).lightness() > 128 for x in parts]

    try:
        assert all(lightness())
        user.menu("View", "Theme", "Dark")
        user.wait()
        assert not any(lightness())
    finally:
        choose_theme(SYSTEM)


@pytest.fixture
def standing(user):
    user.load(EXAMPLE)
    with user.answering(typing("Today")):
        user.press("Ctrl+K")
    user.bench.select(3)
    user.window.spaces.day.scheduler.choose(0)
    return user


def test_every_control_has_a_name(standing):
    def is_named(widget):
        is_a_part = isinstance(widget.parent(), QAbstractSpinBox | QComboBox | QAbstractScrollArea)
        is_a_holder = isinstance(widget, QTabWidget | QScrollArea)
        return (
            is_a_part
            or is_a_holder
            or widget.accessibleName()
            or (isinstance(widget, QAbstractButton) and widget.text())
        )

    nameless = {
        f"{tab}: {type(widget).__name__} in {type(widget.parent()).__name__}"
        for tab in every_tab(standing)
        for widget in standing.window.findChildren(QWidget)
        if widget.isVisible() and widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not is_named(widget)
    }
    assert not nameless


def test_no_workspace_is_wider_than_a_laptop_at_150_per_cent(standing):
    standing.window.resize(910, 450)
    too_wide = {
        tab
        for tab in every_tab(standing)
        for holder in standing.window.findChildren(QScrollArea)
        if holder.isVisible() and holder.horizontalScrollBar().maximum()
    }
    assert not too_wide and standing.window.size().toTuple() == (910, 450)


def test_find_knows_the_running_days_vehicles_and_when_they_come(user):
    day = Day("Tuesday", user.problem.days[0].demand, ["A", "B", "VIN7"], [0, 0, 0])
    user.load(replace(user.bench.project, running_day=new_running_day(user.bench.project, day)))
    user.press("Ctrl+F")
    user.type("vin7")
    user.press("Return")
    assert user.window.spaces.current is Space.DAY
    assert user.window.statusBar().currentMessage() == "Vehicle VIN7, number 3 on Tuesday, enters the line at 06:03:20"


def test_one_button_makes_the_plan_standing_and_keeps_the_old_one(user):
    today = SavedPlan("Today", (Zone(0, 2, 0, 1, 3),))
    user.load(replace(user.bench.project, plans=(today,)))
    verdict, adopt = user.window.spaces.headline.verdict, user.window.spaces.solve_bar.adopt_button
    assert (verdict.title, verdict.mood) == ("“Today” fails", Mood.WARNING)
    user.click(adopt)
    user.wait()
    assert user.bench.project.plans == (SavedPlan("Plan 1", user.plan.zones), today)
    assert verdict.mood is Mood.GOOD and not adopt.isEnabled()


def test_open_imports_a_table(user, tmp_path):
    (tmp_path / "day.csv").write_text("A,B\n1,2\n2,1\n0,1\n")
    with user.answering(typing(tmp_path / "day.csv"), lambda dialog: (user.wait(), user.click(dialog.go))):
        user.press("Ctrl+O")
    assert [station.name for station in user.problem.stations] == ["A", "B"]


def test_the_diagram_folds_away_above_the_data_only(user):
    spaces = user.window.spaces
    user.click(user.go_to(Space.DATA).cornerWidget())
    assert not spaces.diagram.isVisible()
    user.go_to(Space.PLAN)
    assert spaces.diagram.isVisible()
    user.go_to(Space.DATA)
    assert not spaces.diagram.isVisible()


def test_a_blank_line_opens_on_its_stations_with_its_defaults_marked(user):
    with user.answering(lambda dialog: QTest.keyClick(dialog, Qt.Key.Key_Return)):
        user.menu("File", "New line")
    inputs = user.window.spaces.inputs
    assert inputs.line.isVisible()
    model = inputs.workers.grid.model()
    assert "≈ 250" in [model.index(0, column).data() for column in range(model.columnCount())]
