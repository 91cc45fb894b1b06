"""Why a line has no plan, and the smallest change that gives it one.

Any part of a feasible zone is feasible. So a line lacks a plan only if some station cannot be served
even by itself, or if there are too few workers.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import ceil
from typing import NamedTuple

import numpy as np

from solver.exact.cover import cheapest_cover, worker_limits
from solver.explain.least_mend import lowered
from solver.explain.lone_zones import least_demanding_zones
from solver.explain.mend_words import offer
from solver.explain.risk_mend import grown_for_risk, within_limits
from solver.explain.routes import cut_off
from solver.model.arrays import Ints
from solver.model.messages import Message, msg, msg_n, sentences
from solver.model.monitor import Monitor
from solver.model.plan import Mend, Reason, ReasonKind, Rule, ZoneFigures
from solver.model.problem import Problem, Zone
from solver.model.wording import (
    bin_label,
    cycles,
    describe,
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
from solver.replay import replay_zones

_MOST_REASONS = 12


@dataclass(frozen=True)
class Diagnosis:
    """Why a line has no plan, and the mend if there is one."""

    reasons: tuple[Reason, ...]
    mend: Mend | None


class _Lack(NamedTuple):
    kind: ReasonKind
    cause: str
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
        zones = least_demanding_zones(problem, np.flatnonzero(~served), monitor)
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
    grown = (lowered if problem.risk is None else grown_for_risk)(problem, mend, monitor.quiet())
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


def _mend_stations(problem: Problem, zones: list[Zone]) -> tuple[list[_Lack], Mend]:
    bins, capacities, max_kg, max_team = dict[int, int](), dict[int, int](), dict[int, float](), problem.max_team
    lacks: list[_Lack] = []
    for figures in replay_zones(problem, zones):
        zone = figures.zone
        for broken in figures.violations:
            if broken.rule is Rule.BIN:
                index = problem.bin_of(zone.first, broken.family)
                bins[index] = max(int(broken.needed), bins.get(index, 0))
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
    worst = {(x.rule, x.family): x for x in sorted(figures.violations, key=lambda x: x.needed)}
    for broken in (x for x in figures.violations if x is worst[x.rule, x.family]):
        needed = ceil(broken.needed)
        cause: str
        if broken.rule is Rule.BIN and problem.card_packs[problem.bin_of(zone.first, broken.family)]:
            cause = describe(problem, broken)
            enough = msg_n("{count} card is enough", "{count} cards are enough", needed)
        elif broken.rule is Rule.BIN:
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
            yield _Lack(ReasonKind.STATION, _too_slow(problem, figures), msg("a team of {team} is enough", team=needed))
            continue
        yield _Lack(ReasonKind.STATION, cause, enough, _why_not_more_often(problem, zone))


def _too_slow(problem: Problem, figures: ZoneFigures) -> Message:
    """Why the largest team that is allowed will not do. The longest trip may be one that only the reserve asks for."""
    zone = replace(figures.zone, team=problem.max_team)
    station, worker = problem.stations[zone.first].name, problem.workers[zone.worker].name
    allowed_s = problem.max_utilisation * zone.team * zone.interval * problem.takt_s
    if figures.longest_trip_s <= allowed_s and (faults := replay_zones(problem, [zone])[0].violations):
        fault = next((x for x in faults if x.rule is Rule.TIME), faults[0])
        return msg("At {station}, {fault}", station=station, fault=describe(problem, fault))
    return msg(
        "A trip to {station} takes {worker} {time}, but one is due every {interval}, which leaves {allowed}",
        station=station,
        worker=worker,
        time=seconds(figures.longest_trip_s),
        interval=cycles(zone.interval),
        allowed=seconds(allowed_s),
    )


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
