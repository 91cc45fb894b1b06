"""The largest figures of played days, and the limits that those break."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from solver.model.arrays import Counts, Floats, Ints
from solver.model.checks import thousandths
from solver.model.plan import Rule, Violation
from solver.model.problem import Problem, Zone
from solver.replay.playback import PlayedDay, Routes, ones


class Peak:
    """The largest entry so far in each row of a table, and the day and the cycle of its first appearance."""

    def __init__(self) -> None:
        self._by_day: list[tuple[int, Counts | Floats, Ints]] = []

    def add(self, day: int, largest: Counts | Floats, cycles: Ints) -> None:
        """Takes one more day's largest entries, and their cycles."""
        self._by_day.append((day, largest, cycles))

    @cached_property
    def values(self) -> list[Any]:
        """Over all days. Ask once they are all added."""
        return list(np.max([largest for _, largest, _ in self._by_day], axis=0).tolist())

    def when(self, row: int) -> tuple[int, int]:
        """The day and the cycle of a row's peak."""
        day, _, cycles = max(self._by_day, key=lambda each: each[1][row])
        return day, int(cycles[row])


def _largest(table: Counts | Floats, cycles: Ints) -> tuple[Any, Ints]:
    windows = table.argmax(axis=1)
    return table[np.arange(len(table)), windows], cycles[windows]


class Peaks:
    """Of zones that are played side by side. A day's tables are not kept, so that many days take little memory."""

    def __init__(self, problem: Problem, routes: Routes) -> None:
        self._problem, self._routes = problem, routes
        self.space, self.weight, self.trip_ms, self.bin_needs = Peak(), Peak(), Peak(), Peak()
        self._has_cards = problem.card_packs[routes.bins] > 0
        self._loop_ends: dict[int, Ints] = {}

    def add(self, day: int, played: PlayedDay, cards: tuple[Ints, Ints, Ints] | None) -> None:
        """`cards` has the most that each kanban bin needs, and the first and the end cycle of that need."""
        self.space.add(day, *_largest(played.space, played.cycles))
        self.weight.add(day, *_largest(played.weight, played.cycles))
        self.trip_ms.add(day, *_largest(played.duration_ms, played.cycles))
        needs, cycles = _largest(played.stock_after_drop, played.cycles)
        if cards:
            ends = self._loop_ends[day] = np.zeros(len(needs), np.int64)
            needs[self._has_cards], cycles[self._has_cards], ends[self._has_cards] = cards
        self.bin_needs.add(day, needs, cycles)

    @cached_property
    def _overfull(self) -> set[int]:
        return set(np.flatnonzero(self.bin_needs.values > self._problem.bins[self._routes.bins]).tolist())

    def overloads(self, row: int, zone: Zone) -> Iterator[Violation]:
        """The limits on the cart and on the bins that the zone in this row breaks."""
        problem, worker = self._problem, self._problem.workers[zone.worker]
        space, weight = self.space.values[row], self.weight.values[row]
        if space > worker.capacity * 1000:
            yield Violation(Rule.LOAD, zone, ones(space), worker.capacity, None, *self.space.when(row))
        if worker.max_kg is not None and weight > thousandths(worker.max_kg):
            yield Violation(Rule.WEIGHT, zone, ones(weight), worker.max_kg, None, *self.weight.when(row))
        own = range(self._routes.bin_starts[row], self._routes.bin_ends[row]) if self._overfull else ()
        for place in sorted(self._overfull.intersection(own)):
            index, (day, cycle) = self._routes.bins[place], self.bin_needs.when(place)
            size, station = int(problem.bins[index]), int(problem.bin_stations[index])
            end = int(self._loop_ends[day][place]) if self._has_cards[place] else None
            need, family = self.bin_needs.values[place], problem.bin_families[index]
            yield Violation(Rule.BIN, zone, need, size, station, day, cycle, family, end)

    def overtime(self, row: int, zone: Zone) -> Iterator[Violation]:
        """The limit on time, if the zone in this row breaks it."""
        allowed_us = thousandths(self._problem.max_utilisation) * zone.team * zone.interval * self._problem.takt_ms
        if int(self.trip_ms.values[row]) * 1000 > allowed_us:
            seconds = self.trip_ms.values[row] / 1000, allowed_us / 1e6
            yield Violation(Rule.TIME, zone, *seconds, None, *self.trip_ms.when(row))
