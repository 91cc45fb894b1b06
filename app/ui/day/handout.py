"""Prints or saves the day's cards and pick lists, for the workers and hours chosen."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from app.reports.handout.report import Report
from app.reports.handout.schedule_text import schedule_report
from app.ui.shell.solve_bar import JobProgress
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, tick_box
from app.ui.widgets.sheet_choices import PageCount, SheetChoices
from app.ui.widgets.sheet_output import SheetOutput
from app.words import tr


class Handout(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._whole: Report | None = None
        self._obstacle = ""
        self._missing: list[str] = []
        self.missing = label(bold=True, wrap=True)
        self.choices, self.pick_lists, self.pages = SheetChoices(self), tick_box(tr("With pick lists")), PageCount()
        self.print_button = button(tr("Print cards…"), self.print, icon="printer", primary=True)
        self.pdf = button(tr("Save as PDF…"), lambda: self.save(".pdf"), icon="file-output")
        self.workbook = button(tr("Save as workbook…"), lambda: self.save(".xlsx"), icon="table-2")
        self.runner = SheetOutput(self)
        self.stop = button(tr("Stop"), self.runner.stop)
        self.runner.done.connect(bench.announced)
        self.runner.failed.connect(bench.refused)
        self.runner.busy_changed.connect(self._enable)
        for signal in (self.choices.changed, self.pick_lists.toggled):
            signal.connect(self._count)
        choices = self.choices.workers, self.choices.times, self.pick_lists, self.choices.paper
        actions = self.print_button, self.pdf, self.workbook, self.pages, JobProgress(self.runner, 80), self.stop
        self.setLayout(column(self.missing, row(*choices, None), row(*actions, None), margin=0))

    def offer(self, changed: set[str], obstacle: str) -> None:
        """`changed` are the workers whose trips change. With an `obstacle`, nothing can be handed out."""
        bench, scheduled = self._bench, self._bench.scheduled
        self._obstacle, self._whole = obstacle, None
        if scheduled and not obstacle:
            path = bench.document.path
            report = schedule_report(scheduled, bench.project.title or (path.stem if path else ""))
            self._whole = replace(report, may_lack_zones=True)
        self._missing = self._whole.workers_with_no_schedule(0) if self._whole else []
        names = ", ".join(tr("worker {0}").format(x) for x in self._missing)
        self.missing.setText(tr("No schedule, and so no card, for {0}. The others can be printed.").format(names))
        self.missing.setVisible(bool(self._missing))
        if self._whole or not self.choices.workers.count():
            # An extra trip shifts the turns of a whole team.
            zones = {name.split(".")[0] for name in changed}
            touched = [x for x in (self._whole.worker_labels if self._whole else ()) if x.split(".")[0] in zones]
            self.choices.offer(self._whole, {tr("Workers with changes"): touched})
        self._count()

    def report(self) -> Report | None:
        if self._whole is None:
            return None
        report = replace(self.choices.applied_to(self._whole), pick_lists=self.pick_lists.isChecked())
        return report if report.has_workers else None

    def _enable(self) -> None:
        self.stop.setVisible(self.runner.busy)
        is_ready = self.report() is not None and not self.runner.busy
        for control in (self.print_button, self.pdf):
            control.setEnabled(is_ready)
        self.workbook.setEnabled(is_ready and not self._missing)  # Its figures are those of the whole line.

    def _count(self) -> None:
        self._enable()
        if report := self.report():
            self.pages.count(report)
        else:
            self.pages.say(self._obstacle or tr("No pages"))

    def _ready_report(self) -> Report | None:
        if (report := self.report()) is None:
            self._bench.refused.emit(self._obstacle or tr("There is no schedule to hand out yet."))
        return report

    def print(self) -> None:
        if report := self._ready_report():
            self.runner.print(report)

    def save(self, *suffixes: str) -> None:
        if report := self._ready_report():
            if self._missing and ".pdf" not in suffixes:
                self._bench.refused.emit(tr("A zone has no schedule. Only the PDF can say who is missing; save that."))
                return
            self.runner.save(report, report.problem.days[0].name + tr(" trips"), *suffixes)
