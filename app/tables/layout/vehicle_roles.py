"""The columns and rows of a build sequence that goes with a part list. The rules' own words help to find them."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace

from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role
from app.tables.formats.book import Row
from app.tables.layout.sequence_roles import date_roles, holds_ids, with_batches
from app.tables.layout.sums import shape_of, without_sum_rows
from app.tables.layout.table import SAMPLE, Table
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import cell_at, cell_text, is_running_number, is_word, rough_number
from app.tables.vocabulary.meanings import Meaning, meaning_of
from app.tables.vocabulary.part_titles import names_options
from app.words import msg
from solver import InputError
from solver.model.checks import name_key
from solver.model.rules import AND_FIRST, Name, leaves, parse_rule
from solver.model.sequence import EMPTY_CARRIER, TICKS


@dataclass(frozen=True)
class Asked:
    """The names, the columns and their values that rules ask for, as keys."""

    names: Collection[str]
    columns: Collection[str]
    values: Collection[str]

    def covers(self, title: str) -> bool:
        """Whether a rule looks at the column with this title."""
        return name_key(title) in self.names or name_key(title) in self.columns


def asked_by(rules: Iterable[str], signs: str) -> Asked:
    """All that these rules ask for. A rule that cannot be read is passed over."""
    names, columns, values = set(), set(), set[str]()
    for rule in set(rules):
        with suppress(InputError):  # The problem reports it, with its row.
            for leaf in leaves(parse_rule(rule, signs)):
                if isinstance(leaf, Name):
                    names |= {leaf.text, *(leaf.text.split("-") if signs != AND_FIRST and not leaf.quoted else ())}
                else:
                    columns.add(leaf.column)
                    values.update(leaf.values)
    return Asked(set(map(name_key, names)), set(map(name_key, columns)), set(map(name_key, values)))


def codes_in(text: str, names: Collection[str]) -> tuple[str, ...]:
    """The option codes in a cell. A code may hold a space or a sign only if it is one of the rules' `names`."""
    codes: list[str] = []
    for piece in map(str.strip, re.split(r"[,;|\n，；、]", text)):
        parts = re.findall(r"[^\s/+]+", piece)
        codes += [piece] if parts != [piece] and piece and name_key(piece) in names else parts
    return tuple(code for code in codes if code not in ("-", "–"))


def with_vehicle_roles(table: Table, asked: Asked) -> Table:
    """A sequence with the roles of its id, model, options and date."""
    ticked = {x for x, title in table.titles.items() if name_key(title) in asked.names}
    roles = {x: role for x, role in table.titled((Role.VEHICLE, Role.MODEL)).items() if x not in ticked}
    roles |= {x: Role.OPTIONS for x, title in table.titles.items() if names_options(title) and x not in ticked}
    roles |= dict.fromkeys(ticked, Role.FEATURE)
    roles |= date_roles(table, roles)
    table = _with_coded_columns(replace(table, roles=roles), asked)
    roles = dict(table.roles)
    roles |= {x: Role.FEATURE for x, title in table.titles.items() if x not in roles and asked.covers(title)}
    if Role.VEHICLE not in roles.values():
        free = [x for x in table.columns if x not in roles and titles.is_plain(table.title(x))]
        roles |= dict.fromkeys([x for x in free if holds_ids(table, x)][:1], Role.VEHICLE)
    return replace(table, roles=roles)


