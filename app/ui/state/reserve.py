"""The reserve and the supply of boxes that a line starts with when it is made in the window."""

from app.project import Project
from app.project.edits import line_edits
from solver.model.problem import KANBAN


def with_starting_reserve(project: Project) -> Project:
    """The project with room for peaks, and with kanban for any boxes that it has or gets."""
    return line_edits.with_problem(project, any_start=True, box_supply=KANBAN)
