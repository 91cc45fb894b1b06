"""Exports of a scheduled day, held against a count of the day's own demand."""

import csv
import io
import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from app.project import Project
from app.project.file.examples import FIRST_EXAMPLE, load_example
from app.project.model.shift import Shift
from app.reports.exporting import export_bytes
from app.reports.handout.report import Report
from app.reports.handout.scheduled_figures import zone_as_run
from app.reports.handout.selection import Selection
from app.reports.handout.trip_times import printed_times
from app.reports.text.results import result_text
from solver import (
    Day,
    DaySchedule,
    InputError,
    Problem,
    Station,
    WorkerType,
    Zone,
    ZoneSchedule,
    generate,
    replay,
    schedule,
    solve,
    timetable,
)
from solver.model.monitor import Monitor
from tests.app.test_exports import card_trips, pages, parts_by_station, records
from tests.app.test_pick_lists import check_picks, pdf_pages, report_of


def line(demand, size=9, capacity=99, **rules):
    stations = [Station(f"Door {'ABC'[x]}", size, 7) for x in range(len(demand))]
    days = [Day("Monday", np.array(demand))]
    return Problem(60, 11, 0.01, stations, [WorkerType("Cart", capacity, 100, 5)], days, **rules)


def scheduled(problem, zones, day=0, found=None, shift=Shift()):  # noqa: B008
    schedules = {day: found or schedule(problem, zones, day)}
    plan = replay(problem, zones)
    return Report(Project(problem, shift=shift), plan, "Line", "standing", "a4", True, Selection([day]), schedules)


def crowded_day(seed):
    """One whose rhythm fails, and that a schedule mends."""
    dice = np.random.default_rng(seed)
    while True:
        zones = [Zone(0, 1, 0, 1 + seed % 2, 6), Zone(2, 2, 0, 1, 5)]
        problem = line(dice.choice(4, (3, 50), p=[0.4, 0.3, 0.2, 0.1]), 9, 15, max_team=2)
        report = scheduled(problem, zones)
        if report.schedules[0].status == "adjusted":
            return report


def seconds(text):
    return sum(int(x) * unit for x, unit in zip(str(text).split(":"), (3600, 60, 1), strict=False))


def csv_rows(report):
    return list(csv.DictReader(export_bytes(report, ".csv").decode("utf-8-sig").splitlines()))


@pytest.mark.parametrize("seed", range(8))
def test_every_unit_is_brought_once_and_in_time_and_every_sheet_agrees(qapp, seed):
    report = crowded_day(seed)
    problem, demand = report.problem, report.problem.days[0].demand
    assert not report.plan.feasible
    book = io.BytesIO(export_bytes(report, ".xlsx"))
    trips = {(x["Worker"], x["Trip"]): x for x in records(book, "Timetable")}
    brought, loads, drops = np.zeros_like(demand), Counter(), Counter()
    for pick in records(book, "Pick lists"):
        station, key = "ABC".index(pick["Station"][-1]), (pick["Worker"], pick["Trip"])
        brought[station, pick["Cycle"] - 1] += pick["Quantity (parts)"]
        loads[key] += pick["Quantity (parts)"]
        at_s = seconds(trips[key]["Leaves"]) + 11 + 7 * (station == 1) - 6 * 3600
        drops[station, at_s] += pick["Quantity (parts)"]
        assert at_s <= (pick["Cycle"] - 1) * 60 and pick["Change"] == trips[key]["Change"]
    assert (brought == demand).all()
    assert loads == {key: trip["Load (parts)"] for key, trip in trips.items()}
    assert loads == {(x["Worker"], int(x["Trip"])): int(x["Load (parts)"]) for x in csv_rows(report)}

    def stock(station, now_s):
        dropped = sum(count for (where, at_s), count in drops.items() if where == station and at_s <= now_s)
        return dropped - sum(count for cycle, count in enumerate(demand[station]) if cycle * 60 < now_s)

    peaks = [max(stock(*drop) for drop in drops if drop[0] == station) for station in range(3)]
    assert [x["Peak (parts)"] for x in records(book, "Bin peaks")] == peaks and max(peaks) <= 9
    for zone in records(book, "Zones"):
        own = [x["Load (parts)"] for x in trips.values() if x["Zone"] == zone["Zone"]]
        assert (zone["Trips (a day)"], zone["Peak load (parts)"]) == (len(own), max(own)) and max(own) <= 15

    text, on_cards = pages(io.BytesIO(export_bytes(report, ".pdf"))), {}
    assert parts_by_station(text, problem, report.plan.zones) == demand.sum(axis=1).tolist()
    for page in text:
        if card := re.match(r"Worker ([\d.]+):", page):
            zone = report.plan.zones[int(card[1][0]) - 1]
            for number, _, load, _, words in card_trips(page, problem.stations[zone.first : zone.last + 1]):
                on_cards[card[1], number] = load
                change = trips[card[1], number]["Change"]
                assert re.findall("EXTRA|MOVED|SHORTENED|EXTENDED", words) == ([change.upper()] if change else [])
    assert on_cards == loads


