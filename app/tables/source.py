"""A file to import."""

from collections.abc import Mapping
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
    BATCH = "batch"
    DATE = "date"
    PART = "part"
    BIN = "bin"
    WALK_S = "walk_s"
    WALK_M = "walk_m"
    SECTION = "new_section"
    SHIFT = "shift"


ROLES = {
    Kind.DEMAND: (Role.CYCLE, Role.STATION, Role.QUANTITY),
    Kind.SEQUENCE: (Role.VEHICLE, Role.MODEL, Role.QUANTITY, Role.BATCH, Role.DATE),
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
