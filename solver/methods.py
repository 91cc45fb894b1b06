"""The one entry point to every method."""

from solver import checks
from solver.control import Monitor, Observer, StopRule
from solver.diagnosis import diagnose
from solver.exact import exact
from solver.plan import Result, Status
from solver.prices import price_zones
from solver.problem import Problem
from solver.replay import replay
from solver.wording import describe

METHODS = ("exact",)


def solve(
    problem: Problem,
    method: str = "exact",
    *,
    time_limit_s: float | None = None,
    stop: StopRule | None = None,
    observer: Observer | None = None,
) -> Result:
    """Plan a line. Any plan in the result has passed the replay."""
    checks.one_of("method", method, METHODS)
    monitor = Monitor(stop, observer, time_limit_s)
    prices = price_zones(problem, monitor)
    outcome = exact(problem, prices, monitor)
    plan = replay(problem, outcome.zones) if outcome.zones else None
    if plan and not plan.feasible:
        raise RuntimeError(f"{method} gave a plan that fails the replay: {describe(problem, plan.violations[0])}")
    reasons, mend = tuple[str, ...](), None
    if outcome.status is Status.INFEASIBLE:
        diagnosis = diagnose(problem, prices, monitor)
        reasons, mend = diagnosis.reasons, diagnosis.mend
    elif not plan:
        reasons = ("The solve was stopped before it found a plan.",)
    return Result(outcome.status, plan, method, monitor.seconds, outcome.bound, reasons, mend, monitor.was_stopped)
