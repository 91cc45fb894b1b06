"""A study's table as text, and any table as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence

from app.project.sheets.blocks import FORMULA_STARTS
from app.reports.text.results import aligned
from solver.model.study_results import Findings, Value


def cell_text(value: Value) -> str:
    if value is None:
        return "–"
    return value if isinstance(value, str) else f"{value:,.2f}" if isinstance(value, float) else f"{value:,}"


def text_columns(findings: Findings) -> set[int]:
    return {index for index, title in enumerate(findings.columns) if title == "Method"}


def findings_text(findings: Findings) -> str:
    rows = [findings.columns, *([cell_text(value) for value in row] for row in findings.rows)]
    return "\n".join(filter(None, [findings.title, aligned(rows, text_columns(findings)), findings.remark]))


def csv_bytes(rows: Iterable[Sequence[Value]]) -> bytes:
    """With the mark that Excel needs to read UTF-8. An apostrophe keeps it from running text as a formula."""
    text = io.StringIO()
    csv.writer(text).writerows(
        ["'" + cell if isinstance(cell, str) and cell.lstrip(" ").startswith(FORMULA_STARTS) else cell for cell in row]
        for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def table_csv(findings: Findings) -> bytes:
    return csv_bytes([findings.columns, *findings.rows])


def curves_csv(findings: Findings) -> bytes:
    rows: list[Sequence[Value]] = [
        ["Plot", "Series", findings.plots[0].x_title, findings.plots[0].y_title, "Least", "Greatest"]
    ]
    for plot in findings.plots:
        for each in plot.series:
            spread = [each.low, each.high] if each.low else []
            rows += [[plot.title, each.name, *point] for point in zip(each.x, each.y, *spread, strict=True)]
    return csv_bytes(rows)
