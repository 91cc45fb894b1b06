"""Lays text and tables out down pages. A page is a list of things to paint, for a PDF or a printer alike.

Lengths are in 96ths of an inch. Everything is black, or a grey that black reads on.
"""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QLineF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from app.reports.drawing.fonts import report_font

Stroke = Callable[[QPainter], None]
Page = list[Stroke]

LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine)
RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine)
_WRAPPED = int(Qt.TextFlag.TextWordWrap)
ROW = 18
_HEAD, _FOOT = 42, 24
_PAD = 4
_SMALLEST_PIXELS = 8


@dataclass(frozen=True)
class Columns:
    """A table's titles and widths. Its `text_columns` are set to the left, and the others to the right."""

    titles: Sequence[str]
    widths: Sequence[float]
    text_columns: Container[int] = ()


def draw_text(painter: QPainter, box: QRectF, text: str, font: QFont, flags: int = LEFT) -> None:
    """Draws one line in a box. Text that is too long is set smaller, and cut only when that is not enough."""
    surely_fits = len(text) * font.pixelSize() <= box.width()  # Measuring is slow.
    width = 0 if surely_fits else QFontMetricsF(font).horizontalAdvance(text)
    if not surely_fits and width > box.width():
        font = QFont(font)
        font.setPixelSize(max(_SMALLEST_PIXELS, int(font.pixelSize() * box.width() / width)))
        text = QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, box.width() + 1)
    painter.setFont(font)
    painter.setPen(QColor("black"))
    painter.drawText(box, flags | int(Qt.TextFlag.TextDontClip), text)


def _paint_heading(painter: QPainter, width: float, heading: str, stamp: str) -> None:
    """A page's heading, with its stamp in a frame at the end."""
    font = report_font(15, bold=True)
    stamp_width = QFontMetricsF(font).horizontalAdvance(stamp) + 4 * _PAD if stamp else 0
    draw_text(painter, QRectF(0, 0, width - stamp_width - _PAD, 30), heading, report_font(21, bold=True))
    if stamp:
        box = QRectF(width - stamp_width, 3, stamp_width, 24)
        draw_text(painter, box, stamp, font, int(Qt.AlignmentFlag.AlignCenter))
        painter.setPen(QPen(QColor("black"), 1.5))
        painter.drawRect(box)


class _CountedPage(Page):
    """Keeps nothing. A large plant's strokes are so many that collecting them stalls the window."""

    def append(self, stroke: Stroke) -> None: ...


class Flow:
    """Fills pages from top to bottom. `y` is how far down the last page is full."""

    def __init__(self, size: QSizeF, footer: str, *, only_counts: bool = False) -> None:
        self._only_counts = only_counts
        self.width, self.top, self.bottom = size.width(), 0.0, size.height() - _FOOT
        self.pages: list[Page] = []
        self.y = 0.0
        self.font, self.bold = report_font(12), report_font(12, bold=True)
        self._footer, self._heading = footer, ("", "", "", "")
        self._sheets: list[Page] = []

    def start(self, heading: str, corner_text: str = "", note: str = "", stamp: str = "") -> None:
        """Starts a handout on a page of its own. Its heading, corner text, note and stamp repeat if it runs on."""
        self._heading, self._sheets = (heading, corner_text, note, stamp), []
        self._new_page()

    def _new_page(self) -> None:
        page: Page = _CountedPage() if self._only_counts else []
        self.pages.append(page)
        self._sheets.append(page)
        heading, corner_text, note, stamp = self._heading
        sheets, number = self._sheets, len(self._sheets)

        def frame(painter: QPainter) -> None:
            _paint_heading(painter, self.width * (0.68 if corner_text else 1), heading, stamp)
            draw_text(painter, QRectF(self.width * 0.7, 0, self.width * 0.3, 30), corner_text, report_font(14), RIGHT)
            painter.fillRect(QRectF(0, 32, self.width, 1.5), QColor("black"))
            foot, small = QRectF(0, self.bottom + 8, self.width, _FOOT - 8), report_font(10)
            draw_text(painter, foot.adjusted(0, 0, -90, 0), self._footer, small)
            draw_text(painter, foot, f"{number} / {len(sheets)}", small, RIGHT)

        page.append(frame)
        self.y = _HEAD
        if note:
            self.paragraph(note, pixels=10)
        self.top = self.y

    def place(self, height: float, paint: Callable[[QPainter, QRectF], None]) -> None:
        """Takes a strip of this height across the page, which `paint` fills when the page is printed."""
        self.need(height)
        box = QRectF(0, self.y, self.width, height)
        self.pages[-1].append(lambda painter: paint(painter, box))
        self.y += height

    def need(self, height: float) -> bool:
        """Turns the page unless so much room is left, and says whether it did."""
        is_full = self.y + height > self.bottom
        if is_full:
            self._new_page()
        return is_full

    def paragraph(self, text: str, *, bold: bool = False, pixels: int = 12, width: float | None = None) -> None:
        """Adds text that wraps at `width`, or else at the page's edge."""
        font, width = report_font(pixels, bold=bold), width or self.width
        height = QFontMetricsF(font).boundingRect(QRectF(0, 0, width, 9999), _WRAPPED, text).height()

        def paint(painter: QPainter, box: QRectF) -> None:
            painter.setFont(font)
            painter.setPen(QColor("black"))
            painter.drawText(QRectF(0, box.top(), width, box.height()), _WRAPPED, text)

        self.place(height + 5, paint)

    def table(self, columns: Columns, rows: Sequence[Sequence[str]], *, abreast: bool = False) -> None:
        """Adds a table whose titles repeat on each page. With `abreast`, a narrow one continues beside itself."""
        gap, width = 16, sum(columns.widths)
        lanes = max(1, int((self.width + gap) // (width + gap))) if abreast else 1
        while rows:
            self.need(ROW * (1 + min(3, len(rows))))
            depth = min(int((self.bottom - self.y) // ROW) - 1, -(-len(rows) // lanes))
            for lane in range(lanes):
                if some := rows[lane * depth : (lane + 1) * depth]:
                    self.pages[-1].append(partial(self._paint_table, columns, some, lane * (width + gap), self.y))
            self.y += ROW * (depth + 1) + 10
            rows = rows[lanes * depth :]

    def _paint_table(
        self, columns: Columns, rows: Sequence[Sequence[str]], left: float, top: float, painter: QPainter
    ) -> None:
        width, bottom = sum(columns.widths), top + ROW * (len(rows) + 1)
        painter.fillRect(QRectF(left, top, width, ROW), QColor(222, 222, 222))
        for line, cells in enumerate([columns.titles, *rows]):
            x, y = left, top + line * ROW
            for column, (text, size) in enumerate(zip(cells, columns.widths, strict=True)):
                flags = LEFT if column in columns.text_columns else RIGHT
                draw_text(
                    painter, QRectF(x + _PAD, y, size - 2 * _PAD, ROW), text, self.font if line else self.bold, flags
                )
                x += size
        painter.setPen(QPen(QColor(130, 130, 130), 0.5))
        painter.drawLines([QLineF(left, top + n * ROW, left + width, top + n * ROW) for n in range(len(rows) + 2)])
        edges = [left + sum(columns.widths[:count]) for count in range(len(columns.widths) + 1)]
        painter.drawLines([QLineF(x, top, x, bottom) for x in edges])
