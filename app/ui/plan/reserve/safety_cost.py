"""What does safety cost? The best plan at each level of reserve."""

import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QShowEvent, QTextOption

from app.project.model.numbers import number_text
from app.reports.text.amounts import workers
from app.reports.text.results import money
from app.reports.text.risk_text import risk_in_words, risk_scope
from app.ui.plan.reserve.levels import level_of, level_title, take_level
from app.ui.plan.what_if.curves import CurveChart
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.words import tr
from solver import Problem
from solver.replay import without_reserve
from solver.what_if import LEVELS, Level, Point, SafetyPoint, safety_curve


def _tick(level: Level) -> str:
    if level.risk is None:
        return tr("Peaks") if level.any_start else tr("None")
    return f"{number_text(level.risk * 100)}%"


class _SafetyChart(CurveChart):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(
            bench, tr("What safety costs"), tr("Reserve, then risk: the share of days that may need changes")
        )
        self.levels: list[SafetyPoint] = []
        self.plotItem.getAxis("bottom").setTicks([list(enumerate(map(_tick, LEVELS))), []])
        self.setMouseEnabled(False, False)
        self.plotItem.vb.sigResized.connect(self.fit)

    def present(self, levels: list[SafetyPoint]) -> None:
        """The levels without a plan come last."""
        self.levels = levels
        self.points = [
            Point(x=x, cost=each.plan.cost, zones=each.plan.zones) for x, each in enumerate(levels) if each.plan
        ]
        self.fit()

    def fit(self) -> None:
        if costs := [point.cost for point in self.points]:
            spread = max(max(costs) - min(costs), max(costs) / 100, 0.01)
            for_labels = min(0.6, 2.6 * self.fontMetrics().height() / max(1, self.plotItem.vb.height()))
            heights = min(costs) - 0.15 * spread, max(costs) + 1.15 * spread * for_labels / (1 - for_labels)
            self.setRange(xRange=(-1, len(LEVELS) - 0.6), yRange=heights, padding=0)

    def redraw(self) -> None:
        super().redraw()
        for point in self.points:
            rise = f"\n+{money(point.cost - self.points[0].cost)}" if point.x else ""
            # The curve never falls, so it cannot pass above and to the left of a point.
            text = pg.TextItem(
                workers(sum(zone.team for zone in point.zones)) + rise, self.colours.ink, anchor=(1, 1.15)
            )
            font = self.font()
            font.setPointSizeF(font.pointSizeF() * 0.85)
            text.setFont(font)
            text.textItem.document().setDefaultTextOption(QTextOption(Qt.AlignmentFlag.AlignRight))
            text.setTextWidth(text.textItem.document().idealWidth())
            text.setPos(point.x, point.cost)
            self.addItem(text, ignoreBounds=True)

    def explanation(self, point: QPointF) -> str:
        if (index := self.nearest(point)) is None:
            return ""
        level, bound = self.levels[index].level, self.levels[index].risk_bound
        risk = "" if bound is None else "\n" + tr("This plan {0}.").format(risk_in_words(bound, None, tr))
        return f"{level_title(level)}: {super().explanation(point)}{risk}"


class SafetyCostPage(Page):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench, tr("What does safety cost?"), tr("Finds the least cost at each level of reserve."))
        self._bare: tuple[Problem, Problem] | None = None
        self.chart = _SafetyChart(bench)
        self.chart.chosen.connect(self._take_point)
        bench.document.changed.connect(self._mark_level)
        self.lay_out(self.chart, status_beside=True)

    def showEvent(self, event: QShowEvent) -> None:
        if not self.answers and not self.runner.busy:
            self.run()

    def subject(self) -> object:
        """Not the level itself, so that the curve outlives a click on it."""
        problem = self.bench.project.problem
        if self._bare is None or self._bare[0] is not problem:
            self._bare = problem, without_reserve(problem)
        return self._bare[1], self.bench.project.locks

    def question(self) -> Question:
        problem, locks = self.bench.project.problem, self.bench.project.locks
        return lambda monitor: safety_curve(problem, monitor, locks)

    def present(self) -> str:
        self.chart.present(self.answers)
        self._mark_level()
        points = self.chart.points
        if not points:
            return tr("No plan exists.")
        words = tr("“{0}” costs {1} a day more than no reserve. Click a point to take its plan.").format(
            level_title(self.answers[len(points) - 1].level), self.money(points[-1].cost - points[0].cost)
        )
        if len(points) < len(self.answers):
            words += tr(" No plan reaches “{0}”.").format(level_title(self.answers[len(points)].level))
        return f"{words} {risk_scope(len(self.bench.project.problem.days), tr)}"

    def _mark_level(self) -> None:
        levels, level = [each.level for each in self.answers if each.plan], level_of(self.bench.project.problem)
        self.chart.marked = levels.index(level) if level in levels else -1
        self.chart.redraw()

    def _take_point(self, index: int) -> None:
        point = self.answers[index]
        if self.bench.project.search.method == "exact":
            take_level(self.bench, point.level)
            self.bench.planner.show_meanwhile(point.plan)
        else:  # Another method would come to another plan than the one that was clicked.
            take_level(self.bench, point.level, point.plan.zones)
