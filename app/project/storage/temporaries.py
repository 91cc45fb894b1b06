"""The file that a save writes first, and those that killed saves have left behind."""

import re
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

_NAME = re.compile(r"\.linefeed-[0-9a-f]{12}\.tmp")
# Locks do not reach across every shared drive, so a file must also be older than any save takes.
_STALE_AFTER_S = 600


def temporary_beside(target: Path) -> Path:
    """An unused name in the target's folder."""
    return target.parent / f".linefeed-{secrets.token_hex(6)}.tmp"


@contextmanager
def writing(temporary: Path) -> Iterator[BinaryIO]:
    """Opens a new temporary file, locked so that no other save sweeps it away."""
    with temporary.open("xb") as file:
        with suppress(OSError):
            _lock(file.fileno())
        yield file


def sweep_beside(saved: Path) -> None:
    """Deletes the temporary files that killed saves have left beside this file."""
    with suppress(OSError):
        now = saved.stat().st_mtime  # The drive's clock, which need not agree with this computer's.
        for path in saved.parent.iterdir():
            with suppress(OSError):
                if _NAME.fullmatch(path.name) and path.is_file() and now - path.stat().st_mtime > _STALE_AFTER_S:
                    with path.open("rb") as file:
                        _lock(file.fileno(), shared=True)
                    path.unlink()


def _lock(file: int, *, shared: bool = False) -> None:
    """Raises if a live save holds the file. Windows needs no lock: it deletes no file that is open."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(file, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | fcntl.LOCK_NB)
        except BlockingIOError:
            raise
        except OSError:
            return  # This drive has no locks.
