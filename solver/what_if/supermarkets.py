"""The best points of a floor plan for one more supermarket, or for one that moves.

A further supermarket never makes a trip longer. So a floor with one at every point of a group costs no more than a
floor with one at any of those points, and a group that cannot beat the best points is never split.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from heapq import heappop, heappush

import numpy as np

from solver.exact.paths import Cover
from solver.methods.dispatch import best_cover
from solver.methods.reuse import Memory
from solver.model.checks import InputError
from solver.model.floor import MAX_SUPERMARKETS, Floor, Supermarket
from solver.model.messages import msg
from solver.model.monitor import Monitor
from solver.model.plan import Plan
from solver.model.problem import Problem, Zone
from solver.replay import replay

_MOST_LISTED = 5
_LARGEST_GROUP = 32
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Site:
    """A point of the floor, and the best plan with the supermarket there. `saving` is None if today has no plan."""

    point: int
    plan: Plan
    saving: float | None


def best_sites(problem: Problem, moved: int | None, monitor: Monitor, locked: Sequence[Zone] = ()) -> list[Site]:
    """The five points that save most, best first: for supermarket number `moved`, or with None for a further one."""
    floor = problem.floor
    if floor is None:
        raise InputError("", msg("the project has no floor plan"))
    staying = [market.point for index, market in enumerate(floor.supermarkets) if index != moved]
    if len(staying) == MAX_SUPERMARKETS:
        raise InputError("", msg("a floor plan has at most {most} supermarkets", most=MAX_SUPERMARKETS))

    def line_with(points: Sequence[int]) -> Problem:
        markets = [Supermarket(str(number), point) for number, point in enumerate(points)]
        return replace(problem, floor=replace(floor, supermarkets=markets))

    def best(line: Problem) -> Cover:
        return best_cover(line, monitor.quiet(), locked, Memory())

    taken = [market.point for market in floor.supermarkets]
    today = best(problem)
    points = sorted({end for aisle in floor.aisles for end in (aisle.start, aisle.end)} - set(taken))
    ceiling = today.bound * (1 - _ROUNDING)
    largest = min(_LARGEST_GROUP, MAX_SUPERMARKETS - len(staying))
    waiting: list[tuple[float, int, list[int], tuple[Zone, ...]]] = [(-1, 0, points, ())] if points else []
    sites: list[Site] = []
    solves = 0
    while waiting and len(sites) < _MOST_LISTED:
        _, _, group, zones = heappop(waiting)
        if zones and len(group) == 1:
            plan = replay(line_with([*staying, *group]), zones)
            sites.append(Site(group[0], plan, today.bound - plan.cost if today.zones else None))
            continue
        for half in _halves(floor, group):
            if len(half) > largest:
                heappush(waiting, (-1, len(half), half, ()))
                continue
            cover, solves = best(line_with([*staying, *half])), solves + 1
            if monitor.should_stop():
                return sites
            monitor.advance(solves / (solves + 2 * _MOST_LISTED + len(points) ** 0.5))
            if cover.bound < ceiling:
                heappush(waiting, (cover.bound, len(half), half, cover.zones))
    return sites


def _halves(floor: Floor, group: list[int]) -> list[list[int]]:
    """Cut across the group's longer side."""
    places = np.array([floor.points[point] for point in group])
    order = np.argsort(places[:, np.ptp(places, axis=0).argmax()], kind="stable")
    return [half.tolist() for half in np.array_split(np.array(group)[order], min(2, len(group)))]
