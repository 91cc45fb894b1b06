"""Reads a demand table: parts by station and cycle."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Finding, Note
from app.tables.basics.source import Role
from app.tables.formats.book import Cell
from app.tables.layout.table import Table
from app.tables.readers.quantities import Quantities, long_form, quantity_columns, station_columns, station_rows
from app.tables.vocabulary.cells import cell_text, is_word, rough_number
from app.tables.vocabulary.titles import cycle_number, role_of
from app.words import msg
from solver import InputError
from solver.model import checks


def _cycle(table: Table, cell: Cell) -> int:
    if cell in ZEROS:
        raise InputError("", msg("needs a cycle number"))
    labelled = cycle_number(cell_text(cell)) if is_word(cell) else None
    return checks.whole("", table.number(cell), 0, 10**12) if labelled is None else labelled


def _in_cycle_order(cycles: Sequence[int], blame: Callable[[int, str], InputError]) -> list[int]:
    order = sorted(range(len(cycles)), key=cycles.__getitem__)
    for earlier, later in pairwise(order):
        if cycles[later] == cycles[earlier]:
            raise blame(later, msg("cycle {cycle:d} appears twice", cycle=cycles[later]))
        if cycles[later] > cycles[earlier] + 1:
            missing = cycles[earlier] + 1
            cause = msg("cycle {cycle:d} is missing before this; add it, empty if nothing is used", cycle=missing)
            raise blame(later, cause)
    return order


def _check_numeric_names(table: Table) -> None:
    """Numbers may name stations, but only where they cannot be a first cycle's demand."""
    largest = table.quantities(quantity_columns(table)).max()
    if table.source.header_row is None and any((rough_number(x) or 0) <= largest for x in table.titles.values()):
        cause = msg("has numbers where station names belong; add a row of names, or state the header row")
        raise table.error(table.header_row, None, cause)


def _with(found: Quantities, finding: Finding) -> Quantities:
    return replace(found, findings=[finding, *found.findings])


def _lists_parts(table: Table, found: Quantities) -> bool:
    """By a title, or by first quantities that look like part numbers: long, equally long, and all different."""
    codes = list(map(str, found.parts[0].tolist()))
    are_codes = len(set(codes)) == len(codes) > 1 and len(set(map(len, codes))) == 1 and len(codes[0]) > 3
    return are_codes or Role.PART in map(role_of, table.titles.values())


def _as_part_list(table: Table, found: Quantities) -> Quantities:
    titles = [checks.shown(table.title(column)) for column in table.columns_of(Role.QUANTITY)]
    return _with(found, table.finding(Doubt.PART_LIST, titles=titles))


def read_demand(table: Table) -> Quantities:
    """A demand table's parts by station and cycle, whichever way round it is."""
    cycle_columns = table.columns_of(Role.CYCLE)
    cycles = table.read(cycle_columns[0], lambda cell: _cycle(table, cell)) if cycle_columns else []
    if Role.STATION in table.roles.values() and cycles:
        start = min(1, *cycles)
        if max(cycles) - start >= checks.MAX_CYCLES:
            cause = msg("cycle {cycle} is over the limit of {most} a day", cycle=max(cycles), most=checks.MAX_CYCLES)
            raise table.error(table.rows[cycles.index(max(cycles))][0], cycle_columns[0], cause)
        found = long_form(table, [cycle - start for cycle in cycles])
        return _with(found, table.finding(Note.LONG_FORM, start=start))
    if Role.STATION in table.roles.values():
        found, columns = station_rows(table), table.columns_of(Role.QUANTITY)
        found = _with(found, table.finding(Note.STATION_ROWS))
        numbers = [number for x in columns if (number := cycle_number(table.title(x))) is not None]
        if len(numbers) < len(columns):
            # Cycles go by numbers or times. Titles that are only words name the properties of a list.
            wordy = [title for title in map(table.title, columns) if title and not any(map(str.isdigit, title))]
            return _as_part_list(table, found) if 2 * len(wordy) > len(columns) else found
        order = _in_cycle_order(numbers, lambda x, cause: table.error(table.header_row, columns[x], cause))
    else:
        if not cycles and table.titles and not any(map(is_word, table.titles.values())):
            _check_numeric_names(table)
        found = station_columns(table)
        if not cycles:
            return _as_part_list(table, found) if _lists_parts(table, found) else found
        order = _in_cycle_order(cycles, lambda x, cause: table.error(table.rows[x][0], cycle_columns[0], cause))
    return replace(found, parts=found.parts[:, order])
