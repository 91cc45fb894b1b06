"""Why a line has no plan, and the smallest change that gives it one.

Any part of a feasible zone is feasible. So a line lacks a plan only if some station cannot be served
even by itself, or if there are too few workers.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import ceil
from typing import NamedTuple

import numpy as np

from solver.exact.cover import cheapest_cover, worker_limits
from solver.explain.mend_words import offer
from solver.explain.risk_mend import grown_for_risk, within_limits
from solver.explain.routes import cut_off
from solver.model.arrays import Counts, Floats, Ints
from solver.model.messages import Message, msg, msg_n, sentences
from solver.model.monitor import Monitor
from solver.model.parts import Measure
from solver.model.plan import Mend, Reason, ReasonKind, Rule, ZoneFigures
from solver.model.problem import Problem, Zone
from solver.model.wording import (
    bin_label,
    cycles,
    figure,
    handled,
    in_bin,
    kilograms,
    moment,
    seconds,
    space,
    with_main_cause,
)
from solver.prices import Option, ZonePrices, price_zones
from solver.prices.carrier import Carrier
from solver.replay import replay_zones

_MOST_REASONS = 12


@dataclass(frozen=True)
class Diagnosis:
    """Why a line has no plan, and the mend if there is one."""

    reasons: tuple[Reason, ...]
    mend: Mend | None


class _Lack(NamedTuple):
    kind: ReasonKind
    cause: Message
    enough: Message
    remark: str = ""

    def with_remedy(self, mend: Mend | None = None) -> Reason:
        text = msg("{cause}; {remedy}.", cause=self.cause, remedy=self.enough)
        return Reason.of(self.kind, sentences(text, self.remark), mend)

    def without_remedy(self) -> Reason:
        return Reason.of(self.kind, sentences(msg("{cause}.", cause=self.cause), self.remark))


_TOO_FEW = Reason.of(ReasonKind.TOO_FEW_WORKERS, msg("Too few workers are available."))


def diagnose(problem: Problem, prices: ZonePrices, monitor: Monitor) -> Diagnosis:
    """Explains a line that has no plan, whatever the risk. The first reason says all that the mend does."""
    if lost := _cut_off(problem):
        return Diagnosis(_shortened(lost), None)
    served = np.zeros(len(problem.stations), bool)
    for table in prices.crews.values():
        served |= np.isfinite(table.seconds[:, 0])
    lacks: list[_Lack] = []
    mend, line = Mend(), problem
    if not served.all():
        if uncarried := _uncarried(problem, np.flatnonzero(~served)):
            return Diagnosis(_shortened(uncarried), None)
        zones = _least_demanding_zones(problem, np.flatnonzero(~served), monitor)
        if monitor.was_stopped:
            text = msg("No worker can serve {station}.", station=problem.stations[int(served.argmin())].name)
            return Diagnosis((Reason.of(ReasonKind.STATION, text),), None)
        lacks, mend = _mend_stations(problem, zones)
        if not within_limits(mend):
            past = Reason.of(ReasonKind.REMARK, msg("That is past the largest size that Linefeed allows."))
            return Diagnosis((*_shortened([lack.with_remedy() for lack in lacks]), past), None)
        line = mend.applied_to(problem)
        if worker_limits(line):
            prices = price_zones(line, monitor.quiet())
    if worker_limits(line):
        available = _workers_needed(line, prices, monitor.quiet())
        if monitor.should_stop():
            return Diagnosis(_shortened([lack.with_remedy() for lack in lacks]) or (_TOO_FEW,), None)
        for index, count in available.items():
            worker = problem.workers[index]
            cause = msg(
                "Too few workers: {available} of type {worker} available",
                available=worker.available,
                worker=worker.name,
            )
            lacks.append(_Lack(ReasonKind.TOO_FEW_WORKERS, cause, msg("{workers} would be enough", workers=count)))
        mend = replace(mend, available=available)
    return _offered(problem, lacks, mend, monitor)


def _offered(problem: Problem, lacks: list[_Lack], mend: Mend, monitor: Monitor) -> Diagnosis:
    """What would do for one station is not said beside a mend that does something else."""
    if mend == Mend():
        return Diagnosis((_TOO_FEW,), None)
    grown = mend if problem.risk is None else grown_for_risk(problem, mend, monitor.quiet())
    if grown == mend and len(lacks) == 1:
        return Diagnosis((lacks[0].with_remedy(mend),), mend)
    opening = offer(problem, ReasonKind.MEND, grown) if grown else offer(problem, ReasonKind.FIRST_STEP, mend)
    return Diagnosis(_shortened([opening, *(lack.without_remedy() for lack in lacks)]), opening.mend)


def _shortened(reasons: list[Reason]) -> tuple[Reason, ...]:
    if len(reasons) <= _MOST_REASONS:
        return tuple(reasons)
    left_out = len(reasons) - _MOST_REASONS + 1
    more = msg_n("There is {count} more like these.", "There are {count} more like these.", left_out)
    return (*reasons[: _MOST_REASONS - 1], Reason.of(ReasonKind.REMARK, more))


def _cut_off(problem: Problem) -> list[Reason]:
    reasons = []
    for station, cause in cut_off(problem).items():
        text = msg("{station} is cut off: {cause}.", station=problem.stations[station].name, cause=cause)
        reasons.append(Reason.of(ReasonKind.CUT_OFF, text))
    return reasons


def _uncarried(problem: Problem, stations: Ints) -> list[Reason]:
    """Which restriction to lift is the plant's choice, so no mend is offered."""
    reasons = []
    for station in stations.tolist():
        bars = []
        for worker in problem.workers:
            if part := problem.station_parts[station].barred_part(worker.name):
                bars.append(msg("{worker} may not carry {part}", worker=worker.name, part=part.bin_name))
        if len(bars) == len(problem.workers):
            name = problem.stations[station].name
            text = msg("No worker type may carry every part at {station}: {bars}.", station=name, bars=bars)
            reasons.append(Reason.of(ReasonKind.NOT_CARRIED, text))
    return reasons


