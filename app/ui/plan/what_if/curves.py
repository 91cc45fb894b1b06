"""The least cost as a curve, whose points can be clicked."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QShowEvent

from app.reports.colours import series_colour
from app.reports.text import amount, money
from app.reports.translation import tr, workers
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.charts import Chart
from solver import Problem
from solver.model.monitor import Monitor
from solver.what_if import Point, head_count_curve, wage_curve

_REACH_PIXELS = 25
_POINTS_PAST_THE_BEST = 15


def _staff(point: Point) -> str:
    return workers(sum(zone.team for zone in point.zones))


class CurveChart(Chart):
    chosen = Signal(int)

    def __init__(self, name: str, x_title: str) -> None:
        super().__init__(name)
        self.points: list[Point] = []
        self.marked = 0  # Or -1, for none.
        self.name_axes(x_title, tr("Least cost a day"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.scene().sigMouseClicked.connect(self._click)

    def redraw(self) -> None:
        self.plotItem.clear()
        for side in ("left", "bottom"):
            self.plotItem.getAxis(side).setStyle(showValues=bool(self.points))
        if self.points:
            x, y, colour = [each.x for each in self.points], [each.cost for each in self.points], series_colour(0)
            self.plot(x, y, pen=colour, symbol="o", symbolSize=7, symbolBrush=colour, symbolPen=colour, antialias=True)
        if self.points and self.marked >= 0:
            ring = pg.mkPen(self.colours.ink, width=2)
            self.plot([x[self.marked]], [y[self.marked]], symbol="o", symbolSize=16, symbolBrush=None, symbolPen=ring)

    def pixel_of(self, point: Point) -> QPointF:
        return QPointF(self.plotItem.vb.mapViewToScene(QPointF(point.x, point.cost)))

    def nearest(self, to: QPointF) -> int | None:
        distances = [(self.pixel_of(each) - to).manhattanLength() for each in self.points]
        return int(np.argmin(distances)) if distances and min(distances) <= _REACH_PIXELS else None

    def _click(self, click: Any) -> None:
        if click.button() == Qt.MouseButton.LeftButton and (index := self.nearest(click.scenePos())) is not None:
            self.chosen.emit(index)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}.get(Qt.Key(event.key()))
        if step and 0 <= self.marked + step < len(self.points):
            self.chosen.emit(self.marked + step)

    def explanation(self, point: QPointF) -> str:
        index = self.nearest(point)
        return (
            ""
            if index is None
            else tr("{0}, {1} a day").format(_staff(self.points[index]), money(self.points[index].cost))
        )


class _CurvePage(Page):
    def __init__(
        self, bench: Workbench, purpose: str, chart: CurveChart, curve: Callable[[Problem, Monitor], list[Point]]
    ) -> None:
        super().__init__(bench, purpose)
        self.chart, self._curve = chart, curve
        chart.chosen.connect(self._show_point)
        self.lay_out(chart)

    def showEvent(self, event: QShowEvent) -> None:
        if not self.answers and not self.runner.busy:
            self.run()

    def question(self) -> Question:
        problem, curve = self.bench.project.problem, self._curve
        return lambda monitor: curve(problem, monitor)

    def present(self) -> str:
        self.chart.points = self.answers
        if not self.answers:
            self.chart.redraw()
            return tr("No plan exists.")
        remark = self.frame()
        self.chart.redraw()
        return remark + tr(" Click a point to see its plan.") + self.what_is_ignored()

    def frame(self) -> str:
        """Marks a point, sets the view, and describes the curve."""
        raise NotImplementedError

    def _show_point(self, index: int) -> None:
        self.chart.marked = index
        self.chart.redraw()
        ZoneCommands(self.bench).show(self.answers[index].zones)


class HeadCountPage(_CurvePage):
    def __init__(self, bench: Workbench) -> None:
        chart = CurveChart(tr("Cost by head count"), tr("Workers"))
        chart.plotItem.getAxis("bottom").is_whole = True
        super().__init__(
            bench, tr("Run finds the exact least cost for every number of workers."), chart, head_count_curve
        )

    def frame(self) -> str:
        best = self.chart.marked = int(np.argmin([point.cost for point in self.answers]))
        near = self.answers[: best + _POINTS_PAST_THE_BEST]
        costs = [point.cost for point in self.answers[: len(near) + 2]]
        self.chart.setRange(xRange=(near[0].x - 0.5, near[-1].x + 0.5), yRange=(min(costs), max(costs)), padding=0.07)
        return tr("Cheapest with {0}; the curve runs from {1}, the fewest, to {2}.").format(
            _staff(near[best]), near[0].x, self.answers[-1].x
        )


class WagePage(_CurvePage):
    def __init__(self, bench: Workbench) -> None:
        chart = CurveChart(tr("Cost by wage"), tr("F/u: the first worker type's daily cost, in seconds of delivery"))
        super().__init__(bench, tr("Run scales every wage from nothing to three times today's."), chart, wage_curve)

    def frame(self) -> str:
        problem, points = self.bench.project.problem, self.answers
        today = problem.workers[0].fixed_cost / problem.cost_per_s
        self.chart.marked = int(np.argmin([abs(point.x - today) for point in points]))
        self.chart.fit()
        words = tr("The ring is the present wage, worth {0} s of delivery. As wages rise, {1} become {2}.")
        return words.format(amount(today), _staff(points[0]), _staff(points[-1]))
