"""Read-only text that scrolls, and never shows half a line."""

from math import ceil

from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QPlainTextEdit


class WholeLines(QPlainTextEdit):
    """A text box that leaves out a last line which would be cut through."""

    def __init__(self, name: str) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self.setAccessibleName(name)
        self.verticalScrollBar().valueChanged.connect(lambda: self.viewport().update())

    def _shown_height(self) -> int:
        """Down to the first line that does not fit, unless that is the only one."""
        block, room = self.firstVisibleBlock(), self.viewport().height()
        while block.isValid():
            top, layout = self.blockBoundingGeometry(block).translated(self.contentOffset()).top(), block.layout()
            for line in map(layout.lineAt, range(layout.lineCount())):
                if top + line.y() + line.height() > room + 1:
                    return ceil(top + line.y()) if top + line.y() >= line.height() else room
            block = block.next()
        return room

    def paintEvent(self, event: QPaintEvent) -> None:
        area = event.rect()
        area.setBottom(min(area.bottom(), self._shown_height() - 1))
        if area.isValid():
            super().paintEvent(QPaintEvent(area))
