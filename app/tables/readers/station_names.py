"""A part list's stations, where one has several spellings or one cell holds several."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role
from app.tables.formats.book import Cell
from app.tables.layout.table import Table
from app.tables.vocabulary.cells import cell_at, cell_text, replaced_cell
from app.tables.vocabulary.titles import mark_value
from solver.model.checks import name_key, shown

_LIST_SIGNS = re.compile(r"\s*(?:[,;，；、\n|/+&]| and | und |和)\s*")
_NO_STATION = re.compile(r"[-–?*]+|all|alle|various|diverse|tb[dc]|n/?a|none|offen|keine|全部|所有|待定|无")
_SHORTEST_WORD = 6  # Shorter names differ by a letter on purpose.
_RANGE_SIGNS = re.compile(r"\s*(?:[-–~～]|\.\.+| to | bis |至)\s*")


def with_plain_stations(table: Table, known: Collection[str]) -> Table:
    """The table with one station in each row, and one spelling for each. `known` are the line's stations, as keys."""
    column = table.columns_of(Role.STATION)[0]
    table = _with_one_spelling(_with_lists_split(table, column, known), column, known)
    return table if table.is_settled(column) else _with_odd_names_told(table, column, known)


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
        are_alike = len(set(map(_shape, listed))) == 1 and re.fullmatch(
            r"[^\W\d]+-?0+", _shape(listed[0] if listed else "")
        )
        if len(listed) > 1 and (are_alike or all(map(is_station, listed))):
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


def _slips(name: str) -> Iterator[tuple[str, ...]]:
    """The bare names that this one may be a longer or a mistyped form of."""
    bare, key = _bare(name), name_key(name)
    if len(bare) == 2 and bare[0].isalpha():  # ST10 or Station 10, for 10 or ST10.
        yield bare[1:]
        yield from ((bare[0][:length], bare[1]) for length in range(2, len(bare[0])) if len(bare[0]) > 3)
    if len(bare) > 1 and bare[-2].isdigit() and bare[-1].isalpha() and len(bare[-1]) > 3:  # ST10 Doors.
        yield bare[:-1]
    yield _bare(re.sub(r"(?<=\d)o", "0", key))
    if len(bare) == 1 and len(key) >= _SHORTEST_WORD and key.isalpha():  # With a letter dropped, or two swapped.
        for place in range(1, len(key) - 1):
            yield (key[:place] + key[place + 1 :],)
            yield (key[:place] + key[place + 1] + key[place] + key[place + 2 :],)


def _with_odd_names_told(table: Table, column: int, known: Collection[str]) -> Table:
    names = {_bare(text): text for text in table.values(column)}
    pairs = {
        frozenset((text, names[slip])): f"{shown(text)} ≈ {shown(names[slip])}"
        for bare, text in names.items()
        for slip in _slips(text)
        if slip != bare and slip in names and not (name_key(text) in known and name_key(names[slip]) in known)
    }
    if pairs:
        table = table.saying(Doubt.STATIONS_ALIKE, column=column, pairs=list(pairs.values()))
    vague = [text for text in names.values() if _NO_STATION.fullmatch(name_key(text)) and name_key(text) not in known]
    numbers = [number for number, cells in table.rows_with(column, vague) if not _is_left_out(table, cells)]
    return table.saying(Doubt.NO_STATION, numbers, column, texts=list(map(shown, vague))) if numbers else table


def _is_left_out(table: Table, cells: Sequence[Cell]) -> bool:
    return any(mark_value(cell_text(cell_at(cells, column))) for column in table.columns_of(Role.LEFT_OUT))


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
