"""A project as grids of text, which is how the window's tables read and edit it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from app.project.edits import line_edits
from app.project.edits.plans import Order
from app.project.model.assumptions import confirmed
from app.project.model.project import Project
from app.project.sheets import fields
from solver import InputError
from solver.model import checks

Cell = tuple[int, int, str]  # row, column, text
_DISTANCES = ("walk_s", "approach_s")
_DERIVED = "this demand follows from the part list and the sequence; change those instead"


class CellError(InputError):
    def __init__(self, row: int, column: int, cause: str) -> None:
        super().__init__(f"row {row + 1}, column {column + 1}", cause)
        self.row = row
        self.column = column


@contextmanager
def at_cell(row: int, column: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise CellError(row, column, error.cause) from None


class Sheet(ABC):
    has_free_rows = False

    @abstractmethod
    def shape(self, project: Project) -> tuple[int, int]: ...

    @abstractmethod
    def text(self, project: Project, row: int, column: int) -> str: ...

    @abstractmethod
    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        """All the cells or, raising CellError, none. Cells past the edge grow a table that can grow."""

    def with_rows(self, project: Project, order: Order) -> Project:
        raise InputError("", "the rows of this table are fixed")

    def _with_room_for(self, project: Project, cells: Sequence[Cell], columns: int) -> Project:
        rows = self.shape(project)[0]
        lowest, widest = max(cells), max(cells, key=lambda cell: cell[1])
        if widest[1] >= columns:
            raise CellError(widest[0], columns - 1, f"the block is too wide: the table ends at column {columns:,}")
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
    """One row for each station or worker type."""

    has_free_rows = True

    key: str
    columns: dict[str, fields.Kind]
    reorder: Callable[[Project, Order], Project]

    def shape(self, project: Project) -> tuple[int, int]:
        return len(getattr(project.problem, self.key)), len(self.columns)

    def text(self, project: Project, row: int, column: int) -> str:
        name, kind = list(self.columns.items())[column]
        return kind.format(_shown_value(project, getattr(project.problem, self.key)[row], name))

    def with_rows(self, project: Project, order: Order) -> Project:
        return self.reorder(project, order)

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        project = self._with_room_for(project, cells, len(self.columns))
        records = list(getattr(project.problem, self.key))
        columns = list(self.columns.items())
        for row, column, text in cells:
            name, kind = columns[column]
            if name == "walk_s" and records[row].walk_is_assumed:  # Typing the same value confirms it.
                records[row] = replace(records[row], walk_is_assumed=False)
            if self.key == "workers":
                project = confirmed(project, name, project.problem.workers[row].name)
            if text != self.text(project, row, column):
                with at_cell(row, column):
                    records[row] = replace(records[row], **{name: _stored_value(project, name, kind.parse(text))})
        names = [record.name for record in records]
        if len(set(names)) < len(names):
            row = next(row for row, column, _ in reversed(cells) if column == 0 and names.count(names[row]) > 1)
            raise CellError(row, 0, f"another row is already named {checks.shown(names[row])}")
        with at_cell(*cells[0][:2]):
            return (line_edits.with_stations if self.key == "stations" else line_edits.with_workers)(project, records)


def _shown_value(project: Project, owner: Any, name: str) -> Any:
    if name == "pace":
        return line_edits.speed_at(project, owner.pace)
    return project.distance(getattr(owner, name)) if name in _DISTANCES else getattr(owner, name)


def _stored_value(project: Project, name: str, value: Any) -> Any:
    if name == "pace":
        return 1 if value is None else line_edits.pace_at(project, value)
    return project.walk_s(value) if name in _DISTANCES else value


STATIONS = RecordSheet(
    "stations",
    {
        "name": fields.TEXT,
        "part": fields.TEXT,
        "bin": fields.WHOLE,
        "walk_s": fields.DECIMAL,
        "new_section": fields.FLAG,
    },
    line_edits.with_station_order,
)
# With a part list, the parts have the numbers and the bins.
PART_STATIONS = replace(
    STATIONS,
    columns={key: STATIONS.columns[key] for key in ("name", "walk_s", "new_section")}
    | {"shift": fields.OPTIONAL_WHOLE},
)
WORKERS = RecordSheet(
    "workers",
    {
        "name": fields.TEXT,
        "capacity": fields.WHOLE,
        "fixed_cost": fields.DECIMAL,
        "handling_s": fields.DECIMAL,
        "pick_s": fields.DECIMAL,
        "available": fields.OPTIONAL_WHOLE,
        "max_kg": fields.OPTIONAL_DECIMAL,
        "pace": fields.OPTIONAL_DECIMAL,  # Shown and typed as a speed in m/s.
        "stop_s": fields.DECIMAL,
    },
    line_edits.with_worker_order,
)


def station_sheet(project: Project) -> RecordSheet:
    return PART_STATIONS if project.problem.has_part_list else STATIONS


@dataclass(frozen=True)
class DemandSheet(Sheet):
    """One row for each station, and one column for each cycle of a day."""

    has_free_rows = True

    day: int

    def shape(self, project: Project) -> tuple[int, int]:
        return len(project.problem.stations), project.problem.days[self.day].cycles

    def text(self, project: Project, row: int, column: int) -> str:
        return str(project.problem.days[self.day].demand[row, column])

    def with_rows(self, project: Project, order: Order) -> Project:
        if project.problem.has_part_list:
            raise InputError("", _DERIVED)
        return line_edits.with_station_order(project, order)

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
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

    rows: dict[str, fields.Kind]

    def shape(self, project: Project) -> tuple[int, int]:
        return len(self.rows), 1

    def text(self, project: Project, row: int, column: int) -> str:
        path, kind = list(self.rows.items())[row]
        *owners, name = path.split(".")
        owner: Any = project
        for step in owners:
            owner = getattr(owner, step)
        return kind.format(_shown_value(project, owner, name))

    def with_cells(self, project: Project, cells: Sequence[Cell]) -> Project:
        self._with_room_for(project, cells, 1)
        for row, column, text in cells:
            path, kind = list(self.rows.items())[row]
            project = confirmed(project, path.removeprefix("problem."))
            if text != self.text(project, row, column):
                with at_cell(row, column):
                    project = with_setting(project, path, kind.parse(text))
        return project


def with_setting(project: Project, path: str, value: Any) -> Project:
    def replaced(owner: Any, steps: list[str]) -> Any:
        if len(steps) == 1:
            return replace(owner, **{steps[0]: _stored_value(project, steps[0], value)})
        return replace(owner, **{steps[0]: replaced(getattr(owner, steps[0]), steps[1:])})

    if path == "walking_speed":
        return line_edits.with_walking_speed(project, value)
    changed: Project = replaced(project, path.split("."))
    return changed


SETTINGS = SettingsSheet(
    {
        "title": fields.TEXT,
        "problem.takt_s": fields.DECIMAL,
        "problem.approach_s": fields.DECIMAL,
        "problem.cost_per_s": fields.DECIMAL,
        "currency": fields.TEXT,
        "days_a_year": fields.WHOLE,
        "problem.objective": fields.TEXT,
        "problem.margin_s": fields.DECIMAL,
        "problem.max_utilisation": fields.PERCENTAGE,
        "problem.max_team": fields.WHOLE,
        "problem.allowed_intervals": fields.OPTIONAL_WHOLES,
        "problem.any_start": fields.FLAG,
        "problem.risk": fields.OPTIONAL_RISK,
        "distance_unit": fields.TEXT,
        "walking_speed": fields.DECIMAL,
        "shift.start": fields.TEXT,
        "shift.breaks": fields.TEXTS,
        "notes": fields.TEXT,
        "problem.in_litres": fields.FLAG,
        "problem.rule_signs": fields.TEXT,
    }
)
