"""An import whose tables give the demand itself, or its usage by model."""

from collections.abc import Sequence
from dataclasses import replace

from app.project import Project
from app.project.edits import line_edits
from app.tables.assembly import line_assembly
from app.tables.assembly.job import Job, Request, at_most_one, day_name, named_apart, station_names, words_in
from app.tables.basics.findings import Finding, Note, about_line
from app.tables.basics.source import TableKind
from app.tables.basics.watching import step, step_of, watched
from app.tables.layout.part_roles import is_part_list
from app.tables.layout.roles import Known
from app.tables.layout.table import Table
from app.tables.readers.demand import read_demand
from app.tables.readers.quantities import DayTable, Quantities
from app.tables.readers.sequence import read_sequence
from app.tables.readers.station_list import Listed
from app.tables.readers.usage import Usage, read_usage, remembered_usage, to_remember, unused_usage
from app.words import msg
from solver import InputError
from solver.model import checks
from solver.model.checks import name_key

_ARRANGING_SHARE = 0.7  # Of the time that a table takes once it is found.


def with_bare_days(job: Job) -> tuple[Project, int, int | None]:
    """Imports demand with no part list. Returns the project, the days that were read, and their vehicles."""
    request, base = job.request, job.request.base
    with step(0, 0.05):
        usage = _usage(job)
    with step(0.05, 0.95):
        tables = _day_tables(job, usage)
    if job.own and len(job.own.day_names) == len(tables):
        tables = [replace(each, name=name) for each, name in zip(tables, job.own.day_names, strict=True)]
    project = _assembled(request, job.settings, named_apart(tables, request), job.listed, job.notes)
    if job.own and job.own.ids and not base:
        project = line_edits.with_problem(project, days=list(job.own.with_ids(project.problem.days)))
    if usage and at_most_one(job.tables, TableKind.USAGE):
        project = replace(project, usage=to_remember(usage, station_names(project.problem)))
    builds = [each.found.parts.shape[1] for each in tables if each.vehicles is not None]
    return project, len(tables), sum(builds) if builds else None


def _usage(job: Job) -> Usage | None:
    """The table's or, for sequences of its models, the one that the base remembers."""
    sequences = [table for table in job.tables if table.source.kind is TableKind.SEQUENCE]
    base, tables = job.request.base, at_most_one(job.tables, TableKind.USAGE)
    if not tables and (job.request.columns or not base or not any(base.usage.values())):
        return None
    words = words_in([replace(each, header=()) for each in sequences])
    if tables and not sequences:
        raise InputError(tables[0].place, msg("is a usage table, which needs a build sequence too"))
    if tables:
        return read_usage(job.readings.arrange(tables[0], Known(job.stations, words)))
    has_quantities = any(name_key(title) in job.stations for each in sequences for title in each.titles.values())
    if not base or not sequences or has_quantities:
        return None
    job.notes.append(about_line(Note.USAGE_REMEMBERED))
    return remembered_usage(base.usage)


def _day_tables(job: Job, usage: Usage | None) -> list[DayTable]:
    request, readings, findings = job.request, job.readings, job.notes
    known = Known(job.stations, set(map(name_key, usage.models)) if usage else None, request.columns)
    days, built = [], set[int]()
    findings += usage.found.findings if usage else ()
    dated = [table for table in job.tables if table.source.kind in (TableKind.DEMAND, TableKind.SEQUENCE)]
    for index, table in enumerate(dated):
        name = day_name(table, job.tables)
        if table.source.kind is TableKind.DEMAND:
            with step_of(index, dated):
                days.append(DayTable(name, _demand(table, job)))
            findings += days[-1].found.findings
        else:
            with step_of(index, dated):
                with step(0, _ARRANGING_SHARE):
                    ready = readings.arrange(table, known)
                with step(_ARRANGING_SHARE, 1):
                    build = read_sequence(ready, usage, split_days=request.split_days)
            days += [replace(day, name=f"{name} {day.name}".strip()) for day in build.days]
            built |= build.models
            findings += build.findings
    findings += unused_usage(usage, built) if usage and at_most_one(job.tables, TableKind.USAGE) else ()
    return days


def _demand(table: Table, job: Job) -> Quantities:
    library = job.readings.library
    if (
        job.own
        and library.named_sheets(table.source, TableKind.PARTS)
        and not library.named_sheets(table.source, TableKind.DEMAND)
    ):
        raise InputError(str(table.source.path), msg("holds a part list and its vehicles; give it as --sequence"))
    try:
        with step(0, _ARRANGING_SHARE):
            ready = job.readings.arrange(table, Known(job.stations))
        with step(_ARRANGING_SHARE, 1):
            return read_demand(ready)
    except InputError as error:
        if is_part_list(table):
            cause = msg(
                "{cause}. This looks like a part list: give it as --parts, with a build sequence as --sequence",
                cause=error.cause,
            )
            raise InputError(error.place, cause) from None
        raise


def _assembled(
    request: Request,
    settings: Project | None,
    tables: Sequence[DayTable],
    listed: Sequence[Listed],
    notes: list[Finding],
) -> Project:
    base = request.base
    if not tables and not base:
        raise InputError("", msg("a station list needs a demand table or a build sequence too"))
    line = line_assembly.line_of(tables, listed, base, request.keep_line or request.add_days)
    checks.line_size(len(line), [table.found.parts.shape[1] for table in tables])
    days = [line_assembly.day_of(table, line, notes) for table in watched(tables, 1)]
    if base:
        settings = line_assembly.on_new_line(base, line, notes)
        days = [*settings.problem.days, *days] if request.add_days or not days else days
    stations = line_assembly.stations_of(line, days, notes)
    if settings is None:
        return line_assembly.with_defaults(stations, days, notes)
    return line_edits.with_problem(settings, stations=stations, days=days)
