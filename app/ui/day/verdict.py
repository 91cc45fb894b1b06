"""The day's verdict, to be read from across a room."""

from enum import Enum

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from app.reports.drawing.colours import Colours
from app.ui.widgets import theme
from app.ui.widgets.controls import column, enlarged, label
from app.ui.widgets.icons import icon_pixmap
from app.ui.widgets.whole_lines import WholeLines
from app.words import tr

_ICON, _GAP = 40, 12


class Mood(Enum):
    """How good a verdict is, which decides its colour and sign."""

    WAITING = theme.Mood.WAITING
    INVITING = theme.Mood.PLAIN
    HOLDS = theme.Mood.GOOD
    ADJUSTED = theme.Mood.WARNING
    IMPOSSIBLE = theme.Mood.BAD


class VerdictBanner(QWidget):
    """A verdict in large words, with its details underneath."""

    def __init__(self) -> None:
        super().__init__()
        self.mood, self._most_lines = Mood.WAITING, 5
        self.words = enlarged(label(wrap=True, bold=True), 1.6)
        self.details = WholeLines(tr("Details"))
        self.details.setFrameShape(WholeLines.Shape.NoFrame)
        self.details.viewport().setAutoFillBackground(False)
        self.details.document().setDocumentMargin(0)
        self.details.document().documentLayout().documentSizeChanged.connect(self._fit_details)
        self.setLayout(layout := column(self.words, self.details))
        layout.setContentsMargins(_ICON + 2 * _GAP, 6, _GAP, 6)

    def present(self, mood: Mood, words: str, *details: str) -> None:
        """Shows a verdict, with a line for each detail."""
        self.mood = mood
        self.words.setText(words)
        self.details.setPlainText("\n".join(details))
        self._fit_details()
        self.update()

    def make_room(self, *, is_crowded: bool) -> None:
        """Shows fewer lines of details while the page is crowded."""
        self._most_lines = 3 if is_crowded else 5

    def _fit_details(self) -> None:
        lines = min(self._most_lines, max(1, self.details.document().lineCount()))
        self.details.setFixedHeight(lines * self.details.fontMetrics().lineSpacing() + 3)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = Colours.of(self.palette())
        colour = self.mood.value.colour(colours)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colours.wash(colour, 0.14))
            painter.drawRoundedRect(self.rect(), 8, 8)
            sign = icon_pixmap(self.mood.value.icon, colour, _ICON, self.devicePixelRatioF())
            painter.drawPixmap(_GAP, (self.height() - _ICON) // 2, sign)
