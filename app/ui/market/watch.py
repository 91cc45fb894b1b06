"""Which day is on show, where the line is in it, and what must be said about that."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from functools import partial
from pathlib import Path

from app.project.model.shift import DAY_S
from app.ui.market.board import Board
from app.ui.market.look import Tone
from app.ui.market.pace import Pace, PaceMemory, coming_midnight
from app.ui.market.source import Reading
from app.ui.market.wording import moment_text, shift_text
from app.words import tr, written

Clock = Callable[[], datetime]
_UNASKED_S = 1800  # Outside a day's hours, a scan moves the line by this much at most without a question.
_ASKING = timedelta(minutes=2)


@dataclass(frozen=True)
class Notice:
    words: str
    tone: Tone
    answers: tuple[tuple[str, Callable[[], object]], ...] = ()


class Watch:
    def __init__(self, clock: Clock, project: str) -> None:
        self._clock, self._file_name, self._memory = clock, Path(project).name, PaceMemory(project)
        self._paces: list[Pace] = []
        self._undated: Board | None = None
        self._unfit: dict[date, str] = {}
        self._proposed: Pace | None = None
        self.advice, self.trouble = tr("Reading {0}…").format(self._file_name), ""

    def take(self, reading: Reading) -> None:
        self.trouble = reading.trouble
        if not self.trouble:
            self.advice, self._unfit, self._proposed = reading.advice, reading.unfit, None
            self._undated = next((x for x in reading.boards if x.date is None), None)
            self._paces = sorted(filter(None, map(self._memory.pace_of, reading.boards)), key=lambda x: x.midnight)

    def set(self, pace: Pace) -> None:
        self._paces = sorted([pace, *(x for x in self._paces if x.board is not pace.board)], key=lambda x: x.midnight)
        self._memory.keep(self._paces)
        self._proposed = None

    def decline(self) -> bool:
        """Whether a question was open."""
        was_asking, self._proposed = bool(self._question()), None
        return was_asking

    @property
    def coming(self) -> list[Pace]:
        return [x for x in self._paces if not x.is_over(self._clock())]

    @property
    def pace(self) -> Pace | None:
        """The day on show: the first that is not over, or else the last."""
        return next(iter(self.coming or self._paces[-1:]), None)

    @property
    def on_line(self) -> Pace | None:
        """The day that a vehicle on the line is of. On a late line, the clock has already turned to the next."""
        return min(self._paces, key=lambda x: x.distance_s(self._clock()), default=None)

    def scan(self, typed: str) -> str:
        """Returns why the id was not taken, if it was not."""
        if (pace := self.on_line) is None:
            return tr("There is no day yet in which to look for {0}.").format(typed)
        if len(places := pace.board.places_of(typed)) == 1:
            return self.follow(places[0])
        if places:
            return tr("{0} vehicles have the id {1}. Tap Vehicle and choose one.").format(len(places), typed)
        return tr("{0} is not a vehicle of {1}. Nothing has changed.").format(typed, pace.board.day.name)

    def follow(self, place: int) -> str:
        """Ids may come round again each day, so one alone does not bring on a day of another date."""
        if old := self.on_line:
            new = old.at_vehicle(place, now := self._clock())
            if old.distance_s(now) and abs(new.behind_s(now)) > DAY_S / 2:
                return tr("The vehicle was not taken: this day is for {0}.").format(written(old.midnight))
            if old.distance_s(now) and abs(new.behind_s(now) - old.behind_s(now)) > _UNASKED_S:
                self._proposed = new
            else:
                self.set(new)
        return ""

    def _question(self) -> list[Notice]:
        new, now = self._proposed, self._clock()
        if not (new and new.fix and timedelta() <= now - new.fix.at < _ASKING):
            return []
        early = tr("{0} is not due until {1}. Is it really entering the line, {2} early?")
        late = tr("{0} was due on {1}. Is it really entering the line, {2} late?")
        due, behind_s = replace(new, fix=None).when(new.fix.line_s, now), new.behind_s(now)
        hours = tr("{0} h {1:02} min").format(*divmod(round(abs(behind_s) / 60), 60))
        words = (late if behind_s > 0 else early).format(new.fix.vehicle, moment_text(due), hours)
        return [Notice(words, Tone.WARNING, ((tr("Yes, follow it"), partial(self.set, new)), (tr("No"), self.decline)))]

    def stand_in(self) -> str:
        """What takes the place of the trips, if none can be shown."""
        if (pace := self.pace) is None:
            if self._undated:
                return tr("{0} has no date.\nTap the date on which its shift starts.").format(self._undated.day.name)
            return f"{self._file_name}\n{self.trouble}\n{tr('Trying again…')}" if self.trouble else self.advice
        if not pace.is_over(self._clock()):
            return ""
        words = tr("{0} is over: it was for {1}.\nThe next day appears here once it is saved in Linefeed, under Day.")
        return words.format(pace.board.day.name, written(pace.midnight))

    def notices(self) -> list[Notice]:
        now, found = self._clock(), self._question()
        if self.trouble and (self._paces or self._undated):
            words = tr("This is the last good day. Trying again. {0}: {1}").format(self._file_name, self.trouble)
            found.append(Notice(words, Tone.ALARM))
        if (undated := self._undated) and all(x.board is not undated for x in self.coming):
            dates = (coming_midnight(undated, now) + timedelta(days=n) for n in range(2))
            answers = tuple((written(x), partial(self.set, Pace(undated, x))) for x in dates)
            found.append(Notice(tr("When does {0} run?").format(undated.day.name), Tone.WARNING, answers))
        if (pace := self.pace) is None:
            return found
        board = pace.board
        if why := self._unfit.get(coming_midnight(board, now).date()):
            found.append(Notice(why, Tone.ALARM))
        if pace.is_over(now):
            late = Notice(tr("If the line is only late, scan a vehicle."), Tone.WARNING)
            return [*found, late] if pace.distance_s(now) < DAY_S / 2 else found
        if board.is_in_doubt:
            words = tr("Unchecked day: nobody has read its file's warnings. Ask the team leader.")
            found.insert(0, Notice(words, Tone.ALARM))
        if board.differs_from_cards:
            found.append(
                Notice(tr("The project has changed: these trips differ from the printed cards."), Tone.WARNING)
            )
        if words := shift_text(pace, now):
            found.append(Notice(words, Tone.ACTIVE))
        return found
