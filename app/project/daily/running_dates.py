"""Running days on the calendar: which date a new one gets, and which others stay in the project beside it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta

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
    """Of the days `beside` it, those stay that have another date and are not long over."""
    others = {x.date: x for x in beside if x.date and x.date != running.date}
    kept = [x for _, x in sorted(others.items()) if not is_past(project, x, now, _LONG_OVER)]
    return replace(project, running_day=running, other_running_days=tuple(kept))
