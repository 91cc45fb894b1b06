"""The import as it runs in the worker, with all that the preview needs."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from app.tables.formats.book import Book
from app.tables.importing import Imported, Readings, Request, import_tables
from app.tables.layout.roles import Known, with_roles
from app.tables.layout.table import Table
from app.tables.library import Library
from app.tables.part_assembly import UnstatedSigns
from app.tables.source import Kind, Source
from solver import InputError


@dataclass(frozen=True)
class Seen:
    """One source, as far as it could be read."""

    source: Source
    book: Book | None
    table: Table | None


@dataclass(frozen=True)
class Attempt:
    seen: Sequence[Seen]
    imported: Imported | None
    trouble: str
    needs_signs: bool = False


def attempt_import(request: Request, added: Sequence[Path], library: Library) -> Attempt:
    sources = list(request.sources)
    for path in added:
        try:
            sources += library.recognised(path)
        except InputError:
            sources.append(Source(path, Kind.DEMAND))  # The import itself says what is wrong.
    if added and any(source.kind is Kind.PARTS for source in sources):
        # Beside a part list, a table with unknown titles can only be its sequence.
        sources = [replace(x, kind=Kind.SEQUENCE) if x.kind in (Kind.DEMAND, Kind.USAGE) else x for x in sources]
    readings, imported, trouble, needs_signs = Readings(library), None, "", False
    try:
        imported = import_tables(replace(request, sources=sources), readings)
    except InputError as error:
        trouble, needs_signs = str(error), isinstance(error, UnstatedSigns)
        for source in sources:
            trouble = trouble.replace(str(source.path), source.path.name)
    return Attempt([_seen(source, readings) for source in sources], imported, trouble, needs_signs)


def _seen(source: Source, readings: Readings) -> Seen:
    book, table = None, None
    with suppress(InputError):
        book = readings.library.book(source)
        table = readings.tables.get(source) or readings.library.table(source)
        table = table if table.roles else with_roles(table, Known())
    return Seen(source, book, table)
