"""Reads the cells of any declared column, by the sort of value that it holds."""

from collections.abc import Callable
from typing import Any

from app.project.model.numbers import ZEROS
from app.project.sheets.fields import format_of, has_sides
from app.tables.basics.source import Role
from app.tables.formats.book import Cell
from app.tables.layout.table import Table
from app.tables.readers.measures import box_litres, measured
from app.tables.vocabulary.part_titles import stem_and_unit
from solver.model import values
from solver.model.columns import Column


def cell_reader(table: Table, place: int, column: Column) -> Callable[[Cell], Any]:
    """What turns the cells at `place` into checked values of this column. An empty cell gives None."""
    unit = stem_and_unit(table.title(place))[1]

    def read(cell: Cell) -> Any:
        if cell == "" or (cell in ZEROS and column.default is None):
            return None
        return column.checked(_value(table, column, unit, cell))

    return read


def _value(table: Table, column: Column, unit: str, cell: Cell) -> Any:
    match column.values:
        case values.Flag():
            return table.flag(cell)
        case values.Space() if has_sides(table.text(cell)):
            return round(box_litres(table, cell, unit if unit in ("cm", "m") else "mm") or 0, 3)
        case values.Space():
            return round(measured(table, Role.SIZE, cell, unit or "slots") or 0, 3)
        case values.Seconds() if unit in ("min", "minutes"):
            return round(measured(table, Role.PICK, cell, unit) or 0, 3)
        case values.Whole() | values.Number():
            return table.number(cell)
    return format_of(column).parse(table.text(cell))
