"""The columns of a build sequence: id, date, model, batch size, and stations."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from itertools import groupby
from statistics import median

from app.tables.basics.findings import Doubt
from app.tables.basics.source import Role
from app.tables.layout.table import SAMPLE, Roles, Table
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import cell_text, date_in, is_running_number, rough_number
from app.tables.vocabulary.meanings import Meaning, meaning_of
from app.tables.vocabulary.titles import rough_quantity
from app.words import msg
from solver.model import checks
from solver.model.checks import name_key

_LARGEST_USUAL_QUANTITY = 50
_SHORTEST_SERIAL = 4
_SMALLEST_TELLING_BATCH = 5


def with_sequence_roles(table: Table, patterns: Sequence[str], models: Collection[str] | None) -> Table:
    """A sequence with no part list, with its roles. `models` are the usage table's, if there is one."""
    roles = table.titled((Role.VEHICLE, Role.MODEL))
    if models is not None:
        table, roles = _with_model(table, roles, models)
    elif patterns:
        table, matched = _matching(table, patterns)
        roles = table.titled((Role.VEHICLE,)) | matched
    roles |= date_roles(table, roles)
    if Role.VEHICLE not in roles.values():
        free = [x for x in table.columns if x not in roles and titles.is_plain(table.title(x))]
        roles |= dict.fromkeys([x for x in free if holds_ids(table, x)][:1], Role.VEHICLE)
    if models is None and not patterns:
        roles |= {x: Role.QUANTITY for x in table.titles if x not in roles and _holds_parts(table, x)}
    return replace(table, roles=roles)


def _texts(table: Table, column: int, most: int | None = SAMPLE) -> list[str]:
    return [cell_text(cell) for cell in table.column(column, most) if cell != ""]


def _holds_parts(table: Table, column: int) -> bool:
    """One bad cell among numbers leaves it a station, so that the cell is reported."""
    texts = _texts(table, column)
    numbers = [x for x in map(rough_quantity, texts) if x is not None]
    is_small = 2 * len(numbers) > len(texts) and median(numbers) <= _LARGEST_USUAL_QUANTITY
    return titles.is_plain(table.title(column)) and (is_small or not texts)


def holds_ids(table: Table, column: int) -> bool:
    """Whether most of a column's cells are codes or long numbers that differ from each other."""

    def is_id(text: str) -> bool:
        is_code = rough_quantity(text) is None and any(map(str.isdigit, text)) and any(map(str.isalpha, text))
        return is_code or (text.isdigit() and len(text) >= _SHORTEST_SERIAL)

    return 2 * len(set(filter(is_id, _texts(table, column)))) > min(SAMPLE, len(table.rows))


def _with_model(table: Table, roles: Roles, models: Collection[str]) -> tuple[Table, Roles]:
    """Of columns that hold the usage table's models, one with the title wins, and then the most varied."""
    titled = [x for x, title in table.titles.items() if titles.role_of(title) is Role.MODEL]
    found = {x: [key for key in map(name_key, _texts(table, x)) if key in models] for x in titled or table.columns}
    best = max(found, key=lambda x: (len(found[x]), titles.is_plain(table.title(x)), len(set(found[x]))))
    if not found[best]:
        return table, roles
    rivals = [x for x, keys in found.items() if len(keys) == len(found[best]) and keys != found[best]]
    if rivals and Role.MODEL not in table.chosen.values():
        table = table.saying(
            Doubt.TWO_MODEL_COLUMNS, column=best, others=[checks.shown(table.title(x)) for x in rivals]
        )
    return table, {x: role for x, role in roles.items() if role is not Role.MODEL} | {best: Role.MODEL}


