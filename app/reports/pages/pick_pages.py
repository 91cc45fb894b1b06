"""A worker's pick lists on paper: in two lanes where they fit, and each trip on one page unless it is longer."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from app.reports.drawing.fonts import report_font
from app.reports.drawing.marked_number import MarkedNumber
from app.reports.handout.changes import trip_marks
from app.reports.handout.picks import Article, Batch, Boxes, Rack, Run, shared_length
from app.reports.handout.report import Report, Trip
from app.reports.handout.revised_trips import handover_list
from app.reports.handout.trip_times import TripTimes
from app.reports.pages.change_marks import paint_tag
from app.reports.pages.day_page import day_heading, shift_heading
from app.reports.pages.page_flow import RIGHT, Flow, draw_text
from app.reports.pages.pick_lanes import HEADING, LINE, Block, Lane, balanced, filled, lane_height
from app.reports.text.amounts import units
from app.reports.text.boxes import box_heading, box_note, empty_trip_note
from app.words import say, sentences, tr, tr_in

_TRIP, _AFTER_TRIP = 24, 10
_GAP, _PAD = 12, 3
_TICK, _SLOT, _LEAST_TEXT = 12, 45, 76
_LONGEST_WHOLE_ID, _SHORTEST_END, _LONGEST_START = 11, 6, 40
_LEAST_NUMBER_PIXELS = 10
_SLOTS = 96
_LEAST_SCALE = 0.87
_NO_TRIP = 0  # Trips count from 1.
_GREY = QColor(218, 218, 218)


def _shared_start(ids: Sequence[str]) -> str:
    """Long ids, such as VINs, are printed without the start that they all have."""
    if max(map(len, ids), default=0) <= _LONGEST_WHOLE_ID:
        return ""
    return ids[0][: shared_length([each[:-_SHORTEST_END][:_LONGEST_START] for each in ids])]


class PickPages:
    """Lays out the pick lists of one zone on one day, whose columns it measures once."""

    def __init__(self, flow: Flow, report: Report, day: int, index: int, times: Mapping[int, TripTimes]) -> None:
        zone = report.plan.zones[index]
        self._times, self._by_part, self._stamp = times, report.picks_by_part, report.stamp
        self._flow, self._problem, self._zone, self._day = flow, report.problem, zone, report.problem.days[day]
        self._heading, self._with_shift = day_heading(report, day), partial(shift_heading, report)
        self._report, self._picks = report, report.picks(day, index)
        self._large, self._tiny = report_font(15, bold=True), report_font(8)
        self._small, self._strong = report_font(10), report_font(10, bold=True)
        self._id_start = _shared_start(self._day.vehicles)
        articles = self._picks.articles
        longest_id = max(self._day.vehicles, key=len, default="000–000").removeprefix(self._id_start)
        self._vehicle = min(150, _width(self._small, f"– {longest_id}"))
        self._pieces = _width(flow.bold, str(self._day.demand[zone.first : zone.last + 1].max())) + 10
        number = max([60, *(_width(self._large, article.number) for article in articles)])
        texts = [_width(self._strong, x.location) for x in articles if x.location or x.variant]
        is_located = any(article.location for article in articles)
        self._text_title = ""
        if is_located:
            self._text_title = tr("Location")
        elif texts:
            self._text_title = tr("Description")
        self._ends = [_SLOTS] if self._by_part else [self._vehicle, self._pieces]
        others = _TICK + _SLOT + sum(self._ends) + (min(150, max(_LEAST_TEXT, *texts)) if texts else 0)
        self._lanes = 2 if 2 * (others + number) + _GAP <= flow.width else 1
        self._lane_width = (flow.width + _GAP) / self._lanes - _GAP
        self._number = min(number, self._lane_width - others)
        self._numbers: dict[Article, tuple[float, list[MarkedNumber]]] = {}

    def add(self, trips: Sequence[Trip]) -> None:
        """Adds one worker's pick lists, starting on a new page."""
        flow, notes, trips = self._flow, [], self._report.to_pick(trips)
        if not trips:
            return
        if self._report.keeps_lists(trips[0].worker):
            notes.append(tr("Only the lists that changed. Keep the others, and match them to your card by time."))
        if any(article.pack == 1 for article in self._picks.articles):
            by_slot = tr("Fill each rack from slot 1, which is used first. The quantity is for each slot.")
            by_part = tr("Share each part equally among its slots. Slot 1 is used first.")
            notes.append(by_part if self._by_part else by_slot)
            if self._id_start and not self._by_part:
                notes.append(tr("Vehicle ids start with {start}.", start=self._id_start))
        if any(article.pack > 1 for article in self._picks.articles):
            notes.append(box_note(self._problem))
        worker = trips[0].worker
        heading = tr("Pick lists, worker {worker}", worker=worker)
        flow.start(self._with_shift(heading), self._heading, say(sentences(*notes)), self._stamp(worker))
        for trip in trips:
            self._add_trip(trip)
            self._add_handover_list(trip)

    def _add_handover_list(self, trip: Trip) -> None:
        """The order of racks that another zone brought, which no trip of this one lists."""
        racks = handover_list(self._problem, trip.corrections).racks
        if racks:
            self._add_blocks(replace(trip, number=_NO_TRIP), [Block(rack, self._lines(rack)) for rack in racks])

    def _lines(self, rack: Rack) -> list[Batch] | list[Run]:
        return self._batches(rack) if self._by_part else rack.runs

    def _add_trip(self, trip: Trip) -> None:
        flow, found = self._flow, self._picks.pick_list(trip.cycles)
        blocks = [Block(rack, self._lines(rack)) for rack in found.racks]
        if found.boxes:
            blocks.append(Block(None, found.boxes))
        if not blocks:
            flow.need(_TRIP + LINE + _AFTER_TRIP)
            flow.place(_TRIP, partial(self._paint_trip, trip, False, []))
            flow.paragraph(tr("Nothing to load.") if trip.has_begun else empty_trip_note())
            flow.y += _AFTER_TRIP
        self._add_blocks(trip, blocks)

    def _add_blocks(self, trip: Trip, blocks: list[Block]) -> None:
        flow = self._flow
        continued, page = False, flow.bottom - flow.top - 0.01
        while blocks:
            # A trip that is a little longer than a page is set smaller rather than split.
            if lanes := balanced(blocks, self._lanes, page / _LEAST_SCALE - _TRIP):
                blocks = []
            else:
                flow.need(_TRIP + HEADING + 6 * LINE)
                lanes, blocks = filled(blocks, self._lanes, flow.bottom - flow.y - _TRIP)
            height = _TRIP + max(map(lane_height, lanes))
            paint = partial(self._paint_trip, trip, continued, lanes)
            flow.place(min(height, page), partial(_paint_scaled, min(1, page / height), paint))
            flow.y = flow.bottom if blocks else flow.y + _AFTER_TRIP
            continued = True

    def _trip_title(self, trip: Trip, *, continued: bool) -> str:
        if trip.number == _NO_TRIP:
            return tr("Handover list: only to sort by, not to load")
        if continued:
            return tr("Trip {number:d}, continued", number=trip.number)
        if trip.has_begun:
            return tr("Trip {number:d}: only to check by, not to load again", number=trip.number)
        times = self._times[trip.number]
        return tr(
            "Trip {number:d}: load at {load_time}, leave at {leave_time}, with {load}",
            number=trip.number,
            load_time=times.load,
            leave_time=times.leave,
            load=units(self._problem, sum(trip.drops)),
        )

    def _paint_trip(self, trip: Trip, continued: bool, lanes: list[Lane], painter: QPainter, box: QRectF) -> None:
        title = self._trip_title(trip, continued=continued)
        painter.fillRect(QRectF(0, box.top(), box.width(), 1.5), QColor("black"))
        left = 0.0
        for tag in dict.fromkeys(mark.tag for mark in trip_marks(self._problem, trip)):
            left = paint_tag(painter, left, box.top() + _TRIP / 2 + 0.5, tag)
        draw_text(
            painter, QRectF(left, box.top() + 1, box.width() - left, _TRIP - 1), title, report_font(14, bold=True)
        )
        for place, lane in enumerate(lanes):
            x, y = place * (self._lane_width + _GAP), box.top() + _TRIP
            for block in lane:
                self._paint_heading(painter, block, x, y)
                y += HEADING
                for line in block.lines:
                    if isinstance(line, Run):
                        self._paint_run(painter, line, self._cells(x, y, LINE, boxed=False))
                    elif isinstance(line, Batch):
                        self._paint_batch(painter, line, self._cells(x, y, LINE, boxed=False))
                    else:
                        self._paint_boxes(painter, line, self._cells(x, y, LINE, boxed=True))
                    _paint_tick_box(painter, x, y)
                    y += LINE
                    painter.fillRect(QRectF(x, y - 0.25, self._lane_width, 0.5), QColor(130, 130, 130))

    def _cells(self, x: float, y: float, height: float, *, boxed: bool) -> list[QRectF]:
        x, rest = x + _TICK, self._lane_width - _TICK - _SLOT - self._number
        ends = [rest * 0.42] if boxed else self._ends
        cells = []
        for width in (_SLOT, self._number, rest - sum(ends), *ends):
            cells.append(QRectF(x + _PAD, y, width - 2 * _PAD, height))
            x += width
        return cells

    def _stop(self, station: int) -> str:
        return tr("Stop {number}", number=station - self._zone.first + 1)

    def _paint_heading(self, painter: QPainter, block: Block, x: float, y: float) -> None:
        if rack := block.rack:
            station = self._problem.stations[rack.station].name
            name = tr("Stop {number}, {station}", number=rack.station - self._zone.first + 1, station=station)
            if rack.family not in station:
                name = tr("{family}: {stop}", family=rack.family, stop=name)
            titles = [
                tr("Slot"),
                tr("Part"),
                self._text_title,
                tr("Vehicle") if self._day.vehicles else tr("Cycle"),
                tr("Qty"),
            ]
            if self._by_part:
                titles = [tr("Pieces"), tr("Part"), self._text_title, tr("Into slots")]
        else:
            name, titles = (
                box_heading(self._problem),
                [tr("Boxes"), tr("Part"), self._text_title, tr_in("the stop that boxes go to", "For")],
            )
        painter.fillRect(QRectF(x, y, self._lane_width, HEADING), _GREY)
        name = tr("{heading}, continued", heading=name) if block.continued else name
        draw_text(painter, QRectF(x + _PAD, y + 1, self._lane_width - 2 * _PAD, 15), name, self._flow.bold)
        for cell, title in zip(self._cells(x, y + 16, 10, boxed=not rack), titles, strict=True):
            draw_text(painter, cell.adjusted(0, 0, _PAD, 0), title, self._tiny)

    def _paint_run(self, painter: QPainter, run: Run, cells: list[QRectF]) -> None:
        (first, last), (slot, number, text, vehicle, pieces) = run, cells
        ends = [first] if first is last else [first, last]
        names = [pick.vehicle.removeprefix(self._id_start) for pick in ends]
        if not self._day.vehicles:
            names = ["–".join(str(pick.cycle + 1) for pick in ends)]
        draw_text(painter, slot, "–".join(str(pick.slot) for pick in ends), self._flow.bold)
        self._paint_article(painter, first.article, number, text)
        self._paint_pair(painter, vehicle, names[0], f"– {names[1]}" if names[1:] else "", self._small)
        draw_text(painter, pieces, str(first.pieces), self._flow.bold if first.pieces > 1 else self._flow.font, RIGHT)

    def _paint_batch(self, painter: QPainter, batch: Batch, cells: list[QRectF]) -> None:
        count, number, text, slots = cells
        draw_text(painter, count, f"{batch.pieces * sum(map(len, batch.slots))} ×", self._flow.bold)
        self._paint_article(painter, batch.article, number, text)
        lines = [_slot_text(line) for line in self._slot_lines(batch.slots)]
        for place, line in enumerate(lines):
            height = (LINE - 1) / len(lines)
            draw_text(
                painter, QRectF(slots.left(), slots.top() + place * height, slots.width(), height), line, self._strong
            )

    def _slot_lines(self, slots: Sequence[range]) -> list[list[range]]:
        lines: list[list[range]] = []
        for stretch in slots:
            if not lines or _width(self._strong, _slot_text([*lines[-1], stretch])) > _SLOTS:
                lines.append([])
            lines[-1].append(stretch)
        return lines

    def _batches(self, rack: Rack) -> list[Batch]:
        """A part whose slots need more than two lines is listed again."""
        return [
            batch._replace(slots=list(chain(*lines[first : first + 2])))
            for batch in rack.batches
            for lines in [self._slot_lines(batch.slots)]
            for first in range(0, len(lines), 2)
        ]

    def _paint_boxes(self, painter: QPainter, line: Boxes, cells: list[QRectF]) -> None:
        count, number, text, stop = cells
        draw_text(painter, count, f"{line.boxes} ×", self._large)
        self._paint_article(painter, line.article, number, text)
        self._paint_pair(
            painter, stop, self._stop(line.station), self._problem.stations[line.station].name, self._small
        )

    def _paint_article(self, painter: QPainter, article: Article, number: QRectF, text: QRectF) -> None:
        self._paint_number(painter, article, number)
        what = article.variant if article.pack == 1 else article.description
        lines = (article.location, what) if article.location else (what, article.container)
        self._paint_pair(painter, text, *lines, self._strong)

    def _paint_pair(self, painter: QPainter, box: QRectF, upper: str, lower: str, font: QFont) -> None:
        """Two lines in one cell, or one in its middle."""
        if upper and lower:
            draw_text(painter, box.adjusted(0, 1, 0, -LINE / 2), upper, font)
            draw_text(painter, box.adjusted(0, LINE / 2 - 1, 0, -1), lower, self._small)
        elif upper or lower:
            draw_text(painter, box, upper or lower, font)

    def _paint_number(self, painter: QPainter, article: Article, box: QRectF) -> None:
        if article not in self._numbers:
            self._numbers[article] = self._number_lines(article, box.width())
        scale, lines = self._numbers[article]
        painter.save()
        painter.translate(box.topLeft())
        painter.scale(scale, 1)
        painter.setPen(QColor("black"))
        height, inset = LINE / len(lines), 3 if len(lines) == 1 else 0.5
        for row, line in enumerate(lines):
            place = QRectF(0, row * height + inset, 1, height - 2 * inset)
            for mark in line.marks(place):
                painter.fillRect(mark, _GREY)
                painter.fillRect(QRectF(mark.left(), mark.bottom() - 1, mark.width(), 1.5), QColor("black"))
            line.draw(painter, place)
        painter.restore()

    def _number_lines(self, article: Article, width: float) -> tuple[float, list[MarkedNumber]]:
        """Never cut: one too long for the page is set smaller, then in two lines, and at last squeezed."""
        number = article.number
        telling = article.telling if len(article.telling) < len(number) else range(0)
        scale = min(1, width / max(1, QFontMetricsF(self._large).horizontalAdvance(number)))
        if scale * self._large.pixelSize() >= _LEAST_NUMBER_PIXELS:
            return scale, [MarkedNumber(number, self._large, telling)]
        half = len(number) // 2
        halves = [
            (number[:half], range(telling.start, min(telling.stop, half))),
            (number[half:], range(max(telling.start - half, 0), telling.stop - half)),
        ]
        scale = min(1, width / max(QFontMetricsF(self._strong).horizontalAdvance(text) for text, _ in halves))
        return scale, [MarkedNumber(text, self._strong, marked) for text, marked in halves]


def _paint_tick_box(painter: QPainter, left: float, top: float) -> None:
    side = _TICK - 2
    painter.setPen(QPen(QColor("black"), 0.8))
    painter.drawRect(QRectF(left + 1, top + (LINE - side) / 2, side, side))


def _slot_text(slots: Sequence[range]) -> str:
    return ", ".join(f"{x[0]}–{x[-1]}" if len(x) > 1 else str(x[0]) for x in slots)


def _paint_scaled(scale: float, paint: Callable[[QPainter, QRectF], None], painter: QPainter, box: QRectF) -> None:
    painter.save()
    painter.translate(box.topLeft())
    painter.scale(scale, scale)
    paint(painter, QRectF(0, 0, box.width(), box.height() / scale))
    painter.restore()


def _width(font: QFont, text: str) -> float:
    return QFontMetricsF(font).horizontalAdvance(text) + 2 * _PAD + 0.01
