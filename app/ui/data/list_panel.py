"""What the Parts and Sequence panels share: a table, or an offer where the project has no part list."""

from PySide6.QtWidgets import QLayout, QStackedLayout, QWidget

from app.project.edits.part_edits import as_part_list
from app.ui.widgets.controls import button
from app.ui.widgets.invitation import Invitation
from app.ui.widgets.list_model import ListModel
from app.ui.widgets.list_table import ListTable
from app.words import say, sentences, tr


class ListPanel(QWidget):
    """A tab with a long table, or with an offer to get a part list where the project has none."""

    def __init__(self, model: ListModel, name: str, purpose: str, add_text: str) -> None:
        super().__init__()
        model.setParent(self)
        self.bench, self.model, self.table = model.bench, model, ListTable(model, name)
        self.grid = self.table.grid
        self.add = button(add_text, self.grid.add_row, icon="plus")
        self.remove = button(tr("Remove"), self.grid.commands.delete_rows, tr("Ctrl+Del"), icon="minus")
        self.convert = button(tr("Turn into a part list"), self._convert)
        bring = button(tr("Import…"), self.bench.import_wanted.emit, icon="file-input", primary=True)
        offer = tr(
            "This project has a bare demand table instead. Import a part list and a build sequence, or turn the "
            "table into them: the demand and the plan stay the same."
        )
        self._pages = QStackedLayout(self)
        self._pages.addWidget(Invitation(name, say(sentences(purpose, offer)), bring, self.convert))
        self.bench.document.changed.connect(self._turn_page)

    def lay_out(self, layout: QLayout) -> None:
        """Sets the layout of the page that has the table."""
        page = QWidget()
        page.setLayout(layout)
        self._pages.addWidget(page)
        self._turn_page()

    def _turn_page(self) -> None:
        self._pages.setCurrentIndex(int(self.bench.project.problem.has_part_list))

    def _convert(self) -> None:
        self.bench.attempt(tr("turn into a part list"), as_part_list)
