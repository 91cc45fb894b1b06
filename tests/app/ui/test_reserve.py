"""How a plan holds, in the headline and the Reserve tab, and the scale of safety."""

from dataclasses import replace
from threading import Event

import openpyxl
import pytest
from PySide6.QtTest import QTest

from app.project import Project
from app.project.model.project import SavedPlan
from app.ui.importing.dialog import ImportDialog
from app.ui.state import shown_assurance
from solver import Zone, plan_risk, replay, solve
from solver.what_if import Level, Step, gather_evidence, scale
from tests.app.test_assurance import in_batches, line, said
from tests.app.ui.user import LEFT, PLAIN, typing


def statement(user):
    card = user.window.spaces.headline.assurance
    return f"{card.mood.name} {card.accessibleName()}"


def ask(user, row):
    panel = user.open_tab(user.window.spaces.panels.reserve)
    questions = panel.questions
    QTest.mouseClick(questions.viewport(), LEFT, PLAIN, questions.visualItemRect(questions.item(row)).center())
    user.wait()
    return panel.pages.currentWidget()


def column(page, place):
    return [page.scale.cells[step][place].text() for step in Step]


def test_the_headline_the_tab_and_the_back_test_give_one_figure(user):
    user.load(line(days=4))
    expected = said(user.problem)
    assert statement(user) == f"{expected.tone.name} {expected.title}: {expected.caption}"
    user.click(user.window.spaces.headline.assurance)
    page = user.window.spaces.panels.reserve.safety
    assert page.isVisible() and (page.title.text(), page.explanation.text()) == (expected.title, expected.explanation)
    page = ask(user, 1)
    assert page.status.text().startswith(expected.title) and len(page.table.rows) == 3
    user.load(line())
    user.click(page.run_button)
    assert "at least two days" in page.status.text()


def test_the_scale_prices_each_step_and_a_click_takes_it(user):
    user.load(line())
    page, costs = ask(user, 0), [solve(level.applied_to(line())).cost for level in scale()]
    assert column(page, 1) == [f"{cost:,.2f}" for cost in costs]
    assert column(page, 3) == ["✓ meets it", *["✕ no"] * 4]
    user.click(page.scale.steps[Step.STAFF])
    user.wait()
    assert Level.of(user.problem) == Level(True, None, "staff") and user.plan.cost == pytest.approx(costs[3])
    assert statement(user).startswith("GOOD Same staff") and column(page, 3)[3:] == ["✓ meets it", "✕ no"]
    user.press("Up")
    user.retype(page.scale.risk, "0.5")
    user.wait()
    assert Level.of(user.problem) == Level(True, 0.005) and column(page, 1)[2] == f"{user.plan.cost:,.2f}"
    for _ in range(3):
        user.menu("Edit", "Undo")
    user.wait()
    assert user.problem == line() and page.scale.steps[Step.NONE].isChecked()


def test_no_risk_is_shown_for_days_in_batches(user):
    user.load(in_batches(any_start=True))
    page = ask(user, 0)
    assert statement(user).startswith("WARNING Not tested on other days")
    assert column(page, 3)[Step.RISK] == "–" and "Promises nothing" in page.scale.meanings[Step.RISK].text()
    page = ask(user, 2)
    assert not page.table.rows and "says nothing here" in page.status.text()


def test_slow_evidence_delays_no_plan_and_never_goes_to_another(user, monkeypatch):
    entered, release = Event(), Event()

    def slow(*arguments):
        answer = gather_evidence(*arguments)
        entered.set()
        release.wait(30)
        return answer

    monkeypatch.setattr(shown_assurance, "gather_evidence", slow)
    planner, seen = user.bench.planner, []
    user.load_unsolved(line(any_sequence="rhythm"))
    user.qtbot.waitUntil(entered.is_set, timeout=30_000)
    planner.assurance.changed.connect(lambda: seen.append(statement(user)))
    user.load_unsolved(line())
    user.qtbot.waitUntil(lambda: planner.result is not None, timeout=30_000)
    assert "Proven best" in user.headline and "being worked out" in statement(user)
    release.set()
    user.wait()
    assert seen and not any("GOOD" in each for each in seen) and said(line()).title in statement(user)


