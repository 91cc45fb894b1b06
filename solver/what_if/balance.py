"""Of the plans with the same head count and little more cost, the one whose busiest worker is least busy."""

from collections.abc import Sequence

import numpy as np

from solver.exact.arcs import Arcs
from solver.exact.cover import worker_limits
from solver.exact.within_limits import cheapest_within
from solver.model import checks
from solver.model.arrays import Flags, Floats
from solver.model.monitor import Monitor
from solver.model.plan import Plan
from solver.model.problem import Problem, Zone
from solver.prices import price_zones
from solver.prices.offers import Offers, offers
from solver.prices.table import Zones
from solver.replay import replay
from solver.reserve.within_risk import RatedOffers


def balanced(problem: Problem, plan: Plan, extra: float, monitor: Monitor, locked: Sequence[Zone] = ()) -> Plan:
    """It costs at most 1 + `extra` times `plan`, and keeps the reserve and the locks. Failing that, `plan` itself."""
    most = plan.cost * (1 + checks.number("extra", extra, 0, 1000)) * (1 + 1e-12)
    prices = price_zones(problem, monitor.quiet())
    rated = RatedOffers(problem, prices, monitor) if problem.risk is not None else None
    # A spare hand makes a zone calmer too.
    if rated:
        rated.grow_all_teams(plan.workers)
        listed = rated.offers
    else:
        listed = offers(problem, prices, monitor)
        for _ in range(min(problem.max_team, plan.workers) - 1):
            listed = Offers.joined([listed, _largest_teams(listed).with_a_further_hand(problem)])

    def busy(some: Offers) -> Floats:
        return np.asarray(some.longest_ms / (some.zones.team * some.zones.interval * problem.takt_ms))

    def cheapest(limit: float) -> tuple[Zone, ...]:
        def is_allowed(some: Offers) -> Flags:
            allowed = busy(some) <= limit
            for lock in locked:
                is_it = np.equal(some.zones.table, Zones.of([lock]).table).all(axis=0)
                allowed &= is_it | (some.zones.last < lock.first) | (some.zones.first > lock.last)
            return allowed

        if rated:
            return rated.cheapest(problem.risk or 0, monitor.quiet(), is_allowed, plan.workers, most).zones
        some = listed.only(np.flatnonzero(is_allowed(listed)))
        arcs = Arcs.unlimited(len(problem.stations), some.zones, some.cost).cheapest_of_each_crew()
        arcs = arcs.with_workers(worker_limits(problem)).with_head_count(plan.workers)
        return arcs.zones.only(cheapest_within(arcs, monitor.quiet(), most=most).rows).listed()

    limits = np.unique(busy(listed))
    best, low, high = plan, 0, int(limits.searchsorted(plan.peak_utilisation))
    steps = high.bit_length()
    for step in range(steps):
        monitor.advance(step / steps)
        if low >= high or monitor.should_stop():
            break
        middle = (low + high) // 2
        if zones := cheapest(limits[middle]):
            best = replay(problem, zones)
            high = min(middle, int(limits.searchsorted(best.peak_utilisation)))
        else:
            low = middle + 1
    return best


def _largest_teams(listed: Offers) -> Offers:
    zones = listed.zones
    order = np.lexsort((-zones.team, zones.interval, zones.worker, zones.last, zones.first))
    keys = zones.table[[0, 1, 2, 4]][:, order]
    return listed.only(order[np.diff(keys, axis=1, prepend=-1).any(axis=0)])
