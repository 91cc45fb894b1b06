"""The risk in the headline, and the Reserve tab."""

from dataclasses import replace
from threading import Event

import numpy as np
import openpyxl
import pytest
from PySide6.QtTest import QTest

from app.project import Project
from app.project.model.project import SavedPlan
from app.project.sheets import line_sheets
from app.reports.text.risk_text import risk_in_words
from app.ui.importing.dialog import ImportDialog
from app.ui.state import shown_risk
from solver import Day, Problem, Station, WorkerType, Zone, plan_risk, replay, simulated_risk, solve
from solver.what_if import LEVELS
from tests.app.ui.user import LEFT, PLAIN, typing

RISK_ROW = list(line_sheets.SETTINGS.rows).index("problem.risk")


def line(days=1, **settings):
    demand = np.random.default_rng(3).choice([0, 1, 4], (days, 8, 60), p=[0.5, 0.35, 0.15])
    return Problem(
        takt_s=60,
        approach_s=15,
        cost_per_s=0.01,
        stations=[Station(f"S{number}", 16, 6) for number in range(1, 9)],
        workers=[WorkerType("Cart", 30, 100, handling_s=30)],
        days=[Day(f"Day {number}", each) for number, each in enumerate(demand, 1)],
        **settings,
    )


def risk_line(user):
    card = user.window.spaces.headline.risk
    return f"{card.mood.name} {card.accessibleName()}"


def ask(user, row):
    panel = user.open_tab(user.window.spaces.panels.reserve)
    questions = panel.body.questions
    QTest.mouseClick(questions.viewport(), LEFT, PLAIN, questions.visualItemRect(questions.item(row)).center())
    user.wait()
    return panel.body.pages.currentWidget()


def test_a_fragile_plan_shows_a_simulated_share_and_a_safe_one_its_bound(user):
    user.load(line())
    assert plan_risk(user.problem, user.plan.zones).bound > 1
    share = simulated_risk(user.problem, user.plan.zones)
    assert risk_line(user).startswith("WARNING At risk") and risk_in_words(2, share) in risk_line(user)
    user.enter(user.window.spaces.inputs.settings, RISK_ROW, 0, "0,5 %")
    user.wait()
    bound = plan_risk(user.problem, user.plan.zones).bound
    assert user.problem.risk == 0.005 >= bound
    assert risk_line(user).startswith("GOOD Holds") and risk_in_words(bound) in risk_line(user)
    user.click_cell(user.window.spaces.inputs.settings.grid, RISK_ROW, 0)
    user.press("Del")
    assert user.problem.risk is None


@pytest.mark.parametrize("text", ["101", "-1", "%", "low"])
def test_a_risk_that_is_no_percentage_is_refused(text):
    with pytest.raises(line_sheets.CellError):
        line_sheets.SETTINGS.with_cells(Project(line()), [(RISK_ROW, 0, text)])


def test_a_slow_risk_delays_no_plan_and_never_goes_to_another(user, monkeypatch):
    entered, release = Event(), Event()

    def slow(problem, zones, monitor):
        answer = plan_risk(problem, zones)
        entered.set()
        release.wait(30)
        return answer

    monkeypatch.setattr(shown_risk, "plan_risk", slow)
    planner, seen = user.bench.planner, []
    user.load_unsolved(line(risk=0.001))
    user.qtbot.waitUntil(entered.is_set, timeout=30_000)
    planner.risk.changed.connect(lambda: seen.append(risk_line(user)))
    user.enter(user.window.spaces.inputs.settings, RISK_ROW, 0, "90")
    user.qtbot.waitUntil(lambda: planner.result is not None, timeout=30_000)
    assert "Proven best" in user.headline and "not known yet" in risk_line(user)
    release.set()
    user.wait()
    assert planner.risk.proven == plan_risk(user.problem, user.plan.zones)
    assert seen and not any("GOOD" in each for each in seen)


def test_the_headline_leads_to_the_sources_and_they_to_a_station(user):
    user.load(line(any_start=True))
    user.click(user.window.spaces.headline.risk)
    page, sources = user.window.spaces.panels.reserve.sources, plan_risk(user.problem, user.plan.zones).sources
    assert page.isVisible() and [row[0] for row in page.table.rows] == [str(each.zone + 1) for each in sources]
    row = next(index for index, each in enumerate(sources) if each.bin)
    user.click_cell(page.table, row, 1)
    assert user.bench.station == sources[row].bin and f"S{sources[row].bin + 1}" in page.table.rows[row][1]


def test_working_out_the_risk_can_be_stopped_and_taken_up_again(user):
    page = ask(user, 0)
    user.load(Project(line()))
    user.bench.planner.preview(user.problem, (Zone(0, 7, 0, 1, 2),))
    user.click(page.stop_button)
    user.wait()
    assert "not worked out" in risk_line(user) and not page.table.rows
    user.click(page.run_button)
    user.wait()
    assert user.bench.planner.risk.is_complete and page.table.rows


def test_a_click_on_the_curve_sets_the_level_in_one_step_and_keeps_the_curve(user):
    user.load(line())
    chart = ask(user, 1).chart
    points = chart.points
    assert [x.cost for x in points] == pytest.approx([solve(x.applied_to(user.problem)).cost for x in LEVELS])
    QTest.mouseClick(chart.viewport(), LEFT, PLAIN, chart.pixel_of(points[6]).toPoint())
    assert user.plan.zones == points[6].zones
    user.wait()
    assert (user.problem.any_start, user.problem.risk, chart.marked) == (True, 0.01, 6)
    assert "Proven best" in user.headline and user.plan.cost == pytest.approx(points[6].cost)
    user.press("Right")
    assert user.problem.risk == 0.005
    user.press("Ctrl+Z", "Ctrl+Z")
    user.wait()
    assert user.problem == line() and chart.points == points and chart.marked == 0
    user.enter(user.window.spaces.inputs.settings, 1, 0, "50")
    assert not chart.points


