"""Files dropped on a window."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QWidget


class _DropFilter(QObject):
    def __init__(self, window: QWidget, take: Callable[[list[Path]], None]) -> None:
        super().__init__(window)
        self._take = take

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if paths:
            event.acceptProposedAction()
            if event.type() == QEvent.Type.Drop:
                # The program that the files came from waits until this returns.
                QTimer.singleShot(0, self, lambda: self._take(paths))
        return bool(paths)


def leave_drops_to_the_window(panel: QWidget) -> None:
    """Keeps a panel's widgets from taking dropped files for themselves."""
    for part in panel.findChildren(QWidget):
        part.setAcceptDrops(False)


def accept_drops(window: QWidget, take: Callable[[list[Path]], None]) -> None:
    """Anywhere on the window: its parts hand drops up to it."""
    leave_drops_to_the_window(window)
    window.setAcceptDrops(True)
    window.installEventFilter(_DropFilter(window, take))
