"""The columns and rows of a part list."""

import re
from collections.abc import Collection, Iterator

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Finding, Note
from app.tables.basics.source import Role
from app.tables.formats.book import Row
from app.tables.layout.framing import filled
from app.tables.layout.table import SAMPLE, Roles, Table
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import cell_at, cell_text, is_running_number, is_word, rough_number
from app.tables.vocabulary.part_titles import hinted_role, ranked_role
from app.words import msg
from solver.model.checks import name_key, shown

_SIDES_OF_A_BOX = re.compile(r"[\d.,]+\s*[x×*]\s*[\d.,]+\s*[x×*]", re.IGNORECASE)
_LIKE_A_RULE = re.compile(r"^(ALL|\*)$|^(NOT |!)|\w ?[+&|] ?\w| (AND|OR) |\w ?= ?\w")
_ONLY_IN_PART_LISTS = {Role.RULE, Role.PACK, Role.FAMILY, Role.QUANTITY, Role.CONTAINER}
_FEWEST_IN_A_FULL_ROW = 3
_SHORT_TITLES = {
    Role.RULE: msg("Rule"),
    Role.QUANTITY: msg("Quantity"),
    Role.PACK: msg("Pack"),
    Role.WEIGHT: msg("Weight"),
    Role.LEFT_OUT: msg("Left out"),
}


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
    if role is Role.QUANTITY and name_key(table.title(column)) == "usage" and _holds_words(table, column):
        return Role.RULE, last
    return found


def part_roles(table: Table, stations: Collection[str] = ()) -> Roles:
    """The roles of a part list's columns. Where no title names the station, the column of known stations does."""
    best: dict[Role, int] = {}
    ranked = [(found[1], x, found[0]) for x in table.titles if (found := _ranked(table, x))]
    for _, column, role in sorted(ranked):
        best.setdefault(role, column)
    rivals = [x for _, x, role in sorted(ranked) if role is Role.STATION]
    rivals = rivals or [x for x in table.columns if x not in best.values()]
    hits = {x: sum(name_key(text) in stations for text in _texts(table, x)) for x in rivals}
    if any(hits.values()):
        best[Role.STATION] = max(hits, key=hits.__getitem__)
    return {column: role for role, column in best.items()}


def is_part_list(table: Table) -> bool:
    """Whether a table is a part list. A station list names parts too, but has one row for each station."""
    columns = {role: column for column, role in part_roles(table).items()}
    titled = table.titled((Role.CYCLE, Role.MODEL))
    if not {Role.STATION, Role.PART} <= columns.keys() or Role.CYCLE in map(
        titled.get, {*titled} - {*columns.values()}
    ):
        return False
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


def unread_columns(table: Table, codes: Collection[str]) -> Iterator[Finding]:
    """Skipped columns that may hold what was given a default instead. `codes` are what the vehicles have."""
    have = set(table.roles.values())
    for column in (x for x in table.columns if x not in table.roles and x not in table.source.roles):
        if not (texts := _texts(table, column)):
            continue
        title = table.title(column)
        named = (ranked_role(title) or (hinted_role(title),))[0]
        is_coded = 2 * sum(bool(_LIKE_A_RULE.search(x)) or name_key(x) in codes for x in texts) >= len(texts)
        numbers = [x for x in map(rough_number, texts) if x is not None and x >= 1 and x == int(x)]
        are_counts = 2 * len(numbers) > len(texts) and not is_running_number(numbers) and named is None
        are_counts = are_counts and not titles.is_counter(title)
        meant = []
        if name_key(title) in codes or (is_coded and (Role.RULE not in have or not numbers)) or named is Role.RULE:
            meant = [Role.RULE]
        elif named in (Role.QUANTITY, Role.PACK, Role.WEIGHT, Role.LEFT_OUT):
            meant = [named] if named not in have or ranked_role(title) else []
        elif are_counts:
            meant = [role for role in (Role.QUANTITY, Role.PACK) if role not in have]
        if meant:
            roles = msg("{roles:or}", roles=[_SHORT_TITLES[role] for role in meant])
            yield table.finding(Doubt.COLUMN_UNREAD, column=column, example=shown(texts[0]), roles=roles)
