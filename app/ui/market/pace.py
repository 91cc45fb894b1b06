"""Where the line is in its day: by the clock, or counted on from the last vehicle that was scanned."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from datetime import datetime, time, timedelta

from app.project.shift import DAY_S
from app.ui.market import memory
from app.ui.market.board import Board, line_seconds


@dataclass(frozen=True)
class Fix:
    """The line had run for `line_s` `at` that time. With `is_stopped`, it has not moved since."""

    line_s: float
    at: datetime
    vehicle: str = ""
    is_stopped: bool = False


@dataclass(frozen=True)
class Pace:
    """`midnight` begins the date on which the shift starts. With `is_in_doubt`, it may be meant for the next shift."""

    board: Board
    midnight: datetime
    fix: Fix | None = None
    is_in_doubt: bool = False

    def clock_s(self, now: datetime) -> float:
        return (now - self.midnight).total_seconds()

    def _planned_s(self, now: datetime) -> float:
        return line_seconds(self.board.shift, self.clock_s(now))

    def behind_s(self, now: datetime) -> float:
        if self.fix is None:
            return 0
        return self._planned_s(now if self.fix.is_stopped else self.fix.at) - self.fix.line_s

    def line_s(self, now: datetime) -> float:
        return self._planned_s(now) - self.behind_s(now)

    def when(self, line_s: float, now: datetime) -> datetime:
        """Breaks keep their place on the clock, however late the line is."""
        return self.midnight + timedelta(seconds=float(self.board.shift.clock_s(line_s + self.behind_s(now))))

    def wait_s(self, line_s: float, now: datetime) -> float:
        return (self.when(line_s, now) - now).total_seconds()

    def break_ends_s(self, now: datetime) -> int | None:
        return next((end for begin, end in self.board.shift.pauses if begin <= self.clock_s(now) < end), None)

    def is_over(self, now: datetime) -> bool:
        """A line that was left as stopped must not carry its day into the next one."""
        is_forgotten = self.clock_s(now) >= self.board.shift.start_s + max(DAY_S, 2 * self.board.end_s)
        last_s = max([self.board.end_s, *(x.turns[-1].until_s for x in self.board.workers if x.turns)])
        return is_forgotten or self.line_s(now) >= last_s

    def at_vehicle(self, place: int, now: datetime) -> "Pace":
        """A vehicle of this day on the line also settles the date."""
        board, line_s = self.board, self.board.entry_s(place)
        return Pace(board, _nearest_midnight(board, line_s, now), Fix(line_s, now, board.vehicles[place]))

    def stopped(self, now: datetime, *, is_stopped: bool) -> "Pace":
        return replace(self, fix=Fix(self.line_s(now), now, is_stopped=is_stopped))

    def carried_to(self, board: Board, now: datetime) -> "Pace":
        """For a board that was read anew. The same day keeps its date, even if the file was saved again since."""
        fresh = replace(self, board=board) if board.identity == self.board.identity else first_pace(board, now)
        return replace(fresh, fix=self.fix) if fresh.midnight == self.midnight else fresh


def _nearest_midnight(board: Board, line_s: float, moment: datetime) -> datetime:
    noon = moment - timedelta(seconds=float(board.shift.clock_s(line_s)) - DAY_S / 2)
    return datetime.combine(noon.date(), time())


def coming_shift(board: Board, moment: datetime) -> Pace:
    """The shift under way at that moment, or else the next."""
    before = moment - timedelta(seconds=float(board.shift.clock_s(min(board.end_s, DAY_S), ending=True)))
    return Pace(board, datetime.combine(before.date(), time()) + timedelta(days=1))


def shift_after(pace: Pace) -> Pace:
    return Pace(pace.board, pace.midnight + timedelta(days=1))


def first_pace(board: Board, now: datetime) -> Pace:
    """A day has no date of its own. It is taken for the first shift that had not ended when it was saved."""
    if not board.is_running_day:
        return coming_shift(board, now)
    if board.from_cycle:
        return Pace(board, _nearest_midnight(board, board.from_cycle * board.problem.takt_s, board.saved))
    pace = coming_shift(board, board.saved)
    return replace(pace, is_in_doubt=pace.line_s(board.saved) > 0)


def keep_pace(pace: Pace) -> None:
    memory.keep("pace", [pace.board.identity, pace.midnight, pace.is_in_doubt, pace.fix and asdict(pace.fix)])


def remembered_pace(board: Board, now: datetime) -> Pace:
    with suppress(ValueError, TypeError, KeyError):
        identity, midnight, is_in_doubt, fix = json.loads(memory.kept("pace"))
        if identity == board.identity:
            fix = fix and Fix(**fix | {"at": datetime.fromisoformat(fix["at"])})
            return Pace(board, datetime.fromisoformat(midnight), fix, is_in_doubt)
    return first_pace(board, now)
