"""`linefeed self-test`: proves on this computer that the real window and the solver work."""

import sys
from collections.abc import Callable
from math import isclose
from pathlib import Path
from time import monotonic, sleep

from PySide6.QtWidgets import QApplication

from app.project.examples import FIRST_EXAMPLE, load_example
from app.ui.start import application
from app.ui.window import MainWindow
from solver import InputError, Status

# Worked out by hand in docs/model.md.
_THREE_STATIONS_COST = 1390
_PATIENCE_S = 120


def run_self_test(screenshot: Path | None) -> bool:
    application()
    window = MainWindow(load_example("three-stations"))
    window.show()
    checks: dict[str, Callable[[], bool]] = {
        "the window solves the hand-worked example": lambda: _solves_small_example(window),
        "the window solves the trim line": lambda: _solves_trim_line(window),
    }
    passed = [_reported(name, check) for name, check in checks.items()]
    saved = screenshot is None or window.grab().save(str(screenshot), None if screenshot.suffix else "png")
    window.close()
    if not saved:
        raise InputError(str(screenshot), "the screenshot cannot be written")
    print(
        "Self-test passed." if all(passed) else "Self-test FAILED.",
        file=sys.stdout if all(passed) else sys.stderr,
    )
    return all(passed)


def _reported(name: str, check: Callable[[], bool]) -> bool:
    try:
        passed, remark = check(), ""
    except Exception as error:
        passed, remark = False, f": {error!r}"
    print(f"{'ok    ' if passed else 'FAILED'} {name}{remark}", flush=True)
    return passed


def _proven_cost(window: MainWindow) -> float | None:
    planner, deadline = window.bench.planner, monotonic() + _PATIENCE_S
    while planner.runner.busy and monotonic() < deadline:
        QApplication.processEvents()
        sleep(0.002)
    QApplication.processEvents()
    result = planner.shown.result
    return result.cost if result and result.status is Status.OPTIMAL else None


def _solves_small_example(window: MainWindow) -> bool:
    return isclose(_proven_cost(window) or 0, _THREE_STATIONS_COST)


def _solves_trim_line(window: MainWindow) -> bool:
    window.files.open_example(FIRST_EXAMPLE)
    return _proven_cost(window) is not None and len(window.zones.table.rows) > 1
