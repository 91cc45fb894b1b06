"""The sheets that only a workbook written by Linefeed has: their rows, and how they are read back."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from app.project import Project
from app.project.edits import line_edits
from app.project.model.assumed_values import PHRASES, Assumed, all_assumed
from app.project.model.numbers import simplest
from app.project.sheets import fields, line_sheets
from app.tables.basics.source import Role, Source, TableKind
from app.tables.formats.book import Book
from app.tables.layout.cutting import find_table
from app.tables.layout.library import Library
from app.tables.layout.table import Table
from app.tables.vocabulary.cells import rough_number
from solver import Day, InputError, Problem, WorkerType

SETTINGS_SHEET, WORKERS_SHEET, USAGE_SHEET, IDS_SHEET = "Settings", "Workers", "Remembered usage", "Ids and shifts"
SETTINGS_TITLES = ("Setting", "Value", "Key")
USAGE_TITLES = ("Model", "Station", "Quantity (parts)")
IDS_TITLES = ("Day", "Holds", "Value")
PLACE_TITLE = "No."
WORKER_TITLES = {
    "name": "Worker type",
    "capacity": "Capacity (parts)",
    "fixed_cost": "Cost (a day)",
    "handling_s": "Handling (s/trip)",
    "pick_s": "Picking (s/part)",
    "available": "Available (people)",
    "max_kg": "Most weight (kg)",
    "pace": "Pace (× walking time)",
    "stop_s": "Stop (s/station)",
}
_SPACE_TITLE = "Capacity (cart space)"
_WORKER_KEYS = {title: key for key, title in WORKER_TITLES.items()} | {_SPACE_TITLE: "capacity"}
_NEEDED_OF_A_WORKER = {"name", "capacity", "fixed_cost", "handling_s"}
_VEHICLE, _SHIFT = "vehicle", "shift"
_SETTINGS = {
    "title": "Title",
    "problem.takt_s": "Takt (s)",
    "problem.approach_s": "Approach (s)",
    "problem.cost_per_s": "Delivery cost (per s)",
    "currency": "Currency",
    "days_a_year": "Working days a year",
    "problem.objective": "Delivery time counts",
    "problem.margin_s": "Safety margin (s)",
    "problem.max_utilisation": "Busiest allowed (%)",
    "problem.max_team": "Largest team (people)",
    "problem.allowed_intervals": "Allowed intervals (cycles)",
    "problem.any_start": "Reserve: room for peaks",
    "problem.risk": "Reserve: risk (share of days; 0.01 is 1%)",
    "problem.rule_signs": "Sign that binds first in rules",
    "problem.in_litres": "Sizes are in litres",
    "walking_speed": "Walking speed (m/s)",
    "shift.start": "Line starts at",
    "shift.breaks": "Breaks",
    "distance_unit": "Distances are shown in",  # Last, so that the approach above is read as seconds.
}
_TEXT_SETTINGS = ("title", "currency", "problem.allowed_intervals")
# The risk is a share here, because that is what Excel keeps of a typed 5%.
_OWN_KINDS = {"problem.rule_signs": fields.TEXT, "problem.risk": fields.OPTIONAL_DECIMAL}
_SHEET = line_sheets.SettingsSheet({key: _OWN_KINDS.get(key, line_sheets.SETTINGS.rows[key]) for key in _SETTINGS})
_DAY, _ASSUMED = "day", "assumed"


@dataclass(frozen=True)
class OwnSheets:
    """A project with a workbook's settings and workers; its days' names; and the vehicles and shifts of bare days."""

    project: Project
    day_names: Sequence[str]
    ids: Sequence[tuple[int, str, str]]

    def named(self, days: Sequence[Day]) -> Sequence[Day]:
        """The workbook's days as they were, if these are all of them."""
        if len(days) != len(self.day_names):
            return days
        return [replace(day, name=name) for day, name in zip(days, self.day_names, strict=True)]

    def with_ids(self, days: Sequence[Day]) -> Iterator[Day]:
        """The days with the vehicle ids and offsets that the workbook kept for them."""
        for number, day in enumerate(days, 1):
            vehicles, shifts = ([x[2] for x in self.ids if x[:2] == (number, key)] for key in (_VEHICLE, _SHIFT))
            fits = (
                len(days) == len(self.day_names) and len(shifts) == len(day.demand) and all(map(str.isdecimal, shifts))
            )
            yield replace(day, vehicles=vehicles, shifts=list(map(int, shifts))) if fits and vehicles else day


def worker_titles(problem: Problem) -> list[str]:
    """The titles of the Workers sheet."""
    return list((WORKER_TITLES | ({"capacity": _SPACE_TITLE} if problem.has_part_list else {})).values())


def id_rows(problem: Problem) -> Iterator[Sequence[str | float]]:
    """The rows of the sheet of vehicle ids and offsets."""
    for number, day in enumerate(problem.days, 1):
        yield from ((number, _VEHICLE, vehicle) for vehicle in day.vehicles)
        yield from ((number, _SHIFT, shift) for shift in day.shifts)


