"""Plays zones through a day, drop by drop.

It knows nothing of leads. It works out when each drop happens and what has left the bin by then.
"""

from collections.abc import Sequence

import numpy as np

from solver.model.arrays import Counts, Flags, Floats, Ints
from solver.model.checks import InputError, thousandths
from solver.model.days import Day
from solver.model.messages import msg
from solver.model.parts import Measure
from solver.model.problem import TRIP_TIME, Problem, Zone

# From this length on, adding rows zone by zone is faster than `reduceat`.
_LONG_ROW = 400


def ones(count_of_thousandths: int) -> float:
    """Thousandths as ones. A whole number stays an int."""
    return count_of_thousandths / 1000 if count_of_thousandths % 1000 else count_of_thousandths // 1000


class Routes:
    """The stops, bins and fixed times of zones that are played side by side."""

    def __init__(self, problem: Problem, zones: Sequence[Zone]) -> None:
        self.stops = np.array([station for zone in zones for station in zone.stations])
        sizes = np.array([len(zone.stations) for zone in zones])
        self.ends = np.cumsum(sizes)
        self.starts = self.ends - sizes
        workers = [problem.workers[zone.worker] for zone in zones]
        self.handling_ms = np.array([thousandths(worker.handling_s) for worker in workers])
        self.pick_ms = np.array([float(thousandths(worker.pick_s)) for worker in workers])
        stop_ms = np.array([thousandths(worker.stop_s) for worker in workers])
        paces = np.array([worker.pace for worker in workers])
        position = np.zeros(len(self.stops), np.int64)
        out_ms, self.back_ms = np.zeros((2, len(zones)), np.int64)
        for pace in set(paces.tolist()):
            walks, alike = problem.walks(pace), paces == pace
            np.copyto(position, walks.position_ms[self.stops], where=np.repeat(alike, sizes))
            out_ms[alike], self.back_ms[alike] = walks.out_and_back(
                self.stops[self.starts[alike]], self.stops[self.ends[alike] - 1]
            )
        # Parts are in the bin when the stop ends.
        position += np.repeat(stop_ms, sizes) * self.stops
        self.before_last_drop_ms = np.repeat(position[self.ends - 1], sizes) - position
        self.until_last_drop_ms = out_ms + stop_ms + self.before_last_drop_ms[self.starts]
        first_bins = problem.bin_starts[self.stops]
        counts = problem.bin_starts[self.stops + 1] - first_bins
        self.stop_of_bin = np.repeat(np.arange(len(self.stops)), counts)
        bins_before = np.concatenate([[0], np.cumsum(counts)])
        self.bins = np.arange(bins_before[-1]) + (first_bins - bins_before[:-1])[self.stop_of_bin]
        self.bin_starts, self.bin_ends = bins_before[self.starts], bins_before[self.ends]
        self.base_ms = self.handling_ms + self.until_last_drop_ms + self.back_ms
        # Withdrawals happen at whole takts, and one at the very instant of a drop comes after it.
        first_drop_ms = -problem.margin_ms - self.before_last_drop_ms[self.stop_of_bin]
        # For each bin, the earlier cycles whose parts have not left it yet when a drop comes.
        self.cycles_in_bin = -((first_drop_ms + problem.takt_ms - 1) // problem.takt_ms)
        self.collects_cards: Flags = np.logical_or.reduceat(problem.has_cards[self.stops], self.starts)
        self.team_of_bin = np.repeat([zone.team for zone in zones], self.bin_ends - self.bin_starts)

    def by_zone(self, by_stop: Counts) -> Counts:
        """The sums of a table's rows over each zone's stops."""
        ends = zip(self.starts.tolist(), self.ends.tolist(), strict=True)
        if by_stop.shape[1] < _LONG_ROW:
            return np.add.reduceat(by_stop, self.starts, axis=0, dtype=by_stop.dtype)
        return np.array([by_stop[start:end].sum(axis=0, dtype=by_stop.dtype) for start, end in ends])


def checked_starts(problem: Problem, day: int, starts: Sequence[int]) -> Ints:
    """A schedule's starts as an array. Raises InputError if they are not those of a whole day."""
    cycles = np.array(starts, np.int64)
    if not len(cycles) or cycles[0] or (np.diff(cycles) < 1).any() or cycles[-1] >= problem.days[day].cycles:
        raise InputError("starts", msg("must rise from cycle 0, and end within the day"))
    return cycles


class PlayedDay:
    """Every drop of one day, as [bin, window] or [stop, window], and every trip, as [zone, window].

    The windows run from `cycles` up to `ends`, by default each to the next.
    """

    def __init__(self, problem: Problem, routes: Routes, day: Day, cycles: Ints, ends: Ints | None = None) -> None:
        self.cycles, self._routes, self._day = cycles, routes, day
        self.ends = np.append(cycles[1:], day.cycles) if ends is None else ends
        demand = day.bin_demand_at(routes.stops)
        kind = np.int32 if int(demand.max(initial=0)) * demand.size < 2**31 else np.int64
        withdrawn = np.zeros((len(demand), day.cycles + 1), kind)
        np.cumsum(demand, axis=1, dtype=kind, out=withdrawn[:, 1:])
        delivered = withdrawn.take(self.ends, axis=1)
        self.bin_drops = delivered - withdrawn.take(cycles, axis=1)
        self.turn_ms = cycles * problem.takt_ms - problem.margin_ms
        self.stock_after_drop = delivered
        for count in set(routes.cycles_in_bin.tolist()):
            bins = np.flatnonzero(routes.cycles_in_bin == count)
            self.stock_after_drop[bins] -= withdrawn[bins].take(np.maximum(cycles - count, 0), axis=1)
        self.drops = self.dropped(Measure.UNITS) if day.use else self.bin_drops
        self.loads = routes.by_zone(self.drops)

        def carried(measure: Measure) -> Counts:
            return routes.by_zone(self.dropped(measure))

        # Both in thousandths.
        self.space = carried(Measure.SPACE) if Measure.SPACE in problem.measures else self.loads * np.int64(1000)
        self.weight = carried(Measure.WEIGHT) if Measure.WEIGHT in problem.measures else np.zeros_like(self.loads)
        self.has_trip: Flags = (self.loads > 0) | routes.collects_cards[:, None]
        # Whole milliseconds held as floats: exact up to 2**53, and safe from overflow beyond.
        self.duration_ms = (routes.base_ms[:, None] + routes.pick_ms[:, None] * self.loads) * self.has_trip
        if Measure.PICKING in problem.measures:
            self.duration_ms += carried(Measure.PICKING)

    @property
    def drop_ms(self) -> Ints:
        """[stop, window]: when the parts are in the bins."""
        return np.asarray(self.turn_ms - self._routes.before_last_drop_ms[:, None])

    def dropped(self, measure: Measure) -> Counts:
        """[stop, window]: what is dropped, by one measure."""
        used = np.zeros((len(self._routes.stops), self._day.cycles + 1), np.int64)
        np.cumsum(self._day.measured_at(measure, self._routes.stops), axis=1, out=used[:, 1:])
        return used.take(self.ends, axis=1) - used.take(self.cycles, axis=1)

    def delivery_ms(self, objective: str) -> Floats:
        """For each zone, the day's time that is paid for."""
        if objective == TRIP_TIME:
            return np.asarray(self.duration_ms.sum(axis=1))
        loaded_ms = self.duration_ms * (self.loads > 0)
        empty_ms = (self.duration_ms - loaded_ms).sum(axis=1)
        return np.asarray(self.loads.sum(axis=1) * (loaded_ms / np.maximum(self.loads, 1)).max(axis=1) + empty_ms)
