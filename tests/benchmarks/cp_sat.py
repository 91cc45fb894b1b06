"""The problem for OR-Tools CP-SAT, for one worker type, one day, whole seconds and no teams.

`direct` is the assignment model: a Boolean says that a station is in the zone that starts at i with interval τ, and
the rules are linear in those. It is spared what one station or an average rules out: intervals that the bin, the cart
or the time do not allow, and zones whose parts cannot fit the cart. `on_priced_zones` is handed Linefeed's zone
prices, and has only to choose among them.
"""

import os
from collections import defaultdict

import numpy as np
from ortools.sat.python import cp_model

from solver import Zone
from solver.prices import price_zones

_SCALE = 100  # Costs are whole hundredths, rounded up zone by zone.


def _station_choices(problem, station):
    """For each interval that works: the parts in each window, and the most cycles of lead that the bin allows."""
    used = np.append(0, problem.days[0].demand[station].cumsum())
    cycles, size, choices = len(used) - 1, problem.stations[station].bin, {}
    (worker,) = problem.workers
    for interval in problem.intervals:
        starts = np.arange(0, cycles, interval)
        by_end, lead = used[np.minimum(starts + interval, cycles)], -1
        while lead < cycles and (by_end - used[np.maximum(starts - lead - 1, 0)]).max() <= size:
            lead += 1
        peak = (by_end - used[starts]).max()
        trip_s = (worker.handling_s + 2 * problem.approach_s + worker.pick_s * peak) * (peak > 0)
        if (
            lead >= 0
            and peak <= worker.capacity
            and trip_s <= problem.max_utilisation * interval * problem.takt_s + 1e-9
        ):
            choices[interval] = (by_end - used[starts]).tolist(), lead if lead < cycles else 10**4
    return choices


def _candidates(problem, choices, first, interval):
    """The stations that a zone from `first` might hold, by bins, sections and the average load."""
    room = problem.workers[0].capacity * -(-problem.longest_day // interval)
    for station in range(first, len(choices)):
        if interval not in choices[station] or (station > first and problem.stations[station].new_section):
            return
        if (room := room - sum(choices[station][interval][0])) < 0:
            return
        yield station


def _add_zone(model, problem, choices, first, holds):
    """The rules and the delivery cost, in hundredths of a second, of the zone that may start at `first`."""
    (worker,), position = problem.workers, [round(each / 1000) for each in problem.position_ms]
    fixed_s, takt = round(worker.handling_s + 2 * problem.approach_s), round(problem.takt_s)
    smallest = model.new_int_var(1, worker.capacity, "")
    base, parts, trips = 0, 0, 0
    for interval, members in holds.items():
        drops = np.array([choices[station][interval][0] for station in members])
        literals = list(members.values())
        walk = sum((position[x] - position[x - 1]) * members[x] for x in members if x > first)
        base += fixed_s * members[first] + 2 * walk
        parts += cp_model.LinearExpr.weighted_sum(literals, drops.sum(axis=1).tolist())
        for station in members:
            if station > first:
                model.add_implication(members[station], members[station - 1])
            tolerated = (choices[station][interval][1] + 1) * takt - problem.margin_s
            model.add_bool_and(
                ~members[x] for x in members if x >= station and position[x] - position[station] >= tolerated
            )
        for window, times in zip(*np.unique(drops.T[drops.any(axis=0)], axis=0, return_counts=True), strict=True):
            load, goes = cp_model.LinearExpr.weighted_sum(literals, window.tolist()), literals[(window > 0).argmax()]
            trips += int(times) * goes
            model.add(load <= worker.capacity)
            allowed = round(1000 * problem.max_utilisation) * interval * takt
            model.add(1000 * (fixed_s + 2 * walk + round(worker.pick_s) * load) <= allowed).only_enforce_if(goes)
            model.add(load >= smallest).only_enforce_if(goes)
    longest_s = fixed_s + 2 * (position[max(map(max, holds.values()))] - position[first])
    most_parts = worker.capacity * problem.longest_day
    factors = [model.new_int_var(0, most, "") for most in (longest_s, most_parts)]
    product, paid = (model.new_int_var(0, longest_s * most_parts * scale, "") for scale in (1, _SCALE))
    model.add(factors[0] == base)
    model.add(factors[1] == (trips if problem.objective == "trip_time" else parts))
    model.add_multiplication_equality(product, factors)
    if problem.objective == "trip_time":
        model.add(paid == _SCALE * product)
    else:
        model.add_division_equality(paid, _SCALE * product + smallest - 1, smallest)
    model.add(paid >= _SCALE * fixed_s * trips)  # Implied, and a floor for the relaxation.
    return paid


def direct(problem):
    """The model, and a function that reads the zones from a solver."""
    model, (worker,) = cp_model.CpModel(), problem.workers
    choices = [_station_choices(problem, station) for station in range(len(problem.stations))]
    zones, homes, cost = [], defaultdict(list), 0
    for first, intervals in enumerate(choices):
        holds = {x: {y: model.new_bool_var("") for y in _candidates(problem, choices, first, x)} for x in intervals}
        cost += problem.cost_per_s / _SCALE * _add_zone(model, problem, choices, first, holds)
        for interval, members in holds.items():
            zones.append((first, interval, members))
            cost += worker.fixed_cost * members[first]
            for station, literal in members.items():
                homes[station].append(literal)
    for literals in homes.values():
        model.add_exactly_one(literals)
    model.minimize(cost)  # Picking costs the same under every plan.

    def read(solver):
        sizes = [(first, interval, sum(map(solver.value, members.values()))) for first, interval, members in zones]
        return [Zone(first, first + size - 1, 0, 1, interval) for first, interval, size in sizes if size]

    return model, read


def on_priced_zones(problem):
    (option,), model = price_zones(problem).options(problem), cp_model.CpModel()
    taken = {(a, a + n): model.new_bool_var("") for a, n in np.argwhere(np.isfinite(option.cost)).tolist()}
    for station in range(len(problem.stations)):
        model.add_exactly_one(x for (first, last), x in taken.items() if first <= station <= last)
    model.minimize(sum(option.cost[first, last - first] * x for (first, last), x in taken.items()))
    return model, lambda solver: [option.zone(*ends) for ends, x in taken.items() if solver.value(x)]


def solve_with(formulation, problem, limit_s):
    """The zones found, if any, and whether CP-SAT proved them best. It has all cores."""
    model, zones = formulation(problem)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = limit_s, os.cpu_count()
    status = solver.solve(model)
    return zones(solver) if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None, status == cp_model.OPTIMAL
