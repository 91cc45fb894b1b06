"""Cuts the table out of a sheet: its header of one or two rows, and its data rows with merged cells filled."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice

from app.project.model.numbers import ZEROS
from app.project.model.recipe import Recipe
from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Role, Source, TableKind
from app.tables.basics.watching import watched
from app.tables.formats.book import Book, Cell, Merge, Row, row_place
from app.tables.formats.decoding import ENCODINGS
from app.tables.layout import framing
from app.tables.layout.headers import with_second_header_row
from app.tables.layout.recipes import with_recipe_columns, with_rows_back
from app.tables.layout.table import Table
from app.tables.vocabulary.cells import cell_at, cell_text, is_word, rough_number
from app.tables.vocabulary.titles import role_of, rough_quantity
from app.words import msg
from solver import InputError
from solver.model import checks

# Room for titles, totals and side columns, before a line's own limits are checked.
_SPARE = 200
_WIDEST_LONG_FORM = 12


def find_table(source: Source, book: Book, sheet: str, recipe: Recipe | None = None) -> Table:
    """The table in a sheet: its header and its data rows, with no roles yet."""
    table = Table(source, sheet, recipe=recipe or Recipe())
    if book.is_salvaged:
        table = table.saying(Doubt.SALVAGED)
    if book.encoding_is_guessed:
        table = table.saying(Note.ENCODING, encoding=ENCODINGS[str(book.encoding)])
    try:
        table = _with_rows(table, book.rows(sheet))
    except InputError as error:
        raise error.within(table.place) from None
    merges = book.traits(sheet).merges
    table = with_second_header_row(table, merges)
    table = with_rows_back(replace(table, traits=book.traits(sheet), raw_rows=table.rows))
    table = with_recipe_columns(_with_merges_filled(_without_what_is_not_data(table), merges))
    empty = table.rows[-1][0] - table.rows[0][0] + 1 - len(table.rows)
    return table.saying(Note.EMPTY_ROWS, count=empty) if empty else table


def _with_rows(table: Table, stream: Iterator[Row]) -> Table:
    head, header_row = list(islice(stream, framing.HEAD_ROWS)), table.source.header_row
    if not head:
        raise InputError("", msg("is empty"))
    if header_row is None:
        index = framing.header_index(head)
        header_row = head[index][0]
        is_data = len(head) > 1 and index == 0 and framing.is_first_station(head[0][1], head[1][1])
        if is_data and table.source.kind is TableKind.DEMAND:
            table, header_row = table.saying(Note.NO_HEADER), 0
    header = next((cells for number, cells in head if number == header_row), ())
    if header_row and not header:
        raise InputError(row_place(header_row), msg("is empty or too far down, so it cannot be the header"))
    table = replace(table, head=head, header_row=header_row, header_rows=[header_row], header=header)
    rows = (row for row in chain(head, stream) if row[0] > header_row)
    return replace(table, rows=_within_limits(rows, table.titles, table.source))


def _within_limits(rows: Iterator[Row], titles: Mapping[int, str], source: Source) -> list[Row]:
    """Stops reading as soon as no way of reading the table could fit."""
    roles = {*map(role_of, titles.values()), *source.roles.values()}
    width = len(titles)
    is_long = Role.STATION in roles and Role.QUANTITY in roles and width <= _WIDEST_LONG_FORM
    most_rows = checks.MAX_CELLS if is_long else checks.MAX_CYCLES + _SPARE
    if source.kind is TableKind.PARTS:
        most_rows = checks.MAX_PART_ROWS + checks.MAX_STATIONS + _SPARE  # A row may head or sum up each station.
    most_cells = checks.MAX_CELLS * (3 if is_long else 1) + _SPARE * checks.MAX_CYCLES
    if width > checks.MAX_CYCLES + _SPARE:
        raise InputError(
            "", msg("has {width} columns, over the limit of {most} cycles a day", width=width, most=checks.MAX_CYCLES)
        )
    kept, cells = [], 0
    for row in rows:
        kept.append(row)
        cells += max(width, len(row[1]))
        if cells > most_cells:
            raise InputError(_far_row(row), msg("is past the limit of {most} cells", most=checks.MAX_CELLS))
        if len(kept) > most_rows:
            raise InputError(_far_row(row), _too_many_rows(source.kind))
    return kept


def _far_row(row: Row) -> str:
    return msg("row {row}", row=row[0])


def _too_many_rows(kind: TableKind) -> str:
    if kind is TableKind.PARTS:
        return msg("is past the limit of {most} part rows", most=checks.MAX_PART_ROWS)
    return msg(
        "is past the limit of {cycles} cycles a day or {stations} stations",
        cycles=checks.MAX_CYCLES,
        stations=checks.MAX_STATIONS,
    )


def _without_what_is_not_data(table: Table) -> Table:
    table = table.skipping([row for row in table.head if row[0] < table.header_rows[0]], Note.ABOVE_HEADER)
    if len(table.rows) > 1 and _holds_units(table, table.rows[0][1]):
        units = dict(enumerate(map(cell_text, table.rows[0][1])))
        table = replace(table, units=units).skipping(table.rows[:1], Note.UNITS)
    end = len(table.rows) - framing.remarks_below(table.rows, len(table.titles))
    table = table.skipping(table.rows[end:], Note.APART)
    while end > 1 and framing.is_labelled_total(table.rows[end - 1][1]):
        end -= 1
    table = table.skipping(table.rows[end:], Note.TOTALS)
    headers = [cells for number, cells in table.head if number in table.header_rows]
    table = table.skipping([row for row in watched(table.rows) if row[1] in headers], Note.HEADER_AGAIN)
    table = table.skipping([row for row in watched(table.rows) if framing.is_subtotal(row[1])], Note.SUBTOTALS)
    if not table.rows:
        raise InputError(table.place, msg("has a header but no rows under it"))
    return table


def _holds_units(table: Table, cells: Sequence[Cell]) -> bool:
    """A row of dashes could be zeros, unless a column of names or cycle numbers shows that it is not data."""
    is_named = table.source.kind is TableKind.PARTS or any(map(role_of, table.titles.values()))
    if is_named and set(cells) <= set(ZEROS):
        return True
    fewest_units = 2 if len(table.titles) < 3 and cells[0] != "" else 1
    return bool(table.titles) and framing.is_unit_row(cells) and len(framing.filled(cells)) >= fewest_units


def _with_merges_filled(table: Table, merges: Sequence[Merge]) -> Table:
    """Words spread only downwards: merged across, they are a caption."""
    if not merges:
        return table
    rows = {number: list(cells) for number, cells in watched(table.rows)}
    skipped = {number for finding in table.findings for number in finding.place.rows}
    width, labels, numbers = table.columns[-1] + 1, set[int](), set[int]()
    for merge in watched(merges):
        top, left = merge.rows[0], merge.columns[0]
        if (value := cell_at(rows.get(top, ()), left)) == "":
            continue
        is_caption = is_word(value) and rough_quantity(value) is None
        right = left + 1 if is_caption else min(merge.columns.stop, width)
        for number in (x for x in merge.rows[: checks.MAX_CYCLES] if x not in skipped):
            cells = rows.setdefault(number, [])
            cells += [""] * (right - len(cells))
            cells[left:right] = [value] * (right - left)
        is_quantity = rough_number(value) is not None and role_of(table.title(left)) in (None, Role.QUANTITY)
        (numbers if is_quantity and table.source.kind is TableKind.DEMAND else labels).add(top)
    table = replace(table, rows=sorted(rows.items()))
    table = table.saying(Note.MERGED, sorted(labels)) if labels else table
    return table.saying(Doubt.MERGED_DEMAND, sorted(numbers)) if numbers else table
