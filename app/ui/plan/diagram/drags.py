"""What can be dragged on the diagram. A drag previews its effect, and makes one edit when it ends."""

from typing import Protocol

import numpy as np

from app.project import Project
from app.project.edits import line_edits, plans
from app.project.model.numbers import number_text
from app.reports.drawing.diagram import LineLayout
from app.ui.state.workbench import Workbench
from app.words import tr
from solver.methods import plan_edits
from solver.methods.plan_edits import Zones
from solver.model.checks import MAX_SECONDS


class Drag(Protocol):
    def move(self, x: float, *, shift: bool) -> str:
        """Returns a caption for the pointer."""

    def finish(self) -> None: ...


class BoundaryDrag:
    """The two zones take their best intervals as they change, unless a person chose those or Shift is held."""

    def __init__(self, bench: Workbench, layout: LineLayout, zones: Zones, index: int) -> None:
        self._bench, self._layout, self._index = bench, layout, index
        self._before = self._after = zones
        self._at = zones[index].first, False
        self._keep = plans.set_by_hand(bench.project, zones[index - 1 : index + 1])

    def move(self, x: float, *, shift: bool) -> str:
        first, problem = int(np.abs(self._layout.cuts - x).argmin()), self._bench.project.problem
        if (first, shift) != self._at:
            self._at = first, shift
            self._after = plan_edits.with_boundary(
                problem, self._before, self._index, first, refit=not shift, keep=self._keep
            )
            self._bench.planner.preview(problem, self._after)
        one, other = self._after[self._index - 1 : self._index + 1]
        words = tr("Zone {0} starts at {1}").format(self._index + 1, problem.stations[other.first].name)
        intervals = tr("The intervals stay at {0} and {1} cycles.")
        if plans.retunings(problem, self._before, self._after):
            intervals = tr("New intervals: {0} and {1} cycles. Hold Shift to keep the old ones.")
        return f"{words}\n{intervals.format(one.interval, other.interval)}"

    def finish(self) -> None:
        bench, before, after = self._bench, self._before, self._after
        is_made = bench.attempt(tr("move zone boundary"), lambda x: plans.with_hand_edit(x, before, after))
        if is_made and (changes := plans.retunings(bench.project.problem, before, after)):
            bench.announced.emit(" ".join(changes))


class StationDrag:
    """Changes the walk from the station before. Later stations keep their own distances."""

    def __init__(self, bench: Workbench, station: int, x: float) -> None:
        self._bench, self._station, self._from_x = bench, station, x
        self._zones = bench.planner.plan.zones if bench.planner.plan else ()
        self._changed: Project = bench.project

    def move(self, x: float, *, shift: bool) -> str:
        project = self._bench.project
        walk_s = min(MAX_SECONDS / 10, max(0, project.problem.stations[self._station].walk_s + x - self._from_x))
        distance = round(project.distance(walk_s), 1)
        self._changed = line_edits.with_station(project, self._station, walk_s=project.walk_s(distance))
        self._bench.planner.preview(self._changed.problem, self._zones)
        return tr("{0} {1} from the station before").format(number_text(distance), project.distance_unit)

    def finish(self) -> None:
        self._bench.document.edit(tr("move station"), self._changed)
