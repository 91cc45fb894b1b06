"""`linefeed import` and `template`."""

import sys
from argparse import Namespace

from app.cli.exit_status import DONE
from app.cli.kanban_switch import forecast_caution
from app.cli.progress import file_progress
from app.cli.saving import save_output
from app.cli.shift_flags import shift_cautions, with_shift_flags
from app.project.file.versions import load_version
from app.project.storage.disk import refuse_to_overwrite, write_atomically
from app.reports.text.results import printable
from app.tables.assembly.made_up import VehiclesNeeded
from app.tables.assembly.part_assembly import UnstatedSigns
from app.tables.basics.source import Source, TableKind
from app.tables.formats.delimited import SEPARATORS
from app.tables.importing import Readings, Request, import_tables, with_sheets_beside
from app.tables.receipt.wording import message_text, receipt_lines, summary_text
from app.words import msg, tr
from solver import InputError
from solver.model import checks
from solver.model.floor import WALKING_SPEEDS

_CHANGES_LISTED = 20


def run_import(options: Namespace) -> int:
    """Makes a project from tables, and prints the receipt and the warnings."""
    if not (options.demand or options.sequence or options.parts):
        raise InputError("import", msg("needs --demand, --sequence or --parts"))
    if options.demand and (options.columns or options.usage or options.parts):
        raise InputError("--demand", msg("takes neither --columns, --usage nor --parts; those are for --sequence"))
    if options.vehicles is not None and (options.sequence or not options.parts):
        raise InputError("--vehicles", msg("is for --parts with no --sequence"))
    if not (options.output or options.dry_run):
        raise InputError("import", msg("needs -o, or --dry-run"))
    if options.split_days and not options.sequence:
        raise InputError("--split-days", msg("is for --sequence"))
    if options.add_days and not options.base:
        raise InputError("--add-days", msg("needs --base"))
    if options.speed is not None:
        checks.number("--speed", options.speed, *WALKING_SPEEDS)
    separator = {name: letter for letter, name in SEPARATORS.items()}.get(options.separator, options.separator)
    kind = TableKind.DEMAND if options.demand else TableKind.SEQUENCE
    sources = [
        Source(path, kind, sheet, options.encoding, separator, options.header_row)
        for path in options.demand or options.sequence or ()
        for sheet in options.sheet or [None]
    ]
    lists = {TableKind.PARTS: options.parts, TableKind.STATIONS: options.stations, TableKind.USAGE: options.usage}
    sources += [Source(path, kind, encoding=options.encoding) for kind, path in lists.items() if path]
    if options.output:
        refuse_to_overwrite(options.output, [source.path for source in sources])
    readings = Readings()
    base, fingerprint = load_version(options.base) if options.base else (None, None)
    wants_parts = bool(options.sequence) and not (options.columns or options.usage)
    recipes = base.recipes if base else {}
    sources = [readings.library.as_remembered(source, recipes.get(source.kind)) for source in sources]
    sources = with_sheets_beside(sources, readings.library, wants_parts=wants_parts)
    has_parts = any(x.kind is TableKind.PARTS for x in sources) or (base and base.problem.has_part_list)
    if wants_parts and not has_parts and not (base and base.usage) and TableKind.SEQUENCE not in recipes:
        raise InputError("--sequence", msg("needs --parts, --columns or --usage, to say what each station uses"))
    if options.rule_signs and not has_parts:
        raise InputError("--rule-signs", msg("is for the rules of a part list"))
    if options.box_supply and not has_parts:
        raise InputError("--box-supply", msg("is for the boxes of a part list"))
    request = Request(
        sources,
        base,
        [pattern.strip() for pattern in (options.columns or "").split(",") if pattern.strip()],
        options.add_days,
        walking_speed=options.speed,
        split_days=options.split_days,
        rule_signs=options.rule_signs,
        box_supply=options.box_supply,
        vehicles=options.vehicles,
    )
    try:
        with file_progress() as monitor:
            imported = import_tables(request, readings, monitor)
    except UnstatedSigns as error:
        cause = msg("{cause} (--rule-signs and_first or or_first)", cause=error.cause)
        raise InputError(error.place, cause) from None
    except VehiclesNeeded as error:
        raise InputError(error.place, msg("{cause} (--sequence or --vehicles)", cause=error.cause)) from None
    project = with_shift_flags(imported.project, options)
    wrote = tr("Nothing was written. It would be: {summary}", summary=summary_text(imported.receipt))
    if not options.dry_run:
        save_output(project, options.output, options.base, fingerprint)
        wrote = tr("Wrote {file}: {summary}", file=options.output, summary=summary_text(imported.receipt))
    changes = imported.changes.lines(None if options.dry_run else _CHANGES_LISTED) if imported.changes else []
    caution = "" if options.box_supply or options.dry_run else forecast_caution(project, options.output)
    notes = [*map(message_text, imported.notes), caution]
    for line in filter(None, [*notes, wrote, *receipt_lines(imported.receipt), *changes, imported.verdict]):
        print(printable(line), flush=True)
    for warning in [*map(message_text, imported.warnings), *shift_cautions(project)]:
        print(printable(warning), file=sys.stderr)
    return DONE


def run_template(options: Namespace) -> int:
    """Writes a workbook to fill in."""
    from app.reports.workbook.templates import template_bytes

    write_atomically(options.output, template_bytes(options.kind))
    print(tr("Wrote {file}.", file=options.output))
    return DONE
