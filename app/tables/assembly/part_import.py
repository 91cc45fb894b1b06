"""An import whose demand follows from a part list and build sequences."""

from collections.abc import Sequence
from dataclasses import replace

from app.project import Project
from app.tables.assembly import made_up, part_assembly
from app.tables.assembly.job import Job, at_most_one, day_name, named_apart
from app.tables.assembly.validity import validity_findings, with_dates
from app.tables.basics.findings import Doubt
from app.tables.basics.source import TableKind
from app.tables.basics.watching import checkpoint, step, watched
from app.tables.layout.roles import Known
from app.tables.layout.table import Table
from app.tables.layout.vehicle_roles import asked_by
from app.tables.layout.vehicle_words import vehicle_words
from app.tables.readers.own_sheets import as_own_sequence
from app.tables.readers.part_forms import in_plain_form
from app.tables.readers.part_list import PartTable, read_parts
from app.tables.readers.vehicles import read_vehicles, unnamed_models
from app.tables.vocabulary.usage_titles import USAGE_TITLES
from app.words import msg
from solver import Day, InputError
from solver.model.checks import name_key
from solver.model.problem import KANBAN


def with_part_list(job: Job) -> tuple[Project, int, int | None]:
    """Imports a part list, sequences or both. Returns the project, the days that were read, and their vehicles."""
    request, base, notes = job.request, job.request.base, job.notes
    for table in job.tables:
        if table.source.kind in (TableKind.DEMAND, TableKind.USAGE) or request.columns:
            cause = msg(
                "this line's demand comes from a part list, which takes a build sequence and no other quantities"
            )
            raise InputError(table.place, cause)
    problem = job.settings.problem if job.settings else None
    signs = request.rule_signs
    if signs is None:
        signs = problem.rule_signs if problem else ""
    made_up.check_rules_are_real(job)
    lists = at_most_one(job.tables, TableKind.PARTS)
    vehicles = made_up.vehicles_to_make_up(job, lists[0]) if lists else None
    supply = request.box_supply or (problem.box_supply if problem else KANBAN if vehicles else request.new_line_supply)
    found = None
    days: list[Day] = []
    for table in lists:
        workers = [worker.name for worker in problem.workers] if problem else []
        with step(0, 0.05):
            found = _read_part_list(job, table, workers, kanban=supply == KANBAN, by_usage=bool(vehicles))
        if vehicles:
            found, day = made_up.with_made_up_day(found, vehicles, notes)
            days.append(day)
    earlier_parts = problem.parts if problem else ()
    asked = asked_by((x.rule for x in watched(found.parts if found else earlier_parts)), signs)
    earlier = [day.sequence for day in base.problem.days if day.sequence] if base else []
    known_models = {name_key(model) for sequence in earlier for model in set(sequence.models)}
    dated = [x for x in job.tables if x.source.kind is TableKind.SEQUENCE]
    for index, table in enumerate(dated):
        checkpoint(0.05 + 0.1 * index / len(dated))
        name = day_name(table, job.tables)
        if job.own and not request.split_days and (exact := as_own_sequence(table)):
            job.readings.tables[table.source] = ready = exact
        else:
            ready = job.readings.arrange(table, Known(asked=asked))
        read, said = read_vehicles(ready, name, asked, split_days=request.split_days)
        days += read
        notes += said
        if not job.own:
            notes += unnamed_models(ready, asked, known_models)
    days = named_apart(job.own.named(days) if job.own and not vehicles else days, request)
    kept = base.problem.days if base and (request.add_days or not days) else ()
    if not (days or kept) or not all(day.sequence for day in kept):
        mend = msg("the project's days have no vehicles, so replace them") if days else msg("give one too")
        raise InputError("", msg("a part list needs a build sequence for every day; {mend}", mend=mend))
    all_days = with_dates([*kept, *days], found.parts if found else earlier_parts)
    if found and not job.own:
        notes += validity_findings(found, all_days)
    with step(0.15, 0.9):
        project = part_assembly.assembled(found, all_days, job.listed, base, job.settings, signs, supply, notes)
    read_only = replace(project.problem, days=project.problem.days[len(kept) :]) if kept and days else project.problem
    notes += part_assembly.part_doubts(read_only, found, earlier if days and not vehicles else [], asked)
    if vehicles and not job.settings:
        project = made_up.with_suitable_reserve(project, notes)
    return project, len(days), sum(len(day.vehicles) for day in read_only.days)


def _read_part_list(job: Job, table: Table, workers: Sequence[str], *, kanban: bool, by_usage: bool) -> PartTable:
    base_days = job.request.base.problem.days if job.request.base else ()
    sequences = [each for each in job.tables if each.source.kind is TableKind.SEQUENCE]
    words = vehicle_words(sequences, [day.sequence for day in base_days if day.sequence])
    known = Known(job.stations, vehicles=words, goes_by_usage=by_usage)
    plain = in_plain_form(job.readings.arrange(table, known), known)
    found = read_parts(plain, workers, kanban=kanban)
    job.notes.extend([*plain.findings, *found.findings])
    for column in (x for role in USAGE_TITLES for x in plain.columns_of(role) if not by_usage):
        job.notes.append(plain.finding(Doubt.USAGE_UNUSED, column=column))
    return found
