"""The daily routine: from a project and a day to a schedule, and back into the project."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from math import inf

import numpy as np

from app.project.daily.overloads import begun_overloads
from app.project.daily.revisions import Revision, revision_of
from app.project.edits import line_edits, plans
from app.project.model.issued import Issued
from app.project.model.project import Project, SavedPlan
from app.project.model.running_day import RunningDay, ZoneRun
from app.words import msg
from solver import (
    Day,
    DaySchedule,
    InputError,
    Plan,
    Problem,
    Rule,
    Violation,
    Zone,
    ZoneSchedule,
    replay,
    schedule,
    timetable,
)
from solver.model import checks
from solver.model.checks import blaming
from solver.model.monitor import Monitor
from solver.replay import check_cover, replay_schedule


@dataclass(frozen=True)
class Scheduled:
    """A plan fitted to some days. `project` holds only those, and no reserve. `plan` is the rhythm on them.

    `known` are the planning days. For the running day, `running` has these starts in it, `revision` compares them with
    what was issued, and `overloads` are the limits that trips already begun now break.
    """

    project: Project
    plan_name: str
    plan: Plan
    days: tuple[DaySchedule, ...]
    running: RunningDay | None = None
    known: Sequence[Day] = ()
    revision: Revision | None = None
    overloads: tuple[Violation, ...] = ()

    @property
    def problem(self) -> Problem:
        """The line, with only the scheduled days."""
        return self.project.problem

    @property
    def shortages(self) -> list[Violation]:
        """One for each worker type of which the zones need more than are available."""
        return [violation for violation in self.plan.violations if violation.rule is Rule.AVAILABLE]

    @property
    def stand_ins(self) -> list[str]:
        """The absent workers whom the others cannot cover."""
        return self.running.stand_ins if self.running else []

    @property
    def is_possible(self) -> bool:
        """Whether every zone has a schedule on every day, and the workers for it."""
        return not (self.shortages or self.stand_ins) and all(zone.starts for day in self.days for zone in day.zones)

    @property
    def is_standing(self) -> bool:
        """Whether the plan that was fitted is the standing plan. Only its sheets are issued."""
        standing = self.project.standing_plan
        return standing is not None and standing.name == self.plan_name


def saved_plan(project: Project, name: str | None = None) -> SavedPlan:
    """The standing plan, unless one is named. Raises InputError if there is no such plan."""
    for plan in project.plans:
        if name in (None, plan.name):
            return plan
    if name is None:
        raise InputError("", msg("has no standing plan"))
    if not project.plans:
        raise InputError("", msg("has no plan named {name}; it has none", name=checks.shown(name)))
    names = [plan.name for plan in project.plans]
    raise InputError("", msg("has no plan named {name}; it has {names}", name=checks.shown(name), names=names))


def with_new_standing_plan(project: Project, name: str, zones: Sequence[Zone]) -> Project:
    """Saves zones as the standing plan, in place of a plan of the same name."""
    name = name.strip()
    return plans.with_standing_plan(plans.with_plan_saved(plans.without_plan(project, name), name, zones), name)


def new_running_day(project: Project, day: Day, warnings: Sequence[str] = (), on: date | None = None) -> RunningDay:
    """A day that was just read, as a running day with no schedule yet."""
    stations = () if day.sequence else [x.name for x in project.problem.stations]
    return RunningDay(day, stations, warnings=warnings, date=on)


def on_days(project: Project, days: Sequence[Day]) -> Project:
    """The project with only these days. It has no reserve, which is for days that are not known yet."""
    problem = replace(project.problem, days=days, any_start=False, risk=None, any_sequence=None)
    return replace(project, problem=problem, locks=(), running_day=None, other_running_days=())


def on_running_day(project: Project, running: RunningDay) -> Project:
    """The project with only this day. Raises InputError if the line has changed so that the day no longer fits."""
    problem, day = project.problem, running.day
    with blaming(day.name):
        has_same_rows = bool(day.sequence) or list(running.stations) == [x.name for x in problem.stations]
        if problem.has_part_list != bool(day.sequence) or not has_same_rows:
            raise InputError("", msg("the line has changed since this day was read; read its file again"))
        if day.sequence and running.date and any(part.is_dated for part in problem.parts):
            day = Day(day.name, sequence=replace(day.sequence, date=running.date.isoformat()))
        return on_days(project, [day])


def is_known(project: Project, day: Day) -> bool:
    """Whether a day is among the planning days. It goes by content, since an export may have the same name each day."""
    if day.sequence:
        vehicles = day.sequence  # A running day has its date beside its sequence.
        alike = (x.sequence for x in project.problem.days if x.sequence and x.sequence.ids == vehicles.ids)
        return any(replace(sequence, date=vehicles.date) == vehicles for sequence in alike)
    return any(x.name.startswith(day.name) and np.array_equal(x.demand, day.demand) for x in project.problem.days)


def with_running_day_known(project: Project) -> Project:
    """Adds the running day to the planning days, so that later plans must hold on it too."""
    running = project.running_day
    if running is None:
        raise InputError("", msg("there is no running day"))
    day, days = on_running_day(project, running).problem.days[0], project.problem.days
    names = {each.name for each in days}
    if day.name in names:
        day = replace(day, name=line_edits.unused_name(day.name, names, start=2))
    return line_edits.with_problem(project, days=[*days, day])


def without_running_day(project: Project) -> Project:
    """Removes the running day. The latest of the others takes its place."""
    others = project.other_running_days
    return replace(project, running_day=others[-1] if others else None, other_running_days=others[:-1])


def schedule_days(project: Project, plan: SavedPlan, days: Sequence[Day], monitor: Monitor) -> Scheduled | None:
    """Fits a plan to each of these days. None if stopped."""
    planned, project, found = project.problem, on_days(project, days), []
    for day in range(len(days)):
        one = schedule(project.problem, plan.zones, day, monitor=monitor, planned=planned)
        if one is None:
            return None
        found.append(one)
    return Scheduled(project, plan.name, replay(project.problem, plan.zones), tuple(found), known=planned.days)


def issued_for(project: Project, running: RunningDay) -> Issued | None:
    """What the floor holds for a day's date. It may have been issued for another day of that date."""
    days = (running, project.running_day, *project.other_running_days)
    return next((x.issued for x in days if x and x.issued and x.issued.date == running.date), None)


