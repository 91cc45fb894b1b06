"""What the screen keeps across a restart. It is in the user's settings, never in the project."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QSettings


@dataclass(frozen=True)
class View:
    """An empty `worker` or `supermarket` means all, and an empty `day` the running one."""

    project: str
    worker: str = ""
    supermarket: str = ""
    day: str = ""
    windowed: bool = False


def keep(key: str, value: object) -> None:
    settings = QSettings()
    settings.setValue(f"screen/{key}", json.dumps(value, default=datetime.isoformat))
    settings.sync()  # The power may go at any time.


def kept(key: str) -> str:
    return str(QSettings().value(f"screen/{key}", "null"))


def keep_view(view: View) -> None:
    keep("view", asdict(view))


def last_view() -> View | None:
    with suppress(ValueError, TypeError):
        return View(**json.loads(kept("view")))
    return None


def view_of(path: Path, worker: str | None = None, day: str | None = None, *, windowed: bool = False) -> View:
    """With no `worker`, the choice last made for this project."""
    project, last = str(path.absolute()), last_view()
    if worker is None and last and last.project == project:
        return View(project, last.worker, last.supermarket, day or "", windowed)
    return View(project, worker or "", "", day or "", windowed)


def keep_open(*, is_open: bool) -> None:
    keep("open", is_open)


def was_left_open() -> bool:
    return kept("open") == "true"
