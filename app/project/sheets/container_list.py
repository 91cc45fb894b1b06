"""The project's list of containers, as a sheet."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from app.project.edits.line_edits import unused_name
from app.project.edits.plans import Order
from app.project.model.containers import USUAL_CONTAINERS, Container
from app.project.model.project import Project
from app.project.sheets.fields import format_of
from app.project.sheets.line_sheets import Cell, Sheet, at_cell
from app.words import tr
from solver.model.columns import columns_of

CONTAINER_COLUMNS = list(columns_of(Container).values())


class ContainerList(Sheet):
    """A row for each container that the other way may use."""

    has_free_rows = True

    def shape(self, project: Project) -> tuple[int, int]:
        """The containers, and their declared columns."""
        return len(project.containers), len(CONTAINER_COLUMNS)

    def text(self, project: Project, row: int, column: int) -> str:
        """A container's value."""
        declared = CONTAINER_COLUMNS[column]
        return format_of(declared).format(getattr(project.containers[row], declared.key))

    def with_rows(self, project: Project, order: Order) -> Project:
        """The project with containers inserted, deleted or moved. A new one takes after the one above."""
        taken, containers = {each.name for each in project.containers}, list[Container]()
        for index in order:
            if index is None:
                name = unused_name(tr("Container"), taken)
                taken.add(name)
                containers.append(replace((containers or USUAL_CONTAINERS)[-1], name=name))
            else:
                containers.append(project.containers[index])
        return replace(project, containers=tuple(containers))

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        """The project with these cells typed. A size below the inside takes the inside down in proportion."""
        project = self._with_room_for(project, cells, len(CONTAINER_COLUMNS))
        changes = defaultdict[int, dict[str, Any]](dict)
        for row, column, text in cells:
            declared = CONTAINER_COLUMNS[column]
            with at_cell(row, column):
                changes[row][declared.key] = declared.checked(format_of(declared).parse(text))
        containers = list(project.containers)
        for row, column, _ in cells:
            old, values = project.containers[row], changes[row]
            if values.get("size", old.size) < old.inside:
                values.setdefault("inside", max(0.001, round(old.inside * values["size"] / old.size, 3)))
            with at_cell(row, column):
                containers[row] = replace(old, **values)
        with at_cell(*cells[0][:2]):
            return replace(project, containers=tuple(containers))
