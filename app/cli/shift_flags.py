"""The flags that set a day's shifts and breaks, and what a command says about them."""

from argparse import Namespace
from collections.abc import Iterable
from dataclasses import replace

from app.project import Project
from app.project.model.planned_times import break_offer
from app.project.model.shift import Shift
from app.reports.text.shifts import long_shift_words, offer_words
from app.words import msg, say, sentences
from solver import Day, InputError

_FLAGS = {"start": "--start", "breaks": "--breaks", "handovers": "--shift-changes"}


def with_shift_flags(project: Project, options: Namespace) -> Project:
    """The project with the times given by --start, --breaks, --shift-changes and --gaps-as-breaks."""
    old = project.shift
    start = old.start if options.start is None else options.start
    try:
        shift = Shift(start, _listed(options.breaks, old.breaks), _listed(options.shift_changes, old.handovers))
    except InputError as error:
        raise InputError(_FLAGS.get(error.place, error.place), error.cause) from None
    if options.gaps_as_breaks:
        offers = (break_offer(shift, day.sequence) for day in project.problem.days)
        shift = next((offer.shift for offer in offers if offer), shift)
    return replace(project, shift=shift)


def _listed(text: str | None, otherwise: Iterable[str]) -> list[str]:
    return list(otherwise) if text is None else [each for each in text.split(",") if each.strip()]


def gap_cautions(shift: Shift, days: Iterable[Day]) -> list[str]:
    """A caution for the first of these days whose planned times have gaps that are not breaks."""
    offer = next(filter(None, (break_offer(shift, day.sequence) for day in days)), None)
    advice = msg("Set Breaks under Settings, or import with --gaps-as-breaks.")
    return [say(sentences(offer_words(shift, offer), advice))] if offer else []


def shift_cautions(project: Project) -> list[str]:
    """Cautions about a project's planning days: gaps that are not breaks, and more hours than its shifts can work."""
    too_long = long_shift_words(project)
    return [*gap_cautions(project.shift, project.problem.days), *([say(too_long)] if too_long else [])]
