"""`--days`, `--workers`, `--between` and `--shift`."""

from argparse import Namespace

from app.project.model.shift import Shift
from app.reports.handout.report import Report
from app.reports.handout.selection import Selection
from app.words import msg
from solver import InputError
from solver.model.checks import blaming, shown, whole


def selection(report: Report, options: Namespace) -> Selection:
    """The trips of a report that the flags choose."""
    return Selection(
        None if options.days is None else _days([day.name for day in report.problem.days], options.days),
        None if options.workers is None else _workers(report.worker_labels, options.workers),
        None if options.between is None else _between(options.between),
        None if options.shift is None else whole("--shift", options.shift, 1, report.project.shift.count) - 1,
    )


def _days(names: list[str], text: str) -> set[int]:
    known = {str(day + 1): day for day in range(len(names))} | {name: day for day, name in enumerate(names)}
    words = [text] if text in known else [word.strip() for word in text.split(",")]
    if strange := [word for word in words if word not in known]:
        raise InputError("--days", msg("there is no day {day}, only {days}", day=shown(strange[0]), days=names))
    return {known[word] for word in words}


def _workers(labels: list[str], text: str) -> set[str]:
    chosen = set()
    for word in map(str.strip, text.split(",")):
        if not (found := {label for label in labels if word in (label, label.split(".")[0])}):
            cause = msg(
                "there is no worker {worker}; they run from {first} to {last}",
                worker=shown(word),
                first=labels[0],
                last=labels[-1],
            )
            raise InputError("--workers", cause)
        chosen |= found
    return chosen


def _between(text: str) -> tuple[float, float]:
    with blaming("--between"):
        try:
            start, end = (Shift(time).start_s for time in text.split("-"))
        except (InputError, ValueError):
            cause = msg("must run from one time to another, as 06:00-10:00, not {value}", value=shown(text))
            raise InputError("", cause) from None
    return start, end
