"""The exact least cost against the head count, and against the wage."""

from dataclasses import dataclass, replace

import numpy as np

from solver.exact.cover import cheapest_cover, worker_limits
from solver.exact.highs import cover_with_highs
from solver.exact.paths import CountedPaths, Cover, Limit
from solver.model.checks import MAX_COST, InputError
from solver.model.messages import msg
from solver.model.monitor import Monitor
from solver.model.problem import Problem, Zone
from solver.prices import Option, price_zones

_BEYOND_THE_BEST = 10
# One table answers for every head count, where HiGHS runs once for each, so a larger table still pays.
_ALLOWANCE = 4
_WAGE_STEPS, _STEPS_TO_TODAY = 30, 10


@dataclass(frozen=True)
class Point:
    """The best plan, and its cost, at one value `x` of what a curve varies."""

    x: float
    cost: float
    zones: tuple[Zone, ...]


def head_count_curve(problem: Problem, monitor: Monitor) -> list[Point]:
    """For each head count that has a plan, up to one for each station, or ten past the best plan's if that is more."""
    prices = price_zones(problem, monitor.quiet())
    limits = worker_limits(problem)
    best = cheapest_cover(prices.options(problem), limits, monitor.quiet())
    if monitor.should_stop() or not best.zones:
        return []
    most = max(len(problem.stations), sum(zone.team for zone in best.zones) + _BEYOND_THE_BEST)
    options = prices.with_spare_hands(min(problem.max_team, most)).options(problem)
    everyone = Limit(frozenset(range(len(problem.workers))), most)
    covers: dict[int, Cover] = {}
    waiting, binding = list(range(1, most + 1)), list[Limit]()
    # As in `exact`, a limit joins the count only once some cover breaks it.
    while waiting and (not binding or CountedPaths.are_affordable(options, [everyone, *binding], _ALLOWANCE)):
        paths = CountedPaths(options, [everyone, *binding], monitor)
        broken: dict[int, list[Limit]] = {}
        for count in waiting:
            if monitor.should_stop():
                return _points(covers)
            cover = paths.cheapest(count)
            if breaks := [limit for limit in limits if limit.is_broken_by(cover.zones)]:
                broken[count] = breaks
            else:
                covers[count] = cover
        waiting = list(broken)
        binding += dict.fromkeys(limit for breaks in broken.values() for limit in breaks)
    return _points(covers | _one_by_one(options, everyone, limits, waiting, monitor))


def _one_by_one(
    options: list[Option], everyone: Limit, limits: list[Limit], counts: list[int], monitor: Monitor
) -> dict[int, Cover]:
    covers = {}
    for done, count in enumerate(counts):
        if monitor.should_stop():
            break
        monitor.advance(done / len(counts))
        covers[count] = cover_with_highs(
            options, [replace(everyone, most=count), *limits], monitor, fill_first_limit=True
        )
    return covers


def _points(covers: dict[int, Cover]) -> list[Point]:
    return [
        Point(count, cover.bound, cover.zones)
        for count, cover in sorted(covers.items())
        if cover.zones and cover.proven
    ]


def wage_curve(problem: Problem, monitor: Monitor) -> list[Point]:
    """Every wage is scaled alike, from nothing to three times today's. x is the first worker type's F/u."""
    if not problem.cost_per_s:
        raise InputError("", msg("F/u needs a delivery cost above 0"))
    wages = np.array([worker.fixed_cost for worker in problem.workers])
    if not wages[0]:
        cause = msg("F/u is scaled from the cost of {worker}, which must be above 0", worker=problem.workers[0].name)
        raise InputError("", cause)
    prices = price_zones(problem, monitor.quiet())
    points = []
    for step in range(_WAGE_STEPS + 1):
        scaled = np.minimum(wages * (step / _STEPS_TO_TODAY), MAX_COST).tolist()
        workers = [replace(worker, fixed_cost=wage) for worker, wage in zip(problem.workers, scaled, strict=True)]
        cover = cheapest_cover(
            prices.options(replace(problem, workers=workers)), worker_limits(problem), monitor.quiet()
        )
        if monitor.should_stop() or not cover.zones:
            break
        monitor.advance(step / _WAGE_STEPS)
        points.append(Point(scaled[0] / problem.cost_per_s, cover.bound, cover.zones))
    return points
