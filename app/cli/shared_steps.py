"""What several commands do alike."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from app.cli.arguments import NO_GUARANTEE
from app.cli.display import why_no_drawing
from app.project import Project
from app.project.edits.line_edits import with_problem
from app.words import msg
from solver import InputError, Result, solve
from solver.model import checks


def require_qt_libraries(output: Path) -> None:
    """Refuses to draw `output` where Qt could not start."""
    if obstacle := why_no_drawing():
        raise InputError(str(output), msg("cannot be drawn: {cause}", cause=obstacle))


def given(**values: Any) -> dict[str, Any]:
    """The values that are not None, which are the flags that were used."""
    return {name: value for name, value in values.items() if value is not None}


def with_reserve_flags(project: Project, options: Namespace) -> Project:
    """The project with the reserve and the supply of boxes that the flags ask for."""
    flags = given(any_start=options.any_start, risk=options.risk, box_supply=options.box_supply)
    if options.any_sequence:
        flags["any_sequence"] = None if options.any_sequence == NO_GUARANTEE else options.any_sequence
    return with_problem(project, **flags) if flags else project


def solved(project: Project, options: Namespace) -> tuple[Project, Result]:
    """Flags win over the project's own choice of method and reserve."""
    if options.time_limit is not None:
        checks.number("--time-limit", options.time_limit, 0, checks.MAX_SECONDS)
    project = with_reserve_flags(project, options)
    flags = given(method=options.algorithm, seed=options.seed, evaluations=options.evaluations)
    settings = replace(project.search, **flags)
    return project, solve(project.problem, settings, time_limit_s=options.time_limit, locked=project.locks)
