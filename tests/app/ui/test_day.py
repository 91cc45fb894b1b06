from dataclasses import replace
from datetime import date, datetime

import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.project import Project
from app.project.daily import routine
from app.project.daily.running_dates import running_days
from app.project.edits import line_edits
from app.project.file.project_file import parse_project, project_bytes
from app.project.model.project import SavedPlan
from app.reports.handout.changes import change_counts
from app.ui.day.verdict import Mood
from app.ui.importing.dialog import ImportDialog
from app.ui.market.screen import MarketScreen
from app.ui.widgets.whole_lines import WholeLines
from solver import Day, Zone, replay
from tests.app.test_schedule_command import PEAK, ROSTER, STEADY, one_station, table, two_models, vehicles
from tests.app.ui.test_import_export import drop, tick
from tests.app.ui.user import clicking, typing


@pytest.fixture
def day(user):
    user.load(one_station())
    user.press("Ctrl+4")
    user.wait()
    return user.window.spaces.day


def press(user, button):
    user.click(button)
    user.wait()


def more(day, title):
    day.more.menu().aboutToShow.emit()
    return next(action for action in day.more.menu().actions() if action.text().startswith(title))


def choose_more(user, day, title):
    assert day.more.isVisible() and more(day, title).isEnabled()
    more(day, title).trigger()
    user.wait()


def test_from_no_standing_plan_to_a_verdict(user, day, tmp_path):
    user.load(replace(one_station(), plans=()))
    drop(user, table(tmp_path, STEADY))
    assert "standing plan" in day.verdict.words.text()
    press(user, day.make_standing)
    assert user.bench.project.plans[0].zones == user.plan.zones
    assert (day.verdict.mood, day.verdict.words.text()) == (Mood.HOLDS, "Holds")
    assert user.bench.scheduled.running.zones[0].starts == (0, 4, 8)
    for _ in range(2):
        user.press("Ctrl+Z")
        user.wait()
    assert user.bench.project == replace(one_station(), plans=())


def test_a_dropped_day_is_scheduled_saved_and_printed(user, day, tmp_path, monkeypatch):
    drop(user, table(tmp_path, PEAK))
    assert day.verdict.mood is Mood.ADJUSTED and day.verdict.words.text().startswith("1 extra trip: worker 1 at 06:0")
    assert replace(user.bench.project, running_day=None) == one_station()
    assert len(day.tabs.timetable.chart.rows[0][2].cycle) == 4 and len(day.tabs.timetable.chart.marks.points()) == 1
    assert day.handout.pages.text().endswith("pages")
    with user.answering(typing(tmp_path / "cards.pdf")):
        user.click(day.handout.pdf)
    monkeypatch.setattr(QPrintDialog, "exec", lambda x: x.printer().setOutputFileName(str(tmp_path / "p.pdf")) or 1)
    user.wait()
    press(user, day.handout.print_button)
    assert [(tmp_path / name).read_bytes()[:4] for name in ("cards.pdf", "p.pdf")] == [b"%PDF"] * 2
    rows = day.changes.rows
    user.load(parse_project(project_bytes(user.bench.project)))
    assert day.changes.rows == rows
    user.open_tab(day.tabs.stress).delay.setValue(0)
    press(user, day.tabs.stress.run_button)
    assert "No station ran out" in day.tabs.stress.status.text()
    choose_more(user, day, "Add to planning")
    assert [x.name for x in user.problem.days] == ["Monday", "Tuesday"]


def test_an_impossible_day_or_a_bad_file_cannot_be_printed(user, day, tmp_path):
    drop(user, table(tmp_path, [1, 7, 1]))
    assert day.verdict.mood is Mood.IMPOSSIBLE and "capacity 7" in day.verdict.details.toPlainText()
    assert not day.handout.print_button.isEnabled()
    drop(user, table(tmp_path, STEADY))
    drop(user, table(tmp_path, [1, "many", 1], "Bad"))
    assert "Bad.csv" in day.verdict.details.toPlainText() and not day.handout.isVisible()
    press(user, day.back)
    assert day.verdict.mood is Mood.HOLDS


def test_a_sequence_dropped_on_the_plan_comes_here_and_its_warnings_are_seen(user, day, tmp_path):
    user.press("Ctrl+3")
    (tmp_path / "s.csv").write_text("VIN,Dash\nV1,1\nV1,1\nV3,1\n")
    assert drop(user, tmp_path / "s.csv") is None and day.isVisible()
    assert "V1" in day.warnings.text.toPlainText() and not day.handout.print_button.isEnabled()
    assert (day.verdict.mood, day.verdict.words.text()) == (Mood.ADJUSTED, "Read the warnings first")
    assert parse_project(project_bytes(user.bench.project)).running_day.is_in_doubt
    tick(user, day.warnings.read)
    assert day.handout.print_button.isEnabled() and day.verdict.mood is Mood.HOLDS
    assert not parse_project(project_bytes(user.bench.project)).running_day.is_in_doubt
    drop(user, tmp_path / "s.csv")
    assert not day.warnings.read.isChecked() and user.bench.project.running_day.is_in_doubt
    choose_more(user, day, "Import for planning")
    assert user.window.findChild(ImportDialog).isVisible()


