"""A workbook's last sheets: the inputs, which import back."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from app.reports.handout.report import Report
from app.reports.workbook.xlsx_writer import SheetContent, Value
from app.tables.readers import own_sheets
from app.tables.readers.floor_sheets import floor_sheets
from solver import BuildSequence, Day, Problem

_PART_TITLES = {
    "station": "Station",
    "number": "Part",
    "description": "Description",
    "family": "Family",
    "rule": "Rule",
    "quantity": "Quantity (pieces)",
    "pack": "Pack (pieces)",
    "bin": "Bin (units)",
    "size": "Size (cart space)",
    "weight_kg": "Weight (kg)",
    "pick_s": "Pick (s)",
    "location": "Location",
    "container": "Container",
    "workers": "Workers",
    "left_out": "Left out",
}


def input_sheets(report: Report) -> Iterator[SheetContent]:
    problem = report.problem
    yield _stations(problem)
    if problem.has_part_list:
        yield SheetContent("Parts", list(_PART_TITLES.values()), _records(problem.parts, _PART_TITLES), frozen=2)
    for number, day in enumerate(problem.days, 1):
        sheet = _vehicles(day.sequence) if day.sequence else _demand(problem, day)
        name = sheet.name if len(problem.days) == 1 else f"{sheet.name} {number}"
        yield replace(sheet, name=name)
    if not problem.has_part_list and any(day.vehicles for day in problem.days):
        yield SheetContent(own_sheets.IDS_SHEET, own_sheets.IDS_TITLES, own_sheets.id_rows(problem))
    if usage := [(model, *each) for model, used in report.project.usage.items() for each in used.items()]:
        yield SheetContent(own_sheets.USAGE_SHEET, own_sheets.USAGE_TITLES, usage)
    if problem.floor:
        yield from (SheetContent(*sheet) for sheet in floor_sheets(problem.floor))
    workers = _records(problem.workers, own_sheets.WORKER_TITLES)
    yield SheetContent(own_sheets.WORKERS_SHEET, own_sheets.worker_titles(problem), workers)
    settings = own_sheets.settings_rows(report.project)
    yield SheetContent(own_sheets.SETTINGS_SHEET, own_sheets.SETTINGS_TITLES, settings, is_table=False)


def _cell(value: Value | Sequence[str]) -> Value:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) or not isinstance(value, Sequence) else ", ".join(value)


def _records(records: Iterable[object], keys: Collection[str]) -> list[list[Value]]:
    return [[_cell(getattr(record, key)) for key in keys] for record in records]


def _stations(problem: Problem) -> SheetContent:
    titles = {
        "name": "Station",
        "part": "Part",
        "bin": "Bin (not used)" if problem.has_part_list else "Bin (parts)",
        "walk_s": "Walk (s)",
        "new_section": "New section",
        "shift": "Shift (cycles)",
    }
    if any(station.walk_is_assumed for station in problem.stations):
        titles["walk_is_assumed"] = "Walk is assumed"
    rows = [[number, *row] for number, row in enumerate(_records(problem.stations, titles), 1)]
    # No filter, which would invite sorting: the order of these rows is the line's when they are imported.
    return SheetContent("Stations", [own_sheets.PLACE_TITLE, *titles.values()], rows, frozen=2, is_table=False)


def _demand(problem: Problem, day: Day) -> SheetContent:
    cycles = ([cycle, *parts.tolist()] for cycle, parts in enumerate(day.demand.T, 1))
    return SheetContent("Demand", ["Cycle", *(station.name for station in problem.stations)], cycles)


def _vehicles(sequence: BuildSequence) -> SheetContent:
    places, options = range(1, len(sequence) + 1), map(", ".join, sequence.options)
    rows = zip(places, sequence.ids, sequence.models, options, *sequence.columns.values(), strict=True)
    return SheetContent("Sequence", [own_sheets.PLACE_TITLE, *sequence.titles, *sequence.columns], rows, frozen=2)
