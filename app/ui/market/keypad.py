"""Names the vehicle that is entering the line, by touch."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QGridLayout, QWidget

from app.ui.market.board import Board
from app.ui.market.painting import Caption, Key, Tone
from app.words import tr

_OFFERED = 8


class Keypad(QWidget):
    """`typed` gets a digit, or a backspace. `chosen` gets a vehicle's place in the day."""

    def __init__(self, typed: Callable[[str], object], chosen: Callable[[int], object]) -> None:
        super().__init__()
        self._places: list[int] = []
        self.prompt = Caption(34, bold=True)
        self.offers = [Key("", partial(lambda n: chosen(self._places[n]), n), 34) for n in range(_OFFERED)]
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self.prompt, 0, 0, 1, 9)
        for place, digit in enumerate("1234567890"):
            grid.addWidget(Key(digit, partial(typed, digit), 56), 1 + place // 3, place % 3)
        self._delete = Key("", partial(typed, "\b"), 34)
        grid.addWidget(self._delete, 4, 1, 1, 2)
        for place, offer in enumerate(self.offers):
            grid.addWidget(offer, 1 + place % 4, 3 + place // 4 * 3, 1, 3)
        for place in range(9):
            grid.setColumnStretch(place, 1)
        for place in range(5):
            grid.setRowStretch(place, 1)

    def present(self, board: Board, typed: str, line_s: float) -> None:
        """Offers the ids that end with what is typed, or else hold it; of many, those nearest to the line's place."""
        names, wanted = board.vehicles, typed.strip().casefold()
        places = [n for n, name in enumerate(names) if name.casefold().endswith(wanted)]
        places = places or [n for n, name in enumerate(names) if wanted in name.casefold()]
        first_s, takt_s = board.entry_s(0), board.problem.takt_s
        self._places = sorted(sorted(places, key=lambda n: abs(first_s + n * takt_s - line_s))[:_OFFERED])
        prompt = tr("Which vehicle is entering the line? Type the last digits of its id, then tap it.")
        if typed:
            prompt = "   ".join([typed, tr("Now tap the vehicle.") if places else tr("No vehicle has that.")])
        self._delete.present_text(tr("Delete"))
        self.prompt.present_text(prompt, Tone.PLAIN if places else Tone.WARNING)
        for place, offer in enumerate(self.offers):
            offer.setEnabled(place < len(self._places))
            name = names[self._places[place]] if offer.isEnabled() else ""
            if name and names.count(name) > 1:
                name = tr("{vehicle} (no. {place:d})", vehicle=name, place=self._places[place] + 1)
            offer.present_text(name, Tone.PLAIN)
