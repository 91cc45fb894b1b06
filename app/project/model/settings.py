"""Every setting of a project, by its path from the project, such as "problem.takt_s"."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from functools import reduce
from typing import Any

from app.project.model.project import Project
from solver.model.columns import Column, columns_of, in_shown_order


def _declared(record_type: type, prefix: str) -> Iterator[tuple[str, Column]]:
    for key, column in columns_of(record_type).items():
        yield prefix + key, column
    for field in fields(record_type):
        if isinstance(field.type, type) and is_dataclass(field.type):
            yield from _declared(field.type, f"{prefix}{field.name}.")


SETTING_COLUMNS = in_shown_order(dict(_declared(Project, "")))


def setting(project: Project, path: str) -> Any:
    """The value of the setting at this path."""
    return reduce(getattr, path.split("."), project)
