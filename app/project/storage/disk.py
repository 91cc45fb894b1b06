"""Reading and writing whole files, with errors that a person can act on."""

import errno
import os
import stat
import time
from collections.abc import Iterable
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path
from typing import BinaryIO

from app.project.storage.access import hand_on_access, open_to_read, replace_file
from app.project.storage.cut_short import backups_of, remove_backups, restore_backup, unnamed_backups_beside
from app.project.storage.save_lock import save_lock
from app.project.storage.temporaries import sweep_beside, temporary_beside, writing
from app.words import msg, tr
from solver import InputError
from solver.model.checks import blaming

MAX_FILE_BYTES = 200_000_000
NO_FILE = ""  # The fingerprint of a file that is not there.

# How long a swap is tried again. A project is only ever held for a read; an export stays open in Excel for hours.
_PROJECT_PATIENCE_S, _EXPORT_PATIENCE_S = 12.0, 0.5
_RETRY_PAUSE_S, _READ_TRIES = 0.03, 4
_CAUSES = {
    errno.ENOENT: msg("there is no such file or folder"),
    errno.EISDIR: msg("this is a folder, not a file"),
    errno.ENOTDIR: msg("a part of its path is a file, not a folder"),
    errno.ENOSPC: msg("the disk is full"),
    errno.EROFS: msg("the folder is read-only"),
    errno.EACCES: msg("access is denied: it is read-only, or another program such as Excel has it open"),
}


class ChangedOnDiskError(InputError):
    """A save was refused because the file is no longer the one that was read. `found` is its fingerprint."""

    def __init__(self, path: Path, found: str) -> None:
        super().__init__(str(path), msg("was changed by someone else, and has been left as it is"))
        self.found = found


def _cause(error: OSError, path: Path) -> str:
    if error.errno == errno.EACCES:
        # Windows gives this one error for a folder, for a file that is in use and for a lack of rights.
        try:
            if stat.S_ISDIR(path.stat().st_mode):
                return _CAUSES[errno.EISDIR]
        except PermissionError:
            return msg("access is denied: you may not enter its folder")
        except OSError:
            return msg("access is denied: you may not write in its folder")
    return _CAUSES.get(error.errno or 0, error.strerror or str(error))


def modified_ns(path: Path) -> int | None:
    """When a file last changed, or None for anything but a file that can be reached."""
    with suppress(OSError, ValueError):
        status = path.stat()
        if stat.S_ISREG(status.st_mode):
            return status.st_mtime_ns
    return None


def is_file(path: Path) -> bool:
    """Whether there is a file here that can be reached. It never raises."""
    return modified_ns(path) is not None


def is_same_file(one: Path, other: Path) -> bool:
    """Whether two paths lead to one file."""
    with suppress(OSError):
        return one == other or one.samefile(other)
    return False


def fingerprint(content: bytes) -> str:
    """A short text that tells this content from any other."""
    return blake2b(content, digest_size=16).hexdigest()


def fingerprint_of(path: Path) -> str:
    """The fingerprint of a file's content, which is surer than a shared drive's clock. Raises OSError."""
    if not (path.is_file() or _recovered(path).is_file()):
        return NO_FILE
    with _opened_between_swaps(path) as file:
        return fingerprint(file.read(min(os.fstat(file.fileno()).st_size, MAX_FILE_BYTES) + 1))


def _recovered(missing: Path) -> Path:
    """Where to read a file that is not there: a swap may be under way, or have been cut short."""
    target = Path(os.path.realpath(missing))
    backups = backups_of(target)
    if not backups:
        return missing
    try:
        with save_lock(target):
            restore_backup(target)
    except OSError:
        return backups[0]  # This user may only read.
    return missing


def check_size(size: int, what: str = "") -> None:
    """Refuses input of too many bytes. `what` names it, if it is not a file."""
    if size > MAX_FILE_BYTES:
        cause = msg(
            "{what} is over the limit of {limit} MB", what=what or msg("the file"), limit=MAX_FILE_BYTES // 10**6
        )
        raise InputError("", cause)


