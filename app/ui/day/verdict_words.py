"""What the verdict says of a scheduled day."""

from app.project.daily import day_checks
from app.project.daily.routine import Scheduled
from app.project.model.running_day import RunningDay
from app.reports.handout.changes import Change
from app.reports.handout.schedule_text import ListedMark, headline, remarks
from app.reports.text.boxes import boxes_can_run_out
from app.ui.day.verdict import Mood
from app.words import tr, written

_NO_EXTRA_WORK = (Change.TIGHT, Change.REVISED)


def dated_name(running: RunningDay) -> str:
    """A running day's name, with its date if it has one."""
    return f"{running.day.name} ({written(running.date)})" if running.date else running.day.name


def _mood(scheduled: Scheduled, marks: list[ListedMark]) -> Mood:
    revision = scheduled.revision
    if not scheduled.is_possible:
        return Mood.IMPOSSIBLE
    if scheduled.overloads or boxes_can_run_out(scheduled.problem):
        return Mood.ADJUSTED
    if scheduled.running and scheduled.running.is_in_doubt:
        return Mood.ADJUSTED
    if revision and (revision.differing or revision.to_hand_out):
        return Mood.ADJUSTED
    return Mood.HOLDS if all(mark.change in _NO_EXTRA_WORK for mark in marks) else Mood.ADJUSTED


def verdict_of(
    scheduled: Scheduled, marks: list[ListedMark], displaced: RunningDay | None
) -> tuple[Mood, str, list[str]]:
    """The mood, the few large words and the details. `displaced` is the day that had this day's date before."""
    day, running = scheduled.days[0], scheduled.running
    mood, words, said = _mood(scheduled, marks), headline(scheduled, day, marks), remarks(scheduled, day, marks)
    if mood is Mood.HOLDS and not marks:
        said.insert(0, tr("Every trip runs on its usual rhythm."))
    if running is None:
        return mood, words, said
    if displaced:
        said.append(tr("It takes the place of {day}.", day=dated_name(displaced)))
    other = day_checks.other_date_in_file(running.day, running.date) if running.date else None
    if other:
        check = tr(
            "Check the date: this day is set for {date}, but the file's column “{column}” says {other}.",
            date=running.date,
            column=other[0],
            other=other[1],
        )
        said.insert(0, check)
    if running.is_in_doubt:
        doubt = tr(
            "Until they are ticked off, screens call this day unchecked. If the file is right: {verdict}.",
            verdict=words,
        )
        return mood, tr("Read the warnings first"), [doubt, *said]
    return mood, words, said
