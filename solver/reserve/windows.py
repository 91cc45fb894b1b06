"""For one zone on one day: how long a window may be from each start, and how long its trip takes."""

import numpy as np

from solver.model.arrays import Counts, Floats, Ints
from solver.model.days import Day
from solver.model.parts import Measure
from solver.model.problem import Problem, Zone
from solver.prices.carrier import Carrier

NEVER = 2**30
BinLimits = dict[tuple[int, int], tuple[Ints, Ints]]  # By station and lead.


def _before(row: Counts) -> Ints:
    before = np.zeros(len(row) + 1, np.int64)
    row.cumsum(dtype=np.int64, out=before[1:])
    return before


def _bin_limits(problem: Problem, day: Day, station: int, lead: int, more: int) -> tuple[Ints, Ints]:
    """A station's part in `furthest` and in `earliest_collection`, if its drops come `lead` cycles early."""
    furthest, earliest = np.full(day.cycles, day.cycles), np.zeros(day.cycles + 1, np.int64)
    dropped_in = np.maximum(np.arange(day.cycles) - lead, 0)
    pieces = day.pieces_by_bin(station) if problem.has_cards[station] else None
    for row, index in enumerate(problem.bins_at(station)):
        pack, size = problem.card_packs[index], problem.bins[index] + more
        if pieces is None or not pack:
            used = _before(day.bin_demand[index])
            if used[-1] > size:
                np.minimum(furthest, used.searchsorted(used[dropped_in] + size, "right") - 1, out=furthest)
        elif size:
            used = _before(pieces[row])
            first_covered = used.searchsorted(used - size * pack)
            np.maximum(earliest, np.where(first_covered > 0, first_covered + lead, 0), out=earliest)
        else:
            furthest[:] = 0
    return furthest, earliest


class ZoneDay:
    """A zone's limits on one day. `furthest` has, for each start, the last end that the cart and the bins allow."""

    def __init__(
        self,
        problem: Problem,
        carrier: Carrier,
        zone: Zone,
        day: Day,
        more_in_bins: int = 0,
        known: BinLimits | None = None,
    ) -> None:
        """Lending every bin more room shows what would help. Zones that overlap on one day can share `known`."""
        self.zone, self.cycles, self._takt_ms = zone, day.cycles, problem.takt_ms
        here, starts = slice(zone.first, zone.last + 1), np.arange(day.cycles)
        ends = np.array([zone.first]), np.array([zone.last])
        self._base_ms = int(carrier.base_ms(*ends)[0])
        self._back_ms = int(carrier.walks.out_and_back(*ends)[1][0]) - problem.margin_ms
        self._units = _before(day.demand[here].sum(axis=0))
        self._picking_ms = self._units * float(carrier.pick_ms)
        if carrier.parts_take_picking:
            self._picking_ms += _before(day.measured(Measure.PICKING)[here].sum(axis=0))
        self.furthest: Ints = np.full(day.cycles, day.cycles)
        for measure, most in carrier.limits.items():
            used = _before(day.measured(measure)[here].sum(axis=0))
            np.minimum(self.furthest, used.searchsorted(used[:-1] + most, "right") - 1, out=self.furthest)
        self.collects_cards = bool(carrier.collects_cards(*ends)[0])
        # By a window's end: the earliest start at which the cards that its trip brings may have been collected.
        self.earliest_collection: Ints = np.zeros(day.cycles + 1, np.int64)
        known = {} if known is None else known
        for station, lead in zip(zone.stations, carrier.leads(np.array(zone.stations), ends[1]).tolist(), strict=True):
            if (station, lead) not in known:
                known[station, lead] = _bin_limits(problem, day, station, lead, more_in_bins)
            furthest, earliest = known[station, lead]
            np.minimum(self.furthest, furthest, out=self.furthest)
            np.maximum(self.earliest_collection, earliest, out=self.earliest_collection)
        if self.collects_cards:
            np.minimum(self.furthest, self.cards_last_until(starts), out=self.furthest)

    def cards_last_until(self, collected: Ints) -> Ints:
        """The furthest end of a window whose trip brings the cards that were collected at this start."""
        return self.earliest_collection.searchsorted(collected, "right") - 1

    def end_ms(self, starts: Ints) -> Ints:
        """When the worker is back."""
        return starts * self._takt_ms + self._back_ms

    def duration_ms(self, starts: Ints, ends: Ints) -> Floats:
        """0 where there is no trip."""
        has_trip = (self._units[ends] > self._units[starts]) | self.collects_cards
        return np.asarray((self._base_ms + self._picking_ms[ends] - self._picking_ms[starts]) * has_trip)

    def cycles_needed(self, starts: Ints, ends: Ints, share: int = 1000) -> Ints:
        """How long before a start the worker's last one must be, using `share` thousandths of the time at most.

        NEVER where the window breaks the load or the bin rule.
        """
        needed = np.ceil(self.duration_ms(starts, np.minimum(ends, self.cycles)) * 1000 / (share * self._takt_ms))
        return np.where(ends <= self.furthest[starts], np.minimum(needed, NEVER - 1), NEVER).astype(np.int64)

    def furthest_within(self, gaps: Ints) -> Ints:
        """For each start, the last end of a window that has no trip, or one that takes at most so many cycles."""
        picking_ms = self._picking_ms[:-1] + gaps * self._takt_ms - self._base_ms
        ends = np.maximum(self._picking_ms.searchsorted(picking_ms, "right") - 1, np.arange(self.cycles))
        if self.collects_cards:
            return np.asarray(ends)
        return np.asarray(np.maximum(ends, self._units.searchsorted(self._units[:-1], "right") - 1))

    @property
    def widest(self) -> int:
        """No best schedule has a longer window: one of the rhythm's starts would fit in, and save a change."""
        starts = np.arange(self.cycles)
        ends = np.maximum(self.furthest, starts)
        longest_trip = int(np.ceil(self.duration_ms(starts, ends).max() / self._takt_ms))
        return max(1, min(int((ends - starts).max()), self.zone.interval + 2 * longest_trip + 1))
