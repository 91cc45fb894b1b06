"""Keeps the files of an import open, and picks the sheet to read."""

from collections.abc import Iterator, Mapping
from contextlib import nullcontext, suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

from app.project.model.recipe import Recipe
from app.project.storage.disk import modified_ns
from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role, Source, TableKind
from app.tables.basics.watching import step
from app.tables.formats.book import Book
from app.tables.formats.opening import open_book
from app.tables.layout.cutting import find_table
from app.tables.layout.framing import HEAD_ROWS, filled
from app.tables.layout.part_roles import is_part_list, part_roles
from app.tables.layout.table import Table
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import is_word, rough_number
from app.tables.vocabulary.part_titles import names_options
from app.words import msg
from solver import InputError
from solver.model.checks import name_key, shown


class Library:
    """Opens each file once, and again if it changes on disk."""

    def __init__(self) -> None:
        self._books: dict[object, Book] = {}

    def book(self, source: Source) -> Book:
        """A source's file, opened."""
        path = source.path
        stamp = modified_ns(path)
        key = path, stamp, source.encoding, source.separator
        if key not in self._books:
            try:
                with step(0, 0):  # Its sheets are still to be read.
                    self._books[key] = open_book(path, source.encoding, source.separator)
            except InputError as error:
                raise error.within(str(path)) from None
        return self._books[key]

    def table(self, source: Source, recipe: Recipe | None = None) -> Table:
        """The table in a source's sheet or, if it names none, in the likeliest sheet."""
        book = self.book(source)
        with step(0, 0):
            sheet = _chosen_sheet(source, book)
        table = find_table(source, book, sheet, recipe)
        if source.kind is TableKind.PARTS and not table.recipe.sheet and (alike := _sheets_alike(table, book)):
            return table.saying(Doubt.SHEETS_ALIKE, others=list(map(shown, alike)))
        if source.sheet is None and len(book.sheets) > 1 and titles.kind_of_sheet(sheet) is not source.kind:
            return table.saying(Note.SHEET_CHOSEN, others=[shown(x) for x in book.sheets if x != sheet])
        return table

    def as_remembered(self, source: Source, recipe: Recipe | None) -> Source:
        """The source with the recipe's sheet, encoding, separator and header row, if these still lead to its titles."""
        if recipe is None:
            return source
        remembered = replace(
            source,
            sheet=recipe.sheet if source.sheet is None else source.sheet,
            encoding=source.encoding or recipe.encoding,
            separator=source.separator or recipe.separator,
            header_row=recipe.header_row if source.header_row is None else source.header_row,
        )
        return remembered if remembered != source and self._has_titles(remembered, recipe) else source

    def _has_titles(self, source: Source, recipe: Recipe) -> bool:
        with suppress(InputError), step(0, 0):
            found = set(map(name_key, self.table(source).titles.values()))
            known = set(map(name_key, recipe.titles))
            return 2 * len(found & known) > len(found | known)
        return False

    def fits(self, source: Source, recipe: Recipe) -> bool:
        """Whether a source has most of the titles that a recipe was made for."""
        return self._has_titles(self.as_remembered(source, recipe), recipe)

    def named_sheets(self, source: Source, kind: TableKind) -> list[Source]:
        """The workbook's sheets whose names say that they are of this kind."""
        sheets = [name for name in self.book(source).sheets if self._kind_of_sheet(source.path, name) is kind]
        return [Source(source.path, kind, name) for name in sheets]

    def _kind_of_sheet(self, path: Path, name: str) -> TableKind | None:
        """A sheet named BOM that has no part numbers is a usage table."""
        kind = titles.kind_of_sheet(name)
        if kind is TableKind.PARTS and name_key(name).startswith("bom"):
            with suppress(InputError):
                return (
                    kind if Role.PART in part_roles(self.table(Source(path, kind, name))).values() else TableKind.USAGE
                )
        return kind

    def recognised(self, path: Path, recipes: Mapping[str, Recipe] | None = None) -> list[Source]:
        """What a dropped file seems to hold. A table with the titles of one of these recipes is of that one's kind."""
        asked = {Source(path, TableKind(kind)): recipe for kind, recipe in (recipes or {}).items()}
        known = {source: recipe for source, recipe in asked.items() if self.fits(source, recipe)}
        found: list[Source] = []
        with suppress(InputError) if known else nullcontext():
            found = self._guessed(path)
        for source, recipe in known.items():
            if recipe.sheet is not None or all(each.kind is not source.kind for each in found):
                sheet = self._sheet(self.as_remembered(source, recipe))
                found = [*(x for x in found if x.kind is not source.kind and self._sheet(x) != sheet), source]
        return found

    def _sheet(self, source: Source) -> str:
        return _chosen_sheet(source, self.book(source))

    def _guessed(self, path: Path) -> list[Source]:
        source = Source(path, TableKind.DEMAND)
        named = [each for kind in TableKind for each in self.named_sheets(source, kind)]
        kinds = {each.kind for each in named}
        if kinds & {TableKind.DEMAND, TableKind.USAGE}:
            return [each for each in named if each.kind is not TableKind.PARTS]
        if TableKind.PARTS in kinds and TableKind.SEQUENCE not in kinds:
            named = [*self._unnamed_days(source), *named]
        return named or [replace(source, kind=_likely_kind(self.table(source)))]

    def _unnamed_days(self, source: Source) -> Iterator[Source]:
        for name in (x for x in self.book(source).sheets if titles.kind_of_sheet(x) is None):
            with suppress(InputError):
                if _likely_kind(self.table(replace(source, sheet=name))) is TableKind.SEQUENCE:
                    yield Source(source.path, TableKind.SEQUENCE, name)


