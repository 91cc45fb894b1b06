"""The one entry point to every method."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from time import perf_counter
from typing import Any

import numpy as np

from solver.exact.cover import exact
from solver.exact.paths import Cover
from solver.explain.no_plan import diagnose
from solver.explain.too_risky import diagnose_risk
from solver.methods.locks import Locks
from solver.methods.reuse import Memory
from solver.methods.settings import Settings
from solver.model.messages import msg
from solver.model.monitor import Monitor, Observer, StopRule
from solver.model.plan import Outcome, Reason, ReasonKind, Result, Status
from solver.model.problem import Problem, Zone
from solver.model.wording import describe
from solver.prices import ZonePrices, price_zones
from solver.replay import replay
from solver.reserve.randomness import risk_applies
from solver.reserve.shares import prices_within_shares
from solver.reserve.within_risk import within_risk
from solver.reserve.zone_risk import KnownTrips, plan_risk
from solver.search import SEARCHES
from solver.search.nested import nested, rule_intervals
from solver.search.run import Run
from solver.search.space import Space


def solve(
    problem: Problem,
    method: str | Settings = "exact",
    *,
    seed: int | None = None,
    evaluations: int | None = None,
    time_limit_s: float | None = None,
    stop: StopRule | None = None,
    observer: Observer | None = None,
    locked: Sequence[Zone] = (),
    memory: Memory | None = None,
) -> Result:
    """Plan a line around its `locked` zones. Any plan in the result has passed the replay."""
    started = perf_counter()
    settings = method if isinstance(method, Settings) else Settings(method)
    given: dict[str, Any] = {"seed": seed, "evaluations": evaluations}
    settings = replace(settings, **{name: value for name, value in given.items() if value is not None})

    def solve_unlocked(line: Problem, watcher: Observer | None) -> Result:
        return _solve(line, settings, Monitor(stop, watcher, time_limit_s), memory or Memory())

    if locked:
        result = _solve_around(problem, Locks(problem, locked), settings.method, solve_unlocked, observer)
    else:
        result = solve_unlocked(problem, observer)
    if result.plan and not result.plan.feasible:
        raise RuntimeError(f"{settings.method} gave a plan that fails: {describe(problem, result.plan.violations[0])}")
    if result.plan and problem.risk is not None and result.risk_bound is None:
        monitor = Monitor(stop)
        bound = plan_risk(problem, result.plan.zones, monitor).bound
        # Every method keeps within the setting, so after a Stop that is the bound.
        result = replace(result, risk_bound=problem.risk if monitor.was_stopped else bound)
    if problem.risk is not None:
        result = replace(result, risk_applies=risk_applies(problem))
    return replace(result, solve_s=perf_counter() - started, locked=len(locked), has_demand=_has_demand(problem))


def _has_demand(problem: Problem) -> bool:
    """A boxed part may be used all day, and yet not open a box."""
    if any(day.demand.any() for day in problem.days):
        return True
    stations = range(len(problem.stations)) if problem.has_part_list else ()
    return any(day.pieces_by_bin(station).any() for day in problem.days for station in stations)


def best_cover(
    problem: Problem, monitor: Monitor, locked: Sequence[Zone], memory: Memory, known: KnownTrips | None = None
) -> Cover:
    """The zones that `exact` would give, with their cost as the bound. No zones and infinity where there is no plan.

    It neither replays nor explains, and so suits questions that take many solves. Throw it away after a Stop.
    """
    if not locked:
        outcome = _exact(problem, memory.prices(problem, monitor), monitor, known)
        return Cover(outcome.zones, outcome.bound if outcome.zones and outcome.bound is not None else np.inf)
    locks = Locks(problem, locked)
    if locks.objections:
        return Cover((), np.inf)
    if not locks.free:
        return Cover(locks.plan.zones, locks.plan.cost)
    rest = best_cover(locks.rest(), monitor, (), memory, known)
    return Cover(rest.zones and locks.whole_zones(rest.zones), rest.bound + locks.plan.cost)


def _solve(problem: Problem, settings: Settings, monitor: Monitor, memory: Memory) -> Result:
    intervals = rule_intervals(problem) if settings.follows_paper_rule else None
    prices = price_zones(problem, monitor, intervals) if intervals else memory.prices(problem, monitor)
    if problem.risk is not None and settings.method != "exact":
        prices = prices_within_shares(problem, prices, monitor, intervals)
    outcome = _outcome(problem, settings, prices, monitor)
    plan = memory.replay(problem, outcome.zones) if outcome.zones else None
    result = Result(
        outcome.status, plan, settings.method, 0, outcome.bound, history=outcome.history, risk_bound=outcome.risk_bound
    )
    if not plan:
        result = _explained(result, problem, memory.prices(problem, monitor), monitor)
    return replace(result, stopped=monitor.was_stopped)


def _solve_around(
    problem: Problem,
    locks: Locks,
    method: str,
    solve_unlocked: Callable[[Problem, Observer | None], Result],
    observer: Observer | None,
) -> Result:
    if locks.objections:
        return Result(Status.INFEASIBLE, None, method, 0, reasons=locks.objections)
    if not locks.free:
        return Result(Status.OPTIMAL if method == "exact" else Status.FEASIBLE, locks.plan, method, 0)
    rest = solve_unlocked(locks.rest(), observer and (lambda progress: observer(locks.whole_progress(progress))))
    return replace(
        rest,
        plan=rest.plan and replay(problem, locks.whole_zones(rest.plan.zones)),
        bound=locks.whole_cost(rest.bound),
        risk_bound=None,
        reasons=locks.whole_reasons(rest.reasons),
        mend=rest.mend and locks.whole_mend(rest.mend),
        history=tuple(map(locks.whole_progress, rest.history)),
    )


def _exact(problem: Problem, prices: ZonePrices, monitor: Monitor, known: KnownTrips | None = None) -> Outcome:
    return within_risk(problem, prices, exact(problem, prices, monitor), monitor, known)


def _outcome(problem: Problem, settings: Settings, prices: ZonePrices, monitor: Monitor) -> Outcome:
    if settings.method not in SEARCHES:
        return (_exact if settings.method == "exact" else nested)(problem, prices, monitor)
    options = prices.options(problem)
    if not options or np.isinf([option.cost[:, 0] for option in options]).all(axis=0).any():
        return Outcome(Status.NOT_FOUND)
    run = Run(Space(problem, options), settings.seed, settings.evaluations, monitor)
    return run.outcome_of(lambda run: SEARCHES[settings.method].search(run, settings.values))


def _explained(result: Result, problem: Problem, prices: ZonePrices, monitor: Monitor) -> Result:
    """Says why there is no plan. Only once a method has given up is `exact` asked whether one exists."""
    status = result.status
    if result.method != "exact" and not monitor.was_stopped:
        status = _exact(problem, prices, monitor).status
    if status is Status.INFEASIBLE:
        risky = exact(problem, prices, monitor).zones if problem.risk is not None else ()
        diagnosis = diagnose_risk(problem, prices, risky, monitor) if risky else diagnose(problem, prices, monitor)
        return replace(result, status=status, reasons=diagnosis.reasons, mend=diagnosis.mend)
    if monitor.was_stopped:
        text = msg("The solve was stopped before it found a plan.")
        return replace(result, reasons=(Reason.of(ReasonKind.STOPPED, text),))
    text = msg("The method {method} found no plan, but one exists: use exact.", method=result.method)
    return replace(result, reasons=(Reason.of(ReasonKind.METHOD_FAILED, text),))
