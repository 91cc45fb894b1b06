"""The Floor workspace: lay the hall out, then play the day on it."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QTabWidget

from app.reports.translation import tr
from app.ui.floor.layout_panel import LayoutPanel
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import PanelHolder

if TYPE_CHECKING:
    from app.ui.floor.playback.panel import PlaybackPanel


class FloorWorkspace(QTabWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._holder = bench, PanelHolder()
        self.hall = LayoutPanel(bench)
        self.addTab(self.hall, tr("&Layout"))
        self.addTab(self._holder, tr("Play the &day"))
        self.currentChanged.connect(lambda _: self.playback)

    @cached_property
    def playback(self) -> "PlaybackPanel":
        from app.ui.floor.playback.panel import PlaybackPanel

        self._holder.hold(panel := PlaybackPanel(self._bench))
        return panel
