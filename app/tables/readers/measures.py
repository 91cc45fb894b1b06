"""A part list's sizes, weights and times, in the units that the model counts."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Finding, Note
from app.tables.basics.source import Role
from app.tables.formats.book import Cell
from app.tables.layout.table import Table
from app.tables.vocabulary.part_titles import FACTORS, stem_and_unit
from app.words import msg
from solver import InputError
from solver.model import checks
from solver.model.checks import name_key, shown

SIDES = (Role.LENGTH, Role.WIDTH, Role.HEIGHT)
_WITH_UNIT = re.compile(r"(.*\d)\s*([^\W\d_]+[3³]?)")


def _unit(table: Table, role: Role) -> str:
    column = table.columns_of(role)[0]
    return stem_and_unit(table.title(column))[1] or name_key(table.units.get(column, "")).strip("()[] ")


def measured(table: Table, role: Role, cell: Cell, unit: str = "") -> float | None:
    """A cell as a size, weight or time in the model's unit. A unit in the cell wins over the title's."""
    if cell in ZEROS:
        return None
    factors = FACTORS[role]
    if isinstance(cell, str) and (split := _WITH_UNIT.fullmatch(cell)) and name_key(split[2]) in factors:
        cell, unit = split[1], name_key(split[2])
    unit = unit or _unit(table, role)
    if unit and unit not in factors and role is not Role.SIZE:
        raise InputError("", msg("is in {unit}, but must be in {units}", unit=shown(unit), units=list(factors)))
    return checks.number("", table.number(cell), 0, checks.MAX_PARTS * 1000) * factors.get(unit or "mm", 1)


def box_litres(table: Table, cell: Cell, unit: str = "") -> float | None:
    """The litres of a cell such as 400 x 300 x 147. A unit in the cell wins over `unit`, and that over the title's."""
    if cell in ZEROS:
        return None
    text = table.text(cell)
    sides = re.split(r"\s*[xX×*]\s*", text)
    if len(sides) != len(SIDES):
        raise InputError("", msg("must be three lengths, such as 400 x 300 x 147, not {text}", text=shown(text)))
    last = _WITH_UNIT.fullmatch(sides[-1])
    return math.prod(measured(table, Role.DIMENSIONS, x, name_key(last[2]) if last else unit) or 0 for x in sides)


def _litres(table: Table, left_out: Sequence[bool], findings: list[Finding]) -> list[float | None]:
    roles = [role for role in SIDES if table.columns_of(role)]
    litres: list[float | None] = []
    if len(roles) == len(SIDES):
        sides = [table.read(table.columns_of(x)[0], partial(measured, table, x), excused=left_out) for x in SIDES]
        litres = [a * b * c if a and b and c else None for a, b, c in zip(*sides, strict=True)]
    elif columns := table.columns_of(Role.DIMENSIONS):
        roles, litres = [Role.DIMENSIONS], table.read(columns[0], partial(box_litres, table), excused=left_out)
    elif roles:
        findings.append(table.finding(Doubt.SIDE_MISSING, column=table.columns_of(roles[0])[0]))
    for role in roles if any(litres) else ():
        column = table.columns_of(role)[0]
        if not _unit(table, role) and not any(_WITH_UNIT.fullmatch(str(x)) for x in table.column(column)):
            findings.append(table.finding(Doubt.MILLIMETRES, column=column))
            break
    return litres


def sizes_of(
    table: Table, containers: Sequence[str | None], left_out: Sequence[bool], findings: list[Finding]
) -> tuple[list[float | None], bool]:
    """Each row's size, and whether these are litres worked out from dimensions. The two are never mixed."""
    columns = table.columns_of(Role.SIZE)
    sizes = table.read(columns[0], partial(measured, table, Role.SIZE), excused=left_out) if columns else []
    in_litres = all(size is None for size in sizes)
    if in_litres:
        sizes = _litres(table, left_out, findings)
        if not any(sizes):
            return [None] * len(table.rows), False
    keys = [name_key(container or "") for container in containers]
    of_type = defaultdict(set)
    for key, size in zip(keys, sizes, strict=True):
        if key and size is not None:
            of_type[key].add(size)
    shared, lacking = [], []
    for index, (number, _) in enumerate(table.rows):
        if sizes[index] is None and len(of_type[keys[index]]) == 1:
            (sizes[index],) = of_type[keys[index]]
            shared.append(number)
        elif sizes[index] is None and not left_out[index]:
            lacking.append(number)
    if shared:
        findings.append(table.finding(Note.SIZE_SHARED, shared))
    if lacking:
        findings.append(table.finding(Doubt.NO_VOLUME if in_litres else Note.NO_SIZE, lacking))
    return [size and max(0.001, round(size, 3)) for size in sizes], in_litres
