"""Kanban and any sequence from the command line, on the stored cases."""

import json
from dataclasses import replace

import pytest

from app.cli import main
from app.project import Project, load_project, save_project
from app.project.edits.box_supply import kanban_offer
from solver import BuildSequence, Day, Part, Problem, Station, WorkerType, Zone, replay
from tests.lines import CASES, outside

COSTS = json.loads((CASES / "real-days/expected.json").read_text())
SEQUENCE = "VIN,Model\n" + "".join(f"V{n},{'SUV' if n < 30 else 'VAN'}\n" for n in range(60))
PARTS = "Station,Family,Part,Rule,Quantity,Pack,Bin\nS1,trim,bolt,,2,10,{}\nS1,trim,clip,SUV,1,1,{}\n"


@pytest.fixture
def run(capsys):
    def run(*words, status=0):
        try:
            assert main(list(map(str, words))) == status
        except SystemExit as stop:
            assert stop.code == status
        return capsys.readouterr()

    return run


@pytest.fixture
def bolts(tmp_path, run):
    def bolts(*flags, bins=(3, 3)):
        (tmp_path / "day.csv").write_text(SEQUENCE)
        (tmp_path / "parts.csv").write_text(
            PARTS.format(*bins).replace("trim,clip", ",clip" if all(bins) else "trim,clip")
        )
        files = ["--sequence", tmp_path / "day.csv", "--parts", tmp_path / "parts.csv"]
        return tmp_path / "line.linefeed", run("import", *files, *flags, "-o", tmp_path / "line.linefeed").out

    return bolts


def import_folder(run, folder, sequence, out):
    files = ["--sequence", folder / sequence, "--parts", folder / "parts.csv", "--base", folder / "base.linefeed"]
    run("import", *files, "-o", out)
    return out


@pytest.mark.parametrize("name", COSTS)
def test_each_case_gives_its_cost(tmp_path, run, name):
    line = import_folder(run, CASES / "real-days" / name, "sequence.csv", tmp_path / "line.linefeed")
    printed = run("solve", line, "--json", status=3 if COSTS[name] is None else 0)
    assert json.loads(printed.out)["cost"] == pytest.approx(COSTS[name], abs=1e-4)


def test_a_real_plants_first_day_costs_what_a_second_solver_found(tmp_path, run):
    folder = outside("batches")
    line = import_folder(run, folder, "2022-09-01.csv", tmp_path / "line.linefeed")
    project = load_project(line)
    save_project(replace(project, problem=replace(project.problem, allowed_intervals=range(1, 41))), line)
    for level, cost in json.loads((folder / "expected.json").read_text()).items():
        flags = ["--box-supply", "kanban", "--any-start", "--any-sequence", level.replace("any_start", "none")]
        assert json.loads(run("solve", line, *flags, "--json").out)["cost"] == pytest.approx(cost, abs=1e-3)


def test_an_import_keeps_the_forecast_and_offers_the_switch_that_then_works(bolts, run):
    line, printed = bolts(bins=(3, 15))
    assert load_project(line).problem.box_supply == "forecast"
    assert "can run out" in printed and "bolt at S1 from 3 to 6" in printed and "--add-cards" in printed
    before = json.loads(run("solve", line, "--json").out)
    assert json.loads(run("solve", line, "--box-supply", "kanban", "--json").out)["cost"] > before["cost"]
    assert load_project(line).problem.box_supply == "forecast"
    switched = run("solve", line, "--add-cards", "--keep", "Cards", "--json")
    assert json.loads(switched.out)["cost"] == before["cost"] and "Kanban takes 6 cards" in switched.err
    problem = load_project(line).problem
    assert (problem.box_supply, problem.bins.tolist()) == ("kanban", [6, 15])


def test_proposed_cards_last_a_loop_and_are_not_taken_from_the_family(bolts):
    line, printed = bolts("--box-supply", "kanban", bins=("", 15))
    assert load_project(line).problem.bins.tolist() == [40 * 2 // 10, 15]
    assert "Proposed kanban cards" in printed and "Proposed bins" not in printed and "run out" not in printed


def test_keep_saves_the_level_and_none_takes_it_away(bolts, run):
    line, _ = bolts("--box-supply", "kanban")
    run("solve", line, "--any-sequence", "rhythm", "--keep", "Safe")
    assert load_project(line).problem.any_sequence == "rhythm"
    run("solve", line, "--any-sequence", "none", "--keep", "Plain")
    assert load_project(line).problem.any_sequence is None


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--any-sequence", "all"], "rhythm"),
        (["--box-supply", "cards"], "forecast"),
        (["--add-cards", "--box-supply", "forecast"], "is for kanban"),
    ],
)
def test_a_bad_flag_is_refused_with_its_cause(bolts, run, flags, cause):
    printed = run("solve", bolts()[0], *flags, status=2)
    assert flags[0] in printed.err and cause in printed.err


def mirrors(**settings):
    parts = [Part("S1", "red", 20, "mirror", "SUV"), Part("S1", "heated", 20, "mirror", "COLD")]
    day = Day("Monday", sequence=BuildSequence(["A", "B"], ["SUV", "VAN"], [[], ["COLD"]]))
    return Problem(60, 10, 1, [Station("S1", 0, 0)], [WorkerType("cart", 50, 100, 10)], [day], parts=parts, **settings)


@pytest.mark.parametrize("flags", [[], ["--save"]])
def test_a_scheduled_day_says_when_a_vehicle_is_past_the_guarantee(tmp_path, run, flags):
    save_project(Project(mirrors(any_sequence="rhythm")), line := tmp_path / "line.linefeed")
    run("solve", line, "--keep", "Safe")
    (tmp_path / "day.csv").write_text("VIN,Model,Options\nV1,VAN,COLD\nV2,SUV,COLD\n")
    printed = run("schedule", line, "--sequence", tmp_path / "day.csv", *flags)
    assert "Vehicle V2 takes 2 pieces of mirror at S1" in printed.out


def test_the_switch_gives_a_part_in_two_families_one_loop():
    parts = [Part("S1", "bolt", 1, "left", "SUV", 9, 4), Part("S1", "bolt", 2, "right", "VAN", 9, 4)]
    zones = [Zone(0, 0, 0, 1, 1)]
    offer = kanban_offer(replace(mirrors(), parts=parts), zones)
    assert (offer.raised, offer.cards) == ({0: (2, 5)}, 5) and replay(offer.problem, zones).feasible
    assert kanban_offer(replace(mirrors(), parts=parts), ()).cards == 5
