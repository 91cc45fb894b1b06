"""Sequences, station lists and base projects, through the command line."""

from dataclasses import replace

import openpyxl
import pytest

from app.cli import main
from app.project import Project, load_project, save_project
from app.project.edits.plans import with_plan_saved
from app.reports.workbook.templates import TEMPLATES
from app.tables.importing import Readings, Request, import_tables
from solver import InputError, solve
from tests.app.tables.files import demand_of, imported, told, write
from tests.lines import case, outside

SEQUENCE = [["VIN", "Model"], ["007", "Base"], ["008", "sport "], ["009", "Base"]]
USAGE = [["Model", "Dash", "Roof"], ["Base", 1, 0], ["Sport", 2, 1]]
SHIFTED = {"Dash": [1, 2, 1, 0], "Roof": [0, 0, 1, 0]}
RENAULT = ["024_38_3_EP_RAF_ENP", "024_38_5_EP_RAF_ENP", "029_EP_RAF_ENP_S49_J5", "048_39_1_EP_RAF_ENP"]


@pytest.fixture
def run_import(tmp_path):
    def run(*arguments):
        assert main(["import", *map(str, arguments), "-o", str(tmp_path / "out.linefeed")]) == 0
        return load_project(tmp_path / "out.linefeed")

    return run


@pytest.mark.parametrize("name", RENAULT)
def test_renault_files_import_as_they_are(run_import, name):
    path = outside(f"renault/{name}.txt")
    project = run_import("--sequence", path, "--columns", "HPRC*,LPRC*")
    assert demand_of(project) == demand_of(Project(case(f"renault-{name}")))
    assert list(project.problem.days[0].vehicles) == [x.split(";")[2] for x in path.read_text().splitlines()[1:]]
    assert solve(project.problem).plan.feasible
    readings = Readings()
    assert import_tables(Request(readings.library.recognised(path))).project == project


@pytest.mark.parametrize(
    "usage",
    [
        USAGE,
        [["Station", "BASE", "Sport"], ["Dash", 1, 2], ["Roof", "", 1]],
        [["", "Base", "Sport"], ["Dash", 1, 2], ["Roof", 0, 1]],
        [["Model", "Station", "Qty"], ["Base", "Dash", 1], ["Sport", "Dash", 2], ["Sport", "Roof", 1]],
    ],
)
def test_a_sequence_of_models_with_usage_in_any_form(run_import, tmp_path, usage):
    sequence = write(tmp_path / "s.csv", [["Plan for Monday"], [], *SEQUENCE])
    project = run_import("--sequence", sequence, "--usage", write(tmp_path / "u.xlsx", usage))
    day = project.problem.days[0]
    assert demand_of(project) == SHIFTED
    assert [day.vehicle_at(1, cycle) for cycle in range(4)] == ["", "007", "008", "009"]


def test_ids_keep_the_zeros_of_their_cell_format(tmp_path):
    book = openpyxl.load_workbook(write(tmp_path / "s.xlsx", [["Ident", "A"], [7, 1], [24033750145, 0]]))
    book.active["A2"].number_format = "00000"
    book.save(tmp_path / "s.xlsx")
    assert imported(columns=["a"], sequence=tmp_path / "s.xlsx").project.problem.days[0].vehicles == (
        "00007",
        "24033750145",
    )


def test_an_unknown_model_is_named(tmp_path):
    sequence = write(tmp_path / "s.csv", [*SEQUENCE, ["010", "Van"]])
    with pytest.raises(InputError, match=r"s.csv, row 5, column B \('Model'\): unknown model 'Van'"):
        imported(sequence=sequence, usage=write(tmp_path / "u.csv", USAGE))


@pytest.mark.parametrize(
    ("title", "walk"), [("walk_s", "6"), ("Walk (m)", "7,2"), ("DISTANCE", "7.2"), ("walk_m", 7.2)]
)
def test_a_station_list_gives_the_order_bins_walks_and_shifts(run_import, tmp_path, title, walk):
    listed = [
        ["Name", "Part no.", "Bin size", title, "Shift"],
        ["ROOF", "0042", 5, "", 0],
        ["Dash", "", "9.0", walk, 3],
    ]
    files = {"--sequence": SEQUENCE, "--usage": USAGE, "--stations": listed}
    project = run_import(
        *(x for flag, rows in files.items() for x in (flag, write(tmp_path / f"{flag[2:]}.csv", rows)))
    )
    assert [(x.part, x.bin, x.walk_s) for x in project.problem.stations] == [("0042", 5, 0), ("", 9, 6)]
    assert demand_of(project) == {"ROOF": [0, 1, 0, 0, 0, 0], "Dash": [0, 0, 0, 1, 2, 1]}


@pytest.mark.parametrize(
    ("listed", "words"),
    [
        ([["Station", "Bin"], ["Dash", 5]], r"d.csv, row 1, column B \('Roof'\): the station 'Roof' is not in the"),
        ([["Station", "Walk (ft)"], ["Dash", 5], ["Roof", 5]], "seconds or metres"),
        ([["Station", "Bin"], ["Dash", 5], ["Roof", 0.5]], r"row 3, column B \('Bin'\): must be a whole"),
    ],
)
def test_bad_station_lists(tmp_path, listed, words):
    with pytest.raises(InputError, match=words):
        imported(demand=write(tmp_path / "d.csv", "Dash,Roof\n1,1"), stations=write(tmp_path / "l.csv", listed))


