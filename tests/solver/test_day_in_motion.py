import random
from dataclasses import replace
from itertools import pairwise
from math import dist

import numpy as np
import pytest

from solver import Aisle, Day, Floor, Problem, Station, Supermarket, WorkerType, Zone, bin_stock, replay, timetable
from solver.explain.day_faults import TRIP_RULES
from solver.explain.day_in_motion import Activity, day_in_motion
from solver.model.plan import Rule
from solver.replay import replay_schedule
from solver.reserve.schedule import DaySchedule, ZoneSchedule
from tests.lines import on_a_random_floor, random_line, random_part_line, with_worker

SEEDS = range(60)


def random_day(seed):
    """Any plan, so most fail. Every third runs on random starts."""
    dice = random.Random(seed)
    problem = on_a_random_floor((random_part_line if seed % 2 else random_line)(seed), seed)
    problem = with_worker(problem, max_kg=1.5) if seed % 4 == 1 else problem
    count, day = len(problem.stations), dice.randrange(len(problem.days))
    cuts = [0, *(x for x in range(1, count) if dice.random() < 0.4), count]
    zones = [
        Zone(first, end - 1, dice.randrange(len(problem.workers)), dice.choice([1, 1, 2, 3]), dice.randint(1, 5))
        for first, end in pairwise(cuts)
    ]
    later = range(1, problem.days[day].cycles)
    own = tuple(ZoneSchedule(zone, (0, *(x for x in later if dice.random() < 0.4))) for zone in zones)
    return day_in_motion(problem, replay(problem, zones), day, None if seed % 3 else DaySchedule(day, own))


def served(motion):
    for index, zone in enumerate(motion.plan.zones):
        if motion.routes[index]:
            yield index, zone, motion.schedule.zones[index].starts if motion.schedule else None


def whereabouts(motion, zone, member, trip, line_s):
    moment = motion.at(line_s)
    own = [n for n, x in enumerate(motion.walkers) if (x.zone, x.member) == (zone, member)]
    (walker,) = [n for n in own if moment.trip[n] == trip]
    return tuple(moment.places[walker]), moment.activity[walker]


@pytest.mark.parametrize("seed", SEEDS)
def test_workers_keep_the_times_of_the_replay(seed):
    motion = random_day(seed)
    problem, floor = motion.problem, motion.problem.floor
    for index, zone, starts in served(motion):
        table, worker = timetable(problem, zone, motion.day, starts), problem.workers[zone.worker]
        home = floor.points[floor.supermarkets[motion.routes[index].supermarket].point]
        step_m = floor.walking_speed / worker.pace / 1000 * 1.01
        for trip, member in enumerate(table.member.tolist()):
            start, depart, end = table.start_s[trip], table.depart_s[trip], table.end_s[trip]
            assert motion.start_s <= start <= end <= motion.end_s
            who = motion, index, member, trip
            if start < depart:
                assert whereabouts(*who, start) == whereabouts(*who, depart - 0.001) == (home, Activity.PICKING)
            if depart < end:
                assert whereabouts(*who, depart)[0] == home
                assert dist(whereabouts(*who, end - 0.001)[0], home) <= step_m
            for station, drop in zip(zone.stations, table.drop_s[:, trip], strict=True):
                place = floor.points[floor.stations[problem.stations[station].name]]
                if drop < end:
                    assert whereabouts(*who, drop)[0] == place
                if worker.stop_s:
                    assert whereabouts(*who, drop - worker.stop_s) == (place, Activity.AT_STOP)
    assert not motion.at(motion.end_s).activity.any() and not motion.at(motion.start_s - 0.001).activity.any()


@pytest.mark.parametrize("seed", SEEDS)
def test_workers_stay_on_the_aisles_and_never_jump(seed):
    motion = random_day(seed)
    floor, workers = motion.problem.floor, motion.problem.workers
    ways = [(floor.points[x.start], floor.points[x.end]) for x in floor.aisles] + [(x, x) for x in floor.points]
    speeds = np.array([floor.walking_speed / workers[motion.plan.zones[x.zone].worker].pace for x in motion.walkers])
    for line_s in np.linspace(motion.start_s, motion.end_s, 60):
        now, then = motion.at(line_s), motion.at(line_s + 1)
        assert (np.hypot(*(then.places - now.places).T) <= speeds * 1.01).all()
        for place in now.places:
            assert min(dist(a, place) + dist(place, b) - dist(a, b) for a, b in ways) < 1e-9


