"""Saves a new project where another may be, without losing the plans and running days in that one."""

import json
import shutil
from contextlib import suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from app.project.file.project_file import SUFFIX, project_bytes
from app.project.model.project import Project
from app.project.storage.disk import NO_FILE, ChangedOnDiskError, content_if_any, fingerprint, write_atomically
from solver import InputError

_KEYS_OF_WORK = ("plans", "running_day", "other_running_days")


def save_keeping_copy(project: Project, path: Path, replacing: str | None = None) -> Path | None:
    """Saves a project. If the file had plans or running days, it returns the path of a copy of it.

    With `replacing`, raises ChangedOnDiskError unless that is the fingerprint of what is there.
    """
    old, new = content_if_any(path), project_bytes(project)
    found = NO_FILE if old is None else fingerprint(old)
    if replacing not in (None, found):
        raise ChangedOnDiskError(path, found)
    copy = _copied(path, old) if old and old != new and _holds_work(old) else None
    try:
        write_atomically(path, new, found)
    except InputError:
        if copy:
            with suppress(OSError):
                copy.unlink()
        raise
    return copy


def _holds_work(content: bytes) -> bool:
    """By its keys alone, so that a project of a newer version, or a damaged one, is kept too."""
    try:
        keys = json.loads(content)
    except (ValueError, RecursionError):
        return any(f'"{key}"'.encode() in content for key in _KEYS_OF_WORK)
    return isinstance(keys, dict) and any(keys.get(key) for key in _KEYS_OF_WORK)


def _copied(path: Path, content: bytes) -> Path:
    stem = f"{path.stem}.before-{datetime.now():%Y%m%d-%H%M%S}"
    numbers = count(2)
    copy = path.with_name(stem + SUFFIX)
    while True:
        try:
            write_atomically(copy, content, NO_FILE)
        except ChangedOnDiskError:
            copy = path.with_name(f"{stem}-{next(numbers)}{SUFFIX}")
        else:
            with suppress(OSError):
                shutil.copymode(path, copy)
            return copy
