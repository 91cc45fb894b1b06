"""Someone is off: the command, the saved day and its sheets."""

import json
from datetime import date

import pytest
from pypdf import PdfReader

from app.cli import main
from app.cli.exit_status import NO_PLAN
from app.project import Project, load_project, save_project
from app.project.model.project import SavedPlan
from solver import Day, Problem, Station, WorkerType, Zone

CYCLES = 24


def run(capsys, *arguments):
    return main([str(each) for each in arguments]), *capsys.readouterr()


def three_workers(capacity=12):
    """Each has two stations, and a trip of 10 s every 2 cycles. A station takes 2 parts in each cycle."""
    stations = [Station(name, 20, 0) for name in "ABCDEF"]
    line = Problem(60, 0, 1, stations, [WorkerType("cart", capacity, 100, 10)], [Day("Monday", [[2] * CYCLES] * 6)])
    zones = tuple(Zone(first, first + 1, 0, 1, 2 if capacity >= 8 else 1) for first in (0, 2, 4))
    return Project(line, plans=(SavedPlan("Now", zones),))


def tuesday(folder):
    rows = "".join(f"{cycle},2,2,2,2,2,2\n" for cycle in range(1, CYCLES + 1))
    (folder / "Tuesday.csv").write_text(f"Cycle,A,B,C,D,E,F\n{rows}")
    return folder / "Tuesday.csv"


@pytest.fixture
def issued(tmp_path, capsys):
    """A project whose running day has been handed out."""
    save_project(three_workers(), path := tmp_path / "line.linefeed")
    assert run(capsys, "schedule", path, "--demand", tuesday(tmp_path), "--save", "--date", "2999-01-04")[0] == 0
    return path


def answer(capsys, *flags):
    status, printed, _ = run(capsys, "schedule", *flags, "--json")
    return status, json.loads(printed)


def test_a_neighbour_covers_and_only_the_changed_zone_gets_new_sheets(issued, capsys, tmp_path):
    flags = issued, "--running", "--absent", "1", "--save", "--revised", "-o", tmp_path / "new.pdf"
    status, day = answer(capsys, *flags)
    assert (status, day["absent"], day["stand_ins"], day["new_sheets"], day["revision"]) == (0, ["1"], [], ["2"], 2)
    assert [(x["first"], x["last"], x["crew"]) for x in day["days"][0]["zones"]] == [(1, 4, ["2"]), (5, 6, ["3"])]
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "new.pdf").pages)
    assert "Worker 2" in text and "Worker 3" not in text
    project = load_project(issued)
    assert (project.plans, project.running_day.date) == (three_workers().plans, date(2999, 1, 4))
    said = run(capsys, "schedule", issued, "--running")[1]
    assert "Worker 1 is off. For this day, worker 2 has A to D." in said
    back = answer(capsys, issued, "--running", "--absent")[1]
    assert (back["absent"], back["new_sheets"]) == ([], ["1", "2"])


def test_in_mid_shift_begun_trips_stay_and_the_worker_can_come_back(issued, capsys):
    status, day = answer(capsys, issued, "--running", "--absent", "3", "--from-vehicle", "10", "--save")
    assert (status, list(day["last_trips"]), day["new_sheets"]) == (0, ["3"], ["2"])
    sheets = load_project(issued).running_day.issued
    brought = dict.fromkeys("ABCDEF", 0)
    for zone in sheets.zones:
        for part, counts in zone.counts.items():
            brought[part.station] += sum(counts)
    assert set(brought.values()) == {2 * CYCLES}
    assert "Someone must still make the trips of worker 3" in run(capsys, "schedule", issued, "--running")[1]
    status, day = answer(capsys, issued, "--running", "--absent", "--from-vehicle", "16", "--save")
    assert (status, [x["crew"] for x in day["days"][0]["zones"]]) == (0, [["1"], ["2"], ["3"]])


def test_the_leaders_page_counts_only_the_trips_that_a_cover_makes(qapp, issued, capsys, tmp_path):
    flags = "--running", "--absent", "3", "--from-vehicle", "10", "--save", "--overview-only", "-o", tmp_path / "a.pdf"
    assert run(capsys, "schedule", issued, *flags)[0] == 0
    cover = next(x for x in load_project(issued).running_day.issued.zones if x.supplied)
    trips = sum(window.load_s is not None for window in cover.windows)
    text = " ".join(PdfReader(tmp_path / "a.pdf").pages[-1].extract_text().split())
    assert "Worker 3 is off." in text and f"C to F 1 × cart {trips} " in text


def test_with_no_cover_it_names_the_least_help_and_saves_nothing(tmp_path, capsys):
    save_project(three_workers(capacity=5), path := tmp_path / "line.linefeed")
    status, said, _ = run(capsys, "schedule", path, "--demand", tuesday(tmp_path), "--absent", "2", "--save")
    assert status == NO_PLAN and "Needs 1 stand-in" in said and "Least help: a stand-in for C to D" in said
    assert load_project(path) == three_workers(capacity=5)


def test_a_worker_whom_no_card_names_is_refused(issued, capsys):
    status, _, error = run(capsys, "schedule", issued, "--absent", "4")
    assert status == 2 and "--absent: there is no worker" in error and "1, 2, 3" in error