def test_a_change_in_the_shift_names_the_trips_already_picked(user, day, tmp_path):
    drop(user, table(tmp_path, STEADY))
    drop(user, table(tmp_path, [1, 1, 1, 1, 1, 2, 1, 1, 2, 2, 1, 1], "Changed"))
    assert day.vehicle.currentText() == "6"
    press(user, day.again)
    assert user.bench.project.running_day.zones[0].starts[:3] == (0, 4, 8)
    assert [row[2] for row in day.changes.rows] == ["Check", "Check", "Revised", "Shortened", "Extra", "Revised"]
    assert day.changes.rows[0][3] == "Revision 2: bring 1 part to Dash"
    assert "needs help with a trip already picked" in day.verdict.details.toPlainText()  # 5 parts on a cart of 4


def test_the_day_follows_edits_or_says_why_not(user, day, tmp_path):
    drop(user, table(tmp_path, PEAK))
    user.bench.attempt("cart", lambda x: line_edits.with_workers(x, [replace(x.problem.workers[0], capacity=6)]))
    user.wait()
    assert day.verdict.mood is Mood.HOLDS and user.bench.scheduled.running.zones[0].starts == (0, 4, 8)
    user.bench.attempt("station", lambda x: line_edits.with_station_order(x, [0, None]))
    user.wait()
    assert "read its file again" in day.verdict.details.toPlainText()
    user.choose(day.days, "Monday")
    user.wait()
    assert day.verdict.mood is Mood.HOLDS


def test_one_zone_with_no_schedule_leaves_the_other_cards(user, day, tmp_path):
    project = one_station()
    stations = [*project.problem.stations, replace(project.problem.stations[0], name="Seat")]
    problem = replace(project.problem, stations=stations, days=[Day("Monday", [STEADY, [7] * 12])])
    user.load(Project(problem, plans=(SavedPlan("Now", (Zone(0, 0, 0, 1, 4), Zone(1, 1, 0, 1, 4))),)))
    user.choose(day.days, "Monday")
    user.wait()
    assert "no card, for worker 2." in day.handout.missing.text() and not day.handout.workbook.isEnabled()
    assert {trip.worker for *_, trips in day.handout.report().selected_trips() for trip in trips} == {"1"}
    with user.answering(typing(tmp_path / "cards.pdf")):
        user.click(day.handout.pdf)
    user.wait()
    assert (tmp_path / "cards.pdf").read_bytes().startswith(b"%PDF")
    assert day.minimumSizeHint().width() <= 820 and day.minimumSizeHint().height() <= 450
    user.choose(day.handout.choices.workers, "Worker 2")
    assert not day.handout.print_button.isEnabled()


def test_an_unsaved_project_is_saved_on_the_way_to_the_screen(user, day, tmp_path):
    with user.answering(typing(table(tmp_path, PEAK))):
        user.click(day.choose_first)
    user.wait()
    assert day.save.isVisible() and not day.steps.isVisible()
    with user.answering(clicking("Save", "saved project"), typing(tmp_path / "line.linefeed")):
        user.click(day.screen_button)
    (screen,) = (x for x in QApplication.topLevelWidgets() if isinstance(x, MarketScreen) and x.isVisible())
    user.qtbot.waitUntil(lambda: "Tuesday" in screen.day.text())
    screen.leave()
    assert not day.save.isVisible()


def dates(user):
    return [(x.day.name, x.date.day) for x in running_days(user.bench.project)]


def test_a_day_gets_the_next_shift_and_a_change_keeps_its_date(user, day, tmp_path):
    day.scheduler.clock = lambda: datetime(2026, 3, 2, 18)
    drop(user, table(tmp_path, STEADY))
    assert day.date.text() == "Tue 3 Mar 2026" and day.handout.report().date == date(2026, 3, 3)
    day.scheduler.clock = lambda: datetime(2026, 3, 3, 6, 3)
    drop(user, table(tmp_path, STEADY, "Wednesday"))
    assert dates(user) == [("Wednesday", 4), ("Tuesday", 3)]
    drop(user, table(tmp_path, PEAK, "Changed"))
    assert "takes the place of Wednesday (Wed 4 Mar)" in day.verdict.details.toPlainText()
    press(user, day.again)
    assert dates(user) == [("Changed", 3), ("Wednesday", 4)] and not day.again.isVisible()
    user.choose(day.days, "Wednesday")
    user.wait()
    assert dates(user) == [("Wednesday", 4), ("Changed", 3)] and day.verdict.mood is Mood.HOLDS
    QTest.keyClick(day.date, Qt.Key.Key_Down)
    assert dates(user) == [("Wednesday", 3)]
    for _ in range(2):
        QTest.keyClick(day.date, Qt.Key.Key_Up)
    user.wait()
    assert dates(user) == [("Wednesday", 5), ("Changed", 3)] and day.handout.report().date == date(2026, 3, 5)
    assert parse_project(project_bytes(user.bench.project)) == user.bench.project


