"""A changed trip's marks on paper. White capitals on black show on any printer."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from app.reports.drawing.fonts import report_font
from app.reports.handout.changes import Mark
from app.reports.pages.page_flow import draw_text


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
