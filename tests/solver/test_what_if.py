from dataclasses import replace
from math import exp

import pytest

from solver import Day, Mend, Zone, generate, replay, solve
from solver.exact import paths
from solver.model.monitor import Monitor
from solver.what_if import best_improvements, head_count_curve, stress_test, wage_curve
from tests.lines import case, random_line, with_worker
from tests.oracle import least_cost, least_costs_by_head_count

WORKED = case("worked-trip-time")
BEST = (Zone(0, 1, 0, 1, 3), Zone(2, 2, 0, 1, 2))


@pytest.mark.parametrize("seed", range(80))
def test_the_head_count_curve_equals_exhaustive_search(seed, monkeypatch):
    if seed % 2:
        monkeypatch.setattr(paths, "_MOST_COUNTING_CELLS", -1)
    problem = random_line(seed, most_stations=4)
    points = head_count_curve(problem, Monitor())
    most = solve(problem).plan.workers + 10 if points else 99
    expected = {count: cost for count, cost in least_costs_by_head_count(problem).items() if count <= most}
    assert {point.x: point.cost for point in points} == pytest.approx(expected)
    for point in points:
        plan = replay(problem, point.zones)
        assert (plan.feasible, plan.workers, plan.cost) == (True, point.x, pytest.approx(point.cost))


def test_the_wage_curve_equals_exhaustive_search():
    problem = replace(generate(5, 8), cost_per_s=2)
    points = wage_curve(problem, Monitor())
    assert (points[0].x, points[10].x, points[-1].x) == (0, 250, 750)
    for point in points[::6]:
        assert point.cost == pytest.approx(least_cost(with_worker(problem, fixed_cost=point.x * 2)))


@pytest.mark.parametrize("seed", range(6))
def test_improvements_are_the_best_single_changes_at_their_least_size(seed):
    problem = generate(5, 10, seed)
    today, found = least_cost(problem), best_improvements(problem, 1, Monitor())
    changes = [Mend(capacities={0: 20}), *(Mend(bins={i: 2 * x.bin}) for i, x in enumerate(problem.stations))]
    savings = sorted((today - least_cost(change.applied_to(problem)) for change in changes), reverse=True)
    assert [each.saving for each in found] == pytest.approx([saving for saving in savings if saving > 1e-6])
    for each in found:
        smaller = Mend(
            *({key: size - 1 for key, size in x.items()} for x in (each.change.bins, each.change.capacities))
        )
        assert solve(each.change.applied_to(problem)).cost == pytest.approx(today - each.saving)
        assert solve(smaller.applied_to(problem)).cost > today - each.saving + 1e-6


@pytest.mark.parametrize("seed", range(40))
def test_a_feasible_plan_on_time_never_runs_out(seed):
    problem = random_line(seed)
    problem = replace(problem, workers=[replace(each, available=None) for each in problem.workers])
    plan = solve(problem).plan or solve(problem := WORKED).plan
    risks = stress_test(problem, plan.zones, problem.days[0], Monitor(), runs=2)
    assert {(risk.share, risk.margin_s) for risk in risks} == {(0, problem.margin_s)}


def test_the_risk_from_delays_matches_the_formula_and_the_margin_removes_it():
    def risks(problem):
        return stress_test(problem, BEST, problem.days[0], Monitor(), mean_delay_s=10, runs=4000, seed=1)

    roomy = replace(WORKED, margin_s=10)
    # Two trips with 20 s of slack at S1 and 10 s at S2; three with 10 s at S3.
    expected = [1 - (1 - exp(-2)) ** 2, 1 - (1 - exp(-1)) ** 2, 1 - (1 - exp(-1)) ** 3]
    assert [risk.share for risk in risks(roomy)] == pytest.approx(expected, abs=0.025)
    enough = max(risk.margin_s for risk in risks(roomy))
    huge_bins = replace(roomy, stations=[replace(each, bin=99) for each in roomy.stations])
    assert not any(risk.share for risk in risks(replace(huge_bins, margin_s=enough)))
    assert any(risk.share for risk in risks(replace(huge_bins, margin_s=enough - 1)))


def test_another_days_demand_shows_what_does_not_fit():
    day = Day("Friday", [[2, 2, 1], [3, 3, 0], [4, 3, 0]])
    risks = stress_test(WORKED, BEST, day, Monitor())
    assert [(x.share, x.bin_too_small, x.cart_too_small) for x in risks] == [(0, 0, 0), (1, 1, 1), (1, 1, 0)]
    shuffled = stress_test(WORKED, BEST, day, Monitor(), shuffled=True)
    assert 0 < shuffled[2].share < 1


def test_each_question_can_be_stopped():
    stopped = lambda: Monitor(lambda: True)  # noqa: E731
    assert head_count_curve(WORKED, stopped()) == wage_curve(WORKED, stopped()) == []
    assert best_improvements(WORKED, 1, stopped()) == stress_test(WORKED, BEST, WORKED.days[0], stopped()) == []
