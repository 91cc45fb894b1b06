"""The plan's zones, one to a row."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QWidget

from app.reports.drawing.colours import zone_colour
from app.reports.text.results import amount, duration, money
from app.ui.plan.invitations import NeedsPlan, staffing_button
from app.ui.plan.zone_controls import ZoneControls
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import column
from app.ui.widgets.figures_table import FiguresTable, LazyRows
from app.words import say, tr, written
from solver import Problem, ZoneFigures
from solver.model.wording import span

_WIDE = 1150  # From this width on, the controls stand beside the table.


def _against_limit(peak: float, limit: float | None) -> str:
    return amount(peak) if limit is None else tr("{peak} of {limit}", peak=amount(peak), limit=amount(limit))


class ZonesPanel(QWidget):
    """The Zones tab: the table of zones, with the selected one's controls."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.table = FiguresTable(tr("Zones"), text_columns={1, 2}, stretch=1)
        self.table.row_chosen.connect(self._select_zone)
        self.controls = ZoneControls(bench)
        body, self._halves = QWidget(), column(self.table, self.controls)
        self._halves.setStretch(0, 1)
        body.setLayout(self._halves)
        purpose = tr("Each zone's stations, worker, interval and cost are listed here.")
        self.pages = NeedsPlan(
            bench, body, tr("Who serves which stations"), purpose, staffing_button(bench, self), takes_old=True
        )
        self.setLayout(column(self.pages, margin=0))
        bench.planner.changed.connect(self._refresh)
        bench.selection_changed.connect(self._follow_selection)

    def resizeEvent(self, event: QResizeEvent) -> None:
        is_wide = self.width() >= _WIDE
        self._halves.setDirection(QBoxLayout.Direction.LeftToRight if is_wide else QBoxLayout.Direction.TopToBottom)
        self.controls.arrange(upright=is_wide)

    def _refresh(self) -> None:
        shown, currency = self._bench.planner.shown, self._bench.project.currency
        loads = [tr("Peak load\n(parts)")]
        if shown.problem.has_part_list:
            loads = [tr("Peak load\n(space)"), tr("Peak weight\n(kg)")]
        titles = [
            tr("Zone"),
            tr("Stations"),
            tr("Worker"),
            tr("Every\n(cycles)"),
            tr("Every\n(time)"),
            tr("Trips\n(a day)"),
            *loads,
            tr("Busy\n(peak)"),
            tr("Busy\n(mean)"),
            tr("Cost a day\n({currency})", currency=currency) if currency else tr("Cost\n(a day)"),
        ]
        figures = shown.plan.figures if shown.plan else ()
        # Cycles, trips, the mean workload and then the loads give way to the stations' names.
        self.table.spare_columns = 3, 5, len(titles) - 2, *range(5 + len(loads), 5, -1)
        rows = LazyRows(len(figures), lambda index: self._cells(shown.problem, index + 1, figures[index]))
        self.table.fill(titles, rows, [zone_colour(index) for index in range(len(rows))])
        self.table.setEnabled(not self._bench.planner.out_of_date)
        self._follow_selection()

    def _cells(self, problem: Problem, number: int, figures: ZoneFigures) -> list[str]:
        zone, worker = figures.zone, problem.workers[figures.zone.worker]
        names = say(span(problem, zone))
        if zone in self._bench.project.locks:
            names = tr("{stations} (locked)", stations=names)
        loads = [_against_limit(figures.peak_load, worker.capacity)]
        if problem.has_part_list:
            loads.append(_against_limit(figures.peak_kg, worker.max_kg))
        places = f"{zone.first + 1}–{zone.last + 1}" if zone.first < zone.last else zone.first + 1
        mark = "✕ " if any(each.zone == zone for each in self._bench.planner.shown.faults) else "⚠ "
        return [
            (mark if figures.violations else "") + str(number),
            f"{places}  {names}",
            worker.name if zone.team == 1 else f"{zone.team} × {worker.name}",
            str(zone.interval),
            duration(zone.interval * problem.takt_s),
            amount(figures.trips),
            *loads,
            written(figures.utilisation, ".0%"),
            written(figures.workload, ".0%"),
            money(figures.cost),
        ]

    def _follow_selection(self) -> None:
        self.table.mark_row(self._bench.zone)

    def _select_zone(self, index: int) -> None:
        plan = self._bench.planner.shown.plan
        if plan and index != self._bench.zone:
            self._bench.select(plan.figures[index].zone.first)
