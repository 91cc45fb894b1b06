"""Walking times along the line, and to and from the supermarket: at one pace, in milliseconds."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np

from solver.model.arrays import Ints
from solver.model.checks import thousandths
from solver.model.floor import Floor

CUT_OFF = -1
_NO_WAY_MS = 2**60


def _paced(legs_ms: Ints, pace: float) -> Ints:
    """Each leg is rounded up to a millisecond by itself."""
    return -(-legs_ms * thousandths(pace) // 1000)


class Walks(ABC):
    """The walking times of any zone's trip, at one pace."""

    position_ms: Ints  # From the first station to each one.
    # A trip can join only stations of one island. `CUT_OFF` is on none.
    islands: Ints
    # No round trip is shorter than least + rising[last] - rising[first].
    least_ms: int
    rising_ms: Ints

    @abstractmethod
    def out_and_back(self, first: Ints, last: Ints) -> tuple[Ints, Ints]:
        """For each zone: from the supermarket to its first station, and from its last to the supermarket."""

    def round_trip_ms(self, first: Ints, last: Ints) -> Ints:
        """Each zone's whole walk, which is never shorter for a zone than for a part of it."""
        out_ms, back_ms = self.out_and_back(first, last)
        return out_ms + back_ms + self.position_ms.take(last) - self.position_ms.take(first)


class LineWalks(Walks):
    """With no floor plan, every zone is equally far from the supermarket, and a worker comes back the same way."""

    def __init__(self, walks_s: Sequence[float], approach_s: float, pace: float) -> None:
        legs_ms = _paced(np.rint(np.array([approach_s, *walks_s[1:]]) * 1000).astype(np.int64), pace)
        self._approach_ms = int(legs_ms[0])
        self.position_ms = np.cumsum(legs_ms) - self._approach_ms
        self.islands = np.zeros(len(legs_ms), np.int64)
        self.least_ms, self.rising_ms = 2 * self._approach_ms, 2 * self.position_ms

    def out_and_back(self, first: Ints, last: Ints) -> tuple[Ints, Ints]:
        """For each zone: the approach, and the walk back along the line and then the approach."""
        back_ms = self._approach_ms + self.position_ms[last] - self.position_ms[first]
        return np.full(back_ms.shape, self._approach_ms), back_ms


class FloorWalks(Walks):
    """Every leg is a shortest way. An island goes by the first supermarket that can get there and back."""

    def __init__(self, floor: Floor, stations: Sequence[str], pace: float) -> None:
        speed = Fraction(str(floor.walking_speed))

        def timed(millimetres: Sequence[int]) -> Ints:
            # A speed with many decimals needs Python's own integers.
            lengths = np.array(millimetres, np.int64 if speed.denominator <= 10**4 else object)
            return _paced((-(-lengths * speed.denominator // speed.numerator)).astype(np.int64), pace)

        points = [floor.stations.get(name, CUT_OFF) for name in stations]
        self.islands = np.full(len(points), CUT_OFF)
        # [supermarket, station]. With none, one that gets nowhere stands in.
        self._out_ms, self._back_ms = np.full((2, len(floor.supermarkets) or 1, len(points)), _NO_WAY_MS)
        for market, (out, back) in reversed(list(enumerate(floor.market_ways))):
            served = [station for station, point in enumerate(points) if point in out and point in back]
            self._out_ms[market, served] = timed([out[points[station]][0] for station in served])
            self._back_ms[market, served] = timed([back[points[station]][0] for station in served])
            self.islands[served] = market
        legs = zip(pairwise(points), pairwise(self.islands.tolist()), strict=True)
        legs_mm = [floor.millimetres(*ends) if one == other != CUT_OFF else 0 for ends, (one, other) in legs]
        self.position_ms = self.rising_ms = np.cumsum(timed([0, *legs_mm]))
        self.least_ms = int(self._out_ms.min() + self._back_ms.min()) % _NO_WAY_MS

    def markets(self, first: Ints, last: Ints) -> Ints:
        """Each zone's supermarket: the first of those that make its trip shortest."""
        return np.asarray((self._out_ms[:, first] + self._back_ms[:, last]).argmin(axis=0))

    def out_and_back(self, first: Ints, last: Ints) -> tuple[Ints, Ints]:
        """A way that does not exist takes no time; such a zone breaks a limit of its own."""
        markets = self.markets(first, last)
        return self._out_ms[markets, first] % _NO_WAY_MS, self._back_ms[markets, last] % _NO_WAY_MS
