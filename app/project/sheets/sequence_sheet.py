"""One day's vehicles as a sheet."""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from typing import Any

from app.project.edits import line_edits
from app.project.edits.plans import Order
from app.project.model.numbers import trimmed
from app.project.model.project import Project
from app.project.sheets.line_sheets import Cell, CellError, ListSheet, at_cell
from app.words import msg, tr
from solver import BuildSequence, InputError
from solver.model import checks
from solver.model.sequence import USUAL_TITLES

OWN_COLUMNS = len(USUAL_TITLES)
_OPTIONS = 2


def _codes(text: str, known: Container[str]) -> list[str]:
    """Spaces part codes too, except inside a code that some vehicle has already."""
    pieces = map(trimmed, re.split("[,;]", text))
    return [code for piece in pieces for code in ([piece] if piece in known else piece.split())]


def _cells(sequence: BuildSequence) -> list[Sequence[Any]]:
    return [sequence.ids, sequence.models, sequence.options, *sequence.columns.values()]


@dataclass(frozen=True)
class SequenceSheet(ListSheet):
    """A row for each vehicle: its id, model and options, then the further columns."""

    day: int

    def source(self, project: Project) -> BuildSequence | None:
        """The day's build sequence, if it has one."""
        return project.problem.days[self.day].sequence

    def _sequence(self, project: Project) -> BuildSequence:
        sequence = self.source(project)
        if sequence is None:
            raise InputError("", msg("this line has no build sequence"))
        return sequence

    def shape(self, project: Project) -> tuple[int, int]:
        """A row for each vehicle, and the sequence's columns."""
        sequence = self.source(project)
        return (len(sequence), OWN_COLUMNS + len(sequence.columns)) if sequence else (0, OWN_COLUMNS)

    def text(self, project: Project, row: int, column: int) -> str:
        """A vehicle's id, model, options or value in a further column."""
        value = _cells(self._sequence(project))[column][row]
        return ", ".join(value) if column == _OPTIONS else str(value)

    def with_rows(self, project: Project, order: Order) -> Project:
        """The project with vehicles inserted, deleted or moved. A new one takes after the one above."""
        sequence = self._sequence(project)
        if not order:
            raise InputError("", msg("a day needs at least one vehicle"))
        taken, places, ids = set(sequence.ids), list[int](), []
        for index in order:
            if index is None:
                ids.append(line_edits.unused_name(tr("Vehicle"), taken, start=len(taken) + 1))
                taken.add(ids[-1])
                places.append(places[-1] if places else 0)
            else:
                ids.append(sequence.ids[index])
                places.append(index)
        return line_edits.with_day(project, self.day, sequence=replace(sequence.in_order(places), ids=ids))

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        """The project with these cells of the sequence typed."""
        project = self._with_room_for(project, cells, self.shape(project)[1])
        changes = [(row, column, text) for row, column, text in cells if text != self.text(project, row, column)]
        if not changes:
            return project
        sequence = self._sequence(project)
        table, known = list(map(list, _cells(sequence))), {code for codes in sequence.options for code in codes}
        for row, column, text in changes:
            with at_cell(row, column):
                checks.text("", text, may_be_empty=True)
            table[column][row] = _codes(text, known) if column == _OPTIONS else trimmed(text)
        ids, models, options, *others = table
        columns = dict(zip(sequence.columns, others, strict=True))
        try:
            changed = BuildSequence(ids, models, options, columns, sequence.titles, sequence.date)
            return line_edits.with_day(project, self.day, sequence=changed)
        except InputError as error:
            raise CellError(*changes[0][:2], error.message) from None

    def with_column(self, project: Project, title: str) -> Project:
        """The project with an empty column added to this day's sequence."""
        sequence, title = self._sequence(project), checks.text(msg("the column's title"), trimmed(title))
        if sequence.has_column(title):
            raise InputError("", msg("there is a column {title} already", title=checks.shown(title)))
        columns = {**sequence.columns, title: [""] * len(sequence)}
        return line_edits.with_day(project, self.day, sequence=replace(sequence, columns=columns))

    def without_column(self, project: Project, column: int) -> Project:
        """The project without one of the further columns of this day's sequence."""
        sequence = self._sequence(project)
        if column < OWN_COLUMNS:
            raise InputError(
                "", msg("select a cell in the column to remove; {titles} always stay", titles=sequence.titles)
            )
        columns = dict(sequence.columns)
        del columns[list(columns)[column - OWN_COLUMNS]]
        return line_edits.with_day(project, self.day, sequence=replace(sequence, columns=columns))
