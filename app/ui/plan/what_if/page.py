"""What the pages share: a job with progress and Stop, and answers that go when the inputs change."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QStackedWidget, QWidget

from app.reports.text.results import money
from app.ui.shell.solve_bar import JobProgress
from app.ui.state.jobs import Runner
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, sentence
from app.ui.widgets.invitation import Invitation
from app.words import say, sentences, tr
from solver import InputError
from solver.model.monitor import Monitor, Observer, StopRule

Question = Callable[[Monitor], list[Any]]


class Page(QWidget):
    """One question about the line. A subclass gives the `question`, and shows its answers in `present`."""

    def __init__(self, bench: Workbench, title: str, purpose: str) -> None:
        super().__init__()
        self.bench = bench
        self.answers: list[Any] = []
        self._asked_about: object = None
        self.runner = Runner(self)
        self.run_button = button(tr("Run"), self.run)
        self.stop_button = button(tr("Stop"), self.runner.stop)
        self.stop_button.setEnabled(False)
        self.status = label(wrap=True)
        self.first_run = button(tr("Run"), self.run, primary=True)
        self.invitation, self._pages = Invitation(title, purpose, self.first_run), QStackedWidget()
        self.runner.finished.connect(self._take)
        self.runner.busy_changed.connect(self._follow_runner)
        bench.document.changed.connect(self._drop_if_stale)
        bench.planner.changed.connect(self._drop_if_stale)

    def lay_out(
        self, body: QWidget, *options: QWidget, then: QWidget | None = None, status_beside: bool = False
    ) -> None:
        """Puts the `options` before Run, the button `then` after it, and the `body` below once there are answers."""
        controls = row(*options, self.run_button, self.stop_button, JobProgress(self.runner, 80))
        layout = column(controls, margin=0)
        if status_beside:
            controls.addWidget(self.status, 1)
        else:
            controls.addStretch()
            layout.addWidget(self.status)
        if then:
            controls.addWidget(then)
        self._pages.addWidget(self.invitation)
        self._pages.addWidget(body)
        layout.addWidget(self._pages, 1)
        self.setLayout(layout)
        self._show_answers()

    def _show_answers(self) -> str:
        self._pages.setCurrentIndex(int(bool(self.answers)))
        return self.present()

    def money(self, value: float) -> str:
        """A sum in the project's currency."""
        return money(value, self.bench.project.currency)

    def subject(self) -> object:
        """What the answers depend on."""
        return self.bench.project.problem, self.bench.project.locks

    def question(self) -> Question:
        """The work to do, with all its inputs captured. Raises InputError if it cannot be asked now."""
        raise NotImplementedError

    def present(self) -> str:
        """Shows `answers`, and returns a sentence about them."""
        raise NotImplementedError

    def run(self) -> None:
        """Asks the question in a worker thread."""
        try:
            question = self.question()
        except InputError as error:
            self.status.setText(sentence(error))
            return

        def work(stop: StopRule, report: Observer) -> tuple[list[Any], str]:
            monitor = Monitor(stop, report)
            try:
                answers = question(monitor)
            except InputError as error:
                return [], sentence(error)
            return answers, tr("Stopped before the end.") if monitor.was_stopped else ""

        self._asked_about = self.subject()
        self.status.setText(tr("Working…"))
        self.runner.start(work)

    def _follow_runner(self) -> None:
        self.run_button.setEnabled(not self.runner.busy)
        self.first_run.setEnabled(not self.runner.busy)
        self.stop_button.setEnabled(self.runner.busy)

    def _take(self, outcome: tuple[list[Any], str]) -> None:
        self.answers, trouble = outcome
        remark = self._show_answers()
        self.status.setText(say(sentences(trouble, remark)) if self.answers or not trouble else trouble)

    def _drop_if_stale(self) -> None:
        if self._asked_about is not None and self._asked_about != self.subject():
            self._asked_about, self.answers = None, []
            self.runner.cancel()
            self._show_answers()
            self.status.setText(tr("The inputs have changed; run it again."))

    def caveat(self) -> str:
        """A sentence on why the next solve may give another plan than these answers do, or nothing."""
        if self.bench.project.search.method == "exact":
            return ""
        return tr("These figures are those of the exact method; the method chosen under Methods may do worse.")
