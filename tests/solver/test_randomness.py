"""When a risk applies: on days that could be random, and not on days built in batches."""

import json
from dataclasses import replace

import numpy as np
import pytest

from app.cli import main
from app.project import Project, load_project, save_project
from solver import BuildSequence, Day, Part, Problem, Station, WorkerType, risk_applies, solve
from tests.lines import outside


def line_of(*days):
    """Each day lists its vehicles' one option code. A is bulky, and B and C are variants that are alike."""
    parts = [Part("S", "a", 99, "roof", "A", size=5), *(Part("S", x, 99, "seat", x) for x in "BC")]
    parts.append(Part("S", "plain", 99, "seat", "A"))
    built = [
        Day(f"D{n}", sequence=BuildSequence([f"V{x}" for x in range(len(day))], (), [[x] for x in day]))
        for n, day in enumerate(days)
    ]
    return Problem(60, 5, 1, [Station("S", 1, 0)], [WorkerType("cart", 999, 1, 1)], built, parts=parts)


def drawn(share_of_a, seed, count=300):
    return np.random.default_rng(seed).choice(["A", "B"], count, p=[share_of_a, 1 - share_of_a]).tolist()


@pytest.mark.parametrize(
    ("days", "applies"),
    [
        ([drawn(0.3, 1), drawn(0.3, 2)], True),
        ([drawn(0.3, 1), drawn(0.6, 2)], False),  # Each is in random order, but the mix changes overnight.
        (["A" * 20 + "B" * 20] * 3, False),
        (["ABB" * 100], True),  # Levelled, and so kinder than chance.
        (["B" * 50 + "C" * 50], True),  # Batches that no bin or cart feels.
        (["A"], True),
    ],
)
def test_only_days_that_are_harsher_than_chance_are_disowned(days, applies):
    assert risk_applies(line_of(*days)) is applies


def test_about_one_random_day_in_a_hundred_is_disowned():
    dice = np.random.default_rng(0)
    stations, workers = [Station(f"S{n}", 9, 1) for n in range(4)], [WorkerType("w", 9, 1, 1)]
    tables = (dice.poisson([[0.05], [0.3], [1], [3]], (4, 120)) for _ in range(1000))
    assert 3 <= sum(not risk_applies(Problem(60, 5, 1, stations, workers, [Day("D", x)])) for x in tables) <= 20


def test_a_solve_with_a_risk_says_whether_it_applies(tmp_path, capsys):
    batched = line_of("A" * 30 + "B" * 30)
    assert solve(batched).risk_applies is None
    assert solve(replace(line_of(drawn(0.3, 1, 60)), risk=0.05)).risk_applies is True
    save_project(Project(batched), tmp_path / "line.linefeed")
    assert main(["solve", str(tmp_path / "line.linefeed"), "--risk", "0.05", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["risk_applies"] is False


def test_a_real_plants_batches_are_disowned_and_the_same_days_shuffled_are_not(tmp_path):
    folder, path = outside("batches"), tmp_path / "plant.linefeed"
    sequences = [f"--sequence={day}" for day in sorted(folder.glob("2022-*.csv"))]
    others = [f"--parts={folder / 'parts.csv'}", f"--base={folder / 'base.linefeed'}", "-o", str(path)]
    assert main(["import", *sequences, *others]) == 0
    plant, dice = load_project(path).problem, np.random.default_rng(0)
    shuffled = [
        Day(day.name, sequence=day.sequence.in_order(dice.permutation(len(day.sequence)).tolist()))
        for day in plant.days
    ]
    assert len(plant.days) == 20 and not risk_applies(plant)
    assert not any(risk_applies(replace(plant, days=[day])) for day in plant.days)
    assert sum(not risk_applies(replace(plant, days=[day])) for day in shuffled) <= 1
