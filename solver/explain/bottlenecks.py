"""What stops a zone from growing, or from going less often."""

from bisect import bisect_right
from dataclasses import replace

from solver.model.plan import Violation
from solver.model.problem import Problem, Zone
from solver.model.wording import counted, describe
from solver.replay import replay_zones


def bottlenecks(problem: Problem, zone: Zone) -> dict[Zone, Violation | None]:
    """For each next step that exists (a longer interval, a station before, a station after): the rule it breaks."""
    steps = []
    if (longer := bisect_right(problem.intervals, zone.interval)) < len(problem.intervals):
        steps.append(replace(zone, interval=problem.intervals[longer]))
    if zone.first > 0:
        steps.append(replace(zone, first=zone.first - 1))
    if zone.last + 1 < len(problem.stations):
        steps.append(replace(zone, last=zone.last + 1))
    return {each.zone: next(iter(each.violations), None) for each in replay_zones(problem, steps)}


def bottleneck_lines(problem: Problem, zone: Zone) -> list[str]:
    lines = []
    for step, violation in bottlenecks(problem, zone).items():
        if step.interval != zone.interval:
            change = f"Every {counted(step.interval, 'cycle')}"
        else:
            change = f"With {problem.stations[step.first if step.first < zone.first else step.last].name} too"
        lines.append(f"{change}: {describe(problem, violation) if violation else 'no rule stops that, only the cost'}.")
    return lines
