"""Each step of the search methods by itself."""

from collections import Counter
from itertools import pairwise
from math import exp
from random import Random

import numpy as np
import pytest

from solver import Settings, generate, solve
from solver.model.monitor import Monitor
from solver.prices import price_zones
from solver.search import aco, ihs, mhsa, nghs, sa
from solver.search.pitches import PitchMemory
from solver.search.run import Harmony, Run
from solver.search.space import Space


@pytest.fixture
def run():
    problem = generate(30, 20, seed=2)
    return Run(Space(problem, price_zones(problem).options(problem)), 0, 10**6, Monitor())


def test_sub_memories_hold_one_length_each():
    memory = [Harmony(1, (0, 5)), Harmony(2, (0, 2, 5)), Harmony(3, (0, 3, 5))]
    assert mhsa.split_by_length(memory[::-1]) == [memory[:1], memory[:0:-1]]


def test_only_a_better_harmony_replaces_the_worst():
    memory = [Harmony(9, ()), Harmony(1, ())]
    mhsa.replace_worst(memory, Harmony(10, ()))
    assert [each.cost for each in memory] == [9, 1]
    mhsa.replace_worst(memory, Harmony(5, ()))
    assert [each.cost for each in memory] == [5, 1]


def test_recall_takes_each_cut_from_the_memory():
    memory, dice = [Harmony(0, (0, 1, 5, 9)), Harmony(0, (0, 2, 6, 9))], Random(0)
    assert {tuple(mhsa.recall(memory, dice))[1:3] for _ in range(50)} == {(1, 5), (1, 6), (2, 5), (2, 6)}


def test_roulette_favours_the_cheaper():
    dice = Random(0)
    drawn = Counter(mhsa.roulette([Harmony(1, ()), Harmony(3, ())], dice).cost for _ in range(2000))
    assert drawn[1] / 2000 == pytest.approx(0.75, abs=0.03)


@pytest.mark.parametrize(("alpha", "cuts"), [(1, [0, 2, 4, 12]), (0, [0, 6, 8, 12]), (0.25, [0, 5, 7, 12])])
def test_blend(alpha, cuts):
    assert mhsa.blend((0, 2, 4, 12), (0, 6, 8, 12), alpha) == cuts


def test_a_move_changes_one_cut_and_is_always_feasible(run):
    cuts = run.space.repaired(range(0, 30, 2), run.dice)
    for _ in range(100):
        after = mhsa.moved(run.space, cuts, run.dice)
        assert sum(a != b for a, b in zip(cuts, after, strict=True)) == 1
        assert run.space.repaired(after, run.dice) == after
    assert mhsa.moved(run.space, tuple(range(31)), run.dice) is None


def test_neighbourhood_search_improves_and_mutation_ends_at_the_first_gain(run):
    start = run.repair_and_evaluate(range(0, 30, 2))
    searched = mhsa.neighbourhood_search(run, start, 200)
    assert (run.evaluations, len(searched.cuts)) == (201, len(start.cuts))
    mutated = mhsa.neighbourhood_search(run, start, 200, until_better=True)
    assert searched.cost < mutated.cost < start.cost
    assert len(set(mutated.cuts) - set(start.cuts)) == 1


def test_crossover_gives_the_papers_example_and_always_ascends():
    one, other, dice = (0, 3, 5), (0, 1, 2, 3, 4, 5), Random(0)
    children = {mhsa.crossover(one, other, dice) for _ in range(100)}
    # Figure 3 of the paper: lengths 3 and 6, cut at 2 and 4, give 4 and 5.
    assert ((0, 3, 4, 5), (0, 1, 2, 3, 5)) in children
    for pair in children:
        assert sum(map(len, pair)) == 9
        assert all(a < b for child in pair for a, b in pairwise(child))


@pytest.mark.parametrize(("pc", "pm", "changes"), [(0, 0, False), (1, 0, True), (0, 1, True)])
def test_only_the_two_worst_are_renewed_and_never_for_the_worse(run, pc, pm, changes):
    memory = sorted(run.repair_and_evaluate(run.dice.sample(range(30), 12)) for _ in range(5))
    changed = False
    for _ in range(20):
        renewed = list(memory)
        mhsa.renew_two_worst(run, renewed, {"pc": pc, "pm": pm, "tries": 5})
        assert renewed[:3] == memory[:3]
        assert all(new.cost <= old.cost for new, old in zip(renewed, memory, strict=True))
        changed |= renewed != memory
    assert changed == changes


def test_a_splice_is_no_dearer_than_either_parent(run):
    pairs = [(run.random_harmony(), run.random_harmony()) for _ in range(30)]
    gains = [min(a, b).cost - run.space.cost(mhsa.splice(run.space, a.cuts, b.cuts)) for a, b in pairs]
    assert min(gains) > -1e-6 and max(gains) > 100


@pytest.mark.parametrize(("restarts", "evaluations"), [(0, 24), (2, 24 + 23 + 23)])
def test_epsilon_stops_once_the_memory_agrees(restarts, evaluations):
    settings = Settings("mhsa", parameters={"mhsa": {"epsilon": 1e9, "restarts": restarts}})
    assert solve(generate(12, 10), settings).history[-1].evaluations == evaluations


def test_ihs_schedules():
    values = {"par_min": 0.1, "par_max": 0.9, "bandwidth_max": 1, "bandwidth_min": 0.01}
    assert [ihs.adjusting_rate(values, x) for x in (0, 0.5, 1)] == pytest.approx([0.1, 0.5, 0.9])
    assert [ihs.bandwidth(values, x) for x in (0, 0.5, 1)] == pytest.approx([1, 0.1, 0.01])


def test_nghs_moves_towards_the_reflection():
    moved = nghs.towards_reflection(np.array([0.2, 0.2, 0.2]), np.array([0.4, 0.4, 0.9]), np.array([1, 0.5, 1]))
    assert moved == pytest.approx([0.6, 0.4, 1])


def test_pitches_spell_their_plan_and_only_nghs_takes_a_worse_one(run):
    memory = PitchMemory(run, 4)
    for _ in range(200):
        memory.offer(memory.randomised(memory.recalled(), 0.1))
    costs = memory.costs.copy()
    memory.offer(np.ones(29))
    assert memory.costs.tolist() == costs.tolist()
    memory.offer(np.ones(29), always=True)
    assert memory.costs.max() == run.space.cost(tuple(range(31))) > costs.max()
    memory.offer(memory.best.copy())
    assert memory.costs[costs.argmax()] == memory.costs.min()


def test_annealing_shifts_splits_and_merges_and_accepts_by_metropolis():
    dice = Random(0)
    assert {len(sa.neighbour((0, 4, 8, 12), dice)) for _ in range(50)} == {3, 4, 5}
    assert sum(sa.accepts(2, 1, dice) for _ in range(4000)) / 4000 == pytest.approx(exp(-2), abs=0.02)
    assert sa.accepts(0, 0, dice)


def test_ants_follow_the_weights_and_trails_stay_in_bounds():
    weights = np.array([[1.0, 3, 0], [0, 1, 0], [1, 0, 0]])
    walked = Counter(aco.walks(weights, 2000, np.random.default_rng(0)))
    assert set(walked) == {(0, 1, 3), (0, 2, 3)}
    assert walked[0, 2, 3] / 2000 == pytest.approx(0.75, abs=0.03)
    pheromone = np.ones((3, 2))
    aco.reinforce(pheromone, (0, 2, 3), evaporation=0.9, floor=0.25)
    assert pheromone.tolist() == [[0.25, 1], [0.25, 0.25], [1, 0.25]]