def zones_of(project: Project, plan: SavedPlan, running: RunningDay) -> tuple[Zone, ...]:
    """The zones in which a day runs: its own if it has any, else the plan's."""
    if not running.has_own_zones:
        return plan.zones
    with blaming(running.day.name):
        types = [worker.name for worker in project.problem.workers]
        zones = tuple(
            Zone(x.first, x.last, types.index(checks.one_of("worker", x.worker, types)), x.team, x.interval)
            for x in running.zones
        )
        check_cover(project.problem, zones)
    return zones


def schedule_running_day(project: Project, plan: SavedPlan, running: RunningDay, monitor: Monitor) -> Scheduled | None:
    """Fits a plan to a running day, and compares the trips with those that were issued. None if stopped.

    Starts that the day already has stay, while they work and none with fewer changes do.
    """
    zones, issued = zones_of(project, plan, running), issued_for(project, running)
    planned, project = project.problem, on_running_day(project, running)
    problem = project.problem
    if not running.is_for(zones):
        running = replace(
            running, zones=tuple(ZoneRun(x.first, x.last, x.team, x.interval) for x in zones), from_cycle=0
        )
    kept = [run.kept or (0,) for run in running.zones] if any(run.kept for run in running.zones) else []
    free_s = [max(run.free_s, running.from_cycle * problem.takt_s) for run in running.zones]
    found = schedule(
        problem, zones, monitor=monitor, kept=kept, from_cycle=running.from_cycle, free_s=free_s, planned=planned
    )
    if found is None:
        return None
    schedules, runs = [], []
    for new, run, crew, ready_s in zip(found.zones, running.zones, running.crews, free_s, strict=True):
        on_floor = issued.zone_for(run.first, run.last, crew) if issued else None
        settled = _as_before(problem, new, on_floor.starts if on_floor else run.starts, ready_s if kept else -inf)
        schedules.append(_from_cycle_on(settled, run.first_cycle))
        runs.append(replace(run, starts=settled.starts))
    running = replace(running, zones=tuple(runs))
    revision = revision_of(project, zones, running, issued)
    running = replace(running, zones=tuple(_with_repicks(run, revision.sheets) for run in runs))
    overloads = tuple(begun_overloads(problem, revision.sheets, running))
    day = replace(found, zones=tuple(schedules))
    return Scheduled(project, plan.name, replay(problem, zones), (day,), running, planned.days, revision, overloads)


