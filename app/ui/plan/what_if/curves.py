"""The least cost as a curve, whose points can be clicked."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QShowEvent

from app.reports.drawing.colours import series_colour
from app.reports.text.amounts import workers
from app.reports.text.results import money
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.charts import Chart
from app.words import msg, say, sentences, tr
from solver import InputError, Problem, Zone
from solver.model.monitor import Monitor
from solver.what_if import Point, head_count_curve, wage_curve

_REACH_PIXELS = 25
_POINTS_PAST_THE_BEST = 15


def _staff(point: Point) -> str:
    return workers(sum(zone.team for zone in point.zones))


def _by_wage_share(problem: Problem, monitor: Monitor, locked: Sequence[Zone]) -> list[Point]:
    """The wage curve, against today's wages as 100."""
    first = problem.workers[0]
    if not problem.cost_per_s or not first.fixed_cost:
        cause = msg(
            "this weighs wages against delivery, so both the delivery cost and the wage of {worker} must be above 0",
            worker=first.name,
        )
        raise InputError("", cause)
    today = first.fixed_cost / problem.cost_per_s
    return [replace(point, x=100 * point.x / today) for point in wage_curve(problem, monitor, locked)]


class CurveChart(Chart):
    """A cost curve with one point marked. A click, Left or Right emits `chosen` with a point's index."""

    chosen = Signal(int)

    def __init__(self, bench: Workbench, name: str, x_title: str) -> None:
        super().__init__(name)
        self._bench, self._x_title = bench, x_title
        self.points: list[Point] = []
        self.marked = 0  # Or -1, for none.
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.scene().sigMouseClicked.connect(self._click)

    def redraw(self) -> None:
        """Draws the points and the ring around the marked one."""
        self.plotItem.clear()
        currency = self._bench.project.currency
        self.name_axes(self._x_title, tr("{currency} a day", currency=currency) if currency else tr("Cost a day"))
        for side in ("left", "bottom"):
            self.plotItem.getAxis(side).setStyle(showValues=bool(self.points))
        if self.points:
            x, y, colour = [each.x for each in self.points], [each.cost for each in self.points], series_colour(0)
            self.plot(x, y, pen=colour, symbol="o", symbolSize=7, symbolBrush=colour, symbolPen=colour, antialias=True)
        if self.points and self.marked >= 0:
            ring = pg.mkPen(self.colours.ink, width=2)
            self.plot([x[self.marked]], [y[self.marked]], symbol="o", symbolSize=16, symbolBrush=None, symbolPen=ring)

    def money(self, value: float) -> str:
        """A sum in the project's currency."""
        return money(value, self._bench.project.currency)

    def pixel_of(self, point: Point) -> QPointF:
        """Where a point is drawn, in the scene."""
        return QPointF(self.plotItem.vb.mapViewToScene(QPointF(point.x, point.cost)))

    def nearest(self, to: QPointF) -> int | None:
        """The index of the point within reach of a place in the scene, if there is one."""
        distances = [(self.pixel_of(each) - to).manhattanLength() for each in self.points]
        return int(np.argmin(distances)) if distances and min(distances) <= _REACH_PIXELS else None

    def _click(self, click: Any) -> None:
        index = self.nearest(click.scenePos())
        if click.button() == Qt.MouseButton.LeftButton and index is not None:
            self.chosen.emit(index)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}.get(Qt.Key(event.key()))
        if step and 0 <= self.marked + step < len(self.points):
            self.chosen.emit(self.marked + step)

    def explanation(self, point: QPointF) -> str:
        """The tooltip for a place in the scene: the nearest point's workers and cost."""
        index = self.nearest(point)
        if index is None:
            return ""
        return tr(
            "{workers}, {cost} a day", workers=_staff(self.points[index]), cost=self.money(self.points[index].cost)
        )


class _CurvePage(Page):
    def __init__(
        self,
        bench: Workbench,
        title: str,
        purpose: str,
        chart: CurveChart,
        curve: Callable[[Problem, Monitor, Sequence[Zone]], list[Point]],
    ) -> None:
        super().__init__(bench, title, purpose)
        self.chart, self._curve = chart, curve
        chart.chosen.connect(self._show_point)
        self.lay_out(chart, status_beside=True)

    def showEvent(self, event: QShowEvent) -> None:
        if not self.answers and not self.runner.busy:
            self.run()

    def question(self) -> Question:
        problem, locks, curve = self.bench.project.problem, self.bench.project.locks, self._curve
        return lambda monitor: curve(problem, monitor, locks)

    def present(self) -> str:
        self.chart.points = self.answers
        if not self.answers:
            self.chart.redraw()
            return tr("No plan keeps the present limits, reserve and locks.")
        remark = self.frame()
        self.chart.redraw()
        return say(sentences(remark, tr("Click a point to see its plan."), self.caveat()))

    def frame(self) -> str:
        """Marks a point, sets the view, and describes the curve."""
        raise NotImplementedError

    def _show_point(self, index: int) -> None:
        self.chart.marked = index
        self.chart.redraw()
        ZoneCommands(self.bench).show(self.answers[index].zones)


class HeadCountPage(_CurvePage):
    """The least cost for each number of workers."""

    def __init__(self, bench: Workbench) -> None:
        chart = CurveChart(bench, tr("Cost by head count"), tr("Workers"))
        chart.plotItem.getAxis("bottom").is_whole = True
        super().__init__(
            bench,
            tr("What if we had more or fewer workers?"),
            tr("Finds the least cost for every number of workers."),
            chart,
            head_count_curve,
        )

    def frame(self) -> str:
        """Marks the cheapest head count, zooms to the points near it, and describes the curve."""
        best = self.chart.marked = int(np.argmin([point.cost for point in self.answers]))
        near = self.answers[: best + _POINTS_PAST_THE_BEST]
        costs = [point.cost for point in self.answers[: len(near) + 2]]
        self.chart.setRange(xRange=(near[0].x - 0.5, near[-1].x + 0.5), yRange=(min(costs), max(costs)), padding=0.07)
        return tr(
            "Cheapest with {workers}; the curve runs from {fewest}, the fewest, to {most}.",
            workers=_staff(near[best]),
            fewest=near[0].x,
            most=self.answers[-1].x,
        )


class WagePage(_CurvePage):
    """The least cost as all wages are scaled."""

    def __init__(self, bench: Workbench) -> None:
        chart = CurveChart(bench, tr("Cost by wage"), tr("Wages (% of today's)"))
        super().__init__(
            bench,
            tr("What if wages change?"),
            tr("Finds the best plan with wages from nothing to three times today's."),
            chart,
            _by_wage_share,
        )

    def frame(self) -> str:
        """Marks today's wages, and says how the head count changes along the curve."""
        points = self.answers
        self.chart.marked = int(np.argmin([abs(point.x - 100) for point in points]))
        self.chart.fit()
        low, high = _staff(points[0]), _staff(points[-1])
        if low == high:
            change = tr("The best plan has {workers} at any wage.", workers=low)
        else:
            change = tr("As wages rise, {before} become {after}.", before=low, after=high)
        return say(sentences(tr("The ring marks the present wages."), change))
