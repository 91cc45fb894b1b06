"""A plan's figures, and every rule that it breaks."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from solver.model.checks import InputError, thousandths
from solver.model.plan import Plan, Rule, Violation, ZoneFigures
from solver.model.problem import Problem, Zone
from solver.model.walks import CUT_OFF
from solver.replay.playback import PlayedDay, Routes, checked_starts

_BATCH_CELLS = 2**17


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


class _Peaks:
    """The largest figures of some played days, and the rules that those break."""

    def __init__(self, problem: Problem, routes: Routes, played: Sequence[PlayedDay]) -> None:
        self._problem, self._routes, self._played = problem, routes, played
        fullest = self._largest("stock_after_drop")
        self._overfull = set(np.flatnonzero(fullest > problem.bins[routes.bins]).tolist())
        self.stock = fullest.tolist()
        self.space, self.weight, self.longest_ms = (
            self._largest(x).tolist() for x in ("space", "weight", "duration_ms")
        )

    def _largest(self, table: str) -> Any:
        return np.max([getattr(day, table).max(axis=1) for day in self._played], axis=0)

    def _worst(self, table: str, row: int) -> tuple[int, int]:
        day = int(np.argmax([getattr(each, table)[row].max() for each in self._played]))
        return day, int(self._played[day].cycles[getattr(self._played[day], table)[row].argmax()])

    def overloads(self, row: int, zone: Zone) -> Iterator[Violation]:
        problem, worker = self._problem, self._problem.workers[zone.worker]
        if (space := self.space[row]) > worker.capacity * 1000:
            yield Violation(Rule.LOAD, zone, _ones(space), worker.capacity, None, *self._worst("space", row))
        if worker.max_kg is not None and (weight := self.weight[row]) > thousandths(worker.max_kg):
            yield Violation(Rule.WEIGHT, zone, _ones(weight), worker.max_kg, None, *self._worst("weight", row))
        own = range(self._routes.bin_starts[row], self._routes.bin_ends[row]) if self._overfull else ()
        for place in sorted(self._overfull.intersection(own)):
            index, when = self._routes.bins[place], self._worst("stock_after_drop", place)
            size, station = int(problem.bins[index]), int(problem.bin_stations[index])
            yield Violation(Rule.BIN, zone, self.stock[place], size, station, *when, problem.bin_families[index])

    def overtime(self, row: int, zone: Zone) -> Iterator[Violation]:
        allowed_us = thousandths(self._problem.max_utilisation) * zone.team * zone.interval * self._problem.takt_ms
        if int(self.longest_ms[row]) * 1000 > allowed_us:
            seconds = self.longest_ms[row] / 1000, allowed_us / 1e6
            yield Violation(Rule.TIME, zone, *seconds, None, *self._worst("duration_ms", row))


def _figures(problem: Problem, zones: Sequence[Zone]) -> Iterator[ZoneFigures]:
    routes, interval = Routes(problem, zones), zones[0].interval
    played = [PlayedDay(problem, routes, day, np.arange(0, day.cycles, interval)) for day in problem.days]
    peaks = tested = _Peaks(problem, routes, played)
    if problem.any_start:
        windows = [(np.arange(x.cycles), np.minimum(np.arange(x.cycles) + interval, x.cycles)) for x in problem.days]
        every_start = [PlayedDay(problem, routes, x, *each) for x, each in zip(problem.days, windows, strict=True)]
        tested = _Peaks(problem, routes, every_start)
    bin_starts, bin_ends = routes.bin_starts.tolist(), routes.bin_ends.tolist()
    trips = np.mean([(day.loads > 0).sum(axis=1) for day in played], axis=0).tolist()
    delivery_s = (np.mean([day.delivery_ms(problem.objective) for day in played], axis=0) / 1000).tolist()
    day_ms = sum(day.cycles for day in problem.days) * problem.takt_ms
    workload = (np.sum([day.duration_ms.sum(axis=1) for day in played], axis=0) / day_ms).tolist()
    for row, zone in enumerate(zones):
        yield ZoneFigures(
            zone=zone,
            trips=trips[row],
            peak_load=_ones(peaks.space[row]),
            longest_trip_s=peaks.longest_ms[row] / 1000,
            utilisation=peaks.longest_ms[row] / (zone.team * interval * problem.takt_ms),
            delivery_s=delivery_s[row],
            fixed_cost=zone.team * problem.workers[zone.worker].fixed_cost,
            delivery_cost=problem.cost_per_s * delivery_s[row],
            bin_peaks=tuple(peaks.stock[bin_starts[row] : bin_ends[row]]),
            violations=(*_broken_by_layout(problem, zone), *tested.overloads(row, zone), *tested.overtime(row, zone)),
            peak_kg=_ones(peaks.weight[row]),
            workload=workload[row] / zone.team,
        )


def replay_schedule(problem: Problem, zone: Zone, day: int, starts: Sequence[int], made: int = 0) -> list[Violation]:
    """The rules that a zone's schedule breaks on a day. The first `made` windows are past, and are not judged."""
    cycles, routes = checked_starts(problem, day, starts), Routes(problem, [zone])
    broken = [each for each in _broken_by_layout(problem, zone) if each.rule not in (Rule.TEAM, Rule.INTERVAL)]
    if made < len(cycles):
        played = PlayedDay(problem, routes, problem.days[day], cycles[made:])
        broken += _Peaks(problem, routes, [played]).overloads(0, zone)
        for number, duration_ms in enumerate(played.duration_ms[0].tolist(), made):
            if number >= zone.team and duration_ms > (
                gap_ms := (starts[number] - starts[number - zone.team]) * problem.takt_ms
            ):
                broken.append(Violation(Rule.TIME, zone, duration_ms / 1000, gap_ms / 1000, cycle=starts[number]))
    ends = dict(zip(starts, [*starts[1:], problem.days[day].cycles], strict=True))
    return [replace(each, day=day, end_cycle=ends.get(-1 if each.cycle is None else each.cycle)) for each in broken]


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
    islands = problem.walks().islands[zone.first : zone.last + 1].tolist() if problem.floor else []
    if lost := [place for place, island in enumerate(islands) if island == CUT_OFF or island != islands[0]]:
        yield Violation(Rule.ROUTE, zone, station=zone.first + lost[0])
    if zone.team > problem.max_team:
        yield Violation(Rule.TEAM, zone, zone.team, problem.max_team)
    if zone.interval not in problem.intervals:
        yield Violation(Rule.INTERVAL, zone, zone.interval)


def without_reserve(problem: Problem) -> Problem:
    return replace(problem, any_start=False, risk=None) if problem.any_start or problem.risk is not None else problem


def faults_on_known_days(problem: Problem, plan: Plan) -> tuple[Violation, ...]:
    """The plan's violations, less those of windows that only `any_start` asks about."""
    if plan.feasible or not problem.any_start:
        return plan.violations
    doubted = [each.zone for each in plan.figures if each.violations]
    again = dict(zip(doubted, replay_zones(without_reserve(problem), doubted), strict=True))
    return assembled(problem, [again.get(each.zone, each) for each in plan.figures]).violations
