"""Where the risk of the plan on show comes from."""

from math import ceil

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.reports.text.amounts import no_plan_yet
from app.reports.text.risk_text import VAGUE_BOUND, days_in, risk_scope
from app.ui.plan.invitations import NeedsPlan
from app.ui.shell.solve_bar import JobProgress
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, sentence
from app.ui.widgets.figures_table import FiguresTable
from app.ui.widgets.lazy_panel import LazyPanel
from app.words import tr
from solver.explain.too_risky import describe_source
from solver.reserve.zone_risk import RiskSource

_MOST_SOURCES = 100
_WORTH_LOWERING = 0.05


class SourcesPage(LazyPanel):
    safer_wanted = Signal()

    def __init__(self, bench: Workbench) -> None:
        self._bench, self._risk = bench, (risk := bench.planner.risk)
        super().__init__(risk.changed, bench.planner.changed)
        self.status = label(wrap=True)
        self.run_button, self.stop_button = button(tr("Run"), risk.resume), button(tr("Stop"), risk.stop)
        self.table = FiguresTable(tr("Where the risk comes from"), text_columns={1}, stretch=1)
        self.table.spare_columns = [3]
        self.table.row_chosen.connect(self._select_station)
        self.safer = button(tr("Cost of safety"), self.safer_wanted.emit, tr("What safer plans cost."), primary=True)
        top = row(self.status, JobProgress(risk.runner, 80), self.safer, self.run_button, self.stop_button)
        top.setStretch(0, 1)
        body = QWidget()
        body.setLayout(column(top, self.table, margin=0))
        purpose = tr("The carts, bins and trips that could fail with the vehicles in another order are listed here.")
        self.pages = NeedsPlan(bench, body, tr("Where the risk comes from"), purpose, takes_old=True)
        self.setLayout(column(self.pages, margin=0))

    def refresh(self) -> None:
        risk = self._risk
        sources = risk.proven.sources[:_MOST_SOURCES] if risk.proven else ()
        titles = [tr("Zone"), tr("What happens"), tr("How often, at worst"), tr("Share of the risk")]
        total = sum(each.bound for each in risk.proven.sources) if risk.proven else 0
        rows = [self._cells(each, total) for each in sources]
        if rows != self.table.rows or not rows:
            self.table.fill(titles, rows)
        self.table.setEnabled(not self._bench.planner.out_of_date)
        self.run_button.setVisible(risk.was_stopped)
        self.stop_button.setVisible(risk.subject is not None and not risk.is_complete and not risk.was_stopped)
        self.safer.setVisible(bool(risk.proven and risk.proven.bound > _WORTH_LOWERING))
        self.status.setText(self._summary() if risk.subject else no_plan_yet())

    def _summary(self) -> str:
        risk = self._risk
        words = tr("With the vehicles in random order, this plan {0}").format(risk.words)
        if risk.proven is None:
            return words
        words += "." if risk.proven.bound >= VAGUE_BOUND else tr(". That is proven.")
        if risk.proven.bound > _WORTH_LOWERING:
            words += tr(" For a plan that holds more often, see Cost of safety.")
        return f"{words.replace('….', '…')} {risk_scope(len(self._bench.project.problem.days), tr)}"

    def _cells(self, source: RiskSource, total: float) -> list[str]:
        assert self._risk.subject
        what = sentence(describe_source(*self._risk.subject, source)).removesuffix(".")
        often = tr("could be any day") if ceil(source.bound * 100) >= 100 else days_in(source.bound, tr)
        share = source.bound / total
        return [str(source.zone + 1), what, often, f"{share:.0%}" if share >= 0.01 else tr("under 1%")]

    def _select_station(self, index: int) -> None:
        if self._risk.subject and self._risk.proven:
            (problem, zones), source = self._risk.subject, self._risk.proven.sources[index]
            station = zones[source.zone].first if source.bin is None else int(problem.bin_stations[source.bin])
            self._bench.select(station)
