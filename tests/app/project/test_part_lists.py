"""Projects with a part list: their file, and edits that reach their parts."""

import json
from dataclasses import replace

import pytest

from app.project import Project, load_project
from app.project.edits import line_edits
from app.project.edits.history import WayBack
from app.project.edits.part_edits import as_part_list, with_proposed_bins
from app.project.file.project_file import parse_project, project_bytes
from solver import Day, InputError, solve
from tests.lines import ROOT, case, random_line, random_part_line, with_worker


def version_of(project):
    return json.loads(project_bytes(project))["version"]


@pytest.mark.parametrize("seed", range(25))
def test_parts_and_vehicles_come_back_from_the_file(seed):
    project = Project(random_part_line(seed))
    loaded = parse_project(project_bytes(project))
    assert loaded == project and version_of(project) == 2
    assert loaded.problem.days[0].demand.tolist() == project.problem.days[0].demand.tolist()


def test_only_what_is_new_makes_a_file_version_2():
    problem = case("worked-trip-time")
    assert version_of(Project(with_worker(problem, pace=1, stop_s=0))) == 1
    assert version_of(Project(with_worker(problem, pace=0.5))) == 2
    assert version_of(Project(problem, usage={"Base": {"S1": 1}})) == 2


def test_the_saved_sample_of_version_2_opens_whole():
    path = ROOT / "tests/samples/version-2.linefeed"
    project = load_project(path)
    assert json.loads(project_bytes(project)) == json.loads(path.read_bytes())
    assert project.problem.parts and solve(project.problem).plan


@pytest.mark.parametrize("seed", range(40))
def test_a_bare_table_becomes_a_part_list_with_the_same_demand_and_cost(seed):
    problem = random_line(seed)
    turned = as_part_list(Project(problem)).problem
    assert [day.demand.tolist() for day in turned.days] == [day.demand.tolist() for day in problem.days]
    assert solve(turned).cost == pytest.approx(solve(problem).cost)


def test_a_remembered_usage_table_becomes_rules_by_model():
    line = line_edits.blank_project(2, 1).problem
    line = replace(line, days=[Day("Monday", [[1, 2, 0], [0, 0, 1]], ["V1", "V2"], [0, 1])])
    usage = {"Base": {"Station 1": 1}, "Sport": {"Station 1": 2, "Station 2": 1}}
    turned = as_part_list(Project(line, usage=usage)).problem
    assert [(x.rule, x.quantity) for x in turned.parts] == [("Base", 1), ("Sport", 2), ("Sport", 1)]
    assert (turned.days[0].vehicles, turned.days[0].sequence.models) == (("V1", "V2"), ("Base", "Sport"))


def test_parts_follow_their_stations_and_workers_and_every_edit_is_undone():
    line = next(
        x
        for x in map(random_part_line, range(99))
        if len(x.stations) > 2 and len(x.workers) > 1 and x.station_parts[0].restricted
    )
    project, needed = Project(line), line.station_parts[0].restricted[0].workers[0]
    renamed = line_edits.with_workers(
        line_edits.with_station(project, 0, name="Door"), [replace(x, name=x.name.upper()) for x in line.workers]
    )
    assert renamed.problem.station_parts[0].restricted[0].workers == (needed.upper(),)
    assert solve(renamed.problem).cost == solve(line).cost
    shorter = line_edits.with_station_order(project, [2, 1])
    assert {part.station for part in shorter.problem.parts} <= {x.name for x in line.stations[1:3]}
    with pytest.raises(InputError, match=f"only {needed} may carry"):
        line_edits.with_worker_order(project, [n for n, x in enumerate(line.workers) if x.name != needed])
    for edited in (renamed, shorter, line_edits.with_day_copied(project, 0), line_edits.blank_project()):
        undone = WayBack(project, edited).taken_from(edited)
        assert undone == project and undone.problem.days[0].demand.tolist() == line.days[0].demand.tolist()
        assert WayBack(edited, project).taken_from(project) == edited


def test_a_proposed_bin_holds_the_busiest_stretch():
    line = as_part_list(Project(case("paper-120x100"))).problem
    proposed = with_proposed_bins(line, {("S2", "S2")})
    demand = line.days[0].demand[1].tolist()
    assert proposed.bins[:3].tolist() == [line.bins[0], max(sum(demand[x : x + 20]) for x in range(100)), line.bins[2]]
