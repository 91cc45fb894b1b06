"""Chooses the ways together with the zones.

Every zone starts at a lower bound on its price. The exact method takes the cheapest cover, that cover's zones get
their true prices, and so on until the cheapest cover has only true prices. No other cover can then be cheaper.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import isclose

import numpy as np

from solver.design.estimates import estimates
from solver.design.ways import Ways
from solver.design.zero_one import MOST_PROVEN_CHOICES
from solver.design.zone_price import ROUNDING, Priced, ZonePricer
from solver.exact.arcs import Arcs
from solver.exact.cover import cheapest_cover, worker_limits
from solver.exact.paths import Cover
from solver.model.arrays import Floats, Ints
from solver.model.monitor import Monitor
from solver.model.problem import Zone
from solver.prices import Option
from solver.prices.carrier import Carrier

# With many choices, the search grows less hopeful of untried zones each time that it has priced so many.
_PATIENCE = 1500
_FIRST_DOUBT = 0.001


@dataclass(frozen=True)
class Found:
    """Zones (none: nothing was found) and the choices to switch, by index. No design costs less than `bound`."""

    zones: tuple[Zone, ...]
    switched: frozenset[int]
    cost: float
    bound: float

    @property
    def is_proven(self) -> bool:
        """Whether no design is cheaper or, with no zones, whether there is none."""
        return self.cost <= self.bound or isclose(self.cost, self.bound, rel_tol=10 * ROUNDING)

    @property
    def workers(self) -> int:
        """The head count."""
        return sum(zone.team for zone in self.zones)


NOTHING = Found((), frozenset(), np.inf, -np.inf)


def _keeping_locks(arcs: Arcs, locked: Sequence[Zone]) -> Arcs:
    zones, is_kept = arcs.zones, np.ones(len(arcs.cost), bool)
    for lock in locked:
        is_kept &= (
            (zones.last < lock.first) | (zones.first > lock.last) | (zones.table == zones.of([lock]).table).all(0)
        )
    return arcs.only(np.flatnonzero(is_kept))


class Switching:
    """Finds the best design for one set of racks after another, and keeps the prices that stay true between them."""

    def __init__(self, ways: Ways, locked: Sequence[Zone]) -> None:
        self.ways, self.locked = ways, locked
        self._carriers = [Carrier(ways.problem, worker) for worker in ways.problem.workers]
        self._known: dict[tuple[Zone, bytes], tuple[float, Priced]] = {}
        self.zones_priced = 0

    def price(self, zone: Zone, racks: Ints, ceiling: float) -> Priced:
        """A zone's price. One that is not below `ceiling` may be given as endless."""
        key = zone, racks[zone.first : zone.last + 1].tobytes()
        known_below, priced = self._known.get(key, (-np.inf, Priced()))
        if known_below < ceiling and priced.cost >= known_below:
            priced = ZonePricer(self.ways, self._carriers[zone.worker], zone, racks).priced(ceiling)
            self._known[key] = ceiling, priced
            self.zones_priced += 1
        return priced

    def for_zones(self, zones: tuple[Zone, ...], racks: Ints) -> Found:
        """The best ways for just these zones, with no bound."""
        prices = [self.price(zone, racks, np.inf) for zone in zones]
        cost, groups = sum(each.cost for each in prices), [group for each in prices for group in each.switched]
        return Found(zones, self.ways.choices_of(groups), cost, -np.inf) if np.isfinite(cost) else NOTHING

    def best(self, racks: Ints, monitor: Monitor) -> Found:
        """The best design within these racks. Once stopped, the best among the zones that were priced."""
        arcs = _keeping_locks(estimates(self.ways, self._carriers, racks, monitor), self.locked)
        if monitor.should_stop():
            return NOTHING
        return _Search(self, arcs, racks, monitor).found()


