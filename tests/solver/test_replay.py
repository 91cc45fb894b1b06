from dataclasses import replace

import numpy as np
import pytest

from solver import InputError, Rule, Zone, bin_stock, replay, solve, timetable
from solver.model.wording import describe
from tests import oracle
from tests.lines import case, random_line, with_station, with_worker

BEST = [Zone(0, 1, 0, 1, 3), Zone(2, 2, 0, 1, 2)]


def test_timetable_of_the_worked_example():
    trips = timetable(case("worked-trip-time"), BEST[0])
    assert trips.load.tolist() == [7, 7]
    assert trips.drops.tolist() == [[3, 4], [4, 3]]
    assert trips.drop_s.tolist() == [[-10, 290], [0, 300]]
    assert (trips.start_s.tolist(), trips.depart_s.tolist(), trips.end_s.tolist()) == (
        [-60, 240],
        [-30, 270],
        [30, 330],
    )


def test_a_drop_comes_before_a_withdrawal_at_the_same_instant():
    times, stock = bin_stock(case("worked-trip-time"), BEST[1], 2)
    assert times.tolist() == [0, 0, 100, 200, 200, 300, 400, 400, 500]
    assert stock.tolist() == [6, 3, 0, 5, 3, 0, 4, 3, 0]


@pytest.mark.parametrize("seed", range(500, 560))
def test_events_agree_with_the_figures_and_the_rules(seed):
    problem = random_line(seed)
    plan = solve(problem).plan or solve(problem := solve(problem).mend.applied_to(problem)).plan
    for figures in plan.figures:
        zone, days = figures.zone, range(len(problem.days))
        assert figures.cost == pytest.approx(oracle.zone_cost(problem, zone))
        for station, peak in zip(zone.stations, figures.bin_peaks, strict=True):
            stocks = [np.append(0, bin_stock(problem, zone, station, day)[1]) for day in days]
            assert all(stock.min() >= 0 and stock[-1] == 0 for stock in stocks)
            assert max(stock.max() for stock in stocks) == peak <= problem.stations[station].bin
        for trips in (timetable(problem, zone, day) for day in days):
            for member in range(zone.team):
                own = trips.member == member
                assert (trips.start_s[own][1:] >= trips.end_s[own][:-1]).all()


@pytest.mark.parametrize(
    ("change", "rule", "words"),
    [
        (lambda p: with_worker(p, capacity=6), Rule.LOAD, "cycles 1 to 3 would carry 7 parts, but walker carries 6"),
        (lambda p: with_station(p, 0, bin=3), Rule.BIN, "S1 would hold 4 parts after the trip for cycles 4 to 6"),
        (lambda p: replace(p, max_utilisation=0.34), Rule.TIME, "would take 70 s, but has 68 s"),
        (lambda p: with_station(p, 1, new_section=True), Rule.SECTION, "S2 starts a new section"),
        (lambda p: replace(p, allowed_intervals=[2]), Rule.INTERVAL, "3 cycles is not allowed"),
        (lambda p: with_worker(p, available=1), Rule.AVAILABLE, "needs 2 of type walker, with 1 available"),
    ],
)
def test_names_the_broken_rule_and_its_place(change, rule, words):
    problem = change(case("worked-trip-time"))
    (violation,) = replay(problem, BEST).violations
    assert violation.rule is rule
    assert words in describe(problem, violation)


@pytest.mark.parametrize("zones", [BEST[:1], BEST[::-1], [Zone(0, 2, 1, 1, 1)], [Zone(0, 2, 0, 1, 0)]])
def test_refuses_zones_that_are_not_a_plan(zones):
    with pytest.raises(InputError):
        replay(case("worked-trip-time"), zones)
