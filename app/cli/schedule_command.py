"""`linefeed schedule`."""

import json
import sys
from argparse import Namespace
from dataclasses import replace
from datetime import datetime

from app.cli.exit_status import DONE, NO_PLAN
from app.cli.export_command import check_output, write_report
from app.cli.selection_flags import selection
from app.project import Project
from app.project.daily import day_checks, mid_shift, routine, running_dates
from app.project.file.versions import load_version, save_version
from app.project.model.project import SavedPlan
from app.project.model.running_day import RunningDay, read_date
from app.reports.handout.schedule_text import schedule_json, schedule_report, schedule_text
from app.reports.text.results import printable
from solver import Day, InputError
from solver.model.checks import blaming
from solver.model.monitor import Monitor


def run_schedule(options: Namespace) -> int:
    paths = options.sequence or options.demand or []
    for flag, value in (("--columns", options.columns), ("--from-vehicle", options.from_vehicle)):
        if value is not None and not paths:
            raise InputError(flag, "needs --sequence or --demand")
    if options.save and not (paths or options.running):
        raise InputError("--save", "needs --sequence, --demand or --running")
    if options.date is not None and not (paths or options.running):
        raise InputError("--date", "needs --sequence, --demand or --running")
    if options.output:
        check_output(options.output, [options.project, *paths])
    project, fingerprint = load_version(options.project)
    with blaming(str(options.project)):
        if not project.plans:
            cause = "make one with 'linefeed solve PROJECT --keep NAME', or in the window, under Day"
            raise InputError("", f"has no standing plan; {cause}")
        plan = routine.saved_plan(project, options.plan)
    days, warnings = _new_days(options, project) if paths else (list(project.problem.days), [])
    now = datetime.now()
    if running := _running_day(options, project, plan, days, warnings, now):
        scheduled, warnings = routine.schedule_running_day(project, plan, running, Monitor()), list(running.warnings)
    else:
        scheduled = routine.schedule_days(project, plan, days, Monitor())
    assert scheduled is not None
    said = list(warnings)
    if options.output:
        said.append(_write(scheduled, project.title or options.project.stem, options))
    if options.save and scheduled.is_possible and scheduled.running:
        said.append(_save(project, scheduled.running, options, fingerprint, now))
    elif options.save:
        said.append(f"{options.project} was not changed.")
    for line in said:
        print(printable(line), file=sys.stderr)
    print(json.dumps(schedule_json(scheduled)) if options.json else schedule_text(scheduled))
    return DONE if scheduled.is_possible else NO_PLAN


def _write(scheduled: routine.Scheduled, title: str, options: Namespace) -> str:
    """Only a PDF may lack a zone, because its first page says so."""
    report = replace(schedule_report(scheduled, title), may_lack_zones=options.output.suffix.lower() == ".pdf")
    chosen = replace(report, selection=selection(report, options))
    if not (scheduled.is_possible or (report.may_lack_zones and chosen.has_workers)):
        return f"{options.output} was not written."
    write_report(report, options)
    missing = dict.fromkeys(f"worker {x}" for day in chosen.days for x in report.workers_with_no_schedule(day))
    return f"Wrote {options.output}{', without ' * bool(missing)}{', '.join(missing)}."


def _save(project: Project, running: RunningDay, options: Namespace, fingerprint: str, now: datetime) -> str:
    beside = project.other_running_days if options.running else running_dates.running_days(project)
    save_version(running_dates.with_running_day(project, running, beside, now), options.project, fingerprint)
    when = f"for the shift that starts on {running.date} at {project.shift.start}" if running.date else "with no date"
    replaced = "".join(f", in place of {x.day.name}" for x in beside if x.date in (None, running.date))
    doubt = " Screens call it unchecked until its warnings are ticked off in the window." * running.is_in_doubt
    return f"Saved {running.day.name} {when}{replaced}.{doubt}"


def _new_days(options: Namespace, project: Project) -> tuple[list[Day], list[str]]:
    from app.tables.importing import read_days
    from app.tables.receipt.wording import message_text

    columns = [pattern.strip() for pattern in (options.columns or "").split(",") if pattern.strip()]
    days, messages = read_days(options.sequence or options.demand, project, columns=columns)
    day_checks.check_are_of_line(project.problem, days)
    return days, [message_text(message) for message in messages if message.is_warning]


def _running_day(
    options: Namespace, project: Project, plan: SavedPlan, days: list[Day], warnings: list[str], now: datetime
) -> RunningDay | None:
    is_mid_shift, date = options.from_vehicle is not None, None
    if options.date is not None:
        date = read_date("--date", options.date)
    if project.running_day is None and (options.running or is_mid_shift):
        raise InputError(str(options.project), "has no running day; schedule one with --sequence FILE --save first")
    if options.running and project.running_day:
        return replace(project.running_day, date=date or project.running_day.date)
    if not (options.save or is_mid_shift or date):
        return None
    if len(days) > 1:
        flag = "--save" if options.save else "--from-vehicle" if is_mid_shift else "--date"
        raise InputError(flag, f"takes one day, but there are {len(days)}")
    later = routine.new_running_day(project, days[0], warnings, date or running_dates.next_shift(project, now))
    if not is_mid_shift:
        return later
    on_date = (x for x in running_dates.running_days(project) if x.date == date)
    if (earlier := next(on_date, None) if date else running_dates.day_to_change(project, now)) is None:
        raise InputError("--date", f"the project has no running day on {date}")
    vehicle = options.from_vehicle
    place = (
        mid_shift.place_of(later, vehicle) if vehicle else mid_shift.first_difference(project.problem, earlier, later)
    )
    return mid_shift.continuing(project, plan.zones, earlier, later, place)
