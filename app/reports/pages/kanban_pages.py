"""Kanban cards on paper, two abreast, with lines to cut along."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from app.reports.drawing.barcodes import paint_qr_code
from app.reports.drawing.fonts import report_font
from app.reports.handout.kanban_cards import KanbanCard, kanban_cards
from app.reports.handout.report import Report
from app.reports.pages.page_flow import RIGHT, Flow, draw_text
from app.words import tr, tr_n

_ABREAST, _HEIGHT, _PAD, _CODE, _FIELD = 2, 178, 10, 112, 33


def add_kanban_cards(flow: Flow, report: Report) -> None:
    """Adds the cards of the selected workers' stations, starting on a new page."""
    cards = kanban_cards(report)
    if not cards:
        return
    note = tr("Put a card on each full box. Whoever opens a box leaves its card for the worker to collect.")
    flow.start(tr("Kanban cards"), tr_n("{count} card", "{count} cards", len(cards)), note)
    for first in range(0, len(cards), _ABREAST):
        flow.place(_HEIGHT, partial(_paint_row, cards[first : first + _ABREAST]))


def _paint_row(cards: Sequence[KanbanCard], painter: QPainter, row: QRectF) -> None:
    width = row.width() / _ABREAST
    for place, card in enumerate(cards):
        edge = QRectF(row.left() + place * width, row.top(), width, row.height())
        painter.setPen(QPen(QColor(130, 130, 130), 0.6, Qt.PenStyle.DashLine))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(edge)
        _paint_card(painter, edge.adjusted(_PAD, _PAD - 2, -_PAD, -_PAD), card)


def _paint_card(painter: QPainter, box: QRectF, card: KanbanCard) -> None:
    part, left, top = card.part, box.left(), box.top()
    draw_text(painter, QRectF(left, top, box.width() - 76, 32), part.number, report_font(26, bold=True))
    count = tr("{number} of {total}", number=card.number, total=part.bin)
    draw_text(painter, QRectF(box.right() - 72, top, 72, 32), count, report_font(16, bold=True), RIGHT)
    draw_text(painter, QRectF(left, top + 32, box.width(), 20), part.description, report_font(14))
    painter.fillRect(QRectF(left, top + 55, box.width(), 1), QColor("black"))
    pack = tr_n("{count} piece", "{count} pieces", part.pack)
    fields = [
        (tr("To station"), part.station),
        (tr("From location"), part.location or "–"),
        (tr("Pack"), " · ".join(filter(None, (pack, part.container)))),
    ]
    width = box.width() - _CODE + _PAD - 4
    for place, (title, value) in enumerate(fields):
        y = top + 60 + place * _FIELD
        draw_text(painter, QRectF(left, y, width, 12), title, report_font(9))
        draw_text(painter, QRectF(left, y + 11, width, 20), value, report_font(16, bold=True))
    paint_qr_code(painter, QRectF(box.right() - _CODE + _PAD - 2, top + 57, _CODE, _CODE), part.number)
