"""An unexpected error gets a log entry and a dialog, and the project stays open."""

import sys
import traceback
from contextlib import suppress
from datetime import datetime
from types import TracebackType

from PySide6.QtWidgets import QMessageBox, QWidget

from app import __version__
from app.ui.shell.autosave import Autosave, data_folder
from app.ui.widgets.controls import message_box
from app.words import say, sentences, tr

_MOST_LOG_BYTES = 1_000_000


class CrashGuard:
    """An instance is a `sys.excepthook`."""

    def __init__(self, window: QWidget, autosave: Autosave) -> None:
        self._window, self._autosave = window, autosave
        self._is_showing = False
        self.log = data_folder() / "errors.log"

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        print(details, file=sys.stderr)
        where = tr("The details are in {file}.", file=self.log) if self._logged(details) else ""
        # An error in painting comes back at every repaint; one dialog is enough.
        if not self._is_showing:
            self._is_showing = True
            self._autosave.write()
            text = tr("Something went wrong inside Linefeed. Your project is still open; please save it now.")
            box = message_box(
                self._window, QMessageBox.Icon.Critical, tr("Unexpected error"), say(sentences(text, where))
            )
            box.setDetailedText(details)
            box.finished.connect(lambda: setattr(self, "_is_showing", False))
            box.open()

    def _logged(self, details: str) -> bool:
        with suppress(OSError):
            self.log.parent.mkdir(parents=True, exist_ok=True)
            is_full = self.log.exists() and self.log.stat().st_size > _MOST_LOG_BYTES
            with self.log.open("w" if is_full else "a", encoding="utf-8", errors="backslashreplace") as file:
                file.write(f"{datetime.now():%Y-%m-%d %H:%M:%S} Linefeed {__version__} on {sys.platform}\n{details}\n")
            return True
        return False
