"""The mark on a part number lies where its picture differs from that of its sibling, in any script."""

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from app.reports.drawing.fonts import report_font
from app.reports.drawing.marked_number import MarkedNumber

BOX = QRectF(10, 0, 700, 80)


def ink(number):
    image = QImage(720, 80, QImage.Format.Format_Grayscale8)
    image.fill("white")
    with QPainter(image) as painter:
        number.draw(painter, BOX)
    return np.frombuffer(image.constBits(), np.uint8).reshape(80, 720).astype(int)


@pytest.mark.parametrize(
    ("start", "ones", "others", "end"),
    [
        ("MIR-20", "1", "7", "4-L"),
        ("מראה-20", "1", "7", "4"),
        ("", "1", "7", "4-מראה"),
        ("مرآة-", "1", "7", "00-يسار"),
        ("AB-מראה ", "1", "7", " שמאל-X9"),
        ("𠮷𠮷-20", "1", "7", "4-L"),
        ("TU", "\u0308", "\u0303", "R-204"),
        ("מראה 00", "1 ימין 1", "7 ימין 7", "00 צד"),
    ],
)
def test_the_mark_covers_what_differs_and_little_else(qapp, start, ones, others, end):
    telling, font = range(len(start), len(start) + len(ones)), report_font(48, bold=True)
    one, other = (MarkedNumber(start + middle + end, font, telling) for middle in (ones, others))
    differing = np.flatnonzero((np.abs(ink(one) - ink(other)) > 100).any(axis=0))
    marks = one.marks(BOX)
    assert len(differing) and all(any(x.left() - 2 <= column <= x.right() + 2 for x in marks) for column in differing)
    assert sum(x.width() for x in marks) <= 42 * len(ones)
