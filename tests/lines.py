"""Lines to test on: stored cases, and random small ones that use every rule."""

import json
import random
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest

from app.project import load_project
from app.tables.basics.source import Source, TableKind
from app.tables.importing import Request, import_tables
from solver import Aisle, BuildSequence, Day, Floor, Part, Problem, Station, Supermarket, WorkerType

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


def random_sequence(dice, vehicles):
    options = [[code for code in "ABC" if dice.random() < 0.5] for _ in range(vehicles)]
    return BuildSequence([f"V{n}" for n in range(vehicles)], (), options)


def random_part_line(seed, most_stations=5, most_vehicles=9):
    """Test rules are one code, or NOT and one code."""
    dice, line = random.Random(f"parts {seed}"), random_line(seed, most_stations)
    workers = [
        replace(
            worker,
            capacity=worker.capacity + 6,
            max_kg=dice.choice([None, None, 25.5, 90]),
            pace=dice.choice([1, 0.6, 1.333]),
            stop_s=dice.choice([0, 0, 4, 12.5]),
            available=dice.choice([None, None, None, 2]),
        )
        for worker in line.workers
    ]
    sized, heavy, slow = (dice.random() < 0.7 for _ in range(3))
    parts = []
    for station, family in product(line.stations, "FGH"):
        pack, size = dice.choice([1, 1, 2, 5]), dice.randint(3, 22)
        parts += [
            Part(
                station.name,
                f"{family}-{variant}",
                size,
                family,
                dice.choice(["", "A", "B", "C", "NOT A", "NOT B", "Z"]),
                dice.choice([1, 1, 2]),
                pack,
                dice.choice([1, 0.25, 1.5, 0]) if sized else 1,
                dice.choice([0, 0.35, 2]) * heavy,
                dice.choice([0, 1.5, 4]) * slow,
                [dice.choice(workers).name] * (dice.random() < 0.06),
                left_out=dice.random() < 0.05,
            )
            for variant in range(dice.choice([0, 0, 1, 2]))
        ]
    dice.shuffle(parts)
    own_shifts = dice.random() < 0.3
    return replace(
        line,
        takt_s=dice.choice([30.5, 61, 100]),
        stations=[replace(x, shift=dice.randint(0, 3) if own_shifts else None) for x in line.stations],
        workers=workers,
        parts=parts,
        days=[Day(day.name, sequence=random_sequence(dice, dice.randint(1, most_vehicles))) for day in line.days],
    )


def random_real_line(seed, most_stations=4, most_vehicles=9):
    """With kanban, a level of any sequence, or both. Boxed parts have few cards, so that those often decide."""
    dice = random.Random(f"real days {seed}")
    supply, level = dice.choice(
        [("kanban", None)] * 3 + list(product(["kanban", "kanban", "forecast"], ["staff", "rhythm"]))
    )
    if supply == "forecast" and dice.random() < 0.4:
        return replace(random_line(seed, most_stations), any_sequence=level)
    line = random_part_line(seed, most_stations, most_vehicles)
    parts = line.parts
    if supply == "kanban":
        parts = [replace(x, bin=dice.choice([1, 2, 3, 4, 6, 9])) if x.pack > 1 else x for x in parts]
    workers = [replace(worker, capacity=worker.capacity * dice.choice([1, 2, 4])) for worker in line.workers]
    settings = {"box_supply": supply, "any_sequence": level, "any_start": dice.random() < 0.3}
    return replace(line, parts=parts, workers=workers, max_team=dice.choice([1, 2, 3]), **settings)


def on_a_random_floor(problem, seed):
    """Mostly a ring with short cuts. Now and then a gap or a one-way aisle cuts something off."""
    dice = random.Random(f"floor {seed}")
    points = [(dice.randint(0, 40) / 2, dice.randint(0, 12)) for _ in range(dice.randint(2, 7))]
    ends = [(n, (n + 1) % len(points)) for n in range(len(points)) if dice.random() < 0.85]
    ends += [dice.sample(range(len(points)), 2) for _ in range(dice.randint(0, 3))]
    floor = Floor(
        points,
        [Aisle(*pair, one_way=dice.random() < 0.4) for pair in ends],
        [Supermarket(name, dice.randrange(len(points))) for name in ["North", "South", "East"][: dice.randint(1, 3)]],
        {station.name: dice.randrange(len(points)) for station in problem.stations if dice.random() < 0.99},
        dice.choice([1.2, 0.7]),
    )
    return replace(problem, floor=floor)


def real_batches(folder):
    """The 20 days of a plant that builds in batches, with kanban, room for peaks and intervals up to 40."""
    sources = [Source(path, TableKind.SEQUENCE) for path in sorted(folder.glob("2022-*.csv"))]
    sources.append(Source(folder / "parts.csv", TableKind.PARTS))
    request = Request(sources, load_project(folder / "base.linefeed"), box_supply="kanban")
    return replace(import_tables(request).project.problem, any_start=True, allowed_intervals=range(1, 41))
