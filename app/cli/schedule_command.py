"""`linefeed schedule`."""

import json
import sys
from argparse import Namespace
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from app.cli.exit_status import DONE, NO_PLAN
from app.cli.export_command import check_output, write_report
from app.cli.selection_flags import selection
from app.cli.shift_flags import gap_cautions
from app.project import Project
from app.project.daily import absences, day_checks, mid_shift, routine, running_dates
from app.project.file.versions import load_version, save_version
from app.project.model.project import SavedPlan
from app.project.model.running_day import RunningDay, read_date
from app.reports.handout.paper import brought_up_to_date
from app.reports.handout.schedule_text import schedule_json, schedule_report, schedule_text
from app.reports.text.results import printable
from app.words import msg, say, tr
from solver import Day, InputError
from solver.absence import check_workers
from solver.model.checks import blaming
from solver.model.monitor import Monitor

_SHEET_KINDS = (".pdf", ".xlsx", ".csv")


def run_schedule(options: Namespace) -> int:
    """Fits the standing plan to the planning days, a new day or the running day, and writes or saves the result."""
    paths = options.sequence or options.demand or []
    _check_flags(options, paths)
    project, fingerprint = load_version(options.project)
    with blaming(str(options.project)):
        if project.standing_plan is None:
            cause = msg(
                "has no standing plan; make one with 'linefeed solve PROJECT --keep NAME', or in the window, under Day"
            )
            raise InputError("", cause)
        plan = routine.saved_plan(project, options.plan)
    days, warnings = _new_days(options, project) if paths else (list(project.problem.days), [])
    now = datetime.now()
    running = _running_day(options, project, plan, days, warnings, now)
    if options.absent is not None:
        running = _covered(options, project, plan, running or _day_to_try(project, days, warnings))
    if running:
        scheduled, warnings = routine.schedule_running_day(project, plan, running, Monitor()), list(running.warnings)
    else:
        scheduled = routine.schedule_days(project, plan, days, Monitor())
    assert scheduled is not None
    said, printed = list(warnings), list[str]()
    said += gap_cautions(project.shift, scheduled.problem.days)
    needs_position = options.from_vehicle is None and running_dates.needs_position(project, scheduled, now)
    if needs_position:
        said.append(
            tr("This day is under way. Give --from-vehicle, so that trips already loaded get their corrections.")
        )
    if options.output:
        words, printed = _write(scheduled, project.title or options.project.stem, options)
        said.append(words)
    if options.save and scheduled.is_possible and scheduled.running:
        is_issued = scheduled.is_standing and not needs_position  # Or the corrections could never be worked out.
        kept = routine.as_issued(scheduled, printed) if is_issued else scheduled.running
        said += _save(project, kept, options, fingerprint, now)
    elif options.save:
        said.append(tr("{file} was not changed.", file=options.project))
    elif printed and scheduled.is_standing:
        said.append(tr("Without --save, the project does not remember that these sheets were printed."))
    for line in said:
        print(printable(line), file=sys.stderr)
    print(json.dumps(schedule_json(scheduled)) if options.json else schedule_text(scheduled))
    return DONE if scheduled.is_possible else NO_PLAN


def _check_flags(options: Namespace, paths: list[Path]) -> None:
    if options.columns is not None and not paths:
        raise InputError("--columns", msg("needs --sequence or --demand"))
    given = {
        "--from-vehicle": options.from_vehicle is not None,
        "--save": options.save,
        "--date": options.date is not None,
        "--revised": options.revised,
    }
    for flag, is_given in given.items():
        if is_given and not (paths or options.running):
            raise InputError(flag, msg("needs --sequence, --demand or --running"))
    if options.from_vehicle == "" and options.running:
        raise InputError("--from-vehicle", msg("needs the id of the next vehicle to enter the line"))
    if options.revised and (not options.output or options.workers is not None):
        raise InputError("--revised", msg("needs -o, and chooses the workers by itself"))
    if options.output:
        check_output(options.output, [options.project, *paths])


