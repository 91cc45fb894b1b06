"""Checks a table's quantities against each other. It only warns."""

from collections.abc import Iterator

import numpy as np

from app.tables.basics.findings import Doubt, Finding, Note
from app.tables.basics.source import Role
from app.tables.basics.watching import watched
from app.tables.layout.table import SAMPLE, Table
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import cell_text, is_running_number, is_word
from solver.model.arrays import Demand, Floats
from solver.model.checks import shown

_FAR = 10
_FAR_FOR_A_COLUMN = 6
_LEAST_OUT_OF_SCALE = 20
_MOST_OF_A_KIND = 5


def quantity_doubts(table: Table, parts: Demand) -> list[Finding]:
    """Warnings about quantities that are unlike the rest. `parts` is indexed [column, row]."""
    columns = table.columns_of(Role.QUANTITY)
    has_station_rows = bool(table.columns_of(Role.STATION))
    findings = list(_about_words(table))
    counting = [] if has_station_rows else [x for x, each in watched(enumerate(parts)) if _counts_up(each)]
    findings += [table.finding(Doubt.COUNTS_UP, column=columns[x]) for x in counting[:_MOST_OF_A_KIND]]
    # The mean of what is not zero: one wild cell is blamed on its row.
    sizes = np.array([min(x.sum() / max(1, np.count_nonzero(x)), _FAR * _upper_middle(x)) for x in watched(parts, 20)])
    wide, usual = _far_above(sizes, _FAR_FOR_A_COLUMN)
    for index in [x for x in wide if x not in counting][:_MOST_OF_A_KIND]:
        value = int(parts[index].max())
        findings.append(table.finding(Doubt.OUT_OF_SCALE, column=columns[index], value=value, usual=usual))
    peaks = np.delete(parts, wide, axis=0).max(axis=0)
    tall, usual = _far_above(peaks.astype(float), _FAR)
    for index in tall[:_MOST_OF_A_KIND]:
        column = columns[int(np.flatnonzero(parts[:, index] == peaks[index])[0])]
        row = table.rows[index][0]
        findings.append(table.finding(Doubt.OUT_OF_SCALE, [row], column, value=int(peaks[index]), usual=usual))
    return findings


def _counts_up(parts: Demand) -> bool:
    numbers = parts[:SAMPLE].tolist()
    return numbers == [1, 2, 3] or is_running_number(numbers)


def _upper_middle(parts: Demand) -> float:
    """A column's second largest value, or its only one."""
    return float(np.partition(parts, -2)[-2] if len(parts) > 1 else parts[0])


def _far_above(sizes: Floats, factor: int) -> tuple[list[int], float]:
    """Those above a gap of that factor, if they are at most half of all; and the largest size below the gap."""
    ranked = np.sort(sizes[sizes > 0])
    gaps = np.flatnonzero((ranked[1:] >= factor * ranked[:-1]) & (ranked[1:] >= _LEAST_OUT_OF_SCALE))
    gaps = gaps[2 * (gaps + 1) >= len(ranked)]
    if not gaps.size:
        return [], 0
    usual = float(ranked[gaps[0]])
    return np.flatnonzero(sizes > usual).tolist(), usual


def _about_words(table: Table) -> Iterator[Finding]:
    """Of cells that were read as quantities though they are no plain numbers."""
    marked = []
    for column in table.columns_of(Role.QUANTITY):
        words = [cell_text(cell) for cell in dict.fromkeys(table.column(column)) if is_word(cell)]
        if any(titles.mark_value(word) for word in words):
            marked.append(shown(table.title(column)))
        if strange := [x for x in words if (split := titles.split_count(x)) and not titles.is_piece(split[1])]:
            yield table.finding(Doubt.UNKNOWN_UNIT, column=column, example=shown(strange[0]))
    if marked:
        yield table.finding(Note.MARKS, titles=marked)
