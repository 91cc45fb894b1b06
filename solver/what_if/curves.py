"""The exact least cost against the head count, and against the wage: within the reserve, and around the locks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.exact.cover import cheapest_cover, worker_limits
from solver.exact.highs import cover_with_highs
from solver.exact.paths import CountedPaths, Cover, Limit
from solver.methods.locks import Locks
from solver.model.checks import MAX_COST, InputError
from solver.model.messages import msg
from solver.model.monitor import Monitor
from solver.model.problem import Problem, Zone
from solver.prices import Option, ZonePrices, price_zones
from solver.prices.offers import with_spare_hands
from solver.reserve.within_risk import RatedOffers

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


def head_count_curve(problem: Problem, monitor: Monitor, locked: Sequence[Zone] = ()) -> list[Point]:
    """For each head count that has a plan, up to ten past the best plan's.

    With no risk to keep, it goes on to one worker for each free station, if that is more.
    """
    if not locked:
        prices = price_zones(problem, monitor.quiet())
        curve = _by_head_count if problem.risk is None else _by_head_count_within_risk
        return curve(problem, prices, monitor)
    locks = Locks(problem, locked)
    if locks.objections:
        return []
    rest = head_count_curve(locks.rest(), monitor) if locks.free else [Point(0, 0, ())]
    return [Point(x.x + locks.plan.workers, x.cost + locks.plan.cost, locks.whole_zones(x.zones)) for x in rest]


def _by_head_count_within_risk(problem: Problem, prices: ZonePrices, monitor: Monitor) -> list[Point]:
    rated, risk = RatedOffers(problem, prices, monitor.quiet()), problem.risk or 0
    best = rated.cheapest(risk, monitor.quiet())
    if monitor.should_stop() or not best.zones:
        return []
    most = sum(zone.team for zone in best.zones) + _BEYOND_THE_BEST
    rated.grow_all_teams(most)
    covers = {}
    for count in range(1, most + 1):
        monitor.advance(count / most)
        covers[count] = rated.cheapest(risk, monitor.quiet(), head_count=count)
    return _points(covers)


def _by_head_count(problem: Problem, prices: ZonePrices, monitor: Monitor) -> list[Point]:
    limits = worker_limits(problem)
    best = cheapest_cover(prices.options(problem), limits, monitor.quiet())
    if monitor.should_stop() or not best.zones:
        return []
    most = max(len(problem.stations), sum(zone.team for zone in best.zones) + _BEYOND_THE_BEST)
    options = with_spare_hands(problem, prices, min(problem.max_team, most), monitor.quiet()).options(problem)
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


def wage_curve(problem: Problem, monitor: Monitor, locked: Sequence[Zone] = ()) -> list[Point]:
    """Every wage is scaled alike, from nothing to three times today's. x is the first worker type's F/u."""
    if not problem.cost_per_s:
        raise InputError("", msg("F/u needs a delivery cost above 0"))
    wages = np.array([worker.fixed_cost for worker in problem.workers])
    if not wages[0]:
        cause = msg("F/u is scaled from the cost of {worker}, which must be above 0", worker=problem.workers[0].name)
        raise InputError("", cause)
    locks = Locks(problem, locked) if locked else None
    if locks and locks.objections:
        return []
    free = _FreeStations(problem, locks, monitor.quiet())
    points = []
    for step in range(_WAGE_STEPS + 1):
        scaled = np.minimum(wages * (step / _STEPS_TO_TODAY), MAX_COST).tolist()
        cover = free.cheapest(scaled)
        if monitor.should_stop() or np.isinf(cover.bound):
            break
        monitor.advance(step / _WAGE_STEPS)
        cost, zones = cover.bound, cover.zones
        if locks:
            paid = _at_wages(problem, scaled).wages
            cost += locks.plan.delivery_cost + sum(zone.team * paid[zone.worker] for zone in locked)
            zones = locks.whole_zones(zones)
        points.append(Point(scaled[0] / problem.cost_per_s, cost, zones))
    return points


def _at_wages(problem: Problem, wages: Sequence[float]) -> Problem:
    return replace(
        problem, workers=[replace(x, fixed_cost=wage) for x, wage in zip(problem.workers, wages, strict=True)]
    )


class _FreeStations:
    """The stations that are not locked, priced once for any wages."""

    def __init__(self, problem: Problem, locks: Locks | None, monitor: Monitor) -> None:
        self._monitor, self._has_stations = monitor, not locks or bool(locks.free)
        if self._has_stations:
            self._line = locks.rest() if locks else problem
            self._prices = price_zones(self._line, monitor)
            self._rated = None if problem.risk is None else RatedOffers(self._line, self._prices, monitor)

    def cheapest(self, wages: Sequence[float]) -> Cover:
        if not self._has_stations:
            return Cover((), 0)
        line = _at_wages(self._line, wages)
        if self._rated is None:
            return cheapest_cover(self._prices.options(line), worker_limits(line), self._monitor)
        self._rated.reprice(line)
        return self._rated.cheapest(line.risk or 0, self._monitor)
