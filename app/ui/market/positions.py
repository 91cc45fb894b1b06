"""Where the line was last seen on each day, and the small file in which a project's screens share that."""

import json
import os
import stat
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import date, datetime, time
from pathlib import Path
from typing import Any

from app.project.storage.disk import NO_FILE, ChangedOnDiskError, content_if_any, fingerprint, write_atomically
from solver import InputError

_MOST_DAYS = 16
_YEAR_S = 366 * 24 * 3600
_YEARS = range(1980, 2200)
_TRIES = 5


@dataclass(frozen=True)
class Fix:
    """The line had run for `line_s` at the Unix time `at_s`. With `is_stopped`, it has not moved since."""

    line_s: float
    at_s: float
    vehicle: str = ""
    is_stopped: bool = False


@dataclass(frozen=True)
class Position:
    """The date on which a day runs, and its last `fix`, if it has one. Of two, the higher `stamp` is the newer."""

    stamp: float
    date: date
    fix: Fix | None


Positions = Mapping[str, Position]  # By a day's date or, if the project gives it none, by its identity.


def merged(ours: Positions, theirs: Positions) -> Positions:
    """The newer position of each day, for the days that were seen last. Every screen comes to the same result."""
    entries = sorted([*ours.items(), *theirs.items()], key=lambda entry: (entry[1].stamp, repr(entry)))
    newest_first = sorted(dict(entries).items(), key=lambda entry: (-entry[1].stamp, entry[0]))
    return dict(newest_first[:_MOST_DAYS])


def next_stamp(positions: Positions, now: datetime) -> float:
    """A stamp above all that are known, even if another screen's clock is ahead of this one's."""
    return max([now.timestamp(), *(position.stamp + 0.001 for position in positions.values())])


def positions_text(positions: Positions) -> str:
    """Positions as JSON."""
    return json.dumps({key: asdict(each) for key, each in positions.items()}, default=date.isoformat, indent=1)


def read_positions(text: str | bytes) -> Positions:
    """The positions in JSON text. A damaged text has none: each screen still knows its own, and writes them anew."""
    with suppress(ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        return {key: _read_position(content) for key, content in json.loads(text).items()}
    return {}


def _read_position(content: dict[str, Any]) -> Position:
    day, stamp, fix = date.fromisoformat(content["date"]), float(content["stamp"]), content["fix"]
    if day.year not in _YEARS or not 0 <= stamp < 2**40:
        raise ValueError(content)
    if fix is None:
        return Position(stamp, day, None)
    line_s, at_s = float(fix["line_s"]), float(fix["at_s"])
    if not (abs(line_s) < _YEAR_S and abs(at_s - datetime.combine(day, time()).timestamp()) < _YEAR_S):
        raise ValueError(content)
    return Position(stamp, day, Fix(line_s, at_s, str(fix["vehicle"]), bool(fix["is_stopped"])))


def file_beside(project: Path) -> Path:
    """The file in which this project's screens share the line's position."""
    project = Path(os.path.realpath(project))
    return project.with_name(f"{project.name}.screens")


@dataclass(frozen=True)
class Exchange:
    """What all screens know together, and why this one's part could not be written, if it could not."""

    positions: Positions
    trouble: InputError | None = None


def exchange(project: Path, ours: Positions, *, must_write: bool) -> Exchange:
    """Merges our positions with the shared file's, and writes it if it lacks any, or if we `must_write`."""
    path, trouble = file_beside(project), None
    for _ in range(_TRIES):
        try:
            content = content_if_any(path)
            theirs = read_positions(content or "")
            ours = merged(ours, theirs)
            if must_write or content is None or ours != theirs:
                known = NO_FILE if content is None else fingerprint(content)
                write_atomically(path, positions_text(ours).encode(), known)
            if content is None:
                _open_to_the_folders_users(path)
        except ChangedOnDiskError as error:
            trouble = error  # Another screen came between.
        except InputError as error:
            return Exchange(ours, error)
        else:
            return Exchange(ours)
    return Exchange(ours, trouble)


def _open_to_the_folders_users(path: Path) -> None:
    """Screens may run under different logins."""
    with suppress(OSError):
        path.chmod(stat.S_IMODE(path.parent.stat().st_mode) & 0o666 | 0o600)
