"""The floor plan in a workbook's input sheets."""

from dataclasses import replace
from types import SimpleNamespace

import openpyxl
import pytest

from app.project import Project
from app.reports.workbook.input_sheets import input_sheets
from app.reports.workbook.xlsx_writer import workbook_bytes
from app.tables.importing import Request, import_tables
from app.tables.layout.library import Library
from solver import Aisle, Floor, InputError, Supermarket
from tests.app.tables.files import told, write
from tests.app.tables.test_part_import import exported_and_back
from tests.lines import case, on_a_random_floor, random_line

LINE = case("worked-trip-time")
FLOOR = Floor(
    [(0, 0), (10.5, 0), (10.5, -4)],
    [Aisle(0, 1), Aisle(1, 2, one_way=True), Aisle(2, 0)],
    [Supermarket("Subtotal", 0), Supermarket("=1+1", 2), Supermarket("007", 1)],
    {"S1": 0, "S2": 1, "S3": 2},
)
HALL = Project(replace(LINE, floor=FLOOR))


def changed(folder, change, base=None):
    report = SimpleNamespace(project=HALL, problem=HALL.problem)
    book = openpyxl.load_workbook(write(folder / "a.xlsx", workbook_bytes(input_sheets(report))))
    change(book)
    book.save(folder / "a.xlsx")
    return import_tables(Request(Library().recognised(folder / "a.xlsx"), base))


def typed(sheet, cell, value):
    return lambda book: book[sheet].__setitem__(cell, value)


@pytest.mark.parametrize("seed", range(8))
def test_a_random_floor_comes_back(tmp_path, seed):
    project = Project(on_a_random_floor(random_line(seed), seed), walking_speed=0.9)
    assert exported_and_back(project, tmp_path, "--demand").problem == project.problem


@pytest.mark.parametrize("floor", [FLOOR, Floor(), Floor([(1, 2)])])
def test_odd_names_and_an_unfinished_floor_come_back(tmp_path, floor):
    assert exported_and_back(Project(replace(LINE, floor=floor)), tmp_path, "--demand").problem.floor == floor


def test_a_caption_and_a_further_column_change_nothing(tmp_path):
    def annotate(book):
        book["Floor aisles"].insert_cols(1)
        book["Floor aisles"].insert_rows(1, 2)
        book["Floor aisles"]["A1"] = "Hall 4"

    assert changed(tmp_path, annotate).project.problem == HALL.problem


def test_a_base_keeps_its_own_floor(tmp_path):
    assert changed(tmp_path, typed("Floor points", "B3", 99), HALL).project.problem.floor == FLOOR


def test_a_misspelt_station_is_reported_as_having_no_place(tmp_path):
    result = changed(tmp_path, typed("Floor stations", "A3", "S22"))
    assert result.project.problem.floor.stations == {"S1": 0, "S3": 2} and result.warnings and "S2" in told(result)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (typed("Floor aisles", "B3", 9), r"'Floor aisles', row 3, column B.* has no point '9'"),
        (typed("Floor aisles", "C2", "perhaps"), r"'Floor aisles', row 2, column C"),
        (typed("Floor points", "C4", None), r"'Floor points', row 4, column C.*needs both X and Y"),
        (typed("Floor points", "A4", 1), r"row 4, column A.*'1' is in row 2 too"),
        (typed("Floor points", "B1", "X (mm)"), r"'Floor points'.*needs the columns 'Point', 'X \(m\)'"),
        (lambda book: book.remove(book["Floor aisles"]), "lacks 'Floor aisles'"),
    ],
)
def test_a_slip_is_named(tmp_path, change, said):
    with pytest.raises(InputError, match=said):
        changed(tmp_path, change)
