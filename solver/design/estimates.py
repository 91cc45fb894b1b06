"""A lower bound on the price of every zone that some choice of ways might make feasible.

Each station by itself takes the cheapest ways that fit its rack, and may take part of a switch. Loads and times need
only hold on average, with the lightest ways that fit. Only trips that are sure are paid for.
"""

from collections.abc import Iterator
from itertools import count

import numpy as np

from solver.design.ways import PICKING, SPACE, UNITS, WEIGHT, Ways
from solver.exact.arcs import Arcs
from solver.model.arrays import Flags, Floats, Ints
from solver.model.checks import thousandths
from solver.model.monitor import Monitor
from solver.model.problem import RHYTHM, STAFF
from solver.prices.bin_needs import Rhythm
from solver.prices.carrier import Carrier
from solver.prices.table import Zones

_CART, _KILOGRAMS, _TIME, _CARDS, _COST = range(5)  # The columns of a station's least figures.


def estimates(ways: Ways, carriers: list[Carrier], racks: Ints, monitor: Monitor) -> Arcs:
    """Every zone, crew and interval that is not ruled out, with a cost that it cannot go below."""
    problem = ways.problem
    tables, costs = [Zones.of([]).table], [np.zeros(0)]
    for index, (worker, carrier) in enumerate(zip(problem.workers, carriers, strict=True)):
        estimator = _Estimator(ways, carrier, index, racks)
        most_team = problem.max_team if worker.available is None else min(problem.max_team, worker.available)
        for team in range(1, most_team + 1):
            for interval in problem.intervals:
                possible = estimator.possible_stations(interval, team)
                if not possible.any() or monitor.should_stop():
                    break
                first, last, cost = map(np.concatenate, zip(*estimator.zones(interval, team, possible), strict=True))
                tables.append(np.array(np.broadcast_arrays(first, last, index, team, interval)))
                costs.append(cost)
    return Arcs.unlimited(len(problem.stations), Zones(np.hstack(tables)), np.concatenate(costs))


class _Estimator:
    """For one worker type."""

    def __init__(self, ways: Ways, carrier: Carrier, worker: int, racks: Ints) -> None:
        self._ways, self._carrier, self._racks, self._problem = ways, carrier, racks, ways.problem
        problem, kind = ways.problem, ways.problem.workers[worker]
        self._wage, self._rate = problem.wages[worker], problem.cost_per_s / (1000 * len(problem.days))
        self._most = np.array([kind.capacity * 1000, np.inf if kind.max_kg is None else thousandths(kind.max_kg)])
        self._cycles = np.array([day.cycles for day in problem.days])
        self._busy = np.array([(day.demand > 0).sum(axis=1) for day in problem.days])
        self._totals = self._trip_loads(ways.day_loads.sum(axis=3))
        self._cost = self._rate * self._totals[:, _TIME] + ways.other_cost
        self._can_join = np.diff(carrier.walks.islands, append=-1) == 0  # Each station with the next.
        self._can_join[problem.section_starts - 1] = False

    def _trip_loads(self, loads: Floats) -> Floats:
        """From [way, measure, group] to [way, column, group], up to the time."""
        picking_ms = loads[:, PICKING] + self._carrier.pick_ms * loads[:, UNITS]
        return np.stack([loads[:, SPACE], loads[:, WEIGHT], picking_ms], axis=1)

    def _by_station(self, by_group: Floats) -> Floats:
        return np.asarray(np.add.reduceat(by_group, self._ways.starts[:-1], axis=-1))

    def _loads(self, interval: int) -> Floats:
        """Some trip has at least so much: the mean load or, for the same rhythm on any day, the worst."""
        if self._problem.any_sequence == RHYTHM:
            return self._trip_loads(self._ways.worst_loads(interval))
        return np.asarray(self._totals / (-(-self._cycles // interval)).sum() * (1 - 1e-12))

    def possible_stations(self, interval: int, team: int) -> Flags:
        """Those that rack and cart might allow. At a longer interval there are no others."""
        lightest = self._by_station(self._loads(interval).min(axis=0))
        fits_cart = (lightest[:_TIME] <= self._most[:, None]).all(axis=0)
        return np.asarray(fits_cart & (self._ways.least_spaces(interval, team) <= self._racks) & ~self._carrier.barred)

    def _least_figures(self, rhythm: Rhythm, possible: Flags) -> Floats:
        """[column, station], among the ways that fit its rack. The cost is endless where none do."""
        ways = self._ways
        spaces = ways.spaces(rhythm, np.flatnonzero(possible))
        groups, small = np.arange(len(ways.stations)), spaces.argmin(axis=0)
        spare = self._racks - self._by_station(spaces.min(axis=0))
        extra = np.abs(spaces[1] - spaces[0])
        has_choice = extra <= spare[ways.stations]
        loads = np.concatenate([self._loads(rhythm.interval), ways.cards[:, None]], axis=1)
        lightest = np.where(has_choice, loads.min(axis=0), loads[small, :, groups].T)
        gain = (self._cost[small, groups] - self._cost.min(axis=0)) * has_choice
        # The spare room goes to the greatest gains for their room, as in a knapsack of sand.
        order = np.lexsort((-gain / np.maximum(extra, 0.5), ways.stations))
        before = np.cumsum(extra[order]) - extra[order]
        left = spare[ways.stations] - (before - before[ways.starts[ways.stations]])
        share = np.where(extra[order] > 0, left / np.maximum(extra[order], 1), 1).clip(0, 1)
        cost = self._by_station(self._cost[small, groups] - share * gain[order])
        return np.vstack([self._by_station(lightest), np.where(possible & (spare >= 0), cost, np.inf)])

    def zones(self, interval: int, team: int, possible: Flags) -> Iterator[tuple[Ints, Ints, Floats]]:
        """The first and last stations and the least costs, for one length after another."""
        carrier, by_lead = self._carrier, dict[int, Floats]()
        worst_interval = {RHYTHM: interval, STAFF: 1}.get(self._problem.any_sequence or "", 0)
        windows, busy_trips = (-(-self._cycles // interval)).sum(), (-(-self._busy // interval)).sum(axis=0)
        last = np.flatnonzero(possible)
        sums, trips = np.zeros((_COST + 1, len(last))), np.zeros(len(last))
        for extra in count():
            first = last - extra
            leads = carrier.leads(first, last)
            for lead in set(leads.tolist()):
                if lead not in by_lead:
                    by_lead[lead] = self._least_figures(Rhythm(interval, team, lead, worst_interval), possible)
                sums[:, leads == lead] += by_lead[lead][:, first[leads == lead]]
            trips = np.where(sums[_CARDS] > 0, windows, np.maximum(trips, busy_trips[first]))
            base_ms = carrier.base_ms(first, last)
            has_time = (trips == 0) | (base_ms + sums[_TIME] <= carrier.allowance_us * team * interval / 1000)
            fits = has_time & np.isfinite(sums[_COST]) & (sums[:_TIME] <= self._most[:, None]).all(axis=0)
            yield first[fits], last[fits], (team * self._wage + self._rate * trips * base_ms + sums[_COST])[fits]
            grows = fits & (first > 0) & self._can_join[first - 1]
            if not grows.any():
                return
            last, sums, trips = last[grows], sums[:, grows], trips[grows]
