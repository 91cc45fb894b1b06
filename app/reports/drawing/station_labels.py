"""Sets the stations' names under the diagram: level, on two lines or at a slant, whichever shows them whole."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from heapq import nlargest
from math import asin, ceil, cos, degrees, inf, radians, sin

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

_LEVEL = int(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
_ALONG = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine)
_USUAL_SLANT = 0.5  # As a sine.
_NEARLY_UPRIGHT = 0.7
_WIDEST_LINES = 20  # A name wider than this many line heights is cut, so that it cannot set the zoom for all.
_GAP = 6


def _on_two_lines(name: str) -> str:
    spaces = [place for place, letter in enumerate(name) if letter == " "]
    if not spaces:
        return name
    middle = min(spaces, key=lambda place: abs(2 * place - len(name)))
    return f"{name[:middle]}\n{name[middle + 1 :]}"


@dataclass(frozen=True)
class NameStyle:
    """`clearance` is the least distance between two labels. Only every `stride`th station has one."""

    texts: Sequence[str]
    clearance: float
    degrees: float = 0
    stride: int = 1
    is_whole: bool = True


class StationLabels:
    """The stations' names, measured in one font."""

    def __init__(self, names: Sequence[str], font: QFont) -> None:
        self._metrics = QFontMetricsF(font)
        self.line = self._metrics.height()
        self.names = [" ".join(name.split()) for name in names]
        self._halves = [_on_two_lines(name) for name in self.names]
        codes = [name.partition(" ")[0] for name in self.names]
        self._codes = codes if len(set(codes)) == len(codes) else self.names
        self.width, self._half_width, self._code_width = map(self._widest, (self.names, self._halves, self._codes))

    def _widest(self, texts: Sequence[str]) -> float:
        longest = nlargest(20, (line for text in texts for line in text.split("\n")), key=len)
        return min(_WIDEST_LINES * self.line, max(map(self._metrics.horizontalAdvance, longest)))

    def _steepest(self, width: float, height: float) -> float:
        """The sine of the steepest slant at which a text stays within the height."""
        return 1 if height >= width else max(0, (height - self.line * 0.8) / width)

    def readable_pitch(self, height: float) -> float:
        """The least distance between stations at which each has its whole name."""
        slant = self._steepest(self.width, height)
        level = self._half_width if height >= 2 * self.line else self.width
        return min(level + _GAP, 0.9 * self.line / slant if slant else inf)

    def setting(self, pitch: float, height: float) -> NameStyle:
        """Where the names have no room, the codes that they begin with stand for them, and then only some."""
        for texts, width in ((self.names, self.width), (self._codes, self._code_width)):
            is_whole = texts is self.names
            if width + _GAP <= pitch:
                return NameStyle(texts, width, is_whole=is_whole)
            if is_whole and height >= 2 * self.line and self._half_width + _GAP <= pitch:
                return NameStyle(self._halves, self._half_width)
            needed, steepest = 0.88 * self.line / pitch, self._steepest(width, height)
            if needed <= steepest:
                slant = min(steepest, max(needed * 1.3, _USUAL_SLANT))
                slant = 1 if steepest == 1 and slant > _NEARLY_UPRIGHT else slant
                return NameStyle(texts, 0.7 * self.line / slant, degrees(asin(slant)), is_whole=is_whole)
        if self._codes != self.names and self._steepest(self.width, height) > _NEARLY_UPRIGHT:
            return NameStyle(self.names, self.line, 90, stride=ceil(1.1 * self.line / pitch), is_whole=False)
        room = self._code_width + 2 * _GAP
        return NameStyle(self._codes, room - _GAP, stride=ceil(room / pitch), is_whole=False)

    def draw(self, painter: QPainter, strip: QRectF, x: float, text: str, slant: float) -> None:
        """Writes one name at x, level or at a slant in degrees."""
        metrics = QFontMetricsF(painter.font())
        if not slant:
            lines = [
                metrics.elidedText(x, Qt.TextElideMode.ElideRight, 1.3 * self.width + 30) for x in text.split("\n")
            ]
            half = max(map(metrics.horizontalAdvance, lines)) / 2 + 1
            if strip.left() <= x <= strip.right():
                x = max(strip.left() + half, min(x, strip.right() - half))
            painter.drawText(QRectF(x - half, strip.top(), 2 * half, strip.height()), _LEVEL, "\n".join(lines))
            return
        angle = radians(slant)
        top = strip.top() + cos(angle) * self.line * 0.4
        length = min((strip.bottom() + 3 - top) / sin(angle), (strip.right() - x) / max(1e-6, cos(angle)))
        painter.save()
        painter.translate(x, top)
        painter.rotate(slant)
        painter.setRenderHint(QPainter.RenderHint.TextAntialiasing)
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, length)
        painter.drawText(QRectF(0, -self.line / 2, length, self.line), _ALONG, text)
        painter.restore()


def labels_for(names: tuple[str, ...], font: QFont) -> StationLabels:
    """The measured names, which are kept for the next painting."""
    return _measured(names, font.toString())


@lru_cache(maxsize=4)
def _measured(names: tuple[str, ...], font_text: str) -> StationLabels:
    font = QFont()
    font.fromString(font_text)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return StationLabels(names, font)
