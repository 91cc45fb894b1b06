"""The self-test's checks on shifts, and on the files that several computers share."""

from collections.abc import Callable
from datetime import date
from functools import partial
from math import isclose
from pathlib import Path

from app.project import Project
from app.project.file.examples import load_example
from app.project.model.shift import Shift
from app.project.storage.disk import ChangedOnDiskError, fingerprint, read_bytes, write_atomically
from app.ui.market.positions import Position, exchange
from app.words import tr
from solver import solve


def floor_checks(folder: Path) -> dict[str, Callable[[], bool]]:
    """The checks, by what each shows."""
    return {
        tr("a second shift raises a cost from 1,390 to 2,390"): _each_shift_is_paid,
        tr("two screens share the line's position"): partial(_screens_share, folder),
        tr("a save never overwrites a newer one"): partial(_no_save_is_lost, folder),
    }


def _each_shift_is_paid() -> bool:
    """The hand-worked example needs two workers at 500 a shift, and 390 of delivery."""
    project = Project(load_example("three-stations").problem, shift=Shift(handovers=["14:00"]))
    return isclose(solve(project.problem).cost or 0, 2 * 2 * 500 + 390)


def _screens_share(folder: Path) -> bool:
    project, told = folder / "shared.linefeed", {"Tuesday": Position(1, date(2026, 3, 3), None)}
    exchange(project, told, must_write=True)
    return exchange(project, {}, must_write=False).positions == told


def _no_save_is_lost(folder: Path) -> bool:
    write_atomically(path := folder / "saved.linefeed", b"old")
    write_atomically(path, b"first", fingerprint(b"old"))
    try:
        write_atomically(path, b"second", fingerprint(b"old"))
    except ChangedOnDiskError:
        return read_bytes(path) == b"first"
    return False
