"""Starts the screen when this user logs in."""

import os
import re
import subprocess
import sys
from pathlib import Path

from PySide6.QtCore import QSettings

import app
from app.project.storage.disk import is_file, make_folder, write_atomically
from app.words import msg
from solver import InputError

_RUN_KEY = r"HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Run"
_NAME = "Linefeed supermarket screen"


def login_command(*, on_windows: bool) -> list[str]:
    """The command that runs at login. It names no project, so it opens the last one shown, or waits for it."""
    program, is_frozen = Path(sys.executable), getattr(sys, "frozen", False)
    if on_windows:
        program = program.with_name("linefeedw.exe" if is_frozen else "pythonw.exe")
    return [str(program), *(() if is_frozen else ("-m", "app")), "screen"]


class RunKey:
    """Starting at login on Windows: a value in the user's Run key."""

    def __init__(self, key: QSettings) -> None:
        self._key = key

    def is_on(self) -> bool:
        """Whether the screen starts at login."""
        return self._key.contains(_NAME)

    def switch(self, *, on: bool) -> None:
        """Adds or removes the value. Raises InputError if Windows refuses."""
        if on:
            self._key.setValue(_NAME, subprocess.list2cmdline(login_command(on_windows=True)))
        else:
            self._key.remove(_NAME)
        self._key.sync()
        if self._key.status() != QSettings.Status.NoError:
            raise InputError("", msg("Windows does not let this user change what starts at login"))


class DesktopEntry:
    """Starting at login on Linux: a file in the user's autostart folder."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / "linefeed-screen.desktop"

    def is_on(self) -> bool:
        """Whether the screen starts at login."""
        return is_file(self._path)

    def switch(self, *, on: bool) -> None:
        """Writes or removes the file. Raises InputError if that fails."""
        if on:
            command, folder = " ".join(map(_quoted, login_command(on_windows=False))), Path(app.__file__).parents[1]
            lines = ["[Desktop Entry]", "Type=Application", f"Name={_NAME}", f"Exec={command}", f"Path={folder}", ""]
            make_folder(self._path.parent)
            write_atomically(self._path, os.fsencode("\n".join(lines).replace("\\", "\\\\")))
            return
        try:
            self._path.unlink(missing_ok=True)
        except OSError as error:
            raise InputError(str(self._path), msg("cannot be removed: {cause}", cause=error.strerror)) from error


def _quoted(word: str) -> str:
    """By the rules of a desktop entry's Exec key, which are not the shell's."""
    return '"' + re.sub(r'(["`$\\])', r"\\\1", word).replace("%", "%%") + '"'


def login_entry() -> RunKey | DesktopEntry | None:
    """This system's way to start the screen at login, or None if it has none that we know."""
    system: str = sys.platform
    if system == "win32":
        return RunKey(QSettings(_RUN_KEY, QSettings.Format.NativeFormat))
    if system == "darwin":
        return None
    return DesktopEntry(Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "autostart")
