"""Commands and pages claim no more than a solve has proven."""

from dataclasses import replace

from pypdf import PdfReader

from app.project import Project, save_project
from solver import Day, Part, Zone, solve
from tests.app.test_absences import run
from tests.app.test_schedule_command import two_models
from tests.solver.test_true_advice import two_peaky_stations


def idle_line():
    line = replace(two_peaky_stations(None), risk=None)
    return Project(replace(line, days=[Day("D", [[0] * 8] * 2)]))


def test_no_plan_exists_is_not_said_where_only_the_bound_fails(tmp_path, capsys):
    save_project(Project(two_peaky_stations(1)), path := tmp_path / "line.linefeed")
    assert run(capsys, "solve", path)[1].startswith("No plan is proven safe enough.")
    save_project(Project(two_peaky_stations(None), locks=(Zone(0, 1, 0, 1, 4),)), path)
    assert run(capsys, "solve", path)[1].startswith("No plan is proven safe enough.")
    save_project(Project(two_peaky_stations(0)), path)
    assert run(capsys, "solve", path)[1].startswith("No plan exists.")


def test_a_line_with_no_demand_is_not_proven_best(tmp_path, capsys):
    save_project(idle_line(), path := tmp_path / "line.linefeed")
    run(capsys, "export", path, "-o", tmp_path / "plan.pdf")
    pages = " ".join(page.extract_text() for page in PdfReader(tmp_path / "plan.pdf").pages)
    for text in (run(capsys, "solve", path)[1], pages):
        assert "the line has no demand" in text and "proven best" not in text.lower()


def test_pieces_that_open_no_box_are_demand_all_the_same():
    problem = replace(two_models().problem, parts=[Part("Dash", "Clip", 2, pack=500)])
    assert not problem.days[0].demand.any() and solve(problem).has_demand
