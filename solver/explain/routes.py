"""Where a plan's trips go on the floor."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.model.arrays import Floats
from solver.model.floor import Floor, Ways
from solver.model.messages import msg
from solver.model.plan import Plan
from solver.model.problem import Problem, Zone
from solver.model.walks import CUT_OFF, FloorWalks


@dataclass(frozen=True)
class Route:
    """`legs` are runs of points: to the first station, on to each next one, and back. `aisles` lists every pass."""

    supermarket: int
    legs: tuple[tuple[int, ...], ...]
    leg_metres: tuple[float, ...]
    aisles: tuple[int, ...]

    @property
    def metres(self) -> float:
        """The length of the whole round trip."""
        return sum(self.leg_metres)


def _traced(ways: Ways, point: int) -> tuple[list[int], list[int]]:
    """The points and aisles from this one to where the search began."""
    points, aisles = [point], []
    while ways[points[-1]][1] >= 0:
        _, before, aisle = ways[points[-1]]
        points.append(before)
        aisles.append(aisle)
    return points, aisles


def route(problem: Problem, zone: Zone) -> Route | None:
    """The way that a zone's trips take. None with no floor plan, or where no trip can go round."""
    floor, walks = problem.floor, problem.walks(problem.workers[zone.worker].pace)
    islands = set(walks.islands[zone.first : zone.last + 1].tolist())
    if floor is None or not isinstance(walks, FloorWalks) or len(islands) > 1 or CUT_OFF in islands:
        return None
    market = int(walks.markets(np.array([zone.first]), np.array([zone.last]))[0])
    stops, (out, back) = [floor.stations[problem.stations[x].name] for x in zone.stations], floor.market_ways[market]
    points, aisles = _traced(out, stops[0])
    ways = [(points[::-1], aisles[::-1]), *(floor.way(*ends) for ends in pairwise(stops)), _traced(back, stops[-1])]
    return Route(
        market,
        tuple(tuple(points) for points, _ in ways),
        tuple(sum(floor.lengths_mm[aisle] for aisle in aisles) / 1000 for _, aisles in ways),
        tuple(aisle for _, aisles in ways for aisle in aisles),
    )


def traffic(problem: Problem, plan: Plan, routes: Sequence[Route | None] = ()) -> Floats:
    """For each aisle, the passes on a mean day, either way. The zones' `routes` may be given."""
    passes = np.zeros(len(problem.floor.aisles) if problem.floor else 0)
    for figures, found in zip(plan.figures, routes or [route(problem, x) for x in plan.zones], strict=True):
        if found:
            np.add.at(passes, list(found.aisles) or np.zeros(0, int), figures.trips)
    return passes


def stranded(floor: Floor) -> list[int]:
    """The supermarkets that no aisle touches."""
    ways = floor.market_ways
    return [index for index, (out, back) in enumerate(ways) if len(out) == len(back) == 1]


def cut_off(problem: Problem) -> dict[int, str]:
    """The stations that no trip can serve, and why."""
    floor = problem.floor
    if floor is None:
        return {}
    reasons: dict[int, str] = {}
    for station in np.flatnonzero(problem.walks().islands == CUT_OFF).tolist():
        point = floor.stations.get(problem.stations[station].name)
        if point is None:
            reasons[station] = msg("it has no place on the floor plan")
        elif not floor.supermarkets:
            reasons[station] = msg("the floor plan has no supermarket")
        elif len(stranded(floor)) == len(floor.supermarkets):
            reasons[station] = msg("no supermarket stands on an aisle")
        elif any(point in out for out, _ in floor.market_ways):
            reasons[station] = msg("no aisle leads from it back to the supermarket")
        else:
            reasons[station] = msg("no aisle leads to it from a supermarket")
    return reasons
