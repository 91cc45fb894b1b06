"""Which day is on show, where the line is in it, and what must be said about that."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from functools import partial

from app.project.model.shift import DAY_S
from app.ui.market.board import Board
from app.ui.market.pace import Pace, coming_midnight
from app.ui.market.painting import Tone
from app.ui.market.sharing import SharedPositions
from app.ui.market.source import Reading
from app.ui.market.wording import clock_change_text, length_text, moment_text, shift_text
from app.words import msg, msg_n, tr, written

Clock = Callable[[], datetime]
# A scan moves the line by this much at most without a question: during a day's hours, and outside them.
_UNASKED_S, _UNASKED_OUTSIDE_S = 600, 1800
_ASKING_S = 120


@dataclass(frozen=True)
class Notice:
    """Something to say in the band above the trips, with the keys that answer it, if it is a question."""

    words: str
    tone: Tone
    answers: tuple[tuple[str, Callable[[], object]], ...] = ()


def _key(board: Board) -> str:
    return board.date.isoformat() if board.date else board.identity


def _needs_asking(old: Pace, new: Pace, now: datetime) -> bool:
    """A line never runs backwards, and a large jump is more often a vehicle out of its place than a late line."""
    assert new.fix is not None
    if old.fix and old.fix.vehicle and new.fix.line_s < old.fix.line_s:
        return True
    unasked_s = _UNASKED_OUTSIDE_S if old.distance_s(now) else _UNASKED_S
    return abs(new.line_s(now) - old.line_s(now)) > max(unasked_s, 2 * old.board.problem.takt_s)


class Watch:
    """Places the project's days in time, and takes what pickers say about the line's position."""

    def __init__(self, clock: Clock, file_name: str, shared: SharedPositions) -> None:
        self._clock, self._file_name, self._shared = clock, file_name, shared
        self._boards: list[Board] = []
        self._paces: list[Pace] = []
        self._unfit: dict[date, str] = {}
        self._proposed: Pace | None = None
        self._advice: str | None = None  # None until the project has been read.
        self._trouble = ""

    def take(self, reading: Reading) -> None:
        """Shows a new reading's days. One that had trouble leaves the last good days on show."""
        self._trouble = reading.trouble
        if not reading.trouble:
            self._boards, self._advice, self._unfit = reading.boards, reading.advice, reading.unfit
            self._proposed = None
            self.place_days()

    def place_days(self) -> None:
        """Gives each day its date and its last fix, from this screen or another."""
        paces = []
        for board in self._boards:
            position = self._shared.positions.get(_key(board))
            if position:
                paces.append(Pace(board, datetime.combine(position.date, time()), position.fix))
            elif board.date:
                paces.append(Pace(board, datetime.combine(board.date, time())))
        self._paces = sorted(paces, key=lambda pace: pace.midnight)

    def set(self, pace: Pace) -> None:
        """Follows this pace for its day, here and on the project's other screens."""
        self._shared.set(_key(pace.board), pace.midnight.date(), pace.fix, self._clock())
        self._proposed = None
        self.place_days()

    def decline(self) -> bool:
        """Answers No to the question about a scan, and says whether one was open."""
        was_asking, self._proposed = bool(self._question()), None
        return was_asking

    @property
    def coming(self) -> list[Pace]:
        """The days that are not over, in order."""
        return [x for x in self._paces if not x.is_over(self._clock())]

    @property
    def pace(self) -> Pace | None:
        """The day on show: the first that is not over, or else the last."""
        return next(iter(self.coming or self._paces[-1:]), None)

    @property
    def on_line(self) -> Pace | None:
        """The day that a vehicle on the line is of. On a late line, the clock has already turned to the next."""
        return min(self._paces, key=lambda x: x.distance_s(self._clock()), default=None)

    @property
    def _undated(self) -> Board | None:
        return next((board for board in self._boards if board.date is None), None)

    def scan(self, typed: str) -> str:
        """Follows the vehicle with this id. Returns why it was not taken, if it was not."""
        pace = self.on_line
        if pace is None:
            return msg("There is no day yet in which to look for {vehicle}.", vehicle=typed)
        places = pace.board.places_of(typed)
        if not places and typed.casefold() in map(str.casefold, pace.board.pulled):
            return msg("{vehicle} was pulled out. If it is back on the line, tell the team leader.", vehicle=typed)
        if not places:
            return msg(
                "{vehicle} is not a vehicle of {day}. Nothing has changed.", vehicle=typed, day=pace.board.day.name
            )
        if len(places) == 1:
            return self.follow(places[0])
        return msg_n(
            "{count} vehicle has the id {vehicle}. Tap Vehicle and choose one.",
            "{count} vehicles have the id {vehicle}. Tap Vehicle and choose one.",
            len(places),
            vehicle=typed,
        )

    def follow(self, place: int) -> str:
        """Follows the vehicle at this place, or asks first. Returns why it was not taken, if it was not."""
        old, now = self.on_line, self._clock()
        if old is None:
            return ""
        new = old.at_vehicle(place, now)
        # Ids may come round again each day, so one alone does not bring on a day of another date.
        if old.distance_s(now) and abs(new.behind_s(now)) > DAY_S / 2:
            return msg("The vehicle was not taken: this day is for {date}.", date=old.midnight)
        if _needs_asking(old, new, now):
            self._proposed = new
        else:
            self.set(new)
        return ""

    def _question(self) -> list[Notice]:
        old, new, now = self.on_line, self._proposed, self._clock()
        if not (old and new and new.fix and 0 <= now.timestamp() - new.fix.at_s < _ASKING_S):
            return []
        due = moment_text(replace(new, fix=None).when(new.fix.line_s, now))
        back_s = new.behind_s(now) - old.behind_s(now)
        about = {"vehicle": new.fix.vehicle, "due": due, "length": length_text(abs(new.behind_s(now)))}
        jump = {"vehicle": new.fix.vehicle, "length": length_text(abs(back_s))}
        if old.distance_s(now) and new.behind_s(now) > 0:
            words = tr("{vehicle} was due on {due}. Is it really entering the line, {length} late?", **about)
        elif old.distance_s(now):
            words = tr("{vehicle} is not due until {due}. Is it really entering the line, {length} early?", **about)
        elif back_s > 0:
            words = tr("{vehicle} would set every worker back by {length}. Tap No if it was only put back.", **jump)
        else:
            words = tr("{vehicle} would skip {length} of trips. Tap No if it is out of its place.", **jump)
        return [Notice(words, Tone.WARNING, ((tr("Yes, follow it"), partial(self.set, new)), (tr("No"), self.decline)))]

    def _file_trouble(self, *, read_hangs: bool) -> str:
        return tr("The drive does not answer.") if read_hangs else self._trouble

    def stand_in(self, *, read_hangs: bool) -> str:
        """What takes the place of the trips, if none can be shown."""
        pace, trouble = self.pace, self._file_trouble(read_hangs=read_hangs)
        if pace and pace.is_over(self._clock()):
            return tr(
                "{day} is over: it was for {date}.\nThe next day appears here once it is saved in Linefeed, under Day.",
                day=pace.board.day.name,
                date=pace.midnight,
            )
        if pace:
            return ""
        if self._undated:
            return tr("{day} has no date.\nTap the date on which its shift starts.", day=self._undated.day.name)
        if trouble:
            return "\n".join([self._file_name, trouble, tr("Trying again…")])
        return tr("Reading {file}…", file=self._file_name) if self._advice is None else self._advice

    def notices(self, *, read_hangs: bool) -> list[Notice]:
        """All that must be said now, with the most urgent first."""
        now, found, undated = self._clock(), self._question(), self._undated
        trouble = self._file_trouble(read_hangs=read_hangs)
        if trouble and self._boards:
            words = tr("This is the last good day. Trying again. {file}: {cause}", file=self._file_name, cause=trouble)
            found.append(Notice(words, Tone.ALARM))
        if undated and all(x.board is not undated for x in self.coming):
            dates = (coming_midnight(undated, now) + timedelta(days=n) for n in range(2))
            answers = tuple((written(x), partial(self.set, Pace(undated, x))) for x in dates)
            found.append(Notice(tr("When does {day} run?", day=undated.day.name), Tone.WARNING, answers))
        pace = self.pace
        if pace is None:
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
        if self._shared.trouble:
            words = tr("This screen goes on alone: its scans and stops do not reach the others.")
            found.append(Notice(words, Tone.WARNING))
        if words := clock_change_text(pace, now):
            found.append(Notice(words, Tone.WARNING))
        if words := shift_text(pace, now):
            found.append(Notice(words, Tone.ACTIVE))
        return found
