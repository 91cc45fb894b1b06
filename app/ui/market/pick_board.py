"""A trip's pick list, a page at a time."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPaintEvent

from app.reports.drawing.marked_number import MarkedNumber
from app.reports.handout.changes import correction_mark
from app.reports.handout.picks import Article, Run
from app.reports.handout.report import Trip
from app.reports.text.boxes import box_heading, empty_trip_note
from app.ui.market.board import Board, Worker
from app.ui.market.painting import CENTRE, LEFT, RIGHT, Brush, Key, Tone, fitting_font
from app.words import tr, tr_in, tr_n, written

_ROWS = 8


class Heading(NamedTuple):
    """The row above a rack's lines, or above the boxes."""

    words: str
    place: str  # What the first column holds.


class Line(NamedTuple):
    """One part number to pick: where it goes, what it is, and how many."""

    place: str
    article: Article
    what: str
    note: str
    amount: str


Page = list[Heading | Line]


def _run_line(run: Run) -> Line:
    first, last = run
    ends, article = [first] if first is last else [first, last], first.article
    vehicles = " – ".join(pick.vehicle or tr("cycle {cycle:d}", cycle=pick.cycle + 1) for pick in ends)
    what = " · ".join(filter(None, (article.location, article.variant)))
    amount = tr("{count} each", count=first.pieces) if len(ends) > 1 else f"× {written(first.pieces)}"
    return Line("–".join(str(pick.slot) for pick in ends), article, what, vehicles, amount)


def pick_pages(board: Board, worker: Worker, trip: Trip) -> list[Page]:
    """A trip's pick list in pages, in the paper's order. Its corrections come first."""
    found, stations = worker.picks.pick_list(trip.cycles), board.problem.stations

    def stop(station: int) -> str:
        return tr("Stop {number}, {station}", number=station - worker.first_station + 1, station=stations[station].name)

    blocks = [
        (Heading(": ".join(filter(None, (rack.family, stop(rack.station)))), tr("Slot")), [*map(_run_line, rack.runs)])
        for rack in found.racks
    ]
    boxes = [
        Line(
            str(x.station - worker.first_station + 1),
            x.article,
            " · ".join(filter(None, (x.article.location, x.article.description))),
            " · ".join(filter(None, (stations[x.station].name, x.article.container))),
            tr_n("{count} box", "{count} boxes", x.boxes),
        )
        for x in found.boxes
    ]
    pages: list[Page] = [[]]
    for heading, lines in [*blocks, (Heading(box_heading(board.problem), tr_in("on a route", "Stop")), boxes)]:
        for place, line in enumerate(lines):
            rows_needed = 1 if place else 2
            if len(pages[-1]) + rows_needed > _ROWS:
                pages.append([])
            if not place:
                pages[-1].append(heading)
            elif not pages[-1]:
                pages[-1].append(heading._replace(words=tr("{heading}, continued", heading=heading.words)))
            pages[-1].append(line)
    return _correction_pages(board, trip) + (pages if pages[0] else [[Heading(empty_trip_note(), "")]])


def _correction_pages(board: Board, trip: Trip) -> list[Page]:
    title = Heading(tr("Put right at once, unless it has been done"), "")
    marks = [correction_mark(board.problem, correction) for correction in trip.corrections]
    rows = [Heading(mark.words, mark.tag) for mark in marks]
    return [[title, *rows[first : first + _ROWS - 1]] for first in range(0, len(rows), _ROWS - 1)]


class PickBoard(Key):
    """One page of a pick list. It is also the key that turns the page."""

    def __init__(self, pressed: Callable[[], object]) -> None:
        super().__init__("", pressed)
        self.page: Page = []
        self.stand_in = ""

    def present(self, page: Page, *, has_schedule: bool) -> None:
        """Shows this page or, if it is empty, says why."""
        self.present_text(tr("Pick list"))
        stand_in = tr("Nothing to pick") if has_schedule else tr("No pick list without a schedule")
        if (page, stand_in) != (self.page, self.stand_in):
            self.page, self.stand_in = page, stand_in
            said = (x.words if isinstance(x, Heading) else f"{x.place} {x.article.number} {x.amount}" for x in page)
            self.setAccessibleDescription("; ".join(said))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with Brush(self) as brush:
            brush.fill(brush.area, Tone.PLAIN)
            if not self.page:
                brush.write(brush.area, self.stand_in, 48, CENTRE)
            height, width = brush.area.height() / _ROWS, brush.area.width()
            longest = max((len(x.article.number) for x in self.page if isinstance(x, Line)), default=0)
            number = min(max(260, 34 * longest + 10), width * 0.55)
            for place, line in enumerate(self.page):
                row = QRectF(0, place * height, width, height)
                first = QRectF(6, row.top(), 118, height)
                if isinstance(line, Heading):
                    brush.fill(row.adjusted(0, 2 if place else 0, 0, -2), Tone.KEY)
                    brush.write(first, line.place, 26, CENTRE)
                    brush.write(row.adjusted(136, 0, -10, 0), line.words, 44, bold=True)
                    continue
                brush.fill(QRectF(8, row.bottom() - 1, width - 16, 1), Tone.KEY, 0)
                brush.write(first, line.place, 48, CENTRE, bold=True)
                brush.write(QRectF(width - 150, row.top(), 140, height), line.amount, 40, RIGHT, bold=True)
                text = row.adjusted(146 + number, 0, -156, -1)
                if line.what:
                    brush.write(text.adjusted(0, 0, 0, -height / 2), line.what, 30, bold=True)
                    text.setTop(text.top() + height / 2 - 3)
                brush.write(text, line.note, 32 if line.what else 44)
                _paint_number(brush, QRectF(136, row.top(), number, height), line.article)


def _paint_number(brush: Brush, box: QRectF, article: Article) -> None:
    """Whole, with the stretch in which the family's parts differ on a ground of its own, and underlined."""
    telling = article.telling if len(article.telling) < len(article.number) else range(0)
    font = fitting_font(box, article.number, 48, int(LEFT) | int(Qt.TextFlag.TextSingleLine), bold=True)
    number = MarkedNumber(article.number, font, telling)
    number.draw(brush, box)
    for patch in number.marks(box.adjusted(0, 4, 0, -5)):
        brush.save()
        brush.fill(patch, Tone.WARNING, 4)
        brush.setClipRect(patch)
        number.draw(brush, box)
        brush.fillRect(patch.adjusted(0, patch.height() - 3, 0, 0), brush.pen().color())
        brush.restore()
