"""The Settings and Workers sheets of a workbook that Linefeed wrote: their rows, and how they are read back."""

import re
from collections.abc import Sequence
from dataclasses import replace

from app.project import Project, edits, sheets
from app.project.numbers import simplest
from app.tables.cells import rough_number
from app.tables.layout.finding import find_table
from app.tables.library import Library
from app.tables.source import Kind, Source

SETTINGS_SHEET, WORKERS_SHEET = "Settings", "Workers"
SETTINGS_TITLES = ("Setting", "Value", "Key")
WORKER_TITLES = (
    "Worker type",
    "Capacity (parts)",
    "Cost (a day)",
    "Handling (s/trip)",
    "Picking (s/part)",
    "Available (people)",
)
_SETTINGS = {
    "title": "Title",
    "problem.takt_s": "Takt (s)",
    "problem.approach_s": "Approach (s)",
    "problem.cost_per_s": "Delivery cost (per s)",
    "problem.objective": "Delivery time counts",
    "problem.margin_s": "Safety margin (s)",
    "problem.max_utilisation": "Busiest allowed (%)",
    "problem.max_team": "Largest team (people)",
    "problem.allowed_intervals": "Allowed intervals (cycles)",
    "walking_speed": "Walking speed (m/s)",
    "shift.start": "Line starts at",
    "shift.breaks": "Breaks",
    "distance_unit": "Distances are shown in",  # Last, so that the approach above is read as seconds.
}
_TEXT_SETTINGS = ("title", "problem.allowed_intervals")
_SHEET = sheets.SettingsSheet({key: sheets.SETTINGS.rows[key] for key in _SETTINGS})
_DAY = "day"


def settings_rows(project: Project) -> list[Sequence[str | float]]:
    in_seconds = replace(project, distance_unit="s")
    rows: list[Sequence[str | float]] = []
    for row, (key, title) in enumerate(_SETTINGS.items()):
        text = _SHEET.text(project if key == "distance_unit" else in_seconds, row, 0)
        number = None if key in _TEXT_SETTINGS else rough_number(text)
        rows.append([title, text if number is None else simplest(number), key])
    return rows + [[f"Name of day {n}", day.name, _DAY] for n, day in enumerate(project.problem.days, 1)]


def _as_typed(key: str, text: str) -> str:
    """Excel makes a time cell of 07:00, which comes back with seconds."""
    return re.sub(r"^(\d\d?:\d\d):00$", r"\1", text) if key == "shift.start" else text


def read_own_sheets(library: Library, source: Source) -> tuple[Project, list[str]] | None:
    """A project with the workbook's settings and workers, and its days' names. None if it has no such sheets."""
    book = library.book(source)
    if not {SETTINGS_SHEET, WORKERS_SHEET} <= set(book.sheets):
        return None
    tops = [tuple(next(book.rows(name), (0, ()))[1]) for name in (SETTINGS_SHEET, WORKERS_SHEET)]
    if tops != [SETTINGS_TITLES, WORKER_TITLES]:
        return None
    settings, workers = (
        find_table(Source(source.path, Kind.STATIONS, x, header_row=1), book, x)
        for x in (SETTINGS_SHEET, WORKERS_SHEET)
    )
    keyed = list(zip(settings.read(2, settings.text), settings.read(1, settings.text), strict=True))
    project = edits.blank_project()
    for (number, _), (key, text) in zip(settings.rows, keyed, strict=True):
        if key in _SETTINGS:
            with settings.at(number, 1):
                project = _SHEET.with_cells(project, [(list(_SETTINGS).index(key), 0, _as_typed(key, text))])
    columns = [workers.read(column, workers.text) for column in range(len(WORKER_TITLES))]
    try:
        project = sheets.WORKERS.with_cells(
            project, [(y, x, text) for x, texts in enumerate(columns) for y, text in enumerate(texts)]
        )
    except sheets.CellError as error:
        raise workers.error(workers.rows[error.row][0], error.column, error.cause) from None
    return project, [text for key, text in keyed if key == _DAY]
