"""A plan outside its reserve is handed out as such, and not as one that fails."""

from dataclasses import replace

import pytest
from PySide6.QtGui import QFontMetrics

from app.cli import main
from app.project import Project
from app.project.model.project import SavedPlan
from app.reports.exporting import export_bytes
from app.reports.handout.report import Report
from solver import Zone, replay, solve
from tests.app.test_exports import pages
from tests.app.ui.test_reserve import line

FITTED, BAD = SavedPlan("Fitted", solve(line()).plan.zones), SavedPlan("Bad", [Zone(0, 7, 0, 1, 30)])
PROJECT = Project(line(any_start=True), plans=[FITTED, BAD])


def test_a_saved_plan_outside_the_reserve_is_exported_and_says_so(export, tmp_path, capsys):
    page = " ".join(pages(export(PROJECT, ".pdf", "--plan", "Fitted"))[0].split())
    assert "works on the planning days, but not within the reserve" in capsys.readouterr().err
    assert "saved plan Fitted, outside the reserve" in page and "It works, but not within the reserve." in page
    assert main(["export", str(tmp_path / "line.linefeed"), "-o", str(tmp_path / "no.pdf"), "--plan", "Bad"]) == 3
    assert "Bad, does not work" in pages(export(replace(PROJECT, plans=[BAD]), ".pdf"))[0]


@pytest.mark.parametrize(("saved", "mark", "other"), [(FITTED, "⚠", "✕"), (BAD, "✕", "⚠")])
def test_the_diagram_marks_the_two_apart(qapp, saved, mark, other):
    drawing = export_bytes(Report(PROJECT, replay(PROJECT.problem, saved.zones), "", ""), ".svg").decode()
    assert f"{mark} Zone" in drawing and f"{other} Zone" not in drawing


def test_a_picture_does_without_a_sign_that_no_font_has(qapp, monkeypatch):
    monkeypatch.setattr(QFontMetrics, "inFont", lambda *_: False)
    drawing = export_bytes(Report(PROJECT, replay(PROJECT.problem, FITTED.zones), "", ""), ".svg").decode()
    assert "Zone 1" in drawing and "⚠" not in drawing
