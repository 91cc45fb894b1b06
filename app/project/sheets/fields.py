"""How each editable value reads as text in a cell, and how typed text becomes a value."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from math import prod
from typing import Any

from app.project.model.numbers import ZEROS, number_text, parse_number, simplest, trimmed
from solver import InputError
from solver.model.checks import shown

_YES = {"yes", "y", "true", "1", "x", "ja", "oui", "wahr", "vrai", "是"}
_NO = {"", "no", "n", "false", "0", "-", "nein", "non", "falsch", "faux", "否"}


@dataclass(frozen=True)
class Kind:
    parse: Callable[[str], Any]
    format: Callable[[Any], str]


def parse_flag(text: str) -> bool:
    word = trimmed(text).casefold()
    if word not in _YES | _NO:
        raise InputError("", f"must be yes or no, not {shown(text)}")
    return word in _YES


def _decimal(text: str) -> float:
    # Cells show a decimal point, so a typed point is never a thousands mark.
    return 0 if trimmed(text) in ZEROS else simplest(parse_number(text, None if "," in text else "."))


def _whole(text: str) -> float:
    return 0 if trimmed(text) in ZEROS else simplest(parse_number(text))


def _percentage(text: str) -> float:
    value = _decimal(trimmed(text).removesuffix("%"))
    if not 0.1 <= value <= 100 or round(value, 1) != value:
        raise InputError("", f"must be a percentage from 0.1 to 100, to one decimal, not {shown(value)}")
    return round(value / 100, 3)


def _risk(text: str) -> float:
    value = _decimal(trimmed(text).removesuffix("%").strip() or text)
    if not 0 <= value <= 100:
        raise InputError("", f"must be a percentage from 0 to 100, or empty for none, not {shown(value)}")
    return float(number_text(value / 100))


def _size(text: str) -> float:
    """A number, or length x width x height in millimetres, which gives litres."""
    sides = re.split("[xX×*]", trimmed(text).removesuffix("mm"))
    if len(sides) == 1:
        return _decimal(text)
    if len(sides) != 3 or min(lengths := [parse_number(side) for side in sides]) <= 0:
        raise InputError("", f"must be a number, or three lengths in mm such as 600 x 400 x 280, not {shown(text)}")
    return max(0.001, round(prod(lengths) / 1e6, 3))


def or_else(kind: Kind, default: Any) -> Kind:
    """An empty cell gives `default`."""
    return Kind(lambda text: kind.parse(text) if trimmed(text) else default, kind.format)


def _optional(kind: Kind) -> Kind:
    return Kind(
        lambda text: kind.parse(text) if trimmed(text) else None,
        lambda value: "" if value is None else kind.format(value),
    )


TEXT = Kind(trimmed, str)
TEXTS = Kind(lambda text: [trimmed(each) for each in re.split("[,;]", text) if trimmed(each)], ", ".join)
WHOLE = Kind(_whole, str)
DECIMAL = Kind(_decimal, number_text)
FLAG = Kind(parse_flag, lambda value: "yes" if value else "")
PERCENTAGE = Kind(_percentage, lambda value: number_text(value * 100))
SIZE = Kind(_size, number_text)
OPTIONAL_RISK = _optional(Kind(_risk, PERCENTAGE.format))
OPTIONAL_DECIMAL = _optional(DECIMAL)
OPTIONAL_WHOLE = _optional(WHOLE)
OPTIONAL_WHOLES = _optional(
    Kind(
        lambda text: [_whole(word) for word in re.split(r"[,;\s]+", trimmed(text)) if word],
        lambda values: ", ".join(map(str, values)),
    )
)
