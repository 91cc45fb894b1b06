"""The one statement on how a plan holds: which it is, that it is true, and that every export says it."""

import io
import json
from dataclasses import replace
from datetime import date

import numpy as np
import openpyxl
import pytest
from pypdf import PdfReader

from app.cli import main
from app.project import Project, load_project, save_project
from app.project.model.assumed_values import Assumed
from app.project.model.day_run import DayRun
from app.project.model.project import SavedPlan
from app.reports.exporting import export_bytes
from app.reports.handout.report import Report
from app.reports.text import assurance as wording
from app.reports.text.assurance import Tone, assurance, cautions
from app.reports.text.risk_text import days_in
from app.tables.basics.source import Source, TableKind
from app.tables.importing import Request, import_tables
from solver import Day, Problem, Station, WorkerType, Zone, plan_risk, replay, schedule, simulated_risk, solve
from solver.model.monitor import Monitor
from solver.what_if import back_test, back_testing, guarantee_of, safety_curve
from tests.app import test_kanban_paper
from tests.lines import outside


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


def in_batches(**settings):
    """Each station uses 4 parts a cycle for a stretch of the day, and none otherwise."""
    demand = np.zeros((8, 400), int)
    for station in range(8):
        demand[station, 50 * station : 50 * station + 50] = 4
    return replace(line(**settings), days=[Day("Batches", demand)])


def said(project, zones=()):
    project = project if isinstance(project, Project) else Project(project)
    plan = replay(project.problem, zones) if zones else solve(project.problem).plan
    return assurance(project, plan, Monitor())


def worst_day(problem):
    return replace(problem, days=[Day("Worst", np.full((8, 60), 4))], any_sequence=None)


def test_a_guarantee_comes_first_and_is_found_without_being_asked_for():
    for level, title in (("rhythm", "Same rhythm on any day"), ("staff", "Same staff on any day")):
        zones = solve(line(days=3, any_sequence=level)).plan.zones
        statement = said(line(days=3), zones)
        assert (statement.title, statement.tone) == (title, Tone.GOOD)
        assert schedule(worst_day(line()), zones).status == ("holds" if level == "rhythm" else "adjusted")
    cheapest = solve(line()).plan.zones
    assert guarantee_of(line(), cheapest, Monitor()) is None
    assert schedule(worst_day(line()), cheapest).status == "impossible"


def test_the_record_is_of_plans_that_never_saw_the_day():
    problem, held = line(days=5, any_start=True), []
    for day in range(1, 5):
        plan = solve(replace(problem, days=problem.days[:day])).plan
        held.append(replay(replace(problem, days=[problem.days[day]], any_start=False), plan.zones).feasible)
    assert said(problem).title == f"Held on {sum(held)} of 4 later days" and said(problem).tone is not Tone.GOOD


def test_a_long_back_test_takes_four_solves_and_looks_only_back(monkeypatch):
    known = []
    monkeypatch.setattr(back_testing, "solve", lambda x, **rest: known.append(len(x.days)) or solve(x, **rest))
    tests = back_test(line(days=23), Monitor())
    assert known == [5, 10, 14, 19] and [test.day for test in tests] == list(range(5, 23))
    assert all(test.planned_on <= test.day for test in tests)


def test_a_back_test_is_not_credited_to_a_plan_made_by_hand():
    problem = replace(in_batches(), days=[*in_batches().days] * 3)
    best = solve(problem).plan.zones
    assert said(problem, best).title == "Held on 2 of 2 later days"
    by_hand = (replace(best[0], interval=best[0].interval - 1), *best[1:])
    assert said(problem, by_hand).title == "Not tested on other days"


@pytest.mark.parametrize(
    ("changes", "title", "tone"),
    [
        ([0] * 12, "Held on 12 of 12 days run", Tone.GOOD),
        ([0] * 3, "Held on 3 of 3 days run", Tone.PLAIN),
        ([0] * 11 + [None], "Held on 11 of 12 days run", Tone.WARNING),
        ([0, 4, 2], "Held on 1 of 3 days run", Tone.WARNING),
    ],
)
def test_the_days_run_count_for_the_standing_plan_alone(monkeypatch, changes, title, tone):
    monkeypatch.setattr(wording, "days_run", lambda *_: [DayRun(date(2026, 1, 1), "0", x) for x in changes])
    zones = solve(line()).plan.zones
    statement = said(Project(line(), plans=(SavedPlan("Today", zones),)))
    assert (statement.title, statement.tone) == (title, tone)
    other = SavedPlan("Today", solve(line(any_start=True)).plan.zones)
    assert "run" not in said(Project(line(), plans=(other,))).title


