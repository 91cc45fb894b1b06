"""A plan's figures, and every rule that it breaks."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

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
    played = [PlayedDay(problem, routes, day, np.arange(0, day.cycles, zones[0].interval)) for day in problem.days]

    def peaks(table: str) -> Any:
        return np.max([getattr(day, table).max(axis=1) for day in played], axis=0)

    def worst(table: str, row: int) -> tuple[int, int]:
        day = int(np.argmax([getattr(each, table)[row].max() for each in played]))
        return day, int(played[day].cycles[getattr(played[day], table)[row].argmax()])

    fullest = peaks("stock_after_drop")
    overfull = set(np.flatnonzero(fullest > problem.bins[routes.bins]).tolist())
    bin_peaks, bin_starts, bin_ends = fullest.tolist(), routes.bin_starts.tolist(), routes.bin_ends.tolist()
    space, weight, longest_ms = (peaks(table).tolist() for table in ("space", "weight", "duration_ms"))
    trips = np.mean([(day.loads > 0).sum(axis=1) for day in played], axis=0).tolist()
    delivery_s = (np.mean([day.delivery_ms(problem.objective) for day in played], axis=0) / 1000).tolist()
    day_ms = sum(day.cycles for day in problem.days) * problem.takt_ms
    workload = (np.sum([day.duration_ms.sum(axis=1) for day in played], axis=0) / day_ms).tolist()
    takt_ms, share = problem.takt_ms, thousandths(problem.max_utilisation)

    for row, zone in enumerate(zones):
        worker = problem.workers[zone.worker]
        broken = list(_broken_by_layout(problem, zone))
        if space[row] > worker.capacity * 1000:
            broken.append(Violation(Rule.LOAD, zone, _ones(space[row]), worker.capacity, None, *worst("space", row)))
        if worker.max_kg is not None and weight[row] > thousandths(worker.max_kg):
            broken.append(Violation(Rule.WEIGHT, zone, _ones(weight[row]), worker.max_kg, None, *worst("weight", row)))
        for place in sorted(overfull.intersection(range(bin_starts[row], bin_ends[row]))) if overfull else ():
            index = routes.bins[place]
            size, station, family = (
                int(problem.bins[index]),
                int(problem.bin_stations[index]),
                problem.bin_families[index],
            )
            when = worst("stock_after_drop", place)
            broken.append(Violation(Rule.BIN, zone, bin_peaks[place], size, station, *when, family))
        between_trips_ms = zone.team * zone.interval * takt_ms
        if int(longest_ms[row]) * 1000 > share * between_trips_ms:
            seconds = longest_ms[row] / 1000, share * between_trips_ms / 1e6
            broken.append(Violation(Rule.TIME, zone, *seconds, None, *worst("duration_ms", row)))
        yield ZoneFigures(
            zone=zone,
            trips=trips[row],
            peak_load=_ones(space[row]),
            longest_trip_s=longest_ms[row] / 1000,
            utilisation=longest_ms[row] / between_trips_ms,
            delivery_s=delivery_s[row],
            fixed_cost=zone.team * worker.fixed_cost,
            delivery_cost=problem.cost_per_s * delivery_s[row],
            bin_peaks=tuple(bin_peaks[bin_starts[row] : bin_ends[row]]),
            violations=tuple(broken),
            peak_kg=_ones(weight[row]),
            workload=workload[row] / zone.team,
        )


def _ones(count_of_thousandths: int) -> float:
    """A whole number stays an int."""
    return count_of_thousandths / 1000 if count_of_thousandths % 1000 else count_of_thousandths // 1000


def _broken_by_layout(problem: Problem, zone: Zone) -> Iterator[Violation]:
    for station in range(zone.first + 1, zone.last + 1):
        if problem.stations[station].new_section:
            yield Violation(Rule.SECTION, zone, station=station)
    for station in zone.stations if problem.parts else ():
        if part := problem.station_parts[station].barred_part(problem.workers[zone.worker].name):
            yield Violation(Rule.CARRIER, zone, station=station, family=part.bin_name)
    if zone.team > problem.max_team:
        yield Violation(Rule.TEAM, zone, zone.team, problem.max_team)
    if zone.interval not in problem.intervals:
        yield Violation(Rule.INTERVAL, zone, zone.interval)
