"""What random days are drawn from: all the known vehicles, and what each takes of every part."""

import numpy as np

from solver.model.arrays import Counts, Ints, narrowest
from solver.model.consumption import pieces_fitted, unit_measures
from solver.model.parts import Item, Measure
from solver.model.problem import Problem

_MANY_WINDOWS = 8
_BARE_STATION = (Item(bin=0, pack=1, space=1000, weight=0, picking=0, fitted=()),)


def knows_its_vehicles(problem: Problem) -> bool:
    """Whether every day's demand can be traced to vehicles. Otherwise each cycle's column counts as one."""
    shifts = problem.days[0].shifts
    return problem.has_part_list or all(
        day.vehicles
        and day.shifts == shifts
        and day.cycles >= len(day.vehicles) + max(shifts)
        and day.by_vehicle(shifts, len(day.vehicles)).sum() == day.demand.sum()
        for day in problem.days
    )


class VehiclePool:
    """A random day has `count` vehicles. `pieces` is [item, known vehicle], with the items in line order."""

    def __init__(self, problem: Problem) -> None:
        stations, is_shifted = len(problem.stations), knows_its_vehicles(problem)
        self.shifts: Ints = np.array(problem.days[0].shifts if is_shifted else [0] * stations)
        counts = [len(day.vehicles) if is_shifted else day.cycles for day in problem.days]
        self.day_counts = counts
        self.count, self.cycles = max(counts), problem.longest_day
        by_station = (
            [each.items for each in problem.station_parts] if problem.has_part_list else [_BARE_STATION] * stations
        )
        items = [item for some in by_station for item in some]
        self.item_starts: Ints = np.cumsum([0, *map(len, by_station)])
        self.item_stations: Ints = np.repeat(np.arange(stations), np.diff(self.item_starts))
        self.item_bins: Ints = problem.bin_starts[self.item_stations] + np.array([x.bin for x in items], np.int64)
        self.packs: Ints = np.array([item.pack for item in items], np.int64)
        self.unit_values: dict[Measure, Ints] = dict(zip(Measure, unit_measures(items).astype(np.int64), strict=True))
        most = max((sum(quantity for _, quantity in item.fitted) for item in items), default=0)
        tables = [
            np.concatenate(
                [pieces_fitted(x, day.sequence, problem.rule_signs).astype(narrowest(most)) for x in by_station]
            )
            if day.sequence
            else day.by_vehicle(self.shifts.tolist(), count)
            for day, count in zip(problem.days, counts, strict=True)
        ]
        self.pieces: Counts = np.concatenate(tables, axis=1)

    def full_windows(self, intervals: Ints) -> Ints:
        """In a day of many windows all count as full: a little too safe, and several times quicker. Otherwise 0."""
        return np.where(intervals * _MANY_WINDOWS <= self.count, -(-self.cycles // intervals), 0)

    def items_at(self, first: int, last: int) -> slice:
        """The rows of `pieces` that belong to stations `first` to `last`."""
        return slice(int(self.item_starts[first]), int(self.item_starts[last + 1]))
