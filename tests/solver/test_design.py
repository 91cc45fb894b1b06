"""Designs, held against the shared cases and exhaustive search."""

from dataclasses import replace
from itertools import count

import numpy as np
import pytest

from solver import BuildSequence, Day, Part, Problem, Station, Status, WorkerType, Zone, replay, solve
from solver.design import Gain, design, switching, zero_one
from solver.design.designer import Designer
from solver.model.monitor import Monitor
from solver.model.racks import choices, overfull_racks, space_used
from tests import design_oracle, oracle
from tests.lines import with_station
from tests.racked_lines import RACK_CASES, rack_case, random_racked_line


def approx(cost):
    return None if cost is None else pytest.approx(float(cost))


def with_racks(problem, racks):
    return replace(problem, stations=[replace(x, rack=racks.get(s, x.rack)) for s, x in enumerate(problem.stations)])


@pytest.mark.parametrize("name", RACK_CASES)
def test_the_stored_cases(name):
    made = design(rack_case(name).problem)
    assert made.total_cost == approx(RACK_CASES[name])
    assert made.result.status is (Status.INFEASIBLE if RACK_CASES[name] is None else Status.OPTIMAL)


@pytest.mark.parametrize("seed", range(20))
def test_a_design_equals_exhaustive_search_and_is_an_ordinary_project(seed):
    problem = random_racked_line(seed)
    made = design(problem, least_bins=seed % 2 == 0)
    assert made.total_cost == approx(design_oracle.least_total_cost(problem))
    if made.result.plan:
        assert sum(oracle.zone_cost(made.problem, zone) for zone in made.result.plan.zones) == approx(made.result.cost)
        assert solve(made.problem).cost == approx(made.result.cost)
        assert not overfull_racks(made.problem)
        assert design(made.problem).switches == ()


@pytest.mark.parametrize("name", ["00", "01", "11"])
def test_no_least_bin_can_be_smaller_and_otherwise_nothing_more_fits(name):
    problem = rack_case(name).problem
    least, full = design(problem, least_bins=True), design(problem)
    for index, size in enumerate(least.problem.bins.tolist()):
        station = int(least.problem.bin_stations[index])
        if problem.stations[station].rack is not None:
            assert not size or not replay(least.problem.with_bins({index: size - 1}), least.result.plan.zones).feasible
            larger = full.problem.with_bins({index: int(full.problem.bins[index]) + 1})
            assert overfull_racks(larger) or space_used(larger, station) == space_used(full.problem, station)


def one_station(rack, *parts):
    """Ten vehicles, of which every fifth has option A. A trip takes most of two cycles."""
    sequence = BuildSequence([f"V{n}" for n in range(10)], (), [["A"] * (n % 5 == 0) for n in range(10)])
    stations, workers = [Station("S", 0, 0, rack=rack)], [WorkerType("cart", 100, 100, handling_s=100)]
    days = [Day("Monday", sequence=sequence)]
    return Problem(60, 0, 0.01, stations, workers, days, allowed_intervals=[2], parts=parts, box_supply="kanban")


def test_room_that_is_left_goes_to_the_bins_nearest_to_running_out():
    problem = one_station(12, Part("S", "busy", 1, quantity=3), Part("S", "rare", 1, rule="A"))
    assert design(problem, least_bins=True).problem.bins.tolist() == [6, 1]
    assert design(problem).problem.bins.tolist() == [10, 2]


def test_a_switch_swaps_the_ways_and_says_why():
    boxed = Part("S", "mirror", 2, pack=10, size=8, pick_s=1, other_pack=1, other_size=1, other_pick_s=2, other_cost=5)
    made = design(one_station(3, boxed))
    swapped = {"pack": 1, "size": 1, "pick_s": 2, "other_pack": 10, "other_size": 8, "other_pick_s": 1}
    assert list(made.problem.parts) == [replace(boxed, bin=3, other_cost=-5, **swapped)]
    assert [(x.gain, x.saving) for x in made.switches] == [(Gain.ROOM, np.inf)]
    assert made.total_cost == pytest.approx(100 + 0.01 * (5 * 100 + 10 * 2) + 5)
    assert design(one_station(3, replace(boxed, pinned=True))).least_racks == {0: 16}
    assert design(replace(one_station(3, boxed), box_supply="forecast")).result.plan is None


