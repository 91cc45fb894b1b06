"""Asks about each column that was not read but could change the demand, with its values and its likely meaning."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import pairwise

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Finding
from app.tables.basics.source import Role
from app.tables.layout.levels import depths_in, is_nested
from app.tables.layout.recipes import counted_values
from app.tables.layout.table import SAMPLE, Table
from app.tables.layout.vehicle_roles import Asked
from app.tables.layout.vehicle_words import VehicleWords
from app.tables.vocabulary import dates, meanings, titles
from app.tables.vocabulary.cells import cell_text, is_running_number, rough_number
from app.tables.vocabulary.meanings import Meaning, meaning_of, model_in_title, words_in_title
from app.tables.vocabulary.part_titles import hinted_role, ranked_role
from app.tables.vocabulary.usage_titles import usage_role
from app.words import msg
from solver.model.checks import name_key, shown

_LIKE_A_RULE = re.compile(r"^(ALL|\*)$|^(NOT |!)|\w ?[+&|] ?\w| (AND|OR) |\w ?= ?\w")
_MOST_LINES = 12
_MOST_GROUPS = 12  # A column with more values tells rows apart, rather than sorts them.
_SMALLEST_USUAL_PACK = 10
_STATUS_LETTERS = set("AIODXZ")  # Active, and the usual letters for what is not.
_SHORT_TITLES = {
    Role.RULE: msg("Rule"),
    Role.QUANTITY: msg("Quantity"),
    Role.MODEL_QUANTITY: msg("Quantity or tick for this model"),
    Role.PACK: msg("Pack"),
    Role.WEIGHT: msg("Weight"),
    Role.LEFT_OUT: msg("Left out"),
    Role.STATION: msg("Station"),
    Role.PART: msg("Part"),
}
_BY_TITLE = {
    Meaning.SUBSTITUTE: Doubt.MAYBE_SUBSTITUTES,
    Meaning.STATUS: Doubt.MAYBE_STATUS,
    Meaning.DEAD_FLAG: Doubt.MAYBE_STATUS,
    Meaning.LIVE_FLAG: Doubt.MAYBE_STATUS,
    Meaning.UNIT: Doubt.MAYBE_UNIT,
    Meaning.BASE_QUANTITY: Doubt.MAYBE_BASE,
    Meaning.SHARE: Doubt.MAYBE_FACTOR,
    Meaning.PARENT: Doubt.MAYBE_PARENT,
    Meaning.VALID_FROM: Doubt.MAYBE_VALIDITY,
    Meaning.VALID_TO: Doubt.MAYBE_VALIDITY,
}


def sequence_doubts(table: Table, asked: Asked | None) -> Iterator[Finding]:
    """Doubts about columns that suggest that some of a sequence's rows are not built on this line."""
    for column in table.columns:
        is_used = table.roles.get(column, Role.FEATURE) is not Role.FEATURE
        if is_used or table.is_settled(column) or (asked and asked.covers(table.title(column))):
            continue
        values = table.values(column)
        if _holds_lines(table, column, values):
            yield table.finding(Doubt.MAYBE_LINES, column=column, values=counted_values(values))
        elif remarks := list(_remarks(table, column, values)):
            yield from remarks
        elif _sets_a_few_apart(table, column, values):
            yield table.finding(Doubt.COLUMN_UNKNOWN, column=column, values=counted_values(values))


def _sets_a_few_apart(table: Table, column: int, values: Counter[str]) -> bool:
    """Most vehicles share one word, as they do a status or a line. Ticks are options that no part depends on."""
    title = table.title(column)
    if not 1 < len(values) <= 3 or 4 * max(values.values()) < 3 * len(table.rows):
        return False
    if meanings.only_describes(title, vehicles=True) or titles.is_remark_title(title):
        return False
    if re.fullmatch("build|bauen|produce|是否生产", name_key(title)):
        return True
    given = [text for text in values if not meanings.says_absent(text)]
    return bool(given) and all(titles.rough_quantity(text) is None and not dates.is_date(text) for text in given)


def part_list_doubts(table: Table, words: VehicleWords) -> Iterator[Finding]:
    """Doubts about a part list's skipped columns, and about descriptions that speak against their rows."""
    for column in (x for x in table.columns_of(Role.DESCRIPTION) if not table.is_settled(x)):
        yield from _remarks(table, column, table.values(column), meanings.says_withdrawn)
    yield from _base_in_caption(table)
    for column in table.free_columns:
        values = table.values(column)
        if table.is_settled(column) or set(values) <= set(ZEROS):
            continue
        remarks = list(_remarks(table, column, values))
        kind = _likely_meaning(table, column, values, words)
        if kind:
            yield table.finding(kind, column=column, values=counted_values(values))
        elif remarks:
            yield from remarks
        elif meant := _likely_roles(table, column, words):
            roles = msg("{roles:or}", roles=[_SHORT_TITLES[role] for role in meant])
            example = shown(next(text for text in values if text not in ZEROS))
            yield table.finding(Doubt.COLUMN_UNREAD, column=column, example=example, roles=roles)
        elif _sorts_rows(table, column, values):
            yield table.finding(Doubt.COLUMN_UNKNOWN, column=column, values=counted_values(values))


