"""What is known about how a plan holds on other days. Weaker evidence is sought only where there is no stronger."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import isclose

from solver.methods.dispatch import solve
from solver.model.monitor import Monitor
from solver.model.plan import Plan, Status
from solver.model.problem import RHYTHM, STAFF, Problem, Zone
from solver.replay import faults_on_known_days
from solver.reserve.randomness import risk_applies
from solver.reserve.simulation import simulated_risk
from solver.reserve.zone_risk import plan_risk
from solver.what_if.back_testing import BackTest, back_test
from solver.what_if.safety import Level, meets

VAGUE_BOUND = 0.5  # From here up a bound says little, and a simulated share is worth having.
# A line whose proof takes hours must still get its manager's page. Months of days need longer just to be priced.
_SOLVE_LIMIT_S, _BIN_CYCLES_A_SECOND = 30, 1_000_000


@dataclass(frozen=True)
class Evidence:
    """At most one of `guarantee`, `back_test` and `risk` is given: the first that there is.

    `guarantee` is a level of `any_sequence`. `risk` is a proven bound or, if `is_simulated`, a sampled share.
    """

    works: bool  # On the planning days.
    guarantee: str | None = None
    back_test: tuple[BackTest, ...] = ()
    risk: float | None = None
    is_simulated: bool = False
    is_over_the_risk: bool = False  # That which the problem sets.


def guarantee_of(problem: Problem, zones: Sequence[Zone], monitor: Monitor) -> str | None:
    """The higher level of `any_sequence` that a plan keeps, whether or not the problem asks for it."""
    for level in (RHYTHM, STAFF):
        if not monitor.should_stop() and meets(problem, zones, Level(False, None, level), monitor):
            return level
    return None


def gather_evidence(problem: Problem, plan: Plan, monitor: Monitor, locked: Sequence[Zone] = ()) -> Evidence | None:
    """The strongest evidence about a replayed plan. None if stopped."""
    evidence = _strongest(problem, plan, monitor, locked)
    return None if monitor.should_stop() else evidence


def _strongest(problem: Problem, plan: Plan, monitor: Monitor, locked: Sequence[Zone]) -> Evidence:
    if faults_on_known_days(problem, plan):
        return Evidence(works=False)
    found, bound = Evidence(works=True), None
    if problem.risk is not None:
        bound = plan_risk(problem, plan.zones, monitor.quiet()).bound
        found = replace(found, is_over_the_risk=bound > problem.risk)
    guarantee = guarantee_of(problem, plan.zones, monitor)
    if guarantee:
        return replace(found, guarantee=guarantee)
    if len(problem.days) > 1 and not found.is_over_the_risk and _is_the_best(problem, plan, monitor, locked):
        tests = tuple(test for test in back_test(problem, monitor, locked, _solve_limit_s(problem)) if test.plan)
        tests = tuple(test for test in tests if not problem.days[test.day].made_up)  # Those are no record.
        if tests:
            return replace(found, back_test=tests)
    if monitor.should_stop() or not risk_applies(problem):
        return found
    if bound is None:
        bound = plan_risk(problem, plan.zones, monitor.quiet()).bound
    if bound < VAGUE_BOUND:
        return replace(found, risk=bound)
    return replace(found, risk=simulated_risk(problem, plan.zones, monitor.quiet()), is_simulated=True)


def _solve_limit_s(problem: Problem) -> float:
    return _SOLVE_LIMIT_S + len(problem.bins) * sum(day.cycles for day in problem.days) / _BIN_CYCLES_A_SECOND


def _is_the_best(problem: Problem, plan: Plan, monitor: Monitor, locked: Sequence[Zone]) -> bool:
    """A back-test tries the solver's plans, so it says nothing about a plan that was made in another way."""
    if not plan.feasible:
        return False
    best = solve(problem, stop=monitor.should_stop, locked=locked, time_limit_s=_solve_limit_s(problem))
    return best.status is Status.OPTIMAL and isclose(best.cost or 0, plan.cost, rel_tol=1e-9)
