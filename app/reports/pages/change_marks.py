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
from app.words import tr
from solver import Problem


class Mark(NamedTuple):
    tag: str
    words: str


def trip_marks(problem: Problem, trip: Trip) -> list[Mark]:
    marks = []
    if trip.change is Change.EXTRA:
        marks.append(Mark(tr("EXTRA"), tr("Not one of the usual trips")))
    elif trip.change is Change.SHORTENED:
        marks.append(Mark(tr("SHORTENED"), tr("Brings parts for fewer vehicles than usual")))
    elif trip.change is Change.EXTENDED:
        marks.append(Mark(tr("EXTENDED"), tr("Brings parts for more vehicles than usual")))
    elif trip.usual_s is not None:
        marks.append(Mark(tr("MOVED"), tr("Instead of the trip at {0}").format(_minute(trip.usual_s))))
    if trip.over_cap:
        words = tr("Takes over {0:.0%} of the time since the last trip").format(problem.max_utilisation)
        marks.append(Mark(tr("TIGHT"), words))
    if trip.repick:
        marks.append(Mark(tr("CHECK"), tr("Vehicles changed after it was picked")))
    return marks


def change_counts(trips: Sequence[Trip]) -> str:
    """Empty if none is changed."""
    changes = [trip.change for trip in trips]
    counts = {
        tr("{0:,} extra"): changes.count(Change.EXTRA),
        tr("{0:,} moved"): changes.count(Change.MOVED),
        tr("{0:,} left out"): sum(len(trip.left_out_s) for trip in trips),
        tr("{0:,} shortened"): changes.count(Change.SHORTENED),
        tr("{0:,} extended"): changes.count(Change.EXTENDED),
        tr("{0:,} to check"): sum(trip.repick for trip in trips),
    }
    return ", ".join(words.format(count) for words, count in counts.items() if count)


def left_out_mark(usual_s: float) -> Mark:
    return Mark(tr("LEFT OUT"), tr("The usual trip at {0} is not made").format(_minute(usual_s)))


def _minute(clock_s: float) -> str:
    return clock_text(clock_s, with_seconds=False)


def paint_tag(painter: QPainter, left: float, middle: float, tag: str) -> float:
    """Returns where the next thing may begin."""
    font = report_font(11, bold=True)
    box = QRectF(left, middle - 7.5, QFontMetricsF(font).horizontalAdvance(tag) + 10, 15)
    painter.fillRect(box, QColor("black"))
    painter.setFont(font)
    painter.setPen(QColor("white"))
    painter.drawText(box, int(Qt.AlignmentFlag.AlignCenter), tag)
    return box.right() + 6


def paint_mark(painter: QPainter, box: QRectF, mark: Mark) -> None:
    left = paint_tag(painter, box.left(), box.center().y(), mark.tag)
    draw_text(painter, box.adjusted(left - box.left(), 0, 0, 0), mark.words, report_font(12))
