"""The screen's layout: a head, notices, one page at a time, and a row of keys."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QVBoxLayout, QWidget

from app.ui.market.painting import Caption, Key, Tone
from app.ui.market.watch import Notice

Choice = tuple[str, Callable[[], object] | None]


def in_shares(*parts: tuple[QWidget, int], down: bool = False) -> QWidget:
    """A row of widgets, or with `down` a column, in which each takes its share of the room."""
    holder = QWidget()
    layout: QBoxLayout = QVBoxLayout(holder) if down else QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(8)
    for widget, share in parts:
        layout.addWidget(widget, share)
    return holder


class Keys(QWidget):
    """Keys that change with the page. One with nothing to do is greyed."""

    def __init__(self, most: int, pixels: int = 26, *, down: bool = False) -> None:
        super().__init__()
        self._choices: Sequence[Choice] = ()
        self._keys = [Key("", partial(self._press, place), pixels) for place in range(most)]
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(in_shares(*((key, 1) for key in self._keys), down=down))

    def offer(self, choices: Sequence[Choice]) -> None:
        """Gives the keys these words and actions, and hides those left over."""
        self._choices = choices
        for place, key in enumerate(self._keys):
            key.setVisible(place < len(choices))
            if place < len(choices):
                key.present_text(choices[place][0])
                key.setEnabled(choices[place][1] is not None)

    def _press(self, place: int) -> None:
        if action := self._choices[place][1]:
            action()


class Band(QWidget):
    """All notices share one band, in the tone of the first."""

    def __init__(self) -> None:
        super().__init__()
        self.words, self._keys = Caption(32, bold=True), Keys(2, 24)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(in_shares((self.words, 5), (self._keys, 2)))

    def present(self, notices: Sequence[Notice]) -> None:
        """Shows the notices and the first question's answers, or hides the band if there are none."""
        answers = next((notice.answers for notice in notices if notice.answers), ())
        self.setVisible(bool(notices))
        self.words.present_text("  ·  ".join(x.words for x in notices), notices[0].tone if notices else Tone.PAGE)
        self._keys.setVisible(bool(answers))
        self._keys.offer(answers)
