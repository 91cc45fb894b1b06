"""Reserves: against exhaustive search, every possible day of a tiny line, and simulation."""

import json
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise, product
from math import ceil
from random import Random

import pytest

from app.project import load_project
from app.project.file.examples import load_example
from solver import METHODS, Day, Problem, Station, Status, WorkerType, Zone, plan_risk, replay, simulated_risk, solve
from solver.exact import labels
from solver.model.monitor import Monitor
from solver.prices.table import Zones
from solver.reserve import tails, trip_risk
from solver.reserve.zone_risk import CERTAIN, ZoneRisks, billionths
from solver.what_if import Level, back_test, balanced, safety_curve
from tests import oracle
from tests.lines import case, outside, random_line, random_part_line

LINES = [random_line, random_part_line]


def approx(cost):
    return None if cost is None else pytest.approx(float(cost))


@pytest.mark.parametrize("make", LINES)
@pytest.mark.parametrize("seed", range(50))
def test_any_start_equals_exhaustive_search(make, seed):
    problem = replace(make(seed), any_start=True)
    result = solve(problem)
    assert result.cost == approx(oracle.least_cost(problem))
    assert result.mend is None or solve(result.mend.applied_to(problem)).plan


def test_under_any_start_a_longer_interval_can_still_work_where_a_shorter_fails():
    line = Problem(100, 0, 1, [Station("S", 9, 0)], [WorkerType("w", 9, 1, 150)], [Day("D", [[1, 1]])], any_start=True)
    assert [replay(line, [Zone(0, 0, 0, 1, interval)]).feasible for interval in (1, 2)] == [False, True]


def chance_of_a_bad_day(problem, zone, monkeypatch):
    """Over every order of vehicles and every filling of the boxes in use, by the oracle's rules."""
    (day,) = problem.days
    names = [station.name for station in problem.stations]
    parts = [part for part in problem.parts if not part.left_out]
    outcomes = []
    for vehicles in product(day.sequence.options, repeat=len(day.sequence)):
        for in_use in product(*(range(1, part.pack + 1) for part in parts)):
            flows = [[] for _ in names]
            for part, left in zip(parts, in_use, strict=True):
                s = names.index(part.station)
                used = accumulate((part.quantity * oracle.matches(part.rule, codes) for codes in vehicles), initial=0)
                taken = [max(0, ceil(Fraction(x - left, part.pack))) if part.pack > 1 else x for x in used]
                units = [0] * problem.shifts[s] + [b - a for a, b in pairwise(taken)]
                measures = map(oracle.exactly, (part.size, round(part.weight_kg * part.pack, 3), part.pick_s))
                flows[s].append(oracle.Flow(s, part.bin_name, part.bin, *measures, units))
            monkeypatch.setattr(oracle, "flows", lambda *_, flows=flows: flows)
            outcomes.append(oracle.zone_cost(problem, zone) is None)
    return sum(outcomes) / len(outcomes)


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("most_steps", [tails.MOST_STEPS, 0])
def test_the_bound_is_never_under_the_share_of_all_possible_days(monkeypatch, seed, most_steps):
    monkeypatch.setattr(trip_risk, "MOST_STEPS", most_steps)  # With none, every trip gets Chernoff's bound.
    line, dice = random_part_line(seed, most_stations=3, most_vehicles=3), Random(seed)
    sizes = {}
    parts = [
        replace(x, pack=min(x.pack, 3), bin=sizes.setdefault((x.station, x.family), dice.randint(1, 5)), workers=())
        for x in line.parts[:3]
    ]
    workers = [replace(line.workers[0], capacity=dice.randint(2, 7), max_kg=dice.choice([None, 5]))]
    stations = [replace(station, new_section=False) for station in line.stations]
    problem = replace(line, parts=parts, workers=workers, stations=stations, days=line.days[:1])
    zone = Zone(0, len(stations) - 1, 0, problem.max_team, dice.randint(1, 4))
    risk, truth = plan_risk(problem, [zone]), chance_of_a_bad_day(problem, zone, monkeypatch)
    assert risk.bound >= truth - 1e-12
    assert risk.bound == pytest.approx(sum(source.bound for source in risk.sources), abs=1e-8)
    if not most_steps:
        return
    assert simulated_risk(problem, [zone], days=4000) == pytest.approx(truth, abs=0.035)
    if all(part.pack == 1 for part in parts):
        # Each term of the sum is exact then, and no more than the whole.
        assert risk.bound <= truth * (len(parts) + 3) * problem.longest_day + 1e-8


