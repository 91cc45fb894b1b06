"""The diagram on screen: zoom, pan, hover and select."""

from dataclasses import replace
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFont, QKeyEvent, QMouseEvent, QPainter

from app.project.model import METRES
from app.reports.bin_fills import station_fills
from app.reports.diagram import Diagram, LineLayout, Rows
from app.reports.text import duration, money
from app.reports.translation import cycles, tr
from app.ui.state.workbench import Workbench
from app.ui.widgets.charts import Chart
from app.ui.widgets.controls import sentence
from solver import Plan, Problem
from solver.model.arrays import Floats
from solver.model.wording import describe, span

_MOST_BINS = 8


def _bin_lines(problem: Problem, plan: Plan | None, station: int) -> list[str]:
    """The tightest first."""
    fills = sorted(station_fills(problem, plan, station), key=lambda fill: fill.tightness, reverse=True)
    if problem.has_part_list:
        words = tr("{2}: peaks at {0:,} of {1:,} units") if plan else tr("{2}: bin of {1:,} units")
    else:
        words = tr("Bin peaks at {0:,} of {1:,} parts") if plan else tr("Bin of {1:,} parts")
    lines = [words.format(fill.peak, fill.size, fill.family) for fill in fills[:_MOST_BINS]]
    if plan and len(fills) > 1:
        lines[0] += tr(" (tightest)")
    if len(fills) > _MOST_BINS:
        lines.append(tr("and {0:,} more in the Bin stock tab").format(len(fills) - _MOST_BINS))
    return lines or [tr("No parts are fed here")]


class _WalkAxis(pg.AxisItem):
    layout_of_line: LineLayout | None = None

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        line = self.layout_of_line
        if line is None:
            return [""] * len(values)
        true = np.interp(values, line.centres, line.true_s)
        return [f"{s * scale:,.6g}" if 0 <= x <= line.centres[-1] else "" for x, s in zip(values, true, strict=True)]


class _Canvas(pg.GraphicsObject):
    """Covers the view box and paints in pixels, so that text and boxes keep their size at any zoom."""

    diagram_failed = Signal(object)

    def __init__(self, box: pg.ViewBox, font: QFont) -> None:
        super().__init__()
        self.diagram: Diagram | None = None
        self.faded = False
        self.font = font
        self._box = box
        self.setParentItem(box)
        self.diagram_failed.connect(self._raise, Qt.ConnectionType.QueuedConnection)
        box.sigResized.connect(self._follow_box)
        box.sigXRangeChanged.connect(self._follow_box)

    def _raise(self, error: Exception) -> None:
        raise error

    def _follow_box(self) -> None:
        self.prepareGeometryChange()
        self.update()

    def boundingRect(self) -> QRectF:
        return QRectF(self._box.rect())

    def paint(self, painter: QPainter, *_: Any) -> None:
        if self.diagram and not self.boundingRect().isEmpty():
            painter.setFont(self.font)
            painter.setOpacity(0.4 if self.faded else 1)
            try:
                self.diagram.paint(painter, self.boundingRect(), self._box.viewRange()[0])
            except Exception as error:
                # Left to pass through Qt's nested painting, an exception can crash the process.
                self.diagram_failed.emit(error)


