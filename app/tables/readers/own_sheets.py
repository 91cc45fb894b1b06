"""The sheets that only a workbook written by Linefeed has: their rows, and how they are read back."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from app.project import Project
from app.project.edits import line_edits
from app.project.model.assumed_values import PHRASES, Assumed, all_assumed
from app.project.model.containers import Container
from app.project.model.numbers import simplest
from app.project.model.settings import SETTING_COLUMNS, setting
from app.project.sheets import fields, line_sheets
from app.project.sheets.column_titles import titled, unit_of
from app.tables.basics.source import Role, Source, TableKind
from app.tables.formats.book import Book
from app.tables.layout.cutting import find_table
from app.tables.layout.library import Library
from app.tables.layout.table import Table
from app.tables.readers.declared_columns import cell_reader
from app.tables.vocabulary.cells import cell_text, rough_number
from app.tables.vocabulary.titles import PLACE_TITLE, spellings_of, split_unit, titles_of
from app.words import ENGLISH, msg, msg_in, say, speaking, tr
from app.words.recognising import Labels
from solver import Day, InputError, Problem, WorkerType
from solver.model import values
from solver.model.checks import name_key
from solver.model.columns import Column, columns_of
from solver.model.days import FROM_MIX, FROM_USAGE
from solver.model.problem import FORECAST

SETTINGS_SHEET, WORKERS_SHEET = msg("Settings"), msg("Workers")
USAGE_SHEET, IDS_SHEET, CONTAINERS_SHEET = msg("Remembered usage"), msg("Ids and shifts"), msg("Containers")
SETTINGS_TITLES = (msg("Setting"), msg("Value"), msg("Key"))
USAGE_TITLES = (msg("Model"), msg("Station"), msg("Quantity (parts)"))
IDS_TITLES = (msg("Day"), msg_in("what it contains", "Holds"), msg("Value"))
_VEHICLE, _SHIFT = msg("vehicle"), msg_in("a station's offset, in the project file's word", "shift")
_ID_KINDS = Labels((kind, kind) for kind in (_VEHICLE, _SHIFT))
_WORKER_COLUMNS = columns_of(WorkerType)
_WORKER_KEYS = Labels(
    ((title, key) for key, column in _WORKER_COLUMNS.items() for title in (column.title, *titles_of(column))),
    lambda title: split_unit(title)[0],
)
_NEEDED_OF_A_WORKER = {key for key, column in _WORKER_COLUMNS.items() if column.is_required}
# The risk is a share here, because that is what Excel keeps of a typed 5%.
_RISK = replace(SETTING_COLUMNS["problem.risk"], values=values.Number(0, 1), unit=msg("share of days; 0.01 is 1%"))
_SETTINGS = line_sheets.SettingsSheet(SETTING_COLUMNS | {"problem.risk": _RISK})
_SETTING_ROWS = {path: row for row, path in enumerate(_SETTINGS.rows)}
_DAY, _ASSUMED = "day", "assumed"
_MADE_UP_KEYS = {FROM_USAGE: "made_up usage", FROM_MIX: "made_up mix"}
_CONTAINER_COLUMNS = list(columns_of(Container).values())


@dataclass(frozen=True)
class OwnSheets:
    """A project with a workbook's settings and workers; its days' names; and the vehicles and shifts of bare days."""

    project: Project
    day_names: Sequence[str]
    ids: Sequence[tuple[int, str, str]]
    made_up: Mapping[str, str]  # By the day's name.

    def named(self, days: Sequence[Day]) -> Sequence[Day]:
        """The workbook's days as they were, if these are all of them."""
        if len(days) != len(self.day_names):
            return days
        named = zip(days, self.day_names, strict=True)
        return [replace(day, name=name, made_up=self.made_up.get(name, "")) for day, name in named]

    def with_ids(self, days: Sequence[Day]) -> Iterator[Day]:
        """The days with the vehicle ids and offsets that the workbook kept for them."""
        for number, day in enumerate(days, 1):
            vehicles, shifts = ([x[2] for x in self.ids if x[:2] == (number, key)] for key in (_VEHICLE, _SHIFT))
            fits = (
                len(days) == len(self.day_names) and len(shifts) == len(day.demand) and all(map(str.isdecimal, shifts))
            )
            yield replace(day, vehicles=vehicles, shifts=list(map(int, shifts))) if fits and vehicles else day


