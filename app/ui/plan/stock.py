"""The selected station's stock over the day against its bin, from the replay."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox

from app.project.shift import clock_text
from app.reports.colours import series_colour
from app.reports.translation import tr
from app.ui.data.demand import DayChooser
from app.ui.state.workbench import Workbench
from app.ui.widgets.clock_chart import ClockChart
from app.ui.widgets.controls import column, label, row, set_items
from app.ui.widgets.lazy_panel import LazyPanel
from solver import bin_stock


class _StockChart(ClockChart):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(tr("Bin stock"))
        self._bench = bench
        self.summary = ""
        self.plotItem.setMouseEnabled(x=True, y=False)
        self.plotItem.getAxis("left").is_whole = True
        self.name_axes(tr("Time of day"), tr("Parts in the bin"))

    def redraw(self) -> None:
        bench, item = self._bench, self.plotItem
        plan, problem, shift = bench.planner.plan, bench.planner.shown.problem, bench.project.shift
        item.clear()
        if plan is None:
            self.summary = tr("There is no plan for these inputs.")
            return
        station = bench.station or 0
        zone, size = plan.zones[plan.zone_at(station)], problem.stations[station].bin
        times, stock = bin_stock(problem, zone, station, bench.day)
        edges = shift.clock_s(
            np.concatenate([times[:1] if len(times) else [0], times, [problem.days[bench.day].cycles * problem.takt_s]])
        )
        levels, colour = np.append(0, stock), series_colour(zone.worker)
        curve = item.plot(
            edges, levels, stepMode="center", pen=colour, fillLevel=0, brush=self.colours.wash(colour, 0.3)
        )
        curve.setZValue(6)  # Over the breaks: the stock is still there.
        pen = pg.mkPen(self.colours.ink, style=Qt.PenStyle.DashLine)
        words = {"position": 0.07, "color": self.colours.ink, "anchors": [(0.5, 1), (0.5, 1)]}
        item.addItem(pg.InfiniteLine(size, 0, pen, label=tr("bin holds {0:,}").format(size), labelOpts=words))
        self.show_day(shift, edges[0], edges[-1])
        item.setYRange(0, max(1, size, levels.max()) * 1.18, padding=0)
        peak = tr("Peaks at {0:,} of {1:,} parts, first at {2}.").format(
            levels.max(), size, clock_text(edges[levels.argmax()])
        )
        self.summary = peak if len(times) else tr("This station uses nothing on this day.")


class StockPanel(LazyPanel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.planner.changed, bench.day_changed, bench.selection_changed)
        self._bench = bench
        self.chart, self.summary, self.station = _StockChart(bench), label(), QComboBox()
        self.station.setAccessibleName(tr("Station"))
        self.station.activated.connect(bench.select)
        self.setLayout(column(row(self.station, self.summary, None, DayChooser(bench)), self.chart))

    def refresh(self) -> None:
        set_items(self.station, [each.name for each in self._bench.project.problem.stations], self._bench.station or 0)
        self.chart.redraw()
        self.summary.setText(self.chart.summary)
