"""A fair "today": savings are counted from the line as it was frozen, not from the line as it has been edited."""

import io
import json
from dataclasses import replace

import openpyxl
import pytest
from pypdf import PdfReader

from app.project import Project
from app.project.edits.baseline import with_baseline
from app.project.edits.floor_layouts import joined_up
from app.project.edits.line_edits import with_problem
from app.project.file.project_file import parse_project, project_bytes
from app.project.model.project import SavedPlan
from app.reports.exporting import export_bytes
from app.reports.handout.comparison import compared
from app.reports.handout.report import Report
from app.reports.text.line_changes import is_like_for_like, line_changes
from solver import Day, InputError, Problem, Station, WorkerType, Zone, solve

PLACES = {"Door": (10, 0), "Seat": (100, 0)}
TODAY = SavedPlan("Today", (Zone(0, 0, 0, 1, 5), Zone(1, 1, 0, 1, 2)))


def hall(**markets):
    return joined_up([sorted([(0, 0), (110, 0), *PLACES.values(), *markets.values()])], markets, PLACES)


def one_supermarket():
    """At 1 m/s, today's trips take 2 × 20 s to Door and 5 × 200 s to Seat: 1,040 s, or 104 a day besides wages."""
    stations = [Station("Door", 5, 0), Station("Seat", 5, 0, new_section=True)]
    days, workers = [Day("Monday", [[1] * 10] * 2)], [WorkerType("Cart", 10, 100, 0)]
    problem = Problem(120, 0, 0.1, stations, workers, days, floor=hall(West=(0, 0)))
    return Project(problem, walking_speed=1, plans=(TODAY,), days_a_year=100)


def two_supermarkets(project):
    """The best plan then takes 2 × 20 s to Door and 2 × 10 s to Seat: 6 a day. Today's zones would take 9."""
    return with_problem(project, floor=hall(West=(0, 0), East=(105, 0)))


def report_of(project):
    return Report(project, solve(project.problem).plan, "Line", "proven best", cards=False)


def test_a_second_supermarket_earns_its_whole_saving():
    assert compared(report_of(two_supermarkets(one_supermarket()))).saving == pytest.approx(9 - 6)
    found = compared(report_of(two_supermarkets(with_baseline(one_supermarket(), TODAY))))
    assert found.saving == pytest.approx(104 - 6)
    assert found.changes == ("A further supermarket, East.",) and "like for like" not in found.explanation


def test_the_page_and_the_workbook_list_what_earned_it(qapp):
    report = report_of(two_supermarkets(with_baseline(one_supermarket(), TODAY)))
    page = " ".join(PdfReader(io.BytesIO(export_bytes(report, ".pdf"))).pages[0].extract_text().split())
    assert "Saves 9,800 a year" in page and "Changed since the baseline: A further supermarket, East." in page
    assert "Walked a day 1,040 m 60 m" in page
    rows = list(openpyxl.load_workbook(io.BytesIO(export_bytes(report, ".xlsx")))["Summary"].values)
    assert ("Saving a year", 9800) in [row[:2] for row in rows]
    assert "A further supermarket, East." in [row[2] for row in rows]


@pytest.mark.parametrize(
    ("change", "words", "is_fair"),
    [
        ({"workers": [WorkerType("Cart", 10, 90, 0)]}, "from 100", False),
        ({"workers": [WorkerType("Cart", 12, 100, 0)]}, "of Cart: from 10 to 12.", True),
        ({"days": [Day("Monday", [[1] * 8] * 2)]}, "planning days", False),
        ({"max_utilisation": 0.9}, "from 100% to 90%.", True),
        ({"stations": [Station("Door", 9, 0), Station("Seat", 9, 0, True)]}, "of Door and Seat: from 5", True),
    ],
)
def test_each_change_is_listed_and_a_typed_saving_is_flagged(change, words, is_fair):
    before = one_supermarket().problem
    after = replace(before, **change)
    (listed,) = line_changes(before, after)
    assert words in listed and is_like_for_like(before, after) == is_fair


def test_the_file_holds_only_what_differs():
    project = two_supermarkets(with_baseline(one_supermarket(), TODAY))
    content = json.loads(project_bytes(project))
    assert content["version"] == 3 and content["baseline"]["days"] == "same" != content["baseline"]["floor"]
    assert parse_project(project_bytes(project)) == project
    edited = with_problem(project, days=[Day("Tuesday", [[2] * 4] * 2)])
    assert parse_project(project_bytes(edited)).baseline == project.baseline


@pytest.mark.parametrize("damage", [{"plans": []}, {"parts": "same"}, {"takt_s": -1}, {"baseline": {}}, {"days": 3}])
def test_a_damaged_baseline_is_named(damage):
    content = json.loads(project_bytes(with_baseline(one_supermarket(), TODAY)))
    content["baseline"] |= damage
    with pytest.raises(InputError, match=r"^baseline"):
        parse_project(json.dumps(content).encode())
