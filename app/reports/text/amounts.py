"""Amounts with their units, and other short texts that many pages and panels share."""

from app.words import tr, tr_n
from solver import Problem


def workers(count: int) -> str:
    """A number of workers, such as "3 workers"."""
    return tr_n("{count} worker", "{count} workers", count)


def cycles(count: int) -> str:
    """A number of cycles, such as "3 cycles"."""
    return tr_n("{count} cycle", "{count} cycles", count)


def metres(length: float) -> str:
    """A length to the metre, such as "120 m"."""
    return tr("{length:,.0f} m", length=length)


def no_plan_yet() -> str:
    """What to say where a plan is needed and there is none."""
    return tr("There is no plan for these inputs yet; press Solve first.")


def units(problem: Problem, count: int) -> str:
    """What a worker handles: parts or, with a part list, pieces and boxes."""
    if problem.has_part_list:
        return tr_n("{count} piece or box", "{count} pieces or boxes", count)
    return tr_n("{count} part", "{count} parts", count)
