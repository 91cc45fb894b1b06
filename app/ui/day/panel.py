"""The team leader's page: drop a sequence, read the verdict, print the cards."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QSplitter, QWidget

from app.project.daily import mid_shift, routine
from app.project.model.running_day import RunningDay
from app.reports.handout.schedule_text import last_change_s
from app.ui.day import to_screen
from app.ui.day.absence_dialog import AbsenceDialog
from app.ui.day.answer import Answer, covered_day
from app.ui.day.changes_table import ChangesTable
from app.ui.day.date_box import DateBox
from app.ui.day.handout import Handout
from app.ui.day.scheduler import Scheduler
from app.ui.day.sequence_dialog import SequenceDialog
from app.ui.day.standing import StandingPlan
from app.ui.day.steps import Steps
from app.ui.day.tabs import DayTabs
from app.ui.day.verdict import Mood, VerdictBanner
from app.ui.day.verdict_words import dated_name, verdict_of
from app.ui.importing.dialog import ask_for_tables
from app.ui.importing.warning_box import WarningBox
from app.ui.shell.solve_bar import JobProgress
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, set_items, tool_button
from app.ui.widgets.lazy_panel import LazyPanel
from app.ui.widgets.menus import Entry, Item, attach
from app.ui.widgets.shift_notice import ShiftNotice
from app.words import tr
from solver import BuildSequence

_COMBO_FRAME = 48


class DayPanel(LazyPanel):
    """The Day workspace."""

    import_wanted = Signal(Path)

    def __init__(self, bench: Workbench) -> None:
        scheduler = Scheduler(bench, bench)  # First, so that it hears of an edit before this panel does.
        super().__init__(bench.document.changed)
        scheduler.setParent(self)
        self._bench, self.scheduler = bench, scheduler
        self.days, self.standing = QComboBox(), StandingPlan(bench)
        self.days.setAccessibleName(tr("Day"))
        self.days.setMinimumContentsLength(12)
        self.days.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.days.activated.connect(self._choose_day)
        self.date = DateBox()
        self.date.chosen.connect(scheduler.set_date)
        self.more = attach(tool_button(tr("More"), "ellipsis"), self._more_entries)
        hint = tr("A build sequence or demand table for one day.")
        self.choose = button(tr("Choose file…"), self.choose_file, hint, icon="file-input")
        hint = tr("Each worker's next trip and pick list, full screen.")
        self.screen_button = button(tr("Supermarket screen"), self.show_screen, hint, icon="monitor")
        hint = tr("Supermarket screens show the day that is saved in the project.")
        self.save = button(tr("Save for the screens"), lambda: to_screen.save(self), hint, icon="save")
        self.stop = button(tr("Stop"), scheduler.runner.stop)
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
        hint = tr("Scan or choose a vehicle, and pull it out, put it back or move it.")
        self.reorder = button(tr("Change the sequence…"), self.change_sequence, hint)
        self.absence = button(tr("Who is off…"), self.choose_absent, tr("The others cover this day alone."))
        self.vehicle = QComboBox()
        self.vehicle.setAccessibleName(tr("Vehicle"))
        self.again = button(tr("Schedule again from there"), self._schedule_again)
        self._mid_shift = QWidget()
        self._question = label()
        self._question.setMinimumWidth(1)
        self._mid_shift.setLayout(column(row(self._question, self.vehicle, self.again, None), margin=0))
        self.shift_notice = ShiftNotice(bench, self._shown_sequence, on_wages=False)
        self.changes = ChangesTable()
        self.tabs = DayTabs(bench)
        self._lay_out()
        scheduler.changed.connect(self._present)
        self.handout.handed_out.connect(scheduler.record_printed)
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
            top := row(self.choose, self.days, self.date, self.more, progress, self.stop, None, self.screen_button),
            plan := row(self.standing, self.save),
            middle := row(self.verdict, column(self.back, self.reorder, self.absence, margin=0)),
            self.steps,
            self.warnings,
            self.shift_notice,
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

    def _shown_sequence(self) -> BuildSequence | None:
        scheduled = self._bench.scheduled
        return scheduled.problem.days[0].sequence if scheduled else None

    def _choose_day(self, index: int) -> None:
        others = self._bench.project.other_running_days
        if 0 < index <= len(others):
            self.scheduler.turn_to(others[index - 1])
        else:
            self.scheduler.choose(index - 1 - len(others) if index else None)

    def choose_file(self) -> None:
        """Asks for a day's file, and schedules it."""
        self.take_files(ask_for_tables(self))

    def take_files(self, paths: list[Path]) -> None:
        """Schedules the one file that was chosen or dropped."""
        if len(paths) > 1:
            self._bench.refused.emit(tr("One day is run at a time. Choose one file."))
        elif paths:
            self.scheduler.read(paths[0])

    def show_screen(self) -> None:
        """Opens the supermarket screen on the day that is shown here."""
        known = self.scheduler.known
        day = None if known is None else self._bench.project.problem.days[known].name
        to_screen.show_screen(self, self._bench.document, day)

    def change_sequence(self) -> None:
        """Opens the running day's sequence, to pull out, put back or move vehicles."""
        running = self._bench.scheduled.running if self._bench.scheduled else None
        if running is None:
            return
        dialog = SequenceDialog(running, self.scheduler.entering(running), self)
        if dialog.exec():
            self.scheduler.change_sequence(dialog.changed, dialog.entering)
        dialog.deleteLater()

    def choose_absent(self) -> None:
        """Asks who is off on the running day, and has the others cover for them."""
        project = self._bench.project
        running, plan = project.running_day, project.standing_plan
        if running is None or plan is None:
            return
        dialog = AbsenceDialog(project.problem, plan, running, self.scheduler.entering(running), self)
        if dialog.exec():
            self.scheduler.change_day(tr("change who is off"), partial(covered_day, dialog.absent, dialog.entering))
        dialog.deleteLater()

    def _more_entries(self) -> list[Entry]:
        project, scheduler = self._bench.project, self.scheduler
        answer, running = scheduler.answer, project.running_day if scheduler.known is None else None
        is_shown = answer is not None and not (answer.trouble and scheduler.path)
        is_new = bool(running and answer and answer.scheduled and not routine.is_known(project, running.day))
        return [
            Item(tr("Add to planning days"), self._add, enabled=is_new),
            Item(
                tr("Import for planning…"),
                lambda: self.import_wanted.emit(scheduler.path),
                enabled=bool(scheduler.path),
            ),
            None,
            Item(tr("Remove this day"), scheduler.remove_day, enabled=running is not None and is_shown),
        ]

    def _offer_saving(self) -> None:
        scheduled = self._bench.scheduled
        differs = bool(scheduled and scheduled.revision and scheduled.revision.differing)
        self.save.setVisible(
            (self._bench.document.is_modified or differs) and self._bench.project.running_day is not None
        )

    def refresh(self) -> None:
        """Schedules the day again if the project has changed."""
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
        self.shift_notice.refresh()
        project, scheduler = self._bench.project, self.scheduler
        answer = scheduler.answer or Answer()
        scheduled = answer.scheduled
        running = scheduled.running if scheduled else None
        self._present_days(answer)
        self.standing.present()
        self.steps.present(project, self._bench.planner.plan)
        self.steps.setVisible(scheduled is None and (scheduler.answer is not None or not project.plans))
        self._offer_saving()
        has_day = scheduler.path or project.running_day or scheduler.known is not None
        self.back.setVisible(bool(answer.trouble and has_day))
        self.reorder.setVisible(running is not None)
        self.absence.setVisible(bool(project.plans and project.running_day) and scheduler.known is None)
        self.absence.setEnabled(not scheduler.is_making_day)
        with QSignalBlocker(self.warnings.read):
            self.warnings.present(running.warnings if running else ())
            self.warnings.read.setChecked(bool(running and running.warnings_read))
        self.verdict.make_room(is_crowded=bool(running and running.warnings))
        self._ask_for_position(answer.earlier, running, answer.entering)
        self.tabs.offer_playback(has_floor=project.problem.floor is not None)
        self._body.setVisible(scheduled is not None)
        self.changes.present(answer.changes, last_change_s(scheduled) if scheduled else 0)
        self.handout.setVisible(scheduled is not None)
        self._offer_sheets()
        self._give_verdict(answer)

    def _present_days(self, answer: Answer) -> None:
        project, scheduler = self._bench.project, self.scheduler
        running = project.running_day
        first = tr("{day} (running)", day=running.day.name) if running else tr("No running day yet")
        known = [tr("{day} (planning day)", day=day.name) for day in project.problem.days]
        days = [first, *map(dated_name, project.other_running_days)]
        set_items(self.days, [*days, *known], 0 if scheduler.known is None else scheduler.known + len(days))
        self.days.setMaximumWidth(max(map(self.fontMetrics().horizontalAdvance, [*days, *known])) + _COMBO_FRAME)
        self.more.setVisible(scheduler.path is not None or (running is not None and scheduler.known is None))
        self.date.present(running.date if running else None)
        self.date.setVisible(running is not None and scheduler.known is None)
        self.date.setEnabled(not scheduler.is_making_day)

    def _ask_for_position(self, earlier: RunningDay | None, running: RunningDay | None, entering: int) -> None:
        self._mid_shift.setVisible(earlier is not None)
        if earlier is None or running is None:
            return
        if earlier.day == running.day:
            self._question.setText(tr("Some of these trips may be loaded already. Next to enter the line:"))
        else:
            self._question.setText(tr("A change to {day}? Next to enter the line:", day=dated_name(earlier)))
        set_items(self.vehicle, mid_shift.vehicle_names(running), entering)

    def _give_verdict(self, answer: Answer) -> None:
        show = self.verdict.present
        if answer.trouble:
            show(Mood.IMPOSSIBLE, tr("Not scheduled"), answer.trouble)
        elif not self._bench.project.plans:
            why = tr("The standing plan fixes staff and zones for weeks. Each day's sequence is then fitted to it.")
            show(Mood.INVITING, tr("First choose a standing plan"), why)
        elif self.scheduler.answer is None:
            show(Mood.WAITING, tr("Scheduling…"))
        elif answer.scheduled is None:
            promise = tr("You will see whether the standing plan holds, or which trips change. Staff and zones stay.")
            show(Mood.INVITING, tr("Drop tomorrow's sequence here"), promise, tr("Or choose a planning day above."))
        else:
            mood, words, details = verdict_of(answer.scheduled, answer.changes, self.scheduler.displaced)
            show(mood, words, *details)

    def _offer_sheets(self) -> None:
        answer, obstacle = self.scheduler.answer or Answer(), ""
        if answer.scheduled and not any(zone.starts for zone in answer.scheduled.days[0].zones):
            obstacle = tr("Nothing to print: no zone has a schedule.")
        elif not self.warnings.are_seen():
            obstacle = tr("Read the warnings first.")
        elif answer.needs_position:
            obstacle = tr("First confirm the next vehicle to enter the line.")
        self.handout.offer({change.worker for change in answer.changes}, obstacle)

    def _add(self) -> None:
        if self._bench.attempt(tr("add day"), routine.with_running_day_known):
            self._bench.announced.emit(tr("Added to the planning days. The standing plan stays as it is."))

    def _schedule_again(self) -> None:
        self.scheduler.keep_trips_until(self.vehicle.currentIndex())
