"""A workbook's last sheets: the inputs, which import back."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from app.project.model.containers import USUAL_CONTAINERS, Container
from app.project.sheets.column_titles import titled, unit_of
from app.project.sheets.fields import NO, YES
from app.reports.handout.report import Report
from app.reports.workbook.xlsx_writer import SheetContent, Value
from app.tables.basics.source import Role, TableKind
from app.tables.readers import own_sheets
from app.tables.readers.floor_sheets import floor_sheets
from app.tables.vocabulary.titles import OWN_TITLES, PLACE_TITLE, SHEET_NAMES
from app.words import msg, say
from solver import BuildSequence, Day, Part, Problem, Station, WorkerType
from solver.model.columns import Column, Shown, columns_of


def input_sheets(report: Report) -> Iterator[SheetContent]:
    """The sheets from which an import makes the report's project again."""
    problem = report.problem
    yield _stations(problem)
    if problem.has_part_list:
        yield SheetContent(say(SHEET_NAMES[TableKind.PARTS]), *_records(Part, problem.parts, problem), frozen=2)
    for number, day in enumerate(problem.days, 1):
        sheet = _vehicles(day.sequence) if day.sequence else _demand(problem, day)
        yield replace(sheet, name=sheet.name if len(problem.days) == 1 else f"{sheet.name} {number}")
    if not problem.has_part_list and any(day.vehicles for day in problem.days):
        yield _sheet(own_sheets.IDS_SHEET, own_sheets.IDS_TITLES, own_sheets.id_rows(problem))
    if usage := [(model, *each) for model, used in report.project.usage.items() for each in used.items()]:
        yield _sheet(own_sheets.USAGE_SHEET, own_sheets.USAGE_TITLES, usage)
    if problem.floor:
        yield from (SheetContent(*sheet) for sheet in floor_sheets(problem.floor))
    if report.project.containers and report.project.containers != USUAL_CONTAINERS:
        yield _sheet(own_sheets.CONTAINERS_SHEET, *_records(Container, report.project.containers, problem))
    yield _sheet(own_sheets.WORKERS_SHEET, *_records(WorkerType, problem.workers, problem))
    settings = _sheet(own_sheets.SETTINGS_SHEET, own_sheets.SETTINGS_TITLES, own_sheets.settings_rows(report.project))
    yield replace(settings, is_table=False)


def _sheet(name: str, titles: Sequence[str], rows: Iterable[Sequence[Value]]) -> SheetContent:
    return SheetContent(say(name), list(map(say, titles)), rows)


def _cell(value: Value | Sequence[str]) -> Value:
    if isinstance(value, bool):
        return say(YES if value else NO)
    return value if isinstance(value, str) or not isinstance(value, Sequence) else ", ".join(value)


def _title(column: Column, problem: Problem) -> str:
    is_unused = column.shown is Shown.WITHOUT_PART_LIST and problem.has_part_list and column.unit
    return titled(column.title, msg("not used") if is_unused else unit_of(column, problem))


def _records(record_type: type, records: Sequence[object], problem: Problem) -> tuple[list[str], list[list[Value]]]:
    """The titles and rows of a record's declared columns."""
    columns = [
        column
        for key, column in columns_of(record_type).items()
        if column.shown is not Shown.NEVER or any(getattr(record, key) != column.default for record in records)
    ]
    rows = [[_cell(getattr(record, column.key)) for column in columns] for record in records]
    return [_title(column, problem) for column in columns], rows


def _stations(problem: Problem) -> SheetContent:
    titles, rows = _records(Station, problem.stations, problem)
    numbered = [[number, *row] for number, row in enumerate(rows, 1)]
    # No filter, which would invite sorting: the order of these rows is the line's when they are imported.
    return replace(_sheet(SHEET_NAMES[TableKind.STATIONS], [PLACE_TITLE, *titles], numbered), frozen=2, is_table=False)


def _demand(problem: Problem, day: Day) -> SheetContent:
    cycles = ([cycle, *parts.tolist()] for cycle, parts in enumerate(day.demand.T, 1))
    return _sheet(SHEET_NAMES[TableKind.DEMAND], [OWN_TITLES[Role.CYCLE], *(x.name for x in problem.stations)], cycles)


def _vehicles(sequence: BuildSequence) -> SheetContent:
    """A sequence's titles are the plant's data, since rules can test them, so no language changes them."""
    places, options = range(1, len(sequence) + 1), map(", ".join, sequence.options)
    rows = zip(places, sequence.ids, sequence.models, options, *sequence.columns.values(), strict=True)
    titles = [PLACE_TITLE, *sequence.titles, *sequence.columns]
    return replace(_sheet(SHEET_NAMES[TableKind.SEQUENCE], titles, rows), frozen=2)
