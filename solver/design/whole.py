"""A whole design: the ways and the zones, then the bins, the replay's check, and the reasons."""

from collections.abc import Sequence
from dataclasses import replace
from time import perf_counter

import numpy as np

from solver.design.bins import bin_sizes
from solver.design.designer import Designer, with_racks
from solver.design.least_racks import least_racks, without_limits
from solver.design.result import Design, Gain, Switch
from solver.design.switching import Found
from solver.methods.dispatch import solve
from solver.model.checks import MAX_PARTS
from solver.model.messages import msg
from solver.model.monitor import Monitor, Observer, StopRule
from solver.model.plan import Plan, Reason, ReasonKind, Result, Status
from solver.model.problem import Problem, Zone
from solver.model.racks import overfull_racks
from solver.model.wording import describe, space
from solver.replay import replay, replay_zones
from solver.reserve.randomness import risk_applies
from solver.reserve.zone_risk import plan_risk

METHOD = "design"
_SEARCH_SHARE = 0.6  # Of the progress.


def design(
    problem: Problem,
    *,
    least_bins: bool = False,
    locked: Sequence[Zone] = (),
    time_limit_s: float | None = None,
    stop: StopRule | None = None,
    observer: Observer | None = None,
) -> Design:
    """Chooses bins within the racks, and boxes or sequence, together with the zones. The replay has checked the plan.

    Room that is left goes to the bins that are nearest to running out, unless `least_bins`.
    """
    started, monitor = perf_counter(), Monitor(stop, observer, time_limit_s)
    designer = Designer(problem, locked)
    found = designer.with_ways(frozenset(), designer.racks, monitor.quiet() if designer.choices else monitor)
    undone: dict[int, Found] = {}
    if designer.choices:
        chosen = designer.best(designer.racks, _share(monitor, 0, _SEARCH_SHARE))
        if chosen.zones and not chosen.is_proven and not monitor.should_stop():
            rezoned = designer.with_ways(chosen.switched, designer.racks, monitor.quiet())
            chosen = replace(min(chosen, rezoned, key=lambda each: each.cost), bound=chosen.bound)
        found = replace(min(found, chosen, key=lambda each: each.cost), bound=chosen.bound)
        found, undone = designer.polished(found, _share(monitor, _SEARCH_SHARE, 1))
    if found.zones:
        switches = tuple(_explained(designer, found, index, undone.get(index)) for index in sorted(found.switched))
        designed, plan = built(designer, found, designer.racks, least_bins=least_bins)
        made = Design(replace(designed, risk=problem.risk), _result(found, plan), switches)
        if problem.risk is not None:
            risk_bound = plan_risk(made.problem, found.zones, monitor.quiet()).bound
            bound, applies = None if monitor.was_stopped else risk_bound, risk_applies(made.problem)
            made = replace(made, result=replace(made.result, risk_bound=bound, risk_applies=applies))
    else:
        made = _no_design(problem, designer, found, monitor)
    result = replace(made.result, solve_s=perf_counter() - started, stopped=monitor.was_stopped, locked=len(locked))
    return replace(made, result=result)


def _share(monitor: Monitor, start: float, end: float) -> Monitor:
    """A monitor for the step that takes the progress from `start` to `end`."""
    return Monitor(monitor.should_stop, lambda progress: monitor.advance(start + (end - start) * progress.fraction))


def _result(found: Found, plan: Plan) -> Result:
    bound = min(found.bound, found.cost) if np.isfinite(found.bound) else None
    return Result(Status.OPTIMAL if found.is_proven else Status.FEASIBLE, plan, METHOD, 0, bound)


def built(designer: Designer, found: Found, racks: np.ndarray, *, least_bins: bool) -> tuple[Problem, Plan]:
    """A design as an ordinary problem with these racks, and its plan. Raises if the replay or a rack disagrees."""
    needs = designer.needs(found.switched)
    spare = racks * 0 if least_bins else racks - designer.spaces(found)
    problem = replace(
        with_racks(needs.problem.with_bins(bin_sizes(needs, found.zones, spare)), racks), held_to_racks=False
    )
    plan = replay(problem, found.zones)
    if not plan.feasible:
        raise RuntimeError(f"a design fails: {describe(problem, plan.violations[0])}")
    cost = plan.cost + sum(designer.choices[index].other_cost for index in found.switched)
    if overfull_racks(problem) or abs(cost - found.cost) > 1e-6 * max(1, plan.cost):
        raise RuntimeError(f"a design overfills a rack, or costs {cost} and not {found.cost}")
    return problem, plan


def _explained(designer: Designer, found: Found, index: int, undone: Found | None) -> Switch:
    choice = designer.choices[index]
    if undone is None:
        return Switch(choice)
    zone = next(zone for zone in found.zones if choice.station in zone.stations)
    own, station = zone.moved(-zone.first), choice.station - zone.first
    unswitched = Designer(designer.switched(found.switched - {index}).stretch(zone.first, zone.last))
    if unswitched.spaces(Found((own,), frozenset(), 0, 0))[station] > unswitched.racks[station]:
        gain = Gain.ROOM
    elif (
        replay_zones(unswitched.problem, [own])[0].violations
        or (unswitched.spaces(Found((own,), frozenset(), 0, 0)) > unswitched.racks).any()
    ):
        gain = Gain.TRIP
    else:
        gain = Gain.OTHER_COST if -choice.other_cost > (undone.cost - found.cost) / 2 else Gain.TIME
    return Switch(choice, gain, undone.cost - found.cost, undone.workers - found.workers if undone.zones else 0)


def _no_design(problem: Problem, designer: Designer, found: Found, monitor: Monitor) -> Design:
    status, racks = Status.INFEASIBLE if found.is_proven else Status.NOT_FOUND, dict[int, float]()
    reasons: list[Reason] = []
    if not monitor.should_stop() and designer.best(without_limits(designer), monitor.quiet()).zones:
        racks = least_racks(designer, monitor)
        for station, size in racks.items():
            text = msg(
                "{station} needs a rack of at least {least}, and has {rack}.",
                station=problem.stations[station].name,
                least=space(problem, size),
                rack=problem.stations[station].rack,
            )
            reasons.append(Reason.of(ReasonKind.STATION, text))
    elif not monitor.should_stop():
        roomy = {
            x: MAX_PARTS
            for x, station in enumerate(problem.bin_stations.tolist())
            if problem.stations[station].rack is not None
        }
        result = solve(replace(problem.with_bins(roomy), risk=None), stop=monitor.should_stop, locked=designer.locked)
        reasons = [Reason.of(ReasonKind.REMARK, msg("Larger racks would not help.")), *result.reasons]
    if monitor.should_stop():
        reasons = [Reason.of(ReasonKind.STOPPED, msg("The design was stopped before the end."))]
    return Design(problem, Result(status, None, METHOD, 0, reasons=tuple(reasons)), least_racks=racks)
