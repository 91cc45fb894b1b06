"""Containers: the sizes of those in use, and the list from which other ways are filled in."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QTabWidget, QWidget

from app.project.edits.rack_edits import OtherWays, with_other_ways
from app.project.sheets.container_list import CONTAINER_COLUMNS, ContainerList
from app.project.sheets.line_sheets import check_litres
from app.project.sheets.part_sheets import ContainerSheet
from app.ui.data.headings import container_headings, heading_of
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, literal, row, sentence, set_items
from app.ui.widgets.sheet_grid import Grid
from app.ui.widgets.sheet_model import SheetModel
from app.words import tr, tr_n, written
from solver import InputError


class OtherWayPage(QWidget):
    """Edits the list of containers, and fills in the other way of some part rows from it."""

    def __init__(self, bench: Workbench, rows: Sequence[int]) -> None:
        super().__init__()
        self._bench, self._rows, sheet = bench, rows, ContainerList()
        model = SheetModel(bench, lambda: sheet, lambda x: [heading_of(each, x) for each in CONTAINER_COLUMNS], self)
        self.grid = Grid(model, tr("Containers"))
        self.grid.setColumnWidth(0, 160)
        self.grid.horizontalHeader().setStretchLastSection(True)
        self.add = button(tr("Add"), self.grid.add_row, icon="plus")
        self.remove = button(tr("Remove"), self.grid.commands.delete_rows, icon="minus")
        self.choice = QComboBox()
        self.choice.setAccessibleName(tr("Container"))
        self.fill = button(tr_n("Fill in {count} row", "Fill in {count} rows", len(rows)), self._fill, primary=True)
        self.outcome = label(wrap=True)
        words = tr(
            "Fills in Other pack and Other size for a design. A loose part gets as many pieces as its size and weight "
            "allow in a container, and a boxed part gets the sequence. Values that you typed stay."
        )
        table = row(self.grid, column(self.add, self.remove, None, margin=0))
        filling = row(self.choice, self.fill)
        filling.setStretch(0, 1)
        self.setLayout(column(label(words, wrap=True), table, filling, self.outcome, margin=10))
        bench.document.changed.connect(self._list_choices)
        self._list_choices()

    def _list_choices(self) -> None:
        names = [each.name for each in self._bench.project.containers]
        set_items(self.choice, [tr("The smallest that holds an hour's use"), *names])

    def _fill(self) -> None:
        self.grid.finish_editing()
        project, place = self._bench.project, self.choice.currentIndex()
        try:
            check_litres(project)
            found = with_other_ways(
                project, self._rows, [project.containers[place - 1]] if place else project.containers
            )
        except InputError as error:
            self.outcome.setText(sentence(error))
            return
        self._bench.document.edit(tr("fill in other ways"), found.project)
        self.outcome.setText(_outcome_words(found))


def _outcome_words(found: OtherWays) -> str:
    words = [tr_n("Filled in {count} row, marked ≈.", "Filled in {count} rows, marked ≈.", found.filled)]
    if found.typed:
        words.append(tr_n("{count} row keeps your values.", "{count} rows keep your values.", found.typed))
    if found.unfitting:
        words.append(
            tr_n(
                "{count} row was left: no container holds two of its pieces, or it has no size or weight.",
                "{count} rows were left: no container holds two of their pieces, or they have no size or weight.",
                found.unfitting,
            )
        )
    return written(words, "sentences")


class ContainerDialog(QDialog):
    """Gives all parts in one type of container their size, and fills in the other way of the part `rows`."""

    def __init__(self, bench: Workbench, rows: Sequence[int], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Containers"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        sheet = ContainerSheet()
        self.grid = Grid(SheetModel(bench, lambda: sheet, container_headings, self), tr("Container sizes"))
        self.grid.horizontalHeader().setStretchLastSection(True)
        self.grid.go_to(0, sheet.SIZE_COLUMN)
        words = tr(
            "A size here goes for every part in that container. Type it, or type 600 x 400 x 280 in mm to get litres. "
            "Workers' capacities must count the same thing."
        )
        are_named = bool(sheet.shape(bench.project)[0])
        if not are_named:
            words = tr("No part names a container yet. Fill in the Container column first.")
        in_use, self.other_way, self.tabs = QWidget(), OtherWayPage(bench, rows), QTabWidget()
        in_use.setLayout(column(label(words, wrap=True), self.grid, margin=10))
        self.tabs.addTab(in_use, literal(tr("In use")))
        self.tabs.addTab(self.other_way, literal(tr("For the other way")))
        self.tabs.setCurrentIndex(0 if are_named else 1)
        self.setLayout(column(self.tabs, row(None, button(tr("Close"), self.accept)), margin=10))
        self.resize(640, 460)
        (self.grid if are_named else self.other_way.grid).setFocus()
