"""The rules of docs/model.md, word for word and in exact fractions, and exhaustive search over them."""

from fractions import Fraction
from itertools import product

from solver import Zone


def exactly(value):
    return Fraction(str(value))


def zone_cost(problem, zone):
    """None if the zone is not feasible."""
    worker, takt, stations = problem.workers[zone.worker], exactly(problem.takt_s), problem.stations
    if zone.team > problem.max_team or any(stations[s].new_section for s in zone.stations[1:]):
        return None
    walk = {s: sum(exactly(stations[x].walk_s) for x in range(s + 1, zone.last + 1)) for s in zone.stations}
    lead = {s: (walk[s] + exactly(problem.margin_s)) // takt for s in zone.stations}
    base = exactly(worker.handling_s) + 2 * (exactly(problem.approach_s) + walk[zone.first])
    time_allowed, pick = exactly(problem.max_utilisation) * zone.team * zone.interval * takt, exactly(worker.pick_s)
    seconds = 0
    for day in problem.days:
        demand, trips = day.demand.tolist(), []
        for start in range(0, day.cycles, zone.interval):
            end = start + zone.interval
            if any(sum(demand[s][max(0, start - lead[s]) : end]) > stations[s].bin for s in zone.stations):
                return None
            if load := sum(sum(demand[s][start:end]) for s in zone.stations):
                if load > worker.capacity or base + pick * load > time_allowed:
                    return None
                trips.append((load, base + pick * load))
        if problem.objective == "trip_time":
            seconds += sum(duration for _, duration in trips)
        elif trips:
            seconds += sum(load for load, _ in trips) * max(duration / load for load, duration in trips)
    return zone.team * exactly(worker.fixed_cost) + exactly(problem.cost_per_s) * Fraction(seconds) / len(problem.days)


def all_zones(problem, first, last):
    crews = product(range(len(problem.workers)), range(1, problem.max_team + 1), problem.intervals)
    return [Zone(first, last, *crew) for crew in crews]


def least_costs_by_head_count(problem, cost_of=zone_cost):
    """Tries every cut of the line with every crew."""
    count = len(problem.stations)
    offers = {}
    for first in range(count):
        for last in range(first, count):
            for zone in all_zones(problem, first, last):
                if (cost := cost_of(problem, zone)) is not None:
                    crew = (last, zone.worker, zone.team)
                    offers.setdefault(first, {})[crew] = min(cost, offers.get(first, {}).get(crew, cost))
    best = {}

    def extend(first, used, cost):
        if first == count:
            best[sum(used)] = min(cost, best.get(sum(used), cost))
        for (last, worker, team), price in offers.get(first, {}).items():
            available = problem.workers[worker].available
            if available is None or used[worker] + team <= available:
                extend(last + 1, (*used[:worker], used[worker] + team, *used[worker + 1 :]), cost + float(price))

    extend(0, (0,) * len(problem.workers), 0.0)
    return best


def least_cost(problem, cost_of=zone_cost):
    return min(least_costs_by_head_count(problem, cost_of).values(), default=None)
