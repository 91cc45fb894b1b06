"""The cheapest plan whose risk bound is at most the problem's `risk`.

The risk of trips is slow to work out, and most offers are never wanted. So an offer counts with its bins' risk alone,
which is too low, until a good path comes near it. A best path of offers that are all worked out is the best of all.
"""

from collections.abc import Callable, Sequence
from dataclasses import astuple, replace

import numpy as np

from solver.exact.arcs import NO_ARCS, Arcs, Choice
from solver.exact.cover import worker_limits
from solver.exact.paths import Cover
from solver.exact.relaxation import relaxed
from solver.exact.within_limits import cheapest_within
from solver.model.arrays import Flags, Floats, Ints
from solver.model.monitor import Monitor
from solver.model.plan import Outcome, Rule, Status
from solver.model.problem import Problem, Zone
from solver.prices import ZonePrices
from solver.prices.offers import Offers, offers
from solver.prices.table import Zones
from solver.reserve.zone_risk import CERTAIN, KnownTrips, ZoneRisks, billionths

# Whenever offers are worked out, so are those whose paths cost up to this share of a zone more.
_NEAR = 0.05
# Past this even the bins are slow to work out, and the offer starts with no risk at all.
_SHORT_INTERVAL = 32
# A zone's dearer offers are left for later once one uses less than this share of the risk that falls to its stations.
_SAFE_ENOUGH = 0.03


Allowed = Callable[[Offers], Flags]


def budget_of(risk: float) -> int:
    """A risk in whole billionths, rounded down."""
    return int(round(risk * CERTAIN, 3))


