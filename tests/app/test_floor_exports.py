"""The floor in what is handed out, on a hall that is small enough to work out by hand."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QSizeF
from PySide6.QtGui import QImage

from app.cli import main
from app.project import Project, save_project
from app.project.edits.floor_layouts import Shape, with_floor
from app.project.model.project import SavedPlan
from app.reports.handout.report import Report
from app.reports.pages.overview import add_overview
from app.reports.pages.page_flow import Flow
from solver import Aisle, Day, Floor, Problem, Station, Supermarket, WorkerType, Zone, generate, replay
from tests.app.test_exports import pages, records

# A one-way ring of 100 m: North, A at 10 m, B at 30 m, a corner, South at 55 m, C at 70 m, a corner.
RING = Floor(
    [(0, 0), (10, 0), (30, 0), (30, 20), (25, 20), (10, 20), (0, 20)],
    [*(Aisle(x, (x + 1) % 7, one_way=True) for x in range(7)), Aisle(5, 4)],
    [Supermarket("North", 0), Supermarket("<b>South", 4)],
    {"A": 1, "B": 2, "C": 5},
)
LINE = Problem(
    takt_s=600,
    approach_s=77,
    cost_per_s=0.01,
    stations=[Station(name, 9, 77) for name in "ABC"],
    workers=[WorkerType("Cart", 30, 100, handling_s=30)],
    days=[Day("Monday", np.ones((3, 6), int))],
    floor=RING,
)
ZONES = [Zone(0, 1, 0, 1, 2), Zone(2, 2, 0, 1, 3)]  # 3 trips of 100 m, and 2 of 30 m.
HALL = Project(LINE, walking_speed=2, plans=[SavedPlan("Two", ZONES)])


def words(page):
    return " ".join(page.split())


def test_the_workbook_gives_supermarkets_and_metres(export):
    path = export(HALL, ".xlsx", "--plan", "Two")
    zones = [(x["Supermarket"], x["Walk (m a trip)"], x["Walk (m a day)"]) for x in records(path, "Zones")]
    assert zones == [("North", 100, 300), ("<b>South", 30, 60)]
    assert {"Figure": "Walked", "Value": 360, "Unit or text": "m a day"} in records(path, "Summary")


@pytest.mark.parametrize(
    ("unit", "rows"), [("m", "1 A 10 m 2 B 20 m Back North 70 m"), ("s", "1 A 5 s 2 B 10 s Back North 35 s")]
)
def test_a_card_has_the_floors_legs_and_the_way_back(export, unit, rows):
    overview, first, second = map(words, pages(export(replace(HALL, distance_unit=unit), ".pdf", "--plan", "Two")))
    assert "Walked a day 360 m" in overview and "North" in overview and " 300 m " in overview
    assert "from North and back, 100 m" in first and rows in first and "South" not in first
    assert "from <b>South and back, 30 m" in second and "Dotted: back" in second


def test_a_card_has_no_colour(export):
    for card in PdfReader(export(HALL, ".pdf", "--plan", "Two")).pages[1:]:
        colours = set(re.findall(rb"(?i)([\d.]+) ([\d.]+) ([\d.]+) scn", card.get_contents().get_data()))
        assert len(colours) > 2 and all(len(set(each)) == 1 for each in colours)


@pytest.mark.parametrize("page", [QSizeF(690, 660), QSizeF(690, 960)])
@pytest.mark.parametrize(("stations", "turned"), [(3, False), (40, False), (40, True), (130, False), (130, True)])
def test_the_managers_page_stays_one_page(qapp, page, stations, turned):
    problem = with_floor(Project(generate(stations, 5)), Shape.U).problem
    points = [point[::-1] if turned else point for point in problem.floor.points]
    project = Project(replace(problem, floor=replace(problem.floor, points=points)))
    plan = replay(project.problem, [Zone(x, x, 0, 1, 1) for x in range(stations)])
    add_overview(flow := Flow(page, ""), Report(project, plan, "Hall", ""), None)
    assert len(flow.pages) == 1


def test_the_floor_as_a_picture(export):
    texts = [x.text for x in ElementTree.parse(export(HALL, ".svg", "--floor", "--plan", "Two")).iter()]
    assert {"North", "<b>South", "A", "B", "C"} <= set(texts) and any("360 m walked" in (x or "") for x in texts)
    assert "North" not in export(HALL, ".svg").read_text()
    diagram = QImage(str(export(HALL, ".png")))
    assert QImage(str(export(HALL, ".png", "--floor"))).height() > diagram.height() > 0


@pytest.mark.parametrize(
    ("floor", "name", "said"), [(None, "no.png", "has no floor plan"), (RING, "no.pdf", "must end in .png or .svg")]
)
def test_the_floor_flag_needs_a_floor_and_a_picture(tmp_path, capsys, floor, name, said):
    save_project(Project(replace(LINE, floor=floor)), tmp_path / "line.linefeed")
    assert main(["export", str(tmp_path / "line.linefeed"), "--floor", "-o", str(tmp_path / name)]) == 2
    assert said in capsys.readouterr().err and not (tmp_path / name).exists()


def test_a_floor_on_one_spot_is_drawn(export):
    spot = Floor([(3, 3)], [], [Supermarket("Here", 0)], dict.fromkeys("ABC", 0))
    assert "from Here and back, 0 m" in words(pages(export(replace(LINE, floor=spot), ".pdf"))[1])
    assert "Here" in export(replace(LINE, floor=spot), ".svg", "--floor").read_text()
