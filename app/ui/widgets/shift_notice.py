"""Offers the gaps in a sequence's planned start times as breaks, and doubts a shift that is too long."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from app.project.model.planned_times import BreakOffer, break_offer
from app.reports.text.shifts import long_shift_words, offer_words
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row
from app.words import say, sentences, tr
from solver import BuildSequence


class ShiftNotice(QWidget):
    """One line, hidden while there is nothing to say. `sequence` gives the vehicles whose times it reads."""

    def __init__(self, bench: Workbench, sequence: Callable[[], BuildSequence | None], *, on_wages: bool) -> None:
        super().__init__()
        self._bench, self._sequence, self._on_wages = bench, sequence, on_wages
        self._offer: BreakOffer | None = None
        self.text = label(wrap=True)
        hint = tr("Trips keep their loads, and move on the clock. Ctrl+Z takes it back.")
        self.take = button(tr("Use as breaks"), self._take, hint)
        line = row(self.text, self.take)
        line.setStretch(0, 1)
        self.setLayout(column(line, margin=0))
        self.hide()

    def refresh(self) -> None:
        """Looks at the project and the sequence again."""
        project = self._bench.project
        self._offer = break_offer(project.shift, self._sequence())
        gaps = offer_words(project.shift, self._offer) if self._offer else ""
        words = say(sentences(gaps, long_shift_words(project) if self._on_wages else ""))
        self.text.setText(words)
        self.take.setVisible(self._offer is not None)
        self.setVisible(bool(words))

    def _take(self) -> None:
        offer = self._offer
        if offer:
            self._bench.attempt(tr("use gaps as breaks"), lambda project: replace(project, shift=offer.shift))
