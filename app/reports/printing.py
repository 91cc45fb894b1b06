"""A report's pages, on a printer or in a PDF."""

import re
from datetime import date

from PySide6.QtCore import QBuffer, QSizeF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPainter, QPdfWriter

from app.reports.cards import add_card
from app.reports.overview import add_overview
from app.reports.page_flow import Flow, Page
from app.reports.page_size import page_layout
from app.reports.report import Report
from solver import InputError
from solver.model.monitor import Monitor

_LEAST_PAGE = QSizeF(690, 660)  # Smaller paper gets this page, scaled down.


def _pages(report: Report, size: QSizeF, monitor: Monitor) -> list[Page]:
    flow = Flow(size, f"Linefeed, {date.today()}: {report.title}")
    add_overview(flow, report)
    for day in range(len(report.problem.days)):
        for index, zone in enumerate(report.plan.zones):
            trips = [] if monitor.should_stop() else report.trips(day, index)
            for member in range(zone.team):
                add_card(flow, report, day, index, member, [trip for trip in trips if trip.member == member])
    return flow.pages


def print_report(report: Report, device: QPagedPaintDevice, monitor: Monitor) -> None:
    """Honours the device's paper and its range of pages."""
    size = device.pageLayout().paintRect(QPageLayout.Unit.Inch).size() * 96
    size *= max(1, _LEAST_PAGE.width() / size.width(), _LEAST_PAGE.height() / size.height())
    wanted = device.pageRanges()
    pages = [x for n, x in enumerate(_pages(report, size, monitor), 1) if wanted.isEmpty() or wanted.contains(n)]
    painter = QPainter()
    if not painter.begin(device):
        raise InputError("", "the printer or file cannot be opened")
    try:
        painter.scale(*[device.width() / size.width()] * 2)
        for number, page in enumerate(pages):
            if monitor.should_stop():
                break
            monitor.advance(number / len(pages))
            if number:
                device.newPage()
            for stroke in page:
                stroke(painter)
    finally:
        painter.end()


def report_pdf(report: Report, monitor: Monitor) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(report.title)
    writer.setCreator("Linefeed")
    writer.setPageLayout(page_layout(report.paper))
    print_report(report, writer, monitor)
    # Qt records the space's glyph as a tab, which spoils searching and copying. The length must not change.
    return re.sub(rb"(?s)beginbfrange.*?endbfrange", _with_spaces, bytes(buffer.data().data()))


def _with_spaces(character_map: re.Match[bytes]) -> bytes:
    return re.sub(rb"\[[^\]]*\]", lambda listed: listed[0].replace(b"<0009>", b"<0020>"), character_map[0])
