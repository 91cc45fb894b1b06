"""The risk bound with boxes: never under the exact chance, and close to a simulation."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from app.cli import main
from app.project import load_project
from solver import plan_risk, simulated_risk, solve
from solver.reserve import box_tails
from solver.reserve.box_tails import Trip
from tests.lines import outside


def random_trip(seed):
    dice = np.random.default_rng(seed)
    parts, kinds = dice.integers(1, 6), dice.integers(1, 4)
    pieces = dice.integers(0, 3, (parts, kinds)) * dice.integers(1, 3, (parts, 1))
    pieces[~pieces.any(axis=1)] = 1
    firsts = dice.integers(0, 3, parts)
    values = dice.choice([[1, 1, 1], [1, 2, 3], [7, 67, 1170], [8820, 17640, 1170000]][seed % 4], parts)
    packs = dice.choice([1, 2, 3, 5, 7], parts)
    return Trip(pieces, dice.dirichlet(np.ones(kinds)), packs, values, firsts, firsts + dice.integers(1, 4, parts))


def exact_loads(trip):
    """Every order of vehicles with every filling of the boxes in use: their loads, and the chance of each."""
    fillings = np.array(list(product(*(range(1, pack + 1) for pack in trip.packs))))
    loads, chances = [], []
    for vehicles in product(range(len(trip.shares)), repeat=trip.ends.max()):
        used = [row[list(vehicles[a:b])].sum() for row, a, b in zip(trip.pieces, trip.firsts, trip.ends, strict=True)]
        # A box counts once the one before it is used up.
        loads.append(((used - fillings) // trip.packs + 1) @ trip.values)
        chances.append(np.full(len(fillings), trip.shares[list(vehicles)].prod() / len(fillings)))
    return np.concatenate(loads), np.concatenate(chances)


# With fewer cells, these small trips need two groups, or get none, as large trips do.
@pytest.mark.parametrize(("most_cells", "usual_ratio"), [(2**15, 1.1), (20, 3), (1, 10)])
def test_the_bound_is_never_under_the_exact_chance(monkeypatch, most_cells, usual_ratio):
    monkeypatch.setattr(box_tails, "_MOST_CELLS", most_cells)
    ratios = []
    for seed in range(100):
        trip = random_trip(seed)
        loads, chances = exact_loads(trip)
        levels = np.unique(loads)
        for level in levels[np.unique(np.linspace(len(levels) // 2, len(levels) - 1, 4).astype(int))].tolist():
            for most in (level - 1, level):
                exact, bound = chances[loads > most].sum(), trip.chance_over(most)
                assert bound >= exact * (1 - 1e-9), (seed, most)
                if 0 < exact < 0.1:
                    ratios.append(bound / exact)
    assert len(ratios) > 150
    assert np.median(ratios) < usual_ratio


def test_a_plant_with_pallets_needs_five_workers_for_a_risk_of_five_percent(tmp_path):
    workbook, path = str(outside("plant/monday.xlsx")), tmp_path / "monday.linefeed"
    assert main(["import", "--sequence", workbook, "--parts", workbook, "-o", str(path)]) == 0
    problem = replace(load_project(path).problem, any_start=True)
    safe = solve(replace(problem, risk=0.05)).plan
    assert safe.workers == 5
    for plan, days in ((safe, 1500), (solve(problem).plan, 200)):
        share = simulated_risk(problem, plan.zones, days=days)
        assert 0.002 < share <= plan_risk(problem, plan.zones).bound <= 5 * share
