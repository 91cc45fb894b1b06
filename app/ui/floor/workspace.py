"""The Floor workspace: lay the hall out, then play the day on it."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal

from app.ui.floor.layout_panel import LayoutPanel
from app.ui.state.workbench import Workbench
from app.ui.widgets.tabs import Tabs
from app.words import tr

if TYPE_CHECKING:
    from app.ui.floor.playback.panel import PlaybackPanel


class FloorWorkspace(Tabs):
    """The tabs Layout and Play the day."""

    export_wanted = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__(tr("Floor"), {"hall": tr("&Layout"), "playback": tr("Play the &day")})
        self._bench = bench
        self.hall = self.placed("hall", LayoutPanel(bench))
        self.hall.export_wanted.connect(self.export_wanted)

    @cached_property
    def playback(self) -> "PlaybackPanel":
        """The playback, made on first use."""
        from app.ui.floor.playback.panel import PlaybackPanel

        return self.placed("playback", PlaybackPanel(self._bench))
