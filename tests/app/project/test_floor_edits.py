"""Drawing on the floor, held against plain geometry."""

import random
from fractions import Fraction
from itertools import combinations, pairwise
from math import dist

import pytest

from app.project.edits import floor_edits as edits
from app.project.edits.floor_edits import Marker
from app.project.edits.floor_layouts import Shape, with_floor
from app.project.edits.line_edits import blank_project
from solver import InputError
from solver.explain.routes import cut_off


def drawn(*ways, stations=3, one_way=False):
    project = blank_project(stations)
    for way in ways:
        for start, end in pairwise(way):
            project = edits.with_aisle(project, start, end, one_way=one_way)
    return project


def point(project, place):
    return next(index for index, each in enumerate(project.problem.floor.points) if dist(each, place) < 0.011)


def metres(project, start, end):
    floor, ends = project.problem.floor, (point(project, start), point(project, end))
    return floor.millimetres(*ends) / 1000 if floor.leads(*ends) else None


def place_of(project, name):
    return project.problem.floor.points[project.problem.floor.stations[name]]


def touch(one, other):
    def side(a, b, c):
        return Fraction((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))

    if not any(side(*one, end) for end in other):
        return max(min(one), min(other)) <= min(max(one), max(other))
    return side(*one, other[0]) * side(*one, other[1]) <= 0 and side(*other, one[0]) * side(*other, one[1]) <= 0


@pytest.mark.parametrize("seed", range(40))
def test_aisles_are_joined_where_they_touch_and_nowhere_else(seed):
    spots = [(10 * x, 10 * y) for x in range(6) for y in range(6)]
    rng = random.Random(seed)
    ways = [tuple(rng.sample(spots, 2)) for _ in range(5)]
    project, groups = drawn(*ways), [{index} for index in range(len(ways))]
    for a, b in combinations(range(len(ways)), 2):
        if touch(ways[a], ways[b]):
            joined = groups[a] | groups[b]
            groups = [joined if index in joined else each for index, each in enumerate(groups)]
    for a, b in combinations(range(len(ways)), 2):
        assert (metres(project, ways[a][0], ways[b][1]) is not None) == (b in groups[a])
    for way in ways:
        assert metres(project, *way) == pytest.approx(dist(*way), abs=0.01)
    aisles = project.problem.floor.aisles
    assert len({frozenset((x.start, x.end)) for x in aisles}) == len(aisles)


def test_a_one_way_aisle_drawn_over_another_sets_its_direction_and_survives_a_crossing():
    project = edits.with_aisle(drawn([(0, 0), (30, 0)]), (20, 0), (10, 0), one_way=True)
    project = edits.with_aisle(project, (15, -5), (15, 5))
    assert (metres(project, (30, 0), (0, 0)), metres(project, (0, 0), (30, 0))) == (30, None)
    assert (metres(project, (15, 5), (0, 0)), metres(project, (15, 5), (30, 0))) == (20, None)


def test_changing_direction_goes_round_and_points_pieces_alike():
    project, seen = drawn([(0, 0), (10, 0)], [(20, 0), (10, 0)]), []
    for _ in range(3):
        project = edits.with_direction_changed(project, {0, 1})
        seen.append((metres(project, (0, 0), (20, 0)), metres(project, (20, 0), (0, 0))))
    assert seen == [(20, None), (None, 20), (20, 20)]


def test_stations_are_spread_round_a_corner_and_leave_no_scars_when_they_move_on():
    names = [f"Station {n}" for n in range(1, 6)]
    bare = drawn([(0, 0), (20, 0), (20, 20)], stations=5, one_way=True)
    project = edits.with_stations_spread(bare, names, (20, 20), (0, 0))
    assert [place_of(project, x) for x in names] == [(20, 20), (20, 10), (20, 0), (10, 0), (0, 0)]
    project = edits.with_stations_spread(project, names, (0, 50), (8, 50))
    assert [place_of(project, x) for x in names] == [(x, 50) for x in (0, 2, 4, 6, 8)]
    assert len(project.problem.floor.aisles) == 2 + 4
    assert (metres(project, (0, 0), (20, 20)), metres(project, (20, 20), (0, 0))) == (40, None)


def test_a_station_dragged_into_the_open_is_cut_off_until_an_aisle_reaches_it():
    line = with_floor(blank_project(5), Shape.LINE)
    project = edits.with_marker_at(line, Marker("Station 2"), (7.2, -9))
    assert list(cut_off(project.problem)) == [1]
    assert metres(project, (0, 0), (28.8, 0)) == 28.8
    assert not cut_off(edits.with_aisle(project, (7.2, 0), (7.2, -20)).problem)


def test_a_dead_end_follows_its_supermarket():
    line = with_floor(blank_project(5), Shape.LINE)
    project = edits.with_marker_at(line, Marker("Supermarket", is_market=True), (14.4, -3))
    assert metres(project, (14.4, -3), (0, 0)) == 17.4 and len(project.problem.floor.aisles) == 5


def test_moved_points_take_their_aisles_along_and_join_what_they_land_on():
    project = edits.with_marker_at(drawn([(0, 0), (30, 0)], [(10, 5), (10, 20)]), Marker("Station 1"), (10, 5))
    moved = edits.with_points_moved(project, [point(project, (10, 5)), point(project, (10, 20))], (20, -5))
    assert metres(moved, (0, 0), (30, 15)) == 45
    assert moved.problem.floor.stations == {"Station 1": point(moved, (30, 0))}
    assert len(moved.problem.floor.points) == 3


def test_taking_a_station_off_leaves_its_aisle_and_taking_a_corner_does_not():
    project = edits.with_marker_at(drawn([(0, 0), (30, 0), (30, 9)]), Marker("Station 1"), (10, 0))
    assert edits.without(project, {point(project, (10, 0))}, ()).problem.floor.lengths_mm == [9000, 30000]
    assert edits.without(project, {point(project, (30, 0))}, ()).problem.floor.lengths_mm == [10000]


def test_a_straight_run_ends_at_a_corner_and_at_a_gap():
    floor = drawn([(0, 0), (5, 0), (9, 0), (9, 9)], [(12, 0), (20, 0)]).problem.floor
    assert edits.straight_run(floor, 0) == {0, 1}


def test_the_scale_keeps_the_first_point_and_moves_aisles_only_if_asked():
    project = edits.with_aisle(edits.with_picture(blank_project(), "png", b"x"), (10, 10), (30, 10))
    scaled = edits.with_scale(project, (10, 10), (30, 10), 50)
    assert (scaled.hall_picture.width, scaled.hall_picture.x, scaled.problem) == (250, -15, project.problem)
    assert edits.with_scale(project, (10, 10), (30, 10), 50, with_aisles=True).problem.floor.lengths_mm == [50000]
    with pytest.raises(InputError, match="apart"):
        edits.with_scale(project, (1, 1), (1, 1), 5)
