"""Choosing, counting, previewing, printing and saving a plan's pages."""

import re
from dataclasses import replace

import pytest
from PySide6.QtCore import QTime
from PySide6.QtPrintSupport import QPrintDialog

from app.ui.shell.print_dialog import PrintDialog
from tests.app.test_exports import WORKED, pages
from tests.app.ui.test_import_export import tick
from tests.app.ui.test_kanban_switch import bolts
from tests.app.ui.user import typing


@pytest.fixture
def dialog(user):
    user.load(replace(WORKED, days=[replace(WORKED.days[0], name=name) for name in ("Mon", "Tue")]))
    user.press("Ctrl+P")
    user.wait()
    yield (found := user.window.findChild(PrintDialog))
    found.reject()


def printed(user, dialog, path, monkeypatch):
    monkeypatch.setattr(QPrintDialog, "exec", lambda x: x.printer().setOutputFileName(str(path)) or 1)
    user.click(dialog.print_button)
    user.wait()
    return pages(path)


def test_it_starts_on_one_day_and_prints_what_it_counted(user, dialog, tmp_path, monkeypatch):
    assert dialog.pages.text() == "3 pages"
    user.choose(dialog.choices.days, "All 2 days")
    user.wait()
    assert dialog.pages.text() == "5 pages"
    user.choose(dialog.choices.days, "Tue")
    user.choose(dialog.choices.workers, "Worker 2")
    tick(user, dialog.overview)
    tick(user, dialog.pick_lists)
    assert dialog.pages.text() == "2 pages"
    text = printed(user, dialog, tmp_path / "p.pdf", monkeypatch)
    assert [bool(re.search(r"orker\s2.*\sTue", page)) for page in text] == [True, True] and not dialog.isVisible()


def test_kanban_cards_are_offered_and_printed_where_a_line_has_them(user, dialog, tmp_path, monkeypatch):
    assert not dialog.kanban_cards.isVisible()
    dialog.reject()
    user.load(bolts(box_supply="kanban").with_bins({0: 4}))
    user.menu("File", "Print")
    user.wait()
    for box in (dialog.overview, dialog.cards, dialog.kanban_cards):
        tick(user, box)
    (page,) = printed(user, dialog, tmp_path / "cards.pdf", monkeypatch)
    assert re.findall(r"(\d)\sof\s4", page) == ["1", "2", "3", "4"]


def test_the_managers_page_is_saved_alone(user, dialog, tmp_path):
    tick(user, dialog.cards)
    assert dialog.pages.text() == "1 page" and not dialog.choices.days.isEnabled()
    tick(user, dialog.overview)
    assert dialog.note.text() == "Tick what to include." and not dialog.pdf.isEnabled()
    tick(user, dialog.overview)
    dialog.hide()  # `answering` is for the file dialog only.
    with user.answering(typing(tmp_path / "one.pdf")):
        dialog.pdf.click()
    user.wait()
    (page,) = pages(tmp_path / "one.pdf")
    assert "Feeding plan" in page and "one.pdf" in user.window.statusBar().currentMessage()


def test_hours_without_a_trip_leave_nothing_to_print(user, dialog):
    tick(user, dialog.overview)
    tick(user, dialog.choices.hours)
    dialog.choices.start.setTime(QTime(9, 0))
    user.wait()
    assert dialog.pages.text() == "No pages" and not dialog.print_button.isEnabled()


def test_the_preview_turns_pages(user, dialog):
    user.click(dialog.preview_button)
    user.wait()
    preview = dialog.preview
    first = preview.sheet.grab().toImage()
    user.click(preview.next)
    assert preview.total.text() == "/ 3" and preview.sheet.grab().toImage() != first
    preview.reject()


def test_printing_can_be_stopped(user, dialog, tmp_path, monkeypatch):
    def until_stopped(report, monitor):
        while not monitor.should_stop():
            pass

    monkeypatch.setattr("app.reports.pages.side_by_side.report_assurance", until_stopped)
    monkeypatch.setattr(QPrintDialog, "exec", lambda x: x.printer().setOutputFileName(str(tmp_path / "p.pdf")) or 1)
    user.click(dialog.print_button)
    user.click(dialog.stop)
    user.wait()
    assert dialog.note.text().startswith("Stopped") and dialog.isVisible() and not (tmp_path / "p.pdf").exists()
