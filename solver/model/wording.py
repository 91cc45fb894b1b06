"""Plain words for broken rules. People count stations and cycles from 1."""

from solver.model.plan import Rule, Violation
from solver.model.problem import Problem, Zone


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def seconds(value: float) -> str:
    return f"{value:,.3f}".rstrip("0").rstrip(".") + " s"


def span(problem: Problem, zone: Zone) -> str:
    first, last = problem.stations[zone.first].name, problem.stations[zone.last].name
    return first if zone.first == zone.last else f"{first} to {last}"


def moment(problem: Problem, violation: Violation, lead: int = 0) -> str:
    """The window in which a rule breaks, with `lead` cycles before it."""
    day, start = problem.days[violation.day], violation.cycle or 0
    first, last = max(0, start - lead) + 1, min(start + violation.zone.interval, day.cycles)
    cycles = f"cycle {first}" if first == last else f"cycles {first} to {last}"
    return f"{cycles} of {day.name}" if len(problem.days) > 1 else cycles


def describe(problem: Problem, violation: Violation) -> str:
    worker = problem.workers[violation.zone.worker].name
    station = "" if violation.station is None else problem.stations[violation.station].name
    needed, allowed = int(violation.needed), int(violation.allowed)
    trip = f"the trip for {moment(problem, violation)}"
    match violation.rule:
        case Rule.LOAD:
            return f"{trip} would carry {needed:,} parts, but {worker} carries {allowed:,}"
        case Rule.BIN:
            return f"{station} would hold {needed:,} parts after {trip}, but its bin holds {allowed:,}"
        case Rule.TIME:
            return f"{trip} would take {seconds(violation.needed)}, but has {seconds(violation.allowed)}"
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
