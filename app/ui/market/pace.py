"""Where the line is in its day: by the clock, or counted on from the last vehicle that was scanned.

It counts in Unix time, because the clock on the wall jumps when daylight saving time begins or ends.
"""

from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta
from functools import cached_property

from app.project.model.shift import DAY_S
from app.project.model.timeline import Timeline
from app.ui.market.board import Board
from app.ui.market.positions import Fix


@dataclass(frozen=True)
class Pace:
    """A day's board, placed in time. `midnight` begins the date on which its first shift starts."""

    board: Board
    midnight: datetime
    fix: Fix | None = None

    def _unix_s(self, clock_s: float) -> float:
        return (self.midnight + timedelta(seconds=clock_s)).timestamp()

    @cached_property
    def _timeline(self) -> Timeline:
        """A break begins by the wall clock, and keeps its length if that jumps. A shift starts by that clock."""
        planned = self.board.shift
        start_s = last_s = self._unix_s(planned.start_s)
        pauses = []
        for begin, end in planned.pauses:
            begin_s = max(last_s, self._unix_s(begin))
            last_s = begin_s + end - begin if (begin, end) in planned.breaks_s else max(begin_s, self._unix_s(end))
            pauses.append((begin_s, last_s))
        return Timeline(start_s, pauses)

    @property
    def is_stopped(self) -> bool:
        """Whether the line was reported as stopped, and has not been seen to run since."""
        return self.fix is not None and self.fix.is_stopped

    def behind_s(self, now: datetime) -> float:
        """How much running time the line has lost against the plan. It is negative if the line is ahead."""
        if self.fix is None:
            return 0
        seen_s = now.timestamp() if self.is_stopped else self.fix.at_s
        return self._timeline.line_s(seen_s) - self.fix.line_s

    def line_s(self, now: datetime) -> float:
        """How long the line has run."""
        return self._timeline.line_s(now.timestamp()) - self.behind_s(now)

    def when(self, line_s: float, now: datetime) -> datetime:
        """When the line will have run for so long. Breaks keep their place on the clock, however late it is."""
        return datetime.fromtimestamp(float(self._timeline.clock_s(line_s + self.behind_s(now))))

    def wait_s(self, line_s: float, now: datetime) -> float:
        """The seconds until the line has run for so long."""
        return self.when(line_s, now).timestamp() - now.timestamp()

    def off_the_cards_s(self, line_s: float, now: datetime) -> float:
        """How much later the wall clock reads at that point of the day than the cards say."""
        on_the_wall_s = self.wall_clock_s(self.when(line_s, now))
        return on_the_wall_s - float(self.board.shift.clock_s(line_s))

    def clock_change_s(self, now: datetime) -> float:
        """How far daylight saving time has moved the wall clock since the day started."""
        on_the_wall_s = self.wall_clock_s(now) - self.board.shift.start_s
        really_s = now.timestamp() - self._timeline.start_s
        return round(on_the_wall_s - really_s) if really_s > 0 else 0

    def break_ends(self, now: datetime) -> datetime | None:
        """The end of the pause under way, if there is one."""
        ends = (end for begin, end in self._timeline.pauses if begin <= now.timestamp() < end)
        return next(map(datetime.fromtimestamp, ends), None)

    def wall_clock_s(self, now: datetime) -> float:
        """What the wall clock reads, as the day's `Shift` counts it."""
        return (now - self.midnight).total_seconds()

    def is_over(self, now: datetime) -> bool:
        """Whether the last trip is done. A line left as stopped does not carry its day into the next one."""
        is_forgotten = now.timestamp() >= self._timeline.start_s + max(DAY_S, 2 * self.board.end_s)
        last_s = max([self.board.end_s, *(x.turns[-1].until_s for x in self.board.workers if x.turns)])
        return is_forgotten or self.line_s(now) >= last_s

    def distance_s(self, now: datetime) -> float:
        """How long until the day starts, or since it ended."""
        return max(0, -self.line_s(now), self.line_s(now) - self.board.end_s)

    def at_vehicle(self, place: int, now: datetime) -> "Pace":
        """This day, with the vehicle at that place entering the line now."""
        return replace(self, fix=Fix(self.board.entry_s(place), now.timestamp(), self.board.vehicles[place]))

    def stopped(self, now: datetime, *, is_stopped: bool) -> "Pace":
        """This day, with the line stopping or starting again now."""
        return replace(self, fix=Fix(self.line_s(now), now.timestamp(), is_stopped=is_stopped))


def coming_midnight(board: Board, moment: datetime) -> datetime:
    """The midnight that begins the date of the day under way at that moment, or else of the next."""
    before = moment - timedelta(seconds=float(board.shift.clock_s(min(board.end_s, DAY_S), ending=True)))
    return datetime.combine(before.date(), time()) + timedelta(days=1)
