"""The chosen method's settings as a sheet: the rows depend on the method."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from app.project.model.project import Project
from app.project.sheets import fields
from app.project.sheets.line_sheets import Cell, Sheet, at_cell
from solver import Settings
from solver.search import SEARCHES

_SHARED = {"seed": fields.WHOLE, "evaluations": fields.WHOLE, "interval_rule": fields.TEXT}


def with_search(project: Project, **changes: Any) -> Project:
    """The project with these search settings changed."""
    return replace(project, search=replace(project.search, **changes))


def with_parameters(project: Project, values: dict[str, float]) -> Project:
    """The project with these parameters for its chosen method."""
    return with_search(project, parameters={**project.search.parameters, project.search.method: values})


def _rows(settings: Settings) -> list[tuple[str, fields.CellFormat]]:
    kinds = {bool: fields.FLAG, int: fields.WHOLE, float: fields.DECIMAL}
    own = [(name, kinds[type(value)]) for name, value in settings.values.items()]
    return [("method", fields.TEXT), *(_SHARED.items() if settings.method in SEARCHES else ()), *own]


class SearchSheet(Sheet):
    """One row for the method, and one for each setting that the method has."""

    def shape(self, project: Project) -> tuple[int, int]:
        """A row for the method and for each of its settings, and one column."""
        return len(_rows(project.search)), 1

    def text(self, project: Project, row: int, column: int) -> str:
        """The value of one of the method's settings."""
        name, kind = _rows(project.search)[row]
        values = project.search.values
        return kind.format(values[name] if name in values else getattr(project.search, name))

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        """The project with these search settings typed."""
        for row, column, text in cells:
            self._with_room_for(project, [(row, column, text)], 1)
            name, kind = _rows(project.search)[row]
            values = project.search.values
            with at_cell(row, column):
                change = {name: kind.parse(text)}
                project = (
                    with_parameters(project, values | change) if name in values else with_search(project, **change)
                )
        return project
