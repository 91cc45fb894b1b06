"""Reads where a station list puts its stations on the floor."""

import re
from functools import partial

from app.tables.basics.source import Role
from app.tables.formats.book import Cell
from app.tables.layout.table import Table
from app.tables.vocabulary import titles
from app.words import msg
from solver import InputError
from solver.model import checks
from solver.model.floor import MAX_METRES, Point

_METRES_IN = {"": 1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "feet": 0.3048, "yd": 0.9144}
_WITH_UNIT = re.compile(r"(.*\d)\s*([^\W\d_]+)")


def read_places(table: Table) -> dict[str, Point]:
    """Each station's place in metres, by its name. A row may leave both cells empty."""
    columns = [column for role in (Role.X, Role.Y) for column in table.columns_of(role)[:1]]
    if len(columns) == 1:
        raise table.error(table.header_row, columns[0], msg("needs both an X and a Y column to place the stations"))
    axes = [table.read(column, partial(_metres, table, _scale(table, column))) for column in columns]
    places = {}
    for (row, _), name, *point in zip(
        table.rows, table.read(table.columns_of(Role.STATION)[0], table.name), *axes, strict=True
    ):
        if point.count(None) == 1:
            raise table.error(row, columns[point.index(None)], msg("is empty, but a place needs both X and Y"))
        if point and None not in point:
            places[name] = point[0], point[1]
    return places


def _scale(table: Table, column: int) -> float:
    unit = titles.split_unit(table.title(column))[1] or table.units.get(column, "").strip("()[] ").casefold()
    if unit not in _METRES_IN and not titles.is_unit_of(Role.WALK_M, unit):
        raise table.error(table.header_row, column, msg("must be in m, cm, mm or ft"))
    return _METRES_IN.get(unit, 1)


def _metres(table: Table, scale: float, cell: Cell) -> float | None:
    if with_unit := _WITH_UNIT.fullmatch(table.text(cell)):
        cell, unit = with_unit[1], with_unit[2].casefold()
        if _METRES_IN.get(unit, titles.is_unit_of(Role.WALK_M, unit)) != scale:
            cause = msg("is in {unit}, unlike its column; the title gives the unit, as X (mm)", unit=checks.shown(unit))
            raise InputError("", cause)
    return None if cell == "" else checks.number("", round(table.number(cell) * scale, 3), -MAX_METRES, MAX_METRES)
