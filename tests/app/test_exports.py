"""Exports, read back with other libraries."""

import csv
import re
from collections import Counter
from dataclasses import replace
from datetime import time
from xml.etree import ElementTree

import openpyxl
import pytest
from pypdf import PdfReader

from app.cli import main
from app.project import Project, load_project, save_project
from app.project.model.project import SavedPlan
from app.project.model.shift import Shift
from app.reports.workbook import xlsx_writer
from solver import Zone, generate, solve
from tests.app.test_cli import run
from tests.lines import case, outside, random_line, with_station

WORKED = case("worked-trip-time")
AWKWARD = ["=SUM(1,2)", "<b>Door", "车门 Tür"]
TRIP_ROW = re.compile(r"^(\d+) ((?:\d\d:\d\d(?::\d\d)? ){3})(\d+)", re.MULTILINE)


def records(path, sheet):
    titles, *rows = openpyxl.load_workbook(path)[sheet].values
    return [dict(zip(titles, row, strict=True)) for row in rows]


def pages(path):
    return [page.extract_text() for page in PdfReader(path).pages]


def card_trips(page, stations):
    """Each trip's number, times, load, drops by station name, and text."""
    names = [station.name for station in stations]
    drop = re.compile(rf"(\d+) ?({'|'.join(map(re.escape, sorted(names, key=len)[::-1]))}|at every stop)(?!\S)")
    cut = TRIP_ROW.split(page)[1:]
    for number, times, load, text in zip(*(cut[x::4] for x in range(4)), strict=True):
        found = {name: int(count) for count, name in drop.findall(text)}
        drops = dict.fromkeys(names, found["at every stop"]) if "at every stop" in found else found
        assert sum(drops.values()) == int(load)
        yield int(number), times.split(), int(load), Counter(drops), text


def parts_by_station(text, problem, zones):
    """As the cards among these pages give them."""
    dropped = Counter()
    for page in text:
        if card := re.match(r"Worker (\d+)[\d.]*:", page):
            zone = zones[int(card[1]) - 1]
            for _, _, _, drops, _ in card_trips(page, problem.stations[zone.first : zone.last + 1]):
                dropped += drops
    return [dropped[station.name] for station in problem.stations]


def test_from_a_renault_file_to_a_workbook_and_a_pdf_that_add_up(export, tmp_path):
    source = outside("renault/029_EP_RAF_ENP_S49_J5.txt")
    cars = list(csv.DictReader(source.read_text().splitlines(), delimiter=";"))
    needed = Counter((name, car["Ident"]) for car in cars for name in car if name[1:4] == "PRC" and car[name] == "1")
    assert main(["import", "--sequence", str(source), "--columns", "?PRC*", "-o", str(tmp_path / "r.linefeed")]) == 0
    project = load_project(tmp_path / "r.linefeed")

    workbook, picked = export(project, ".xlsx"), Counter()
    for pick in records(workbook, "Pick lists"):
        picked[pick["Station"], pick["Vehicle"]] += pick["Quantity (parts)"]
    assert picked == needed
    assert sum(trip["Load (parts)"] for trip in records(workbook, "Timetable")) == needed.total()

    text = pages(export(project, ".pdf", "--pick-lists"))
    by_station = Counter(name for name, _ in needed.elements())
    dropped = parts_by_station(text, project.problem, solve(project.problem).plan.zones)
    assert dropped == [by_station[station.name] for station in project.problem.stations]
    takers = {name: [car["Ident"] for car in cars if car[name] == "1"] for name in by_station}
    printed = Counter()
    for name, rack in re.findall(r"(?s)Stop \d+, (.PRC\d+)(.*?)(?=Stop \d|$)", " ".join(" ".join(text).split())):
        for first_slot, last_slot, first, last in re.findall(r"(\d+)(?:–(\d+))? (\d{11})(?: ?– (\d{11}))? 1", rack):
            run_of_cars = takers[name][takers[name].index(first) : takers[name].index(last or first) + 1]
            assert len(run_of_cars) == int(last_slot or first_slot) - int(first_slot) + 1
            printed.update((name, car) for car in run_of_cars)
    assert printed == needed


def test_a_team_gets_a_card_each_and_a_long_route_loses_no_stop(export):
    team = case("needs-a-team")
    text = pages(export(team, ".pdf"))
    assert len(text) == 1 + solve(team).plan.workers > 2
    assert parts_by_station(text, team, solve(team).plan.zones) == team.days[0].demand.sum(axis=1).tolist()
    line = generate(40, 4)
    line = replace(
        line,
        takt_s=900,
        stations=[replace(x, bin=99) for x in line.stations],
        workers=[replace(line.workers[0], capacity=999)],
    )
    text = pages(export(line, ".pdf"))
    assert parts_by_station(text, line, solve(line).plan.zones) == line.days[0].demand.sum(axis=1).tolist()


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_the_managers_page_is_one_page_on_either_paper(export, paper, size):
    path = export(generate(130, 5), ".pdf", "--paper", paper)
    text = pages(path)
    assert tuple(PdfReader(path).pages[0].mediabox[2:]) == size
    assert f"{solve(generate(130, 5)).cost:,.2f}" in text[0] and text[1].startswith("Worker 1:")