def _sorts_rows(table: Table, column: int, values: Counter[str]) -> bool:
    """A column that puts the rows into a few groups may say which of them count, unless its title rules that out."""
    title = table.title(column)
    if not 1 < len(values) <= min(_MOST_GROUPS, len(table.rows) - 1):
        return False
    if meanings.only_describes(title) or ranked_role(title) or usage_role(title) or titles.is_counter(title):
        return False
    if meaning_of(title) in _BY_TITLE or meaning_of(title) in (Meaning.FACTOR, Meaning.LEVEL):
        return False  # It was understood, and changes nothing.
    # One that follows from the station, as an area or a team does, cannot tell a station's rows apart.
    stations = table.column(table.columns_of(Role.STATION)[0])
    is_by_station = len(set(zip(stations, table.column(column), strict=True))) == len(set(stations))
    return not is_by_station or 2 * len(set(stations)) > len(stations)


def _base_in_caption(table: Table) -> Iterator[Finding]:
    for number, cells in (row for row in table.head if row[0] < table.header_row):
        text = " ".join(cell_text(cell) for cell in cells if cell != "")
        found = re.search(r"(base ?(qty|quantity)|basismenge|基本数量|基数)\W*(\d+)", text, re.IGNORECASE)
        if found and int(found[3]) > 1 and not table.columns_of(Role.BASE_QUANTITY):
            yield table.finding(Doubt.BASE_IN_CAPTION, [number], text=shown(found[0]))


def _remarks(
    table: Table, column: int, values: Counter[str], is_telling: Callable[[str], bool] = meanings.limits_its_row
) -> Iterator[Finding]:
    telling = Counter({text: rows for text, rows in values.items() if is_telling(text)})
    if telling:
        rows = [number for number, _ in table.rows_with(column, telling)]
        yield table.finding(Doubt.REMARK_AGAINST_ROW, rows, column, values=counted_values(telling))


def _holds_lines(table: Table, column: int, values: Counter[str]) -> bool:
    """A column titled Line may just number the rows."""
    given = [text for text in values if text]
    if not 1 < len(given) <= min(_MOST_LINES, len(table.rows) - 1):
        return False
    title = table.title(column)
    if all(re.fullmatch(r"L ?\d", text) for text in given) and not meanings.only_describes(title, vehicles=True):
        return True
    return meaning_of(title) is Meaning.LINE or all(map(meanings.names_a_line, given))


def _likely_meaning(table: Table, column: int, values: Counter[str], words: VehicleWords) -> Doubt | None:
    title = table.title(column)
    meaning, given = meaning_of(title), [text for text in values if text not in ZEROS]
    if _names_other_parts(table, column) and meaning is not Meaning.SUBSTITUTE:
        return None if meaning is Meaning.PARENT and table.columns_of(Role.LEVEL) else Doubt.NAMES_OTHER_PARTS
    if _holds_lines(table, column, values):
        return Doubt.MAYBE_LINES
    if meaning is Meaning.HARMLESS or _is_for_a_model(title, words):
        return None
    if 2 * sum(dates.is_date(text) or dates.is_period(text) for text in given[:SAMPLE]) > len(given[:SAMPLE]):
        return Doubt.MAYBE_VALIDITY if len(values) > 1 and not ranked_role(title) else None
    if meaning is Meaning.SUBSTITUTE and _has_one_of_each(table, column):
        return None
    if meaning is Meaning.LEVEL:
        return Doubt.MAYBE_LEVEL if len(values) > 1 and depths_in(table, column) else None
    if meaning is Meaning.FACTOR:
        changes_nothing = len(values) == 1 and rough_number(given[0].rstrip("% ")) in (0, 1, 100)
        return None if changes_nothing else Doubt.MAYBE_FACTOR
    if meaning is Meaning.PARENT and table.columns_of(Role.LEVEL):
        return None
    if meaning in _BY_TITLE:
        is_alike = len(values) == 1 and meaning not in (Meaning.UNIT, Meaning.BASE_QUANTITY)
        return None if is_alike or all(map(meanings.counts_pieces, given)) else _BY_TITLE[meaning]
    if ranked_role(title) or titles.is_counter(title):
        return None
    if hinted_role(title) in (None, Role.QUANTITY) and _divides_quantities(table, column):
        return Doubt.MAYBE_BASE
    return None if hinted_role(title) else _meaning_of_values(table, column, values, words)


def _is_for_a_model(title: str, words: VehicleWords) -> bool:
    return name_key(model_in_title(title)) in words.names or any(x in words.models for x in words_in_title(title))


def _names_other_parts(table: Table, column: int) -> bool:
    """Short numbers match by chance."""
    parts = list(map(cell_text, table.column(table.columns_of(Role.PART)[0])))
    listed = {part for part in parts if len(part) > 4 or not part.isdigit()}
    cells = zip(parts, map(cell_text, table.column(column)), strict=True)
    named = [text for part, text in cells if text in listed and text != part]
    return bool(named) and not (meanings.only_describes(table.title(column)) and len(table.values(column)) > 2)


