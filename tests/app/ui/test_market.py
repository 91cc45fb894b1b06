import os
import shlex
import sys
from dataclasses import replace
from datetime import datetime, timedelta

import pytest
from PySide6.QtCore import QSettings, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication

from app.cli import main
from app.project import save_project
from app.project.daily import routine, running_dates
from app.project.file.examples import load_example
from app.project.model.shift import Shift
from app.reports.handout.rows import pick_rows
from app.reports.handout.schedule_text import schedule_report
from app.reports.handout.trip_times import printed_times
from app.ui.market import autostart, memory, opening
from app.ui.market.board import make_board
from app.ui.market.pace import Pace
from app.ui.market.pick_board import Heading, Line, pick_pages
from app.ui.market.screen import MarketScreen
from app.ui.market.tiles import face_of
from app.ui.shell.start import keep_settings_in
from solver import Day, solve
from solver.model.monitor import Monitor
from tests.app.test_schedule_command import PEAK, STEADY, one_station

MONDAY, TUESDAY, WEDNESDAY = (datetime(2026, 3, day) for day in (2, 3, 4))
EVENING = MONDAY + timedelta(hours=18)


def at(time, date=TUESDAY):
    hours, minutes, seconds = [*map(int, time.split(":")), 0][:3]
    return date + timedelta(hours=hours, minutes=minutes, seconds=seconds)


def running(project, day, on=TUESDAY):
    fresh = routine.new_running_day(project, day, on=on and on.date())
    fresh = routine.schedule_running_day(project, project.plans[0], fresh, Monitor()).running
    return running_dates.with_running_day(project, fresh, running_dates.running_days(project), EVENING)


def small(name="Tuesday", demand=STEADY, ids="V", on=TUESDAY, after=None, **shift):
    """A minute a vehicle, for an hour, and a trip every four."""
    day = Day(name, [demand * 5], [f"{ids}{n}" for n in range(100, 160)], [0])
    return running(after or replace(one_station(), shift=Shift(**shift)), day, on)


@pytest.fixture(scope="module")
def trim_line():
    project = load_example("trim-line")
    first = replace(project.problem, days=project.problem.days[:1], any_start=False, risk=None)
    return running(routine.with_new_standing_plan(project, "Now", solve(first).plan.zones), project.problem.days[1])


class Picker:
    def __init__(self, path, qtbot):
        self.path, self.qtbot, self.now, self.screen = path, qtbot, at("05:00"), None

    def save(self, project, when=EVENING):
        save_project(project, self.path)
        os.utime(self.path, (when.timestamp(),) * 2)
        if self.screen:
            self.look()

    def start(self, view=None):
        if self.screen:
            self.screen.close()
        self.screen = MarketScreen(view or memory.View(str(self.path)), lambda: self.now)
        self.qtbot.addWidget(self.screen)
        self.screen.start()
        self.look()

    def look(self):
        self.screen.source.look()
        self.qtbot.waitUntil(lambda: not (self.screen.source.busy or self.screen.shared.errand.busy), timeout=60_000)

    def wait_until(self, *moment):
        self.now = at(*moment)
        self.screen.refresh()

    def tap(self, name):
        keys = [x for x in self.screen.findChildren(QAbstractButton) if x.isVisible() and x.isEnabled()]
        QTest.mouseClick(next(x for x in keys if x.accessibleName().startswith(name)), Qt.MouseButton.LeftButton)

    def scan(self, text):
        QTest.keyClicks(self.screen, text)
        QTest.keyClick(self.screen, Qt.Key.Key_Return)

    @property
    def faces(self):
        return [tile.face for tile in (self.screen.tile, *self.screen.wall.tiles) if tile.isVisible()]

    @property
    def notice(self):
        return self.screen.band.words.text()


@pytest.fixture
def picker(app, qtbot, tmp_path, monkeypatch):
    keep_settings_in(str(tmp_path / "settings"))
    monkeypatch.setattr(autostart, "login_entry", lambda: autostart.DesktopEntry(tmp_path / "autostart"))
    return Picker(tmp_path / "line.linefeed", qtbot)


