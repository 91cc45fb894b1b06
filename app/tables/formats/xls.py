"""Reads the workbooks of Excel 97 to 2003."""

import io
from collections.abc import Iterator
from functools import partial
from struct import unpack_from
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from app.project.model.numbers import trimmed
from app.tables.basics.watching import checkpoint
from app.tables.formats.book import Book, Cell, Row
from app.tables.formats.damage import PROTECTED
from app.tables.formats.sheets import Sheet, Traits, book_of
from app.tables.formats.values import NO_VALUE, error_cell, number_cell, number_format, row_of, truth_cell
from solver import InputError

_FORMULA, _END, _SHEET, _CALCULATED_BY = 0x06, 0x0A, 0x85, 0x1C1  # Records of [MS-XLS].
_PLACEHOLDERS = (bytes(8), b"\x03\0\0\0\0\0\xff\xff")  # 0 and empty text.


def open_xls(raw: bytes) -> Book:
    """An old Excel workbook as a book."""
    # A protected .xlsx is wrapped in the same container as an old workbook.
    if "EncryptedPackage".encode("utf-16-le") in raw:
        raise InputError("", PROTECTED)
    book = xlrd.open_workbook(file_contents=raw, logfile=io.StringIO(), formatting_info=True, ragged_rows=True)
    codes = {key: each.format_str for key, each in book.format_map.items() if key >= 164}  # The rest are built in.
    formats = [number_format(style.format_key, codes.get(style.format_key)) for style in book.xf_list]
    uncalculated = _uncalculated(raw)

    def cell_of(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return truth_cell(cell.value)
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return number_cell(cell.value, formats[cell.xf_index], bool(book.datemode))
        return trimmed(cell.value)

    def rows(sheet: Any, traits: Traits) -> Iterator[Row]:
        traits.hides_cells = any(each.hidden for each in (*sheet.rowinfo_map.values(), *sheet.colinfo_map.values()))
        for top, below, left, beyond in sheet.merged_cells:
            traits.merge(top + 1, left, below - top, beyond - left)
        for y in range(sheet.nrows):
            checkpoint(y / sheet.nrows)
            cells = enumerate(map(cell_of, sheet.row(y)))
            yield from row_of(y + 1, ((x, NO_VALUE if (sheet.number, y, x) in uncalculated else c) for x, c in cells))

    return book_of(Sheet(sheet.name, partial(rows, sheet), bool(sheet.visibility)) for sheet in book.sheets())


def _uncalculated(raw: bytes) -> set[tuple[int, int, int]]:
    """The sheet, row and column of each formula in a column where none has a result, unless Excel calculated them."""
    stream = CompDoc(raw, logfile=io.StringIO()).get_named_stream("Workbook") or b""
    head = list(_records(stream, 0))
    if any(kind == _CALCULATED_BY for kind, _ in head):
        return set()
    starts = [unpack_from("<I", data)[0] for kind, data in head if kind == _SHEET and data[5] == 0]
    results = {
        (sheet, *unpack_from("<HH", data)): data[6:14]
        for sheet, start in enumerate(starts)
        for kind, data in _records(stream, start)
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
