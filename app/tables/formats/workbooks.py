"""Reads Excel workbooks, old and new."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date, time, timedelta
from typing import Any

import xlrd
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from app.project.disk import check_size
from app.project.numbers import trimmed
from app.tables.formats.book import BadCell, Book, Cell, Row
from solver import InputError

_PROTECTED = "is protected by a password; save a copy without one"
_NO_VALUE = BadCell("=…", "is a formula with no stored value; open the workbook in Excel and save it again")
_ESCAPED = re.compile("_x00([01][0-9A-Fa-f])_")


@contextmanager
def _blaming_the_file() -> Iterator[None]:
    """The libraries raise all manner of errors on a damaged file, and warn of features that we do not read."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = (
            _PROTECTED if "encrypted" in str(error) else "is damaged or is no Excel workbook; save it again as .xlsx"
        )
        raise InputError("", cause) from error


def _error_cell(code: str) -> BadCell:
    return BadCell(code, f"holds the error {code}")


def _number_cell(value: float, number_format: str) -> Cell:
    """A format of zeros shows an id with its leading zeros."""
    is_padded = len(number_format) > 1 and not number_format.strip("0") and value >= 0 and value == int(value)
    return str(int(value)).zfill(len(number_format)) if is_padded else value


def _row(number: int, cells: Iterable[tuple[int, Cell]]) -> Iterator[Row]:
    filled = {column: cell for column, cell in cells if cell != ""}
    if filled:
        row: list[Cell] = [""] * (max(filled) + 1)
        for column, cell in filled.items():
            row[column] = cell
        yield number, row


class _Parser(WorkSheetParser):
    """openpyxl's own rows fill every gap, and do not tell a formula with no value from an empty cell."""

    def parse_cell(self, element: Any) -> Any:
        cell: Any = super().parse_cell(element)
        if cell["value"] is None and element.get("t") != "str" and element.find(FORMULA_TAG) is not None:
            cell["value"] = _NO_VALUE
        return cell


def open_xlsx(raw: bytes) -> Book:
    with _blaming_the_file():
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            check_size(sum(entry.file_size for entry in archive.infolist()), "the unpacked workbook")
        # `load_workbook` would also read every sheet through, just to learn its size.
        reader: Any = ExcelReader(io.BytesIO(raw), read_only=True, data_only=True, keep_links=False)
        reader.read_manifest()
        reader.read_strings()
        reader.read_workbook()
        book = reader.wb
        apply_stylesheet(reader.archive, book)
        found = [each for each in reader.parser.find_sheets() if "worksheet" in each[1].Type]
        targets = {
            sheet.name: link.target for sheet, link in sorted(found, key=lambda each: each[0].state != "visible")
        }
        formats = [
            book._number_formats[style.numFmtId - BUILTIN_FORMATS_MAX_SIZE]
            if style.numFmtId >= BUILTIN_FORMATS_MAX_SIZE
            else ""
            for style in book._cell_styles
        ]

    def cell_of(parsed: Any) -> Cell:
        value, style = parsed["value"], parsed["style_id"]
        if value is None or isinstance(value, BadCell):
            return value or ""
        if parsed["data_type"] == "e":
            return _error_cell(value)
        if isinstance(value, bool | str | date | time | timedelta):
            return trimmed(_ESCAPED.sub(lambda code: chr(int(code[1], 16)), str(value)))
        return _number_cell(value, formats[style] if style else "")

    def rows(name: str) -> Iterator[Row]:
        with _blaming_the_file():
            xml = reader.archive.open(targets[name])
        with xml:
            parser = _Parser(xml, reader.shared_strings, True, book.epoch, book._date_formats)
            parsed = parser.parse()
            while True:
                # Not around the yield: the warning filters are the whole program's.
                with _blaming_the_file():
                    if (line := next(parsed, None)) is None:
                        break
                    row = list(_row(line[0], ((cell["column"] - 1, cell_of(cell)) for cell in line[1])))
                yield from row
        sizes = (*parser.row_dimensions.values(), *parser.column_dimensions.values())
        if any(size.get("hidden") in ("1", "true") for size in sizes):
            hiding.add(name)

    hiding: set[str] = set()
    return Book(list(targets), rows, with_hidden_cells=hiding)


def open_xls(raw: bytes) -> Book:
    # A protected .xlsx is wrapped in the same container as an old workbook.
    if "EncryptedPackage".encode("utf-16-le") in raw:
        raise InputError("", _PROTECTED)
    with _blaming_the_file():
        book = xlrd.open_workbook(file_contents=raw, logfile=io.StringIO(), formatting_info=True, ragged_rows=True)

    def cell_of(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return _error_cell(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return BadCell(f"date {cell.value:g}", "is a date or a time")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return _number_cell(cell.value, getattr(number_format, "format_str", None) or "")
        return trimmed(cell.value)

    def rows(name: str) -> Iterator[Row]:
        sheet = book.sheet_by_name(name)
        for index in range(sheet.nrows):
            yield from _row(index + 1, enumerate(map(cell_of, sheet.row(index))))

    sheets = sorted(book.sheets(), key=lambda sheet: sheet.visibility)
    hiding = [x.name for x in sheets if any(y.hidden for y in (*x.rowinfo_map.values(), *x.colinfo_map.values()))]
    return Book([sheet.name for sheet in sheets], rows, with_hidden_cells=hiding)
