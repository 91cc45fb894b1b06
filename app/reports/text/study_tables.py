"""A study's table as text, and any table as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence

from app.project.sheets.blocks import FORMULA_STARTS
from app.reports.text.results import aligned
from app.words import say, written
from solver.model.study_results import Findings, Value


def cell_text(value: Value) -> str:
    """One cell of a study's table, for people."""
    if value is None:
        return "–"
    return written(value, ",.2f") if isinstance(value, float) else written(value)


def text_columns(findings: Findings) -> set[int]:
    """The columns that hold names, which are set left."""
    return {column for row in findings.rows for column, value in enumerate(row) if _is_name(value)}


def _is_name(value: Value) -> bool:
    return isinstance(value, str) and value[:1].isalpha()


def findings_text(findings: Findings) -> str:
    """A study's title, table and remark, for a terminal."""
    rows = [[say(title) for title in findings.columns], *([cell_text(value) for value in row] for row in findings.rows)]
    return "\n".join(filter(None, [say(findings.title), aligned(rows, text_columns(findings)), say(findings.remark)]))


def csv_bytes(rows: Iterable[Sequence[Value]]) -> bytes:
    """With the mark that Excel needs to read UTF-8. An apostrophe keeps it from running text as a formula."""
    text = io.StringIO()
    csv.writer(text).writerows(
        ["'" + cell if isinstance(cell, str) and cell.lstrip(" ").startswith(FORMULA_STARTS) else cell for cell in row]
        for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def table_csv(findings: Findings) -> bytes:
    """A study's table as CSV, in English for programs."""
    return csv_bytes([findings.columns, *findings.rows])


def curves_csv(findings: Findings) -> bytes:
    """Every point of a study's plots as CSV, in English for programs."""
    rows: list[Sequence[Value]] = [
        ["Plot", "Series", findings.plots[0].x_title, findings.plots[0].y_title, "Least", "Greatest"]
    ]
    for plot in findings.plots:
        for each in plot.series:
            spread = [each.low, each.high] if each.low else []
            rows += [[plot.title, each.name, *point] for point in zip(each.x, each.y, *spread, strict=True)]
    return csv_bytes(rows)
