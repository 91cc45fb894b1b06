"""A part list that is dropped with no sequence: one with its daily usage, and a new one for the open line."""

import pytest

from app.project import load_project
from app.ui.shell.print_dialog import PrintDialog
from tests.app.tables.files import write
from tests.app.tables.test_made_up_days import PFEP
from tests.app.tables.test_part_changes import lists  # noqa: F401
from tests.app.test_other_mix import line
from tests.app.ui.test_import_export import drop


def test_a_daily_usage_list_asks_for_the_vehicles_and_becomes_a_marked_line(user, tmp_path):
    user.load(line())
    dialog = drop(user, write(tmp_path / "pfep.csv", PFEP))
    assert dialog.vehicles.hasFocus() and not dialog.go.isEnabled()
    user.type("460")
    user.press("Return")
    user.wait()
    assert dialog.isVisible() and dialog.target.currentText() == "A new line"
    assert "The day is made up" in dialog.outcome.toPlainText()
    user.click(dialog.go)
    user.wait()
    assert len(user.problem.days[0].vehicles) == 460 and user.problem.any_sequence == "staff" and user.plan.feasible
    user.qtbot.waitUntil(lambda: "on a made-up day" in user.headline)
    user.window.exchange.print()
    printing = user.window.findChild(PrintDialog)
    printing.pick_lists.setChecked(True)
    assert not printing.pick_lists.isEnabled() and not printing.report().pick_lists
    printing.reject()

    again = drop(user, write(tmp_path / "next.csv", PFEP.replace("Cell 17,5", "Cell 17,10")))
    assert again.target.currentText().startswith("The open line") and again.vehicles.value() == 460
    assert [row[:2] for row in again.tabs.changes.rows] == [["Repacked", "13448"]]


@pytest.mark.usefixtures("lists")
def test_a_new_list_shows_its_changes_before_it_is_taken(user, tmp_path):
    user.load(load_project("a.linefeed"))
    before, dialog = user.bench.project, drop(user, tmp_path / "new.csv")
    assert dialog.tabs.changes.isVisible() and not dialog.vehicles.isVisible() and user.bench.project is before
    assert [row[1] for row in dialog.tabs.changes.rows] == ["Horn", "Nut", "Clip", "Bolt", "Mirror"]
    assert "7 to withdraw" in dialog.outcome.toPlainText() and "no longer holds" in dialog.outcome.toPlainText()
    user.click(dialog.go)
    assert "Horn" in [part.number for part in user.problem.parts]
