"""The price of room: a curve over the size of all racks, and the racks whose growth would save a worker."""

from PySide6.QtWidgets import QWidget

from app.project.edits.design_edits import with_racks
from app.ui.plan.design.proposal import require_racks
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.widgets.charts import PlotChart
from app.ui.widgets.controls import button, column, row
from app.ui.widgets.figures_table import FiguresTable
from app.words import tr, tr_n, written
from solver.model.study_results import Plot, Series
from solver.what_if.room import PERCENTS, MoreRoom, PriceOfRoom, RoomPoint, price_of_room


class RoomPage(Page):
    """Designs the line again for smaller and larger racks."""

    def __init__(self, bench: Workbench) -> None:
        purpose = tr("Finds the least cost as all racks shrink or grow, and where more room would save a worker.")
        super().__init__(bench, tr("What is room beside the line worth?"), purpose)
        self._rows: list[tuple[MoreRoom, int]] = []
        self.chart = PlotChart(tr("Cost by rack size"))
        self.table = FiguresTable(tr("Where more room saves a worker"), text_columns={0, 1}, stretch=1)
        self.table.row_chosen.connect(lambda index: bench.select(self._rows[index][1]))
        hint = tr("Enlarge the racks of the selected option. Ctrl+Z takes it back.")
        self.apply = button(tr("Enlarge the racks"), self._apply, hint)
        halves, body = row(self.chart, self.table), QWidget()
        halves.setStretch(0, 1)
        halves.setStretch(1, 1)
        body.setLayout(column(halves, margin=0))
        self.lay_out(body, then=self.apply, status_beside=True)

    def question(self) -> Question:
        """Prices the room of the line as it is now."""
        problem, locks = self.bench.project.problem, self.bench.project.locks
        require_racks(problem)
        return lambda monitor: [price_of_room(problem, monitor, locks)]

    def present(self) -> str:
        """Draws the curve, lists the racks, and sums both up."""
        answer: PriceOfRoom = self.answers[0] if self.answers else PriceOfRoom((), ())
        self._draw(answer.curve)
        self._list(answer.savings)
        if not answer.curve:
            return tr("No design fits racks of up to twice the size.") if answer.is_complete else ""
        said = []
        if answer.curve[0].percent > PERCENTS[0]:
            said.append(
                tr("The smallest racks tried that fit are {percent}% of today's.", percent=answer.curve[0].percent)
            )
        if answer.savings:
            said.append(tr("The racks of one option save a worker together, against the best design in today's racks."))
        elif answer.is_complete and answer.curve[0].percent <= 100:
            said.append(tr("More room would not save a worker."))
        if not all(point.is_proven for point in answer.curve):
            said.append(tr("Some of these costs are not proven best."))
        if self.bench.project.problem.risk is not None:
            said.append(tr("A design leaves the risk aside."))
        return written(said, "sentences")

    def _draw(self, curve: tuple[RoomPoint, ...]) -> None:
        currency, percents = self.bench.project.currency, [point.percent for point in curve]
        cost = tr("{currency} a day", currency=currency) if currency else tr("Cost a day")
        series = [Series("", percents, [point.cost for point in curve])]
        self.chart.present(Plot("", tr("All racks (% of today's)"), cost, series) if curve else None)
        steps = [
            tr_n(
                "{percent}%: {count} worker, {cost}",
                "{percent}%: {count} workers, {cost}",
                x.workers,
                percent=x.percent,
                cost=self.money(x.cost),
            )
            for x in curve
        ]
        self.chart.setAccessibleDescription("\n".join(steps))

    def _list(self, savings: tuple[MoreRoom, ...]) -> None:
        stations, rows = self.bench.project.problem.stations, []
        self._rows = [(option, station) for option in savings for station in option.racks]
        for number, option in enumerate(savings, 1):
            for place, (station, size) in enumerate(option.racks.items()):
                gains = ["", ""] if place else [written(option.workers_saved), self.money(option.saving)]
                rows.append(
                    [str(number), stations[station].name, written(stations[station].rack), written(size), *gains]
                )
        titles = [tr("Option"), tr("Station"), tr("Rack"), tr("Needs"), tr("Workers saved"), tr("Saves (a day)")]
        self.table.fill(titles, rows)
        self.table.mark_row(0 if rows else None)
        self.table.setVisible(bool(rows))
        self.apply.setEnabled(bool(rows))

    def _apply(self) -> None:
        racks = self._rows[max(0, self.table.currentIndex().row())][0].racks
        if self.bench.attempt(tr("enlarge racks"), lambda project: with_racks(project, racks)):
            self.status.setText(tr("The racks are larger. Under Bins and packs, a design can now use the room."))