def _matching(table: Table, patterns: Sequence[str]) -> tuple[Table, Roles]:
    roles = {}
    for pattern in patterns:
        key = name_key(pattern)
        found = [x for x, title in table.titles.items() if name_key(title) == key or fnmatchcase(name_key(title), key)]
        roles.update(dict.fromkeys(found, Role.QUANTITY))
        table = table if found else table.saying(Doubt.IDLE_PATTERN, pattern=checks.shown(pattern))
    if not roles:
        first_titles = list(table.titles.values())[:20]
        cause = msg("no column matches {patterns}; the columns are {titles}", patterns=patterns, titles=first_titles)
        raise table.error(table.header_row, None, cause)
    return table, roles


def date_roles(table: Table, roles: Roles) -> Roles:
    """The role of the build date. Of several, it is the one that does not jump back and forth as an order date does."""

    def holds_dates(column: int) -> bool:
        texts = _texts(table, column)
        return titles.is_date(table.title(column)) or 2 * sum(bool(date_in(x)) for x in texts) > len(texts)

    def disorder(column: int) -> tuple[int, bool]:
        dates = [date_in(x) or x for x in _texts(table, column, None)]
        return len(list(groupby(dates))) - len(set(dates)), not titles.is_date(table.title(column))

    free = [x for x in table.columns if x not in roles and meaning_of(table.title(x)) is not Meaning.DEAD_FLAG]
    columns = list(filter(holds_dates, free))
    return {min(columns, key=disorder): Role.DATE} if columns else {}


def with_batches(table: Table, has_usage: bool) -> Table:
    """Gives the role to a column that says how many vehicles a row stands for, or warns of one that may."""
    if has_usage:  # The parts come from the usage table, so a quantity here counts vehicles.
        table = replace(table, roles={x: Role.BATCH if y is Role.QUANTITY else y for x, y in table.roles.items()})
    if table.columns_of(Role.BATCH):
        return table
    free = [x for x in table.titles if x not in table.roles and x not in table.chosen]
    has_ids = bool(table.columns_of(Role.VEHICLE))
    exact = [x for x in free if titles.role_of(table.title(x)) is Role.QUANTITY]
    likely = [x for x in free if _could_be_batches(table, x)]
    named = exact or [x for x in likely if titles.mentions_quantity(table.title(x))]
    if named and not has_usage and len(stations := table.columns_of(Role.QUANTITY)) > 1:
        in_row = table.rough_quantities(stations).sum(axis=1)
        if (table.rough_quantities(named[:1]).ravel() == in_row).all():
            return table  # It counts the row's parts.
    large = [x for x in likely if table.rough_quantities([x]).max() >= _SMALLEST_TELLING_BATCH]
    # Without a usage table, a column of small numbers may be a station that was not asked for.
    may_guess = not has_ids and len(likely) == 1 and (has_usage or bool(large))
    if chosen := named[:1] or (likely if may_guess else []):
        table = replace(table, roles=dict(sorted({**table.roles, chosen[0]: Role.BATCH}.items())))
        is_plain = len(named) == 1 and (not has_ids or (has_usage and bool(exact)))
        changes_nothing = (table.rough_quantities(chosen) == 1).all()
        return table if is_plain or changes_nothing else table.saying(Doubt.BATCH_GUESSED, column=chosen[0])
    doubtful = large if has_ids else likely
    return table.saying(Doubt.BATCH_SKIPPED, column=doubtful[0]) if doubtful else table


def _could_be_batches(table: Table, column: int) -> bool:
    if not titles.is_plain(table.title(column)):
        return False
    numbers = [rough_number(x) or rough_quantity(x) or 0 for x in table.column(column)]
    are_counts = all(x >= 1 and x == int(x) for x in numbers) and len(numbers) < sum(numbers) <= 2 * checks.MAX_CYCLES
    in_turn = [numbers[0] + step for step in range(len(numbers))]
    is_place = (numbers == in_turn and (numbers[0] == 1 or len(numbers) > 2)) or is_running_number(numbers)
    return are_counts and (not is_place or titles.mentions_quantity(table.title(column)))
