"""Larger carts, bins or teams, for a line that has plans but none within its risk."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from math import ceil

import numpy as np

from solver.exact.cover import exact, worker_limits
from solver.explain.least_mend import lowered, with_further_workers
from solver.model.checks import MAX_COUNT, MAX_PARTS
from solver.model.monitor import Monitor
from solver.model.plan import Mend, Rule
from solver.model.problem import Problem, Zone
from solver.prices import ZonePrices, price_zones
from solver.prices.offers import offers
from solver.reserve.within_risk import budget_of, within_risk
from solver.reserve.zone_risk import CERTAIN, RiskSource, ZoneRisks, billionths, plan_risk

_GROWTH, _MOST_ROUNDS = 1.05, 200
_INTERVALS_TO_RATE = 8


def within_limits(mend: Mend) -> bool:
    """Whether every size and number in a mend is one that a problem may have."""
    sizes = [*mend.bins.values(), *mend.capacities.values(), *mend.max_kg.values()]
    return max(sizes, default=0) <= MAX_PARTS and max([mend.max_team or 0, *mend.available.values()]) <= MAX_COUNT


def grown_for_risk(problem: Problem, mend: Mend, monitor: Monitor) -> Mend | None:
    """`mend` gives a plan for the planning days. The answer is enough for the risk too, and has nothing to spare.

    Further workers are tried before larger equipment. None if it was stopped, or if no sizes will do.
    """
    enough = with_further_workers(problem, mend, monitor) or _grown_until_safe(problem, mend, monitor)
    return enough and lowered(problem, enough, monitor)


def _grown_until_safe(problem: Problem, mend: Mend, monitor: Monitor) -> Mend | None:
    line = mend.applied_to(problem)
    prices = price_zones(line, monitor)
    plain = exact(line, prices, monitor)
    if within_risk(line, prices, plain, monitor).zones:
        return mend
    if monitor.should_stop() or not plain.zones:
        return None
    zones = _safest_alone(line, prices, monitor)
    if not zones or any(limit.is_broken_by(zones) for limit in worker_limits(line)):
        zones = plain.zones
    for _ in range(_MOST_ROUNDS):
        risk = plan_risk(line, zones, monitor)
        if monitor.should_stop():
            return None
        if round(risk.bound * CERTAIN) <= budget_of(problem.risk or 0):
            return mend
        worst = [each for each in risk.sources if 2 * each.bound >= risk.sources[0].bound]
        mend, zones = _grown(line, mend, zones, worst)
        if not worst or not within_limits(mend):
            return None
        line = mend.applied_to(problem)
    return None


def _safest_alone(line: Problem, prices: ZonePrices, monitor: Monitor) -> tuple[Zone, ...]:
    """A zone for each station, which asks least of carts and bins."""
    zones = offers(line, prices, monitor, line.intervals).zones
    zones = zones.only(np.flatnonzero(zones.first == zones.last))
    shortest = np.full(len(line.stations), np.iinfo(np.int64).max - _INTERVALS_TO_RATE)
    np.minimum.at(shortest, zones.first, zones.interval)
    zones = zones.only(np.flatnonzero(zones.interval < shortest[zones.first] + _INTERVALS_TO_RATE))
    order = np.lexsort((zones.team, billionths(ZoneRisks(line).by_rule(zones, monitor)), zones.first))
    safest = zones.only(order[np.diff(zones.first[order], prepend=-1) > 0]).listed()
    return tuple(safest) if len(safest) == len(line.stations) else ()


def _grown(
    line: Problem, mend: Mend, zones: Sequence[Zone], sources: Sequence[RiskSource]
) -> tuple[Mend, tuple[Zone, ...]]:
    def larger(size: float) -> int:
        return max(int(size) + 1, ceil(size * _GROWTH))

    bins, capacities, max_kg, zones = dict(mend.bins), dict(mend.capacities), dict(mend.max_kg), list(zones)
    for source in sources:
        zone = zones[source.zone]
        if source.bin is not None:
            bins[source.bin] = larger(line.bins[source.bin])
        elif source.rule is Rule.LOAD:
            capacities[zone.worker] = larger(line.workers[zone.worker].capacity)
        elif source.rule is Rule.WEIGHT:
            max_kg[zone.worker] = larger(line.workers[zone.worker].max_kg or 0)
        else:
            zones[source.zone] = replace(zone, team=zone.team + 1)
    team = max(zone.team for zone in zones)
    staff = Counter(zone.worker for zone in zones for _ in range(zone.team))
    short = {x: count for x, count in staff.items() if (had := line.workers[x].available) is not None and had < count}
    max_team = team if team > line.max_team else mend.max_team
    return Mend(bins, capacities, max_team, mend.available | short, max_kg), tuple(zones)
