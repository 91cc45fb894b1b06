from datetime import date

import openpyxl
import pytest
from PySide6.QtCore import QLocale, QSettings
from PySide6.QtWidgets import QApplication, QDialogButtonBox

from app.ui.day.date_box import DateBox
from app.ui.shell.rail import Space
from app.ui.shell.window import MainWindow
from app.ui.widgets import languages
from app.words import current_language
from app.words.catalogues import FOLDER_VARIABLE
from tests.app.ui.user import typing
from tests.pseudo_language import CODE, disguised


@pytest.fixture(autouse=True)
def with_the_pseudo_language(pseudo_folder, monkeypatch, window):
    monkeypatch.setenv(FOLDER_VARIABLE, str(pseudo_folder))
    yield
    languages.speak_in_windows("en")


def test_another_language_takes_the_unsaved_work_along(user):
    user.enter(user.window.spaces.inputs.line, 0, 0, "Door")
    user.menu("View", "Language", disguised("English"))
    (successor,) = (x for x in QApplication.topLevelWidgets() if isinstance(x, MainWindow) and x.isVisible())
    document = successor.bench.document
    assert successor.spaces.rail.buttons[Space.PLAN].text() == disguised("Plan")
    assert successor.spaces.current is Space.DATA
    assert document.is_modified and document.project.problem.stations[0].name == "Door"
    assert languages.chosen_code(languages.WINDOW) == CODE
    document.undo_stack.setClean()
    successor.close()


@pytest.mark.parametrize(("code", "weekday"), [("en", "Tue"), ("de", "Di"), ("zh", "周二")])
def test_the_date_box_follows_the_language(code, weekday):
    languages.speak_in_windows(code)
    box = DateBox()
    box.present(date(2026, 3, 3))
    assert weekday in box.text()


def test_sheets_have_a_language_of_their_own(user, tmp_path):
    user.menu("View", "Language", "Of printed", disguised("English"))
    with user.answering(typing(tmp_path / "plan.xlsx")):
        user.menu("File", "Export", "Excel")
    user.wait()
    assert openpyxl.load_workbook(tmp_path / "plan.xlsx").sheetnames[0] == disguised("Summary")
    assert user.window.statusBar().currentMessage().startswith("Wrote")


@pytest.mark.parametrize(
    ("system", "code", "cancel"), [("de_AT", "de", "Abbrechen"), ("zh_CN", "zh", "取消"), ("fr_FR", "en", "Cancel")]
)
def test_the_window_and_qts_dialogs_follow_the_system(monkeypatch, system, code, cancel):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale(system))
    languages.speak_in_windows()
    box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
    assert (current_language().code, box.buttons()[0].text().replace("&", "")) == (code, cancel)
    QSettings().setValue(languages.WINDOW, "en")
    languages.speak_in_windows()
    assert current_language().code == "en"
