"""A day as it runs on the floor: at any instant, where each worker is and how full each bin is."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from solver.explain.day_faults import DayFaults
from solver.explain.routes import Route, route
from solver.model.arrays import Counts, Flags, Floats, Ints
from solver.model.checks import thousandths
from solver.model.monitor import StopRule
from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.replay import Timetable, timetable
from solver.reserve.schedule import DaySchedule


class Activity(IntEnum):
    """What a worker is doing at a moment of the day."""

    IDLE = 0
    PICKING = 1
    WALKING = 2
    AT_STOP = 3
    RETURNING = 4


class Walker(NamedTuple):
    """A worker or, where a plan needs one in two places at once, that worker's double."""

    zone: int
    member: int
    is_double: bool


@dataclass(frozen=True)
class Moment:
    """By walker: the place in metres, the activity, and the trip in the zone's timetable (-1 while idle).

    `picked` is the share of the time for picking and loading that is gone, while that lasts.
    `stock` is by bin, and `fill` by station: the share of its fullest bin, over 1 where that overflows.
    """

    line_s: float
    places: Floats
    activity: Ints
    trip: Ints
    picked: Floats
    stock: Ints
    fill: Floats


class _Events:
    """Events in groups. One search finds the latest of every group."""

    def __init__(self, times_ms: Sequence[Floats]) -> None:
        sizes = [len(each) for each in times_ms]
        self.times_ms = _joined(times_ms)
        self._firsts = np.cumsum([0, *sizes])
        # Ranks in place of times, so that a key cannot overflow however long the day.
        self._distinct, ranks = np.unique(self.times_ms, return_inverse=True)
        self._keys = np.repeat(np.arange(len(sizes)), sizes) * (len(self._distinct) + 1) + ranks

    def latest(self, groups: Ints, now_ms: Floats | float) -> Ints:
        """Counted over all groups, or -1 where none has happened. One at this very instant has."""
        rank = np.searchsorted(self._distinct, now_ms, side="right")
        found = np.searchsorted(self._keys, groups * (len(self._distinct) + 1) + rank) - 1
        return np.where(found < self._firsts[groups], -1, found)


def _joined(arrays: Sequence[Floats | Ints]) -> Floats:
    return np.concatenate([np.zeros(0), *arrays])


def _ms(seconds: Floats) -> Floats:
    return np.rint(seconds * 1000)


def _course(problem: Problem, table: Timetable, way: Route | None) -> Floats:
    """What all of a zone's trips share. Rows of milliseconds from departure, x, y, and the activity from there on."""
    if way is None or problem.floor is None:
        return np.array([[0, np.nan, np.nan, Activity.IDLE]])
    points = problem.floor.points
    rows = [[0, *points[way.legs[0][0]], Activity.IDLE]]
    if len(table.cycle):
        stop_ms = thousandths(problem.workers[table.zone.worker].stop_s)
        ends_ms = (_ms(np.append(table.drop_s[:, 0], table.end_s[0])) - _ms(table.depart_s[0])).tolist()
        for number, (leg, left_ms, end_ms) in enumerate(zip(way.legs, [0, *ends_ms], ends_ms, strict=False), 1):
            is_last, places = number == len(way.legs), np.array([points[point] for point in leg])
            walked = np.cumsum([0, *np.hypot(*np.diff(places, axis=0).T)])
            shares = walked / walked[-1] if walked[-1] else walked
            times_ms = left_ms + shares * (end_ms - left_ms - (0 if is_last else stop_ms))
            doing = Activity.RETURNING if is_last else Activity.WALKING
            rows += [[time_ms, *place, doing] for time_ms, place in zip(times_ms, places.tolist(), strict=True)]
            rows[-1][-1] = Activity.IDLE if is_last else Activity.AT_STOP
    return np.array(rows, float)


def _turns(table: Timetable, member: int) -> list[list[int]]:
    """One worker's trips. Those that begin while the worker is on another go to a further list."""
    turns: list[list[int]] = [[]]
    starts, ends = table.start_s.tolist(), table.end_s.tolist()
    for trip in np.flatnonzero(table.member == member).tolist():
        free = next((each for each in turns if not each or ends[each[-1]] <= starts[trip]), None)
        if free is None:
            turns.append([trip])
        else:
            free.append(trip)
    return turns


