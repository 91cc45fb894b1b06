"""Racks on the Line tab: setting them from today's bins, and where the bins do not fit."""

from PySide6.QtWidgets import QBoxLayout

from app.project.edits.rack_edits import with_racks_from_bins
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, label
from app.ui.widgets.sheet_grid import Grid
from app.words import say, tr, tr_n
from solver.model.racks import overfull_racks
from solver.model.wording import space


class RackControls:
    """A button that fills in racks from the bins, and a line that names the first rack that is too small."""

    def __init__(self, bench: Workbench, grid: Grid, beside: QBoxLayout, under: QBoxLayout) -> None:
        self._bench, self._grid = bench, grid
        hint = tr("Gives each station the rack that its bins just fill. Racks that you typed stay.")
        self.fill = button(tr("Racks from bins"), self._fill, hint)
        self.warning = label(wrap=True)
        beside.insertWidget(beside.count() - 1, self.fill)
        under.addWidget(self.warning)
        grid.sheet_model.dataChanged.connect(self._warn)
        grid.sheet_model.modelReset.connect(self._warn)
        self._warn()

    def _fill(self) -> None:
        self._grid.finish_editing()
        places = self._grid.several_selected_rows() or range(len(self._bench.project.problem.stations))
        self._bench.attempt(tr("set racks from bins"), lambda project: with_racks_from_bins(project, places))

    def _warn(self) -> None:
        problem = self._bench.project.problem
        overfull = overfull_racks(problem)
        self.warning.setVisible(bool(overfull))
        if overfull:
            place, used = next(iter(overfull.items()))
            words = tr_n(
                "⚠ The bins do not fit {count} rack: {station} needs {space}.",
                "⚠ The bins do not fit {count} racks. The first is {station}, which needs {space}.",
                len(overfull),
                station=problem.stations[place].name,
                space=say(space(problem, used)),
            )
            self.warning.setText(words)
