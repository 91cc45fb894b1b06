"""Shifts in the window and on the supermarket screen, and the language in which that opens."""

from PySide6.QtCore import QLocale

from app.cli import main
from app.ui.widgets import languages
from app.words.catalogues import FOLDER_VARIABLE
from tests.app.ui.test_market import picker, small, when_open  # noqa: F401
from tests.app.ui.test_market_trust import long_day

# ruff: noqa: F811


def test_the_screen_follows_a_change_of_shift(picker):
    picker.save(long_day(handovers=["08:00-08:30"]))
    picker.start()
    picker.wait_until("07:58")
    assert "Shift 1" in picker.screen.day.text() and picker.faces[0].trip.startswith("Trip 31,")
    picker.wait_until("08:10")
    assert "Shift 2" in picker.screen.day.text() and "The next shift starts at 08:30" in picker.notice
    picker.wait_until("08:32")
    assert picker.faces[0].trip.startswith("Trip 32,") and not picker.notice


def test_the_screen_command_follows_the_system_unless_told(picker, tmp_path, monkeypatch):
    (tmp_path / "es.po").write_text('msgid "Supermarket screen – Linefeed"\nmsgstr "Pantalla"\n', encoding="utf-8")
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    monkeypatch.setattr(languages, "system_code", lambda: "es")
    picker.save(small())
    seen = []
    try:
        for flags in ([], ["--language", "en"]):
            when_open(lambda screen: (seen.append((screen.windowTitle(), QLocale().name()[:2])), screen.leave()))
            assert main(["screen", str(picker.path), "--windowed", *flags]) == 0
    finally:
        languages.speak_in_windows("en")
    assert seen == [("Pantalla", "es"), ("Supermarket screen – Linefeed", "en")]
