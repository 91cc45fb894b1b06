"""Which carts, bins and trips of the current plan would give way first in another order of vehicles."""

from PySide6.QtGui import QShowEvent

from app.reports.text.amounts import no_plan_yet
from app.reports.text.assurance import risk_does_not_apply
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import sentence
from app.ui.widgets.figures_table import FiguresTable
from app.words import tr, written
from solver import InputError, Zone, plan_risk, risk_applies
from solver.explain.too_risky import describe_source
from solver.model.monitor import Monitor
from solver.reserve.zone_risk import RiskSource

_MOST_SOURCES = 100


class SourcesPage(Page):
    """Ranks the sources by their share of the risk. How often the plan fails is for the headline alone to say."""

    def __init__(self, bench: Workbench) -> None:
        purpose = tr("Lists the carts, bins and trips that could fail with the vehicles in another order.")
        super().__init__(bench, tr("Where would the plan give way?"), purpose)
        self._zones: tuple[Zone, ...] = ()
        self.table = FiguresTable(tr("Where the risk comes from"), text_columns={1}, stretch=1)
        self.table.row_chosen.connect(self._select_station)
        self.lay_out(self.table, status_beside=True)

    def showEvent(self, event: QShowEvent) -> None:
        if not self.answers and not self.runner.busy:
            self.run()

    def subject(self) -> object:
        """The line and the current plan's zones."""
        plan = self.bench.planner.plan
        return self.bench.project.problem, plan and plan.zones

    def question(self) -> Question:
        """The sources of the current plan's risk, where a risk applies."""
        problem, plan = self.bench.project.problem, self.bench.planner.plan
        if plan is None:
            raise InputError("", no_plan_yet())
        self.answers, self._zones = [], plan.zones
        self.present()

        def sources(monitor: Monitor) -> list[RiskSource]:
            if not risk_applies(problem):
                raise InputError("", risk_does_not_apply())
            found = plan_risk(problem, plan.zones, monitor).sources
            return [] if monitor.should_stop() else list(found)

        return sources

    def present(self) -> str:
        """Lists the largest sources, and returns what they are shares of."""
        total = sum(source.bound for source in self.answers)
        rows = [self._cells(source, total) for source in self.answers[:_MOST_SOURCES]]
        self.table.fill([tr("Zone"), tr("What happens"), tr("Share of the risk")], rows)
        if not rows:
            return tr("No order of these vehicles is likely to break a limit.")
        return tr("With the same vehicles in random order, these give way first. A click selects the station.")

    def _cells(self, source: RiskSource, total: float) -> list[str]:
        share = source.bound / total
        what = sentence(describe_source(self.bench.project.problem, self._zones, source))
        return [str(source.zone + 1), what, written(share, ".0%") if share >= 0.01 else tr("under 1%")]

    def _select_station(self, index: int) -> None:
        problem, source = self.bench.project.problem, self.answers[index]
        station = self._zones[source.zone].first if source.bin is None else int(problem.bin_stations[source.bin])
        self.bench.select(station)