def best_with_own_racks(problem):
    designer = Designer(problem)
    return designer.best(designer.racks, Monitor())


def test_the_least_racks_give_a_design_and_none_can_be_smaller():
    tried = 0
    for problem in [rack_case("05").problem, *(random_racked_line(seed) for seed in range(100, 112))]:
        made = design(problem)
        if made.result.plan is None and not made.least_racks:
            roomy = {place: 300 for place, station in enumerate(problem.stations) if station.rack is not None}
            assert design_oracle.least_total_cost(with_racks(problem, roomy)) is None
            assert "Larger racks would not help." in made.result.reasons
        for station, size in made.least_racks.items():
            tried += 1
            grown = with_racks(problem, made.least_racks)
            assert any(problem.stations[station].name in reason for reason in made.result.reasons)
            assert design(grown).result.plan
            assert not best_with_own_racks(with_station(grown, station, rack=round(size - 0.001, 3))).zones
    assert tried >= 2


@pytest.mark.parametrize("name", ["01", "09", "16"])
def test_a_cut_down_search_keeps_a_true_bound_and_no_single_switch_improves_it(name, monkeypatch):
    for module in (switching, zero_one):
        monkeypatch.setattr(module, "MOST_PROVEN_CHOICES", 0)
    monkeypatch.setattr(zero_one, "_WIDTH", 2)
    monkeypatch.setattr(switching, "_PATIENCE", 0.1)
    made = design(rack_case(name).problem)
    assert made.result.bound - 1e-6 <= RACK_CASES[name] <= made.total_cost + 1e-6
    again = Designer(made.problem)
    for index in range(len(again.choices)):
        assert again.with_ways(frozenset([index]), again.racks, Monitor()).cost >= made.result.cost - 1e-6


@pytest.mark.parametrize("seed", range(20, 26))
def test_a_design_keeps_locked_zones(seed):
    problem = random_racked_line(seed)
    problem = replace(problem, workers=[replace(x, available=None) for x in problem.workers])
    lock = Zone(0, 0, 0, problem.max_team, problem.intervals[1])

    def cost_of(line, zone):
        return design_oracle.zone_cost(line, zone) if zone == lock or zone.first > lock.last else None

    made = design(problem, locked=[lock])
    assert made.total_cost == approx(design_oracle.least_total_cost(problem, cost_of))
    assert made.result.plan is None or lock in made.result.plan.zones


def test_wages_count_for_every_crew_and_the_risk_is_only_reported():
    problem = rack_case("01").problem
    tripled = replace(problem, workers=[replace(x, fixed_cost=3 * x.fixed_cost) for x in problem.workers])
    assert design(replace(problem, crews=3)).total_cost == approx(design(tripled).total_cost)
    made = design(replace(problem, risk=0))
    assert made.total_cost == approx(RACK_CASES["01"])
    assert made.problem.risk == 0 and made.result.risk_bound is not None


def test_wherever_it_is_stopped_it_claims_nothing_false():
    for name in ("05", "13"):
        problem, best = rack_case(name).problem, RACK_CASES[name]
        assert choices(problem)
        for looks in (0, 1, 3, 9, 20, 45, 100, 220):
            calls = count()
            made = design(problem, stop=lambda calls=calls, looks=looks: next(calls) >= looks)
            if made.result.status in (Status.OPTIMAL, Status.INFEASIBLE):
                assert made.total_cost == approx(best)
            assert made.result.bound is None or made.result.bound <= best + 1e-6
