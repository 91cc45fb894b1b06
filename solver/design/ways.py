"""What each part family takes as it is fed now and the other way: of its rack, of a cart and of a worker's time."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from solver.model.arrays import Floats, Ints
from solver.model.consumption import unit_measures, units_taken
from solver.model.parts import Measure
from solver.model.problem import Problem
from solver.model.racks import Choice, with_switches
from solver.prices.bin_needs import BinNeeds, Rhythm

UNITS, SPACE, WEIGHT, PICKING = range(len(Measure))
_CELLS_KEPT = 2**23
_RHYTHMS_KEPT = 1024


@dataclass(frozen=True)
class Windows:
    """Stretches of the days, which lie end to end. `day_offsets` says where each day's windows begin."""

    starts: Ints
    ends: Ints
    day_offsets: Ints


class Ways:
    """The line's bins in groups, in line order: at each station those that stay as they are, then each choice's.

    Arrays go by [way, ..., group]. Way 0 is as now, and way 1 the other, which is the same where there is no choice.
    """

    def __init__(self, problem: Problem, choices: Sequence[Choice]) -> None:
        self.problem, self._problems = problem, (problem, with_switches(problem, choices))
        self._needs = [BinNeeds(each) for each in self._problems]
        stations = np.arange(len(problem.stations))
        self.stations: Ints = np.sort([*stations, *(choice.station for choice in choices)])
        self.starts: Ints = self.stations.searchsorted(np.arange(len(stations) + 1))
        self.choice_groups: Ints = np.setdiff1d(np.arange(len(self.stations)), self.starts)
        groups = {
            (x.station, name): group
            for group, x in zip(self.choice_groups, choices, strict=True)
            for name in x.families
        }
        self._group_of_bin = [self._grouped(each, groups) for each in self._problems]
        self.other_cost: Floats = np.zeros((2, len(self.stations)))
        self.other_cost[1, self.choice_groups] = [choice.other_cost for choice in choices]
        self.cards: Floats = self._by_group([each.card_packs > 0 for each in self._problems])
        self._day_starts = np.cumsum([0, *(day.cycles for day in problem.days)])
        station_cells = 2 * len(Measure) * int(np.diff(self.starts).max()) * int(self._day_starts[-1])
        self._running = lru_cache(max(1, _CELLS_KEPT // station_cells))(self._running_sums)
        self._known_spaces = lru_cache(_RHYTHMS_KEPT)(lambda _: np.full((2, len(self.stations)), -1.0))
        self.worst_loads = lru_cache(_RHYTHMS_KEPT)(self._worst_loads)
        self.windows = lru_cache(_RHYTHMS_KEPT)(self._windows)
        by_day = [np.diff(self._running(station)[..., self._day_starts]) for station in stations.tolist()]
        self.day_loads: Floats = np.concatenate(by_day, axis=2)  # [way, measure, group, day]

    def _grouped(self, problem: Problem, groups: dict[tuple[int, str], int]) -> Ints:
        found = []
        for station, parts in enumerate(problem.station_parts):
            families = {parts.bin_name(part): part.bin_name for part in parts.parts}
            found += [groups.get((station, family), self.starts[station]) for family in families.values()]
        return np.array(found, np.int64)

    def _by_group(self, by_bin: Sequence[np.ndarray]) -> Floats:
        pairs = zip(self._group_of_bin, by_bin, strict=True)
        return np.array([np.bincount(groups, values, len(self.stations)) for groups, values in pairs], float)

    def _running_sums(self, station: int) -> Floats:
        """[way, measure, group of this station, t]: what has left its bins before cycle t."""
        first, count = self.starts[station], self.starts[station + 1] - self.starts[station]
        sums = np.zeros((2, len(Measure), count, self._day_starts[-1] + 1))
        for way, problem in enumerate(self._problems):
            items = problem.station_parts[station].items
            groups = self._group_of_bin[way][[problem.bin_starts[station] + item.bin for item in items]] - first
            weights = unit_measures(items)[:, None] * (groups == np.arange(count)[:, None])
            for day, start in zip(problem.days, self._day_starts + problem.shifts[station] + 1, strict=False):
                assert day.sequence
                units = units_taken(items, day.sequence, problem.rule_signs)
                sums[way, ..., start : start + len(day.sequence)] = weights @ units
        return np.cumsum(sums, axis=-1, out=sums)

    def _windows(self, interval: int, step: int) -> Windows:
        by_day = [
            np.arange(start, end, step) for start, end in zip(self._day_starts, self._day_starts[1:], strict=False)
        ]
        ends = [np.minimum(starts + interval, end) for starts, end in zip(by_day, self._day_starts[1:], strict=True)]
        return Windows(np.concatenate(by_day), np.concatenate(ends), np.cumsum([0, *map(len, by_day[:-1])]))

    def _worst_loads(self, cycles: int) -> Floats:
        """[way, measure, group]: the most that so many cycles of any sequence take."""
        by_bin = [needs.worst_loads(cycles) for needs in self._needs]
        return np.stack([self._by_group([loads[row] for loads in by_bin]) for row in range(len(Measure))], axis=1)

    def choices_of(self, groups: Sequence[int]) -> frozenset[int]:
        """The indices of the choices that these groups are."""
        return frozenset(self.choice_groups.searchsorted(groups).tolist())

    def groups_of(self, first: int, last: int) -> slice:
        """The groups of stations `first` to `last`."""
        return slice(self.starts[first], self.starts[last + 1])

    def running(self, first: int, last: int, switches: Ints) -> tuple[Floats, Floats]:
        """Running sums of a zone's loads: [measure, t] as fed now, and [measure, t, switch] what each switch adds."""
        tables = [self._running(station) for station in range(first, last + 1)]
        now = sum(table[0].sum(axis=1) for table in tables)
        adds = np.empty((*np.shape(now), len(switches)))
        for column, group in enumerate(switches.tolist()):
            station = self.stations[group]
            own = tables[station - first][:, :, group - self.starts[station]]
            np.subtract(own[1], own[0], out=adds[..., column])
        return np.asarray(now), adds

    def spaces(self, rhythm: Rhythm, stations: Ints) -> Floats:
        """[way, group]: the rack that the least bins take. Only the groups of these stations are sure to be there."""
        known = self._known_spaces(rhythm)
        missing = stations[known[0, self.starts[stations]] < 0]
        if len(missing):
            fresh = self._by_group([needs.spaces(rhythm, missing) for needs in self._needs])
            np.copyto(known, fresh, where=np.isin(self.stations, missing))
        return known

    def least_spaces(self, interval: int, team: int) -> Floats:
        """[station]: a lower bound on the rack that it needs, which never falls as the interval grows."""
        by_group = self._by_group([needs.least_spaces(interval, team) for needs in self._needs])
        return np.asarray(np.add.reduceat(by_group.min(axis=0), self.starts[:-1]))
