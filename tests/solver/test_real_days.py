"""Kanban boxes and plans for any sequence, held against the oracle."""

from dataclasses import replace
from itertools import combinations, pairwise
from random import Random

import numpy as np
import pytest

from solver import (
    METHODS,
    Aisle,
    BuildSequence,
    Day,
    Floor,
    InputError,
    Memory,
    Part,
    Problem,
    Rule,
    Station,
    Supermarket,
    WorkerType,
    Zone,
    bin_stock,
    least_bins,
    plan_risk,
    replay,
    schedule,
    simulated_risk,
    solve,
    timetable,
)
from solver.explain.day_in_motion import day_in_motion
from solver.model.monitor import Monitor
from solver.model.wording import describe, describe_over_most
from solver.prices import price_zones
from solver.prices.offers import with_spare_hands
from solver.replay import faults_on_known_days, replay_schedule, replay_zones
from tests import oracle
from tests.lines import random_real_line


def approx(cost):
    return None if cost is None else pytest.approx(float(cost))


def some_zones(problem, dice, count):
    first = dice.randrange(len(problem.stations))
    zones = oracle.all_zones(problem, first, dice.randrange(first, min(first + 2, len(problem.stations))))
    return dice.sample(zones, min(count, len(zones)))


@pytest.mark.parametrize("seed", range(50))
def test_exact_equals_exhaustive_search(seed):
    problem = random_real_line(seed, 3, 7)
    assert solve(problem).cost == approx(oracle.least_cost(problem))


@pytest.mark.parametrize("seed", range(40))
def test_the_replay_agrees_with_the_oracle_on_any_zone(seed):
    problem = random_real_line(seed)
    for figures in replay_zones(problem, some_zones(problem, Random(seed), 12)):
        assert (None if figures.violations else figures.cost) == approx(oracle.zone_cost(problem, figures.zone))
        assert all(describe(problem, violation) for violation in figures.violations)


@pytest.mark.parametrize("seed", range(40))
def test_the_least_bins_are_enough_and_none_can_be_smaller(seed):
    problem = random_real_line(seed)
    for zone in some_zones(problem, Random(seed), 2):
        least = least_bins(problem, [zone])

        def too_small(sizes, zone=zone):
            broken = replay_zones(problem.with_bins(sizes), [zone])[0].violations
            return {problem.bin_of(x.station, x.family) for x in broken if x.rule is Rule.BIN}

        assert not too_small(least)
        smaller = {index: size - 1 for index, size in least.items() if size}
        assert too_small(least | smaller) == set(smaller)


@pytest.mark.parametrize("seed", range(12))
def test_spare_hands_are_listed_only_where_the_cards_last(seed):
    problem = replace(random_real_line(seed, 2, 6), max_team=3, cost_per_s=1)
    options = with_spare_hands(problem, price_zones(problem), 3, Monitor()).options(problem)
    listed = {(x.worker, x.team): x.cost[0, 0] for x in options if np.isfinite(x.cost[0, 0])}
    least = {}
    for zone in oracle.all_zones(problem, 0, 0):
        cost = oracle.zone_cost(problem, zone)
        if cost is not None and zone.team <= (problem.workers[zone.worker].available or 3):
            least[zone.worker, zone.team] = min(float(cost), least.get((zone.worker, zone.team), np.inf))
    assert listed == pytest.approx(least)


