"""Starts Qt and opens the window."""

import gc
import signal
import sys
from importlib.resources import files
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QMessageBox

from app import __version__
from app.project import Project
from app.project.file.versions import load_version
from app.reports.drawing.fonts import fallback_families
from app.ui.market.opening import return_to_screen
from app.ui.shell.crashes import CrashGuard
from app.ui.shell.files import recent_files
from app.ui.shell.rail import Space
from app.ui.shell.window import MainWindow
from app.ui.widgets.controls import message_box
from app.ui.widgets.languages import speak_in_windows
from app.ui.widgets.theme import apply_theme
from app.words import say, tr
from solver import InputError

# Each of the many Python calls in one repaint waits this long for a busy worker. The default is 5 ms.
_SWITCH_INTERVAL_S = 0.0002


def application() -> QApplication:
    """Qt's application, with Linefeed's name, fonts and theme."""
    existing = QApplication.instance()
    app = existing if isinstance(existing, QApplication) else QApplication(["linefeed"])
    app.setOrganizationName("Linefeed")
    app.setApplicationName("Linefeed")
    app.setApplicationVersion(__version__)
    app.setWindowIcon(QIcon(str(files("resources") / "icons" / "linefeed.png")))
    fallback_families()
    # Fusion takes a palette everywhere; Windows 10's own style does not.
    app.setStyle("Fusion")
    apply_theme()
    app.styleHints().colorSchemeChanged.connect(lambda: apply_theme())
    sys.setswitchinterval(_SWITCH_INTERVAL_S)
    _collect_garbage_on_this_thread(app)
    return app


def keep_settings_in(folder: str) -> None:
    """For checks, which must neither be swayed by the user's own settings nor change them."""
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)


def _collect_garbage_on_this_thread(app: QApplication) -> None:
    """Left to itself, the collector could run in a worker and destroy Qt objects there."""

    def collect() -> None:
        due = [count > most for count, most in zip(gc.get_count(), gc.get_threshold(), strict=True)]
        if due[0]:
            gc.collect(max(generation for generation, is_due in enumerate(due) if is_due))

    gc.freeze()  # Modules live for good, and walking them makes a full collection slow.
    gc.disable()
    timer = QTimer(app, interval=500)
    timer.timeout.connect(collect)
    timer.start()


def window_on(path: Path, project: Project, fingerprint: str) -> MainWindow:
    """A main window on a project that has been read from `path`."""
    window = MainWindow(project)
    window.files.adopt(project, path, fingerprint)
    return window


def usual_window() -> MainWindow:
    """On the last project, in the last workspace. With none, on the start page."""
    trouble = ""
    for path in recent_files()[:1]:
        try:
            window = window_on(path, *load_version(path))
        except InputError as error:
            trouble = tr("The last project could not be opened. {cause}", cause=say(error))
        else:
            window.spaces.enter(Space.__members__.get(str(QSettings().value("workspace")), Space.PLAN))
            return window
    window = MainWindow(None)
    window.start_page.trouble.setText(trouble)
    return window


def _speak(code: str | None) -> None:
    """A slip in a plant's own catalogue must not keep the window shut."""
    try:
        speak_in_windows(code)
    except InputError as error:
        message_box(None, QMessageBox.Icon.Warning, tr("Cannot read the language"), say(error)).exec()


def run_window(path: Path | None, *, has_console: bool = True, language: str | None = None) -> int:
    """Opens the main window, and runs until it is closed."""
    app = application()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    _speak(language)
    if path is None and return_to_screen():
        return 0
    # A broken file is refused before any window opens, as by every other command.
    try:
        version = load_version(path) if path else None
    except InputError as error:
        if not has_console:
            message_box(None, QMessageBox.Icon.Warning, tr("Cannot open the project"), say(error)).exec()
        raise
    window = window_on(path, *version) if path and version else usual_window()
    sys.excepthook = CrashGuard(window, window.autosave)
    window.show()
    QTimer.singleShot(0, window.autosave.offer_recovery)
    return app.exec()
