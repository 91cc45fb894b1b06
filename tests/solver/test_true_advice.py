"""What a what-if or a mend promises is what the next solve gives, under every reserve and around locks."""

from dataclasses import replace
from functools import cache
from random import Random

import pytest

from solver import Day, Mend, Problem, Station, WorkerType, plan_risk, replay, solve
from solver.model.monitor import Monitor
from solver.what_if import balanced, best_improvements, head_count_curve, wage_curve
from tests.lines import random_real_line
from tests.oracle import least_cost


@cache
def guarded_line(seed):
    """A line with kanban or any sequence, and often a risk and a lock, with its best plan."""
    for attempt in range(100):
        dice = Random(f"{seed} {attempt}")
        problem = replace(random_real_line(100 * seed + attempt, 3, 7), risk=[None, 0.3, 0.05][seed % 3], cost_per_s=1)
        problem = replace(problem, workers=[replace(x, fixed_cost=x.fixed_cost + 10) for x in problem.workers[:2]])
        other = solve(replace(problem, allowed_intervals=[1, 2])).plan
        if other and len(problem.stations) > 1:
            locks = (dice.choice(other.zones),) * (seed % 2)
            if plan := solve(problem, locked=locks).plan:
                return problem, locks, plan
    raise AssertionError("no line with a plan")


def keeps_all(problem, locks, zones):
    is_safe = problem.risk is None or plan_risk(problem, zones).bound <= problem.risk + 1e-9
    return replay(problem, zones).feasible and is_safe and set(locks) <= set(zones)


@pytest.mark.parametrize("seed", range(18))
def test_improvements_promise_what_a_solve_then_gives_and_miss_none(seed):
    problem, locks, today = guarded_line(seed)
    found = best_improvements(problem, 1, Monitor(), locks)
    for each in found:
        plan = solve(each.change.applied_to(problem), locked=locks).plan
        assert (plan.workers, plan.cost) == (each.workers, pytest.approx(today.cost - each.saving))
    changes = [Mend(bins={index: 2 * size}) for index, size in enumerate(problem.bins.tolist())]
    for index, worker in enumerate(problem.workers):
        changes.append(Mend(capacities={index: 2 * worker.capacity}))
        changes += [Mend(max_kg={index: 2 * worker.max_kg})] if worker.max_kg else []
    savings = sorted((today.cost - solve(x.applied_to(problem), locked=locks).cost for x in changes), reverse=True)
    assert [each.saving for each in found] == pytest.approx([saving for saving in savings if saving > 1e-6])


@pytest.mark.parametrize("seed", range(18))
def test_the_curves_and_the_balance_keep_the_reserve_and_the_locks(seed):
    problem, locks, today = guarded_line(seed)
    by_count, by_wage = head_count_curve(problem, Monitor(), locks), wage_curve(problem, Monitor(), locks)
    assert min(point.cost for point in by_count) == pytest.approx(today.cost)
    for point in by_count:
        plan = replay(problem, point.zones)
        assert keeps_all(problem, locks, point.zones)
        assert (plan.workers, plan.cost) == (point.x, pytest.approx(point.cost))
    for step in (0, 10, 30):
        dearer = replace(problem, workers=[replace(x, fixed_cost=x.fixed_cost * step / 10) for x in problem.workers])
        assert keeps_all(problem, locks, by_wage[step].zones)
        assert by_wage[step].cost == pytest.approx(solve(dearer, locked=locks).cost)
    assert keeps_all(problem, locks, balanced(problem, today, 0.5, Monitor(), locks).zones)


def one_less(problem, mend):
    """The problem after the mend, once for each of its changes, with that one a step smaller."""
    for field in ("bins", "capacities", "available"):
        for key, value in getattr(mend, field).items():
            yield replace(mend, **{field: getattr(mend, field) | {key: value - 1}}).applied_to(problem)
    if mend.max_team:
        yield replace(mend, max_team=mend.max_team - 1).applied_to(problem)


def test_under_kanban_and_any_sequence_every_mend_works_and_has_nothing_to_spare():
    mended = 0
    for seed in [*range(30), 68, 71, 118]:
        problem = random_real_line(seed)
        result = solve(problem)
        if result.plan or result.reasons[0].kind == "not_carried":
            continue
        mended += 1
        assert least_cost(result.mend.applied_to(problem)) is not None, seed
        assert not any(solve(each).plan for each in one_less(problem, result.mend)), seed
    assert mended > 8


def two_peaky_stations(available):
    """Together they just fit one cart on the planning day, where their peaks never meet."""
    days = [Day("D", [[3, 0, 0, 0] * 5, [0, 0, 3, 0] * 5])]
    stations, cart = [Station("A", 99, 0), Station("B", 99, 0)], WorkerType("cart", 9, 100, 200, available=available)
    return Problem(60, 0, 1, stations, [cart], days, allowed_intervals=[4], risk=0.2)


@pytest.mark.parametrize("available", [0, 1])
def test_where_a_further_worker_is_enough_for_the_risk_nothing_else_is_asked_for(available):
    problem = two_peaky_stations(available)
    result = solve(problem)
    assert result.mend == Mend(available={0: 2})
    assert solve(result.mend.applied_to(problem)).risk_bound <= 0.2


def test_the_risk_that_a_mend_offers_is_the_lowest_with_a_plan():
    problem = replace(two_peaky_stations(None), risk=0.001)
    offered = solve(problem).mend.risk
    assert [bool(solve(replace(problem, risk=x)).plan) for x in (offered - 0.001, offered)] == [False, True]
