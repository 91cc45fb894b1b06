"""Which day is on show, where the line is in it, and what must be said about that."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial

from app.reports.translation import tr
from app.ui.market.board import Board
from app.ui.market.look import Tone
from app.ui.market.pace import Pace, coming_shift, keep_pace, remembered_pace, shift_after
from app.ui.market.source import Reading
from app.ui.market.wording import date_text, moment_text, shift_text

Clock = Callable[[], datetime]


@dataclass(frozen=True)
class Notice:
    words: str
    tone: Tone
    answers: tuple[tuple[str, Callable[[], object]], ...] = ()


class Watch:
    """A day that is saved while another is under way is `waiting` until that one ends."""

    def __init__(self, clock: Clock, file_name: str) -> None:
        self._clock, self._file_name = clock, file_name
        self.pace: Pace | None = None
        self.waiting: Board | None = None
        self.advice, self.trouble = tr("Reading {0}…").format(file_name), ""

    def take(self, reading: Reading) -> None:
        self.trouble, board = reading.trouble, reading.board
        if self.trouble:
            return
        self.advice, self.waiting = reading.advice, None
        if board is None:
            self.pace = None
        elif self.pace is None:
            self.set(remembered_pace(board, self._clock()))
        elif self._is_for_later(self.pace, board):
            self.waiting = board
        else:
            self.set(self.pace.carried_to(board, self._clock()))

    def _is_for_later(self, pace: Pace, board: Board) -> bool:
        old, new, now = set(pace.board.day.vehicles) - {""}, set(board.day.vehicles) - {""}, self._clock()
        is_under_way = pace.line_s(now) > 0 and not pace.is_over(now) and not pace.is_in_doubt
        return is_under_way and bool(old and new) and old.isdisjoint(new) and not board.from_cycle

    def set(self, pace: Pace) -> None:
        self.pace = pace
        keep_pace(pace)

    def catch_up(self) -> None:
        if self.waiting and self.pace and self.pace.is_over(self._clock()):
            board, self.waiting = self.waiting, None
            self.set(shift_after(Pace(board, self.pace.midnight)))

    def run_now(self, board: Board) -> None:
        self.waiting = None if board is self.waiting else self.waiting
        self.set(coming_shift(board, self._clock()))

    def scan(self, typed: str) -> str:
        """Returns why the id was not taken, if it was not."""
        if self.pace is None:
            return tr("There is no day yet in which to look for {0}.").format(typed)
        board = self.pace.board
        if len(places := board.places_of(typed)) == 1:
            return self.follow(places[0])
        if places:
            return tr("{0} vehicles have the id {1}. Tap Vehicle and choose one.").format(len(places), typed)
        return tr("{0} is not a vehicle of {1}. Nothing has changed.").format(typed, board.day.name)

    def follow(self, place: int) -> str:
        """Ids may come round again each day, so one alone does not bring back a day that is over."""
        if old := self.pace:
            new = old.at_vehicle(place, now := self._clock())
            if old.is_over(now) and new.midnight != old.midnight:
                return tr("The vehicle was not taken: this day was for {0}.").format(date_text(old.midnight))
            self.set(new)
        return ""

    def stand_in(self) -> str:
        """What takes the place of the trips, if none can be shown."""
        if self.pace is None:
            return f"{self._file_name}\n{self.trouble}\n{tr('Trying again…')}" if self.trouble else self.advice
        if not self.pace.is_over(self._clock()):
            return ""
        words = tr("{0} is over: it was for {1}.\nThe next day appears here once it is saved on Linefeed's Day page.")
        return words.format(self.pace.board.day.name, date_text(self.pace.midnight))

    def notices(self) -> list[Notice]:
        if (pace := self.pace) is None:
            return []
        board, now, found = pace.board, self._clock(), []
        if self.trouble:
            words = tr("This is the last good day. Trying again. {0}: {1}").format(self._file_name, self.trouble)
            found.append(Notice(words, Tone.ALARM))
        if pace.is_over(now):
            again = tr("Run it on {0}").format(date_text(coming_shift(board, now).midnight))
            words = tr("No countdown. If the line is only late, scan a vehicle.")
            return [*found, Notice(words, Tone.WARNING, ((again, partial(self.run_now, board)),))]
        if pace.is_in_doubt:
            answers = (
                (tr("This shift"), partial(self.set, replace(pace, is_in_doubt=False))),
                (tr("The next shift"), partial(self.set, shift_after(pace))),
            )
            found.append(Notice(tr("This day was saved during the shift. Which is it for?"), Tone.WARNING, answers))
        if later := self.waiting:
            words = tr("{0}, saved {1}, follows when this day ends.").format(later.day.name, moment_text(later.saved))
            found.append(Notice(words, Tone.PLAIN, ((tr("Show it now"), partial(self.run_now, later)),)))
        if board.differs_from_cards:
            found.append(
                Notice(tr("The project has changed: these trips differ from the printed cards."), Tone.WARNING)
            )
        if words := shift_text(pace, now):
            found.append(Notice(words, Tone.ACTIVE))
        return found
