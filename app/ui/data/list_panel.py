"""What the Parts and Sequence panels share: a table, or an offer where the project has no part list."""

from PySide6.QtWidgets import QLayout, QStackedLayout, QWidget

from app.project.part_edits import as_part_list
from app.reports.translation import tr
from app.ui.widgets.controls import button, column, label, row
from app.ui.widgets.list_model import ListModel
from app.ui.widgets.list_table import ListTable


class ListPanel(QWidget):
    def __init__(self, model: ListModel, name: str, purpose: str, add_text: str) -> None:
        super().__init__()
        model.setParent(self)
        self.bench, self.model, self.table = model.bench, model, ListTable(model, name)
        self.grid = self.table.grid
        self.add = button(add_text, self.grid.add_row)
        self.remove = button(tr("Remove"), self.grid.commands.delete_rows, tr("Remove the selected rows (Ctrl+Del)."))
        self.convert = button(tr("Turn into a part list"), self._convert)
        offer = tr(
            "This project has a bare demand table instead. Import a part list and a build sequence, or turn the "
            "table into them: the demand and the plan stay the same."
        )
        self._pages = QStackedLayout(self)
        self._add_page(
            column(label(purpose, wrap=True), label(offer, wrap=True), row(self.convert, None), None, margin=14)
        )
        self.bench.document.changed.connect(self._turn_page)

    def lay_out(self, layout: QLayout) -> None:
        self._add_page(layout)
        self._turn_page()

    def _add_page(self, layout: QLayout) -> None:
        page = QWidget()
        page.setLayout(layout)
        self._pages.addWidget(page)

    def _turn_page(self) -> None:
        self._pages.setCurrentIndex(int(self.bench.project.problem.has_part_list))

    def _convert(self) -> None:
        self.bench.attempt(tr("turn into a part list"), as_part_list)
