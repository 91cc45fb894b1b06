"""The cards that kanban bins need. A box comes back a whole team's turn after its card was collected."""

import numpy as np

from solver.model.arrays import Ints
from solver.model.consumption import pieces_fitted
from solver.model.days import Day
from solver.model.problem import Problem
from solver.replay.playback import Routes


class CardLoops:
    """The kanban bins of some routes on one day. `places` says which of the routes' bins they are."""

    def __init__(self, problem: Problem, routes: Routes, day: Day) -> None:
        self.places = np.flatnonzero(problem.card_packs[routes.bins])
        self._packs = problem.card_packs[routes.bins[self.places], None]
        self._teams, self._cycles_in_bin = routes.team_of_bin[self.places], routes.cycles_in_bin[self.places]
        self._fitted = np.zeros((len(self.places), day.cycles + 1), np.int64)
        row = 0
        for station in routes.stops[problem.has_cards[routes.stops]].tolist():
            assert day.use
            boxed = [item for item in day.use.items[station] if item.pack > 1]
            pieces, first = pieces_fitted(boxed, day.use.sequence, day.use.signs), day.use.shifts[station] + 1
            self._fitted[row : row + len(pieces), first : first + pieces.shape[1]] = pieces
            row += len(pieces)
        np.cumsum(self._fitted, axis=1, out=self._fitted)

    def _cards(self, pieces: Ints) -> Ints:
        return np.asarray(np.maximum(1, -(-pieces // self._packs)))

    def from_any_start(self, interval: int) -> tuple[Ints, Ints, Ints]:
        """For each bin: the cards for its busiest loop wherever that starts, and the loop's first and end cycle."""
        cycles = self._fitted.shape[1] - 1
        lengths = np.minimum((self._teams + 1) * interval + self._cycles_in_bin, cycles)
        pieces, firsts = np.zeros((2, len(lengths)), np.int64)
        for length in set(lengths.tolist()):
            alike = np.flatnonzero(lengths == length)
            fitted = self._fitted[alike]
            in_loop = fitted[:, length:] - fitted[:, :-length]
            firsts[alike] = in_loop.argmax(axis=1)
            pieces[alike] = in_loop[np.arange(len(alike)), firsts[alike]]
        return self._cards(pieces[:, None])[:, 0], firsts, firsts + lengths

    def collected_before(self, starts: Ints, turns: int) -> Ints:
        """[bin, window]: the cycles that were over at the drop of so many of the team's turns ago."""
        earlier = np.maximum(np.arange(len(starts)) - turns * self._teams[:, None], 0)
        return np.asarray(np.maximum(starts[earlier] - self._cycles_in_bin[:, None], 0))

    def by_window(self, starts: Ints) -> Ints:
        """[bin, window]: the cards that last from when a trip's own were collected until the next window."""
        by_the_end = self._fitted[:, np.append(starts[1:], self._fitted.shape[1] - 1)]
        return self._cards(by_the_end - np.take_along_axis(self._fitted, self.collected_before(starts, 1), axis=1))
