"""Writes a workbook: real numbers, frozen headers, fitting widths, and text that stays text.

XlsxWriter makes the frame, with its styles, filters and chart. The rows are put into that as it is packed.
"""

import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import chain, islice
from tempfile import TemporaryFile
from typing import IO, Any
from zipfile import ZIP64_LIMIT, ZIP_DEFLATED, ZipFile

from xlsxwriter import Workbook

from app.reports.workbook.xlsx_cells import Cells, Texts, Value, rows_xml
from app.tables.vocabulary.cells import text_width
from app.words import msg, say
from solver import InputError
from solver.model.monitor import Monitor

__all__ = ["PACKING_SHARE", "SheetContent", "Value", "workbook_bytes"]

PACKING_SHARE = 0.15  # Of an export's progress. It comes last.

_MOST_ROWS = 1_048_575  # Under the header. Excel has no more.
_SAMPLE_ROWS, _SAMPLE_CELLS = 3000, 200_000
_CELLS_AT_ONCE, _BYTES_AT_ONCE = 20_000, 1 << 20
_PACKING_LEVEL = 3
_WIDEST = 120
_LONGEST_SHEET_NAME = 31
_SERIES_COLOURS = ("#1F4E79", "#9DC3E6")
_MOST_COLUMNS_ON_A_PAGE = 20


@dataclass(frozen=True)
class SheetContent:
    """`formats` are Excel's number formats, by column. `frozen` columns stay in view with the header.

    The name and the titles may be kept messages. A sheet that `is_table` has filters.
    With a `chart` title, its last two columns are charted against its first.
    """

    name: str
    titles: Sequence[str]
    rows: Iterable[Sequence[Value]]
    formats: Mapping[int, str] = field(default_factory=dict)
    frozen: int = 1
    is_table: bool = True
    chart: str = ""


def workbook_bytes(contents: Iterable[SheetContent], monitor: Monitor | None = None) -> bytes:
    """The sheets as an .xlsx file. Once the monitor has stopped it, the result is empty."""
    monitor, frame, texts = monitor or Monitor(), io.BytesIO(), Texts()
    book = Workbook(frame, {"in_memory": True})
    sizes: dict[str, int] = {}
    try:
        # Rows go to a scratch file as they come, so that a plant's pick lists need no memory.
        with TemporaryFile() as scratch:
            for content in map(_in_words, contents):
                for sheet_xml in _sheets(book, content, texts):
                    start = scratch.tell()
                    for piece in sheet_xml:
                        if monitor.should_stop():
                            return b""
                        scratch.write(piece)
                    sizes[f"xl/worksheets/sheet{len(sizes) + 1}.xml"] = scratch.tell() - start
            book.close()
            return _packed(ZipFile(frame), scratch, sizes, texts, monitor)
    except OSError as error:
        cause = msg("the workbook cannot be made in the temporary folder: {cause}", cause=str(error))
        raise InputError("", cause) from error


def _in_words(content: SheetContent) -> SheetContent:
    return replace(content, name=say(content.name), titles=[say(title) for title in content.titles])


