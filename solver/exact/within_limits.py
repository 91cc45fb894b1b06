"""The cheapest path that keeps its limits.

The relaxation gives each arc a floor under every path through it. So the best path among the arcs with low floors is
the best of all, if it costs no more than the floor of those left out. Otherwise more arcs are let in.
"""

from collections.abc import Callable

import numpy as np

from solver.exact.arcs import NO_ARCS, Arcs, Choice
from solver.exact.highs import path_with_highs
from solver.exact.labels import cheapest_below
from solver.exact.relaxation import Relaxation, dearest_path, relaxed
from solver.model.monitor import Monitor

_FIRST_GAP, _GROWTH = 1e-4, 2
_ROUNDING = 1e-9


def cheapest_within(
    arcs: Arcs,
    monitor: Monitor,
    relaxation: Relaxation | None = None,
    most: float = np.inf,
    tell: Callable[[Choice], object] = lambda _: None,
) -> Choice:
    """Paths that cost more than `most` do not count. `tell` hears of each better path or floor."""
    relaxation = relaxation or relaxed(arcs, monitor)
    if np.isinf(relaxation.bound):
        return Choice(NO_ARCS, np.inf)
    floors, best, bound = relaxation.floors(arcs), relaxation.rows, relaxation.bound
    cost = float(arcs.cost[best].sum()) if len(best) else dearest_path(arcs)
    if cost > most:
        best, cost = NO_ARCS, most * (1 + 2 * _ROUNDING)
    gap, labels_will_do = _FIRST_GAP * max(bound, float(arcs.cost.max()), 1), True
    while bound < cost * (1 - _ROUNDING):
        tell(choice := Choice(best, bound, proven=False))
        if monitor.should_stop():
            return choice
        ceiling = min(relaxation.bound + gap, cost)
        near = np.flatnonzero(floors <= ceiling * (1 + _ROUNDING))
        rows = (
            cheapest_below(arcs.only(near), relaxation, ceiling * (1 + _ROUNDING), monitor) if labels_will_do else None
        )
        floor = ceiling
        if rows is None and not monitor.should_stop():
            labels_will_do, found = False, path_with_highs(arcs.only(near), monitor)
            # With every arc let in, HiGHS's word is final.
            ceiling = np.inf if len(near) == np.isfinite(floors).sum() else ceiling
            rows, floor = found.rows, ceiling if found.proven else min(ceiling, found.bound)
        if rows is not None:
            if len(rows) and (offered := float(arcs.cost[near[rows]].sum())) < cost:
                best, cost = near[rows], offered
            bound = max(bound, min(floor, cost))
        gap *= _GROWTH
    return Choice(best, cost if len(best) else np.inf)