def read_bytes(path: Path) -> bytes:
    """A whole file. An InputError does not name the file: the caller adds that."""
    try:
        with _opened_between_swaps(path) as file:
            size = os.fstat(file.fileno()).st_size  # Of the file that was opened, which a save may since have replaced.
            check_size(size)
            content = file.read(size or MAX_FILE_BYTES + 1)  # A pipe states no size.
    except OSError as error:
        cause = _cause(error, path)
        if isinstance(error, FileNotFoundError) and (backups := unnamed_backups_beside(path)):
            cause = msg(
                "{cause}. A save in this folder was cut short; if it was this file's, rename {backup} to {name}",
                cause=cause,
                backup=backups[0].name,
                name=path.name,
            )
        raise InputError("", msg("cannot be read: {cause}", cause=cause)) from error
    check_size(len(content))
    return content


def _opened_between_swaps(path: Path) -> BinaryIO:
    """For a moment in each swap, Windows has the file held or missing."""
    for _ in range(_READ_TRIES):
        try:
            return open_to_read(path)
        except FileNotFoundError:
            path = _recovered(path)
        except PermissionError:
            time.sleep(_RETRY_PAUSE_S)
    return open_to_read(path)


def content_if_any(path: Path) -> bytes | None:
    """A whole file, or None if there is none. Raises InputError, naming it, if one is there but cannot be read."""
    if not (is_file(path) or is_file(_recovered(path))):
        return None
    with blaming(str(path)):
        return read_bytes(path)


def write_atomically(path: Path, content: bytes, replacing: str | None = None) -> None:
    """Whatever goes wrong, `path` holds either all of its old content or all of the new.

    With `replacing`, raises ChangedOnDiskError unless that is the fingerprint of what is there. Every writer makes
    that check and the swap under one lock, so of two that read the same file only one succeeds.
    """
    target = Path(os.path.realpath(path))
    temporary = temporary_beside(target)
    try:
        _check_regular(target)
        with save_lock(target):  # Outside it, another writer's swap can take the target away between two looks.
            restore_backup(target)
            if target.exists() and not os.access(target, os.W_OK):
                raise PermissionError(errno.EACCES, "")
            with writing(temporary) as file:
                hand_on_access(target, file.fileno())
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if replacing is not None and (found := fingerprint_of(target)) != replacing:
                raise ChangedOnDiskError(path, found)
            is_project = replacing is not None or target.suffix == ".linefeed"
            _swap_in(temporary, target, _PROJECT_PATIENCE_S if is_project else _EXPORT_PATIENCE_S)
            remove_backups(target)
    except OSError as error:
        cause = msg("cannot be written: {cause}. Nothing was changed.", cause=_cause(error, target))
        raise InputError(str(path), cause) from error
    finally:
        with suppress(OSError):
            temporary.unlink()
    sweep_beside(target)


def _check_regular(target: Path) -> None:
    """Refuses a folder or a device, before anything is written beside it."""
    try:
        mode = target.stat().st_mode
    except (FileNotFoundError, PermissionError):
        return  # It is new, or in the middle of a swap. Anything else shows in the writing.
    if not stat.S_ISREG(mode):
        raise OSError(errno.EISDIR if stat.S_ISDIR(mode) else 0, tr("it is not a regular file"))


def _swap_in(temporary: Path, target: Path, patience_s: float) -> None:
    """Windows refuses while anything has either file open, and virus scanners open every new file for a moment."""
    deadline = time.monotonic() + patience_s
    while time.monotonic() < deadline:
        with suppress(PermissionError):
            replace_file(temporary, target)
            return
        time.sleep(_RETRY_PAUSE_S)
    replace_file(temporary, target)


def make_folder(path: Path) -> None:
    """Makes a folder and those above it. Raises InputError if it cannot."""
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(str(path), msg("the folder cannot be made: {cause}", cause=_cause(error, path))) from error


def refuse_to_overwrite(output: Path, inputs: Iterable[Path]) -> None:
    """Raises InputError if the output is one of the input files."""
    if is_file(output) and any(is_same_file(output, each) for each in inputs):
        raise InputError(str(output), msg("is one of the files to read; choose another name for the output"))
