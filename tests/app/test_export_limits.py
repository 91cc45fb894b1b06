import io
import re
from xml.etree import ElementTree

import openpyxl
import pyqtgraph as pg
import pytest

from app.reports.drawing.pictures import picture_bytes
from app.reports.drawing.plots import paint_scene
from app.reports.workbook.xlsx_writer import SheetContent, workbook_bytes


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


def test_a_zoomed_svg_clips_its_curve_to_the_axes(qtbot):
    qtbot.addWidget(view := pg.PlotWidget())
    view.addItem(label := pg.TextItem("out of sight"))
    label.setPos(50, 50)
    view.plot([0, 3, 6, 9], [0, 9, 0, 9], pen="#123456")
    view.setRange(xRange=(2, 5), yRange=(2, 5))
    view.grab()
    content = picture_bytes(lambda painter, area: paint_scene(view.scene(), area, painter, area), view.size(), ".svg")
    svg = ElementTree.fromstring(content)
    (group,) = [x for x in svg.iterfind(".//*[@clip-path]") if x.find("*[@stroke='#123456']/{*}path") is not None]
    outline = svg.find(f".//*[@id='{group.get('clip-path')[5:-1]}']/*").get("d")
    corners = [float(number) for number in re.findall(r"[-\d.]+", outline)]
    box = view.getViewBox().sceneBoundingRect()
    assert corners[:2] + corners[4:6] == pytest.approx(box.getCoords(), abs=1)
