"""The screen's colours, type and keys. Sizes are pixels at 1366x768, and grow with the window."""

from collections.abc import Callable
from enum import Enum

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QLabel, QSizePolicy, QWidget

from app.reports.drawing.fonts import report_font

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter


class Tone(Enum):
    """Ground and ink in light, then in dark."""

    PAGE = "#E4E8EE", "#10151C", "#0C0F14", "#F4F6F9"
    PLAIN = "#FFFFFF", "#10151C", "#1E242E", "#F4F6F9"
    KEY = "#C9D2DE", "#10151C", "#364152", "#F4F6F9"
    ACTIVE = "#0B5CAD", "#FFFFFF", "#1668BD", "#FFFFFF"
    WARNING = "#FFD23F", "#000000", "#FFD23F", "#000000"
    ALARM = "#B3261E", "#FFFFFF", "#B3261E", "#FFFFFF"
    TAG = "#10151C", "#FFFFFF", "#F4F6F9", "#000000"


class Brush(QPainter):
    """Paints a widget in the screen's own units."""

    def __init__(self, widget: QWidget) -> None:
        super().__init__(widget)
        window = widget.window()
        unit = min(window.width() / 1366, window.height() / 768)
        is_dark = window.palette().window().color().lightness() < 128
        self._ground = 2 if is_dark else 0  # Its place among a tone's colours. The ink's is the next.
        self.area = QRectF(0, 0, widget.width() / unit, widget.height() / unit)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.scale(unit, unit)

    def __enter__(self) -> "Brush":
        return self

    def fill(self, box: QRectF, tone: Tone, radius: float = 10) -> None:
        """Fills a rounded box with the tone's ground. What is written next takes its ink."""
        self.setPen(Qt.PenStyle.NoPen)
        self.setBrush(QColor(tone.value[self._ground]))
        self.drawRoundedRect(box, radius, radius)
        self.ink(tone)

    def ink(self, tone: Tone) -> None:
        """Writes on in the ink of this tone."""
        self.setPen(QColor(tone.value[self._ground + 1]))

    def write(self, box: QRectF, text: str, pixels: int, align: Qt.AlignmentFlag = LEFT, *, bold: bool = False) -> None:
        """Writes text into a box, as large as fits up to `pixels`."""
        flags = int(align) | int(Qt.TextFlag.TextWordWrap)
        self.setFont(fitting_font(box, text, pixels, flags, bold=bold))
        self.drawText(box, flags, text)


def fitting_font(box: QRectF, text: str, pixels: int, flags: int, *, bold: bool) -> QFont:
    """Text that is too long is set smaller, not cut."""
    while True:
        font = report_font(pixels, bold=bold)
        needed = QFontMetricsF(font).boundingRect(box, flags, text)
        if pixels <= 6 or (needed.width() <= box.width() and needed.height() <= box.height()):
            return font
        pixels = int(pixels * 0.94)


def _let_layout_decide(widget: QWidget) -> None:
    widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
    widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # A scanner's Enter must never press a key.


class Caption(QLabel):
    """A piece of text that grows with the screen."""

    def __init__(self, pixels: int, align: Qt.AlignmentFlag = LEFT, *, bold: bool = False) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        _let_layout_decide(self)
        self.tone, self._pixels, self._align, self._bold = Tone.PAGE, pixels, align, bold

    def present_text(self, text: str, tone: Tone = Tone.PAGE) -> None:
        """Shows this text, in this tone."""
        if (text, tone) != (self.text(), self.tone):
            self.tone = tone
            self.setText(text)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with Brush(self) as brush:
            brush.fill(brush.area, self.tone)
            side = 2 if self.tone is Tone.PAGE else 16
            brush.write(brush.area.adjusted(side, 0, -side, 0), self.text(), self._pixels, self._align, bold=self._bold)


class Key(QAbstractButton):
    """A large target for a finger."""

    def __init__(self, text: str, pressed: Callable[[], object], pixels: int = 26) -> None:
        super().__init__()
        _let_layout_decide(self)
        self.words, self.tone, self._pixels = "", Tone.KEY, pixels
        self.present_text(text)
        self.clicked.connect(lambda: pressed())

    def present_text(self, text: str, tone: Tone = Tone.KEY) -> None:
        """Puts this text on the key, in this tone."""
        if (text, tone) != (self.words, self.tone):
            self.words, self.tone = text, tone
            self.setAccessibleName(text)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with Brush(self) as brush:
            brush.setOpacity(1 if self.isEnabled() else 0.35)
            brush.fill(brush.area, Tone.TAG if self.isDown() else self.tone)
            brush.write(brush.area.adjusted(10, 2, -10, -2), self.words, self._pixels, CENTRE, bold=True)
