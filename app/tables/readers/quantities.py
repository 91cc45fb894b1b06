"""Reads parts by station: a demand table by cycle, a usage table by model, or a sequence's own columns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from app.project.numbers import ZEROS
from app.tables.cells import cell_text, column_letters, is_word, rough_number
from app.tables.formats.book import Cell
from app.tables.layout.roles import Roles, columns_of
from app.tables.layout.table import Table
from app.tables.source import Role
from app.tables.vocabulary import cycle_number, is_counter, name_key
from solver import InputError
from solver.model import checks
from solver.model.problem import Demand

_CELLS_PAST_CHANCE = 9


@dataclass(frozen=True)
class Quantities:
    """`parts` has a row for each station. Its columns are cycles, vehicles, or the `models` given as keys."""

    stations: list[str]
    parts: Demand
    blame: Callable[[int, str], InputError]  # An error at the cell that names a station.
    models: Sequence[str] = ()
    omits_idle_stations: bool = False


def names_down(table: Table, column: int, noun: str) -> list[str]:
    names = table.read(column, table.name)
    if repeat := _first_repeat(names):
        earlier, later = (table.rows[index][0] for index in repeat)
        raise table.error(later, column, f"duplicate {noun}: {checks.shown(names[repeat[1]])} is also in row {earlier}")
    return names


def _names_across(table: Table, columns: Sequence[int], noun: str) -> list[str]:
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


def _quantity_columns(table: Table, roles: Roles) -> list[int]:
    columns = columns_of(roles, Role.QUANTITY)
    if any(cell != "" for column in columns for cell in table.column(column)):
        return columns
    raise table.error(table.header_row, None, "has no column of quantities")


def _check_size(table: Table, stations: int, cycles: int) -> None:
    with table.at(None, None):
        checks.line_size(stations, [cycles])


def station_columns(table: Table, roles: Roles) -> Quantities:
    columns = _quantity_columns(table, roles)
    _check_size(table, len(columns), len(table.rows))
    names = _names_across(table, columns, "station")
    return Quantities(
        names, table.quantities(columns), lambda x, cause: table.error(table.header_row, columns[x], cause)
    )


def _station_rows(table: Table, roles: Roles) -> Quantities:
    columns, name_column = _quantity_columns(table, roles), columns_of(roles, Role.STATION)[0]
    _check_size(table, len(table.rows), len(columns))
    names = names_down(table, name_column, "station")
    return Quantities(
        names, table.quantities(columns).T, lambda x, cause: table.error(table.rows[x][0], name_column, cause)
    )


def _long_form(table: Table, roles: Roles, places: Sequence[int], what: str) -> Quantities:
    """`places` gives each row's cycle or model, counted from 0."""
    name_column, columns = columns_of(roles, Role.STATION)[0], _quantity_columns(table, roles)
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
    _check_size(table, len(firsts), width)
    cells = np.array([numbers[keys[name]] for name in names]) * width + np.array(places)
    order = np.argsort(cells, kind="stable")
    if (repeats := np.flatnonzero(np.diff(cells[order]) == 0)).size:
        earlier, later = (table.rows[index][0] for index in order[repeats[0] : repeats[0] + 2])
        raise table.error(later, name_column, f"duplicate: this station and {what} are also in row {earlier}")
    parts = np.zeros((len(firsts), width), np.int32)
    parts.flat[cells] = table.quantities(columns)[0]
    return Quantities(
        [names[index] for index in firsts],
        parts,
        lambda station, cause: table.error(table.rows[firsts[station]][0], name_column, cause),
        omits_idle_stations=True,
    )


def _cycle(table: Table, cell: Cell) -> int:
    if cell in ZEROS:
        raise InputError("", "needs a cycle number")
    labelled = cycle_number(cell_text(cell)) if is_word(cell) else None
    return checks.whole("", table.number(cell), 0, 10**12) if labelled is None else labelled


def _in_cycle_order(cycles: Sequence[int], blame: Callable[[int, str], InputError]) -> list[int]:
    order = sorted(range(len(cycles)), key=cycles.__getitem__)
    for earlier, later in pairwise(order):
        if cycles[later] == cycles[earlier]:
            raise blame(later, f"cycle {cycles[later]} appears twice")
        if cycles[later] > cycles[earlier] + 1:
            raise blame(later, f"cycle {cycles[earlier] + 1} is missing before this; add it, empty if nothing is used")
    return order


def _drop_unlabelled_totals(table: Table, roles: Roles) -> None:
    """A last row with no label that is the sum of all the others, where chance can be ruled out."""
    labels = [table.column(x)[-1] for role in (Role.CYCLE, Role.STATION) for x in columns_of(roles, role)]
    if any(label != "" for label in labels) or len(table.rows) <= (1 if labels else 2):
        return
    telling = 0
    for column in columns_of(roles, Role.QUANTITY):
        *above, last = (rough_number(cell) or 0 for cell in table.column(column))
        if sum(above) != last:
            return
        telling += last > max(above)
    if labels or (telling > 1 and telling * (len(table.rows) - 1) >= _CELLS_PAST_CHANCE):
        table.skip_rows([table.rows.pop()], "totals")
    elif telling:
        table.note(f"warning: row {table.rows[-1][0]} is the sum of the others, but was read as a cycle")


