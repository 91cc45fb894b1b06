"""A report's pages, on a printer or in a PDF."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from itertools import product

from PySide6.QtCore import QBuffer, QSizeF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPainter, QPdfWriter

from app.reports.handout.rack_report import RackReport
from app.reports.handout.report import Report
from app.reports.handout.report_assurance import ASSURANCE_SHARE
from app.reports.handout.trip_times import printed_times
from app.reports.pages.cards import add_card
from app.reports.pages.day_page import add_day_page
from app.reports.pages.kanban_pages import add_kanban_cards
from app.reports.pages.overview import add_overview
from app.reports.pages.page_flow import Flow, Page
from app.reports.pages.page_size import page_layout
from app.reports.pages.pick_pages import PickPages
from app.reports.pages.rack_sheets import add_rack_sheets
from app.words import msg, tr
from solver import InputError
from solver.model.monitor import Monitor

_LEAST_PAGE = QSizeF(690, 660)  # Smaller paper gets this page, scaled down.


def _pages(report: Report, size: QSizeF, monitor: Monitor, *, only_counts: bool = False) -> list[Page]:
    footer = tr("Linefeed, {date:year}: {title}", date=date.today(), title=report.title)
    flow = Flow(size, footer, only_counts=only_counts)
    if isinstance(report, RackReport):
        add_rack_sheets(flow, report.problem, report.before)
        return flow.pages
    if report.overview and not report.is_scheduled:
        add_overview(flow, report, None if only_counts else monitor)
    chosen = report.selection
    shifts = range(report.project.shift.count) if chosen.shift is None else [chosen.shift]
    for day, shift in product(report.days, shifts):
        one_shift = replace(report, selection=replace(chosen, days=[day], shift=shift))
        has_day_page = report.overview and day in report.schedules and shift == shifts[0]
        _add_shift(flow, one_shift, monitor, has_day_page=has_day_page)
    if report.kanban_cards and not monitor.should_stop():
        add_kanban_cards(flow, report)
    return flow.pages


def _add_shift(flow: Flow, report: Report, monitor: Monitor, *, has_day_page: bool) -> None:
    """The sheets of the one day and shift that are selected, so that each crew's lie together."""
    for place, (day, index, _, trips) in enumerate(report.selected_trips()):
        if monitor.should_stop():
            break
        if has_day_page and place == 0:
            add_day_page(flow, report, day)
        if not (report.cards or report.pick_lists):
            continue
        times = printed_times(report, day, index)
        has_picks = report.pick_lists and not report.is_made_up
        pick_pages = PickPages(flow, report, day, index, times) if has_picks else None
        for member, worker in enumerate(report.crew(index)):
            own = [trip for trip in trips if trip.member == member]
            is_chosen = report.selection.has_worker(worker)
            if report.cards and (own or (is_chosen and report.selection.between is None)):
                add_card(flow, report, day, index, member, own, times)
            to_load = [trip for trip in own if not report.is_taken_over(trip)]
            if to_load and pick_pages:
                pick_pages.add(to_load)


def _page_size(layout: QPageLayout) -> QSizeF:
    size = layout.paintRect(QPageLayout.Unit.Inch).size() * 96
    return size * max(1, _LEAST_PAGE.width() / size.width(), _LEAST_PAGE.height() / size.height())


def page_count(report: Report, monitor: Monitor | None = None) -> int:
    """How many pages the report has on its paper. None is painted."""
    return len(_pages(report, _page_size(page_layout(report.paper)), monitor or Monitor(), only_counts=True))


def laid_out(report: Report, monitor: Monitor) -> tuple[QSizeF, list[Page]]:
    """The size of a page within its margins, and the pages, on the report's paper."""
    size = _page_size(page_layout(report.paper))
    return size, _pages(report, size, monitor)


def print_report(
    report: Report, device: QPagedPaintDevice, monitor: Monitor, abort: Callable[[], object] | None = None
) -> None:
    """Prints on the device's paper and range of pages. Once stopped, it calls `abort` to take the job back."""
    size, wanted = _page_size(device.pageLayout()), device.pageRanges()
    pages = [x for n, x in enumerate(_pages(report, size, monitor), 1) if wanted.isEmpty() or wanted.contains(n)]
    if monitor.should_stop():
        return
    if not pages:
        raise InputError("", msg("this choice of trips and pages leaves nothing to print"))
    painter = QPainter()
    if not painter.begin(device):
        raise InputError("", msg("the printer or file cannot be opened"))
    try:
        scale = device.width() / size.width()
        painter.scale(scale, scale)
        for number, page in enumerate(pages):
            if monitor.should_stop():
                if abort:
                    abort()
                break
            monitor.advance(ASSURANCE_SHARE + (1 - ASSURANCE_SHARE) * number / len(pages))
            if number:
                device.newPage()
            for stroke in page:
                stroke(painter)
    finally:
        painter.end()


def report_pdf(report: Report, monitor: Monitor) -> bytes:
    """The report's pages as a PDF file."""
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
