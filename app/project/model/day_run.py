"""The record of a day that the floor has run. It outlives the running day."""

import datetime
from dataclasses import dataclass

from solver.model import checks


@dataclass(frozen=True)
class DayRun:
    """How a plan fared on one date. `plan` is a checksum of its zones, and `changes` is None with no schedule."""

    date: datetime.date
    plan: str
    changes: int | None

    def __post_init__(self) -> None:
        checks.text("plan", self.plan)
        if self.changes is not None:
            checks.settle(self, changes=checks.whole("changes", self.changes, 0, checks.MAX_CELLS))

    @property
    def held(self) -> bool:
        """Whether every trip ran on its rhythm."""
        return self.changes == 0
