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
    PARTS = "parts"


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
    Kind.DEMAND: (Role.CYCLE, Role.STATION, Role.QUANTITY),
    Kind.SEQUENCE: (Role.VEHICLE, Role.MODEL, Role.OPTIONS, Role.FEATURE, Role.QUANTITY, Role.BATCH, Role.DATE),
    Kind.STATIONS: (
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
    Kind.USAGE: (Role.MODEL, Role.STATION, Role.QUANTITY),
    Kind.PARTS: (
        *(Role.STATION, Role.PART, Role.DESCRIPTION, Role.FAMILY, Role.RULE, Role.QUANTITY, Role.PACK, Role.BIN),
        *(Role.CONTAINER, Role.LOCATION, Role.SIZE, Role.LENGTH, Role.WIDTH, Role.HEIGHT, Role.DIMENSIONS),
        *(Role.WEIGHT, Role.PICK, Role.WORKERS, Role.LEFT_OUT),
    ),
}
IN_SEVERAL_COLUMNS = (Role.SKIP, Role.QUANTITY, Role.OPTIONS, Role.FEATURE)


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
