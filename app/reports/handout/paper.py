"""Whose paper a print brings up to date."""

from app.reports.handout.report import Report


def brought_up_to_date(report: Report) -> list[str]:
    """The workers for whom these sheets of the running day leave no changed trip on older paper."""
    sheets, wanted = report.sheets, report.selection
    if sheets is None or not (report.cards or report.pick_lists):
        return []
    workers = []
    for _, index, _, _ in report.selected_trips():
        for worker in filter(wanted.has_worker, report.crew(index)):
            printed = sheets.printed.get(worker, sheets.revision)
            changed = (x for x in report.trips(0, index) if x.worker == worker and x.last_changed > printed)
            is_whole = all(wanted.has_time(x.start_s) and wanted.has_shift(report.shifts_of(x)) for x in changed)
            if worker in sheets.revisions and is_whole:
                workers.append(worker)
    return workers