def id_rows(problem: Problem) -> Iterator[Sequence[str | float]]:
    """The rows of the sheet of vehicle ids and offsets."""
    for number, day in enumerate(problem.days, 1):
        yield from ((number, say(_VEHICLE), vehicle) for vehicle in day.vehicles)
        yield from ((number, say(_SHIFT), shift) for shift in day.shifts)


def as_own_sequence(table: Table) -> Table | None:
    """With the roles that its columns were written for, unless somebody has chosen others."""
    if name_key(table.title(0)) not in spellings_of(PLACE_TITLE) or table.chosen or len(table.titles) < 4:
        return None
    roles = dict.fromkeys(table.titles, Role.FEATURE) | {1: Role.VEHICLE, 2: Role.MODEL, 3: Role.OPTIONS}
    return replace(table, roles={column: role for column, role in roles.items() if column})


def settings_rows(project: Project) -> list[Sequence[str | float]]:
    """The rows of the Settings sheet: each setting's title, its value, and the key by which it is read back."""
    rows: list[Sequence[str | float]] = [
        [titled(column.title, unit_of(column, project.problem)), _setting_cell(column, setting(project, path)), path]
        for path, column in _SETTINGS.rows.items()
    ]
    rows += [[tr("Assumed: {what}", what=PHRASES[x.key]), x.value, _assumed_key(x)] for x in project.assumed]
    rows += [[tr("Made-up day"), x.name, _MADE_UP_KEYS[x.made_up]] for x in project.problem.days if x.made_up]
    days = enumerate(project.problem.days, 1)
    return rows + [[tr("Name of day {number:d}", number=number), day.name, _DAY] for number, day in days]


def _setting_cell(column: Column, value: Any) -> str | float:
    if isinstance(column.values, values.Choice):
        return say(column.values.titles[value or ""])
    if value is not None and isinstance(column.values, values.Number | values.Whole):
        return simplest(round(100 * value, 1) if isinstance(column.values, values.Percentage) else value)
    return fields.format_of(column).format(value)


def _assumed_key(mark: Assumed) -> str:
    return " ".join(f"{_ASSUMED} {mark.key} {mark.worker}".split())


def _as_typed(key: str, text: str) -> str:
    """Excel makes a time cell of 07:00, which comes back with seconds."""
    return re.sub(r"^(\d\d?:\d\d):00$", r"\1", text) if key == "shift.start" else text


def _own_table(book: Book, source: Source, name: str, titles: Sequence[str] = ()) -> Table | None:
    """The sheet of this name in any language, if it has one row of titles that begins with these."""
    for sheet in (x for x in book.sheets if name_key(x) in spellings_of(name)):
        top = [name_key(cell_text(cell)) for cell in next(book.rows(sheet), (0, ()))[1]]
        if len(top) >= max(1, len(titles)) and all(x in spellings_of(y) for x, y in zip(top, titles, strict=False)):
            roles = {1: Role.STATION, 2: Role.QUANTITY}
            return find_table(Source(source.path, TableKind.STATIONS, sheet, header_row=1, roles=roles), book, sheet)
    return None


def _worker_columns(table: Table) -> dict[str, int]:
    keys = {column: _WORKER_KEYS.meaning_of(title) for column, title in table.titles.items()}
    return {key: column for column, key in keys.items() if key}


