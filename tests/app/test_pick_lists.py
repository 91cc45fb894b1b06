"""Pick lists, held against a count that evaluates each rule for each vehicle by itself."""

import csv
import io
import re
from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache

import pytest

from app.cli import main
from app.project import Project, load_project
from app.project.file.examples import FIRST_EXAMPLE, load_example
from app.project.model.shift import Shift
from app.reports.exporting import export_bytes
from app.reports.handout.picks import ZonePicks
from app.reports.handout.report import Report
from app.reports.handout.rows import PICK_TITLES, pick_rows
from app.reports.handout.selection import Selection
from app.reports.pages.printing import page_count
from app.reports.text.results import result_text
from solver import BuildSequence, Day, Part, Problem, Station, WorkerType, Zone, replay, solve
from solver.model.monitor import Monitor
from tests.app.test_exports import pages, records
from tests.lines import CASES, case, random_part_line

HOUR = 3600


@cache
def as_python(rule):
    words = re.sub(
        r"\w+ = \w+|\w+", lambda x: x[0].lower() if x[0] in ("AND", "OR", "NOT") else f"({x[0]!r} in has)", rule
    )
    return compile(words or "True", rule, "eval")


def needs(problem, day):
    """Pieces by station, part number and the vehicle's place; and boxes by station and part number."""
    cars, pieces, boxed = problem.days[day].sequence, Counter(), Counter()
    for place in range(len(cars)):
        has = {cars.models[place], *cars.options[place], *(f"{k} = {v[place]}" for k, v in cars.columns.items())}
        for part in problem.parts:
            if not part.left_out and eval(as_python(part.rule), {"has": has}):
                if part.pack == 1:
                    pieces[part.station, part.number, place] += part.quantity
                else:
                    boxed[part.station, part.number, part.pack] += part.quantity
    boxes = Counter()
    for (station, number, pack), used in boxed.items():
        left = (pack + 1) // 2
        while left < used:
            left += pack
            boxes[station, number] += 1
    return pieces, boxes


def report_of(project, zones=None, **options):
    project = project if isinstance(project, Project) else Project(project)
    plan = replay(project.problem, zones) if zones else solve(project.problem).plan
    return Report(project, plan, "Line", "proven best", "a4", pick_lists=True, **options)


def pdf_pages(report):
    return [" ".join(page.split()) for page in pages(io.BytesIO(export_bytes(report, ".pdf")))]


def check_picks(report, day):
    problem, pieces, boxes, slots, loads = report.problem, Counter(), Counter(), defaultdict(list), Counter()
    places = {station.name: place for place, station in enumerate(problem.stations)}
    for row in pick_rows(replace(report, selection=Selection(days=[day])), Monitor()):
        x = dict(zip(PICK_TITLES, row, strict=True))
        if x["Part"] is None:  # A trip that only collects kanban cards.
            loads[x["Worker"], x["Trip"]] = 0
            continue
        loads[x["Worker"], x["Trip"]] += x["Boxes (forecast)"] or x["Quantity (parts)"]
        if x["Boxes (forecast)"]:
            boxes[x["Station"], x["Part"]] += x["Boxes (forecast)"]
            continue
        place = x["Cycle"] - 1 - problem.shifts[places[x["Station"]]]
        assert x["Vehicle"] == problem.days[day].sequence.ids[place]
        assert (x["Station"], x["Part"], place) not in pieces
        pieces[x["Station"], x["Part"], place] = x["Quantity (parts)"]
        slots[x["Trip"], x["Station"], x["Part family"]].append((x["Slot"], place))
    assert (pieces, boxes) == needs(problem, day)
    for rack in slots.values():
        assert rack == sorted(rack)
        assert set(rack) == set(enumerate(sorted({place for _, place in rack}), 1))
    trips = [trip for index in range(len(report.plan.zones)) for trip in report.trips(day, index)]
    assert loads == {(trip.worker, trip.number): sum(trip.drops) for trip in trips}