def _sheets(book: Any, content: SheetContent, texts: Texts) -> Iterator[Iterator[bytes]]:
    """The rows of each sheet that the content needs. One must be used up before the next is asked for."""
    rows, number = iter(content.rows), 1
    sample_rows = min(_SAMPLE_ROWS, _SAMPLE_CELLS // len(content.titles), _MOST_ROWS)
    while (sample := list(islice(rows, sample_rows))) or number == 1:
        sheet = book.add_worksheet(_sheet_name(content.name, number))
        yield _filled(book, sheet, content, sample, islice(rows, _MOST_ROWS - len(sample)), texts)
        number += 1


def _sheet_name(name: str, number: int) -> str:
    """A translation may be longer than Excel allows, or have a sign that it forbids."""
    ending = f" {number}" if number > 1 else ""
    return re.sub(r"[][:*?/\\']", "_", name)[: _LONGEST_SHEET_NAME - len(ending)] + ending


def _filled(
    book: Any,
    sheet: Any,
    content: SheetContent,
    sample: Sequence[Sequence[Value]],
    rest: Iterator[Sequence[Value]],
    texts: Texts,
) -> Iterator[bytes]:
    heading_styles, styles = _lay_out(book, sheet, content, sample)
    cells = {style: Cells(style, texts) for style in {*heading_styles, *styles}}
    yield rows_xml([content.titles], 1, [cells[style] for style in heading_styles])
    rows, columns, count = chain(sample, rest), [cells[style] for style in styles], 0
    while batch := list(islice(rows, 1 + _CELLS_AT_ONCE // len(columns))):
        yield rows_xml(batch, count + 2, columns)
        count += len(batch)
    # These two stand in for the rows, so that the frame states the sheet's extent and has a part for texts.
    sheet.write_string(0, 0, "first")
    sheet.write_string(count, len(columns) - 1, "last")
    if content.is_table:
        sheet.autofilter(0, 0, count, len(columns) - 1)
    if content.chart:
        _add_chart(book, sheet, content, count, sample)


def _packed(frame: ZipFile, rows: IO[bytes], sizes: Mapping[str, int], texts: Texts, monitor: Monitor) -> bytes:
    """`rows` has those of all sheets in turn, and `sizes` says how many bytes are each one's."""
    file, total = io.BytesIO(), rows.tell()
    rows.seek(0)
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=_PACKING_LEVEL) as packed:
        for name in frame.namelist():
            if name not in sizes:
                own = "".join(texts.xml()) if name == "xl/sharedStrings.xml" else None
                packed.writestr(name, own or frame.read(name))
        for name, size in sizes.items():
            xml = frame.read(name)
            with packed.open(name, "w", force_zip64=size > ZIP64_LIMIT // 2) as part:
                part.write(xml[: xml.index(b"<row ")])
                for done in range(0, size, _BYTES_AT_ONCE):
                    if monitor.should_stop():
                        return b""
                    monitor.advance(1 - PACKING_SHARE * (1 - rows.tell() / total))
                    part.write(rows.read(min(_BYTES_AT_ONCE, size - done)))
                part.write(xml[xml.index(b"</sheetData>") :])
    return file.getvalue()


def _width(value: Value) -> int:
    return len(f"{value:,.2f}") if isinstance(value, float) else text_width(str(value or ""))


def _lay_out(
    book: Any, sheet: Any, content: SheetContent, sample: Sequence[Sequence[Value]]
) -> tuple[list[int], list[int]]:
    """Returns the styles of the titles, and those of the columns."""
    heading_styles, styles = [], []

    @cache
    def style(**traits: object) -> Any:
        return book.add_format(traits)

    for column, (title, *cells) in enumerate(zip(content.titles, *sample, strict=True)):
        values = set(cells) - {None}
        is_text = all(isinstance(value, str) for value in values)
        align = "left" if is_text else "right"
        number_format = content.formats.get(column, "@" if is_text and values else "General")
        width = min(_WIDEST, max(text_width(str(title)) * 1.1 + 2, *map(_width, values), 4) + 4)
        # The indent parts a number from the text in the next column, and keeps a title clear of its filter's button.
        body = style(align=align, indent=1, num_format=number_format)
        heading = style(align=align, indent=2 if content.is_table and not is_text else 1, bold=True, bg_color="#DDE6EE")
        sheet.set_column(column, column, width, body)
        heading_styles.append(heading._get_xf_index())
        styles.append(body._get_xf_index())
    sheet.freeze_panes(1, content.frozen)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.repeat_rows(0)
    sheet.set_landscape()
    if len(content.titles) <= _MOST_COLUMNS_ON_A_PAGE:
        sheet.fit_to_pages(1, 0)
    return heading_styles, styles


def _add_chart(book: Any, sheet: Any, content: SheetContent, count: int, sample: Sequence[Sequence[Value]]) -> None:
    """One series is dark and one light, so that they differ in black and white."""
    chart, end = book.add_chart({"type": "column"}), len(content.titles)
    for column, colour in zip((end - 2, end - 1), _SERIES_COLOURS, strict=True):
        chart.add_series(
            {
                "name": content.titles[column],
                "categories": [sheet.name, 1, 0, count, 0],
                "values": [sheet.name, 1, column, count, column],
                # For viewers that draw a chart from its own copy of the cells.
                "categories_data": [row[0] for row in sample],
                "values_data": [row[column] for row in sample],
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
