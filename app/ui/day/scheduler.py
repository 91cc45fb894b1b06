"""Keeps the workbench's schedule in step with the project, off the window's thread."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from app.project import Project, daily, mid_shift
from app.project.running_day import RunningDay
from app.reports.schedule_text import Change, changes
from app.reports.translation import tr
from app.ui.state.jobs import Runner
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import sentence
from solver import InputError
from solver.model.monitor import Monitor, Observer, StopRule

Source = Callable[[Project], RunningDay]


@dataclass(frozen=True)
class Answer:
    """`fresh` is a day to keep as the running one. It takes the place of `earlier`, from which it `differs_at`."""

    scheduled: daily.Scheduled | None = None
    changes: list[Change] = field(default_factory=list)
    trouble: str = ""
    fresh: RunningDay | None = None
    earlier: RunningDay | None = None
    differs_at: int = 0


def _read(path: Path, project: Project) -> RunningDay:
    from app.tables.importing import read_days
    from app.tables.wording import message_text

    days, messages = read_days([path], project)
    if len(days) > 1:
        raise InputError(str(path), tr("holds {0} days, and one is run at a time").format(len(days)))
    return daily.new_running_day(project, days[0], [message_text(x) for x in messages if x.is_warning])


def _answer(project: Project, known: int | None, source: Source | None, monitor: Monitor) -> Answer:
    running = source(project) if source else project.running_day
    if not project.plans:
        return Answer(fresh=running if source else None)
    if known is not None:
        scheduled = daily.schedule_days(project, project.plans[0], [project.problem.days[known]], monitor)
    elif running:
        scheduled = daily.schedule_running_day(project, project.plans[0], running, monitor)
    else:
        return Answer()
    if scheduled is None:
        return Answer(trouble=tr("Stopped before the end. Nothing was changed."))
    answer, earlier = Answer(scheduled, changes(scheduled, scheduled.days[0])), project.running_day
    if running and source:
        answer = replace(answer, fresh=scheduled.running)
        if earlier and earlier.is_for(scheduled.plan.zones):
            with suppress(InputError):  # No vehicle differs.
                place = mid_shift.first_difference(project.problem, earlier, running)
                return replace(answer, earlier=earlier, differs_at=place)
    return answer


class Scheduler(QObject):
    """Schedules the running day or, if one is chosen, a `known` day."""

    changed = Signal()

    def __init__(self, bench: Workbench, parent: QObject) -> None:
        super().__init__(parent)
        self._bench = bench
        self.known: int | None = None
        self.answer: Answer | None = None  # None while it is awaited.
        self.path: Path | None = None
        self._source: Source | None = None
        self._asked: object = None
        self.runner = Runner(self)
        self.runner.finished.connect(self._take)
        bench.document.opened.connect(self._start_afresh)
        bench.document.changed.connect(self._drop_if_stale)

    def read(self, path: Path) -> None:
        self.path = path
        self._ask(None, partial(_read, path))

    def choose(self, known: int | None) -> None:
        self.path = None
        self._ask(known, None)

    def keep_trips_until(self, place: int) -> None:
        earlier, later = self.answer and self.answer.earlier, self._bench.project.running_day
        if earlier and later:
            self._ask(None, lambda x: mid_shift.continuing(x, daily.saved_plan(x).zones, earlier, later, place))

    def keep_trips(self) -> None:
        """The running day takes the starts that it has with the project as it is now."""
        if running := self._bench.project.running_day:
            self._ask(None, lambda _: running)

    def catch_up(self) -> None:
        if self._asked is None:
            self._ask(self.known, self._source)

    def _subject(self, project: Project) -> object:
        return project.problem, project.plans[:1], project.shift, project.title, project.running_day

    def _start_afresh(self) -> None:
        self.known = self.path = self._source = None
        self._forget()

    def _drop_if_stale(self) -> None:
        project = self._bench.project
        if self.known is not None and self.known >= len(project.problem.days):
            self.known = None
        if self._asked is not None and self._asked != self._subject(project):
            self._forget()

    def _forget(self) -> None:
        self.runner.cancel()
        self._asked = None
        self._show(None)

    def _ask(self, known: int | None, source: Source | None) -> None:
        project = self._bench.project

        def work(stop: StopRule, report: Observer) -> Answer:
            try:
                return _answer(project, known, source, Monitor(stop, report))
            except InputError as error:
                return Answer(trouble=sentence(str(error)))

        self.known, self._source, self._asked = known, source, self._subject(project)
        self.runner.start(work)
        self._show(None)

    def _take(self, answer: Answer) -> None:
        self._source = None
        if answer.fresh:
            project = replace(self._bench.project, running_day=answer.fresh)
            self._asked = self._subject(project)
            self._bench.document.edit(tr("schedule day"), project)
        self._show(answer)

    def _show(self, answer: Answer | None) -> None:
        self.answer = answer
        self._bench.set_scheduled(answer.scheduled if answer else None)
        self.changed.emit()
