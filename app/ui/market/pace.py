"""Where the line is in its day: by the clock, or counted on from the last vehicle that was scanned."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from datetime import datetime, time, timedelta

from app.project.model.shift import DAY_S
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
    """`midnight` begins the date on which the shift starts."""

    board: Board
    midnight: datetime
    fix: Fix | None = None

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

    def distance_s(self, now: datetime) -> float:
        """How long until the day starts, or since it ended."""
        return max(0, -self.line_s(now), self.line_s(now) - self.board.end_s)

    def at_vehicle(self, place: int, now: datetime) -> "Pace":
        return replace(self, fix=Fix(self.board.entry_s(place), now, self.board.vehicles[place]))

    def stopped(self, now: datetime, *, is_stopped: bool) -> "Pace":
        return replace(self, fix=Fix(self.line_s(now), now, is_stopped=is_stopped))


def coming_midnight(board: Board, moment: datetime) -> datetime:
    """Of the shift under way at that moment, or else the next."""
    before = moment - timedelta(seconds=float(board.shift.clock_s(min(board.end_s, DAY_S), ending=True)))
    return datetime.combine(before.date(), time()) + timedelta(days=1)


class PaceMemory:
    """Each date's last scan, and the date that was chosen for a day with none."""

    def __init__(self, project: str) -> None:
        self._project = project
        self._fixes: dict[datetime, Fix | None] = {}
        self._dates: dict[str, datetime] = {}
        with suppress(ValueError, TypeError, KeyError):
            for identity, midnight, fix in json.loads(memory.kept("paces"))[project]:
                self._dates[identity] = midnight = datetime.fromisoformat(midnight)
                self._fixes[midnight] = fix and Fix(**fix | {"at": datetime.fromisoformat(fix["at"])})

    def pace_of(self, board: Board) -> Pace | None:
        midnight = datetime.combine(board.date, time()) if board.date else self._dates.get(board.identity)
        return Pace(board, midnight, self._fixes.get(midnight)) if midnight else None

    def keep(self, paces: list[Pace]) -> None:
        self._dates, self._fixes = {x.board.identity: x.midnight for x in paces}, {x.midnight: x.fix for x in paces}
        memory.keep("paces", {self._project: [[x.board.identity, x.midnight, x.fix and asdict(x.fix)] for x in paces]})