@pytest.mark.parametrize("seed", range(10))
def test_searches_locks_and_reuse_keep_the_limits(seed):
    problem, memory = random_real_line(seed, 6), Memory()
    plain = replace(problem, any_sequence=None)
    solve(plain, memory=memory)
    best = solve(problem, memory=memory)
    assert best.cost == approx(solve(problem).cost)
    if best.plan is None:
        return
    assert solve(problem, locked=best.plan.zones[:1]).cost == approx(best.cost)
    for method in METHODS:
        plan = solve(problem, method, evaluations=60).plan
        assert plan is None or all(oracle.zone_cost(problem, zone) is not None for zone in plan.zones)
    tighter = problem.with_bins({x: max(1, size // 2) for x, size in enumerate(problem.bins[:2].tolist())})
    assert solve(tighter, memory=memory).cost == approx(solve(tighter).cost)


def valid_schedules(problem, zone):
    day, takt = problem.days[0], oracle.exactly(problem.takt_s)
    trips = {x: oracle.trip(problem, zone, day, *x) for x in combinations(range(day.cycles + 1), 2)}
    lasts = {x: oracle.cards_last(problem, zone, day, *x) for x in trips}
    for count in range(day.cycles):
        for later in combinations(range(1, day.cycles), count):
            starts = (0, *later)
            if all(
                trips[start, end]
                and lasts[starts[max(0, n - zone.team)], end]
                and (n < zone.team or trips[start, end][1] <= (start - starts[n - zone.team]) * takt)
                for n, (start, end) in enumerate(pairwise([*starts, day.cycles]))
            ):
                yield starts


@pytest.mark.parametrize("seed", range(80))
def test_a_kanban_schedule_has_the_fewest_changes_and_each_help_is_enough(seed):
    dice, line = Random(seed), random_real_line(seed, 2, 9)
    parts = [
        replace(x, workers=(), bin=dice.choice([1, 2, 3]) if x.pack > 1 else 30, pack=x.pack * 2 - 1)
        for x in line.parts
    ]
    stations = [replace(x, new_section=False) for x in line.stations]
    problem = replace(line, parts=parts, stations=stations, box_supply="kanban", days=line.days[:1])
    zone = Zone(0, len(stations) - 1, 0, dice.choice([1, 1, 2, 3]), dice.randint(2, 6))
    rhythm, valid = set(range(0, problem.days[0].cycles, zone.interval)), set(valid_schedules(problem, zone))
    (found,) = schedule(problem, [zone]).zones
    if valid:
        assert found.starts in valid and found.changes == min(len(rhythm ^ set(starts)) for starts in valid)
    else:
        assert found.starts is None and replay_schedule(problem, zone, 0, sorted(rhythm))
    for each in found.helps:
        helped = replace(zone, team=zone.team + each.further_workers)
        assert next(valid_schedules(each.mend.applied_to(problem), helped), None)


def bolts(cards=2, vehicles=12, rule="", **settings):
    """One bolt a vehicle, in boxes of 4. A trip takes 30 s."""
    sequence = BuildSequence([f"V{n}" for n in range(vehicles)], ["SUV", "VAN"] * (vehicles // 2))
    return Problem(
        60,
        10,
        1,
        [Station("S1", 0, 0)],
        [WorkerType("cart", 50, 100, 10)],
        [Day("Monday", sequence=sequence)],
        parts=[Part("S1", "bolt", cards, rule=rule, pack=4)],
        box_supply="kanban",
        **settings,
    )


def test_two_cards_of_four_last_for_two_windows_of_four():
    problem = bolts()
    assert solve(problem).plan.zones == (Zone(0, 0, 0, 1, 4),)
    (broken,) = replay(problem, [Zone(0, 0, 0, 1, 5)]).violations
    assert describe(problem, broken) == "bolt at S1 would need 3 cards to last through cycles 1 to 10, but has 2"


def test_a_worker_comes_for_cards_even_with_nothing_to_bring():
    problem, zone = bolts(), Zone(0, 0, 0, 1, 2)
    assert timetable(problem, zone).load.tolist() == [0, 1, 0, 1, 0, 1]
    assert replay(problem, [zone]).cost == 100 + 6 * 30


def test_a_kanban_bin_starts_full_and_gets_each_box_back_a_trip_after_its_card_left():
    floor = Floor([(0, 0), (10, 0)], [Aisle(0, 1)], [Supermarket("North", 0)], {"S1": 1})
    problem, zone = bolts(floor=floor), Zone(0, 0, 0, 1, 4)
    times, stock = bin_stock(problem, zone, 0)
    expected = [(0, 2), (120, 1), (240, 1), (360, 0), (480, 1), (600, 0)]
    assert list(zip(times.tolist(), stock.tolist(), strict=True)) == expected
    motion = day_in_motion(problem, replay(problem, [zone]))
    assert [(time, motion.at(time).stock[0]) for time, _ in expected] == expected
    assert motion.at(-100).stock[0] == 2 and not len(motion.faults)
    assert len(day_in_motion(problem, replay(problem, [replace(zone, interval=5)])).faults)


def test_a_plan_that_misses_a_level_still_holds_on_its_planning_days():
    problem = bolts(rule="SUV", any_sequence="rhythm")
    plan = replay(problem, [Zone(0, 0, 0, 1, 6)])
    assert [describe(problem, each) for each in plan.violations] == [
        "bolt at S1 would need 3 cards with a trip for every 6 cycles of the worst sequence, but has 2"
    ]
    assert not faults_on_known_days(problem, plan)
    assert replay(replace(problem, any_sequence="staff"), plan.zones).feasible


def test_a_scheduled_day_names_a_vehicle_that_takes_more_than_the_most():
    parts = [Part("S1", number, 20, "mirror", rule) for number, rule in [("red", "SUV"), ("heated", "COLD")]]
    planned = replace(bolts(any_sequence="staff"), parts=parts)
    zones = solve(planned).plan.zones
    today = replace(planned, days=[Day("Tuesday", sequence=BuildSequence(["A", "B"], ["VAN", "SUV"], [["COLD"]] * 2))])
    (over,) = schedule(today, zones, planned=planned).over_most
    assert describe_over_most(today, 0, over) == (
        "Vehicle B takes 2 pieces of mirror at S1, but the guarantee for any sequence allows for 1 piece at most."
    )
    assert not schedule(planned, zones, planned=planned).over_most


@pytest.mark.parametrize(("team", "interval"), [(1, 5), (2, 3), (1, 6)])
def test_the_risk_counts_cards_that_do_not_last(team, interval):
    problem, zones = bolts(vehicles=24, rule="SUV", max_team=2), [Zone(0, 0, 0, team, interval)]
    dice, failures = np.random.default_rng(1), 0
    for takes in dice.random((4000, 24)) < 0.5:
        failures += any(takes[max(0, a - team * interval) : a + interval].sum() > 8 for a in range(0, 24, interval))
    share = failures / 4000
    assert 0.8 * share < plan_risk(problem, zones).bound < 2 * share
    assert simulated_risk(problem, zones, days=4000) == pytest.approx(share, abs=0.025)


def test_a_boxed_part_has_its_own_bin_whatever_its_family():
    parts = [
        Part("S1", "clip", 9, "trim"),
        Part("S1", "screw", 2, "trim", "SUV", pack=4),
        Part("S1", "trim", 3, "trim", pack=10),
        Part("S1", "screw", 2, "other", "VAN", pack=4),
    ]
    problem = replace(bolts(), parts=parts)
    assert list(problem.bin_families) == ["trim", "screw", "trim (10)"] and problem.bins.tolist() == [9, 2, 3]
    assert problem.days[0].bin_demand.sum(axis=1).tolist() == [12, 3, 1]
    with pytest.raises(InputError, match=r"part 2 .*bin.*same part family"):
        replace(problem, box_supply="forecast")
    with pytest.raises(InputError, match=r"part 4 .*pack.*kanban"):
        replace(problem, parts=[*parts[:3], replace(parts[3], pack=5)])


@pytest.mark.parametrize("setting", [{"box_supply": "Kanban!"}, {"any_sequence": True}, {"any_sequence": "all"}])
def test_a_bad_value_names_its_key_and_the_choices(setting):
    with pytest.raises(InputError, match=f"{next(iter(setting))}: must be one of"):
        replace(bolts(), **setting)
