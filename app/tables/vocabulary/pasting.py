"""Tells a pasted table, with its titles or names, from a plain block of cells."""

from app.project.model.numbers import trimmed
from app.project.sheets.blocks import Block
from app.project.sheets.line_sheets import STATIONS, DemandSheet, Sheet
from app.tables.basics.source import ROLES, TableKind
from app.tables.vocabulary.cells import is_word
from app.tables.vocabulary.titles import role_of

_HEAD_ROWS = 10


def is_whole_table(block: Block, sheet: Sheet) -> bool:
    """Whether a pasted block has its own header, and so is imported rather than pasted cell by cell."""
    head = [[trimmed(cell) for cell in row] for row in block[:_HEAD_ROWS]]
    if len(head) < 2 or len(head[0]) < 2:
        return False
    if sheet is STATIONS:
        return any(len(set(map(role_of, row)).intersection(ROLES[TableKind.STATIONS])) > 1 for row in head)
    has_names = any(sum(map(is_word, row)) > 1 for row in head) or sum(is_word(row[0]) for row in head) > 1
    return isinstance(sheet, DemandSheet) and has_names
