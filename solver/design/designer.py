"""The best ways and zones for a line's racks, before any bin is sized."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.design.switching import NOTHING, Found, Switching
from solver.design.ways import Ways
from solver.design.zone_price import ROUNDING
from solver.exact.cover import cost_of, exact
from solver.methods.locks import Locks
from solver.methods.reuse import Memory
from solver.model.arrays import Ints
from solver.model.monitor import Monitor
from solver.model.plan import Status
from solver.model.problem import Problem, Zone
from solver.model.racks import choices, rack_thousandths, with_switches
from solver.prices.bin_needs import BinNeeds, Rhythm, shared_bin_needs
from solver.prices.carrier import Carrier
from solver.replay.worst_sequence import WorstSequence


class Designer:
    """Works on one line, whose risk it leaves aside. Racks are in thousandths, with 0 where a station has none."""

    def __init__(self, problem: Problem, locked: Sequence[Zone] = ()) -> None:
        self.problem, self.locked = replace(problem, risk=None, held_to_racks=True), locked
        self.choices = [choice for choice in choices(problem) if not choice.is_pinned]
        self.racks: Ints = rack_thousandths(problem).clip(0)
        self._memory = Memory()
        self._last_needs: tuple[frozenset[int], BinNeeds] | None = None

    @cached_property
    def _switching(self) -> Switching:
        return Switching(Ways(self.problem, self.choices), self.locked)

    def switched(self, switched: Collection[int]) -> Problem:
        """The line with these choices, by index, fed the other way."""
        return with_switches(self.problem, [self.choices[index] for index in switched])

    def best(self, racks: Ints, monitor: Monitor) -> Found:
        """The best design that can be found within these racks."""
        if not self.choices:
            return self.with_ways(frozenset(), racks, monitor)
        return self._switching.best(racks, monitor)

    def with_zones(self, found: Found, racks: Ints) -> Found:
        """The best ways for just these zones within other racks. It proves nothing."""
        return self._switching.for_zones(found.zones, racks) if self.choices else NOTHING

    def with_ways(self, switched: frozenset[int], racks: Ints, monitor: Monitor) -> Found:
        """The best zones with just these switches, from the ordinary prices. The bound speaks of these ways only."""
        line = with_racks(self.needs(switched).problem, racks)
        if not line.has_part_list:  # A station's one bin may fill its rack, and plain bins are quicker to price.
            whole_racks = {place: int(x.rack) for place, x in enumerate(line.stations) if x.rack is not None}
            line = replace(line.with_bins(whole_racks), held_to_racks=False)
        zones: tuple[Zone, ...] = ()
        cost, locks = sum(self.choices[index].other_cost for index in switched), None
        if self.locked:
            locks = Locks(line, self.locked)
            if locks.objections or (self.spaces(Found(locks.plan.zones, switched, 0, 0)) > racks).any():
                return Found((), switched, np.inf, np.inf)
            zones, cost = locks.plan.zones, cost + locks.plan.cost
            if not locks.free:
                return Found(zones, switched, cost, cost)
            line = locks.rest()
        prices = self._memory.prices(line, monitor)
        outcome = exact(line, prices, monitor.quiet())
        bound = np.inf if outcome.status is Status.INFEASIBLE else cost + (outcome.bound or 0)
        if not outcome.zones:
            return Found((), switched, np.inf, bound)
        zones = locks.whole_zones(outcome.zones) if locks else outcome.zones
        return Found(zones, switched, cost + cost_of(prices.options(line), outcome.zones), bound)

    def polished(self, found: Found, monitor: Monitor) -> tuple[Found, dict[int, Found]]:
        """A design that no single switch improves, and that has no needless switch. Also each switch's undoing."""
        flipped: dict[int, Found] = {}
        while not monitor.should_stop():
            # In a proven design, only undoing a switch can help: where it saves nothing.
            untried = [x for x in (found.switched if found.is_proven else range(len(self.choices))) if x not in flipped]
            if not untried:
                break
            for index in sorted(untried):
                monitor.advance(len(flipped) / (len(flipped) + len(untried)))
                other = self.with_ways(found.switched ^ {index}, self.racks, monitor.quiet())
                if monitor.should_stop():
                    break
                slack = ROUNDING * abs(other.cost)
                if other.zones and other.cost < found.cost + (slack if index in found.switched else -2 * slack):
                    found, flipped = replace(other, bound=found.bound), {}
                else:
                    flipped[index] = other
        return found, {index: other for index, other in flipped.items() if index in found.switched}

    def needs(self, switched: frozenset[int]) -> BinNeeds:
        """What the bins need, with these switches."""
        if self._last_needs is None or self._last_needs[0] != switched:
            self._last_needs = switched, shared_bin_needs(self.switched(switched))
        return self._last_needs[1]

    def spaces(self, found: Found) -> Ints:
        """[station]: the rack that its least bins take under a design."""
        needs = self.needs(found.switched)
        spaces = np.zeros(len(needs.problem.bins))
        for rhythm, stations in rhythms(needs.problem, found.zones).items():
            spaces += needs.spaces(rhythm, stations)
        return np.bincount(needs.problem.bin_stations, spaces, len(self.racks)).astype(np.int64)


def with_racks(problem: Problem, racks: Ints) -> Problem:
    """The line with racks of so many thousandths, wherever it has one."""
    if np.array_equal(racks, rack_thousandths(problem).clip(0)):
        return problem
    sized = zip(problem.stations, racks.tolist(), strict=True)
    return replace(problem, stations=[x if x.rack is None else replace(x, rack=size / 1000) for x, size in sized])


def rhythms(problem: Problem, zones: Sequence[Zone]) -> dict[Rhythm, Ints]:
    """The stations of these zones, by what their bins' needs depend on."""
    carriers = {worker: Carrier(problem, problem.workers[worker]) for worker in {zone.worker for zone in zones}}
    found: dict[Rhythm, list[int]] = {}
    for zone in zones:
        worst_interval = WorstSequence(problem, zone).interval if problem.any_sequence else 0
        leads = carriers[zone.worker].leads(np.array(zone.stations), np.array(zone.last))
        for station, lead in zip(zone.stations, leads.tolist(), strict=True):
            found.setdefault(Rhythm(zone.interval, zone.team, lead, worst_interval), []).append(station)
    return {rhythm: np.array(stations) for rhythm, stations in found.items()}