def _write(scheduled: routine.Scheduled, title: str, options: Namespace) -> tuple[str, list[str]]:
    """What to say, and whose paper is now up to date. Only a PDF may lack a zone, because its first page says so."""
    output, revision = options.output, scheduled.revision
    if options.revised and revision and revision.issued:
        if not revision.to_hand_out:
            return tr("Nobody needs new sheets, so {file} was not written.", file=output), []
        options = Namespace(**vars(options) | {"workers": ",".join(revision.to_hand_out)})
    report = replace(schedule_report(scheduled, title), may_lack_zones=output.suffix.lower() == ".pdf")
    report = replace(report, only_changed_lists=options.revised)
    chosen = replace(report, selection=selection(report, options))
    if not (scheduled.is_possible or (report.may_lack_zones and chosen.has_workers)):
        return tr("{file} was not written.", file=output), []
    write_report(report, options)
    has_trips = output.suffix.lower() in _SHEET_KINDS and not options.overview_only
    printed = brought_up_to_date(chosen) if has_trips else []
    missing = dict.fromkeys(x for day in chosen.days for x in report.workers_with_no_schedule(day))
    if missing:
        names = [tr("worker {worker}", worker=worker) for worker in missing]
        return tr("Wrote {file}, without {workers}.", file=output, workers=names), printed
    return tr("Wrote {file}.", file=output), printed


def _save(project: Project, running: RunningDay, options: Namespace, fingerprint: str, now: datetime) -> list[str]:
    beside = project.other_running_days if options.running else running_dates.running_days(project)
    save_version(running_dates.with_running_day(project, running, beside, now), options.project, fingerprint)
    name, start = running.day.name, project.shift.start
    if running.date:
        said = [
            tr(
                "Saved {day} for the shift that starts on {date} at {time}.",
                day=name,
                date=str(running.date),
                time=start,
            )
        ]
    else:
        said = [tr("Saved {day} with no date.", day=name)]
    said += [tr("It takes the place of {day}.", day=x.day.name) for x in beside if x.date in (None, running.date)]
    if running.is_in_doubt:
        said.append(tr("Screens call it unchecked until its warnings are ticked off in the window."))
    return said


def _new_days(options: Namespace, project: Project) -> tuple[list[Day], list[str]]:
    from app.tables.importing import read_days
    from app.tables.receipt.wording import message_text

    columns = [pattern.strip() for pattern in (options.columns or "").split(",") if pattern.strip()]
    days, messages = read_days(options.sequence or options.demand, project, columns=columns)
    day_checks.check_are_of_line(project.problem, days)
    return days, [say(message_text(message)) for message in messages if message.is_warning]


def _day_to_try(project: Project, days: list[Day], warnings: list[str]) -> RunningDay:
    if len(days) > 1:
        cause = msg("takes one day, but there are {count}; give --running, or one day's file", count=len(days))
        raise InputError("--absent", cause)
    return routine.new_running_day(project, days[0], warnings)


def _covered(options: Namespace, project: Project, plan: SavedPlan, running: RunningDay) -> RunningDay:
    """A day that --from-vehicle has continued knows how far the line has come."""
    absent, workers = [name.strip() for name in options.absent.split(",") if name.strip()], absences.workers_of(plan)
    with blaming("--absent"):
        check_workers(absent, list(workers))
    place = mid_shift.place_of(running, options.from_vehicle) if options.from_vehicle else None
    covered = absences.with_absent(project, plan, running, absent, Monitor(), place)
    assert covered is not None
    return covered


def _running_day(
    options: Namespace, project: Project, plan: SavedPlan, days: list[Day], warnings: list[str], now: datetime
) -> RunningDay | None:
    """The day to schedule as a running day, or None if the days are only tried."""
    is_mid_shift = options.from_vehicle is not None
    date = None if options.date is None else read_date("--date", options.date)
    if project.running_day is None and (options.running or is_mid_shift):
        cause = msg("has no running day; schedule one with --sequence FILE --save first")
        raise InputError(str(options.project), cause)
    earlier: RunningDay | None
    if options.running and project.running_day:
        earlier = later = replace(project.running_day, date=date or project.running_day.date)
    elif options.save or is_mid_shift or date:
        if len(days) > 1:
            flags = {"--save": options.save, "--from-vehicle": is_mid_shift, "--date": True}
            flag = next(flag for flag, is_given in flags.items() if is_given)
            raise InputError(flag, msg("takes one day, but there are {count}", count=len(days)))
        later = routine.new_running_day(project, days[0], warnings, date or running_dates.next_shift(project, now))
        on_date = (x for x in running_dates.running_days(project) if x.date == date)
        earlier = next(on_date, None) if date else running_dates.day_to_change(project, now)
    else:
        return None
    if not is_mid_shift:
        return later
    if earlier is None:
        raise InputError("--date", msg("the project has no running day on {date}", date=str(date)))
    if options.from_vehicle:
        place = mid_shift.place_of(later, options.from_vehicle)
    else:
        place = mid_shift.first_difference(project.problem, earlier, later)
    return mid_shift.continuing(project, plan.zones, earlier, later, place)
