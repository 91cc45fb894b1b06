"""Windows swaps a file in two steps. A crash between them leaves only the old file, under a name that ends in .old."""

import re
import secrets
from contextlib import suppress
from pathlib import Path

_UNNAMED = re.compile(r"\.linefeed-[0-9a-f]{12}\.old")  # As earlier versions named it.


def backup_name(target: Path) -> Path:
    """An unused name for the target while it is being replaced."""
    return target.with_name(f"{target.name}.{secrets.token_hex(6)}.old")


def _beside(target: Path, name: re.Pattern[str]) -> list[Path]:
    with suppress(OSError):
        found = [path for path in target.parent.iterdir() if name.fullmatch(path.name) and path.is_file()]
        return sorted(found, key=lambda path: path.stat().st_mtime_ns, reverse=True)
    return []


def backups_of(target: Path) -> list[Path]:
    """The old files that swaps of this target have left, with the newest first."""
    return _beside(target, re.compile(re.escape(target.name) + r"\.[0-9a-f]{12}\.old", re.IGNORECASE))


def unnamed_backups_beside(target: Path) -> list[Path]:
    """Old files in the target's folder whose names do not say which file they were."""
    return _beside(target, _UNNAMED)


def restore_backup(target: Path) -> None:
    """Puts the newest old file back if the target is missing. The caller holds the target's lock."""
    if not target.exists() and (backups := backups_of(target)):
        backups[0].rename(target)


def remove_backups(target: Path) -> None:
    """Deletes the target's old files, once it has been saved whole. The caller holds the target's lock."""
    for path in backups_of(target):
        with suppress(OSError):
            path.unlink()
