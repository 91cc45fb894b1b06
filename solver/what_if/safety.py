"""What safety costs, and whether it would have held on the planning days."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from solver.methods.dispatch import solve
from solver.methods.reuse import Memory
from solver.model.checks import InputError
from solver.model.messages import msg
from solver.model.monitor import Monitor
from solver.model.plan import Plan
from solver.model.problem import Problem, Zone
from solver.reserve.schedule import DaySchedule, schedule
from solver.reserve.zone_risk import plan_risk


@dataclass(frozen=True)
class Level:
    """One setting of the reserve."""

    any_start: bool
    risk: float | None = None

    def applied_to(self, problem: Problem) -> Problem:
        """The problem with this reserve."""
        return replace(problem, any_start=self.any_start, risk=self.risk)


LEVELS = (Level(False), Level(True), *(Level(True, risk) for risk in (0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001)))


@dataclass(frozen=True)
class SafetyPoint:
    """The best plan at a level, if it has one, and that plan's own risk bound."""

    level: Level
    plan: Plan | None
    risk_bound: float | None


def safety_curve(
    problem: Problem, monitor: Monitor, locked: Sequence[Zone] = (), levels: Sequence[Level] = LEVELS
) -> list[SafetyPoint]:
    """`levels` must get stricter, so that a plan that already meets the next one is its best too."""
    points: list[SafetyPoint] = []
    memory = Memory()
    for done, level in enumerate(levels):
        monitor.advance(done / len(levels))
        last = points[-1] if points else None
        if last and (
            last.plan is None
            or (last.level.any_start == level.any_start and (last.risk_bound or 0) <= (level.risk or 0))
        ):
            points.append(replace(last, level=level))
            continue
        result = solve(level.applied_to(problem), stop=monitor.should_stop, locked=locked, memory=memory)
        bound = result.risk_bound
        if result.plan and bound is None:
            bound = plan_risk(problem, result.plan.zones, monitor.quiet()).bound
        if monitor.should_stop():
            break
        points.append(SafetyPoint(level, result.plan, bound))
    return points


@dataclass(frozen=True)
class BackTest:
    """The plan that was made without one day, if there is one, and how that day then goes."""

    day: int
    plan: Plan | None
    schedule: DaySchedule | None


def back_test(problem: Problem, monitor: Monitor, locked: Sequence[Zone] = ()) -> list[BackTest]:
    """Plans on all days but one, with the problem's reserve, and meets that day unseen."""
    if len(problem.days) < 2:
        raise InputError("", msg("a back-test needs at least two days"))
    tests = []
    for day in range(len(problem.days)):
        monitor.advance(day / len(problem.days))
        others = replace(problem, days=[each for index, each in enumerate(problem.days) if index != day])
        plan = solve(others, stop=monitor.should_stop, locked=locked).plan
        fitted = schedule(problem, plan.zones, day, monitor=monitor.quiet()) if plan else None
        if monitor.should_stop():
            break
        tests.append(BackTest(day, plan, fitted))
    return tests
