"""Prints or saves the day's cards and pick lists, for the workers and hours chosen."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.project.daily.routine import Scheduled
from app.reports.handout.paper import brought_up_to_date
from app.reports.handout.report import Report
from app.reports.handout.schedule_text import schedule_report
from app.ui.shell.solve_bar import JobProgress
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, tick_box
from app.ui.widgets.languages import sheet_language
from app.ui.widgets.sheet_choices import PageCount, SheetChoices
from app.ui.widgets.sheet_output import SheetOutput
from app.words import speaking, tr

_REVISION = 1  # Its place among the choices of workers.


class Handout(QWidget):
    """Prints or saves the day's sheets. `handed_out` has the scheduled day, and the workers who got theirs."""

    handed_out = Signal(Scheduled, list)

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._whole: Report | None = None
        self._going_out: tuple[Scheduled, Report] | None = None
        self._obstacle, self._offers_revision = "", False
        self._missing: list[str] = []
        self.missing = label(bold=True, wrap=True)
        self.choices, self.pick_lists, self.pages = SheetChoices(self), tick_box(tr("With pick lists")), PageCount()
        self.print_button = button(tr("Print cards…"), self.print, icon="printer", primary=True)
        self.pdf = button(tr("Save as PDF…"), lambda: self.save(".pdf"), icon="file-output")
        self.workbook = button(tr("Save as workbook…"), lambda: self.save(".xlsx"), icon="table-2")
        self.runner = SheetOutput(self)
        self.stop = button(tr("Stop"), self.runner.stop)
        self.runner.done.connect(self._finish)
        self.runner.failed.connect(bench.refused)
        self.runner.busy_changed.connect(self._enable)
        for signal in (self.choices.changed, self.pick_lists.toggled):
            signal.connect(self._count)
        choices = self.choices.workers, self.choices.times, self.pick_lists, self.choices.paper
        actions = self.print_button, self.pdf, self.workbook, self.pages, JobProgress(self.runner, 80), self.stop
        self.setLayout(column(self.missing, row(*choices, None), row(*actions, None), margin=0))

    def offer(self, changed: set[str], obstacle: str) -> None:
        """Follows the scheduled day. `changed` are the workers with marks. With an `obstacle`, nothing is offered."""
        scheduled = self._bench.scheduled
        self._obstacle, self._whole = obstacle, None
        if scheduled and not obstacle:
            self._whole = self._whole_report(scheduled)
        self._missing = self._whole.workers_with_no_schedule(0) if self._whole else []
        names = [tr("worker {worker}", worker=worker) for worker in self._missing]
        self.missing.setText(
            tr("No schedule, and so no card, for {workers}. The others can be printed.", workers=names)
        )
        self.missing.setVisible(bool(self._missing))
        self._offers_revision = bool(
            self._whole and scheduled and scheduled.revision and scheduled.revision.to_hand_out
        )
        if self._offers_revision and scheduled and scheduled.revision:
            self.choices.offer(self._whole, {tr("Only what changed"): scheduled.revision.to_hand_out})
            self.choices.workers.setCurrentIndex(_REVISION)
        elif self._whole:
            # An extra trip shifts the turns of a whole team.
            crews = map(self._whole.crew, range(len(self._whole.plan.zones)))
            touched = [worker for crew in crews if changed.intersection(crew) for worker in crew]
            self.choices.offer(self._whole, {tr("Workers with changes"): touched})
        elif not self.choices.workers.count():
            self.choices.offer(None)
        self._count()

    def _whole_report(self, scheduled: Scheduled) -> Report:
        path = self._bench.document.path
        with speaking(sheet_language()):
            report = schedule_report(scheduled, self._bench.project.title or (path.stem if path else ""))
        return replace(report, may_lack_zones=True)

    def report(self) -> Report | None:
        """The chosen sheets, or None if there are none."""
        if self._whole is None or self._bench.scheduled is None:
            return None
        report = replace(
            self.choices.applied_to(self._whole_report(self._bench.scheduled)),  # The sheets' language may be new.
            pick_lists=self.pick_lists.isChecked(),
            only_changed_lists=self._offers_revision and self.choices.workers.currentIndex() == _REVISION,
        )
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
        report, scheduled = self.report(), self._bench.scheduled
        if report is None or scheduled is None:
            self._bench.refused.emit(self._obstacle or tr("There is no schedule to hand out yet."))
            return None
        self._going_out = scheduled, report
        return report

    def _finish(self, words: str) -> None:
        if self._going_out:
            (scheduled, report), self._going_out = self._going_out, None
            self.handed_out.emit(scheduled, brought_up_to_date(report))
        self._bench.announced.emit(words)

    def print(self) -> None:
        """Asks for a printer, and prints the chosen sheets."""
        report = self._ready_report()
        if report:
            self.runner.print(report)

    def save(self, *suffixes: str) -> None:
        """Asks for a file with one of these endings, and writes the chosen sheets to it."""
        report = self._ready_report()
        if report and self._missing and ".pdf" not in suffixes:
            self._bench.refused.emit(tr("A zone has no schedule. Only the PDF can say who is missing; save that."))
        elif report:
            self.runner.save(report, tr("{day} trips", day=report.problem.days[0].name), *suffixes)
