"""One import, from files to a new project. It raises InputError or gives a whole result."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from glob import escape
from pathlib import Path

from app.project import Project
from app.project.edits import line_edits
from app.project.model.recipe import Recipe
from app.tables.assembly.bare_import import with_bare_days
from app.tables.assembly.floor_assembly import on_the_floor
from app.tables.assembly.job import Job, Readings, Request, at_most_one, station_names, words_in
from app.tables.assembly.part_assembly import UnstatedSigns
from app.tables.assembly.part_import import with_part_list
from app.tables.basics.findings import Doubt, Finding, Note, about_line
from app.tables.basics.source import Source, TableKind
from app.tables.basics.watching import checkpoint, run_stoppably, step, step_of, stop_rule, watching
from app.tables.layout.library import Library
from app.tables.layout.roles import Known
from app.tables.layout.table import SAMPLE, Table
from app.tables.readers.floor_sheets import read_floor_sheets
from app.tables.readers.own_sheets import read_own_sheets
from app.tables.readers.places import read_places
from app.tables.readers.station_list import Listed, racks_in_litres, read_stations
from app.tables.receipt.changes import ListChanges
from app.tables.receipt.figures import Receipt, receipt_of
from app.tables.receipt.wording import message_text
from app.words import msg
from solver import Day, InputError, Zone, replay, solve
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
    """An import's result: the project, figures to check it by, and all that there is to say."""

    project: Project
    receipt: Receipt
    findings: Sequence[Finding]
    verdict: str = ""  # On the standing plan.
    changes: ListChanges | None = None  # Where a part list takes the place of the base's.

    @property
    def is_made_up(self) -> bool:
        """Whether its day was made up from a part list's usage."""
        return any(finding.kind is Note.MADE_UP_DAY for finding in self.findings)

    @property
    def warnings(self) -> list[Finding]:
        """The findings that somebody must look at."""
        return [finding for finding in self.findings if finding.is_warning]

    @property
    def notes(self) -> list[Finding]:
        """The findings that are not in doubt."""
        return [finding for finding in self.findings if not finding.is_warning]


def with_sheets_beside(sources: Sequence[Source], library: Library, *, wants_parts: bool = False) -> list[Source]:
    """The sources with the sheets that go with them: further days, a station list and, if wanted, a part list."""
    expanded: list[Source] = []
    for source in sources:
        is_day = source.kind in (TableKind.DEMAND, TableKind.SEQUENCE) and source.sheet is None
        named = library.named_sheets(source, source.kind) if is_day else []
        expanded += [replace(source, sheet=each.sheet) for each in named] or [source]
    first = expanded[0]
    if wants_parts and all(source.kind is not TableKind.PARTS for source in sources):
        has_others = len(library.book(first).sheets) > 1
        expanded += [
            x for x in library.named_sheets(first, TableKind.PARTS)[:1] if has_others and x.sheet != first.sheet
        ]
    if all(source.kind is not TableKind.STATIONS for source in sources):
        is_book = first.sheet is not None or any(x.kind is TableKind.PARTS and x.path == first.path for x in expanded)
        expanded += [
            x for x in library.named_sheets(first, TableKind.STATIONS)[:1] if is_book and x.sheet != first.sheet
        ]
    return expanded


def import_tables(request: Request, readings: Readings | None = None, monitor: Monitor | None = None) -> Imported:
    """Makes a project of the request's tables. Raises ImportStoppedError if the monitor stops it."""
    with watching(monitor):
        imported = _imported(request, readings or Readings())
        imported = replace(imported, project=_with_open_warnings(request, imported))
        base, project = request.base, imported.project
        if base and base.problem.has_part_list and any(x.kind is TableKind.PARTS for x in request.sources):
            changes = run_stoppably(lambda: ListChanges.between(base.problem, project.problem))
            imported = replace(imported, changes=changes)
        return replace(imported, verdict=_verdict(base, project)) if base else imported


