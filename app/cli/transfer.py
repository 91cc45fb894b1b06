"""`linefeed import`, `export` and `template`."""

import sys
from argparse import Namespace
from dataclasses import replace

from app.cli.commands import DONE, NO_PLAN, require_qt_libraries, solved
from app.project import load_project, save_project
from app.project.disk import refuse_to_overwrite, write_atomically
from app.project.model import WALKING_SPEEDS
from app.reports.exporting import DRAWN_KINDS, EXPORT_KINDS, export_bytes
from app.reports.report import Report
from app.reports.text import printable, result_text, verdict
from app.tables.delimited import SEPARATORS
from app.tables.importing import Readings, Request, import_tables, with_sheets_beside
from app.tables.source import Kind, Source
from solver import InputError, checks, replay
from solver.wording import describe


def run_import(options: Namespace) -> int:
    if options.sequence and not (options.columns or options.usage):
        raise InputError("--sequence", "needs --columns or --usage, to say what each station uses")
    if options.demand and (options.columns or options.usage):
        raise InputError("--demand", "takes neither --columns nor --usage; those are for --sequence")
    if options.add_days and not options.base:
        raise InputError("--add-days", "needs --base")
    if options.speed is not None:
        checks.number("--speed", options.speed, *WALKING_SPEEDS)
    separator = {name: letter for letter, name in SEPARATORS.items()}.get(options.separator, options.separator)
    kind = Kind.DEMAND if options.demand else Kind.SEQUENCE
    sources = [
        Source(path, kind, sheet, options.encoding, separator, options.header_row)
        for path in options.demand or options.sequence
        for sheet in options.sheet or [None]
    ]
    lists = {Kind.STATIONS: options.stations, Kind.USAGE: options.usage}
    sources += [Source(path, kind, encoding=options.encoding) for kind, path in lists.items() if path]
    refuse_to_overwrite(options.output, [source.path for source in sources])
    readings = Readings()
    request = Request(
        with_sheets_beside(sources, readings.library),
        load_project(options.base) if options.base else None,
        [pattern.strip() for pattern in (options.columns or "").split(",") if pattern.strip()],
        options.add_days,
        walking_speed=options.speed,
    )
    imported = import_tables(request, readings)
    save_project(imported.project, options.output)
    for line in [*imported.notes, f"Wrote {options.output}: {imported.summary}", *filter(None, [imported.verdict])]:
        print(printable(line), file=sys.stderr if ": warning: " in line else sys.stdout)
    return DONE


def run_export(options: Namespace) -> int:
    suffix = options.output.suffix.lower()
    if suffix not in EXPORT_KINDS:
        raise InputError(str(options.output), f"must end in one of {', '.join(EXPORT_KINDS)}")
    refuse_to_overwrite(options.output, [options.project])
    report = _saved_plan(options) if options.plan is not None else _best_plan(options)
    if report is None:
        return NO_PLAN
    if suffix in DRAWN_KINDS:
        require_qt_libraries(options.output)
    report = replace(report, paper=options.paper, pick_lists=options.pick_lists)
    write_atomically(options.output, export_bytes(report, suffix))
    print(f"Wrote {options.output}: {report.headline}.")
    return DONE


def _best_plan(options: Namespace) -> Report | None:
    project, result = solved(options)
    if result.plan is None:
        print(result_text(project.problem, result), file=sys.stderr)
        return None
    if project.draft:
        print(
            "linefeed: this is the solved plan. To export the one changed by hand, keep it and use --plan.",
            file=sys.stderr,
        )
    return Report(project, result.plan, project.title or options.project.stem, verdict(result))


def _saved_plan(options: Namespace) -> Report | None:
    project = load_project(options.project)
    saved = {plan.name: plan.zones for plan in project.plans}
    if options.plan not in saved:
        cause = f"has no plan named {checks.shown(options.plan)}; it has {', '.join(saved) or 'none'}"
        raise InputError(str(options.project), cause)
    plan = replay(project.problem, saved[options.plan])
    if not plan.feasible:
        print(printable(f"This plan does not work: {describe(project.problem, plan.violations[0])}."), file=sys.stderr)
        return None
    return Report(project, plan, project.title or options.project.stem, f"saved plan {options.plan}")


def run_template(options: Namespace) -> int:
    from app.tables.templates import template_bytes

    write_atomically(options.output, template_bytes(options.kind))
    print(f"Wrote {options.output}.")
    return DONE