class DayInMotion:
    """Times are seconds of running line, as in a `Timetable`. A cut-off zone has no walkers and gets no parts."""

    def __init__(
        self,
        problem: Problem,
        plan: Plan,
        day: int,
        schedule: DaySchedule | None,
        tables: Sequence[Timetable],
        routes: Sequence[Route | None],
        crews: Sequence[Sequence[str]] = (),
    ) -> None:
        self.problem, self.plan, self.day, self.schedule = problem, plan, day, schedule
        self.tables, self.routes, self.crews = tables, routes, crews
        self.faults = DayFaults(problem, plan, day, tables, schedule)
        self.start_s = self.faults.start_s
        back_s = [float(x.end_s[-1]) for x in tables if len(x.cycle)]
        self.end_s = max([problem.days[day].cycles * problem.takt_ms / 1000, *back_s])
        self._prepare_walkers()
        self._prepare_bins()

    def _prepare_walkers(self) -> None:
        self.walkers: list[Walker] = []
        turns: list[tuple[Timetable, Ints]] = []
        for index, (table, way) in enumerate(zip(self.tables, self.routes, strict=True)):
            for member in range(table.zone.team if way else 0):
                for number, trips in enumerate(_turns(table, member)):
                    self.walkers.append(Walker(index, member, number > 0))
                    turns.append((table, np.array(trips, np.int64)))
        self._zones = np.array([walker.zone for walker in self.walkers], np.int64)
        self._trips = _Events([_ms(table.start_s[trips]) for table, trips in turns])
        # Each ends in the entry that "no trip yet", -1, finds.
        self._trip_numbers = np.append(_joined([trips for _, trips in turns]), -1).astype(np.int64)
        self._depart_ms = np.append(_joined([_ms(table.depart_s[trips]) for table, trips in turns]), np.inf)
        self._start_ms = np.append(self._trips.times_ms, 0)
        self._end_ms = np.append(_joined([_ms(table.end_s[trips]) for table, trips in turns]), -np.inf)
        courses = [_course(self.problem, *each) for each in zip(self.tables, self.routes, strict=True)]
        self._corners, self._course = _Events([each[:, 0] for each in courses]), np.concatenate(courses)
        self._homes = np.array([each[0, 1:3] for each in courses])[self._zones]
        steps = np.diff(self._course[:, :3], axis=0, append=self._course[-1:, :3])
        self._velocity = np.divide(steps[:, 1:], steps[:, :1], out=np.zeros((len(steps), 2)), where=steps[:, :1] > 0)

    def _prepare_bins(self) -> None:
        problem, demand = self.problem, self.problem.days[self.day].bin_demand
        made = [slice(None if way else 0) for way in self.routes]
        self._departures = _Events([_ms(x.depart_s[trips]) for x, trips in zip(self.tables, made, strict=True)])
        brought = _joined([x.end_cycle[trips] for x, trips in zip(self.tables, made, strict=True)])
        self._brought_until = np.append(brought, 0).astype(np.int64)
        self._station_zones = np.repeat(np.arange(len(self.tables)), [len(x.zone.stations) for x in self.tables])
        self._until_drop_ms = _joined(
            [_ms(x.drop_s[:, 0]) - _ms(x.depart_s[0]) if len(x.cycle) else np.zeros(len(x.drop_s)) for x in self.tables]
        )
        kind = np.int32 if int(demand.max(initial=0)) * demand.shape[1] < 2**31 else np.int64
        self._used: Counts = np.zeros((len(demand), demand.shape[1] + 1), kind)
        np.cumsum(demand, axis=1, dtype=kind, out=self._used[:, 1:])
        self.has_bins: Flags = np.diff(problem.bin_starts) > 0
        self._prepare_cards(made)

    def _prepare_cards(self, made: Sequence[slice]) -> None:
        """A kanban bin starts full, and gets back what was opened. `made` has each zone's trips that take place."""
        problem = self.problem
        self._card_bins = np.flatnonzero(problem.card_packs)
        zones = self._station_zones[problem.bin_stations[self._card_bins]]
        refilled = []
        for index, zone in zip(self._card_bins.tolist(), zones.tolist(), strict=True):
            table = self.tables[zone]
            refilled.append(table.refills[index - problem.bin_starts[table.zone.first], made[zone]].cumsum())
        self._refilled = np.append(_joined(refilled), 0).astype(np.int64)
        trips_before = np.cumsum([0, *(len(x.cycle[trips]) for x, trips in zip(self.tables, made, strict=True))])
        # Turns a trip's number over all zones into a place in `_refilled`.
        self._refill_offsets = np.cumsum([0, *map(len, refilled)])[:-1] - trips_before[zones]

    def cycle_at(self, line_s: float) -> int:
        """Negative before the line starts."""
        return round(line_s * 1000) // self.problem.takt_ms

    def at(self, line_s: float) -> Moment:
        """Just after whatever happens in that millisecond."""
        now_ms = float(round(line_s * 1000))
        trips = self._trips.latest(np.arange(len(self.walkers)), now_ms)
        is_busy, out_ms = now_ms < self._end_ms[trips], now_ms - self._depart_ms[trips]
        is_out = is_busy & (out_ms >= 0)
        out_ms = np.where(is_out, out_ms, 0)
        corners = self._corners.latest(self._zones, out_ms)
        rows = self._course[corners]
        places = rows[:, 1:3] + self._velocity[corners] * (out_ms - rows[:, 0])[:, None]
        stock = self._stock(now_ms)
        return Moment(
            line_s=now_ms / 1000,
            places=np.where(is_out[:, None], places, self._homes),
            activity=np.where(is_out, rows[:, 3], is_busy * Activity.PICKING).astype(np.int64),
            trip=np.where(is_busy, self._trip_numbers[trips], -1),
            picked=(now_ms - self._start_ms[trips]) / np.maximum(self._depart_ms[trips] - self._start_ms[trips], 1),
            stock=stock,
            fill=self._fill(stock),
        )

    def _stock(self, now_ms: float) -> Ints:
        trips = self._departures.latest(self._station_zones, now_ms - self._until_drop_ms)
        until = self._brought_until[trips]
        cycles_done = min(max(0, self.cycle_at(now_ms / 1000) + 1), self._used.shape[1] - 1)
        brought = self._used[np.arange(len(self._used)), until[self.problem.bin_stations]]
        cards = self._card_bins
        last_trips = trips[self.problem.bin_stations[cards]]
        places = np.where(last_trips < 0, -1, last_trips + self._refill_offsets)
        brought = brought.astype(np.int64)
        brought[cards] = self.problem.bins[cards] + self._refilled[places]
        return np.asarray((brought - self._used[:, cycles_done]).clip(0), np.int64)

    def _fill(self, stock: Ints) -> Floats:
        fill = np.zeros(len(self.has_bins))
        if len(stock):
            shares = stock / np.maximum(self.problem.bins, 0.5)  # Anything overflows a bin that holds nothing.
            fill[self.has_bins] = np.maximum.reduceat(shares, self.problem.bin_starts[:-1][self.has_bins])
        return fill


def day_in_motion(
    problem: Problem,
    plan: Plan,
    day: int = 0,
    schedule: DaySchedule | None = None,
    should_stop: StopRule = lambda: False,
    crews: Sequence[Sequence[str]] = (),
) -> DayInMotion | None:
    """None if stopped. A zone that the schedule has no starts for runs on its rhythm, which shows why it has none.

    `crews` name each zone's workers, where they are not numbered by their zone.
    """
    tables, routes = [], []
    for index, zone in enumerate(plan.zones):
        if should_stop():
            return None
        tables.append(timetable(problem, zone, day, schedule.zones[index].starts if schedule else None))
        routes.append(route(problem, zone))
    return DayInMotion(problem, plan, day, schedule, tables, routes, crews)
