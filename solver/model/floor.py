"""The floor plan: aisles between points, and the shortest ways along them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from heapq import heappop, heappush
from math import dist

from solver.model import checks
from solver.model.checks import InputError, shown

WALKING_SPEEDS = 0.1, 9  # The least and the most, in m/s.
MAX_POINTS, MAX_AISLES, MAX_SUPERMARKETS = 20_000, 40_000, 100
MAX_METRES = 100_000

Point = tuple[float, float]


@dataclass(frozen=True)
class Aisle:
    """A straight way between two points, which count from 0. If `one_way`, only from `start` to `end`."""

    start: int
    end: int
    one_way: bool = False


@dataclass(frozen=True)
class Supermarket:
    name: str
    point: int


# For each point that a search has reached: the millimetres to it, the point before, and the aisle from there.
Ways = dict[int, tuple[int, int, int]]


@dataclass(frozen=True)
class Floor:
    """`points` are in metres, and `stations` gives each station's point by name. One that it lacks is cut off.

    In a project, `walking_speed` is always the project's.
    """

    points: Sequence[Point] = field(default=(), repr=False)
    aisles: Sequence[Aisle] = field(default=(), repr=False)
    supermarkets: Sequence[Supermarket] = ()
    stations: Mapping[str, int] = field(default_factory=dict, hash=False, repr=False)
    walking_speed: float = 1.2

    def __post_init__(self) -> None:
        for key, most in (("points", MAX_POINTS), ("aisles", MAX_AISLES), ("supermarkets", MAX_SUPERMARKETS)):
            if len(getattr(self, key)) > most:
                raise InputError(key, f"{len(getattr(self, key)):,} are over the limit of {most:,} {key}")
        checks.settle(
            self,
            points=tuple(_checked_point(f"point {number}", point) for number, point in enumerate(self.points, 1)),
            aisles=tuple(self.aisles),
            supermarkets=tuple(self.supermarkets),
            stations=dict(self.stations),
            walking_speed=checks.number("walking_speed", self.walking_speed, *WALKING_SPEEDS),
        )
        for number, aisle in enumerate(self.aisles, 1):
            checks.flag(f"aisle {number}, one_way", aisle.one_way)
            self._check_on_the_floor(f"aisle {number}", aisle.start, aisle.end)
        for number, market in enumerate(self.supermarkets, 1):
            checks.text(f"supermarket {number}, name", market.name)
            self._check_on_the_floor(f"supermarket {shown(market.name)}", market.point)
        checks.distinct("supermarkets", [market.name for market in self.supermarkets])
        for name, point in self.stations.items():
            self._check_on_the_floor(f"station {shown(name)}", point)

    def _check_on_the_floor(self, place: str, *points: int) -> None:
        for point in points:
            if point not in range(len(self.points)):
                raise InputError(place, f"lies on no point of the floor, which has {len(self.points):,}")

    @cached_property
    def lengths_mm(self) -> list[int]:
        return [round(dist(self.points[aisle.start], self.points[aisle.end]) * 1000) for aisle in self.aisles]

    @cached_property
    def _exits(self) -> list[list[list[tuple[int, int, int]]]]:
        """Forwards and backwards, for each point: the next point, the millimetres to it, and the aisle."""
        exits: list[list[list[tuple[int, int, int]]]] = [[[] for _ in self.points] for _ in range(2)]
        for index, (aisle, length) in enumerate(zip(self.aisles, self.lengths_mm, strict=True)):
            for start, end in [(aisle.start, aisle.end), (aisle.end, aisle.start)][: 2 - aisle.one_way]:
                exits[0][start].append((end, length, index))
                exits[1][end].append((start, length, index))
        return exits

    def _search(self, origin: int, goal: int | None = None, *, backwards: bool = False) -> Ways:
        """Dijkstra's, until it gets to the goal."""
        exits, ways, waiting = self._exits[backwards], Ways(), [(0, origin, -1, -1)]
        while waiting and goal not in ways:
            length, point, before, aisle = heappop(waiting)
            if point not in ways:
                ways[point] = length, before, aisle
                for onward, step, index in exits[point]:
                    if onward not in ways:
                        heappush(waiting, (length + step, onward, point, index))
        return ways

    @cached_property
    def market_ways(self) -> list[tuple[Ways, Ways]]:
        """For each supermarket, the ways out from it and back to it."""
        return [(self._search(x.point), self._search(x.point, backwards=True)) for x in self.supermarkets]

    @cached_property
    def _known_lengths(self) -> dict[tuple[int, int], int]:
        return {}

    def millimetres(self, start: int, end: int) -> int:
        """There must be a way."""
        if (start, end) not in self._known_lengths:
            self._known_lengths[start, end] = self._search(start, end)[end][0]
        return self._known_lengths[start, end]

    def leads(self, start: int, end: int) -> bool:
        return end in self._search(start, end)

    def way(self, start: int, end: int) -> tuple[list[int], list[int]]:
        """The points of the shortest way, ends included, and its aisles. There must be one."""
        ways, points, aisles = self._search(start, end), [end], []
        while points[-1] != start:
            _, before, aisle = ways[points[-1]]
            points.append(before)
            aisles.append(aisle)
        return points[::-1], aisles[::-1]


def _checked_point(place: str, point: object) -> Point:
    if not isinstance(point, list | tuple) or len(point) != 2:
        raise InputError(place, f"must be two numbers of metres, as [12.5, 30], not {shown(point)}")
    return checks.number(place, point[0], -MAX_METRES, MAX_METRES), checks.number(
        place, point[1], -MAX_METRES, MAX_METRES
    )
