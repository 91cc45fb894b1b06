"""A file to import."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path

from app.words import msg


class TableKind(StrEnum):
    """What a table holds."""

    DEMAND = "demand"
    SEQUENCE = "sequence"
    STATIONS = "stations"
    USAGE = "usage"
    PARTS = "parts"


Kind = TableKind  # Its former name.
KIND_TITLES = {
    TableKind.DEMAND: msg("Demand table"),
    TableKind.SEQUENCE: msg("Build sequence"),
    TableKind.STATIONS: msg("Station list"),
    TableKind.USAGE: msg("Usage by model"),
    TableKind.PARTS: msg("Part list"),
}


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
    ASSUMED = "walk_is_assumed"
    X = "x"
    Y = "y"
    OPTIONS = "options"
    FEATURE = "feature"
    DESCRIPTION = "description"
    FAMILY = "family"
    RULE = "rule"
    PACK = "pack"
    CONTAINER = "container"
    LOCATION = "location"
    SIZE = "size"
    LENGTH = "length"
    WIDTH = "width"
    HEIGHT = "height"
    DIMENSIONS = "dimensions"
    WEIGHT = "weight"
    PICK = "pick"
    WORKERS = "workers"
    LEFT_OUT = "left_out"


ROLES = {
    TableKind.DEMAND: (Role.CYCLE, Role.STATION, Role.QUANTITY),
    TableKind.SEQUENCE: (Role.VEHICLE, Role.MODEL, Role.OPTIONS, Role.FEATURE, Role.QUANTITY, Role.BATCH, Role.DATE),
    TableKind.STATIONS: (
        Role.STATION,
        Role.PART,
        Role.BIN,
        Role.WALK_S,
        Role.WALK_M,
        Role.SECTION,
        Role.SHIFT,
        Role.ASSUMED,
        Role.X,
        Role.Y,
    ),
    TableKind.USAGE: (Role.MODEL, Role.STATION, Role.QUANTITY),
    TableKind.PARTS: (
        *(Role.STATION, Role.PART, Role.DESCRIPTION, Role.FAMILY, Role.RULE, Role.QUANTITY, Role.PACK, Role.BIN),
        *(Role.CONTAINER, Role.LOCATION, Role.SIZE, Role.LENGTH, Role.WIDTH, Role.HEIGHT, Role.DIMENSIONS),
        *(Role.WEIGHT, Role.PICK, Role.WORKERS, Role.LEFT_OUT),
    ),
}
IN_SEVERAL_COLUMNS = (Role.SKIP, Role.QUANTITY, Role.OPTIONS, Role.FEATURE)


@dataclass(frozen=True)
class Source:
    """A table to import. What is None is detected. Header row 0 means none; `roles` go by column, from 0."""

    path: Path
    kind: TableKind
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    header_row: int | None = None
    roles: Mapping[int, Role] = field(default_factory=dict, hash=False)
