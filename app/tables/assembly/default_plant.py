"""The settings and workers that a part list gets when no project gives any."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from app.project.model.assumed_values import Assumed, all_assumed
from app.project.model.planned_times import planned_times
from app.tables.basics.findings import Doubt, Finding, Note, about_line
from app.tables.basics.watching import run_stoppably, watched
from app.words import msg, tr
from solver import Problem, WorkerType, Zone, replay
from solver.model import checks
from solver.model.arrays import Ints
from solver.model.parts import Measure
from solver.model.wording import describe

_TUGGER = WorkerType("Tugger", capacity=1, fixed_cost=250, handling_s=60, pick_s=6, stop_s=10)
_APPROACH_S, _MARGIN_S, _BUSIEST = 30, 30, 0.85
_STATIONS_ON_A_CART = 5
_INTERVALS = (10, 6, 4, 3, 2, 1)


def usual_workers(named: Sequence[str]) -> list[WorkerType]:
    """A usual tugger for each worker type that the part list names, or a single one."""
    return [replace(_TUGGER, name=name) for name in named] or [replace(_TUGGER, name=tr("Tugger"))]


def _peaks(problem: Problem, measure: Measure, cycles: int) -> Ints:
    """Each station's busiest stretch."""
    days = watched(problem.days, 1)
    sums = (np.pad(x.measured(measure).cumsum(axis=1, dtype=np.int64), ((0, 0), (cycles, 0))) for x in days)
    return np.asarray(np.max([(each[:, cycles:] - each[:, :-cycles]).max(axis=1) for each in sums], axis=0))


def _capacity(problem: Problem) -> int:
    """Room for the busiest station, and for several usual ones; rounded up to two digits."""
    space = _peaks(problem, Measure.SPACE, _INTERVALS[0]) / 1000
    needed = math.ceil(max(1, space.max(), _STATIONS_ON_A_CART * space.mean()))
    step = int(10 ** max(0, len(str(needed)) - 2))
    return min(checks.MAX_PARTS, -(-needed // step) * step)


def _with_a_plan(problem: Problem, notes: list[Finding]) -> Problem:
    """Allows teams where one worker cannot keep up with a station. A zone for each station shows that a plan exists."""
    worker, kinds = problem.workers[0], np.array([problem.barred(x) for x in problem.workers]).argmin(axis=0)
    for interval in sorted({min(x, problem.longest_day) for x in _INTERVALS}, reverse=True):
        picking = _peaks(problem, Measure.UNITS, interval) * worker.pick_s
        longest = (picking + _peaks(problem, Measure.PICKING, interval) / 1000).max()
        longest += worker.handling_s + 2 * problem.approach_s + worker.stop_s
        team = min(checks.MAX_COUNT, math.ceil(longest / (_BUSIEST * interval * problem.takt_s)))
        staffed = replace(problem, max_team=team)
        zones = [Zone(x, x, int(kind), team, interval) for x, kind in enumerate(kinds)]
        plan = run_stoppably(partial(replay, staffed, zones))
        if plan.feasible:
            return staffed
    notes.append(about_line(Doubt.NO_PLAN, reason=describe(staffed, plan.violations[0])))
    return problem


def assumed_in(problem: Problem) -> tuple[Assumed, ...]:
    """The values that `as_usual_plant` made up: all but a takt that the vehicles' times gave."""
    sequence = problem.days[0].sequence
    has_takt = bool(sequence and planned_times(sequence))
    return tuple(each for each in all_assumed(problem) if not (has_takt and each.key == "takt_s"))


def as_usual_plant(problem: Problem, notes: list[Finding], *, in_litres: bool) -> Problem:
    """The problem with a usual plant's settings and a cart that suits its parts. Each assumption is noted."""
    sequence = problem.days[0].sequence
    found = planned_times(sequence) if sequence else None
    if found:
        problem = replace(problem, takt_s=found.takt_s)
        notes.append(about_line(Note.TAKT_FOUND, takt=found.takt_s, title=checks.shown(found.title)))
    else:
        notes.append(about_line(Note.TAKT_ASSUMED, takt=problem.takt_s))
    capacity = _capacity(problem)
    workers = [replace(worker, capacity=capacity) for worker in problem.workers]
    problem = replace(problem, approach_s=_APPROACH_S, margin_s=_MARGIN_S, max_utilisation=_BUSIEST, workers=workers)
    problem = _with_a_plan(problem, notes)
    if in_litres:
        room = msg("{capacity} litres", capacity=capacity)
    elif Measure.SPACE in problem.measures:
        room = msg("a size of {capacity} in all", capacity=capacity)
    else:
        room = msg("{capacity} pieces or boxes", capacity=capacity)
    notes.append(
        about_line(
            Note.USUAL_PLANT,
            approach=_APPROACH_S,
            margin=_MARGIN_S,
            busiest=_BUSIEST,
            team=problem.max_team,
            delivery=problem.cost_per_s,
            workers=[worker.name for worker in workers],
            room=room,
            handling=_TUGGER.handling_s,
            pick=_TUGGER.pick_s,
            stop=_TUGGER.stop_s,
            cost=_TUGGER.fixed_cost,
        )
    )
    return problem
