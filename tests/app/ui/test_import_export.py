"""Importing, exporting and printing in the window."""

from threading import Event
from time import sleep

import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from app.reports.exporting import EXPORT_KINDS, export_bytes
from app.tables.basics.watching import checkpoint
from app.tables.layout import library
from app.ui.day.scheduler import Scheduler
from app.ui.importing.dialog import ImportDialog
from app.ui.shell.import_export import ImportExport
from tests.app.tables.files import demand_of, write
from tests.app.ui.user import LEFT, PLAIN, clicking, typing


def drop(user, *paths):
    content = QMimeData()
    content.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(QPointF(20, 20), Qt.DropAction.CopyAction, content, LEFT, PLAIN)
        QApplication.sendEvent(user.window.spaces.diagram.viewport(), event)
    user.wait()
    return user.window.findChild(ImportDialog)


def tick(user, box):
    user.qtbot.mouseClick(box, LEFT, pos=QPoint(8, box.height() // 2))
    user.wait()


def test_warnings_must_be_ticked_off_and_dates_can_be_split(user, tmp_path):
    text = "Date,VIN,Dash\n2026-03-02,V1,1\n2026-03-02,V1,2\n2026-03-03,V3,4\n"
    dialog = drop(user, write(tmp_path / "s.csv", text))
    assert "3 vehicles, 7 parts" in dialog.outcome.toPlainText() and "Date in A" in dialog.outcome.toPlainText()
    assert "2 dates" in dialog.warnings.text.toPlainText() and not dialog.go.isEnabled()
    tick(user, dialog.split_days)
    assert "2 dates" not in dialog.warnings.text.toPlainText() and not dialog.go.isEnabled()
    tick(user, dialog.warnings.read)
    assert dialog.go.isEnabled()
    tick(user, dialog.split_days)
    assert not dialog.go.isEnabled()
    tick(user, dialog.split_days)
    tick(user, dialog.warnings.read)
    user.click(dialog.go)
    assert [day.name for day in user.problem.days] == ["s 2026-03-02", "s 2026-03-03"]


def test_dropped_files_are_recognised_and_import_as_one_undo_step(user, tmp_path):
    user.bench.document.path = old_file = tmp_path / "old.linefeed"
    before = user.bench.project
    dialog = drop(
        user,
        write(tmp_path / "a.csv", "Model,Dash,Roof\nBase,1,0\nSport,2,1\n"),
        write(tmp_path / "b.xlsx", [["VIN", "Model"], ["01", "Sport"], ["02", "Base"]]),
        write(tmp_path / "c.txt", "Station\tBin\nDash\t7\nRoof\t8\n"),
    )
    assert dialog.outcome.toPlainText().startswith("2 stations; 1 day: b with 3 cycles.")
    user.click(dialog.go)
    user.wait()
    assert demand_of(user.bench.project) == {"Dash": [2, 1, 0], "Roof": [0, 1, 0]} and user.plan.feasible
    assert (user.problem.stations[1].bin, user.bench.document.path) == (8, None)
    user.press("Ctrl+Z")
    assert (user.bench.project, user.bench.document.path) == (before, old_file)


def test_everything_detected_can_be_changed(user, tmp_path):
    dialog = drop(user, write(tmp_path / "d.csv", "x|y\nДверь;Окно;Colour code\n1;2;7\n3;4;9\n".encode("cp1251")))
    preview = dialog.preview
    assert (preview.separator.currentText(), preview.header_row.value()) == ("semicolon", 2)
    user.choose(preview.separator, "bar")
    user.wait()
    assert not dialog.go.isEnabled() and dialog.outcome.toPlainText().startswith("✕ d.csv")
    user.choose(preview.separator, "semicolon")
    user.choose(preview.encoding, "1251")
    user.wait()
    user.click_cell(preview.grid, 1, 2)
    user.choose(preview.role, "Skipped")
    user.wait()
    user.choose(preview.kind, "Build sequence")
    user.wait()
    user.click_cell(preview.grid, 1, 2)
    user.choose(preview.role, "Vehicle id")
    user.wait()
    user.click(dialog.go)
    assert demand_of(user.bench.project) == {"Дверь": [1, 3, 0], "Окно": [0, 2, 4]}
    assert user.problem.days[0].vehicles == ("7", "9")


def test_another_sheet_and_header_row(user, tmp_path):
    sheets = {"Week 1": [["A", "B"], [1, 2]], "Week 2": [["C", "D"], [7, 8], [9, 9]]}
    with user.answering(typing(write(tmp_path / "d.xlsx", sheets)), lambda dialog: dialog.reject()):
        user.press("Ctrl+I")
    dialog = drop(user, tmp_path / "d.xlsx")
    user.choose(dialog.preview.sheet, "Week 2")
    user.wait()
    user.click(dialog.preview.header_row)
    user.press("Up")
    user.wait()
    user.click(dialog.go)
    assert demand_of(user.bench.project) == {"7": [9], "8": [9]}


def test_tomorrows_demand_goes_into_the_open_line(user, tmp_path):
    with user.answering(typing("Today")):
        user.press("Ctrl+K")
    dialog = drop(user, write(tmp_path / "Tuesday.csv", "S1,S2,S3\n1,1,4\n1,1,4\n"))
    assert "'Today' no longer holds" in dialog.outcome.toPlainText()
    user.choose(dialog.target, "further days")
    user.wait()
    user.click(dialog.go)
    user.wait()
    assert len(user.problem.days) == 2 and "“Today” fails" in user.headline


def test_a_bad_file_changes_nothing(user, tmp_path):
    dialog = drop(user, write(tmp_path / "d.csv", "A,B\n1,-2\n"))
    assert "row 2, column B" in dialog.outcome.toPlainText() and not dialog.go.isEnabled()
    user.click(dialog.remove)
    user.wait()
    user.press("Escape")
    assert not user.window.isWindowModified() and not dialog.isVisible()


@pytest.mark.parametrize(
    ("path", "name", "start"),
    [
        (("Export", "Excel"), "out.xlsx", b"PK"),
        (("Export", "Timetable"), "out.csv", b"\xef\xbb\xbfDay"),
        (("Export", "Diagram"), "out.svg", b"<?xml"),
        (("Template", "For a build"), "out.xlsx", b"PK"),
    ],
)
def test_exports(user, tmp_path, path, name, start):
    with user.answering(typing(tmp_path / name)):
        user.menu("File", *path)
    user.wait()
    assert (tmp_path / name).read_bytes().startswith(start)
    assert name in user.window.statusBar().currentMessage()


@pytest.mark.parametrize("suffix", [".png", ".svg"])
def test_a_plot_is_saved_as_a_picture(user, tmp_path, suffix):
    with user.answering(typing(tmp_path / f"plot{suffix}")):
        user.context_menu(user.open_tab(user.window.spaces.panels.stock).chart, QPoint(200, 50), "Save picture")
    assert (b"bin holds 5" if suffix == ".svg" else b"PNG") in (tmp_path / f"plot{suffix}").read_bytes()


def test_the_plan_on_show_is_exported_unless_it_does_not_work(user, tmp_path):
    user.click_station(1)
    user.press("Ctrl+T")
    with user.answering(typing(tmp_path / "hand")):
        user.menu("File", "Export", "Excel")
    user.wait()
    assert openpyxl.load_workbook(tmp_path / "hand.xlsx")["Zones"].max_row == 4
    user.retype(user.window.spaces.panels.zones.controls.interval, "6")
    with user.answering(clicking("OK", "cannot go to the floor")):
        user.press("Ctrl+P")


@pytest.mark.parametrize(
    ("tab", "text"),
    [
        ("demand", "Week 12\t\t\nS3\tS1\tS2\n2,0\t\t1\n4\t-\t0\n"),
        ("line", "STATION\tBin \nS1\t5\nS2\t5\nS3\t9\n"),
    ],
)
def test_a_pasted_table_with_its_header_is_imported(user, tab, text):
    QApplication.clipboard().setText(text)
    user.select_block(getattr(user.window.spaces.inputs, tab), (0, 0), (0, 0))
    user.press("Ctrl+V")
    user.wait()
    dialog = user.window.findChild(ImportDialog)
    if tab == "demand":
        assert "no demand at all at S1" in dialog.warnings.text.toPlainText()
        tick(user, dialog.warnings.read)
    user.click(dialog.go)
    if tab == "demand":
        assert demand_of(user.bench.project) == {"S1": [0, 0], "S2": [1, 0], "S3": [2, 4]}
    else:
        assert [station.bin for station in user.problem.stations] == [5, 5, 9]


def test_each_sheet_can_be_a_day(user, tmp_path):
    dialog = drop(user, write(tmp_path / "week.xlsx", {"Mon": [["A", "B"], [1, 2]], "Tue": [["A", "B"], [3, 4]]}))
    user.click(dialog.all_sheets)
    user.wait()
    user.click(dialog.go)
    assert [day.name for day in user.problem.days] == ["Mon", "Tue"]


@pytest.fixture
def endless_reading(monkeypatch):
    """While the returned event is set, a table's reading goes on until it is stopped."""
    is_endless, find_table = Event(), library.find_table

    def slow(*arguments):
        while is_endless.is_set():
            checkpoint(0.5)
            sleep(0.001)
        return find_table(*arguments)

    monkeypatch.setattr(library, "find_table", slow)
    is_endless.set()
    yield is_endless
    is_endless.clear()


def reading(user, path):
    user.window.findChild(ImportExport).take_files([path])
    dialog = user.window.findChild(ImportDialog)
    user.qtbot.waitUntil(lambda: dialog.stop.isVisible() and dialog.progress.value() > 0)
    return dialog


def test_stop_ends_a_reading_and_the_dialog_goes_on(user, tmp_path, endless_reading):
    before, path = user.bench.project, write(tmp_path / "d.csv", "Dash,Roof\n1,2\n3,4\n")
    dialog = reading(user, path)
    user.qtbot.mouseClick(dialog.stop, LEFT)
    user.wait()
    assert dialog.outcome.toPlainText() == "Stopped. Nothing was imported." and user.bench.project is before
    assert not (dialog.go.isEnabled() or dialog.stop.isVisible() or dialog.tables.count())
    endless_reading.clear()
    dialog.add_files([path])
    user.wait()
    endless_reading.set()
    dialog.add_files([write(tmp_path / "e.csv", "Dash,Roof\n5,6\n7,8\n")])
    user.qtbot.waitUntil(dialog.stop.isVisible)
    user.qtbot.mouseClick(dialog.stop, LEFT)
    user.wait()
    assert dialog.tables.count() == 1 and not dialog.go.isEnabled()
    endless_reading.clear()
    user.click(dialog.again)
    user.wait()
    user.click(dialog.go)
    assert demand_of(user.bench.project) == {"Dash": [1, 3], "Roof": [2, 4]}


@pytest.mark.parametrize("closed", ["dialog", "window"])
def test_closing_ends_a_reading(user, tmp_path, endless_reading, closed):
    before = user.bench.project
    dialog = reading(user, write(tmp_path / "d.csv", "Dash,Roof\n1,2\n"))
    (dialog if closed == "dialog" else user.window).close()
    user.qtbot.waitUntil(lambda: not dialog.runner.busy)
    assert user.bench.project is before


def test_stop_ends_the_reading_of_a_day(user, tmp_path, endless_reading):
    before, scheduler = user.bench.project, Scheduler(user.bench, user.window)
    with user.qtbot.waitSignal(scheduler.runner.progressed):
        scheduler.read(write(tmp_path / "d.csv", "Dash,Roof\n1,2\n"))
    scheduler.runner.stop()
    user.qtbot.waitUntil(lambda: scheduler.answer is not None)
    assert scheduler.answer.trouble.startswith("Stopped") and user.bench.project is before


@pytest.mark.parametrize("suffix", EXPORT_KINDS)
def test_a_stopped_export_writes_nothing(user, tmp_path, suffix):
    files = user.window.findChild(ImportExport)
    report, path = files._report(), tmp_path / f"plan{suffix}"

    def content(monitor):
        while not monitor.should_stop():
            sleep(0.001)
        return export_bytes(report, suffix, monitor)

    with user.qtbot.waitSignal(user.bench.announced, check_params_cb=lambda text: "nothing was written" in text):
        files._write(path, content)
        files.runner.stop()
    assert not list(tmp_path.glob("*plan*"))