def test_a_risk_is_given_only_where_the_days_look_random():
    safe, fitted = line(risk=0.01), line()
    assert said(safe).title == f"Changes on at most {days_in(plan_risk(safe, solve(safe).plan.zones).bound)}"
    assert said(safe).tone is Tone.PLAIN
    assert said(fitted).title == f"Changes on about {days_in(simulated_risk(fitted, solve(fitted).plan.zones))}"
    statement = said(in_batches(any_start=True))
    assert (statement.title, statement.tone) == ("Not tested on other days", Tone.WARNING)
    assert "Import more days" in statement.explanation


def test_nothing_is_green_that_rests_on_a_forecast_or_a_doubt():
    kanban = replace(test_kanban_paper.line(), any_sequence="rhythm")
    assert said(kanban).tone is Tone.GOOD
    forecast = said(replace(kanban, box_supply="forecast"))
    assert (forecast.title, forecast.tone) == ("Boxes can run out", Tone.WARNING)
    assert said(Project(kanban, import_warnings=("A row is hidden.",))).tone is Tone.PLAIN
    assert said(Project(kanban, assumed=(Assumed("takt_s", 60),))).tone is Tone.PLAIN
    assert said(replace(line(), days=[Day("Idle", np.zeros((8, 9), int))])).title == "Nothing to test yet"
    assert said(line(), [Zone(0, 7, 0, 1, 30)]).tone is Tone.BAD


def test_each_step_of_the_scale_has_its_least_cost():
    settings = [{"risk": 0.05}, {"any_sequence": "staff"}, {"any_sequence": "rhythm"}]
    costs = [solve(line(**x)).cost for x in ({}, {"any_start": True}, *({"any_start": True, **x} for x in settings))]
    assert [point.plan.cost for point in safety_curve(line(any_sequence="staff"), Monitor())] == pytest.approx(costs)


def test_the_page_and_the_summary_say_that_one_thing(qapp):
    project = Project(line(days=4), assumed=(Assumed("takt_s", 60),), import_warnings=("Row 7 is hidden.",))
    report, statement = Report(project, solve(project.problem).plan, "Line", "", cards=False), said(project)
    (page,) = PdfReader(io.BytesIO(export_bytes(report, ".pdf"))).pages
    summary = openpyxl.load_workbook(io.BytesIO(export_bytes(report, ".xlsx")))["Summary"]
    for text in (" ".join(page.extract_text().split()), " ".join(str(x) for row in summary.values for x in row)):
        for words in (statement.title, statement.explanation, *cautions(project), "Row 7 is hidden."):
            assert words in text
        assert "in 100" not in text and "random" not in text


def test_an_imports_warnings_stay_in_the_project_while_its_days_do(tmp_path):
    (idle := tmp_path / "idle.csv").write_text("Cycle,Door,Seat\n1,2,0\n2,1,0\n")
    (busy := tmp_path / "busy.csv").write_text("Cycle,Door,Seat\n1,2,1\n2,1,3\n")
    path = tmp_path / "line.linefeed"

    def warnings(*flags):
        assert main(["import", *map(str, flags), "-o", str(path)]) == 0
        return load_project(path).import_warnings

    (warning,) = warnings("--demand", idle)
    assert "Seat" in warning and json.loads(path.read_text())["version"] == 3
    assert warnings("--demand", busy, "--base", path, "--add-days") == (warning,)
    assert warnings("--demand", busy, "--base", path) == () and json.loads(path.read_text())["version"] < 3


def test_solve_says_the_same_under_its_table(tmp_path, capsys):
    project = Project(line(days=4), assumed=(Assumed("takt_s", 60),), import_warnings=("Row 7 is hidden.",))
    save_project(project, path := tmp_path / "line.linefeed")
    assert main(["solve", str(path)]) == 0
    printed, statement = capsys.readouterr().out, said(project)
    for words in (statement.in_one_line, statement.explanation, *cautions(project), "Row 7 is hidden."):
        assert words in printed
    save_project(Project(test_kanban_paper.line("forecast")), path)
    assert main(["solve", str(path)]) == 0
    assert "Boxes can run out" in (printed := capsys.readouterr().out) and "--add-cards" in printed


def test_a_real_plant_in_batches_is_given_no_risk():
    folder = outside("batches")
    sources = [Source(folder / "2022-09-01.csv", TableKind.SEQUENCE), Source(folder / "parts.csv", TableKind.PARTS)]
    project = import_tables(Request(sources, load_project(folder / "base.linefeed"), box_supply="kanban")).project
    assert said(replace(project.problem, any_start=True)).title == "Not tested on other days"
