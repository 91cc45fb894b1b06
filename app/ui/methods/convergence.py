"""How searches close in on the optimum, live. Earlier runs stay until cleared."""

from dataclasses import dataclass, field

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QWidget

from app.reports.drawing.colours import series_colour
from app.reports.drawing.plots import fresh_legend, series_pen
from app.reports.text.results import money
from app.ui.state.planner import SearchNews
from app.ui.state.workbench import Workbench
from app.ui.widgets.charts import Chart
from app.ui.widgets.controls import button, column, label, row
from app.words import tr, written
from solver import Problem, Progress
from solver.studies.summary import gap_percent

_MOST_LIVE_POINTS = 400
_LEAST_VIEW = 0.3


@dataclass
class Trace:
    """One run of a search, as a curve."""

    number: int
    name: str
    problem: Problem
    points: list[Progress] = field(default_factory=list)
    is_outdated: bool = False  # The inputs have changed since.

    @property
    def title(self) -> str:
        """Its name in the legend."""
        return tr("{run} (earlier inputs)", run=self.name) if self.is_outdated else self.name


class _ConvergenceChart(Chart):
    def __init__(self) -> None:
        super().__init__(tr("Convergence"))
        self.traces: list[Trace] = []
        self.optimum: float | None = None
        self.by_seconds, self.currency = False, ""
        self.plotItem.getAxis("bottom").setLogMode(True)
        self.redraw()

    def redraw(self) -> None:
        item, colours = self.plotItem, self.colours
        item.clear()
        fresh_legend(item, colours)
        cost = tr("{currency} a day", currency=self.currency) if self.currency else tr("Cost a day")
        self.name_axes(tr("Seconds") if self.by_seconds else tr("Evaluations"), cost)
        for side in ("left", "bottom"):
            item.getAxis(side).setStyle(showValues=bool(self.traces))
        if self.optimum is not None:
            pen = pg.mkPen(colours.ink, style=Qt.PenStyle.DashLine)
            self._optimum_line = item.plot(name=tr("proven optimum"), pen=pen)
        for index, trace in enumerate(self.traces):
            self._best = item.plot(*self._best_curve(trace), name=trace.title, pen=series_pen(index), connect="finite")
        if self.traces:
            # Dots, because a line through a restart would be a spike that looks like a fault.
            dots = {"symbol": "o", "symbolSize": 4, "symbolPen": None}
            brush = colours.wash(series_colour(len(self.traces) - 1), 0.55)
            self._mean = item.plot(name=tr("mean of the last run"), pen=None, symbolBrush=brush, **dots)
            self.follow_last()

    def follow_last(self) -> None:
        last = self.traces[-1]
        x, best = self._best_curve(last)
        self._best.setData(x, best)
        means = np.array([point.mean_cost for point in last.points], dtype=float)
        self._mean.setData(x[np.isfinite(means)], means[np.isfinite(means)])
        ends = [self._x(trace.points[end]) for trace in self.traces for end in (0, -1) if trace.points]
        if self.optimum is not None and ends:
            self._optimum_line.setData(np.log10([min(ends), max(ends)]), [self.optimum] * 2)

    def frame_the_finish(self) -> None:
        """The first random plans can cost many times the best, and would flatten the part that matters."""
        costs = [x.best_cost for trace in self.traces for x in trace.points if x.best_cost is not None]
        if self.optimum and costs and self.plotItem.vb.autoRangeEnabled()[0]:
            gap = (self.traces[-1].points[-1].best_cost or max(costs)) - self.optimum
            top = min(max(costs), self.optimum + max(self.optimum * _LEAST_VIEW, 3 * gap))
            self.plotItem.setYRange(self.optimum, max(top, self.optimum * 1.01), padding=0.06)

    def _x(self, point: Progress) -> float:
        return max(point.seconds, 1e-4) if self.by_seconds else point.evaluations

    def _best_curve(self, trace: Trace) -> tuple[np.ndarray, np.ndarray]:
        costs = [point.best_cost for point in trace.points]
        return np.log10([self._x(point) for point in trace.points]), np.array(costs, dtype=float)


class ConvergencePanel(QWidget):
    """The chart of the searches' costs, with a line on the last run."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.chart = _ConvergenceChart()
        self.status = label(wrap=True)
        self.against = QComboBox()
        self.against.setAccessibleName(tr("Horizontal axis"))
        self.against.addItems([tr("By evaluations"), tr("By seconds")])
        self.against.activated.connect(self._change_axis)
        self.clear_button = button(tr("Clear"), self._clear, tr("Forget the earlier runs."))
        top = row(self.status, self.against, self.clear_button)
        top.setStretch(0, 1)
        self.setLayout(column(top, self.chart))
        bench.document.opened.connect(self._clear)
        self._clear()

    def _clear(self) -> None:
        self.chart.traces, self.chart.optimum = [], None
        self.chart.redraw()
        self.status.setText(tr("Choose a search method and solve with it, to watch it close in on the best plan."))

    def _change_axis(self, index: int) -> None:
        self.chart.by_seconds = bool(index)
        self.chart.redraw()

    def take_news(self, news: SearchNews) -> None:
        """Adds a running search's new points."""
        chart = self.chart
        is_new = not chart.traces or chart.traces[-1].number != news.number
        if is_new:
            for trace in chart.traces:
                trace.is_outdated = trace.problem != news.problem
            name = tr(
                "{run}: {method}, seed {seed:d}",
                run=len(chart.traces) + 1,
                method=news.settings.method,
                seed=news.settings.seed,
            )
            chart.traces.append(Trace(news.number, name, news.problem))
            chart.optimum, chart.currency = news.optimum, self._bench.project.currency
        trace = chart.traces[-1]
        if len(trace.points) > _MOST_LIVE_POINTS:
            del trace.points[1::2]
        trace.points = list(news.points) if news.is_final else trace.points + list(news.points)
        if is_new:
            chart.redraw()
            chart.fit()
        else:
            chart.follow_last()
        chart.frame_the_finish()
        said = [_status(trace.points[-1], news.optimum, chart.currency)]
        if news.settings.method == "mhsa" and news.settings.parameters.get("mhsa", {}).get("restarts", True):
            said.append(tr("The mean (dots) starts high again at each restart, which keeps the best plan."))
        self.status.setText(written(said, "sentences"))


def _status(point: Progress, optimum: float | None, currency: str) -> str:
    spent = {"evaluations": point.evaluations, "seconds": point.seconds}
    if point.best_cost is None:
        return tr("No plan yet after {evaluations} evaluations, {seconds:.1f} s.", **spent)
    cost = money(point.best_cost, currency)
    if optimum is None:
        return tr("Best {cost} a day, after {evaluations} evaluations, {seconds:.1f} s.", cost=cost, **spent)
    gap = gap_percent(point.best_cost, optimum)
    return tr(
        "Best {cost} a day, gap {gap:.2f}%, after {evaluations} evaluations, {seconds:.1f} s.",
        cost=cost,
        gap=gap,
        **spent,
    )
