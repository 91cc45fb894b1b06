"""Find: type a few letters of a station, a part or a vehicle, and go there."""

import numpy as np
from PySide6.QtCore import QEvent, QModelIndex, QStringListModel, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCompleter, QLineEdit

from app.project.model.finding import Hit, HitKind, find, running_days
from app.project.model.shift import clock_text
from app.ui.state.workbench import Workbench
from app.ui.widgets.focus import mark_as_stop
from app.words import tr

_LIST_WIDTH = 520
_HISTORY = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo


class FindBox(QLineEdit):
    """The search box in the menu bar, which suggests as one types."""

    found = Signal(Hit)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(placeholderText=tr("Find a station, part or vehicle"), clearButtonEnabled=True)
        self._bench = bench
        self._hits: list[Hit] = []
        self.setAccessibleName(tr("Find"))
        self.setToolTip(tr("Find (Ctrl+F)"))
        self.setFixedWidth(self.fontMetrics().horizontalAdvance(self.placeholderText()) + 40)
        mark_as_stop(self)
        self.suggestions = QStringListModel(self)
        self._completer = QCompleter(self.suggestions, self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setMaxVisibleItems(12)
        self._completer.setWidget(self)
        self._completer.activated[QModelIndex].connect(self._go)  # type: ignore[index]
        self.textEdited.connect(self._suggest)
        self.returnPressed.connect(self._suggest_again)
        bench.document.opened.connect(self.clear)

    def words(self, hit: Hit) -> str:
        """What was found, in one line."""
        project, name = self._bench.project, f"{hit.name}  {hit.detail}".strip()
        if hit.kind is HitKind.STATION:
            return tr("Station {station}", station=name)
        if hit.kind is HitKind.PART:
            return tr("Part {part}, at {station}", part=name, station=project.problem.parts[hit.row].station)
        day = project.problem.days[hit.day] if hit.kind is HitKind.VEHICLE else running_days(project)[hit.day].day
        starts = clock_text(float(project.shift.clock_s(np.array([hit.row * project.problem.takt_s]))[0]))
        return tr(
            "Vehicle {vehicle}, number {number} on {day}, enters the line at {time}",
            vehicle=name,
            number=hit.row + 1,
            day=day.name,
            time=starts,
        )

    def begin(self) -> None:
        """Takes the keyboard, ready for a new search."""
        self.setFocus()
        self.selectAll()

    def event(self, event: QEvent) -> bool:
        """Undo and Redo stay the project's, wherever the keyboard happens to be."""
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and any(map(event.matches, _HISTORY))
        ):
            return False
        return super().event(event)

    def _suggest_again(self) -> None:
        popup = self._completer.popup()
        if not (popup and popup.isVisible()):
            self._suggest()

    def _suggest(self) -> None:
        popup = self._completer.popup()
        assert popup is not None
        self._hits = find(self._bench.project, self.text())
        self.suggestions.setStringList([self.words(hit) for hit in self._hits] or [tr("Nothing found")])
        if self.text().strip():
            self._completer.complete(self.rect().adjusted(min(0, self.width() - _LIST_WIDTH), 0, 0, 0))
            popup.setCurrentIndex(self._completer.completionModel().index(0, 0))
        else:
            popup.hide()

    def _go(self, index: QModelIndex) -> None:
        if 0 <= index.row() < len(self._hits):
            self.found.emit(self._hits[index.row()])
