"""A figure or a verdict in a box, which leads to its details."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

from app.reports.drawing.colours import Colours
from app.ui.widgets.controls import tip
from app.ui.widgets.icons import icon_pixmap
from app.ui.widgets.theme import Mood

_PAD, _ICON = 8, 22
_LEAST_TITLE = 0.9  # Of the window's font size.
_WRAPPED = int(Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop)


def _fitted(font: QFont, scale: float, least: float, text: str, box: QRectF) -> QFont:
    """The largest of a few sizes in which all the text shows."""
    sized = QFont(font)
    for step in range(5):
        sized.setPointSizeF(font.pointSizeF() * (scale - (scale - least) * step / 4))
        needed = QFontMetricsF(sized).boundingRect(box, _WRAPPED, text)
        if needed.height() <= box.height() + 1 and needed.width() <= box.width():
            break
    return sized


class FigureCard(QAbstractButton):
    """With a mood, it takes that mood's icon and colour."""

    def __init__(self, icon: str = "") -> None:
        super().__init__()
        self.title = self.caption = ""
        self.mood: Mood | None = None
        self._icon = icon
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def present(self, title: str, caption: str, mood: Mood | None = None, hint: str = "") -> None:
        """Shows a figure or verdict as `title`, with `caption` under it and `hint` in the tooltip."""
        self.title, self.caption, self.mood = title, caption, mood
        self.setAccessibleName(f"{title}: {caption}")
        self.setToolTip(tip("\n".join(filter(None, (title, caption, hint)))))
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(120, round(self.fontMetrics().height() * 2.9) + 8)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, palette = Colours.of(self.palette()), self.palette()
        accent = (self.mood or Mood.PLAIN).colour(colours)
        is_loud = self.mood in (Mood.GOOD, Mood.WARNING, Mood.BAD)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            edge = colours.wash(accent, 0.55) if is_loud else palette.mid().color()
            painter.setPen(QPen(palette.accent().color(), 2) if self.hasFocus() else QPen(edge, 1))
            painter.setBrush(colours.wash(accent, 0.11) if is_loud else colours.paper)
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7)
            left = _PAD
            if self._has_room_for_icon():
                name = self.mood.icon if self.mood else self._icon
                picture = icon_pixmap(name, accent, _ICON, self.devicePixelRatioF())
                painter.drawPixmap(_PAD, (self.height() - _ICON) // 2, picture)
                left += _ICON + _PAD - 1
            self._write(painter, QRectF(left, 3, self.width() - left - 4, self.height() - 5), colours)

    def _has_room_for_icon(self) -> bool:
        """The title's words come first."""
        bold = self.font()
        bold.setBold(True)
        least = _LEAST_TITLE * QFontMetricsF(bold).horizontalAdvance(self.title)
        return bool(self.mood or self.width() > 190) and least + _ICON + 3 * _PAD <= self.width()

    def _write(self, painter: QPainter, area: QRectF, colours: Colours) -> None:
        line, bold = self.fontMetrics().height(), self.font()
        bold.setBold(True)
        is_short = self.fontMetrics().horizontalAdvance(self.caption) * 0.9 <= area.width()
        top = area.top() + (0.2 * line if is_short else 0)
        head = QRectF(area.left(), top, area.width(), line * (1.4 if is_short else 1.15))
        foot = QRectF(head.bottomLeft(), area.bottomRight())
        is_loud = self.mood in (Mood.GOOD, Mood.WARNING, Mood.BAD)
        painter.setPen(self.mood.colour(colours) if self.mood and is_loud else colours.ink)
        painter.setFont(_fitted(bold, 1.3 if is_short else 1.12, _LEAST_TITLE, self.title, head))
        title = painter.fontMetrics().elidedText(self.title, Qt.TextElideMode.ElideRight, round(head.width()) + 2)
        painter.drawText(head, Qt.AlignmentFlag.AlignVCenter, title)
        painter.setPen(colours.faint(0.8))
        painter.setFont(_fitted(self.font(), 0.9 if is_short else 0.88, 0.76, self.caption, foot))
        painter.drawText(foot, _WRAPPED, self.caption)
