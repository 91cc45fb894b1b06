"""What the screen keeps across a restart. It is in the user's settings, never in the project."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from PySide6.QtCore import QSettings

from app.words import Language, current_language
from app.words.catalogues import language_named
from solver import InputError


@dataclass(frozen=True)
class View:
    """What a screen shows.

    An empty `worker` or `supermarket` means all, an empty `day` the running one, and an empty `language` the program's.
    """

    project: str
    worker: str = ""
    supermarket: str = ""
    day: str = ""
    windowed: bool = False
    language: str = ""


def _keep(key: str, value: object) -> None:
    settings = QSettings()
    settings.setValue(f"screen/{key}", json.dumps(value))
    settings.sync()  # The power may go at any time.


def _kept(key: str) -> str:
    return str(QSettings().value(f"screen/{key}", "null"))


def keep_view(view: View) -> None:
    """Remembers what the screen shows."""
    _keep("view", asdict(view))


def last_view() -> View | None:
    """What the screen showed last, if it has been open on this computer."""
    with suppress(ValueError, TypeError):
        return View(**json.loads(_kept("view")))
    return None


def view_of(path: Path, worker: str | None = None, day: str | None = None, *, windowed: bool = False) -> View:
    """The view of a project to open. With no `worker`, it keeps the choice last made for this project."""
    project, last = str(path.absolute()), last_view()
    language = last.language if last else ""
    if worker is None and last and last.project == project:
        return View(project, last.worker, last.supermarket, day or "", windowed, language)
    return View(project, worker or "", "", day or "", windowed, language)


def language_of(view: View) -> Language:
    """The language that this screen speaks. If its catalogue has gone, that is the program's."""
    if view.language:
        with suppress(InputError):
            return language_named(view.language)
    return current_language()


def keep_positions(project: Path, text: str) -> None:
    """Remembers the line's positions, for this one project."""
    _keep("positions", {str(project): text})


def kept_positions(project: Path) -> str:
    """The text last given to `keep_positions`, if that was for this project."""
    with suppress(ValueError, TypeError, KeyError):
        return str(json.loads(_kept("positions"))[str(project)])
    return ""


def keep_open(*, is_open: bool) -> None:
    """Remembers whether the screen is open, as opposed to left on purpose."""
    _keep("open", is_open)


def was_left_open() -> bool:
    """Whether the screen was open when the program last ended."""
    return _kept("open") == "true"
