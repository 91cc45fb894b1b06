"""What an import read, in figures that a planner can check against the plant's own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from app.tables.basics.findings import Place
from app.tables.basics.source import Role
from app.tables.basics.watching import watched
from app.tables.layout.table import Table
from solver import Day, Part, Problem


@dataclass(frozen=True)
class Guess:
    """A role that the import gave a column by itself."""

    place: Place
    role: Role


@dataclass(frozen=True)
class Receipt:
    """The figures of an import."""

    days: Sequence[tuple[str, int]]  # The project's, with their cycles.
    vehicles: int | None  # None without a sequence.
    parts: Mapping[str, int]  # By station, in the days that were read.
    guesses: Sequence[Sequence[Guess]]  # For each table, the roles that nobody chose.
    part_rows: int | None = None  # With a part list, and then `parts` are pieces.


def receipt_of(problem: Problem, new_days: int, vehicles: int | None, tables: Sequence[Table]) -> Receipt:
    """The figures of the problem's last `new_days` days or, with none, of all its days."""
    parts = np.sum([_pieces(problem, day) for day in watched(problem.days[-new_days:], 1)], axis=0)
    return Receipt(
        [(day.name, day.cycles) for day in problem.days],
        vehicles,
        {station.name: int(count) for station, count in zip(problem.stations, parts, strict=True)},
        [
            [Guess(table.spot(column=x), role) for x, role in table.roles.items() if x not in table.chosen]
            for table in tables
        ],
        len(problem.parts) if problem.has_part_list else None,
    )


def _pieces(problem: Problem, day: Day) -> list[int]:
    """By station. With a part list, the demand counts boxes instead."""
    if (sequence := day.sequence) is None:
        return list(map(int, day.demand.sum(axis=1, dtype=np.int64)))
    takers: dict[tuple[str, str, str], int] = {}

    def pieces(part: Part) -> int:
        key = part.rule, part.valid_from, part.valid_to
        if key not in takers:
            takers[key] = int(sequence.taking(part, problem.rule_signs).sum())
        return takers[key] * part.quantity

    return [sum(map(pieces, each.parts)) for each in problem.station_parts]
