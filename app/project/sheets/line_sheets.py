"""A project as grids of text, which is how the window's tables read and edit it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from app.project.edits import line_edits
from app.project.edits.plans import Order
from app.project.model.assumptions import confirmed
from app.project.model.project import Project
from app.project.model.settings import SETTING_COLUMNS, setting
from app.project.sheets import fields
from app.words import msg
from solver import InputError, Station, WorkerType
from solver.model import checks
from solver.model.columns import Column, Shown, Unit, columns_of

Cell = tuple[int, int, str]  # row, column, text
_DERIVED = msg("this demand follows from the part list and the sequence; change those instead")


class CellError(InputError):
    """A typed value that was refused, with its cell."""

    def __init__(self, row: int, column: int, cause: str) -> None:
        super().__init__(msg("row {row:d}, column {column:d}", row=row + 1, column=column + 1), cause)
        self.row = row
        self.column = column


@contextmanager
def at_cell(row: int, column: int) -> Iterator[None]:
    """Turns any InputError from the block into a CellError at this cell."""
    try:
        yield
    except InputError as error:
        raise CellError(row, column, error.cause) from None


class Sheet(ABC):
    """Some of a project as a grid of text. With `has_free_rows`, rows can be added, removed and moved."""

    has_free_rows = False

    @abstractmethod
    def shape(self, project: Project) -> tuple[int, int]:
        """How many rows and columns there are."""

    @abstractmethod
    def text(self, project: Project, row: int, column: int) -> str:
        """What a cell shows."""

    @abstractmethod
    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        """The project with all these cells typed or, raising CellError, none. Cells past the edge grow the table."""

    def with_rows(self, project: Project, order: Order) -> Project:
        """The project with rows inserted, deleted or moved. Raises InputError where the rows are fixed."""
        raise InputError("", msg("the rows of this table are fixed"))

    def _with_room_for(self, project: Project, cells: Sequence[Cell], columns: int) -> Project:
        rows = self.shape(project)[0]
        lowest, widest = max(cells), max(cells, key=lambda cell: cell[1])
        if widest[1] >= columns:
            raise CellError(
                widest[0], columns - 1, msg("the block is too wide: the table ends at column {count}", count=columns)
            )
        if lowest[0] < rows:
            return project
        with at_cell(*lowest[:2]):
            return self.with_rows(project, line_edits.inserting(rows, rows, lowest[0] + 1 - rows))


class ListSheet(Sheet):
    """A sheet long enough to be filtered and sorted."""

    has_free_rows = True

    @abstractmethod
    def source(self, project: Project) -> object:
        """What holds the rows. While it is the same object, they are the same rows."""


@dataclass(frozen=True)
class RecordSheet(Sheet):
    """One row for each station or worker type. `key` is the problem's field that holds them."""

    has_free_rows = True

    key: str
    columns: Mapping[str, Column]
    reorder: Callable[[Project, Order], Project]

    @cached_property
    def _formats(self) -> list[tuple[Column, fields.CellFormat]]:
        return [(column, fields.format_of(column)) for column in self.columns.values()]

    def shape(self, project: Project) -> tuple[int, int]:
        """A row for each record, and a column for each of `columns`."""
        return len(getattr(project.problem, self.key)), len(self.columns)

    def text(self, project: Project, row: int, column: int) -> str:
        """A record's value, in the project's own units."""
        declared, cell = self._formats[column]
        value = getattr(getattr(project.problem, self.key)[row], declared.key)
        return cell.format(_shown_value(project, declared, value))

    def with_rows(self, project: Project, order: Order) -> Project:
        """The project with these records inserted, deleted or moved."""
        return self.reorder(project, order)

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        """The project with these cells typed. Typing an assumed value confirms it, be it the same one."""
        project = self._with_room_for(project, cells, len(self.columns))
        records = list(getattr(project.problem, self.key))
        for row, column, text in cells:
            declared, cell = self._formats[column]
            if declared.assumed_if:
                records[row] = replace(records[row], **{declared.assumed_if: False})
            if self.key == "workers":
                project = confirmed(project, declared.key, project.problem.workers[row].name)
            if text != self.text(project, row, column):
                with at_cell(row, column):
                    value = _stored_value(project, declared, cell, text)
                    records[row] = replace(records[row], **{declared.key: value})
        names = [record.name for record in records]
        if len(set(names)) < len(names):
            row = next(row for row, column, _ in reversed(cells) if column == 0 and names.count(names[row]) > 1)
            raise CellError(row, 0, msg("another row is already named {name}", name=checks.shown(names[row])))
        with at_cell(*cells[0][:2]):
            return (line_edits.with_stations if self.key == "stations" else line_edits.with_workers)(project, records)


def _shown_value(project: Project, column: Column, value: Any) -> Any:
    if column is _SPEED:
        return line_edits.speed_at(project, value)
    return project.distance(value) if column.unit is Unit.DISTANCE else value


def _stored_value(project: Project, column: Column, cell: fields.CellFormat, text: str) -> Any:
    value = cell.parse(text)
    if column.key == "rack" and fields.has_sides(text):
        check_litres(project)
    if column is _SPEED:
        return 1 if value is None else line_edits.pace_at(project, value)
    return project.walk_s(value) if column.unit is Unit.DISTANCE else value


