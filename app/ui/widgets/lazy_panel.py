"""A panel that redraws only while it is on show."""

from PySide6.QtCore import SignalInstance
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget


class LazyPanel(QWidget):
    """Refreshes when one of its signals comes or, if it is hidden then, when it is next shown."""

    def __init__(self, *signals: SignalInstance) -> None:
        super().__init__()
        self._is_stale = True
        for signal in signals:
            signal.connect(self._notice_change)

    def refresh(self) -> None:
        """Shows the present state. Each panel has its own."""
        raise NotImplementedError

    def _notice_change(self) -> None:
        self._is_stale = not self.isVisible()
        if self.isVisible():
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        if self._is_stale:
            self._notice_change()