def test_several_files_are_several_days_and_defaults_are_printed(run_import, tmp_path, capsys):
    days = write(tmp_path / "Mon.csv", "A,B\n1,900000\n"), write(tmp_path / "Tue.csv", "b;a\n3;4\n5;6\n")
    project = run_import("--demand", days[0], "--demand", days[1])
    assert [day.name for day in project.problem.days] == ["Mon", "Tue"]
    assert demand_of(project, 1) == {"A": [4, 6], "B": [3, 5]}
    assert "takt 60 s" in capsys.readouterr().out and solve(project.problem).plan.feasible


@pytest.mark.parametrize(
    ("parts", "words"), [(1, "'Today' still holds"), (3, "'Today' no longer holds: S3 would hold 6")]
)
def test_tomorrow_keeps_the_line_and_the_plans(run_import, tmp_path, capsys, parts, words):
    problem = case("worked-trip-time")
    problem = replace(problem, stations=[replace(station, bin=5) for station in problem.stations])
    zones = solve(case("worked-trip-time")).plan.zones
    save_project(base := with_plan_saved(Project(problem), "Today", zones), tmp_path / "base.linefeed")
    tomorrow = write(tmp_path / "t.csv", [["s3", "S1", "S2"], *[[parts, 1, 1]] * 4])
    project = run_import("--demand", tomorrow, "--base", tmp_path / "base.linefeed")
    assert replace(project, problem=replace(project.problem, days=problem.days)) == base
    assert demand_of(project)["S3"] == [parts] * 4 and words in capsys.readouterr().out


def test_a_base_of_another_line_gives_its_settings_and_workers(tmp_path):
    base = Project(case("mixed-07"))
    project = imported(base, demand=write(tmp_path / "d.csv", "Dash,Roof\n1,2\n")).project
    assert demand_of(project) == {"Dash": [1], "Roof": [2]}
    assert replace(project.problem, stations=base.problem.stations, days=base.problem.days) == base.problem


def test_an_idle_pattern_warns_and_no_match_is_an_error(run_import, tmp_path, capsys):
    sequence = write(tmp_path / "s.csv", "Id,B2,B1\n1,1,0\n2,0,1\n")
    assert list(demand_of(run_import("--sequence", sequence, "--columns", "b1, B2,X*"))) == ["B2", "B1"]
    assert "no column matches 'X*'" in capsys.readouterr().err
    assert main(["import", "--sequence", str(sequence), "--columns", "X*", "-o", str(tmp_path / "no")]) == 2
    assert main(["import", "--demand", str(sequence), "-o", str(sequence)]) == 2
    assert not (tmp_path / "no").exists() and sequence.read_text().startswith("Id")


@pytest.mark.parametrize("name", sorted(TEMPLATES.keys() - {"parts"}))
def test_templates_import_as_they_are(tmp_path, name):
    assert main(["template", name, "-o", str(tmp_path / "t.xlsx")]) == 0
    problem = import_tables(Request(Readings().library.recognised(tmp_path / "t.xlsx"))).project.problem
    assert (problem.stations[1].bin, problem.stations[1].walk_s, problem.days[0].demand.sum()) == (12, 6.25, 21)


def test_a_quantity_beside_a_model_is_a_batch(tmp_path):
    sequence = write(tmp_path / "s.csv", "Pos;Model;Qty\n2;Sport;2\n1;Base;1\n")
    result = imported(sequence=sequence, usage=write(tmp_path / "u.csv", USAGE))
    assert demand_of(result.project) == {"Dash": [2, 2, 1, 0], "Roof": [0, 1, 1, 0]}
    assert "'Pos' is not in order" in told(result)


def test_a_misspelt_station_does_not_replace_a_real_one(tmp_path):
    problem = case("worked-trip-time")
    base = with_plan_saved(Project(problem), "Today", solve(problem).plan.zones)
    with pytest.raises(InputError, match="no station 'S33', and the file lacks 'S3'"):
        imported(base, demand=write(tmp_path / "d.csv", "S1,S2,S33\n1,1,1\n"))
    assert demand_of(imported(base, demand=write(tmp_path / "e.csv", "S1,S2\n1,1\n")).project)["S3"] == [0]


def test_named_sheets_are_days_and_doubtful_rows_get_a_warning(run_import, tmp_path, capsys):
    sheets = {"Mon": [["A", "B"], [1, 2], [1, 1], [2, 3]], "Tue": [["A", "B"], [5, 5]]}
    book = openpyxl.load_workbook(write(tmp_path / "week.xlsx", sheets))
    book["Tue"].column_dimensions["B"].hidden = True
    book.save(tmp_path / "week.xlsx")
    project = run_import("--demand", tmp_path / "week.xlsx", "--sheet", "mon", "--sheet", "Tue")
    assert [(day.name, day.cycles) for day in project.problem.days] == [("Mon", 3), ("Tue", 1)]
    warnings = capsys.readouterr().err
    assert "Mon: warning: row 4 is the sum" in warnings and "Tue: warning: hidden" in warnings
