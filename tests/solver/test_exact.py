import json
import subprocess
import sys
from dataclasses import replace
from itertools import count
from random import Random

import numpy as np
import pytest

from solver import Day, Status, Zone, generate, solve
from solver.exact import labels, paths
from tests import oracle
from tests.lines import EXPECTED, ROOT, case, outside, random_line, with_worker

LARGE = [
    "plant-100x480",
    "plant-500x1500",
    "renault-024_38_3_EP_RAF_ENP",
    "renault-024_38_5_EP_RAF_ENP",
    "renault-029_EP_RAF_ENP_S49_J5",
    "renault-048_39_1_EP_RAF_ENP",
]


def assert_solves_to(problem, cost):
    result = solve(problem)
    if cost is None:
        assert (result.status, result.plan) == (Status.INFEASIBLE, None)
        assert result.reasons
    else:
        assert result.status is Status.OPTIMAL
        assert result.cost == pytest.approx(cost, rel=1e-9, abs=1e-6)
        assert result.bound == pytest.approx(cost, rel=1e-7, abs=1e-6)


@pytest.mark.parametrize("name", EXPECTED)
def test_stored_cases(name):
    assert_solves_to(case(name), EXPECTED[name])


@pytest.mark.parametrize("name", LARGE)
def test_plants_and_real_days(name):
    assert_solves_to(case(name), json.loads(outside("cases/expected.json").read_text())[name])


def test_worked_example_has_the_zones_in_the_docs():
    assert solve(case("worked-trip-time")).plan.zones == (Zone(0, 1, 0, 1, 3), Zone(2, 2, 0, 1, 2))


@pytest.mark.parametrize("seed", range(200))
def test_equals_exhaustive_search(seed):
    problem = random_line(seed)
    assert_solves_to(problem, oracle.least_cost(problem))


def test_highs_equals_exhaustive_search_where_limits_bind(monkeypatch):
    monkeypatch.setattr(paths, "_MOST_COUNTING_CELLS", 0)
    monkeypatch.setattr(labels, "_MOST_STEPS", 0)
    binding = 0
    for seed in range(1000, 1150):
        problem = random_line(seed)
        unlimited = replace(problem, workers=[replace(each, available=None) for each in problem.workers])
        if solve(unlimited).cost != solve(problem).cost:
            binding += 1
            assert_solves_to(problem, oracle.least_cost(problem))
    assert binding > 25


def scarce_plant():
    problem = case("paper-40x50")
    cart = replace(problem.workers[0], name="cart", capacity=30, available=3)
    return replace(problem, workers=[*problem.workers, cart, replace(cart, name="tugger", handling_s=5)])


def test_counting_and_highs_agree_on_a_longer_line(monkeypatch):
    counted = solve(scarce_plant())
    monkeypatch.setattr(paths, "_MOST_COUNTING_CELLS", 0)
    monkeypatch.setattr(labels, "_MOST_STEPS", 0)
    assert_solves_to(scarce_plant(), counted.cost)


@pytest.mark.parametrize("counting_cells", [0, 10**7])
def test_stopped_at_any_moment_it_never_claims_more_than_it_knows(counting_cells, monkeypatch):
    monkeypatch.setattr(paths, "_MOST_COUNTING_CELLS", counting_cells)
    problem = scarce_plant()
    best, seen = solve(problem).cost, set()
    for polls in [*range(30), 50, 10**6]:
        asked = count()
        result = solve(problem, stop=lambda: next(asked) >= polls)  # noqa: B023
        seen.add(result.status)
        assert result.bound <= best + 1e-6
        assert result.plan is None or result.cost >= best - 1e-6
        assert result.status is not Status.OPTIMAL or result.cost == pytest.approx(best)
    assert seen == {Status.NOT_FOUND, Status.FEASIBLE, Status.OPTIMAL}


def test_reports_progress():
    reports = []
    solve(case("paper-40x50"), observer=reports.append)
    assert reports
    assert all(0 <= each.fraction <= 1 for each in reports)


def test_sums_past_32_bits():
    problem = with_worker(case("worked-trip-time"), capacity=10**6)
    stations = [replace(each, bin=10**6) for each in problem.stations]
    problem = replace(problem, stations=stations, days=[Day("Big", np.full((3, 3000), 10**6))])
    assert solve(problem).cost == 3 * (500 + 3000 * 70)


def test_highs_is_not_loaded_unless_needed():
    script = "import sys, solver; solver.solve(solver.generate(9, 9)); sys.exit('highspy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 0


@pytest.mark.parametrize("seed", range(25))
def test_many_scarce_types_equal_exhaustive_search_and_the_gap_only_closes(seed):
    line, dice, heard = generate(7, 6, seed), Random(seed), []
    workers = [
        replace(
            line.workers[0], name=f"{n}", capacity=dice.randint(4, 14), fixed_cost=dice.randint(200, 600), available=1
        )
        for n in range(dice.randint(3, 6))
    ]
    problem = replace(line, workers=workers)
    result, least = solve(problem, observer=heard.append), oracle.least_cost(problem)
    assert result.cost == (least and pytest.approx(least))
    assert all(x.bound <= least + 1e-6 <= x.best_cost + 2e-6 for x in heard if x.bound is not None)
