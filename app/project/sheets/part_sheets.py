"""The part list, and its container types, as sheets."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from app.project.edits import line_edits
from app.project.edits.plans import Order
from app.project.model.project import Project
from app.project.sheets import fields
from app.project.sheets.line_sheets import Cell, CellError, ListSheet, Sheet, at_cell
from solver import InputError, Part
from solver.model.parts import PartError
from solver.model.rules import RuleError

PART_COLUMNS = {
    "station": fields.TEXT,
    "number": fields.TEXT,
    "family": fields.TEXT,
    "rule": fields.TEXT,
    "quantity": fields.or_else(fields.WHOLE, 1),
    "pack": fields.or_else(fields.WHOLE, 1),
    "bin": fields.WHOLE,
    "size": fields.or_else(fields.SIZE, 1),
    "weight_kg": fields.DECIMAL,
    "pick_s": fields.DECIMAL,
    "workers": fields.TEXTS,
    "description": fields.TEXT,
    "location": fields.TEXT,
    "container": fields.TEXT,
    "left_out": fields.FLAG,
}
_KEYS = list(PART_COLUMNS)
RULE_COLUMN, WEIGHT_COLUMN, COUNT_COLUMN = _KEYS.index("rule"), _KEYS.index("weight_kg"), len(_KEYS)
_FIRST_BIN = 20


class SignsNeededError(CellError):
    """The cells would be taken if the project said which sign binds first."""


@contextmanager
def _blaming_parts(otherwise: Cell) -> Iterator[None]:
    try:
        yield
    except PartError as error:
        kind = SignsNeededError if error.needs_signs else CellError
        raise kind(error.row, _KEYS.index(error.key), error.cause) from None
    except InputError as error:
        raise CellError(*otherwise[:2], str(error)) from None


@dataclass(frozen=True)
class PartsSheet(ListSheet):
    """After the part's own columns comes one that cannot be edited: how many of `day`'s vehicles its rule matches."""

    day: int = 0

    def source(self, project: Project) -> object:
        return project.problem.parts

    def shape(self, project: Project) -> tuple[int, int]:
        return len(project.problem.parts), COUNT_COLUMN + 1

    def text(self, project: Project, row: int, column: int) -> str:
        problem = project.problem
        if column < COUNT_COLUMN:
            return PART_COLUMNS[_KEYS[column]].format(getattr(problem.parts[row], _KEYS[column]))
        sequence = problem.days[self.day].sequence
        assert sequence is not None
        try:
            return str(sequence.matching(problem.parts[row].rule, problem.rule_signs).sum())
        except RuleError:
            return ""  # A row that is left out may have any rule.

    def with_rows(self, project: Project, order: Order) -> Project:
        problem = project.problem
        if not problem.has_part_list:
            raise InputError("", "this line has no part list")
        taken, parts = {part.number for part in problem.parts}, list[Part]()
        first = problem.parts[0] if problem.parts else Part(problem.stations[0].name, "Part", _FIRST_BIN)
        for index in order:
            if index is None:
                taken.add(number := line_edits.unused_name("Part", taken, start=len(taken) + 1))
                parts.append(replace(parts[-1] if parts else first, number=number, description=""))
            else:
                parts.append(problem.parts[index])
        return line_edits.with_problem(project, parts=parts)

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        project = self._with_room_for(project, cells, COUNT_COLUMN + 1)
        changes = defaultdict[int, dict[str, Any]](dict)
        for row, column, text in cells:
            if column < COUNT_COLUMN and text != self.text(project, row, column):
                with at_cell(row, column):
                    changes[row][_KEYS[column]] = PART_COLUMNS[_KEYS[column]].parse(text)
        if not changes:
            return project
        old = project.problem.parts
        new = [_changed(part, row, changes[row]) if row in changes else part for row, part in enumerate(old)]
        with _blaming_parts(cells[0]):
            return line_edits.with_problem(project, parts=_with_shared_bins(old, new, list(changes)))


def _changed(part: Part, row: int, values: dict[str, Any]) -> Part:
    try:
        return replace(part, **values)
    except InputError:
        for key, value in values.items():  # One by one is slower, but finds the cell.
            with at_cell(row, _KEYS.index(key)):
                replace(part, **{key: value})
        raise


def _family(part: Part) -> tuple[str, str]:
    return part.station, part.bin_name


def _with_shared_bins(old: Sequence[Part], new: Sequence[Part], edited: Sequence[int]) -> list[Part]:
    """A new bin goes for the whole family, and a row that joins a family takes the bin that it has."""
    sizes: dict[tuple[str, str], int] = {}
    for row in edited:
        if (size := new[row].bin) != old[row].bin and (other := sizes.setdefault(_family(new[row]), size)) != size:
            raise PartError(row, new[row], "bin", f"is {size:,}, but another row of the same family says {other:,}")
    joining = {x for x in edited if _family(new[x]) != _family(old[x]) or old[x].left_out > new[x].left_out}
    joined = {_family(new[row]) for row in joining}
    members = [row for row, part in enumerate(new) if _family(part) in joined] if joined else []
    for row in sorted(members, key=lambda row: (new[row].left_out, row in joining)):
        sizes.setdefault(_family(new[row]), new[row].bin)
    return [x if (size := sizes.get(_family(x), x.bin)) == x.bin else replace(x, bin=size) for x in new]


class ContainerSheet(Sheet):
    """A row for each container type: its name, how many part rows have it, and the size that they share, if they do."""

    SIZE_COLUMN = 2

    def __init__(self) -> None:
        self._parts: Sequence[Part] = ()
        self._groups: list[list[Part]] = []

    def _grouped(self, project: Project) -> list[list[Part]]:
        if project.problem.parts is not self._parts:
            groups = defaultdict(list)
            for part in project.problem.parts:
                groups[part.container].append(part)
            self._parts, self._groups = project.problem.parts, [groups[name] for name in sorted(groups) if name]
        return self._groups

    def shape(self, project: Project) -> tuple[int, int]:
        return len(self._grouped(project)), self.SIZE_COLUMN + 1

    def text(self, project: Project, row: int, column: int) -> str:
        parts = self._grouped(project)[row]
        size = fields.SIZE.format(parts[0].size) if len({part.size for part in parts}) == 1 else ""
        return (parts[0].container, str(len(parts)), size)[column]

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        self._with_room_for(project, cells, self.SIZE_COLUMN + 1)
        sizes = {}
        for row, column, text in cells:
            first = self._grouped(project)[row][0]
            if column == 0 and text.strip() not in ("", first.container):
                raise CellError(row, column, "container types are named in the Parts table")
            if column == self.SIZE_COLUMN and text.strip():
                with at_cell(row, column):
                    sizes[first.container] = replace(first, size=fields.SIZE.parse(text)).size
        parts = [
            x if (size := sizes.get(x.container, x.size)) == x.size else replace(x, size=size)
            for x in project.problem.parts
        ]
        with at_cell(*cells[0][:2]):
            return line_edits.with_problem(project, parts=parts)
