"""Reads how much of each part a day uses: a part list's daily usage, or its take rates."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import ceil

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Finding, Note
from app.tables.basics.source import Role
from app.tables.formats.book import Cell
from app.tables.layout.table import Table
from app.tables.readers.part_list import PartTable
from app.tables.vocabulary import titles
from app.words import msg
from solver import InputError, Part
from solver.model import checks

_MOST_PIECES = checks.MAX_PARTS * checks.MAX_CYCLES
_SLIGHTLY_OFF = 0.01  # A family's usage this near to a whole number of pieces a vehicle is taken as that.


def _usages(table: Table, left_out: Sequence[bool]) -> list[float | None]:
    def read(cell: Cell) -> float | None:
        split = titles.split_count(table.text(cell))
        number = split[0] if split and titles.is_piece(split[1]) else cell
        return None if cell == "" else checks.number("", table.number(number), 0, _MOST_PIECES)

    columns = table.columns_of(Role.DAILY_USAGE)
    return table.read(columns[0], read, left_out) if columns else [None] * len(table.rows)


def _rates(table: Table, left_out: Sequence[bool], findings: list[Finding]) -> list[float | None]:
    """Shares of the vehicles. Numbers with no % sign are percentages if any of them is over 1."""

    def read(cell: Cell) -> tuple[float, bool] | None:
        text = table.text(cell)
        has_sign = text.endswith(("%", "％"))
        number = text[:-1].strip() if has_sign else cell
        return None if cell == "" else (checks.number("", table.number(number), 0, 100), has_sign)

    for column in table.columns_of(Role.TAKE_RATE)[:1]:
        rates = table.read(column, read, left_out)
        bare = [rate[0] for rate in rates if rate and not rate[1]]
        whole = 100 if max(bare, default=0) > 1 else 1
        if any(bare) and whole == 1:
            findings.append(table.finding(Note.RATES_ARE_SHARES, column=column))
        elif rows := [row[0] for row, x in zip(table.rows, rates, strict=True) if x and not x[1] and 0 < x[0] <= 1]:
            findings.append(table.finding(Doubt.TINY_RATES, rows, column))
        return [rate and rate[0] / (100 if rate[1] else whole) for rate in rates]
    return [None] * len(table.rows)


def _with_quantities(found: PartTable, usages: Sequence[float | None], vehicles: int) -> list[Part]:
    """Where the list has no quantity, a vehicle takes the fewest pieces with which the usage can be reached."""
    column, parts = found.column("quantity"), list(found.parts)
    cells = found.table.column(column) if column is not None else [""] * len(parts)
    families: dict[tuple[str, str], dict[int, float]] = defaultdict(dict)
    for row, (part, usage) in enumerate(zip(parts, usages, strict=True)):
        if usage and cells[row] in ZEROS and not part.left_out:
            families[part.station, part.bin_name][row] = usage
    for family in families.values():
        a_vehicle = sum(family.values()) / vehicles
        shared = round(a_vehicle) if abs(a_vehicle - round(a_vehicle)) <= _SLIGHTLY_OFF else 1
        for row, usage in family.items():
            try:
                parts[row] = replace(parts[row], quantity=max(1, shared, ceil((usage - 0.5) / vehicles)))
            except InputError as error:
                raise _usage_error(found.table, row, error.message) from None
    return parts


def _usage_error(table: Table, row: int, cause: str) -> InputError:
    return table.error(table.rows[row][0], table.columns_of(Role.DAILY_USAGE)[0], cause)


def read_takers(found: PartTable, vehicles: int, findings: list[Finding]) -> tuple[list[Part], list[float]]:
    """The parts with their quantities, and for each how many of a day's vehicles take it. A usage wins over a rate."""
    table, left_out = found.table, [part.left_out for part in found.parts]
    usages, rates = _usages(table, left_out), _rates(table, left_out, findings)
    parts = _with_quantities(found, usages, vehicles)
    takers, unknown, raised = [], [], []
    for row, (part, usage, rate) in enumerate(zip(parts, usages, rates, strict=True)):
        if usage is None:
            takers.append(vehicles * (1 if rate is None else rate))
        elif usage > part.quantity * (vehicles + 1) and not part.left_out:
            cause = msg(
                "is {usage} pieces, but {vehicles} vehicles with a quantity of {quantity} take at most {most}; "
                "correct the usage, the quantity or the vehicles a day",
                usage=usage,
                vehicles=vehicles,
                quantity=part.quantity,
                most=part.quantity * vehicles,
            )
            raise _usage_error(table, row, cause)
        else:
            takers.append(min(vehicles, usage / max(1, part.quantity)))
        if usage is None and rate is None and not part.left_out:
            unknown.append(table.rows[row][0])
        if part.quantity > found.parts[row].quantity:
            raised.append(table.rows[row][0])
    if unknown:
        findings.append(table.finding(Doubt.NO_USAGE, unknown))
    if raised:
        findings.append(table.finding(Note.QUANTITY_FROM_USAGE, raised))
    return parts, takers