@pytest.mark.parametrize("name", ["paper-40x50", "trim line"])
def test_the_bound_is_above_a_simulation_of_a_larger_line(name):
    problem = load_example("trim-line").problem if name == "trim line" else case(name)
    for zone in solve(problem).plan.zones[:6]:
        share = simulated_risk(problem, [zone], days=300)
        assert plan_risk(problem, [zone]).bound >= share - 3 * (share / 300) ** 0.5


def least_cost_within(problem, locked=()):
    """Tries every plan, with each zone's own bound."""
    count, risks = len(problem.stations), ZoneRisks(problem)
    offers = [
        (zone, cost)
        for first in range(count)
        for last in range(first, count)
        for zone in oracle.all_zones(problem, first, last)
        if all(zone == lock or not set(zone.stations) & set(lock.stations) for lock in locked)
        and (cost := oracle.zone_cost(problem, zone)) is not None
    ]
    shares = billionths(risks.by_rule(Zones.of([zone for zone, _ in offers]), Monitor())).tolist()

    @cache
    def rest(first, budget, used):
        costs = [0] * (first == count)
        for (zone, cost), share in zip(offers, shares, strict=True):
            available, more = problem.workers[zone.worker].available, list(used)
            more[zone.worker] += zone.team * (available is not None)
            if zone.first == first and share <= budget and more[zone.worker] <= (available or 0):
                costs.append(cost + rest(zone.last + 1, budget - share, tuple(more)))
        return min(costs, default=float("inf"))

    best = rest(0, round(problem.risk * CERTAIN), (0,) * len(problem.workers))
    return None if best == float("inf") else best


def risky_line(make, seed):
    """One whose plain best plan has some risk, with less than that allowed."""
    for attempt in range(seed * 100, seed * 100 + 100):
        problem = replace(make(attempt, 4, 7), any_start=seed % 2 == 0)
        if (plan := solve(problem).plan) and (bound := plan_risk(problem, plan.zones).bound) > 0.001:
            return replace(problem, risk=round(min(1, bound) * Random(seed).choice([0, 0.05, 0.5, 0.9]), 6))
    raise AssertionError("no such line")


@pytest.mark.parametrize("make", LINES)
@pytest.mark.parametrize("seed", range(30))
def test_risk_equals_exhaustive_search_with_limits_teams_and_locks(monkeypatch, make, seed):
    if seed % 3 == 0:
        monkeypatch.setattr(labels, "_MOST_STEPS", 0)  # So that HiGHS finds the path.
    problem = risky_line(make, seed)
    result = solve(problem)
    assert result.cost == approx(least_cost_within(problem))
    if result.plan is None:
        assert result.status is Status.INFEASIBLE and "risk" in result.reasons[0]
        assert result.mend is None or solve(result.mend.applied_to(problem)).plan
        return
    assert result.status is Status.OPTIMAL and result.risk_bound <= problem.risk
    assert result.risk_bound == pytest.approx(plan_risk(problem, result.plan.zones).bound, abs=1e-8)
    lock = solve(replace(problem, risk=None)).plan.zones[-1:]
    assert solve(problem, locked=lock).cost == approx(least_cost_within(problem, lock))
    found = solve(problem, METHODS[1 + seed % (len(METHODS) - 1)], evaluations=200)
    assert found.plan is None or (found.risk_bound <= problem.risk and found.cost >= result.cost - 1e-6)


