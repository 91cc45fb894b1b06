"""The one lock that every writer of a file takes, on this computer or another.

It is the system's lock on a small file beside the target, so it ends with the program that holds it.
"""

import errno
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import blake2b
from pathlib import Path

from app.words import tr

PATIENCE_S = 30.0
_PAUSE_S = 0.01
_HELD = (errno.EACCES, errno.EAGAIN, errno.EDEADLK)


@contextmanager
def save_lock(target: Path) -> Iterator[None]:
    """Holds the target's lock, once any other writer has let go. Raises OSError if that takes too long."""
    name = blake2b(os.fsencode(target.name.casefold()), digest_size=6).hexdigest()
    path, deadline = target.with_name(f".linefeed-{name}.lock"), time.monotonic() + PATIENCE_S
    while (file := _taken(path)) is None:
        if time.monotonic() > deadline:
            raise OSError(errno.EBUSY, tr("another program is still saving it"))
        time.sleep(_PAUSE_S)
    try:
        yield
    finally:
        _release(path, file)


if sys.platform == "win32":
    import msvcrt

    def _opened(path: Path) -> int:
        """Access is denied for a moment while the last holder deletes the file, and for good in a closed folder."""
        deadline = time.monotonic() + 2
        while time.monotonic() < deadline:
            with suppress(PermissionError):
                return os.open(path, os.O_RDWR | os.O_CREAT)
            time.sleep(_PAUSE_S)
        return os.open(path, os.O_RDWR | os.O_CREAT)

    def _taken(path: Path) -> int | None:
        file = _opened(path)
        try:
            msvcrt.locking(file, msvcrt.LK_NBLCK, 1)
        except OSError as error:
            if error.errno in _HELD:  # Any other error comes from a drive that has no locks.
                os.close(file)
                return None
        return file

    def _release(path: Path, file: int) -> None:
        with suppress(OSError):
            msvcrt.locking(file, msvcrt.LK_UNLCK, 1)
        os.close(file)
        with suppress(OSError):
            path.unlink()  # Windows refuses if the next writer has it open, and that one then deletes it.

else:
    import fcntl

    def _taken(path: Path) -> int | None:
        file = _opened(path)
        if file is None:
            return None
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            if error.errno in _HELD:  # Any other error comes from a drive that has no locks.
                os.close(file)
                return None
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(file), path.lstat()):
                return file
        os.close(file)  # Its last holder has deleted it, so it keeps nobody out.
        return None

    def _opened(path: Path) -> int | None:
        try:
            file = os.open(path, os.O_RDWR | os.O_CREAT | os.O_EXCL)
        except FileExistsError:
            # A colleague's file may only be readable, which is enough except on NFS.
            for access in (os.O_RDWR, os.O_RDONLY):
                with suppress(FileNotFoundError, PermissionError):
                    return os.open(path, access | os.O_NOFOLLOW)
            return None
        with suppress(OSError):
            os.fchmod(file, 0o666)
        return file

    def _release(path: Path, file: int) -> None:
        with suppress(OSError):
            path.unlink()  # While it is still held.
        os.close(file)
