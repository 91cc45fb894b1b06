"""Reads parts by model and station."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from app.tables.basics.findings import Doubt, Finding, Place
from app.tables.basics.source import Role
from app.tables.layout.table import Table
from app.tables.readers.quantities import Quantities, long_form, names_across, names_down, station_columns, station_rows
from app.words import msg
from solver import InputError
from solver.model.checks import name_key, shown

_MOST_TOLD_APART = 5


@dataclass(frozen=True)
class Usage:
    """The columns of `found` are the `models`, and each model stands at one of the `places`."""

    found: Quantities
    models: Sequence[str]
    places: Sequence[Place]


def read_usage(table: Table) -> Usage:
    """A usage table, whichever way round it is."""
    model_columns = table.columns_of(Role.MODEL)
    if table.is_long:
        names = table.read(model_columns[0], table.name)
        rows: dict[str, list[int]] = {}
        for index, name in enumerate(names):
            rows.setdefault(name_key(name), []).append(index)
        numbers = {key: number for number, key in enumerate(rows)}
        return Usage(
            long_form(table, [numbers[name_key(name)] for name in names]),
            [names[each[0]] for each in rows.values()],
            [table.spot([table.rows[x][0] for x in each]) for each in rows.values()],
        )
    if model_columns:
        places = [table.spot([number]) for number, _ in table.rows]
        return Usage(station_columns(table), names_down(table, model_columns[0]), places)
    if table.columns_of(Role.STATION):
        columns = table.columns_of(Role.QUANTITY)
        places = [table.spot(column=column) for column in columns]
        return Usage(station_rows(table), names_across(table, columns, Role.MODEL), places)
    raise table.error(table.header_row, None, msg("needs a column of models or of stations"))


def remembered_usage(remembered: Mapping[str, Mapping[str, int]]) -> Usage:
    """The usage that a project remembers, as if it had been read."""
    stations = list(dict.fromkeys(station for used in remembered.values() for station in used))
    parts = np.array([[used.get(x, 0) for used in remembered.values()] for x in stations], np.int32)
    found = Quantities(stations, parts, lambda _, cause: InputError(msg("the project's usage table"), cause), (), True)
    return Usage(found, list(remembered), [Place()] * len(remembered))


def to_remember(usage: Usage, stations: Sequence[str]) -> dict[str, dict[str, int]]:
    """A usage table as a project keeps it, with the stations as the line spells them."""
    spelled = {name_key(name): name for name in stations}
    names = [spelled[name_key(name)] for name in usage.found.stations]
    return {
        model: dict(zip(names, parts, strict=True))
        for model, parts in zip(usage.models, usage.found.parts.T.tolist(), strict=True)
    }


def unused_usage(usage: Usage, built: Container[int]) -> Iterator[Finding]:
    """Warns of usage by models that are not built, such as a row ALL or a misspelt model."""
    parts = usage.found.parts
    unused = [x for x in range(len(usage.models)) if x not in built and parts[:, x].any()]
    for group in [[x] for x in unused] if len(unused) <= _MOST_TOLD_APART else [unused]:
        rows = sorted(row for x in group for row in usage.places[x].rows)
        stations = [name for name, each in zip(usage.found.stations, parts, strict=True) if each[group].any()]
        values = {"models": [shown(usage.models[x]) for x in group], "stations": stations}
        yield Finding(Doubt.UNUSED_USAGE, replace(usage.places[group[0]], rows=rows), values)
