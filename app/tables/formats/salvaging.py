"""The last resort for an old workbook with a fault: its plain values, through python-calamine."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, time, timedelta
from functools import partial
from io import BytesIO

from app.project.model.numbers import trimmed
from app.tables.basics.watching import watched
from app.tables.formats.book import Book, Cell, Row, Traits
from app.tables.formats.sheets import Sheet, book_of
from app.tables.formats.values import clock_text, iso_cell, number_cell, row_of, truth_cell


def salvaged_book(raw: bytes) -> Book:
    """The workbook without its formats, and with error cells empty. Raises an error if even that fails."""
    from python_calamine import CalamineWorkbook

    try:
        workbook = CalamineWorkbook.from_filelike(BytesIO(raw))
        tables = {name: workbook.get_sheet_by_name(name).to_python(False) for name in workbook.sheet_names}
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # A panic in its Rust code is no Exception.
        raise ValueError("the workbook cannot be salvaged") from error
    return replace(book_of(Sheet(name, partial(_rows, table)) for name, table in tables.items()), is_salvaged=True)


def _rows(table: Sequence[Sequence[object]], _: Traits) -> Iterator[Row]:
    for number, values in enumerate(watched(table), 1):
        yield from row_of(number, enumerate(map(_cell, values)))


def _cell(value: object) -> Cell:
    match value:
        case bool():
            return truth_cell(value)
        case int() | float():
            return number_cell(value)
        case date() | time():
            return iso_cell(value.isoformat())
        case timedelta():
            return clock_text(round(value.total_seconds()))
    return trimmed(str(value))
