"""Translation for text that is drawn or shown through Qt."""

from datetime import date
from functools import lru_cache

from PySide6.QtCore import QCoreApplication, QDate, QLocale

from solver import Problem


@lru_cache(maxsize=4096)
def tr(text: str) -> str:
    """Remembered, since each call into Qt lets a busy worker thread in."""
    return QCoreApplication.translate("Linefeed", text)


def date_text(day: date) -> str:
    return QLocale(QLocale.Language.English).toString(QDate(day.year, day.month, day.day), tr("ddd d MMM"))


def workers(count: int) -> str:
    return tr("1 worker") if count == 1 else tr("{0:,} workers").format(count)


def cycles(count: int) -> str:
    return tr("1 cycle") if count == 1 else tr("{0:,} cycles").format(count)


def metres(length: float) -> str:
    return tr("{0:,.0f} m").format(length)


def no_plan_yet() -> str:
    return tr("There is no plan for these inputs yet; press Solve first.")


def units(problem: Problem, count: int) -> str:
    """What a worker handles: parts or, with a part list, pieces and boxes."""
    if problem.has_part_list:
        return tr("1 unit") if count == 1 else tr("{0:,} units").format(count)
    return tr("1 part") if count == 1 else tr("{0:,} parts").format(count)


def box_forecast() -> str:
    return tr("Box trips are a forecast: a box may be needed earlier or later.")
