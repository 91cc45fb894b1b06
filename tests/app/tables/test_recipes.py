"""Recipes and validity dates, from one week's files to the next, through the commands."""

import json
from dataclasses import replace

import openpyxl
import pytest

from app.cli import main
from app.project import load_project, save_project
from app.project.model.project import SavedPlan
from app.project.model.recipe import ColumnRecipe, Recipe
from app.tables.basics.findings import Doubt
from app.tables.basics.source import Role, Source, TableKind
from app.tables.importing import Readings, Request, import_tables, read_days
from app.tables.layout import recipe_edits
from app.tables.layout.library import Library
from solver import InputError, solve
from tests.app.tables.files import demand_of, imported, told, write

PARTS = "Ort,Nummer,Rule,Werk\nS1,A,SED,P1\nS1,B,EST,P1\nS1,C,,P2\n"
BUILD = "VIN,Model,Line\nV1,SED,L1\nV2,EST,L2\nV3,Limo,L1\nV4,EST,L1\n"
RECIPES = {
    "parts": Recipe(
        [ColumnRecipe("Ort", "station"), ColumnRecipe("Nummer", "part"), ColumnRecipe("Werk", keep=["P1"], drop=["P2"])]
    ),
    "sequence": Recipe(
        [ColumnRecipe("Line", keep=["L1"], drop=["L2"]), ColumnRecipe("Model", spellings={"Limo": "SED"})]
    ),
}


def run(*words):
    return main(list(map(str, words)))


def models(day):
    return " ".join(day.sequence.models)


@pytest.fixture
def line(tmp_path):
    """A saved project that was imported by the recipes."""
    texts = {"parts": PARTS, "sequence": BUILD}
    sources = [Source(write(tmp_path / f"{kind}.csv", text), TableKind(kind)) for kind, text in texts.items()]
    result = import_tables(Request(sources, recipes=RECIPES))
    assert not result.warnings and models(result.project.problem.days[0]) == "SED SED EST"
    plan = SavedPlan("Standing", solve(result.project.problem).plan.zones)
    save_project(replace(result.project, plans=[plan]), path := tmp_path / "line.linefeed")
    return path


def test_next_weeks_files_need_no_choices(line, tmp_path, capsys):
    parts = write(tmp_path / "p.csv", "Werk,Rule,Nummer,Ort\nP2,,C,S1\nP1,SED,A,S1\nP1,,D,S1\n")
    build = write(tmp_path / "b.csv", "Line,VIN,Model\nL2,V5,SED\nL1,V6,limo\nL1,V7,EST\n")
    assert run("import", "--parts", parts, "--sequence", build, "--base", line, "-o", tmp_path / "n.linefeed") == 0
    project = load_project(tmp_path / "n.linefeed")
    assert demand_of(project) == {"S1": [2, 1]} and project.recipes == load_project(line).recipes
    printed = capsys.readouterr()
    assert "the recipe left out row 2" in printed.out and not printed.err
    assert [x.kind for x in Library().recognised(parts, project.recipes)] == [TableKind.PARTS]


def test_the_mornings_sequence_follows_the_recipe(line, tmp_path):
    build = write(tmp_path / "b.csv", "VIN,Model,Line\nV5,EST,L2\nV6,Limo,L1\nV7,EST,L1\n")
    assert run("schedule", line, "--sequence", build, "--save") == 0
    running = load_project(line).running_day
    assert (models(running.day), running.is_in_doubt) == ("SED EST", False)


@pytest.mark.parametrize(
    ("text", "built", "doubt", "said"),
    [
        ("VIN,Model,Line\nV1,SED,L1\nV2,EST,L3\nV3,EST,L1", "SED EST", Doubt.RECIPE_NEW_VALUES, "'L3' (1)"),
        ("VIN,Model,Strang\nV1,SED,L1\nV2,EST,L2", "SED EST", Doubt.RECIPE_COLUMN_RENAMED, "new column 'Strang'"),
        ("VIN,Model\nV1,SED\nV2,EST", "SED EST", Doubt.RECIPE_COLUMN_GONE, "column 'Line', which this file lacks"),
    ],
)
def test_a_file_that_no_longer_fits_says_how(line, tmp_path, text, built, doubt, said):
    (day,), findings = read_days([path := write(tmp_path / "b.csv", text)], load_project(line))
    assert (models(day), [x.kind for x in findings if x.is_warning]) == (built, [doubt])
    assert said in told(imported(load_project(line), sequence=path))


