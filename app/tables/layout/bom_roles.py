"""The columns that an ERP system's bill of materials has beyond a plain part list, by their titles and their values."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt
from app.tables.basics.source import Role
from app.tables.formats.book import Cell
from app.tables.layout.dead_rows import status_roles
from app.tables.layout.levels import depths_in, is_nested, is_outline
from app.tables.layout.table import Roles, Table
from app.tables.layout.vehicle_words import VehicleWords
from app.tables.vocabulary import dates, meanings, titles
from app.tables.vocabulary.cells import cell_text, replaced_cell, rough_number
from app.tables.vocabulary.meanings import Meaning, meaning_of, model_in_title
from app.tables.vocabulary.part_titles import counts_cards, names_options, ranked_role, stem_and_unit
from solver.model.checks import name_key, shown

_NAME = re.compile(r"[^\s()!&+|/,;=<>*\"'、，；（）]+")
_CODE = re.compile(r"[A-Z0-9][A-Z0-9_-]{1,5}")
_BARE_QUANTITIES = ("quantity", "qty", "menge", "数量")
_SMALLEST_KANBAN = 5  # Less is more likely the quantity for a vehicle.
_MODEL_TITLES = ("models", "适用车型")


def with_bom_roles(table: Table, words: VehicleWords) -> Table:
    """The table, whose plain columns have their roles, with roles for the others too."""
    table = table.with_roles(_model_quantities(table, words))
    table = table.with_roles(_quantity_for_several(table))
    table = table.with_roles(_conditions(table))
    table = table.with_roles(status_roles(table, table.free_columns))
    table = _with_model_headings(_with_rule_columns(table, words), words)
    return _with_kanban_quantity(table.with_roles(_parent_quantity(table)))


def _given(table: Table, column: int) -> list[str]:
    return [text for text in table.values(column) if text not in ZEROS]


def _model_quantities(table: Table, words: VehicleWords) -> Roles:
    """Columns of quantities or ticks under a model's name, and those like them for models that are not built today."""
    has_sides = all(table.columns_of(role) for role in (Role.LENGTH, Role.WIDTH, Role.HEIGHT))

    def may_be_one(column: int) -> bool:
        title = table.title(column)
        is_taken = column in table.roles and model_in_title(title) == title and (len(title) > 1 or has_sides)
        if is_taken or column in table.chosen:
            return False
        return all(titles.rough_quantity(text) is not None for text in _given(table, column))

    def frame(column: int) -> str:
        return table.title(column).replace(names[column], "")

    names = {column: model_in_title(title) for column, title in table.titles.items()}
    found = {column for column, name in names.items() if name_key(name) in words.names and may_be_one(column)}
    if not found:
        return {}
    frames = set(map(frame, found))
    for column in (*table.titles, *reversed(table.titles)):
        is_beside = {column - 1, column + 1} & found and column not in table.roles
        if is_beside and frame(column) in frames and not meaning_of(table.title(column)) and may_be_one(column):
            has_gaps = len(_given(table, column)) < len(table.values(column))
            if frame(column) or (has_gaps and _CODE.fullmatch(names[column])):
                found.add(column)
    return dict.fromkeys(found, Role.MODEL_QUANTITY)


def _quantity_for_several(table: Table) -> Roles:
    """A column such as "Qty per 100 vehicles", where no other has the quantity."""
    columns = [column for column in table.free_columns if meanings.vehicles_in_title(table.title(column)) > 1]
    return {} if table.columns_of(Role.QUANTITY) else dict.fromkeys(columns[:1], Role.QUANTITY)


def _conditions(table: Table) -> Roles:
    """Validity, level, unit, base quantity and share. Of two columns for one role, the first has it."""
    columns: dict[Role, int] = {}
    for column in table.free_columns:
        role = _condition(table, column)
        if role and not table.columns_of(role):
            columns.setdefault(role, column)
    return {column: role for role, column in columns.items()}


def _condition(table: Table, column: int) -> Role | None:
    meaning, given = meaning_of(table.title(column)), _given(table, column)
    if not given or meaning is Meaning.HARMLESS:
        return None
    if meaning is Meaning.VALID_FROM and any(dates.is_date(text) or text.isdigit() for text in given):
        return Role.VALID_FROM
    has_dates = 2 * sum(map(dates.is_date, given[:50])) > len(given[:50])
    if meaning is Meaning.VALID_TO and (has_dates or all(text.isdigit() and len(text) > 4 for text in given)):
        return Role.VALID_TO
    if has_dates:
        return Role.VALID_TO if any("9999" in text for text in given) else None
    if meaning is Meaning.BASE_QUANTITY and all(map(rough_number, given)):
        return Role.BASE_QUANTITY
    if meaning is Meaning.SHARE:
        return Role.SHARE
    is_numbering = len(given) == len(table.rows) and is_outline(given)
    if meaning is Meaning.LEVEL or is_numbering or all(re.fullmatch(r"\.+\d", text) for text in given):
        depths = depths_in(table, column)
        return Role.LEVEL if depths and is_nested(depths) else None
    has_pieces = any(map(meanings.counts_pieces, given)) or (meaning is Meaning.UNIT and "" in table.values(column))
    return (
        Role.UNIT if has_pieces and (meaning is Meaning.UNIT or all(map(meanings.is_unit_of_measure, given))) else None
    )