class RatedOffers:
    """A line's offers with their risks, in billionths. One serves for any number of questions about that line."""

    def __init__(
        self,
        problem: Problem,
        prices: ZonePrices,
        monitor: Monitor,
        intervals: Sequence[int] = (),
        model: ZoneRisks | None = None,
    ) -> None:
        self._problem, self._model = problem, model or ZoneRisks(problem)
        self.offers = Offers.joined([])
        self.risks: Ints = NO_ARCS
        self.is_rated: Flags = np.zeros(0, bool)
        self._is_newest: Flags = np.zeros(0, bool)  # No larger team is listed yet.
        self._add(offers(problem, prices, monitor, intervals))

    def _add(self, more: Offers) -> None:
        short, risks = np.flatnonzero(more.zones.interval <= _SHORT_INTERVAL), np.zeros(len(more), np.int64)
        risks[short] = np.floor(self._model.of_bins(more.zones.only(short)) * CERTAIN)
        self.risks = np.append(self.risks, risks)
        self.is_rated = np.append(self.is_rated, np.zeros(len(more), bool))
        self._is_newest = np.append(self._is_newest, np.ones(len(more), bool))
        self.offers = Offers.joined([self.offers, more])
        self._sort()

    def _sort(self) -> None:
        zones = self.offers.zones
        crews = (zones.worker * (zones.team.max(initial=0) + 1) + zones.team) * len(self._problem.stations)
        self._places = (crews + zones.first) * len(self._problem.stations) + zones.last
        self._order = np.lexsort((-zones.interval, self.offers.cost, self._places))
        self._places_in_order = self._places[self._order]

    def reprice(self, problem: Problem) -> None:
        """Takes on the wages of a problem that is otherwise the same. The risks that are worked out stay."""
        zones = self.offers.zones
        cost = self.offers.delivery_s * problem.cost_per_s + zones.team * np.array(problem.wages)[zones.worker]
        self._problem, self.offers = problem, replace(self.offers, cost=cost)
        self._sort()

    def grow_all_teams(self, most_team: int) -> None:
        """Lists every offer with each larger team up to this size too, for plans that must employ a given number."""
        for _ in range(min(self._problem.max_team, most_team) - 1):
            self.grow_teams(np.arange(len(self.offers)))

    def grow_teams(self, rows: Ints) -> None:
        """Lists these offers with one more worker too, where that is allowed."""
        rows = rows[self._is_newest[rows]]
        self._is_newest[rows] = False
        if len(more := self.offers.only(rows).with_a_further_hand(self._problem)):
            self._add(more)

    def rate(self, rows: Ints, monitor: Monitor) -> None:
        """Works out the whole risk of these offers."""
        by_rule = self._model.by_rule(self.offers.zones.only(rows), monitor.quiet())
        if not monitor.should_stop():
            self.risks[rows], self.is_rated[rows] = billionths(by_rule), True
            self.grow_teams(rows[by_rule[Rule.TIME] > 0])  # A further worker leaves more time.

    def _unbeaten(self, order: Ints, budget: int, allowed: Allowed | None) -> Ints:
        """Those within the budget that are safer than all cheaper ones for the same stations and crew."""
        order = order[self.risks[order] <= budget]
        order = order if allowed is None else order[allowed(self.offers.only(order))]
        # Each group starts lower than all before it, so one running minimum serves for all.
        falling = self.risks[order] - (budget + 1) * np.cumsum(np.diff(self._places[order], prepend=-1) > 0)
        return np.asarray(order[np.diff(np.minimum.accumulate(falling), prepend=1) < 0])

    def rate_down_from(self, rows: Ints, budget: int, monitor: Monitor, allowed: Allowed | None = None) -> None:
        """Rate these offers, and then their zones' next cheapest until one is safe enough."""
        while len(rows) and not monitor.should_stop():
            self.rate(rows, monitor)
            zones = self.offers.zones.only(rows)
            share = budget * (zones.last - zones.first + 1) / len(self._problem.stations)
            risky = self._places[rows[self.risks[rows] > _SAFE_ENOUGH * share]]
            begins, ends = (self._places_in_order.searchsorted(np.unique(risky) + step) for step in (0, 1))
            alike = self._order[
                np.arange((ends - begins).sum()) + np.repeat(ends - np.cumsum(ends - begins), ends - begins)
            ]
            rows = self.cheapest_unrated(self._unbeaten(alike, budget, allowed))

    def bound_of(self, zones: Sequence[Zone]) -> float:
        """Of zones that are rated offers."""
        table, rated = self.offers.zones.table, np.flatnonzero(self.is_rated)
        risks = dict(zip(map(tuple, table[:, rated].T.tolist()), self.risks[rated].tolist(), strict=True))
        return int(sum(risks[astuple(zone)] for zone in zones)) / CERTAIN

    def first_of_each(self, rows: Ints, by: Floats) -> Ints:
        """Of these offers, the one with the least `by` for each zone and crew."""
        order = rows[np.lexsort((by[rows], self._places[rows]))]
        return np.asarray(order[np.diff(self._places[order], prepend=-1) > 0])

    def cheapest_unrated(self, rows: Ints) -> Ints:
        """Of these offers, the cheapest for each zone and crew whose risk is not yet worked out."""
        return self.first_of_each(rows[~self.is_rated[rows]], self.offers.cost)

    def cheapest(
        self,
        risk: float,
        monitor: Monitor,
        allowed: Allowed | None = None,
        head_count: int | None = None,
        most: float = np.inf,
    ) -> Cover:
        """The cheapest plan within `risk`: of `allowed` offers, with `head_count` workers, for at most `most`."""
        budget, bound, rounds = budget_of(risk), 0.0, 0
        while not monitor.should_stop():
            monitor.advance(1 - 0.7 ** (rounds := rounds + 1))
            rows = self._unbeaten(self._order, budget, allowed)
            arcs = Arcs.unlimited(len(self._problem.stations), self.offers.zones.only(rows), self.offers.cost[rows])
            arcs = arcs.limited(self.risks[rows], budget).with_workers(worker_limits(self._problem))
            arcs = arcs if head_count is None else arcs.with_head_count(head_count)
            relaxation = relaxed(arcs, monitor)
            if np.isinf(relaxation.bound) or relaxation.bound > most * (1 + 1e-9):
                return Cover((), np.inf)
            choice = Choice(arcs.lightest(relaxation.weights(arcs)), relaxation.bound)
            if self.is_rated[rows[choice.rows]].all():
                choice = cheapest_within(arcs, monitor, relaxation, most)
                if self.is_rated[rows[choice.rows]].all():
                    return Cover(arcs.zones.only(choice.rows).listed(), max(bound, choice.bound), choice.proven)
            bound, floors = max(bound, choice.bound), relaxation.floors(arcs)
            is_near = floors <= floors[choice.rows].max() + _NEAR * arcs.cost[choice.rows].mean()
            self.rate_down_from(rows[is_near & ~self.is_rated[rows]], budget, monitor, allowed)
        return Cover((), bound, proven=False)


def within_risk(
    problem: Problem, prices: ZonePrices, plain: Outcome, monitor: Monitor, known: KnownTrips | None = None
) -> Outcome:
    """`plain` is the exact method's outcome with no regard to risk."""
    if problem.risk is None or not plain.zones:
        return plain
    model = ZoneRisks(problem, known)
    plain_risk = int(
        billionths(model.by_rule(Zones.of(plain.zones), monitor.quiet(), 1.001 * problem.risk + 1e-9)).sum()
    )
    if monitor.should_stop():
        return Outcome(Status.NOT_FOUND, (), plain.bound)
    if plain_risk <= budget_of(problem.risk):
        return replace(plain, risk_bound=plain_risk / CERTAIN)
    rated = RatedOffers(problem, prices, monitor, model=model)
    cover = rated.cheapest(problem.risk, monitor)
    is_final = cover.proven and plain.status is Status.OPTIMAL
    bound = max(cover.bound, plain.bound or 0) if prices.complete else plain.bound
    if not cover.zones:
        return Outcome(Status.INFEASIBLE) if is_final else Outcome(Status.NOT_FOUND, (), bound)
    status, bound = (Status.OPTIMAL, cover.bound) if is_final else (Status.FEASIBLE, bound)
    return Outcome(status, cover.zones, bound, risk_bound=rated.bound_of(cover.zones))
