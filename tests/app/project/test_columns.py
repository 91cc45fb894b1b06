import shutil
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise

import openpyxl
import pytest

from app.cli import main
from app.project import load_project, save_project
from app.project.edits import line_edits
from app.project.model.settings import SETTING_COLUMNS
from app.project.sheets import line_sheets
from app.project.sheets.line_sheets import CellError
from app.reports.workbook.templates import TEMPLATES
from app.words import ENGLISH, Language, speaking
from app.words.catalogues import FOLDER_VARIABLE
from solver import Part, Station, WorkerType
from solver.model.columns import Shown, columns_of
from tests.lines import ROOT
from tests.pseudo_language import CODE

LANGUAGES = [CODE, *sorted(path.stem for path in (ROOT / "resources" / "languages").glob("*.po"))]

NEW_COLUMN = """
    shelf_life: Annotated[
        int, Column(msg("Shelf life"), Whole(0, 999), version=3, unit=msg("days"), known_as="haltbarkeit")
    ] = 0

    def __post_init__"""
ITS_TEST = """
import json, pathlib, openpyxl, pytest
from app.cli import main
from app.project import load_project, save_project
from app.project.sheets.part_sheets import PART_COLUMNS, PartsSheet
from app.ui.data.headings import part_headings
from solver import InputError, Part

def run(*words):
    assert main(list(words)) == 0

with pytest.raises(InputError, match="shelf_life: 1000 is over the limit of 999"):
    Part("S", "P", 1, shelf_life=1000)

pathlib.Path("parts.csv").write_text("Station,Part,Qty,Pack,Haltbarkeit\\nS1,A,1,1,30\\nS1,B,1,1,\\n")
pathlib.Path("cars.csv").write_text("Vehicle,Model\\n1,GT\\n2,GT\\n")
run("import", "--parts", "parts.csv", "--sequence", "cars.csv", "-o", "a.linefeed")
project = load_project("a.linefeed")
assert [part.shelf_life for part in project.problem.parts] == [30, 0]
assert json.loads(pathlib.Path("a.linefeed").read_text())["version"] == 3

column = list(PART_COLUMNS).index("shelf_life")
assert part_headings(project, 0)[column].title == "Shelf life\\n(days)"
project = PartsSheet().with_cells(project, [(1, column, "45")])
save_project(project, "a.linefeed")

run("export", "a.linefeed", "-o", "a.xlsx")
titles, *rows = openpyxl.load_workbook("a.xlsx")["Parts"].values
assert [row[titles.index("Shelf life (days)")] for row in rows] == [30, 45]
run("import", "--parts", "a.xlsx", "--sequence", "a.xlsx", "-o", "b.linefeed")
assert load_project("b.linefeed").problem.parts == project.problem.parts
"""


