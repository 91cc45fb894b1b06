"""One worker type on one line: its limits and its times, as whole numbers."""

import numpy as np

from solver.model.arrays import Ints
from solver.model.checks import thousandths
from solver.model.parts import Measure
from solver.model.problem import Problem, WorkerType


class Carrier:
    def __init__(self, problem: Problem, worker: WorkerType) -> None:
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