def as_own_sequence(table: Table) -> Table | None:
    """With the roles that its columns were written for, unless somebody has chosen others."""
    if table.title(0) != PLACE_TITLE or table.source.roles or len(table.titles) < 4:
        return None
    roles = dict.fromkeys(table.titles, Role.FEATURE) | {1: Role.VEHICLE, 2: Role.MODEL, 3: Role.OPTIONS}
    return replace(table, roles={column: role for column, role in roles.items() if column})


def settings_rows(project: Project) -> list[Sequence[str | float]]:
    """The rows of the Settings sheet."""
    in_seconds = replace(project, distance_unit="s")
    rows: list[Sequence[str | float]] = []
    for row, (key, title) in enumerate(_SETTINGS.items()):
        text = _SHEET.text(project if key == "distance_unit" else in_seconds, row, 0)
        number = None if key in _TEXT_SETTINGS else rough_number(text)
        rows.append([title, text if number is None else simplest(number), key])
    rows += [[f"Assumed: {PHRASES[x.key]}", x.value, _assumed_key(x)] for x in project.assumed]
    return rows + [[f"Name of day {n}", day.name, _DAY] for n, day in enumerate(project.problem.days, 1)]


def _assumed_key(mark: Assumed) -> str:
    return " ".join(f"{_ASSUMED} {mark.key} {mark.worker}".split())


def _as_typed(key: str, text: str) -> str:
    """Excel makes a time cell of 07:00, which comes back with seconds."""
    return re.sub(r"^(\d\d?:\d\d):00$", r"\1", text) if key == "shift.start" else text


def _top(book: Book, name: str) -> tuple[object, ...]:
    return tuple(next(book.rows(name), (0, ()))[1]) if name in book.sheets else ()


def _workers(table: Table) -> list[WorkerType]:
    """By title: an earlier version wrote fewer columns."""
    columns = {_WORKER_KEYS[title]: column for column, title in table.titles.items() if title in _WORKER_KEYS}
    values: dict[str, list[Any]] = {
        key: table.read(x, table.name if key == "name" else lambda cell: None if cell == "" else table.number(cell))
        for key, x in columns.items()
    }
    workers = []
    for index, (number, _) in enumerate(table.rows):
        given: dict[str, Any] = dict.fromkeys(_NEEDED_OF_A_WORKER, 0)
        given |= {key: each[index] for key, each in values.items() if each[index] is not None}
        try:
            workers.append(WorkerType(**given))
        except InputError as error:
            raise table.error(number, columns.get(error.place), error.cause) from None
    return workers


def read_own_sheets(library: Library, source: Source) -> OwnSheets | None:
    """None if the workbook has no such sheets."""
    book = library.book(source)
    if _top(book, SETTINGS_SHEET) != SETTINGS_TITLES:
        return None
    if not {_WORKER_KEYS.get(str(title)) for title in _top(book, WORKERS_SHEET)} >= _NEEDED_OF_A_WORKER:
        return None

    def table(name: str) -> Table:
        return find_table(
            Source(source.path, TableKind.STATIONS, name, header_row=1, roles={1: Role.STATION, 2: Role.QUANTITY}),
            book,
            name,
        )

    settings, workers = table(SETTINGS_SHEET), table(WORKERS_SHEET)
    keyed = list(zip(settings.read(2, settings.text), settings.read(1, settings.text), strict=True))
    project = line_edits.blank_project()
    for (number, _), (key, text) in zip(settings.rows, keyed, strict=True):
        if key in _SETTINGS:
            with settings.at(number, 1):
                project = _SHEET.with_cells(project, [(list(_SETTINGS).index(key), 0, _as_typed(key, text))])
    types = _workers(workers)
    with workers.at(None, 0):
        project = line_edits.with_problem(project, workers=types)
    marked = {(" ".join(key.split()), rough_number(text)) for key, text in keyed}
    marks = (x for x in all_assumed(project.problem) if (_assumed_key(x), x.value) in marked)
    project = replace(project, assumed=tuple(marks))
    usage: dict[str, dict[str, int]] = {}
    if _top(book, USAGE_SHEET) == USAGE_TITLES:
        used = table(USAGE_SHEET)
        for model, station, parts in zip(
            used.read(0, used.name), used.read(1, used.name), used.read(2, used.parts), strict=True
        ):
            usage.setdefault(model, {})[station] = parts
    ids = []
    if _top(book, IDS_SHEET) == IDS_TITLES:
        known = table(IDS_SHEET)
        ids = list(zip(known.read(0, known.parts), known.read(1, known.text), known.read(2, known.text), strict=True))
    return OwnSheets(replace(project, usage=usage), [text for key, text in keyed if key == _DAY], ids)
