"""The team leader's page: drop a sequence, read the verdict, print the cards."""

from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QSplitter, QWidget

from app.project.daily import day_checks, mid_shift, routine
from app.project.model.running_day import RunningDay
from app.reports.handout.changes import Change
from app.reports.handout.schedule_text import headline, remarks
from app.ui.day import to_screen
from app.ui.day.changes_table import ChangesTable
from app.ui.day.date_box import DateBox
from app.ui.day.handout import Handout
from app.ui.day.scheduler import Answer, Scheduler
from app.ui.day.standing import StandingPlan
from app.ui.day.steps import Steps
from app.ui.day.tabs import DayTabs
from app.ui.day.verdict import Mood, VerdictBanner
from app.ui.importing.dialog import ask_for_tables
from app.ui.importing.warning_box import WarningBox
from app.ui.shell.solve_bar import JobProgress
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, set_items
from app.ui.widgets.lazy_panel import LazyPanel
from app.words import tr, written

_COMBO_FRAME = 48


def _dated_name(running: RunningDay) -> str:
    return f"{running.day.name} ({written(running.date)})" if running.date else running.day.name


class DayPanel(LazyPanel):
    import_wanted = Signal(Path)

    def __init__(self, bench: Workbench) -> None:
        scheduler = Scheduler(bench, bench)  # First, so that it hears of an edit before this panel does.
        super().__init__(bench.document.changed)
        scheduler.setParent(self)
        self._bench, self.scheduler = bench, scheduler
        self.days, self.standing = QComboBox(), StandingPlan(bench)
        self.standing.replaced.connect(scheduler.keep_trips)
        self.days.setAccessibleName(tr("Day"))
        self.days.setMinimumContentsLength(12)
        self.days.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.days.activated.connect(self._choose_day)
        self.date = DateBox()
        self.date.chosen.connect(scheduler.set_date)
        self.remove = button("", scheduler.remove_day, tr("Remove this day. Undo brings it back."), icon="trash-2")
        self.remove.setAccessibleName(tr("Remove this day"))
        hint = tr("A build sequence or demand table for one day.")
        self.choose = button(tr("Choose file…"), self.choose_file, hint, icon="file-input")
        hint = tr("Each worker's next trip and pick list, full screen.")
        self.screen_button = button(tr("Supermarket screen"), self.show_screen, hint, icon="monitor")
        hint = tr("Supermarket screens show the day that is saved in the project.")
        self.save = button(tr("Save for the screens"), lambda: to_screen.save(self), hint, icon="save")
        self.stop = button(tr("Stop"), scheduler.runner.stop)
        self.add = button(tr("Add to known days"), self._add, tr("New plans must then hold on this day too."))
        self.import_button = button(tr("Import for planning…"), lambda: self.import_wanted.emit(scheduler.path))
        self.verdict, self.warnings, self.handout = VerdictBanner(), WarningBox(), Handout(bench)
        self.warnings.text.setFixedHeight(self.fontMetrics().lineSpacing() * 3 + 16)
        self.warnings.read.toggled.connect(scheduler.set_warnings_read)
        self.make_standing = button(
            tr("Use it as the standing plan"), self.standing.take_current_plan, icon="calendar-check", primary=True
        )
        self.find_plan = button(tr("Find a plan"), bench.planner.solve, icon="play", primary=True)
        self.choose_first = button(tr("Choose the sequence…"), self.choose_file, icon="file-input", primary=True)
        self.steps = Steps(self.make_standing, self.find_plan, self.choose_first)
        self.back = button(tr("Back to the day"), lambda: scheduler.choose(scheduler.known))
        self.keep_trips = button(tr("Keep the new trips"), scheduler.keep_trips)
        self.vehicle = QComboBox()
        self.vehicle.setAccessibleName(tr("Vehicle"))
        self.again = button(tr("Schedule again from there"), self._schedule_again)
        self._mid_shift = QWidget()
        self._question = label()
        self._question.setMinimumWidth(1)
        self._mid_shift.setLayout(column(row(self._question, self.vehicle, self.again, None), margin=0))
        self.changes = ChangesTable()
        self.tabs = DayTabs(bench)
        self._lay_out()
        scheduler.changed.connect(self._present)
        scheduler.runner.busy_changed.connect(lambda: self.stop.setVisible(scheduler.runner.busy))
        bench.document.state_changed.connect(self._offer_saving)
        bench.planner.changed.connect(self._follow_planner)

    def _lay_out(self) -> None:
        self._body = QSplitter(childrenCollapsible=False)
        self._body.addWidget(self.changes)
        self._body.addWidget(self.tabs)
        self._body.setSizes([540, 810])
        progress = JobProgress(self.scheduler.runner, 120)
        layout = column(
            top := row(self.choose, self.days, self.date, self.remove, progress, self.stop, None, self.screen_button),
            plan := row(self.standing, self.save),
            middle := row(self.verdict, column(self.back, self.keep_trips, self.add, self.import_button, margin=0)),
            self.steps,
            self.warnings,
            self._mid_shift,
            self.handout,
            self._body,
            None,
        )
        top.setStretchFactor(self.days, 1000)
        plan.setStretchFactor(self.standing, 1)
        middle.setStretchFactor(self.verdict, 1)
        layout.setStretchFactor(self._body, 1000)
        layout.setStretch(layout.count() - 1, 1)  # Takes the room while there is no day.
        self.setLayout(layout)

    def _choose_day(self, index: int) -> None:
        others = self._bench.project.other_running_days
        if 0 < index <= len(others):
            self.scheduler.turn_to(others[index - 1])
        else:
            self.scheduler.choose(index - 1 - len(others) if index else None)

    def choose_file(self) -> None:
        self.take_files(ask_for_tables(self))

    def take_files(self, paths: list[Path]) -> None:
        if len(paths) > 1:
            self._bench.refused.emit(tr("One day is run at a time. Choose one file."))
        elif paths:
            self.scheduler.read(paths[0])

    def show_screen(self) -> None:
        known = self.scheduler.known
        day = None if known is None else self._bench.project.problem.days[known].name
        to_screen.show_screen(self, self._bench.document, day)

    def _offer_saving(self) -> None:
        self.save.setVisible(self._bench.document.is_modified and self._bench.project.running_day is not None)

    def refresh(self) -> None:
        self.scheduler.catch_up()

    def _follow_planner(self) -> None:
        if not self._bench.project.plans:
            self._present()
        elif self.isVisible():
            self.standing.present()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.standing.present()

    def _present(self) -> None:
        project, scheduler = self._bench.project, self.scheduler
        answer, kept = scheduler.answer or Answer(), project.running_day
        scheduled, running = answer.scheduled, answer.scheduled and answer.scheduled.running
        first = tr("{0} (running)").format(kept.day.name) if kept else tr("No running day yet")
        known = [tr("{0} (known day)").format(day.name) for day in project.problem.days]
        days = [first, *map(_dated_name, project.other_running_days)]
        set_items(self.days, [*days, *known], 0 if scheduler.known is None else scheduler.known + len(days))
        self.days.setMaximumWidth(max(map(self.fontMetrics().horizontalAdvance, [*days, *known])) + _COMBO_FRAME)
        self.remove.setVisible(kept is not None and scheduler.known is None)
        self.remove.setEnabled(scheduler.answer is not None and not (answer.trouble and scheduler.path))
        self.date.present(kept.date if kept else None)
        self.date.setVisible(kept is not None and scheduler.known is None)
        self.date.setEnabled(scheduler.answer is not None)
        self.standing.present()
        self.keep_trips.setVisible(self._is_outdated)
        self.steps.present(project, self._bench.planner.plan)
        self.steps.setVisible(scheduled is None and (scheduler.answer is not None or not project.plans))
        self._offer_saving()
        self.back.setVisible(bool(answer.trouble and (scheduler.path or kept or scheduler.known is not None)))
        self.add.setVisible(bool(running))
        self.add.setEnabled(bool(running and not routine.is_known(project, running.day)))
        self.import_button.setVisible(scheduler.path is not None)
        with QSignalBlocker(self.warnings.read):
            self.warnings.present(running.warnings if running else ())
            self.warnings.read.setChecked(bool(running and running.warnings_read))
        self.verdict.make_room(is_crowded=bool(running and running.warnings))
        self._mid_shift.setVisible(answer.earlier is not None)
        if answer.earlier and running:
            words = tr("A change to {0}? Keep the trips before vehicle")
            self._question.setText(words.format(_dated_name(answer.earlier)))
            set_items(self.vehicle, mid_shift.vehicle_names(running), answer.differs_at)
        self.changes.present(answer.changes)
        self.tabs.offer_playback(has_floor=project.problem.floor is not None)
        self._body.setVisible(scheduled is not None)
        self.handout.setVisible(scheduled is not None)
        self._offer_sheets()
        self._give_verdict(answer)

    @property
    def _is_outdated(self) -> bool:
        scheduled = self._bench.scheduled
        return bool(scheduled and scheduled.running and scheduled.running != self._bench.project.running_day)

    def _give_verdict(self, answer: Answer) -> None:
        say = self.verdict.present
        if answer.trouble:
            say(Mood.IMPOSSIBLE, tr("Not scheduled"), answer.trouble)
        elif not self._bench.project.plans:
            why = tr("The standing plan fixes staff and zones for weeks. Each day's sequence is then fitted to it.")
            say(Mood.INVITING, tr("First choose a standing plan"), why)
        elif self.scheduler.answer is None:
            say(Mood.WAITING, tr("Scheduling…"))
        elif (scheduled := answer.scheduled) is None:
            promise = tr("You will see whether the standing plan holds, or which trips change. Staff and zones stay.")
            say(Mood.INVITING, tr("Drop tomorrow's sequence here"), promise, tr("Or choose a known day above."))
        else:
            day = scheduled.days[0]
            mood = Mood.ADJUSTED if any(x.change is not Change.TIGHT for x in answer.changes) else Mood.HOLDS
            said = remarks(scheduled, day, answer.changes)
            if self._is_outdated:
                said.append(tr("The project has changed, and these trips differ from the ones kept. Print them again."))
            usual = tr("Every trip runs as usual.") if mood is Mood.HOLDS else tr("Staff and zones stay as they are.")
            said = said or [usual] * (not (scheduled.running and scheduled.running.is_in_doubt))
            if scheduled.running and (displaced := self.scheduler.displaced):
                said.append(tr("It takes the place of {0}.").format(_dated_name(displaced)))
            words, running = headline(scheduled, day, answer.changes), scheduled.running
            if running and running.date and (other := day_checks.other_date_in_file(running.day, running.date)):
                check = tr("Check the date: this day is set for {0}, but the file's column “{1}” says {2}.")
                said.insert(0, check.format(written(running.date), *other))
            if running and running.is_in_doubt:
                doubt = tr("Until they are ticked off, screens call this day unchecked. If the file is right: {0}.")
                mood, words, said = Mood.ADJUSTED, tr("Read the warnings first"), [doubt.format(words), *said]
            say(mood if scheduled.is_possible else Mood.IMPOSSIBLE, words, *said)

    def _offer_sheets(self) -> None:
        answer, obstacle = self.scheduler.answer or Answer(), ""
        if answer.scheduled and not any(zone.starts for zone in answer.scheduled.days[0].zones):
            obstacle = tr("Nothing to print: no zone has a schedule.")
        elif not self.warnings.are_seen():
            obstacle = tr("Read the warnings first.")
        self.handout.offer({change.worker for change in answer.changes}, obstacle)

    def _add(self) -> None:
        if self._bench.attempt(tr("add day"), routine.with_running_day_known):
            self._bench.announced.emit(tr("Added to the known days. The standing plan stays as it is."))

    def _schedule_again(self) -> None:
        self.scheduler.keep_trips_until(self.vehicle.currentIndex())
