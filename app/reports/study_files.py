"""Writes findings to a folder, as CSV and pictures."""

from collections.abc import Sequence
from pathlib import Path

from app.project.storage.disk import make_folder, write_atomically
from app.reports.drawing.pictures import PICTURE_KINDS
from app.reports.drawing.plots import plots_picture
from app.reports.text.study_tables import curves_csv, table_csv
from solver.model.study_results import Findings


def write_findings(all_findings: Sequence[Findings], folder: Path) -> None:
    """Writes each study's table and curves as CSV, and its plots as pictures. Makes the folder if need be."""
    make_folder(folder)
    for findings in all_findings:
        write_atomically(folder / f"{findings.name}.csv", table_csv(findings))
        write_atomically(folder / f"{findings.name}-curves.csv", curves_csv(findings))
        for suffix in PICTURE_KINDS:
            write_atomically(folder / (findings.name + suffix), plots_picture(findings.plots, suffix))
