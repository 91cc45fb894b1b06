"""One import, from files to a new project. It raises InputError or gives a whole result."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from glob import escape
from pathlib import Path

from app.project import Project
from app.project.edits import line_edits
from app.tables.assembly.bare_import import with_bare_days
from app.tables.assembly.floor_assembly import on_the_floor
from app.tables.assembly.job import Job, Readings, Request, only, station_names, words_in
from app.tables.assembly.part_assembly import UnstatedSigns
from app.tables.assembly.part_import import with_part_list
from app.tables.basics.messages import Doubt, Message, Note, about_line
from app.tables.basics.source import Kind, Source
from app.tables.basics.watching import aside, look, step, step_of, stop_rule, watching
from app.tables.layout.library import Library
from app.tables.layout.roles import Known
from app.tables.layout.table import SAMPLE, Table
from app.tables.readers.floor_sheets import read_floor_sheets
from app.tables.readers.own_sheets import read_own_sheets
from app.tables.readers.places import read_places
from app.tables.readers.station_list import Listed, read_stations
from app.tables.receipt.figures import Receipt, receipt_of
from solver import Day, InputError, replay, solve
from solver.model import checks
from solver.model.checks import name_key
from solver.model.floor import Point
from solver.model.monitor import Monitor
from solver.model.wording import describe
from solver.replay import faults_on_known_days

__all__ = ["RECOGNISING_SHARE", "Imported", "Readings", "Request", "import_tables", "read_days", "with_sheets_beside"]

RECOGNISING_SHARE = 0.2  # Of an import's progress, where it must find out what its files hold.
_FINDING_SHARE = 0.4
_MOST_SOLVE_S = 5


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


def with_sheets_beside(sources: Sequence[Source], library: Library, *, wants_parts: bool = False) -> list[Source]:
    """A workbook with sheets named Demand 1, Demand 2 is several days, and one named Stations is its station list.

    If the import `wants_parts`, a sheet named PFEP, Parts or BOM is its part list.
    """
    expanded: list[Source] = []
    for source in sources:
        is_day = source.kind in (Kind.DEMAND, Kind.SEQUENCE) and source.sheet is None
        named = library.named_sheets(source, source.kind) if is_day else []
        expanded += [replace(source, sheet=each.sheet) for each in named] or [source]
    first = expanded[0]
    if wants_parts and all(source.kind is not Kind.PARTS for source in sources):
        has_others = len(library.book(first).sheets) > 1
        expanded += [x for x in library.named_sheets(first, Kind.PARTS)[:1] if has_others and x.sheet != first.sheet]
    if all(source.kind is not Kind.STATIONS for source in sources):
        is_book = first.sheet is not None or any(x.kind is Kind.PARTS and x.path == first.path for x in expanded)
        expanded += [x for x in library.named_sheets(first, Kind.STATIONS)[:1] if is_book and x.sheet != first.sheet]
    return expanded


def import_tables(request: Request, readings: Readings | None = None, monitor: Monitor | None = None) -> Imported:
    """Raises ImportStoppedError if the monitor stops it."""
    with watching(monitor):
        imported = _imported(request, readings or Readings())
        return replace(imported, verdict=_verdict(request.base, imported.project)) if request.base else imported


def read_days(
    paths: Sequence[Path],
    project: Project,
    *,
    columns: Sequence[str] = (),
    split_days: bool = False,
    monitor: Monitor | None = None,
) -> tuple[list[Day], list[Message]]:
    """The days in these files, for the project's line as it is. Other sheets, such as a part list, are not read."""
    readings, problem = Readings(), project.problem
    with watching(monitor):
        with step(0, RECOGNISING_SHARE):
            request = _request_for_days(paths, project, columns, readings)
        with step(RECOGNISING_SHARE, 1):
            imported = _imported(replace(request, split_days=split_days), readings)
    if strange := [name for name in station_names(imported.project.problem) if name not in set(station_names(problem))]:
        raise InputError(", ".join(map(str, paths)), f"the line has no station {checks.shown(strange[0])}")
    return list(imported.project.problem.days), list(imported.messages)


def _request_for_days(paths: Sequence[Path], project: Project, columns: Sequence[str], readings: Readings) -> Request:
    problem = project.problem
    sources: list[Source] = []
    for index, path in enumerate(paths):
        with step_of(index, paths):
            days = [x for x in readings.library.recognised(path) if x.kind in (Kind.DEMAND, Kind.SEQUENCE)]
        is_sequence = problem.has_part_list or bool(columns)
        sources += [replace(x, kind=Kind.SEQUENCE) if is_sequence else x for x in days] or [Source(path, Kind.SEQUENCE)]
    if not columns and not problem.has_part_list and not project.usage:
        # Columns that name no station are something else, such as a colour code.
        titles = {
            name_key(x) for each in sources if each.kind is Kind.SEQUENCE for x in readings.read(each).titles.values()
        }
        columns = [escape(name) for name in station_names(problem) if name_key(name) in titles]
    return Request(sources, project, columns, keep_line=True)


