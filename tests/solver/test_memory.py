"""A solve that reuses earlier work equals a fresh one."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from solver import Day, Memory, generate, replay, solve
from solver.methods import reuse
from solver.model.monitor import Monitor
from solver.prices import price_zones, pricing
from tests.lines import (
    on_a_random_floor,
    random_line,
    random_part_line,
    random_real_line,
    random_sequence,
    with_station,
    with_worker,
)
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


def listed(prices):
    """Each zone's seconds with each crew, and the intervals that give them."""
    seconds, intervals = {}, {}
    for crew, table in prices.crews.items():
        for place in zip(*table.interval.nonzero(), strict=True):
            seconds[crew, place], intervals[crew, place] = table.seconds[place], table.interval[place]
    return seconds, intervals


def on_many_days(seed):
    problem = [random_line, random_part_line, random_real_line][seed % 3](seed, 9)
    dice = Random(seed)
    if problem.has_part_list:
        days = [Day(f"Day {n}", sequence=random_sequence(dice, 9 - n % 3)) for n in range(5)]
    else:
        demand, arrays = problem.days[0].demand, np.random.default_rng(seed)
        days = [Day(f"Day {n}", arrays.permuted(demand, axis=1)) for n in range(5)]
    problem = replace(problem, days=days, any_start=dice.random() < 0.5)
    return on_a_random_floor(problem, seed) if seed % 7 == 0 else problem


@pytest.mark.parametrize("seed", range(30))
def test_adding_days_equals_a_fresh_solve(seed):
    whole, kept = on_many_days(seed), Memory()
    for count in (1, 2, 4, 5):
        problem = replace(whole, days=whole.days[:count])
        plan, prices = solve(problem, memory=kept).plan, kept.prices(problem, Monitor())
        (seconds, intervals), fresh = listed(prices), listed(price_zones(problem))
        assert seconds == pytest.approx(fresh[0])
        assert intervals == fresh[1] or problem.objective == "worst_unit_time"  # Its ties hang on the last bit.
        for reused, played in zip(plan.figures, replay(problem, plan.zones).figures, strict=True) if plan else ():
            for name, value in vars(played).items():
                assert getattr(reused, name) == (pytest.approx(value) if isinstance(value, float) else value)


@pytest.mark.parametrize("seed", range(15))
def test_pricing_in_stretches_changes_no_price(monkeypatch, seed):
    problem = on_many_days(seed)
    at_once = listed(price_zones(problem))
    monkeypatch.setattr(pricing, "_WORKING_BYTES", 1)
    monkeypatch.setattr(pricing, "_SHORTEST_STRETCH", 3)
    seconds, intervals = listed(price_zones(problem))
    assert seconds == pytest.approx(at_once[0])
    assert intervals == at_once[1] or problem.objective == "worst_unit_time"
