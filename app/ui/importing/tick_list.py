"""A dialog that is a list to tick in."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTreeWidget, QTreeWidgetItem, QWidget

from app.ui.widgets.controls import button, column, label, row, tip
from app.words import tr


class TickList(QDialog):
    """Rows with a tick box each. In `typed_column`, a click or F2 lets the user type."""

    def __init__(
        self, title: str, hint: str, headings: Sequence[str], parent: QWidget, *, typed_column: int | None = None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(parent.window().size() * 0.6)
        self.items: list[QTreeWidgetItem] = []
        self._typed_column = typed_column
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setUniformRowHeights(True)
        self.list.setAlternatingRowColors(True)
        self.list.setAccessibleName(title)
        self.list.setHeaderLabels(list(headings))
        self.list.setEditTriggers(QTreeWidget.EditTrigger.NoEditTriggers)
        self.list.itemClicked.connect(self._type_in)
        if typed_column is not None:
            self.list.addAction(tr("Type a value"), "F2", lambda: self._type_in(self.list.currentItem(), typed_column))
        self.ok = button(tr("OK"), self.accept, primary=True)
        self.ok.setDefault(True)
        self.all = button(tr("Tick &all"), lambda: self._tick_all(Qt.CheckState.Checked))
        self.none = button(tr("Tick &none"), lambda: self._tick_all(Qt.CheckState.Unchecked))
        actions = row(self.all, self.none, None, self.ok, button(tr("Cancel"), self.reject))
        self.setLayout(column(label(hint, wrap=True), self.list, actions, margin=10))

    def add(self, texts: Sequence[str], *, ticked: bool) -> None:
        """Adds a row at the end."""
        item = QTreeWidgetItem(self.list, list(texts))
        item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
        item.setCheckState(0, Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
        for place, text in enumerate(texts):
            item.setToolTip(place, tip(text))
        self.items.append(item)

    @staticmethod
    def is_ticked(item: QTreeWidgetItem) -> bool:
        """Whether a row has its tick."""
        return item.checkState(0) == Qt.CheckState.Checked

    def _tick_all(self, state: Qt.CheckState) -> None:
        for item in self.items:
            item.setCheckState(0, state)

    def _type_in(self, item: QTreeWidgetItem | None, place: int) -> None:
        if item and place == self._typed_column:
            self.list.editItem(item, place)
