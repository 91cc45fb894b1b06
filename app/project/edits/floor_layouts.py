"""A first floor plan for a line that has none."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from itertools import accumulate, pairwise
from math import atan2, ceil, cos, sin, sqrt

import numpy as np

from app.project.edits.floor_sketch import Sketch, nearest_on, stretches
from app.project.edits.line_edits import with_problem
from app.project.model.project import Project
from app.words import tr
from solver import Aisle, Floor, Supermarket
from solver.model.floor import MAX_SUPERMARKETS, Point

_BETWEEN_ROWS_M = 12
_STATIONS_A_SUPERMARKET = 30


class Shape(StrEnum):
    """How the stations of a first floor plan are laid out."""

    LINE = "line"
    U = "u"
    SERPENTINE = "serpentine"


def joined_up(ways: Sequence[Sequence[Point]], markets: dict[str, Point], stations: dict[str, Point]) -> Floor:
    """Two-way aisles along each run of points. Points at the same millimetre are one."""
    numbers: dict[Point, int] = {}

    def number(point: Point) -> int:
        return numbers.setdefault((round(point[0], 3), round(point[1], 3)), len(numbers))

    pairs = (sorted(pair) for way in ways for pair in pairwise(map(number, way)))
    aisles = dict.fromkeys(Aisle(start, end) for start, end in pairs if start != end)
    supermarkets = [Supermarket(name, number(point)) for name, point in markets.items()]
    places = {name: number(point) for name, point in stations.items()}
    return Floor(list(numbers), list(aisles), supermarkets, places)


def _rows(walks_m: Sequence[float], count: int) -> list[list[float]]:
    """Each station's x, in rows that run to and fro. The walk round a turn becomes the gap between rows."""
    rows: list[list[float]] = []
    for turn, walks in enumerate(np.array_split(walks_m, count)):
        start = rows[-1][-1] if rows else 0.0
        rows.append([round(x, 3) for x in accumulate((walks[1:] * (-1) ** turn).tolist(), initial=start)])
    return rows


def with_floor(project: Project, shape: Shape) -> Project:
    """The project with a first floor plan. Stations keep their distances, with a supermarket for every 30 or so."""
    problem = project.problem
    names, walks_m = [x.name for x in problem.stations], [x.walk_s * project.walking_speed for x in problem.stations]
    squarish = round(sqrt(sum(walks_m[1:]) / (2 * _BETWEEN_ROWS_M)))
    count = min(len(names), {Shape.LINE: 1, Shape.U: 2, Shape.SERPENTINE: max(3, squarish)}[shape])
    gap_m = _BETWEEN_ROWS_M if count > 1 else 2 * problem.approach_s * project.walking_speed
    rows = _rows(walks_m, count)
    places = [(x, turn * gap_m) for turn, row in enumerate(rows) for x in row]
    ways: list[list[Point]] = [
        [(row[-1], turn * gap_m), (row[-1], (turn + 1) * gap_m)] for turn, row in enumerate(rows[:-1])
    ]
    markets: list[Point] = []
    # Each two rows share their supermarkets. A last row by itself has its own below it.
    for top in range(0, count, 2):
        pair = rows[top : top + 2]
        low, high = max(map(min, pair)), min(map(max, pair))
        wanted = min(ceil(sum(map(len, pair)) / _STATIONS_A_SUPERMARKET), max(1, MAX_SUPERMARKETS // ceil(count / 2)))
        for step in range(wanted if len(markets) + wanted <= MAX_SUPERMARKETS else 0):
            x = round(low + (high - low) * (step + 0.5) / wanted, 1)
            markets.append((x, (top + 0.5) * gap_m))
            ways.append([(x, top * gap_m), markets[-1]])
            if len(pair) == 2:
                ways[-1].append((x, (top + 1) * gap_m))
            for row in pair:
                row.append(x)
    ways += [[(x, turn * gap_m) for x in sorted(row)] for turn, row in enumerate(rows)]
    name = tr("Supermarket")
    titles = [name] if len(markets) == 1 else [f"{name} {n}" for n in range(1, len(markets) + 1)]
    floor = joined_up(ways, dict(zip(titles, markets, strict=True)), dict(zip(names, places, strict=True)))
    return with_problem(project, floor=floor)


def with_floor_through(project: Project, places: Mapping[str, Point]) -> Project:
    """The project with an aisle through these places in turn, and a supermarket beside the middle one."""
    points = list(places.values())
    (x, y), (x0, y0), (x1, y1) = (points[min(max(0, len(points) // 2 + step), len(points) - 1)] for step in (0, -1, 1))
    heading, metres = atan2(y1 - y0, x1 - x0), project.problem.approach_s * project.walking_speed
    market = x - metres * sin(heading), y + metres * cos(heading)
    return with_problem(project, floor=joined_up([points, [(x, y), market]], {tr("Supermarket"): market}, dict(places)))


def with_stations_at(project: Project, places: Mapping[str, Point]) -> Project:
    """Places stations on the project's floor plan. One beside the aisles gets a short aisle to the nearest."""
    sketch = Sketch(project.problem.floor or Floor())
    for name, place in places.items():
        feet, distances = nearest_on(*stretches(sketch.points, sketch.aisles), np.array(place))
        x, y = feet[distances.argmin()].tolist()
        sketch.add_aisle((x, y), place)
        sketch.stations[name] = sketch.point_at(place)
    return with_problem(project, floor=sketch.floor())
