"""What an import assumed stays marked until somebody gives a value."""

import json
from dataclasses import replace

import pytest

from app.project.edits import line_edits
from app.project.file.project_file import parse_project, project_bytes
from app.project.model.assumptions import is_assumed, remaining
from app.project.sheets import line_sheets
from solver import InputError, Mend
from tests.app.tables.files import imported, write


def part_import(folder, base=None):
    sequence = write(folder / "day.csv", "VIN,Model\nV1,SED\nV2,VAN\nV3,SED")
    parts = write(folder / "parts.csv", "Station,Part,Rule,Quantity\nA,01,SED,2\nB,02,VAN,1")
    return imported(base, sequence=sequence, parts=parts).project


@pytest.fixture
def project(tmp_path):
    return part_import(tmp_path)


def test_the_marks_outlive_saving_renaming_and_the_next_import(project, tmp_path):
    assert remaining(project)[:4] == ["wage", "delivery rate", "cart size", "takt"]
    assert parse_project(project_bytes(project)) == project
    renamed = line_sheets.WORKERS.with_cells(project, [(0, 0, "Train")])
    assert is_assumed(renamed, "fixed_cost", "Train")
    assert remaining(part_import(tmp_path, renamed)) == remaining(project)


def test_a_base_has_given_its_values(project, tmp_path):
    assert remaining(part_import(tmp_path, replace(project, assumed=()))) == ["walks between stations"]
    plain = line_edits.blank_project()
    assert remaining(plain) == [] and json.loads(project_bytes(plain))["version"] == 1


@pytest.mark.parametrize("typed", ["250", "310"])
def test_typing_a_value_clears_its_mark_alone(project, typed):
    after = line_sheets.WORKERS.with_cells(project, [(0, 2, typed)])
    assert ["wage", *remaining(after)] == remaining(project)
    row = list(line_sheets.SETTINGS.rows).index("problem.cost_per_s")
    assert remaining(line_sheets.SETTINGS.with_cells(after, [(row, 0, "0.01")])) == remaining(after)[1:]


def test_any_other_change_of_a_value_clears_its_mark(project):
    assert "cart size" not in remaining(line_edits.with_mend(project, Mend(capacities={0: 777})))
    content = json.loads(project_bytes(project)) | {"takt_s": 75}
    assert set(remaining(project)) - set(remaining(parse_project(json.dumps(content).encode()))) == {"takt"}


@pytest.mark.parametrize(
    "mark",
    [
        {"key": "colour", "value": 1},
        {"key": "capacity", "value": 1},
        {"key": "pick_s", "value": 6, "worker": "Gone"},
        3,
    ],
)
def test_a_broken_mark_is_named(project, mark):
    with pytest.raises(InputError, match="assumed: value 1"):
        parse_project(json.dumps(json.loads(project_bytes(project)) | {"assumed": [mark]}).encode())


def test_a_takt_of_nothing_is_refused_in_plain_words(project):
    with pytest.raises(InputError, match=r"must be more than 0$"):
        line_sheets.SETTINGS.with_cells(project, [(list(line_sheets.SETTINGS.rows).index("problem.takt_s"), 0, "0")])