def _with_open_warnings(request: Request, imported: Imported) -> Project:
    """Earlier warnings stay open while any of the data that they may be about stays."""
    base, warnings = request.base, [message_text(each) for each in imported.warnings]
    if base:
        kinds = {source.kind for source in request.sources}
        has_days = imported.is_made_up or not kinds.isdisjoint({TableKind.DEMAND, TableKind.SEQUENCE})
        keeps_days = request.add_days or not has_days
        keeps_parts = base.problem.has_part_list and TableKind.PARTS not in kinds
        if keeps_days or keeps_parts:
            warnings = [*base.import_warnings, *warnings]
    return replace(imported.project, import_warnings=tuple(dict.fromkeys(warnings)))


def read_days(
    paths: Sequence[Path],
    project: Project,
    *,
    columns: Sequence[str] = (),
    split_days: bool = False,
    monitor: Monitor | None = None,
) -> tuple[list[Day], list[Finding]]:
    """The days in these files, for the project's line as it is. Other sheets, such as a part list, are not read."""
    readings, problem = Readings(), project.problem
    with watching(monitor):
        with step(0, RECOGNISING_SHARE):
            request = _request_for_days(paths, project, columns, readings)
        with step(RECOGNISING_SHARE, 1):
            imported = _imported(replace(request, split_days=split_days), readings)
    known = set(station_names(problem))
    strange = [name for name in station_names(imported.project.problem) if name not in known]
    if strange:
        raise InputError(
            ", ".join(map(str, paths)), msg("the line has no station {name}", name=checks.shown(strange[0]))
        )
    return list(imported.project.problem.days), list(imported.findings)


def _request_for_days(paths: Sequence[Path], project: Project, columns: Sequence[str], readings: Readings) -> Request:
    problem = project.problem
    sources: list[Source] = []
    for index, path in enumerate(paths):
        with step_of(index, paths):
            found = readings.library.recognised(path, project.recipes)
            days = [x for x in found if x.kind in (TableKind.DEMAND, TableKind.SEQUENCE)]
        is_sequence = problem.has_part_list or bool(columns)
        sources += [replace(x, kind=TableKind.SEQUENCE) if is_sequence else x for x in days] or [
            Source(path, TableKind.SEQUENCE)
        ]
    if not columns and not problem.has_part_list and not project.usage:
        # Columns that name no station are something else, such as a colour code.
        recipe = project.recipes.get(TableKind.SEQUENCE)
        titles = {
            name_key(x)
            for each in sources
            if each.kind is TableKind.SEQUENCE
            for x in readings.read(readings.library.as_remembered(each, recipe)).titles.values()
        }
        columns = [escape(name) for name in station_names(problem) if name_key(name) in titles]
    return Request(sources, project, columns, keep_line=True)


def _as_remembered(request: Request, library: Library) -> Request:
    """The request with each file opened as its recipe says."""
    return replace(request, sources=[library.as_remembered(x, request.recipe(x.kind)) for x in request.sources])


def _recipes(request: Request, tables: Sequence[Table]) -> dict[str, Recipe]:
    """The base's recipes, and the request's with the titles that they were made for."""
    recipes = dict(request.base.recipes) if request.base else {}
    for table in reversed(tables):
        if table.source.kind in request.recipes:
            recipes[table.source.kind.value] = replace(table.recipe, titles=list(table.titles.values()))
    return {kind: recipe for kind, recipe in recipes.items() if not recipe.is_empty}


def _imported(request: Request, readings: Readings) -> Imported:
    request = _as_remembered(request, readings.library)
    tables = []
    for index, source in enumerate(request.sources):
        with step(0, _FINDING_SHARE), step_of(index, request.sources):
            tables.append(readings.read(source, request.recipe(source.kind)))
    if not tables:
        raise InputError("", msg("choose a file to import"))
    with step(_FINDING_SHARE, 1):
        return _from_tables(request, readings, tables)


