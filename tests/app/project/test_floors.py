"""Projects with a floor plan: the shared cases, the file, and edits that reach the floor."""

import json
from dataclasses import replace

import numpy as np
import pytest

from app.cli import main
from app.project import Project, load_project
from app.project.edits import line_edits
from app.project.edits.floor_layouts import Shape, with_floor
from app.project.file.project_file import parse_project, project_bytes
from app.project.model.hall_picture import HallPicture
from app.tables.basics.findings import Doubt
from solver import InputError, solve
from solver.explain.routes import cut_off
from tests.app.tables.files import imported, write
from tests.lines import CASES, case, on_a_random_floor

EXPECTED = json.loads((CASES / "floor/expected.json").read_text())


@pytest.mark.parametrize("name", EXPECTED)
def test_each_hall_gives_its_cost(tmp_path, name):
    folder, out = CASES / "floor" / name, tmp_path / "line.linefeed"
    files = [f"--{kind}={folder / kind}.csv" for kind in ("sequence", "parts")]
    assert main(["import", *files, "--base", str(folder / "base.linefeed"), "-o", str(out)]) == 0
    assert solve(load_project(out).problem).cost == pytest.approx(EXPECTED[name])


def hall():
    problem = on_a_random_floor(case("worked-trip-time"), 1)
    return Project(problem, walking_speed=0.9, hall_picture=HallPicture("png", b"\x89\x00", 40.5, -2))


def test_the_floor_and_its_picture_come_back_from_the_file():
    loaded = parse_project(project_bytes(hall()))
    assert loaded == hall() and loaded.problem.floor.walking_speed == 0.9
    assert replace(loaded, problem=replace(loaded.problem, floor=None)).hall_picture is None


def test_a_station_keeps_its_place_under_a_new_name_and_gives_it_up_when_deleted():
    project = hall()
    places = project.problem.floor.stations
    assert line_edits.with_station(project, 0, name="Door").problem.floor.stations["Door"] == places["S1"]
    assert line_edits.with_station_order(project, [2, 0]).problem.floor.stations == {x: places[x] for x in ("S1", "S3")}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"aisles": [{"from": 1, "to": 99}]}, "aisle 1, to: there is no point 99"),
        ({"aisles": [{"from": 1, "to": 2, "oneway": True}]}, 'did you mean "one_way"'),
        ({"stations": {"S11": 1}}, "no station 'S11'; did you mean 'S1'"),
        ({"points": [[0, "x"]] * 9}, "point 1: must be a number"),
        ({"picture": {"kind": "png", "width": 3, "data": "%"}}, "picture, data: is not base64"),
    ],
)
def test_a_bad_floor_is_named(change, words):
    content = json.loads(project_bytes(hall()))
    content["floor"] |= change
    with pytest.raises(InputError, match=words):
        parse_project(json.dumps(content).encode())


@pytest.mark.parametrize("shape", Shape)
@pytest.mark.parametrize("stations", [1, 2, 3, 7, 61, 500])
def test_a_first_floor_reaches_every_station_and_keeps_the_distances_along_its_rows(shape, stations):
    line = line_edits.blank_project(stations, 2)
    problem = with_floor(line, shape).problem
    rows = len({problem.floor.points[point][1] for point in problem.floor.stations.values()})
    assert not cut_off(problem) and solve(problem).plan
    assert rows == min(stations, {Shape.LINE: 1, Shape.U: 2}.get(shape, max(3, rows)))
    assert (np.diff(problem.position_ms) != np.diff(line.problem.position_ms)).sum() == rows - 1


def with_places(tmp_path, rows, base=None):
    stations = write(tmp_path / "stations.csv", rows)
    return imported(base, demand=write(tmp_path / "d.csv", "X,Y,Z\n1,1,1\n1,0,1\n1,1,0\n"), stations=stations)


def places_of(project):
    floor = project.problem.floor
    return {name: floor.points[point] for name, point in floor.stations.items()}


def test_a_station_list_with_x_and_y_makes_a_floor(tmp_path):
    result = with_places(tmp_path, [["Station", "Pos X (mm)", "y_m"], ["X", 0, 0], ["Y", 6000, 0], ["Z", 6000, "-2,5"]])
    assert places_of(result.project) == {"X": (0, 0), "Y": (6, 0), "Z": (6, -2.5)}
    assert [each.kind for each in result.warnings] == [Doubt.AISLES_ASSUMED] and solve(result.project.problem).plan


def test_on_a_floor_it_moves_them_and_leaves_the_aisles(tmp_path):
    base = with_places(tmp_path, [["Station", "X", "Y"], ["X", 0, 0], ["Y", 12, 0], ["Z", 24, 0]]).project
    moved = with_places(tmp_path, [["Station", "X", "Y"], ["X", "", ""], ["Y", 6, 0], ["Z", 18, -1.2]], base)
    assert places_of(moved.project) == {"X": (0, 0), "Y": (6, 0), "Z": (18, -1.2)}
    assert moved.project.problem.position_ms.tolist() == [0, 5000, 16000] and not moved.warnings


def test_a_place_may_repeat_its_columns_unit_and_no_other(tmp_path):
    rows = [["Station", "X", "Y (mm)"], ["X", "0 m", "0 mm"], ["Y", "-6,5m", "-500 MM"], ["Z", "9 metres", 0]]
    assert places_of(with_places(tmp_path, rows).project) == {"X": (0, 0), "Y": (-6.5, -0.5), "Z": (9, 0)}
    with pytest.raises(InputError, match=r"row 4, column C .* is in 'm', unlike its column"):
        with_places(tmp_path, [*rows[:3], ["Z", 9, "2 m"]])


def test_a_file_may_encode_an_accent_in_two_ways():
    project = line_edits.with_station(hall(), 0, name="T\u00fcr")
    content = json.loads(project_bytes(project))
    content["floor"]["stations"]["Tu\u0308r"] = content["floor"]["stations"].pop("T\u00fcr")
    assert parse_project(json.dumps(content).encode()) == project


def test_doubtful_places_are_named(tmp_path):
    rows = [["Station", "X", "Y"], ["X", 0, 0], ["Y", 6000, 0], ["Z", "", ""]]
    assert {Doubt.HALL_TOO_LARGE, Doubt.NOT_ON_FLOOR} <= {each.kind for each in with_places(tmp_path, rows).warnings}
    with pytest.raises(InputError, match=r"row 4, column C .* needs both"):
        with_places(tmp_path, [*rows[:3], ["Z", 5, ""]])