@pytest.mark.parametrize("seed", SEEDS)
def test_the_stock_is_the_replays(seed):
    motion = random_day(seed)
    problem = motion.problem
    for _, zone, starts in served(motion):
        for station in zone.stations:
            bins = problem.bins_at(station)
            curves = [bin_stock(problem, zone, station, motion.day, problem.bin_families[x], starts) for x in bins]
            for line_s in {time - early for times, _ in curves for time in times for early in (0, 0.001)}:
                stock = [[0, *levels[times < line_s + 0.0005]][-1] for times, levels in curves]
                moment = motion.at(line_s)
                assert moment.stock[bins].tolist() == stock
                assert moment.fill[station] == max(stock / problem.bins[bins])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_worst_faults_are_the_replays_violations(seed):
    motion = random_day(seed)
    alone = replace(motion.problem, days=[motion.problem.days[motion.day]])
    faults = [motion.faults[n] for n in range(len(motion.faults))]
    assert [x.line_s for x in faults] == sorted(motion.faults.times_s)

    def worst(violations):
        ordered = sorted((x for x in violations if x.rule in TRIP_RULES), key=lambda x: x.needed)
        return {(x.rule, x.station, x.family): x.needed for x in ordered}

    for index, zone, starts in served(motion):
        expected = replay(alone, motion.plan.zones).figures[index].violations
        expected = replay_schedule(alone, zone, 0, starts) if starts else expected
        assert worst(x.violation for x in faults if x.zone == index) == worst(expected)
    for fault in faults:
        if fault.violation.rule is Rule.BIN and fault.line_s % motion.problem.takt_s:
            assert motion.at(fault.line_s).fill[fault.violation.station] > 1
    assert {x.zone for x in faults if x.is_late} == {x.zone for x in motion.walkers if x.is_double}
    cut_off = {x.zone for x in faults if x.violation.rule is Rule.ROUTE}
    assert cut_off == {n for n, way in enumerate(motion.routes) if way is None}


def test_the_random_days_break_every_rule_of_a_trip():
    days = [random_day(seed).faults for seed in SEEDS]
    faults = [day[n] for day in days for n in range(len(day))]
    assert {x.violation.rule for x in faults} >= {*TRIP_RULES, Rule.ROUTE} and any(x.is_late for x in faults)


def test_a_trip_by_hand():
    floor = Floor([(0, 0), (10, 0), (10, 5)], [Aisle(0, 1), Aisle(1, 2)], [Supermarket("M", 0)], {"A": 2}, 1)
    worker = WorkerType("cart", 9, 1, handling_s=6, pick_s=1, pace=2, stop_s=4)
    problem = Problem(100, 0, 1, [Station("A", 4, 0)], [worker], [Day("D", [[1, 2]])], floor=floor)
    motion = day_in_motion(problem, replay(problem, [Zone(0, 0, 0, 1, 2)]))
    assert (motion.start_s, motion.end_s, len(motion.faults)) == (-43, 200, 0)
    seen = [(*x.places[0], x.activity[0], x.fill[0]) for x in map(motion.at, (-40, -24, -8, -1, 20, 30, 100))]
    assert seen == [
        (0, 0, Activity.PICKING, 0),
        (5, 0, Activity.WALKING, 0),
        (10, 3, Activity.WALKING, 0),
        (10, 5, Activity.AT_STOP, 0),
        (5, 0, Activity.RETURNING, 0.5),
        (0, 0, Activity.IDLE, 0.5),
        (0, 0, Activity.IDLE, 0),
    ]
    assert motion.at(-40).picked[0] == 3 / 9
    assert day_in_motion(problem, motion.plan, should_stop=lambda: True) is None
