"""A part number in one line, with the places of the characters that tell it from its family's other parts."""

from PySide6.QtCore import QPointF, QRectF, Qt, QTextBoundaryFinder
from PySide6.QtGui import QFont, QPainter, QTextLayout, QTextOption


def _qt_length(text: str) -> int:
    """Qt counts a rare Chinese character, or an emoji, as two."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def _whole_characters(text: str, telling: range) -> tuple[int, int]:
    """The stretch as Qt's start and length. An accent has no width, so it takes its letter along."""
    finder = QTextBoundaryFinder(QTextBoundaryFinder.BoundaryType.Grapheme, text)
    finder.setPosition(_qt_length(text[: telling.start]))
    start = finder.position() if finder.isAtBoundary() else finder.toPreviousBoundary()
    finder.setPosition(_qt_length(text[: telling.stop]))
    return start, (finder.position() if finder.isAtBoundary() else finder.toNextBoundary()) - start


class MarkedNumber:
    """Text and marks come from one layout, because right-to-left letters are not drawn in the order they are typed."""

    def __init__(self, text: str, font: QFont, telling: range) -> None:
        option = QTextOption(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignAbsolute)
        option.setWrapMode(QTextOption.WrapMode.NoWrap)
        self._layout = QTextLayout(text, font)
        self._layout.setTextOption(option)
        self._layout.setCacheEnabled(True)
        self._layout.beginLayout()
        line = self._layout.createLine()
        self._layout.endLayout()
        self._height = line.height()
        runs = line.glyphRuns(*_whole_characters(text, telling)) if telling else []
        self._marked = [run.boundingRect() for run in runs]

    def marks(self, box: QRectF) -> list[QRectF]:
        """The columns of the box in which the telling characters stand. Mixed directions can part them."""
        return [QRectF(box.left() + x.left(), box.top(), x.width(), box.height()) for x in self._marked]

    def draw(self, painter: QPainter, box: QRectF) -> None:
        """Writes it in the painter's pen, from the left of the box and in the middle of its height."""
        self._layout.draw(painter, QPointF(box.left(), box.center().y() - self._height / 2))
