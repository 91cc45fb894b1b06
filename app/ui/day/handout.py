"""Prints or saves the day's cards and pick lists, for the workers and hours chosen."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QSettings, QTime
from PySide6.QtWidgets import QComboBox, QTimeEdit, QWidget

from app.project.disk import write_atomically
from app.reports.exporting import EXPORT_KINDS, export_bytes
from app.reports.page_size import page_layout, usual_paper
from app.reports.printing import page_count, print_report
from app.reports.report import Report
from app.reports.schedule_text import schedule_report
from app.reports.selection import Selection
from app.reports.translation import tr
from app.ui.shell.files import ask_to_save
from app.ui.shell.solve_bar import JobProgress
from app.ui.state.jobs import Runner
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, sentence, set_items, tick_box
from solver import InputError
from solver.model.monitor import Monitor, Observer, StopRule


class Handout(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._whole: Report | None = None
        self._changed: set[str] = set()
        self._obstacle = ""
        self.workers, self.hours = QComboBox(), tick_box(tr("Only from"), ticked=False)
        self.workers.setMinimumContentsLength(20)
        self.start, self.end = (QTimeEdit(QTime(hour, 0)) for hour in (6, 10))
        for control, name in ((self.workers, tr("Workers")), (self.start, tr("From")), (self.end, tr("Until"))):
            control.setAccessibleName(name)
        self.pick_lists, self.pages = tick_box(tr("With pick lists")), label()
        self.print_button = button(tr("Print…"), self.print)
        self.print_button.setFont(label(bold=True).font())
        self.print_button.setMinimumSize(self.print_button.sizeHint() * 1.4)
        self.pdf = button(tr("Save as PDF…"), lambda: self.save(".pdf"))
        self.workbook = button(tr("Save as workbook…"), lambda: self.save(".xlsx"))
        self._counter, self.runner = Runner(self), Runner(self)
        self.stop = button(tr("Stop"), self.runner.stop)
        self._counter.finished.connect(self.pages.setText)
        self.runner.finished.connect(self._wind_up)
        self.runner.busy_changed.connect(self._enable)
        for signal in (self.workers.activated, self.hours.toggled, self.pick_lists.toggled):
            signal.connect(self._count)
        for edit in (self.start, self.end):
            edit.setDisplayFormat("HH:mm")
            edit.timeChanged.connect(self._count)
        choices = self.workers, self.hours, self.start, label(tr("to")), self.end, self.pick_lists
        actions = JobProgress(self.runner, 80), self.stop, self.pages, self.print_button, self.pdf, self.workbook
        self.setLayout(column(row(*choices, None, *actions), margin=0))

    def offer(self, changed: set[str], obstacle: str) -> None:
        """`changed` are the workers whose trips change. With an `obstacle`, nothing can be handed out."""
        bench, scheduled = self._bench, self._bench.scheduled
        self._changed, self._obstacle, self._whole = changed, obstacle, None
        if scheduled and not obstacle:
            self._whole = schedule_report(scheduled, bench.project.title or bench.document.name)
        if self._whole or not self.workers.count():
            own = [tr("Worker {0}").format(x) for x in (self._whole.worker_labels if self._whole else ())]
            set_items(self.workers, [tr("All workers"), tr("Workers with changes"), *own], 0)
        self._count()

    def report(self) -> Report | None:
        if self._whole is None:
            return None
        labels, place = self._whole.worker_labels, self.workers.currentIndex()
        # A further trip shifts the turns of a whole team.
        zones = {name.split(".")[0] for name in self._changed}
        choices = [None, [x for x in labels if x.split(".")[0] in zones], *([x] for x in labels)]
        start, end = (edit.time().msecsSinceStartOfDay() / 1000 for edit in (self.start, self.end))
        selection = Selection(None, choices[place], (start, end) if self.hours.isChecked() else None)
        paper = "letter" if QSettings().value("letter", usual_paper() == "letter", bool) else "a4"
        return replace(self._whole, paper=paper, pick_lists=self.pick_lists.isChecked(), selection=selection)

    def _enable(self) -> None:
        self.stop.setVisible(self.runner.busy)
        for control in (self.print_button, self.pdf, self.workbook):
            control.setEnabled(self._whole is not None and not self.runner.busy)
        for edit in (self.start, self.end):
            edit.setEnabled(self.hours.isChecked())

    def _count(self) -> None:
        self._enable()
        self._counter.cancel()
        report = self.report()
        self.pages.setText(tr("Counting pages…") if report else self._obstacle)

        def work(stop: StopRule, _: Observer) -> str:
            count = page_count(report, Monitor(stop)) if report else 0
            return tr("1 page") if count == 1 else tr("{0:,} pages").format(count)

        if report:
            self._counter.start(work)

    def _ready_report(self) -> Report | None:
        if (report := self.report()) is None:
            self._bench.refused.emit(self._obstacle or tr("There is no schedule to hand out yet."))
        return report

    def print(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        if (report := self._ready_report()) is None:
            return
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(report.title)
        printer.setPageLayout(page_layout(report.paper))
        if QPrintDialog(printer, self).exec():
            self._run(lambda monitor: print_report(report, printer, monitor), tr("Sent to the printer."))

    def save(self, *suffixes: str) -> None:
        if (report := self._ready_report()) is None:
            return
        kinds = {suffix: tr(EXPORT_KINDS[suffix]) for suffix in suffixes}
        if path := ask_to_save(self, tr("Save the day's sheets"), report.problem.days[0].name + tr(" trips"), kinds):

            def write(monitor: Monitor) -> None:
                content = export_bytes(report, path.suffix.lower(), monitor)
                if not monitor.should_stop():
                    write_atomically(path, content)

            self._run(write, tr("Wrote {0}.").format(path))

    def _run(self, task: Callable[[Monitor], None], done: str) -> None:
        def work(stop: StopRule, report: Observer) -> str | InputError:
            try:
                task(monitor := Monitor(stop, report))
            except InputError as error:
                return error
            return tr("Stopped before the end.") if monitor.was_stopped else done

        self.runner.start(work)

    def _wind_up(self, outcome: str | InputError) -> None:
        if isinstance(outcome, InputError):
            self._bench.refused.emit(sentence(str(outcome)))
        else:
            self._bench.announced.emit(outcome)
