"""Writes a workbook: real numbers, frozen headers, fitting widths, and text that stays text."""

import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import time
from itertools import chain, islice
from tempfile import TemporaryDirectory
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from app.tables.cells import text_width
from solver import InputError

Value = str | float | time | None

_MOST_ROWS = 1_048_575  # Under the header. Excel has no more.
_MOST_LETTERS = 32_767
_SAMPLE_ROWS = 3000
_WIDEST = 120
_SERIES_COLOURS = ("#1F4E79", "#9DC3E6")
_MOST_COLUMNS_ON_A_PAGE = 20


@dataclass(frozen=True)
class SheetContent:
    """`formats` are Excel's number formats, by column. `frozen` columns stay in view with the header.

    A sheet that `is_table` has filters. With a `chart` title, its last two columns are charted against its first.
    """

    name: str
    titles: Sequence[str]
    rows: Iterable[Sequence[Value]]
    formats: Mapping[int, str] = field(default_factory=dict)
    frozen: int = 1
    is_table: bool = True
    chart: str = ""


def workbook_bytes(contents: Iterable[SheetContent]) -> bytes:
    file = io.BytesIO()
    try:
        with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            # Rows go to scratch files as they come, so that a plant's pick lists need no memory.
            book = Workbook(file, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
            for content in contents:
                rows, number = iter(content.rows), 1
                while (sample := list(islice(rows, min(_SAMPLE_ROWS, _MOST_ROWS)))) or number == 1:
                    sheet = book.add_worksheet(content.name if number == 1 else f"{content.name} {number}")
                    _lay_out(book, sheet, content, sample)
                    count = _fill(sheet, chain(sample, islice(rows, _MOST_ROWS - len(sample))))
                    if content.is_table:
                        sheet.autofilter(0, 0, count, len(content.titles) - 1)
                    if content.chart:
                        _add_chart(book, sheet, content, count)
                    # Each sheet would hold its scratch file open to the end. `close` opens them again, one by one.
                    sheet._opt_close()
                    number += 1
            book.close()
    except (OSError, FileCreateError) as error:
        raise InputError("", f"the workbook cannot be made in the temporary folder: {error}") from error
    return file.getvalue()


def _width(value: Value) -> int:
    return len(f"{value:,.2f}") if isinstance(value, float) else text_width(str(value or ""))


def _lay_out(book: Any, sheet: Any, content: SheetContent, sample: Sequence[Sequence[Value]]) -> None:
    for column, title in enumerate(content.titles):
        values = {row[column] for row in sample} - {None}
        is_text = all(isinstance(value, str) for value in values)
        # The indent parts a number from the text in the next column.
        align = {"align": "left" if is_text else "right", "indent": 1}
        number_format = content.formats.get(column, "@" if is_text and values else "General")
        width = min(_WIDEST, max(text_width(title) * 1.1 + 2, *map(_width, values), 4) + 4)
        sheet.set_column(column, column, width, book.add_format(align | {"num_format": number_format}))
        # A title keeps clear of its filter's button.
        heading = {"bold": True, "bg_color": "#DDE6EE", "indent": 2 if content.is_table and not is_text else 1}
        _write_text(sheet, 0, column, title, book.add_format(align | heading))
    sheet.freeze_panes(1, content.frozen)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.repeat_rows(0)
    sheet.set_landscape()
    if len(content.titles) <= _MOST_COLUMNS_ON_A_PAGE:
        sheet.fit_to_pages(1, 0)


def _add_chart(book: Any, sheet: Any, content: SheetContent, count: int) -> None:
    """One series is dark and one light, so that they differ in black and white."""
    chart, end = book.add_chart({"type": "column"}), len(content.titles)
    for column, colour in zip((end - 2, end - 1), _SERIES_COLOURS, strict=True):
        chart.add_series(
            {
                "name": content.titles[column],
                "categories": [sheet.name, 1, 0, count, 0],
                "values": [sheet.name, 1, column, count, column],
                "fill": {"color": colour},
                "gap": 70,
            }
        )
    chart.set_title({"name": content.chart, "name_font": {"size": 13}})
    chart.set_x_axis({"name": content.titles[0]})
    grid = {"visible": True, "line": {"color": "#DDDDDD"}}
    chart.set_y_axis({"min": 0, "num_format": content.formats[end - 1], "major_gridlines": grid})
    chart.set_legend({"position": "bottom"})
    chart.set_size({"width": min(max(640, 26 * count), 2400), "height": 380})
    sheet.insert_chart(1, end, chart, {"x_offset": 20, "object_position": 3, "description": content.chart})


def _fill(sheet: Any, rows: Iterable[Sequence[Value]]) -> int:
    """Returns the number of rows."""
    number = 0
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row):
            if isinstance(value, str):
                _write_text(sheet, number, column, value)
            elif isinstance(value, time):
                sheet.write_number(number, column, (value.hour * 3600 + value.minute * 60 + value.second) / 86400)
            elif value is not None:
                sheet.write_number(number, column, value)
    return number


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any = None) -> None:
    """`write_string` never makes a formula or a link, but it takes <r>...</r> for its own markup."""
    if text.startswith("<r>") and text.endswith("</r>"):
        text += " "
    if text:
        sheet.write_string(row, column, text[:_MOST_LETTERS], style)
