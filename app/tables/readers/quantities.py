"""Parts by station, in the three shapes that demand, usage and sequence tables share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from app.tables.basics.findings import Finding
from app.tables.basics.source import Role
from app.tables.layout.table import Table
from app.tables.readers.plausibility import quantity_doubts
from app.tables.vocabulary.cells import column_letters
from app.words import msg, tr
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
    findings: Sequence[Finding]
    omits_idle_stations: bool = False


@dataclass(frozen=True)
class DayTable:
    """One day's quantities. `vehicles` is None for a demand table; for a sequence it holds the ids, or nothing."""

    name: str
    found: Quantities
    vehicles: Sequence[str] | None = None


def names_down(table: Table, column: int) -> list[str]:
    """The names of the stations or models in a column. A name that comes twice is refused."""
    names = table.read(column, table.name)
    if repeat := _first_repeat(names):
        earlier, later = (table.rows[index][0] for index in repeat)
        name = checks.shown(names[repeat[1]])
        if table.roles.get(column) is Role.MODEL:
            cause = msg("duplicate model: {name} is also in row {row:d}", name=name, row=earlier)
        else:
            cause = msg("duplicate station: {name} is also in row {row:d}", name=name, row=earlier)
        raise table.error(later, column, cause)
    return names


def names_across(table: Table, columns: Sequence[int], role: Role) -> list[str]:
    """The names of the stations or models over these columns; with no header, they are numbered."""
    are_models = role is Role.MODEL
    if not table.titles:
        numbers = range(1, len(columns) + 1)
        return [tr("Model {n:d}", n=n) if are_models else tr("Station {n:d}", n=n) for n in numbers]
    names = [table.header_name(column) for column in columns]
    if repeat := _first_repeat(names):
        letters = column_letters(columns[repeat[0]])
        if are_models:
            cause = msg("duplicate model: it is also in column {column}", column=letters)
        else:
            cause = msg("duplicate station: it is also in column {column}", column=letters)
        raise table.error(table.header_row, columns[repeat[1]], cause)
    return names


def _first_repeat(names: Sequence[str]) -> tuple[int, int] | None:
    seen: dict[str, int] = {}
    for index, name in enumerate(names):
        first = seen.setdefault(name_key(name), index)
        if first != index:
            return first, index
    return None


def quantity_columns(table: Table) -> list[int]:
    """The columns of quantities. A table with none is refused."""
    columns = table.columns_of(Role.QUANTITY)
    if any(cell != "" for column in columns for cell in table.column(column)):
        return columns
    raise table.error(table.header_row, None, msg("has no column of quantities"))


def check_size(table: Table, stations: int, cycles: int) -> None:
    """Refuses a table whose line would be past a limit."""
    with table.at(None, None):
        checks.line_size(stations, [cycles])


def station_columns(table: Table) -> Quantities:
    """The quantities of a table with a column for each station."""
    columns = quantity_columns(table)
    check_size(table, len(columns), len(table.rows))
    names = names_across(table, columns, Role.STATION)
    parts = table.quantities(columns)
    return Quantities(
        names, parts, lambda x, cause: table.error(table.header_row, columns[x], cause), quantity_doubts(table, parts)
    )


def station_rows(table: Table) -> Quantities:
    """The quantities of a table with a row for each station."""
    columns, name_column = quantity_columns(table), table.columns_of(Role.STATION)[0]
    check_size(table, len(table.rows), len(columns))
    names = names_down(table, name_column)
    parts = table.quantities(columns)
    return Quantities(
        names,
        parts.T,
        lambda x, cause: table.error(table.rows[x][0], name_column, cause),
        quantity_doubts(table, parts),
    )


def long_form(table: Table, places: Sequence[int]) -> Quantities:
    """The quantities of a table with one in each row. `places` gives each row's cycle or model, from 0."""
    name_column, columns = table.columns_of(Role.STATION)[0], quantity_columns(table)
    by_cycle = bool(table.columns_of(Role.CYCLE))
    if len(columns) > 1:
        if by_cycle:
            cause = msg("a table with station and cycle columns has one of quantities")
        else:
            cause = msg("a table with station and model columns has one of quantities")
        raise table.error(table.header_row, columns[1], cause)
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
        if by_cycle:
            cause = msg("duplicate: this station and cycle are also in row {row:d}", row=earlier)
        else:
            cause = msg("duplicate: this station and model are also in row {row:d}", row=earlier)
        raise table.error(later, name_column, cause)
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
