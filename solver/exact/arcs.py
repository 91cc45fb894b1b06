"""Priced zones as the arcs of a path along the line, each using up some of what is limited."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.exact.paths import Limit, costs_to_the_end
from solver.model.arrays import Floats, Ints
from solver.prices import Option
from solver.prices.table import Zones


@dataclass(frozen=True)
class Arcs:
    """`uses` is [limit, arc]. A path may use at most `most` under each limit. Both may be negative, for a least."""

    stations: int
    zones: Zones
    cost: Floats
    uses: Ints
    most: Ints

    @staticmethod
    def unlimited(stations: int, zones: Zones, cost: Floats) -> "Arcs":
        """These zones as arcs, with no limit yet."""
        return Arcs(stations, zones, cost, np.zeros((0, len(cost)), np.int64), np.zeros(0, np.int64))

    @staticmethod
    def of(options: Sequence[Option]) -> "Arcs":
        """An arc for every feasible zone of every crew, with no limit yet."""
        tables, costs = [], []
        for option in options:
            first, extra = np.nonzero(np.isfinite(option.cost))
            crew = np.full(len(first), option.worker), np.full(len(first), option.team)
            tables.append(np.array([first, first + extra, *crew, option.interval[first, extra]]))
            costs.append(option.cost[first, extra])
        return Arcs.unlimited(len(options[0].cost), Zones(np.hstack(tables)), np.concatenate(costs))

    def limited(self, uses: Ints, most: int) -> "Arcs":
        """With one more limit: a path's `uses` add up to `most` or less."""
        return replace(self, uses=np.vstack([self.uses, uses]), most=np.append(self.most, most))

    def with_workers(self, limits: Sequence[Limit]) -> "Arcs":
        """With these limits on workers too."""
        arcs = self
        for limit in limits:
            arcs = arcs.limited(self.zones.team * np.isin(self.zones.worker, list(limit.types)), limit.most)
        return arcs

    def with_head_count(self, count: int) -> "Arcs":
        """With the further limit that a path employs exactly so many workers."""
        return self.limited(self.zones.team, count).limited(-self.zones.team, -count)

    def only(self, rows: Ints) -> "Arcs":
        """The arcs in these rows, under the same limits."""
        return Arcs(self.stations, self.zones.only(rows), self.cost[rows], self.uses[:, rows], self.most)

    def cheapest_of_each_crew(self) -> "Arcs":
        """Of arcs that differ only in their interval, the cheapest."""
        order = np.lexsort((self.cost, *self.zones.table[:4]))
        return self.only(order[np.diff(self.zones.table[:4, order], axis=1, prepend=-1).any(axis=0)])

    def allows(self, rows: Ints) -> bool:
        """Whether the arcs in these rows together keep every limit."""
        return bool((self.uses[:, rows].sum(axis=1) <= self.most).all())

    @cached_property
    def _by_ends(self) -> tuple[Ints, Ints, Ints, int]:
        """The arcs sorted by their ends, where each pair of ends begins, its place in a table, and the width."""
        extra = self.zones.last - self.zones.first
        width = int(extra.max(initial=0)) + 1
        places = self.zones.first * width + extra
        order = np.argsort(places, kind="stable")
        return order, np.flatnonzero(np.diff(places[order], prepend=-1)), np.unique(places), width

    def _table(self, weights: Floats) -> Floats:
        order, begins, places, width = self._by_ends
        table = np.full(self.stations * width, np.inf)
        if len(order):
            table[places] = np.minimum.reduceat(weights[order], begins)
        return table.reshape(-1, width)

    def to_the_end(self, weights: Floats) -> Floats:
        """The least weight from each station on, closed by 0."""
        return costs_to_the_end(self._table(weights))[0]

    def through(self, weights: Floats) -> Floats:
        """The least weight of a whole path through each arc."""
        table = self._table(weights)
        first, extra = np.nonzero(np.isfinite(table))
        mirrored = np.full(table.shape, np.inf)
        mirrored[self.stations - 1 - first - extra, extra] = table[first, extra]
        before = costs_to_the_end(mirrored)[0][::-1]
        return np.asarray(before[self.zones.first] + weights + costs_to_the_end(table)[0][self.zones.last + 1])

    def lightest(self, weights: Floats) -> Ints:
        """The arcs of the lightest path, whatever the limits. None if there is no path."""
        order, begins, places, width = self._by_ends
        rest, extras = costs_to_the_end(self._table(weights))
        wanted, first = [], 0 if np.isfinite(rest[0]) else self.stations
        while first < self.stations:
            wanted.append(first * width + extras[first])
            first += extras[first] + 1
        ends = np.append(begins[1:], len(order))
        alike = (order[begins[x] : ends[x]] for x in places.searchsorted(wanted))
        return np.array([rows[weights[rows].argmin()] for rows in alike], np.int64)


@dataclass(frozen=True)
class Choice:
    """The arcs of the best path found (none: no path), a floor under every path's cost, and whether that is final."""

    rows: Ints
    bound: float
    proven: bool = True


NO_ARCS: Ints = np.zeros(0, np.int64)
Teller = Callable[[Choice], object]
