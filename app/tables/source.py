"""A file to import, and the raw rows that a reader finds in it."""

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path


class Kind(StrEnum):
    DEMAND = "demand"
    SEQUENCE = "sequence"
    STATIONS = "stations"
    USAGE = "usage"


class Role(StrEnum):
    """What a column holds."""

    SKIP = "skip"
    STATION = "station"
    CYCLE = "cycle"
    QUANTITY = "quantity"
    VEHICLE = "vehicle"
    MODEL = "model"
    PART = "part"
    BIN = "bin"
    WALK_S = "walk_s"
    WALK_M = "walk_m"
    SECTION = "new_section"
    SHIFT = "shift"


ROLES = {
    Kind.DEMAND: (Role.CYCLE, Role.STATION, Role.QUANTITY),
    Kind.SEQUENCE: (Role.VEHICLE, Role.MODEL, Role.QUANTITY),
    Kind.STATIONS: (Role.STATION, Role.PART, Role.BIN, Role.WALK_S, Role.WALK_M, Role.SECTION, Role.SHIFT),
    Kind.USAGE: (Role.MODEL, Role.STATION, Role.QUANTITY),
}


@dataclass(frozen=True)
class Source:
    """Whatever is None is detected. Rows count from 1, and header row 0 means none. `roles` go by column, from 0."""

    path: Path
    kind: Kind
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    header_row: int | None = None
    roles: Mapping[int, Role] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class BadCell:
    """An error only if something reads it."""

    shown: str
    cause: str


Cell = str | float | BadCell  # Text is trimmed; "" is an empty cell.
Row = tuple[int, Sequence[Cell]]  # Its number, and its cells up to the last that is not empty.


@dataclass(frozen=True)
class Book:
    """A text file is a book with one nameless sheet. `rows` passes over empty rows."""

    sheets: Sequence[str]
    rows: Callable[[str], Iterator[Row]]
    encoding: str | None = None
    separator: str | None = None
    notes: Sequence[str] = ()
    with_hidden_cells: Container[str] = ()  # Known of a sheet once its rows have been read.
