"""The days that the standing plan has actually run."""

from collections.abc import Sequence
from datetime import date
from zlib import crc32

from app.project.model.day_run import DayRun
from app.project.model.project import Project
from app.project.model.running_day import RunningDay, ZoneRun
from solver import Zone

_MOST_KEPT = 400


def _plan_checksum(zones: Sequence[Zone | ZoneRun]) -> str:
    return f"{crc32(repr([(x.first, x.last, x.team, x.interval) for x in zones]).encode()):08x}"


def _record_of(project: Project, running: RunningDay) -> DayRun | None:
    """None for a day that says nothing about a plan: undated, unscheduled, unchecked, or run in zones of its own."""
    if running.date is None or not running.zones or running.is_in_doubt or running.has_own_zones:
        return None
    day = running.day
    cycles = len(day.sequence) + max(project.problem.shifts) if day.sequence else day.cycles
    changes = None
    if all(zone.starts for zone in running.zones):
        changes = sum(len(set(x.starts or ()) ^ set(range(0, cycles, x.interval))) for x in running.zones)
    return DayRun(running.date, _plan_checksum(running.zones), changes)


def recorded_with(project: Project, days: Sequence[RunningDay]) -> tuple[DayRun, ...]:
    """The project's record of days, with these added. A date has one entry, and only the latest 400 are kept."""
    by_date = {record.date: record for record in project.days_run}
    for running in days:
        record = _record_of(project, running)
        if record:
            by_date[record.date] = record
    return tuple(by_date[day] for day in sorted(by_date)[-_MOST_KEPT:])


def days_run(project: Project, today: date) -> list[DayRun]:
    """The days up to `today` that were scheduled with the present standing plan, oldest first."""
    if project.standing_plan is None:
        return []
    plan = _plan_checksum(project.standing_plan.zones)
    running = [x for x in (project.running_day, *project.other_running_days) if x]
    return [record for record in recorded_with(project, running) if record.plan == plan and record.date <= today]