def test_times_are_on_the_clock_and_skip_breaks(export):
    project = Project(WORKED, shift=Shift("22:00", ["22:02-22:12"]))
    rows = list(csv.DictReader(export(project, ".csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["Leaves"] for row in rows] == ["21:59:30", "22:14:30", "21:59:40", "22:13:00", "22:16:20"]
    workbook = export(project, ".xlsx")
    assert records(workbook, "Timetable")[1]["Leaves"] == time(22, 14, 30)
    assert [zone["Cost (a day)"] for zone in records(workbook, "Zones")] == [680, 710]
    assert all(sheet.freeze_panes.endswith("2") for sheet in openpyxl.load_workbook(workbook))


def test_names_stay_text_in_every_export(export):
    problem = WORKED
    for index, name in enumerate(AWKWARD):
        problem = with_station(problem, index, name=name, part="#N/A")
    cells = [x for sheet in openpyxl.load_workbook(export(problem, ".xlsx")) for row in sheet for x in row]
    assert {x.value for x in cells} >= {*AWKWARD, "#N/A"} and not [x for x in cells if x.data_type in "fe"]
    assert "'=SUM(1,2)" in export(problem, ".csv").read_text(encoding="utf-8-sig")
    printed, drawn = (
        " ".join(pages(export(problem, ".pdf"))[1:]),
        "".join(ElementTree.parse(export(problem, ".svg")).getroot().itertext()),
    )
    assert all(name in printed and name.replace(" ", "") in "".join(drawn.split()) for name in AWKWARD)


@pytest.mark.parametrize("seed", range(30))
def test_a_workbooks_input_sheets_import_back_to_the_same_line(export, tmp_path, seed):
    problem = random_line(seed)
    problem = with_station(
        problem if solve(problem).plan else WORKED,
        0,
        name=[*AWKWARD, "Total", "Cycle", "007", "Station", "Model", "Date"][seed % 9],
        part="01",
        shift=2,
    )
    project = Project(
        problem, title="=Line 4", shift=Shift("7:00", ["9:00-9:10"]), walking_speed=0.9, distance_unit="sm"[seed % 2]
    )
    assert main(["import", "--demand", str(export(project, ".xlsx")), "-o", str(tmp_path / "back.linefeed")]) == 0
    back = load_project(tmp_path / "back.linefeed")
    assert replace(back, import_warnings=()) == project
    assert all("no demand" in warning for warning in back.import_warnings)


def test_rows_past_excels_limit_go_on_further_sheets(export, monkeypatch):
    monkeypatch.setattr(xlsx_writer, "_MOST_ROWS", 14)
    path = export(WORKED, ".xlsx")
    assert sum(x["Quantity (parts)"] for sheet in ("Pick lists", "Pick lists 2") for x in records(path, sheet)) == 29


def test_a_saved_plan_is_exported_only_if_it_works(export, tmp_path):
    plans = [SavedPlan("Apart", [Zone(x, x, 0, 1, 1) for x in range(3)]), SavedPlan("Bad", [Zone(0, 2, 0, 1, 6)])]
    assert len(records(export(Project(WORKED, plans=plans), ".xlsx", "--plan", "Apart"), "Zones")) == 3
    for options, status in ((["--plan", "Bad"], 3), (["--plan", "None"], 2), (["-o", str(tmp_path / "no.doc")], 2)):
        assert main(["export", str(tmp_path / "line.linefeed"), "-o", str(tmp_path / "no.pdf"), *options]) == status
    assert not list(tmp_path.glob("no.*"))


@pytest.mark.parametrize(("suffix", "start"), [(".pdf", b"%PDF"), (".png", b"\x89PNG"), (".svg", b"<?xml")])
def test_exports_need_no_display(tmp_path, suffix, start):
    save_project(Project(WORKED), tmp_path / "line.linefeed")
    arguments = ("export", str(tmp_path / "line.linefeed"), "-o", str(tmp_path / f"out{suffix}"))
    done = run("-m", "app", *arguments, without=("DISPLAY", "QT_QPA_PLATFORM"))
    assert done.returncode == 0, done.stderr
    assert (tmp_path / f"out{suffix}").read_bytes().startswith(start)
