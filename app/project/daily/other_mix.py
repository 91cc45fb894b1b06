"""Tries a plan on a day of another volume or mix, without changing the project."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.project.daily.routine import Scheduled, schedule_days
from app.project.edits import line_edits
from app.project.edits.made_up_days import made_up_ids
from app.project.edits.part_edits import as_part_list
from app.project.model.project import Project, SavedPlan
from app.words import msg, tr
from solver import Day, InputError, Problem, Result, solve
from solver.model.checks import shown
from solver.model.days import FROM_MIX, FROM_USAGE
from solver.model.monitor import Monitor
from solver.what_if.mix import Mix, mixed_sequence

_PERCENTAGE = re.compile(r"(\d+(?:[.,]\d+)?)\s*[%％]")
_BETWEEN_SHARES = " \t,;，；、"


@dataclass(frozen=True)
class MixTrial:
    """How a made-up day goes: on a saved plan, where there is one, and on the best plan for that day alone.

    `problem` has only that day, and the takt at which it was tried.
    """

    mix: Mix
    problem: Problem
    scheduled: Scheduled | None
    best: Result


def parse_shares(text: str) -> dict[str, float]:
    """The share of each rule, from text such as "40% SUV, 12.5% Colour = red"."""
    before, *pieces = _PERCENTAGE.split(text)
    rules = [rule.strip(_BETWEEN_SHARES) for rule in pieces[1::2]]
    if before.strip() or not all(rules):
        cause = msg("must be shares such as 40% SUV, 25% Sunroof, not {value}", value=shown(text))
        raise InputError(msg("mix"), cause)
    shares: dict[str, float] = {}
    for number, rule in zip(pieces[::2], rules, strict=True):
        if rule in shares:
            raise InputError(shown(rule), msg("has two shares"))
        shares[rule] = float(number.replace(",", ".")) / 100
        if shares[rule] > 1:
            raise InputError(shown(rule), msg("cannot have more than 100% of the vehicles"))
    return shares


def usual_vehicles(problem: Problem) -> int:
    """The vehicles of the longest planning day, leaving aside days of another mix that were kept."""
    days = [day for day in problem.days if day.made_up != FROM_MIX] or problem.days
    return max(len(day.vehicles) or day.cycles for day in days)


def mixed_day(project: Project, mix: Mix) -> Day:
    """A made-up day of this volume and mix, in the form that the project's days have."""
    own = project.problem
    problem = own if own.has_part_list else _as_parts(project)
    sequence = replace(mixed_sequence(problem, mix), ids=made_up_ids(mix.vehicles))
    name = tr("Made-up day of {vehicles}", vehicles=mix.vehicles)
    day = Day(name, sequence=sequence, made_up=FROM_USAGE if own.has_made_up_rules else FROM_MIX)
    if own.has_part_list:
        return day
    day = replace(problem, days=[day]).days[0]
    order = (day.vehicles, day.shifts) if own.days[0].vehicles else ((), ())
    return Day(name, day.demand, *order, made_up=FROM_MIX)


def _as_parts(project: Project) -> Problem:
    problem = as_part_list(project).problem
    pairs = zip(problem.days, project.problem.days, strict=True)
    return replace(problem, days=[replace(new, made_up=old.made_up) for new, old in pairs])


def try_mix(
    project: Project, mix: Mix, plan: SavedPlan | None, monitor: Monitor, *, same_hours: bool = False
) -> MixTrial | None:
    """None if stopped. With `same_hours`, the takt changes so that the day is as long as the longest planning day."""
    day = mixed_day(project, mix)
    if same_hours:
        takt_s = project.problem.takt_s * usual_vehicles(project.problem) / mix.vehicles
        project = line_edits.with_problem(project, takt_s=round(takt_s, 3))
    problem = replace(project.problem, days=[day])
    scheduled = schedule_days(project, plan, problem.days, monitor.quiet()) if plan else None
    monitor.advance(0.5)
    best = solve(problem, stop=monitor.should_stop, locked=project.locks)
    return None if monitor.should_stop() else MixTrial(mix, problem, scheduled, best)


def with_day_kept(project: Project, trial: MixTrial, name: str = "") -> Project:
    """The project with the trial's day among its planning days, so that later plans must hold on it too."""
    if trial.problem.takt_s != project.problem.takt_s:
        cause = msg(
            "this day was tried at a takt of {takt} s, and planning days have the line's; change that first",
            takt=trial.problem.takt_s,
        )
        raise InputError("", cause)
    day, days = trial.problem.days[0], project.problem.days
    return line_edits.with_problem(project, days=[*days, replace(day, name=_free_name(name or day.name, days))])


def _free_name(name: str, days: Sequence[Day]) -> str:
    taken = {day.name for day in days}
    return line_edits.unused_name(f"{name} –", taken, start=2) if name in taken else name
