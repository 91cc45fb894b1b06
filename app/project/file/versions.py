"""Opens and saves a project together with its file's fingerprint, which shows whether someone else has changed it."""

from pathlib import Path

from app.project.file.project_file import parse_project, project_bytes
from app.project.model.project import Project
from app.project.storage.disk import fingerprint, read_bytes, write_atomically
from solver import InputError


def load_version(path: Path) -> tuple[Project, str]:
    """Both come from one reading, so no change can slip in between them."""
    try:
        content = read_bytes(path)
        return parse_project(content), fingerprint(content)
    except InputError as error:
        raise InputError(str(path), str(error)) from None


def save_version(project: Project, path: Path, replacing: str | None) -> str:
    """Returns the new fingerprint. See `write_atomically` for `replacing`."""
    content = project_bytes(project)
    write_atomically(path, content, replacing)
    return fingerprint(content)
