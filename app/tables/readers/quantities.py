"""Parts by station, in the three shapes that demand, usage and sequence tables share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from app.tables.basics.messages import Message
from app.tables.basics.source import Role
from app.tables.layout.table import Table
from app.tables.readers.plausibility import quantity_doubts
from app.tables.vocabulary.cells import column_letters
from solver import InputError
from solver.model import checks
from solver.model.arrays import Demand
from solver.model.checks import name_key


@dataclass(frozen=True)
class Quantities:
    """`parts` has a row for each station. Its columns are cycles, vehicles, or models."""

    stations: list[str]
    parts: Demand
    blame: Callable[[int, str], InputError]  # An error at the cell that names a station.
    messages: Sequence[Message]
    omits_idle_stations: bool = False


@dataclass(frozen=True)
class DayTable:
    """`vehicles` is None for a demand table. For a sequence it holds the ids, or nothing."""

    name: str
    found: Quantities
    vehicles: Sequence[str] | None = None


def names_down(table: Table, column: int, noun: str) -> list[str]:
    names = table.read(column, table.name)
    if repeat := _first_repeat(names):
        earlier, later = (table.rows[index][0] for index in repeat)
        raise table.error(later, column, f"duplicate {noun}: {checks.shown(names[repeat[1]])} is also in row {earlier}")
    return names


def names_across(table: Table, columns: Sequence[int], noun: str) -> list[str]:
    if not table.titles:
        return [f"{noun.capitalize()} {number}" for number in range(1, len(columns) + 1)]
    names = [table.header_name(column) for column in columns]
    if repeat := _first_repeat(names):
        cause = f"duplicate {noun}: it is also in column {column_letters(columns[repeat[0]])}"
        raise table.error(table.header_row, columns[repeat[1]], cause)
    return names


def _first_repeat(names: Sequence[str]) -> tuple[int, int] | None:
    seen: dict[str, int] = {}
    return next(
        ((first, x) for x, name in enumerate(names) if (first := seen.setdefault(name_key(name), x)) != x), None
    )


def quantity_columns(table: Table) -> list[int]:
    columns = table.columns_of(Role.QUANTITY)
    if any(cell != "" for column in columns for cell in table.column(column)):
        return columns
    raise table.error(table.header_row, None, "has no column of quantities")


def check_size(table: Table, stations: int, cycles: int) -> None:
    with table.at(None, None):
        checks.line_size(stations, [cycles])


def station_columns(table: Table) -> Quantities:
    columns = quantity_columns(table)
    check_size(table, len(columns), len(table.rows))
    names = names_across(table, columns, "station")
    parts = table.quantities(columns)
    return Quantities(
        names, parts, lambda x, cause: table.error(table.header_row, columns[x], cause), quantity_doubts(table, parts)
    )


def station_rows(table: Table) -> Quantities:
    columns, name_column = quantity_columns(table), table.columns_of(Role.STATION)[0]
    check_size(table, len(table.rows), len(columns))
    names = names_down(table, name_column, "station")
    parts = table.quantities(columns)
    return Quantities(
        names,
        parts.T,
        lambda x, cause: table.error(table.rows[x][0], name_column, cause),
        quantity_doubts(table, parts),
    )


def long_form(table: Table, places: Sequence[int], what: str) -> Quantities:
    """`places` gives each row's cycle or model, counted from 0."""
    name_column, columns = table.columns_of(Role.STATION)[0], quantity_columns(table)
    if len(columns) > 1:
        raise table.error(
            table.header_row, columns[1], f"a table with station and {what} columns has one of quantities"
        )
    names = table.read(name_column, table.name)
    keys = {name: name_key(name) for name in set(names)}
    first_rows: dict[str, int] = {}
    for index, name in enumerate(names):
        first_rows.setdefault(keys[name], index)
    numbers, firsts = {key: number for number, key in enumerate(first_rows)}, list(first_rows.values())
    width = max(places) + 1
    check_size(table, len(firsts), width)
    cells = np.array([numbers[keys[name]] for name in names]) * width + np.array(places)
    order = np.argsort(cells, kind="stable")
    if (repeats := np.flatnonzero(np.diff(cells[order]) == 0)).size:
        earlier, later = (table.rows[index][0] for index in order[repeats[0] : repeats[0] + 2])
        raise table.error(later, name_column, f"duplicate: this station and {what} are also in row {earlier}")
    parts = np.zeros((len(firsts), width), np.int32)
    listed = table.quantities(columns)
    parts.flat[cells] = listed[0]
    return Quantities(
        [names[index] for index in firsts],
        parts,
        lambda station, cause: table.error(table.rows[firsts[station]][0], name_column, cause),
        quantity_doubts(table, listed),
        omits_idle_stations=True,
    )