def test_a_file_with_none_of_the_kept_values_changes_nothing(line, tmp_path, capsys):
    before = line.read_bytes()
    build = write(tmp_path / "b.csv", "VIN,Model,Line\nV1,SED,1\nV2,EST,2\n")
    assert run("schedule", line, "--sequence", build, "--save") == 2
    assert "column C ('Line'): the recipe keeps rows with 'L1', but this file has only" in capsys.readouterr().err
    assert line.read_bytes() == before


def test_a_faulty_recipe_in_the_file_is_refused_at_its_place(line):
    content = json.loads(line.read_text(encoding="utf-8"))
    assert content["version"] == 3
    content["recipes"]["parts"]["columns"][0]["keep"] = 7
    line.write_text(json.dumps(content), encoding="utf-8")
    with pytest.raises(InputError, match=r"recipes.*parts.*column 1.*keep"):
        load_project(line)


def table_of(line, path, kind):
    readings, source = Readings(), Source(path, kind)
    import_tables(Request([source], load_project(line)), readings)
    return readings.tables[source]


def test_a_merged_spelling_leaves_out_no_later_model(line, tmp_path):
    table = table_of(line, tmp_path / "sequence.csv", TableKind.SEQUENCE)
    values = recipe_edits.column_values(table, 1)
    assert [(x.text, x.rows, x.read_as) for x in values] == [("EST", 2, ""), ("Limo", 1, "SED"), ("SED", 1, "")]
    assert recipe_edits.with_values(table, 1, values).column("Model") == RECIPES["sequence"].column("Model")


def test_an_answer_for_a_renamed_column_replaces_the_old_one(line, tmp_path):
    table = table_of(line, write(tmp_path / "b.csv", BUILD.replace("Line", "Strang")), TableKind.SEQUENCE)
    assert {x.title for x in recipe_edits.with_role(table, [2], Role.SKIP).columns} == {"Model", "Strang"}


@pytest.mark.parametrize(
    ("date", "pieces"), [("2031-03-31", 2), ("2031-04-01", 6), ("2031-03-01", 2), ("2031-02-28", 0)]
)
def test_a_dated_day_takes_the_parts_that_are_valid_on_it(tmp_path, capsys, date, pieces):
    parts = (
        "Station,Part,Qty,Bin,Valid from,Valid to\nS1,OLD,1,9,01.03.2031,31.03.2031\nS1,NEW,3,9,01.04.2031,31.12.9999"
    )
    line = imported(
        parts=write(tmp_path / "p.csv", parts),
        sequence=write(tmp_path / "b.csv", "Date,VIN,Model\n2031-04-02,V1,SED\n2031-04-02,V2,SED"),
    ).project
    assert demand_of(line) == {"S1": [3, 3]}
    plan = SavedPlan("Standing", solve(line.problem).plan.zones)
    save_project(replace(line, plans=[plan]), path := tmp_path / "line.linefeed")
    dated = write(tmp_path / "d.csv", f"Date,VIN,Model\n{date},V3,SED\n{date},V4,SED")
    assert sum(demand_of(imported(load_project(path), sequence=dated).project)["S1"]) == pieces
    plain, sheet = write(tmp_path / "u.csv", "VIN,Model\nV3,SED\nV4,SED"), tmp_path / "picks.xlsx"
    assert run("schedule", path, "--sequence", plain, "--date", date, "-o", sheet) == 0
    listed = {
        cell for each in openpyxl.load_workbook(sheet) if "Pick" in each.title for row in each.values for cell in row
    }
    assert ("OLD" in listed, "NEW" in listed) == (pieces == 2, pieces == 6)
