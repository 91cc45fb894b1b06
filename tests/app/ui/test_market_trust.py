"""The supermarket screen on a bad night: several screens, stray scans, a clock that jumps, and a drive that hangs."""

import os
import sys
import time
from dataclasses import replace
from datetime import datetime, timedelta

import pytest

from app.project.daily import absences, routine, sequence_edits
from app.project.model.shift import Shift
from app.ui.market import memory, positions
from app.ui.market.painting import Key
from app.ui.market.positions import Fix, Position
from app.ui.shell.start import keep_settings_in
from app.ui.state import errands
from app.words import tr
from app.words.catalogues import FOLDER_VARIABLE
from solver import Day
from solver.model.monitor import Monitor
from tests.app.test_absences import three_workers
from tests.app.test_schedule_command import STEADY, one_station
from tests.app.ui.test_market import TUESDAY, Picker, at, picker, running, small  # noqa: F401

# ruff: noqa: F811
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs named pipes, or a time zone of its own")


def long_day(on=TUESDAY, **shift):
    """A minute a vehicle, for eight hours, and a trip every four."""
    day = Day("Long", [STEADY * 40], [f"V{n}" for n in range(480)], [0])
    return running(replace(one_station(), shift=Shift(**shift)), day, on)


def exchange(*pickers):
    for each in pickers:
        for _ in range(2):
            each.qtbot.waitUntil(lambda each=each: not each.screen.shared.errand.busy)
            each.screen.shared.look()
        each.qtbot.waitUntil(lambda each=each: not each.screen.shared.errand.busy)
        each.screen.refresh()


@pytest.fixture
def two(picker, qtbot):
    picker.save(long_day())
    other = Picker(picker.path, qtbot)
    for each in (picker, other):
        each.start()
        each.wait_until("07:00")
    return picker, other


def test_screens_share_scans_and_stops(two, tmp_path):
    one, other = two
    before = one.path.read_bytes()
    one.scan("V55")
    exchange(one, other)
    assert other.screen.following.text() == "Follows V55, given at 07:00\nLine 5 min behind the clock"
    assert other.faces == one.faces
    other.now = at("06:59")  # Its clock is slow, but what it says later counts.
    other.tap("Vehicle")
    other.tap("The line has stopped")
    exchange(other, one)
    assert one.faces[0].countdown.figure == "Wait"
    keep_settings_in(str(tmp_path / "another computer"))
    other.start()
    assert "Line stopped at 06:59" in other.screen.following.text()
    one.tap("Vehicle")
    one.tap("Follow the clock")
    exchange(one, other)
    assert "Follows the clock" in other.screen.following.text() and not other.notice
    assert one.path.read_bytes() == before


def test_screens_that_cannot_share_go_on_alone_and_say_so(two):
    one, other = two
    shared = positions.file_beside(one.path)
    shared.unlink()
    shared.mkdir()  # Not even an administrator can write to this.
    one.scan("V55")
    exchange(one, other)
    assert "goes on alone" in one.notice and "goes on alone" in other.notice
    assert "Follows V55" in one.screen.following.text() and "Follows the clock" in other.screen.following.text()
    shared.rmdir()
    exchange(one, other)
    assert "Follows V55" in other.screen.following.text() and not one.notice and not other.notice


@pytest.mark.parametrize(
    "damage",
    [
        b"",
        b"[1]",
        b"\xff{",
        b'{"2026-03-03": {"stamp": 1e11, "date": "2026-03-03", "fix": {"line_s": NaN, "at_s": 0}}}',
    ],
)
def test_a_damaged_shared_file_is_written_anew(tmp_path, damage):
    ours = {"2026-03-03": Position(1, TUESDAY.date(), Fix(60, at("06:05").timestamp(), "V1"))}
    positions.file_beside(tmp_path / "line").write_bytes(damage)
    assert positions.exchange(tmp_path / "line", ours, must_write=False) == positions.Exchange(ours)
    assert positions.exchange(tmp_path / "line", {}, must_write=False).positions == ours


@pytest.mark.parametrize(
    ("vehicle", "words"),
    [("V60", "set every worker back by 1 h 01 min"), ("V118", "back by 3 min"), ("V180", "skip 59 min of trips")],
)
def test_a_vehicle_out_of_its_place_is_asked_about(picker, vehicle, words):
    picker.save(long_day())
    picker.start()
    picker.wait_until("08:00")
    picker.scan("V120")
    picker.wait_until("08:01")
    faces = picker.faces
    picker.scan(vehicle)
    assert words in picker.notice and picker.faces == faces
    picker.scan("V121")
    assert not picker.notice and picker.faces == faces
    picker.scan(vehicle)
    picker.tap("Yes")
    assert f"Follows {vehicle}" in picker.screen.following.text() and picker.faces != faces


@pytest.fixture
def berlin():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
        time.tzset()
        yield
    time.tzset()


