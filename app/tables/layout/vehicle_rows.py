"""Sequences whose rows are not one vehicle each: a row for each option, and empty carriers."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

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
    if len(options) != 1:
        return table
    if not ids:
        for column in _repeating_numbers(table):
            tried = table.with_roles({column: Role.VEHICLE})
            if (gathered := _gathered(tried, column, options[0], is_guess=True)) is not tried:
                return gathered
        return table
    return _gathered(table, ids[0], options[0], is_guess=False)


def _repeating_numbers(table: Table) -> Iterator[int]:
    """Columns that may number vehicles of several rows: each value has a digit, and stands in one short run."""
    for column in table.free_columns:
        runs = [(cell_text(cell), len(list(rows))) for cell, rows in groupby(table.column(column))]
        are_numbers = all(any(map(str.isdigit, text)) and not dates.is_date(text) for text, _ in runs)
        if are_numbers and len(dict(runs)) == len(runs) > 2 and 2 * sum(rows > 1 for _, rows in runs) > len(runs):
            yield column


def _gathered(table: Table, id_column: int, column: int, *, is_guess: bool) -> Table:
    if _lists_several(table, column):
        return table
    vehicles = _rows_by_vehicle(table, id_column, column)
    repeats = [rows for rows in vehicles if len(rows) > 1]
    if not repeats or not all(_is_one_vehicle(table, rows, column) for rows in repeats):
        return table
    if is_guess and any(len({cell_at(cells, column) for _, cells in rows}) < len(rows) for rows in repeats):
        return table
    ticks = [x for x in table.free_columns if _says_fitted(table, x, repeats)][:1]

    def codes(rows: Sequence[Row]) -> str:
        fitted = [cells for _, cells in rows if all(titles.rough_quantity(cell_at(cells, x)) for x in ticks)]
        return ";".join(cell_text(cell_at(cells, column)) for cells in fitted).strip(";")

    table = replace(table, rows=[rows[0] for rows in vehicles]).with_cells(column, list(map(codes, vehicles)))
    for each in ticks:
        table = table.saying(Doubt.OPTIONS_TICKED, column=each)
    is_sure = (len(repeats) >= _FEWEST_REPEATS and not is_guess) or column in table.chosen
    return table.saying(Note.OPTION_ROWS if is_sure else Doubt.OPTION_ROWS, column=column, count=len(vehicles))


def _says_fitted(table: Table, column: int, vehicles: Sequence[Sequence[Row]]) -> bool:
    """A column of yes and no that differs among one vehicle's rows."""
    marks = {titles.rough_quantity(text) for text in table.values(column)}
    return marks == {0, 1} and any(len({cell_at(cells, column) for _, cells in rows}) > 1 for rows in vehicles)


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
    labels = {
        text
        for column in ids + models
        for text in table.values(column)
        if len(text) < 15 and names_empty_carrier(text) and name_key(text) not in names
    }
    labels |= _fillers(table, names)
    if not models and not labels:
        return table
    features = [*table.columns_of(Role.OPTIONS), *(x for x, title in table.titles.items() if name_key(title) in names)]

    def is_empty(index: int, cells: Sequence[Cell]) -> bool:
        own = {cell_text(cell_at(cells, x)) for x in ids + models}
        if own & labels:
            return True
        if (
            not ids
            or not models
            or not own <= set(ZEROS)
            or any(cell_at(cells, x) not in (*ZEROS, 0, "0") for x in features)
        ):
            return False
        return _has_a_place(table, index)

    empty = [index for index, (_, cells) in enumerate(table.rows) if is_empty(index, cells)]
    if not empty:
        return table
    column = models[0] if models else table.columns[-1] + 1
    cells = table.column(column)
    for index in empty:
        cells[index] = EMPTY_CARRIER
    table = table.with_cells(column, cells).with_roles({column: Role.MODEL})
    return table.saying(Note.EMPTY_CARRIERS, [table.rows[x][0] for x in empty])


def _fillers(table: Table, names: Collection[str]) -> set[str]:
    """Words of any language that stand for both the id and the model, among ids that have digits."""
    columns = table.columns_of(Role.VEHICLE)[:1] + table.columns_of(Role.MODEL)[:1]
    if len(columns) < 2:
        return set()
    pairs = list(zip(*(map(cell_text, table.column(column)) for column in columns), strict=True))
    same = [x for x, model in pairs if x == model and x not in ZEROS and not any(map(str.isdigit, x))]
    fillers = {text for text in same if name_key(text) not in names and not titles.says_total(text)}
    return fillers if 2 * len(same) < len(pairs) else set()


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
