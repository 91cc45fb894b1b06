"""Numbers as people type them and as spreadsheets save them."""

import re
import unicodedata

from app.words import msg, written
from solver import InputError
from solver.model.checks import shown

ZEROS = ("", "-", "–")  # Accounting formats show 0 as a dash.
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([ .,'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", re.ASCII)
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_LOOKALIKES = _INVISIBLE | str.maketrans({"−": "-", "’": "'"})


def trimmed(text: str) -> str:
    """The text without invisible marks, and without spaces at its ends."""
    return text.translate(_INVISIBLE).strip()


def _tidied(text: str) -> str:
    # Only widths and spaces are folded: NFKC would also turn "2²" into 22.
    folded = (unicodedata.normalize("NFKC", x) if x.isspace() or "！" <= x <= "～" else x for x in text)
    return "".join(folded).translate(_LOOKALIKES).strip()


def decimal_mark_in(text: str) -> str | None:
    """The decimal mark that this number proves its writer to use, if it proves one."""
    tidy = _tidied(text)
    if _EITHER_WAY.fullmatch(tidy) or not (_PLAIN.fullmatch(tidy) or _GROUPED.fullmatch(tidy)):
        return None
    marks = [letter for letter in tidy if letter in ".,"]
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1] if marks else None


def parse_number(text: str, decimal_mark: str | None = None) -> float:
    """Takes "2", "2.0", "2,5" and "1 234,5". "1,234" could be two numbers, so it needs `decimal_mark`."""
    tidy = text if text.isascii() and text.isdigit() else _tidied(text)
    if either := _EITHER_WAY.fullmatch(tidy):
        mark = either[1]
        if decimal_mark is None:
            raise InputError("", _two_readings(text, tidy, mark))
        return float(tidy.replace(mark, "." if mark == decimal_mark else ""))
    if _PLAIN.fullmatch(tidy):
        return float(tidy.replace(",", "."))
    if grouped := _GROUPED.fullmatch(tidy):
        return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    raise InputError("", msg("must be a number, not {value}", value=shown(text)) if tidy else msg("needs a number"))


def _two_readings(text: str, tidy: str, mark: str) -> str:
    fraction = float(tidy.replace(",", "."))
    return msg(
        "{value} could mean {whole} or {fraction:g}; write {whole} or {plain}",
        value=shown(text),
        whole=tidy.replace(mark, ""),
        fraction=fraction,
        plain=f"{fraction:g}" if tidy.endswith("0") else f"{tidy}0",
    )


def simplest(value: float) -> float:
    """2 rather than 2.0, for files and messages."""
    return int(value) if abs(value) < 2**53 and value == int(value) else value


def number_text(value: float) -> str:
    """A number as a cell shows it: with the language's decimal mark, and with no thousands marks."""
    return written(value, ".13g")
