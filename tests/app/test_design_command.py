"""`linefeed design`, and the warning of `solve` about racks."""

import json
import shutil
import subprocess

import pytest

from app.cli import main
from app.project import Project, load_project, save_project
from solver import BuildSequence, Day, Part, Problem, Station, WorkerType, solve
from tests.racked_lines import RACK_CASES, rack_case


def saved(name, folder):
    save_project(rack_case(name), folder / "line.linefeed")
    return ["design", str(folder / "line.linefeed"), "-o", str(folder / "new.linefeed")]


def test_it_writes_an_ordinary_project_and_json_like_that_of_solve(tmp_path, capsys):
    assert main([*saved("01", tmp_path), "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["status"] == "optimal" and printed["zones"] and printed["switched"]
    assert printed["cost"] + printed["other_cost"] == pytest.approx(RACK_CASES["01"])
    assert solve(load_project(tmp_path / "new.linefeed").problem).cost == pytest.approx(printed["cost"])
    assert main(["solve", str(tmp_path / "new.linefeed"), "--json"]) == 0
    assert "rack" not in capsys.readouterr().err


def test_with_no_design_it_names_the_least_rack_and_writes_nothing(tmp_path, capsys):
    assert main(saved("05", tmp_path)) == 3
    assert "needs a rack of at least" in capsys.readouterr().out
    assert not (tmp_path / "new.linefeed").exists()


def test_solve_warns_of_bins_that_do_not_fit(tmp_path, capsys):
    main(["solve", saved("03", tmp_path)[1], "--json"])
    assert "The bins at St10 take 23 of space, but its rack has 12." in capsys.readouterr().err


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext reads the sheet")
def test_the_sheet_has_every_lane_and_what_was_there(tmp_path, capsys, qapp):
    assert main([*saved("01", tmp_path), "--sheets", str(tmp_path / "racks.pdf")]) == 0
    assert "Room used" in capsys.readouterr().out
    text = subprocess.check_output(["pdftotext", tmp_path / "racks.pdf", "-"], text=True)
    problem = load_project(tmp_path / "new.linefeed").problem
    bins = zip(problem.bin_families, problem.bin_stations, strict=True)
    assert all(name in text for name, station in bins if problem.stations[station].rack is not None)
    assert "take away" in text and "new lane" in text


def test_a_wrong_sheet_name_is_refused_before_anything_is_written(tmp_path, capsys):
    assert main([*saved("01", tmp_path), "--sheets", str(tmp_path / "racks.png")]) == 2
    assert "must end in .pdf" in capsys.readouterr().err
    assert not (tmp_path / "new.linefeed").exists()


def test_it_says_when_a_design_gives_up_a_guarantee(tmp_path, capsys):
    """Every third vehicle takes the part. Today's bin would do if all did; the rack has room for one piece."""
    sequence = BuildSequence([f"V{n}" for n in range(9)], (), [["A"] * (n % 3 == 0) for n in range(9)])
    line = [Station("S", 0, 0, rack=1)], [WorkerType("cart", 9, 100, 150)], [Day("Monday", sequence=sequence)]
    problem = Problem(60, 0, 1, *line, allowed_intervals=[3], parts=[Part("S", "a", 3, rule="A")])
    save_project(Project(problem), tmp_path / "line.linefeed")
    assert main(["design", str(tmp_path / "line.linefeed"), "-o", str(tmp_path / "new.linefeed")]) == 0
    assert "gives up Same rhythm on any day" in capsys.readouterr().out
