"""Changes to a project's floor plan. Each takes a project and returns a new one, or raises InputError."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from math import dist

import numpy as np

from app.project.edits.floor_sketch import SAME_PLACE_M, Sketch, nearest_on, stretches
from app.project.edits.line_edits import unused_name, with_problem
from app.project.model.hall_picture import HallPicture
from app.project.model.project import Project
from app.words import msg, tr
from solver import Aisle, Floor, InputError
from solver.model import checks
from solver.model.floor import MAX_METRES, Point

_USUAL_HALL_M = 100


@dataclass(frozen=True)
class Marker:
    """A station or a supermarket, by name."""

    name: str
    is_market: bool = False


def _sketch(project: Project) -> Sketch:
    return Sketch(project.problem.floor or Floor())


def _with_sketch(project: Project, sketch: Sketch) -> Project:
    return with_problem(project, floor=sketch.floor())


def without_floor(project: Project) -> Project:
    """The project with no floor plan, so that its stations' own walks count again."""
    return with_problem(project, floor=None)


def with_aisle(project: Project, start: Point, end: Point, *, one_way: bool = False) -> Project:
    """The project with one more straight aisle, joined to all that it meets."""
    sketch = _sketch(project)
    sketch.add_aisle(start, end, one_way=one_way)
    return _with_sketch(project, sketch)


def with_direction_changed(project: Project, aisles: Collection[int]) -> Project:
    """Turns aisles from both ways to one way, to the other way, and round again."""
    sketch = _sketch(project)

    def forwards(aisle: Aisle) -> bool:
        x, y = np.subtract(sketch.points[aisle.end], sketch.points[aisle.start]).tolist()
        return bool((x if abs(x) >= abs(y) else y) > 0)

    first = sketch.aisles[min(aisles)]
    one_way, wanted = not first.one_way or forwards(first), not first.one_way
    for index in aisles:
        aisle = sketch.aisles[index]
        ends = (aisle.start, aisle.end) if forwards(aisle) == wanted else (aisle.end, aisle.start)
        sketch.aisles[index] = Aisle(*ends, one_way)
    return _with_sketch(project, sketch)


def with_supermarket(project: Project, place: Point) -> Project:
    """The project with one more supermarket, at this place."""
    sketch = _sketch(project)
    sketch.markets[unused_name(tr("Supermarket"), sketch.markets, len(sketch.markets) + 1)] = sketch.point_at(place)
    return _with_sketch(project, sketch)


def with_supermarket_named(project: Project, old: str, new: str) -> Project:
    """The project with one supermarket renamed."""
    floor = project.problem.floor or Floor()
    markets = [replace(x, name=new.strip()) if x.name == old else x for x in floor.supermarkets]
    return with_problem(project, floor=replace(floor, supermarkets=markets))


def with_marker_at(project: Project, marker: Marker, place: Point) -> Project:
    """Moves a station or supermarket. Its aisle stays, unless that is a dead end of its own."""
    sketch = _sketch(project)
    markers = sketch.markets if marker.is_market else sketch.stations
    left = markers.get(marker.name)
    markers[marker.name] = arrived = sketch.point_at(place)
    if left is not None and left != arrived and not sketch.is_occupied(left):
        dead_end = sketch.aisles_at(left)
        if len(dead_end) == 1 and not sketch.aisles_at(arrived):
            aisle = dead_end[0]
            sketch.aisles.remove(aisle)
            start, end = (place if x == left else sketch.points[x] for x in (aisle.start, aisle.end))
            sketch.add_aisle(start, end, one_way=aisle.one_way)
        sketch.heal(left)
    return _with_sketch(project, sketch)


def with_points_moved(project: Project, points: Iterable[int], by: Point) -> Project:
    """The project with these points moved by so many metres. Their aisles follow."""
    sketch = _sketch(project)
    sketch.move(points, by)
    return _with_sketch(project, sketch)


def without(project: Project, points: Collection[int], aisles: Collection[int]) -> Project:
    """Removes aisles, and what stands on these points. A point with nothing on it takes its aisles along."""
    sketch = _sketch(project)
    bare = {point for point in points if not sketch.is_occupied(point)}
    gone = {x for index, x in enumerate(sketch.aisles) if index in aisles or bare & {x.start, x.end}}
    sketch.aisles = [aisle for aisle in sketch.aisles if aisle not in gone]
    sketch.stations = {name: point for name, point in sketch.stations.items() if point not in points}
    sketch.markets = {name: point for name, point in sketch.markets.items() if point not in points}
    for point in sorted({*points, *(end for aisle in gone for end in (aisle.start, aisle.end))}):
        sketch.heal(point)
    return _with_sketch(project, sketch)


