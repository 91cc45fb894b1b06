"""Lines on a floor plan, held against the oracle."""

from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from solver import (
    Aisle,
    Day,
    Floor,
    Memory,
    Problem,
    Rule,
    Station,
    Supermarket,
    WorkerType,
    Zone,
    plan_risk,
    replay,
    schedule,
    simulated_risk,
    solve,
    timetable,
)
from solver.explain.routes import route, traffic
from solver.replay import replay_zones
from tests import oracle
from tests.lines import on_a_random_floor, random_line, random_part_line


def approx(cost):
    return None if cost is None else pytest.approx(float(cost))


@pytest.mark.parametrize("make", [random_line, random_part_line])
@pytest.mark.parametrize("seed", range(60))
def test_exact_and_the_replay_equal_the_oracle(make, seed):
    problem, dice = replace(on_a_random_floor(make(seed, 5, 8), seed), any_start=seed % 4 == 0), Random(seed)
    result, count = solve(problem), len(problem.stations)
    assert result.cost == approx(oracle.least_cost(problem))
    assert result.mend is None or solve(result.mend.applied_to(problem)).plan
    zones = [dice.choice(oracle.all_zones(problem, a, b)) for a in range(count) for b in range(a, count)]
    for figures in replay_zones(problem, zones):
        assert (None if figures.violations else figures.cost) == approx(oracle.zone_cost(problem, figures.zone))
        assert (route(problem, figures.zone) is None) == (oracle.timing(problem, figures.zone) is None)
    if result.plan:
        zones = result.plan.zones
        assert solve(problem, locked=zones[:1]).cost == approx(result.cost)
        assert schedule(problem, zones).status == "holds"
        assert plan_risk(problem, zones).bound >= simulated_risk(problem, zones, days=1000) - 0.05


@pytest.mark.parametrize("seed", range(15))
def test_reuse_follows_the_floor_and_the_order_of_stations(seed):
    problem, memory = on_a_random_floor(random_line(seed), seed), Memory()
    names = [replace(x, name=y.name) for x, y in zip(problem.stations, problem.stations[::-1], strict=True)]
    for edited in (
        problem,
        replace(problem, stations=names),
        on_a_random_floor(problem, seed + 1),
        replace(problem, floor=None),
    ):
        assert solve(edited, memory=memory).cost == approx(solve(edited).cost)


def ring(**changes):
    """One way round a 12 m by 6 m block, at 1.2 m/s."""
    aisles = [Aisle(*ends, one_way=True) for ends in pairwise([0, 1, 2, 3, 0])]
    floor = Floor([(0, 0), (12, 0), (12, 6), (0, 6)], aisles, [Supermarket("North", 0)], {"A": 1, "B": 2})
    stations, days = [Station("A", 5, 0), Station("B", 5, 99)], [Day("D", [[1, 1], [1, 1]])]
    return Problem(60, 99, 1, stations, [WorkerType("w", 9, 100, 20)], days, floor=replace(floor, **changes))


def test_a_trip_goes_round_and_comes_straight_back():
    problem, zone = ring(), Zone(0, 1, 0, 1, 1)
    trips, found = timetable(problem, zone), route(problem, zone)
    assert (trips.depart_s[0], trips.drop_s[:, 0].tolist(), trips.end_s[0]) == (-15, [-5, 0], 15)
    assert (found.legs, found.metres) == (((0, 1), (1, 2), (2, 3, 0)), 36)
    assert traffic(problem, replay(problem, [zone])).tolist() == [2, 2, 2, 2]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"stations": {"A": 1}}, "B is cut off: it has no place"),
        ({"supermarkets": []}, "B is cut off: the floor plan has no supermarket"),
        ({"aisles": [Aisle(0, 1)]}, "B is cut off: no aisle leads to it"),
        ({"aisles": [Aisle(0, 1), Aisle(1, 2, True)]}, "B is cut off: no aisle leads from it back"),
    ],
)
def test_a_station_that_is_cut_off_is_named(changes, words):
    problem = ring(**changes)
    assert words in solve(problem).reasons[-1]
    assert schedule(problem, [Zone(0, 1, 0, 1, 1)]).zones[0].obstacle.rule is Rule.ROUTE
