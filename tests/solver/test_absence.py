"""Cover for absent workers, against every cut of the line, every crew and every schedule."""

from dataclasses import replace
from functools import cache
from itertools import combinations
from math import inf
from random import Random

import pytest

from solver import Day, InputError, Problem, Station, WorkerType, Zone, cover_absence, schedule, solve
from solver.model.monitor import Monitor
from solver.model.wording import worker_label
from tests import oracle
from tests.lines import on_a_random_floor, random_line, random_real_line


def has_a_schedule(problem, zone):
    """Tries every choice of starts, by the oracle's rules."""
    day, takt, team = problem.days[0], oracle.exactly(problem.takt_s), zone.team
    names, worker = {problem.stations[x].name for x in zone.stations}, problem.workers[zone.worker].name
    if any(problem.stations[x].new_section for x in zone.stations[1:]) or oracle.timing(problem, zone) is None:
        return False
    if any(x.station in names and not x.left_out and x.workers and worker not in x.workers for x in problem.parts):
        return False
    trip = cache(lambda start, end: oracle.trip(problem, zone, day, start, end))

    @cache
    def goes_on(last_starts):
        start, turn_before = last_starts[-1], last_starts[0]
        return start == day.cycles or any(
            (made := trip(start, end))
            and (len(last_starts) <= team or made[1] <= (start - turn_before) * takt)
            and oracle.cards_last(problem, zone, day, turn_before, end)
            and goes_on((*last_starts[-team:], end))
            for end in range(start + 1, day.cycles + 1)
        )

    return goes_on((0,))


def homes_of(zones):
    return {worker_label(index, zone, x): zone for index, zone in enumerate(zones) for x in range(zone.team)}


def burden(homes, absent, stations, crew):
    """Stand-ins, their stations, and the stations that are new to the others."""
    stand_ins = sum(name in absent for name in crew)
    new = sum(len(set(stations) - set(homes[name].stations)) for name in crew if name not in absent)
    return stand_ins, stand_ins * len(stations), new


def total(*burdens):
    return tuple(map(sum, zip(*burdens, strict=True)))


def least_burden(problem, homes, absent):
    works = cache(lambda *zone: has_a_schedule(problem, Zone(*zone, 1)))

    @cache
    def from_station(first, free):
        best = (0, 0, 0) if first == len(problem.stations) else (inf, inf, inf)
        for last in range(first, len(problem.stations)):
            for crew in (crew for team in range(1, problem.max_team + 1) for crew in combinations(free, team)):
                types = {homes[name].worker for name in crew}
                if len(types) == 1 and works(first, last, types.pop(), len(crew)):
                    rest = from_station(last + 1, tuple(name for name in free if name not in crew))
                    best = min(best, total(burden(homes, absent, range(first, last + 1), crew), rest))
        return best

    return from_station(0, tuple(homes))


def staffed_line(seed):
    """A plan with some slack, on a day that it may not have seen."""
    for attempt in range(100):
        number, dice = 100 * seed + attempt, Random(f"{seed} {attempt}")
        line = random_real_line(number, 5, 6) if seed % 2 else random_line(number, 6, 8)
        line = on_a_random_floor(line, number) if seed % 7 == 0 else line
        line = replace(line, any_sequence=None, any_start=False, max_team=min(line.max_team, 2))
        plan = solve(replace(line, days=line.days[:1], max_utilisation=dice.choice([0.4, 0.7, 1]))).plan
        if plan and 2 <= plan.workers <= 6:
            return replace(line, days=line.days[-1:]), plan.zones
    raise AssertionError("no line with a plan")


@pytest.mark.parametrize("seed", range(70))
def test_cover_and_least_help_equal_exhaustive_search(seed):
    problem, zones = staffed_line(seed)
    homes = homes_of(zones)
    absent = Random(seed).sample(sorted(homes), 1 + (seed % 5 == 0))
    cover, least = cover_absence(problem, zones, absent), least_burden(problem, homes, absent)
    if least[0] == inf:
        assert (cover.zones, set(cover.stand_ins)) == (zones, set(absent))
        return
    staffed = list(zip(cover.zones, cover.crews, strict=True))
    assert total(*(burden(homes, absent, zone.stations, crew) for zone, crew in staffed)) == least
    names = [name for crew in cover.crews for name in crew]
    assert len(names) == len(set(names)) and set(cover.stand_ins) == set(names) & set(absent)
    assert all([homes[name].worker for name in crew] == [zone.worker] * zone.team for zone, crew in staffed)
    assert all(has_a_schedule(problem, zone) for zone in cover.zones)
    assert schedule(problem, cover.zones).status != "impossible"


def line_of(demands):
    stations = [Station(f"S{n}", 9, 0) for n in range(len(demands))]
    return Problem(60, 5, 1, stations, [WorkerType("w", 4, 100, 40)], [Day("D", [[x] * 6 for x in demands])])


def test_a_worker_from_far_away_is_sent_rather_than_every_boundary_moved():
    ends = [(0, 0), (1, 4), (5, 8), (9, 12), (13, 13), (14, 14)]
    zones = [Zone(first, last, 0, 1, 1) for first, last in ends]
    cover = cover_absence(line_of([4, *[1] * 14]), zones, ["1"])
    assert len(cover.moved) == 2 and cover.crews[0] in [("5",), ("6",)]
    assert cover.zones[1:4] == tuple(zones[1:4])


def test_an_unknown_worker_is_refused_and_the_search_can_be_stopped():
    problem, zones = line_of([1, 1]), [Zone(0, 0, 0, 1, 1), Zone(1, 1, 0, 1, 1)]
    with pytest.raises(InputError, match=r"there is no worker .9.; the cards have 1, 2"):
        cover_absence(problem, zones, ["9"])
    assert cover_absence(problem, zones, ["1"], monitor=Monitor(lambda: True)) is None
    assert cover_absence(problem, zones, ["1", "2"]).stand_ins == ("1",)
