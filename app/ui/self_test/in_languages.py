"""The self-test's checks that each language arrived whole: its catalogue, Qt's catalogue and its letters."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtGui import QTextLayout
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialogButtonBox

from app.project.file.examples import load_example
from app.reports.exporting import export_bytes
from app.reports.handout.report import Report
from app.tables.importing import Readings, Request, import_tables
from app.ui.shell.window import MainWindow
from app.ui.widgets.languages import speak_in_windows
from app.words import current_language, speaking, tr
from app.words.catalogues import language_named
from solver import solve

SHIPPED = ("de", "zh")
_MISSING_GLYPH = 0


def language_checks(folder: Path) -> dict[str, Callable[[], bool]]:
    """The checks on languages, by what each shows."""
    checks: dict[str, Callable[[], bool]] = {}
    for code in SHIPPED:
        checks[tr("the window and Qt's dialogs speak the language {code}", code=code)] = partial(_window_speaks, code)
        name = tr("sheets in the language {code} are exported, and the workbook imports back", code=code)
        checks[name] = partial(_sheets_speak, code, folder)
    return checks


def _button_texts(code: str) -> tuple[str, list[str]]:
    """Qt's word for Cancel, and the texts of a new window's buttons."""
    before = current_language().code
    speak_in_windows(code)
    try:
        window, box = MainWindow(None), QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        texts = [button.text() for button in window.start_page.findChildren(QAbstractButton) if button.text()]
        window.close()
        return box.buttons()[0].text(), texts
    finally:
        speak_in_windows(before)


def _has_every_letter(text: str) -> bool:
    layout = QTextLayout(text, QApplication.font())
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return all(_MISSING_GLYPH not in run.glyphIndexes() for run in layout.glyphRuns())


def _window_speaks(code: str) -> bool:
    (english_cancel, english), (cancel, texts) = _button_texts("en"), _button_texts(code)
    return cancel != english_cancel and texts != english and all(map(_has_every_letter, (cancel, *texts)))


def _sheets_speak(code: str, folder: Path) -> bool:
    project = load_example("three-stations")
    plan = solve(project.problem).plan
    assert plan is not None
    report, path = Report(project, plan, "1", "2"), folder / f"{code}.xlsx"
    with speaking(language_named("en")):
        english_timetable = export_bytes(report, ".csv")
    with speaking(language_named(code)):
        path.write_bytes(export_bytes(report, ".xlsx"))
        is_exported = (
            export_bytes(report, ".pdf").startswith(b"%PDF") and export_bytes(report, ".csv") != english_timetable
        )
    imported = import_tables(Request(Readings().library.recognised(path))).project
    return is_exported and solve(imported.problem).cost == plan.cost
