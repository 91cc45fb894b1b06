"""A plant's workbook and PDF, the import back, and how long each goes without a look at its stop rule."""

import io
import tempfile
from functools import partial
from itertools import pairwise
from pathlib import Path
from time import process_time
from unittest.mock import patch

from xlsxwriter import Workbook

from app.project import Project
from app.reports.drawing.pictures import start_qt_without_display
from app.reports.exporting import export_bytes
from app.reports.handout.report import Report
from app.reports.workbook import plan_workbook
from app.tables.importing import Request, import_tables
from app.tables.layout.library import Library
from solver import solve
from solver.model.monitor import Monitor
from tests.benchmarks.measuring import line, print_targets


def plain_workbook(contents, _monitor):
    """The same cells through XlsxWriter's own calls, with no formats, filters or chart."""
    with Workbook(file := io.BytesIO(), {"constant_memory": True}) as book:
        for content in contents:
            sheet = book.add_worksheet(content.name)
            for number, row in enumerate(content.rows, 1):
                for column, value in enumerate(row):
                    if isinstance(value, str):
                        value and sheet.write_string(number, column, value)
                    elif value is not None:
                        sheet.write(number, column, value)
    return file.getvalue()


def measured(work):
    """Its result, its processor time, and the longest between two looks at the stop rule."""
    times = [process_time()]
    result = work(Monitor(lambda: bool(times.append(process_time()))))
    times.append(process_time())
    return result, times[-1] - times[0], max(later - earlier for earlier, later in pairwise(times))


def main():
    start_qt_without_display()
    problem = line("plant-500x1500")
    report = Report(Project(problem), solve(problem).plan, "Plant", "proven best")
    found = {kind: measured(partial(export_bytes, report, kind)) for kind in (".xlsx", ".pdf", ".csv", ".svg", ".png")}
    with patch.object(plan_workbook, "workbook_bytes", plain_workbook):
        _, plain_s, _ = measured(partial(export_bytes, report, ".xlsx"))
    content, workbook_s, _ = found[".xlsx"]
    with tempfile.TemporaryDirectory() as scratch:
        (path := Path(scratch) / "plant.xlsx").write_bytes(content)
        found["import"] = measured(partial(import_tables, Request(Library().recognised(path)), None))
    assert found["import"][0].project.problem == problem
    rows = [
        ("the workbook", workbook_s, "s", None),
        ("  the same cells through XlsxWriter, against it", plain_s / workbook_s, "x", -4),
        ("  its import back, against it", found["import"][1] / workbook_s, "x", None),
        ("  the PDF, against it", found[".pdf"][1] / workbook_s, "x", None),
        *((f"longest wait for Stop: {name}", gap_s * 1e3, "ms", 200) for name, (_, _, gap_s) in found.items()),
    ]
    print_targets("plant-500x1500 as files, in processor time", rows)
