"""What is said about a day's shifts and breaks."""

from app.project import Project
from app.project.model.planned_times import BreakOffer
from app.project.model.shift import Shift, minutes_text
from app.reports.text.amounts import workers
from app.words import msg, msg_n, sentences, tr, tr_n
from solver import Problem
from solver.model.checks import shown

_LONGEST_SHIFT_S = 12 * 3600


def staffing(problem: Problem, count: int) -> str:
    """A plan's workers, such as "5 workers" or "5 workers × 2 shifts"."""
    if problem.crews == 1:
        return workers(count)
    return tr_n("{workers} × {count} shift", "{workers} × {count} shifts", problem.crews, workers=workers(count))


def workers_title(problem: Problem) -> str:
    """The title over a plan's head count."""
    return tr("Workers") if problem.crews == 1 else tr("Workers a shift")


def shift_name(shift: Shift, index: int) -> str:
    """One of several shifts, such as "Shift 2, from 14:00"."""
    return tr("Shift {number}, from {time}", number=index + 1, time=minutes_text(shift.starts_s[index]))


def shift_hours(shift: Shift, index: int) -> str:
    """A sentence that says when one of several shifts works."""
    start = minutes_text(shift.starts_s[index])
    if index == shift.count - 1:
        return tr("This shift starts at {start}, and finishes the day.", start=start)
    return tr("This shift works from {start} to {end}.", start=start, end=minutes_text(shift.handovers_s[index][0]))


def offer_words(shift: Shift, offer: BreakOffer) -> str:
    """Which gaps in the planned times the project's `shift` lacks as breaks."""
    gaps = msg_n(
        "The times in {title} leave a gap that is not a break here: {breaks}, {minutes} min.",
        "The times in {title} leave {count} gaps that are not breaks here: {breaks}, {minutes} min in all.",
        len(offer.breaks),
        title=shown(offer.title),
        breaks=offer.breaks,
        minutes=offer.minutes,
    )
    if offer.shift.start == shift.start:
        return gaps
    return sentences(gaps, msg("They start the line at {new}, not {old}.", new=offer.shift.start, old=shift.start))


def long_shift_words(project: Project) -> str:
    """A caution where the longest planning day is more than its crews can work. Empty otherwise."""
    problem = project.problem
    running_s = problem.longest_day * problem.takt_s
    if running_s <= _LONGEST_SHIFT_S * problem.crews:
        return ""
    return msg_n(
        "The line runs for {hours:.1f} hours a day, but wages are for {count} shift. "
        "If there are more, set Shift changes at, under Settings.",
        "The line runs for {hours:.1f} hours a day, but wages are for {count} shifts. "
        "If there are more, set Shift changes at, under Settings.",
        problem.crews,
        hours=running_s / 3600,
    )
