"""What was issued, and what differs from it, on a made-up plant's Tuesday and on a line of one station."""

import io
import json
from collections import Counter
from dataclasses import replace
from datetime import date

import pytest

from app.cli import main
from app.project import load_project, save_project
from app.project.daily import mid_shift, routine, sequence_edits
from app.project.edits import line_edits
from app.project.model.project import SavedPlan
from app.project.model.shift import Shift
from app.reports.exporting import export_bytes
from app.reports.handout.schedule_text import schedule_json, schedule_report, schedule_text
from app.reports.handout.selection import Selection
from solver import Zone
from solver.model.monitor import Monitor
from tests.app.test_exports import records
from tests.app.test_pick_lists import pdf_pages
from tests.app.test_schedule_command import PLANT, STEADY, one_station, table, two_models


def scheduled(project, running=None):
    return routine.schedule_running_day(project, project.standing_plan, running or project.running_day, Monitor())


def printed(project, running=None):
    found = scheduled(project, running)
    return replace(project, running_day=routine.as_issued(found, list(found.revision.sheets.revisions)))


def changed(project, later, place):
    return scheduled(
        project, mid_shift.continuing(project, project.standing_plan.zones, project.running_day, later, place)
    )


def small(project=None):
    project = project or one_station()
    return printed(project, routine.new_running_day(project, project.problem.days[0], on=date(2999, 3, 3)))


def trips_of(found):
    """By worker and first cycle: the trip, with its pick list as plain values."""
    report, trips = schedule_report(found, ""), {}
    for day, index, _, own in report.selected_trips():
        picks = report.picks(day, index)
        for trip in own:
            listed = picks.pick_list(trip.cycles)
            slots = [(rack.station, x.article.number, x.pieces, x.vehicle) for rack in listed.racks for x in rack.picks]
            boxes = Counter({(x.station, x.article.number): x.boxes for x in listed.boxes})
            trips[trip.worker, trip.cycles.start] = trip, slots, boxes
    return trips


@pytest.fixture(scope="module")
def tuesday(tmp_path_factory):
    path = str(tmp_path_factory.mktemp("plant") / "plant.linefeed")
    assert main(["import", "--sequence", str(PLANT / "monday.xlsx"), "-o", path]) == 0
    assert main(["solve", path, "--any-start", "--keep", "January"]) == 0
    assert main(["schedule", path, "--sequence", str(PLANT / "tuesday-sequence.xlsx"), "--save"]) == 0
    return printed(load_project(path))


def swapped(running):
    one, other = (next(n for n, x in enumerate(running.vehicles) if x.endswith(end)) for end in ("100104", "100134"))
    return sequence_edits.moved(sequence_edits.moved(running, other, one), one + 1, other + 1), one


def test_a_box_that_a_swap_moves_into_a_loaded_trip_is_marked(tuesday):
    later, place = swapped(tuesday.running_day)
    before, moved_boxes = trips_of(scheduled(tuesday)), 0
    for entering in (place - 6, place):
        found = changed(tuesday, later, entering)
        assert "Holds" not in schedule_text(found)
        for key, (trip, _, boxes) in trips_of(found).items():
            if trip.has_begun:
                brought = before[key][2].copy()
                brought.update({(x.first, x.number): x.count for x in trip.corrections if x.is_boxed})
                assert brought == boxes and trip.start_s // 60 == before[key][0].start_s // 60
                moved_boxes += boxes != before[key][2]
    assert moved_boxes


def test_every_trip_that_a_deleted_vehicle_changes_is_counted_and_marked(tuesday):
    found = scheduled(tuesday, sequence_edits.pulled_out(tuesday.running_day, 100))
    before, after = trips_of(scheduled(tuesday)), trips_of(found)

    def facts(trips, key):
        return key in trips and (int(trips[key][0].start_s), trips[key][1:])

    differing = {key for key in {*before, *after} if facts(before, key) != facts(after, key)}
    assert len(differing) > 30 and f"{len(differing)} trips differ" in schedule_text(found)
    assert {(worker, x) for worker, starts in found.revision.differing.items() for x in starts} == differing
    assert {key for key, (trip, *_) in after.items() if trip.difference} == differing & set(after)


