"""The cheapest path that keeps its limits.

The relaxation gives each arc a floor under every path through it. So the best path among the arcs with low floors is
the best of all, if it costs no more than the floor of those left out. Otherwise more arcs are let in.
"""

from functools import partial

import numpy as np

from solver.exact.arcs import NO_ARCS, Arcs, Choice, Teller
from solver.exact.highs import path_with_highs
from solver.exact.labels import cheapest_below
from solver.exact.relaxation import Relaxation, dearest_path, relaxed
from solver.model.arrays import Ints
from solver.model.monitor import Monitor

_FIRST_GAP, _GROWTH = 1e-4, 2
# Labels multiply with each limit. HiGHS is quick on few arcs, which mostly hold a good path already.
_MOST_LIMITS_FOR_LABELS, _FIRST_ARCS_A_STATION = 4, 1.5
_ROUNDING = 1e-9


class _Search:
    def __init__(self, arcs: Arcs, relaxation: Relaxation, most: float, monitor: Monitor, tell: Teller) -> None:
        self._arcs, self._relaxation, self._monitor, self._tell = arcs, relaxation, monitor, tell
        self._floors = relaxation.floors(arcs)
        self.best, self.bound = NO_ARCS, relaxation.bound
        self.cost = min(dearest_path(arcs), most * (1 + 2 * _ROUNDING))
        self._take(relaxation.rows, relaxation.bound)

    @property
    def is_proven(self) -> bool:
        return self.bound >= self.cost * (1 - _ROUNDING)

    def _take(self, rows: Ints, floor: float) -> None:
        before = self.cost, self.bound
        if len(rows) and (offered := float(self._arcs.cost[rows].sum())) < self.cost and self._arcs.allows(rows):
            self.best, self.cost = rows, offered
        self.bound = max(self.bound, min(floor, self.cost))
        if (self.cost, self.bound) != before:
            self._tell(Choice(self.best, self.bound, proven=False))

    def _below(self, ceiling: float) -> Ints:
        return np.flatnonzero(self._floors <= ceiling * (1 + _ROUNDING))

    def by_labels(self) -> None:
        """Gives up where they would take too long."""
        gap = _FIRST_GAP * max(self.bound, float(self._arcs.cost.max()), 1)
        while not self.is_proven:
            near = self._below(ceiling := min(self._relaxation.bound + gap, self.cost))
            rows = cheapest_below(self._arcs.only(near), self._relaxation, ceiling * (1 + _ROUNDING), self._monitor)
            if rows is None:
                return
            self._take(near[rows], ceiling)
            gap *= _GROWTH

    def by_highs(self) -> None:
        ranked = np.append(np.sort(self._floors), np.inf)
        count = int(_FIRST_ARCS_A_STATION * self._arcs.stations)
        while not self.is_proven and not self._monitor.should_stop():
            count = max(count, len(self._below(self.bound)))
            near = self._below(min(ranked[min(count, len(ranked)) - 1], self.cost))
            if not self._among(near, float(ranked[len(near)])):
                return
            count *= _GROWTH

    def _among(self, near: Ints, floor_of_others: float) -> bool:
        """Whether HiGHS got to the end."""

        def take(found: Choice) -> None:
            self._take(near[found.rows], min(floor_of_others, found.bound))

        found = path_with_highs(self._arcs.only(near), self._monitor, take)
        take(Choice(found.rows, np.inf) if found.proven else found)
        return found.proven


def cheapest_within(
    arcs: Arcs,
    monitor: Monitor,
    relaxation: Relaxation | None = None,
    most: float = np.inf,
    tell: Teller = lambda _: None,
) -> Choice:
    """Paths that cost more than `most` do not count. `tell` hears of each better path or floor."""
    relaxation = relaxation or relaxed(arcs, monitor)
    if np.isinf(relaxation.bound):
        return Choice(NO_ARCS, np.inf)
    search = _Search(arcs, relaxation, most, monitor, tell)
    if len(arcs.most) <= _MOST_LIMITS_FOR_LABELS:
        search.by_labels()
    search.by_highs()
    if not search.is_proven:
        return Choice(search.best, search.bound, proven=False)
    return Choice(search.best, search.cost if len(search.best) else np.inf)


def cheapest_by_head_count(arcs: Arcs, monitor: Monitor, tell: Teller) -> Choice:
    """As `cheapest_within`. A mix may hire part of a worker, and ruling that out first closes much of the gap."""
    whole = relaxed(arcs, monitor)
    fewer, teams = int(whole.workers), arcs.zones.team
    if abs(whole.workers - round(whole.workers)) < 1e-6 or monitor.should_stop():
        return cheapest_within(arcs, monitor, whole, tell=tell)
    halves = arcs.limited(teams, fewer), arcs.limited(-teams, -fewer - 1)
    sides = sorted(((half, relaxed(half, monitor)) for half in halves), key=lambda side: side[1].bound)
    best, cost, bounds = NO_ARCS, np.inf, [max(whole.bound, relaxation.bound) for _, relaxation in sides]

    def take(side: int, found: Choice) -> None:
        nonlocal best, cost
        if len(found.rows) and arcs.cost[found.rows].sum() < cost:
            best, cost = found.rows, float(arcs.cost[found.rows].sum())
        bounds[side] = max(bounds[side], found.bound)
        tell(Choice(best, min(cost, *bounds), proven=False))

    take(0, Choice(whole.rows, whole.bound))
    proven = True
    for side, (half, relaxation) in enumerate(sides):
        take(side, found := cheapest_within(half, monitor, relaxation, cost, partial(take, side)))
        proven &= found.proven
    return Choice(best, min(cost, *bounds), proven)