class DiagramView(Chart):
    def __init__(self, bench: Workbench) -> None:
        axis = _WalkAxis("bottom")
        super().__init__(tr("Station-assignment diagram"), bottom=axis)
        self._bench, self._axis = bench, axis
        self._framed: Floats = np.empty(0)
        self._unit = "", 1.0
        self._box = self.plotItem.getViewBox()
        font = QFont(self.font())
        font.setPointSizeF(font.pointSizeF() * 0.92)
        self._canvas = _Canvas(self._box, font)
        self.plotItem.hideAxis("left")
        self._box.setMouseEnabled(x=True, y=False)
        self._box.disableAutoRange()
        self.setMinimumHeight(210)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        bench.planner.changed.connect(self.redraw)
        bench.selection_changed.connect(self._follow_selection)
        bench.document.opened.connect(self.fit)
        self.redraw()

    @property
    def diagram(self) -> Diagram:
        assert self._canvas.diagram is not None
        return self._canvas.diagram

    @property
    def rows(self) -> Rows:
        """The diagram's strips, in this widget's pixels."""
        area = self._box.mapRectToScene(self._box.rect())
        return self.diagram.rows(area, self._canvas.font)

    def pixel_of(self, x: float) -> float:
        return float(self._box.mapViewToScene(QPointF(x, 0)).x())

    def x_of(self, pixel: float) -> float:
        return float(self._box.mapSceneToView(QPointF(pixel, 0)).x())

    def redraw(self) -> None:
        planner = self._bench.planner
        shown = planner.shown
        low, high = self._box.viewRange()[0]
        showed_all = not len(self._framed) or (low <= self._framed[0] and high >= self._framed[-1])
        layout = self._axis.layout_of_line = LineLayout(shown.problem)
        mend = shown.result.mend if shown.result else None
        flagged = frozenset(int(shown.problem.bin_stations[x]) for x in (mend.bins if mend else ()))
        self._canvas.faded = planner.out_of_date
        project = self._bench.project
        locks = () if planner.out_of_date else project.locks
        self.present(Diagram(shown.problem, shown.plan, layout, self.colours, self._bench.station, flagged, locks))
        self._name_axis(project.distance_unit, project.walking_speed if project.distance_unit == METRES else 1)
        if not self.holds_still and not np.array_equal(self._framed, layout.cuts):
            self._framed = layout.cuts
            margin = (layout.cuts[-1] - layout.cuts[0]) / 150
            self._whole = layout.cuts[0] - margin, layout.cuts[-1] + margin
            self._box.setLimits(xMin=self._whole[0], xMax=self._whole[1], minXRange=layout.usual_gap)
            self._axis.picture = None
            if showed_all:
                self.fit()

    @property
    def holds_still(self) -> bool:
        """Whether the view must stay as it is, even if the line's length changes."""
        return False

    def _name_axis(self, unit: str, per_second: float) -> None:
        if (unit, per_second) != self._unit:
            self._unit = unit, per_second
            words = tr(
                "Walk from the first station ({0}). Boxes show how full bins get. Drag edges and boxes; scroll to zoom."
            )
            self.name_axes(words.format(unit))
            self._axis.setScale(per_second)

    def present(self, diagram: Diagram) -> None:
        self._canvas.diagram = diagram
        self._canvas.update()

    def fit(self) -> None:
        self._box.setXRange(*self._whole, padding=0)

    def zoom(self, factor: float) -> None:
        station, centres = self._bench.station, self.diagram.layout.centres
        centre = None if station is None or station >= len(centres) else QPointF(centres[station], 0)
        self._box.scaleBy(x=1 / factor, center=centre)

    def _follow_selection(self) -> None:
        station, centres = self._bench.station, self.diagram.layout.centres
        self.present(replace(self.diagram, selected=station))
        low, high = self._box.viewRange()[0]
        if station is not None and station < len(centres) and not low <= centres[station] <= high:
            self._box.translateBy(x=centres[station] - (low + high) / 2)

    def station_under(self, point: QPointF) -> int:
        return self.diagram.layout.station_at(self.x_of(point.x()))

    def select_under(self, point: QPointF) -> None:
        if (station := self.station_under(point)) < len(self._bench.project.problem.stations):
            self._bench.select(station)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.select_under(event.position())
        super().mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        last, station = len(self._bench.project.problem.stations) - 1, self._bench.station
        here = -1 if station is None else station
        moves = {
            Qt.Key.Key_Left: here - 1,
            Qt.Key.Key_Right: here + 1,
            Qt.Key.Key_Home: 0,
            Qt.Key.Key_End: last,
        }
        if event.key() in moves:
            self._bench.select(max(0, min(last, moves[Qt.Key(event.key())])))
        else:
            event.ignore()

    def explanation(self, point: QPointF) -> str:
        problem, plan, index = self.diagram.problem, self.diagram.plan, self.station_under(point)
        station = problem.stations[index]
        lines = [tr("Station {0}: {1}").format(index + 1, station.name)]
        lines += _bin_lines(problem, plan, index)
        if plan is None:
            return "\n".join(lines)
        number = plan.zone_at(index)
        figures = plan.figures[number]
        zone = figures.zone
        lines += [
            tr("Zone {0}: {1}").format(number + 1, span(problem, zone)),
            tr("{0} × {1}, every {2} ({3})").format(
                zone.team,
                problem.workers[zone.worker].name,
                cycles(zone.interval),
                duration(zone.interval * problem.takt_s),
            ),
            tr("{0:.0%} busy on the longest trip; costs {1} a day").format(figures.utilisation, money(figures.cost)),
        ]
        broken = [sentence(describe(problem, each)) for each in plan.violations if each.zone == zone]
        return "\n".join([*lines, *broken[:4]])
