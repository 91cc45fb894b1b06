"""Reads a station list."""

from collections.abc import Callable
from typing import Any

from app.project.fields import parse_flag
from app.tables import vocabulary
from app.tables.formats.book import Cell
from app.tables.layout.roles import Roles, columns_of
from app.tables.layout.table import Table
from app.tables.readers.quantities import names_down
from app.tables.source import Role
from solver.model import checks

# A station's fields, as far as the list gives them.
Listed = dict[str, Any]


def read_stations(table: Table, roles: Roles, walking_speed: float) -> list[Listed]:
    if Role.STATION not in roles.values():
        raise table.error(table.header_row, None, 'has no column titled "Station" or "Name"')
    with table.at(None, None):
        checks.line_size(len(table.rows), [])

    def walk_s(cell: Cell, per_second: float = 1) -> float | None:
        return (
            None
            if cell == ""
            else checks.seconds("", round(checks.number("", table.number(cell), 0, checks.MAX_SECONDS) / per_second, 3))
        )

    readers: dict[Role, tuple[str, Callable[[Cell], Any]]] = {
        Role.PART: ("part", table.text),
        Role.BIN: ("bin", lambda cell: None if cell == "" else table.parts(cell)),
        Role.WALK_M: ("walk_s", lambda cell: walk_s(cell, walking_speed)),
        Role.WALK_S: ("walk_s", walk_s),
        Role.SECTION: ("new_section", lambda cell: parse_flag(table.text(cell))),
        Role.SHIFT: ("shift", lambda x: None if x == "" else checks.whole("", table.number(x), 0, checks.MAX_CYCLES)),
    }
    listed: list[Listed] = [{"name": x} for x in names_down(table, columns_of(roles, Role.STATION)[0], "station")]
    for role, (key, convert) in readers.items():
        for column in columns_of(roles, role)[:1]:
            is_foreign = vocabulary.has_foreign_unit(f"{table.title(column)} {table.units.get(column, '')}")
            if key == "walk_s" and is_foreign and column not in table.source.roles:
                raise table.error(table.header_row, column, "must be in seconds or metres")
            for station, value in zip(listed, table.read(column, convert), strict=True):
                if value is not None:
                    station[key] = value
    if Role.WALK_M in roles.values() and Role.WALK_S not in roles.values():
        table.note(f"metres became walking time at {walking_speed:g} m/s")
    return listed