def _from_cycle_on(found: ZoneSchedule, first: int) -> ZoneSchedule:
    """What comes before a zone takes over is no change to its rhythm."""
    added, dropped = (tuple(start for start in starts if start >= first) for starts in (found.added, found.dropped))
    return replace(found, added=added, dropped=dropped)


def _with_repicks(run: ZoneRun, sheets: Issued) -> ZoneRun:
    if not run.starts:
        return run
    corrected = {
        run.starts[run.window_of(x.trip_cycle)] for x in sheets.corrections if run.first <= x.first <= run.last
    }
    return replace(run, repick=tuple(sorted(corrected.union(run.repick))))


def _as_before(problem: Problem, new: ZoneSchedule, starts: tuple[int, ...] | None, ready_s: float) -> ZoneSchedule:
    """Cards that are out on the floor must not go stale for a schedule that is merely as good."""
    zone, cycles, fixed = new.zone, problem.days[0].cycles, new.made + 1
    if not starts or not new.starts or starts == new.starts or starts[-1] >= cycles:
        return new
    rhythm = set(range(0, cycles, zone.interval))
    added, dropped = sorted(set(starts) - rhythm), sorted(rhythm - set(starts))
    old = replace(new, starts=starts, added=tuple(added), dropped=tuple(dropped))
    if old.changes > new.changes or starts[:fixed] != new.starts[:fixed]:
        return new
    trips = timetable(problem, zone, 0, starts)
    numbers = np.searchsorted(starts, trips.cycle)
    if (trips.start_s[numbers >= new.made] < ready_s).any() or replay_schedule(problem, zone, 0, starts, new.made):
        return new
    allowed_s = (trips.cycle - np.array(starts)[np.maximum(0, numbers - zone.team)]) * problem.takt_s
    over = (trips.end_s - trips.start_s).round(3) > (allowed_s * problem.max_utilisation).round(6)
    return replace(old, over_cap=tuple(trips.cycle[over & (numbers >= max(new.made, zone.team))].tolist()))


def as_issued(scheduled: Scheduled, printed: Sequence[str] = ()) -> RunningDay:
    """The running day once its trips have gone to the floor, and on paper to the workers who are `printed`."""
    assert scheduled.running and scheduled.revision
    return replace(
        scheduled.running, issued=replace(scheduled.revision.sheets, date=scheduled.running.date).with_paper(printed)
    )


def keeping_issued(project: Project, present: Project) -> Project:
    """`project`, with what `present` knows to be on the floor. Undo cannot take a sheet back."""
    if not any(x and x.issued for x in (present.running_day, *present.other_running_days)):
        return project

    def informed(running: RunningDay) -> RunningDay:
        return replace(running, issued=issued_for(present, replace(running, issued=None)) or running.issued)

    running = informed(project.running_day) if project.running_day else None
    return replace(project, running_day=running, other_running_days=tuple(map(informed, project.other_running_days)))
