"""Between two ways to tell the time of a day: on a clock, and in seconds for which the line has run."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solver.model.arrays import Floats


@dataclass(frozen=True)
class Timeline:
    """The line starts at `start_s` on some clock, and stands still in the `pauses`, which are in order."""

    start_s: float
    pauses: Sequence[tuple[float, float]]

    def clock_s(self, line_s: ArrayLike, *, ending: bool = False) -> Floats:
        """When the line has run for so long. What is `ending` as a pause begins ends before it."""
        clock: Floats = self.start_s + np.asarray(line_s, dtype=float)
        for begin, end in self.pauses:
            clock = clock + (end - begin) * (clock > begin if ending else clock >= begin)
        return clock

    def line_s(self, clock_s: float) -> float:
        """How long the line has run by then. Before its start, that is negative."""
        paused_s = sum(min(max(clock_s - begin, 0), end - begin) for begin, end in self.pauses)
        return clock_s - self.start_s - paused_s
