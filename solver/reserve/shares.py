"""Zone prices for the methods that choose only cuts: each zone keeps to its stations' share of the risk.

Any plan of such zones is within the risk. The best plan may share it out otherwise, so these methods can miss it.
"""

from collections.abc import Sequence

import numpy as np

from solver.model.arrays import Floats, Ints
from solver.model.monitor import Monitor
from solver.model.problem import Problem
from solver.prices import ZonePrices
from solver.prices.table import Deliveries
from solver.reserve.within_risk import RatedOffers, budget_of


def _shares_before(problem: Problem, rated: RatedOffers, budget: int, monitor: Monitor) -> Floats:
    """Each station gets the risk that it cannot avoid by itself, and an equal part of the rest."""
    count, zones = len(problem.stations), rated.offers.zones
    rated.rate_down_from(rated.cheapest_unrated(np.flatnonzero(zones.first == zones.last)), budget, monitor)
    zones, unavoidable = rated.offers.zones, np.full(count, float(budget))
    alone = np.flatnonzero((zones.first == zones.last) & rated.is_rated)
    np.minimum.at(unavoidable, zones.first[alone], rated.risks[alone])
    unavoidable *= unavoidable.sum() <= budget
    return np.append(0, np.cumsum(unavoidable + (budget - unavoidable.sum()) / count))


def prices_within_shares(
    problem: Problem, prices: ZonePrices, monitor: Monitor, longest_of: Sequence[int] | None
) -> ZonePrices:
    """As `price_zones` gives them: at the cheapest interval or, given `longest_of`, the longest of those."""
    rated = RatedOffers(problem, prices, monitor, longest_of or ())
    before = _shares_before(problem, rated, budget_of(problem.risk or 0), monitor)
    while True:
        zones = rated.offers.zones
        fitting = np.flatnonzero(rated.risks <= before[zones.last + 1] - before[zones.first])
        best = rated.first_of_each(fitting, -zones.interval * 1.0 if longest_of else rated.offers.cost)
        if rated.is_rated[best].all() or monitor.should_stop():
            return _as_prices(problem, rated, best[rated.is_rated[best]], not monitor.was_stopped)
        rated.rate(best[~rated.is_rated[best]], monitor)


def _as_prices(problem: Problem, rated: RatedOffers, rows: Ints, complete: bool) -> ZonePrices:
    zones, count = rated.offers.zones.only(rows), len(problem.stations)
    extras = zones.last - zones.first
    # The searches count on every part of a listed zone being listed too.
    listed = np.zeros((count + 1, extras.max(initial=0) + 1), bool)
    listed[zones.first, extras] = True
    for extra in range(1, listed.shape[1]):
        listed[:-1, extra] &= listed[:-1, extra - 1] & listed[1:, extra - 1]
    crews = {}
    for worker, team in set(zip(zones.worker.tolist(), zones.team.tolist(), strict=True)):
        own = (zones.worker == worker) & (zones.team == team) & listed[zones.first, extras]
        table = crews[worker, team] = Deliveries.empty(count, listed.shape[1])
        table.seconds[zones.first[own], extras[own]] = rated.offers.delivery_s[rows[own]]
        table.interval[zones.first[own], extras[own]] = zones.interval[own]
    return ZonePrices(crews, complete)
