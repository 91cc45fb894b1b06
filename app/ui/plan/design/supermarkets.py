"""The best points for one more supermarket, or for moving one, against what that would cost a day."""

from dataclasses import dataclass
from math import dist

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QComboBox, QWidget

from app.project.edits.design_edits import with_supermarket_on
from app.reports.drawing.colours import series_colour
from app.reports.drawing.floor_map import FloorMap
from app.ui.floor.canvas import FloorCanvas
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, set_items
from app.ui.widgets.decimal_box import DecimalBox
from app.ui.widgets.figures_table import FiguresTable
from app.words import tr, written
from solver import Floor
from solver.model.checks import MAX_COST
from solver.model.monitor import Monitor
from solver.what_if.supermarkets import Site, best_sites


@dataclass(frozen=True)
class _Sites:
    """The best points for supermarket number `moved`, or with None for a further one."""

    moved: int | None
    best: list[Site]
    is_complete: bool


class _SiteMap(FloorCanvas):
    """The floor with a ring on each of the best points. The chosen one is filled, and has its rank."""

    def __init__(self) -> None:
        super().__init__(tr("The best points on the floor plan"))
        self.points: list[int] = []
        self.chosen = 0

    def paint_over(self, painter: QPainter) -> None:
        assert self.map
        accent = series_colour(0)
        for rank in sorted(range(len(self.points)), key=lambda each: (each == self.chosen, -each)):
            centre, is_chosen = self.frame.pixel(self.map.floor.points[self.points[rank]]), rank == self.chosen
            painter.setPen(QPen(accent, 2))
            painter.setBrush(accent if is_chosen else self.colours.paper)
            painter.drawEllipse(centre, 9, 9)
            painter.setPen(Qt.GlobalColor.white if is_chosen else self.colours.ink)
            box = QRectF(centre - QPointF(9, 9), centre + QPointF(9, 9))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(rank + 1))


class SupermarketsPage(Page):
    """Tries every point of the floor's aisles."""

    def __init__(self, bench: Workbench) -> None:
        purpose = tr("Finds the best points of the floor plan for one more supermarket, or for moving one.")
        super().__init__(bench, tr("Where does a supermarket pay?"), purpose)
        self.which = QComboBox()
        self.which.setAccessibleName(tr("Supermarket"))
        self.which.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * 14))  # Long names must not widen the tab.
        self.daily_cost = DecimalBox(maximum=MAX_COST)
        self.daily_cost.setAccessibleName(tr("Its cost a day"))
        self.daily_cost.setMaximumWidth(self.fontMetrics().horizontalAdvance("0" * 14))
        self.apply = button(tr("Apply"), self._apply, tr("Put the supermarket there. Ctrl+Z takes it back."))
        self.table, self.map = FiguresTable(tr("Best points"), text_columns={1}, stretch=1), _SiteMap()
        halves, body = row(self.table, self.map), QWidget()
        halves.setStretch(0, 1)
        halves.setStretch(1, 1)
        body.setLayout(column(halves, margin=0))
        self._offer_supermarkets()
        options = self.which, label(tr("Its cost a day")), self.daily_cost
        self.lay_out(body, *options, then=self.apply, status_beside=True)
        self.which.activated.connect(self.run)
        self.daily_cost.valueChanged.connect(self._weigh_again)
        self.table.row_chosen.connect(self._choose)
        bench.document.changed.connect(self._offer_supermarkets)

    @property
    def _floor(self) -> Floor:
        return self.bench.project.problem.floor or Floor()

    def _offer_supermarkets(self) -> None:
        moves = [tr("Move {supermarket}", supermarket=market.name) for market in self._floor.supermarkets]
        set_items(self.which, [tr("One more supermarket"), *moves])

    def question(self) -> Question:
        """Looks for the points of the chosen supermarket."""
        problem, locks = self.bench.project.problem, self.bench.project.locks
        moved = self.which.currentIndex() - 1 if self.which.currentIndex() else None

        def look_for_sites(monitor: Monitor) -> list[_Sites]:
            return [_Sites(moved, best_sites(problem, moved, monitor, locks), not monitor.was_stopped)]

        return look_for_sites

    def present(self) -> str:
        """Lists and marks the points, and says whether the best one pays."""
        sites = self.answers[0].best if self.answers else []
        titles = ["", tr("Point"), tr("Workers"), tr("Saves (a day)"), tr("Less its cost")]
        self.table.fill(titles, [self._cells(rank, site) for rank, site in enumerate(sites, 1)])
        self.table.mark_row(0 if sites else None)
        self.apply.setEnabled(bool(sites))
        self.map.points, self.map.chosen = [site.point for site in sites], 0
        self.map.present(
            FloorMap(self.bench.project.problem, None, self.bench.project.hall_picture) if self.answers else None
        )
        if not sites:
            return tr("No point saves anything.") if self.answers and self.answers[0].is_complete else ""
        saving = sites[0].saving
        if saving is None:
            return tr("Today there is no plan. These points give one.")
        if saving <= self.daily_cost.value():
            return tr("No point pays: the best saves {amount} a day.", amount=self.money(saving))
        return tr("The best point gains {amount} a day.", amount=self.money(saving - self.daily_cost.value()))

    def _cells(self, rank: int, site: Site) -> list[str]:
        floor = self._floor
        x, y = place = floor.points[site.point]
        nearest = min(floor.stations, key=lambda name: dist(floor.points[floor.stations[name]], place), default="")
        where = tr("near {station} ({x:,.1f} m, {y:,.1f} m)", station=nearest, x=x, y=y)
        if site.saving is None:
            return [str(rank), where, written(site.plan.workers), "–", "–"]
        gains = self.money(site.saving), self.money(site.saving - self.daily_cost.value())
        return [str(rank), where, written(site.plan.workers), *gains]

    def _weigh_again(self) -> None:
        if self.answers and not self.runner.busy:
            self.status.setText(self.present())

    def _choose(self, rank: int) -> None:
        self.map.chosen = rank
        self.map.update()

    def _apply(self) -> None:
        sites: _Sites = self.answers[0]
        point = sites.best[self.map.chosen].point
        change = tr("add supermarket") if sites.moved is None else tr("move supermarket")
        self.bench.attempt(change, lambda project: with_supermarket_on(project, point, sites.moved))
