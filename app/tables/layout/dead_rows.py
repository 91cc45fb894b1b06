"""Leaves out the rows that certainly do not count, and asks about those that may not."""

from collections import Counter

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role, TableKind
from app.tables.layout.framing import filled
from app.tables.layout.recipes import counted_values
from app.tables.layout.table import Roles, Table
from app.tables.vocabulary import meanings
from app.tables.vocabulary.cells import rough_number
from app.tables.vocabulary.meanings import Meaning, meaning_of
from app.tables.vocabulary.titles import mark_value
from solver.model.checks import name_key
from solver.model.sequence import TICKS

_MOST_STATUSES = 12


def status_roles(table: Table, columns: list[int]) -> Roles:
    """Those of these columns that hold a status, by their titles or their words."""

    def is_status(column: int) -> bool:
        values = [text for text in table.values(column) if text not in ZEROS]
        meaning = meaning_of(table.title(column))
        if not 0 < len(values) <= _MOST_STATUSES:
            return False
        if meaning in (Meaning.STATUS, Meaning.DEAD_FLAG, Meaning.LIVE_FLAG):
            return True
        known = sum(meanings.is_dead(text) or meanings.is_live(text) for text in values)
        return any(map(meanings.is_dead, values)) and 2 * known > len(values)

    return dict.fromkeys(filter(is_status, columns), Role.STATUS)


def without_dead_rows(table: Table) -> Table:
    """The table without struck rows, dead statuses, unused substitutes and bulk material."""
    table = _without_hidden_rows(_without_struck_rows(table))
    for column, role in table.roles.items():
        if table.selects_by(column):
            continue
        if role is Role.STATUS:
            table = _by_status(table, column)
        elif role is Role.SHARE:
            table = _by_share(table, column)
        elif role is Role.UNIT:
            table = _by_unit(table, column)
    return table


def _without_struck_rows(table: Table) -> Table:
    struck = table.traits.struck_cells
    if not struck:
        return table
    whole, partly = [], []
    for number, cells in table.raw_rows:
        own = set(filled(cells)) if number in struck and number not in table.brought_back else set()
        if own and own <= struck[number]:
            whole.append(number)
        elif own and own & struck[number]:
            partly.append(number)
    if table.source.kind in (TableKind.PARTS, TableKind.SEQUENCE):
        table = table.skipping(table.numbered(whole), Note.STRUCK_ROWS)
    else:
        partly += whole  # Without the row, a cycle or a station would be missing.
    numbers = [number for number, _ in table.numbered(partly)]
    return table.saying(Doubt.STRUCK_CELLS, numbers) if numbers else table


def _without_hidden_rows(table: Table) -> Table:
    choice, hidden = table.recipe.count_hidden_rows, table.hidden_rows
    if hidden and choice is False:
        return table.skipping(table.numbered(hidden), Note.HIDDEN_ROWS_SKIPPED)
    if choice is not None:
        return table
    if hidden:
        return table.saying(Doubt.HIDDEN_ROWS, hidden)
    return table.saying(Doubt.HIDDEN_CELLS) if table.traits.hides_cells else table


def _counts(text: str, meaning: Meaning | None) -> bool | None:
    """Whether a row with this status counts, or None if that is not certain."""
    is_ticked = True if name_key(text) in TICKS else None
    if mark_value(text) == 0 or text == "0":
        is_ticked = False
    if meaning is Meaning.DEAD_FLAG and is_ticked is not None:
        return not is_ticked
    if meaning is Meaning.LIVE_FLAG and is_ticked is not None:
        return is_ticked
    if meanings.is_dead(text):
        return False
    if meanings.is_live(text) or (text in ZEROS and meaning is not Meaning.LIVE_FLAG):
        return True
    return None


def _by_status(table: Table, column: int) -> Table:
    values, meaning = table.values(column), meaning_of(table.title(column))
    dead = Counter({text: rows for text, rows in values.items() if _counts(text, meaning) is False})
    unsure = [text for text in values if _counts(text, meaning) is None]
    table = table.skipping(table.rows_with(column, dead), Note.DEAD_STATUS, column, values=counted_values(dead))
    if (unsure and len(values) > 1) or any(map(meanings.casts_doubt, unsure)):
        return table.saying(Doubt.MAYBE_STATUS, column=column, values=counted_values(values - dead))
    return table


def _by_share(table: Table, column: int) -> Table:
    values = table.values(column)
    shares = {text: rough_number(text.rstrip("% ")) for text in values if text}
    never = {text for text, share in shares.items() if share == 0}
    if len(never) == len(values):
        return table  # The system does not use this column.
    full = 1 if all(share is not None and share <= 1 for share in shares.values()) else 100
    if not any(shares.values()) or 2 * sum(values[text] for text in never) > len(table.rows):
        # Some systems write 0 on every row that has no substitute.
        return table.saying(Doubt.MAYBE_SUBSTITUTES, column=column, values=counted_values(values))
    table = table.skipping(table.rows_with(column, never), Note.UNUSED_SUBSTITUTES, column)
    partial = Counter({text: values[text] for text, share in shares.items() if share not in (0, full)})
    if partial:
        rows = [number for number, _ in table.rows_with(column, partial)]
        return table.saying(Doubt.PARTIAL_SHARES, rows, column, values=counted_values(partial))
    return table


def _by_unit(table: Table, column: int) -> Table:
    values = table.values(column)
    bulk = Counter({text: rows for text, rows in values.items() if meanings.measures_bulk(text)})
    others = Counter(
        {text: rows for text, rows in (values - bulk).items() if text and not meanings.counts_pieces(text)}
    )
    kind = Note.BULK_ROWS if column in table.chosen else Doubt.BULK_ROWS
    table = table.skipping(table.rows_with(column, bulk), kind, column, values=counted_values(bulk))
    if others and column not in table.chosen:
        rows = [number for number, _ in table.rows_with(column, others)]
        return table.saying(Doubt.OTHER_UNITS, rows, column, values=counted_values(others))
    return table
