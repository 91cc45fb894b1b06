"""Plays the day on the floor plan, with the controls of a video player."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QComboBox, QLabel, QSizePolicy, QTabBar, QWidget

from app.project.model.hall_picture import HallPicture
from app.project.model.shift import clock_text
from app.reports.drawing.floor_map import FloorMap
from app.reports.text.amounts import no_plan_yet
from app.ui.data.days import DayChooser
from app.ui.floor.playback import words
from app.ui.floor.playback.clock import SPEEDS, DayClock
from app.ui.floor.playback.key import Key
from app.ui.floor.playback.scrubber import Scrubber
from app.ui.floor.playback.stage import Stage
from app.ui.state.jobs import Runner
from app.ui.state.workbench import Played, Workbench
from app.ui.widgets.controls import button, column, enlarged, label, row, tip
from app.ui.widgets.lazy_panel import LazyPanel
from app.words import tr, written
from solver.explain.day_faults import TRIP_RULES
from solver.explain.day_in_motion import DayInMotion, day_in_motion
from solver.model.monitor import StopRule
from solver.replay import faults_on_known_days

_READING_S = 3  # How long a problem stays on show while the day plays on.


@dataclass(frozen=True)
class _Prepared:
    motion: DayInMotion
    map: FloorMap
    failing_day: int | None  # Another day on which the plan fails: the next one round.


def _prepare(
    played: Played, picture: HallPicture | None, should_stop: StopRule, _: Callable[[object], None]
) -> _Prepared | None:
    problem, plan = played.problem, played.plan
    if plan is None:
        return None
    motion = day_in_motion(problem, plan, played.day, played.schedule, should_stop, played.crews)
    if motion is None:
        return None
    floor_map = FloorMap(problem, plan, picture)
    floor_map.traffic  # noqa: B018  Worked out here, so that the window need not.
    broken = () if played.schedule else faults_on_known_days(problem, plan)
    days = {each.day for each in broken if each.rule in TRIP_RULES} - {played.day}
    return _Prepared(motion, floor_map, min(days, key=lambda x: (x - played.day) % len(problem.days), default=None))


def _yielding(widget: QLabel) -> QLabel:
    """Its text changes as the day plays, and must not move anything else."""
    widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    return widget


class PlaybackPanel(LazyPanel):
    """Plays the current plan on the selected day or, if `scheduled`, the standing plan on the running day."""

    def __init__(self, bench: Workbench, *, scheduled: bool = False) -> None:
        signals = [bench.schedule_changed] if scheduled else [bench.planner.changed, bench.day_changed]
        super().__init__(*signals)
        self._bench, self._scheduled = bench, scheduled
        self._asked: tuple[object, ...] = ()
        self._failing_day: int | None = None
        self._problem_number: int | None = None
        self._seeks_problem, self._summary = False, ""
        self.runner, self.clock = Runner(self), DayClock(self)
        self.stage, self.scrubber, self.key = Stage(), Scrubber(self.clock), Key()
        self.play = button(tr("Pause"), self.toggle, tr("Play or pause (Space)"))
        self.next_problem = button(tr("Next problem"), self._go_to_next_problem, tr("Where the plan next fails."))
        self.fit = button(tr("Whole hall"), self.stage.fit, tr("Scroll on the map to zoom, and drag to move it."))
        self.speed = QComboBox()
        self.speed.setAccessibleName(tr("Speed"))
        self.speed.setToolTip(tip(tr("Seconds of the day in each second of watching.")))
        self.speed.addItems([written(each) + "×" for each in SPEEDS])
        self.speed.setCurrentIndex(SPEEDS.index(self.clock.speed))
        self.speed.activated.connect(self._change_speed)
        self.days = None if scheduled else DayChooser(bench)
        self.time, self.line, self.story = label(bold=True), _yielding(label()), _yielding(label(wrap=True))
        self.which_plan = label()
        self.purpose, self._player = label(wrap=True), QWidget()
        self._lay_out()
        self.runner.finished.connect(self._present)
        self.clock.moved.connect(self._show_instant)
        self.clock.playing_changed.connect(self._name_button)
        self.stage.clicked.connect(bench.select)
        bench.selection_changed.connect(self._show_selection)
        bench.document.changed.connect(self._follow_edit)
        bench.document.opened.connect(self._start_afresh)

    def _lay_out(self) -> None:
        enlarged(self.time, 1.5)
        self.time.setAccessibleName(tr("Time of day"))
        self.time.setFixedWidth(self.time.fontMetrics().horizontalAdvance("00:00:00") + 8)
        self.story.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.purpose.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.play.setFixedWidth(self._play_width())
        self._name_button()
        days = [self.days] if self.days else []
        # A click leaves the keyboard with the panel, where Space plays and pauses.
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        for control in (self.play, self.speed, self.next_problem, self.fit, *days):
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        controls = row(self.play, self.speed, self.time, self.line, *days, self.fit)
        controls.setStretchFactor(self.line, 1)
        problems = row(self.next_problem, self.story)
        problems.setStretchFactor(self.story, 1)
        below = row(self.key, self.which_plan)
        below.setStretchFactor(self.key, 1)
        layout = column(controls, self.scrubber, self.stage, below, problems, margin=0)
        layout.setStretchFactor(self.stage, 1)
        self._player.setLayout(layout)
        self.setLayout(column(self.purpose, self._player))
        self._player.hide()

    def refresh(self) -> None:
        """Works out the day anew if anything that it depends on has changed."""
        played, project = self._bench.played(scheduled=self._scheduled), self._bench.project
        if project.problem.floor is None:
            self._explain(tr("This project has no floor plan yet."))
        elif played.plan is None or played.problem.floor is None:
            self._explain(tr("No day is scheduled yet.") if self._scheduled else no_plan_yet())
        else:
            self.which_plan.setText(self._plan_name())
            asked = played.problem, played.plan, played.day, played.schedule, project.hall_picture, project.shift
            if list(map(id, asked)) != list(map(id, self._asked)):
                self._asked = asked
                self.purpose.setText(tr("Working out the day…"))
                self.runner.start(partial(_prepare, played, project.hall_picture))

    def _plan_name(self) -> str:
        """Floor and Day each have a playback, and the two may show different plans."""
        standing, current = self._bench.project.standing_plan, self._bench.planner.plan
        if self._scheduled:
            return tr("Playing the standing plan, as scheduled")
        if standing is None or current is None:
            return tr("Playing the current plan")
        if tuple(standing.zones) == tuple(current.zones):
            return tr("Playing the current plan, which is the standing plan")
        return tr("Playing the current plan, not the standing plan")

    def _follow_edit(self) -> None:
        """For the shift and the hall's picture. Of a plan that is out of date, the planner tells in its own time."""
        if self._scheduled or not self._bench.planner.out_of_date:
            self._notice_change()

    def _explain(self, obstacle: str) -> None:
        self.runner.cancel()
        self.clock.pause()
        self._asked, self._seeks_problem, self.stage.motion, self.stage.moment = (), False, None, None
        promise = tr("Watch the day run on the floor plan: workers walk their routes, and bins fill and drain.")
        self.purpose.setText("\n".join([promise, tr("A plan that fails shows where and when."), "", obstacle]))
        self._player.hide()
        self.purpose.show()

    def _start_afresh(self) -> None:
        self._explain("")
        self.clock.go_to(self.clock.first_s)
        self.stage.fit()
        self._notice_change()

    def _present(self, prepared: _Prepared) -> None:
        motion, shift = prepared.motion, self._bench.project.shift
        self.stage.motion, self.stage.map = motion, prepared.map
        self._failing_day, self._problem_number = prepared.failing_day, None
        self.scrubber.mark(shift.clock_s(motion.faults.times_s))
        self.next_problem.setEnabled(len(motion.faults) > 0 or self._failing_day is not None)
        self._summary = words.day_summary(motion, shift, self._failing_day)
        self._show_problem(None)
        self.clock.span(shift, motion.start_s, motion.end_s)
        self._show_selection()
        if self._player.isHidden():
            self.purpose.hide()
            self._player.show()
        if self._seeks_problem and len(motion.faults):
            self._go_to_problem(0)
        self._seeks_problem = False

    def _show_selection(self) -> None:
        if motion := self.stage.motion:
            station = self._bench.station
            station = self.stage.station = station if station in range(len(motion.problem.stations)) else None
            self.stage.present(self.stage.map, None if station is None else motion.plan.zone_at(station))

    def _show_instant(self) -> None:
        if (motion := self.stage.motion) is None:
            return
        clock, line_s, times_s = self.clock, self.clock.line_s, motion.faults.times_s
        moment = self.stage.moment = motion.at(line_s)
        self.time.setText(clock_text(round(clock.now_s, 3)))
        self.line.setText(words.line_state(motion, line_s, clock.break_end_s))
        self.key.count(moment.activity[[not walker.is_double for walker in motion.walkers]])
        # The problem on show stays long enough to be read, however fast others follow it.
        lasts_s, shown = _READING_S * clock.speed, self._problem_number
        is_kept = shown is not None and 0 <= line_s - times_s[shown] <= (lasts_s if clock.is_playing else 0)
        if not is_kept:
            passed = times_s[: np.searchsorted(times_s, line_s, "right")]
            is_recent = len(passed) and line_s - passed[-1] <= (lasts_s if clock.is_playing else motion.problem.takt_s)
            number = int(passed.searchsorted(passed[-1])) if is_recent else None
            if number != shown:
                self._show_problem(number)
        self.stage.update()

    def _show_problem(self, number: int | None) -> None:
        motion, self._problem_number = self.stage.motion, number
        if motion is None or number is None:
            self.stage.fault, story = None, self._summary
        else:
            self.stage.fault = motion.faults[number]
            story = words.fault_story(motion, number, self._bench.project.shift)
        self.story.setText(story)
        self.story.setToolTip(tip(story))

    def _go_to_next_problem(self) -> None:
        if (motion := self.stage.motion) is None:
            return
        times_s, shown = motion.faults.times_s, self._problem_number
        number = int(np.searchsorted(times_s, self.clock.line_s))
        if shown is not None and times_s[shown] == self.clock.line_s:
            number = shown + 1
        if number == len(times_s) and self._failing_day is not None:
            self._seeks_problem = True
            self._bench.select_day(self._failing_day)
        else:
            self._go_to_problem(number % len(times_s))

    def _go_to_problem(self, number: int) -> None:
        self.clock.pause()
        self._show_problem(number)
        self.clock.go_to(float(self.scrubber.problems_s[number]))
        self.stage.bring_fault_into_view()

    def toggle(self) -> None:
        """Plays or pauses."""
        if self.clock.is_playing:
            self.clock.pause()
        elif self.stage.motion:
            self.clock.play()

    def _change_speed(self, index: int) -> None:
        self.clock.speed = SPEEDS[index]

    def _play_width(self) -> int:
        """Enough for either word, so that nothing moves at a click."""
        widths = []
        for word in (tr("Play"), tr("Pause")):
            self.play.setText(word)
            widths.append(self.play.sizeHint().width())
        return max(widths)

    def _name_button(self) -> None:
        self.play.setText(tr("Pause") if self.clock.is_playing else tr("Play"))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() != Qt.Key.Key_Space:
            super().keyPressEvent(event)
        elif not event.isAutoRepeat():
            self.toggle()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        is_stepping_through_tabs = isinstance(QApplication.focusWidget(), QTabBar) and not QApplication.mouseButtons()
        if not is_stepping_through_tabs:
            self.setFocus()

    def hideEvent(self, event: QHideEvent) -> None:
        self.clock.pause()
