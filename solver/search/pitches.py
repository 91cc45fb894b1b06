"""The memory of the fixed-length harmony searches.

They work on vectors of reals, so a plan is one pitch from 0 to 1 for each gap between stations, and a high pitch is a
cut. The threshold makes a random pitch a cut about as often as a plan of few zones has one.
"""

import numpy as np
from numpy.typing import NDArray

from solver.model.arrays import Floats
from solver.model.messages import msg
from solver.search.parameters import Parameter, chance
from solver.search.run import Run
from solver.search.space import Cuts


def memory_size(default: int) -> Parameter:
    """The parameter HMS: how many plans the memory keeps."""
    return Parameter("hms", msg("HMS, memory size"), default, 2, 1000, msg("Plans kept in memory."))


def memory_rate(default: float) -> Parameter:
    """The parameter HMCR: how often a pitch comes from the memory."""
    return chance(
        "hmcr", msg("HMCR, memory rate"), default, msg("The chance that a pitch comes from memory, not at random.")
    )


def rising_rate(start: float, end: float) -> tuple[Parameter, Parameter]:
    """The two parameters of an adjusting rate, PAR, that changes over the run."""
    return (
        chance(
            "par_min", msg("PAR at the start"), start, msg("The chance that a pitch from memory is adjusted, at first.")
        ),
        chance(
            "par_max", msg("PAR at the end"), end, msg("The same chance when the budget is spent. It changes linearly.")
        ),
    )


class PitchMemory:
    """Plans as rows of pitches, with their costs. It starts with random plans."""

    def __init__(self, run: Run, size: float) -> None:
        self._run = run
        self.gaps = np.arange(run.space.size - 1)
        self._threshold = max(0.5, 1 - run.space.fewest_zones / run.space.size)
        self.pitches = run.array_dice.random((int(size), len(self.gaps)))
        self.costs = np.full(int(size), np.inf)
        run.population = self.costs.tolist
        for row, pitches in enumerate(self.pitches):
            self.costs[row], cuts = run.random_harmony()
            self._retune(pitches, cuts)

    @property
    def best(self) -> Floats:
        """The pitches of the cheapest plan in memory."""
        best: Floats = self.pitches[self.costs.argmin()]
        return best

    @property
    def worst(self) -> Floats:
        """The pitches of the dearest plan in memory."""
        worst: Floats = self.pitches[self.costs.argmax()]
        return worst

    def uniform(self) -> Floats:
        """A random number from 0 to 1 for each gap between stations."""
        return self._run.array_dice.random(len(self.gaps))

    def where(self, probability: float) -> NDArray[np.bool_]:
        """A flag for each gap between stations, set with this probability."""
        return self.uniform() < probability

    def recalled(self) -> Floats:
        """Each pitch from a random harmony in memory."""
        return self.pitches[(self.uniform() * len(self.costs)).astype(np.intp), self.gaps]

    def adjusted(self, pitches: Floats, rate: float, bandwidth: float) -> Floats:
        """The pitches, each moved by up to `bandwidth` with the chance `rate`."""
        return pitches + self.where(rate) * bandwidth * (2 * self.uniform() - 1)

    def randomised(self, pitches: Floats, rate: float) -> Floats:
        """The pitches, each drawn anew with the chance `rate`."""
        return np.where(self.where(rate), self.uniform(), pitches)

    def offer(self, pitches: Floats, *, always: bool = False) -> None:
        """Evaluate a harmony, and put it in the worst one's place if it is better."""
        cost, cuts = self._run.repair_and_evaluate((np.flatnonzero(pitches > self._threshold) + 1).tolist())
        worst = self.costs.argmax()
        if always or cost < self.costs[worst]:
            self.pitches[worst], self.costs[worst] = pitches.clip(0, 1), cost
            self._retune(self.pitches[worst], cuts)

    def _retune(self, pitches: Floats, cuts: Cuts) -> None:
        """Make the pitches spell these cuts, so that the memory keeps what the repair found."""
        is_cut = np.zeros(len(pitches) + 2, bool)
        is_cut[list(cuts)] = True
        wrong = is_cut[1:-1] != (pitches > self._threshold)
        draws = self.uniform()
        pitches[wrong] = np.where(is_cut[1:-1], 1 - draws * (1 - self._threshold), draws * self._threshold)[wrong]
