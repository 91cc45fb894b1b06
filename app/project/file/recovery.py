"""Copies of unsaved work, which outlive a crash."""

from contextlib import suppress
from dataclasses import dataclass
from os import fsdecode, fsencode
from pathlib import Path

from app.project.file.project_file import SUFFIX, save_project
from app.project.model.project import Project
from app.project.storage.disk import NO_FILE, make_folder, write_atomically


@dataclass(frozen=True)
class RecoveryCopy:
    """An ordinary project file, with files beside it that say where the project belongs and what was there."""

    path: Path

    @property
    def _origin_file(self) -> Path:
        return self.path.with_suffix(".origin")

    @property
    def origin(self) -> Path | None:
        """The file that the project came from, if it had one."""
        with suppress(OSError):
            if name := fsdecode(self._origin_file.read_bytes()):
                return Path(name)
        return None

    @property
    def _fingerprint_file(self) -> Path:
        return self.path.with_suffix(".fingerprint")

    @property
    def fingerprint(self) -> str:
        """The origin's fingerprint when it was opened or saved. If unknown, any file counts as changed."""
        with suppress(OSError):
            return self._fingerprint_file.read_text("ascii", "replace")
        return NO_FILE

    def write(self, project: Project, origin: Path | None, fingerprint: str) -> None:
        """Saves the project here, with where it belongs and the fingerprint of what was there."""
        make_folder(self.path.parent)
        write_atomically(self._origin_file, fsencode(origin or ""))
        write_atomically(self._fingerprint_file, fingerprint.encode())
        save_project(project, self.path)

    def remove(self) -> None:
        """Deletes the copy and the files beside it."""
        for path in (self.path, self._origin_file, self._fingerprint_file):
            with suppress(OSError):
                path.unlink()


def copies_in(folder: Path) -> list[RecoveryCopy]:
    """The recovery copies in a folder, newest first."""
    with suppress(OSError):
        return [RecoveryCopy(path) for path in sorted(folder.glob(f"*{SUFFIX}"), reverse=True)]
    return []