@pytest.mark.parametrize("seed", range(60))
def test_every_piece_of_every_vehicle_is_picked_once(seed):
    problem = random_part_line(seed)
    report = report_of(problem, [Zone(0, len(problem.stations) - 1, 0, 1 + seed % 2, 1 + seed % 5)])
    for day in range(len(problem.days)):
        check_picks(report, day)


def test_the_examples_picks_follow_its_rules():
    check_picks(report_of(load_example(FIRST_EXAMPLE)), 4)


def mirrors(colours="RRRBR-R", numbers=("8810000120", "8810000470")):
    ids = [f"WVX1ZZ3CZRE10{place:04}" for place in range(len(colours))]
    common = {"bin": 999, "family": "Mirror", "size": 1.5, "weight_kg": 2}
    parts = [
        Part("Door", numbers[0], rule="R", description="Mirror, red, left", location="A-1", **common),
        Part("Door", numbers[1], rule="B", description="Mirror, deep blue, left", location="A-2", quantity=2, **common),
        Part("Door", "9000000001", 99, quantity=4, pack=10, weight_kg=0.1, description="Bolt", location="K-9"),
    ]
    days = [Day("Monday", sequence=BuildSequence(ids, list(colours)))]
    return Problem(60, 5, 0.01, [Station("Door", 0, 0)], [WorkerType("Cart", 999, 100, 5)], days, parts=parts)


def test_repeats_collapse_and_variants_stand_out():
    found = ZonePicks(mirrors(), Zone(0, 0, 0, 1, 7), 0).pick_list(range(7))
    runs = [(a.slot, b.slot, a.article.variant, a.pieces, a.cycle, b.cycle) for a, b in found.racks[0].runs]
    assert runs == [(1, 3, "red", 1, 0, 2), (4, 4, "deep blue", 2, 3, 3), (5, 6, "red", 1, 4, 6)]
    assert {pick.article.telling for pick in found.racks[0].picks} == {range(7, 9)}


def test_a_page_names_slot_part_location_vehicle_and_boxes(qapp):
    _, card, picks = pdf_pages(report_of(mirrors(), [Zone(0, 0, 0, 1, 7)]))
    assert "10 pieces or boxes" in card and "forecast" in card and "forecast" in picks
    assert "Vehicle ids start with WVX1ZZ3CZRE." in picks
    for line in (
        "1–3 8810000120 A-1 red 100000 – 100002 1",
        "4 8810000470 A-2 deep blue 100003 2",
        "3 × 9000000001 K-9",
    ):
        assert line.replace(" ", "") in picks.replace(" ", "")


@pytest.mark.parametrize("length", [18, 40, 70, 300])
def test_a_part_number_is_never_cut(qapp, length):
    numbers = ["W" * length + end for end in "12"]
    picks = pdf_pages(report_of(mirrors(numbers=numbers), [Zone(0, 0, 0, 1, 7)]))[-1]
    assert all(number in picks.replace(" ", "") for number in numbers)


@pytest.mark.parametrize(("interval", "is_split"), [(12, False), (70, False), (88, False), (150, True)])
def test_only_a_trip_longer_than_a_page_is_split(qapp, interval, is_split):
    report = report_of(mirrors("RB" * 150), [Zone(0, 0, 0, 1, interval)])
    text = pdf_pages(report)
    picks = [page for page in text if page.startswith("Pick lists")]
    assert page_count(report) == len(text) and all("Trip " in page for page in picks)
    assert any(re.search(r"Trip \d+, continued", page) for page in picks) == is_split
    assert re.findall(r"(?:red|blue) ?10(\d{4})", " ".join(picks)) == [f"{place:04}" for place in range(300)]
    assert interval > 12 or picks[0].count("load at") > 2


