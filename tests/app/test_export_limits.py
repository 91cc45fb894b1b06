import io
from xml.etree import ElementTree

import openpyxl
import pytest
from PySide6.QtCore import QRectF, QSize

from app.reports.pictures import picture_bytes
from app.reports.xlsx_writer import SheetContent, workbook_bytes


def test_a_year_of_sheets_needs_few_file_handles():
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (200, before[1]))
    try:
        content = workbook_bytes(SheetContent(f"Day {day}", ["Parts"], [[day], [1]]) for day in range(260))
    finally:
        resource.setrlimit(resource.RLIMIT_NOFILE, before)
    sheets = openpyxl.load_workbook(io.BytesIO(content))
    assert [list(sheet.values) for sheet in sheets] == [[("Parts",), (day,), (1,)] for day in range(260)]


def test_an_svg_clips_what_lies_outside_the_axes(qapp):
    def paint(painter, _):
        painter.setClipRect(QRectF(10, 10, 20, 20))
        painter.drawLine(0, 0, 99, 99)

    svg = ElementTree.fromstring(picture_bytes(paint, QSize(100, 100), ".svg"))
    clipped = [group for group in svg.iter() if "clip-path" in group.attrib]
    assert svg.find(".//{*}clipPath") is not None
    assert any(group.find(".//{*}polyline") is not None for group in clipped)