@posix_only
@pytest.mark.parametrize(
    ("night", "words", "break_after_min"),
    [(datetime(2026, 3, 28), "went forward 1 h", 330), (datetime(2026, 10, 24), "went back 1 h", 450)],
)
def test_a_change_of_the_clocks_moves_no_trip(berlin, picker, night, words, break_after_min):
    picker.save(long_day(night, start="22:00", breaks=["04:30-04:50"]))
    picker.now = start = night + timedelta(hours=22)
    picker.start()
    picker.scan("V0")
    for minute in range(2, 490, 4):
        picker.now = datetime.fromtimestamp(start.timestamp() + 60 * minute)
        picker.screen.refresh()
        paused = min(max(minute - break_after_min, 0), 20)
        assert picker.faces[0].trip.startswith(f"Trip {(minute - paused) // 4 + 2},")
        assert ("Break until 04:50" in picker.notice) == (0 <= minute - break_after_min < 20)
    assert words in picker.notice and picker.faces[0].times.startswith("Card:")
    picker.scan("V466")
    assert picker.screen.following.text().endswith("Line on time")


@posix_only
def test_a_read_that_hangs_is_said_and_does_not_block_leaving(picker, monkeypatch):
    picker.save(small())
    picker.start()
    faces, content = picker.faces, picker.path.read_bytes()
    picker.path.unlink()
    os.mkfifo(picker.path)  # Opening it waits for a writer, as a lost share waits for its server.
    os.link(picker.path, pipe := picker.path.with_name("pipe"))
    monkeypatch.setattr(errands, "PATIENCE_S", 0.1)
    try:
        picker.screen.source.look()
        picker.qtbot.waitUntil(lambda: "The drive does not answer" in picker.notice)
        assert picker.faces == faces
        picker.path.unlink()
        picker.path.write_bytes(content)
        picker.look()  # The first read still hangs.
        picker.screen.refresh()
        assert "does not answer" not in picker.notice
        pipe.replace(picker.path)
        os.link(picker.path, pipe)
        picker.screen.source.look()
        picker.tap("Menu")
        picker.tap("Leave")
        assert not picker.screen.isVisible()
    finally:
        os.close(os.open(pipe, os.O_RDWR))


def test_issued_trips_stay_on_show_until_a_cover_takes_over(picker):
    project = three_workers()
    project = running(project, project.problem.days[0])
    picker.save(project)
    picker.start()

    def trips(time):
        picker.wait_until(time)
        return [(x.worker, x.stations.split(" · ")[0], x.trip) for x in picker.faces]

    before = trips("06:05:20")
    covered = absences.with_absent(project, project.standing_plan, project.running_day, ["3"], Monitor(), 10)
    scheduled = routine.schedule_running_day(project, project.standing_plan, covered, Monitor())
    picker.save(replace(project, running_day=routine.as_issued(scheduled)))
    assert trips("06:05:20") == before
    assert [x[:2] for x in trips("06:14")] == [("1", "A to B"), ("2", "C to F")]


def test_a_scan_of_a_pulled_vehicle_is_for_the_team_leader(picker):
    project = long_day()
    picker.save(replace(project, running_day=sequence_edits.pulled_out(project.running_day, 61)))
    picker.start()
    picker.wait_until("07:00")
    picker.scan("V61")
    assert "V61 was pulled out" in picker.notice and "Follows the clock" in picker.screen.following.text()


def test_a_stopped_line_is_never_on_time(picker):
    picker.save(small())
    picker.start()
    picker.wait_until("06:10")
    picker.tap("Vehicle")
    picker.tap("The line has stopped")
    assert picker.screen.following.text() == "Line stopped at 06:10\nScan a vehicle when it runs again"
    picker.wait_until("06:13")
    assert picker.screen.following.text() == "Line stopped at 06:10\nLine 3 min behind the clock"


def test_a_screen_keeps_a_language_of_its_own(picker, tmp_path, monkeypatch):
    words = {"Menu": "Menú", "Worker {worker}": "Operario {worker}"}
    words["The project has no running day yet."] = "Aún no hay día."
    entries = [f'msgid "{english}"\nmsgstr "{spanish}"\n' for english, spanish in words.items()]
    (tmp_path / "es.po").write_text("\n".join(entries), encoding="utf-8")
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    picker.save(one_station())
    picker.start()
    picker.tap("Menu")
    while picker.screen.view.language != "es":
        keys = [key for key in picker.screen.menu.findChildren(Key) if key.isVisible()]
        keys[-1].click()
    picker.tap("Back to the trips")
    picker.look()
    assert "Aún no hay día." in picker.screen.stand_in.text()
    picker.save(small())
    picker.start(memory.view_of(picker.path))
    picker.tap("Operario 1")
    picker.tap("Menú")
    assert tr("Menu") == "Menu"
    (tmp_path / "es.po").unlink()
    picker.start(memory.last_view())
    picker.tap("Menu")
