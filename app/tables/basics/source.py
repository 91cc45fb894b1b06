"""A file to import."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path

from app.words import msg
from solver import Part, Station
from solver.model.columns import Column, columns_of


class TableKind(StrEnum):
    """What a table holds."""

    DEMAND = "demand"
    SEQUENCE = "sequence"
    STATIONS = "stations"
    USAGE = "usage"
    PARTS = "parts"


KIND_TITLES = {
    TableKind.DEMAND: msg("Demand table"),
    TableKind.SEQUENCE: msg("Build sequence"),
    TableKind.STATIONS: msg("Station list"),
    TableKind.USAGE: msg("Usage by model"),
    TableKind.PARTS: msg("Part list"),
}


# A declared column's role has the column's key as its value, but for these.
_ROLE_VALUES = {"name": "station", "number": "part", "weight_kg": "weight", "pick_s": "pick"}


class Role(StrEnum):
    """What a column holds. Each declared part or station column has a role, whether or not it is named here."""

    _ignore_ = "key"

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
    RACK = "rack"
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
    VALID_FROM = "valid_from"
    VALID_TO = "valid_to"
    MODEL_QUANTITY = "model_quantity"
    BLOCK_MODEL = "block_model"
    BASE_QUANTITY = "base_quantity"
    STATUS = "status"
    LEVEL = "level"
    UNIT = "unit"
    SHARE = "share"
    ORDER = "order"
    DAILY_USAGE = "daily_usage"
    TAKE_RATE = "take_rate"
    for key in (*columns_of(Part), *columns_of(Station)):
        if key.upper() not in vars():
            vars()[key.upper()] = _ROLE_VALUES.get(key, key)


def _columns_by_role(record_type: type) -> dict[Role, Column]:
    return {Role(_ROLE_VALUES.get(key, key)): column for key, column in columns_of(record_type).items()}


PART_ROLES, STATION_ROLES = _columns_by_role(Part), _columns_by_role(Station)


_BOM_ROLES = (Role.MODEL_QUANTITY, Role.BLOCK_MODEL, Role.BASE_QUANTITY, Role.STATUS, Role.LEVEL, Role.UNIT, Role.SHARE)
ROLES = {
    TableKind.DEMAND: (Role.CYCLE, Role.STATION, Role.QUANTITY),
    TableKind.SEQUENCE: (
        Role.VEHICLE,
        Role.MODEL,
        Role.OPTIONS,
        Role.FEATURE,
        Role.QUANTITY,
        Role.BATCH,
        Role.DATE,
        Role.ORDER,
        Role.STATUS,
    ),
    TableKind.STATIONS: (*STATION_ROLES, Role.WALK_M, Role.X, Role.Y),
    TableKind.USAGE: (Role.MODEL, Role.STATION, Role.QUANTITY),
    TableKind.PARTS: (
        *PART_ROLES,
        Role.LENGTH,
        Role.WIDTH,
        Role.HEIGHT,
        Role.DIMENSIONS,
        *_BOM_ROLES,
        Role.DAILY_USAGE,
        Role.TAKE_RATE,
    ),
}


def may_be_in_several_columns(role: Role, kind: TableKind) -> bool:
    """Whether a table of this kind can have several columns with this role."""
    if kind is TableKind.PARTS:
        return role in (Role.SKIP, Role.STATUS, Role.RULE, Role.MODEL_QUANTITY)
    return role in (Role.SKIP, Role.STATUS, Role.QUANTITY, Role.OPTIONS, Role.FEATURE)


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
