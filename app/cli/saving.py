"""How a command writes the project that it has made."""

import sys
from pathlib import Path

from app.project import Project
from app.project.file.overwriting import save_keeping_copy
from app.project.storage.disk import is_same_file
from app.reports.text.results import printable
from app.words import tr


def save_output(project: Project, output: Path, source: Path | None = None, fingerprint: str | None = None) -> None:
    """Writes `-o`, and says so if it keeps a copy of what was there.

    If the output is the `source` that the project was made from, it must still have the `fingerprint` that it had then.
    """
    is_in_place = source is not None and is_same_file(source, output)
    if copy := save_keeping_copy(project, output, fingerprint if is_in_place else None):
        words = tr("{file} had plans or running days. A copy of it is kept as {copy}.", file=output, copy=copy)
        print(printable(words), file=sys.stderr)
