"""Keeps the workbench's schedule in step with the project, off the window's thread."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date, datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from app.project import Project
from app.project.daily import mid_shift, routine, running_dates
from app.project.daily.revisions import Revision
from app.project.model.issued import Issued
from app.project.model.running_day import RunningDay
from app.tables.basics.watching import ImportStoppedError
from app.ui.day.answer import Answer, DaySource, answer_for, read_day_file, stopped
from app.ui.day.line_position import LinePositions, next_to_enter
from app.ui.state.jobs import Runner
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import sentence
from app.words import tr
from solver import InputError
from solver.model.monitor import Monitor, Observer, StopRule


class Scheduler(QObject):
    """Schedules the running day or, if one is chosen, the planning day at `known`."""

    changed = Signal()

    def __init__(self, bench: Workbench, parent: QObject) -> None:
        super().__init__(parent)
        self._bench = bench
        self.known: int | None = None
        self.answer: Answer | None = None  # None while it is awaited.
        self.path: Path | None = None
        self._source: DaySource | None = None
        self._asked: object = None
        self._is_new, self._label = False, ""
        # The running day as it is about to be recorded, and the answer that then stands.
        self._once_issued: tuple[RunningDay, Answer] | None = None
        # The days that were there before the running day was placed. One that it displaced returns if it moves on.
        self._placed: tuple[RunningDay | None, Sequence[RunningDay]] = None, ()
        # What was issued for dates that the running day has had, in case it comes back to one.
        self._left_behind: dict[date | None, Issued] = {}
        self.clock: Callable[[], datetime] = datetime.now
        self.positions = LinePositions(bench.document, self)
        self.runner = Runner(self)
        self.runner.finished.connect(self._take)
        bench.document.as_saved = self._as_saved
        bench.document.opened.connect(self._start_afresh)
        bench.document.changed.connect(self._drop_if_stale)

    def read(self, path: Path) -> None:
        """Reads a file as the new running day, and schedules it."""
        self.path, self._is_new, self._label = path, True, tr("schedule day")
        self._ask(None, partial(read_day_file, path, self.clock()))

    def choose(self, known: int | None) -> None:
        """Schedules the planning day at this place or, with None, the running day."""
        self.path = None
        self._ask(known, None)

    def turn_to(self, other: RunningDay) -> None:
        """One of the project's other running days becomes the one to work on."""
        self.path = self.known = self._source = None
        project = self._bench.project
        turned = running_dates.with_running_day(project, other, running_dates.running_days(project), self.clock())
        self._bench.document.edit(tr("turn to day"), turned)

    def remove_day(self) -> None:
        """Removes the running day, as one undo step."""
        self.path = self._source = None
        self._bench.attempt(tr("remove day"), routine.without_running_day)

    def set_date(self, day: date) -> None:
        """Gives the running day another date."""
        running = self._bench.project.running_day
        if running and running.issued:
            self._left_behind[running.issued.date] = running.issued
        issued = None if any(x.date == day for x in self._beside) else self._left_behind.get(day)
        self._amend(tr("change date"), lambda x: replace(x, date=day, issued=issued or x.issued))

    def set_warnings_read(self, are_read: bool) -> None:
        """Ticks the running day's import warnings off, or takes the tick back."""
        self._amend(tr("tick off warnings"), lambda x: replace(x, warnings_read=are_read))

    def _amend(self, label: str, change: Callable[[RunningDay], RunningDay]) -> None:
        """No trip depends on it, so the answer stands, unless other sheets were issued for the new date."""
        answer, project = self.answer, self._bench.project
        if self.is_making_day or project.running_day is None:
            return
        self._place(label, change(project.running_day), self._beside)
        amended, issued = self._bench.project, routine.issued_for(project, project.running_day)
        assert amended.running_day is not None
        if answer is None or routine.issued_for(amended, amended.running_day) is not issued:
            self._ask(None, None)
            return
        scheduled = answer.scheduled
        if scheduled and scheduled.running:
            answer = replace(answer, scheduled=replace(scheduled, running=change(scheduled.running)))
        self._show(answer)

    @property
    def is_making_day(self) -> bool:
        """Whether a day is being read or made, which will take the running day's place."""
        return self._source is not None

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

    def entering(self, running: RunningDay) -> int | None:
        """The likely place of the next vehicle to enter the line, or None if the day has not begun."""
        project, now = self._bench.project, self.clock()
        if running.from_cycle or running_dates.is_under_way(project, running, now):
            return next_to_enter(project, running, now, self.positions.latest)
        return None

    def change_day(self, label: str, source: DaySource) -> None:
        """Schedules the day that `source` makes off the window's thread, and puts it in the running day's place."""
        self._is_new, self._label = False, label
        self._ask(None, source)

    def change_sequence(self, changed: RunningDay, entering: int | None) -> None:
        """Takes the running day with its vehicles rearranged. With `entering`, the trips begun by then are kept."""
        running = self._bench.project.running_day
        if running and entering is not None:
            self._continue(tr("change sequence"), running, changed, entering)
        elif running:
            self.change_day(tr("change sequence"), lambda *_: changed)

    def keep_trips_until(self, place: int) -> None:
        """Takes the running day as a change to the day under way, before the vehicle at `place` enters the line."""
        later = self._bench.project.running_day
        if self.answer and self.answer.earlier and later:
            self._continue(tr("schedule again"), self.answer.earlier, later, place)

    def _continue(self, label: str, earlier: RunningDay, later: RunningDay, place: int) -> None:
        self.change_day(label, lambda x, _: mid_shift.continuing(x, routine.saved_plan(x).zones, earlier, later, place))

    def record_printed(self, scheduled: routine.Scheduled, workers: Sequence[str]) -> None:
        """Remembers that these workers' sheets of a scheduled day are on paper."""
        if scheduled.running:
            self._bench.document.record(self._with_issued(self._bench.project, scheduled, workers))

    def _as_saved(self, project: Project) -> Project:
        """Screens show what is saved, so saving issues the day on show."""
        scheduled = self._bench.scheduled
        if not (scheduled and scheduled.running) or (self.answer and self.answer.needs_position):
            return project  # The corrections still have to be worked out against what the floor holds.
        return self._with_issued(project, scheduled, ())

    def _with_issued(self, project: Project, scheduled: routine.Scheduled, workers: Sequence[str]) -> Project:
        running = routine.as_issued(scheduled, workers)
        if not (self.answer and self.answer.scheduled is scheduled and running.issued):
            # The project was edited while the sheets were being made.
            return routine.keeping_issued(project, replace(project, running_day=running, other_running_days=()))
        now_issued = replace(scheduled, running=running, revision=Revision(running.issued, running.issued))
        earlier = self.answer.earlier if self.answer.earlier is not scheduled.running else None
        self._once_issued = running, replace(self.answer, scheduled=now_issued, earlier=earlier)
        return replace(project, running_day=running)

    def catch_up(self) -> None:
        """Schedules again, unless the answer is up to date or on its way."""
        if self._asked is None:
            self._ask(self.known, self._source)

    def _subject(self, project: Project) -> object:
        return project.problem, project.standing_plan, project.shift, project.title, project.running_day

    def _start_afresh(self) -> None:
        self.known = self.path = self._source = None
        self._left_behind.clear()
        self._forget()

    def _drop_if_stale(self) -> None:
        project = self._bench.project
        if self.known is not None and self.known >= len(project.problem.days):
            self.known = None
        once_issued, self._once_issued = self._once_issued, None
        if once_issued and once_issued[0] is project.running_day:
            self._asked = self._subject(project)
            self._show(once_issued[1])
        elif self._asked is not None and self._asked != self._subject(project):
            self._forget()

    def _forget(self) -> None:
        self.runner.cancel()
        self._asked = None
        self._show(None)

    def _ask(self, known: int | None, source: DaySource | None) -> None:
        project, now, positions = self._bench.project, self.clock(), self.positions.latest

        def work(stop: StopRule, report: Observer) -> Answer:
            try:
                return answer_for(project, known, source, now, positions, Monitor(stop, report))
            except ImportStoppedError:
                return stopped()
            except InputError as error:
                return Answer(trouble=sentence(error))

        self.known, self._source, self._asked = known, source, self._subject(project)
        self.runner.start(work)
        self._show(None)

    def _take(self, answer: Answer) -> None:
        self._source = None
        if answer.fresh:
            beside = running_dates.running_days(self._bench.project) if self._is_new else self._beside
            self._place(self._label, answer.fresh, beside)
        self._show(answer)

    def _show(self, answer: Answer | None) -> None:
        self.answer = answer
        self._bench.set_scheduled(answer.scheduled if answer else None)
        self.changed.emit()
