"""What stops a zone from growing, or from going less often."""

from bisect import bisect_right
from dataclasses import replace

from solver.model.messages import Message, msg, msg_n
from solver.model.plan import Violation
from solver.model.problem import Problem, Zone
from solver.model.wording import describe
from solver.replay import replay_zones


def bottlenecks(problem: Problem, zone: Zone) -> dict[Zone, Violation | None]:
    """For each next step that exists (a longer interval, a station before, a station after): the limit it breaks."""
    steps = []
    longer = bisect_right(problem.intervals, zone.interval)
    if longer < len(problem.intervals):
        steps.append(replace(zone, interval=problem.intervals[longer]))
    if zone.first > 0:
        steps.append(replace(zone, first=zone.first - 1))
    if zone.last + 1 < len(problem.stations):
        steps.append(replace(zone, last=zone.last + 1))
    return {each.zone: next(iter(each.violations), None) for each in replay_zones(problem, steps)}


def bottleneck_lines(problem: Problem, zone: Zone) -> list[Message]:
    """A sentence for each of the zone's `bottlenecks`."""
    lines = []
    for step, violation in bottlenecks(problem, zone).items():
        cause = describe(problem, violation) if violation else msg("no limit stops that, only the cost")
        if step.interval != zone.interval:
            lines.append(
                msg_n("Every {count} cycle: {cause}.", "Every {count} cycles: {cause}.", step.interval, cause=cause)
            )
        else:
            added = step.first if step.first < zone.first else step.last
            lines.append(msg("With {station} too: {cause}.", station=problem.stations[added].name, cause=cause))
    return lines