def _from_tables(request: Request, readings: Readings, tables: Sequence[Table]) -> Imported:
    with step(0, 0):
        own = read_own_sheets(readings.library, request.sources[0])
    base = request.base
    settings = base or (own.project if own else None)
    speed = request.walking_speed or (settings or line_edits.blank_project()).walking_speed
    listed: list[Listed] = []
    notes: list[Finding] = []
    places: dict[str, Point] = {}
    for table in at_most_one(tables, TableKind.STATIONS):
        mentioned = words_in([x for x in tables if x is not table], SAMPLE)
        with step(0, 0):
            station_list = readings.arrange(table, Known(mentioned))
            listed, notes = read_stations(station_list, speed)
        places = read_places(station_list)
    known = [each["name"] for each in listed] or (station_names(base.problem) if base else [])
    if own and not base:
        notes.append(about_line(Note.OWN_SHEETS))
    job = Job(request, readings, tables, own, settings, listed, set(map(name_key, known)), notes)
    has_parts = bool(at_most_one(tables, TableKind.PARTS)) or bool(base and base.problem.has_part_list)
    try:
        project, new_days, vehicles = with_part_list(job) if has_parts else with_bare_days(job)
        title = project.title if settings else _title(request.sources)
        project = replace(project, walking_speed=speed, title=title, recipes=_recipes(request, tables))
        book = readings.library.book(request.sources[0])
        if not base and (floor := read_floor_sheets(book, request.sources[0], station_names(project.problem))):
            project = line_edits.with_problem(project, floor=floor)
        project = on_the_floor(project, places, notes)
    except InputError as error:
        if any(error.place.startswith(str(source.path)) for source in request.sources):
            raise
        placed = error.within(str(request.sources[0].path))
        raise (type(error)(placed.place, placed.cause) if isinstance(error, UnstatedSigns) else placed) from None
    if not project.problem.in_litres:
        notes += racks_in_litres([readings.tables[x.source] for x in at_most_one(tables, TableKind.STATIONS)])
    tables = [readings.tables[source] for source in request.sources]
    receipt = receipt_of(project.problem, new_days, vehicles, tables)
    # With a part list, a station may well have no parts.
    fed = {part.station for part in project.problem.parts if not part.left_out} if has_parts else receipt.parts
    if idle := [name for name, parts in receipt.parts.items() if not parts and name in fed]:
        notes.append(about_line(Doubt.NO_DEMAND, stations=idle))
    if bare := [name for name in receipt.parts if name not in fed]:
        notes.append(about_line(Note.NO_PARTS, stations=bare))
    return Imported(project, receipt, [*(finding for table in tables for finding in table.findings), *notes])


def _verdict(base: Project, project: Project) -> str:
    standing = next(iter(project.plans), None)
    zones = standing.zones if standing else _earlier_zones(base, project)
    if not zones:
        return ""
    subject = msg("The standing plan {name}", name=checks.shown(standing.name)) if standing else msg("The earlier plan")
    plan = run_stoppably(lambda: replay(project.problem, zones))
    if plan.feasible:
        cost = msg("{currency} {cost:,.2f}", currency=project.currency, cost=plan.cost)
        if not project.currency:
            cost = msg("{cost:,.2f}", cost=plan.cost)
        return msg("{plan} still holds, at {cost} a day.", plan=subject, cost=cost)
    faults = run_stoppably(lambda: faults_on_known_days(project.problem, plan))
    if faults:
        return msg("{plan} no longer holds: {fault}.", plan=subject, fault=describe(project.problem, faults[0]))
    fault = describe(project.problem, plan.violations[0])
    return msg("{plan} still holds, but not within the reserve: {fault}.", plan=subject, fault=fault)


def _earlier_zones(base: Project, project: Project) -> Sequence[Zone]:
    """The plan that the base had, if the line is still the same."""
    is_same_line = station_names(base.problem) == station_names(project.problem)
    if not is_same_line or not any(day.demand.any() for day in base.problem.days):
        return ()
    earlier = solve(base.problem, locked=base.locks, time_limit_s=_MOST_SOLVE_S, stop=stop_rule()).plan
    checkpoint()
    return base.draft or (earlier.zones if earlier else ())


def _title(sources: Sequence[Source]) -> str:
    """A part list outlives its first day, whose name would head every later day's pages."""
    days = {source.path for source in sources if source.kind is TableKind.SEQUENCE}
    lists = [source.path for source in sources if source.kind is TableKind.PARTS]
    return next((path.stem for path in lists if path not in days), "") if lists else sources[0].path.stem
