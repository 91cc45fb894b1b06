"""A floor plan while it is being changed: aisles are split where something meets them, and healed where it leaves."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from math import dist

import numpy as np

from solver import Aisle, Floor, Supermarket
from solver.model.arrays import Floats
from solver.model.floor import Point

SAME_PLACE_M = 0.01


def nearest_on(starts: Floats, ends: Floats, places: Floats) -> tuple[Floats, Floats]:
    """The nearest place on each stretch, and how far off it is. Any of the three may be one point or many."""
    along = ends - starts
    shares = ((places - starts) * along).sum(axis=-1) / np.maximum((along**2).sum(axis=-1), 1e-12)
    feet = starts + shares.clip(0, 1)[..., None] * along
    return feet, np.linalg.norm(feet - places, axis=-1)


def crossings(starts: Floats, ends: Floats, one: Point, other: Point) -> list[Point]:
    """Where the stretch from one place to the other crosses these."""
    own, theirs, offsets = np.subtract(other, one), ends - starts, starts - one
    turns = own[0] * theirs[:, 1] - own[1] * theirs[:, 0]
    turns = np.where(abs(turns) < 1e-9, np.nan, turns)
    on_own = (offsets[:, 0] * theirs[:, 1] - offsets[:, 1] * theirs[:, 0]) / turns
    on_theirs = (offsets[:, 0] * own[1] - offsets[:, 1] * own[0]) / turns
    shares = on_own[(on_own >= 0) & (on_own <= 1) & (on_theirs >= 0) & (on_theirs <= 1)]
    return [(x, y) for x, y in (one + shares[:, None] * own).tolist()]


def stretches(points: Iterable[Point], aisles: Iterable[Aisle]) -> tuple[Floats, Floats]:
    """The aisles' starts and ends."""
    ends = np.array([(aisle.start, aisle.end) for aisle in aisles], int).reshape(-1, 2)
    places = np.array(list(points), float).reshape(-1, 2)
    return places[ends[:, 0]], places[ends[:, 1]]


class Sketch:
    """Points keep their numbers until `floor` drops those that nothing uses."""

    def __init__(self, floor: Floor) -> None:
        self._original = floor
        self.points, self.aisles = list(floor.points), list(floor.aisles)
        self.markets = {market.name: market.point for market in floor.supermarkets}
        self.stations = dict(floor.stations)

    def floor(self) -> Floor:
        """The floor plan as it now stands, without the points that nothing uses."""
        numbers = {point: number for number, point in enumerate(self._used())}
        return replace(
            self._original,
            points=[self.points[point] for point in numbers],
            aisles=[replace(x, start=numbers[x.start], end=numbers[x.end]) for x in self.aisles],
            supermarkets=[Supermarket(name, numbers[point]) for name, point in self.markets.items()],
            stations={name: numbers[point] for name, point in self.stations.items()},
        )

    def _used(self) -> list[int]:
        ends = (end for aisle in self.aisles for end in (aisle.start, aisle.end))
        return sorted({*ends, *self.markets.values(), *self.stations.values()})

    def _on(self, one: Point, other: Point) -> list[int]:
        """The points on a stretch, in order."""
        used = self._used()
        places = np.array([self.points[point] for point in used]).reshape(-1, 2)
        near = np.flatnonzero(nearest_on(np.array(one), np.array(other), places)[1] <= SAME_PLACE_M)
        return sorted((used[x] for x in near), key=lambda point: dist(one, self.points[point]))

    def aisles_at(self, point: int) -> list[Aisle]:
        """The aisles that start or end at a point."""
        return [aisle for aisle in self.aisles if point in (aisle.start, aisle.end)]

    def is_occupied(self, point: int) -> bool:
        """Whether a station or a supermarket stands on a point."""
        return point in self.stations.values() or point in self.markets.values()

    def point_at(self, place: Point) -> int:
        """The point at a place, made if there is none. Every aisle that passes is joined to it."""
        if found := self._on(place, place):
            point = found[0]
        else:
            point = len(self.points)
            self.points.append((round(place[0], 3), round(place[1], 3)))
        distances = nearest_on(*stretches(self.points, self.aisles), np.array(place))[1]
        for index in np.flatnonzero(distances <= SAME_PLACE_M)[::-1].tolist():
            aisle = self.aisles[index]
            if point not in (aisle.start, aisle.end):
                self.aisles[index : index + 1] = replace(aisle, end=point), replace(aisle, start=point)
        return point

    def add_aisle(self, one: Point, other: Point, *, one_way: bool = False) -> None:
        """Adds an aisle that is joined to all that it crosses, in place of aisles that it runs along."""
        if dist(one, other) <= SAME_PLACE_M:
            return
        joints = {self.point_at(x) for x in (*crossings(*stretches(self.points, self.aisles), one, other), one, other)}
        run = sorted({*joints, *self._on(one, other)}, key=lambda point: dist(one, self.points[point]))
        covered = {frozenset(pair) for pair in pairwise(run)}
        self.aisles = [x for x in self.aisles if frozenset((x.start, x.end)) not in covered]
        self.aisles += [Aisle(start, end, one_way) for start, end in pairwise(run)]

    def heal(self, point: int) -> None:
        """Makes one aisle of two that run straight on through a point with nothing on it."""
        two = self.aisles_at(point)
        if len(two) != 2 or self.is_occupied(point):
            return
        into, onward = sorted(two, key=lambda aisle: aisle.start == point)
        if into.one_way != onward.one_way or (into.one_way and into.end != onward.start):
            return
        start, end = (aisle.start + aisle.end - point for aisle in (into, onward))
        if nearest_on(*(np.array(self.points[x]) for x in (start, end, point)))[1] <= SAME_PLACE_M / 4:
            self.aisles = [x for x in self.aisles if x not in two] + [Aisle(start, end, into.one_way)]

    def move(self, points: Iterable[int], by: Point) -> None:
        """Moves points. Their aisles follow, and are joined to whatever they then touch."""
        moved = set(points)
        for point in moved:
            x, y = self.points[point]
            self.points[point] = round(x + by[0], 3), round(y + by[1], 3)
        if moved.issuperset(self._used()):
            return
        following = [x for x in self.aisles if moved & {x.start, x.end}]
        self.aisles = [x for x in self.aisles if not moved & {x.start, x.end}]
        # What stands on them is lifted meanwhile, so that it can land on a point that is there already.
        stations, markets = self.stations, self.markets
        self.stations = {name: at for name, at in stations.items() if at not in moved}
        self.markets = {name: at for name, at in markets.items() if at not in moved}
        for aisle in following:
            self.add_aisle(self.points[aisle.start], self.points[aisle.end], one_way=aisle.one_way)
        self.stations, self.markets = self._landed(stations, moved), self._landed(markets, moved)

    def _landed(self, markers: dict[str, int], moved: set[int]) -> dict[str, int]:
        return {name: self.point_at(self.points[at]) if at in moved else at for name, at in markers.items()}
