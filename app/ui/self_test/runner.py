"""`linefeed self-test`: shows on this computer that the real window, and all that stands behind it, works."""

import sys
from collections.abc import Callable
from math import isclose
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtWidgets import QApplication

from app.ui.self_test.waiting import wait_until
from app.ui.shell.start import application, keep_settings_in
from app.ui.shell.window import MainWindow
from app.words import msg, tr
from solver import InputError, Status


def run_self_test(screenshot: Path | None, *, start_only: bool = False) -> bool:
    """Runs every check and prints its outcome. True if all pass."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        keep_settings_in(folder)
        application()
        window = MainWindow(None)
        window.show()
        passed = [
            _reported(tr("the window opens on its start page"), lambda: _offers_a_start(window)),
            _reported(tr("it opens and solves the trim line"), lambda: _shows_a_plan(window)),
        ]
        saved = screenshot is None or window.grab().save(str(screenshot), None if screenshot.suffix else "png")
        if not start_only:
            passed += [_reported(name, check) for name, check in _further_checks(window, Path(folder)).items()]
        window.close()
    if not saved:
        raise InputError(str(screenshot), msg("the screenshot cannot be written"))
    if all(passed):
        print(tr("Self-test passed."))
    else:
        print(tr("Self-test FAILED."), file=sys.stderr)
    return all(passed)


def _further_checks(window: MainWindow, folder: Path) -> dict[str, Callable[[], bool]]:
    from app.ui.self_test import checks as self_checks
    from app.ui.self_test.in_languages import language_checks
    from app.ui.self_test.made_up_checks import made_up_checks
    from app.ui.self_test.worked_by_hand import hand_checks

    def solves_small_example() -> bool:
        window.files.open_example("three-stations")
        return isclose(_proven_cost(window) or 0, self_checks.THREE_STATIONS_COST)

    return {
        tr("it solves the hand-worked example to 1,390"): solves_small_example,
        **self_checks.checks(window, folder),
        **hand_checks(window, folder),
        **made_up_checks(folder),
        **language_checks(folder),
    }


def _reported(name: str, check: Callable[[], bool]) -> bool:
    errors: list[BaseException] = []
    # Errors in Qt's slots and painting arrive here, not at the caller.
    usual_hook, sys.excepthook = sys.excepthook, lambda _, error, __: errors.append(error)
    try:
        passed = check() and not errors
    except Exception as error:
        passed, errors = False, [error]
    finally:
        sys.excepthook = usual_hook
    outcome = tr("ok") if passed else tr("FAILED")
    print(f"{outcome:6} {name}: {errors[0]!r}" if errors else f"{outcome:6} {name}", flush=True)
    return passed


def _proven_cost(window: MainWindow) -> float | None:
    planner = window.bench.planner
    wait_until(lambda: not planner.runner.busy)
    result = planner.shown.result
    return result.cost if result and result.status is Status.OPTIMAL else None


def _offers_a_start(window: MainWindow) -> bool:
    QApplication.processEvents()
    window.repaint()
    return window.start_page.isVisible()


def _shows_a_plan(window: MainWindow) -> bool:
    window.start_page.example.click()
    is_solved = _proven_cost(window) is not None
    window.repaint()
    return is_solved and len(window.spaces.panels.zones.table.rows) > 1
