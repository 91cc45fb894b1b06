"""What the Day page shows, worked out off the window's thread."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from app.project import Project
from app.project.daily import absences, day_checks, mid_shift, routine, running_dates
from app.project.model.running_day import RunningDay
from app.reports.handout.schedule_text import ListedMark, day_marks
from app.ui.day.line_position import last_fix, next_to_enter
from app.ui.market.positions import Positions
from app.words import msg, say, tr
from solver import InputError
from solver.model.monitor import Monitor

DaySource = Callable[[Project, Monitor], RunningDay]

_SOURCE_SHARE = 0.3  # Of the progress, where a day has first to be read or made.


@dataclass(frozen=True)
class Answer:
    """A scheduled day with its marks, or the `trouble` that there was. `fresh` is a day to keep as the running one.

    If it may be a change to a day under way, that is `earlier`, and `entering` the likely place of the next vehicle.
    A day that `needs_position` is under way and has changed. It cannot be issued until that vehicle is confirmed.
    """

    scheduled: routine.Scheduled | None = None
    changes: list[ListedMark] = field(default_factory=list)
    trouble: str = ""
    fresh: RunningDay | None = None
    earlier: RunningDay | None = None
    entering: int = 0
    needs_position: bool = False


def read_day_file(path: Path, now: datetime, project: Project, monitor: Monitor) -> RunningDay:
    """The one day in a file, dated for the next shift."""
    from app.tables.importing import read_days
    from app.tables.receipt.wording import message_text

    days, messages = read_days([path], project, monitor=monitor)
    if len(days) > 1:
        raise InputError(str(path), msg("holds {count} days, and one is run at a time", count=len(days)))
    day_checks.check_are_of_line(project.problem, days)
    warnings = [say(message_text(x)) for x in messages if x.is_warning]
    return routine.new_running_day(project, days[0], warnings, running_dates.next_shift(project, now))


def covered_day(absent: Sequence[str], entering: int | None, project: Project, monitor: Monitor) -> RunningDay:
    """The running day with these workers off, from the vehicle at `entering` on if the day has begun."""
    running = project.running_day
    assert running is not None
    # After a Stop, the schedule that follows stops too, and nothing is kept.
    return absences.with_absent(project, routine.saved_plan(project), running, absent, monitor, entering) or running


def stopped() -> Answer:
    """The answer of a job that was stopped."""
    return Answer(trouble=tr("Stopped before the end. Nothing was changed."))


def answer_for(
    project: Project, known: int | None, source: DaySource | None, now: datetime, positions: Positions, monitor: Monitor
) -> Answer:
    """Schedules the planning day at `known`, or the day that `source` gives, or else the running day."""
    running, plan = project.running_day, project.standing_plan
    if source:
        running = source(project, monitor.part(0, _SOURCE_SHARE))
        monitor = monitor.part(_SOURCE_SHARE, 1)
    if plan is None:
        return Answer(fresh=running if source else None)
    if known is not None:
        scheduled = routine.schedule_days(project, plan, [project.problem.days[known]], monitor)
    elif running:
        scheduled = routine.schedule_running_day(project, plan, running, monitor)
    else:
        return Answer()
    if scheduled is None:
        return stopped()
    answer = Answer(scheduled, day_marks(scheduled, scheduled.days[0]), fresh=scheduled.running if source else None)
    if source and running and not running.zones:
        return _as_a_change(project, running, answer, now, positions)
    # A change that comes from a source has just been given its position.
    if source is None and scheduled.running and running_dates.needs_position(project, scheduled, now):
        entering = next_to_enter(project, scheduled.running, now, positions)
        return replace(answer, earlier=scheduled.running, entering=entering, needs_position=True)
    return answer


def _as_a_change(project: Project, read: RunningDay, answer: Answer, now: datetime, positions: Positions) -> Answer:
    """A file that was just read may be the day under way, with other vehicles."""
    earlier = running_dates.day_to_change(project, now)
    if earlier and not running_dates.is_past(project, earlier, now):
        with suppress(InputError):  # No vehicle differs.
            place = mid_shift.first_difference(project.problem, earlier, read)
            if running_dates.is_under_way(project, earlier, now):
                on_line = min(next_to_enter(project, earlier, now, positions), len(mid_shift.vehicle_names(read)) - 1)
                # By the clock alone, an earlier difference is a sign that the line is late.
                place = on_line if last_fix(earlier, positions) else min(place, on_line)
            return replace(answer, earlier=earlier, entering=place)
    return answer
