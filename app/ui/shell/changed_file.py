"""Notices that the open project's file has changed on disk, and asks what to do about it."""

from contextlib import suppress
from enum import Enum, auto
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from app.project.storage.disk import NO_FILE, fingerprint_of
from app.ui.state.document import Document
from app.ui.state.errands import Errand
from app.ui.widgets.controls import message_box
from app.words import tr


class Choice(Enum):
    """What to do about a project file that has changed on disk."""

    RELOAD = auto()
    OVERWRITE = auto()
    COPY = auto()
    CANCEL = auto()


def ask_about_change(window: QWidget, path: Path, found: str) -> Choice:
    """Asks what to do about the file. `found` is the fingerprint that it has now."""
    roles = QMessageBox.ButtonRole
    if found == NO_FILE:
        text = tr("{file} is no longer there: it was deleted or moved, or its drive cannot be reached.", file=path.name)
        advice = tr("The project is still open in this window.")
        offers = {Choice.OVERWRITE: (tr("&Save it again"), roles.ActionRole)}
    else:
        text = tr(
            "{file} was changed by another window, person or program since you opened or saved it.", file=path.name
        )
        advice = tr(
            "Reload shows their version, and Undo brings yours back. Overwrite replaces theirs for good. "
            "Save a copy keeps both."
        )
        offers = {
            Choice.RELOAD: (tr("&Reload"), roles.ActionRole),
            Choice.OVERWRITE: (tr("&Overwrite"), roles.ActionRole),
        }
    offers[Choice.COPY] = tr("Save a &copy…"), roles.ActionRole
    offers[Choice.CANCEL] = tr("Cancel"), roles.RejectRole
    box = message_box(window, QMessageBox.Icon.Warning, tr("Changed on disk"), f"{text}\n\n{advice}")
    chosen = [Choice.CANCEL]
    for choice, (label, role) in offers.items():
        button = box.addButton(label, role)
        button.clicked.connect(lambda _=False, choice=choice: chosen.append(choice))
        if choice is Choice.COPY:
            box.setDefaultButton(button)
    box.exec()
    return chosen[-1]


class FileWatch(QObject):
    """Reads the file off the window's thread, because a shared drive can be slow."""

    changed = Signal(str)  # The fingerprint that was found.

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._told: tuple[Path | None, str, str] | None = None
        self._errand = Errand(self)
        self._errand.finished.connect(self._compare)

    def check_file(self) -> None:
        """Starts comparing the file with what the window last read or wrote."""
        path, known = self._document.path, self._document.fingerprint
        if path is None:
            return

        def work() -> tuple[Path, str, str]:
            with suppress(OSError):  # The next save says why.
                return path, known, fingerprint_of(path)
            return path, known, known

        self._errand.abandon()
        self._errand.start(work)

    def take_as_told(self, found: str) -> None:
        """The user hears of each change once, and then only when saving."""
        self._told = self._document.path, self._document.fingerprint, found

    def _compare(self, seen: tuple[Path, str, str]) -> None:
        path, known, found = seen
        is_current = (path, known) == (self._document.path, self._document.fingerprint)
        # A dialog that closes gives the window the focus, and so another look.
        if (
            is_current
            and found != known
            and (path, known, found) != self._told
            and not QApplication.activeModalWidget()
        ):
            self.changed.emit(found)
