"""Keeps a copy of unsaved work, and offers back what a crash left behind."""

from datetime import datetime
from pathlib import Path
from secrets import token_hex

from PySide6.QtCore import QLockFile, QObject, QStandardPaths, QTimer, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from app.project import load_project
from app.project.file.project_file import SUFFIX
from app.project.file.recovery import RecoveryCopy, copies_in
from app.project.storage.disk import is_file, make_folder, modified_ns
from app.ui.state.document import Document
from app.ui.state.jobs import Runner
from app.ui.widgets.controls import message_box, warn
from app.words import say, tr
from solver import InputError

AUTOSAVE_MS = 5_000


def data_folder() -> Path:
    """The user's own folder for recovery copies and the error log."""
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation))


def _lock_of(copy: RecoveryCopy) -> QLockFile:
    """Held for as long as the copy's owner runs, which tells a crash from a second open window."""
    lock = QLockFile(str(copy.path.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock


class Autosave(QObject):
    """Writes a recovery copy of one window's project, a few seconds after each change."""

    trouble = Signal(object)  # Empty once a copy has been written again.

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.copy = RecoveryCopy(data_folder() / "recovery" / f"{datetime.now():%Y%m%d-%H%M%S}-{token_hex(3)}{SUFFIX}")
        self._lock = _lock_of(self.copy)
        # Counted from the first unsaved change, so that steady typing cannot put the copy off.
        self.timer = QTimer(self, singleShot=True, interval=AUTOSAVE_MS)
        self.timer.timeout.connect(self.write)
        self.runner = Runner(self)
        self.runner.finished.connect(self.trouble)
        document.changed.connect(self._schedule)
        document.state_changed.connect(self._follow_state)

    def _schedule(self) -> None:
        if not self.timer.isActive():
            self.timer.start()

    def _follow_state(self) -> None:
        if self._document.is_modified:
            self._schedule()
        else:
            self._remove_copy()

    def _remove_copy(self) -> None:
        self.runner.shut_down()
        self.copy.remove()

    def write(self) -> None:
        """Starts writing the copy now, if there is unsaved work."""
        if not self._document.is_modified:
            return
        project, origin, copy, lock = self._document.project, self._document.path, self.copy, self._lock
        fingerprint = self._document.fingerprint

        def work(*_: object) -> str:
            try:
                make_folder(copy.path.parent)
                if not lock.isLocked():
                    lock.tryLock(0)
                copy.write(project, origin, fingerprint)
            except InputError as error:
                return tr("Autosave failed, so save by hand. {cause}", cause=say(error))
            return ""

        self.runner.start(work)

    def close(self) -> None:
        """Removes the copy, because the window closes in good order."""
        self.timer.stop()
        self._remove_copy()
        self._lock.unlock()

    def offer_recovery(self) -> None:
        """Offers each copy that a crash has left, until one is taken."""
        for copy in copies_in(self.copy.path.parent):
            lock = _lock_of(copy)
            if lock.tryLock(0):
                recovered = self._offer(copy)
                lock.unlock()
                if recovered:
                    return

    def _offer(self, copy: RecoveryCopy) -> bool:
        try:
            project = load_project(copy.path)
        except InputError as error:
            warn(self._window, tr("Cannot recover"), say(error))
            return False
        name = copy.origin.stem if copy.origin else project.title or tr("Untitled")
        when = datetime.fromtimestamp((modified_ns(copy.path) or 0) / 1e9)
        text = tr(
            "Linefeed ended with unsaved changes to {project}, last on {day:year} at {time}.",
            project=name,
            day=when.date(),
            time=f"{when:%H:%M}",
        )
        box = message_box(self._window, QMessageBox.Icon.Question, tr("Recover unsaved work?"), text)
        roles = QMessageBox.ButtonRole
        recover = box.addButton(tr("&Recover"), roles.AcceptRole)
        discard = box.addButton(tr("&Discard"), roles.DestructiveRole)
        box.addButton(tr("&Later"), roles.RejectRole)
        box.setDefaultButton(recover)
        clicked: list[object] = []
        box.buttonClicked.connect(lambda button: clicked.extend([button is recover, button is discard]))
        box.exec()
        wanted, unwanted = clicked or (False, False)
        if wanted:
            self._document.open(project, copy.origin, copy.fingerprint, modified=True)
            self.write()
            self.runner.shut_down()
        # The old copy goes only once the new one is on disk.
        if unwanted or (wanted and is_file(self.copy.path)):
            copy.remove()
        return bool(wanted)
