"""The layout's last steps: roles, totals, blanks that mean "as above", and a look at what is left over."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role, TableKind
from app.tables.basics.watching import step, watched
from app.tables.formats.book import Cell, Row
from app.tables.layout.build_order import in_build_order
from app.tables.layout.column_doubts import part_list_doubts, sequence_doubts
from app.tables.layout.dead_rows import without_dead_rows
from app.tables.layout.levels import with_nested_rows_told, without_children
from app.tables.layout.part_roles import with_part_rows
from app.tables.layout.recipes import with_recipe_rows
from app.tables.layout.roles import Known, with_roles
from app.tables.layout.sequence_roles import with_batches
from app.tables.layout.sums import without_sum_columns, without_sum_rows
from app.tables.layout.table import SAMPLE, Table
from app.tables.layout.vehicle_roles import with_vehicle_rows
from app.tables.layout.vehicle_rows import with_empty_carriers, with_options_gathered
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import cell_at, cell_text, column_letters, is_word, replaced_cell, rough_number
from app.words import msg
from solver.model.checks import shown
from solver.model.sequence import EMPTY_CARRIER

_DITTO = ("", '"', "〃", "''")
_NEARLY_A_NUMBER = re.compile(r"(\W{0,2}|\w{1,6}\.? )\d+([.,/+-]\d+)?\W{0,2}\D{0,10}")
_LONGEST_MARK = 4


def arranged(table: Table, known: Known) -> Table:
    """The table ready to be read: with roles, without totals, and with blanks filled from above."""
    table = with_roles(table, known)
    if table.source.kind is TableKind.PARTS:
        table = _arranged_parts(table)
    elif table.source.kind is TableKind.SEQUENCE and known.asked:
        table = with_empty_carriers(with_options_gathered(table), known.asked.names)
        table = _with_rows_that_count(_with_blanks_filled(with_vehicle_rows(table)))
    else:
        table = _with_rows_that_count(_without_sums(table, known))
    table = _with_skipped_columns_told(table, known)
    if table.source.kind is TableKind.PARTS:
        return replace(table, findings=[*table.findings, *part_list_doubts(table, known.vehicles)])
    if table.source.kind is TableKind.SEQUENCE:
        return in_build_order(replace(table, findings=[*table.findings, *sequence_doubts(table, known.asked)]))
    return table


def _arranged_parts(table: Table) -> Table:
    table = with_part_rows(_with_blocks_filled(table))
    stations = zip(table.rows, table.column(table.columns_of(Role.STATION)[0]), strict=True)
    placed = {number for (number, _), cell in stations if cell != ""}
    table = _with_blanks_filled(_with_stray_blanks_told(table))
    table = _with_rows_that_count(without_children(replace(table, unselected_rows=table.rows), placed))
    return with_nested_rows_told(table)


def _with_stray_blanks_told(table: Table) -> Table:
    """Where rows usually repeat their station, a blank is more likely a part that has none."""
    column = table.columns_of(Role.STATION)[0]
    cells = table.column(column)
    blank = [number for (number, _), cell in zip(table.rows, cells, strict=True) if cell == ""]
    repeats = sum(cell == above != "" for above, cell in pairwise(cells))
    is_open = not table.columns_of(Role.LEVEL) and not table.is_settled(column)
    return table.saying(Doubt.STATION_AS_ABOVE, blank, column) if is_open and 0 < len(blank) < repeats else table


def _with_rows_that_count(table: Table) -> Table:
    """It comes after the blanks are filled, since a row that goes may hold what the rows below it mean."""
    table = without_dead_rows(with_recipe_rows(replace(table, unselected_rows=table.unselected_rows or table.rows)))
    if not table.rows:
        raise table.error(None, None, msg("has no row that counts: all are cancelled, obsolete, struck out or hidden"))
    return table


def _with_blocks_filled(table: Table) -> Table:
    """A block's model, and its base quantity, in each of the block's rows. A row with nothing else goes."""
    columns = table.columns_of(Role.BLOCK_MODEL)
    if not columns or not table.columns_of(Role.PART):
        return table
    columns += table.columns_of(Role.BASE_QUANTITY)
    own = table.columns_of(Role.PART) + table.columns_of(Role.STATION)
    rows: list[Row] = []
    first: Sequence[Cell] = ()
    for number, cells in watched(table.rows):
        opens_block = cell_at(cells, columns[0]) not in _DITTO
        if opens_block:
            first = cells
        if any(cell_at(cells, x) != "" for x in own):
            for column in (x for x in columns if cell_at(cells, x) in _DITTO):
                cells = replaced_cell(cells, column, cell_at(first, column))
        elif opens_block:
            continue
        rows.append((number, cells))
    return replace(table, rows=rows)


def _without_sums(table: Table, known: Known) -> Table:
    is_sequence = table.source.kind is TableKind.SEQUENCE
    if is_sequence:
        table = with_batches(table, known.models is not None)
    if table.source.kind is not TableKind.STATIONS:
        names = {*known.stations, *(known.models or ())}
        with step(0, 0.5):
            table = without_sum_rows(table, names, known.models if is_sequence else None)
        with step(0.5, 1):
            table = _with_blanks_filled(without_sum_columns(table, names, known.patterns))
    return table


def _with_blanks_filled(table: Table) -> Table:
    is_grouped = table.is_long or (table.source.kind is TableKind.SEQUENCE and Role.MODEL in table.roles.values())
    is_grouped = is_grouped or table.source.kind is TableKind.PARTS
    for column, role in table.roles.items():
        is_label = role is Role.DATE or (is_grouped and role in (Role.MODEL, Role.STATION, Role.CYCLE))
        if not is_label or not set(table.column(column)).intersection(_DITTO):
            continue
        rows, filled, above = [], [], None
        for number, cells in watched(table.rows):
            if cell_at(cells, column) not in _DITTO:
                above = above if cells[column] == EMPTY_CARRIER else cells[column]
            elif above is not None:
                cells = replaced_cell(cells, column, above)
                filled.append(number)
            rows.append((number, cells))
        if filled:
            kind = Doubt.MODEL_AS_ABOVE if role is Role.MODEL and not table.is_long else Note.AS_ABOVE
            table = replace(table, rows=rows).saying(kind, filled, column)
    return table


def _with_skipped_columns_told(table: Table, known: Known) -> Table:
    """A value just past the titles means a shifted row, and is an error."""
    unused = [column for column in table.columns if column not in table.roles]
    may_be_stations = table.source.kind in (TableKind.DEMAND, TableKind.USAGE) or (
        table.source.kind is TableKind.SEQUENCE and known.models is None and not known.patterns and not known.asked
    )
    for column in (x for x in unused if x not in table.chosen):
        if column not in table.titles and column - 1 in table.titles:
            for (number, _), cell in zip(table.rows, table.column(column), strict=True):
                if rough_number(cell) is not None:
                    raise table.error(number, column, msg("holds a number, but the column has no title"))
        elif may_be_stations and not table.is_long and (example := _nearly_a_quantity(table, column)):
            table = table.saying(Doubt.NEARLY_NUMBERS, column=column, example=shown(example))
    titles = [shown(table.titles[x]) if x in table.titles else column_letters(x) for x in unused]
    return table.saying(Note.SKIPPED_COLUMNS, titles=titles) if unused else table


def _nearly_a_quantity(table: Table, column: int) -> str:
    """An example, if the column is mostly numbers with something stuck to them, or one or two short marks."""
    cells = [cell for cell in table.column(column, SAMPLE) if cell not in ZEROS]
    words = [cell_text(cell) for cell in cells if is_word(cell)]
    if not words or column not in table.titles or not titles.is_plain(table.title(column)):
        return ""
    nearly = [word for word in words if _NEARLY_A_NUMBER.fullmatch(word)]
    if nearly and 2 * (len(nearly) + len(cells) - len(words)) >= len(cells):
        return nearly[0]
    return words[0] if len(set(words)) <= 2 and max(map(len, words)) <= _LONGEST_MARK else ""
