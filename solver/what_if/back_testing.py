"""The back-test: plans made on the earlier planning days meet the later ones unseen, as a plant's plans do."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from solver.methods.dispatch import solve
from solver.model.checks import InputError
from solver.model.messages import msg
from solver.model.monitor import Monitor
from solver.model.plan import Plan
from solver.model.problem import Problem, Zone
from solver.reserve.schedule import DaySchedule, schedule

# The days are cut into so many stretches, and a new plan is made for each but the first. So a quarter of a year
# takes no more solves than a week.
_STRETCHES = 5


@dataclass(frozen=True)
class BackTest:
    """How one day goes with the plan that was made on the first `planned_on` days. Those may have no plan."""

    day: int
    plan: Plan | None
    schedule: DaySchedule | None
    planned_on: int


def back_test(
    problem: Problem, monitor: Monitor, locked: Sequence[Zone] = (), solve_limit_s: float | None = None
) -> list[BackTest]:
    """Tries the problem's reserve on its own days, in the order in which they are listed."""
    count = len(problem.days)
    if count < 2:
        raise InputError("", msg("a back-test needs at least two days"))
    cuts = sorted({-(-count * stretch // _STRETCHES) for stretch in range(1, _STRETCHES + 1)})
    tests: list[BackTest] = []
    for known, end in pairwise(cuts):
        earlier = replace(problem, days=problem.days[:known])
        plan = solve(earlier, stop=monitor.should_stop, locked=locked, time_limit_s=solve_limit_s).plan
        for day in range(known, end):
            monitor.advance(day / count)
            fitted = schedule(problem, plan.zones, day, monitor=monitor.quiet()) if plan else None
            if monitor.should_stop():
                return tests
            tests.append(BackTest(day, plan, fitted, known))
    return tests