class _Search:
    """Tables go by [crew, first, extra], as prices do. A cell stands for its zone at whichever interval is best."""

    def __init__(self, switching: Switching, arcs: Arcs, racks: Ints, monitor: Monitor) -> None:
        self._switching, self._racks, self._monitor = switching, racks, monitor
        zones, self._limits = arcs.zones, worker_limits(switching.ways.problem)
        crews, crew_of_arc = np.unique(zones.table[2:4], axis=1, return_inverse=True)
        self._crews: list[tuple[int, int]] = [(worker, team) for worker, team in crews.T.tolist()]
        shape = len(self._crews), arcs.stations, int((zones.last - zones.first).max(initial=0)) + 1
        cells = (crew_of_arc.ravel() * shape[1] + zones.first) * shape[2] + zones.last - zones.first
        order = np.lexsort((-zones.interval, arcs.cost, cells))
        self._cells, self._estimates, self._intervals = cells[order], arcs.cost[order], zones.interval[order]
        self._bounds, self._costs = np.full((2, *shape), np.inf)
        np.minimum.at(self._bounds.reshape(-1), cells, arcs.cost)
        self._is_priced, self._interval = np.zeros(shape, bool), np.zeros(shape, np.int32)
        self._switched: dict[Zone, tuple[int, ...]] = {}
        # By crew and interval, the ends of zones that are not feasible. No zone that holds one of them is.
        self._failed: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)

    def _cover(self, costs: Floats, monitor: Monitor) -> Cover:
        tables = zip(self._crews, costs, self._interval, strict=True)
        options = [Option(*crew, cost, interval) for crew, cost, interval in tables]
        return cheapest_cover(options, self._limits, monitor)

    def _cell(self, zone: Zone) -> tuple[int, int, int]:
        return self._crews.index((zone.worker, zone.team)), zone.first, zone.last - zone.first

    def _price(self, zone: Zone) -> None:
        cell, best, bound = self._cell(zone), Priced(), np.inf
        number = int(np.ravel_multi_index(cell, self._costs.shape))
        rows = slice(*self._cells.searchsorted([number, number + 1]))
        for estimate, interval in zip(self._estimates[rows].tolist(), self._intervals[rows].tolist(), strict=True):
            if estimate >= best.cost - ROUNDING * abs(estimate):
                break
            failed = self._failed[cell[0], interval]
            if any(zone.first <= first and last <= zone.last for first, last in failed):
                continue
            if self._monitor.should_stop():
                return
            priced = self._switching.price(replace(zone, interval=interval), self._racks, best.cost)
            bound = min(bound, max(estimate, priced.bound))
            if priced.cost < best.cost:
                best, self._interval[cell] = priced, interval
            elif np.isinf(priced.bound) and np.isinf(best.cost):
                failed.append((zone.first, zone.last))
        self._is_priced[cell], self._costs[cell], self._bounds[cell] = True, best.cost, min(bound, best.cost)
        self._switched[replace(zone, interval=int(self._interval[cell]))] = best.switched

    def found(self) -> Found:
        """Runs the search."""
        switching, monitor = self._switching, self._monitor
        must_prove, priced_before = len(switching.ways.choice_groups) <= MOST_PROVEN_CHOICES, switching.zones_priced
        while not monitor.should_stop():
            effort = (switching.zones_priced - priced_before) / _PATIENCE
            monitor.advance(1 - 0.5**effort)
            doubt = 0 if must_prove else _FIRST_DOUBT * (2 ** min(int(effort), 30) - 1)
            hopes = np.maximum(self._bounds * (1 + doubt), self._bounds)
            cover = self._cover(np.where(self._is_priced, self._costs, hopes), monitor.quiet())
            untried = [zone for zone in cover.zones if not self._is_priced[self._cell(zone)]]
            if not untried:
                break
            for zone in untried:
                self._price(zone)
        cover, least = self._cover(self._costs, monitor.quiet()), self._cover(self._bounds, monitor.quiet())
        groups = [group for zone in cover.zones for group in self._switched[zone]]
        cost = sum(float(self._costs[self._cell(zone)]) for zone in cover.zones) if cover.zones else np.inf
        return Found(cover.zones, switching.ways.choices_of(groups), cost, least.bound)
