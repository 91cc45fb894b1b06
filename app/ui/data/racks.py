"""Racks on the Line tab: setting them from today's bins, and where the bins do not fit."""

from PySide6.QtWidgets import QBoxLayout

from app.project.edits.rack_edits import with_racks_from_bins
from app.reports.text.rack_text import rack_warning
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, label
from app.ui.widgets.sheet_grid import Grid
from app.words import tr


class RackControls:
    """A button that fills in racks from the bins, and a line that names racks that are too small."""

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
        words = rack_warning(self._bench.project.problem)
        self.warning.setText(f"⚠ {words}")
        self.warning.setVisible(bool(words))
