"""Each worker's trips over the day, from the replay."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from app.project.model.shift import clock_text
from app.reports.drawing.colours import zone_colour
from app.reports.text.amounts import units
from app.reports.text.results import amount
from app.ui.data.days import DayChooser
from app.ui.plan.invitations import NeedsPlan
from app.ui.state.workbench import Played, Workbench
from app.ui.widgets.clock_chart import ClockChart
from app.ui.widgets.controls import column, label, row
from app.ui.widgets.lazy_panel import LazyPanel
from app.words import say, tr
from solver import Timetable, timetable
from solver.model.wording import space, span, worker_label

_WIDEST_TITLE = 520


def _row_title(played: Played, index: int, member: int, trips: Timetable) -> str:
    problem, zone = played.problem, trips.zone
    worker = worker_label(index, zone, member, played.crews)
    return f"{say(span(problem, zone))}  ·  {problem.workers[zone.worker].name} {worker}"


class _Gantt(ClockChart):
    def __init__(self, bench: Workbench, scheduled: bool) -> None:
        super().__init__(tr("Timetable"))
        self._bench, self._scheduled = bench, scheduled
        self._played = bench.played(scheduled=scheduled)
        self.marks = pg.ScatterPlotItem()
        self.rows: list[tuple[int, int, Timetable]] = []  # zone, team member, the zone's trips
        self._marker = pg.LinearRegionItem(orientation="horizontal", movable=False, pen=pg.mkPen(None))
        self._marker.setZValue(-5)
        self.plotItem.invertY()
        self.plotItem.setMouseEnabled(x=True, y=True)
        self.plotItem.vb.sigResized.connect(self._frame_rows)
        self.scene().sigMouseClicked.connect(self._select)

    def wheelEvent(self, event: Any) -> None:
        # The wheel zooms time alone; dragging moves both ways.
        self.plotItem.setMouseEnabled(y=False)
        super().wheelEvent(event)
        self.plotItem.setMouseEnabled(y=True)

    def redraw(self) -> None:
        bench, item = self._bench, self.plotItem
        played = self._played = bench.played(scheduled=self._scheduled)
        plan, problem, shift = played.plan, played.problem, bench.project.shift
        item.clear()
        zones = plan.zones if plan else ()
        tables = [timetable(problem, zone, played.day, played.starts(index)) for index, zone in enumerate(zones)]
        had = len(self.rows)
        self.rows = [(index, member, x) for index, x in enumerate(tables) for member in range(min(x.zone.team, 99))]
        ticks = [(place, _row_title(played, *each)) for place, each in enumerate(self.rows)]
        widest = max((self.fontMetrics().horizontalAdvance(title) for _, title in ticks), default=0)
        item.getAxis("left").setWidth(min(widest + 14, _WIDEST_TITLE))
        item.getAxis("left").setTicks([ticks])
        if not plan:
            return
        for shade in {zone_colour(index).name() for index in range(len(zones))}:
            own = [
                (place, x, (x.member == member) & (not played.is_stuck(index)))
                for place, (index, member, x) in enumerate(self.rows)
                if zone_colour(index).name() == shade
            ]
            y = np.concatenate([np.full(mine.sum(), place) for place, _, mine in own])
            colour = QColor(shade)
            for begin, end, brush in (
                ("start_s", "depart_s", self.colours.wash(colour, 0.45)),
                ("depart_s", "end_s", colour),
            ):
                x0, x1 = (np.concatenate([getattr(x, key)[mine] for _, x, mine in own]) for key in (begin, end))
                if len(y):
                    x0, x1 = shift.clock_s(x0), shift.clock_s(x1, ending=True)
                    item.addItem(pg.BarGraphItem(x0=x0, x1=x1, y=y, height=0.62, brush=brush, pen=pg.mkPen(None)))
        self._mark_changes()
        first_s = min((x.start_s[0] for x in tables if len(x.start_s)), default=0)
        self.show_day(shift, *shift.clock_s([first_s, problem.days[played.day].cycles * problem.takt_s], ending=True))
        self._marker.setBrush(self.colours.wash(self.palette().highlight().color(), 0.16))
        item.addItem(self._marker)
        item.setLimits(yMin=-0.6, yMax=len(self.rows) - 0.4)
        if len(self.rows) != had:
            self._frame_rows()
        self.mark_selection()

    def _frame_rows(self) -> None:
        """As many as have room for their titles."""
        room = max(1, int(self.plotItem.vb.height() / (self.fontMetrics().height() + 2)))
        self.plotItem.setYRange(-0.6, min(len(self.rows), room) - 0.4, padding=0)
        self.mark_selection()

    def _mark_changes(self) -> None:
        played, clock_s, spots = self._played, self._bench.project.shift.clock_s, []
        if played.schedule is None:
            return
        for place, (index, member, trips) in enumerate(self.rows):
            each = played.schedule.zones[index]
            added = trips.start_s[np.isin(trips.cycle, each.added) & (trips.member == member)]
            spots += [{"pos": (x, place), "symbol": "d"} for x in clock_s(added)]
            if each.stuck_at is not None:
                spots.append({"pos": (float(clock_s(each.stuck_at * played.problem.takt_s)), place), "symbol": "x"})
        self.marks.setData(spots, size=16, brush=self.colours.ink, pen=self.colours.paper)
        self.marks.setZValue(7)
        self.plotItem.addItem(self.marks)

    def mark_selection(self) -> None:
        places = [place for place, (_, _, x) in enumerate(self.rows) if self._bench.station in x.zone.stations]
        self._marker.setVisible(bool(places))
        if places:
            self._marker.setRegion((places[0] - 0.5, places[-1] + 0.5))
            low, high = self.plotItem.viewRange()[1]
            if not low <= places[0] <= high:
                self.plotItem.vb.translateBy(y=places[0] - (low + high) / 2)

    def _row_at(self, point: QPointF) -> tuple[int, int, Timetable] | None:
        place = round(self.plotItem.vb.mapSceneToView(point).y())
        return self.rows[place] if 0 <= place < len(self.rows) else None

    def _select(self, click: Any) -> None:
        if click.button() == Qt.MouseButton.LeftButton and (found := self._row_at(click.scenePos())):
            self._bench.select(found[2].zone.first)

    def explanation(self, point: QPointF) -> str:
        found = self._row_at(point)
        if found and self._played.is_stuck(found[0]):
            return tr("This zone has no schedule.")
        if found is None:
            return ""
        index, member, trips = found
        mine = np.flatnonzero(trips.member == member)
        if not mine.size:
            return ""
        clock_s, at = self._bench.project.shift.clock_s, self.plotItem.vb.mapSceneToView(point).x()
        trip = mine[np.abs(clock_s((trips.start_s + trips.end_s)[mine] / 2) - at).argmin()]
        starts, leaves, back = map(clock_text, clock_s([trips.start_s[trip], trips.depart_s[trip], trips.end_s[trip]]))
        problem = self._played.problem
        load = [units(problem, int(trips.load[trip]))]
        if problem.has_part_list:
            load += [space(problem, round(trips.space[trip], 1)), tr("{weight} kg", weight=amount(trips.kg[trip]))]
        return tr(
            "Worker {worker}, trip {trip}: {load}\nStarts loading {starts}, leaves {leaves}, back {back}",
            worker=worker_label(index, trips.zone, member, self._played.crews),
            trip=trip + 1,
            load=load,
            starts=starts,
            leaves=leaves,
            back=back,
        )


class TimetablePanel(LazyPanel):
    """The Timetable tab, for the current plan or, with `scheduled`, for the running day."""

    def __init__(self, bench: Workbench, *, scheduled: bool = False) -> None:
        signals = [bench.schedule_changed] if scheduled else [bench.planner.changed, bench.day_changed]
        super().__init__(*signals)
        self.chart = _Gantt(bench, scheduled)
        caption = label(
            tr("Pale: loading. Solid: out and back. Grey: breaks. Scroll to zoom, drag to move, point for times."),
            wrap=True,
        )
        if scheduled:
            caption.setText(tr("◆ An extra or moved trip. ✕ Parts run out here. Scroll to zoom, point for times."))
        body, top = QWidget(), row(caption)
        if not scheduled:
            top.addWidget(DayChooser(bench))
        top.setStretch(0, 1)
        layout = column(top, self.chart)
        body.setLayout(layout)
        layout.setStretch(1, 1)
        purpose = tr("Every worker's trips are drawn here against the time of day.")
        self.pages = body if scheduled else NeedsPlan(bench, body, tr("Who leaves when"), purpose)
        self.setLayout(column(self.pages, margin=0))
        bench.selection_changed.connect(self.chart.mark_selection)

    def refresh(self) -> None:
        """Draws the trips again."""
        self.chart.redraw()
