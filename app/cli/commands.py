"""What each subcommand does. Each returns the exit status."""

import gc
import json
import sys
from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace

from app.cli.display import why_no_window
from app.cli.exit_status import DONE, FAILED, NO_PLAN
from app.cli.kanban_switch import with_added_cards
from app.cli.progress import terminal_progress
from app.cli.saving import save_output
from app.cli.shared_steps import given, require_qt_libraries, solved
from app.cli.streams import NoConsole
from app.project import load_project
from app.project.daily.routine import with_new_standing_plan
from app.project.edits.line_edits import random_project
from app.project.file.examples import FIRST_EXAMPLE, load_example
from app.project.file.versions import load_version, save_version
from app.project.storage.disk import make_folder
from app.reports.text.amounts import cycles
from app.reports.text.rack_text import rack_warning
from app.reports.text.results import printable, result_json, result_text
from app.words import msg, tr, tr_n
from solver import Result, solve
from solver.model import checks


def _status_of(result: Result) -> int:
    return DONE if result.plan else NO_PLAN


def _open(options: Namespace) -> int:
    obstacle = why_no_window()
    if obstacle is None:
        gc.disable()  # The window collects garbage itself, and loading Qt makes none.
        from app.ui.shell.start import run_window

        return run_window(options.project, has_console=not isinstance(sys.stderr, NoConsole), language=options.language)
    project = load_project(options.project) if options.project else load_example(FIRST_EXAMPLE)
    print("linefeed:", tr("cannot open the window: {cause}", cause=obstacle), file=sys.stderr)
    if options.project:
        print(tr("Here is the plan of {file}.", file=options.project), file=sys.stderr)
    else:
        print(tr("Here is the plan of the example, {title}.", title=project.title), file=sys.stderr)
    result = solve(project.problem, project.search, locked=project.locks)
    print(result_text(project.problem, result, project.currency))
    return _status_of(result)


def _solve(options: Namespace) -> int:
    if options.keep is not None:
        checks.text("--keep", options.keep.strip())
    loaded, fingerprint = load_version(options.project)
    project, result = solved(with_added_cards(loaded, options) if options.add_cards else loaded, options)
    problem = project.problem
    content, text = result_json(problem, result), result_text(problem, result, project.currency)
    if problem.risk is not None:
        content["risk_bound"] = result.risk_bound
        content["risk_applies"] = result.risk_applies
    if options.keep is not None and result.plan:
        save_version(with_new_standing_plan(project, options.keep, result.plan.zones), options.project, fingerprint)
        kept = tr("Kept in {file} as the standing plan, {name}.", file=options.project, name=options.keep)
        print(printable(kept), file=sys.stderr)
    if warning := rack_warning(problem):
        print("linefeed:", printable(warning), file=sys.stderr)
    print(json.dumps(content) if options.json else text, flush=True)
    if result.plan and not options.json:
        from app.cli.other_days import other_days_text

        print("\n" + other_days_text(project, result.plan, options.time_limit))
    return _status_of(result)


def _generate(options: Namespace) -> int:
    save_output(random_project(options.stations, options.cycles, options.seed), options.output)
    size = [tr_n("{count} station", "{count} stations", options.stations), cycles(options.cycles)]
    print(tr("Wrote {file}: {content}.", file=options.output, content=size))
    return DONE


def _import(options: Namespace) -> int:
    from app.cli.import_command import run_import, run_template

    return run_import(options) if options.command == "import" else run_template(options)


def _mix(options: Namespace) -> int:
    from app.cli.mix_command import run_mix

    return run_mix(options)


def _design(options: Namespace) -> int:
    from app.cli.design_command import run_design

    return run_design(options)


def _export(options: Namespace) -> int:
    from app.cli.export_command import run_export

    return run_export(options)


def _schedule(options: Namespace) -> int:
    from app.cli.schedule_command import run_schedule

    return run_schedule(options)


def _screen(options: Namespace) -> int:
    from app.cli.screen_command import run_screen_command

    return run_screen_command(options)


def _study(options: Namespace) -> int:
    from app.reports.text.study_tables import findings_text
    from solver.studies import FULL, QUICK, STUDIES, run_studies

    scale = replace(QUICK if options.quick else FULL, **given(runs=options.runs, evaluations=options.evaluations))
    names = [checks.one_of(msg("study"), name, [*STUDIES, "all"]) for name in options.names or ["all"]]
    if options.output:
        require_qt_libraries(options.output)
        make_folder(options.output)
    with terminal_progress() as monitor:
        findings = run_studies(list(STUDIES) if "all" in names else names, scale, monitor) or []
    print("\n\n".join(map(findings_text, findings)))
    if options.output:
        from app.reports.drawing.pictures import start_qt_without_display
        from app.reports.study_files import write_findings

        gc.disable()  # It could free a chart's parts while Qt is painting another.
        start_qt_without_display()
        write_findings(findings, options.output)
    return DONE


def _self_test(options: Namespace) -> int:
    if obstacle := why_no_window():
        print("linefeed:", tr("self-test failed: cannot open the window: {cause}", cause=obstacle), file=sys.stderr)
        return FAILED
    gc.disable()
    from app.ui.self_test.runner import run_self_test

    return DONE if run_self_test(options.screenshot, start_only=options.start_only) else FAILED


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "open": _open,
    "solve": _solve,
    "design": _design,
    "mix": _mix,
    "generate": _generate,
    "import": _import,
    "export": _export,
    "schedule": _schedule,
    "screen": _screen,
    "template": _import,
    "study": _study,
    "self-test": _self_test,
}