def _with_coded_columns(table: Table, asked: Asked) -> Table:
    """Whatever their titles, columns that hold names which the titled ones lack are the model or the options."""

    def codes(column: int) -> list[set[str]]:
        texts = map(cell_text, set(table.column(column)))
        return [set(map(name_key, codes_in(text, asked.names))) for text in texts]

    def may_hold_codes(column: int) -> bool:
        title, numbers = table.title(column), [rough_number(x) or 0 for x in table.column(column, SAMPLE)]
        is_other = (
            meaning_of(title) is Meaning.STATUS
            or titles.is_remark_title(title)
            or titles.is_counter(title)
            or titles.mentions_quantity(title)
        )
        return not (column in table.roles or column in table.chosen or is_other or is_running_number(numbers))

    lacking = set(asked.names) - TICKS - set(map(name_key, table.titles.values()))
    for column in table.columns_of(Role.MODEL) + table.columns_of(Role.OPTIONS):
        lacking = lacking.difference(*codes(column))
    has_options = bool(table.columns_of(Role.OPTIONS))
    cells = {x: codes(x) for x in table.columns if (lacking or has_options) and may_hold_codes(x)}
    listed = set[str]().union(*(each for x in table.columns_of(Role.OPTIONS) for each in codes(x))) - TICKS
    for column, each in cells.items():  # The options may go on in a further column.
        held = set[str]().union(*each)
        is_more = any(x in asked.names and not x.isdigit() for x in held & listed) and 2 * len(held & listed) >= len(
            held
        )
        if is_more and not asked.covers(table.title(column)):
            table = table.with_roles({column: Role.OPTIONS}).saying(Doubt.OPTIONS_GUESSED, column=column)
    hits = {x: lacking & set().union(*each) for x, each in cells.items()}
    for column in sorted(hits, key=lambda x: -len(hits[x])):
        is_single = all(len(each) == 1 for each in cells[column])
        is_tested = name_key(table.title(column)) in asked.columns
        if not hits[column]:
            break
        if is_single and not table.columns_of(Role.MODEL):
            table = replace(table, roles={**table.roles, column: Role.MODEL})
        elif not has_options and not (is_single and is_tested):
            table = replace(table, roles={**table.roles, column: Role.OPTIONS})
            table = table.saying(Doubt.OPTIONS_GUESSED, column=column) if is_single else table
    return table


def with_vehicle_rows(table: Table) -> Table:
    """Finds batches, drops totals, and keeps every other titled column for the rules."""
    table = with_batches(table, has_usage=True)
    others = [x for x in table.titles if x not in table.roles and x not in table.chosen]
    table = replace(table, roles=dict(sorted({**table.roles, **dict.fromkeys(others, Role.FEATURE)}.items())))
    table = _without_footers(table)
    # A total under columns of ticks is found by its arithmetic, as one under stations is.
    ticks = [x for x in table.columns_of(Role.FEATURE) if _holds_ticks(table, x)]
    counted = replace(table, roles={**table.roles, **dict.fromkeys(ticks, Role.QUANTITY)})
    empty = table.rows_with(table.columns_of(Role.MODEL)[0], [EMPTY_CARRIER]) if table.columns_of(Role.MODEL) else []
    counted = replace(counted, brought_back=table.brought_back | {number for number, _ in empty})
    return replace(without_sum_rows(counted, (), None), roles=table.roles, brought_back=table.brought_back)


def _holds_ticks(table: Table, column: int) -> bool:
    cells = [cell for cell in table.column(column, SAMPLE) if cell != ""]
    return 2 * sum(titles.rough_quantity(cell) in (0, 1) for cell in cells) > len(cells)


def _without_footers(table: Table) -> Table:
    """Rows that say that they are totals, and those with neither a model nor an id like the others'."""
    ids, models = table.columns_of(Role.VEHICLE), table.columns_of(Role.MODEL)
    shapes = Counter(shape_of(cell_text(cell)) for column in ids for cell in table.column(column, SAMPLE))

    def says_total(row: Row) -> bool:
        first = next(cell for cell in row[1] if cell != "")
        is_labelled = is_word(first) and titles.says_total(cell_text(first))
        return is_labelled and not any(is_word(cell_at(row[1], x)) and row[1][x] != first for x in models)

    def is_stray(row: Row) -> bool:
        is_bare = not any(is_word(cell_at(row[1], x)) for x in models + table.columns_of(Role.OPTIONS))
        return is_bare and shape_of(cell_text(cell_at(row[1], ids[0]))) != shapes.most_common(1)[0][0]

    table = table.skipping(list(filter(says_total, table.rows)), Note.TOTALS)
    if ids and models and 2 * sum(map(is_word, table.column(models[0]))) > len(table.rows):
        table = table.skipping(list(filter(is_stray, table.rows)), Doubt.NO_VEHICLE)
    if not table.rows:
        raise table.error(None, None, msg("has no vehicles"))
    return table
