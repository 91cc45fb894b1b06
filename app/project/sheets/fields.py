"""How each editable value reads as text in a cell, and how typed text becomes a value."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from math import prod
from typing import Any

from app.project.model.numbers import ZEROS, number_text, parse_number, simplest, trimmed
from app.words import current_language, msg, say
from app.words.recognising import Labels
from solver import InputError
from solver.model import values
from solver.model.checks import shown
from solver.model.columns import Column

YES, NO = msg("yes"), msg("no")
_YES_WORDS = (YES, "y", "true", "1", "x", "ja", "oui", "wahr", "vrai", "是")
_NO_WORDS = (NO, "", "n", "false", "0", "-", "nein", "non", "falsch", "faux", "否")
_FLAGS = Labels([*((word, True) for word in _YES_WORDS), *((word, False) for word in _NO_WORDS)])


@dataclass(frozen=True)
class CellFormat:
    """The two ways between a value and the text of its cell. `parse` raises InputError."""

    parse: Callable[[str], Any]
    format: Callable[[Any], str]


def parse_flag(text: str) -> bool:
    """A yes or a no, in any language. An empty cell is a no."""
    flag = _FLAGS.meaning_of(trimmed(text))
    if flag is None:
        raise InputError("", msg("must be yes or no, not {value}", value=shown(text)))
    return flag


def _decimal(text: str) -> float:
    # Cells show the language's decimal mark, so that one is never a thousands mark when it is typed.
    own_mark = current_language().decimal_mark
    other_mark = "." if own_mark == "," else ","
    return 0 if trimmed(text) in ZEROS else simplest(parse_number(text, None if other_mark in text else own_mark))


def _whole(text: str) -> float:
    return 0 if trimmed(text) in ZEROS else simplest(parse_number(text))


def _percentage(text: str) -> float:
    value = _decimal(trimmed(text).removesuffix("%"))
    if not 0.1 <= value <= 100 or round(value, 1) != value:
        cause = msg("must be a percentage from 0.1 to 100, to one decimal, not {value:.13g}", value=value)
        raise InputError("", cause)
    return round(value / 100, 3)


def _probability(text: str) -> float:
    value = _decimal(trimmed(text).removesuffix("%").strip() or text)
    if not 0 <= value <= 100:
        cause = msg("must be a percentage from 0 to 100, or empty for none, not {value:.13g}", value=value)
        raise InputError("", cause)
    return float(f"{value / 100:.13g}")


def parse_sides(text: str) -> list[float]:
    """Length, width and height in millimetres, from text such as 600 x 400 x 280."""
    sides = re.split("[xX×*]", trimmed(text).removesuffix("mm"))
    lengths = [parse_number(side) for side in sides] if len(sides) == 3 else [0.0]
    if min(lengths) <= 0:
        raise InputError("", msg("must be three lengths in mm such as 600 x 400 x 280, not {value}", value=shown(text)))
    return lengths


def has_sides(text: str) -> bool:
    """Whether a text gives a size by its sides, with an x between them."""
    return bool(re.search(r"\d\s*[xX×*]", text))


def _space(text: str) -> float:
    """A number, or length x width x height in millimetres, which gives litres."""
    if not has_sides(text):
        return _decimal(text)
    return max(0.001, round(prod(parse_sides(text)) / 1e6, 3))


def _choice(choice: values.Choice) -> CellFormat:
    """A cell holds the stored word. What the user sees for it can be typed too, in any language."""
    words = Labels((title, word) for word, title in choice.titles.items())

    def parse(text: str) -> str:
        word = words.meaning_of(text)
        return trimmed(text) if word is None else word

    return CellFormat(parse, str)


def _or_default(cell: CellFormat, default: Any) -> CellFormat:
    def parse(text: str) -> Any:
        value = cell.parse(text) if trimmed(text) else ""
        return default if value == "" else value

    return CellFormat(parse, lambda value: "" if value is None else cell.format(value))


TEXT = CellFormat(trimmed, str)
TEXTS = CellFormat(lambda text: [trimmed(each) for each in re.split("[,;]", text) if trimmed(each)], ", ".join)
WHOLE = CellFormat(_whole, str)
DECIMAL = CellFormat(_decimal, number_text)
FLAG = CellFormat(parse_flag, lambda value: say(YES) if value else "")
SIZE = CellFormat(_space, number_text)
_FORMATS: dict[type, CellFormat] = {
    values.Text: TEXT,
    values.Texts: TEXTS,
    values.Flag: FLAG,
    values.Whole: WHOLE,
    values.Intervals: CellFormat(
        lambda text: [_whole(word) for word in re.split(r"[,;\s]+", trimmed(text)) if word],
        lambda numbers: ", ".join(map(str, numbers)),
    ),
    values.Number: DECIMAL,
    values.Space: SIZE,
    values.Percentage: CellFormat(_percentage, lambda value: number_text(value * 100)),
    values.Probability: CellFormat(_probability, lambda value: number_text(value * 100)),
}


def format_of(column: Column) -> CellFormat:
    """The format that suits a declared column. An empty cell gives the column's default, if it has one."""
    if isinstance(column.values, values.Choice):
        cell = _choice(column.values)
    else:
        cell = next(_FORMATS[sort] for sort in type(column.values).__mro__ if sort in _FORMATS)
    return cell if column.is_required or cell is FLAG else _or_default(cell, column.default)
