"""Sends a report to a printer or a file, off the window's thread."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.project.storage.disk import write_atomically
from app.reports.exporting import EXPORT_KINDS, export_bytes
from app.reports.handout.report import Report
from app.reports.pages.page_size import page_layout
from app.reports.pages.printing import print_report
from app.ui.shell.files import ask_to_save
from app.ui.state.jobs import Runner
from app.ui.widgets.controls import sentence
from app.ui.widgets.languages import sheet_language
from app.words import speaking, tr
from solver import InputError
from solver.model.monitor import Monitor, Observer, StopRule


class SheetOutput(Runner):
    """Each job ends in `done` or, if it failed or was stopped, in `failed`, with a sentence."""

    done = Signal(str)
    failed = Signal(str)

    def __init__(self, owner: QWidget) -> None:
        super().__init__(owner)
        self._owner = owner
        self.finished.connect(lambda outcome: (self.done if outcome[0] else self.failed).emit(outcome[1]))

    def print(self, report: Report) -> None:
        """Asks for a printer, and prints the report."""
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(report.title)
        printer.setPageLayout(page_layout(report.paper))
        if QPrintDialog(printer, self._owner).exec():
            self._run(
                lambda monitor: print_report(report, printer, monitor, printer.abort),
                tr("Sent to the printer."),
                tr("Stopped. Some pages may have reached the printer."),
            )

    def save(self, report: Report, name: str, *suffixes: str) -> None:
        """Asks for a file with one of these endings, and writes the report to it."""
        kinds = {suffix: EXPORT_KINDS[suffix] for suffix in suffixes}
        if path := ask_to_save(self._owner, tr("Save the sheets"), name, kinds):

            def write(monitor: Monitor) -> None:
                content = export_bytes(report, path.suffix.lower(), monitor)
                if not monitor.should_stop():
                    write_atomically(path, content)

            self._run(write, tr("Wrote {file}.", file=path), tr("Stopped, and nothing was written."))

    def _run(self, task: Callable[[Monitor], None], done: str, stopped: str) -> None:
        language = sheet_language()

        def work(stop: StopRule, report: Observer) -> tuple[bool, str]:
            monitor = Monitor(stop, report)
            try:
                with speaking(language):
                    task(monitor)
            except InputError as error:
                return False, sentence(error)
            return (False, stopped) if monitor.was_stopped else (True, done)

        self.start(work)