def _has_one_of_each(table: Table, column: int) -> bool:
    """Whether the shares have left one row of each group of substitutes, or only the first choices."""
    if not table.columns_of(Role.SHARE):
        return False
    groups = zip(table.column(table.columns_of(Role.STATION)[0]), table.column(column), strict=True)
    counts = Counter(group for group in groups if group[1] != "")
    return set(counts.values()) == {1} or {cell_text(value) for _, value in counts} == {"1"}


def _meaning_of_values(table: Table, column: int, values: Counter[str], words: VehicleWords) -> Doubt | None:
    """For a column whose title says nothing."""
    given = [text for text in values if text not in ZEROS]
    numbers = [number for number in map(rough_number, given) if number is not None]
    if all(titles.mark_value(text) is not None for text in given) or {"A"} <= set(given) <= _STATUS_LETTERS:
        return Doubt.MAYBE_STATUS if len(values) > 1 else None
    if all(text.endswith("%") for text in given):
        return Doubt.MAYBE_FACTOR if len(values) > 1 else None
    if len(numbers) < len(given):
        if len(given) > 1 and any(len(text) > 1 and meanings.measures_bulk(text) for text in given):
            return Doubt.MAYBE_UNIT
        return Doubt.MAYBE_VARIANT if _sets_vehicles_apart(table, column, given, words) else None
    if len(values) > 1 and (max(numbers) <= 1 or (max(numbers) == 100 and min(numbers) == 0)):
        return Doubt.MAYBE_FACTOR
    if not table.columns_of(Role.QUANTITY):
        return None
    depths = depths_in(table, column)
    if depths and is_nested(depths) and depths[0] <= 1 and any(b < a for a, b in pairwise(depths)):
        return Doubt.MAYBE_LEVEL
    return None


def _divides_quantities(table: Table, column: int) -> bool:
    if not table.columns_of(Role.QUANTITY) or table.columns_of(Role.BASE_QUANTITY):
        return False
    quantities, bases = table.rough_quantities([table.columns_of(Role.QUANTITY)[0], column]).T
    is_a_copy = (quantities == bases).all()
    return bool(bases.max() > 1 and not is_a_copy and (quantities[bases > 0] % bases[bases > 0] == 0).all())


def _sets_vehicles_apart(table: Table, column: int, given: list[str], words: VehicleWords) -> bool:
    """Its values are those of a column of the sequence, such as a colour, on rows that no rule limits."""
    known = {text for text in given if name_key(text) in words.values and name_key(text) not in words.names}
    rules = [table.column(x) for x in table.columns_of(Role.RULE)]
    cells = zip(map(cell_text, table.column(column)), *rules, strict=True)
    is_open = any(text in known and not any(rule) for text, *rule in cells)
    return 2 * len(known) > len(given) and len(table.values(column)) > 1 and is_open


def _likely_roles(table: Table, column: int, words: VehicleWords) -> list[Role]:
    """The roles that a skipped column may be meant for, while a default or another column took them."""
    title, have = table.title(column), set(table.roles.values())
    texts = [cell_text(cell) for cell in table.column(column) if cell not in ZEROS][:SAMPLE]
    titled = ranked_role(title)
    named = titled[0] if titled else hinted_role(title)
    numbers = [x for x in map(rough_number, texts) if x is not None and x >= 1 and x == int(x)]
    is_coded = 2 * sum(bool(_LIKE_A_RULE.search(x)) or name_key(x) in words.names for x in texts) >= len(texts)
    if _is_for_a_model(title, words):
        return [Role.MODEL_QUANTITY]
    if named is Role.RULE:
        return [Role.RULE]
    if is_coded and (Role.RULE not in have or not numbers):
        return [Role.RULE]
    if titled and named in (Role.STATION, Role.PART):
        is_finer = len(table.values(column)) > len(table.values(table.columns_of(titled[0])[0]))
        return [titled[0]] if is_finer and not is_running_number(numbers) else []
    if named in (Role.QUANTITY, Role.PACK, Role.WEIGHT, Role.LEFT_OUT):
        return [named] if named not in have or titled else []
    if named or titles.is_counter(title) or meaning_of(title) in (Meaning.HARMLESS, Meaning.LINE, Meaning.LEVEL):
        return []
    if 2 * len(numbers) <= len(texts) or is_running_number(numbers):
        return []
    if Role.MODEL_QUANTITY in have:
        return [Role.MODEL_QUANTITY] if max(numbers) < _SMALLEST_USUAL_PACK or Role.PACK in have else [Role.PACK]
    if (
        Role.QUANTITY in have
        and max(numbers) < _SMALLEST_USUAL_PACK
        and _sorts_rows(table, column, table.values(column))
    ):
        return []  # Such small numbers are more likely codes than packs.
    return [role for role in (Role.QUANTITY, Role.PACK) if role not in have]