def _check_numeric_names(table: Table, roles: Roles) -> None:
    """Numbers may name stations, but only where they cannot be a first cycle's demand."""
    largest = table.quantities(_quantity_columns(table, roles)).max()
    if table.source.header_row is None and any((rough_number(x) or 0) <= largest for x in table.titles.values()):
        cause = "has numbers where station names belong; add a row of names, or state the header row"
        raise table.error(table.header_row, None, cause)


def read_demand(table: Table, roles: Roles) -> Quantities:
    _drop_unlabelled_totals(table, roles)
    cycle_columns = columns_of(roles, Role.CYCLE)
    cycles = table.read(cycle_columns[0], lambda cell: _cycle(table, cell)) if cycle_columns else []
    if Role.STATION in roles.values() and cycles:
        start = min(1, *cycles)
        if max(cycles) - start >= checks.MAX_CYCLES:
            cause = f"cycle {max(cycles):,} is over the limit of {checks.MAX_CYCLES:,} a day"
            raise table.error(table.rows[cycles.index(max(cycles))][0], cycle_columns[0], cause)
        table.note(f"read in long form, with cycles counted from {start}")
        return _long_form(table, roles, [cycle - start for cycle in cycles], "cycle")
    if Role.STATION in roles.values():
        found, columns = _station_rows(table, roles), columns_of(roles, Role.QUANTITY)
        table.note("read with a row for each station")
        numbers = [number for x in columns if (number := cycle_number(table.title(x))) is not None]
        if len(numbers) < len(columns):
            return found
        order = _in_cycle_order(numbers, lambda x, cause: table.error(table.header_row, columns[x], cause))
    else:
        if not cycles and table.titles and not any(map(is_word, table.titles.values())):
            _check_numeric_names(table, roles)
        found = station_columns(table, roles)
        if not cycles:
            return found
        table.note(f"column {column_letters(cycle_columns[0])} numbers the cycles")
        order = _in_cycle_order(cycles, lambda x, cause: table.error(table.rows[x][0], cycle_columns[0], cause))
    return replace(found, parts=found.parts[:, order])


def read_usage(table: Table, roles: Roles) -> Quantities:
    model_columns = columns_of(roles, Role.MODEL)
    if model_columns and Role.STATION in roles.values():
        keys = list(map(name_key, table.read(model_columns[0], table.name)))
        places = {key: place for place, key in enumerate(dict.fromkeys(keys))}
        return replace(_long_form(table, roles, [places[key] for key in keys], "model"), models=list(places))
    if model_columns:
        found, models = station_columns(table, roles), names_down(table, model_columns[0], "model")
    elif Role.STATION in roles.values():
        found, models = _station_rows(table, roles), _names_across(table, columns_of(roles, Role.QUANTITY), "model")
    else:
        raise table.error(table.header_row, None, "needs a column of models or of stations")
    return replace(found, models=list(map(name_key, models)))


def read_sequence(table: Table, roles: Roles, usage: Quantities | None) -> tuple[Quantities, list[str]]:
    """Parts by station and vehicle, and the vehicles' ids if the table has them."""
    _warn_if_unsorted(table)
    ids = [vehicle for column in columns_of(roles, Role.VEHICLE)[:1] for vehicle in table.read(column, table.text)]
    if usage is None:
        if Role.MODEL in roles.values() and Role.QUANTITY not in roles.values():
            raise table.error(None, None, "lists models, so it needs a usage table of parts by model and station")
        return station_columns(table, roles), ids
    if not (model_columns := columns_of(roles, Role.MODEL)):
        raise table.error(
            table.header_row, None, 'has no column titled "Model", and none with the usage table\'s models'
        )
    places = {key: place for place, key in enumerate(usage.models)}

    def place_of(cell: Cell) -> int:
        if (key := name_key(table.text(cell))) not in places:
            raise InputError(
                "",
                f"unknown model {checks.shown(table.text(cell))}: the usage table does not list it"
                if key
                else "needs a model",
            )
        return places[key]

    # A quantity beside a model is a batch of that many vehicles.
    counts = table.quantities(columns_of(roles, Role.QUANTITY)[:1]).ravel() if Role.QUANTITY in roles.values() else 1
    batches = np.broadcast_to(counts, len(table.rows))
    _check_size(table, len(usage.stations), int(batches.sum(dtype=np.int64)))
    rows = np.repeat(np.arange(len(table.rows)), batches)
    if not len(rows):
        raise table.error(None, None, "has no vehicles: every quantity is 0")
    if Role.QUANTITY in roles.values():
        table.note(f"each row is a batch of one model, {len(rows):,} vehicles in all")
    models = np.array(table.read(model_columns[0], place_of))[rows]
    return replace(usage, parts=usage.parts[:, models], models=()), [ids[row] for row in rows] if ids else []


def _warn_if_unsorted(table: Table) -> None:
    for column in (column for column, title in table.titles.items() if is_counter(title)):
        places = [number for cell in table.column(column) if (number := rough_number(cell)) is not None]
        if places != sorted(places) and len(set(places)) == len(table.rows):
            table.note(f"warning: {checks.shown(table.title(column))} is not in order; the rows' own order is built")
