"""Locks, changes by hand, bottlenecks and handovers, against the rules in exact fractions."""

from dataclasses import replace
from itertools import pairwise, permutations
from random import Random

import pytest

from solver import InputError, Rule, Status, Zone, generate, replay, solve
from solver.explain.bottlenecks import bottleneck_lines, bottlenecks
from solver.explain.plan_differences import changing_hands
from solver.methods import plan_edits
from tests.lines import case, random_line, with_station, with_worker
from tests.oracle import all_zones, least_cost, zone_cost

WORKED = case("worked-trip-time")
BEST = (Zone(0, 1, 0, 1, 3), Zone(2, 2, 0, 1, 2))


def some_zone(problem, dice):
    first = dice.randrange(len(problem.stations))
    zones = all_zones(problem, first, min(first + dice.randrange(3), len(problem.stations) - 1))
    return dice.choice([zone for zone in zones if zone_cost(problem, zone) is not None] or zones)


@pytest.mark.parametrize("seed", range(80))
def test_a_solve_around_a_lock_equals_exhaustive_search(seed):
    problem = random_line(seed)
    lock = some_zone(problem, Random(seed))

    def cost_with_lock(problem, zone):
        return zone_cost(problem, zone) if zone == lock or zone.last < lock.first or zone.first > lock.last else None

    best, result = least_cost(problem, cost_with_lock), solve(problem, locked=[lock])
    if best is None:
        assert result.status is Status.INFEASIBLE and result.reasons
        assert result.mend is None or solve(result.mend.applied_to(problem), locked=[lock]).plan
    else:
        assert (result.status, result.cost) == (Status.OPTIMAL, pytest.approx(best))
        searched = solve(problem, "sa", evaluations=300, locked=[lock])
        assert lock in result.plan.zones and lock in searched.plan.zones
        assert not searched.history or searched.history[-1].best_cost == pytest.approx(searched.cost)


def test_overlapping_locks_are_refused():
    with pytest.raises(InputError, match="two of them hold station 2"):
        solve(WORKED, locked=[BEST[0], Zone(1, 2, 0, 1, 1)])


@pytest.mark.parametrize("seed", range(60))
def test_the_best_interval_is_the_cheapest_for_that_crew(seed):
    problem = random_line(seed)
    zone = some_zone(problem, Random(seed))
    costs = {interval: zone_cost(problem, replace(zone, interval=interval)) for interval in problem.intervals}
    least = min((cost for cost in costs.values() if cost is not None), default=None)
    assert costs.get(plan_edits.best_interval(problem, zone)) == least


def test_boundaries_splits_and_merges():
    assert plan_edits.with_boundary(WORKED, BEST, 1, -5, refit=False) == (Zone(0, 0, 0, 1, 3), Zone(1, 2, 0, 1, 2))
    assert replay(WORKED, plan_edits.with_boundary(WORKED, BEST, 1, 1)).feasible
    assert plan_edits.with_boundary(WORKED, BEST, 1, 9) == BEST
    halves = plan_edits.split(WORKED, BEST, 0, 0)
    assert [(zone.first, zone.last) for zone in halves] == [(0, 0), (1, 1), (2, 2)]
    assert plan_edits.merged(WORKED, halves, 0) == BEST
    with pytest.raises(InputError, match="one station"):
        plan_edits.split(WORKED, BEST, 1, 2)


def test_bottlenecks_name_the_rule_the_station_and_the_cycle():
    assert bottleneck_lines(WORKED, BEST[1]) == [
        "Every 3 cycles: S3 would hold 8 parts after the trip for cycles 1 to 3, but its bin holds 6.",
        "With S2 too: no limit stops that, only the cost.",
    ]
    walled = with_station(with_worker(WORKED, capacity=7), 2, new_section=True)
    assert [each.rule for each in bottlenecks(walled, BEST[0]).values()] == [Rule.LOAD, Rule.SECTION]


@pytest.mark.parametrize("seed", range(10))
def test_a_step_has_a_bottleneck_exactly_when_it_is_infeasible(seed):
    problem = generate(8, 12, seed)
    for zone in solve(problem).plan.zones:
        for step, violation in bottlenecks(problem, zone).items():
            assert (violation is None) == (zone_cost(problem, step) is not None)


@pytest.mark.parametrize("seed", range(40))
def test_the_fewest_stations_change_hands(seed):
    dice = Random(seed)
    old, new = (
        [Zone(a, b - 1, dice.random() < 0.2, 1, 1) for a, b in pairwise([0, *sorted(dice.sample(range(1, 12), n)), 12])]
        for n in (dice.randint(0, 3), 4)
    )
    most_kept = max(
        sum(len(set(a.stations) & set(b.stations)) for a, b in zip(old, taken, strict=True) if a.worker == b.worker)
        for taken in permutations(new, len(old))
    )
    assert len(changing_hands(old, new)) == 12 - most_kept
    assert changing_hands(new, new) == []
