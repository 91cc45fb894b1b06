"""The import as it runs in the worker, with all that the preview needs."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from app.project.model.recipe import Recipe
from app.tables.assembly.made_up import VehiclesNeeded
from app.tables.assembly.part_assembly import UnstatedSigns
from app.tables.basics.findings import Finding
from app.tables.basics.source import Source, TableKind
from app.tables.basics.watching import ImportStoppedError, step, step_of, watching
from app.tables.formats.book import Book
from app.tables.importing import RECOGNISING_SHARE, Imported, Readings, Request, import_tables
from app.tables.layout.library import Library
from app.tables.layout.roles import Known, with_roles
from app.tables.layout.table import Table
from app.words import say
from solver import InputError
from solver.model.monitor import Monitor


@dataclass(frozen=True)
class Seen:
    """One source, as far as it could be read, with the warnings about it."""

    source: Source
    book: Book | None
    table: Table | None
    warnings: Sequence[Finding] = ()
    recipe: Recipe = field(default_factory=Recipe)


@dataclass(frozen=True)
class Attempt:
    """What came of one try: each source as it was seen, and the result or the trouble."""

    seen: Sequence[Seen]
    imported: Imported | None
    trouble: str
    needs_signs: bool = False
    needs_vehicles: bool = False

    @property
    def is_made_up(self) -> bool:
        """Whether the import makes up a day from a part list's usage."""
        return self.imported is not None and self.imported.is_made_up


def attempt_import(
    request: Request,
    added: Sequence[Path],
    library: Library,
    monitor: Monitor | None = None,
    known: Mapping[str, Recipe] | None = None,
) -> Attempt | None:
    """Tries the import with the `added` files too. None if the monitor stopped it.

    The `known` recipes serve any file that has their titles, also for a new line.
    """
    with suppress(ImportStoppedError), watching(monitor):
        share = RECOGNISING_SHARE if added else 0
        with step(0, share):
            sources = _with_added(request.sources, added, library, known or {})
            offered = known if known and not request.base else {}
            fitting = {
                x.kind.value: offered[x.kind] for x in sources if x.kind in offered and library.fits(x, offered[x.kind])
            }
        with step(share, 1):
            return _attempt(replace(request, sources=sources, recipes={**fitting, **request.recipes}), library)
    return None


def _with_added(
    earlier: Sequence[Source], added: Sequence[Path], library: Library, recipes: Mapping[str, Recipe]
) -> list[Source]:
    sources = list(earlier)
    for index, path in enumerate(added):
        try:
            with step_of(index, added):
                sources += library.recognised(path, recipes)
        except InputError:
            sources.append(Source(path, TableKind.DEMAND))  # The import itself says what is wrong.
    if added and any(source.kind is TableKind.PARTS for source in sources):
        # Beside a part list, a table with unknown titles can only be its sequence.
        sources = [
            replace(x, kind=TableKind.SEQUENCE) if x.kind in (TableKind.DEMAND, TableKind.USAGE) else x for x in sources
        ]
    return sources


def _attempt(request: Request, library: Library) -> Attempt:
    sources = request.sources
    readings, imported, trouble, needs_signs, needs_vehicles = Readings(library), None, "", False, False
    try:
        imported = import_tables(request, readings)
    except InputError as error:
        trouble, needs_signs = say(error), isinstance(error, UnstatedSigns)
        needs_vehicles = isinstance(error, VehiclesNeeded)
        for source in sources:
            trouble = trouble.replace(str(source.path), source.path.name)
    warnings = imported.warnings if imported else []
    seen = [_seen(source, request.recipe(source.kind), readings, warnings) for source in sources]
    return Attempt(seen, imported, trouble, needs_signs, needs_vehicles)


def _seen(source: Source, recipe: Recipe | None, readings: Readings, warnings: Sequence[Finding]) -> Seen:
    book, table = None, None
    with suppress(InputError):
        opened = readings.library.as_remembered(source, recipe)
        book = readings.library.book(opened)
        table = readings.tables.get(opened) or readings.library.table(opened, recipe)
        table = table if table.roles else with_roles(table, Known(goes_by_usage=True))
    own = [x for x in warnings if table and (x.place.file, x.place.sheet) == (source.path.name, table.sheet)]
    return Seen(source, book, table, own, recipe or Recipe())
