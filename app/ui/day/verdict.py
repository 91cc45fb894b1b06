"""The day's verdict, to be read from across a room."""

from enum import Enum

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QPlainTextEdit, QWidget

from app.reports.colours import Colours
from app.reports.translation import tr
from app.ui.widgets.controls import column, label, row

_MOST_LINES = 5


class Mood(Enum):
    """A sign and a colour."""

    WAITING = "…", "#8C8C8C"
    INVITING = "↓", "#0072B2"
    HOLDS = "✓", "#009E73"
    ADJUSTED = "!", "#E69F00"
    IMPOSSIBLE = "✕", "#D53000"


def _enlarged(widget: QLabel, factor: float) -> QLabel:
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() * factor)
    widget.setFont(font)
    return widget


class VerdictBanner(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.mood = Mood.WAITING
        self.sign, self.words = _enlarged(label(bold=True), 3.2), _enlarged(label(wrap=True, bold=True), 1.9)
        self.sign.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.sign.setFixedSize(*[self.sign.fontMetrics().height() + 12] * 2)
        self.details = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.details.setAccessibleName(tr("Details"))
        self.details.setFrameShape(QPlainTextEdit.Shape.NoFrame)
        self.details.viewport().setAutoFillBackground(False)
        self.details.document().setDocumentMargin(0)
        self.details.document().documentLayout().documentSizeChanged.connect(self._fit_details)
        layout = row(self.sign, column(self.words, self.details))
        layout.setSpacing(12)
        self.setLayout(column(layout, margin=10))

    def present(self, mood: Mood, words: str, *details: str) -> None:
        self.mood = mood
        sign, colour = mood.value
        ink = "black" if mood is Mood.ADJUSTED else "white"
        self.sign.setText(sign)
        self.sign.setStyleSheet(f"QLabel {{ background: {colour}; color: {ink}; border-radius: 8px }}")
        self.words.setText(words)
        self.details.setPlainText("\n".join(details))
        self._fit_details()
        self.update()

    def _fit_details(self) -> None:
        lines = min(_MOST_LINES, max(1, self.details.document().lineCount()))
        self.details.setFixedHeight(lines * self.details.fontMetrics().lineSpacing() + 3)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), Colours.of(self.palette()).wash(QColor(self.mood.value[1]), 0.16))
