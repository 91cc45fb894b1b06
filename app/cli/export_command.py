"""`linefeed export`."""

import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from app.cli.exit_status import DONE, NO_PLAN
from app.cli.progress import file_progress
from app.cli.selection_flags import selection
from app.cli.shared_steps import require_qt_libraries, solved, with_reserve_flags
from app.project import Project, load_project
from app.project.daily.routine import saved_plan
from app.project.storage.disk import refuse_to_overwrite, write_atomically
from app.reports.exporting import DRAWN_KINDS, EXPORT_KINDS, export_bytes
from app.reports.handout.report import Report
from app.reports.text.results import printable, result_text, verdict
from app.words import msg, tr
from solver import InputError, replay
from solver.model.checks import blaming
from solver.model.wording import describe
from solver.replay import faults_on_known_days


def run_export(options: Namespace) -> int:
    """Writes the best plan, or a saved one, to a file."""
    check_output(options.output, [options.project])
    if options.floor and options.output.suffix.lower() not in (".png", ".svg"):
        raise InputError(str(options.output), msg("must end in .png or .svg, because --floor makes a picture"))
    if options.kanban_cards and options.output.suffix.lower() != ".pdf":
        cause = msg("must end in .pdf, because {flag} chooses pages", flag="--kanban-cards")
        raise InputError(str(options.output), cause)
    if options.kanban_cards and (options.overview_only or options.pick_lists or options.picks_by_part):
        raise InputError("--kanban-cards", msg("prints the cards alone, so it takes no flag for other pages"))
    project = load_project(options.project)
    if options.floor and project.problem.floor is None:
        raise InputError(str(options.project), msg("has no floor plan for --floor to draw"))
    report = _saved_plan(project, options) if options.plan is not None else _best_plan(project, options)
    if report is None:
        return NO_PLAN
    report = replace(report, kanban_cards=options.kanban_cards)
    write_report(replace(report, picture="floor") if options.floor else report, options)
    print(tr("Wrote {file}: {content}.", file=options.output, content=report.headline))
    return DONE


def check_output(output: Path, inputs: list[Path]) -> None:
    """Refuses an output of an unknown kind, or one that would overwrite an input."""
    if output.suffix.lower() not in EXPORT_KINDS:
        raise InputError(str(output), msg("must end in one of {endings}", endings=list(EXPORT_KINDS)))
    refuse_to_overwrite(output, inputs)


def write_report(report: Report, options: Namespace) -> None:
    """Writes the pages and trips of a report that the flags choose."""
    suffix = options.output.suffix.lower()
    if suffix in DRAWN_KINDS:
        require_qt_libraries(options.output)
    report = replace(_with_pages(report, options), paper=options.paper, selection=selection(report, options))
    if report.pick_lists and report.is_made_up:
        raise InputError(str(options.project), msg("a made-up day has no pick lists; import a real build sequence"))
    with file_progress() as monitor:
        content = export_bytes(report, suffix, monitor)
    write_atomically(options.output, content)


def _with_pages(report: Report, options: Namespace) -> Report:
    if report.kanban_cards:
        return replace(report, overview=False, cards=False)
    if options.output.suffix.lower() != ".pdf" and (options.overview_only or options.picks_by_part):
        flag = "--overview-only" if options.overview_only else "--picks-by-part"
        raise InputError(str(options.output), msg("must end in .pdf, because {flag} chooses pages", flag=flag))
    pick_lists = options.pick_lists or options.picks_by_part
    if options.overview_only and pick_lists:
        raise InputError("--overview-only", msg("leaves the pick lists out, so it takes no flag for them"))
    return replace(report, cards=not options.overview_only, pick_lists=pick_lists, picks_by_part=options.picks_by_part)


def _best_plan(project: Project, options: Namespace) -> Report | None:
    project, result = solved(project, options)
    if result.plan is None:
        print(result_text(project.problem, result), file=sys.stderr)
        return None
    if project.draft:
        caution = tr("this is the solved plan. To export the one changed by hand, keep it and use --plan.")
        print("linefeed:", caution, file=sys.stderr)
    return Report(project, result.plan, project.title or options.project.stem, verdict(result, project.currency))


def _saved_plan(project: Project, options: Namespace) -> Report | None:
    project = with_reserve_flags(project, options)
    with blaming(str(options.project)):
        plan = replay(project.problem, saved_plan(project, options.plan).zones)
    if faults := faults_on_known_days(project.problem, plan):
        cause = describe(project.problem, faults[0])
        print(printable(tr("This plan does not work: {cause}.", cause=cause)), file=sys.stderr)
        return None
    standing = msg("saved plan {name}", name=options.plan)
    if not plan.feasible:
        cause = describe(project.problem, plan.violations[0])
        caution = tr("This plan works on the planning days, but not within the reserve: {cause}.", cause=cause)
        print(printable(caution), file=sys.stderr)
        standing = msg("{verdict}, outside the reserve", verdict=standing)
    return Report(project, plan, project.title or options.project.stem, standing)
