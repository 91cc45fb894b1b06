"""What every panel shares: the open project, the current plan, and the selection."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QObject, QTimer, Signal

from app.project import Project
from app.project.daily.routine import Scheduled
from app.project.edits import plans
from app.ui.state.document import Document
from app.ui.state.planner import Planner
from app.ui.state.standing import Standing
from app.ui.widgets.controls import sentence
from app.words import say, written
from solver import DaySchedule, InputError, Plan, Problem


@dataclass(frozen=True)
class Played:
    """A plan on one day: on its rhythm, or on a schedule. A running day has `crews`, named as on its cards."""

    problem: Problem
    plan: Plan | None
    day: int
    schedule: DaySchedule | None = None
    crews: Sequence[Sequence[str]] = ()

    def starts(self, zone: int) -> tuple[int, ...] | None:
        """The cycles at which a zone's scheduled windows start. None on the rhythm, or with no schedule."""
        return self.schedule.zones[zone].starts if self.schedule else None

    def is_stuck(self, zone: int) -> bool:
        """Whether the day was scheduled and no schedule exists for this zone."""
        return self.schedule is not None and self.starts(zone) is None


class Workbench(QObject):
    """What every panel works on: the document, the planner, and the selected station and day."""

    selection_changed = Signal()
    day_changed = Signal()
    schedule_changed = Signal()
    refused = Signal(str)
    import_wanted = Signal()
    table_pasted = Signal(str)
    announced = Signal(str)

    def __init__(self, project: Project, parent: QObject) -> None:
        super().__init__(parent)
        self.document = Document(project, self)
        self.station: int | None = None
        self.day = 0
        self.scheduled: Scheduled | None = None
        # Connected first, so that panels never see a selection that the project no longer has.
        self.document.opened.connect(self._clear_selection)
        self.document.changed.connect(self._keep_selection_valid)
        self.standing = Standing(self.document, self)
        self.baseline = Standing(self.document, self, of_baseline=True)
        self.planner = Planner(self.document, self)
        self._before_edit = project
        self.document.changed.connect(self._tell_side_effects)

    @property
    def project(self) -> Project:
        """The open project as it is now."""
        return self.document.project

    @property
    def zone(self) -> int | None:
        """The selected zone: the one that holds the selected station."""
        shown = self.planner.shown
        if shown.plan is None or self.station is None or self.station >= len(shown.problem.stations):
            return None
        return shown.plan.zone_at(self.station)

    def select(self, station: int | None) -> None:
        """Selects a station, and with it its zone, in every panel."""
        if station != self.station:
            self.station = station
            self.selection_changed.emit()

    def select_day(self, day: int) -> None:
        """Chooses the planning day that the charts show."""
        if day != self.day:
            self.day = day
            self.day_changed.emit()

    def set_scheduled(self, scheduled: Scheduled | None) -> None:
        """Shares the Day workspace's schedule with the charts."""
        if scheduled is not self.scheduled:
            self.scheduled = scheduled
            self.schedule_changed.emit()

    def played(self, *, scheduled: bool) -> Played:
        """The current plan on the selected day, or the standing plan on the day that is scheduled."""
        if not scheduled:
            return Played(self.planner.shown.problem, self.planner.plan, self.day)
        if self.scheduled is None:
            return Played(self.project.problem, None, 0)
        crews = self.scheduled.running.crews if self.scheduled.running else ()
        return Played(self.scheduled.problem, self.scheduled.plan, 0, self.scheduled.days[0], crews)

    def attempt(self, label: str, change: Callable[[Project], Project]) -> bool:
        """Make an edit as one undo step, or say why it cannot be made."""
        try:
            changed = change(self.project)
        except InputError as error:
            self.refused.emit(sentence(say(error)))
            return False
        self.document.edit(label, changed)
        return True

    def _clear_selection(self) -> None:
        self.station, self.day, self._before_edit = None, 0, self.project

    def _tell_side_effects(self) -> None:
        before, self._before_edit = self._before_edit, self.project
        if effects := plans.side_effects(before, self.project):
            # Once the edit is through, since an edit clears what was announced before it.
            QTimer.singleShot(0, self, lambda: self.announced.emit(written(effects, "sentences")))

    def _keep_selection_valid(self) -> None:
        problem = self.project.problem
        self.day = min(self.day, len(problem.days) - 1)
        if self.station is not None:
            self.station = min(self.station, len(problem.stations) - 1)