def test_a_new_part_column_takes_one_declaration(tmp_path):
    for package in ("app", "solver", "resources"):
        shutil.copytree(ROOT / package, tmp_path / package)
    declarations = tmp_path / "solver/model/part_row.py"
    source = declarations.read_text(encoding="utf-8")
    declarations.write_text(source.replace("\n    def __post_init__", NEW_COLUMN), encoding="utf-8")
    done = subprocess.run([sys.executable, "-c", ITS_TEST], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr


def test_every_column_in_the_editor_explains_itself():
    records = [column for each in (Part, Station, WorkerType) for column in columns_of(each).values()]
    shown = [x for x in (*records, *SETTING_COLUMNS.values()) if x.shown is not Shown.NEVER and x.key != "pace"]
    assert [column.key for column in shown if not column.hint] == []
    assert len(SETTING_COLUMNS) > 20 and next(iter(SETTING_COLUMNS)) == "title"


def run(*words):
    assert main(list(map(str, words))) == 0


def imported(path, kind, *flags):
    inputs = {"demand": ["--demand"], "sequence": ["--sequence", "--usage"], "parts": ["--sequence", "--parts"]}[kind]
    run("import", *(word for flag in inputs for word in (flag, path)), "-o", path.with_suffix(".linefeed"), *flags)
    return load_project(path.with_suffix(".linefeed"))


@pytest.fixture
def other_languages(pseudo_folder, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(pseudo_folder))


@pytest.mark.parametrize("kind", TEMPLATES)
@pytest.mark.parametrize("code", LANGUAGES)
def test_a_template_in_another_language_imports_in_english(tmp_path, other_languages, capsys, kind, code):
    run("template", kind, "-o", tmp_path / "english.xlsx")
    run("template", kind, "-o", tmp_path / "other.xlsx", "--language", code)
    assert openpyxl.load_workbook(tmp_path / "other.xlsx").sheetnames[0] != "Stations"
    english, other = (imported(tmp_path / name, kind).problem for name in ("english.xlsx", "other.xlsx"))
    assert "warning" not in capsys.readouterr().err
    assert other.days[0].demand.tolist() == english.days[0].demand.tolist()
    assert [(x.walk_s, x.bin, x.rack) for x in other.stations] == [(x.walk_s, x.bin, x.rack) for x in english.stations]
    numbers = [key for key, column in columns_of(Part).items() if column.unit]
    assert [[getattr(x, key) for key in numbers] for x in other.parts] == [
        [getattr(x, key) for key in numbers] for x in english.parts
    ]


@pytest.mark.parametrize("kind", ["sequence", "parts"])
@pytest.mark.parametrize(("written_in", "read_in"), list(pairwise(["en", *LANGUAGES, "en"])))
def test_a_workbook_in_any_language_imports_back_in_another(tmp_path, other_languages, kind, written_in, read_in):
    run("template", kind, "-o", tmp_path / "start.xlsx")
    project = imported(tmp_path / "start.xlsx", kind)
    problem = project.problem
    project = line_edits.with_problem(
        replace(project, distance_unit="m", notes="Two\nlines", currency="5", title="007"),
        stations=[replace(x, new_section=place == 2, rack=12.5) for place, x in enumerate(problem.stations)],
        workers=[replace(problem.workers[0], max_kg=300.5, pace=0.5, available=3)],
        parts=[replace(x, left_out=row == 2, pinned=row == 3) for row, x in enumerate(problem.parts)],
        days=[problem.days[0], replace(problem.days[0], name="Tuesday")],
        objective="worst_unit_time",
        rule_signs="or_first",
        box_supply="kanban",
        any_start=True,
        max_utilisation=0.855,
        margin_s=1.125,
    )
    save_project(project, tmp_path / "a.linefeed")
    run("export", tmp_path / "a.linefeed", "-o", tmp_path / "b.xlsx", "--language", written_in)
    back = imported(tmp_path / "b.xlsx", "parts" if kind == "parts" else "demand", "--language", read_in)
    assert back.problem == project.problem
    assert replace(back, import_warnings=()) == replace(project, import_warnings=())


class WithCommas(Language):
    def translated(self, template, context=""):
        return {"decimal mark": ",", "thousands mark": "."}.get(context, template)


@pytest.mark.parametrize(("language", "own", "other"), [(ENGLISH, ".", ","), (WithCommas(), ",", ".")])
def test_cells_show_the_language_s_decimal_mark_and_take_either(language, own, other):
    sheet, cost = line_sheets.WORKERS, list(line_sheets.WORKERS.columns).index("fixed_cost")

    def typed(text):
        return sheet.with_cells(line_edits.blank_project(), [(0, cost, text)])

    with speaking(language):
        assert [typed(x).problem.workers[0].fixed_cost for x in ("2,5", "2.5", f"1{own}250")] == [2.5, 2.5, 1.25]
        assert sheet.text(typed("1234.5"), 0, cost) == f"1234{own}5"
        with pytest.raises(CellError, match="could mean 1250 or"):
            typed(f"1{other}250")
