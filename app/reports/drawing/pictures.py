"""Anything that can be painted, as PNG or SVG. Needs no display."""

import struct
import sys
import zlib
from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QBuffer, QRectF, QSize
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from app.words import msg
from solver.model.monitor import Monitor

PICTURE_KINDS: dict[str, str] = {".png": msg("PNG pictures"), ".svg": msg("SVG drawings")}
_PNG_SCALE = 2
_PIXELS_AT_ONCE = 2**19  # So many are packed between two looks at the stop rule.


def start_qt_without_display() -> None:
    """Makes the Qt application that painting needs, unless there is one."""
    if QApplication.instance() is None:
        # Windows and macOS need no display, and their offscreen platform has no fonts.
        QApplication(["linefeed", *(["-platform", "offscreen"] if sys.platform.startswith("linux") else [])])


def picture_bytes(
    paint: Callable[[QPainter, QRectF], None], size: QSize, suffix: str, monitor: Monitor | None = None
) -> bytes:
    """A picture file. `paint` fills a white area of `size`, in screen pixels. Once stopped, it is incomplete."""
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
        return _png_bytes(device, monitor or Monitor())
    return bytes(buffer.data().data())


def _png_bytes(image: QImage, monitor: Monitor) -> bytes:
    """Strip by strip. Qt packs a picture in one call, which cannot be stopped."""
    width, height = image.width(), image.height()
    packer, packed, rows_at_once = zlib.compressobj(), [], max(1, _PIXELS_AT_ONCE // width)
    for top in range(0, height, rows_at_once):
        if monitor.should_stop():
            return b""
        monitor.advance(top / height)
        strip = image.copy(0, top, width, min(rows_at_once, height - top)).convertToFormat(QImage.Format.Format_RGB888)
        rows = np.frombuffer(strip.constBits(), np.uint8).reshape(strip.height(), -1)[:, : 3 * width]
        packed.append(packer.compress(np.pad(rows, ((0, 0), (1, 0))).tobytes()))  # A row's first byte: no filter.
    header = struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)  # 8 bits each of red, green and blue.
    chunks = (b"IHDR", header), (b"IDAT", b"".join([*packed, packer.flush()])), (b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data)) for kind, data in chunks
    )
