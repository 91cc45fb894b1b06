"""A long table with its filter, sort and find."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from app.project.sheets.row_views import RowView
from app.ui.widgets.controls import column, label, row, set_items, tip
from app.ui.widgets.list_model import ListModel
from app.ui.widgets.sheet_grid import Grid
from app.words import tr, tr_n

_TYPING_MS = 150
_ROWS_MEASURED, _WIDEST = 60, 280


class ListTable(QWidget):
    """An editable table with a bar to filter it and to go to a cell."""

    def __init__(self, model: ListModel, name: str) -> None:
        super().__init__()
        self.model, self.grid = model, Grid(model, name, keeps_place=True)
        self._titles: list[str] = []
        self.filter = QLineEdit(placeholderText=tr("Filter"), clearButtonEnabled=True)
        self.filter.setToolTip(tip(tr("Show only the rows that hold all these words.")))
        self.sought = QLineEdit(placeholderText=tr("Go to a cell (F3)"))
        self.sought.setToolTip(tip(tr("Enter goes to the next cell that holds this text.")))
        self.where, self.count = QComboBox(minimumContentsLength=10), label()
        for control, title in ((self.filter, tr("Filter")), (self.sought, tr("Find")), (self.where, tr("Column"))):
            control.setAccessibleName(title)
        self.bar = row(self.filter, self.where, self.sought)
        self.setLayout(column(self.bar, self.grid, margin=0))
        header = self.grid.horizontalHeader()
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        header.sortIndicatorChanged.connect(self._apply)
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self._typing.timeout.connect(self._apply)
        self.filter.textChanged.connect(lambda: self._typing.start())
        self.filter.editingFinished.connect(self._apply)
        self.where.activated.connect(self._apply)
        self.sought.returnPressed.connect(self._find_next)
        shortcut = QShortcut(QKeySequence("F3"), self)
        shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        shortcut.activated.connect(lambda: self._find_next() if self.sought.text() else self.sought.setFocus())
        model.modelReset.connect(self._follow_model)
        model.dataChanged.connect(self._follow_model)
        model.bench.document.opened.connect(self._start_afresh)
        self._follow_model()

    def reveal(self, sheet_row: int, at_column: int) -> None:
        """Go to a row of the sheet, giving up a filter that hides it."""
        if sheet_row not in self.model.rows:
            self.filter.clear()
            self._apply()
        self.grid.go_to(self.model.rows.index(sheet_row), at_column)
        self.grid.setFocus()

    def _start_afresh(self) -> None:
        self.grid.selectionModel().clear()
        self._titles = []
        self.model.view = RowView()  # The model loads the new project next.
        self.filter.clear()
        self.where.setCurrentIndex(0)
        self.grid.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)

    def _apply(self) -> None:
        header = self.grid.horizontalHeader()
        view = RowView(self.filter.text())
        if self.where.currentIndex() > 0:
            view = replace(view, column=self.where.currentIndex() - 1)
        if (by := header.sortIndicatorSection()) >= 0:
            view = replace(view, sorted_by=by, descending=header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder)
        if view != self.model.view:
            self.grid.finish_editing()
            self.grid.selectionModel().clear()
            self.model.set_view(view)

    def _follow_model(self) -> None:
        model = self.model
        shown, height = model.rowCount(), model.sheet.shape(model.project)[0]
        if shown == height:
            self.count.setText(tr_n("{count} row", "{count} rows", height))
        else:
            self.count.setText(tr_n("{shown} of {count} row", "{shown} of {count} rows", height, shown=shown))
        titles = [model.headerData(x, Qt.Orientation.Horizontal) for x in range(model.columnCount())]
        if titles != self._titles and height:
            self._titles = titles
            set_items(self.where, [tr("All columns"), *(title.split("\n")[0] for title in titles)])
            self._apply()
            measure = self.fontMetrics().horizontalAdvance
            for index, title in enumerate(titles):
                texts = [model.text(x, index) for x in range(0, model.rowCount(), shown // _ROWS_MEASURED + 1)]
                self.grid.setColumnWidth(index, min(_WIDEST, max(map(measure, [*texts, *title.split("\n")])) + 28))

    def _find_next(self) -> None:
        model, sought, here = self.model, self.sought.text().strip().casefold(), self.grid.currentIndex()
        width, cells = model.columnCount(), model.rowCount() * model.columnCount()
        start = here.row() * width + here.column() + 1 if here.isValid() else 0
        for step in range(cells if sought else 0):
            place = divmod((start + step) % cells, width)
            if model.view.column in (None, place[1]) and sought in model.text(*place).casefold():
                self._follow_model()
                self.grid.go_to(*place)
                return
        self.count.setText(tr("Not found"))
