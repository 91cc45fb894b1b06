"""Gives cells one form, whatever format they came from."""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import lru_cache

from app.tables.formats.book import MOST_COLUMNS, BadCell, Cell, Row
from app.words import msg

NO_VALUE = BadCell("=…", msg("is a formula with no stored value; open the workbook in Excel and save it again"))
_DAY_S = 86_400
_NOT_CODES = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]|general|e[+-]', re.IGNORECASE)
_FORMAT_PIECES = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^]]*\]|(.)')
_CURRENCIES = ("eur", "usd", "chf", "cny", "rmb", "gbp")
_BUILT_IN_FORMATS = {
    **dict.fromkeys((*range(14, 18), 22, *range(27, 32), 36, *range(50, 59)), "y-m-d"),
    **dict.fromkeys((*range(18, 22), *range(32, 36), 45, 47), "h:mm:ss"),
    46: "[h]:mm:ss",
}


@dataclass(frozen=True)
class NumberFormat:
    """What a cell's format says of its number."""

    id_pattern: tuple[str, ...] = ()  # The text before, between and after the digits of an id, as in 0000-000.
    is_moment: bool = False
    is_duration: bool = False


GENERAL = NumberFormat()


@lru_cache(maxsize=1024)
def number_format(key: int, code: str | None) -> NumberFormat:
    """What a format says of its number, by its key and code. Excel stores no code for the built-in ones."""
    code = code or _BUILT_IN_FORMATS.get(key, "")
    if pattern := _id_pattern(code):
        return NumberFormat(id_pattern=pattern)
    codes = _NOT_CODES.sub("", code).partition(";")[0].lower()
    is_moment = re.search("[ymdhs]", codes) is not None and re.search(r"[0#?]", re.sub(r"s\.0+", "", codes)) is None
    return NumberFormat(is_moment=True, is_duration="[" in codes) if is_moment else GENERAL


def _id_pattern(code: str) -> tuple[str, ...]:
    """Nothing for the format of an amount, which has decimals, grouping, a currency, or just a unit behind it."""
    pattern, signs = [""], ""
    for quoted, escaped, sign in _FORMAT_PIECES.findall(code):
        if sign == ";":
            break
        if sign in ("0", "#"):
            pattern.append("")
            signs += sign
        elif sign and sign not in "-/ ()":
            return ()
        else:
            pattern[-1] += quoted + escaped + sign
    is_led_by_letters = pattern[0].strip(" -").isalpha() and pattern[0].strip().casefold() not in _CURRENCIES
    is_id = signs.count("0") > 1 or "".join(pattern[1:-1]).strip() or (signs and is_led_by_letters)
    return tuple(pattern) if is_id else ()


def _id_text(number: int, pattern: tuple[str, ...]) -> str:
    """Digits beyond the pattern's go in front, as in a spreadsheet."""
    places = len(pattern) - 1
    digits = str(number).zfill(places)
    spare = len(digits) - places
    groups = [digits[: spare + 1], *digits[spare + 1 :]]
    return (pattern[0] + "".join(group + text for group, text in zip(groups, pattern[1:], strict=True))).strip()


def number_cell(value: float, form: NumberFormat = GENERAL, from_1904: bool = False) -> Cell:
    """A stored number as a cell: a date, a time or an id is the text that it shows."""
    if not math.isfinite(value):
        return error_cell("#NUM!")
    if form is GENERAL or value < 0:
        return value
    if form.id_pattern:
        return _id_text(int(value), form.id_pattern) if value == int(value) else value
    seconds = round(value * _DAY_S)
    if seconds < _DAY_S or form.is_duration:
        return clock_text(seconds)
    # Excel counts a 29 February 1900 that never was.
    start = datetime(1899, 12, 31 if value < 60 else 30)
    if from_1904:
        start = datetime(1904, 1, 1)
    try:
        return _moment_text(start + timedelta(seconds=seconds))
    except OverflowError:
        return value


def clock_text(seconds: int) -> str:
    """Seconds as hh:mm:ss."""
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def _moment_text(moment: datetime) -> str:
    return str(moment.date() if moment.time() == time() else moment)


def iso_cell(text: str) -> str:
    """A date, a time or a duration in ISO 8601, as the text that other formats give for it."""
    if span := re.fullmatch(r"P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?", text):
        parts = zip(span.groups(), (_DAY_S, 3600, 60, 1), strict=True)
        return clock_text(round(sum(float(count or 0) * unit_s for count, unit_s in parts)))
    with suppress(ValueError, OverflowError):
        moment = datetime.fromisoformat(f"1899-12-31T{text.lstrip('T')}" if ":" in text[:4] else text)
        moment = (moment + timedelta(seconds=0.5)).replace(microsecond=0, tzinfo=None)
        return str(moment.time()) if moment.year == 1899 else _moment_text(moment)
    return text


def is_true(text: str | None) -> bool:
    """Whether an XML attribute says yes."""
    return (text or "").lower() in ("1", "true")


def truth_cell(value: object) -> str:
    """A truth value as a spreadsheet shows it."""
    return "TRUE" if value else "FALSE"


def error_cell(code: str) -> BadCell:
    """A cell that holds an error such as #N/A."""
    return BadCell(code, msg("holds the error {code}", code=code))


def row_of(number: int, cells: Iterable[tuple[int, Cell]]) -> Iterator[Row]:
    """The row with each cell in its column, unless it is empty."""
    filled = {column: cell for column, cell in cells if cell != ""}
    if filled:
        if min(filled) < 0 or max(filled) >= MOST_COLUMNS:
            raise ValueError("a cell lies outside the sheet")
        row: list[Cell] = [""] * (max(filled) + 1)
        for column, cell in filled.items():
            row[column] = cell
        yield number, row
