from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

from app.project import Project
from app.project.daily.routine import with_new_standing_plan
from app.project.model.project import SavedPlan
from app.project.model.shift import Shift
from app.reports.drawing.colours import zone_colour
from app.ui.floor.playback.panel import PlaybackPanel
from solver import Aisle, Day, Floor, Problem, Station, Supermarket, WorkerType, Zone
from tests.app.ui.user import LEFT, PLAIN
from tests.lines import with_station, with_worker

SIX = 6 * 3600
# Out 20 s, on 20 s, back 40 s, after 10 s of loading. The trip for cycle 0 drops at A at 05:59:40.
HALL = Problem(
    takt_s=60,
    approach_s=0,
    cost_per_s=1,
    stations=[Station("A", 9, 0), Station("<b>B", 9, 0)],
    workers=[WorkerType("cart", 20, 100, 10)],
    days=[Day("Monday", [[1] * 12] * 2), Day("Tuesday", [[1] * 4 + [2] * 8, [1] * 12])],
    floor=Floor([(0, 0), (20, 0), (20, 20)], [Aisle(0, 1), Aisle(1, 2)], [Supermarket("M", 0)], {"A": 1, "<b>B": 2}),
)
ZONE = Zone(0, 1, 0, 1, 4)


def drafted(problem=HALL, zone=ZONE):
    return Project(problem, draft=(zone,), walking_speed=1, shift=Shift("06:00", ["06:05-06:20"]))


@pytest.fixture
def panel(user):
    panel = user.window.spaces.floor.playback
    user.load(drafted())
    user.open_tab(panel)
    user.wait()
    return panel


def scrub(panel, clock_s):
    QTest.mouseClick(panel.scrubber, LEFT, PLAIN, QPoint(round(panel.scrubber.x_of(clock_s)), 19))


def pixels_of(panel, colour):
    image = panel.stage.grab().toImage().convertToFormat(QImage.Format.Format_RGB32)
    return int((np.frombuffer(image.constBits(), np.uint32) == colour.rgb()).sum())


def test_play_pause_speed_and_hiding(user, panel, qtbot):
    assert (panel.time.text(), panel.line.text()) == ("05:59:10", "Before the line starts")
    assert panel.story.text() == "✓ No problem on this day." and not panel.next_problem.isEnabled()
    user.click(panel.play)
    qtbot.waitUntil(lambda: panel.key.counts == [0, 0, 1, 0, 0])
    user.press("Space")
    paused_at = panel.clock.now_s
    qtbot.wait(60)
    assert (panel.play.text(), panel.clock.now_s) == ("Play", paused_at)
    user.choose(panel.speed, "1,200")
    user.click(panel.play)
    qtbot.waitUntil(lambda: not panel.clock.is_playing)
    assert (panel.time.text(), panel.line.text()) == ("06:27:00", "The line has stopped")
    user.click(panel.play)
    assert panel.clock.is_playing and panel.clock.now_s < SIX
    user.press("Ctrl+1")
    assert not panel.clock.is_playing


def test_scrubbing_by_mouse_and_keys_keeps_to_the_shifts_clock(user, panel):
    scrub(panel, SIX + 600)
    assert panel.line.text() == "Break until 06:20" and panel.stage.moment.stock.tolist() == [3, 3]
    panel.clock.advance(2)
    assert (panel.time.text(), panel.line.text()) == ("06:20:00", "Cycle 6 of 12")
    assert panel.stage.moment.stock.tolist() == [2, 2]
    user.press("Home", "Right", "Right")
    assert panel.time.text() == "05:59:30" and panel.stage.moment.places.tolist() == [[10, 0]]
    user.press("Space")
    assert panel.clock.is_playing


def test_the_picture_follows_the_stock_and_a_click_selects(user, panel):
    stage, painted = panel.stage, []
    for line_s in (50, 110, 185):
        panel.clock.go_to(SIX + line_s)
        painted.append(pixels_of(panel, zone_colour(0)))
    assert painted[0] > painted[1] > 0
    at_b = stage.station_pixel(1)
    QTest.mouseClick(stage, LEFT, PLAIN, at_b.toPoint())
    assert (user.bench.station, stage.zone) == (1, 0) and stage.explanation(at_b).endswith("0 of 9 parts")
    QTest.mousePress(stage, LEFT, PLAIN, QPoint(5, 5))
    QTest.mouseMove(stage, QPoint(35, 5))
    QTest.mouseRelease(stage, LEFT, PLAIN, QPoint(35, 5))
    assert user.bench.station == 1 and stage.station_pixel(1) == at_b + QPointF(30, 0)
    panel.clock.go_to(SIX + 230)
    head = QPointF(*stage.heads()[0])
    assert stage.explanation(head) == "Worker 1 (cart): walking out\nThe zone's trip 2 of 3, with 8 parts"
    QTest.mouseClick(stage, LEFT, PLAIN, head.toPoint())
    assert user.bench.station == 0


