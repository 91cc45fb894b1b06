"""The File menu's imports, exports and printing. What they need is loaded on first use."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTemporaryDir, Signal
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from app.project import Project
from app.project.file.project_file import SUFFIX
from app.project.storage.disk import write_atomically
from app.reports.exporting import EXPORT_KINDS, export_bytes
from app.reports.handout.report import Report
from app.reports.text.amounts import no_plan_yet
from app.reports.text.results import verdict
from app.ui.shell.files import Files, ask_to_save
from app.ui.state.jobs import Runner
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import warn
from app.ui.widgets.dropping import accept_drops
from app.ui.widgets.languages import sheet_language
from app.words import msg, say, speaking, tr
from solver import InputError, Progress
from solver.model.monitor import Monitor, Observer, StopRule
from solver.model.wording import describe

if TYPE_CHECKING:
    from app.ui.day.handout import Handout


def _is_lone_sequence(path: Path, project: Project, stop: StopRule) -> bool:
    from app.tables.basics.source import TableKind
    from app.tables.basics.watching import ImportStoppedError, watching
    from app.tables.layout.library import Library

    try:
        with watching(Monitor(stop)):
            return [source.kind for source in Library().recognised(path, project.recipes)] == [TableKind.SEQUENCE]
    except (InputError, ImportStoppedError):
        return False  # The import says why.


class ImportExport(QObject):
    """Brings files into the window, and takes the current plan out of it."""

    day_dropped = Signal(Path)

    def __init__(self, bench: Workbench, files: Files, window: QWidget) -> None:
        super().__init__(window)
        self._bench, self._files, self._window = bench, files, window
        self.runner = Runner(self)
        self.runner.progressed.connect(self._advance)
        self.runner.finished.connect(self._wind_up)
        self.runner.busy_changed.connect(self._follow_runner)
        self._progress: QProgressDialog | None = None
        self.handout: Handout | None = None  # While the Day page is on show, its sheets are the ones to hand out.
        self._sorter = Runner(self)
        self._sorter.finished.connect(lambda found: self._pass_on(*found))
        accept_drops(window, self._take_drop)
        self._scratch: QTemporaryDir | None = None
        bench.table_pasted.connect(self._take_text)

    def _take_drop(self, paths: list[Path]) -> None:
        path = paths[0]
        if len(paths) > 1 or path.suffix.lower() == SUFFIX or not (self.handout or self._bench.project.plans):
            self.take_files(paths)
        elif self.handout:
            self.day_dropped.emit(path)
        else:
            project = self._bench.project
            self._sorter.start(lambda stop, _: (path, _is_lone_sequence(path, project, stop)))

    def _pass_on(self, path: Path, is_day: bool) -> None:
        if is_day:
            self.day_dropped.emit(path)
        else:
            self.take_files([path])

    def take_files(self, paths: Sequence[Path], *, as_new_line: bool = False) -> None:
        """Opens a project, or starts the import of tables."""
        from app.ui.importing.dialog import ImportDialog

        if len(paths) == 1 and paths[0].suffix.lower() == SUFFIX:
            self._files.open(paths[0])
        elif paths:
            dialog = self._window.findChild(ImportDialog) or ImportDialog(self._bench, self._files, self._window)
            dialog.begin(paths, as_new_line=as_new_line)

    def _take_text(self, text: str) -> None:
        self._scratch = QTemporaryDir()  # It goes with the next paste, or with the window.
        path = Path(self._scratch.filePath(tr("Pasted") + ".txt"))
        try:
            write_atomically(path, text.encode(errors="replace"))
        except InputError as error:
            self._bench.refused.emit(say(error))
        else:
            self.take_files([path])

    def choose_and_import(self, *, as_new_line: bool = False) -> None:
        """Asks for tables, and starts their import."""
        from app.ui.importing.dialog import ask_for_tables

        self.take_files(ask_for_tables(self._window), as_new_line=as_new_line)

    def save_template(self, name: str) -> None:
        """Asks where to save a workbook to fill in, and writes it."""
        from app.reports.workbook.templates import template_bytes

        names = {"demand": tr("demand template"), "sequence": tr("sequence template"), "parts": tr("parts template")}
        if path := ask_to_save(self._window, tr("Save template"), names[name], {".xlsx": EXPORT_KINDS[".xlsx"]}):
            self._write(path, lambda _: template_bytes(name))

    def _report(self) -> Report | None:
        bench = self._bench
        plan, result = bench.planner.plan, bench.planner.shown.result
        if plan is None:
            bench.refused.emit(no_plan_yet())
        elif faults := bench.planner.shown.faults:
            fault = describe(bench.project.problem, faults[0])
            bench.refused.emit(tr("This plan does not work, so it cannot go to the floor: {cause}.", cause=fault))
        else:
            unsolved = msg("chosen by hand") if bench.planner.shown.by_hand else msg("not proven best")
            with speaking(sheet_language()):
                standing = verdict(result, bench.project.currency) if result else unsolved
            if not plan.feasible:
                standing = msg("{verdict}, outside the reserve", verdict=standing)
            path = bench.document.path
            return Report(bench.project, plan, bench.project.title or (path.stem if path else ""), standing)
        return None

    def export(self, *suffixes: str) -> None:
        """Asks for a file with one of these endings, and writes the plan, or Day's sheets, to it."""
        kinds = {suffix: EXPORT_KINDS[suffix] for suffix in suffixes}
        if self.handout:
            self.handout.save(*suffixes)
        elif suffixes == (".pdf",):
            self._choose_pages(to_file=True)
        elif (report := self._report()) and (
            path := ask_to_save(self._window, tr("Export"), self._bench.document.name, kinds)
        ):
            self._write(path, lambda monitor: export_bytes(report, path.suffix.lower(), monitor))

    def export_floor(self) -> None:
        """Asks for a file, and draws the plan on its floor in it."""
        from app.reports.drawing.pictures import PICTURE_KINDS

        name = tr("{project} floor", project=self._bench.document.name)
        if self._bench.project.problem.floor is None:
            self._bench.refused.emit(tr("This project has no floor plan yet. Lay one out under Floor."))
        elif (report := self._report()) and (path := ask_to_save(self._window, tr("Export"), name, PICTURE_KINDS)):
            self._write(path, lambda x: export_bytes(replace(report, picture="floor"), path.suffix.lower(), x))

    def print(self) -> None:
        """Prints the plan, or Day's sheets while Day is shown."""
        if self.handout:
            self.handout.print()
        else:
            self._choose_pages(to_file=False)

    def _choose_pages(self, *, to_file: bool) -> None:
        from app.ui.shell.print_dialog import PrintDialog

        if report := self._report():
            if (dialog := self._window.findChild(PrintDialog)) is None:
                dialog = PrintDialog(self._window)
                dialog.handed_out.connect(self._bench.announced)
            dialog.begin(report, self._bench.document.name, to_file=to_file)

    def _write(self, path: Path, content: Callable[[Monitor], bytes]) -> None:
        language = sheet_language()

        def work(stop: StopRule, report: Observer) -> str | InputError:
            monitor = Monitor(stop, report)
            try:
                with speaking(language):
                    made = content(monitor)
                if monitor.should_stop():
                    return tr("The export was stopped, and nothing was written.")
                write_atomically(path, made)
            except InputError as error:
                return error
            return tr("Wrote {file}.", file=path)

        self.runner.start(work)

    def _follow_runner(self) -> None:
        if self.runner.busy and self._progress is None:
            self._progress = QProgressDialog(tr("Writing…"), tr("Stop"), 0, 1000, self._window)
            self._progress.setWindowTitle(tr("Export"))
            self._progress.setWindowModality(Qt.WindowModality.WindowModal)
            self._progress.setMinimumDuration(500)
            self._progress.canceled.connect(self.runner.stop)
            self._progress.setValue(0)
        elif not self.runner.busy and self._progress is not None:
            progress, self._progress = self._progress, None
            progress.reset()
            progress.deleteLater()

    def _advance(self, progress: Progress) -> None:
        # QProgressDialog.setValue would run the event loop from inside this slot.
        if self._progress and (bar := self._progress.findChild(QProgressBar)):
            bar.setValue(round(999 * progress.fraction))

    def _wind_up(self, outcome: str | InputError) -> None:
        if isinstance(outcome, InputError):
            warn(self._window, tr("Cannot export"), say(outcome))
        else:
            self._bench.announced.emit(outcome)
