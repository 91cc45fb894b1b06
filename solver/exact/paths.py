"""The cheapest cover of a line by priced zones: a shortest path, with or without counting workers."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from solver.model.arrays import Floats
from solver.model.monitor import Monitor
from solver.model.problem import Zone
from solver.prices import Option

# Past these sizes counting takes seconds or hundreds of megabytes, and HiGHS is the better tool.
_MOST_COUNTING_CELLS = 12_000_000
_MOST_COUNTING_STEPS = 1_000_000_000


@dataclass(frozen=True)
class Limit:
    """At most `most` workers of these types together."""

    types: frozenset[int]
    most: int

    def use(self, staffed: Option | Zone) -> int:
        """How many of a crew's workers count towards this limit."""
        return staffed.team if staffed.worker in self.types else 0

    def is_broken_by(self, zones: Sequence[Zone]) -> bool:
        """Whether these zones together need more workers than the limit allows."""
        return sum(map(self.use, zones)) > self.most


@dataclass(frozen=True)
class Cover:
    """The best zones found (none: no cover), a floor under every cover's cost, and whether that is final."""

    zones: tuple[Zone, ...]
    bound: float
    proven: bool = True


def costs_to_the_end(cost: Floats) -> tuple[Floats, list[int]]:
    """rest(i) = min over j of cost(i..j) + rest(j + 1), closed by 0; and for each i, that j - i."""
    count, width = cost.shape
    rest = np.full(count + width, np.inf)
    rest[count] = 0
    extras, totals, onward = [0] * count, np.empty(width), sliding_window_view(rest[1:], width)
    for first, own, after in zip(range(count - 1, -1, -1), cost[::-1], onward[::-1], strict=True):
        extras[first] = extra = int(np.add(own, after, totals).argmin())
        rest[first] = totals[extra]
    return rest[: count + 1], extras


def shortest_path(options: Sequence[Option]) -> Cover:
    """The cheapest cover of the line, with any number of workers."""
    if not options:
        return Cover((), np.inf)
    cost = options[0].cost
    for option in options[1:]:
        cost = np.minimum(cost, option.cost)
    count, (rest, extras) = len(cost), costs_to_the_end(cost)
    zones = []
    first = 0 if np.isfinite(rest[0]) else count
    while first < count:
        extra = extras[first]
        cheapest = next(each for each in options if each.cost[first, extra] == cost[first, extra])
        zones.append(cheapest.zone(first, first + extra))
        first += extra + 1
    return Cover(tuple(zones), float(rest[0]))


class CountedPaths:
    """The same recursion, once for every number of workers that each limit allows."""

    def __init__(self, options: Sequence[Option], limits: Sequence[Limit], monitor: Monitor) -> None:
        count, self._width = options[0].cost.shape
        self._limits = limits
        self._options = [each for each in options if all(limit.use(each) <= limit.most for limit in limits)]
        shape = [limit.most + 1 for limit in limits]
        # [station, workers under each limit]: the least cost from that station on with exactly that many.
        self._rest = np.full((count + self._width, *shape), np.inf)
        self._rest[(count, *[0] * len(limits))] = 0
        self.complete = self._fill(count, monitor)

    @staticmethod
    def are_affordable(options: Sequence[Option], limits: Sequence[Limit], allowance: int = 1) -> bool:
        """Whether counting under these limits fits into `allowance` times the usual time and memory."""
        count, width = options[0].cost.shape
        cells: int = (count + width) * prod(limit.most + 1 for limit in limits) // allowance
        return cells <= _MOST_COUNTING_CELLS and cells * int(width) * len(options) <= _MOST_COUNTING_STEPS

    @property
    def costs(self) -> Floats:
        """The least cost of the whole line, for each exact number of workers under each limit."""
        costs: Floats = self._rest[0]
        return costs

    def _fill(self, count: int, monitor: Monitor) -> bool:
        steps = []
        for option in self._options:
            uses = [limit.use(option) for limit in self._limits]
            without = tuple(slice(size - use) for size, use in zip(self._rest.shape[1:], uses, strict=True))
            with_it = tuple(slice(use, None) for use in uses)
            lengths = (np.isfinite(option.cost) * np.arange(1, self._width + 1)).max(axis=1).tolist()
            steps.append((option.cost.reshape(count, -1, *[1] * len(uses)), lengths, without, with_it))
        for first in range(count - 1, -1, -1):
            if monitor.should_stop():
                return False
            monitor.advance(1 - first / count)
            for cost, lengths, without, with_it in steps:
                if length := lengths[first]:
                    totals = cost[first, :length] + self._rest[first + 1 : first + 1 + length]
                    target = self._rest[first][with_it]
                    np.minimum(target, totals.min(axis=0)[without], out=target)
        return True

    def cover(self, workers: Sequence[int]) -> Cover:
        """The cheapest cover with exactly so many workers under each limit."""
        bound = float(self.costs[tuple(workers)])
        zones: list[Zone] = []
        first = 0
        while np.isfinite(bound) and first < len(self._rest) - self._width:
            zone, workers = self._first_zone(first, workers)
            zones.append(zone)
            first = zone.last + 1
        return Cover(tuple(zones), bound)

    def cheapest(self, *workers: int) -> Cover:
        """With exactly `workers` under the first limits, and any number under the rest."""
        costs = self.costs[workers]
        return self.cover([*workers, *(int(each) for each in np.unravel_index(costs.argmin(), costs.shape))])

    def _first_zone(self, first: int, workers: Sequence[int]) -> tuple[Zone, list[int]]:
        choices = []
        for option in self._options:
            left = [held - limit.use(option) for held, limit in zip(workers, self._limits, strict=True)]
            if min(left) >= 0:
                totals = option.cost[first] + self._rest[first + 1 : first + 1 + self._width].T[tuple(left[::-1])]
                choices.append((totals.min(), option, first + int(totals.argmin()), left))
        _, option, last, left = min(choices, key=lambda choice: choice[0])
        return option.zone(first, last), left
