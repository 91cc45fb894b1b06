"""The key to the map, which also counts the workers at each activity."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from app.reports.drawing.colours import Colours, zone_colour
from app.ui.floor.playback.marks import draw_worker
from app.ui.floor.playback.words import activity_names
from app.words import tr, written
from solver.explain.day_in_motion import Activity
from solver.model.arrays import Ints


class Key(QWidget):
    """The row of signs under the map."""

    def __init__(self) -> None:
        super().__init__()
        self.counts = [0] * len(Activity)
        self.setAccessibleName(tr("Workers"))
        self.setFixedHeight(max(20, self.fontMetrics().height()))

    def count(self, activities: Ints) -> None:
        """Counts the workers at each activity."""
        counts = np.bincount(activities, minlength=len(Activity)).tolist()
        if counts != self.counts:
            self.counts = counts
            self.setAccessibleDescription(written([f"{counts[x]} {name}" for x, name in activity_names().items()]))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, metrics, x, y = Colours.of(self.palette()), self.fontMetrics(), 4.0, self.height() / 2
        widest = "0" * len(str(sum(self.counts)))  # So that nothing shifts as the counts change.

        with QPainter(self) as painter:

            def write(text: str) -> None:
                painter.setPen(self.palette().windowText().color())
                painter.drawText(QRectF(x + 18, 0, self.width(), self.height()), Qt.AlignmentFlag.AlignVCenter, text)

            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for activity, name in activity_names().items():
                head = QPointF(x + 7, y - 2 if activity > Activity.PICKING else y)
                draw_worker(painter, head, 6, activity, zone_colour(0), colours, "")
                write(f"{self.counts[activity]} {name}")
                x += metrics.horizontalAdvance(f"{widest} {name}") + 30
            name = tr("fullest bin")
            if x + 18 + metrics.horizontalAdvance(name) <= self.width():
                painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
                painter.setPen(colours.faint(0.7))
                painter.setBrush(colours.paper)
                painter.drawRect(QRectF(x + 2, y - 8, 10, 15))
                painter.fillRect(QRectF(x + 3, y - 1, 9, 8), zone_colour(0))
                write(name)
