"""Lets the window work until a check can go on."""

from collections.abc import Callable
from time import monotonic

from PySide6.QtCore import QEventLoop
from PySide6.QtWidgets import QApplication

_PATIENCE_S = 120


def wait_until(is_ready: Callable[[], object]) -> None:
    """Runs the event loop until `is_ready()`. Raises TimeoutError after two minutes."""
    deadline = monotonic() + _PATIENCE_S
    while not is_ready():
        if monotonic() > deadline:
            raise TimeoutError(f"no answer in {_PATIENCE_S} s")
        # The garbage collector's timer ends each wait within a second.
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    QApplication.processEvents()
