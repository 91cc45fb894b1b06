"""Where the pointer means: a point, a place on an aisle, in line with the last corner, or on a round figure."""

from dataclasses import dataclass
from math import floor, log10

import numpy as np

from app.project.edits.floor_sketch import crossings, nearest_on, stretches
from solver import Floor
from solver.model.floor import Point


@dataclass(frozen=True)
class Snap:
    """A place in metres, with the point or aisle that it lies on."""

    place: Point
    point: int | None = None
    aisle: int | None = None

    @property
    def is_joined(self) -> bool:
        """Whether it lies on a point or an aisle."""
        return self.point is not None or self.aisle is not None


class Snapper:
    """Finds what lies near a place on one floor."""

    def __init__(self, hall: Floor) -> None:
        self._hall = hall
        self._places = np.array(hall.points, float).reshape(-1, 2)
        self._starts, self._ends = stretches(hall.points, hall.aisles)

    def point_near(self, place: Point, reach: float, but: int | None = None) -> int | None:
        """The nearest point within `reach` metres, other than `but`."""
        distances = np.linalg.norm(self._places - place, axis=1)
        if but is not None:
            distances[but] = np.inf
        return int(distances.argmin()) if distances.min(initial=np.inf) <= reach else None

    def aisle_near(self, place: Point, reach: float) -> Snap | None:
        """The nearest place on an aisle within `reach` metres."""
        feet, distances = nearest_on(self._starts, self._ends, np.array(place))
        if distances.min(initial=np.inf) > reach:
            return None
        nearest = int(distances.argmin())
        x, y = feet[nearest].tolist()
        return Snap((x, y), aisle=nearest)

    def snap(self, place: Point, reach: float, anchor: Point | None = None, but: int | None = None) -> Snap:
        """`reach` is in metres. A line from the `anchor` is pulled level or upright. `but` is a point to pass over."""
        if (point := self.point_near(place, reach, but)) is not None:
            return Snap(self._hall.points[point], point)
        decade = 10.0 ** floor(log10(reach))
        step = 5 * decade if 5 * decade <= reach else decade
        x, y = (round(round(each / step) * step, 3) for each in place)
        across = None
        if anchor and abs(place[1] - anchor[1]) <= reach:
            y = anchor[1]
            across = (x - 2 * reach, y), (x + 2 * reach, y)
        elif anchor and abs(place[0] - anchor[0]) <= reach:
            x = anchor[0]
            across = (x, y - 2 * reach), (x, y + 2 * reach)
        if near := self.aisle_near(place, reach):
            met = crossings(self._starts, self._ends, *across) if across else []
            return self.aisle_near(met[0] if met else (x, y), 3 * reach) or near
        return Snap((x, y))