def _workers(table: Table) -> list[WorkerType]:
    columns = _worker_columns(table)
    cells = {key: table.read(x, cell_reader(table, x, _WORKER_COLUMNS[key])) for key, x in columns.items()}
    workers = []
    for index, (number, _) in enumerate(table.rows):
        given: dict[str, Any] = dict.fromkeys(_NEEDED_OF_A_WORKER, 0) | {"name": ""}
        given |= {key: each[index] for key, each in cells.items() if each[index] is not None}
        try:
            workers.append(WorkerType(**given))
        except InputError as error:
            raise table.error(number, columns.get(error.place), error.cause) from None
    return workers


def _with_settings(project: Project, table: Table, keyed: Sequence[tuple[str, str]]) -> Project:
    """The unit of distances is set last, since the sheet has them in seconds."""
    rows = sorted(zip(table.rows, keyed, strict=True), key=lambda row: row[1][0] == "distance_unit")
    for (number, _), (key, text) in rows:
        if key in _SETTING_ROWS:
            with table.at(number, 1), speaking(ENGLISH):  # A number cell's text has a decimal point.
                project = _SETTINGS.with_cells(project, [(_SETTING_ROWS[key], 0, _as_typed(key, text))])
    return project


def _usage(table: Table) -> dict[str, dict[str, int]]:
    usage: dict[str, dict[str, int]] = {}
    rows = zip(table.read(0, table.name), table.read(1, table.name), table.read(2, table.parts), strict=True)
    for model, station, parts in rows:
        usage.setdefault(model, {})[station] = parts
    return usage


def _containers(table: Table) -> tuple[Container, ...]:
    """Its columns are in their declared order."""
    columns = [table.read(place, cell_reader(table, place, column)) for place, column in enumerate(_CONTAINER_COLUMNS)]
    containers = []
    for (number, _), cells in zip(table.rows, zip(*columns, strict=True), strict=True):
        given = zip(_CONTAINER_COLUMNS, cells, strict=True)
        with table.at(number, None):
            values = {column.key: cell for column, cell in given if cell is not None or column.is_required}
            containers.append(Container(**values))
    return tuple(containers)


def _ids(table: Table) -> list[tuple[int, str, str]]:
    kinds = table.read(1, lambda cell: _ID_KINDS.meaning_of(table.text(cell)) or "")
    return list(zip(table.read(0, table.parts), kinds, table.read(2, table.text), strict=True))


def read_own_sheets(library: Library, source: Source) -> OwnSheets | None:
    """What the sheets that only Linefeed writes hold, or None if the workbook has no such sheets."""
    book = library.book(source)
    settings = _own_table(book, source, SETTINGS_SHEET, SETTINGS_TITLES)
    workers = settings and _own_table(book, source, WORKERS_SHEET)
    if not settings or not workers or not _worker_columns(workers).keys() >= _NEEDED_OF_A_WORKER:
        return None
    keyed = list(zip(settings.read(2, settings.text), settings.read(1, settings.text), strict=True))
    # A workbook from before there was a choice has forecast boxes.
    project = _with_settings(line_edits.with_problem(line_edits.blank_project(), box_supply=FORECAST), settings, keyed)
    types = _workers(workers)
    with workers.at(None, 0):
        project = line_edits.with_problem(project, workers=types)
    marked = {(" ".join(key.split()), rough_number(text)) for key, text in keyed}
    marks = (x for x in all_assumed(project.problem) if (_assumed_key(x), x.value) in marked)
    usage, ids = _own_table(book, source, USAGE_SHEET, USAGE_TITLES), _own_table(book, source, IDS_SHEET, IDS_TITLES)
    project = replace(project, assumed=tuple(marks), usage=_usage(usage) if usage else {})
    containers = _own_table(book, source, CONTAINERS_SHEET, [_CONTAINER_COLUMNS[0].title])
    if containers:
        listed = _containers(containers)
        with containers.at(None, 0):
            project = replace(project, containers=listed)
    made_up = {name: source for key, name in keyed for source, own in _MADE_UP_KEYS.items() if key == own}
    return OwnSheets(project, [text for key, text in keyed if key == _DAY], _ids(ids) if ids else [], made_up)
