"""One run of a search: its dice, its budget of evaluations, its best plan and its history."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from random import Random
from statistics import fmean
from typing import NamedTuple

import numpy as np

from solver.model.monitor import Monitor, Progress
from solver.model.plan import Outcome, Status
from solver.search.space import Cuts, Space

# History is taken each time that the count of evaluations has grown by this share.
_HISTORY_STEP = 0.03


class Harmony(NamedTuple):
    """An evaluated plan. The cheaper of two is the lesser."""

    cost: float
    cuts: Cuts


class _Finished(Exception):
    """Ends a search from wherever it stands, which keeps budget checks out of the methods."""


class Run:
    """What a search works with. It counts the evaluations, keeps the best plan, and ends the search on time."""

    def __init__(self, space: Space, seed: int, budget: int, monitor: Monitor) -> None:
        self.space = space
        self.dice = Random(seed)
        self.array_dice = np.random.default_rng(seed)
        self.budget = budget
        self.evaluations = 0
        # Each method says here which costs its mean is taken over.
        self.population: Callable[[], Iterable[float]] = list
        self._monitor = monitor
        self._best = Harmony(space.penalty, ())
        self._history: list[Progress] = []
        self._next_record = 1.0

    @property
    def spent(self) -> float:
        """The share of the budget that has been used."""
        return self.evaluations / self.budget

    def evaluate(self, cuts: Cuts) -> Harmony:
        """Every plan that a method looks at passes through here, and counts as one evaluation."""
        harmony = Harmony(self.space.cost(cuts), cuts)
        self.evaluations += 1
        if harmony.cost < self._best.cost:
            self._best = harmony
        if self.evaluations >= self.budget or self._monitor.should_stop():
            raise _Finished
        if self.evaluations >= self._next_record:
            self._next_record = self.evaluations * (1 + _HISTORY_STEP)
            self._history.append(self._progress())
        if self._monitor.report_is_due:
            self._monitor.report(replace(self._progress(), zones=self.space.zones(self._best.cuts)))
        return harmony

    def repair_and_evaluate(self, cuts: Iterable[int]) -> Harmony:
        """Makes any cuts into feasible zones, and evaluates those."""
        return self.evaluate(self.space.repaired(cuts, self.dice))

    def random_harmony(self) -> Harmony:
        """A random feasible plan, evaluated."""
        return self.evaluate(self.space.random_cuts(self.dice))

    def outcome_of(self, search: Callable[["Run"], None]) -> Outcome:
        """Runs a search until it returns, its budget is spent or it is stopped."""
        with suppress(_Finished):
            search(self)
        zones = self.space.zones(self._best.cuts)
        return Outcome(Status.FEASIBLE if zones else Status.NOT_FOUND, zones, None, (*self._history, self._progress()))

    def _progress(self) -> Progress:
        staffed = [cost for cost in self.population() if cost < self.space.penalty]
        best = self._best.cost if self._best.cuts else None
        return Progress(self.spent, self._monitor.seconds, self.evaluations, best, fmean(staffed) if staffed else None)
