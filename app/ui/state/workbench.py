"""What every panel shares: the open project, the plan on show, and the selection."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from app.project import Project
from app.ui.state.document import Document
from app.ui.state.planner import Planner
from app.ui.widgets.controls import sentence
from solver import InputError


class Workbench(QObject):
    selection_changed = Signal()
    day_changed = Signal()
    refused = Signal(str)
    table_pasted = Signal(str)
    announced = Signal(str)

    def __init__(self, project: Project, parent: QObject) -> None:
        super().__init__(parent)
        self.document = Document(project, self)
        self.station: int | None = None
        self.day = 0
        # Connected first, so that panels never see a selection that the project no longer has.
        self.document.opened.connect(self._clear_selection)
        self.document.changed.connect(self._keep_selection_valid)
        self.planner = Planner(self.document, self)

    @property
    def project(self) -> Project:
        return self.document.project

    @property
    def zone(self) -> int | None:
        """The selected zone: the one that holds the selected station."""
        shown = self.planner.shown
        if shown.plan is None or self.station is None or self.station >= len(shown.problem.stations):
            return None
        return shown.plan.zone_at(self.station)

    def select(self, station: int | None) -> None:
        if station != self.station:
            self.station = station
            self.selection_changed.emit()

    def select_day(self, day: int) -> None:
        if day != self.day:
            self.day = day
            self.day_changed.emit()

    def attempt(self, label: str, change: Callable[[Project], Project]) -> bool:
        """Make an edit as one undo step, or say why it cannot be made."""
        try:
            changed = change(self.project)
        except InputError as error:
            self.refused.emit(sentence(str(error)))
            return False
        self.document.edit(label, changed)
        return True

    def _clear_selection(self) -> None:
        self.station, self.day = None, 0

    def _keep_selection_valid(self) -> None:
        problem = self.project.problem
        self.day = min(self.day, len(problem.days) - 1)
        if self.station is not None:
            self.station = min(self.station, len(problem.stations) - 1)