def _sheets_alike(table: Table, book: Book) -> list[str]:
    """The other sheets that have the table's header."""
    alike = []
    for name in (x for x in book.sheets if x != table.sheet and table.header):
        with suppress(InputError), step(0, 0):
            if any(cells == table.header for _, cells in islice(book.rows(name), HEAD_ROWS)):
                alike.append(name)
    return alike


def _chosen_sheet(source: Source, book: Book) -> str:
    if not book.sheets:
        raise InputError(str(source.path), msg("has no sheet of cells"))
    if source.sheet is not None and book.sheets != [""]:
        for name in book.sheets:
            if name_key(name) == name_key(source.sheet):
                return name
        cause = msg("has no sheet {name}, only {sheets}", name=shown(source.sheet), sheets=list(book.sheets))
        raise InputError(str(source.path), cause)

    def fitness(name: str) -> tuple[bool, bool, bool, bool]:
        kind = titles.kind_of_sheet(name)
        try:
            head = [cells for _, cells in islice(book.rows(name), 30)]
        except InputError as error:
            raise error.within(str(source.path)) from None
        wide = [cells for cells in head if len(filled(cells)) > 1]
        numeric = sum(any(rough_number(cell) is not None for cell in cells) for cells in wide)
        is_named = kind is source.kind or (source.kind is TableKind.USAGE and name_key(name).startswith("bom"))
        return is_named, kind is None and len(wide) > 1, 2 * numeric >= len(wide) > 1, bool(head)

    return book.sheets[0] if len(book.sheets) == 1 else max(book.sheets, key=fitness)


def _likely_kind(table: Table) -> TableKind:
    roles = {titles.role_of(title): column for column, title in table.titles.items()}
    if is_part_list(table):
        return TableKind.PARTS
    if Role.CYCLE in roles:
        return TableKind.DEMAND
    has_places = {Role.X, Role.Y} <= set(map(titles.axis_of, table.titles.values()))
    if Role.STATION in roles and (has_places or roles.keys() & {Role.BIN, Role.WALK_S, Role.WALK_M, Role.SHIFT}):
        return TableKind.STATIONS
    if Role.STATION not in roles and any(map(names_options, table.titles.values())) and Role.MODEL in roles:
        return TableKind.SEQUENCE
    if Role.MODEL in roles and Role.VEHICLE not in roles:
        models = table.column(roles[Role.MODEL])
        return TableKind.USAGE if Role.STATION in roles or len(set(models)) == len(models) else TableKind.SEQUENCE
    if Role.VEHICLE in roles:
        return TableKind.SEQUENCE
    across = [title for column, title in table.titles.items() if titles.role_of(title) is None]
    by_models = Role.STATION in roles and all(is_word(x) and titles.cycle_number(x) is None for x in across)
    return TableKind.USAGE if by_models and across else TableKind.DEMAND
