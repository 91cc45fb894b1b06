"""One worker type on one line: its limits and its times, as whole numbers."""

import numpy as np

from solver.model.arrays import Flags, Floats, Ints
from solver.model.checks import thousandths
from solver.model.parts import Measure
from solver.model.problem import Problem, WorkerType
from solver.prices.sums import LineSums

# Longer than any trip can be allowed to be, and short enough to count in microseconds.
ENDLESS_MS = 4e15


class Carrier:
    """A worker type's loads, walks and drops on a line. Zones are given as arrays of first and last stations."""

    def __init__(self, problem: Problem, worker: WorkerType) -> None:
        self._problem = problem
        self.walks = problem.walks(worker.pace)
        self.barred = problem.barred(worker)
        self.pick_ms = thousandths(worker.pick_s)
        self.parts_take_picking = Measure.PICKING in problem.measures
        self.handling_ms, self.stop_ms = thousandths(worker.handling_s), thousandths(worker.stop_s)
        # The time that one worker may spend for each cycle of the interval, in microseconds.
        self.allowance_us = thousandths(problem.max_utilisation) * problem.takt_ms
        # Drops at two stations lie this far apart.
        self.drop_ms: Ints = self.walks.position_ms + self.stop_ms * np.arange(len(problem.stations))
        self.rhythm = worker.pace, self.stop_ms  # Types that share it time their drops alike.
        self._cards_before = np.append(0, np.cumsum(problem.has_cards))
        # The most that a trip may carry.
        self.limits = (
            {Measure.SPACE: worker.capacity * 1000}
            if Measure.SPACE in problem.measures
            else {Measure.UNITS: worker.capacity}
        )
        if worker.max_kg is not None and Measure.WEIGHT in problem.measures:
            self.limits[Measure.WEIGHT] = thousandths(worker.max_kg)

    def base_ms(self, first: Ints, last: Ints) -> Ints:
        """A trip's time before any picking."""
        stops_ms: Ints = self.stop_ms * (last - first + 1)
        return self.walks.round_trip_ms(first, last) + stops_ms + self.handling_ms

    def collects_cards(self, first: Ints, last: Ints) -> Flags:
        """Whether the zone has a kanban part, and so a trip in every window."""
        return np.asarray(self._cards_before[last + 1] > self._cards_before[first])

    def leads(self, stations: Ints, last: Ints) -> Ints:
        """The earlier cycles whose parts are still in the bin at a drop, in zones that end at `last`."""
        return (self.drop_ms[last] - self.drop_ms[stations] + self._problem.margin_ms) // self._problem.takt_ms

    def picking_ms(self, sums: LineSums) -> Floats:
        """[day, s]: the picking for the stations before s, which no interval changes."""
        before = sums.units.totals_before * float(self.pick_ms)
        return np.asarray(before + sums.of(Measure.PICKING).totals_before if self.parts_take_picking else before)

    def teams(self, longest_ms: Ints, intervals: Ints) -> Ints:
        """The smallest that has time for such a trip, or 0 where that is more than a zone may have."""
        allowed_us = self.allowance_us * intervals
        if self._problem.max_team == 1:
            return (longest_ms <= allowed_us // 1000).astype(np.int64)
        teams = np.maximum(1, -(-longest_ms * 1000 // allowed_us))
        return np.where(teams <= self._problem.max_team, teams, 0)
