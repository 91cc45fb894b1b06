"""Running days on the calendar: which date a new one gets, and which others stay in the project beside it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from math import ceil

from app.project.daily.days_run import recorded_with
from app.project.daily.mid_shift import entry_cycle
from app.project.daily.routine import Scheduled
from app.project.model.project import Project
from app.project.model.running_day import RunningDay

_LATE = timedelta(hours=4)  # For so long after its planned end, a line may still be on its day.
_LONG_OVER = timedelta(days=1)


def next_shift(project: Project, now: datetime) -> date:
    """The date of the first shift that has not begun."""
    return (now - timedelta(seconds=project.shift.start_s)).date() + timedelta(days=1)


def running_days(project: Project) -> list[RunningDay]:
    """Every running day of a project, the one being worked on first."""
    return [x for x in (project.running_day, *project.other_running_days) if x]


def _clock(project: Project, day: date, cycles: int) -> datetime:
    seconds = float(project.shift.clock_s(cycles * project.problem.takt_s))
    return datetime.combine(day, time()) + timedelta(seconds=seconds)


def is_past(project: Project, running: RunningDay, now: datetime, grace: timedelta = _LATE) -> bool:
    """Whether a day's planned end lies more than `grace` before `now`."""
    cycles = len(running.vehicles) or running.day.cycles
    return running.date is not None and now - grace >= _clock(project, running.date, cycles)


def day_to_change(project: Project, now: datetime) -> RunningDay | None:
    """The day under way or, if there is none, the running day."""
    begun = {x.date: x for x in running_days(project) if x.date and _clock(project, x.date, 0) <= now}
    return begun[max(begun)] if begun and not is_past(project, begun[max(begun)], now) else project.running_day


def with_running_day(project: Project, running: RunningDay, beside: Sequence[RunningDay], now: datetime) -> Project:
    """Makes `running` the day to work on. Of the days `beside` it, those that are long over go into the record.

    One of the same date gives way, and leaves it what was issued.
    """
    others = {x.date: x for x in beside if x.date and x.date != running.date}
    kept = [x for _, x in sorted(others.items()) if not is_past(project, x, now, _LONG_OVER)]
    over = [x for x in others.values() if is_past(project, x, now, _LONG_OVER)]
    displaced = next((x for x in beside if x.date == running.date and x.issued and x.issued.date == x.date), None)
    if displaced and not (running.issued and running.issued.date == running.date):
        running = replace(running, issued=displaced.issued)
    return replace(project, running_day=running, other_running_days=tuple(kept), days_run=recorded_with(project, over))


def is_under_way(project: Project, running: RunningDay, now: datetime) -> bool:
    """Whether a day's shift has begun, and the line may still be on it."""
    return running.date is not None and _clock(project, running.date, 0) <= now and not is_past(project, running, now)


def needs_position(project: Project, scheduled: Scheduled, now: datetime) -> bool:
    """Whether trips of a day under way have changed, and nobody has said how far the line has come."""
    running, revision = scheduled.running, scheduled.revision
    if not (running and revision and revision.issued and revision.differing):
        return False
    return is_under_way(project, running, now) and running.from_cycle <= revision.issued.from_cycle


def planned_line_s(project: Project, day: date, now: datetime) -> float:
    """How long the line has run by now on that date, if it has not stopped."""
    return project.shift.timeline.line_s((now - datetime.combine(day, time())).total_seconds())


def planned_place(project: Project, running: RunningDay, now: datetime, behind_s: float = 0) -> int:
    """The place of the next vehicle to enter a line that has lost `behind_s`.

    Unless the day is under way by the clock, it is the one that was given at the last change, or the first.
    """
    cycle = running.from_cycle
    if running.date and is_under_way(project, running, now):
        cycle = ceil((planned_line_s(project, running.date, now) - behind_s) / project.problem.takt_s)
    last = (len(running.vehicles) or running.day.cycles) - 1
    return min(max(0, cycle - entry_cycle(project.problem, running, 0)), last)
