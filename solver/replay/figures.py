"""A plan's figures, and every rule that it breaks."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from solver.model.checks import InputError, thousandths
from solver.model.plan import Plan, Rule, Violation, ZoneFigures
from solver.model.problem import Problem, Zone
from solver.replay.playback import PlayedDay, Routes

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


def _figures(problem: Problem, zones: Sequence[Zone]) -> Iterator[ZoneFigures]:
    routes = Routes(problem, zones)
    played = [PlayedDay(problem, routes, day) for day in problem.days]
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
