"""Walking times along the line, and to and from the supermarket."""

from collections.abc import Sequence

import numpy as np

from solver.model.arrays import Ints
from solver.model.checks import thousandths


def paced(legs_ms: Ints, pace: float) -> Ints:
    """Each leg is rounded up to a millisecond by itself."""
    return -(-legs_ms * thousandths(pace) // 1000)


class Walks:
    """At one pace, in milliseconds. A worker comes back the way that they went."""

    def __init__(self, walks_s: Sequence[float], approach_s: float, pace: float) -> None:
        legs_ms = paced(np.rint(np.array([approach_s, *walks_s[1:]]) * 1000).astype(np.int64), pace)
        self._approach_ms = int(legs_ms[0])
        self.position_ms: Ints = np.cumsum(legs_ms) - self._approach_ms
        # No round trip is shorter than least + rising[last] - rising[first].
        self.least_ms, self.rising_ms = 2 * self._approach_ms, 2 * self.position_ms

    def out_and_back(self, first: Ints, last: Ints) -> tuple[Ints, Ints]:
        """For each zone: from the supermarket to its first station, and from its last to the supermarket."""
        back_ms = self._approach_ms + self.position_ms[last] - self.position_ms[first]
        return np.full(back_ms.shape, self._approach_ms), back_ms

    def round_trip_ms(self, first: Ints, last: Ints) -> Ints:
        """It is never shorter for a zone than for a part of it."""
        return 2 * (self._approach_ms + self.position_ms[last] - self.position_ms[first])
