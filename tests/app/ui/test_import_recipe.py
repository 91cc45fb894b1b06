"""The recipe in the import's preview, with real clicks and keys."""

import openpyxl
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from app.ui.importing.tick_list import TickList
from tests.app.tables.files import demand_of, write
from tests.app.ui.test_import_export import drop
from tests.app.ui.user import LEFT, PLAIN

BUILD = "VIN,Model\nV1,SED\nV2,EST\nV3,SED\n"
PARTS = "Station,Part,Rule,Line,Status\nT1,A,SED,L1,Active\nT1,B,EST,L1,Obsolete\nT1,C,,L2,Active\nT1,D,EST,L1,Active\n"


def question(user, dialog, opener):
    user.click(opener)
    (asked,) = [each for each in dialog.findChildren(TickList) if each.isVisible()]
    user.qtbot.waitUntil(asked.isActiveWindow)
    return asked


def click_row(asked, text, column=0):
    (item,) = [each for each in asked.items if each.text(0) == text]
    left = asked.list.columnViewportPosition(column)
    QTest.mouseClick(
        asked.list.viewport(), LEFT, PLAIN, QPoint(left + 10, asked.list.visualItemRect(item).center().y())
    )


def answer(user, asked):
    user.click(asked.ok)
    user.wait()


def test_choices_answer_the_warnings_and_hold_for_next_weeks_files(user, tmp_path):
    dialog = drop(user, write(tmp_path / "p.csv", PARTS), write(tmp_path / "b.csv", BUILD.replace("3,SED", "3,SEDAN")))
    preview = dialog.preview
    assert "several lines" in dialog.warnings.text.toPlainText() and not dialog.go.isEnabled()
    assert "⚠" in preview.grid.model().horizontalHeaderItem(3).text() and not preview.forget.isVisible()
    user.click_cell(preview.grid, 1, 3)
    click_row(asked := question(user, dialog, preview.values), "L2")
    answer(user, asked)
    asked = question(user, dialog, preview.skipped)
    assert [item.text(0) for item in asked.items] == ["3", "4"] and "Obsolete" in asked.items[0].text(2)
    click_row(asked, "3")
    answer(user, asked)
    dialog.tables.setCurrentRow(1)
    user.click_cell(preview.grid, 1, 1)
    click_row(asked := question(user, dialog, preview.values), "SEDAN", 2)
    user.type("SED")
    answer(user, asked)
    assert not dialog.warnings.isVisible()
    user.click(dialog.go)
    user.wait()
    assert demand_of(user.bench.project) == {"T1": [1, 2, 1]}

    dialog = drop(user, write(tmp_path / "p2.csv", PARTS + "T1,E,,L1,Active\nT1,F,,L2,Active\n"))
    assert not dialog.warnings.isVisible()
    user.click(dialog.go)
    user.wait()
    assert [part.number for part in user.problem.parts] == ["A", "B", "D", "E"]

    dialog = drop(user, tmp_path / "p2.csv")
    user.click(dialog.preview.forget)
    user.wait()
    assert "several lines" in dialog.warnings.text.toPlainText()


def test_unknown_titles_and_hidden_rows_are_settled_once(user, tmp_path):
    path = write(tmp_path / "p.xlsx", [["Ort", "Nummer", "Rule"], ["T1", "A", "SED"], ["T1", "B", "EST"]])
    book = openpyxl.load_workbook(path)
    book.active.row_dimensions[3].hidden = True
    book.save(path)
    dialog = drop(user, path, build := write(tmp_path / "b.csv", BUILD))
    preview = dialog.preview
    user.choose(preview.kind, "Part list")
    user.wait()
    for column, role in enumerate(["Station", "Part"]):
        user.click_cell(preview.grid, 1, column)
        user.choose(preview.role, role)
        user.wait()
    assert "hidden rows" in dialog.warnings.text.toPlainText(), dialog.outcome.toPlainText()
    user.choose(preview.hidden, "Skip")
    user.wait()
    user.click(dialog.go)
    user.wait()
    assert demand_of(user.bench.project) == {"T1": [1, 0, 1]}
    dialog = drop(user, path, build)
    assert dialog.go.isEnabled() and "1 part row" in dialog.outcome.toPlainText()
