"""A report as a file of any kind. Each kind's libraries load only when it is asked for."""

from itertools import chain

from app.project.model.shift import clock_text
from app.reports.handout.report import Report
from app.words import msg
from solver.model.monitor import Monitor

EXPORT_KINDS = {
    ".xlsx": msg("Excel workbooks"),
    ".pdf": msg("PDF documents"),
    ".csv": msg("Timetable as CSV"),
    ".png": msg("Diagram as PNG"),
    ".svg": msg("Diagram as SVG"),
}
DRAWN_KINDS = (".pdf", ".png", ".svg")


def export_bytes(report: Report, suffix: str, monitor: Monitor | None = None) -> bytes:
    """Once the monitor has stopped it, the result is incomplete and must be thrown away."""
    monitor = monitor or Monitor()
    if monitor.should_stop():
        return b""
    if suffix == ".csv":
        from app.reports.handout.rows import timetable_rows, timetable_titles
        from app.reports.text.study_tables import csv_bytes

        return csv_bytes(chain([timetable_titles(report.problem)], timetable_rows(report, clock_text, monitor)))
    if suffix == ".xlsx":
        from app.reports.workbook.plan_workbook import report_workbook

        return report_workbook(report, monitor)
    from app.reports.drawing.pictures import start_qt_without_display

    start_qt_without_display()
    if suffix == ".pdf":
        from app.reports.pages.printing import report_pdf

        return report_pdf(report, monitor)
    if report.picture == "floor":
        from app.reports.pages.floor_picture import floor_picture

        return floor_picture(report, suffix, monitor)
    from app.reports.pages.overview import diagram_picture

    return diagram_picture(report, suffix, monitor)