def _with_rule_columns(table: Table, words: VehicleWords) -> Table:
    """Every column that names models or options is part of the rule: Model, Option, or a parent item."""
    for column in table.free_columns:
        title, given = table.title(column), _given(table, column)
        titled = ranked_role(title)
        says_rule = names_options(title) or titles.role_of(title) is Role.MODEL or (titled and titled[0] is Role.RULE)
        says_parent = meaning_of(title) is Meaning.PARENT or (titled and titled[0] is Role.PART)
        if says_rule and given:
            coded = sum(any(name_key(name) in words.names for name in (text, *_NAME.findall(text))) for text in given)
            if 2 * coded >= len(given):
                table = table.with_roles({column: Role.RULE})
        elif says_parent and given and 2 * sum(name_key(text) in words.models for text in given) >= len(given):
            table = table.with_roles({column: Role.RULE})
    for column in table.columns_of(Role.RULE):
        if column not in table.chosen:
            table = _with_blocks_found(table, column, words)
    return table


def _names_models(table: Table, column: int) -> bool:
    title = table.title(column)
    titled = ranked_role(title)
    is_parent = not names_options(title) and (titled is None or titled[0] is Role.PART)
    return is_parent or titles.role_of(title) is Role.MODEL or name_key(title) in _MODEL_TITLES


def _with_blocks_found(table: Table, column: int, words: VehicleWords) -> Table:
    """A blank means all vehicles, unless each model stands over a block of its own."""
    texts = list(map(cell_text, table.column(column)))
    named = [text for text in texts if text]
    has_models = 2 * sum(name_key(text) in words.models for text in named) >= len(named)
    heads = sum(bool(text and not below) for text, below in pairwise(texts))
    if not has_models or not heads:
        return table
    is_each_once = len(set(named)) == len(named)
    if not _names_models(table, column) or 2 * len(named) > len(texts):
        are_models = all(name_key(text) in words.models for text in named)
        starts_anew = are_models and texts[0] and _follows_stations(table, texts, is_each_once=is_each_once)
        return table.saying(Doubt.MAYBE_BLOCKS, column=column) if starts_anew else table
    if texts[0] and is_each_once and heads >= min(2, len(named)):
        return table.with_roles({column: Role.BLOCK_MODEL}).saying(Doubt.BLOCK_MODELS, column=column, models=named)
    may_be_blocks = 3 * heads >= 2 * len(named) and (texts[0] or (is_each_once and heads > 1))
    return table.saying(Doubt.MAYBE_BLOCKS, column=column) if may_be_blocks else table


def _follows_stations(table: Table, models: Sequence[str], *, is_each_once: bool) -> bool:
    """Whether the line starts again with each model, or a model is blank only where its station is too."""
    if not table.columns_of(Role.STATION):
        return False
    stations = list(map(cell_text, table.column(table.columns_of(Role.STATION)[0])))
    rows = list(zip(models, stations, strict=True))
    if all(model or not station for model, station in rows):
        return True
    heads = [station for model, station in rows if model]
    goes_back = any(model and station != above for (_, above), (model, station) in pairwise(rows))
    return is_each_once and set(heads) == {stations[0]} and goes_back


def _model_in_heading(cells: Sequence[Cell], words: VehicleWords) -> str:
    """From "SED", "Model | SED" or "Parts for SED (saloon)"; or nothing."""
    own = [cell_text(cell) for cell in cells if cell != ""]
    if not 0 < len(own) <= 2:
        return ""
    if name_key(name := model_in_title(" ".join(own))) in words.models:
        return name
    named = [word for word in _NAME.findall(own[0].replace(":", " ")) if name_key(word) in words.models]
    return named[0] if len(own) == len(named) == 1 else ""


def _with_model_headings(table: Table, words: VehicleWords) -> Table:
    """Rows that hold nothing but a model's name head its block. The names move to a column of their own."""
    names = {number: name for number, cells in table.rows if (name := _model_in_heading(cells, words))}
    if not names or table.columns_of(Role.BLOCK_MODEL):
        return table
    above = [row for row in table.head if row[0] < table.header_row and _model_in_heading(row[1], words)]
    first = above[-1:] if table.rows[0][0] not in names else []
    names = {number: _model_in_heading(cells, words) for number, cells in first} | names
    column = table.columns[-1] + 1
    rows = [(x, replaced_cell((), column, names[x]) if x in names else cells) for x, cells in (*first, *table.rows)]
    table = replace(table, rows=rows).with_roles({column: Role.BLOCK_MODEL})
    return table.saying(Doubt.BLOCK_MODELS, list(names), models=list(names.values()))


def _parent_quantity(table: Table) -> Roles:
    """A second Quantity that stands only beside each block's model says how many vehicles the block is for."""

    def pattern(column: int) -> Sequence[bool]:
        return [cell != "" for cell in table.column(column)]

    for model in table.columns_of(Role.BLOCK_MODEL) if not table.columns_of(Role.BASE_QUANTITY) else ():
        for column in table.free_columns:
            if stem_and_unit(table.title(column))[0] in _BARE_QUANTITIES and pattern(column) == pattern(model):
                return {column: Role.BASE_QUANTITY}
    return {}


def _with_kanban_quantity(table: Table) -> Table:
    """Beside a number of cards and no pack, a bare Quantity is that of one card."""
    cards = [column for column in table.columns_of(Role.BIN) if counts_cards(table.title(column))]
    quantities = table.rough_quantities(table.columns_of(Role.QUANTITY))
    if quantities.size and np.median(quantities) >= _SMALLEST_KANBAN:
        cards += [column for column in table.free_columns if counts_cards(table.title(column))]
    if not cards or table.columns_of(Role.PACK):
        return table
    for column in table.columns_of(Role.QUANTITY):
        if column not in table.chosen and stem_and_unit(table.title(column))[0] in _BARE_QUANTITIES:
            table = table.with_roles({column: Role.PACK})
            return table.saying(Doubt.KANBAN_QUANTITY, column=column, cards=shown(table.title(cards[0])))
    return table
