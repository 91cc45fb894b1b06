"""Finds totals by their arithmetic, whatever they are called.

Small numbers add up by chance. A row is skipped without a warning only if its label sets it apart too.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role, TableKind
from app.tables.basics.watching import checkpoint, watched
from app.tables.formats.book import Cell
from app.tables.layout.table import Table
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import carried_on, cell_text
from app.words import msg
from solver.model.arrays import Floats
from solver.model.checks import name_key

Flags = NDArray[np.bool_]

_CELLS_PAST_CHANCE = 8
_LONGEST_SEARCH = 25_000
_ROWS_AT_ONCE = 50


def without_sum_rows(table: Table, names: Collection[str], models: Collection[str] | None) -> Table:
    """The table without rows that total others. `names` are never totals; `models` are all that it may hold."""
    columns = table.columns_of(Role.QUANTITY) + table.columns_of(Role.BATCH)
    if not columns or len(table.rows) < 2:
        return table
    values, odd = table.rough_quantities(columns), _oddly_labelled(table, models)
    if odd.any() and not odd.all() and (told := _without_odd_sums(table, values, odd)) is not table:
        return told
    table = _with_group_sums_told(table, values) if table.is_long else table
    is_numbered = not table.is_long and bool(table.columns_of(Role.CYCLE) + table.columns_of(Role.VEHICLE))
    found, is_sure = _sums_among(values, in_blocks=not table.is_long, look_regular=is_numbered or table.is_long)
    labels = [table.column(x) for x in table.columns_of(Role.STATION) + table.columns_of(Role.MODEL)][:1]
    texts = {y: cell_text(labels[0][y]) if labels else "" for y in found}
    found = [y for y in found if name_key(texts[y]) not in names or table.is_long]
    if found and is_sure and not is_numbered:
        shown = [texts[y] or msg("no label") for y in found]
        return table.skipping([table.rows[y] for y in found], Doubt.SUM_ROW_SKIPPED, labels=shown)
    for index in found:
        table = table.saying(Doubt.SUM_ROW_KEPT, [table.rows[index][0]])
    return table


def _without_odd_sums(table: Table, values: Floats, odd: Flags) -> Table:
    """An odd row may sum the plain rows up or down to any other odd row, or all of them."""
    running = np.cumsum(values * ~odd[:, None], axis=0) + 0.0
    places: list[int] = np.flatnonzero(odd).tolist()
    ends = {each.tobytes() for each in (*running[places], running[-1], np.zeros(values.shape[1]))}

    def is_sum(y: int) -> bool:
        reaches = (running[y] - values[y]).tobytes() in ends or (running[y] + values[y]).tobytes() in ends
        return bool(values[y].any() and (reaches or (values[y] == running[-1]).all()))

    sums, largest = set(filter(is_sum, places)), values[~odd].max(axis=0)
    large = {y for y in places if (values[y] > largest).any()}
    # A vehicle may lack its id, but no cycle or station can do without a label.
    needs_label = bool(table.columns_of(Role.CYCLE) + table.columns_of(Role.STATION))
    sure = sums if needs_label or (large and len(sums) == len(places)) else sums & large
    result = table.skipping([table.rows[y] for y in sorted(sure)], Note.TOTALS)
    for kind, doubtful in ((Doubt.SUM_ROW_KEPT, sums - sure), (Doubt.ODD_ROW, large - sums)):
        for index in sorted(doubtful)[:3]:
            result = result.saying(kind, [table.rows[index][0]])
    return result


def shape_of(text: str) -> tuple[bool, ...]:
    """What a label looks like, so that an id can be told from a remark."""
    return text in ZEROS, any(map(str.isdigit, text)), " " in text, text.isdigit()


def _goes_round(texts: Sequence[str]) -> bool:
    """Its labels come again in every group, as cycles do under each station. Such a column is never "as above"."""
    counts = Counter(text for text, _ in groupby(filter(None, texts)))
    return 2 * sum(count > 1 for count in counts.values()) > len(counts)


def _with_group_sums_told(table: Table, values: Floats) -> Table:
    """In long form, a station whose every quantity is the sum of the other stations' for that cycle or model."""
    station = table.columns_of(Role.STATION)[0]
    group = (table.columns_of(Role.CYCLE) + table.columns_of(Role.MODEL))[0]
    numbers: dict[Cell, int] = {}
    groups = np.array([numbers.setdefault(cell, len(numbers)) for cell in carried_on(table.column(group))])
    parts = values[:, 0]
    is_sum = (2 * parts == np.bincount(groups, parts)[groups]) & (np.bincount(groups, parts > 0)[groups] > 2)
    names = carried_on(table.column(station))
    suspects = {names[y] for y in np.flatnonzero(is_sum)}
    suspects -= {names[y] for y in np.flatnonzero(~is_sum)} if suspects else set()
    rows = [number for (number, _), name in zip(table.rows, names, strict=True) if name in suspects]
    return table.saying(Doubt.SUM_ROW_KEPT, rows) if len(rows) > 1 else table


