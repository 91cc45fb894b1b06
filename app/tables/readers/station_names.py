"""A part list's stations, where one has several spellings or one cell holds several."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import replace

from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role
from app.tables.layout.table import Table
from app.tables.vocabulary.cells import cell_at, cell_text, replaced_cell
from solver.model.checks import name_key, shown

_LIST_SIGNS = re.compile(r"\s*(?:[,;，；、\n|/+&]| and | und |和)\s*")
_RANGE_SIGNS = re.compile(r"\s*(?:[-–~～]|\.\.+| to | bis |至)\s*")


def with_plain_stations(table: Table, known: Collection[str]) -> Table:
    """The table with one station in each row, and one spelling for each. `known` are the line's stations, as keys."""
    column = table.columns_of(Role.STATION)[0]
    return _with_one_spelling(_with_lists_split(table, column, known), column, known)


def _bare(name: str) -> tuple[str, ...]:
    """Its letters and numbers, without signs, spaces and leading zeros."""
    pieces = re.findall(r"\d+|[^\W\d_]+|[+-]$", name_key(name))
    return tuple(piece.lstrip("0") for piece in pieces) or (name,)


def _shape(name: str) -> str:
    return re.sub(r"\d", "0", name_key(name))


def _with_lists_split(table: Table, column: int, known: Collection[str]) -> Table:
    texts = list(table.values(column))
    stations = set(map(_bare, (*texts, *known)))
    shapes = set(map(_shape, (*texts, *known)))

    def is_station(name: str) -> bool:
        return _bare(name) in stations or ("0" in _shape(name) and _shape(name) in shapes)

    lists, doubtful = {}, []
    for text in (text for text in texts if name_key(text) not in known):
        listed, ends = list(filter(None, _LIST_SIGNS.split(text))), _RANGE_SIGNS.split(text)
        if len(listed) == 1:
            listed = text.split()
        if len(listed) > 1 and all(map(is_station, listed)):
            lists[text] = listed
        elif (_LIST_SIGNS.search(text) and any(map(is_station, listed))) or (
            len(ends) == 2 and all(map(is_station, ends))
        ):
            doubtful.append(text)
    if doubtful:
        numbers = [number for number, _ in table.rows_with(column, doubtful)]
        table = table.saying(Doubt.MAYBE_STATIONS, numbers, column, texts=list(map(shown, doubtful)))
    if not lists:
        return table
    numbers = [number for number, _ in table.rows_with(column, lists)]
    rows = [
        (number, replaced_cell(cells, column, name))
        for number, cells in table.rows
        for name in lists.get(cell_text(cell_at(cells, column)), [cell_at(cells, column)])
    ]
    kind = Note.STATIONS_SPLIT if table.is_settled(column) else Doubt.STATIONS_SPLIT
    return replace(table, rows=rows).saying(kind, numbers, column, texts=list(map(shown, lists)))


def _with_one_spelling(table: Table, column: int, known: Collection[str]) -> Table:
    rows = table.values(column)
    shapes = Counter(map(_shape, rows))
    on_line, alike = defaultdict(list), defaultdict(list)
    for key in known:
        on_line[_bare(key)].append(key)
    for text in rows:
        alike[_bare(text)].append(text)
    meant: dict[str, str] = {}
    for bare, texts in alike.items():
        if len(on_line[bare]) > 1:
            continue
        usual = max(texts, key=lambda text: (name_key(text) in known, shapes[_shape(text)], rows[text]))
        if on_line[bare] and name_key(usual) not in known:
            usual = on_line[bare][0].upper() if usual.isupper() else on_line[bare][0]
        meant |= {text: usual for text in texts if name_key(text) != name_key(usual)}
    if not meant:
        return table
    numbers = [number for number, _ in table.rows_with(column, meant)]
    pairs = [f"{shown(text)} → {shown(usual)}" for text, usual in meant.items()]
    table = table.with_cells(column, [meant.get(cell_text(cell), cell) for cell in table.column(column)])
    return table.saying(Doubt.STATION_SPELLINGS, numbers, column, pairs=pairs)
