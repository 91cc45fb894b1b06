"""The one declaration of each part, station and worker column, and of each setting.

A field is declared as `Annotated[its type, Column(...)]`. The model's checks, the project file, the editor, the import
and the workbook all follow from that, by the field's name.
"""

from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, MISSING, dataclass, fields, replace
from enum import Enum, auto
from functools import cache
from typing import Any

from solver.model.values import Values


class Unit(Enum):
    """A unit whose name depends on the project."""

    DISTANCE = auto()  # Held in seconds of walking, and shown in seconds or metres.
    SPACE = auto()  # Parts or, with a part list, cart space or litres.
    SECONDS_EACH = auto()  # For a part or, with a part list, for a piece or box.


class Shown(Enum):
    """On which lines the editor shows a column."""

    ALWAYS = auto()
    WITH_PART_LIST = auto()
    WITHOUT_PART_LIST = auto()
    NEVER = auto()  # The workbook has it only where it is in use.


@dataclass(frozen=True)
class Column:
    """What is known of a column or a setting. Its texts are messages, to be said in any language."""

    title: str
    values: Values
    _: KW_ONLY
    version: int  # The first format version of the project file that has this key.
    hint: str = ""
    unit: str | Unit = ""
    when_empty: str = ""  # What an empty cell means, in a word or two.
    known_as: str = ""  # The titles that an import knows besides `title`, parted by commas, with the surest first.
    after: str = ""  # The key of the column that it is shown after, if that is not the one declared before it.
    shown: Shown = Shown.ALWAYS
    assumed_if: str = ""  # The key of the flag that marks a row's value as a guess, until somebody types one.
    # These two are taken from the field. A field with no default has `dataclasses.MISSING`.
    key: str = ""
    default: Any = None

    @property
    def is_required(self) -> bool:
        """Whether every record must give a value."""
        return self.default is MISSING

    def checked(self, value: object) -> Any:
        """The value as a record holds it. Raises InputError, with the key as its place."""
        return value if value is self.default else self.values.checked(self.key, value)


def _declared(record_type: Any) -> Iterator[Column]:
    for field in fields(record_type):
        for note in getattr(field.type, "__metadata__", ()):
            if isinstance(note, Column):
                yield replace(note, key=field.name, default=field.default)


def in_shown_order(columns: Mapping[str, Column]) -> dict[str, Column]:
    """The same columns, each moved behind the one that its `after` names."""

    def with_followers(key: str) -> Iterator[str]:
        yield key
        for follower, column in columns.items():
            if column.after == key:
                yield from with_followers(follower)

    leaders = [key for key, column in columns.items() if column.after not in columns]
    return {key: columns[key] for leader in leaders for key in with_followers(leader)}


@cache
def columns_of(record_type: type) -> Mapping[str, Column]:
    """The columns that a dataclass declares, by key, in the order in which they are shown."""
    return in_shown_order({column.key: column for column in _declared(record_type)})


def check_columns(record: object) -> None:
    """Checks each declared field of a frozen dataclass, and stores the checked value."""
    record_type: type = type(record)
    for key, column in columns_of(record_type).items():
        value = getattr(record, key)
        if value is not column.default:
            object.__setattr__(record, key, column.values.checked(key, value))
