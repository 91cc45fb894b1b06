"""What an import is asked for, and what its two kinds start from: bare demand, and a part list."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from app.project import Project
from app.project.edits import line_edits
from app.project.model.recipe import Recipe
from app.tables.basics.findings import Finding
from app.tables.basics.source import KIND_TITLES, Source, TableKind
from app.tables.basics.watching import watched
from app.tables.layout.arranging import arranged
from app.tables.layout.library import Library
from app.tables.layout.roles import Known
from app.tables.layout.table import Table
from app.tables.readers.own_sheets import OwnSheets
from app.tables.readers.quantities import DayTable
from app.tables.readers.station_list import Listed
from app.tables.vocabulary.cells import cell_text
from app.words import msg, tr
from solver import Day, InputError, Problem
from solver.model.checks import name_key
from solver.model.problem import FORECAST

Named = TypeVar("Named", Day, DayTable)


@dataclass(frozen=True)
class Request:
    """What to import. `columns` are patterns for quantity columns; `keep_line` keeps stations that the files lack."""

    sources: Sequence[Source]
    base: Project | None = None
    columns: Sequence[str] = ()
    add_days: bool = False
    keep_line: bool = False
    walking_speed: float | None = None
    split_days: bool = False
    rule_signs: str | None = None  # None: as the base has it.
    box_supply: str | None = None  # None: as the base or the workbook has it, and otherwise `new_line_supply`.
    new_line_supply: str = FORECAST
    vehicles: int | None = None  # A day, to be made up from a part list's usage. None: as a made-up base has them.
    recipes: Mapping[str, Recipe] = field(default_factory=dict)  # By kind of table, in place of the base's.

    def recipe(self, kind: TableKind) -> Recipe | None:
        """The recipe by which tables of this kind are read, if there is one."""
        return self.recipes.get(kind) or (self.base.recipes.get(kind) if self.base else None)


@dataclass
class Readings:
    """Each table as far as it was read, which a preview shows even when the import fails."""

    library: Library = field(default_factory=Library)
    tables: dict[Source, Table] = field(default_factory=dict)

    def read(self, source: Source, recipe: Recipe | None = None) -> Table:
        """Finds a source's table, and keeps it for the preview."""
        self.tables[source] = self.library.table(source, recipe)
        return self.tables[source]

    def arrange(self, table: Table, known: Known) -> Table:
        """Gives a table's columns their roles, and keeps the result for the preview."""
        self.tables[table.source] = arranged(table, known)
        return self.tables[table.source]


@dataclass(frozen=True)
class Job:
    """What both kinds of import start from. `stations` are the known ones, as keys."""

    request: Request
    readings: Readings
    tables: Sequence[Table]
    own: OwnSheets | None
    settings: Project | None
    listed: Sequence[Listed]
    stations: set[str]
    notes: list[Finding]


def at_most_one(tables: Sequence[Table], kind: TableKind) -> list[Table]:
    """The table of this kind in a list, or an empty list. A second one is refused."""
    found = [table for table in tables if table.source.kind is kind]
    if len(found) > 1:
        raise InputError(
            found[1].place, msg("is a second table of its kind ({kind}); an import takes one", kind=KIND_TITLES[kind])
        )
    return found


def words_in(tables: Sequence[Table], most_rows: int | None = None) -> set[str]:
    """The keys of all that these tables' headers and cells hold."""
    cells = {
        cell for table in tables for _, row in watched([(0, table.header), *table.rows[:most_rows]]) for cell in row
    }
    return {name_key(cell_text(cell)) for cell in watched(cells)} - {""}


def day_name(table: Table, tables: Sequence[Table]) -> str:
    """A day's name: its sheet if the file has several days, else the file; with the folder where that differs."""
    path = table.source.path
    alike = [x.source.path for x in tables if x.source.kind is table.source.kind and x.source.path.stem == path.stem]
    name = (table.sheet if alike.count(path) > 1 else "") or path.stem.strip() or tr("Day")
    return f"{path.parent.name} {name}".strip() if len({x.parent.name for x in alike}) > 1 else name


def named_apart(days: Sequence[Named], request: Request) -> list[Named]:
    """The days with names that differ from each other, and from those of days that the base keeps."""
    names = {day.name for day in request.base.problem.days} if request.base and request.add_days else set()
    renamed: list[Named] = []
    for day in days:
        renamed.append(
            replace(day, name=line_edits.unused_name(day.name, names, start=2)) if day.name in names else day
        )
        names.add(renamed[-1].name)
    return renamed


def station_names(problem: Problem) -> list[str]:
    """The names of a problem's stations, in line order."""
    return [station.name for station in problem.stations]
