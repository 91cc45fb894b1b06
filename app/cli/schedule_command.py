"""`linefeed schedule`."""

import json
import sys
from argparse import Namespace
from dataclasses import replace

from app.cli.exit_status import DONE, NO_PLAN
from app.cli.export_command import check_output, write_report
from app.project import Project, daily, mid_shift
from app.project.model import SavedPlan
from app.project.records import blaming
from app.project.running_day import RunningDay
from app.project.versions import load_version, save_version
from app.reports.schedule_text import schedule_json, schedule_report, schedule_text
from app.reports.text import printable
from solver import Day, InputError
from solver.model.monitor import Monitor


def run_schedule(options: Namespace) -> int:
    paths = options.sequence or options.demand or []
    for flag, value in (("--columns", options.columns), ("--from-vehicle", options.from_vehicle)):
        if value is not None and not paths:
            raise InputError(flag, "needs --sequence or --demand")
    if options.save and not (paths or options.running):
        raise InputError("--save", "needs --sequence, --demand or --running")
    if options.output:
        check_output(options.output, [options.project, *paths])
    project, fingerprint = load_version(options.project)
    with blaming(str(options.project)):
        if not project.plans:
            cause = "make one with 'linefeed solve PROJECT --keep NAME', or on the window's Day page"
            raise InputError("", f"has no standing plan; {cause}")
        plan = daily.saved_plan(project, options.plan)
    days, warnings = _new_days(options, project) if paths else (list(project.problem.days), [])
    if running := _running_day(options, project, plan, days, warnings):
        scheduled, warnings = daily.schedule_running_day(project, plan, running, Monitor()), list(running.warnings)
    else:
        scheduled = daily.schedule_days(project, plan, days, Monitor())
    assert scheduled is not None
    said = list(warnings)
    if options.output and scheduled.is_possible:
        write_report(schedule_report(scheduled, project.title or options.project.stem), options)
    if options.output:
        said.append(f"Wrote {options.output}." if scheduled.is_possible else f"{options.output} was not written.")
    if options.save and scheduled.is_possible:
        save_version(replace(project, running_day=scheduled.running), options.project, fingerprint)
    elif options.save:
        said.append(f"{options.project} was not changed.")
    for line in said:
        print(printable(line), file=sys.stderr)
    print(json.dumps(schedule_json(scheduled)) if options.json else schedule_text(scheduled))
    return DONE if scheduled.is_possible else NO_PLAN


def _new_days(options: Namespace, project: Project) -> tuple[list[Day], list[str]]:
    from app.tables.importing import read_days
    from app.tables.wording import message_text

    columns = [pattern.strip() for pattern in (options.columns or "").split(",") if pattern.strip()]
    days, messages = read_days(options.sequence or options.demand, project, columns=columns)
    return days, [message_text(message) for message in messages if message.is_warning]


def _running_day(
    options: Namespace, project: Project, plan: SavedPlan, days: list[Day], warnings: list[str]
) -> RunningDay | None:
    earlier, is_mid_shift = project.running_day, options.from_vehicle is not None
    if earlier is None and (options.running or is_mid_shift):
        raise InputError(str(options.project), "has no running day; schedule one with --sequence FILE --save first")
    if options.running:
        return earlier
    if not (options.save or is_mid_shift):
        return None
    if len(days) > 1:
        raise InputError("--save" if options.save else "--from-vehicle", f"takes one day, but there are {len(days)}")
    later = daily.new_running_day(project, days[0], warnings)
    if earlier is None or not is_mid_shift:
        return later
    vehicle = options.from_vehicle
    place = (
        mid_shift.place_of(later, vehicle) if vehicle else mid_shift.first_difference(project.problem, earlier, later)
    )
    return mid_shift.continuing(project, plan.zones, earlier, later, place)
