"""New, open, save and the recent files. The open project is replaced only by one that has loaded whole."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, QStandardPaths, Signal
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from app.project import Project
from app.project.file.examples import load_example
from app.project.file.project_file import SUFFIX
from app.project.file.versions import load_version
from app.project.storage.disk import ChangedOnDiskError, is_file, is_same_file
from app.ui.shell.changed_file import Choice, FileWatch, ask_about_change
from app.ui.shell.new_line import NewLineDialog
from app.ui.state.document import Document
from app.ui.widgets.controls import message_box, warn
from app.words import say, tr
from solver import InputError

_MOST_RECENT = 8
_Button = QMessageBox.StandardButton


def recent_files() -> list[Path]:
    """The projects that were last opened or saved, newest first."""
    stored = QSettings().value("recent") or []
    return [Path(each) for each in (stored if isinstance(stored, list) else [stored])]


def _set_recent(paths: list[Path]) -> None:
    QSettings().setValue("recent", [str(path) for path in dict.fromkeys(paths)][:_MOST_RECENT])


def _usual_folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return next((path.parent for path in recent_files()), Path(documents))


def ask_to_open(parent: QWidget, title: str, kinds: str) -> list[Path]:
    """Asks for any number of files. `kinds` is a filter in Qt's form."""
    return [Path(name) for name in QFileDialog.getOpenFileNames(parent, title, str(_usual_folder()), kinds)[0]]


def ask_for_project(parent: QWidget, title: str) -> Path | None:
    """Asks for one project file."""
    projects, others = tr("Linefeed projects"), tr("All files")
    kinds = f"{projects} (*{SUFFIX});;{others} (*)"
    name = QFileDialog.getOpenFileName(parent, title, str(_usual_folder()), kinds)[0]
    return Path(name) if name else None


def ask_to_save(parent: QWidget, title: str, name: str, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` maps each ending to its description; the first is the default."""
    filters = {f"{say(description)} (*{suffix})": suffix for suffix, description in kinds.items()}
    safe_name = "".join("-" if letter in '<>:"/\\|?*' else letter for letter in name)
    start = _usual_folder() / (safe_name + next(iter(kinds)))
    chosen, chosen_filter = QFileDialog.getSaveFileName(parent, title, str(start), ";;".join(filters))
    if not chosen or Path(chosen).suffix.lower() in kinds:
        return Path(chosen) if chosen else None
    path = Path(chosen + filters.get(chosen_filter, next(iter(kinds))))
    if is_file(path):
        # The dialog asked about the name without its ending.
        box = message_box(parent, QMessageBox.Icon.Question, title, tr("Replace {file}?", file=path.name))
        box.setStandardButtons(_Button.Yes | _Button.No)
        return path if box.exec() == _Button.Yes else None
    return path


class Files(QObject):
    """The File menu's commands on the project as a whole."""

    table_chosen = Signal(list)  # Where a project was asked for.
    blank_line_made = Signal()

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.watch = FileWatch(document, self)
        self.watch.changed.connect(self._settle_change)

    def may_discard(self) -> bool:
        """Asks about unsaved work."""
        if not self._document.is_modified:
            return True
        question = tr("Save the changes to {project}?", project=self._document.name)
        box = message_box(self._window, QMessageBox.Icon.Question, tr("Unsaved changes"), question)
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        box.setDefaultButton(_Button.Save)
        answer = box.exec()
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    def new(self, start_import: Callable[[], object]) -> None:
        """Asks what kind of line to start, and starts it."""
        dialog = NewLineDialog(self._window)
        if dialog.exec():
            if dialog.project is None:
                start_import()
            elif self.may_discard():
                self._document.open(dialog.project)
                if dialog.blank.isChecked():
                    self.blank_line_made.emit()
        dialog.deleteLater()

    def open_example(self, name: str) -> None:
        """Opens one of the examples that ship with Linefeed."""
        if self.may_discard():
            self._document.open(load_example(name))

    def choose_and_open(self) -> None:
        """Asks for a project, and opens it. A table goes to the import instead."""
        from app.tables.formats.opening import TABLE_ENDINGS

        path = ask_for_project(self._window, tr("Open"))
        if path and path.suffix.lower() in TABLE_ENDINGS:
            self.table_chosen.emit([path])
        elif path:
            self.open(path)

    def open(self, path: Path) -> bool:
        """Opens a project file. False if that was cancelled or failed."""
        version = self._load(path) if self.may_discard() else None
        if version is None:
            return False
        self.adopt(version[0], path, version[1])
        return True

    def _load(self, path: Path) -> tuple[Project, str] | None:
        try:
            return load_version(path)
        except InputError as error:
            warn(self._window, tr("Cannot open the project"), say(error))
            return None

    def adopt(self, project: Project, path: Path, fingerprint: str) -> None:
        """Shows a project that has been read from `path`, and lists it as recent."""
        self._document.open(project, path.absolute(), fingerprint)
        _set_recent([path.absolute(), *recent_files()])

    def save(self) -> bool:
        """Saves the project, asking for a name if it has none. False if it was not saved."""
        document = self._document
        return self._save_to(document.path, document.fingerprint) if document.path else self.save_as()

    def save_as(self) -> bool:
        """Asks for a name, and saves the project under it. False if it was not saved."""
        return self._save_named(tr("Save as"), self._document.name)

    def _save_named(self, title: str, name: str) -> bool:
        path = ask_to_save(self._window, title, name, {SUFFIX: tr("Linefeed projects")})
        if path is None:
            return False
        # Agreeing to replace one's own file is not agreeing to replace what someone else has put in it.
        own = self._document.path
        return self._save_to(path, self._document.fingerprint if own and is_same_file(path, own) else None)

    def _save_to(self, path: Path, replacing: str | None) -> bool:
        try:
            self._document.save(path, replacing)
        except ChangedOnDiskError as change:
            return self._settle_change(change.found)
        except InputError as error:
            warn(self._window, tr("Cannot save the project"), say(error))
            return False
        _set_recent([path, *recent_files()])
        return True

    def _settle_change(self, found: str) -> bool:
        """True if the window's version was saved."""
        document, path = self._document, self._document.path
        assert path is not None
        self.watch.take_as_told(found)
        document.undo_stack.resetClean()  # What the window holds is now in no file.
        choice = ask_about_change(self._window, path, found)
        if choice is Choice.OVERWRITE:
            return self._save_to(path, found)
        if choice is Choice.COPY:
            return self._save_named(tr("Save a copy"), tr("{name} (copy)", name=document.name))
        if choice is Choice.RELOAD and (version := self._load(path)):
            document.reload(*version)
        return False
