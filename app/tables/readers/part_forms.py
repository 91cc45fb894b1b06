"""Brings a bill of materials into the plain form of a part list: one station, rule and quantity in each row."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from statistics import median

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role
from app.tables.formats.book import Cell, Row
from app.tables.layout.roles import Known
from app.tables.layout.table import Table
from app.tables.layout.vehicle_words import VehicleWords
from app.tables.readers.damaged_ids import with_part_numbers_checked
from app.tables.readers.station_names import with_plain_stations
from app.tables.vocabulary import dates, titles
from app.tables.vocabulary.cells import cell_at, cell_text, replaced_cell
from app.tables.vocabulary.meanings import model_in_title, vehicles_in_title
from app.tables.vocabulary.rule_texts import all_of
from app.words import msg
from solver import InputError
from solver.model import checks
from solver.model.checks import name_key, shown
from solver.model.rules import quoted

_THREE_DECIMALS = re.compile(r"\d{1,3}([.,])\d{3}")
_MOST_USUAL_QUANTITY = 20


def in_plain_form(table: Table, known: Known) -> Table:
    """The table as the part list's reader takes it. Its findings are only those of this step."""
    table = with_part_numbers_checked(_with_printed_decimals(replace(table, findings=())))
    table = _with_one_rule(_with_plain_dates(table), known.vehicles)
    table = _per_vehicle(_with_a_row_for_each_model(table, known.vehicles))
    return with_plain_stations(_with_large_quantities_told(table), known.stations)


def _with_printed_decimals(table: Table) -> Table:
    """SAP prints every quantity with three decimals. No vehicle takes thousands of each of its parts."""
    for role in (Role.QUANTITY, Role.MODEL_QUANTITY, Role.PACK):
        texts = {text for column in table.columns_of(role) for text in table.values(column)} - set(ZEROS)
        marks = {found[1] if (found := _THREE_DECIMALS.fullmatch(text)) else "" for text in texts}
        if len(marks) == 1 and "" not in marks and table.decimal_mark is None:
            kind = Doubt.THREE_DECIMALS if role is Role.PACK else Note.THREE_DECIMALS
            table = replace(table, stated_decimal_mark=marks.pop())
            return table.saying(kind, column=table.columns_of(role)[0], example=shown(min(texts)))
    return table


def _with_plain_dates(table: Table) -> Table:
    columns = table.columns_of(Role.VALID_FROM) + table.columns_of(Role.VALID_TO)
    day_first = dates.is_day_first(text for column in columns for text in table.values(column))

    def plain(cell: Cell) -> str:
        day = dates.parse_date(Table.text(cell), day_first)
        return day.isoformat() if day else ""

    for column in columns:
        table = table.with_cells(column, table.read(column, plain))
    return table


def _rule(words: VehicleWords, cell: Cell) -> str:
    """A model whose name has spaces gets its quotes, and a bare list of models its ORs."""
    text = Table.text(cell)
    if " " in text and name_key(text) in words.models:
        return quoted(text)
    listed = re.split(r"[;；\s]+", text)
    if len(listed) > 1 and all(name_key(name) in words.models for name in listed):
        return " OR ".join(map(quoted, listed))
    return "" if text in ZEROS or name_key(text) in ("alle", "全部", "所有", "通用", "全系") else text


def _with_one_rule(table: Table, words: VehicleWords) -> Table:
    columns = table.columns_of(Role.BLOCK_MODEL) + table.columns_of(Role.RULE)
    if not columns:
        return table
    left_out = [x for column in table.columns_of(Role.LEFT_OUT) for x in table.read(column, table.flag)]
    rules = [table.read(column, partial(_rule, words), excused=left_out) for column in columns]
    roles = {x: role for x, role in table.roles.items() if x not in columns} | {columns[-1]: Role.RULE}
    table = replace(table, roles=roles)
    if len(columns) == 1:
        is_same = rules[0] == table.column(columns[0])
        return table if is_same else table.with_cells(columns[0], rules[0])
    table = table.with_cells(columns[-1], list(map(all_of, *rules)))
    return table.saying(Note.RULES_JOINED, titles=[shown(table.title(column)) for column in columns])


