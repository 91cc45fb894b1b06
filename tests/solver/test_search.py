"""What holds for every method."""

from dataclasses import replace
from random import Random
from statistics import fmean

import pytest

from solver import METHODS, InputError, Settings, Status, Zone, generate, replay, solve
from solver.methods import dispatch
from solver.prices import price_zones
from solver.search import SEARCHES
from solver.search.space import Space
from tests.lines import case, random_line, with_worker
from tests.oracle import least_cost, zone_cost


def space_of(problem):
    return Space(problem, price_zones(problem).options(problem))


@pytest.mark.parametrize("seed", range(60))
def test_every_method_gives_a_true_plan_or_says_that_it_has_none(seed):
    problem = random_line(seed)
    best = least_cost(problem)
    for method in METHODS[1:]:
        rule = "paper" if seed % 3 == 0 else "cheapest"
        result = solve(problem, Settings(method, seed, 200, rule))
        if result.plan is None:
            assert result.status is (Status.INFEASIBLE if best is None else Status.NOT_FOUND)
            assert result.reasons
            assert best is None or rule == "paper" or method == "nested"
        else:
            assert result.status is Status.FEASIBLE
            assert result.cost == pytest.approx(float(sum(zone_cost(problem, zone) for zone in result.plan.zones)))
            assert result.cost >= best - 1e-6


@pytest.mark.parametrize("method", SEARCHES)
def test_the_same_seed_and_budget_give_the_same_run(method):
    def run(seed, **watching):
        result = solve(generate(60, 30), method, seed=seed, evaluations=400, **watching)
        return result.plan.zones, [(x.evaluations, x.best_cost, x.mean_cost) for x in result.history]

    assert run(1) == run(1, observer=lambda _: None) != run(2)


@pytest.mark.parametrize("method", SEARCHES)
def test_every_plan_looked_at_counts_and_exact_is_never_asked(method, monkeypatch):
    costs, cost = [], Space.cost
    monkeypatch.setattr(Space, "cost", lambda self, cuts: costs.append(cost(self, cuts)) or costs[-1])
    monkeypatch.delattr(dispatch, "exact")
    result = solve(generate(40, 20), method, evaluations=777)
    assert len(costs) == result.history[-1].evaluations == 777
    assert result.cost == pytest.approx(min(costs))


@pytest.mark.parametrize("method", SEARCHES)
def test_stop_keeps_the_best_so_far(method):
    asked = iter(range(10**9))
    result = solve(generate(40, 20), method, evaluations=10**8, stop=lambda: next(asked) > 300)
    assert result.stopped and result.status is Status.FEASIBLE
    assert result.cost == pytest.approx(result.history[-1].best_cost)
    assert result.history[-1].evaluations <= 302


@pytest.mark.parametrize("method", SEARCHES)
def test_each_method_beats_drawing_plans_at_random(method):
    problem, dice = generate(40, 30, seed=5), Random(0)
    space = space_of(problem)
    drawn = min(space.cost(space.random_cuts(dice)) for _ in range(3000))
    assert solve(problem, method, evaluations=3000).cost < drawn


@pytest.mark.parametrize("method", SEARCHES)
def test_finds_a_plan_with_no_worker_to_spare(method):
    problem = generate(30, 20, seed=3)
    fewest = space_of(problem).fewest_zones
    assert solve(with_worker(problem, available=fewest), method, evaluations=2000).plan.workers == fewest
    assert solve(with_worker(problem, available=fewest - 1), method, evaluations=200).status is Status.INFEASIBLE


@pytest.mark.parametrize(("size", "lines", "most"), [((10, 20), 20, 0.005), ((120, 100), 1, 0.02)])
def test_mhsa_meets_its_target_gaps(size, lines, most):
    problems = [generate(*size, seed) for seed in range(500, 500 + lines)]
    assert fmean(solve(each, "mhsa").cost / solve(each).cost - 1 for each in problems) <= most


@pytest.mark.parametrize("seed", range(10))
def test_random_and_repaired_plans_are_feasible_and_of_every_length(seed):
    problem, dice = generate(14, 12, seed), Random(seed)
    space = space_of(problem)
    drawn = [space.random_cuts(dice) for _ in range(100)]
    assert {len(cuts) - 1 for cuts in drawn} == set(range(space.fewest_zones, 15))
    assert space.fewest_zones == solve(with_worker(problem, fixed_cost=1e9)).plan.workers
    for cuts in drawn[:10]:
        assert space.repaired(cuts, dice) == cuts
    for cuts in drawn[:10] + [space.repaired(dice.choices(range(15), k=k), dice) for k in range(10)]:
        plan = replay(problem, space.zones(cuts))
        assert plan.feasible and plan.cost == pytest.approx(space.cost(cuts))


def interval_by_the_papers_rule(problem, first, last):
    demand, cycles = problem.days[0].demand, problem.longest_day
    by_bins = max(-(-int(demand[s].sum()) // problem.stations[s].bin) for s in range(first, last + 1))
    by_load = -(-int(demand[first : last + 1].sum()) // problem.workers[0].capacity)
    intervals = (-(-cycles // trips) for trips in range(max(by_bins, by_load, 1), cycles + 1))
    return next((x for x in intervals if zone_cost(problem, Zone(first, last, 0, 1, x)) is not None), None)


@pytest.mark.parametrize("seed", range(12))
def test_nested_is_the_best_plan_under_the_papers_five_steps(seed):
    problem = generate(6, 17, seed)

    def cost_by_rule(problem, zone):
        by_rule = zone.interval == interval_by_the_papers_rule(problem, zone.first, zone.last)
        return zone_cost(problem, zone) if by_rule else None

    assert solve(problem, "nested").cost == pytest.approx(least_cost(problem, cost_by_rule))
    for zone in solve(problem, Settings("sa", evaluations=50, interval_rule="paper")).plan.zones:
        assert zone.interval == interval_by_the_papers_rule(problem, zone.first, zone.last)


def test_nested_can_miss_the_optimum_and_never_claims_it():
    problems = [generate(10, 20, seed) for seed in range(30)] + [case("worked-trip-time")]
    assert {solve(each, "nested").status for each in problems} == {Status.FEASIBLE}
    assert any(solve(each, "nested").cost > solve(each).cost + 1 for each in problems)


@pytest.mark.parametrize("method", SEARCHES)
@pytest.mark.parametrize("end", ["least", "most"])
def test_runs_with_parameters_at_the_ends_of_their_ranges(method, end):
    values = {x.name: type(x.default)(getattr(x, end)) for x in SEARCHES[method].parameters}
    for problem in (generate(9, 9), generate(1, 3), replace(with_worker(generate(5, 5), fixed_cost=0), cost_per_s=0)):
        assert solve(problem, Settings(method, evaluations=300, parameters={method: values})).plan.feasible


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"mhsa": {"hmcr": 2}}, "parameters of mhsa, hmcr: 2 is over the limit of 1"),
        ({"mhsa": {"hmrc": 1}}, "not 'hmrc'"),
        ({"msha": {}}, "not 'msha'"),
        ({"hmcr": 0.5}, "by method"),
    ],
)
def test_bad_parameters_are_named(parameters, words):
    with pytest.raises(InputError, match=words):
        Settings(parameters=parameters)
