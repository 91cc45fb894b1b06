"""The rules of a design, word for word, and exhaustive search over every set of switches."""

from collections import Counter
from dataclasses import replace
from itertools import combinations, count
from math import ceil

from tests import oracle
from tests.oracle import exactly

ROOMY = 300


def families_that_can_switch(problem):
    """Each as its station's name and its own."""
    racked = {x.name for x in problem.stations if x.rack is not None and problem.box_supply == "kanban"}
    rows = {}
    for part in problem.parts:
        if part.station in racked and not part.left_out:
            rows.setdefault((part.station, part.family or part.number), []).append(part)
    return [key for key, parts in rows.items() if all(x.other_pack and not x.pinned for x in parts)]


def switched(problem, families):
    """The line with bins that never run out wherever there is a rack, and the Other cost."""
    racked = {x.name for x in problem.stations if x.rack is not None}
    parts, other_cost = [], 0
    for part in problem.parts:
        if (part.station, part.family or part.number) in families and not part.left_out:
            other_cost += part.other_cost
            part = replace(part, pack=part.other_pack, size=part.other_size, pick_s=part.other_pick_s)
        parts.append(replace(part, bin=ROOMY) if part.station in racked else part)
    stations = [replace(x, bin=ROOMY) if x.name in racked else x for x in problem.stations]
    return replace(problem, parts=parts, stations=stations), other_cost


def _needs_on_known_days(problem, zone, station):
    lead, needs = oracle.timing(problem, zone)[1][station], Counter()
    for day in problem.days:
        for start in range(day.cycles):
            stock = Counter()
            for flow in oracle.flows(problem, day)[station]:
                if flow.card_pack:
                    pieces = sum(flow.pieces[start : start + (zone.team + 1) * zone.interval + lead])
                    stock[flow.family] = max(1, ceil(pieces / flow.card_pack))
                elif problem.any_start or start % zone.interval == 0:
                    stock[flow.family] += sum(flow.units[max(0, start - lead) : start + zone.interval])
            needs |= stock
    return needs


def least_space(problem, zone, station, worst_interval):
    needs, lead = _needs_on_known_days(problem, zone, station), oracle.timing(problem, zone)[1][station]
    units = {}
    for flow in oracle.flows(problem, problem.days[0])[station]:
        units[flow.family] = max(flow.size, units.get(flow.family, 0))
    if worst_interval:
        window, loop = (oracle.worst_cycles(problem, station, x * worst_interval + lead) for x in (1, zone.team + 1))
        needs |= {
            name: (b if pack else a)[0] for name, (_, pack, a), (_, _, b) in zip(units, window, loop, strict=True)
        }
    name = problem.stations[station].name
    in_use = sum(exactly(x.size) for x in problem.parts if x.station == name and x.pack > 1 and not x.left_out)
    return sum(needs[family] * size for family, size in units.items()) + in_use


def _racks_hold(problem, zone, worst_interval):
    racks = {s: problem.stations[s].rack for s in zone.stations if problem.stations[s].rack is not None}
    return all(least_space(problem, zone, s, worst_interval) <= exactly(rack) for s, rack in racks.items())


def zone_cost(problem, zone):
    cost = oracle.zone_cost(problem, zone)
    if cost is None:
        return None
    worst_interval = zone.interval if problem.any_sequence else 0
    if problem.any_sequence == "staff":  # Longer ones need no less room.
        worst_interval = next(x for x in count(1) if all(oracle.holds_in_the_worst_sequence(problem, zone, x, 1)))
    return cost if _racks_hold(problem, zone, worst_interval) else None


def least_total_cost(problem, cost_of=zone_cost):
    families, totals = families_that_can_switch(problem), []
    for size in range(len(families) + 1):
        for chosen in combinations(families, size):
            line, other_cost = switched(problem, chosen)
            if (cost := oracle.least_cost(line, cost_of)) is not None:
                totals.append(cost + other_cost)
    return min(totals, default=None)