def test_a_plan_outside_the_reserve_is_told_from_one_that_does_not_work(user):
    fitted = solve(line()).plan.zones
    assert not replay(line(any_start=True), fitted).feasible
    user.load(Project(line(any_start=True), draft=fitted, plans=(SavedPlan("Today", fitted),)))
    assert "works, but not within the reserve" in user.headline
    assert "works on the known days" in user.window.spaces.notice.text.text()
    assert user.open_tab(user.window.spaces.panels.plans).figures.rows[0][1] == "⚠ no reserve"
    user.wait()
    assert (
        f"A {risk_in_words(2, simulated_risk(user.problem, fitted))}"
        in user.window.spaces.panels.plans.risk_words.text()
    )
    user.click(user.window.spaces.notice.back)
    user.wait()
    assert "above “Today”, which lacks the reserve" in user.headline
    user.load(Project(line(risk=0.01), draft=fitted))
    assert "not within the reserve" in user.headline and "1% allowed" in user.window.spaces.notice.text.text()
    user.load(Project(line(any_start=True), draft=(Zone(0, 7, 0, 1, 30),)))
    assert "Does not work" in user.headline and "BAD Fails on the known days" in risk_line(user)


def test_a_risk_that_no_plan_meets_is_mended_with_one_click(user):
    user.load(line(risk=0.0001, allowed_intervals=[5]))
    assert user.plan is None and risk_line(user).startswith("WAITING")
    user.click(user.window.spaces.notice.mend)
    user.wait()
    assert 0.0001 < plan_risk(user.problem, user.plan.zones).bound <= user.problem.risk


def test_the_back_test_counts_the_days_that_held(user):
    user.load(line(days=4))
    page = ask(user, 2)
    user.click(page.run_button)
    user.wait()
    days, held = user.problem.days, []
    for day in days:
        plan = solve(replace(user.problem, days=[each for each in days if each is not day])).plan
        held.append(replay(replace(user.problem, days=[day]), plan.zones).feasible)
    assert ["held" in row[3] for row in page.table.rows] == held and not all(held)
    assert page.status.text().startswith(f"{sum(held)} of 4 days held unseen.")
    user.load(line())
    user.click(page.run_button)
    assert "at least two days" in page.status.text()


def test_a_balanced_plan_is_taken_with_one_click(user):
    user.load(line())
    before, page = user.plan, ask(user, 3)
    user.retype(page.extra, "20")
    user.click(page.run_button)
    user.wait()
    user.click(page.take)
    after = user.plan
    assert after.workers == before.workers == len(page.table.rows) and after.cost <= before.cost * 1.2
    assert after.peak_utilisation < before.peak_utilisation
    assert [row[5] for row in page.table.rows] == [f"{each.utilisation:.0%}" for each in after.figures]


def test_what_ifs_say_that_they_ignore_the_risk(user):
    user.load(line())
    user.choose(user.open_tab(user.window.spaces.panels.reserve).level.box, "risk 5%")
    assert (user.problem.any_start, user.problem.risk) == (True, 0.05)
    page = user.open_tab(user.window.spaces.panels.what_if).pages.currentWidget()
    user.wait()
    assert "risk setting is not applied" in page.status.text()


def import_as_new_line(user, path):
    user.bench.document.undo_stack.setClean()
    user.window.exchange.take_files([path], as_new_line=True)
    user.wait()
    user.click(user.window.findChild(ImportDialog).go)
    user.wait()


def test_an_imported_line_starts_with_any_start(user, tmp_path):
    (path := tmp_path / "demand.csv").write_text("Cycle,Door,Seat\n1,2,1\n2,0,3\n3,1,1\n")
    import_as_new_line(user, path)
    assert user.problem.stations[0].name == "Door" and user.problem.any_start


def export_workbook(user, path):
    with user.answering(typing(path)):
        user.menu("File", "Export", "Excel")
    user.qtbot.waitUntil(path.exists, timeout=30_000)
    user.wait()


def test_a_risk_typed_into_excel_as_a_percentage_keeps_its_meaning(user, tmp_path):
    export_workbook(user, path := tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(path)
    cell = next(row[1] for row in book["Settings"].iter_rows() if row[2].value == "problem.risk")
    cell.value, cell.number_format = 0.05, "0%"
    book.save(path)
    import_as_new_line(user, path)
    assert user.problem.risk == 0.05


@pytest.mark.parametrize("reserve", [{}, {"any_start": True, "risk": 0.001}, {"risk": 0.07}])
def test_a_workbook_brings_its_own_reserve(user, tmp_path, reserve):
    user.load(line(**reserve))
    export_workbook(user, tmp_path / "plan.xlsx")
    user.load(line(days=2, any_start=True, risk=0.5))
    import_as_new_line(user, tmp_path / "plan.xlsx")
    assert user.problem == line(**reserve)


def test_a_fragile_plan_says_what_its_risk_assumes_and_leads_to_safer_ones(user):
    user.load(line())
    page, panel = ask(user, 0), user.window.spaces.panels.reserve
    assert "another mix is not covered. Import more days" in page.status.text()
    user.click(page.safer)
    user.wait()
    assert panel.safety_cost.isVisible() and panel.safety_cost.chart.points
    user.load(line(days=3, risk=0.01))
    assert "the 3 known days" in ask(user, 0).status.text() and not page.safer.isVisible()
