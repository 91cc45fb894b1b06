"""The vehicles of one day, in build order."""

from PySide6.QtWidgets import QInputDialog

from app.project.sheets.sequence_sheet import SequenceSheet
from app.ui.data.days import DayBar
from app.ui.data.headings import sequence_headings
from app.ui.data.list_panel import ListPanel
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, row
from app.ui.widgets.list_model import ListModel
from app.ui.widgets.shift_notice import ShiftNotice
from app.words import tr


class SequencePanel(ListPanel):
    """The Sequence tab: one day's vehicles, and the columns that rules can test."""

    def __init__(self, bench: Workbench) -> None:
        model = ListModel(bench, lambda: SequenceSheet(bench.day), lambda x: sequence_headings(x, bench.day), bench)
        purpose = tr("A build sequence lists a day's vehicles in order, with their models and options.")
        super().__init__(model, tr("Sequence"), purpose, tr("Add vehicle"))
        self.day_bar = DayBar(bench)
        self.add_column = button(tr("Add column…"), self._add_column, tr("A column that rules can test, on this day."))
        self.remove_column = button(
            tr("Remove column"), self._remove_column, tr("Remove the selected cell's column from this day.")
        )
        self.table.bar.insertWidget(0, self.day_bar)
        side = column(self.add, self.remove, self.add_column, self.remove_column, None, self.table.count, margin=0)
        halves = row(self.table, side)
        self.shift_notice = ShiftNotice(bench, lambda: bench.project.problem.days[bench.day].sequence, on_wages=True)
        self.lay_out(column(self.shift_notice, halves))
        self.shift_notice.refresh()
        bench.document.changed.connect(self.shift_notice.refresh)
        bench.day_changed.connect(self.shift_notice.refresh)
        halves.setStretch(0, 1)

    def _add_column(self) -> None:
        title, agreed = QInputDialog.getText(self, tr("Add column"), tr("Title:"))
        sheet = SequenceSheet(self.bench.day)
        if agreed and self.bench.attempt(tr("add column"), lambda project: sheet.with_column(project, title)):
            self.grid.go_to(0, self.model.columnCount() - 1)
            self.grid.setFocus()

    def _remove_column(self) -> None:
        sheet, doomed = SequenceSheet(self.bench.day), self.grid.currentIndex().column()
        self.bench.attempt(tr("remove column"), lambda project: sheet.without_column(project, doomed))
