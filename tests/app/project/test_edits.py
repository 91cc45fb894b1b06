from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.project import Project
from app.project.edits import line_edits
from app.project.edits.plans import following_stations
from app.project.model.numbers import parse_number
from app.project.model.project import SavedPlan
from app.project.model.shift import Shift, clock_text
from app.project.sheets import blocks
from solver import InputError, Zone
from tests.lines import case

ZONES = (Zone(0, 1, 0, 1, 3), Zone(2, 2, 0, 1, 4), Zone(3, 5, 0, 1, 5))


@pytest.mark.parametrize(
    ("order", "expected"),
    [
        ([0, 1, None, 2, 3, 4, 5], [(0, 2, 3), (3, 3, 4), (4, 6, 5)]),
        ([0, 1, 3, 4, 5], [(0, 1, 3), (2, 4, 5)]),
        ([5, 0, 1, 2, 3, 4], [(0, 2, 3), (3, 3, 4), (4, 5, 5)]),
        ([1, 2, 3, 4, 0, 5], [(0, 0, 3), (1, 1, 4), (2, 5, 5)]),
    ],
)
def test_plans_follow_their_stations(order, expected):
    assert [(zone.first, zone.last, zone.interval) for zone in following_stations(ZONES, order)] == expected


def test_a_lock_follows_its_stations():
    assert following_stations(ZONES[1:2], [None, 0, 1, 2, 3, 4, 5]) == (ZONES[1].moved(1),)


def test_a_worker_type_that_a_plan_uses_can_move_but_not_go():
    project = line_edits.with_worker_order(
        Project(case("worked-trip-time"), plans=[SavedPlan("Today", ZONES[:2])]), [None, 0]
    )
    assert {zone.worker for zone in project.plans[0].zones} == {1}
    with pytest.raises(InputError, match="saved plan 'Today' uses the worker type 'walker'"):
        line_edits.with_worker_order(project, [0])


@given(st.integers(0, 100_000), st.integers(10, 900))
def test_typed_metres_read_back_the_same(centimetres, speed):
    project = replace(line_edits.blank_project(), distance_unit="m", walking_speed=speed / 100)
    assert project.distance(project.walk_s(centimetres / 100)) == centimetres / 100


@given(
    st.lists(st.lists(st.text('a1"\t\n; =车', max_size=4), min_size=2, max_size=2).filter(any), min_size=1, max_size=3)
)
def test_a_copied_block_pastes_back_the_same(block):
    assert blocks.parse_block(blocks.block_text(block)) == block


def test_pasted_text_with_stray_quotes_or_semicolons():
    assert blocks.parse_block('"19" wheel\t4') == [['"19" wheel', "4"]]
    assert blocks.parse_block("1;2,0\n3;4\n") == [["1", "2,0"], ["3", "4"]]


@pytest.mark.parametrize(
    ("text", "value"), [("2", 2), (" 2.0 ", 2), ("2,5", 2.5), ("1 234,5", 1234.5), ("1,234.5", 1234.5), ("１２", 12)]
)
def test_numbers_as_people_type_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    ("text", "words"), [("1,234", "could mean 1234 or 1.234"), ("2²", "number"), ("nan", "number")]
)
def test_doubtful_numbers_are_refused(text, words):
    with pytest.raises(InputError, match=words):
        parse_number(text)


def test_breaks_move_the_clock_also_past_midnight():
    shift = Shift("22:00", ["1:00 – 1:30", "23:55-00:05"])
    assert shift.breaks == ("23:55-00:05", "01:00-01:30")
    times = shift.clock_s([-90, 0, 115 * 60 - 1, 115 * 60, 170 * 60])
    assert list(map(clock_text, times)) == ["21:58:30", "22:00:00", "23:54:59", "00:05:00", "01:30:00"]
    assert clock_text(shift.clock_s(115 * 60, ending=True)) == "23:55:00"


@pytest.mark.parametrize("breaks", [["9:00"], ["9:15-9:00"], ["9:00-9:30", "9:20-9:40"], ["25:00-26:00"], "9:00-9:10"])
def test_bad_breaks_are_refused(breaks):
    with pytest.raises(InputError, match="breaks"):
        Shift(breaks=breaks)


def test_deleting_stations_leaves_the_others_in_place():
    project = line_edits.with_station(line_edits.blank_project(), 1, walk_s=6.1, new_section=True)
    after = line_edits.with_station_order(project, [0, 3, 4]).problem
    assert after.position_ms.tolist() == project.problem.position_ms[[0, 3, 4]].tolist()
    assert after.section_starts.tolist() == [1]
