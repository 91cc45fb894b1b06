"""The columns and rows of a part list."""

import re
from collections.abc import Collection

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role
from app.tables.formats.book import Row
from app.tables.layout.framing import filled
from app.tables.layout.table import SAMPLE, Roles, Table
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import cell_at, cell_text, is_word
from app.tables.vocabulary.part_titles import ranked_role
from app.tables.vocabulary.usage_titles import usage_role
from app.words import msg
from solver.model.checks import name_key

_SIDES_OF_A_BOX = re.compile(r"[\d.,]+\s*[x×*]\s*[\d.,]+\s*[x×*]", re.IGNORECASE)
_NUMBERS_STATIONS = re.compile(r"\b(no|nr|id|code|number)\b|nummer|号|码")
_POSITION = re.compile(r"\d{1,4}")
_ONLY_IN_PART_LISTS = {Role.RULE, Role.PACK, Role.FAMILY, Role.QUANTITY, Role.CONTAINER}
_FEWEST_IN_A_FULL_ROW = 3


def _texts(table: Table, column: int) -> list[str]:
    return [cell_text(cell) for cell in table.column(column, SAMPLE) if cell not in ZEROS]


def _holds_words(table: Table, column: int) -> bool:
    texts = _texts(table, column)
    return 2 * sum(titles.rough_quantity(text) is None for text in texts) > len(texts)


def _ranked(table: Table, column: int) -> tuple[Role, int] | None:
    """Some titles mean one thing over numbers and another over words."""
    if (found := ranked_role(table.title(column))) is None:
        return None
    role, last = found[0], 1000
    if role is Role.SIZE and _holds_words(table, column):
        return (Role.DIMENSIONS, last) if _SIDES_OF_A_BOX.match(_texts(table, column)[0]) else None
    if role is Role.BIN and _holds_words(table, column):
        return Role.LOCATION, last
    if role in (Role.VALID_FROM, Role.VALID_TO) and not _texts(table, column):
        return None
    if role is Role.QUANTITY and name_key(table.title(column)) == "usage" and _holds_words(table, column):
        return Role.RULE, last
    return found


def part_roles(table: Table, stations: Collection[str] = ()) -> Roles:
    """The roles of a part list's columns. Where no title names the station, the column of known stations does."""
    ranked = [(found[1], x, found[0]) for x in table.titles if x not in table.chosen and (found := _ranked(table, x))]
    claimants: dict[Role, list[int]] = {}
    for _, column, role in sorted(ranked):
        claimants.setdefault(role, []).append(column)
    best = {role: _fittest(table, role, columns) for role, columns in claimants.items()}
    rivals = claimants.get(Role.STATION) or [x for x in table.columns if x not in best.values()]
    rivals = sorted(rivals, key=lambda column: column != best.get(Role.STATION))
    hits = {x: sum(name_key(text) in stations for text in _texts(table, x)) for x in rivals}
    if any(hits.values()):
        best[Role.STATION] = max(hits, key=hits.__getitem__)
    return {column: role for role, column in best.items()}


def usage_roles(table: Table) -> Roles:
    """The first column whose title names a daily usage, and the first that names a take rate."""
    named = {column: usage_role(title) for column, title in table.titles.items() if column not in table.chosen}
    firsts = {role: column for column, role in reversed(named.items()) if role}
    return {column: role for role, column in firsts.items()}


def _fittest(table: Table, role: Role, columns: list[int]) -> int:
    """Of columns whose titles all name a role, the surest title wins, unless its values speak against it."""
    if len(columns) == 1 or role not in (Role.PART, Role.QUANTITY, Role.STATION):
        return columns[0]
    texts = {column: _texts(table, column) for column in columns}
    variety = {column: len(set(texts[column])) for column in columns}
    if role is Role.STATION:
        numbering = [x for x in columns if _NUMBERS_STATIONS.search(name_key(table.title(x)))]
        return max([columns[0], *numbering], key=variety.__getitem__)
    if role is Role.QUANTITY:
        # A parent item's quantity stands only on the first row of its block.
        return next(x for x in columns if 2 * len(texts[x]) >= max(map(len, texts.values())))
    parts = [x for x in columns if not all(map(_POSITION.fullmatch, texts[x]))] or columns
    return next(x for x in parts if 3 * variety[x] >= 2 * max(map(variety.__getitem__, parts)))


def is_part_list(table: Table) -> bool:
    """Whether a table is a part list. A station list names parts too, but has one row for each station."""
    columns = {role: column for column, role in part_roles(table).items()}
    titled = table.titled((Role.CYCLE, Role.MODEL))
    if not {Role.STATION, Role.PART} <= columns.keys() or Role.CYCLE in map(
        titled.get, {*titled} - {*columns.values()}
    ):
        return False
    if usage_roles(table):
        return True
    keys = list(zip(*map(table.column, [columns[Role.STATION], *titled]), strict=True))
    return len(set(keys)) < len(keys) or any(x not in titled for y, x in columns.items() if y in _ONLY_IN_PART_LISTS)


def with_part_rows(table: Table) -> Table:
    """A part list without its totals and captions. A row with only a station stays: it heads the rows below."""
    if not table.columns_of(Role.STATION):
        raise table.error(table.header_row, None, msg('has no column titled "Station" or "Point of use"'))
    if not table.columns_of(Role.PART):
        raise table.error(table.header_row, None, msg('has no column titled "Part" or "Part number"'))
    part, station = table.columns_of(Role.PART)[0], table.columns_of(Role.STATION)[0]

    def is_total(row: Row) -> bool:
        number, place = cell_at(row[1], part), cell_at(row[1], station)
        if number != "":
            return isinstance(number, str) and number[0].isalpha() and place == "" and titles.says_total(number)
        labels = [cell_text(cell) for cell in row[1] if is_word(cell)]
        return any(map(titles.says_total, labels)) or (not labels and place == "")

    table = table.skipping(list(filter(is_total, table.rows)), Note.TOTALS)
    widths = [len(filled(cells)) for _, cells in table.rows]
    are_full = min((x for x in widths if x > 1), default=0) >= _FEWEST_IN_A_FULL_ROW and len(table.roles) > 3
    lone = [row for row, width in zip(table.rows, widths, strict=True) if width == 1 and cell_at(row[1], station) == ""]
    table = table.skipping([row for row in lone if are_full or cell_at(row[1], part) == ""], Doubt.CAPTION)
    if not table.rows:
        raise table.error(None, None, msg("has no parts"))
    return table
