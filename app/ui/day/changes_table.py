"""The day's changes. Their details wrap, so that the table never scrolls sideways."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent

from app.reports.handout.changes import Change
from app.reports.handout.schedule_text import ListedMark
from app.ui.widgets.figures_table import FiguresTable
from app.words import tr

_DETAILS = 3


class ChangesTable(FiguresTable):
    """A row for each mark of the day, by time."""

    def __init__(self) -> None:
        super().__init__(tr("Changes"), text_columns={0, 1, 2, _DETAILS})
        self.setWordWrap(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 56)
        self.verticalScrollBar().valueChanged.connect(self._wrap)

    def present(self, changes: Sequence[ListedMark], from_s: float) -> None:
        """Shows these marks from that time of day on, or from a trip to check. With none, the table is hidden."""
        rows = [[x.time, x.worker, x.change.label.capitalize(), x.words] for x in changes]
        self.fill([tr("Loading\nstarts"), tr("Worker"), tr("Change"), tr("Details")], rows)
        self.setVisible(bool(rows))
        first = next((n for n, x in enumerate(changes) if x.clock_s >= from_s or x.change is Change.CHECK), 0)
        self.scrollTo(self.model().index(first, 0), self.ScrollHint.PositionAtTop)
        self._wrap()

    def _wrap(self) -> None:
        """Only the rows in view, since a bad day has thousands."""
        self.setColumnWidth(_DETAILS, self.viewport().width() - sum(map(self.columnWidth, range(_DETAILS))))
        first = max(0, self.rowAt(0))
        for row in range(first, min(len(self.rows), first + self.height() // self.fontMetrics().height() + 1)):
            self.resizeRowToContents(row)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._wrap()