def test_days_workers_and_times_can_be_chosen(qapp):
    project = replace(load_example(FIRST_EXAMPLE), shift=Shift("22:00"))
    report = report_of(project, selection=Selection([1], ["3"], (23.5 * HOUR, 0.5 * HOUR)))
    wanted = [trip.number for trip in report.trips(1, 2) if 23.5 * HOUR <= trip.start_s < 24.5 * HOUR]
    rows = list(csv.DictReader(export_bytes(report, ".csv").decode("utf-8-sig").splitlines()))
    assert wanted and [(x["Day"], x["Worker"], int(x["Trip"])) for x in rows] == [("Tuesday", "3", n) for n in wanted]
    text = pdf_pages(report)
    assert len(text) == page_count(report) and all(re.match(r".*orker 3\b.{0,20}Tuesday", page) for page in text[1:])
    assert list(map(int, re.findall(r"Trip (\d+): load", " ".join(text)))) == wanted


def test_one_of_a_team_can_be_chosen(qapp):
    report = report_of(case("needs-a-team"))
    label = next(label for label in report.worker_labels if label.endswith(".2"))
    text = pdf_pages(replace(report, selection=Selection(workers=[label])))
    assert {re.search(r"orker ([\d.]+)", page)[1] for page in text[1:]} == {label}


def test_results_go_by_family_space_and_weight():
    problem = replace(mirrors(), allowed_intervals=[7])
    book = io.BytesIO(export_bytes(report_of(problem), ".xlsx"))
    assert [
        (x["Part family"], x["Bin (pieces or boxes)"], x["Peak (pieces or boxes)"]) for x in records(book, "Bin peaks")
    ] == [
        ("Mirror", 999, 7),
        ("9000000001", 99, 3),
    ]
    (zone,), (trip,) = records(book, "Zones"), records(book, "Timetable")
    assert (zone["Peak space (as capacity)"], zone["Peak weight (kg)"]) == (13.5, 17)
    assert (trip["Load (pieces or boxes)"], trip["Space (as capacity)"], trip["Weight (kg)"]) == (10, 13.5, 17)
    summary = {x["Figure"]: x["Value"] for x in records(book, "Summary")}
    assert (summary["Pieces fitted"], summary["Pieces and boxes carried"]) == (35, 10)
    assert re.search(r"13\.5 of 999 +17 kg", result_text(problem, solve(problem)))


def test_a_plants_day_takes_at_most_120_pages(qapp, tmp_path):
    assert main(["import", "--sequence", str(CASES / "plant/monday.xlsx"), "-o", str(tmp_path / "m.linefeed")]) == 0
    report = report_of(load_project(tmp_path / "m.linefeed"))
    text = pdf_pages(report)
    assert len(text) <= 120
    printed = sum(map(int, re.findall(r"(\d+) × ?\d{10}", " ".join(text))))
    assert printed == report.problem.days[0].demand.sum()


@pytest.mark.parametrize("colours", ["RRRBR-R", "RB" * 40])
def test_listed_by_part_every_slot_gets_its_part(qapp, colours):
    report = report_of(mirrors(colours), [Zone(0, 0, 0, 1, len(colours))], picks_by_part=True)
    lines = re.findall(
        r"(\d+) × ?(881\d{7}) ?A-\d (?:red|deep blue) ?([\d–, ]+?)(?= ?\d+ ×| ?Boxes| ?Mirror)", pdf_pages(report)[-1]
    )
    filled = []
    for pieces, number, stretches in lines:
        ends = [list(map(int, x.split("–"))) for x in re.findall(r"[\d–]+", stretches)]
        slots = [slot for x in ends for slot in range(x[0], x[-1] + 1)]
        filled += [(slot, number, int(pieces) / len(slots)) for slot in slots]
    wanted = {"R": ("8810000120", 1), "B": ("8810000470", 2)}
    assert sorted(filled) == [(slot, *wanted[x]) for slot, x in enumerate(colours.replace("-", ""), 1)]
