"""The import dialog's tabs: the file as it was read, and what a new part list changes."""

from PySide6.QtWidgets import QTabWidget, QWidget

from app.tables.receipt.changes import ListChanges
from app.ui.widgets.figures_table import FiguresTable, LazyRows
from app.words import tr


class PreviewTabs(QTabWidget):
    """Shows only the preview, unless a new part list changes something."""

    def __init__(self, preview: QWidget) -> None:
        super().__init__(tabBarAutoHide=True, documentMode=True)
        self.changes = FiguresTable(tr("Changes"), text_columns=range(5), stretch=3)
        self.changes.setParent(self)
        self.changes.hide()
        self.addTab(preview, tr("File"))

    def present(self, changes: ListChanges | None, *, may_turn: bool) -> None:
        """Lists the changes, if there are any. If it `may_turn`, they come to the front when they first appear."""
        if not changes or not changes.parts:
            self.removeTab(1)
            return
        self.changes.fill(changes.titles(), LazyRows(len(changes.parts), changes.row))
        if self.count() == 1:
            self.addTab(self.changes, "")
            self.setCurrentIndex(int(may_turn))
        self.setTabText(1, tr("Changes ({count})", count=len(changes.parts)))
