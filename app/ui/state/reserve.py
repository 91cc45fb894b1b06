"""The reserve that a new line starts with."""

from app.project import Project
from app.project.edits import line_edits


def with_starting_reserve(project: Project) -> Project:
    """What a new line gets."""
    return line_edits.with_problem(project, any_start=True)
