"""The selected station's bins, and the stock in one of them over the day, from the replay."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QWidget

from app.project.model.shift import clock_text
from app.reports.drawing.colours import zone_colour
from app.reports.handout.bin_fills import BinFill, station_fills, tightest
from app.reports.text.amounts import units
from app.reports.text.boxes import box_note
from app.ui.data.days import DayChooser
from app.ui.plan.invitations import NeedsPlan
from app.ui.state.workbench import Played, Workbench
from app.ui.widgets.clock_chart import ClockChart
from app.ui.widgets.controls import column, label, row, set_items
from app.ui.widgets.figures_table import FiguresTable
from app.ui.widgets.lazy_panel import LazyPanel
from app.words import tr, tr_n, written
from solver import bin_stock, timetable


class _StockChart(ClockChart):
    def __init__(self, bench: Workbench, scheduled: bool) -> None:
        super().__init__(tr("Bin stock"))
        self._bench, self._scheduled = bench, scheduled
        self.summary = ""
        self.fill: BinFill | None = None
        self.plotItem.setMouseEnabled(x=True, y=False)
        self.plotItem.getAxis("left").is_whole = True

    def redraw(self) -> None:
        bench, item = self._bench, self.plotItem
        played = bench.played(scheduled=self._scheduled)
        plan, problem, shift = played.plan, played.problem, bench.project.shift
        item.clear()
        has_cards = bool(self.fill and problem.card_packs[self.fill.bin])
        counted = tr("Pieces or boxes") if problem.has_part_list else tr("Parts")
        self.name_axes("", tr("Full boxes") if has_cards else counted)
        if plan is None or self.fill is None:
            self.summary = tr("No parts are fed here.") if plan else tr("There is no plan for these inputs.")
            return
        station = bench.station or 0
        index = plan.zone_at(station)
        if played.is_stuck(index):
            self.summary = tr("This station's zone has no schedule.")
            return
        zone, size = plan.zones[index], self.fill.size
        times, stock = bin_stock(problem, zone, station, played.day, self.fill.family, played.starts(index))
        first_s, end_s = times[0] if len(times) else 0, problem.days[played.day].cycles * problem.takt_s
        edges = shift.clock_s(np.concatenate([[first_s], times, [end_s]]))
        levels, colour = np.append(0, stock), zone_colour(index)
        curve = item.plot(
            edges, levels, stepMode="center", pen=colour, fillLevel=0, brush=self.colours.wash(colour, 0.3)
        )
        curve.setZValue(6)  # Over the breaks: the stock is still there.
        pen = pg.mkPen(self.colours.ink, style=Qt.PenStyle.DashLine)
        style = {"position": 0.12, "color": self.colours.ink, "anchors": [(0.5, 1), (0.5, 1)]}
        item.addItem(pg.InfiniteLine(size, 0, pen, label=tr("bin holds {size}", size=size), labelOpts=style))
        self.show_day(shift, edges[0], edges[-1])
        top = max(1, size, levels.max()) * 1.18
        # Clear of the axis, so that an emptied bin shows as a level and not as a hole in the curve.
        item.setYRange(-0.08 * top, top, padding=0)
        item.addItem(pg.InfiniteLine(0, 0, pg.mkPen(self.colours.faint(0.4))))
        if not len(times):
            self.summary = tr("This bin is not used on this day.")
            return
        if has_cards:
            self.summary = _cards_explained(self.fill, stock)
            return
        peak = tr(
            "Peaks at {peak} of {size}, first at {time}.",
            peak=int(levels.max()),
            size=units(problem, size),
            time=clock_text(edges[levels.argmax()]),
        )
        own = problem.station_parts[station].parts if problem.has_part_list else ()
        is_forecast = any(part.pack > 1 and part.bin_name == self.fill.family for part in own)
        self.summary = written([peak, box_note(problem) if is_forecast else _zero_explained(stock)], "sentences")


def _cards_explained(fill: BinFill, stock: np.ndarray) -> str:
    """A kanban bin starts full, so what counts is how many of its cards are out at once."""
    needed = tr_n("Needs {peak} of its {count} card.", "Needs {peak} of its {count} cards.", fill.size, peak=fill.peak)
    if stock.min() != 0 or fill.peak > fill.size:
        return needed
    return written([needed, tr("Zero is no shortage: the box in use lasts until the next drop.")], "sentences")


def _zero_explained(stock: np.ndarray) -> str:
    """Trips bring just what is used, so a bin is meant to empty. Only a level under zero would be a shortage."""
    if stock.min() != 0:
        return ""
    return tr("Zero is no shortage: the last part has been taken, and the next drop comes before another is needed.")


def _fills(played: Played, station: int) -> list[BinFill]:
    problem, plan = played.problem, played.plan
    if plan is None:
        return []
    fills, index = station_fills(problem, plan, station), plan.zone_at(station)
    starts = played.starts(index)
    if starts is None:
        return fills
    zone = plan.zones[index]
    needs, first = timetable(problem, zone, played.day, starts).bin_needs, problem.bins_at(zone.first).start
    return [fill._replace(peak=int(needs[fill.bin - first].max(initial=0))) for fill in fills]


class StockPanel(LazyPanel):
    """The Bin stock tab, for the current plan or, with `scheduled`, for the running day."""

    def __init__(self, bench: Workbench, *, scheduled: bool = False) -> None:
        signals = [bench.schedule_changed] if scheduled else [bench.planner.changed, bench.day_changed]
        super().__init__(*signals, bench.selection_changed)
        self._bench, self._scheduled = bench, scheduled
        self.chart, self.summary, self.station = _StockChart(bench, scheduled), label(wrap=True), QComboBox()
        self.station.setAccessibleName(tr("Station"))
        self.station.activated.connect(bench.select)
        self.bins = FiguresTable(tr("Bins"), stretch=0)
        self.bins.row_chosen.connect(self._choose)
        self._fills: list[BinFill] = []
        self._chosen: tuple[int, str] | None = None  # A station and a family.
        body, top = QWidget(), row(self.station, self.summary)
        if not scheduled:
            top.addWidget(DayChooser(bench))
        top.setStretch(1, 1)
        layout = column(top, row(self.bins, self.chart))
        body.setLayout(layout)
        layout.setStretch(1, 1)
        purpose = tr("The stock at each station is drawn here over the day, against the size of its bin.")
        self.pages = body if scheduled else NeedsPlan(bench, body, tr("How full the bins get"), purpose)
        self.setLayout(column(self.pages, margin=0))

    def refresh(self) -> None:
        """Lists the selected station's bins, and draws the chosen or tightest one."""
        problem, station = self._bench.project.problem, self._bench.station or 0
        names = [each.name for each in problem.stations]
        self.station.setMinimumContentsLength(min(32, max(8, *map(len, names))))
        set_items(self.station, names, station)
        fills = self._fills = _fills(self._bench.played(scheduled=self._scheduled), station)
        worst = tightest(fills)
        rows = [
            [tr("{bin} (tightest)", bin=x.family) if x is worst else x.family, written(x.peak), written(x.size)]
            for x in fills
        ]
        peak = tr("Peak") if self._scheduled else tr("Peak,\nany day")
        self.bins.fill([tr("Part family"), peak, tr("Bin")], rows)
        self.bins.setFixedWidth(self.bins.full_width)
        self.bins.setVisible(problem.has_part_list)
        chosen = next((x for x in fills if (station, x.family) == self._chosen), worst)
        self.bins.mark_row(fills.index(chosen) if chosen else None)
        self._draw(chosen)

    def _choose(self, index: int) -> None:
        self._chosen = self._bench.station or 0, self._fills[index].family
        self._draw(self._fills[index])

    def _draw(self, fill: BinFill | None) -> None:
        self.chart.fill = fill
        self.chart.redraw()
        self.summary.setText(self.chart.summary)
