"""Which trips a report hands out."""

from collections.abc import Collection
from dataclasses import dataclass

from app.project.model.shift import DAY_S


@dataclass(frozen=True)
class Selection:
    """None means all. `days` count from 0, and `workers` are labels such as "3" or "4.2".

    `between` holds the trips whose loading starts from one time up to the other, in seconds from midnight.
    It may run past midnight. `shift`, from 0, holds the trips that are under way at any time in that shift.
    """

    days: Collection[int] | None = None
    workers: Collection[str] | None = None
    between: tuple[float, float] | None = None
    shift: int | None = None

    def has_day(self, day: int) -> bool:
        """Whether the day with this index is selected."""
        return self.days is None or day in self.days

    def has_worker(self, label: str) -> bool:
        """Whether the worker with this label is selected."""
        return self.workers is None or label in self.workers

    def has_shift(self, shifts: range) -> bool:
        """Whether a trip that is under way in these shifts is selected."""
        return self.shift is None or self.shift in shifts

    def has_time(self, clock_s: float) -> bool:
        """Whether a trip that is loaded at this time is selected."""
        if self.between is None:
            return True
        start, end = self.between
        return (clock_s - start) % DAY_S < ((end - start) % DAY_S or DAY_S)
