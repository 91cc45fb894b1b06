"""Plays a plan through time, drop by drop. It shares no code with the zone prices, and so checks them.

It knows nothing of leads. It works out when each drop happens and what has left the bin by then.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from solver.checks import InputError, thousandths
from solver.plan import Plan, Rule, Violation, ZoneFigures
from solver.problem import TRIP_TIME, Day, Floats, Ints, Problem, Zone

_BATCH_CELLS = 2**15


def replay(problem: Problem, zones: Sequence[Zone]) -> Plan:
    """The plan's figures and every rule that it breaks. The zones must cover each station once, in order."""
    check_cover(problem, zones)
    return assembled(problem, replay_zones(problem, zones))


def check_cover(problem: Problem, zones: Sequence[Zone]) -> None:
    expected = 0
    for number, zone in enumerate(zones, 1):
        if zone.first != expected or zone.last < zone.first:
            raise InputError(f"zone {number}", f"must run from station {expected + 1} to that or a later one")
        check_crew(problem, zone, f"zone {number}")
        expected = zone.last + 1
    if expected != len(problem.stations):
        raise InputError("zones", f"cover {expected} stations, but the line has {len(problem.stations)}")


def check_crew(problem: Problem, zone: Zone, place: str) -> None:
    if not 0 <= zone.worker < len(problem.workers) or zone.team < 1 or zone.interval < 1:
        raise InputError(place, "needs a known worker type, and a team and interval from 1 up")


def assembled(problem: Problem, figures: Sequence[ZoneFigures]) -> Plan:
    """Replayed zones as one plan, with the rule that spans zones checked too."""
    violations = [violation for each in figures for violation in each.violations]
    needed: Counter[int] = Counter()
    for each in figures:
        needed[each.zone.worker] += each.zone.team
    for index, count in needed.items():
        available = problem.workers[index].available
        if available is not None and count > available:
            last_of_type = next(each.zone for each in reversed(figures) if each.zone.worker == index)
            violations.append(Violation(Rule.AVAILABLE, last_of_type, count, available))
    return Plan(tuple(figures), tuple(violations))


