"""One import, from files to a new project. It raises InputError or gives a whole result."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from app.project import Project, edits
from app.tables import assembly
from app.tables.assembly import DayTable
from app.tables.cells import cell_text
from app.tables.layout.roles import Roles, check_unused, detect_roles
from app.tables.layout.table import Table
from app.tables.library import Library
from app.tables.readers import quantities
from app.tables.readers.own_sheets import read_own_sheets
from app.tables.readers.station_list import Listed, read_stations
from app.tables.source import Kind, Source
from app.tables.vocabulary import name_key
from solver import InputError, Problem, replay, solve
from solver.model import checks
from solver.model.wording import counted, describe

_MOST_SOLVE_S = 5


@dataclass(frozen=True)
class Request:
    """`columns` are patterns for a sequence's quantity columns. `keep_line` keeps base stations that the files lack."""

    sources: Sequence[Source]
    base: Project | None = None
    columns: Sequence[str] = ()
    add_days: bool = False
    keep_line: bool = False
    walking_speed: float | None = None


@dataclass(frozen=True)
class Imported:
    project: Project
    summary: str
    notes: Sequence[str]
    verdict: str = ""  # On the standing plan.


@dataclass
class Readings:
    """Each table as far as it was read, which a preview shows even when the import fails."""

    library: Library = field(default_factory=Library)
    tables: dict[Source, Table] = field(default_factory=dict)
    roles: dict[Source, Roles] = field(default_factory=dict)

    def read(self, source: Source) -> Table:
        self.tables[source] = self.library.table(source)
        return self.tables[source]

    def use(self, table: Table, roles: Roles) -> Roles:
        self.roles[table.source] = roles
        check_unused(table, roles)
        return roles


def with_sheets_beside(sources: Sequence[Source], library: Library) -> list[Source]:
    """A workbook with sheets named Demand 1, Demand 2 is several days, and one named Stations is its station list."""
    expanded: list[Source] = []
    for source in sources:
        is_day = source.kind in (Kind.DEMAND, Kind.SEQUENCE) and source.sheet is None
        named = library.named_sheets(source, source.kind) if is_day else []
        expanded += [replace(source, sheet=each.sheet) for each in named] or [source]
    if all(source.kind is not Kind.STATIONS for source in sources):
        beside = [
            x for x in library.named_sheets(expanded[0], Kind.STATIONS)[:1] if expanded[0].sheet not in (None, x.sheet)
        ]
        expanded += beside
    return expanded


def import_tables(request: Request, readings: Readings | None = None) -> Imported:
    readings = readings or Readings()
    tables = [readings.read(source) for source in request.sources]
    if not tables:
        raise InputError("", "choose a file to import")
    own = read_own_sheets(readings.library, request.sources[0])
    base = request.base
    settings = base or (own[0] if own else None)
    speed = request.walking_speed or (settings or edits.blank_project()).walking_speed
    listed = [
        each
        for table in _only(tables, Kind.STATIONS)
        for each in read_stations(table, readings.use(table, detect_roles(table)), speed)
    ]
    known = [each["name"] for each in listed] or [station.name for station in (base.problem.stations if base else ())]
    day_tables = _read_days(request, tables, readings, set(map(name_key, known)))
    if own and len(own[1]) == len(day_tables):
        day_tables = [replace(each, name=name) for each, name in zip(day_tables, own[1], strict=True)]
    notes = [note for table in tables for note in table.notes]
    if own and not base:
        notes.append("The settings and workers come from the workbook's own sheets.")
    try:
        project = _assembled(request, settings, day_tables, listed, notes)
        project = replace(project, walking_speed=speed)
    except InputError as error:
        is_placed = any(error.place.startswith(table.place) for table in tables)
        raise (error if is_placed else error.within(str(request.sources[0].path))) from None
    problem = project.problem
    lengths = ", ".join(f"{day.name} with {counted(day.cycles, 'cycle')}" for day in problem.days)
    summary = f"{counted(len(problem.stations), 'station')}; {counted(len(problem.days), 'day')}: {lengths}."
    return Imported(project, summary, notes, _verdict(base, project) if base else "")


def _only(tables: Sequence[Table], kind: Kind) -> list[Table]:
    found = [table for table in tables if table.source.kind is kind]
    if len(found) > 1:
        raise InputError(found[1].place, f"is a second {kind} table; an import takes one")
    return found


def _read_days(request: Request, tables: Sequence[Table], readings: Readings, stations: set[str]) -> list[DayTable]:
    sequences = [table for table in tables if table.source.kind is Kind.SEQUENCE]
    usage = None
    for table in _only(tables, Kind.USAGE):
        if not sequences:
            raise InputError(table.place, "is a usage table, which needs a build sequence too")
        words = {name_key(cell_text(cell)) for each in sequences for cell in {x for _, row in each.rows for x in row}}
        usage = quantities.read_usage(table, readings.use(table, detect_roles(table, stations, words)))
    days = []
    for table in tables:
        shares_file = sum(x.source.path == table.source.path and x.source.kind is table.source.kind for x in tables) > 1
        name = (table.sheet if shares_file else "") or table.source.path.stem.strip() or "Day"
        if table.source.kind is Kind.DEMAND:
            days.append(
                DayTable(name, quantities.read_demand(table, readings.use(table, detect_roles(table, stations))))
            )
        elif table.source.kind is Kind.SEQUENCE:
            roles = detect_roles(table, stations, set(usage.models) if usage else None, request.columns)
            days.append(DayTable(name, *quantities.read_sequence(table, readings.use(table, roles), usage)))
    return days


def _assembled(
    request: Request, settings: Project | None, tables: Sequence[DayTable], listed: Sequence[Listed], notes: list[str]
) -> Project:
    base = request.base
    if not tables and not base:
        raise InputError("", "a station list needs a demand table or a build sequence too")
    line = assembly.line_of(tables, listed, base, request.keep_line or request.add_days)
    checks.line_size(len(line), [table.found.parts.shape[1] for table in tables])
    days = [assembly.day_of(table, line, notes) for table in tables]
    if base:
        settings = assembly.on_new_line(base, line, notes)
        days = [*settings.problem.days, *days] if request.add_days or not days else days
    stations = assembly.stations_of(line, days, notes)
    if settings is None:
        return replace(assembly.with_defaults(stations, days, notes), title=request.sources[0].path.stem)
    return edits.with_problem(settings, stations=stations, days=days)


def _verdict(base: Project, project: Project) -> str:
    if project.plans:
        subject, zones = f"The standing plan {checks.shown(project.plans[0].name)}", project.plans[0].zones
    elif _names(base.problem) == _names(project.problem):
        earlier = solve(base.problem, locked=base.locks, time_limit_s=_MOST_SOLVE_S).plan
        subject, zones = "The earlier plan", base.draft or (earlier.zones if earlier else ())
    else:
        return ""
    if not zones:
        return ""
    plan = replay(project.problem, zones)
    if plan.feasible:
        return f"{subject} still holds, at {plan.cost:,.2f} a day."
    return f"{subject} no longer holds: {describe(project.problem, plan.violations[0])}."


def _names(problem: Problem) -> list[str]:
    return [station.name for station in problem.stations]
