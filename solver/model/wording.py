"""Plain words for broken rules. People count stations and cycles from 1."""

import numpy as np

from solver.model.checks import thousandths
from solver.model.consumption import unit_measures, units_taken
from solver.model.parts import Measure
from solver.model.plan import Rule, Violation
from solver.model.problem import Problem, Zone


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def figure(value: float) -> str:
    return f"{value:,.3f}".rstrip("0").rstrip(".")


def seconds(value: float) -> str:
    return f"{figure(value)} s"


def percent(share: float) -> str:
    return f"{float(f'{share * 100:.2g}'):g}%" if share < 0.1 else f"{share:.0%}"


def unit_noun(problem: Problem) -> str:
    return "unit" if problem.has_part_list else "part"


def space(problem: Problem, size: float) -> str:
    return f"{figure(size)} litres" if problem.in_litres else f"{figure(size)} of space"


def bin_label(problem: Problem, index: int) -> str:
    station, family = problem.stations[problem.bin_stations[index]].name, problem.bin_families[index]
    return f"{family} at {station}" if family else station


def most_of_it(problem: Problem, violation: Violation) -> str:
    """Names the family that adds most to a trip that is too full, too heavy or too long."""
    zone, start, use = violation.zone, violation.cycle or 0, problem.days[violation.day].use
    if use is None:
        return ""
    measure = {Rule.LOAD: Measure.SPACE, Rule.WEIGHT: Measure.WEIGHT}.get(violation.rule, Measure.PICKING)
    per_unit = thousandths(problem.workers[zone.worker].pick_s) * (measure is Measure.PICKING)
    shares = np.zeros(len(problem.bins))
    for station in zone.stations:
        items, first = use.items[station], start - use.shifts[station]
        units = units_taken(items, use.sequence, use.signs)[:, max(0, first) : max(0, first + zone.interval)].sum(
            axis=1
        )
        each = unit_measures(items)[list(Measure).index(measure)] + per_unit
        np.add.at(shares[problem.bin_starts[station] :], np.array([item.bin for item in items], int), units * each)
    return f" ({bin_label(problem, int(shares.argmax()))} adds most)" if shares.any() else ""


def span(problem: Problem, zone: Zone) -> str:
    first, last = problem.stations[zone.first].name, problem.stations[zone.last].name
    return first if zone.first == zone.last else f"{first} to {last}"


def moment(problem: Problem, violation: Violation, lead: int = 0) -> str:
    """The window in which a rule breaks, with `lead` cycles before it."""
    day, start = problem.days[violation.day], violation.cycle or 0
    first, last = max(0, start - lead) + 1, violation.end_cycle or min(start + violation.zone.interval, day.cycles)
    cycles = f"cycle {first}" if first == last else f"cycles {first} to {last}"
    return f"{cycles} of {day.name}" if len(problem.days) > 1 else cycles


def describe(problem: Problem, violation: Violation) -> str:
    worker = problem.workers[violation.zone.worker].name
    station = "" if violation.station is None else problem.stations[violation.station].name
    station = f"{violation.family} at {station}" if violation.family else station
    needed, allowed = int(violation.needed), int(violation.allowed)
    trip = f"the trip for {moment(problem, violation)}"
    if violation.end_cycle is None and (violation.cycle or 0) % violation.zone.interval:
        trip = f"a trip that met the peak in {moment(problem, violation)}"
    match violation.rule:
        case Rule.LOAD if problem.has_part_list:
            load = space(problem, violation.needed) + most_of_it(problem, violation)
            return f"{trip} would take {load}, but {worker} has {allowed:,}"
        case Rule.LOAD:
            return f"{trip} would carry {needed:,} parts, but {worker} carries {allowed:,}"
        case Rule.WEIGHT:
            weight = f"{figure(violation.needed)} kg{most_of_it(problem, violation)}"
            return f"{trip} would weigh {weight}, but {worker} has a weight limit of {figure(violation.allowed)} kg"
        case Rule.CARRIER:
            return f"{worker} may not carry {station}"
        case Rule.BIN:
            stock = counted(needed, unit_noun(problem))
            return f"{station} would hold {stock} after {trip}, but its bin holds {allowed:,}"
        case Rule.TIME:
            time = seconds(violation.needed) + most_of_it(problem, violation)
            return f"{trip} would take {time}, but has {seconds(violation.allowed)}"
        case Rule.ROUTE:
            return f"{station} is cut off: no trip for this zone can get there and back"
        case Rule.SECTION:
            return f"{station} starts a new section"
        case Rule.TEAM:
            return f"a team of {needed} is over the largest allowed, {allowed}"
        case Rule.INTERVAL:
            return f"an interval of {counted(needed, 'cycle')} is not allowed"
        case Rule.AVAILABLE:
            return f"the plan needs {needed} of type {worker}, with {allowed} available"


def worker_label(zone_index: int, zone: Zone, member: int) -> str:
    """A worker goes by the zone's number, and in a team by a second number too."""
    return f"{zone_index + 1}.{member + 1}" if zone.team > 1 else str(zone_index + 1)
