"""The Plan workspace's tabs, under the diagram. All but the first are loaded on first use, which speeds the start."""

from functools import cached_property
from typing import TYPE_CHECKING

from app.ui.plan.zones import ZonesPanel
from app.ui.state.workbench import Workbench
from app.ui.widgets.tabs import Tabs
from app.words import tr

if TYPE_CHECKING:
    from app.ui.plan.design.panel import DesignPanel
    from app.ui.plan.reserve.panel import ReservePanel
    from app.ui.plan.saved_plans import PlansPanel
    from app.ui.plan.stock import StockPanel
    from app.ui.plan.timetable import TimetablePanel
    from app.ui.plan.what_if.panel import WhatIfPanel


class PlanTabs(Tabs):
    """The tabs. Each panel is an attribute, and reading it builds the panel if need be."""

    def __init__(self, bench: Workbench) -> None:
        titles = {
            "zones": tr("&Zones"),
            "reserve": tr("&Reserve"),
            "timetable": tr("&Timetable"),
            "stock": tr("&Bin stock"),
            "what_if": tr("&What if"),
            "design": tr("Desi&gn"),
            "plans": tr("&Compare"),
        }
        super().__init__(tr("Plan"), titles)
        self._bench = bench
        self.zones = self.placed("zones", ZonesPanel(bench))

    @cached_property
    def reserve(self) -> "ReservePanel":
        """How the plan holds on other days, and the scale of safety."""
        from app.ui.plan.reserve.panel import ReservePanel

        return self.placed("reserve", ReservePanel(self._bench))

    @cached_property
    def timetable(self) -> "TimetablePanel":
        """Every trip on the clock."""
        from app.ui.plan.timetable import TimetablePanel

        return self.placed("timetable", TimetablePanel(self._bench))

    @cached_property
    def stock(self) -> "StockPanel":
        """The selected station's bins over the day."""
        from app.ui.plan.stock import StockPanel

        return self.placed("stock", StockPanel(self._bench))

    @cached_property
    def what_if(self) -> "WhatIfPanel":
        """The questions on head count, wages, improvements and delays."""
        from app.ui.plan.what_if.panel import WhatIfPanel

        return self.placed("what_if", WhatIfPanel(self._bench))

    @cached_property
    def design(self) -> "DesignPanel":
        """Bins within racks, the price of room, and where a supermarket pays."""
        from app.ui.plan.design.panel import DesignPanel

        return self.placed("design", DesignPanel(self._bench))

    @cached_property
    def plans(self) -> "PlansPanel":
        """Compare: saved plans and the baseline, side by side."""
        from app.ui.plan.saved_plans import PlansPanel

        return self.placed("plans", PlansPanel(self._bench))
