"""A bad morning in the window: the sequence and the takt change after the cards have gone out."""

from dataclasses import replace
from datetime import date, datetime

import pytest
from PySide6.QtCore import QSettings, Qt
from PySide6.QtTest import QTest

from app.project import load_project
from app.project.edits import line_edits
from app.ui.day.verdict import Mood
from app.ui.market.positions import Fix, Position, file_beside, positions_text
from app.ui.widgets.languages import SHEETS
from app.words import ENGLISH, set_language
from tests.app.test_schedule_command import two_models, vehicles
from tests.app.ui.test_import_export import drop
from tests.app.ui.user import LEFT, typing


@pytest.fixture
def day(user, tmp_path):
    """Tuesday's cards are printed, and the line has run for six and a half minutes."""
    user.load(two_models())
    user.press("Ctrl+4")
    day = user.window.spaces.day
    day.scheduler.clock = lambda: datetime(2026, 3, 2, 18)
    drop(user, vehicles(tmp_path, ["SUV", "SEDAN", "SEDAN", "SEDAN"] * 10))
    save_pdf(user, day, tmp_path / "1.pdf")
    user.bench.document.save(tmp_path / "line.linefeed")
    day.scheduler.clock = lambda: datetime(2026, 3, 3, 6, 6, 30)
    return day


def save_pdf(user, day, path):
    with user.answering(typing(path)):
        user.click(day.handout.pdf)
    user.wait()


def scan(dialog, vehicle):
    QTest.keyClicks(dialog.scan, vehicle)
    QTest.keyClick(dialog.scan, Qt.Key.Key_Return)


def change(user, day, steps):
    def answer(dialog):
        steps(dialog)
        QTest.mouseClick(dialog.apply, LEFT)

    with user.answering(answer):
        user.click(day.reorder)
    user.wait()
    return user.bench.project.running_day


def test_a_scanned_vehicle_is_pulled_out_put_back_and_moved(user, day, tmp_path):
    def pull(dialog):
        assert dialog.next_vehicle.currentText() == "V7"
        scan(dialog, "V7")
        QTest.mouseClick(dialog.pull, LEFT)

    def put_back_and_move(dialog):
        for vehicle, target in (("V7", "V20"), ("30", "25")):
            scan(dialog, vehicle)
            dialog.target.lineEdit().selectAll()
            QTest.keyClicks(dialog.target, target)
            QTest.mouseClick(dialog.place, LEFT)

    assert change(user, day, pull).vehicles[6:8] == ("V6", "V8")
    assert "differ from what was issued" in day.verdict.words.text()
    assert "Revision 2: bring 1 × Rail to Dash" in [row[3] for row in day.changes.rows]
    assert day.handout.report().only_changed_lists
    save_pdf(user, day, tmp_path / "2.pdf")
    assert "The floor has revision 2" in day.verdict.details.toPlainText()
    order = change(user, day, put_back_and_move).vehicles
    assert order[19:21] == ("V7", "V20") and order[25:27] == ("V30", "V25")
    assert day.handout.report().stamp() == "Revision 3"


def test_the_next_vehicle_is_the_one_that_the_screens_know(user, day, tmp_path):
    stopped = Fix(130, datetime(2026, 3, 3, 6, 2, 10).timestamp(), is_stopped=True)
    text = positions_text({"2026-03-03": Position(1, date(2026, 3, 3), stopped)})
    file_beside(tmp_path / "line.linefeed").write_text(text)
    day.scheduler.positions.look()
    user.wait()
    offered = []
    with user.answering(lambda dialog: (offered.append(dialog.next_vehicle.currentText()), dialog.reject())):
        user.click(day.reorder)
    assert offered == ["V3"]


def test_a_new_takt_in_mid_shift_is_not_issued_until_the_position_is_known(user, day, tmp_path):
    user.bench.attempt("takt", lambda x: line_edits.with_problem(x, takt_s=75))
    user.wait()
    assert day.verdict.mood is Mood.ADJUSTED and "usual" not in day.verdict.details.toPlainText()
    assert not day.handout.print_button.isEnabled()
    user.bench.document.save(tmp_path / "other.linefeed")
    assert load_project(tmp_path / "other.linefeed").running_day.issued.revision == 1
    user.click(day.again)
    user.wait()
    assert day.handout.print_button.isEnabled() and day.handout.report().stamp() == "Revision 2"


def test_the_sheets_title_is_in_the_sheets_language(user, day, pseudo):
    set_language(ENGLISH)
    user.load(replace(user.bench.project, title=""))
    assert day.handout.report().title == "Line Dash"
    QSettings().setValue(SHEETS, pseudo.code)
    assert day.handout.report().title == pseudo.tr("Line {stations}", stations="Dash") != "Line Dash"
