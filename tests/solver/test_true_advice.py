"""What a what-if or a mend promises is what the next solve gives, under every reserve and around locks."""

from dataclasses import replace
from functools import cache
from random import Random

import pytest

from solver import Mend, plan_risk, replay, solve
from solver.model.monitor import Monitor
from solver.what_if import balanced, best_improvements, head_count_curve, wage_curve
from tests.lines import random_real_line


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