def _oddly_labelled(table: Table, models: Collection[str] | None) -> Flags:
    """Rows with no label, with one of another shape than the numbered rest, or with no known model."""
    labels = {
        role: list(map(cell_text, watched(table.column(column))))
        for role in (Role.VEHICLE, Role.CYCLE, Role.STATION, Role.MODEL)
        for column in table.columns_of(role)
    }
    if table.source.kind is TableKind.SEQUENCE and Role.VEHICLE not in labels:
        # A running number, or any other column that nearly every vehicle fills, serves as its label.
        spare = (list(map(cell_text, table.column(x))) for x in table.columns if x not in table.roles)
        if full := next((texts for texts in spare if 3 * texts.count("") <= len(texts)), None):
            labels[Role.VEHICLE] = full
    odd = np.zeros(len(table.rows), bool)
    # In other columns a blank may mean "as above".
    fullest = min(labels, key=lambda role: labels[role].count(""), default=None)
    for role, texts in labels.items():
        strange = {text for text in watched(set(texts)) if titles.is_total(text)}
        if role is fullest or role is Role.VEHICLE or (table.is_long and _goes_round(texts)):
            strange.add("")
        if role is Role.CYCLE:
            strange |= {x for x in set(texts) if x and titles.cycle_number(x) is None}
        elif role is Role.VEHICLE and (usual := Counter(map(shape_of, texts)).most_common(1)[0][0])[1]:
            strange |= {x for x in set(texts) if shape_of(x) != usual}
        elif role is Role.MODEL and models is not None:
            strange |= {x for x in set(texts) if x and name_key(x) not in models}
        odd |= np.array([text in strange for text in texts])
    return odd


def _evidence(total: Floats, terms: Floats) -> int:
    """The cells behind a sum, in the places where it is more than any one of its terms."""
    telling = int((total > terms.max(axis=0)).sum())
    return telling * len(terms) if telling > 1 else telling


def _subtotals(values: Floats, order: Sequence[int]) -> tuple[list[int], int]:
    """Rows that each sum the two or more rows since the last such row, by their places in `order`, and the evidence."""
    found, evidence, start = [], 0, 0
    running = np.zeros(values.shape[1])
    for index, place in watched(enumerate(order), _ROWS_AT_ONCE):
        row = values[place]
        if index - start > 1 and row.any() and (row == running).all():
            found.append(index)
            evidence += _evidence(row, values[list(order[start:index])])
            start, running = index + 1, np.zeros(len(row))
        else:
            running += row
    return found, evidence


def _sums_among(values: Floats, *, in_blocks: bool, look_regular: bool = False) -> tuple[list[int], bool]:
    """Rows that look like totals by their numbers alone, and whether chance can be ruled out."""
    count, whole = len(values), values.sum(axis=0)
    if count < 3 or not whole.any():
        return [], False
    if in_blocks and count < _LONGEST_SEARCH:
        for order in (np.arange(count), np.arange(count)[::-1]):
            # Beside its subtotals, a grand total is a third of everything.
            grand = [end for end in (-1, 0) if (3 * values[order[end]] == whole).all()][:1]
            splits = [(np.delete(order, grand), order[grand])] if grand else []
            for rest, beside in [*splits, (order, order[:0])]:
                found, evidence = _subtotals(values, rest.tolist())
                if len(found) > 1 and found[-1] == len(rest) - 1 and evidence > 1:
                    return sorted([*rest[found].tolist(), *beside.tolist()]), evidence >= _CELLS_PAST_CHANCE
    checkpoint()
    for index in np.flatnonzero((values == whole / 2).all(axis=1)).tolist():
        checkpoint()
        evidence, is_at_an_end = _evidence(values[index], np.delete(values, index, axis=0)), index in (0, count - 1)
        is_likely_chance = count < _CELLS_PAST_CHANCE and (look_regular or not is_at_an_end)
        if evidence > (1 if is_likely_chance else 0):
            return [index], is_at_an_end and evidence >= _CELLS_PAST_CHANCE
    found, evidence = _subtotals(values, range(count)) if in_blocks and count < _LONGEST_SEARCH else ([], 0)
    return found if evidence >= _CELLS_PAST_CHANCE else [], False


def without_sum_columns(table: Table, names: Collection[str], patterns: Sequence[str]) -> Table:
    """The table without columns that total others. One that is picked or known by name is no total."""
    columns = table.columns_of(Role.QUANTITY)
    if len(columns) < 3:
        return table
    found, is_sure = _sums_among(table.rough_quantities(columns).T, in_blocks=True)
    vouched = {*names, *map(name_key, patterns)}
    for column in (columns[x] for x in found):
        title = table.title(column)
        is_cycle = bool(table.columns_of(Role.STATION)) and titles.cycle_number(title) is not None
        if column in table.chosen or name_key(title) in vouched or is_cycle:
            continue
        # One of a numbered series, such as OP10, OP20 and OP30, is likelier a station.
        if is_sure and title and not any(map(str.isdigit, title)):
            roles = {x: role for x, role in table.roles.items() if x != column}
            table = replace(table, roles=roles).saying(Doubt.SUM_COLUMN_SKIPPED, column=column)
        else:
            table = table.saying(Doubt.SUM_COLUMN_KEPT, column=column)
    return table
