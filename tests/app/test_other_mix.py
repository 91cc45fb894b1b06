import json
import random
from collections import Counter
from dataclasses import replace
from itertools import groupby

import numpy as np
import pytest

from app.cli import main
from app.project import Project, load_project, save_project
from app.project.daily.other_mix import mixed_day, parse_shares, try_mix, with_day_kept
from app.project.daily.routine import with_new_standing_plan
from app.project.file.examples import load_example
from solver import BuildSequence, Day, InputError, Part, Problem, Station, WorkerType, replay, solve
from solver.model.monitor import Monitor
from solver.what_if.mix import BuildOrder, Mix, mixed_sequence
from tests import oracle


def line(vehicles=200):
    dice = random.Random(1)
    models = dice.choices(["Base", "SUV", "GT"], [6, 2, 2], k=vehicles)
    options = [[code for code in ("Roof", "Tow") if dice.random() < 0.3] for _ in models]
    return Problem(
        60,
        10,
        0.01,
        [Station("S1", 1, 0), Station("S2", 1, 5)],
        [WorkerType("Cart", 30, 100, 20)],
        [Day("Monday", sequence=BuildSequence([f"V{n}" for n in range(vehicles)], models, options))],
        parts=[Part("S1", "Rail", 8, rule="SUV"), Part("S2", "Roof", 8, rule="Roof"), Part("S2", "Seat", 20)],
    )


@pytest.mark.parametrize("order", BuildOrder)
@pytest.mark.parametrize("seed", range(8))
def test_the_day_has_the_shares_and_only_known_builds(order, seed):
    dice, problem = random.Random(seed), line()
    shares = {"SUV": dice.random() * 0.6, "GT": dice.random() * 0.4, "Roof": dice.random()}
    vehicles = dice.choice([1, 7, 130, 460])
    made, known = mixed_sequence(problem, Mix(vehicles, shares, order, seed=seed)), problem.days[0].sequence
    assert len(made) == vehicles
    assert set(zip(made.models, made.options, strict=True)) <= set(zip(known.models, known.options, strict=True))
    counts = Counter([*made.models, *(code for codes in made.options for code in codes)])
    assert all(abs(counts[name] - share * vehicles) < 1 for name, share in shares.items())


def test_what_has_no_share_keeps_its_proportions():
    known, made = (
        Counter(line().days[0].sequence.models),
        Counter(mixed_sequence(line(), Mix(460, {"SUV": 0.4})).models),
    )
    assert made["SUV"] == 184
    assert made["GT"] == pytest.approx(276 * known["GT"] / (known["GT"] + known["Base"]), abs=1)


def test_the_orders_are_what_they_say():
    levelled, shuffled, batches = (mixed_sequence(line(), Mix(500, {"SUV": 0.4}, x)) for x in BuildOrder)

    def worst_stretch(sequence, rule):
        return np.convolve(sequence.matching(rule), np.ones(20), "valid").max()

    assert worst_stretch(levelled, "SUV") <= 9 < worst_stretch(shuffled, "SUV")
    assert worst_stretch(levelled, "Roof") < worst_stretch(shuffled, "Roof")
    assert [len(list(run)) for is_suv, run in groupby(batches.matching("SUV")) if is_suv] == [50] * 4


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("SUV", "must be shares such as"),
        ("40%", "must be shares such as"),
        ("140% SUV", "more than 100%"),
        ("10% SUV, 20% SUV", "two shares"),
        ("40% Van", "matches no vehicle"),
        ("40% ALL", "matches every vehicle"),
        ("60% SUV; 60% GT", "cannot give these shares together"),
        ("40% SUV AND", "SUV AND', character 8"),
    ],
)
def test_a_mix_that_cannot_be_made_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        mixed_sequence(line(), Mix(100, parse_shares(text)))


def test_shares_take_decimal_commas_and_rules_with_commas():
    assert parse_shares("12,5 % Colour IN (red, blue), 40%SUV") == {"Colour IN (red, blue)": 0.125, "SUV": 0.4}
    assert mixed_sequence(line(), Mix(10, parse_shares("40% SUV 60% GT"))).models.count("Base") == 0


def test_a_bare_table_gets_a_day_of_its_own_vehicles():
    project = load_example("three-stations")
    old = project.problem.days[0]
    trial = try_mix(project, Mix(2 * old.cycles), None, Monitor())
    day = with_day_kept(project, trial).problem.days[-1]
    assert day.made_up and day.demand.sum(axis=1).tolist() == (2 * old.demand.sum(axis=1)).tolist()
    assert trial.best.cost == pytest.approx(oracle.least_cost(trial.problem))


@pytest.fixture
def path(tmp_path):
    project = with_new_standing_plan(Project(line()), "Usual", solve(line()).plan.zones)
    save_project(project, tmp_path / "line.linefeed")
    return tmp_path / "line.linefeed"


def test_the_command_tries_the_standing_plan_and_changes_nothing(path, capsys):
    before, project = path.read_bytes(), load_project(path)
    assert main(["mix", str(path), "--vehicles", "460", "--share", "90% SUV", "--batches", "50", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    alone = replace(project.problem, days=[mixed_day(project, Mix(460, {"SUV": 0.9}, BuildOrder.BATCHES))])
    assert not replay(alone, project.standing_plan.zones).feasible
    assert answer["plan"]["status"] == "adjusted" and answer["plan"]["changes"] > 0
    assert answer["best"]["cost"] == solve(alone).cost
    assert path.read_bytes() == before


def test_the_same_hours_shorten_the_takt_until_the_plan_fails(path, capsys):
    assert main(["mix", str(path), "--vehicles", "8000", "--same-hours"]) == 3
    said = capsys.readouterr().out
    assert "takt 1.5 s" in said and "“Usual” does not cope" in said
    before = path.read_bytes()
    assert main(["mix", str(path), "--vehicles", "400", "--same-hours", "--keep", "More"]) == 2
    assert "takt of 30 s" in capsys.readouterr().err and path.read_bytes() == before


def test_a_kept_day_is_marked_and_later_plans_hold_on_it(path):
    assert main(["mix", str(path), "--share", "90% SUV", "--levelled", "--keep", "SUV peak"]) == 0
    problem = load_project(path).problem
    assert [(day.name, day.made_up) for day in problem.days] == [("Monday", ""), ("SUV peak", "mix")]
    assert json.loads(path.read_text())["version"] == 3
    assert replay(replace(problem, days=problem.days[1:]), solve(problem).plan.zones).feasible
    assert mixed_sequence(problem, Mix(200)).models.count("SUV") == problem.days[0].sequence.models.count("SUV")
