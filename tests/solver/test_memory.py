"""A solve that reuses earlier work equals a fresh one."""

from dataclasses import replace
from random import Random

import pytest

from solver import Day, Memory, generate, solve
from solver.methods import reuse
from tests.lines import random_line, with_station, with_worker
from tests.oracle import least_cost


def edited(problem, dice):
    station, day = dice.randrange(len(problem.stations)), dice.randrange(len(problem.days))
    demand = problem.days[day].demand.copy()
    demand[station, dice.randrange(demand.shape[1])] = dice.choice([0, 0, 1, 3, 9])
    days = [Day(each.name, demand) if index == day else each for index, each in enumerate(problem.days)]
    return dice.choice(
        [
            *[replace(problem, days=days)] * 3,
            *[with_station(problem, station, bin=dice.choice([2, 6, 12, 200]))] * 3,
            with_station(problem, station, walk_s=dice.choice([0, 6.1, 90])),
            with_station(problem, station, new_section=not problem.stations[station].new_section),
            with_worker(problem, fixed_cost=dice.choice([0, 50, 900]), available=dice.choice([None, 2])),
            with_worker(problem, capacity=dice.choice([9, 90])),
            replace(problem, cost_per_s=dice.choice([0, 0.1, 3])),
            replace(problem, margin_s=dice.choice([0, 40])),
        ]
    )


@pytest.mark.parametrize("seed", range(60))
def test_after_any_edits_it_equals_a_fresh_solve(seed):
    problem, dice, kept = random_line(seed, most_stations=5 if seed < 20 else 25), Random(seed), Memory()
    for _ in range(12):
        if dice.random() < 0.2:
            solve(problem := edited(problem, dice), memory=kept, stop=lambda: True)
        reused, fresh = solve(problem := edited(problem, dice), memory=kept), solve(problem)
        assert replace(reused, solve_s=0) == replace(fresh, solve_s=0)
    if seed < 20:
        assert reused.cost == pytest.approx(least_cost(problem))


def test_only_the_stretch_around_an_edit_is_priced_again(monkeypatch):
    problem, kept, sizes, price = generate(200, 30), Memory(), [], reuse.price_zones
    monkeypatch.setattr(
        reuse, "price_zones", lambda line, *x, **y: sizes.append(len(line.stations)) or price(line, *x, **y)
    )
    for each in (problem, replace(problem, cost_per_s=2), with_station(problem, 100, bin=50)):
        solve(each, memory=kept)
    assert len(sizes) == 2 and sizes[1] < 12
