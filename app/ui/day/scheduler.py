"""Keeps the workbench's schedule in step with the project, off the window's thread."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from app.project import Project
from app.project.daily import day_checks, mid_shift, routine, running_dates
from app.project.model.running_day import RunningDay
from app.reports.handout.schedule_text import ListedMark, day_marks
from app.tables.basics.watching import ImportStoppedError
from app.ui.state.jobs import Runner
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import sentence
from app.words import tr
from solver import InputError
from solver.model.monitor import Monitor, Observer, StopRule

Source = Callable[[Project, Monitor], RunningDay]

_READING_SHARE = 0.3  # Of the progress, where a day comes from a file.


@dataclass(frozen=True)
class Answer:
    """`fresh` is a day to keep as the running one. It may be a change to `earlier`, from which it `differs_at`."""

    scheduled: routine.Scheduled | None = None
    changes: list[ListedMark] = field(default_factory=list)
    trouble: str = ""
    fresh: RunningDay | None = None
    earlier: RunningDay | None = None
    differs_at: int = 0


def _read(path: Path, now: datetime, project: Project, monitor: Monitor) -> RunningDay:
    from app.tables.importing import read_days
    from app.tables.receipt.wording import message_text

    days, messages = read_days([path], project, monitor=monitor)
    if len(days) > 1:
        raise InputError(str(path), tr("holds {0} days, and one is run at a time").format(len(days)))
    day_checks.check_are_of_line(project.problem, days)
    warnings = [message_text(x) for x in messages if x.is_warning]
    return routine.new_running_day(project, days[0], warnings, running_dates.next_shift(project, now))


def _part_of(monitor: Monitor, start: float, end: float) -> Monitor:
    return Monitor(monitor.should_stop, lambda so_far: monitor.advance(start + (end - start) * so_far.fraction))


def _stopped() -> Answer:
    return Answer(trouble=tr("Stopped before the end. Nothing was changed."))


def _answer(project: Project, known: int | None, source: Source | None, now: datetime, monitor: Monitor) -> Answer:
    running = project.running_day
    if source:
        running = source(project, _part_of(monitor, 0, _READING_SHARE))
        monitor = _part_of(monitor, _READING_SHARE, 1)
    if not project.plans:
        return Answer(fresh=running if source else None)
    if known is not None:
        scheduled = routine.schedule_days(project, project.plans[0], [project.problem.days[known]], monitor)
    elif running:
        scheduled = routine.schedule_running_day(project, project.plans[0], running, monitor)
    else:
        return Answer()
    if scheduled is None:
        return _stopped()
    answer = Answer(scheduled, day_marks(scheduled, scheduled.days[0]))
    if running and source:
        answer, earlier = replace(answer, fresh=scheduled.running), running_dates.day_to_change(project, now)
        is_read = not running.zones
        if (
            is_read
            and earlier
            and earlier.is_for(scheduled.plan.zones)
            and not running_dates.is_past(project, earlier, now)
        ):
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
        self._is_new = False
        # The days that were there before the running day was placed. One that it displaced returns if it moves on.
        self._placed: tuple[RunningDay | None, Sequence[RunningDay]] = None, ()
        self.clock: Callable[[], datetime] = datetime.now
        self.runner = Runner(self)
        self.runner.finished.connect(self._take)
        bench.document.opened.connect(self._start_afresh)
        bench.document.changed.connect(self._drop_if_stale)

    def read(self, path: Path) -> None:
        self.path, self._is_new = path, True
        self._ask(None, partial(_read, path, self.clock()))

    def choose(self, known: int | None) -> None:
        self.path = None
        self._ask(known, None)

    def turn_to(self, other: RunningDay) -> None:
        """One of the project's other running days becomes the one to work on."""
        self.path = self.known = self._source = None
        project = self._bench.project
        turned = running_dates.with_running_day(project, other, running_dates.running_days(project), self.clock())
        self._bench.document.edit(tr("turn to day"), turned)

    def remove_day(self) -> None:
        self.path = self._source = None
        self._bench.attempt(tr("remove day"), routine.without_running_day)

    def set_date(self, day: date) -> None:
        self._amend(tr("change date"), lambda x: replace(x, date=day))

    def set_warnings_read(self, are_read: bool) -> None:
        self._amend(tr("tick off warnings"), lambda x: replace(x, warnings_read=are_read))

    def _amend(self, label: str, change: Callable[[RunningDay], RunningDay]) -> None:
        """No trip depends on it, so the answer stands."""
        if (answer := self.answer) and (running := self._bench.project.running_day):
            self._place(label, change(running), self._beside)
            if (scheduled := answer.scheduled) and scheduled.running:
                answer = replace(answer, scheduled=replace(scheduled, running=change(scheduled.running)))
            self._show(answer)

    @property
    def displaced(self) -> RunningDay | None:
        """The day that had the running day's date before it."""
        running = self._bench.project.running_day
        return next((x for x in self._beside if running and x.date and x.date == running.date), None)

    @property
    def _beside(self) -> Sequence[RunningDay]:
        project, (placed, beside) = self._bench.project, self._placed
        return beside if placed is project.running_day else project.other_running_days

    def _place(self, label: str, running: RunningDay, beside: Sequence[RunningDay]) -> None:
        project = running_dates.with_running_day(self._bench.project, running, beside, self.clock())
        self._asked = self._subject(project)
        self._bench.document.edit(label, project)
        self._placed = self._bench.project.running_day, beside

    def keep_trips_until(self, place: int) -> None:
        earlier, later = self.answer and self.answer.earlier, self._bench.project.running_day
        if earlier and later:
            self._is_new = False
            self._ask(None, lambda x, _: mid_shift.continuing(x, routine.saved_plan(x).zones, earlier, later, place))

    def keep_trips(self) -> None:
        """The running day takes the starts that it has with the project as it is now."""
        if running := self._bench.project.running_day:
            self._is_new = False
            self._ask(None, lambda *_: running)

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
        project, now = self._bench.project, self.clock()

        def work(stop: StopRule, report: Observer) -> Answer:
            try:
                return _answer(project, known, source, now, Monitor(stop, report))
            except ImportStoppedError:
                return _stopped()
            except InputError as error:
                return Answer(trouble=sentence(str(error)))

        self.known, self._source, self._asked = known, source, self._subject(project)
        self.runner.start(work)
        self._show(None)

    def _take(self, answer: Answer) -> None:
        self._source = None
        if answer.fresh:
            beside = running_dates.running_days(self._bench.project) if self._is_new else self._beside
            self._place(tr("schedule day"), answer.fresh, beside)
        self._show(answer)

    def _show(self, answer: Answer | None) -> None:
        self.answer = answer
        self._bench.set_scheduled(answer.scheduled if answer else None)
        self.changed.emit()
