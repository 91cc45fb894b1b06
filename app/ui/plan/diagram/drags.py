"""What can be dragged on the diagram. A drag previews its effect, and makes one edit when it ends."""

from typing import Protocol

import numpy as np

from app.project import Project
from app.project.edits import line_edits, plans
from app.project.sheets.column_titles import DISTANCE_UNITS
from app.reports.drawing.diagram import LineLayout
from app.ui.state.workbench import Workbench
from app.words import tr, written
from solver.methods import plan_edits
from solver.methods.plan_edits import Zones
from solver.model.checks import MAX_SECONDS


class Drag(Protocol):
    """Something that the pointer holds on the diagram."""

    def move(self, x: float, *, shift: bool) -> str:
        """Previews the drag at `x` along the line, and returns a caption for the pointer."""

    def finish(self) -> None:
        """Makes the previewed change, as one undo step."""


class BoundaryDrag:
    """The two zones take their best intervals as they change, unless a person chose those or Shift is held."""

    def __init__(self, bench: Workbench, layout: LineLayout, zones: Zones, index: int) -> None:
        self._bench, self._layout, self._index = bench, layout, index
        self._before = self._after = zones
        self._at = zones[index].first, False
        self._keep = plans.set_by_hand(bench.project, zones[index - 1 : index + 1])

    def move(self, x: float, *, shift: bool) -> str:
        """Previews the boundary at the cut nearest to `x`, and returns a caption for the pointer."""
        first, problem = int(np.abs(self._layout.cuts - x).argmin()), self._bench.project.problem
        if (first, shift) != self._at:
            self._at = first, shift
            self._after = plan_edits.with_boundary(
                problem, self._before, self._index, first, refit=not shift, keep=self._keep
            )
            self._bench.planner.preview(problem, self._after)
        one, other = self._after[self._index - 1 : self._index + 1]
        words = tr("Zone {zone} starts at {station}", zone=self._index + 1, station=problem.stations[other.first].name)
        values = {"one": one.interval, "other": other.interval}
        if plans.retunings(problem, self._before, self._after):
            intervals = tr("New intervals: {one} and {other} cycles. Hold Shift to keep the old ones.", **values)
        else:
            intervals = tr("The intervals stay at {one} and {other} cycles.", **values)
        return f"{words}\n{intervals}"

    def finish(self) -> None:
        """Keeps the new boundary, and announces any interval that changed with it."""
        bench, before, after = self._bench, self._before, self._after
        is_made = bench.attempt(tr("move zone boundary"), lambda x: plans.with_hand_edit(x, before, after))
        if is_made and (changes := plans.retunings(bench.project.problem, before, after)):
            bench.announced.emit(written(changes, "sentences"))


class StationDrag:
    """Changes the walk from the station before. Later stations keep their own distances."""

    def __init__(self, bench: Workbench, station: int, x: float) -> None:
        self._bench, self._station, self._from_x = bench, station, x
        self._zones = bench.planner.plan.zones if bench.planner.plan else ()
        self._changed: Project = bench.project

    def move(self, x: float, *, shift: bool) -> str:
        """Previews the station at `x`, and returns a caption for the pointer."""
        project = self._bench.project
        walk_s = min(MAX_SECONDS / 10, max(0, project.problem.stations[self._station].walk_s + x - self._from_x))
        distance = round(project.distance(walk_s), 1)
        self._changed = line_edits.with_station(project, self._station, walk_s=project.walk_s(distance))
        self._bench.planner.preview(self._changed.problem, self._zones)
        return tr(
            "{distance} {unit} from the station before", distance=distance, unit=DISTANCE_UNITS[project.distance_unit]
        )

    def finish(self) -> None:
        """Keeps the new walk."""
        self._bench.document.edit(tr("move station"), self._changed)
