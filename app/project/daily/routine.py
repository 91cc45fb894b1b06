"""The daily routine: from a project and a day to a schedule, and back into the project."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from app.project.edits import line_edits, plans
from app.project.model.project import Project, SavedPlan
from app.project.model.running_day import RunningDay, ZoneRun
from solver import Day, DaySchedule, InputError, Plan, Problem, Zone, ZoneSchedule, replay, schedule, timetable
from solver.model import checks
from solver.model.checks import blaming
from solver.model.monitor import Monitor
from solver.replay import replay_schedule


@dataclass(frozen=True)
class Scheduled:
    """`project` holds only the scheduled days, and no reserve. `plan` is the rhythm on them, which may break rules.

    `running` is set for the running day, with these starts in it. `known` are the days that plans are made for.
    """

    project: Project
    plan_name: str
    plan: Plan
    days: tuple[DaySchedule, ...]
    running: RunningDay | None = None
    known: Sequence[Day] = ()

    @property
    def problem(self) -> Problem:
        return self.project.problem

    @property
    def is_possible(self) -> bool:
        return all(zone.starts for day in self.days for zone in day.zones)


def saved_plan(project: Project, name: str | None = None) -> SavedPlan:
    """The standing plan, unless one is named."""
    for plan in project.plans:
        if name in (None, plan.name):
            return plan
    if name is None:
        raise InputError("", "has no standing plan")
    names = ", ".join(plan.name for plan in project.plans)
    raise InputError("", f"has no plan named {checks.shown(name)}; it has {names or 'none'}")


def with_new_standing_plan(project: Project, name: str, zones: Sequence[Zone]) -> Project:
    """It takes the place of a plan of the same name."""
    name = name.strip()
    return plans.with_standing_plan(plans.with_plan_saved(plans.without_plan(project, name), name, zones), name)


def new_running_day(project: Project, day: Day, warnings: Sequence[str] = (), on: date | None = None) -> RunningDay:
    stations = () if day.sequence else [x.name for x in project.problem.stations]
    return RunningDay(day, stations, warnings=warnings, date=on)


def on_days(project: Project, days: Sequence[Day]) -> Project:
    """A reserve is for days that are not known yet, so it does not count against these."""
    problem = replace(project.problem, days=days, any_start=False, risk=None)
    return replace(project, problem=problem, locks=(), running_day=None, other_running_days=())


def on_running_day(project: Project, running: RunningDay) -> Project:
    """Raises InputError if the line has changed so that the day no longer fits it."""
    problem, day = project.problem, running.day
    with blaming(day.name):
        if problem.has_part_list != bool(day.sequence) or (
            not day.sequence and list(running.stations) != [x.name for x in problem.stations]
        ):
            raise InputError("", "the line has changed since this day was read; read its file again")
        return on_days(project, [day])


def is_known(project: Project, day: Day) -> bool:
    """By what it holds, since a plant's export may have the same name every day."""
    if day.sequence:
        return any(x.sequence == day.sequence for x in project.problem.days)
    return any(x.name.startswith(day.name) and np.array_equal(x.demand, day.demand) for x in project.problem.days)


def with_running_day_known(project: Project) -> Project:
    """Later plans must then hold on it too."""
    if (running := project.running_day) is None:
        raise InputError("", "there is no running day")
    day, days = on_running_day(project, running).problem.days[0], project.problem.days
    if day.name in (names := {each.name for each in days}):
        day = replace(day, name=line_edits.unused_name(day.name, names, start=2))
    return line_edits.with_problem(project, days=[*days, day])


def without_running_day(project: Project) -> Project:
    """The latest of the others takes its place."""
    others = project.other_running_days
    return replace(project, running_day=others[-1] if others else None, other_running_days=others[:-1])


def schedule_days(project: Project, plan: SavedPlan, days: Sequence[Day], monitor: Monitor) -> Scheduled | None:
    """None if stopped."""
    known, project, found = project.problem.days, on_days(project, days), []
    for day in range(len(days)):
        if (one := schedule(project.problem, plan.zones, day, monitor=monitor)) is None:
            return None
        found.append(one)
    return Scheduled(project, plan.name, replay(project.problem, plan.zones), tuple(found), known=known)


def schedule_running_day(project: Project, plan: SavedPlan, running: RunningDay, monitor: Monitor) -> Scheduled | None:
    """None if stopped. Starts that the day already has stay, while they work and none with fewer changes do."""
    known, project = project.problem.days, on_running_day(project, running)
    problem = project.problem
    if not running.is_for(plan.zones):
        fresh = tuple(ZoneRun(x.first, x.last, x.team, x.interval) for x in plan.zones)
        running = replace(running, zones=fresh, from_cycle=0)
    kept = [x.kept or (0,) for x in running.zones] if any(x.kept for x in running.zones) else []
    found = schedule(problem, plan.zones, monitor=monitor, kept=kept, from_cycle=running.from_cycle)
    if found is None:
        return None
    zones = tuple(_as_before(problem, new, old.starts) for new, old in zip(found.zones, running.zones, strict=True))
    runs = tuple(replace(old, starts=new.starts) for new, old in zip(zones, running.zones, strict=True))
    rhythm = replay(problem, plan.zones)
    return Scheduled(project, plan.name, rhythm, (DaySchedule(0, zones),), replace(running, zones=runs), known)


def _as_before(problem: Problem, new: ZoneSchedule, starts: tuple[int, ...] | None) -> ZoneSchedule:
    """Cards that are out on the floor must not go stale for a schedule that is merely as good."""
    zone, cycles = new.zone, problem.days[0].cycles
    if not starts or not new.starts or starts == new.starts or starts[-1] >= cycles:
        return new
    rhythm = set(range(0, cycles, zone.interval))
    old = replace(
        new, starts=starts, added=tuple(sorted(set(starts) - rhythm)), dropped=tuple(sorted(rhythm - set(starts)))
    )
    if old.changes > new.changes or replay_schedule(problem, zone, 0, starts, new.made):
        return new
    trips = timetable(problem, zone, 0, starts)
    numbers = np.searchsorted(starts, trips.cycle)
    allowed_s = (trips.cycle - np.array(starts)[np.maximum(0, numbers - zone.team)]) * problem.takt_s
    over = (trips.end_s - trips.start_s).round(3) > (allowed_s * problem.max_utilisation).round(6)
    return replace(old, over_cap=tuple(trips.cycle[over & (numbers >= max(new.made, zone.team))].tolist()))
