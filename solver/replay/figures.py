"""A plan's figures, and every limit that it breaks."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from solver.model.checks import InputError
from solver.model.messages import msg
from solver.model.plan import Plan, Rule, Violation, ZoneFigures
from solver.model.problem import Problem, Zone
from solver.model.walks import CUT_OFF
from solver.replay.cards import CardLoops
from solver.replay.peaks import Peaks
from solver.replay.playback import PlayedDay, Routes, checked_starts, ones
from solver.replay.worst_sequence import WorstSequence

_BATCH_CELLS = 2**17


def replay(problem: Problem, zones: Sequence[Zone]) -> Plan:
    """The plan's figures and every limit that it breaks. The zones must cover each station once, in order."""
    check_cover(problem, zones)
    return assembled(problem, replay_zones(problem, zones))


def check_cover(problem: Problem, zones: Sequence[Zone]) -> None:
    """Raises InputError unless the zones cover each station once, in order, each with a known crew."""
    expected = 0
    for number, zone in enumerate(zones, 1):
        if zone.first != expected or zone.last < zone.first:
            cause = msg("must run from station {station:d} to that or a later one", station=expected + 1)
            raise InputError(msg("zone {number:d}", number=number), cause)
        if not _has_a_crew(problem, zone):
            check_crew(problem, zone, msg("zone {number:d}", number=number))
        expected = zone.last + 1
    if expected != len(problem.stations):
        cause = msg(
            "cover {covered:d} stations, but the line has {stations:d}",
            covered=expected,
            stations=len(problem.stations),
        )
        raise InputError(msg("zones"), cause)


def _has_a_crew(problem: Problem, zone: Zone) -> bool:
    return 0 <= zone.worker < len(problem.workers) and zone.team >= 1 and zone.interval >= 1


def check_crew(problem: Problem, zone: Zone, place: str) -> None:
    """Raises InputError, naming `place`, unless the zone has a known worker type, a team and an interval."""
    if not _has_a_crew(problem, zone):
        raise InputError(place, msg("needs a known worker type, and a team and interval from 1 up"))


def assembled(problem: Problem, figures: Sequence[ZoneFigures]) -> Plan:
    """Replayed zones as one plan, with the limit on workers checked too."""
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
    """The figures of each zone, played by itself. The zones may overlap."""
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
    routes, interval = Routes(problem, zones), zones[0].interval
    peaks, from_any_start = Peaks(problem, routes), Peaks(problem, routes)
    trips, delivery_ms, busy_ms = [], [], []
    for number, day in enumerate(problem.days):
        played = PlayedDay(problem, routes, day, np.arange(0, day.cycles, interval))
        cards = CardLoops(problem, routes, day).from_any_start(interval) if routes.collects_cards.any() else None
        peaks.add(number, played, cards)
        trips.append(played.has_trip.sum(axis=1))
        delivery_ms.append(played.delivery_ms(problem.objective))
        busy_ms.append(played.duration_ms.sum(axis=1))
        if problem.any_start:
            starts = np.arange(day.cycles)
            from_any_start.add(
                number, PlayedDay(problem, routes, day, starts, (starts + interval).clip(0, day.cycles)), cards
            )
    tested = from_any_start if problem.any_start else peaks
    bin_starts, bin_ends = routes.bin_starts.tolist(), routes.bin_ends.tolist()
    mean_trips, delivery_s = np.mean(trips, axis=0).tolist(), (np.mean(delivery_ms, axis=0) / 1000).tolist()
    workload = (np.sum(busy_ms, axis=0) / (sum(day.cycles for day in problem.days) * problem.takt_ms)).tolist()
    for row, zone in enumerate(zones):
        broken = [*_broken_by_layout(problem, zone), *tested.overloads(row, zone), *tested.overtime(row, zone)]
        if problem.any_sequence:
            broken += WorstSequence(problem, zone).violations()
        yield ZoneFigures(
            zone=zone,
            trips=mean_trips[row],
            peak_load=ones(peaks.space.values[row]),
            longest_trip_s=peaks.trip_ms.values[row] / 1000,
            utilisation=peaks.trip_ms.values[row] / (zone.team * interval * problem.takt_ms),
            delivery_s=delivery_s[row],
            fixed_cost=zone.team * problem.wages[zone.worker],
            delivery_cost=problem.cost_per_s * delivery_s[row],
            bin_peaks=tuple(peaks.bin_needs.values[bin_starts[row] : bin_ends[row]]),
            violations=tuple(broken),
            peak_kg=ones(peaks.weight.values[row]),
            workload=workload[row] / zone.team,
        )


