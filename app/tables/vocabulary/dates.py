"""Dates and times of day, as exports write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta

from app.words import msg
from solver import InputError
from solver.model.checks import shown

_YEAR_FIRST = re.compile(r"(\d{4})[-/. 年] ?(\d\d?)[-/. 月] ?(\d\d?)日?(?=$|[ T])|(\d{4})(\d\d)(\d\d)(?=$|[ T]|\d{6}$)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?=$|[ T,])")
_NAMED_MONTH = re.compile(r"(\d\d?)\.?[- ]?([^\W\d]{3,9})\.?[- ]?(\d{4}|\d\d)(?=$|[ T])")
_MONTH_LEADS = re.compile(r"([^\W\d]{3,9})\.? (\d\d?),? (\d{4})(?=$|[ T])")
_PERIOD = re.compile(r"\d\d?[-/.]20\d\d|20\d\d([-/.年] ?[Ww]?\d\d?月?|[01]\d)|(?i:kw|cw|wk) ?\d\d?[-/.]\d{2,4}")
_MONTHS = ("jan", "feb", "mar|mär|mrz", "apr", "may|mai", "jun", "jul", "aug", "sep", "oct|okt", "nov", "dec|dez")
_NO_DATE = re.compile(r"[-–0./: ]*|n/?a|null|none|open|unlimited|offen|unbegrenzt|长期|永久|无", re.IGNORECASE)
_CLOCK = re.compile(r"(?<![\d:+])(\d\d?)[:时](\d\d)(?:[:分](\d\d))?(?:\.\d+)? ?([ap]m)?", re.IGNORECASE)
_DAY_NUMBERS = range(20_000, 2_958_466)  # A spreadsheet's, from 1954 to the end of 9999.
# Systems write "always" as a date far outside these years.
_FIRST_YEAR, _LAST_YEAR = 1971, 2998


def is_day_first(texts: Iterable[str]) -> bool | None:
    """Whether dates such as 03/04/2026 have the day in front, if the others among these texts prove it."""
    pairs = [(int(x[1]), int(x[3])) for x in map(_YEAR_LAST.match, texts) if x]
    days_lead, months_lead = any(first > 12 for first, _ in pairs), any(second > 12 for _, second in pairs)
    return days_lead if days_lead != months_lead else None


def parse_date(text: str, day_first: bool | None = None) -> date | None:
    """The date that a text starts with, or None for "no limit". A doubtful or bad date is refused."""
    if _NO_DATE.fullmatch(text):
        return None
    with suppress(ValueError):
        found = _date(text, day_first)
        if found:
            return found if _FIRST_YEAR <= found.year <= _LAST_YEAR else None
    if _YEAR_LAST.match(text) and day_first is None and is_date(text):
        cause = msg("{text} could have its day or its month first; write dates as year-month-day", text=shown(text))
        raise InputError("", cause)
    raise InputError("", msg("must be a date, such as 2026-03-31, not {text}", text=shown(text)))


def is_date(text: str) -> bool:
    """Whether a text starts with a date, however its day and month are meant."""
    for day_first in (True, False):
        with suppress(ValueError):
            if not (text.isdigit() and len(text) < 8) and _date(text, day_first):
                return True
    return False


def is_period(text: str) -> bool:
    """Whether a text is a month or a week of a year, such as 06/2026 or KW 23/26."""
    return bool(_PERIOD.fullmatch(text))


def _date(text: str, day_first: bool | None) -> date | None:
    if found := _YEAR_FIRST.match(text):
        year, month, day = (int(x) for x in found.groups() if x)
        return date(year, month, day)
    if found := _YEAR_LAST.match(text):
        first, second, year = int(found[1]), int(found[3]), _year(found[4])
        if day_first is None:
            day_first = True if found[2] == "." or first == second else is_day_first([text])
        if day_first is None:
            return None
        return date(year, second, first) if day_first else date(year, first, second)
    if found := _NAMED_MONTH.match(text):
        return date(_year(found[3]), _month(found[2]), int(found[1]))
    if found := _MONTH_LEADS.match(text):
        return date(int(found[3]), _month(found[1]), int(found[2]))
    if text.isdecimal() and int(text) in _DAY_NUMBERS:
        return date(1899, 12, 30) + timedelta(int(text))
    return None


def _year(digits: str) -> int:
    return int(digits) if len(digits) == 4 else 2000 + int(digits)


def _month(name: str) -> int:
    return next((number for number, start in enumerate(_MONTHS, 1) if re.match(start, name.casefold())), 0)


def second_of_day(text: str) -> int | None:
    """The time of day in a text, in seconds from midnight."""
    clock = _CLOCK.search(text)
    if not clock:
        return None
    hour = int(clock[1])
    if clock[4]:
        hour = hour % 12 + (12 if clock[4].casefold() == "pm" else 0)
    return hour * 3600 + int(clock[2]) * 60 + int(clock[3] or 0)
