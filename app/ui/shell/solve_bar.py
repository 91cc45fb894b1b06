"""Solve, Stop and the progress bar."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QComboBox, QProgressBar, QToolButton, QWidget

from app.project.search_sheet import with_search
from app.reports.translation import tr
from app.ui.data.headings import method_titles
from app.ui.state.jobs import Runner
from app.ui.state.solve_job import News
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import label, row, tick_box
from solver import Progress

_QUIET_MS = 200


class JobProgress(QProgressBar):
    """Appears only once a job has run for a moment, so that quick ones do not flicker."""

    def __init__(self, runner: Runner, width: int | None = 120) -> None:
        super().__init__(maximum=1000, textVisible=False)
        self._runner = runner
        if width:
            self.setFixedWidth(width)
        self.setAccessibleName(tr("Progress"))
        self.hide()
        self._delay = QTimer(self, singleShot=True, interval=_QUIET_MS)
        self._delay.timeout.connect(self.show)
        runner.busy_changed.connect(self._follow_runner)
        runner.progressed.connect(self._advance)

    def _follow_runner(self) -> None:
        self.setValue(0)
        if self._runner.busy:
            self._delay.start()
        else:
            self._delay.stop()
            self.hide()

    def _advance(self, progress: Progress | News) -> None:
        self.setValue(round(progress.fraction * 1000))


class SolveBar(QWidget):
    def __init__(self, bench: Workbench, finish_editing: Callable[[], None]) -> None:
        super().__init__()
        self._bench = bench
        self._planner = planner = bench.planner
        self.solve_action = QAction(tr("&Solve"), self, shortcut=QKeySequence("F5"))
        self.solve_action.triggered.connect(finish_editing)
        self.solve_action.triggered.connect(planner.solve)
        self.stop_action = QAction(tr("S&top"), self, shortcut=QKeySequence("Shift+F5"), enabled=False)
        self.stop_action.triggered.connect(planner.runner.stop)
        self.solve_button, self.stop_button = self._button(self.solve_action), self._button(self.stop_action)
        self.progress = JobProgress(planner.runner)
        hint = tr("Find the best plan after every change. Search methods run only when you press Solve.")
        self.automatic = tick_box(tr("Solve as I edit"), ticked=planner.automatic, hint=hint)
        self.automatic.toggled.connect(planner.set_automatic)
        self.method = QComboBox()
        self.method.setAccessibleName(tr("Method"))
        for name, title in method_titles().items():
            self.method.addItem(title, name)
        self.method.activated.connect(self._choose_method)
        bench.document.changed.connect(self._follow_project)
        layout = row(
            self.solve_button, self.stop_button, self.automatic, label(tr("Method:")), self.method, self.progress, None
        )
        layout.setContentsMargins(4, 4, 4, 0)
        self.setLayout(layout)
        planner.runner.busy_changed.connect(self._follow_runner)

    def _button(self, action: QAction) -> QToolButton:
        action.setToolTip(f"{action.iconText()} ({action.shortcut().toString()})")
        button = QToolButton()
        button.setDefaultAction(action)
        button.setMinimumWidth(72)
        return button

    def _follow_runner(self) -> None:
        self.stop_action.setEnabled(self._planner.runner.busy)

    def _choose_method(self) -> None:
        self._bench.attempt(tr("change method"), lambda project: with_search(project, method=self.method.currentData()))

    def _follow_project(self) -> None:
        self.automatic.setEnabled(self._planner.can_follow_edits)
        self.method.setCurrentIndex(self.method.findData(self._bench.project.search.method))
