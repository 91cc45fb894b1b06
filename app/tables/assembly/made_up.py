"""An import of a part list with no build sequence, whose day is made up from daily usage or take rates."""

from collections import Counter
from dataclasses import replace
from functools import partial

from app.project import Project
from app.project.edits.made_up_days import made_up_day
from app.tables.assembly.job import Job
from app.tables.basics.findings import Doubt, Finding, Note, about_line
from app.tables.basics.source import Role, TableKind
from app.tables.basics.watching import run_stoppably, stop_rule
from app.tables.layout.part_roles import usage_roles
from app.tables.layout.table import Table
from app.tables.readers.daily_usage import read_takers
from app.tables.readers.part_list import PartTable
from app.tables.vocabulary.usage_titles import USAGE_TITLES
from app.words import msg
from solver import Day, InputError, solve
from solver.model import checks
from solver.model.days import FROM_USAGE
from solver.model.problem import STAFF

_MOST_SOLVE_S = 5


class VehiclesNeeded(InputError):
    """A part list has usage and no sequence, and the request's `vehicles` would settle it."""


def vehicles_to_make_up(job: Job, table: Table) -> int | None:
    """How many vehicles to make up for this part list, or None where its days are real ones."""
    request, base = job.request, job.request.base
    if any(each.source.kind is TableKind.SEQUENCE for each in job.tables):
        return None
    has_usage = bool(usage_roles(table)) or not USAGE_TITLES.keys().isdisjoint(table.chosen.values())
    vehicles = request.vehicles
    if vehicles is None and base and base.problem.has_made_up_rules:
        vehicles = next(len(day.vehicles) for day in base.problem.days if day.made_up == FROM_USAGE)
    if vehicles is None:
        if has_usage and not (base and base.problem.has_part_list):
            cause = msg("there is no build sequence; give one, or the vehicles a day to make one up from the usage")
            raise VehiclesNeeded(table.place, cause)
        return None
    if not has_usage:
        cause = msg(
            "has no column titled “{usage}” or “{rate}” to make up a day from; give a build sequence",
            usage=USAGE_TITLES[Role.DAILY_USAGE],
            rate=USAGE_TITLES[Role.TAKE_RATE],
        )
        raise table.error(table.header_row, None, cause)
    if request.add_days:
        raise InputError(table.place, msg("a made-up day takes the place of a line's days; it cannot be added"))
    return checks.whole(msg("vehicles a day"), vehicles, 1, checks.MAX_CYCLES)


def check_rules_are_real(job: Job) -> None:
    """Refuses real vehicles for a base whose rules were made up, since those would give them no parts."""
    base, kinds = job.request.base, {each.source.kind for each in job.tables}
    if not (base and base.problem.has_made_up_rules and TableKind.SEQUENCE in kinds):
        return
    if TableKind.PARTS not in kinds or job.request.add_days:
        cause = msg(
            "this line's rules were made up from daily usage, and fit no real vehicle; "
            "import the sequence with a part list that has rules, in place of the made-up day"
        )
        raise InputError("", cause)


def with_made_up_day(found: PartTable, vehicles: int, notes: list[Finding]) -> tuple[PartTable, Day]:
    """The part list with the rules of its made-up day, and that day."""
    table = found.table
    parts, takers = read_takers(found, vehicles, notes)
    with table.at(None, None):
        ruled, day = made_up_day(parts, takers, vehicles)
    notes.append(about_line(Note.MADE_UP_DAY, vehicles=vehicles))
    if rows := [row[0] for row, part in zip(table.rows, parts, strict=True) if part.rule and not part.left_out]:
        notes.append(table.finding(Doubt.RULES_REPLACED, rows, found.column("rule")))
    shares = Counter[tuple[str, str]]()
    for part, count in zip(parts, takers, strict=True):
        if part.family and not part.left_out:
            shares[part.station, part.family] += round(count * 1000)
    if overfull := [key for key, thousandths in shares.items() if round(thousandths / 1000) > vehicles]:
        names = [msg("{part} at {station}", part=family, station=station) for station, family in overfull]
        notes.append(about_line(Note.VARIANTS_OVERLAP, families=names))
    return replace(found, parts=ruled), day


def with_suitable_reserve(project: Project, notes: list[Finding]) -> Project:
    """The true order is unknown, so the staff must do for any. Where no plan promises that, there is room for peaks."""
    guarded = replace(project.problem, any_start=True, any_sequence=STAFF)
    if run_stoppably(partial(solve, guarded, time_limit_s=_MOST_SOLVE_S, stop=stop_rule())).plan:
        notes.append(about_line(Note.ANY_SEQUENCE))
        return replace(project, problem=guarded)
    notes.append(about_line(Note.PEAKS_ONLY))
    return replace(project, problem=replace(project.problem, any_start=True))
