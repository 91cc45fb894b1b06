"""The reserve that a new line starts with."""

from app.project import Project, edits


def with_starting_reserve(project: Project) -> Project:
    """What a new line gets."""
    return edits.with_problem(project, any_start=True)