def test_the_screen_and_the_paper_agree(app, trim_line):
    board = make_board(trim_line, trim_line.running_day, EVENING, Monitor())
    scheduled = routine.schedule_running_day(trim_line, trim_line.plans[0], trim_line.running_day, Monitor())
    report, pace, shown = schedule_report(scheduled, ""), Pace(board, TUESDAY), []
    for _, index, _, trips in report.selected_trips():
        times = printed_times(report, 0, index)
        for trip in trips:
            worker = next(x for x in board.workers if x.label == trip.worker)
            load, leave = at(times[trip.number].load), at(times[trip.number].leave)
            place = worker.next_place(pace.line_s(leave))
            assert worker.turns[place].trip == trip
            face = face_of(pace, worker, place, load - timedelta(seconds=75))
            assert face.countdown.figure == "1:15" and times[trip.number].load in face.times
            assert pace.when(worker.turns[place].leave_s, load) == leave
            assert face.marks or not trip.change
            for page in pick_pages(board, worker, trip):
                assert isinstance(page[0], Heading) and len(page) <= 8
                assert isinstance(page[-1], Line) or not sum(trip.drops)
                for line in (x for x in page if isinstance(x, Line)):
                    ends = [int(x) for x in line.place.split("–")]
                    amount = int(next(filter(str.isdigit, line.amount.split())))
                    slots = [None] if line.article.pack > 1 else range(ends[0], ends[-1] + 1)
                    shown += [(trip.worker, trip.number, line.article.number, slot, amount) for slot in slots]
    assert shown == [(x[1], x[2], x[5], x[9], x[10] or x[8]) for x in pick_rows(report, Monitor()) if x[5]]
    assert any(turn.marks for worker in board.workers for turn in worker.turns)


def test_line_time_is_the_way_back_from_the_clock():
    shift = Shift("22:00", ["23:50-00:20", "02:00-02:10"])
    assert all(shift.timeline.line_s(float(shift.clock_s(x))) == x for x in range(-600, 30_000, 50))


def test_it_follows_the_clock_through_a_night_with_a_break(picker):
    picker.save(small(on=MONDAY, start="23:30", breaks=["23:58-00:08"]), at("12:00", MONDAY))
    picker.now = at("23:00", MONDAY)
    picker.start()
    assert "starts on Mon 2 Mar 23:30" in picker.notice and "Follows the clock" in picker.screen.following.text()
    picker.wait_until("00:01")
    assert "Break until 00:08" in picker.notice
    picker.wait_until("00:20")  # 40 cycles have run.
    assert picker.faces[0].trip.startswith("Trip 11,") and not picker.notice
    picker.wait_until("00:41")
    assert not picker.faces and "is over" in picker.screen.stand_in.text()


def test_a_scan_sets_the_line_back_and_outlasts_a_restart(picker):
    picker.save(small())
    picker.start()
    picker.wait_until("06:10")
    on_time = picker.faces[0]
    picker.wait_until("06:17")
    picker.scan("v110")
    assert picker.faces[0][:4] == on_time[:4]
    assert picker.screen.following.text() == "Follows V110, given at 06:17\nLine 7 min behind the clock"
    picker.scan("110")
    assert "110 is not a vehicle of Tuesday" in picker.notice and picker.faces[0][:4] == on_time[:4]
    picker.tap("Worker 1")
    picker.start(memory.last_view())
    assert picker.screen.picks.isVisible() and picker.faces[0][:4] == on_time[:4]


def test_touch_names_a_vehicle_and_stops_the_line(picker):
    picker.save(small())
    picker.start()
    picker.wait_until("06:30")
    for key in ("Vehicle", "2", "5", "V125", "Vehicle", "The line has stopped"):
        picker.tap(key)
    trip = picker.faces[0].trip
    picker.wait_until("08:00")
    assert picker.faces[0].trip == trip and "95 min behind" in picker.screen.following.text()
    for key in ("Vehicle", "The line runs again"):
        picker.tap(key)
    picker.wait_until("08:04")
    assert picker.faces[0].trip != trip and "95 min behind" in picker.screen.following.text()
    for key in ("Vehicle", "Follow the clock"):
        picker.tap(key)
    assert not picker.faces


