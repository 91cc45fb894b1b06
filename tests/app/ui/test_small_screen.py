"""Every language fits a 1366x768 screen at 150%."""

import pytest
from PySide6.QtWidgets import QAbstractButton, QScrollArea, QTabWidget

from app.project.file.examples import FIRST_EXAMPLE, load_example
from app.ui.shell.rail import Space
from app.ui.shell.window import MainWindow
from app.ui.widgets import languages
from tests.app.ui.user import User


@pytest.fixture(params=["en", "de", "zh"])
def small(request, window, qtbot):
    languages.speak_in_windows(request.param)
    small = MainWindow(load_example(FIRST_EXAMPLE))
    small.showNormal()
    small.resize(910, 485)
    user = User(small, qtbot)
    user.wait()
    yield user
    small.close()
    small.deleteLater()
    languages.speak_in_windows("en")


def cut_off(window):
    shown = [x for x in window.findChildren(QAbstractButton) if x.isVisible() and x.text()]
    cut = [x.text() for x in shown if x.sizeHint().width() > x.width() + 1]
    scrolling = [x for x in window.findChildren(QScrollArea) if x.isVisible() and x.horizontalScrollBar().maximum()]
    return cut + [type(x.widget()).__name__ for x in scrolling]


def test_no_menu_or_button_is_cut_off(small, qtbot):
    window, cut = small.window, []
    bar = window.menuBar()
    assert window.width() == 910
    assert bar.actionGeometry(bar.actions()[-1]).right() < bar.cornerWidget().x()
    assert "(" not in window.spaces.solve_bar.solve_button.text()
    for space in Space:
        window.spaces.turn_to(space)
        qtbot.wait(1)
        cut += cut_off(window)
        for tabs in [x for x in window.findChildren(QTabWidget) if x.isVisible()]:
            for index in range(tabs.count()):
                tabs.setCurrentIndex(index)
                qtbot.wait(1)
                cut += cut_off(window)
    assert cut == []