def with_stations_spread(project: Project, names: Sequence[str], start: Point, end: Point) -> Project:
    """Places stations evenly along the aisles between two places, drawing an aisle if none joins them."""
    if len(names) > 1 and dist(start, end) <= SAME_PLACE_M:
        raise InputError("", msg("the run of stations must end somewhere else than it begins"))
    sketch = _sketch(project)
    left = {sketch.stations.pop(name) for name in names if name in sketch.stations}
    first, last = sketch.point_at(start), sketch.point_at(end)
    both_ways = Floor(sketch.points, [replace(aisle, one_way=False) for aisle in sketch.aisles])
    if both_ways.leads(first, last):
        way = [sketch.points[point] for point in both_ways.way(first, last)[0]]
    else:
        sketch.add_aisle(start, end)
        way = [start, end]
    passed = list(accumulate((dist(*ends) for ends in pairwise(way)), initial=0.0))
    xs, ys = (np.interp(np.linspace(0, passed[-1], len(names)), passed, x).tolist() for x in zip(*way, strict=True))
    for name, place in zip(names, zip(xs, ys, strict=True), strict=True):
        sketch.stations[name] = sketch.point_at(place)
    for point in sorted(left):
        sketch.heal(point)
    return _with_sketch(project, sketch)


def with_picture(project: Project, kind: str, data: bytes) -> Project:
    """Puts a picture behind the floor plan: where the last one was, or else roughly behind what is drawn."""
    floor = project.problem.floor or Floor()
    xs, ys = zip(*floor.points, strict=True) if floor.points else ((0,), (0,))
    width = min(2 * MAX_METRES, 1.2 * (max(xs) - min(xs)) or _USUAL_HALL_M)
    margin = width / 12 if floor.points else 0
    place = project.hall_picture or HallPicture(kind, b"", width, min(xs) - margin, min(ys) - margin)
    return replace(with_problem(project, floor=floor), hall_picture=replace(place, kind=kind, data=data))


def with_picture_moved(project: Project, by: Point) -> Project:
    """The project with the hall's picture moved by so many metres."""
    picture = project.hall_picture
    return replace(project, hall_picture=picture and replace(picture, x=picture.x + by[0], y=picture.y + by[1]))


def with_scale(project: Project, one: Point, other: Point, metres: float, *, with_aisles: bool = False) -> Project:
    """Scales the hall's picture so that two places on it are `metres` apart. The first stays where it is."""
    if dist(one, other) == 0:
        raise InputError("", msg("the two points must be apart"))
    factor = checks.number(msg("distance"), metres, 0.01, MAX_METRES) / dist(one, other)

    def scaled(x: float, y: float) -> Point:
        return round(one[0] + (x - one[0]) * factor, 3), round(one[1] + (y - one[1]) * factor, 3)

    if picture := project.hall_picture:
        x, y = scaled(picture.x, picture.y)
        project = replace(project, hall_picture=replace(picture, width=round(picture.width * factor, 3), x=x, y=y))
    if with_aisles and (floor := project.problem.floor):
        return with_problem(project, floor=replace(floor, points=[scaled(*point) for point in floor.points]))
    return project


def straight_run(floor: Floor, aisle: int) -> set[int]:
    """An aisle and those that carry straight on from it."""
    starts, ends = stretches(floor.points, floor.aisles)
    far = (ends[aisle] - starts[aisle]) / max(dist(starts[aisle], ends[aisle]), SAME_PLACE_M) * 4 * MAX_METRES
    off = np.maximum(*(nearest_on(starts[aisle] - far, starts[aisle] + far, x)[1] for x in (starts, ends)))
    in_line = {
        index: {floor.aisles[index].start, floor.aisles[index].end} for index in np.flatnonzero(off < 0.1).tolist()
    }
    run, reached = {aisle}, in_line.pop(aisle)
    while touching := [index for index, points in in_line.items() if points & reached]:
        run.update(touching)
        reached.update(*(in_line.pop(index) for index in touching))
    return run
