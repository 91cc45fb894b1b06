"""Changing a plan by hand, comparing plans, and asking what if."""

import json

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from app.cli import main
from app.project import Project, load_project, save_project
from app.project.edits.line_edits import with_day
from solver import Zone, generate, replay, solve
from tests.app.ui.user import LEFT, PLAIN, clicking, typing
from tests.lines import ROOT

TRIM_LINE = ROOT / "tests/samples/version-1-trim-line.linefeed"


def extents(user):
    return [(zone.first, zone.last) for zone in user.plan.zones]


def test_cost_and_rules_follow_a_dragged_boundary(user):
    user.load(load_project(TRIM_LINE))
    before, end = user.headline, user.cut_point(20)
    user.drag(user.cut_point(15), end, release=False)
    assert extents(user)[1] == (4, 19) and "Does not work" in user.headline
    assert "Zone 2: the trip for cycles" in user.window.spaces.notice.text.text()
    assert not user.window.isWindowModified()
    user.press("Escape")
    user.let_go(end)
    user.wait()
    assert user.headline == before

    user.drag(user.cut_point(4), user.cut_point(5))
    assert extents(user)[0] == (0, 4) and "above the best" in user.headline
    assert f"{replay(user.problem, user.bench.project.draft).cost:,.2f}" in user.headline
    user.press("Ctrl+Z")
    user.wait()
    assert user.headline == before


def test_split_merge_and_set_a_zones_crew(user):
    user.load(load_project(TRIM_LINE))
    controls = user.window.spaces.panels.zones.controls
    user.click_station(8, "bands")
    user.click(controls.split)
    assert extents(user)[1:3] == [(4, 7), (8, 14)]
    user.choose(controls.worker, "Hand cart")
    user.retype(controls.team, "2")
    user.retype(controls.interval, "40")
    assert user.plan.zones[2] == Zone(8, 14, 0, 2, 40)
    assert "✕" in controls.explanation.text()
    user.click(controls.best)
    assert user.plan.zones[2].interval < 40
    user.click_station(5, "bands")
    user.press("Ctrl+]")
    assert extents(user)[1] == (4, 8)
    user.click(controls.merge)
    assert user.plan.zones == solve(user.problem).plan.zones


def test_locked_zones_stay_in_the_window_and_on_the_command_line(user, tmp_path, capsys):
    user.click_station(1)
    user.press("Ctrl+T", "Ctrl+L")
    locked = user.plan.zones[1]
    with user.answering(clicking("OK", "is locked")):
        user.press("Ctrl+M")
    user.click(user.window.spaces.notice.back)
    user.wait()
    assert locked in user.plan.zones and "Proven best: around 1 locked zone" in user.headline
    with user.answering(typing(tmp_path / "locked")):
        user.press("Ctrl+S")
    assert main(["solve", str(tmp_path / "locked.linefeed"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["cost"] == user.plan.cost > 1390
    user.enter(user.window.spaces.inputs.line, 1, 2, "2")
    user.wait()
    assert "locked zone S2 breaks a limit" in user.window.spaces.notice.text.text()
    user.click(user.window.spaces.notice.unlock)
    user.wait()
    assert user.plan.feasible


def test_plans_are_kept_compared_and_shown(user):
    panel = user.window.spaces.panels.plans
    user.click_station(1)
    user.press("Ctrl+[")
    with user.answering(typing("<b>Today")):
        user.press("Ctrl+K")
    today = user.plan
    user.press("F5")
    user.wait()
    assert f"{1 - 1390 / today.cost:.1%} below “<b>Today”" in user.headline
    assert panel.figures.rows[2] == ["Cost a day", f"{today.cost:,.2f}", "1,390.00", f"−{today.cost - 1390:.2f}"]
    assert [row[0] for row in panel.handovers.rows] == ["S2"]
    with user.answering(typing("Best")):
        user.click(panel.keep)
    user.choose(panel.saved, "Best")
    user.click(panel.make_standing)
    with user.answering(typing("January")):
        user.click(panel.rename)
    assert [plan.name for plan in user.bench.project.plans] == ["January", "<b>Today"]
    user.click(panel.delete)
    user.click(panel.show_button)
    assert user.plan == today


def test_timetable_stock_and_bottlenecks(user):
    chart = user.open_tab(user.window.spaces.panels.timetable).chart
    point = chart.plotItem.vb.mapViewToScene(QPointF(6 * 3600 + 200, 1))
    assert (
        chart.explanation(point) == "Worker 2, trip 2: 5 parts\nStarts loading 06:02:30, leaves 06:03:00, back 06:03:40"
    )
    QTest.mouseClick(chart.viewport(), LEFT, PLAIN, point.toPoint())
    assert user.bench.station == 2
    stock = user.open_tab(user.window.spaces.panels.stock)
    assert stock.summary.text().startswith("Peaks at 6 of 6 parts, first at 06:00:00. Zero is no shortage")
    assert stock.chart.plotItem.listDataItems()[0].yData.tolist() == [0, 6, 3, 0, 5, 3, 0, 4, 3, 0]
    zones = user.open_tab(user.window.spaces.panels.zones)
    user.wait()
    assert "S3 would hold 8 parts" in zones.controls.explanation.text()


def question(user, index):
    panel = user.open_tab(user.window.spaces.panels.what_if)
    QTest.mouseClick(
        panel.questions.viewport(), LEFT, PLAIN, panel.questions.visualItemRect(panel.questions.item(index)).center()
    )
    user.wait()
    return panel.pages.currentWidget()


@pytest.mark.parametrize(("page", "point"), [(0, 2), (1, 0)])
def test_clicking_a_curves_point_shows_its_plan(user, page, point):
    user.load(generate(12, 20))
    page = question(user, page)
    chosen = page.answers[point]
    QTest.mouseClick(page.chart.viewport(), LEFT, PLAIN, page.chart.pixel_of(chosen).toPoint())
    assert user.plan.zones == chosen.zones != solve(user.problem).plan.zones
    user.enter(user.window.spaces.inputs.line, 0, 2, "20")
    assert not page.answers and "changed" in page.status.text()


def test_an_improvement_saves_what_it_says(user):
    page = question(user, 2)
    user.click(page.run_button)
    user.wait()
    saving = float(page.table.rows[0][3])
    user.click(page.apply)
    user.wait()
    assert user.plan.cost == 1390 - saving < 1390


def test_a_long_question_can_be_stopped(user):
    user.load(generate(1500, 100))
    panel = user.open_tab(user.window.spaces.panels.what_if)
    for row in (0, 2):  # The head count starts by itself.
        panel.questions.setCurrentRow(row)
        page = panel.pages.currentWidget()
        if row:
            user.click(page.run_button)
        user.click(page.stop_button)
        user.wait()
        assert page.status.text().startswith("Stopped")


def test_the_stress_test_finds_the_margin_and_plays_another_day(user, tmp_path):
    page = question(user, 3)
    user.click(page.run_button)
    user.wait()
    assert {row[3] for row in page.table.rows} == {"late trips"}
    margin = max(float(row[2]) for row in page.table.rows)
    user.click(page.apply)
    user.wait()
    assert user.problem.margin_s == margin > 0
    user.press("Ctrl+Z")
    user.wait()
    save_project(with_day(Project(user.problem), 0, demand=[[0, 0], [0, 0], [4, 4]]), tmp_path / "busy.linefeed")
    user.retype(page.delay, "0")
    user.choose(page.demand, "Another")
    with user.answering(typing(tmp_path / "busy.linefeed")):
        user.click(page.run_button)
    user.wait()
    assert page.table.rows == [["S3", "100.0%", "0", "bin too small"]]
