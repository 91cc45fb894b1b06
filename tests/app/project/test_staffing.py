"""Staffing that is typed or pasted, and that no edit re-tunes."""

from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from app.project import Project
from app.project.edits import line_edits, plans
from app.project.sheets.blocks import block_text, parse_block
from app.project.sheets.staffing import Column, Unit, read_staffing, staffing_rows
from app.project.sheets.staffing_paste import pasted
from solver import InputError, Zone, generate, solve
from solver.methods import plan_edits

NAMES = ["Door", "T1-02 Roof", "T1-03 Sun roof", "Seat left", "Seat right", "Wheels"]


def line(names=NAMES, takt_s=90):
    problem = generate(len(names), 6)
    stations = [replace(station, name=name) for station, name in zip(problem.stations, names, strict=True)]
    workers = [replace(problem.workers[0], name=name) for name in ("Hand cart", "Tugger")]
    return replace(problem, stations=stations, workers=workers, takt_s=takt_s)


def random_zones(dice, size):
    cuts = [0, *sorted(dice.sample(range(1, size), dice.randrange(size))), size]
    return tuple(Zone(a, b - 1, dice.randrange(2), dice.randint(1, 3), dice.randint(1, 40)) for a, b in pairwise(cuts))


@pytest.mark.parametrize("seed", range(60))
def test_any_plan_comes_back_from_a_spreadsheet_in_any_order(seed):
    dice = Random(seed)
    names = dice.sample([*NAMES, "1", "2", "3", "02", "#4", "10 Door", "2 Hood", '"1"', "Seat", "3.0"], 7)
    problem, zones = line(names, dice.choice([60, 90, 47.5, 61.237])), random_zones(dice, 7)
    rows, order = staffing_rows(problem, zones), dice.sample(range(5), 5)
    dice.shuffle(rows)
    titles = ["From station", "TO", "Worker type", "Interval", "Team"]
    sheet = [["Staffing"], [], *([cells[x] for x in order] for cells in [titles, *rows])]
    for block in (sheet, rows):
        assert read_staffing(problem, pasted([], parse_block(block_text(block)), 0, 0).rows).zones == zones


@pytest.mark.parametrize("seed", range(60))
def test_a_table_is_taken_only_if_it_serves_each_station_once(seed):
    dice = Random(seed)
    ends = [[x.first, x.last] for x in random_zones(dice, 6)]
    dice.choice(ends)[dice.randrange(2)] = dice.randrange(6)
    staffing = read_staffing(line(), [[str(a + 1), str(b + 1), "tugger", "3 min", ""] for a, b in ends])
    is_cover = all(a <= b for a, b in ends) and sorted(x for a, b in ends for x in range(a, b + 1)) == list(range(6))
    assert bool(staffing.zones) == is_cover != bool(staffing.faults)


@pytest.mark.parametrize(
    ("text", "plain", "cycles"),
    [
        *[(text, None, 10) for text in ("15 min", "15min.", "every 15 Minutes", "900 s", "0,25 h", "10 cycles")],
        ("15", Unit.MINUTES, 10),
        ("15", Unit.CYCLES, 15),
        ("1.5E+01", Unit.MINUTES, 10),
        ("15 min", Unit.CYCLES, 10),
    ],
)
def test_intervals(text, plain, cycles):
    assert read_staffing(line(), [["door", "6", "Tugger", text, ""]], plain).zones == (Zone(0, 5, 1, 1, cycles),)


@pytest.mark.parametrize(
    ("column", "text", "cause"),
    [
        (Column.INTERVAL, "20 min", "the nearest are 13 cycles (19.5 min) and 14 cycles (21 min)"),
        (Column.INTERVAL, "15", "could be minutes or cycles"),
        (Column.INTERVAL, "0:15", "such as"),
        (Column.INTERVAL, "15 m", "such as"),
        (Column.INTERVAL, "0 min", "not a time"),
        (Column.INTERVAL, "2.5 cycles", "whole number"),
        (Column.FIRST, "T1-03", "no row serves"),
        (Column.FIRST, "Seat", "write the whole name"),
        (Column.LAST, "Weels", "is it"),
        (Column.LAST, "7", "from 1 to 6"),
        (Column.LAST, "5", "no row serves"),
        (Column.WORKER, "AGV", "Hand cart"),
        (Column.WORKER, "", "give a worker type"),
        (Column.TEAM, "0", "whole number"),
    ],
)
def test_a_fault_is_tied_to_its_cell(column, text, cause):
    cells = ["1", "6", "Tugger", "3 min", "1"]
    cells[column] = text
    staffing = read_staffing(line(), [[""] * 5, cells])
    assert not staffing.zones and list(staffing.faults) == [(1, column)] and cause in staffing.faults[1, column]