def test_a_look_at_another_trip_returns_by_itself(picker):
    picker.save(small(demand=PEAK))
    picker.start(memory.View(str(picker.path), "1"))
    picker.tap("Trip after")
    assert picker.faces[0].trip.startswith("Trip 2,") and "not the next one" in picker.notice
    picker.wait_until("05:01:01")
    assert picker.faces[0].trip.startswith("Trip 1,")


def test_yesterdays_day_gets_no_countdown(picker):
    picker.save(small())
    picker.start()
    picker.wait_until("06:10", WEDNESDAY)
    picker.save(replace(small(), title="Edited"), at("05:30", WEDNESDAY))
    picker.scan("V110")
    picker.start()
    assert not picker.faces and "it was for Tue 3 Mar" in picker.screen.stand_in.text()


def test_an_old_day_in_a_fresh_file_is_over(picker):
    picker.save(small(), at("05:00", WEDNESDAY))
    picker.now = at("06:10", WEDNESDAY)
    picker.start()
    assert not picker.faces and "it was for Tue 3 Mar" in picker.screen.stand_in.text()


@pytest.mark.parametrize("ids", ["V", "W"])
def test_tomorrows_day_waits_for_todays_also_after_a_restart(picker, ids):
    picker.save(small("Wednesday", ids=ids, on=WEDNESDAY, after=small()), at("06:05"))
    picker.now = at("06:10")
    picker.start()
    assert picker.screen.day.text() == "Tue 3 Mar · Tuesday\nSaved Tue 3 Mar 06:05. Next: Wed 4 Mar"
    picker.wait_until("07:10")
    assert "Wednesday" in picker.screen.day.text() and "starts on Wed 4 Mar 06:00" in picker.notice
    picker.scan("V150")  # The line is only late.
    picker.start()
    assert "Tuesday" in picker.screen.day.text() and "20 min behind" in picker.screen.following.text()
    picker.wait_until("06:10", WEDNESDAY)
    assert "Wednesday" in picker.screen.day.text() and "Follows the clock" in picker.screen.following.text()


def test_a_day_with_no_date_is_asked_about_once(picker):
    picker.save(small(on=None))
    picker.now = at("06:10")
    picker.start()
    assert not picker.faces and "has no date" in picker.screen.stand_in.text()
    picker.tap("Tue 3 Mar")
    picker.start()
    assert picker.faces and not picker.notice


def test_a_day_that_no_longer_fits_the_line_is_named_on_its_date(picker):
    project = small("Wednesday", on=WEDNESDAY, after=small())
    picker.save(replace(project, other_running_days=[replace(project.other_running_days[0], stations=["Old"])]))
    picker.start()
    assert "Tuesday: the line has changed" in picker.notice
    picker.wait_until("06:10", WEDNESDAY)
    assert picker.faces and not picker.notice


def test_it_says_what_to_do_and_rides_out_a_bad_file(picker):
    picker.start()
    assert "no such file" in picker.screen.stand_in.text()
    for project, lack in ((replace(one_station(), plans=()), "no standing plan"), (one_station(), "no running day")):
        picker.save(project)
        assert lack in picker.screen.stand_in.text()
    picker.save(small())
    faces, content = picker.faces, picker.path.read_bytes()
    for spoil in (picker.path.unlink, lambda: picker.path.write_bytes(content[:99])):
        spoil()
        picker.look()
        assert faces and picker.faces == faces and "last good day" in picker.notice
        picker.path.write_bytes(content)
        picker.look()
        assert "last good day" not in picker.notice
    picker.save(small("Peak", PEAK))
    assert "Peak" in picker.screen.day.text()
    picker.save(small("Too much", [1, 7, 1] * 4))
    assert picker.faces[0].countdown.figure == "No schedule"
    picker.tap("Worker 1")
    assert picker.screen.picks.stand_in == "No pick list without a schedule"


def test_many_workers_page_and_go_by_supermarket(picker, trim_line):
    picker.save(trim_line)
    picker.start()
    workers, seen = picker.screen.watch.pace.board.workers, [face.worker for face in picker.faces]
    picker.wait_until("05:00:10")
    assert seen + [face.worker for face in picker.faces] == [x.label for x in workers] and len(workers) > 8
    picker.tap("All supermarkets")
    assert [x.worker for x in picker.faces] == [x.label for x in workers if x.supermarket == workers[0].supermarket]
    picker.tap("Worker 1,")
    first = picker.screen.picks.page
    picker.tap("Pick list")
    assert picker.screen.picks.page != first and not picker.screen.grab().isNull()
    picker.tap("Page back")
    assert picker.screen.picks.page == first