def check_litres(project: Project) -> None:
    """Refuses dimensions, which give litres, where the parts' sizes may count something else."""
    if not project.problem.in_litres:
        cause = msg(
            "dimensions give litres, so the parts' sizes must be litres too; if they are, tick {setting} in Settings",
            setting=SETTING_COLUMNS["problem.in_litres"].title,
        )
        raise InputError("", cause)


def shown_columns(record_type: type, *, has_part_list: bool) -> dict[str, Column]:
    """The columns that the editor shows of a record, on a line with or without a part list."""
    wanted = Shown.ALWAYS, Shown.WITH_PART_LIST if has_part_list else Shown.WITHOUT_PART_LIST
    return {key: column for key, column in columns_of(record_type).items() if column.shown in wanted}


# People know how fast a worker type goes, and the model holds a factor on walking times.
_SPEED = replace(
    columns_of(WorkerType)["pace"],
    title=msg("Speed"),
    unit=msg("m/s"),
    hint=msg("Empty gives the walking speed in Settings."),
    default=None,
)
STATIONS = RecordSheet("stations", shown_columns(Station, has_part_list=False), line_edits.with_station_order)
PART_STATIONS = replace(STATIONS, columns=shown_columns(Station, has_part_list=True))
WORKERS = RecordSheet(
    "workers", shown_columns(WorkerType, has_part_list=True) | {"pace": _SPEED}, line_edits.with_worker_order
)


def station_sheet(project: Project) -> RecordSheet:
    """The sheet of stations that suits the project: with a part list, the parts have the numbers and bins."""
    return PART_STATIONS if project.problem.has_part_list else STATIONS


@dataclass(frozen=True)
class DemandSheet(Sheet):
    """One row for each station, and one column for each cycle of a day."""

    has_free_rows = True

    day: int

    def shape(self, project: Project) -> tuple[int, int]:
        """The stations, and the day's cycles."""
        return len(project.problem.stations), project.problem.days[self.day].cycles

    def text(self, project: Project, row: int, column: int) -> str:
        """What a station uses in a cycle."""
        return str(project.problem.days[self.day].demand[row, column])

    def with_rows(self, project: Project, order: Order) -> Project:
        """The project with stations inserted, deleted or moved, unless a part list gives the demand."""
        if project.problem.has_part_list:
            raise InputError("", _DERIVED)
        return line_edits.with_station_order(project, order)

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        """The project with this demand typed. Cells past the last cycle lengthen the day."""
        if project.problem.has_part_list:
            raise CellError(*cells[0][:2], _DERIVED)
        project = self._with_room_for(project, cells, checks.MAX_CYCLES)
        rows, columns, texts = zip(*cells, strict=True)
        if max(columns) >= self.shape(project)[1]:
            with at_cell(rows[0], max(columns)):
                project = line_edits.with_cycles(project, self.day, max(columns) + 1)
        parts = {}
        for text in dict.fromkeys(texts):
            try:
                parts[text] = checks.whole("", fields.WHOLE.parse(text), 0, checks.MAX_PARTS)
            except InputError as error:
                raise CellError(*cells[texts.index(text)][:2], error.cause) from None
        demand = project.problem.days[self.day].demand.copy()
        demand[rows, columns] = [parts[text] for text in texts]
        return line_edits.with_day(project, self.day, demand=demand)


@dataclass(frozen=True)
class SettingsSheet(Sheet):
    """One value a row. A key is the path to it from the project, such as "problem.takt_s"."""

    rows: Mapping[str, Column]

    @cached_property
    def _formats(self) -> list[tuple[str, Column, fields.CellFormat]]:
        return [(path, column, fields.format_of(column)) for path, column in self.rows.items()]

    def shape(self, project: Project) -> tuple[int, int]:
        """A row for each setting, and one column."""
        return len(self.rows), 1

    def text(self, project: Project, row: int, column: int) -> str:
        """A setting's value, in the project's own units."""
        path, declared, cell = self._formats[row]
        return cell.format(_shown_value(project, declared, setting(project, path)))

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        """The project with these settings typed. Typing an assumed value confirms it, be it the same one."""
        self._with_room_for(project, cells, 1)
        for row, column, text in cells:
            path, declared, cell = self._formats[row]
            project = confirmed(project, path.removeprefix("problem."))
            if text != self.text(project, row, column):
                with at_cell(row, column):
                    project = _with_stored_setting(project, path, _stored_value(project, declared, cell, text))
        return project


def with_setting(project: Project, path: str, value: Any) -> Project:
    """The project with the setting at this path changed. A distance is in the unit that the project shows."""
    is_distance = path in SETTING_COLUMNS and SETTING_COLUMNS[path].unit is Unit.DISTANCE
    return _with_stored_setting(project, path, project.walk_s(value) if is_distance else value)


def _with_stored_setting(project: Project, path: str, value: Any) -> Project:
    def replaced(owner: Any, key: str, *further: str) -> Any:
        return replace(owner, **{key: replaced(getattr(owner, key), *further) if further else value})

    if path == "walking_speed":
        return line_edits.with_walking_speed(project, value)
    changed: Project = replaced(project, *path.split("."))
    return changed


SETTINGS = SettingsSheet({path: column for path, column in SETTING_COLUMNS.items() if column.shown is not Shown.NEVER})
