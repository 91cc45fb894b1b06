"""JSON objects to and from dataclasses that check themselves.

A schema library would state each rule a second time: the Python interface and the window's cells need
the same checks, so they live in the dataclasses, and this module only matches up the keys.
"""

from collections.abc import Callable, Iterable
from dataclasses import MISSING, Field, fields
from difflib import get_close_matches
from typing import Any, TypeVar

from app.words import msg
from solver import InputError
from solver.model.checks import shown
from solver.model.days import DERIVED

Record = TypeVar("Record")
Json = dict[str, Any]


def _saved_fields(kind: Any) -> list[Field[Any]]:
    return [field for field in fields(kind) if field.metadata != DERIVED]


def keys_of(kind: Any) -> list[str]:
    """The keys under which a dataclass's fields are saved."""
    return [field.name for field in _saved_fields(kind)]


def check_keys(content: object, known: Iterable[str], required: Iterable[str]) -> Json:
    """The content, if it is a JSON object with all the required keys and only known ones."""
    if not isinstance(content, dict):
        raise InputError("", msg("must be an object in {braces}, not {value}", braces="{ }", value=shown(content)))
    names = list(known)
    for key in content:
        if key not in names:
            close = get_close_matches(key.lower(), names, n=1)
            if close:
                raise InputError("", msg('unknown key {key}; did you mean "{known}"?', key=shown(key), known=close[0]))
            raise InputError("", msg("unknown key {key}; the keys are {known}", key=shown(key), known=names))
    for key in required:
        if key not in content:
            raise InputError("", msg('the key "{key}" is missing', key=key))
    return content


def read_record(kind: Callable[..., Record], content: object, also_required: Iterable[str] = ()) -> Record:
    """A dataclass from its JSON object."""
    record_type: Any = kind
    required = [f.name for f in fields(record_type) if f.default is MISSING and f.default_factory is MISSING]
    return kind(**check_keys(content, keys_of(kind), [*required, *also_required]))


def read_list(key: str, noun: str, content: object, read: Callable[[Any], Record]) -> tuple[Record, ...]:
    """The records of a JSON list. An error names the entry at fault, by its `noun` and number."""
    if not isinstance(content, list):
        raise InputError(key, msg("must be a list in [ ], not {value}", value=shown(content)))
    records = []
    for number, entry in enumerate(content, 1):
        try:
            records.append(read(entry))
        except InputError as error:
            name = entry.get("name", entry.get("number")) if isinstance(entry, dict) else None
            label = f" ({shown(name)})" if isinstance(name, str) and name else ""
            raise error.within(f"{key}: {noun} {number}{label}") from None  # In the file's own words.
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
