"""Puts a price on each limit instead of keeping it (Lagrange), which gives a floor under the cost of every path.

The best prices are the duals of a small LP that mixes the paths found so far. Each round adds the lightest path at its
prices, until none would improve the mix.
"""

from dataclasses import dataclass

import numpy as np

from solver.exact.arcs import NO_ARCS, Arcs
from solver.model.arrays import Floats, Ints
from solver.model.monitor import Monitor

_CLOSE = 1e-6
_MOST_ROUNDS = 2000
# Trying prices between the best so far and the LP's keeps them from swinging, and saves most of the rounds.
_STEADINESS = 0.7


@dataclass(frozen=True)
class Relaxation:
    """`rows` is the cheapest path met that keeps the limits, if any. An infinite `bound` means that none does.

    `workers` is the head count of the best mix, which need not be whole.
    """

    prices: Floats
    bound: float
    rows: Ints
    workers: float = 0

    def weights(self, arcs: Arcs) -> Floats:
        """Each arc's cost, plus the price of what it uses of the limits."""
        return arcs.cost + self.prices @ arcs.uses

    def floors(self, arcs: Arcs) -> Floats:
        """For each arc, a floor under the cost of every path that holds it and keeps the limits."""
        return arcs.through(self.weights(arcs)) - float(self.prices @ arcs.most)


def dearest_path(arcs: Arcs) -> float:
    """A cost that is above that of every path."""
    return float(arcs.cost.max(initial=0)) * arcs.stations + 1


class _Mix:
    def __init__(self, arcs: Arcs, cost_scale: float) -> None:
        import highspy  # Slow to load, and most lines never need it.

        self._cost_scale, self._scales = cost_scale, np.maximum(np.abs(arcs.most), 1)
        self._rows = np.arange(len(arcs.most) + 1, dtype=np.int32)
        self._head_counts: list[int] = []
        self._lp = highspy.Highs()
        self._lp.setOptionValue("output_flag", False)
        for most in (arcs.most / self._scales).tolist():
            self._lp.addRow(-np.inf, most, 0, [], [])
        self._lp.addRow(1, 1, 0, [], [])
        # A limit may be passed at a ruinous price, so that there always is a mix.
        for row, scale in enumerate(self._scales.tolist()):
            self._lp.addCol(2 * dearest_path(arcs) / cost_scale * min(scale, 100), 0, np.inf, 1, [row], [-1.0])

    @property
    def workers(self) -> float:
        return float(np.dot(self._lp.getSolution().col_value[len(self._scales) :], self._head_counts))

    def with_path(self, cost: float, uses: Ints, workers: int) -> tuple[float, Floats]:
        """The cost of the best mix, and its prices."""
        self._head_counts.append(workers)
        column = np.append(uses / self._scales, 1)
        self._lp.addCol(cost / self._cost_scale, 0, np.inf, len(column), self._rows, column)
        self._lp.run()
        duals = np.array(self._lp.getSolution().row_dual[:-1])
        return self._lp.getObjectiveValue() * self._cost_scale, np.maximum(-duals, 0) * self._cost_scale / self._scales


def relaxed(arcs: Arcs, monitor: Monitor) -> Relaxation:
    """The prices on the limits that give the highest lower bound, with that bound."""
    prices = best_prices = np.zeros(len(arcs.most))
    bound, best_cost, best_rows, uses = -np.inf, np.inf, NO_ARCS, arcs.uses.astype(float)
    mix, mixed, mixed_prices = None, np.inf, prices
    for _ in range(_MOST_ROUNDS):
        rows = arcs.lightest(arcs.cost + prices @ uses)
        cost, used = float(arcs.cost[rows].sum()), arcs.uses[:, rows].sum(axis=1)
        floor = cost + float(prices @ (used - arcs.most))
        if not len(rows) or floor > dearest_path(arcs):
            return Relaxation(prices, np.inf, NO_ARCS)
        if floor > bound:
            bound, best_prices = floor, prices
        if cost < best_cost and arcs.allows(rows):
            best_cost, best_rows = cost, rows
        if min(mixed, best_cost) - bound <= _CLOSE * abs(bound) or monitor.should_stop():
            break
        helps = cost + float(mixed_prices @ (used - arcs.most)) < mixed - _CLOSE * abs(bound)
        if not helps and prices is mixed_prices:
            break
        mix = mix or _Mix(arcs, max(cost, 1))
        mixed, mixed_prices = mix.with_path(cost, used, int(arcs.zones.team[rows].sum()))
        prices = (
            _STEADINESS * best_prices + (1 - _STEADINESS) * mixed_prices if helps and len(prices) > 2 else mixed_prices
        )
    return Relaxation(best_prices, min(bound, best_cost), best_rows, mix.workers if mix else 0)
