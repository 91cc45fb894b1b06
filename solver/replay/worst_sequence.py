"""One zone in the worst sequence that there can be: every vehicle takes the most of every part family."""

from collections.abc import Iterator

import numpy as np

from solver.model.arrays import Ints
from solver.model.checks import MAX_COUNT, thousandths
from solver.model.mosts import most_at
from solver.model.plan import Rule, Violation
from solver.model.problem import RHYTHM, Problem, Zone
from solver.replay.playback import Routes, ones


class WorstSequence:
    """The window that the problem's `any_sequence` asks about, and what it needs.

    For the same rhythm that is the zone's own interval. For the same staff it is the shortest interval that leaves
    time for its trip, since every longer one only fills the cart and the bins more.
    """

    def __init__(self, problem: Problem, zone: Zone) -> None:
        self._problem, self._zone, self._routes = problem, zone, Routes(problem, [zone])
        mosts = [most_at(problem, station) for station in zone.stations]
        self._loose = np.hstack([most.loose for most in mosts])
        self._per_cycle = [sum(row) for row in self._loose.tolist()]
        self._boxed = [
            (int(problem.bin_starts[station] - problem.bin_starts[zone.first]) + item.bin, item, pieces)
            for station, most in zip(zone.stations, mosts, strict=True)
            for item, pieces in zip(problem.station_parts[station].items, most.boxed.tolist(), strict=True)
            if pieces
        ]
        self._share = thousandths(problem.max_utilisation) if problem.any_sequence == RHYTHM else 1000
        self.interval = zone.interval if problem.any_sequence == RHYTHM else self._shortest_in_time()

    def _load(self, cycles: int) -> list[int]:
        """In the order of `Measure`."""
        load = [cycles * each for each in self._per_cycle]
        for _, item, pieces in self._boxed:
            boxes = -(-cycles * pieces // item.pack)
            for row, each in enumerate((1, item.space, item.weight, item.picking)):
                load[row] += boxes * each
        return load

    def _trip_ms(self, cycles: int) -> int:
        units, _, _, picking_ms = self._load(cycles)
        if not units and not self._routes.collects_cards[0]:
            return 0
        return int(self._routes.base_ms[0]) + int(self._routes.pick_ms[0]) * units + picking_ms

    def _allowed_us(self, cycles: int) -> int:
        return self._share * self._zone.team * cycles * self._problem.takt_ms

    def _shortest_in_time(self) -> int:
        """The zone's own interval where there is none, as when picking alone is slower than the line."""
        pick_ms = int(self._routes.pick_ms[0])
        boxes_ms = sum((pick_ms + item.picking) * pieces / item.pack for _, item, pieces in self._boxed)
        picking_ms = pick_ms * self._per_cycle[0] + self._per_cycle[-1] + boxes_ms
        cycles = 1
        while cycles <= MAX_COUNT and picking_ms * 999.999_999 <= self._allowed_us(1):
            needed = -(-self._trip_ms(cycles) * 1000 // self._allowed_us(1))
            if needed <= cycles:
                return cycles
            cycles = needed
        return self._zone.interval

    def bin_needs(self) -> Ints:
        """For each of the zone's bins, the pieces or boxes that it must hold, or the cards that it must have."""
        routes = self._routes
        windows = np.where(self._problem.card_packs[routes.bins] > 0, self._zone.team + 1, 1)
        cycles = windows * self.interval + routes.cycles_in_bin
        needs: Ints = cycles * self._loose[0]
        for place, item, pieces in self._boxed:
            needs[place] += -(-cycles[place] * pieces // item.pack)
        return needs

    def violations(self) -> Iterator[Violation]:
        """The limits that the window breaks."""
        problem, zone, cycles = self._problem, self._zone, self.interval
        worker, (_, space, weight, _) = problem.workers[zone.worker], self._load(cycles)
        if space > worker.capacity * 1000:
            yield Violation(Rule.LOAD, zone, ones(space), worker.capacity, worst_cycles=cycles)
        if worker.max_kg is not None and weight > thousandths(worker.max_kg):
            yield Violation(Rule.WEIGHT, zone, ones(weight), worker.max_kg, worst_cycles=cycles)
        for index, need in zip(self._routes.bins.tolist(), self.bin_needs().tolist(), strict=True):
            if need > problem.bins[index]:
                size, station = int(problem.bins[index]), int(problem.bin_stations[index])
                family = problem.bin_families[index]
                yield Violation(Rule.BIN, zone, need, size, station, family=family, worst_cycles=cycles)
        if self._trip_ms(cycles) * 1000 > self._allowed_us(cycles):
            seconds = self._trip_ms(cycles) / 1000, self._allowed_us(cycles) / 1e6
            yield Violation(Rule.TIME, zone, *seconds, worst_cycles=cycles)