def _with_a_row_for_each_model(table: Table, words: VehicleWords) -> Table:
    columns = table.columns_of(Role.MODEL_QUANTITY)
    if not columns:
        return table
    names = [model_in_title(table.title(column)) for column in columns]
    amounts = list(zip(*(table.read(column, partial(_amount, table)) for column in columns), strict=True))
    own_quantity = table.columns_of(Role.QUANTITY)
    are_ticks = all(amount in (0, 1) for each in amounts for amount in each)
    if own_quantity and not are_ticks:
        table = table.saying(Doubt.QUANTITY_UNUSED, column=own_quantity[0])
    if any(name_key(name) in words.names and name_key(name) not in words.models for name in names):
        table = table.saying(Doubt.OPTION_COLUMNS, titles=[shown(x) for x in names if name_key(x) not in words.models])
    rule_column = next(iter(table.columns_of(Role.RULE)), columns[0])
    quantity_column = own_quantity[0] if own_quantity else max(columns[-1], rule_column + 1, *table.columns) + 1
    is_crowded = sum(amount > 0 for each in amounts for amount in each) > checks.MAX_PART_ROWS
    part_column = table.columns_of(Role.PART)[0]
    rows: list[Row] = []
    unused = []
    for (number, cells), each in zip(table.rows, amounts, strict=True):
        own_rule = cell_text(cell_at(cells, rule_column)) if rule_column not in columns else ""
        if not any(each):
            if cell_at(cells, part_column) == "" or own_rule or number in table.brought_back:
                rows.append((number, cells))
            else:
                unused.append(number)
        for rule, amount in _model_rules(names, each, words, together=are_ticks or is_crowded):
            plain = replaced_cell(cells, rule_column, all_of(rule, own_rule))
            rows.append(
                (number, plain if own_quantity and are_ticks else replaced_cell(plain, quantity_column, amount))
            )
    roles = {x: role for x, role in table.roles.items() if x not in columns}
    table = replace(table, rows=rows, roles=roles | {rule_column: Role.RULE, quantity_column: Role.QUANTITY})
    table = table.saying(Note.MODEL_COLUMNS, models=names)
    return table.saying(Doubt.NO_MODEL_TAKES, unused) if unused else table


def _amount(table: Table, cell: Cell) -> float:
    """With a base quantity it need not be whole yet."""
    return table.number(cell) if table.columns_of(Role.BASE_QUANTITY) else table.quantity(cell)


def _model_rules(
    names: Sequence[str], amounts: Sequence[float], words: VehicleWords, *, together: bool
) -> Iterator[tuple[str, float]]:
    """One row's rules and quantities. Options that are marked beside models narrow those models down."""
    marked = [(name, amount) for name, amount in zip(names, amounts, strict=True) if amount]
    options = [name for name, _ in marked if name_key(name) in words.names and name_key(name) not in words.models]
    models = [(name, amount) for name, amount in marked if name not in options]
    narrowing = " OR ".join(map(quoted, options)) if models else ""
    groups = defaultdict(list)
    for name, amount in models or marked:
        groups[amount, "" if together or not models else name].append(name)
    for (amount, _), alike in groups.items():
        yield all_of(" OR ".join(map(quoted, alike)), narrowing), amount


def _per_vehicle(table: Table) -> Table:
    bases, quantities = table.columns_of(Role.BASE_QUANTITY), table.columns_of(Role.QUANTITY)
    titled = vehicles_in_title(table.title(quantities[0])) if quantities else 1
    if not quantities or not (bases or titled > 1):
        return table
    counts = table.read(bases[0], lambda cell: table.number(cell) or 1) if bases else [titled] * len(table.rows)
    bases = bases or quantities
    cells: list[Cell] = []
    for (number, _), cell, vehicles in zip(table.rows, table.column(quantities[0]), counts, strict=True):
        with table.at(number, quantities[0]):
            cells.append(cell if cell == "" or vehicles == 1 else _share_of_one(table, cell, vehicles, bases[0]))
    is_same = cells == table.column(quantities[0])
    return table if is_same else table.with_cells(quantities[0], cells).saying(Note.BASE_QUANTITY, column=bases[0])


def _share_of_one(table: Table, cell: Cell, vehicles: float, base_column: int) -> float:
    split = titles.split_count(cell_text(cell))
    pieces = table.number(split[0] if split else cell)
    if pieces % vehicles:
        cause = msg(
            "{pieces} for {vehicles} vehicles, as {title} says, is no whole number for one; "
            "say by a rule which vehicles take the part",
            pieces=pieces,
            vehicles=vehicles,
            title=shown(table.title(base_column)),
        )
        raise InputError("", cause)
    return pieces // vehicles


def _with_large_quantities_told(table: Table) -> Table:
    for column in table.columns_of(Role.QUANTITY):
        if column in table.chosen or table.columns_of(Role.PACK) or len(table.rows) < 3:
            continue
        usual = median(titles.rough_quantity(cell) or 0 for cell in table.column(column))
        if usual >= _MOST_USUAL_QUANTITY:
            return table.saying(Doubt.LARGE_QUANTITIES, column=column, usual=usual)
    return table
