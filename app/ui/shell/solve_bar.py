"""Solve, Stop and the progress bar."""

from collections.abc import Callable

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QProgressBar, QPushButton, QSizePolicy, QWidget

from app.ui.shell.make_standing import make_standing
from app.ui.state.jobs import Runner
from app.ui.state.solve_job import News
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, tip, without_access_key
from app.words import tr
from solver import Progress

_QUIET_MS = 200


class JobProgress(QProgressBar):
    """Appears only once a job has run for a moment, so that quick ones do not flicker."""

    shown = Signal()

    def __init__(self, runner: Runner, width: int | None = 120) -> None:
        super().__init__(maximum=1000, textVisible=False)
        self._runner = runner
        if width:
            self.setFixedWidth(width)
        self.setAccessibleName(tr("Progress"))
        self.hide()
        self._delay = QTimer(self, singleShot=True, interval=_QUIET_MS)
        self._delay.timeout.connect(self.show)
        self._delay.timeout.connect(self.shown)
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
    """Stop and the progress take Solve's place once a solve has run for a moment."""

    def __init__(self, bench: Workbench, finish_editing: Callable[[], None]) -> None:
        super().__init__()
        self._bench = bench
        self._planner = planner = bench.planner
        self.solve_action = QAction(tr("&Solve"), self, shortcut=QKeySequence("F5"))
        self.solve_action.triggered.connect(finish_editing)
        self.solve_action.triggered.connect(planner.solve)
        self.stop_action = QAction(tr("S&top"), self, shortcut=QKeySequence("Shift+F5"), enabled=False)
        self.stop_action.triggered.connect(planner.runner.stop)
        self.automatic = QAction(tr("Solve as I e&dit"), self, checkable=True, checked=planner.automatic)
        self.automatic.toggled.connect(planner.set_automatic)
        self.solve_button = self._button(self.solve_action, "play")
        self.stop_button = self._button(self.stop_action, "square")
        self.stop_button.hide()
        self.progress = JobProgress(planner.runner, None)
        self.progress.setFixedHeight(6)
        self.progress.shown.connect(self._offer_stop)
        self.adopt_action = QAction(tr("Make st&anding"), self)
        self.adopt_action.triggered.connect(self._make_standing)
        self.adopt_button = self._button(self.adopt_action, "pin")
        self.adopt_button.setToolTip(tip(tr("Make this the plan that the floor runs. Each day is then fitted to it.")))
        layout = column(self.solve_button, self.stop_button, self.progress, self.adopt_button, margin=0)
        self.setLayout(layout)
        layout.setSpacing(2)
        self.setFixedWidth(self.adopt_button.sizeHint().width())
        planner.changed.connect(self._follow_plan)
        bench.document.changed.connect(lambda: self.automatic.setEnabled(planner.can_follow_edits))
        planner.runner.busy_changed.connect(self._follow_runner)

    def _button(self, action: QAction, icon: str) -> QPushButton:
        widget = button(without_access_key(action.text()), action.trigger, action.shortcut().toString(), icon=icon)
        widget.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        widget.setStyleSheet("QPushButton { padding-top: 0; padding-bottom: 0 }")  # Or a small font loses its tails.
        return widget

    def _follow_plan(self) -> None:
        plan, standing = self._planner.plan, self._bench.project.plans[:1]
        is_new = plan is not None and not self._planner.shown.faults and all(x.zones != plan.zones for x in standing)
        self.adopt_action.setEnabled(is_new)
        self.adopt_button.setEnabled(is_new)

    def _make_standing(self) -> None:
        if self._planner.plan:
            make_standing(self._bench, self._planner.plan.zones)

    def _offer_stop(self) -> None:
        self.adopt_button.hide()
        self.solve_button.hide()
        self.stop_button.show()

    def _follow_runner(self) -> None:
        self.stop_action.setEnabled(self._planner.runner.busy)
        if not self._planner.runner.busy:
            self.stop_button.hide()
            self.solve_button.show()
            self.adopt_button.show()