def replay_zones(problem: Problem, zones: Sequence[Zone]) -> list[ZoneFigures]:
    """Each zone by itself; they may overlap."""
    figures: dict[Zone, ZoneFigures] = {}
    for batch in _batches(zones, max(1, _BATCH_CELLS // problem.longest_day)):
        figures.update(zip(batch, _figures(problem, batch), strict=True))
    return [figures[zone] for zone in zones]


def _batches(zones: Sequence[Zone], most_stations: int) -> Iterator[list[Zone]]:
    """Zones with one interval are played side by side, which is much faster than one at a time."""
    by_interval = defaultdict(list)
    for zone in zones:
        by_interval[zone.interval].append(zone)
    for alike in by_interval.values():
        batch, stations = [], 0
        for zone in alike:
            batch.append(zone)
            stations += zone.last - zone.first + 1
            if stations >= most_stations:
                yield batch
                batch, stations = [], 0
        if batch:
            yield batch


class _Routes:
    """The stops and fixed times of zones that share an interval."""

    def __init__(self, problem: Problem, zones: Sequence[Zone]) -> None:
        self.interval = zones[0].interval
        self.stops = np.array([station for zone in zones for station in zone.stations])
        sizes = np.array([len(zone.stations) for zone in zones])
        self.ends = np.cumsum(sizes)
        self.starts = self.ends - sizes
        position = problem.position_ms[self.stops]
        self.walk_to_end_ms = np.repeat(position[self.ends - 1], sizes) - position
        self.one_way_ms = thousandths(problem.approach_s) + self.walk_to_end_ms[self.starts]
        workers = [problem.workers[zone.worker] for zone in zones]
        self.handling_ms = np.array([thousandths(worker.handling_s) for worker in workers])
        self.pick_ms = np.array([float(thousandths(worker.pick_s)) for worker in workers])


class _PlayedDay:
    """Every drop of one day, as [stop, window], and every trip, as [zone, window]."""

    def __init__(self, problem: Problem, routes: _Routes, day: Day) -> None:
        self.cycles = np.arange(0, day.cycles, routes.interval)
        demand = day.demand[routes.stops]
        kind = np.int32 if int(demand.max()) * demand.size < 2**31 else np.int64
        withdrawn = np.zeros((len(routes.stops), day.cycles + 1), kind)
        np.cumsum(demand, axis=1, dtype=kind, out=withdrawn[:, 1:])
        delivered = withdrawn.take(np.minimum(self.cycles + routes.interval, day.cycles), axis=1)
        self.drops = delivered - withdrawn[:, : day.cycles : routes.interval]
        self.turn_ms = self.cycles * problem.takt_ms - problem.margin_ms
        self.drop_ms = self.turn_ms - routes.walk_to_end_ms[:, None]
        # Withdrawals happen at whole takts, and one at the very instant of a drop comes after it.
        withdrawals_before = np.maximum(0, (self.drop_ms + problem.takt_ms - 1) // problem.takt_ms)
        row_starts = np.arange(len(withdrawn))[:, None] * (day.cycles + 1)
        self.stock_after_drop = delivered - withdrawn.take(row_starts + withdrawals_before)
        self.loads = np.add.reduceat(self.drops, routes.starts, axis=0, dtype=kind)
        base_ms = routes.handling_ms + 2 * routes.one_way_ms
        # Whole milliseconds held as floats: exact up to 2**53, and safe from overflow beyond.
        self.duration_ms = (base_ms[:, None] + routes.pick_ms[:, None] * self.loads) * (self.loads > 0)

    def delivery_ms(self, objective: str) -> Floats:
        if objective == TRIP_TIME:
            return np.asarray(self.duration_ms.sum(axis=1))
        return np.asarray(self.loads.sum(axis=1) * (self.duration_ms / np.maximum(self.loads, 1)).max(axis=1))


def _figures(problem: Problem, zones: Sequence[Zone]) -> Iterator[ZoneFigures]:
    routes = _Routes(problem, zones)
    played = [_PlayedDay(problem, routes, day) for day in problem.days]
    bin_peaks = np.max([day.stock_after_drop.max(axis=1) for day in played], axis=0)
    overfull = np.logical_or.reduceat(bin_peaks > problem.bins[routes.stops], routes.starts).tolist()
    peak_loads = np.max([day.loads.max(axis=1) for day in played], axis=0).tolist()
    longest_ms = np.max([day.duration_ms.max(axis=1) for day in played], axis=0).tolist()
    trips = np.mean([(day.loads > 0).sum(axis=1) for day in played], axis=0).tolist()
    delivery_s = (np.mean([day.delivery_ms(problem.objective) for day in played], axis=0) / 1000).tolist()
    peaks, starts = bin_peaks.tolist(), routes.starts.tolist()
    takt_ms, share = problem.takt_ms, thousandths(problem.max_utilisation)

    def worst(table: str, row: int) -> tuple[int, int]:
        day = int(np.argmax([getattr(each, table)[row].max() for each in played]))
        return day, int(played[day].cycles[getattr(played[day], table)[row].argmax()])

    for row, zone in enumerate(zones):
        worker = problem.workers[zone.worker]
        broken = list(_broken_by_layout(problem, zone))
        if peak_loads[row] > worker.capacity:
            broken.append(Violation(Rule.LOAD, zone, peak_loads[row], worker.capacity, None, *worst("loads", row)))
        if overfull[row]:
            for stop, station in enumerate(zone.stations, starts[row]):
                if peaks[stop] > (size := problem.stations[station].bin):
                    place = worst("stock_after_drop", stop)
                    broken.append(Violation(Rule.BIN, zone, peaks[stop], size, station, *place))
        between_trips_ms = zone.team * zone.interval * takt_ms
        if int(longest_ms[row]) * 1000 > share * between_trips_ms:
            seconds = longest_ms[row] / 1000, share * between_trips_ms / 1e6
            broken.append(Violation(Rule.TIME, zone, *seconds, None, *worst("duration_ms", row)))
        yield ZoneFigures(
            zone=zone,
            trips=trips[row],
            peak_load=peak_loads[row],
            longest_trip_s=longest_ms[row] / 1000,
            utilisation=longest_ms[row] / between_trips_ms,
            delivery_s=delivery_s[row],
            fixed_cost=zone.team * worker.fixed_cost,
            delivery_cost=problem.cost_per_s * delivery_s[row],
            bin_peaks=tuple(peaks[starts[row] : starts[row] + zone.last - zone.first + 1]),
            violations=tuple(broken),
        )


def _broken_by_layout(problem: Problem, zone: Zone) -> Iterator[Violation]:
    for station in range(zone.first + 1, zone.last + 1):
        if problem.stations[station].new_section:
            yield Violation(Rule.SECTION, zone, station=station)
    if zone.team > problem.max_team:
        yield Violation(Rule.TEAM, zone, zone.team, problem.max_team)
    if zone.interval not in problem.intervals:
        yield Violation(Rule.INTERVAL, zone, zone.interval)


@dataclass(frozen=True)
class Timetable:
    """One zone's trips on one day. Times are seconds of running line from cycle 0, so the first are negative.

    A worker starts to pick and load, departs, drops at each stop, and is back at the end.
    `drops`, `drop_s` and `stock` (just after the drop) have a row for each of the zone's stations.
    `member` counts within the team from 0.
    """

    zone: Zone
    cycle: Ints
    member: Ints
    load: Ints
    start_s: Floats
    depart_s: Floats
    end_s: Floats
    drops: Ints
    drop_s: Floats
    stock: Ints


def timetable(problem: Problem, zone: Zone, day: int = 0) -> Timetable:
    routes = _Routes(problem, [zone])
    played = _PlayedDay(problem, routes, problem.days[day])
    trips = np.flatnonzero(played.loads[0])
    end_ms = played.turn_ms[trips] + routes.one_way_ms[0]
    return Timetable(
        zone=zone,
        cycle=played.cycles[trips],
        member=trips % zone.team,
        load=played.loads[0, trips].astype(np.int64),
        start_s=(end_ms - played.duration_ms[0, trips]) / 1000,
        depart_s=(played.turn_ms[trips] - routes.one_way_ms[0]) / 1000,
        end_s=end_ms / 1000,
        drops=played.drops[:, trips].astype(np.int64),
        drop_s=played.drop_ms[:, trips] / 1000,
        stock=played.stock_after_drop[:, trips].astype(np.int64),
    )


def bin_stock(problem: Problem, zone: Zone, station: int, day: int = 0) -> tuple[Floats, Ints]:
    """The time of each drop and withdrawal at a station, in order, and the stock just after it."""
    trips = timetable(problem, zone, day)
    demand = problem.days[day].demand[station]
    cycles = np.flatnonzero(demand)
    times = np.concatenate([trips.drop_s[station - zone.first], cycles * problem.takt_ms / 1000])
    changes = np.concatenate([trips.drops[station - zone.first], -demand[cycles]])
    order = np.argsort(times, kind="stable")  # Drops are listed first, and so stay first at a shared instant.
    return times[order], np.cumsum(changes[order])
