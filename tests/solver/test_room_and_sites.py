"""The price of room and the best supermarket points, held against trying everything."""

from dataclasses import replace

import pytest

from solver import BuildSequence, Day, InputError, Part, Problem, Station, Supermarket, WorkerType, solve
from solver.design import design
from solver.model.monitor import Monitor
from solver.what_if.room import PERCENTS, price_of_room
from solver.what_if.supermarkets import best_sites
from tests.lines import on_a_random_floor, random_line
from tests.racked_lines import rack_case


def test_each_point_of_the_curve_is_the_best_design_in_such_racks():
    problem = rack_case("13").problem
    expected = {}
    for percent in PERCENTS:
        stations = [replace(x, rack=x.rack and round(x.rack * percent / 100, 3)) for x in problem.stations]
        if (cost := design(replace(problem, stations=stations)).total_cost) is not None:
            expected[percent] = pytest.approx(cost)
    assert expected and {x.percent: x.cost for x in price_of_room(problem, Monitor()).curve} == expected


def test_the_station_whose_rack_costs_a_worker_is_named_with_the_least_rack():
    """One worker needs three cycles for both stations, and the second has room for only two pieces."""
    stations = [Station("A", 0, 0, rack=9), Station("B", 0, 20, rack=2)]
    days = [Day("Monday", sequence=BuildSequence([f"V{n}" for n in range(12)]))]
    parts = [Part("A", "a", 1), Part("B", "b", 1)]
    problem = Problem(60, 0, 0, stations, [WorkerType("cart", 99, 100, handling_s=100)], days, parts=parts)
    answer = price_of_room(problem, Monitor())
    assert [(x.racks, x.workers_saved, x.saving) for x in answer.savings] == [({1: 3}, 1, 100)]
    assert {x.percent: x.workers for x in answer.curve if x.percent in (90, 130, 150)} == {130: 2, 150: 1}


def test_the_best_sites_are_those_of_a_solve_at_every_point():
    found = 0
    for seed in range(14):
        problem = on_a_random_floor(replace(random_line(seed, 4, 8), cost_per_s=1), seed)
        floor, today, moved = problem.floor, solve(problem).cost, [None, 0][seed % 2]
        staying = floor.supermarkets[moved is not None :]
        on_aisles = {end for aisle in floor.aisles for end in (aisle.start, aisle.end)}
        costs = {}
        for point in on_aisles - {market.point for market in floor.supermarkets}:
            tried = replace(floor, supermarkets=[*staying, Supermarket("New", point)])
            cost = solve(replace(problem, floor=tried)).cost
            if cost is not None and (today is None or cost < today - 1e-6):
                costs[point] = cost
        sites = best_sites(problem, moved, Monitor())
        assert [site.plan.cost for site in sites] == pytest.approx(sorted(costs.values())[:5])
        for site in sites:
            found += 1
            assert site.plan.feasible and site.saving == (today and pytest.approx(today - costs[site.point]))
    assert found >= 8


def test_sites_need_a_floor():
    with pytest.raises(InputError, match="no floor plan"):
        best_sites(random_line(0), None, Monitor())
