"""Pictures as files."""

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QImage

from app.reports.drawing.pictures import picture_bytes
from tests.app.test_stopping import Counting


def test_a_png_is_packed_in_strips_that_stop_can_part_and_loses_no_pixel(qapp):
    def paint(painter, area):
        painter.fillRect(QRectF(0, 300, 333, 600), QColor("#123456"))

    watched, size = Counting(), QSize(701, 900)
    image = QImage.fromData(picture_bytes(paint, size, ".png", watched))
    assert image.size() == size * 2 and watched.looks >= 4
    colours = [image.pixelColor(*at).name() for at in ((665, 600), (0, 1799), (666, 600), (665, 599))]
    assert colours == ["#123456", "#123456", "#ffffff", "#ffffff"]
    assert picture_bytes(paint, size, ".png", Counting(2)) == b""
