"""Daily schedules, against every possible choice of starts."""

import json
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

from app.project import load_project
from solver import Day, Problem, Rule, Station, WorkerType, Zone, schedule, timetable
from solver.model.monitor import Monitor
from solver.replay import replay_schedule
from solver.reserve.schedule import made_trips
from tests import oracle
from tests.lines import outside, random_line, random_part_line


def every_schedule(problem, zone):
    day, takt = problem.days[0], oracle.exactly(problem.takt_s)
    trips = {x: oracle.trip(problem, zone, day, *x) for x in combinations(range(day.cycles + 1), 2)}
    for size in range(day.cycles):
        for later in combinations(range(1, day.cycles), size):
            starts = (0, *later)
            made = [trips[window] for window in zip(starts, (*later, day.cycles), strict=True)]
            works = all(made) and all(
                made[n][1] <= (starts[n] - starts[n - zone.team]) * takt for n in range(zone.team, len(starts))
            )
            yield starts, works


def changes(starts, zone, cycles):
    return len(set(starts) ^ set(range(0, cycles, zone.interval)))


def one_zone(make, seed):
    line, dice = make(seed, 3, 10 if make is random_line else 8), Random(seed)
    stations = [replace(station, new_section=False, bin=min(station.bin, 9)) for station in line.stations]
    parts = [replace(part, workers=(), bin=part.bin // 2 + 1) for part in line.parts]
    problem = replace(line, stations=stations, parts=parts, days=line.days[:1], takt_s=dice.choice([30.5, 61]))
    return problem, Zone(0, len(stations) - 1, 0, dice.choice([1, 1, 2, 3]), dice.randint(1, 5))


@pytest.mark.parametrize("make", [random_line, random_part_line])
@pytest.mark.parametrize("seed", range(150))
def test_the_fewest_changes_equal_exhaustive_search_and_each_help_is_enough(make, seed):
    problem, zone = one_zone(make, seed)
    verdicts, cycles = dict(every_schedule(problem, zone)), problem.days[0].cycles
    (found,) = schedule(problem, [zone]).zones
    fewest = min((changes(starts, zone, cycles) for starts, works in verdicts.items() if works), default=None)
    assert found.proven and (found.starts and found.changes) == fewest
    assert verdicts[found.starts] if found.starts else found.helps
    for each in found.helps:
        larger = replace(zone, team=zone.team + each.further_workers)
        assert any(works for _, works in every_schedule(each.mend.applied_to(problem), larger))
    for starts in Random(seed).sample(sorted(verdicts), min(6, len(verdicts))):
        assert (not replay_schedule(problem, zone, 0, starts)) == verdicts[starts]


@pytest.mark.parametrize("half", ["a", "b"])
@pytest.mark.parametrize(
    "name", ["024_38_3_EP_RAF_ENP", "024_38_5_EP_RAF_ENP", "029_EP_RAF_ENP_S49_J5", "048_39_1_EP_RAF_ENP"]
)
def test_real_half_days_need_the_listed_changes(name, half):
    project = load_project(outside(f"tomorrow/{name}-{half}.linefeed"))
    listed = json.loads(outside("tomorrow/expected.json").read_text())[f"{name}-{half}"]["changes"]
    assert [each.changes for each in schedule(project.problem, project.plans[0].zones).zones] == listed


def line(demand, handling_s=30, **settings):
    return Problem(
        60, 5, 1, [Station("S", 4, 0)], [WorkerType("w", 9, 100, handling_s)], [Day("D", [demand])], **settings
    )


def test_a_rush_takes_a_further_trip_and_says_where_it_passes_the_cap():
    problem, zone = line([1, 1, 3, 3, 1, 1], max_utilisation=0.5), Zone(0, 0, 0, 1, 2)
    day = schedule(problem, [zone])
    assert (day.status, day.zones[0].starts, day.zones[0].over_cap) == ("adjusted", (0, 2, 3, 4), (3, 4))
    assert timetable(problem, zone, 0, day.zones[0].starts).load.tolist() == [2, 3, 3, 2]
    assert schedule(problem, [zone], monitor=Monitor(lambda: True)) is None


def test_with_no_schedule_it_names_the_time_and_the_least_help():
    (found,) = schedule(line([1, 1, 1, 3, 3, 3, 1], handling_s=100), [Zone(0, 0, 0, 1, 2)]).zones
    assert (found.starts, found.stuck_at) == (None, 5)
    assert [(each.mend.bins, each.further_workers) for each in found.helps] == [({0: 6}, 0), ({}, 1)]


@pytest.mark.parametrize("seed", range(60))
def test_the_least_cart_equals_exhaustive_search_however_small_the_present_one(seed):
    problem, zone = one_zone(random_part_line, seed)
    parts = [replace(x, size=x.size * 3000 + 1, bin=x.bin * 4) for x in problem.parts]
    problem = replace(problem, parts=parts, workers=[replace(x, capacity=1, max_kg=None) for x in problem.workers])

    def works(capacity):
        larger = replace(problem, workers=[replace(x, capacity=capacity) for x in problem.workers])
        return any(works for _, works in every_schedule(larger, zone))

    (found,) = schedule(problem, [zone]).zones
    carts = [x.mend.capacities[0] for x in found.helps if not x.mend.bins and not x.further_workers]
    assert found.starts or (found.helps and bool(carts) == works(10**6))
    assert all(works(x) and not works(x - 1) for x in carts)


def test_a_zone_that_crosses_a_section_has_no_schedule():
    problem = replace(line([1]), stations=[Station("A", 4, 0), Station("B", 4, 5, True)], days=[Day("D", [[1], [1]])])
    assert schedule(problem, [Zone(0, 1, 0, 1, 1)]).zones[0].obstacle.rule is Rule.SECTION


@pytest.mark.parametrize("seed", range(80))
def test_scheduling_again_keeps_the_trips_made_and_starts_none_in_the_past(seed):
    (before, zone), dice = one_zone(random_line, seed), Random(seed)
    if (first := schedule(before, [zone]).zones[0].starts) is None:
        return
    demand, now = before.days[0].demand.copy(), dice.randrange(before.days[0].cycles)
    demand[:, now:] = demand[:, now:][:, ::-1]
    after, kept = replace(before, days=[Day("D", demand)]), made_trips(before, zone, 0, first, now)
    assert schedule(before, [zone], kept=[kept], from_cycle=now).zones[0].changes == changes(
        first, zone, demand.shape[1]
    )
    (again,) = schedule(after, [zone], kept=[kept], from_cycle=now).zones
    if again.starts:
        assert (*again.starts, demand.shape[1])[: len(kept)] == kept
        trips = timetable(after, zone, 0, again.starts)
        assert (trips.start_s[trips.cycle >= kept[-1]] >= now * after.takt_s).all()
