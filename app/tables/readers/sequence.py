"""Reads a build sequence: parts by station and vehicle, as one day or as a day for each date."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Finding, Note
from app.tables.basics.source import Role
from app.tables.formats.book import Cell
from app.tables.layout.build_order import is_rising
from app.tables.layout.table import Table
from app.tables.readers.damaged_ids import vehicle_id_doubts
from app.tables.readers.quantities import DayTable, Quantities, check_size, station_columns
from app.tables.readers.usage import Usage
from app.tables.vocabulary.cells import cell_text, date_in, rough_number
from app.tables.vocabulary.meanings import names_empty_carrier
from app.tables.vocabulary.titles import is_counter
from app.words import msg
from solver import InputError
from solver.model import checks
from solver.model.checks import name_key


@dataclass(frozen=True)
class Build:
    """A sequence's days, named by date if there are several, and the usage table's models that they build."""

    days: Sequence[DayTable]
    models: frozenset[int]
    findings: Sequence[Finding]


def read_sequence(table: Table, usage: Usage | None, *, split_days: bool = False) -> Build:
    """A sequence's parts by station and vehicle, from its own columns or from a usage table."""
    if usage:
        found, sources = usage.found, np.array(_models(table, usage))
    elif table.columns_of(Role.MODEL) and not table.columns_of(Role.QUANTITY):
        raise table.error(
            None, None, msg("lists models, so it needs a part list, or a usage table of parts by model and station")
        )
    else:
        found, sources = station_columns(table), np.arange(len(table.rows))
    ids = [vehicle for column in table.columns_of(Role.VEHICLE) for vehicle in table.read(column, table.text)]
    by_day, findings = rows_by_day(table, ids, len(found.stations), split_days=split_days)
    days = []
    for date, rows in by_day:
        built: Quantities = replace(found, parts=found.parts[:, sources[rows]], findings=())
        days.append(DayTable(date, built, [ids[row] for row in rows] if ids else []))
    models = frozenset(model for _, rows in by_day for model in sources[rows].tolist()) if usage else frozenset()
    return Build(days, models, [*(() if usage else found.findings), *findings])


def rows_by_day(
    table: Table, ids: Sequence[str], stations: int, *, split_days: bool
) -> tuple[list[tuple[str, list[int]]], list[Finding]]:
    """Each day's date, and the row of each of its vehicles. A batch's row comes several times."""
    dates = _rows_by_date(table)
    findings = list(_unsorted(table, list(dates.values())))
    batches = np.ones(len(table.rows), np.int64)
    if batch_columns := table.columns_of(Role.BATCH):
        batches = np.array(table.read(batch_columns[0], table.quantity), np.int64)
        findings.append(table.finding(Note.BATCHES, count=int(batches.sum())))
        if empty := [
            row[0] for row, cell in zip(table.rows, table.column(batch_columns[0]), strict=True) if cell == ""
        ]:
            findings.append(table.finding(Doubt.EMPTY_BATCH, empty, batch_columns[0]))
    if not batches.any():
        raise table.error(None, None, msg("has no vehicles: every quantity is 0"))
    findings += list(vehicle_id_doubts(table)) or _repeats(table, ids)
    if len(dates) > 1 and not split_days:
        column = (table.columns_of(Role.DATE) or table.columns_of(Role.ORDER))[0]
        findings.append(table.finding(Doubt.SEVERAL_DATES, column=column, count=len(dates), dates=list(dates)))
    elif split_days and "" in dates:
        findings.append(table.finding(Doubt.NO_DATES))
    days = []
    for date, indices in dates.items() if split_days and len(dates) > 1 else [("", list(range(len(table.rows))))]:
        check_size(table, stations, max(1, int(batches[indices].sum())))
        if rows := np.repeat(indices, batches[indices]).tolist():
            days.append((date, rows))
    return days, findings


def _models(table: Table, usage: Usage) -> list[int]:
    if not (columns := table.columns_of(Role.MODEL)):
        cause = msg('has no column titled "Model", and none with the usage table\'s models')
        raise table.error(table.header_row, None, cause)
    places = {name_key(model): place for place, model in enumerate(usage.models)}

    def place_of(cell: Cell) -> int:
        if not (key := name_key(table.text(cell))):
            raise InputError("", msg("needs a model"))
        if key not in places:
            raise InputError(
                "", msg("unknown model {model}: the usage table does not list it", model=checks.shown(table.text(cell)))
            )
        return places[key]

    return table.read(columns[0], place_of)


def _rows_by_date(table: Table) -> dict[str, list[int]]:
    columns = table.columns_of(Role.DATE)
    columns += [x for x in table.columns_of(Role.ORDER) if date_in(cell_text(table.column(x, 1)[0]))]
    texts = list(map(cell_text, table.column(columns[0]))) if columns else [""] * len(table.rows)
    first, dates = next(filter(None, texts), ""), dict[str, list[int]]()
    for index, text in enumerate(texts):
        dates.setdefault(date_in(text or first) or text or first, []).append(index)
    return dates


def _repeats(table: Table, ids: Sequence[str]) -> Iterator[Finding]:
    firsts: dict[str, int] = {}
    named = [(x, each) for x, each in enumerate(ids) if each not in ZEROS and not names_empty_carrier(each)]
    again = [x for x, each in named if firsts.setdefault(name_key(each), x) != x]
    if len(again) > max(2, len(named) // 3) and all(ids[x] == ids[x - 1] for x in again):
        yield table.finding(Doubt.ROWS_OF_A_VEHICLE, column=table.columns_of(Role.VEHICLE)[0], count=len(firsts))
    elif again:
        vehicles = list(dict.fromkeys(ids[x] for x in again))
        rows = [table.rows[x][0] for x in again]
        yield table.finding(Doubt.REPEATED_VEHICLE, rows, table.columns_of(Role.VEHICLE)[0], vehicles=vehicles)


def _unsorted(table: Table, days: Sequence[Sequence[int]]) -> Iterator[Finding]:
    """A rank may start again with each date."""
    if table.columns_of(Role.ORDER):
        return
    for column in (x for x, title in table.titles.items() if is_counter(title) and x not in table.chosen):
        cells = table.column(column)
        for day in days:
            places = [number for x in day if (number := rough_number(cells[x])) is not None]
            if not is_rising(places) and len(set(places)) == len(day):
                yield table.finding(Doubt.UNSORTED, column=column, title=checks.shown(table.title(column)))
                break