def test_the_examples_picks_follow_its_schedule():
    problem = load_example(FIRST_EXAMPLE).problem
    zones = solve(replace(problem, days=problem.days[:1], any_start=False, risk=None)).plan.zones
    report = scheduled(problem, zones, 3)
    assert report.schedules[3].changes
    check_picks(report, 3)


def test_every_kind_of_change_is_said(qapp):
    zone = Zone(0, 0, 0, 1, 4)
    found = DaySchedule(0, (ZoneSchedule(zone, (0, 2, 4, 9, 12, 20), (2, 9), (8, 16), over_cap=(2,)),))
    report = scheduled(line([[1] * 24]), [zone], found=found, shift=Shift("06:00", ["06:18-06:30"]))
    rows = csv_rows(report)
    assert [x["Change"] for x in rows] == ["shortened", "extra", "extended", "moved", "extended", ""]
    assert (
        "over 100%" in rows[1]["Note"] and "06:07" in rows[3]["Note"] and re.search("LEFT OUT.*06:15", rows[4]["Note"])
    )
    leader, card, picks = pdf_pages(report)
    assert "1 extra, 1 moved, 1 left out, 1 shortened, 2 extended" in leader and "Cost" not in leader
    marks = ["SHORTENED", "EXTRA", "TIGHT", "EXTENDED", "MOVED", "EXTENDED"]
    said = "|".join([*marks, "LEFT OUT", "Break, 06:18 to 06:30"])
    assert re.findall(said, picks) == marks and re.findall(said, leader) == [*marks, "LEFT OUT"]
    assert re.findall(said, card) == [*marks, "LEFT OUT", "Break, 06:18 to 06:30"]
    changes = records(io.BytesIO(export_bytes(report, ".xlsx")), "Changes")
    assert [(x["Trip"], x["Change"]) for x in changes[-3:]] == [(4, "moved"), (5, "extended"), (None, "left out")]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".pdf"])
def test_a_rhythm_that_fails_is_never_handed_out(qapp, suffix):
    with pytest.raises(InputError, match="no schedule"):
        export_bytes(scheduled(line([[1, 50, 1]]), [Zone(0, 0, 0, 1, 2)]), suffix)
    problem = line([[3] * 12])
    problem = replace(problem, days=[*problem.days, Day("Tuesday", np.array([[3] * 12]))])
    with pytest.raises(InputError, match=r"Tuesday.*needs a schedule"):
        export_bytes(replace(scheduled(problem, [Zone(0, 0, 0, 1, 4)]), selection=Selection()), suffix)


@pytest.mark.parametrize("seed", range(5))
def test_a_day_that_holds_has_the_figures_of_the_replay(seed):
    problem = generate(12, 20 + seed)
    report = scheduled(problem, solve(problem).plan.zones)
    for index, figures in enumerate(report.plan.figures):
        found = vars(zone_as_run(report, index, [0]))
        assert found == {k: pytest.approx(v) if isinstance(v, float) else v for k, v in vars(figures).items()}


