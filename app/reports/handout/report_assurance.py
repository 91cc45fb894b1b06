"""How a report's plan holds, as its pages and its workbook say it."""

from app.reports.handout.report import Report
from app.reports.text.assurance import Assurance, assurance, boxes_warning
from app.reports.text.boxes import boxes_can_run_out
from solver.model.monitor import Monitor

ASSURANCE_SHARE = 0.1  # Of an export's progress. It comes first.


def report_assurance(report: Report, monitor: Monitor) -> Assurance | None:
    """None if stopped. A scheduled day is about that day alone, so it gets no word on other days."""
    if report.is_scheduled:
        return boxes_warning() if boxes_can_run_out(report.problem) else None
    step = Monitor(monitor.should_stop, lambda so_far: monitor.advance(ASSURANCE_SHARE * so_far.fraction))
    return assurance(report.project, report.plan, step)
