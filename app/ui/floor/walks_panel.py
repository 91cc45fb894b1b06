"""Beside the floor: how far each zone walks, what the last change did to the cost, and what is cut off."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.reports.drawing.floor_map import FloorMap
from app.reports.text.amounts import workers
from app.reports.text.results import money
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row
from app.ui.widgets.figures_table import FiguresTable
from app.words import tr, tr_n, written
from solver import Plan
from solver.explain.routes import stranded


class WalksPanel(QWidget):
    """The figures beside the floor editor."""

    placing_wanted = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._before: Plan | None = None
        self._edits_since = 0
        self._stations: list[int] = []
        self.total, self.change, self.key = label(bold=True, wrap=True), label(wrap=True), label(wrap=True)
        self.table = FiguresTable(tr("Walks"), text_columns={1}, stretch=1)
        self.cut_off = FiguresTable(tr("Stations that are cut off"), stretch=0)
        self.place = button(tr("Place stations"), self.placing_wanted.emit)
        for table in (self.table, self.cut_off):
            table.row_chosen.connect(lambda index: bench.select(self._stations[index]))
        self.setLayout(
            column(self.total, self.change, self.table, self.cut_off, self.key, row(self.place, None), margin=0)
        )
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 40)
        bench.selection_changed.connect(self._follow_selection)
        bench.document.changed.connect(self._count_edit)

    def remember_plan(self) -> None:
        """A step that leaves no plan is passed over, so that the next one is compared with the last that had one."""
        is_under_way = self._edits_since == 1
        self._before, self._edits_since = self._bench.planner.plan or (self._before if is_under_way else None), 0

    def _count_edit(self) -> None:
        self._edits_since += 1

    def _cost_change(self) -> str:
        before, now = self._before, self._bench.planner.plan
        if before is None or now is None or self._edits_since != 1:
            return ""
        gap = now.cost - before.cost
        if abs(gap) < 0.005:
            return tr("This change leaves the cost as it was.")
        amounts = {"amount": money(abs(gap)), "now": money(now.cost), "before": money(before.cost)}
        if gap > 0:
            said = [tr("This change costs {amount} a day more: {now}, from {before}.", **amounts)]
        else:
            said = [tr("This change saves {amount} a day: {now}, from {before}.", **amounts)]
        if now.workers != before.workers:
            said.append(tr("It takes {workers}, not {before}.", workers=workers(now.workers), before=before.workers))
        return written(said, "sentences")

    def present(self, shown: FloorMap) -> None:
        """Lists the zones' walks, or else the stations that are cut off."""
        self.table.setVisible(not shown.cut_off)
        self.cut_off.setVisible(bool(shown.cut_off))
        self.place.setVisible(len(shown.station_points) < len(shown.problem.stations))
        self.change.setText(self._cost_change())
        self.change.setVisible(bool(self.change.text()))
        if shown.cut_off:
            self._present_cut_off(shown)
            return
        figures = shown.plan.figures if shown.plan else ()
        rows = [
            [
                str(number),
                shown.floor.supermarkets[way.supermarket].name,
                written(way.metres, ",.0f"),
                written(way.metres * each.trips, ",.0f"),
            ]
            if way
            else [str(number), tr("no way round"), "", ""]
            for number, (each, way) in enumerate(zip(figures, shown.routes, strict=True), 1)
        ]
        self._stations = [each.zone.first for each in figures]
        self.table.fill([tr("Zone"), tr("Supermarket"), tr("Trip\n(m)"), tr("Day\n(m)")], rows)
        self.table.setEnabled(not self._bench.planner.out_of_date)
        self.total.setText(
            tr("{length:,.0f} m walked a day", length=shown.metres_a_day) if figures else tr("No plan yet")
        )
        words = tr(
            "The wider an aisle, the more traffic: up to {passes:,.0f} passes a day. Select a zone to see its route.",
            passes=shown.traffic.max(initial=0),
        )
        self.key.setText(words if figures else "")
        self._follow_selection()

    def _present_cut_off(self, shown: FloorMap) -> None:
        count, floor = len(shown.cut_off), shown.floor
        self._stations = list(shown.cut_off)
        self.total.setText("✕ " + tr_n("{count} station is cut off", "{count} stations are cut off", count))
        if floor.aisles and floor.supermarkets and len(stranded(floor)) == len(floor.supermarkets):
            self.total.setText("✕ " + tr("No supermarket stands on an aisle"))
        self.cut_off.fill([tr("Station")], [[shown.problem.stations[x].name] for x in shown.cut_off])
        first, why = next(iter(shown.cut_off.items()))
        steps = [
            (floor.aisles, tr("Next, draw the aisles.")),
            (floor.supermarkets, tr("Next, put a supermarket on an aisle.")),
            (len(stranded(floor)) < len(floor.supermarkets), tr("Drag one onto an aisle, or draw an aisle to it.")),
            (not self.place.isVisibleTo(self), tr("Next, place the stations along the aisles.")),
            (False, tr("Drag each onto an aisle, or draw one to it.")),
        ]
        advice = next(words for is_done, words in steps if not is_done)
        self.change.setText(
            tr("{station}: {cause}. {advice}", station=shown.problem.stations[first].name, cause=why, advice=advice)
        )
        self.change.show()
        self.key.clear()

    def _follow_selection(self) -> None:
        self.table.mark_row(self._bench.zone)
