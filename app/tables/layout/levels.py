"""A multi-level bill of materials: which of its rows come to the line."""

import re
from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import pairwise

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role
from app.tables.formats.book import Row
from app.tables.layout.table import Table
from app.tables.vocabulary.cells import cell_at, cell_text, replaced_cell
from app.tables.vocabulary.meanings import is_dead, says_phantom
from app.tables.vocabulary.rule_texts import all_of
from app.words import msg

_DEPTH = re.compile(r"(?:[.*+_ -]*|0\.|[Ll] ?)(\d\d?)级?")
_OUTLINE = re.compile(r"[1-9]\d*(\.\d+)*")


def depths_in(table: Table, column: int) -> list[int] | None:
    """Each row's level, from 2, ..2 or 1.4; or None if the column holds other things. A blank is the top."""
    texts = list(map(cell_text, table.column(column)))
    given = set(texts) - {""}
    if all(map(_OUTLINE.fullmatch, given)) and any("." in text for text in given):
        depths = {text: text.count(".") + 1 for text in given}
    else:
        depths = {text: int(found[1]) for text in given if (found := _DEPTH.fullmatch(text))}
    if not given or len(depths) < len(given):
        return None
    top = min(depths.values())
    return [depths.get(text, top) for text in texts]


def is_outline(texts: Sequence[str]) -> bool:
    """Whether numbers in this order run as 1, 1.1, 1.2, 2. Weights and prices do not."""
    seen: set[str] = set()
    for text in texts:
        above, _, last = text.rpartition(".")
        if not _OUTLINE.fullmatch(text) or (above and not {above, f"{above}.{int(last) - 1}"} - {f"{above}.0"} <= seen):
            return False
        seen.add(text)
    return len(seen) > 2 and any("." in text for text in seen)


def with_nested_rows_told(table: Table) -> Table:
    """Asks about parts that only a sheet's groups, or dots before their numbers, put below another part."""
    if table.columns_of(Role.LEVEL):
        return table
    column = table.columns_of(Role.PART)[0]
    parts = {number: cell_text(cell_at(cells, column)) for number, cells in table.rows}
    nested = [number for number, part in parts.items() if part.startswith(".") or number in table.traits.grouped_rows]
    has_heads = len(nested) < sum(map(bool, parts.values()))
    is_open = nested and has_heads and not table.is_settled(column)
    return table.saying(Doubt.ROWS_NESTED, nested, column) if is_open else table


def is_nested(depths: Sequence[int]) -> bool:
    """Whether levels start at the top and go down one at a time, as those of an exploded list do."""
    return depths[0] == min(depths) and all(lower - upper <= 1 for upper, lower in pairwise(depths))


def without_children(table: Table, placed: Container[int]) -> Table:
    """The table without the parts of assemblies that come whole. `placed` are the rows that name a station themselves.

    An assembly with no station of its own, a phantom, and the vehicle at level 0 only head their parts, which count.
    """
    for column in table.columns_of(Role.LEVEL):
        depths = depths_in(table, column)
        if depths is None:
            raise table.error(None, column, msg("must hold levels, such as 1, 2 and 3"))
        if table.selects_by(column):
            continue
        is_one_product = depths.count(min(depths)) == 1
        headings, children, rows = [], [], []
        opened: dict[int, Row] = {}  # By their levels, the assemblies that the row at hand stands in for.
        whole_at = None  # The level of the assembly that the rows at hand are inside.
        for row, depth, next_depth in zip(table.rows, depths, [*depths[1:], 0], strict=True):
            opened = {level: each for level, each in opened.items() if level < depth}
            rows.append(_as_part_of(table, row, opened[max(opened)]) if opened else row)
            if whole_at is not None and depth > whole_at:
                children.append(row)
                continue
            whole_at = None
            if next_depth <= depth:
                continue
            is_product = depth == 0 or (is_one_product and depth == min(depths))
            if is_product or row[0] not in placed or any(says_phantom(cell_text(cell)) for cell in row[1]):
                headings.append(row)
                opened[depth] = rows[-1]
            else:
                whole_at = depth
        table, is_sure = replace(table, rows=rows), column in table.chosen
        table = table.skipping(headings, Note.ASSEMBLIES_OPENED if is_sure else Doubt.ASSEMBLIES_OPENED, column)
        table = table.skipping(children, Note.CHILDREN if is_sure else Doubt.CHILDREN, column)
    return table


def _as_part_of(table: Table, row: Row, assembly: Row) -> Row:
    """A part is fitted only where and while its assembly is. Its quantity may already be for the whole vehicle."""
    number, cells = row
    for column, role in table.roles.items():
        own, above = cell_text(cell_at(cells, column)), cell_text(cell_at(assembly[1], column))
        if above in ZEROS or above == own:
            continue
        if role is Role.RULE:
            cells = replaced_cell(cells, column, above if own in ZEROS else all_of(above, own))
        elif (role in (Role.VALID_FROM, Role.VALID_TO) and not own) or (role is Role.STATUS and is_dead(above)):
            cells = replaced_cell(cells, column, above)
    return number, cells
