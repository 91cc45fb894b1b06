"""Which days, workers and hours go on paper, and how many pages that makes."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from PySide6.QtCore import QObject, QSettings, QTime, Signal
from PySide6.QtWidgets import QComboBox, QLabel, QTimeEdit, QWidget

from app.project.model.shift import Shift
from app.reports.handout.report import Report
from app.reports.handout.selection import Selection
from app.reports.pages.page_size import usual_paper
from app.reports.pages.printing import page_count
from app.reports.text.shifts import shift_name
from app.ui.state.jobs import Runner
from app.ui.widgets.controls import label, row, sentence, set_items, tick_box
from app.ui.widgets.languages import sheet_language
from app.words import speaking, tr, tr_n
from solver import InputError
from solver.model.monitor import Monitor, Observer, StopRule


class SheetChoices(QObject):
    """The controls, which their owner lays out. The paper is remembered, and is the same everywhere."""

    changed = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.days, self.workers, self.paper = QComboBox(), QComboBox(), QComboBox()
        self.hours = tick_box(tr("Only between"), ticked=False)
        self.start, self.end = (QTimeEdit(QTime(hour, 0)) for hour in (6, 10))
        self.times, self.shifts = QWidget(), QComboBox()
        self.shifts.setAccessibleName(tr("Shifts"))
        self.shifts.activated.connect(self.changed)
        line = row(self.shifts, self.hours, self.start, label("–"), self.end)
        self.times.setLayout(line)
        line.setContentsMargins(0, 0, 0, 0)
        self._groups: list[Collection[str] | None] = [None]
        self.paper.addItems([tr("A4"), tr("Letter")])
        for box, name in ((self.days, tr("Days")), (self.workers, tr("Workers")), (self.paper, tr("Paper"))):
            box.setAccessibleName(name)
        self.paper.activated.connect(lambda place: QSettings().setValue("letter", bool(place)))
        for edit, name in ((self.start, tr("From")), (self.end, tr("Until"))):
            edit.setAccessibleName(name)
            edit.setEnabled(False)
            edit.setDisplayFormat("HH:mm")
            edit.timeChanged.connect(self.changed)
            self.hours.toggled.connect(edit.setEnabled)
        for signal in (self.days.activated, self.workers.activated, self.paper.activated, self.hours.toggled):
            signal.connect(self.changed)

    def offer(self, report: Report | None, groups: Mapping[str, Collection[str]] | None = None) -> None:
        """Starts on the first day and all workers. `groups` are further choices of workers, by title."""
        labels = report.worker_labels if report else []
        teams: dict[str, list[str]] = {}
        for name in labels:
            if "." in name:
                teams.setdefault(tr("Team {team}", team=name.split(".")[0]), []).append(name)
        alone = {tr("Worker {worker}", worker=name): [name] for name in labels}
        choices = {tr("All workers"): None, **(groups or {}), **teams, **alone}
        self._groups = list(choices.values())
        set_items(self.workers, list(choices), 0)
        days = [day.name for day in report.problem.days] if report else []
        if len(days) > 1:
            days.append(tr_n("All {count} day", "All {count} days", len(days)))
        set_items(self.days, days, 0)
        shift = report.project.shift if report else Shift()
        set_items(self.shifts, [tr("All shifts"), *(shift_name(shift, index) for index in range(shift.count))], 0)
        self.shifts.setVisible(shift.count > 1)
        self.paper.setCurrentIndex(int(bool(QSettings().value("letter", usual_paper() == "letter", bool))))

    def applied_to(self, report: Report) -> Report:
        """The report, cut down to what is chosen."""
        day = self.days.currentIndex()
        start, end = (edit.time().msecsSinceStartOfDay() / 1000 for edit in (self.start, self.end))
        selection = Selection(
            [day] if day < len(report.problem.days) else None,
            self._groups[self.workers.currentIndex()],
            (start, end) if self.hours.isChecked() else None,
            self.shifts.currentIndex() - 1 if self.shifts.currentIndex() > 0 else None,
        )
        return replace(report, paper="letter" if self.paper.currentIndex() else "a4", selection=selection)


class PageCount(QLabel):
    """Counts off the window's thread. `is_empty` once it has found that there is nothing to print."""

    counted = Signal()

    def __init__(self) -> None:
        super().__init__(textFormat=label().textFormat())
        self.is_empty = False
        self.runner = Runner(self)
        self.runner.finished.connect(self._show)

    def say(self, text: str) -> None:
        """Shows a text instead of a count."""
        self.runner.cancel()
        self.is_empty = False
        self.setText(text)

    def count(self, report: Report) -> None:
        """Starts counting a report's pages."""

        language = sheet_language()

        def work(stop: StopRule, _: Observer) -> int | InputError:
            try:
                with speaking(language):
                    return page_count(report, Monitor(stop))
            except InputError as error:
                return error

        self.say(tr("Counting pages…"))
        self.runner.start(work)

    def _show(self, found: int | InputError) -> None:
        self.is_empty = isinstance(found, InputError) or not found
        if isinstance(found, InputError):
            self.setText(sentence(found))
        else:
            self.setText(tr_n("{count} page", "{count} pages", found) if found else tr("No pages"))
        self.counted.emit()
