import pytest
from PySide6.QtCore import QUrl

from app import __version__
from app.ui.shell.help import Reader
from app.ui.shell.start import run_window
from solver import InputError
from tests.app.ui.user import clicking


def test_the_manual_opens_and_its_links_stay_inside_it(user):
    user.press("F1")
    reader = user.window.findChild(Reader)
    assert reader.page.toPlainText().startswith("From a part list to the floor")
    reader.page.anchorClicked.emit(QUrl("importing.md"))
    assert reader.contents.currentItem().text() == "Importing"
    assert reader.page.toPlainText().startswith("Importing")
    reader.page.anchorClicked.emit(QUrl("exporting.md#pick-lists"))
    assert reader.page.textCursor().block().text() == "Pick lists" and reader.page.verticalScrollBar().value() > 0


def test_about_and_licences(user):
    with user.answering(clicking("OK", __version__)):
        user.menu("Help", "About")
    user.menu("Help", "Licences")
    assert "Lesser General Public License" in user.window.findChild(Reader).page.toPlainText()


def test_with_no_console_a_broken_file_gets_a_dialog(user, tmp_path, monkeypatch):
    monkeypatch.setattr("signal.signal", lambda *_: None)
    with user.answering(clicking("OK", "cannot be read")), pytest.raises(InputError):
        run_window(tmp_path / "absent.linefeed", has_console=False)