def least_bins(problem: Problem, zones: Sequence[Zone]) -> dict[int, int]:
    """The least size of each bin of these zones, or its least cards, that keeps every limit on bins.

    Those include `any_start`, kanban and `any_sequence`. The keys count as in `Problem.bins`, so that the answer can
    go to `Problem.with_bins`. The zones need not cover the line.
    """
    least: dict[int, int] = {}
    for figures in replay_zones(replace(problem, any_sequence=None) if problem.any_sequence else problem, zones):
        zone, needs = figures.zone, np.array(figures.bin_peaks, np.int64)
        if problem.any_start:
            routes = Routes(problem, [zone])
            has_no_cards = problem.card_packs[routes.bins] == 0
            for day in problem.days:
                starts = np.arange(day.cycles)
                played = PlayedDay(problem, routes, day, starts, (starts + zone.interval).clip(0, day.cycles))
                needs = np.maximum(needs, played.stock_after_drop.max(axis=1) * has_no_cards)
        if problem.any_sequence:
            needs = np.maximum(needs, WorstSequence(problem, zone).bin_needs())
        least.update(zip(problem.bins_at(zone.first, zone.last), needs.tolist(), strict=True))
    return least


def replay_schedule(problem: Problem, zone: Zone, day: int, starts: Sequence[int], made: int = 0) -> list[Violation]:
    """The limits that a zone's schedule breaks on a day. The first `made` windows are past, and are not judged."""
    cycles, routes = checked_starts(problem, day, starts), Routes(problem, [zone])
    broken = [each for each in _broken_by_layout(problem, zone) if each.rule not in (Rule.TEAM, Rule.INTERVAL)]
    if made < len(cycles):
        played = PlayedDay(problem, routes, problem.days[day], cycles[made:])
        peaks, cards = Peaks(problem, routes), None
        if routes.collects_cards[0]:
            needs = CardLoops(problem, routes, problem.days[day]).by_window(cycles)[:, made:]
            busiest = needs.argmax(axis=1)
            cards = needs.max(axis=1), played.cycles[busiest], played.ends[busiest]
        peaks.add(day, played, cards)
        broken += peaks.overloads(0, zone)
        for number, duration_ms in enumerate(played.duration_ms[0].tolist(), made):
            if number < zone.team:
                continue
            gap_ms = (starts[number] - starts[number - zone.team]) * problem.takt_ms
            if duration_ms > gap_ms:
                broken.append(Violation(Rule.TIME, zone, duration_ms / 1000, gap_ms / 1000, cycle=starts[number]))
    ends = dict(zip(starts, [*starts[1:], problem.days[day].cycles], strict=True))
    return [replace(each, day=day, end_cycle=ends.get(-1 if each.cycle is None else each.cycle)) for each in broken]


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
    """The problem with only its planning days to meet: no room for peaks, no risk and no other sequence."""
    if problem.any_start or problem.risk is not None or problem.any_sequence:
        return replace(problem, any_start=False, risk=None, any_sequence=None)
    return problem


def faults_on_known_days(problem: Problem, plan: Plan) -> tuple[Violation, ...]:
    """The plan's violations, less those of windows that only `any_start` or `any_sequence` asks about."""
    if plan.feasible or not (problem.any_start or problem.any_sequence):
        return plan.violations
    doubted = [each.zone for each in plan.figures if each.violations]
    again = dict(zip(doubted, replay_zones(without_reserve(problem), doubted), strict=True))
    return assembled(problem, [again.get(each.zone, each) for each in plan.figures]).violations
