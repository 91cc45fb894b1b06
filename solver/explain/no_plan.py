"""Why a line has no plan, and the smallest change that gives it one.

Any part of a feasible zone is feasible. So a line lacks a plan only if some station cannot be served
even by itself, or if there are too few workers.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from solver.exact.cover import cheapest_cover, worker_limits
from solver.model.checks import MAX_COUNT, MAX_PARTS, thousandths
from solver.model.monitor import Monitor
from solver.model.plan import Mend, Rule, ZoneFigures
from solver.model.problem import Ints, Problem, Zone
from solver.model.wording import counted, moment, seconds
from solver.prices import Option, ZonePrices, price_zones
from solver.replay import replay_zones

_MOST_REASONS = 12


@dataclass(frozen=True)
class Diagnosis:
    reasons: tuple[str, ...]
    mend: Mend | None


def diagnose(problem: Problem, prices: ZonePrices, monitor: Monitor) -> Diagnosis:
    served = np.zeros(len(problem.stations), bool)
    for table in prices.crews.values():
        served |= np.isfinite(table.seconds[:, 0])
    reasons: list[str] = []
    mend = Mend()
    if not served.all():
        zones = _least_demanding_zones(problem, np.flatnonzero(~served), monitor)
        if monitor.was_stopped:
            return Diagnosis((f"No worker can serve {problem.stations[int(served.argmin())].name}.",), None)
        reasons, mend = _mend_stations(problem, zones)
        if not _within_limits(mend):
            return Diagnosis((*reasons, "That is past the largest size that Linefeed allows."), None)
        problem = mend.applied_to(problem)
        if worker_limits(problem):
            prices = price_zones(problem, monitor.quiet())
    if worker_limits(problem):
        available = _workers_needed(problem, prices, monitor.quiet())
        if monitor.should_stop():
            return Diagnosis(tuple(reasons) or ("Too few workers are available.",), None)
        for index, count in available.items():
            worker = problem.workers[index]
            reasons.append(
                f"Too few workers: {worker.available} of type {worker.name} available; {count} would be enough."
            )
        mend = replace(mend, available=available)
    return Diagnosis(tuple(reasons), mend)


def _within_limits(mend: Mend) -> bool:
    sizes = [*mend.bins.values(), *mend.capacities.values()]
    return max(sizes, default=0) <= MAX_PARTS and (mend.max_team or 0) <= MAX_COUNT


def _least_demanding_zones(problem: Problem, stations: Ints, monitor: Monitor) -> list[Zone]:
    """For each station alone, the crew and interval that need the fewest changes, and then the smallest."""
    used = [np.pad(day.demand[stations].T.cumsum(axis=0, dtype=np.int64), ((1, 0), (0, 0))) for day in problem.days]
    lead = problem.margin_ms // problem.takt_ms
    allowance_us = thousandths(problem.max_utilisation) * problem.takt_ms
    least = np.full(len(stations), np.inf)
    choice = np.zeros((3, len(stations)), np.int64)
    for interval in problem.intervals:
        if monitor.should_stop():
            break
        load = stock = np.zeros(len(stations), np.int64)
        for day in used:
            starts = np.arange(0, len(day) - 1, interval)
            by_end = day[np.minimum(starts + interval, len(day) - 1)]
            load = np.maximum(load, (by_end - day[starts]).max(axis=0))
            stock = np.maximum(stock, (by_end - day[np.maximum(starts - lead, 0)]).max(axis=0))
        for index, worker in enumerate(problem.workers):
            base_ms = thousandths(worker.handling_s) + 2 * thousandths(problem.approach_s)
            trip_us = (base_ms + float(thousandths(worker.pick_s)) * load) * 1000
            team = np.maximum(1, np.ceil(trip_us / (allowance_us * interval)))
            growth = np.array(
                [
                    stock / np.maximum(problem.bins[stations], 0.5),
                    load / worker.capacity,
                    team / problem.max_team,
                ]
            )
            # One change beats two. Between equals, a larger bin is easier than a larger cart or team.
            effort = ((growth > 1) * (np.log(np.maximum(growth, 1)) + [[100.0], [100.1], [100.2]])).sum(axis=0)
            better = effort < least
            least[better] = effort[better]
            choice[0, better], choice[1, better], choice[2, better] = index, team[better], interval
    return [Zone(s, s, *chosen) for s, chosen in zip(stations.tolist(), choice.T.tolist(), strict=True)]


def _mend_stations(problem: Problem, zones: list[Zone]) -> tuple[list[str], Mend]:
    bins, capacities, max_team = {}, dict[int, int](), problem.max_team
    reasons: list[str] = []
    for figures in replay_zones(problem, zones):
        zone = figures.zone
        if figures.bin_peaks[0] > problem.stations[zone.first].bin:
            bins[zone.first] = figures.bin_peaks[0]
        if figures.peak_load > problem.workers[zone.worker].capacity:
            capacities[zone.worker] = max(figures.peak_load, capacities.get(zone.worker, 0))
        max_team = max(max_team, zone.team)
        reasons += _station_reasons(problem, figures)
    if len(reasons) > _MOST_REASONS:
        reasons[_MOST_REASONS - 1 :] = [f"There are {len(reasons) - _MOST_REASONS + 1} more like these."]
    return reasons, Mend(bins, capacities, max_team if max_team > problem.max_team else None)


def _station_reasons(problem: Problem, figures: ZoneFigures) -> Iterator[str]:
    zone = figures.zone
    name, worker = problem.stations[zone.first].name, problem.workers[zone.worker].name
    for broken in figures.violations:
        needed, allowed = int(broken.needed), int(broken.allowed)
        if broken.rule is Rule.BIN:
            lead = problem.margin_ms // problem.takt_ms
            yield (
                f"{name} needs {counted(needed, 'part')} in {moment(problem, broken, lead)} but its bin holds "
                f"{allowed}; a bin of {needed} is enough.{_why_not_more_often(problem, zone)}"
            )
        elif broken.rule is Rule.LOAD:
            yield (
                f"{name} needs {counted(needed, 'part')} in {moment(problem, broken)} but {worker} carries "
                f"{allowed}; a capacity of {needed} is enough.{_why_not_more_often(problem, zone)}"
            )
        else:
            time_s = problem.max_utilisation * problem.max_team * zone.interval * problem.takt_s
            yield (
                f"A trip to {name} takes {worker} {seconds(figures.longest_trip_s)}, but one is due every "
                f"{counted(zone.interval, 'cycle')}, which leaves {seconds(time_s)}; a team of {needed} is enough."
            )


def _why_not_more_often(problem: Problem, zone: Zone) -> str:
    if zone.interval == problem.intervals[0]:
        return "" if zone.interval == 1 else " No shorter interval is allowed."
    more_often = replace(zone, interval=problem.intervals[problem.intervals.index(zone.interval) - 1])
    broken = {violation.rule for violation in replay_zones(problem, [more_often])[0].violations}
    return " A trip takes too long to come more often." if Rule.TIME in broken else ""


def _workers_needed(problem: Problem, prices: ZonePrices, monitor: Monitor) -> dict[int, int]:
    """New numbers available, raised as little as can be: for one type if that will do."""
    limits = worker_limits(problem)
    unlimited = replace(problem, workers=[replace(worker, available=None) for worker in problem.workers])
    options = prices.options(unlimited)

    def head_count(types: frozenset[int]) -> list[Option]:
        return [
            replace(each, cost=np.where(np.isfinite(each.cost), each.team * (each.worker in types), np.inf))
            for each in options
        ]

    def raised(zones: tuple[Zone, ...]) -> dict[int, int]:
        return {min(limit.types): sum(map(limit.use, zones)) for limit in limits if limit.is_broken_by(zones)}

    covers = [
        cheapest_cover(head_count(limit.types), [other for other in limits if other != limit], monitor)
        for limit in limits
    ]
    if not any(cover.zones for cover in covers):
        covers = [cheapest_cover(head_count(frozenset().union(*(each.types for each in limits))), [], monitor)]
    return min(
        (raised(cover.zones) for cover in covers if cover.zones),
        key=lambda counts: sum(count - (problem.workers[index].available or 0) for index, count in counts.items()),
        default={},
    )
