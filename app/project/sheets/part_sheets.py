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
from app.project.sheets.line_sheets import Cell, CellError, ListSheet, Sheet, at_cell, shown_columns
from app.words import msg, tr
from solver import InputError, Part
from solver.model.checks import MAX_PARTS
from solver.model.parts import PartError
from solver.model.problem import KANBAN
from solver.model.rules import RuleError

PART_COLUMNS = shown_columns(Part, has_part_list=True)
_FORMATS = [fields.format_of(column) for column in PART_COLUMNS.values()]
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
        raise CellError(*otherwise[:2], error.message) from None


@dataclass(frozen=True)
class PartsSheet(ListSheet):
    """The part list. A last column, which cannot be edited, counts the vehicles of `day` that each rule matches."""

    day: int = 0

    def source(self, project: Project) -> object:
        """The part list itself."""
        return project.problem.parts

    def shape(self, project: Project) -> tuple[int, int]:
        """A row for each part row, and its columns with the count of matches."""
        return len(project.problem.parts), COUNT_COLUMN + 1

    def text(self, project: Project, row: int, column: int) -> str:
        """A part's value, or how many vehicles its rule matches."""
        problem = project.problem
        if column < COUNT_COLUMN:
            return _FORMATS[column].format(getattr(problem.parts[row], _KEYS[column]))
        sequence = problem.days[self.day].sequence
        assert sequence is not None
        try:
            return str(sequence.taking(problem.parts[row], problem.rule_signs).sum())
        except RuleError:
            return ""  # A row that is left out may have any rule.

    def with_rows(self, project: Project, order: Order) -> Project:
        """The project with part rows inserted, deleted or moved. A new one takes after the one above."""
        problem = project.problem
        if not problem.has_part_list:
            raise InputError("", msg("this line has no part list"))
        taken, parts = {part.number for part in problem.parts}, list[Part]()
        first = problem.parts[0] if problem.parts else Part(problem.stations[0].name, "Part", _FIRST_BIN)
        for index in order:
            if index is None:
                number = line_edits.unused_name(tr("Part"), taken, start=len(taken) + 1)
                taken.add(number)
                parts.append(replace(parts[-1] if parts else first, number=number, description=""))
            else:
                parts.append(problem.parts[index])
        return line_edits.with_problem(project, parts=parts)

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        """The project with these cells typed. A new Bin goes for all the rows that share the bin."""
        project = self._with_room_for(project, cells, COUNT_COLUMN + 1)
        changes = defaultdict[int, dict[str, Any]](dict)
        for row, column, text in cells:
            if column == COUNT_COLUMN:
                continue
            flag = PART_COLUMNS[_KEYS[column]].assumed_if
            if flag and getattr(project.problem.parts[row], flag):
                changes[row][flag] = False
            if text != self.text(project, row, column):
                with at_cell(row, column):
                    changes[row][_KEYS[column]] = _FORMATS[column].parse(text)
        if not changes:
            return project
        old = project.problem.parts
        new = [_changed(part, row, changes[row]) if row in changes else part for row, part in enumerate(old)]
        with _blaming_parts(cells[0]):
            parts = _with_shared_bins(old, new, list(changes), kanban=project.problem.box_supply == KANBAN)
            return line_edits.with_problem(project, parts=parts)


def _changed(part: Part, row: int, values: dict[str, Any]) -> Part:
    if "other_pack" in values and part.other_size is None:
        # Cells are typed one at a time, so the size starts as that of the same pieces today.
        pack, size = values.get("pack", part.pack), values.get("size", part.size)
        guess = min(MAX_PARTS, round(size / max(1, pack) * max(1, values["other_pack"] or 1), 3))
        values = {"other_size": guess, "other_is_assumed": "other_size" not in values} | values
    try:
        return replace(part, **values)
    except InputError as error:
        raise CellError(row, _KEYS.index(error.place), error.cause) from None


def _with_shared_bins(old: Sequence[Part], new: Sequence[Part], edited: Sequence[int], *, kanban: bool) -> list[Part]:
    """A new size goes for all the rows that share a bin, and a row that joins a bin takes the size that it has."""

    def bin_of(part: Part) -> tuple[str, bool, str]:
        has_cards = kanban and part.pack > 1
        return part.station, has_cards, part.number if has_cards else part.bin_name

    sizes: dict[tuple[str, bool, str], int] = {}
    for row in (x for x in edited if new[x].bin != old[x].bin):
        size = sizes.setdefault(bin_of(new[row]), new[row].bin)
        if size != new[row].bin:
            cause = msg(
                "is {value}, but another row of the same part family says {other}", value=new[row].bin, other=size
            )
            raise PartError(row, new[row], "bin", cause)
    joining = {x for x in edited if bin_of(new[x]) != bin_of(old[x]) or (old[x].left_out and not new[x].left_out)}
    joined = {bin_of(new[row]) for row in joining}
    members = [row for row, part in enumerate(new) if bin_of(part) in joined] if joined else []
    for row in sorted(members, key=lambda row: (new[row].left_out, row in joining)):
        sizes.setdefault(bin_of(new[row]), new[row].bin)
    return [_with_value(part, "bin", sizes.get(bin_of(part), part.bin)) for part in new] if sizes else list(new)


def _with_value(part: Part, key: str, value: Any) -> Part:
    """A row that does not change stays the same object, which keeps what was worked out for it."""
    return part if getattr(part, key) == value else replace(part, **{key: value})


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
        """A row for each container type that a part names, and three columns."""
        return len(self._grouped(project)), self.SIZE_COLUMN + 1

    def text(self, project: Project, row: int, column: int) -> str:
        """A container type's name, its number of part rows, or their size."""
        parts = self._grouped(project)[row]
        size = fields.SIZE.format(parts[0].size) if len({part.size for part in parts}) == 1 else ""
        return (parts[0].container, str(len(parts)), size)[column]

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        """The project with each typed size given to all the parts in that container type."""
        self._with_room_for(project, cells, self.SIZE_COLUMN + 1)
        sizes = {}
        for row, column, text in cells:
            first = self._grouped(project)[row][0]
            if column == 0 and text.strip() not in ("", first.container):
                raise CellError(row, column, msg("container types are named in the Parts table"))
            if column == self.SIZE_COLUMN and text.strip():
                with at_cell(row, column):
                    sizes[first.container] = replace(first, size=fields.SIZE.parse(text)).size
        parts = [_with_value(x, "size", sizes.get(x.container, x.size)) for x in project.problem.parts]
        with at_cell(*cells[0][:2]):
            return line_edits.with_problem(project, parts=parts)
