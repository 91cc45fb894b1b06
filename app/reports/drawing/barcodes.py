"""QR codes. Unlike a code of bars, they hold a part number in any script."""

from functools import lru_cache
from itertools import groupby

import segno
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPainterPath

from app.words import msg
from solver import InputError
from solver.model.checks import shown

_QUIET_MODULES = 4  # The white border that the standard asks for.


@lru_cache(maxsize=16)
def _modules(text: str) -> tuple[bytearray, ...]:
    try:
        if text.isascii():
            return segno.make_qr(text, error="m").matrix
        # The ECI mark tells a scanner the encoding, which it would otherwise guess.
        return segno.make_qr(text, error="m", mode="byte", encoding="utf-8", eci=True).matrix
    except segno.DataOverflowError:
        raise InputError(shown(text), msg("is too long for a barcode")) from None


def paint_qr_code(painter: QPainter, square: QRectF, text: str) -> None:
    """Fills a square with the QR code of a text, its white border included."""
    rows = _modules(text)
    step = square.width() / (len(rows) + 2 * _QUIET_MODULES)
    # One path, since separate squares show hairlines between them in a PDF.
    path = QPainterPath()
    for y, row in enumerate(rows, _QUIET_MODULES):
        x = _QUIET_MODULES
        for is_dark, run in groupby(row):
            length = len(list(run))
            if is_dark:
                path.addRect(square.left() + x * step, square.top() + y * step, length * step, step)
            x += length
    painter.fillPath(path, QColor("black"))
