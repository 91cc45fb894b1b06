"""The open project. Every change to it is a command on the undo stack."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from app.project import Project
from app.project.daily.routine import keeping_issued
from app.project.edits.history import WayBack
from app.project.file.versions import save_version
from app.project.storage.disk import NO_FILE
from app.words import tr


class Document(QObject):
    """The open project, with its file and its undo stack."""

    changed = Signal()
    opened = Signal()  # Comes before `changed` when another project takes this one's place.
    state_changed = Signal()  # The name, or whether there is unsaved work.

    def __init__(self, project: Project, parent: QObject) -> None:
        super().__init__(parent)
        self.project = project
        self.is_placeholder = False  # The user has no project yet.
        self.path: Path | None = None
        self.fingerprint = NO_FILE  # Of the file as this window last read or wrote it.
        self.as_saved: Callable[[Project], Project] = lambda project: project  # Adds what saving itself makes true.
        self.undo_stack = QUndoStack(self)
        self.undo_stack.cleanChanged.connect(self.state_changed)

    @property
    def name(self) -> str:
        """What the window's title calls the project."""
        return self.path.stem if self.path else self.project.title or tr("Untitled")

    @property
    def is_modified(self) -> bool:
        """Whether there is unsaved work."""
        return not self.undo_stack.isClean()

    def open(
        self,
        project: Project,
        path: Path | None = None,
        fingerprint: str = NO_FILE,
        *,
        modified: bool = False,
        is_placeholder: bool = False,
    ) -> None:
        """Puts another project in this one's place, and forgets the undo steps."""
        self.is_placeholder = is_placeholder
        self.project, self.path, self.fingerprint = project, path, fingerprint
        self.undo_stack.clear()
        if modified:
            self.undo_stack.resetClean()
        else:
            self.undo_stack.setClean()  # Clearing a stack that is empty leaves it marked as unsaved.
        self.opened.emit()
        self.changed.emit()
        self.state_changed.emit()

    def edit(self, label: str, project: Project, *, leaves_file: bool = False) -> None:
        """Makes `project` the open one, as one undo step. With `leaves_file`, Save no longer goes to the old file."""
        if self.is_placeholder and leaves_file:
            self.open(project, modified=True)
        elif project != self.project:
            self.undo_stack.push(_Edit(self, label, project, leaves_file))

    def record(self, project: Project) -> None:
        """Takes in something that has happened, such as printing. It is unsaved work, but no undo step."""
        if project != self.project:
            self.project = project
            self.undo_stack.resetClean()
            self.changed.emit()

    def reload(self, project: Project, fingerprint: str) -> None:
        """An edit like any other, so that Undo brings back what the window held."""
        self.edit(tr("reload"), project)
        self._match_file(fingerprint)

    def save(self, path: Path, replacing: str | None = None) -> None:
        """Writes the project. With `replacing`, raises ChangedOnDiskError unless the file has that fingerprint."""
        project = self.as_saved(self.project)
        fingerprint = save_version(project, path, replacing)
        self.record(project)
        self.path = path
        self._match_file(fingerprint)

    def _match_file(self, fingerprint: str) -> None:
        self.fingerprint = fingerprint
        self.undo_stack.setClean()
        self.state_changed.emit()


class _Edit(QUndoCommand):
    """Undo and redo are the same move: go to the other side, and remember the way back."""

    def __init__(self, document: Document, label: str, project: Project, leaves_file: bool) -> None:
        super().__init__(label)
        self._swaps_path = leaves_file
        self._other_file: tuple[Path | None, str] = None, NO_FILE
        self._document = document
        self._other: Project | WayBack = project

    def redo(self) -> None:
        present = self._document.project
        if isinstance(self._other, Project):
            other = self._other
        else:
            other = self._other.taken_from(present)
            other = other if self._swaps_path else keeping_issued(other, present)
        self._other = WayBack(present, other)
        self._document.project = other
        if self._swaps_path:
            file = self._document.path, self._document.fingerprint
            (self._document.path, self._document.fingerprint), self._other_file = self._other_file, file
            self._document.state_changed.emit()
        self._document.changed.emit()

    def undo(self) -> None:
        self.redo()
