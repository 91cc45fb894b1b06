"""What each subcommand does. Each returns the exit status."""

import json
import sys
from argparse import Namespace
from collections.abc import Callable

from app.cli.display import why_no_window
from app.project import Project, load_project, save_project
from app.project.examples import FIRST_EXAMPLE, load_example
from app.reports.text import result_json, result_text
from solver import Result, checks, generate, solve

DONE, FAILED, BAD_INPUT, NO_PLAN = 0, 1, 2, 3


def _status_of(result: Result) -> int:
    return DONE if result.plan else NO_PLAN


def _open(options: Namespace) -> int:
    obstacle = why_no_window()
    if obstacle is None:
        from app.ui.start import run_window

        return run_window(options.project)
    project = load_project(options.project) if options.project else load_example(FIRST_EXAMPLE)
    subject = options.project or f"the example, {project.title}"
    print(f"linefeed: cannot open the window: {obstacle}\nHere is the plan of {subject}.", file=sys.stderr)
    result = solve(project.problem)
    print(result_text(project.problem, result))
    return _status_of(result)


def _solve(options: Namespace) -> int:
    if options.time_limit is not None:
        checks.number("--time-limit", options.time_limit, 0, checks.MAX_SECONDS)
    problem = load_project(options.project).problem
    result = solve(problem, options.algorithm, time_limit_s=options.time_limit)
    print(json.dumps(result_json(problem, result)) if options.json else result_text(problem, result))
    return _status_of(result)


def _generate(options: Namespace) -> int:
    problem = generate(options.stations, options.cycles, options.seed)
    save_project(Project(problem, title=f"Random line, seed {options.seed}"), options.output)
    print(f"Wrote {options.output}: {options.stations:,} stations, {options.cycles:,} cycles.")
    return DONE


def _self_test(options: Namespace) -> int:
    if obstacle := why_no_window():
        print(f"linefeed: self-test failed: cannot open the window: {obstacle}", file=sys.stderr)
        return FAILED
    from app.ui.self_test import run_self_test

    return DONE if run_self_test(options.screenshot) else FAILED


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "open": _open,
    "solve": _solve,
    "generate": _generate,
    "self-test": _self_test,
}