def test_a_value_that_is_a_name_and_another_stations_number_is_not_guessed():
    def last(text):
        staffing = read_staffing(line(["1", "03", "x", "2"]), [["1", text, "Tugger", "3 min", ""]])
        return staffing.by_row[0].last if staffing.by_row else staffing.faults[0, Column.LAST]

    assert "could be the station named" in last("2") and "could be the station named" in last("3")
    assert (last('"2"'), last("#2"), last("4")) == (3, 1, 3)


def test_titles_give_the_unit_and_what_is_left_out_is_named():
    block = [["Zone", "Every (min)", "Worker", "Last", "First", "Worker type"], ["A", "3", "x", "6", "1", "Tugger"]]
    outcome = pasted([["old"] * 5], block, 0, 3)
    assert (outcome.rows, outcome.left_out) == ([["1", "6", "Tugger", "3 min", ""]], ("Zone", "Worker"))
    with pytest.raises(InputError, match="copy only one"):
        pasted([], [["From", "To", "Every (min)", "Every (cycles)"]], 0, 0)
    with pytest.raises(InputError, match="6 columns do not fit"):
        pasted([], block[1:], 0, 0)


def crews(zones):
    return {(zone.worker, zone.team, zone.interval) for zone in zones}


@pytest.mark.parametrize("seed", range(25))
def test_no_run_of_edits_retunes_typed_staffing(seed):
    dice, typed = Random(seed), random_zones(Random(seed), 6)
    project = replace(plans.with_plan_typed(Project(line()), None, "Today", typed), draft=typed)
    for _ in range(8):
        problem, zones = project.problem, project.draft
        index, keep, size = dice.randrange(len(zones)), plans.set_by_hand(project, zones), len(problem.stations)
        choices = [line_edits.with_station_order(project, line_edits.inserting(size, dice.randint(0, size), 1))]
        reshaped = []
        if index:
            reshaped.append(plan_edits.with_boundary(problem, zones, index, dice.randrange(size), keep=keep))
            reshaped.append(plan_edits.merged(problem, zones, index - 1, keep=keep))
        if zones[index].first < zones[index].last:
            reshaped.append(plan_edits.split(problem, zones, index, 0, keep=keep))
        project = dice.choice(choices + [plans.with_hand_edit(project, zones, after) for after in reshaped])
        assert crews(project.draft) <= crews(typed) == crews(project.plans[0].zones)


def test_a_solvers_zone_is_retuned_and_that_is_said():
    project = Project(generate(12, 20))
    zones = solve(project.problem).plan.zones
    assert not plans.set_by_hand(project, zones) and not plans.set_by_hand(replace(project, draft=zones), zones)
    whole = plan_edits.merged(project.problem, [replace(zones[0], interval=77), *zones[1:]], 0)
    said = plans.retunings(project.problem, [replace(zones[0], interval=78), *zones[1:]], whole)
    assert len(said) == 1 and "in place of" in said[0] and "every 78 cycles" in said[0]


def test_what_a_change_to_the_line_does_to_a_saved_plan_is_said():
    project = plans.with_plan_saved(Project(line()), "Today", [Zone(0, 2, 0, 1, 4), Zone(3, 5, 1, 1, 9)])

    def said(after):
        return " ".join(plans.side_effects(project, after))

    assert "Door now has Tugger every 9 cycles" in said(line_edits.with_station_order(project, [1, 2, 3, 4, 5, 0]))
    assert "now has Hand cart every 4 cycles" in said(
        line_edits.with_station_order(project, line_edits.inserting(6, 1, 1))
    )
    assert "takt" in said(line_edits.with_problem(project, takt_s=60))
    assert not said(line_edits.with_station(project, 0, name="Gate")) + said(
        line_edits.with_station(project, 0, bin=99)
    )
