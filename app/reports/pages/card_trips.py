"""A work card's day, from top to bottom: each trip with what it drops where, the breaks, and the trips left out."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from app.project.model.shift import clock_text
from app.reports.drawing.fonts import report_font
from app.reports.handout.changes import Mark, left_out_mark, trip_marks
from app.reports.handout.report import Report, Trip
from app.reports.handout.trip_times import TripTimes
from app.reports.pages.change_marks import paint_mark
from app.reports.pages.page_flow import RIGHT, Flow, draw_text
from app.reports.text.boxes import empty_trip_note
from app.words import tr, tr_in
from solver import Zone

_LINE, _MARGIN, _BAND, _PAD = 16, 3, 20, 8
_LEAST_CELL = 70  # Short names would run into the next amount.
_GREY, _RULE = QColor(222, 222, 222), QColor(110, 110, 110)

_Drops = list[tuple[int, str]]
_Line = Mark | _Drops | str


def _break_text(begin_s: float, end_s: float) -> str:
    begin, end = clock_text(begin_s, with_seconds=False), clock_text(end_s, with_seconds=False)
    return tr("Break, {begin} to {end}", begin=begin, end=end)


class TripRows:
    """Lays out the table of trips on one worker's card."""

    def __init__(self, flow: Flow, report: Report, zone: Zone, times: Mapping[int, TripTimes]) -> None:
        self._flow, self._report, self._times = flow, report, times
        self._names = [report.problem.stations[station].name for station in zone.stations]
        self._large, self._small = report_font(14, bold=True), report_font(11)
        longest = max((text for each in times.values() for text in each), key=len, default="")
        large, plain = (QFontMetricsF(x).horizontalAdvance(longest) + _PAD + 2 for x in (self._large, flow.font))
        self._widths = [38, max(62, large), max(50, plain), max(46, plain), 46]
        self._left = sum(self._widths)
        self._count_width = self._cell_width = 0.0

    def add(self, trips: Sequence[Trip]) -> None:
        """Adds a row for each trip, with the breaks and the trips left out between them."""
        if not trips:
            has_shifts = self._report.project.shift.count > 1
            self._flow.paragraph(
                tr("No trips in this shift.") if has_shifts else tr("No trips on this day."), bold=True
            )
            return
        most = max(max(trip.drops) for trip in trips)
        self._count_width = QFontMetricsF(self._flow.bold).horizontalAdvance(str(most)) + 1
        name = max(map(QFontMetricsF(self._small).horizontalAdvance, self._names))
        room = self._flow.width - self._left - _PAD
        self._cell_width = room / max(1, room // max(_LEAST_CELL, self._count_width + name + _PAD + 1))
        between = [(trip.start_s, trip) for trip in trips]
        left_out = [(usual_s, left_out_mark(usual_s)) for trip in trips for usual_s in trip.left_out_s]
        breaks = [
            (begin, _break_text(begin, end))
            for begin, end in self._breaks()
            if trips[0].start_s <= begin < trips[-1].back_s
        ]
        rows: list[tuple[float, Trip | Mark | str]] = [*between, *left_out, *breaks]
        if begun := [trip.start_s for trip in trips if trip.has_begun]:
            rows.append((max(begun), tr("Do not load the trips above again. Go on from here.")))
        for place, (_, row) in enumerate(sorted(rows, key=lambda each: each[0])):
            if isinstance(row, Trip):
                self._add_trip(row, is_first=not place)
            else:
                self._make_room(_BAND, is_first=not place)
                self._flow.place(_BAND, partial(self._paint_band, row))

    def _breaks(self) -> list[tuple[int, int]]:
        shift, chosen = self._report.project.shift, self._report.selection
        return [pause for pause in shift.breaks_s if chosen.has_shift(shift.indices_between(*pause))]

    def _make_room(self, height: float, *, is_first: bool) -> None:
        has_turned = self._flow.need(height + _BAND if is_first else height)
        if has_turned or is_first:
            self._flow.place(_BAND, self._paint_titles)

    def _add_trip(self, trip: Trip, *, is_first: bool) -> None:
        """Only a trip that is longer than a page runs on."""
        lines, flow = self._lines(trip), self._flow
        depth = int((flow.bottom - flow.top - _BAND - 2 * _MARGIN) // _LINE)
        for first in range(0, len(lines), depth):
            some = lines[first : first + depth]
            height = len(some) * _LINE + 2 * _MARGIN
            self._make_room(height, is_first=is_first and not first)
            flow.place(height, partial(self._paint_trip, trip, some))

    def _lines(self, trip: Trip) -> list[_Line]:
        lines: list[_Line] = [*trip_marks(self._report.problem, trip)]
        drops = [each for each in zip(trip.drops, self._names, strict=True) if each[0]]
        across = round((self._flow.width - self._left - _PAD) / self._cell_width)
        if not drops:
            lines.append(tr("Nothing to load.") if trip.has_begun else empty_trip_note())
        elif len(set(trip.drops)) == 1 and len(drops) > across:
            lines.append([(trip.drops[0], tr("at every stop"))])
        else:
            lines += [drops[first : first + across] for first in range(0, len(drops), across)]
        if any(trip.start_s < begin < trip.back_s for begin, _ in self._breaks()):
            lines.append(tr("Stop for the break, then finish this trip."))
        if self._report.is_taken_over(trip):
            lines.insert(0, tr("The last shift began this trip. Take it over; do not load it twice."))
        if self._report.shifts_of(trip)[-1] > (self._report.selection.shift or 0):
            lines.append(tr("The shift ends during this trip. Hand it over, with its pick list."))
        return lines

    def _cells(self, top: float, height: float) -> list[QRectF]:
        return [QRectF(sum(self._widths[:n]) + _PAD, top, x - _PAD, height) for n, x in enumerate(self._widths)]

    def _paint_titles(self, painter: QPainter, box: QRectF) -> None:
        load = tr("Count") if self._report.problem.has_part_list else tr("Parts")
        painter.fillRect(box, _GREY)
        titles = [tr("Trip"), tr("Load at"), tr_in("time of a trip", "Leave"), tr_in("time of a trip", "Back"), load]
        for cell, title in zip(self._cells(box.top(), _BAND), titles, strict=True):
            draw_text(painter, cell, title, self._flow.bold)
        draw_text(painter, box.adjusted(self._left + _PAD, 0, 0, 0), tr("Drop, from left to right"), self._flow.bold)

    def _paint_band(self, row: Mark | str, painter: QPainter, box: QRectF) -> None:
        if isinstance(row, Mark):
            paint_mark(painter, box.adjusted(_PAD, 0, 0, 0), row)
            painter.fillRect(QRectF(0, box.top(), 4, box.height()), QColor("black"))
        else:
            painter.fillRect(box, _GREY)
            draw_text(painter, box.adjusted(self._widths[0] + _PAD, 0, 0, 0), row, self._flow.bold)
        painter.fillRect(QRectF(0, box.bottom() - 0.3, box.width(), 0.6), _RULE)

    def _paint_trip(self, trip: Trip, lines: list[_Line], painter: QPainter, box: QRectF) -> None:
        flow, top = self._flow, box.top() + _MARGIN
        texts = [str(trip.number), *self._times[trip.number], str(sum(trip.drops))]
        for place, (cell, text) in enumerate(zip(self._cells(top, _LINE), texts, strict=True)):
            draw_text(painter, cell, text, self._large if place == 1 else flow.font)
        for place, line in enumerate(lines):
            row = QRectF(self._left + _PAD, top + place * _LINE, flow.width - self._left - _PAD, _LINE)
            if isinstance(line, Mark):
                paint_mark(painter, row, line)
                painter.fillRect(QRectF(0, box.top(), 4, box.height()), QColor("black"))
            elif isinstance(line, str):
                draw_text(painter, row, line, flow.bold)
            else:
                self._paint_drops(painter, row, line)
        painter.fillRect(QRectF(0, box.bottom() - 0.3, box.width(), 0.6), _RULE)

    def _paint_drops(self, painter: QPainter, row: QRectF, drops: _Drops) -> None:
        for place, (count, name) in enumerate(drops):
            cell = QRectF(row.left() + place * self._cell_width, row.top(), self._count_width, _LINE)
            draw_text(painter, cell, str(count), self._flow.bold, RIGHT)
            width = row.width() if len(drops) == 1 else self._cell_width
            draw_text(painter, QRectF(cell.right() + 4, row.top(), width - cell.width() - 8, _LINE), name, self._small)
