"""The one entry point to every method."""

from dataclasses import replace
from typing import Any

import numpy as np

from solver.control import Monitor, Observer, StopRule
from solver.diagnosis import diagnose
from solver.exact import exact
from solver.nested import nested, rule_intervals
from solver.plan import Outcome, Result, Status
from solver.prices import ZonePrices, price_zones
from solver.problem import Problem
from solver.replay import replay
from solver.search import SEARCHES
from solver.search.run import Run
from solver.search.space import Space
from solver.settings import Settings
from solver.wording import describe


def solve(
    problem: Problem,
    method: str | Settings = "exact",
    *,
    seed: int | None = None,
    evaluations: int | None = None,
    time_limit_s: float | None = None,
    stop: StopRule | None = None,
    observer: Observer | None = None,
) -> Result:
    """Plan a line. Any plan in the result has passed the replay."""
    settings = method if isinstance(method, Settings) else Settings(method)
    given: dict[str, Any] = {"seed": seed, "evaluations": evaluations}
    settings = replace(settings, **{name: value for name, value in given.items() if value is not None})
    monitor = Monitor(stop, observer, time_limit_s)
    prices = price_zones(problem, monitor, rule_intervals(problem) if settings.follows_paper_rule else None)
    outcome = _outcome(problem, settings, prices, monitor)
    result = Result(outcome.status, None, settings.method, 0, outcome.bound, history=outcome.history)
    if outcome.zones:
        plan = replay(problem, outcome.zones)
        if not plan.feasible:
            raise RuntimeError(f"{settings.method} gave a plan that fails: {describe(problem, plan.violations[0])}")
        result = replace(result, plan=plan)
    else:
        result = _explained(
            result, problem, price_zones(problem, monitor) if settings.follows_paper_rule else prices, monitor
        )
    return replace(result, solve_s=monitor.seconds, stopped=monitor.was_stopped)


def _outcome(problem: Problem, settings: Settings, prices: ZonePrices, monitor: Monitor) -> Outcome:
    if settings.method not in SEARCHES:
        return (exact if settings.method == "exact" else nested)(problem, prices, monitor)
    options = prices.options(problem)
    if not options or np.isinf([option.cost[:, 0] for option in options]).all(axis=0).any():
        return Outcome(Status.NOT_FOUND)
    run = Run(Space(problem, options), settings.seed, settings.evaluations, monitor)
    return run.outcome_of(lambda run: SEARCHES[settings.method].search(run, settings.values))


def _explained(result: Result, problem: Problem, prices: ZonePrices, monitor: Monitor) -> Result:
    """Says why there is no plan. Only once a method has given up is `exact` asked whether one exists."""
    status = result.status
    if result.method != "exact" and not monitor.was_stopped:
        status = exact(problem, prices, monitor).status
    if status is Status.INFEASIBLE:
        diagnosis = diagnose(problem, prices, monitor)
        return replace(result, status=status, reasons=diagnosis.reasons, mend=diagnosis.mend)
    if monitor.was_stopped:
        return replace(result, reasons=("The solve was stopped before it found a plan.",))
    return replace(result, reasons=(f"The method {result.method} found no plan, but one exists: use exact.",))
