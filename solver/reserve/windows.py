"""For one zone on one day: how long a window may be from each start, and how long its trip takes."""

import numpy as np

from solver.model.arrays import Counts, Floats, Ints
from solver.model.days import Day
from solver.model.parts import Measure
from solver.model.problem import Problem, Zone
from solver.prices.carrier import Carrier

NEVER = 2**30


def _before(row: Counts) -> Ints:
    return np.append(0, np.cumsum(row, dtype=np.int64))


class ZoneDay:
    """A zone's limits on one day. `furthest` has, for each start, the last end that the cart and the bins allow."""

    def __init__(self, problem: Problem, carrier: Carrier, zone: Zone, day: Day, more_in_bins: int = 0) -> None:
        """Lending every bin more room shows what would help."""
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
            self._end_by(used, used[:-1] + most)
        bins = problem.bins_at(zone.first, zone.last)
        leads = carrier.leads(problem.bin_stations[bins], ends[1]).tolist()
        self.collects_cards = bool(carrier.collects_cards(*ends)[0])
        # By a window's end: the earliest start at which the cards that its trip brings may have been collected.
        self.earliest_collection: Ints = np.zeros(day.cycles + 1, np.int64)
        for station in zone.stations if self.collects_cards else ():
            self._keep_to_cards(problem, day, station, int(carrier.leads(np.array(station), ends[1])[0]), more_in_bins)
        for index, lead in zip(bins, leads, strict=True):
            if problem.card_packs[index]:
                continue
            used, size = _before(day.bin_demand[index]), problem.bins[index] + more_in_bins
            if used[-1] > size:
                self._end_by(used, used[np.maximum(starts - lead, 0)] + size)

    def _keep_to_cards(self, problem: Problem, day: Day, station: int, lead: int, more_cards: int) -> None:
        for index, pieces in zip(problem.bins_at(station), day.pieces_by_bin(station), strict=True):
            pack, cards = problem.card_packs[index], problem.bins[index] + more_cards
            if pack and not cards:
                self.furthest[:] = 0
            elif pack:
                used = _before(pieces)
                first_covered = used.searchsorted(used - cards * pack)
                earliest = np.where(first_covered > 0, first_covered + lead, 0)
                np.maximum(self.earliest_collection, earliest, out=self.earliest_collection)
        np.minimum(self.furthest, self.cards_last_until(np.arange(self.cycles)), out=self.furthest)

    def cards_last_until(self, collected: Ints) -> Ints:
        """The furthest end of a window whose trip brings the cards that were collected at this start."""
        return self.earliest_collection.searchsorted(collected, "right") - 1

    def _end_by(self, used: Ints, most: Ints) -> None:
        np.minimum(self.furthest, used.searchsorted(most, "right") - 1, out=self.furthest)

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