def test_only_what_changed_is_printed_and_every_page_has_its_revision(qapp, tuesday):
    later, place = swapped(tuesday.running_day)
    found = changed(tuesday, later, place)
    worker = found.revision.to_hand_out[0]
    report = replace(schedule_report(found, ""), pick_lists=True, selection=Selection(workers=[worker]))
    pages = pdf_pages(replace(report, only_changed_lists=True))
    assert all("Revision 2" in page for page in pages)
    own = [trip for (name, _), (trip, *_) in trips_of(found).items() if name == worker]
    listed = [x.number for x in own if any(f"Trip {x.number}: " in page for page in pages)]
    assert listed == [x.number for x in own if x.difference or x.corrections] and 0 < len(listed) < len(own) / 2
    assert "Do not load the trips above again" in " ".join(pages)


@pytest.mark.parametrize("edit", ["takt", "breaks"])
def test_times_that_move_after_printing_are_a_revision(edit):
    project = small()
    assert not scheduled(project).revision.to_hand_out
    if edit == "takt":
        project = line_edits.with_problem(project, takt_s=75)
    else:
        project = replace(project, shift=Shift("06:00", ("06:02-06:12",)))
    found = scheduled(project)
    assert found.revision.differing == {"1": {4, 8}}
    assert "2 trips differ" in schedule_text(found) and "Worker 1 needs new sheets: revision 2" in schedule_text(found)


def test_a_day_does_not_hold_with_more_workers_than_are_available(qapp):
    project = one_station(max_team=2)
    project = replace(project, plans=(SavedPlan("Now", (Zone(0, 0, 0, 2, 4),)),))
    found = scheduled(line_edits.with_workers(small(project), [replace(project.problem.workers[0], available=1)]))
    assert schedule_json(found)["status"] == "impossible" and "Holds" not in schedule_text(found)
    assert "need 2 of type cart, with 1 available" in schedule_text(found)
    assert "with 1 available" in pdf_pages(schedule_report(found, ""))[0]


def test_the_workbook_marks_a_trip_to_check_wherever_it_stands(qapp):
    project = small(two_models())
    found = changed(project, sequence_edits.moved(project.running_day, 8, 7), 7)
    book = io.BytesIO(export_bytes(schedule_report(found, ""), ".xlsx"))
    assert [x["Trip"] for x in records(book, "Timetable") if "CHECK" in (x["Note"] or "")] == [2]
    assert {x["Trip"] for x in records(book, "Changes") if x["Change"] == "check"} == {2}
    assert {x["Trip"] for x in records(book, "Pick lists") if "check" in (x["Change"] or "")} == {2}
    summary = {x["Figure"]: x["Unit or text"] for x in records(book, "Summary")}
    assert summary["Sheets"] == "Revision 2" and "1 to check" in summary["Changed trips"]


def test_cards_of_another_plan_are_a_draft(qapp):
    project = one_station()
    other = SavedPlan("Other", (Zone(0, 0, 0, 1, 2),))
    project = replace(project, plans=(*project.plans, other))
    for plan, is_draft in zip(project.plans, (False, True), strict=True):
        found = routine.schedule_days(project, plan, project.problem.days, Monitor())
        pages = pdf_pages(replace(schedule_report(found, ""), pick_lists=True))
        assert {"Draft" in page for page in pages} == {is_draft}


def test_the_command_prints_for_those_who_need_new_sheets_and_only_once(qapp, tmp_path, capsys):
    save_project(one_station(), path := tmp_path / "line.linefeed")

    def run(demand, name):
        words = ["--demand", table(tmp_path, demand), "--date", "2999-03-03", "--revised", "-o", tmp_path / name]
        assert main(["schedule", str(path), *map(str, words), "--save", "--json"]) == 0
        return json.loads(capsys.readouterr().out)["revision"], (tmp_path / name).exists()

    fewer = [*STEADY[:-1], 0]
    assert [run(STEADY, "a.pdf"), run(fewer, "b.pdf"), run(fewer, "c.pdf")] == [(1, True), (2, True), (2, False)]


def test_a_change_that_is_saved_with_no_position_can_still_get_its_corrections(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("app.project.daily.running_dates.is_under_way", lambda *_: True)
    save_project(small(), path := tmp_path / "line.linefeed")
    fewer = table(tmp_path, [1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1])
    assert main(["schedule", str(path), "--demand", str(fewer), "--date", "2999-03-03", "--save"]) == 0
    assert "--from-vehicle" in capsys.readouterr().err
    assert main(["schedule", str(path), "--running", "--from-vehicle", "6", "--json"]) == 0
    assert [x["pieces"] for x in json.loads(capsys.readouterr().out)["corrections"]] == [-1]
