"""A view of a long strip that zooms and pans sideways. It does without pyqtgraph, which would slow the start."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QFrame, QToolTip

from app.reports.drawing.colours import Colours
from app.reports.drawing.pictures import picture_bytes
from app.ui.widgets import menus
from app.ui.widgets.controls import tip
from app.ui.widgets.focus import mark_as_stop
from app.ui.widgets.picture_saving import ask_to_save_picture, picture_entries

_ZOOM_A_NOTCH, _NOTCH = 1.35, 120


class StripView(QAbstractScrollArea):
    """Shows the stretch `seen` of the `whole` in its `area`. A subclass gives that area, and paints it."""

    moved = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        mark_as_stop(self)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.viewport().setMouseTracking(True)
        self.whole = self.seen = 0.0, 1.0
        self.least_span = 1e-9
        self._grip: float | None = None  # The pixel at which the strip is being dragged.

    @property
    def colours(self) -> Colours:
        """The colours for the theme in use."""
        return Colours.of(QApplication.palette())

    @property
    def area(self) -> QRectF:
        """Where the strip is drawn, in this widget's pixels."""
        raise NotImplementedError

    def paint(self, painter: QPainter) -> None:
        """Paints all that the view shows."""
        raise NotImplementedError

    def explanation(self, point: QPointF) -> str:
        """The tooltip at a point."""
        raise NotImplementedError

    def pixel_of(self, x: float) -> float:
        """Where a place along the strip is in this widget."""
        (low, high), area = self.seen, self.area
        return float(area.left() + (x - low) / (high - low) * area.width())

    def x_of(self, pixel: float) -> float:
        """The place along the strip at a pixel of this widget."""
        (low, high), area = self.seen, self.area
        return low + (pixel - area.left()) / area.width() * (high - low)

    def _allowed(self, span: float) -> float:
        return min(max(span, self.least_span), self.whole[1] - self.whole[0])

    def show_stretch(self, low: float, high: float) -> None:
        """Shows this stretch, or the nearest that lies within the whole."""
        span = self._allowed(high - low)
        low = max(self.whole[0], min(low, self.whole[1] - span))
        self.seen = float(low), float(low + span)
        self.viewport().update()
        self.moved.emit()

    def pan(self, by: float) -> None:
        """Moves the view along the strip."""
        self.show_stretch(self.seen[0] + by, self.seen[1] + by)

    def zoom_around(self, x: float, factor: float) -> None:
        """Zooms in by a factor, while this place stays where it is."""
        low, high = self.seen
        share = self._allowed((high - low) / factor) / (high - low)
        self.show_stretch(x - (x - low) * share, x + (high - x) * share)

    def fit(self) -> None:
        """Zooms out to the whole."""
        self.show_stretch(*self.whole)

    def picture(self, suffix: str) -> bytes:
        """The view as the content of a .png or .svg file."""
        return picture_bytes(lambda painter, _: self.paint(painter), self.size(), suffix)

    def save_picture(self) -> None:
        """Asks for a file, and saves the view in it."""
        ask_to_save_picture(self, self.picture)

    def menu_entries(self) -> list[menus.Entry]:
        """What the context menu offers."""
        return picture_entries(self.fit, self.save_picture)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            self.paint(painter)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if abs(turn.x()) > abs(turn.y()):
            self.pan(self.x_of(0) - self.x_of(turn.x()))
        else:
            self.zoom_around(self.x_of(event.position().x()), _ZOOM_A_NOTCH ** (turn.y() / _NOTCH))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = None if event.button() == Qt.MouseButton.RightButton else event.position().x()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None and event.buttons():
            self.pan(self.x_of(self._grip) - self.x_of(event.position().x()))
            self._grip = event.position().x()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grip = None

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menus.pop_up(self, self.menu_entries(), event.globalPos())

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tip(self.explanation(QPointF(event.pos()))), self)
            return True
        return super().viewportEvent(event)
