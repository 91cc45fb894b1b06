"""Reading and writing whole files, with errors that a person can act on."""

import errno
import os
import stat
import time
from collections.abc import Iterable
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path

from app.project.storage.access import hand_on_access, replace_file
from app.project.storage.temporaries import sweep_beside, temporary_beside, writing
from app.words import msg, tr
from solver import InputError

MAX_FILE_BYTES = 200_000_000
NO_FILE = ""  # The fingerprint of a file that is not there.

_RETRY_PAUSES_S = (0.02, 0.1, 0.4)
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
    if not path.is_file():
        return NO_FILE
    with path.open("rb") as file:
        return fingerprint(file.read(min(path.stat().st_size, MAX_FILE_BYTES) + 1))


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
        size = path.stat().st_size
        check_size(size)
        with path.open("rb") as file:
            # A pipe states no size.
            content = file.read(size or MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError("", msg("cannot be read: {cause}", cause=_cause(error, path))) from error
    check_size(len(content))
    return content


def write_atomically(path: Path, content: bytes, replacing: str | None = None) -> None:
    """Whatever goes wrong, `path` holds either all of its old content or all of the new.

    With `replacing`, raises ChangedOnDiskError unless that is the fingerprint of what is there.
    """
    target = Path(os.path.realpath(path))
    temporary = temporary_beside(target)
    try:
        if target.exists() and not target.is_file():
            raise OSError(errno.EISDIR if target.is_dir() else 0, tr("it is not a regular file"))
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "")
        with writing(temporary) as file:
            hand_on_access(target, file.fileno())
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        # As late as can be, which leaves another save the least time to come between.
        if replacing is not None and (found := fingerprint_of(target)) != replacing:
            raise ChangedOnDiskError(path, found)
        _swap_in(temporary, target)
    except OSError as error:
        cause = msg("cannot be written: {cause}. Nothing was changed.", cause=_cause(error, target))
        raise InputError(str(path), cause) from error
    finally:
        with suppress(OSError):
            temporary.unlink()
    sweep_beside(target)


def _swap_in(temporary: Path, target: Path) -> None:
    """Windows refuses while anything has either file open, and virus scanners open every new file for a moment."""
    for pause_s in _RETRY_PAUSES_S:
        with suppress(PermissionError):
            replace_file(temporary, target)
            return
        time.sleep(pause_s)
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
