import os
import subprocess
import sys

from app.project import load_project
from app.project.file.recovery import copies_in
from app.ui.shell import autosave
from app.ui.shell.crashes import CrashGuard
from tests.app.ui.user import clicking, typing
from tests.lines import ROOT

# Edits without a pause, and says so once its copy exists.
TYPIST = """
import sys, pathlib
from PySide6.QtCore import QTimer
from app.project.edits import line_edits
from app.project.file.examples import load_example
from app.ui.shell import autosave
from app.ui.shell import start
autosave.data_folder = lambda: pathlib.Path(sys.argv[1])
autosave.AUTOSAVE_MS = 200
app = start.application()
window = start.MainWindow(load_example("three-stations"))
document = window.bench.document
document.path = pathlib.Path(sys.argv[1], "车门.linefeed")
typing = QTimer(interval=20)
sizes = iter(range(6, 10**6))
typing.timeout.connect(lambda: document.edit("", line_edits.with_station(document.project, 0, bin=next(sizes))))
typing.start()
window.autosave.trouble.connect(lambda text: print(text or "copied", flush=True))
QTimer.singleShot(60_000, app.quit)
app.exec()
"""


def test_work_survives_a_killed_process(user, tmp_path):
    assert autosave.AUTOSAVE_MS <= 30_000
    folder, command = tmp_path / "data", [sys.executable, "-c", TYPIST, str(tmp_path / "data")]
    environment = os.environ | {"XDG_CONFIG_HOME": str(tmp_path)}
    with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, text=True) as typist:
        assert typist.stdout.readline() == "copied\n"
        user.window.autosave.offer_recovery()  # Its owner still runs, so nothing is offered.
        typist.kill()
    with user.answering(clicking("Later", "车门"), clicking("Recover", "unsaved changes")):
        user.window.autosave.offer_recovery()
        user.window.autosave.offer_recovery()
    assert user.problem.stations[0].bin > 5 and user.window.isWindowModified()
    assert user.bench.document.path == folder / "车门.linefeed"
    assert copies_in(folder / "recovery") == [user.window.autosave.copy]


def test_saving_removes_the_copy_and_a_failed_copy_is_reported(user, tmp_path):
    keeper = user.window.autosave
    keeper.timer.setInterval(10)
    (tmp_path / "data").write_text("in the way")
    user.enter(user.window.spaces.inputs.line, 0, 2, "7")
    user.qtbot.waitUntil(lambda: "Autosave failed" in user.window.statusBar().currentMessage())
    (tmp_path / "data").unlink()
    user.enter(user.window.spaces.inputs.line, 0, 2, "8")
    user.qtbot.waitUntil(keeper.copy.path.exists)
    assert load_project(keeper.copy.path) == user.bench.project
    with user.answering(typing(tmp_path / "line")):
        user.press("Ctrl+S")
    assert not keeper.copy.path.exists()


def test_an_unexpected_error_is_shown_and_logged_and_the_project_stays(user, monkeypatch):
    guard = CrashGuard(user.window, user.window.autosave)
    monkeypatch.setattr(sys, "excepthook", guard)
    user.enter(user.window.spaces.inputs.line, 0, 2, "7")
    user.wait()
    monkeypatch.setattr("app.ui.state.solve_job.solve", lambda *_, **__: 1 / 0)
    with user.answering(clicking("OK", "still open")):
        user.press("F5")
    user.wait()
    assert "ZeroDivisionError" in guard.log.read_text(encoding="utf-8")
    assert load_project(user.window.autosave.copy.path) == user.bench.project
    assert user.problem.stations[0].bin == 7
