"""JSON objects to and from dataclasses that check themselves.

A schema library would state each rule a second time: the Python interface and the window's cells need
the same checks, so they live in the dataclasses, and this module only matches up the keys.
"""

from collections.abc import Callable, Iterable
from dataclasses import MISSING, Field, fields
from difflib import get_close_matches
from typing import Any, TypeVar

from solver import InputError
from solver.model.checks import shown
from solver.model.days import DERIVED

Record = TypeVar("Record")
Json = dict[str, Any]


def _saved_fields(kind: Any) -> list[Field[Any]]:
    return [field for field in fields(kind) if field.metadata != DERIVED]


def keys_of(kind: Any) -> list[str]:
    return [field.name for field in _saved_fields(kind)]


def check_keys(content: object, known: Iterable[str], required: Iterable[str]) -> Json:
    if not isinstance(content, dict):
        raise InputError("", f"must be an object in {{ }}, not {shown(content)}")
    names = list(known)
    for key in content:
        if key not in names:
            close = get_close_matches(key.lower(), names, n=1)
            hint = f'did you mean "{close[0]}"?' if close else f"the keys are {', '.join(names)}"
            raise InputError("", f"unknown key {shown(key)}; {hint}")
    for key in required:
        if key not in content:
            raise InputError("", f'the key "{key}" is missing')
    return content


def read_record(kind: Callable[..., Record], content: object, also_required: Iterable[str] = ()) -> Record:
    record_type: Any = kind
    required = [f.name for f in fields(record_type) if f.default is MISSING and f.default_factory is MISSING]
    return kind(**check_keys(content, keys_of(kind), [*required, *also_required]))


def read_list(key: str, noun: str, content: object, read: Callable[[Any], Record]) -> tuple[Record, ...]:
    if not isinstance(content, list):
        raise InputError(key, f"must be a list in [ ], not {shown(content)}")
    records = []
    for number, entry in enumerate(content, 1):
        try:
            records.append(read(entry))
        except InputError as error:
            name = entry.get("name", entry.get("number")) if isinstance(entry, dict) else None
            label = f" ({shown(name)})" if isinstance(name, str) and name else ""
            raise error.within(f"{key}: {noun} {number}{label}") from None
    return tuple(records)


def record_content(record: Any) -> Json:
    """A record's fields, less those at their defaults."""
    content = {}
    for field in _saved_fields(record):
        value = getattr(record, field.name)
        default = field.default if field.default_factory is MISSING else field.default_factory()
        if default is MISSING or value != default:
            content[field.name] = int(value) if isinstance(value, float) and value.is_integer() else value
    return content
