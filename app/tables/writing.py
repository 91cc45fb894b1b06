"""Writes a workbook: real numbers, frozen headers, fitting widths, and text that stays text."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import time
from itertools import chain, islice
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill

from app.tables.cells import column_letters, text_width

Value = str | float | time | None

_MOST_ROWS = 1_048_575  # Under the header. Excel has no more.
_MOST_LETTERS = 32_767
_SAMPLE_ROWS = 3000
_WIDEST = 70
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class SheetContent:
    """`formats` are Excel's number formats, by column. `frozen` columns stay in view with the header."""

    name: str
    titles: Sequence[str]
    rows: Iterable[Sequence[Value]]
    formats: Mapping[int, str] = field(default_factory=dict)
    frozen: int = 1


def workbook_bytes(contents: Iterable[SheetContent]) -> bytes:
    book = Workbook(write_only=True)
    book.properties.creator = "Linefeed"
    for content in contents:
        rows, number = iter(content.rows), 1
        while (sample := list(islice(rows, min(_SAMPLE_ROWS, _MOST_ROWS)))) or number == 1:
            sheet = book.create_sheet(content.name if number == 1 else f"{content.name} {number}")
            _fill(sheet, content, sample, islice(rows, _MOST_ROWS - len(sample)))
            number += 1
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _width(value: Value) -> int:
    return (
        text_width(value)
        if isinstance(value, str)
        else len(f"{value:,.2f}")
        if isinstance(value, float)
        else len(str(value or ""))
    )


def _fill(sheet: Any, content: SheetContent, sample: list[Sequence[Value]], rest: Iterable[Sequence[Value]]) -> None:
    for column, title in enumerate(content.titles):
        widest = max(map(_width, {row[column] for row in sample}), default=0)
        sheet.column_dimensions[column_letters(column)].width = min(_WIDEST, max(text_width(title) * 1.1, widest) + 3)
    sheet.freeze_panes = f"{column_letters(content.frozen)}2"
    sheet.print_title_rows = "1:1"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = len(content.titles) <= 20
    header = [_text_cell(sheet, title) for title in content.titles]
    for column, cell in enumerate(header):
        is_text = not sample or isinstance(sample[0][column], str | None)
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDE6EE")
        cell.alignment = Alignment(horizontal="left" if is_text else "right")
    sheet.append(header)

    def cell_of(column: int, value: Value) -> Any:
        if isinstance(value, str):
            return (
                _text_cell(sheet, value)
                if value[:1] in "=+-@#" or not value.isprintable() or len(value) > 999
                else value
            )
        if value is None or column not in content.formats:
            return value
        cell = WriteOnlyCell(sheet, value)
        cell.number_format = content.formats[column]
        return cell

    for row in chain(sample, rest):
        sheet.append([None if value == "" else cell_of(column, value) for column, value in enumerate(row)])


def _text_cell(sheet: Any, text: str) -> Any:
    """Left to itself, openpyxl stores "=..." as a formula and "#N/A" as an error."""
    cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub(" ", text)[:_MOST_LETTERS])
    cell.data_type = "s"
    if text.startswith(("=", "+", "-", "@")):
        cell.quotePrefix = True  # So that it stays text when someone edits it.
    return cell
