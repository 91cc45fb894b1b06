"""`linefeed design`."""

import json
import sys
from argparse import Namespace

from app.cli.exit_status import DONE, NO_PLAN
from app.cli.progress import file_progress
from app.cli.saving import save_output
from app.cli.shared_steps import require_qt_libraries
from app.project import Project
from app.project.edits.design_edits import with_design
from app.project.file.versions import load_version
from app.project.storage.disk import refuse_to_overwrite, write_atomically
from app.reports.text.design_text import design_json, design_text, proposal_for
from app.reports.text.results import printable
from app.words import msg, tr
from solver import InputError
from solver.design import Design, design
from solver.model import checks
from solver.model.monitor import Monitor


def run_design(options: Namespace) -> int:
    """Designs the line side, prints what changes, and writes the project with its new bins and packs."""
    if options.time_limit is not None:
        checks.number("--time-limit", options.time_limit, 0, checks.MAX_SECONDS)
    if options.sheets:
        if options.sheets.suffix.lower() != ".pdf":
            raise InputError(str(options.sheets), msg("must end in .pdf"))
        refuse_to_overwrite(options.sheets, [options.project, options.output])
        require_qt_libraries(options.sheets)
    project, fingerprint = load_version(options.project)
    problem = project.problem
    if all(station.rack is None for station in problem.stations):
        print("linefeed:", tr("no station has a rack, so every bin stays as it is."), file=sys.stderr)
    with file_progress() as monitor:
        made = design(
            problem,
            least_bins=options.least_bins,
            locked=project.locks,
            time_limit_s=options.time_limit,
            observer=lambda progress: monitor.advance(progress.fraction),
        )
    if made.result.plan:
        save_output(with_design(project, made), options.output, options.project, fingerprint)
        if options.sheets:
            _write_sheets(project, made, options)
    if options.json:
        print(json.dumps(design_json(made)))
    else:
        proposal = proposal_for(problem, project.locks, made, Monitor(time_limit_s=options.time_limit))
        print(design_text(proposal, project.currency))
        if made.result.plan:
            print("\n" + printable(tr("Wrote {file}.", file=options.output)))
    return DONE if made.result.plan else NO_PLAN


def _write_sheets(project: Project, made: Design, options: Namespace) -> None:
    from app.reports.exporting import export_bytes
    from app.reports.handout.rack_report import RackReport

    assert made.result.plan
    title = project.title or options.project.stem
    report = RackReport(with_design(project, made), made.result.plan, title, "", options.paper, before=project.problem)
    write_atomically(options.sheets, export_bytes(report, ".pdf"))