def test_a_source_of_risk_leads_to_its_station(user):
    user.load(line(any_start=True))
    page, sources = ask(user, 2), plan_risk(user.problem, user.plan.zones).sources
    assert [row[0] for row in page.table.rows] == [str(each.zone + 1) for each in sources]
    row = next(index for index, each in enumerate(sources) if each.bin)
    user.click_cell(page.table, row, 1)
    assert user.bench.station == sources[row].bin and f"S{sources[row].bin + 1}" in page.table.rows[row][1]


def test_the_work_can_be_stopped_and_taken_up_again(user):
    user.load(line())
    page = ask(user, 0)
    user.bench.planner.preview(user.problem, solve(line(any_start=True)).plan.zones)
    user.click(page.stop_button)
    user.wait()
    assert "not worked out" in statement(user)
    user.click(page.run_button)
    user.wait()
    assert "Changes on" in statement(user)


def test_an_open_warning_does_not_hide_that_the_day_is_made_up(user):
    problem = line(any_sequence="rhythm")
    made_up = replace(problem, days=[replace(day, made_up="mix") for day in problem.days])
    user.load(Project(made_up, import_warnings=("Row 7 is hidden.",)))
    ask(user, 0)
    assert statement(user).endswith("on a made-up day, with 1 open warning")


def test_open_warnings_keep_the_headline_from_green_until_they_are_checked(user):
    user.load(Project(line(any_sequence="rhythm"), import_warnings=("Row 7 is hidden.",)))
    page = ask(user, 0)
    assert statement(user) == "PLAIN Same rhythm on any day: but 1 import warning is open"
    verdict = user.window.spaces.headline.verdict
    assert "Row 7 is hidden." in page.warnings.text() and verdict.mood.name == "PLAIN"
    user.click(page.checked)
    assert statement(user).startswith("GOOD") and verdict.mood.name == "GOOD" and not page.checked.isVisible()


def test_a_plan_outside_the_reserve_is_told_from_one_that_does_not_work(user):
    fitted = solve(line()).plan.zones
    assert not replay(line(any_start=True), fitted).feasible
    user.load(Project(line(any_start=True), draft=fitted, plans=(SavedPlan("Today", fitted),)))
    assert "works, but not within the reserve" in user.headline
    assert "works on the planning days" in user.window.spaces.notice.text.text()
    assert user.open_tab(user.window.spaces.panels.plans).figures.rows[0][1] == "⚠ no reserve"
    user.click(user.window.spaces.notice.back)
    user.wait()
    assert "above “Today”, which lacks the reserve" in user.headline
    user.load(Project(line(risk=0.01), draft=fitted))
    assert "not within the reserve" in user.headline and "1% allowed" in user.window.spaces.notice.text.text()
    user.load(Project(line(any_start=True), draft=(Zone(0, 7, 0, 1, 30),)))
    assert "Does not work" in user.headline and "BAD Fails on the planning days" in statement(user)


def test_a_risk_that_no_plan_meets_is_mended_with_one_click(user):
    user.load(line(risk=0.0001, allowed_intervals=[5]))
    assert user.plan is None and statement(user).startswith("WAITING")
    user.click(user.window.spaces.notice.mend)
    user.wait()
    assert 0.0001 < plan_risk(user.problem, user.plan.zones).bound <= user.problem.risk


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


@pytest.mark.parametrize("reserve", [{}, {"any_start": True, "risk": 0.001}, {"risk": 0.07}, {"any_sequence": "staff"}])
def test_a_workbook_brings_its_own_reserve(user, tmp_path, reserve):
    user.load(line(**reserve))
    export_workbook(user, tmp_path / "plan.xlsx")
    user.load(line(days=2, any_start=True, risk=0.5))
    import_as_new_line(user, tmp_path / "plan.xlsx")
    assert user.problem == line(**reserve)
