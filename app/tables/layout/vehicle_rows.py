"""Sequences whose rows are not one vehicle each: a row for each option, and empty carriers."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role
from app.tables.formats.book import Cell, Row
from app.tables.layout.table import Table
from app.tables.vocabulary import dates, titles
from app.tables.vocabulary.cells import cell_at, cell_text, date_in, rough_number
from app.tables.vocabulary.meanings import names_empty_carrier
from solver.model.checks import name_key
from solver.model.sequence import EMPTY_CARRIER

_FEWEST_REPEATS = 3  # Fewer could be slips.


def with_options_gathered(table: Table) -> Table:
    """One row for each vehicle, where the file has a row for each of its options."""
    ids, options = table.columns_of(Role.VEHICLE), table.columns_of(Role.OPTIONS)
    if not ids or len(options) != 1 or _lists_several(table, options[0]):
        return table
    vehicles = _rows_by_vehicle(table, ids[0], options[0])
    repeats = [rows for rows in vehicles if len(rows) > 1]
    if not repeats or not all(_is_one_vehicle(table, rows, options[0]) for rows in repeats):
        return table
    codes = [";".join(cell_text(cell_at(cells, options[0])) for _, cells in rows) for rows in vehicles]
    table = replace(table, rows=[rows[0] for rows in vehicles]).with_cells(options[0], [x.strip(";") for x in codes])
    is_sure = len(repeats) >= _FEWEST_REPEATS or options[0] in table.chosen
    return table.saying(Note.OPTION_ROWS if is_sure else Doubt.OPTION_ROWS, column=options[0], count=len(vehicles))


def _lists_several(table: Table, column: int) -> bool:
    """Whether vehicles that have a single row hold several codes in it. One code may have spaces, as a name does."""
    is_repeated = len(table.values(table.columns_of(Role.VEHICLE)[0])) <= len(table.rows) - _FEWEST_REPEATS
    signs = ",;|" if is_repeated else ",;| "
    return any(sign in text for text in table.values(column) for sign in signs)


def _rows_by_vehicle(table: Table, id_column: int, option_column: int) -> list[list[Row]]:
    """A row with an option but no id goes on from the row above."""
    days, models = table.columns_of(Role.DATE), table.columns_of(Role.MODEL)
    vehicles: dict[object, list[Row]] = {}
    key: object = None
    day = ""
    for number, cells in table.rows:
        vehicle = cell_text(cell_at(cells, id_column))
        day = next(filter(None, (date_in(cell_text(cell_at(cells, x))) for x in days)), day)
        goes_on = key and cell_at(cells, option_column) != "" and all(cell_at(cells, x) == "" for x in models)
        if vehicle and not names_empty_carrier(vehicle):
            key = day, name_key(vehicle)
        elif not goes_on:
            key = number
        vehicles.setdefault(key, []).append((number, cells))
    return list(vehicles.values())


def _is_one_vehicle(table: Table, rows: Sequence[Row], option_column: int) -> bool:
    def distinct(column: int) -> set[Cell]:
        return {cell_at(cells, column) for _, cells in rows} - {""}

    agree = all(len(distinct(x)) <= 1 for x in table.columns_of(Role.MODEL) + table.columns_of(Role.STATUS))
    return agree and len(distinct(option_column)) > 1


def with_empty_carriers(table: Table, names: Collection[str]) -> Table:
    """The table with the model of an empty carrier wherever a place has no vehicle. `names` are those in rules."""
    ids, models = table.columns_of(Role.VEHICLE), table.columns_of(Role.MODEL)
    if not models:
        return table
    labels = {
        text
        for column in ids + models
        for text in table.values(column)
        if len(text) < 15 and names_empty_carrier(text) and name_key(text) not in names
    }
    features = [*table.columns_of(Role.OPTIONS), *(x for x, title in table.titles.items() if name_key(title) in names)]

    def is_empty(index: int, cells: Sequence[Cell]) -> bool:
        own = {cell_text(cell_at(cells, x)) for x in ids + models}
        if own & labels:
            return True
        if not ids or not own <= set(ZEROS) or any(cell_at(cells, x) not in (*ZEROS, 0, "0") for x in features):
            return False
        return _has_a_place(table, index)

    empty = [index for index, (_, cells) in enumerate(table.rows) if is_empty(index, cells)]
    if not empty:
        return table
    cells = table.column(models[0])
    for index in empty:
        cells[index] = EMPTY_CARRIER
    return table.with_cells(models[0], cells).saying(Note.EMPTY_CARRIERS, [table.rows[x][0] for x in empty])


def _has_a_place(table: Table, index: int) -> bool:
    """Whether a row has a time, or a number that goes on from its neighbour's. A count of vehicles has neither."""
    cells = table.rows[index][1]
    if any(titles.says_total(cell_text(cell)) for cell in cells):
        return False
    is_last = index == len(table.rows) - 1
    for column, cell in enumerate(cells):
        number, above = rough_number(cell), rough_number(cell_at(table.rows[index - 1][1], column))
        if number is not None and above is not None and (number > above or not is_last):
            return True
        if dates.second_of_day(cell_text(cell)) is not None:
            return True
    return False