def test_next_problem_finds_the_day_the_time_and_the_place(user, panel):
    user.load(drafted(with_station(HALL, 0, bin=6)))
    assert "fails on Tuesday" in panel.story.text() and not pixels_of(panel, panel.stage.colours.alarm)
    panel.stage.pan(QPointF(5000, 0))
    seen = []
    for _ in range(3):
        user.click(panel.next_problem)
        user.wait()
        seen.append(panel.time.text())
    assert user.bench.day == 1 and seen == ["06:03:40", "06:22:40", "06:03:40"]
    assert panel.story.text().startswith("⚠ Problem 1 of 2, at 06:03:40, in zone 1. A would hold 8 parts")
    assert panel.stage.fault_pixel() == panel.stage.station_pixel(0) and pixels_of(panel, panel.stage.colours.alarm)
    scrub(panel, SIX + 60)
    assert panel.story.text() == "⚠ 2 problems on this day, the first at 06:03:40." and panel.stage.fault is None
    QTest.mouseClick(panel.scrubber, LEFT, PLAIN, QPoint(round(panel.scrubber.x_of(SIX + 1360)) + 2, 6))
    assert panel.time.text() == "06:22:40" and "Problem 2 of 2" in panel.story.text()


@pytest.mark.parametrize(
    "problem, zone, said",
    [
        (with_worker(HALL, capacity=7), ZONE, "at 05:59:20, in zone 1. Worker 1 is overloaded"),
        (HALL, replace(ZONE, interval=1), "at 06:00:10, in zone 1. Worker 1 is not back in time"),
        (replace(HALL, max_utilisation=0.3), ZONE, "Worker 1 is too busy"),
        (HALL, replace(ZONE, team=2), "all day, in zone 1. A team of 2 is over"),
        (replace(HALL, floor=replace(HALL.floor, aisles=[Aisle(0, 1)])), ZONE, "<b>B is cut off"),
    ],
)
def test_each_kind_of_problem_is_told_and_shown(user, panel, problem, zone, said):
    user.load(drafted(problem, zone))
    stories = []
    for _ in range(2):
        user.click(panel.next_problem)
        user.wait()
        stories.append(panel.story.text())
        assert pixels_of(panel, panel.stage.colours.alarm) > 500
    assert said in " ".join(stories) and panel.story.textFormat() == Qt.TextFormat.PlainText


def test_an_edit_keeps_the_time_and_no_floor_or_plan_is_explained(user, panel):
    scrub(panel, SIX + 200)
    time = panel.time.text()
    user.bench.attempt("edit", lambda x: replace(x, draft=(replace(ZONE, interval=2),)))
    user.wait()
    assert panel.time.text() == time and panel.stage.motion.plan.zones[0].interval == 2
    user.bench.attempt("edit", lambda x: replace(x, shift=Shift("06:01")))
    user.wait()
    assert panel.time.text() == time and panel.line.text() == "Cycle 3 of 12"
    for problem, said in ((replace(HALL, floor=None), "no floor plan"), (with_station(HALL, 0, bin=0), "no plan")):
        user.load(problem)
        assert panel.purpose.isVisible() and said in panel.purpose.text() and not panel.play.isVisible()


def test_the_day_page_plays_the_schedule_where_there_is_a_floor(user):
    project = with_new_standing_plan(replace(drafted(with_station(HALL, 0, bin=6)), draft=()), "Plan", [ZONE])
    user.load(project)
    user.press("Ctrl+4")
    day = user.window.spaces.day
    user.choose(day.days, "Tuesday")
    user.wait()
    assert not day.findChildren(PlaybackPanel)
    user.open_tab(day.tabs.widget(3))
    user.wait()
    starts = user.bench.scheduled.days[0].zones[0].starts
    assert tuple(day.tabs.playback.stage.motion.tables[0].cycle) == starts != (0, 4, 8)
    assert day.tabs.playback.story.text() == "✓ No problem on this day."
    user.bench.attempt("edit", lambda x: replace(x, problem=with_station(x.problem, 0, bin=1)))
    user.wait()
    assert "Zone 1 has no schedule" in day.tabs.playback.story.text() and day.tabs.playback.next_problem.isEnabled()
    user.bench.attempt("edit", lambda x: replace(x, problem=replace(x.problem, floor=None)))
    user.wait()
    assert not day.tabs.playback.isVisible() and not day.tabs.isTabVisible(3)


def test_it_says_which_plan_it_plays(user, panel):
    assert panel.which_plan.text() == "Playing the current plan"
    for standing, ending in (
        (ZONE, "which is the standing plan"),
        (replace(ZONE, interval=3), "not the standing plan"),
    ):
        user.bench.document.edit("save", replace(user.bench.project, plans=(SavedPlan("Standing", (standing,)),)))
        user.wait()
        assert panel.which_plan.text() == f"Playing the current plan, {ending}"
