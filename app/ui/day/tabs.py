"""The day in detail."""

from functools import cached_property
from typing import TYPE_CHECKING

from app.ui.plan.stock import StockPanel
from app.ui.plan.timetable import TimetablePanel
from app.ui.plan.what_if.stress import StressPage
from app.ui.state.workbench import Workbench
from app.ui.widgets.tabs import Tabs
from app.words import tr

if TYPE_CHECKING:
    from app.ui.floor.playback.panel import PlaybackPanel


class DayTabs(Tabs):
    """The scheduled day's timetable, bin stock, stress test and playback."""

    def __init__(self, bench: Workbench) -> None:
        titles = {
            "timetable": tr("&Timetable"),
            "stock": tr("&Bin stock"),
            "stress": tr("&Stress test"),
            "playback": tr("Pla&y the day"),
        }
        super().__init__(tr("The day in detail"), titles)
        self._bench = bench
        self.timetable = self.placed("timetable", TimetablePanel(bench, scheduled=True))
        self.stock = self.placed("stock", StockPanel(bench, scheduled=True))
        self.stress = self.placed("stress", StressPage(bench, scheduled=True))

    @cached_property
    def playback(self) -> "PlaybackPanel":
        """The playback, which is made on first use."""
        from app.ui.floor.playback.panel import PlaybackPanel

        return self.placed("playback", PlaybackPanel(self._bench, scheduled=True))

    def offer_playback(self, *, has_floor: bool) -> None:
        """Shows the playback's tab only for a line with a floor plan."""
        self.setTabVisible(self.count() - 1, has_floor)
