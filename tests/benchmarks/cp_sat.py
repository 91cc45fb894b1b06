"""The problem for OR-Tools CP-SAT, for one worker type, one day and no teams.

`direct` is the model as one would write it down: where zones start, each station's interval, and running sums
along each zone. It is given what can be worked out for one station alone: the intervals that its bin and the cart
allow, and how long a walk to the zone's end its bin then tolerates. `on_priced_zones` is handed Linefeed's zone
prices, and has only to choose among them.
"""

import numpy as np
from ortools.sat.python import cp_model

from solver import Zone
from solver.prices import price_zones

_SCALE = 100  # Costs are whole hundredths, rounded up zone by zone.


def _station_choices(problem, station):
    """For each interval that works: the parts in each window, and the most cycles of lead that the bin allows."""
    used = np.append(0, problem.days[0].demand[station].cumsum())
    cycles, size, choices = len(used) - 1, problem.stations[station].bin, {}
    for interval in problem.intervals:
        starts = np.arange(0, cycles, interval)
        by_end, lead = used[np.minimum(starts + interval, cycles)], -1
        while lead < cycles and (by_end - used[np.maximum(starts - lead - 1, 0)]).max() <= size:
            lead += 1
        if lead >= 0 and (by_end - used[starts]).max() <= problem.workers[0].capacity:
            choices[interval] = (by_end - used[starts]).tolist(), lead if lead < cycles else 10**4
    return choices


def direct(problem):
    """The model, and a function that reads the zones from a solver."""
    (worker,), (day,) = problem.workers, problem.days
    count, takt, model = len(problem.stations), round(problem.takt_s), cp_model.CpModel()
    walks = [round(station.walk_s) for station in problem.stations]
    fixed_s, longest_walk, all_parts = (
        round(worker.handling_s + 2 * problem.approach_s),
        sum(walks),
        worker.capacity * day.cycles,
    )
    starts = [model.new_bool_var("") for _ in range(count + 1)]
    model.add_bool_and(starts[0], starts[-1], *(starts[x] for x in problem.section_starts))
    to_end = [model.new_int_var(0, longest_walk, "") for _ in range(count)]
    picks, costs, loads, walked, parts = [], [], [0] * day.cycles, 0, 0

    def running(before, own, most, station):
        total = model.new_int_var(0, most, "")
        model.add(total == own).only_enforce_if(starts[station])
        model.add(total == own + before).only_enforce_if(~starts[station])
        return total

    for station in range(count):
        choices, is_last = _station_choices(problem, station), starts[station + 1]
        pick = {interval: model.new_bool_var("") for interval in choices}
        model.add_exactly_one(pick.values())
        for interval, (_, lead) in choices.items():
            model.add(to_end[station] + round(problem.margin_s) < (lead + 1) * takt).only_enforce_if(pick[interval])
            if station:
                model.add_bool_or(starts[station], ~pick[interval], picks[-1].get(interval, False))
        picks.append(pick)
        model.add(to_end[station] == 0).only_enforce_if(is_last)
        if station + 1 < count:
            model.add(to_end[station] == to_end[station + 1] + walks[station + 1]).only_enforce_if(~is_last)
        walked = running(walked + walks[station], 0, longest_walk, station)
        parts = running(parts, int(day.demand[station].sum()), all_parts, station)
        own = [sum(pick[x] * y[w] for x, (y, _) in choices.items() if w < len(y)) for w in range(day.cycles)]
        loads = [running(before, mine, worker.capacity, station) for before, mine in zip(loads, own, strict=True)]

        base, allowed = (
            fixed_s + 2 * walked,
            sum(x * takt * round(1000 * problem.max_utilisation) * pick[x] for x in pick),
        )
        smallest, has_trip = model.new_int_var(1, worker.capacity, ""), [model.new_bool_var("") for _ in loads]
        for load, goes in zip(loads, has_trip, strict=True):
            model.add(load == 0).only_enforce_if(~goes, is_last)
            model.add(load >= smallest).only_enforce_if(goes)
            model.add(1000 * (base + round(worker.pick_s) * load) <= allowed).only_enforce_if(goes)
        most = (fixed_s + 2 * longest_walk) * all_parts * _SCALE
        product, seconds, paid = (model.new_int_var(0, most, "") for _ in range(3))
        if problem.objective == "trip_time":
            trips = model.new_int_var(0, day.cycles, "")
            model.add(trips == sum(has_trip))
            model.add_multiplication_equality(product, [base, trips])
            model.add(seconds == _SCALE * product)
        else:
            model.add_multiplication_equality(product, [base, parts])
            model.add_division_equality(seconds, _SCALE * product + smallest - 1, smallest)
        model.add(paid >= seconds).only_enforce_if(is_last)
        # Every trip carries a cartload at most, which gives the relaxation a floor.
        model.add(paid * worker.capacity >= _SCALE * fixed_s * parts).only_enforce_if(is_last)
        costs.append(worker.fixed_cost * starts[station] + problem.cost_per_s / _SCALE * paid)
    model.minimize(sum(costs) + problem.cost_per_s * worker.pick_s * int(day.demand.sum()))

    def zones(solver):
        cuts = [x for x, start in enumerate(starts) if solver.value(start)]
        intervals = [next(x for x in picks[first] if solver.value(picks[first][x])) for first in cuts[:-1]]
        return [Zone(cuts[n], cuts[n + 1] - 1, 0, 1, interval) for n, interval in enumerate(intervals)]

    return model, zones


def on_priced_zones(problem):
    (option,), model = price_zones(problem).options(problem), cp_model.CpModel()
    taken = {(a, a + n): model.new_bool_var("") for a, n in np.argwhere(np.isfinite(option.cost)).tolist()}
    for station in range(len(problem.stations)):
        model.add_exactly_one(x for (first, last), x in taken.items() if first <= station <= last)
    model.minimize(sum(option.cost[first, last - first] * x for (first, last), x in taken.items()))
    return model, lambda solver: [option.zone(*ends) for ends, x in taken.items() if solver.value(x)]


def solve_with(formulation, problem, limit_s):
    """The zones found, if any, and whether CP-SAT proved them best. It uses eight workers, whatever the cores."""
    model, zones = formulation(problem)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = limit_s, 8
    status = solver.solve(model)
    return zones(solver) if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None, status == cp_model.OPTIMAL
