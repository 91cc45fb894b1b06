"""The floor plan: aisles between points, and the shortest ways along them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from heapq import heappop, heappush
from math import dist

from solver.model import checks
from solver.model.checks import InputError, blaming, shown
from solver.model.messages import msg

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
    """A store where workers pick, at a point of the floor plan."""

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
            count = len(getattr(self, key))
            if count > most:
                raise InputError(key, msg("{count} are over the limit of {limit}", count=count, limit=most))
        checks.settle(
            self,
            points=tuple(_checked_point(number, point) for number, point in enumerate(self.points, 1)),
            aisles=tuple(self.aisles),
            supermarkets=tuple(self.supermarkets),
            stations=dict(self.stations),
            walking_speed=checks.number("walking_speed", self.walking_speed, *WALKING_SPEEDS),
        )
        for number, aisle in enumerate(self.aisles, 1):
            try:
                checks.flag("one_way", aisle.one_way)
                self._check_on_the_floor(aisle.start, aisle.end)
            except InputError as error:
                raise error.within(msg("aisle {number:d}", number=number)) from None
        for number, market in enumerate(self.supermarkets, 1):
            with blaming(msg("supermarket {number:d}", number=number)):
                checks.text("name", market.name)
            with blaming(msg("supermarket {name}", name=shown(market.name))):
                self._check_on_the_floor(market.point)
        checks.distinct("supermarkets", [market.name for market in self.supermarkets])
        for name, point in self.stations.items():
            try:
                self._check_on_the_floor(point)
            except InputError as error:
                raise error.within(msg("station {name}", name=shown(name))) from None

    def _check_on_the_floor(self, *points: int) -> None:
        for point in points:
            if point not in range(len(self.points)):
                raise InputError("", msg("lies on no point of the floor, which has {count}", count=len(self.points)))

    @cached_property
    def lengths_mm(self) -> list[int]:
        """Each aisle's length."""
        return [round(dist(self.points[aisle.start], self.points[aisle.end]) * 1000) for aisle in self.aisles]

    @cached_property
    def _exits(self) -> list[list[list[tuple[int, int, int]]]]:
        """Forwards and backwards, for each point: the next point, the millimetres to it, and the aisle."""
        exits: list[list[list[tuple[int, int, int]]]] = [[[] for _ in self.points] for _ in range(2)]
        for index, (aisle, length) in enumerate(zip(self.aisles, self.lengths_mm, strict=True)):
            directions = [(aisle.start, aisle.end)]
            if not aisle.one_way:
                directions.append((aisle.end, aisle.start))
            for start, end in directions:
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
        """The length of the shortest way between two points. There must be one."""
        if (start, end) not in self._known_lengths:
            self._known_lengths[start, end] = self._search(start, end)[end][0]
        return self._known_lengths[start, end]

    def leads(self, start: int, end: int) -> bool:
        """Whether the aisles lead from one point to the other."""
        return end in self._search(start, end)

    def way(self, start: int, end: int) -> tuple[list[int], list[int]]:
        """The points of the shortest way, ends included, and its aisles. There must be one."""
        ways, points, aisles = self._search(start, end), [end], []
        while points[-1] != start:
            _, before, aisle = ways[points[-1]]
            points.append(before)
            aisles.append(aisle)
        return points[::-1], aisles[::-1]


def _checked_point(number: int, point: object) -> Point:
    try:
        if not isinstance(point, list | tuple) or len(point) != 2:
            raise InputError("", msg("must be two numbers of metres, as [12.5, 30], not {value}", value=shown(point)))
        x, y = (checks.number("", each, -MAX_METRES, MAX_METRES) for each in point)
    except InputError as error:
        raise error.within(msg("point {number:d}", number=number)) from None
    return x, y
