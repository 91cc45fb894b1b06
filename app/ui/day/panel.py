"""The team leader's page: drop a sequence, read the verdict, print the cards."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QSplitter, QTabWidget, QWidget

from app.project import daily, mid_shift
from app.reports.schedule_text import Kind, headline, remarks
from app.reports.translation import tr, workers
from app.ui.day import to_screen
from app.ui.day.handout import Handout
from app.ui.day.scheduler import Answer, Scheduler
from app.ui.day.steps import Steps
from app.ui.day.verdict import Mood, VerdictBanner
from app.ui.importing.dialog import ask_for_tables
from app.ui.importing.warning_box import WarningBox
from app.ui.plan.stock import StockPanel
from app.ui.plan.timetable import TimetablePanel
from app.ui.plan.what_if.stress import StressPage
from app.ui.shell.solve_bar import JobProgress
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import PanelHolder, button, column, label, row, sentence, set_items
from app.ui.widgets.figures_table import FiguresTable
from app.ui.widgets.lazy_panel import LazyPanel

if TYPE_CHECKING:
    from app.ui.floor.playback.panel import PlaybackPanel


class DayPanel(LazyPanel):
    import_wanted = Signal(Path)

    def __init__(self, bench: Workbench) -> None:
        scheduler = Scheduler(bench, bench)  # First, so that it hears of an edit before this panel does.
        super().__init__(bench.document.changed)
        scheduler.setParent(self)
        self._bench, self.scheduler = bench, scheduler
        self.days, self.standing = QComboBox(), label()
        self.days.setAccessibleName(tr("Day"))
        self.days.setMinimumContentsLength(18)
        self.days.activated.connect(lambda index: scheduler.choose(index - 1 if index else None))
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
        self.warnings.read.toggled.connect(self._offer_sheets)
        self.make_standing = button(
            tr("Use it as the standing plan"), self._make_standing, icon="calendar-check", primary=True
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
        question = label(tr("A change to the day under way? Keep the trips before vehicle"))
        self._mid_shift.setLayout(column(row(question, self.vehicle, self.again, None), margin=0))
        self.changes = FiguresTable(tr("Changes"), text_columns={0, 1, 2, 3}, stretch=3)
        self.timetable, self.stock = TimetablePanel(bench, scheduled=True), StockPanel(bench, scheduled=True)
        self.stress = StressPage(bench, scheduled=True)
        self._tabs, self._playback_holder = QTabWidget(), PanelHolder()
        self._tabs.tabBar().setAccessibleName(tr("The day in detail"))
        self._lay_out()
        scheduler.changed.connect(self._present)
        scheduler.runner.busy_changed.connect(lambda: self.stop.setVisible(scheduler.runner.busy))
        bench.document.state_changed.connect(self._offer_saving)
        bench.planner.changed.connect(self._follow_planner)

    def _lay_out(self) -> None:
        tabs, self._body = self._tabs, QSplitter(childrenCollapsible=False)
        tabs.addTab(self.timetable, tr("&Timetable"))
        tabs.addTab(self.stock, tr("&Bin stock"))
        tabs.addTab(self.stress, tr("&Stress test"))
        place = tabs.addTab(self._playback_holder, tr("Pla&y the day"))
        tabs.currentChanged.connect(lambda index: index == place and self.playback)
        self._body.addWidget(self.changes)
        self._body.addWidget(tabs)
        self._body.setSizes([540, 810])
        progress = JobProgress(self.scheduler.runner, 120)
        layout = column(
            top := row(self.choose, self.days, self.standing, progress, self.stop, None, self.save, self.screen_button),
            middle := row(self.verdict, column(self.back, self.keep_trips, self.add, self.import_button, margin=0)),
            self.steps,
            self.warnings,
            self._mid_shift,
            self.handout,
            self._body,
            None,
        )
        self.standing.setMinimumWidth(1)  # It gives way on a narrow screen.
        top.setStretchFactor(self.standing, 1)
        middle.setStretchFactor(self.verdict, 1)
        layout.setStretchFactor(self._body, 1000)
        layout.setStretch(layout.count() - 1, 1)  # Takes the room while there is no day.
        self.setLayout(layout)

    @cached_property
    def playback(self) -> "PlaybackPanel":
        from app.ui.floor.playback.panel import PlaybackPanel

        panel = PlaybackPanel(self._bench, scheduled=True)
        self._playback_holder.hold(panel)
        return panel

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

    def _present(self) -> None:
        project, scheduler = self._bench.project, self.scheduler
        answer, kept = scheduler.answer or Answer(), project.running_day
        scheduled, running = answer.scheduled, answer.scheduled and answer.scheduled.running
        first = tr("{0} (running)").format(kept.day.name) if kept else tr("No running day yet")
        known = [tr("{0} (known day)").format(day.name) for day in project.problem.days]
        set_items(self.days, [first, *known], 0 if scheduler.known is None else scheduler.known + 1)
        for plan in project.plans[:1]:
            staff = workers(sum(zone.team for zone in plan.zones))
            self.standing.setText(tr("Standing plan: {0}, {1}").format(plan.name, staff))
        self.standing.setVisible(bool(project.plans))
        self.keep_trips.setVisible(self._is_outdated)
        self.steps.present(project, self._bench.planner.plan)
        self.steps.setVisible(scheduled is None and (scheduler.answer is not None or not project.plans))
        self._offer_saving()
        self.back.setVisible(bool(answer.trouble and (scheduler.path or kept or scheduler.known is not None)))
        self.add.setVisible(bool(running))
        self.add.setEnabled(bool(running and all(x.name != running.day.name for x in project.problem.days)))
        self.import_button.setVisible(scheduler.path is not None)
        self.warnings.present(running.warnings if running else ())
        self._mid_shift.setVisible(answer.earlier is not None)
        if answer.earlier and running:
            set_items(self.vehicle, mid_shift.vehicle_names(running), answer.differs_at)
        rows = [[x.time, x.worker, sentence(x.kind).removesuffix("."), x.words] for x in answer.changes]
        self.changes.fill([tr("Loading\nstarts"), tr("Worker"), tr("Change"), tr("Details")], rows)
        self.changes.setVisible(bool(rows))
        self._tabs.setTabVisible(self._tabs.indexOf(self._playback_holder), project.problem.floor is not None)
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
            mood = Mood.ADJUSTED if any(x.kind is not Kind.HURRIED for x in answer.changes) else Mood.HOLDS
            said = remarks(scheduled, day)
            if self._is_outdated:
                said.append(tr("The project has changed, and these trips differ from the ones kept. Print them again."))
            usual = tr("Every trip runs as usual.") if mood is Mood.HOLDS else tr("Staff and zones stay as they are.")
            say(mood if scheduled.is_possible else Mood.IMPOSSIBLE, headline(day, answer.changes), *said or [usual])

    def _offer_sheets(self) -> None:
        answer, obstacle = self.scheduler.answer or Answer(), ""
        if answer.scheduled and not any(zone.starts for zone in answer.scheduled.days[0].zones):
            obstacle = tr("Nothing to print: no zone has a schedule.")
        elif not self.warnings.are_seen():
            obstacle = tr("Read the warnings first.")
        self.handout.offer({change.worker for change in answer.changes}, obstacle)

    def _make_standing(self) -> None:
        if plan := self._bench.planner.plan:
            name = tr("Plan 1")
            self._bench.attempt(tr("set standing plan"), lambda x: daily.with_new_standing_plan(x, name, plan.zones))
            self.scheduler.keep_trips()

    def _add(self) -> None:
        if self._bench.attempt(tr("add day"), daily.with_running_day_known):
            self._bench.announced.emit(tr("Added to the known days. The standing plan stays as it is."))

    def _schedule_again(self) -> None:
        self.scheduler.keep_trips_until(self.vehicle.currentIndex())
