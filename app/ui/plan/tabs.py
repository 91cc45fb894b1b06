"""The tabs under the diagram. All but the first are loaded and built when first needed, which speeds the start."""

from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtWidgets import QTabWidget, QWidget

from app.reports.translation import tr
from app.ui.plan.zones import ZonesPanel
from app.ui.state.planner import SearchNews
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import PanelHolder

if TYPE_CHECKING:
    from app.ui.methods.convergence import ConvergencePanel
    from app.ui.plan.reserve.panel import ReservePanel
    from app.ui.plan.saved_plans import PlansPanel
    from app.ui.plan.stock import StockPanel
    from app.ui.plan.timetable import TimetablePanel
    from app.ui.plan.what_if.panel import WhatIfPanel

Panel = TypeVar("Panel", bound=QWidget)


class PlanTabs(QTabWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._search_shown = bench, 0
        titles = {
            "zones": tr("&Zones"),
            "reserve": tr("&Reserve"),
            "timetable": tr("&Timetable"),
            "stock": tr("&Bin stock"),
            "convergence": tr("Conver&gence"),
            "what_if": tr("What &if"),
            "plans": tr("&Compare"),
        }
        self._holders = {name: PanelHolder() for name in titles}
        for name, holder in self._holders.items():
            self.addTab(holder, titles[name])
        self.zones = self._placed("zones", ZonesPanel(bench))
        self.currentChanged.connect(lambda index: getattr(self, list(titles)[index]))
        bench.planner.searched.connect(self._follow_search)
        bench.planner.risk.details_wanted.connect(self._show_reserve)

    def _placed(self, name: str, panel: Panel) -> Panel:
        self._holders[name].hold(panel)
        return panel

    def bring_up(self, panel: QWidget) -> None:
        self.setCurrentIndex([holder.isAncestorOf(panel) for holder in self._holders.values()].index(True))

    def _follow_search(self, news: SearchNews) -> None:
        if news.number != self._search_shown:
            self._search_shown = news.number
            self.bring_up(self.convergence)
        self.convergence.take_news(news)

    def _show_reserve(self) -> None:
        self.bring_up(self.reserve)

    @cached_property
    def reserve(self) -> "ReservePanel":
        from app.ui.plan.reserve.panel import ReservePanel

        return self._placed("reserve", ReservePanel(self._bench))

    @cached_property
    def timetable(self) -> "TimetablePanel":
        from app.ui.plan.timetable import TimetablePanel

        return self._placed("timetable", TimetablePanel(self._bench))

    @cached_property
    def stock(self) -> "StockPanel":
        from app.ui.plan.stock import StockPanel

        return self._placed("stock", StockPanel(self._bench))

    @cached_property
    def convergence(self) -> "ConvergencePanel":
        from app.ui.methods.convergence import ConvergencePanel

        return self._placed("convergence", ConvergencePanel(self._bench))

    @cached_property
    def what_if(self) -> "WhatIfPanel":
        from app.ui.plan.what_if.panel import WhatIfPanel

        return self._placed("what_if", WhatIfPanel(self._bench))

    @cached_property
    def plans(self) -> "PlansPanel":
        from app.ui.plan.saved_plans import PlansPanel

        return self._placed("plans", PlansPanel(self._bench))
