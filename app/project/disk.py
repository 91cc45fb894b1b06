"""Reading and writing whole files, with errors that a person can act on."""

import errno
import os
import secrets
import shutil
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from solver import InputError

MAX_FILE_BYTES = 200_000_000

_RETRY_PAUSES_S = (0.02, 0.1, 0.4)
_CAUSES = {
    errno.ENOENT: "there is no such file or folder",
    errno.EISDIR: "this is a folder, not a file",
    errno.ENOSPC: "the disk is full",
    errno.EROFS: "the folder is read-only",
    errno.EACCES: "access is denied: it is read-only, or another program such as Excel has it open",
}


def _cause(error: OSError) -> str:
    return _CAUSES.get(error.errno or 0, error.strerror or str(error))


def check_size(size: int, what: str = "the file") -> None:
    if size > MAX_FILE_BYTES:
        raise InputError("", f"{what} is over the limit of {MAX_FILE_BYTES // 10**6} MB")


def read_bytes(path: Path) -> bytes:
    """Errors do not name the file: the caller adds that, to these and to its own."""
    try:
        size = path.stat().st_size
        check_size(size)
        with path.open("rb") as file:
            # A pipe states no size.
            content = file.read(size or MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError("", f"cannot be read: {_cause(error)}") from error
    check_size(len(content))
    return content


def write_atomically(path: Path, content: bytes) -> None:
    """Whatever goes wrong, `path` holds either all of its old content or all of the new."""
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".linefeed-{secrets.token_hex(6)}.tmp"
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "")
        if target.exists() and not target.is_file():
            raise OSError(errno.EISDIR if target.is_dir() else 0, "it is not a regular file")
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, temporary)
        _swap_in(temporary, target)
    except OSError as error:
        raise InputError(str(path), f"cannot be written: {_cause(error)}. Nothing was changed.") from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def _swap_in(temporary: Path, target: Path) -> None:
    """Windows refuses while anything has either file open, and virus scanners open every new file for a moment."""
    for pause_s in _RETRY_PAUSES_S:
        with suppress(PermissionError):
            temporary.replace(target)
            return
        time.sleep(pause_s)
    temporary.replace(target)


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(str(path), f"the folder cannot be made: {_cause(error)}") from error


def refuse_to_overwrite(output: Path, inputs: Iterable[Path]) -> None:
    with suppress(OSError):
        if output.exists() and any(map(output.samefile, inputs)):
            raise InputError(str(output), "is one of the files to read; choose another name for the output")
