"""What several commands do alike."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from app.cli.display import why_no_drawing
from app.project import Project
from app.project.edits.line_edits import with_problem
from solver import InputError, Result, solve
from solver.model import checks


def require_qt_libraries(output: Path) -> None:
    if obstacle := why_no_drawing():
        raise InputError(str(output), f"cannot be drawn: {obstacle}")


def given(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def with_reserve_flags(project: Project, options: Namespace) -> Project:
    flags = given(any_start=options.any_start, risk=options.risk)
    return with_problem(project, **flags) if flags else project


def solved(project: Project, options: Namespace) -> tuple[Project, Result]:
    """Flags win over the project's own choice of method and reserve."""
    if options.time_limit is not None:
        checks.number("--time-limit", options.time_limit, 0, checks.MAX_SECONDS)
    project = with_reserve_flags(project, options)
    flags = given(method=options.algorithm, seed=options.seed, evaluations=options.evaluations)
    settings = replace(project.search, **flags)
    return project, solve(project.problem, settings, time_limit_s=options.time_limit, locked=project.locks)
