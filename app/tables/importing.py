"""One import, from files to a new project. It raises InputError or gives a whole result."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from app.project import Project, edits
from app.tables import assembly
from app.tables.cells import cell_text
from app.tables.layout.arranging import arranged
from app.tables.layout.roles import Known
from app.tables.layout.table import SAMPLE, Table
from app.tables.library import Library
from app.tables.messages import Doubt, Message, Note, about_line
from app.tables.readers.demand import read_demand
from app.tables.readers.own_sheets import read_own_sheets
from app.tables.readers.quantities import DayTable
from app.tables.readers.sequence import read_sequence
from app.tables.readers.station_list import Listed, read_stations
from app.tables.readers.usage import read_usage, unused_usage
from app.tables.receipt import Receipt, receipt_of
from app.tables.source import Kind, Source
from app.tables.vocabulary import name_key
from solver import InputError, Problem, replay, solve
from solver.model import checks
from solver.model.wording import describe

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
    split_days: bool = False


@dataclass(frozen=True)
class Imported:
    project: Project
    receipt: Receipt
    messages: Sequence[Message]
    verdict: str = ""  # On the standing plan.

    @property
    def warnings(self) -> list[Message]:
        return [message for message in self.messages if message.is_warning]

    @property
    def notes(self) -> list[Message]:
        return [message for message in self.messages if not message.is_warning]


@dataclass
class Readings:
    """Each table as far as it was read, which a preview shows even when the import fails."""

    library: Library = field(default_factory=Library)
    tables: dict[Source, Table] = field(default_factory=dict)

    def read(self, source: Source) -> Table:
        self.tables[source] = self.library.table(source)
        return self.tables[source]

    def arrange(self, table: Table, known: Known) -> Table:
        self.tables[table.source] = arranged(table, known)
        return self.tables[table.source]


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
    listed: list[Listed] = []
    notes: list[Message] = []
    for table in _only(tables, Kind.STATIONS):
        mentioned = _words_in([x for x in tables if x is not table], SAMPLE)
        listed, notes = read_stations(readings.arrange(table, Known(mentioned)), speed)
    known = [each["name"] for each in listed] or [station.name for station in (base.problem.stations if base else ())]
    day_tables, said = _read_days(request, tables, readings, set(map(name_key, known)))
    if own and len(own[1]) == len(day_tables):
        day_tables = [replace(each, name=name) for each, name in zip(day_tables, own[1], strict=True)]
    day_tables = _named_apart(day_tables, [day.name for day in base.problem.days] if base and request.add_days else [])
    tables = [readings.tables[source] for source in request.sources]
    notes = [*(message for table in tables for message in table.messages), *notes, *said]
    if own and not base:
        notes.append(about_line(Note.OWN_SHEETS))
    try:
        project = _assembled(request, settings, day_tables, listed, notes)
        project = replace(project, walking_speed=speed)
    except InputError as error:
        is_placed = any(error.place.startswith(table.place) for table in tables)
        raise (error if is_placed else error.within(str(request.sources[0].path))) from None
    builds = [each.found.parts.shape[1] for each in day_tables if each.vehicles is not None]
    receipt = receipt_of(project.problem, len(day_tables), sum(builds) if builds else None, tables)
    if idle := [name for name, parts in receipt.parts.items() if not parts]:
        notes.append(about_line(Doubt.NO_DEMAND, stations=idle))
    return Imported(project, receipt, notes, _verdict(base, project) if base else "")


def _only(tables: Sequence[Table], kind: Kind) -> list[Table]:
    found = [table for table in tables if table.source.kind is kind]
    if len(found) > 1:
        raise InputError(found[1].place, f"is a second {kind} table; an import takes one")
    return found


def _words_in(tables: Sequence[Table], most_rows: int | None = None) -> set[str]:
    cells = {cell for table in tables for _, row in [(0, table.header), *table.rows[:most_rows]] for cell in row}
    return {name_key(cell_text(cell)) for cell in cells} - {""}


def _read_days(
    request: Request, tables: Sequence[Table], readings: Readings, stations: set[str]
) -> tuple[list[DayTable], list[Message]]:
    sequences = [table for table in tables if table.source.kind is Kind.SEQUENCE]
    usage = None
    for table in _only(tables, Kind.USAGE):
        if not sequences:
            raise InputError(table.place, "is a usage table, which needs a build sequence too")
        words = _words_in([replace(each, header=()) for each in sequences])
        usage = read_usage(readings.arrange(table, Known(stations, words)))
    known = Known(stations, set(map(name_key, usage.models)) if usage else None, request.columns)
    days, built, messages = [], set[int](), list(usage.found.messages if usage else ())
    for table in tables:
        name = _day_name(table, tables)
        if table.source.kind is Kind.DEMAND:
            days.append(DayTable(name, read_demand(readings.arrange(table, Known(stations)))))
            messages += days[-1].found.messages
        elif table.source.kind is Kind.SEQUENCE:
            build = read_sequence(readings.arrange(table, known), usage, split_days=request.split_days)
            days += [replace(day, name=f"{name} {day.name}".strip()) for day in build.days]
            built |= build.models
            messages += build.messages
    return days, [*messages, *(unused_usage(usage, built) if usage else ())]


def _day_name(table: Table, tables: Sequence[Table]) -> str:
    """Its sheet if the file has several days, and else the file; with the folder, if that tells files apart."""
    path = table.source.path
    alike = [x.source.path for x in tables if x.source.kind is table.source.kind and x.source.path.stem == path.stem]
    name = (table.sheet if alike.count(path) > 1 else "") or path.stem.strip() or "Day"
    return f"{path.parent.name} {name}".strip() if len({x.parent.name for x in alike}) > 1 else name


def _named_apart(days: Sequence[DayTable], taken: Sequence[str]) -> list[DayTable]:
    names, renamed = set(taken), []
    for day in days:
        renamed.append(replace(day, name=edits.unused_name(day.name, names, start=2)) if day.name in names else day)
        names.add(renamed[-1].name)
    return renamed


def _assembled(
    request: Request,
    settings: Project | None,
    tables: Sequence[DayTable],
    listed: Sequence[Listed],
    notes: list[Message],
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
