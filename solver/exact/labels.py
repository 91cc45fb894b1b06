"""The cheapest path within limits, by carrying along every start of a path that no other beats."""

from math import prod

import numpy as np

from solver.exact.arcs import NO_ARCS, Arcs
from solver.exact.relaxation import Relaxation
from solver.model.arrays import Ints
from solver.model.monitor import Monitor

# Past so many steps HiGHS is the better tool.
_MOST_STEPS = 30_000_000
# Other prices than the best give better floors for paths that have used much or little so far.
_PRICE_FACTORS = (1, 0, 0.3, 3)


def cheapest_below(arcs: Arcs, relaxation: Relaxation, ceiling: float, monitor: Monitor) -> Ints | None:
    """The best path that costs no more than `ceiling`, or no arcs. None if it was stopped or would take too long.

    One start beats another if it is no dearer, uses no more under the widest limit, and the same under the others.
    """
    widest = int(arcs.most.argmax())
    spans = [1 if limit == widest else abs(most) + 1 for limit, most in enumerate(arcs.most.tolist())]
    if prod(spans) * (int(arcs.most[widest]) + 1) >= 2**62:
        return None
    places = np.cumprod([abs(int(arcs.most[widest])) + 1, *spans[:-1]])
    places[widest] = 0
    prices = np.outer(_PRICE_FACTORS, relaxation.prices)
    budgets = np.array([ceiling + each @ arcs.most - arcs.to_the_end(arcs.cost + each @ arcs.uses) for each in prices])
    rooms = np.array([most - arcs.to_the_end(uses * 1.0) for most, uses in zip(arcs.most, arcs.uses, strict=True)])
    weights = relaxation.weights(arcs)
    by_last = np.argsort(arcs.zones.last, kind="stable")
    arriving = np.split(by_last, arcs.zones.last[by_last].searchsorted(np.arange(1, arcs.stations)))
    # All labels so far. Those at one station are together.
    labels = np.zeros((3 + len(arcs.most), 1024))  # Cost, arc, label before, and uses.
    begins, counts = np.zeros((2, arcs.stations + 1), np.int64)
    counts[0], stored, steps = 1, 1, 0
    for station, rows in enumerate(arriving, 1):
        sizes = counts[arcs.zones.first[rows]]
        if (steps := steps + int(sizes.sum())) > _MOST_STEPS or monitor.should_stop():
            return None
        arc = np.repeat(rows, sizes)
        before = np.arange(len(arc)) + np.repeat(begins[arcs.zones.first[rows]] - np.cumsum(sizes) + sizes, sizes)
        low = begins[arcs.zones.first[rows][sizes > 0]].min(initial=stored)
        weight = labels[0, low:stored] + relaxation.prices @ labels[3:, low:stored]
        is_light = weight[before - low] + weights[arc] <= budgets[0, station]
        arc, before = arc[is_light], before[is_light]
        cost, uses = labels[0, before] + arcs.cost[arc], labels[3:, before] + arcs.uses[:, arc]
        hopeful = np.flatnonzero(
            (cost + prices @ uses <= budgets[:, station, None]).all(axis=0)
            & (uses <= rooms[:, station, None]).all(axis=0)
        )
        counted = uses[:, hopeful].astype(np.int64)
        kinds = places @ np.abs(counted)
        order = np.lexsort((counted[widest], cost[hopeful], kinds))
        # Each kind starts lower than all before it, so one running minimum serves for all.
        falling = (counted[widest] - kinds)[order]
        kept = hopeful[order[falling < np.minimum.accumulate(np.append(2**62, falling[:-1]))[: len(order)]]]
        while stored + len(kept) > labels.shape[1]:
            labels = np.hstack([labels, np.zeros_like(labels)])
        labels[:, stored : stored + len(kept)] = np.vstack([cost[kept], arc[kept], before[kept], uses[:, kept]])
        begins[station], counts[station], stored = stored, len(kept), stored + len(kept)
    if not counts[-1]:
        return NO_ARCS
    label, path = begins[-1] + int(labels[0, begins[-1] : stored].argmin()), []
    while label:
        path.append(int(labels[1, label]))
        label = int(labels[2, label])
    return np.array(path[::-1])
