"""Lines with a part list, held against the oracle."""

from dataclasses import replace
from random import Random

import pytest

from solver import (
    METHODS,
    BuildSequence,
    Day,
    InputError,
    Memory,
    Part,
    Problem,
    Station,
    Status,
    WorkerType,
    Zone,
    bin_stock,
    replay,
    solve,
    timetable,
)
from solver.explain.part_checks import describe_doubt, doubts
from solver.model.monitor import Monitor
from solver.model.wording import describe
from solver.replay import replay_zones
from solver.what_if import best_improvements, stress_test
from tests.lines import random_part_line, random_sequence
from tests.oracle import all_zones, least_cost, zone_cost


def approx(cost):
    return None if cost is None else pytest.approx(float(cost))


@pytest.mark.parametrize("seed", range(150))
def test_exact_equals_exhaustive_search_and_a_mend_gives_a_plan(seed):
    problem = random_part_line(seed)
    result = solve(problem)
    assert result.cost == approx(least_cost(problem))
    if result.plan is None:
        assert result.status is Status.INFEASIBLE and result.reasons
        assert solve(result.mend.applied_to(problem)).plan if result.mend else "may not carry" in result.reasons[0]


@pytest.mark.parametrize("seed", range(40))
def test_the_replay_agrees_with_the_oracle_on_any_zone(seed):
    problem, dice = random_part_line(seed), Random(seed)
    count = len(problem.stations)
    zones = [zone for first in range(count) for last in range(first, count) for zone in all_zones(problem, first, last)]
    for figures in replay_zones(problem, dice.sample(zones, min(40, len(zones)))):
        assert (None if figures.violations else figures.cost) == approx(zone_cost(problem, figures.zone))
        assert all(describe(problem, each) for each in figures.violations)


@pytest.mark.parametrize("seed", range(30))
def test_reuse_after_any_edit_equals_a_fresh_solve(seed):
    problem, dice, memory = random_part_line(seed, most_stations=9), Random(seed), Memory()
    for _ in range(8):
        parts, row = list(problem.parts), dice.randrange(len(problem.parts) or 1)
        moved = {"station": dice.choice(problem.stations).name, "family": f"new {dice.random()}"}
        edit = dice.choice([{"rule": "B"}, {"quantity": 3}, {"size": 2.5}, {"left_out": False}, {"workers": []}, moved])
        parts[row : row + 1] = [replace(part, **edit) for part in parts[row : row + 1]]
        problem = dice.choice(
            [
                replace(problem, parts=parts),
                problem.with_bins({dice.randrange(len(problem.bins)): 9} if len(problem.bins) else {}),
                replace(problem, days=[Day("New", sequence=random_sequence(dice, len(problem.days[0].vehicles)))]),
            ]
        )
        fresh = replace(problem, days=[Day(day.name, sequence=day.sequence) for day in problem.days])
        assert solve(problem, memory=memory).cost == approx(solve(fresh).cost)


@pytest.mark.parametrize("seed", range(40))
def test_locks_and_searches_keep_the_rules(seed):
    problem = random_part_line(seed)
    if best := solve(problem).plan:
        assert solve(problem, locked=[Random(seed).choice(best.zones)]).cost == approx(best.cost)
        found = solve(problem, METHODS[1 + seed % (len(METHODS) - 1)], evaluations=300).plan
        assert found is None or found.cost == approx(sum(zone_cost(problem, zone) for zone in found.zones))
        assert not any(risk.share for risk in stress_test(problem, best.zones, problem.days[0], Monitor()))
        for each in best_improvements(problem, 1, Monitor())[:2]:
            assert solve(each.change.applied_to(problem)).cost == approx(best.cost - each.saving)


def small(*parts, options=("", "", "", ""), **worker):
    sequence = BuildSequence([f"V{n}" for n in range(len(options))], (), [codes.split() for codes in options])
    cart = WorkerType("cart", **{"capacity": 10, "fixed_cost": 100, "handling_s": 10} | worker)
    return Problem(60, 5, 1, [Station("S1", 0, 0)], [cart], [Day("Monday", sequence=sequence)], parts=parts)


def test_a_box_leaves_the_bin_when_the_one_in_use_runs_out():
    # Five pieces a box and three to start with: the 4th and the 9th piece each open one.
    problem = small(Part("S1", "bolt", 2, quantity=3, pack=5))
    assert problem.days[0].demand.tolist() == [[0, 1, 1, 0]]
    assert bin_stock(problem, Zone(0, 0, 0, 1, 4), 0, family="bolt")[1].tolist() == [2, 1, 0]


def test_rows_of_one_part_number_draw_on_the_same_box():
    rows = [Part("S1", "bolt", 2, rule=rule, quantity=3, pack=5) for rule in ("A", "NOT A")]
    assert small(*rows, options=("A", "", "A", "")).days[0].demand.tolist() == [[0, 1, 1, 0]]


def test_pace_and_stops_time_the_trip():
    trips = timetable(small(Part("S1", "seat", 4, pick_s=2), pace=0.5, stop_s=3), Zone(0, 0, 0, 1, 4))
    assert (trips.start_s[0], trips.depart_s[0], trips.end_s[0]) == (-23.5, -5.5, 2.5)


@pytest.mark.parametrize(
    ("part", "words"),
    [
        ({"bin": 3}, "seats at S1 would hold 4 pieces"),
        ({"size": 2.6}, "14.4 of space (seats at S1 adds most)"),
        ({"weight_kg": 30}, "120 kg (seats at S1 adds most)"),
        ({"pick_s": 90}, "380 s (seats at S1 adds most)"),
    ],
)
def test_a_message_names_the_family_and_the_limit(part, words):
    problem = small(Part("S1", "clip", 9), Part("S1", "100", **{"bin": 9, "family": "seats"} | part), max_kg=100)
    (violation,) = replay(problem, [Zone(0, 0, 0, 1, 4)]).violations
    assert words in describe(problem, violation)


@pytest.mark.parametrize(
    ("part", "words"),
    [
        (Part("S9", "2", 5), r"part 2 \('2'\), station: the line has no station 'S9'"),
        (Part("S1", "2", 6, "F"), "bin: is 6, but '1' of the same part family says 5"),
        (Part("S1", "2", 5, workers=["crane"]), "no worker type 'crane'"),
        (Part("S1", "2", 5, rule="A AND"), "rule: character 6"),
        (Part("S1", "2", 5, rule="A-B"), "or mean A AND NOT B"),
    ],
)
def test_a_row_that_does_not_fit_is_named(part, words):
    with pytest.raises(InputError, match=words):
        small(Part("S1", "1", 5, "F"), part, options=("A", "B"))
    small(replace(part, left_out=True))


def test_doubts_name_unknown_codes_and_odd_vehicles():
    rules = ["A", "B", "TYPO or Trim = red"]
    parts = [Part("S1", f"P{n}", 99, "mirror", rule) for n, rule in enumerate(rules)]
    problem = small(*parts, options=["A", "B"] * 10 + ["", "A B"])
    words = [describe_doubt(problem, doubt) for doubt in doubts(problem)]
    expected = ["no vehicle has 'TYPO'", "no column 'Trim'", "get none: V20", "get several: V21"]
    assert all(each in line for each, line in zip(expected, words, strict=True))
    assert doubts(small(*parts[:2], options=["A", "B", "", ""])) == []