def when_open(act):
    def look():
        act(next(x for x in QApplication.topLevelWidgets() if isinstance(x, MarketScreen) and x.isVisible()))

    QTimer.singleShot(0, look)


def escape(screen):
    QTest.keyClick(screen, Qt.Key.Key_Escape)


def test_it_comes_back_unless_it_was_left_on_purpose(picker):
    assert not opening.return_to_screen()
    picker.save(small())
    before = picker.path.read_bytes()
    picker.start()
    picker.tap("Menu")
    picker.tap("Leave")
    assert not picker.screen.isVisible() and not memory.was_left_open()
    picker.start()
    picker.screen.close()
    when_open(MarketScreen.close)
    assert opening.return_to_screen()
    when_open(escape)
    assert not opening.return_to_screen() and not memory.was_left_open()
    assert picker.path.read_bytes() == before


def test_the_command_opens_it_or_says_why_not(picker, capsys):
    picker.save(small())
    for words in ([], ["missing.linefeed"], [picker.path, "--worker", "7"], [picker.path, "--day", "Sunday"]):
        assert main(["screen", *map(str, words)]) == 2
        assert str(words[-1] if words else "PROJECT") in capsys.readouterr().err
    for words in ([str(picker.path), "--worker", "1", "--day", "Monday"], []):
        when_open(MarketScreen.leave)
        assert main(["screen", *words, "--windowed"]) == 0
        assert memory.last_view() == memory.View(str(picker.path), "1", "", "Monday", windowed=True)


def test_starting_with_the_computer_can_be_undone(picker, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "My programs" / "linefeed"))
    picker.start()
    picker.tap("Menu")
    picker.tap("Start with this computer\nOFF")
    (entry,) = (tmp_path / "autostart").iterdir()
    command = next(x for x in entry.read_text().splitlines() if x.startswith("Exec="))
    assert shlex.split(command.removeprefix("Exec=").replace("\\\\", "\\")) == [sys.executable, "screen"]
    picker.tap("Start with this computer\nON")
    assert not entry.exists()
    key = QSettings(str(tmp_path / "run.ini"), QSettings.Format.IniFormat)
    autostart.RunKey(key).switch(on=True)
    assert [key.value(x) for x in key.allKeys()] == [f'"{tmp_path / "My programs" / "linefeedw.exe"}" screen']
    autostart.RunKey(key).switch(on=False)
    assert not key.allKeys()


@pytest.mark.parametrize(
    ("moment", "words"), [(("20:10", MONDAY), "10 h 00 min early"), (("15:37",), "9 h 27 min late")]
)
def test_a_scan_far_outside_the_days_hours_is_asked_about(picker, moment, words):
    picker.save(small())
    picker.start()
    picker.wait_until(*moment)
    for refuse in (lambda: picker.tap("No"), lambda: escape(picker.screen)):
        picker.scan("V110")
        assert words in picker.notice and picker.screen.watch.pace.fix is None
        refuse()
        assert words not in picker.notice and picker.screen.watch.pace.fix is None and picker.screen.isVisible()
    picker.scan("V110")
    picker.tap("Yes")
    picker.scan("V111")
    assert "Follows V111" in picker.screen.following.text() and picker.screen.day.text().startswith("Tue 3 Mar")


def test_escape_goes_back_before_it_leaves(picker):
    picker.save(small())
    picker.start()
    picker.tap("Worker 1")
    picker.tap("Trip after")
    escape(picker.screen)
    assert picker.screen.picks.isVisible() and picker.faces[0].trip.startswith("Trip 1,")
    escape(picker.screen)
    assert picker.screen.wall.isVisible()
    escape(picker.screen)
    assert not picker.screen.isVisible()


def test_a_day_with_unread_warnings_is_called_unchecked(picker):
    project = small()
    picker.start()
    for are_read in (False, True):
        picker.save(replace(project, running_day=replace(project.running_day, warnings=["?"], warnings_read=are_read)))
        assert ("Unchecked day" in picker.notice) != are_read