@pytest.mark.parametrize("method", METHODS[1:])
def test_every_method_finds_a_plan_within_the_risk(method):
    problem = replace(case("paper-10x20"), any_start=True, risk=0.01)
    result = solve(problem, method, evaluations=500)
    assert result.risk_bound <= 0.01 and result.cost <= 1.25 * solve(problem).cost


@pytest.mark.parametrize("half", ["a", "b"])
@pytest.mark.parametrize(
    "name", ["024_38_3_EP_RAF_ENP", "024_38_5_EP_RAF_ENP", "029_EP_RAF_ENP_S49_J5", "048_39_1_EP_RAF_ENP"]
)
def test_each_level_costs_what_is_listed_for_real_half_days(name, half):
    listed = json.loads(outside("tomorrow/expected.json").read_text())[f"{name}-{half}"]
    levels = Level(False), Level(True), *(Level(True, risk) for risk in (0.05, 0.01, 0.002))
    points = safety_curve(load_project(outside(f"tomorrow/{name}-{half}.linefeed")).problem, Monitor(), levels=levels)
    costs = {(each.level.any_start, each.level.risk): each.plan.cost for each in points}
    assert (costs[False, None], costs[True, None]) == pytest.approx((listed["no_reserve"], listed["any_start"]))
    for risk in (0.05, 0.01, 0.002):
        assert costs[True, risk] == pytest.approx(listed[f"any_start_risk_{risk}"])


@pytest.mark.parametrize("make", LINES)
@pytest.mark.parametrize("seed", range(25))
def test_balance_equals_exhaustive_search(make, seed):
    problem = make(seed, 4, 6)
    if (plan := solve(problem).plan) is None:
        return
    calm = balanced(problem, plan, 0.1, Monitor())
    assert calm.feasible and calm.workers == plan.workers and calm.cost <= plan.cost * 1.1 + 1e-6

    def cost_if_calmer(problem, zone):
        cost = oracle.zone_cost(problem, zone)
        longest = cost is not None and max(
            oracle.trip(problem, zone, day, start, start + zone.interval)[1]
            for day in problem.days
            for start in range(0, day.cycles, zone.interval)
        )
        return cost if longest / (zone.team * zone.interval * problem.takt_s) < calm.peak_utilisation - 1e-9 else None

    assert oracle.least_costs_by_head_count(problem, cost_if_calmer).get(plan.workers, 1e99) > plan.cost * 1.1


def test_balance_keeps_the_risk_and_the_locks():
    problem = replace(load_example("trim-line").problem, any_start=True, risk=0.05)
    plan = solve(problem).plan
    lock = sorted(plan.figures, key=lambda figures: figures.utilisation)[1].zone
    calm = balanced(problem, plan, 0.5, Monitor(), [lock])
    assert calm.peak_utilisation < plan.peak_utilisation and calm.workers == plan.workers
    assert lock in calm.zones and plan_risk(problem, calm.zones).bound <= 0.05


def test_a_back_test_meets_each_day_unseen():
    days = [Day("Calm", [[1, 1, 1, 1]]), Day("Rush", [[2, 2, 2, 2]])]
    tests = back_test(Problem(60, 5, 1, [Station("S", 4, 0)], [WorkerType("w", 9, 100, 10)], days), Monitor())
    assert [(x.plan.zones[0].interval, x.schedule.status) for x in tests] == [(4, "adjusted")]


def test_stop_does_not_wait_for_the_risk_of_a_searchs_plan():
    problem, plans = replace(case("paper-10x20"), risk=0.01), []
    watching = {"observer": lambda progress: plans.extend(progress.zones), "stop": lambda: bool(plans)}
    result = solve(problem, "hs", evaluations=10**9, **watching)
    assert result.stopped and plan_risk(problem, result.plan.zones).bound <= result.risk_bound == 0.01
