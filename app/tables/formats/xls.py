"""Reads the workbooks of Excel 2 to 2003, also the slightly faulty ones that other programs write."""

import io
import re
from collections.abc import Iterator
from functools import partial
from struct import pack, unpack_from
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from app.project.model.numbers import trimmed
from app.tables.basics.watching import checkpoint
from app.tables.formats.book import Book, Cell, Row, Traits
from app.tables.formats.damage import PROTECTED
from app.tables.formats.salvaging import salvaged_book
from app.tables.formats.sheets import Sheet, book_of
from app.tables.formats.values import GENERAL, NO_VALUE, error_cell, number_cell, number_format, row_of, truth_cell
from solver import InputError

# Records of [MS-XLS].
_FORMULA, _END, _SHEET, _STRINGS, _STRING_CELL, _CALCULATED_BY = 0x06, 0x0A, 0x85, 0xFC, 0xFD, 0x1C1
_CONTAINER = b"\xd0\xcf\x11\xe0"
_BARE_STREAM = re.compile(rb"\x09[\x00\x02\x04\x08][\x04\x06\x08\x10]\x00..[\x05\x10\x00][\x00\x01]", re.DOTALL)
_PLACEHOLDERS = (bytes(8), b"\x03\0\0\0\0\0\xff\xff")  # 0 and empty text.


def is_xls(raw: bytes) -> bool:
    """Whether a file starts as an old workbook does, in its container or as a bare stream of records."""
    return raw.startswith(_CONTAINER) or _BARE_STREAM.match(raw) is not None


def open_xls(raw: bytes) -> Book:
    """An old Excel workbook as a book."""
    # A protected .xlsx is wrapped in the same container as an old workbook.
    if "EncryptedPackage".encode("utf-16-le") in raw:
        raise InputError("", PROTECTED)
    try:
        return _opened(_with_true_string_count(_workbook_stream(raw)))
    except MemoryError:
        raise
    except Exception as error:  # xlrd raises all manner of errors on a fault.
        if "encrypted" in str(error) or not raw.startswith(_CONTAINER):
            raise
        return salvaged_book(raw)


def _workbook_stream(raw: bytes) -> bytes:
    if not raw.startswith(_CONTAINER):
        return raw
    container = CompDoc(raw, logfile=io.StringIO())
    return bytes(container.get_named_stream("Workbook") or container.get_named_stream("Book"))


def _with_true_string_count(stream: bytes) -> bytes:
    """Some writers miscount their table of strings, which Excel overlooks and xlrd does not."""
    table_at = 0
    for kind, data in _records(stream, 0):
        if kind == _STRINGS:
            cells = (data for records in _sheets(stream) for kind, data in records if kind == _STRING_CELL)
            used = max((unpack_from("<I", data, 6)[0] + 1 for data in cells), default=0)
            return stream[: table_at + 8] + pack("<I", used) + stream[table_at + 12 :]
        table_at += 4 + len(data)
    return stream


def _opened(stream: bytes) -> Book:
    book = xlrd.open_workbook(file_contents=stream, logfile=io.StringIO(), formatting_info=True, ragged_rows=True)
    # A file may put a format of its own under the key of a built-in one.
    codes = {key: each.format_str for key, each in book.format_map.items()}
    formats = {x: number_format(style.format_key, codes.get(style.format_key)) for x, style in enumerate(book.xf_list)}
    struck_fonts = {font.font_index for font in book.font_list if font.struck_out}
    struck_styles = {index for index, style in enumerate(book.xf_list) if style.font_index in struck_fonts}
    uncalculated = _uncalculated(stream) if book.biff_version >= 80 else set()

    def cell_of(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return truth_cell(cell.value)
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return number_cell(cell.value, formats.get(cell.xf_index, GENERAL), bool(book.datemode))
        return trimmed(cell.value)

    def rows(sheet: Any, traits: Traits) -> Iterator[Row]:
        traits.hides_cells = any(column.hidden for column in sheet.colinfo_map.values())
        for y in (y for y, row in sheet.rowinfo_map.items() if row.hidden):
            traits.hide(y + 1)
        for top, below, left, beyond in sheet.merged_cells:
            traits.merge(top + 1, left, below - top, beyond - left)
        for y in range(sheet.nrows):
            checkpoint(y / sheet.nrows)
            for x in range(sheet.row_len(y)) if struck_styles else ():
                if sheet.cell_xf_index(y, x) in struck_styles:
                    traits.strike(y + 1, x)
            cells = enumerate(map(cell_of, sheet.row(y)))
            yield from row_of(y + 1, ((x, NO_VALUE if (sheet.number, y, x) in uncalculated else c) for x, c in cells))

    return book_of(Sheet(sheet.name, partial(rows, sheet), bool(sheet.visibility)) for sheet in book.sheets())


def _sheets(stream: bytes) -> list[Iterator[tuple[int, bytes]]]:
    """The records of each sheet of cells."""
    starts = [unpack_from("<I", data)[0] for kind, data in _records(stream, 0) if kind == _SHEET and data[5] == 0]
    return [_records(stream, start) for start in starts]


def _uncalculated(stream: bytes) -> set[tuple[int, int, int]]:
    """The sheet, row and column of each formula in a column where none has a result, unless Excel calculated them."""
    if any(kind == _CALCULATED_BY for kind, _ in _records(stream, 0)):
        return set()
    results = {
        (sheet, *unpack_from("<HH", data)): data[6:14]
        for sheet, records in enumerate(_sheets(stream))
        for kind, data in records
        if kind == _FORMULA
    }
    calculated = {(sheet, column) for (sheet, _, column), result in results.items() if result not in _PLACEHOLDERS}
    return {(sheet, row, column) for sheet, row, column in results if (sheet, column) not in calculated}


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while at + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size
