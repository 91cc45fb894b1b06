import gc

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, Qt, QThread
from PySide6.QtWidgets import QDialog

from app.project.file.examples import load_example
from app.ui.shell import autosave, crashes
from app.ui.shell.start import application, keep_settings_in
from app.ui.shell.window import MainWindow
from tests.app.ui.user import User


@pytest.fixture(scope="session")
def app(qapp):
    # Qt's own file dialog can be typed into.
    qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    return application()


@pytest.fixture
def window(app, qtbot, tmp_path, monkeypatch):
    for module in (autosave, crashes):
        monkeypatch.setattr(module, "data_folder", lambda: tmp_path / "data")
    keep_settings_in(str(tmp_path / "settings"))
    window = MainWindow(load_example("three-stations"))
    window.showNormal()
    window.resize(1366, 740)
    with qtbot.waitActive(window):
        window.activateWindow()
    yield window
    for dialog in window.findChildren(QDialog):
        dialog.reject()
    window.bench.document.undo_stack.setClean()
    window.close()
    assert not [thread for thread in window.findChildren(QThread) if thread.isRunning()]
    window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()


@pytest.fixture
def user(window, qtbot):
    user = User(window, qtbot)
    user.wait()
    return user
