"""A changed trip's marks on paper. White capitals on black show on any printer."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from app.project.model.shift import clock_text
from app.reports.drawing.fonts import report_font
from app.reports.handout.changes import Change
from app.reports.handout.report import Trip
from app.reports.pages.page_flow import draw_text
from app.words import tr, written
from solver import Problem


class Mark(NamedTuple):
    """What is unusual about a trip: a short tag in capitals, and words that explain it."""

    tag: str
    words: str


def trip_marks(problem: Problem, trip: Trip) -> list[Mark]:
    """The marks that a trip carries on paper and on the screen. A usual trip has none."""
    marks = []
    if trip.change is Change.EXTRA:
        marks.append(Mark(tr("EXTRA"), tr("Not one of the usual trips")))
    elif trip.change is Change.SHORTENED:
        marks.append(Mark(tr("SHORTENED"), tr("Brings parts for fewer vehicles than usual")))
    elif trip.change is Change.EXTENDED:
        marks.append(Mark(tr("EXTENDED"), tr("Brings parts for more vehicles than usual")))
    elif trip.usual_s is not None:
        marks.append(Mark(tr("MOVED"), tr("Instead of the trip at {time}", time=_minute(trip.usual_s))))
    if trip.over_cap:
        words = tr("Takes over {share:.0%} of the time since the last trip", share=problem.max_utilisation)
        marks.append(Mark(tr("TIGHT"), words))
    if trip.repick:
        marks.append(Mark(tr("CHECK"), tr("Vehicles changed after it was picked")))
    return marks


def change_counts(trips: Sequence[Trip]) -> str:
    """How many of the trips are changed in each way, such as "2 extra, 1 moved". Empty if none is."""
    changes = [trip.change for trip in trips]
    extra, moved = changes.count(Change.EXTRA), changes.count(Change.MOVED)
    shortened, extended = changes.count(Change.SHORTENED), changes.count(Change.EXTENDED)
    left_out, to_check = sum(len(trip.left_out_s) for trip in trips), sum(trip.repick for trip in trips)
    counts = [
        (extra, tr("{count} extra", count=extra)),
        (moved, tr("{count} moved", count=moved)),
        (left_out, tr("{count} left out", count=left_out)),
        (shortened, tr("{count} shortened", count=shortened)),
        (extended, tr("{count} extended", count=extended)),
        (to_check, tr("{count} to check", count=to_check)),
    ]
    return written([words for count, words in counts if count])


def left_out_mark(usual_s: float) -> Mark:
    """The mark for a usual trip that is not made. `usual_s` is when it would have been loaded."""
    return Mark(tr("LEFT OUT"), tr("The usual trip at {time} is not made", time=_minute(usual_s)))


def _minute(clock_s: float) -> str:
    return clock_text(clock_s, with_seconds=False)


def paint_tag(painter: QPainter, left: float, middle: float, tag: str) -> float:
    """Paints a tag in white on black, and returns where the next thing may begin."""
    font = report_font(11, bold=True)
    box = QRectF(left, middle - 7.5, QFontMetricsF(font).horizontalAdvance(tag) + 10, 15)
    painter.fillRect(box, QColor("black"))
    painter.setFont(font)
    painter.setPen(QColor("white"))
    painter.drawText(box, int(Qt.AlignmentFlag.AlignCenter), tag)
    return box.right() + 6


def paint_mark(painter: QPainter, box: QRectF, mark: Mark) -> None:
    """Paints a mark's tag, and its words in the rest of the box."""
    left = paint_tag(painter, box.left(), box.center().y(), mark.tag)
    draw_text(painter, box.adjusted(left - box.left(), 0, 0, 0), mark.words, report_font(12))