class _Peaks:
    """The fullest window of each row of a table that is given for each day."""

    def __init__(self, tables: Iterable[Counts | Floats], any_start: bool) -> None:
        self._any_start = any_start
        self._used = [np.pad(table.T.cumsum(axis=0, dtype=float), ((1, 0), (0, 0))) for table in tables]

    def at(self, interval: int, lead: int = 0) -> Floats:
        peaks = []
        for day in self._used:
            starts = np.arange(0, len(day) - 1, 1 if self._any_start else interval)
            peaks.append(
                (day[np.minimum(starts + interval, len(day) - 1)] - day[np.maximum(starts - lead, 0)]).max(axis=0)
            )
        return np.asarray(np.max(peaks, axis=0))


def _least_demanding_zones(problem: Problem, stations: Ints, monitor: Monitor) -> list[Zone]:
    """For each station alone, the crew and interval that need the fewest changes, and then the smallest."""
    line, own = problem.only(stations.tolist()), np.arange(len(stations))
    carriers = [Carrier(line, worker) for worker in line.workers]
    stock = _Peaks((day.bin_demand for day in line.days), line.any_start)
    measures = {measure for carrier in carriers for measure in carrier.limits}
    loads = {
        measure: _Peaks((day.measured(measure) for day in line.days), line.any_start)
        for measure in measures | {Measure.UNITS}
    }
    picking = [
        _Peaks(
            (day.demand * float(carrier.pick_ms) + day.measured(Measure.PICKING) for day in line.days), line.any_start
        )
        for carrier in carriers
        if carrier.parts_take_picking
    ]
    least = np.full(len(stations), np.inf)
    choice = np.zeros((3, len(stations)), np.int64)
    for interval in problem.intervals:
        if monitor.should_stop():
            break
        peaks = {measure: each.at(interval) for measure, each in loads.items()}
        overfill = np.zeros(len(stations))
        fullness = stock.at(interval, problem.margin_ms // problem.takt_ms) / np.maximum(line.bins, 0.5)
        np.maximum.at(overfill, line.bin_stations, fullness)
        for index, carrier in enumerate(carriers):
            picking_ms = picking[index].at(interval) if picking else peaks[Measure.UNITS] * carrier.pick_ms
            trip_us = (carrier.base_ms(own, own) + picking_ms) * 1000
            team = np.maximum(1, np.ceil(trip_us / (carrier.allowance_us * interval)))
            # One change beats two. Between equals, a larger bin is easier than a larger cart or team.
            effort = _effort(overfill, 100.0) + _effort(team / problem.max_team, 100.2)
            for measure, most in carrier.limits.items():
                effort += _effort(peaks[measure] / max(most, 0.5), 100.1)
            better = (effort < least) & ~carrier.barred
            least[better] = effort[better]
            choice[0, better], choice[1, better], choice[2, better] = index, team[better], interval
        if line.any_start and (least <= _effort(overfill, 100.0)).all():
            break  # Windows that start anywhere only get fuller.
    return [Zone(s, s, *chosen) for s, chosen in zip(stations.tolist(), choice.T.tolist(), strict=True)]


def _effort(growth: Floats, of_any_change: float) -> Floats:
    return np.asarray((growth > 1) * (np.log(np.maximum(growth, 1)) + of_any_change))


def _mend_stations(problem: Problem, zones: list[Zone]) -> tuple[list[_Lack], Mend]:
    bins, capacities, max_kg, max_team = {}, dict[int, int](), dict[int, float](), problem.max_team
    lacks: list[_Lack] = []
    for figures in replay_zones(problem, zones):
        zone = figures.zone
        for broken in figures.violations:
            if broken.rule is Rule.BIN:
                bins[problem.bin_of(zone.first, broken.family)] = int(broken.needed)
            elif broken.rule is Rule.LOAD:
                capacities[zone.worker] = max(ceil(broken.needed), capacities.get(zone.worker, 0))
            elif broken.rule is Rule.WEIGHT:
                max_kg[zone.worker] = max(broken.needed, max_kg.get(zone.worker, 0))
        max_team = max(max_team, zone.team)
        lacks += _station_lacks(problem, figures)
    return lacks, Mend(bins, capacities, max_team if max_team > problem.max_team else None, {}, max_kg)


def _station_lacks(problem: Problem, figures: ZoneFigures) -> Iterator[_Lack]:
    zone = figures.zone
    station, worker = problem.stations[zone.first].name, problem.workers[zone.worker].name
    for broken in figures.violations:
        needed = ceil(broken.needed)
        if broken.rule is Rule.BIN:
            index = problem.bin_of(zone.first, broken.family)
            cause = msg(
                "{bin} needs {stock} in {cycles} but its bin holds {size}",
                bin=bin_label(problem, index),
                stock=in_bin(problem, index, needed),
                cycles=moment(problem, broken, problem.margin_ms // problem.takt_ms),
                size=int(broken.allowed),
            )
            enough = msg("a bin of {size} is enough", size=needed)
        elif broken.rule in (Rule.LOAD, Rule.WEIGHT):
            if broken.rule is Rule.WEIGHT:
                load, limit = kilograms(broken.needed), kilograms(broken.allowed)
                enough = msg("a weight limit of {weight} is enough", weight=load)
            else:
                load = space(problem, broken.needed) if problem.has_part_list else handled(problem, needed)
                limit, enough = figure(broken.allowed), msg("a capacity of {size} is enough", size=needed)
            cause = msg(
                "{station} needs {load} in {cycles} but {worker} carries {limit}",
                station=station,
                load=load,
                cycles=with_main_cause(problem, broken, moment(problem, broken)),
                worker=worker,
                limit=limit,
            )
        else:
            cause = msg(
                "A trip to {station} takes {worker} {time}, but one is due every {interval}, which leaves {allowed}",
                station=station,
                worker=worker,
                time=seconds(figures.longest_trip_s),
                interval=cycles(zone.interval),
                allowed=seconds(problem.max_utilisation * problem.max_team * zone.interval * problem.takt_s),
            )
            yield _Lack(ReasonKind.STATION, cause, msg("a team of {team} is enough", team=needed))
            continue
        yield _Lack(ReasonKind.STATION, cause, enough, _why_not_more_often(problem, zone))


def _why_not_more_often(problem: Problem, zone: Zone) -> str:
    if zone.interval == problem.intervals[0]:
        return "" if zone.interval == 1 else msg("No shorter interval is allowed.")
    more_often = replace(zone, interval=problem.intervals[problem.intervals.index(zone.interval) - 1])
    broken = {violation.rule for violation in replay_zones(problem, [more_often])[0].violations}
    return msg("A trip takes too long to come more often.") if Rule.TIME in broken else ""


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
