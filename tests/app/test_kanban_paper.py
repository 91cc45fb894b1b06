"""Kanban on paper: the cards themselves, and what the workers' sheets say."""

import io
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
import zxingcpp
from pypdf import PdfReader
from PySide6.QtGui import QImage, QPainter

from app.cli import main
from app.project import Project, save_project
from app.reports.exporting import export_bytes
from app.reports.handout.report import Report
from app.reports.handout.selection import Selection
from app.reports.pages.printing import laid_out
from solver import BuildSequence, Day, Part, Problem, Station, WorkerType, Zone, replay
from solver.model.monitor import Monitor

CARDS = {"0090-123 a": 3, "螺栓M6×20": 2, "Dübel Ø8": 1, "مسمار-7": 1}
ZONES = Zone(0, 0, 0, 1, 4), Zone(1, 1, 0, 1, 4)


def line(box_supply="kanban"):
    parts = [
        Part("Door" if cards > 1 else "Seat", number, cards, pack=20, description="Bolt", location="K-07")
        for number, cards in CARDS.items()
    ]
    parts += [Part("Door", "0090-123 a", 3, pack=20, rule="SUV"), Part("Door", "Mirror", 9)]
    parts.append(Part("Door", "Fed by others", 5, pack=10, left_out=True))
    day = Day("Monday", sequence=BuildSequence([f"V{n}" for n in range(23)], ["SUV"] * 23))
    stations, workers = [Station("Door", 0, 0), Station("Seat", 0, 5)], [WorkerType("Cart", 50, 100, 20)]
    return Problem(60, 10, 0.01, stations, workers, [day], parts=parts, box_supply=box_supply)


def report(problem, **pages):
    return Report(Project(problem), replay(problem, ZONES), "Line", "", overview=False, **pages)


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())


def scanned(report):
    """What a scanner reads from the pages, printed at 192 dots an inch."""
    size, pages = laid_out(report, Monitor())
    found = []
    for page in pages:
        image = QImage((size * 2).toSize(), QImage.Format.Format_Grayscale8)
        image.fill("white")
        with QPainter(image) as painter:
            painter.scale(2, 2)
            for stroke in page:
                stroke(painter)
        pixels = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)
        found += [code.text for code in zxingcpp.read_barcodes(pixels.copy())]
    return sorted(found)


def test_each_card_scans_as_its_part_number(qapp):
    cards = report(line(), cards=False, kanban_cards=True)
    assert scanned(cards) == sorted(number for number, count in CARDS.items() for _ in range(count))
    assert scanned(replace(cards, selection=Selection(workers={"2"}))) == ["Dübel Ø8", "مسمار-7"]


def test_the_flag_prints_the_cards_alone(qapp, tmp_path):
    save_project(Project(line()), tmp_path / "line.linefeed")
    assert main(["export", str(tmp_path / "line.linefeed"), "-o", str(tmp_path / "cards.pdf"), "--kanban-cards"]) == 0
    text = text_of((tmp_path / "cards.pdf").read_bytes())
    assert "0090-123 a 2 of 3 Bolt To station Door From location K-07 Pack 20 pieces" in text
    assert text.count("To station") == 7 and "Worker" not in text and "Mirror" not in text


@pytest.mark.parametrize(
    ("box_supply", "output", "cause"), [("forecast", "a.pdf", "no kanban"), ("kanban", "a.xlsx", ".pdf")]
)
def test_cards_that_cannot_be_printed_are_refused(qapp, tmp_path, capsys, box_supply, output, cause):
    save_project(Project(line(box_supply)), tmp_path / "line.linefeed")
    assert main(["export", str(tmp_path / "line.linefeed"), "-o", str(tmp_path / output), "--kanban-cards"]) == 2
    assert cause in capsys.readouterr().err and not (tmp_path / output).exists()


@pytest.mark.parametrize("pages", [{}, {"cards": False, "pick_lists": True}])
def test_sheets_list_the_trips_with_nothing_expected(qapp, pages):
    """The seat's two boxes are opened together once, so five of its six trips only collect cards."""
    seat = Selection(workers={"2"})
    text = text_of(export_bytes(report(line(), selection=seat, **pages), ".pdf"))
    assert "one full box for each card on your next trip" in text and "forecast" not in text
    assert text.count("Nothing is expected") == 5
    text = text_of(export_bytes(report(line("forecast"), selection=seat, **pages), ".pdf"))
    assert "can run out" in text and "Nothing is expected" not in text


def test_the_workbook_lists_every_kanban_trip():
    book = openpyxl.load_workbook(io.BytesIO(export_bytes(report(line()), ".xlsx")))
    titles, *rows = book["Pick lists"].values
    assert "Boxes expected (one full box for each card)" in titles
    assert {row[2] for row in rows if row[1] == "2"} == set(range(1, 7))