def _imported(request: Request, readings: Readings) -> Imported:
    tables = []
    for index, source in enumerate(request.sources):
        with step(0, _FINDING_SHARE), step_of(index, request.sources):
            tables.append(readings.read(source))
    if not tables:
        raise InputError("", "choose a file to import")
    with step(_FINDING_SHARE, 1):
        return _from_tables(request, readings, tables)


def _from_tables(request: Request, readings: Readings, tables: Sequence[Table]) -> Imported:
    with step(0, 0):
        own = read_own_sheets(readings.library, request.sources[0])
    base = request.base
    settings = base or (own.project if own else None)
    speed = request.walking_speed or (settings or line_edits.blank_project()).walking_speed
    listed: list[Listed] = []
    notes: list[Message] = []
    places: dict[str, Point] = {}
    for table in only(tables, Kind.STATIONS):
        mentioned = words_in([x for x in tables if x is not table], SAMPLE)
        with step(0, 0):
            listed, notes = read_stations(station_list := readings.arrange(table, Known(mentioned)), speed)
        places = read_places(station_list)
    known = [each["name"] for each in listed] or (station_names(base.problem) if base else [])
    if own and not base:
        notes.append(about_line(Note.OWN_SHEETS))
    job = Job(request, readings, tables, own, settings, listed, set(map(name_key, known)), notes)
    has_parts = bool(only(tables, Kind.PARTS)) or bool(base and base.problem.has_part_list)
    try:
        project, new_days, vehicles = with_part_list(job) if has_parts else with_bare_days(job)
        title = project.title if settings else _title(request.sources)
        project = replace(project, walking_speed=speed, title=title)
        book = readings.library.book(request.sources[0])
        if not base and (floor := read_floor_sheets(book, request.sources[0], station_names(project.problem))):
            project = line_edits.with_problem(project, floor=floor)
        project = on_the_floor(project, places, notes)
    except InputError as error:
        if any(error.place.startswith(str(source.path)) for source in request.sources):
            raise
        placed = error.within(str(request.sources[0].path))
        raise (type(error)(placed.place, placed.cause) if isinstance(error, UnstatedSigns) else placed) from None
    tables = [readings.tables[source] for source in request.sources]
    receipt = receipt_of(project.problem, new_days, vehicles, tables)
    # With a part list, a station may well have no parts.
    fed = {part.station for part in project.problem.parts if not part.left_out} if has_parts else receipt.parts
    if idle := [name for name, parts in receipt.parts.items() if not parts and name in fed]:
        notes.append(about_line(Doubt.NO_DEMAND, stations=idle))
    if bare := [name for name in receipt.parts if name not in fed]:
        notes.append(about_line(Note.NO_PARTS, stations=bare))
    return Imported(project, receipt, [*(message for table in tables for message in table.messages), *notes])


def _verdict(base: Project, project: Project) -> str:
    if project.plans:
        subject, zones = f"The standing plan {checks.shown(project.plans[0].name)}", project.plans[0].zones
    elif station_names(base.problem) == station_names(project.problem) and any(
        day.demand.any() for day in base.problem.days
    ):
        earlier = solve(base.problem, locked=base.locks, time_limit_s=_MOST_SOLVE_S, stop=stop_rule()).plan
        look()
        subject, zones = "The earlier plan", base.draft or (earlier.zones if earlier else ())
    else:
        return ""
    if not zones:
        return ""
    plan = aside(lambda: replay(project.problem, zones))
    if plan.feasible:
        cost = f"{project.currency} {plan.cost:,.2f}".lstrip()
        return f"{subject} still holds, at {cost} a day."
    if faults := aside(lambda: faults_on_known_days(project.problem, plan)):
        return f"{subject} no longer holds: {describe(project.problem, faults[0])}."
    return f"{subject} still holds, but not within the reserve: {describe(project.problem, plan.violations[0])}."


def _title(sources: Sequence[Source]) -> str:
    """A part list outlives its first day, whose name would head every later day's pages."""
    days = {source.path for source in sources if source.kind is Kind.SEQUENCE}
    lists = [source.path for source in sources if source.kind is Kind.PARTS]
    return next((path.stem for path in lists if path not in days), "") if lists else sources[0].path.stem
