"""The price of one zone whose part families may switch.

Racks, loads and times all add up over families, so each limit is linear in the switches. Racks and worst loads give a
few limits. The windows of the planning days give thousands, and one of those joins only once a setting breaks it.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.design.ways import PICKING, SPACE, UNITS, WEIGHT, Ways, Windows
from solver.design.zero_one import Limits, settings_within
from solver.model.arrays import Floats, Ints
from solver.model.checks import MAX_COUNT, thousandths
from solver.model.problem import RHYTHM, STAFF, TRIP_TIME, Zone
from solver.prices.bin_needs import Rhythm
from solver.prices.carrier import Carrier

ROUNDING = 1e-10
_CELLS_AT_ONCE = 2**17
_MOST_RESTARTS = 4


@dataclass(frozen=True)
class Priced:
    """A zone's least cost found, Other cost included, with the groups that it switches. None costs below `bound`."""

    cost: float = np.inf
    switched: tuple[int, ...] = ()
    bound: float = np.inf


class ZonePricer:
    """Prices one zone, with its crew and interval, within `racks`."""

    def __init__(self, ways: Ways, carrier: Carrier, zone: Zone, racks: Ints) -> None:
        self._ways, self._problem, self._carrier, self._zone, self._racks = ways, ways.problem, carrier, zone, racks
        self._groups = groups = ways.groups_of(zone.first, zone.last)
        self._switches = ways.choice_groups[slice(*ways.choice_groups.searchsorted([groups.start, groups.stop]))]
        self._base_ms = float(carrier.base_ms(np.array([zone.first]), np.array([zone.last]))[0])
        self._own_ms = carrier.allowance_us * zone.team * zone.interval // 1000
        self._cards = self._split(ways.cards)

    def _split(self, by_way: Floats) -> tuple[Floats, Floats]:
        """Of an array by [way, ..., group]: the zone's sum as fed now, and [..., switch] what each switch adds."""
        return by_way[0][..., self._groups].sum(axis=-1), by_way[1][..., self._switches] - by_way[0][
            ..., self._switches
        ]

    def priced(self, ceiling: float) -> Priced:
        """The cheapest way to feed it, if that costs less than `ceiling`."""
        zone, level = self._zone, self._problem.any_sequence
        if level == RHYTHM:
            cart, time = self._worst_limits(zone.interval, self._own_ms)
            return self._cheapest(Limits.joined(self._rack_limits(zone.interval), cart, time), ceiling)
        if level != STAFF:
            return self._cheapest(self._rack_limits(0), ceiling)
        best, other, cycle_ms = Priced(), 0, zone.team * self._problem.takt_ms
        # A longer interval for the worst days gives more time, and needs more of the cart and the racks.
        while (other := other + 1) <= MAX_COUNT:
            cart, time = self._worst_limits(other, other * cycle_ms)
            if (cart.spare < 0).any():
                break
            if (time.spare < 0).any():
                other += int(-time.spare.min() - 1) // cycle_ms if other * cycle_ms >= self._base_ms else 0
                continue
            racks = self._rack_limits(other)
            if (racks.spare < 0).any():
                break
            found = self._cheapest(Limits.joined(racks, cart, time), min(ceiling, best.cost))
            best = replace(found if found.cost < best.cost else best, bound=min(best.bound, found.bound))
            if not len(Limits.joined(time).slack):
                break
        return best

    def _rack_limits(self, worst_interval: int) -> Limits:
        zone, ways = self._zone, self._ways
        stations = np.arange(zone.first, zone.last + 1)
        leads, spaces = self._carrier.leads(stations, np.array(zone.last)), np.empty((2, len(ways.stations)))
        for lead in set(leads.tolist()):
            alike = stations[leads == lead]
            groups = ways.groups_of(alike[0], alike[-1])
            spaces[:, groups] = ways.spaces(Rhythm(zone.interval, zone.team, lead, worst_interval), alike)[:, groups]
        now = np.add.reduceat(spaces[0, self._groups], ways.starts[stations] - self._groups.start)
        is_own = ways.stations[self._switches] == stations[:, None]
        return Limits(
            is_own * (spaces[1, self._switches] - spaces[0, self._switches]), 1.0 * self._racks[stations] - now
        )

    def _trip_limits(self, now: Floats, adds: Floats, allowed_ms: int) -> tuple[Limits, Limits]:
        """The cart's limits and the time's, for loads by [measure, window] and [measure, window, switch]."""
        worker, pick_ms = self._problem.workers[self._zone.worker], self._carrier.pick_ms
        cart = [Limits(adds[SPACE], worker.capacity * 1000 - now[SPACE])]
        if worker.max_kg is not None:
            cart.append(Limits(adds[WEIGHT], thousandths(worker.max_kg) - now[WEIGHT]))
        if allowed_ms < self._base_ms:  # Then there may be no trip at all.
            time = Limits(adds[UNITS] + self._cards[1], -now[UNITS] - self._cards[0])
        else:
            picking_ms = now[PICKING] + pick_ms * now[UNITS]
            time = Limits(adds[PICKING] + pick_ms * adds[UNITS], allowed_ms - self._base_ms - picking_ms)
        return Limits.joined(*cart), time

    def _worst_limits(self, cycles: int, allowed_ms: int) -> tuple[Limits, Limits]:
        now, adds = self._split(self._ways.worst_loads(cycles))
        return self._trip_limits(now[:, None], adds[:, None], allowed_ms)

    @cached_property
    def _running(self) -> tuple[Floats, Floats]:
        return self._ways.running(self._zone.first, self._zone.last, self._switches)

    def _loads(self, windows: Windows) -> tuple[Floats, Floats]:
        now, adds = (each.take(windows.ends, axis=1) - each.take(windows.starts, axis=1) for each in self._running)
        return now, adds

    @cached_property
    def _trips(self) -> tuple[Windows, Floats, Floats]:
        windows = self._ways.windows(self._zone.interval, self._zone.interval)
        return windows, *self._loads(windows)

    @cached_property
    def _known_limits(self) -> Limits:
        loads = self._loads(self._ways.windows(self._zone.interval, 1)) if self._problem.any_start else self._trips[1:]
        return Limits.joined(*self._trip_limits(*loads, self._own_ms))

    def _linear_costs(self) -> tuple[float, Floats]:
        """A lower bound on the cost: as fed now, and what each switch adds. It counts only the trips that are sure."""
        problem, (_, now, adds) = self._problem, self._trips
        has_cards = self._cards[0] + self._cards[1].clip(None, 0).sum() > 0
        trips = now.shape[1] if has_cards else np.count_nonzero(now[UNITS])
        picking_ms = [(each[PICKING] + self._carrier.pick_ms * each[UNITS]).sum(axis=0) for each in (now, adds)]
        rate = problem.cost_per_s / (1000 * len(problem.days))
        own = self._zone.team * problem.wages[self._zone.worker] + rate * (trips * self._base_ms + picking_ms[0])
        return float(own), rate * picking_ms[1] + self._ways.other_cost[1, self._switches]

    def _costs(self, settings: Floats) -> Floats:
        """Each setting's exact cost."""
        problem, (windows, now, adds) = self._problem, self._trips
        units = now[UNITS] + settings @ adds[UNITS].T
        has_cards = self._cards[0] + settings @ self._cards[1] > 0
        trips_ms = self._base_ms + self._carrier.pick_ms * units + now[PICKING] + settings @ adds[PICKING].T
        trips_ms *= (units > 0) | has_cards[:, None]
        if problem.objective == TRIP_TIME:
            paid_ms = trips_ms.sum(axis=1)
        else:
            worst_ms = np.maximum.reduceat(trips_ms * (units > 0) / np.maximum(units, 1), windows.day_offsets, axis=1)
            paid_ms = (worst_ms * np.add.reduceat(units, windows.day_offsets, axis=1)).sum(axis=1)
            paid_ms += (trips_ms * (units == 0)).sum(axis=1)
        wages = self._zone.team * problem.wages[self._zone.worker]
        delivery = paid_ms * (problem.cost_per_s / (1000 * len(problem.days)))
        return np.asarray(wages + delivery + settings @ self._ways.other_cost[1, self._switches])

    def _cheapest(self, limits: Limits, ceiling: float) -> Priced:
        if (limits.spare < 0).any():
            return Priced()
        own, adds = self._linear_costs()
        best, bound = Priced(), -np.inf
        for _ in range(_MOST_RESTARTS):
            settings = settings_within(limits, adds, min(ceiling, best.cost) - own)
            best, broken = self._best_of(settings.table, own + settings.cost, best)
            bound = max(bound, own + settings.dropped_from)
            if best.cost <= bound or not broken:
                break
            limits = Limits.joined(limits, *broken)
        return replace(best, bound=min(bound, best.cost))

    def _best_of(self, table: Floats, least_costs: Floats, best: Priced) -> tuple[Priced, list[Limits]]:
        """Goes through the settings until none can beat the best. Also gives the windows' limits that were broken."""
        broken: list[Limits] = []
        at_once = 1
        while len(table) and least_costs[0] < best.cost - ROUNDING * abs(least_costs[0]):
            known, some = self._known_limits, table[:at_once]
            table, least_costs = table[at_once:], least_costs[at_once:]
            excess = known.excess(some)
            fails = (excess > 0).any(axis=1)
            if fails.any():
                row = [int(excess[fails.argmax()].argmax())]
                broken.append(Limits(known.adds[row], known.slack[row]))
                keeps = broken[-1].excess(table)[:, 0] <= 0
                table, least_costs = table[keeps], least_costs[keeps]
            if not fails.all():
                costs = self._costs(some[~fails])
                if costs.min() < best.cost:
                    best = Priced(float(costs.min()), tuple(self._switches[some[~fails][costs.argmin()] > 0].tolist()))
            at_once = min(2 * at_once, max(1, _CELLS_AT_ONCE // (len(known.slack) + len(self._trips[0].starts))))
        return best, broken
