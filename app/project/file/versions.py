"""Opens and saves a project together with its file's fingerprint, which shows whether someone else has changed it."""

from pathlib import Path

from app.project.file.project_file import parse_project, project_bytes
from app.project.model.project import Project
from app.project.storage.disk import fingerprint, read_bytes, write_atomically
from solver import InputError


def load_version(path: Path) -> tuple[Project, str]:
    """A project and its file's fingerprint, both from one reading so that no change can slip in between."""
    try:
        content = read_bytes(path)
        return parse_project(content), fingerprint(content)
    except InputError as error:
        raise InputError(str(path), error.message) from None


def save_version(project: Project, path: Path, replacing: str | None) -> str:
    """Saves a project and returns the new fingerprint. See `write_atomically` for `replacing`."""
    content = project_bytes(project)
    write_atomically(path, content, replacing)
    return fingerprint(content)
