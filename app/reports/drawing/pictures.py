"""Anything that can be painted, as PNG or SVG. Needs no display."""

import sys
from collections.abc import Callable

from PySide6.QtCore import QBuffer, QRectF, QSize
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

PICTURE_KINDS = {".png": "PNG pictures", ".svg": "SVG drawings"}
_PNG_SCALE = 2


def start_qt_without_display() -> None:
    if QApplication.instance() is None:
        # Windows and macOS need no display, and their offscreen platform has no fonts.
        QApplication(["linefeed", *(["-platform", "offscreen"] if sys.platform.startswith("linux") else [])])


def picture_bytes(paint: Callable[[QPainter, QRectF], None], size: QSize, suffix: str) -> bytes:
    """`paint` fills a white area of `size`, in screen pixels."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    area = QRectF(0, 0, size.width(), size.height())
    device: QImage | QSvgGenerator
    if suffix.lower() == ".svg":
        device = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # The default, Tiny 1.2, cannot clip.
        device.setOutputDevice(buffer)
        device.setSize(size)
        device.setViewBox(area)
        device.setResolution(96)
        device.setTitle("Linefeed")
        device.setDescription("")
    else:
        device = QImage(size * _PNG_SCALE, QImage.Format.Format_RGB32)
        device.setDevicePixelRatio(_PNG_SCALE)
    with QPainter(device) as painter:
        painter.fillRect(area, QColor("white"))
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        paint(painter, area)
    if isinstance(device, QImage):
        device.save(buffer, "png")  # type: ignore[call-overload]  # The stub asks for bytes; Qt takes only text.
    return bytes(buffer.data().data())
