"""A sequence that changes while its day is under way."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, zip_longest

import numpy as np

from app.project.daily.routine import on_running_day
from app.project.model.project import Project
from app.project.model.running_day import RunningDay
from solver import Day, InputError, Problem, Zone
from solver.model import checks
from solver.reserve.schedule import made_trips


def _vehicles(problem: Problem, day: Day) -> list[object]:
    """Each one's id and what it takes; a new planned time is no change. In a bare table a cycle is a vehicle."""
    if sequence := day.sequence:
        rules = sorted({"", *(part.rule for part in problem.parts if not part.left_out)})
        takes = np.array([sequence.matching(rule, problem.rule_signs) for rule in rules]).T
        return [(name, row.tobytes()) for name, row in zip(sequence.ids, takes, strict=True)]
    if day.vehicles:
        rows = list(zip(day.demand.tolist(), day.shifts, strict=True))
        return [(name, [row[p + shift : p + shift + 1] for row, shift in rows]) for p, name in enumerate(day.vehicles)]
    return list(day.demand.T.tolist())


def changed_places(problem: Problem, earlier: RunningDay, later: RunningDay) -> list[int]:
    pairs = zip_longest(_vehicles(problem, earlier.day), _vehicles(problem, later.day))
    return [place for place, (old, new) in enumerate(pairs) if old != new]


def vehicle_names(running: RunningDay) -> list[str]:
    """A vehicle with no id goes by its number."""
    return [name or str(n) for n, name in enumerate(running.vehicles or [""] * running.day.cycles, 1)]


def first_difference(problem: Problem, earlier: RunningDay, later: RunningDay) -> int:
    if not (changed := changed_places(problem, earlier, later)):
        raise InputError(later.day.name, "is the same as the running day")
    return min(changed[0], len(vehicle_names(later)) - 1)


def place_of(running: RunningDay, vehicle: str) -> int:
    places = [n for n, name in enumerate(vehicle_names(running)) if name == vehicle.strip()]
    if len(places) != 1:
        raise InputError(running.day.name, f"has {len(places) or 'no'} vehicles with the id {checks.shown(vehicle)}")
    return places[0]


def continuing(
    project: Project, zones: Sequence[Zone], earlier: RunningDay, later: RunningDay, place: int
) -> RunningDay:
    """`later`, with `earlier`'s date and the trips that it has begun when the vehicle at `place` enters the line."""
    if not earlier.is_for(zones):
        raise InputError(earlier.day.name, "was scheduled for other zones, so its trips cannot be kept")
    before = on_running_day(project, earlier).problem
    old, new = before.days[0], on_running_day(project, later).problem.days[0]
    shifts = np.array(new.shifts or [0] * len(before.stations))
    cycle, changed = place + int(shifts.min()), np.array(changed_places(before, earlier, later), np.int64)
    affected = np.zeros((len(shifts), max(old.cycles, new.cycles)), bool)
    for day in (old, new):
        for station, shift in enumerate(shifts):
            cycles = changed[(changed + shift < day.cycles) & (changed + shift >= cycle)] + shift
            affected[station, cycles] |= day.demand[station, cycles] > 0
    runs = []
    for zone, run in zip(zones, earlier.zones, strict=True):
        starts = [x for x in run.starts or range(0, old.cycles, zone.interval) if x < old.cycles]
        kept, hit = made_trips(before, zone, 0, starts, cycle), affected[zone.first : zone.last + 1]
        repick = tuple(a for a, b in pairwise(kept) if hit[:, a:b].any() or a in run.repick)
        runs.append(replace(run, starts=None, kept=kept, repick=repick))
    return replace(later, zones=tuple(runs), from_cycle=cycle, date=earlier.date)