def test_a_worker_who_keeps_to_the_printed_times_breaks_no_rule():
    kinds = Counter()
    for report in map(crowded_day, range(12)):
        problem = report.problem
        for index, zone in enumerate(report.plan.zones):
            trips, times = report.trips(0, index), printed_times(report, 0, index)
            table = timetable(problem, zone, 0, report.starts(0, index))
            for place, trip in enumerate(trips):
                load, leave, back = map(seconds, times[trip.number])
                kinds[len(times[trip.number].load)] += 1
                assert trip.start_s - 60 < load <= trip.start_s and leave <= trip.leave_s and back >= trip.back_s
                for row, station in enumerate(zone.stations):
                    at_s, demand = table.drop_s[row, place] + leave - trip.leave_s, problem.days[0].demand[station]
                    assert sum(x for cycle, x in enumerate(demand[: trip.cycles.stop]) if cycle * 60 >= at_s) <= 9
            for member in range(zone.team):
                own = [times[trip.number] for trip in trips if trip.member == member]
                assert all(seconds(one.back) <= seconds(other.load) for one, other in pairwise(own))
    assert kinds[len("06:00")] > kinds[len("06:00:00")] > 0


@pytest.mark.parametrize(
    ("size", "words"), [(99, "Same rhythm on any day"), (6, "Same staff on any day")], ids=["safe", "fragile"]
)
def test_how_the_plan_holds_and_the_mean_workload_are_given(qapp, size, words):
    problem = line([[0, 2] * 30], size, allowed_intervals=[4])
    report = report_of(problem)
    page, book = pdf_pages(report)[0], io.BytesIO(export_bytes(report, ".xlsx"))
    summary = {x["Figure"].strip(): x for x in records(book, "Summary")}
    assert words in page and words in summary["Other days"]["Unit or text"]
    mean = sum(trip.back_s - trip.start_s for trip in report.trips(0, 0)) / 3600
    assert summary["Mean workload"]["Value"] == round(100 * mean, 1) and f"Mean workload {mean:.0%}" in page
    assert re.search(rf"% +{mean:.0%}", result_text(problem, solve(problem)))


@pytest.mark.parametrize("suffix", [".xlsx", ".pdf", ".csv", ".png", ".svg"])
def test_stop_ends_an_export_before_its_trips(qapp, suffix):
    report = report_of(line([[0, 2] * 300], 6), [Zone(0, 0, 0, 1, 4)])
    assert not export_bytes(report, suffix, Monitor(lambda: True))


def test_a_trip_of_many_stops_is_never_split_and_long_names_are_whole(qapp):
    stations = [Station(f"T1-{x:03}L Front suspension strut and brake line, left side", 99, 7) for x in range(14)]
    problem = replace(line([[1]]), stations=stations, days=[Day("Monday", np.arange(14 * 40).reshape(14, 40) % 3)])
    report = replace(report_of(problem, [Zone(0, 13, 0, 1, 4)]), pick_lists=False)
    cards = pages(io.BytesIO(export_bytes(report, ".pdf")))[1:]
    assert len(cards) > 2 and all("Load at" in page for page in cards)
    assert [trip[0] for page in cards for trip in card_trips(page, stations)] == list(range(1, 11))


def test_a_trip_picked_for_vehicles_that_changed_is_marked(qapp):
    report = replace(scheduled(line([[1] * 12]), [Zone(0, 0, 0, 1, 4)]), repick={(0, 0): [4]})
    assert ["CHECK" in x["Note"] for x in csv_rows(report)] == [False, True, False]
    leader, card, picks = pdf_pages(report)
    assert "1 to check" in leader and card.count("CHECK") == 1 and re.search("CHECK ?Trip 2", picks)
