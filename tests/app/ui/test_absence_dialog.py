from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.ui.day.verdict import Mood
from app.ui.floor.playback.words import worker_name
from solver import Aisle, Floor, Supermarket
from tests.app.test_absences import three_workers, tuesday
from tests.app.ui.test_import_export import drop


def toggle(user, day, row):
    def answer(dialog):
        dialog.workers.setCurrentRow(row)
        QTest.keyClick(dialog.workers, Qt.Key.Key_Space)
        user.click(dialog.apply)

    with user.answering(answer):
        user.click(day.absence)
    user.wait()


def open_day(user, project, folder):
    user.load(project)
    user.press("Ctrl+4")
    user.wait()
    assert not user.window.spaces.day.absence.isVisible()
    drop(user, tuesday(folder))
    return user.window.spaces.day


def test_a_ticked_worker_is_covered_for_until_unticked_or_undone(user, tmp_path):
    day = open_day(user, three_workers(), tmp_path)
    toggle(user, day, 0)
    assert (user.bench.scheduled.running.crews, user.bench.scheduled.is_possible) == ([("2",), ("3",)], True)
    assert user.bench.project.plans == three_workers().plans
    toggle(user, day, 0)
    assert user.bench.scheduled.plan.zones == three_workers().plans[0].zones
    user.press("Ctrl+Z")
    user.wait()
    assert user.bench.scheduled.running.absent == ("1",)


def test_the_charts_name_those_who_cover_as_their_cards_do(user, tmp_path):
    project = three_workers()
    hall = Floor([(0, 0), (1, 0)], [Aisle(0, 1)], [Supermarket("M", 0)], dict.fromkeys("ABCDEF", 1))
    day = open_day(user, replace(project, problem=replace(project.problem, floor=hall)), tmp_path)
    toggle(user, day, 0)
    assert day.handout.report().worker_labels == ["2", "3"]
    ticks = day.tabs.timetable.chart.plotItem.getAxis("left")._tickLevels[0]
    assert [title.split()[-1] for _, title in ticks] == ["2", "3"]
    user.open_tab(day.tabs.playback)
    user.wait()
    assert [worker_name(day.tabs.playback.stage.motion, zone, 0) for zone in (0, 1)] == ["2", "3"]


def test_with_no_cover_the_verdict_is_red(user, tmp_path):
    day = open_day(user, three_workers(capacity=5), tmp_path)
    toggle(user, day, 1)
    assert (day.verdict.mood, day.verdict.words.text()) == (Mood.IMPOSSIBLE, "Needs 1 stand-in")