def test_alt_and_a_letter_take_the_keyboard_to_a_tab(user, day, tmp_path):
    drop(user, table(tmp_path, STEADY))
    user.press("Alt+S")
    user.qtbot.waitUntil(lambda: day.tabs.stress.isAncestorOf(QApplication.focusWidget()))


def test_a_wrong_file_replaces_nothing(user, day, tmp_path):
    user.load(two_models())
    drop(user, vehicles(tmp_path, ["SUV", "SEDAN"] * 20))
    before = user.bench.project
    (tmp_path / "roster.csv").write_text(ROSTER)
    day.take_files([tmp_path / "roster.csv"])
    user.wait()
    assert day.verdict.mood is Mood.IMPOSSIBLE and "not a day of this line" in day.verdict.details.toPlainText()
    assert user.bench.project == before and before.running_day and not more(day, "Remove").isEnabled()


def test_another_plan_on_the_plan_page_is_named_and_can_be_made_standing(user, day, tmp_path):
    dear = (Zone(0, 0, 0, 2, 1),)
    user.load(routine.with_new_standing_plan(replace(one_station(max_team=2), plans=()), "Plan 1", dear))
    user.wait()
    old, new = (f"{x.cost:,.2f}" for x in (replay(user.problem, dear), user.plan))
    said = day.standing.words.text()
    assert day.standing.isVisible() and f"Plan 1, 2 workers, cost {old}" in said and f"1 worker, cost {new}" in said
    drop(user, table(tmp_path, STEADY))
    press(user, day.standing.adopt)
    assert user.bench.project.plans == (SavedPlan("Plan 2", user.plan.zones), SavedPlan("Plan 1", dear))
    assert day.standing.words.text() == "Standing plan: Plan 2, 1 worker." and not day.standing.adopt.isVisible()
    assert day.handout.report().worker_labels == ["1"] and user.bench.scheduled.running.is_for(user.plan.zones)


def test_the_files_own_date_is_held_against_the_chosen_one_and_a_day_can_be_removed(user, day, tmp_path):
    user.load(two_models())
    day.scheduler.clock = lambda: datetime(2026, 3, 2, 18)
    drop(user, vehicles(tmp_path, ["SEDAN"] * 9 + ["SUV"], "Wednesday", "2026-03-04 06:00"))
    assert "set for Tue 3 Mar, but the file's column “Start” says 2026-03-04" in day.verdict.details.toPlainText()
    QTest.keyClick(day.date, Qt.Key.Key_Up)
    assert "Check the date" not in day.verdict.details.toPlainText()
    drop(user, vehicles(tmp_path, ["SUV"] + ["SEDAN"] * 9))
    choose_more(user, day, "Remove")
    assert dates(user) == [("Wednesday", 4)] and day.handout.report().date == date(2026, 3, 4)
    choose_more(user, day, "Remove")
    assert user.bench.project == two_models() and not day.handout.isVisible()


def test_the_page_lists_what_the_cards_mark_and_fits_a_small_window(user, day, tmp_path):
    user.load(two_models())
    user.window.resize(910, 470)
    drop(user, vehicles(tmp_path, ["SUV"] * 40, "Monday"))
    assert change_counts(day.handout.report().trips(0, 0)) == "10 extra, 10 shortened"
    assert [row[2] for row in day.changes.rows] == ["Shortened", "Extra"] * 10
    assert day.changes.rows[1][3] == "For vehicles V2 to V3 at Dash" and more(day, "Add to planning").isEnabled()
    assert day.changes.horizontalHeader().length() <= day.changes.viewport().width()
    assert day.days.width() > day.days.fontMetrics().horizontalAdvance(day.days.currentText()) + 30
    choose_more(user, day, "Add to planning")
    assert not more(day, "Add to planning").isEnabled() and "planning days" not in day.verdict.details.toPlainText()


def test_a_box_of_text_shows_no_part_of_a_line(app, qtbot):
    def picture(lines):
        qtbot.addWidget(box := WholeLines("Text"))
        box.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        box.setFixedSize(200, round(box.fontMetrics().lineSpacing() * 2.6) + 6)
        box.setPlainText("\n".join(["HHHH"] * lines))
        return box.grab().toImage()

    assert picture(1) != picture(2) == picture(9)
