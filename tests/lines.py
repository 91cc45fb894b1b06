"""Lines to test on: stored cases, and random small ones that use every rule."""

import json
import random
from dataclasses import replace
from pathlib import Path

import pytest

from app.project import load_project
from solver import Day, Problem, Station, WorkerType

ROOT = Path(__file__).parents[1]
CASES = ROOT / "tests/cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())
# Third-party and very large files are kept beside the checkout.
OUTSIDE = ROOT.parent / "shared"


def outside(name):
    if not (OUTSIDE / name).exists():
        pytest.skip(f"{name} is third-party or very large data, and no copy lies beside the checkout")
    return OUTSIDE / name


def case_path(name):
    return CASES / f"{name}.linefeed" if name in EXPECTED else outside(f"cases/{name}.linefeed")


def case(name):
    return load_project(case_path(name)).problem


def with_worker(problem, index=0, **changes):
    workers = list(problem.workers)
    workers[index] = replace(workers[index], **changes)
    return replace(problem, workers=workers)


def with_station(problem, index, **changes):
    stations = list(problem.stations)
    stations[index] = replace(stations[index], **changes)
    return replace(problem, stations=stations)


def random_line(seed, most_stations=6, most_cycles=12):
    dice = random.Random(seed)
    count = dice.randint(1, most_stations)
    roomy = dice.choice([1, 1, 2, most_cycles])

    def demand(cycles):
        rates = [dice.choice([0, 0.15, 0.6, 1]) for _ in range(count)]
        return [[dice.randint(1, 3) * (dice.random() < rate) for _ in range(cycles)] for rate in rates]

    return Problem(
        takt_s=dice.choice([12.2, 30.5, 61, 100]),
        approach_s=dice.choice([0, 6.1, 20]),
        cost_per_s=dice.choice([0, 0.01, 1, 1]),
        objective=dice.choice(["trip_time", "worst_unit_time"]),
        margin_s=dice.choice([0, 0, 6.1, 30.5, 100]),
        max_utilisation=dice.choice([1, 1, 0.85, 0.5]),
        max_team=dice.choice([1, 1, 2, 4]),
        allowed_intervals=dice.choice([None, None, None, [1, 2, 5], [3, 4, most_cycles + 3]]),
        stations=[
            Station(f"S{n}", dice.randint(3, 14) * roomy, dice.choice([0, 6.1, 12.2, 30.5, 61]), dice.random() < 0.1)
            for n in range(1, count + 1)
        ],
        workers=[
            WorkerType(
                name,
                capacity=dice.randint(3, 25) * roomy,
                fixed_cost=dice.choice([0, 20, 100, 500]),
                handling_s=dice.choice([0, 6.1, 30.5]),
                pick_s=dice.choice([0, 0.1, 3]),
                available=dice.choice([None, None, 0, 1, 2, 3]),
            )
            for name in ["walker", "cart", "tugger"][: dice.randint(1, 3)]
        ],
        days=[Day(f"Day {n + 1}", demand(dice.randint(1, most_cycles))) for n in range(dice.choice([1, 1, 2, 3]))],
    )
