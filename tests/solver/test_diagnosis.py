import random
from dataclasses import replace

import pytest

from solver import Day, Mend, Problem, Station, WorkerType, Zone, plan_risk, replay, solve
from solver.explain import risk_mend
from solver.model.wording import figure, percent
from tests import oracle
from tests.lines import case, random_line, random_part_line, with_station, with_worker


@pytest.mark.parametrize(
    ("problem", "words", "mend"),
    [
        (
            case("no-plan-bin-too-small"),
            "S2 needs 3 parts in cycle 2 but its bin holds 2; a bin of 3 is enough.",
            Mend(bins={1: 3}),
        ),
        (
            with_worker(case("worked-trip-time"), capacity=2),
            "S3 needs 3 parts in cycle 1 but walker carries 2; a capacity of 3 is enough.",
            Mend(capacities={0: 3}),
        ),
        (
            replace(case("needs-a-team"), max_team=1, allowed_intervals=[1]),
            "A trip to S1 takes walker 70 s, but one is due every 1 cycle, which leaves 40 s; a team of 2 is enough.",
            Mend(max_team=2),
        ),
        (
            with_worker(case("worked-trip-time"), available=0, capacity=5),
            "Too few workers: 0 of type walker available; 2 would be enough.",
            Mend(available={0: 2}),
        ),
    ],
)
def test_says_why_and_what_would_do(problem, words, mend):
    result = solve(problem)
    assert result.reasons == (words,)
    assert result.mend == mend


def test_every_mend_works_and_none_could_be_smaller():
    mended = smallest = 0
    for seed in range(600, 850):
        problem = random_line(seed)
        mend = solve(problem).mend
        if mend is None:
            continue
        mended += 1
        after = mend.applied_to(problem)
        assert oracle.least_cost(after) is not None
        smaller = [with_worker(after, index, available=count - 1) for index, count in mend.available.items()]
        if mend == Mend(bins=mend.bins):
            smaller = [with_station(after, index, bin=size - 1) for index, size in mend.bins.items()]
        for each in smaller:
            smallest += 1
            assert solve(each).plan is None
    assert mended > 40
    assert smallest > 30


def starved(seed):
    dice, line = random.Random(seed), random_part_line(seed, most_vehicles=20)
    lack = dice.choice([{"capacity": 1}, {"max_kg": 0.1}, {"capacity": 1, "available": 1}, {"handling_s": 400}])
    bins = dict.fromkeys(range(len(line.bins)), 1) if dice.random() < 0.3 else {}
    workers = [replace(worker, **lack) for worker in line.workers]
    reserve = {"any_start": dice.random() < 0.6, "risk": dice.choice([None, 0.001, 0.02, 0.2])}
    return replace(line.with_bins(bins), workers=workers, **reserve)


def test_one_click_gives_a_plan_within_the_reserve_and_the_first_line_says_what_it_sets():
    mended = grown = 0
    for seed in range(60):
        result = solve(problem := starved(seed))
        if result.plan or "may carry" in result.reasons[0]:
            continue
        after = result.mend.applied_to(problem)
        plan = solve(after).plan
        assert plan and replay(after, plan.zones).feasible, seed
        assert after.risk is None or plan_risk(after, plan.zones).bound <= after.risk + 1e-9
        first, *others = result.reasons
        sizes = [*result.mend.capacities.values(), *result.mend.max_kg.values(), result.mend.max_team]
        assert all(figure(size) in first for size in sizes if size), (seed, first)
        assert not any("enough" in reason for reason in others)
        mended += 1
        grown += result.mend != solve(replace(problem, risk=None)).mend
    assert mended > 30 and grown > 8


def test_a_cart_that_only_just_fits_the_known_day_is_offered_room_for_the_risk():
    day = Day("D", [[9, 0, 0] * 20])
    line = Problem(60, 0, 1, [Station("S", 99, 0)], [WorkerType("cart", 9, 1, 170)], [day], risk=0.01)
    result = solve(line)
    size = result.mend.capacities[0]
    assert size >= 27 and f"raise the capacity of cart from 9 to {size}" in result.reasons[0]
    assert solve(result.mend.applied_to(line)).risk_bound <= 0.01


def test_a_mend_that_cannot_reach_the_risk_is_called_a_first_step(monkeypatch):
    monkeypatch.setattr(risk_mend, "MAX_PARTS", 12)
    day = Day("D", [[9, 0, 0] * 20])
    line = Problem(60, 0, 1, [Station("S", 12, 0)], [WorkerType("cart", 1, 1, 170)], [day], risk=0.01)
    result = solve(line)
    assert result.reasons[0].startswith("A first step") and result.mend == Mend(capacities={0: 9})


def test_beside_a_lock_the_risk_that_is_named_is_the_one_that_is_set():
    day = Day("D", [[1, 0, 0, 0, 0] * 2, [1, 0, 0, 1, 0] * 2])
    stations, cart = [Station("A", 4, 0), Station("B", 4, 0)], WorkerType("cart", 9, 1, 1)
    line, lock = Problem(60, 0, 1, stations, [cart], [day], allowed_intervals=[5], risk=0.001), Zone(0, 0, 0, 1, 5)
    result = solve(line, locked=[lock])
    assert percent(result.mend.risk) != percent(result.mend.risk - plan_risk(line, [lock]).bound)
    assert f"the risk allowed to {percent(result.mend.risk)}" in result.reasons[0]
