"""The exact method: price every feasible zone, then take the cheapest cover that the workers allow."""

from collections.abc import Sequence
from dataclasses import replace

from solver.exact.arcs import Arcs, Choice
from solver.exact.paths import CountedPaths, Cover, Limit, shortest_path
from solver.exact.within_limits import cheapest_by_head_count
from solver.model.monitor import Monitor, Progress
from solver.model.parts import Measure
from solver.model.plan import Outcome, Status
from solver.model.problem import Problem, Zone
from solver.prices import Option, ZonePrices

_SURCHARGES = 10
_MOST_COUNTED_TYPES = 2  # With more, putting prices on them is quicker than counting.


def worker_limits(problem: Problem) -> list[Limit]:
    """A limit for each worker type of which only so many are available."""
    return [
        Limit(frozenset({index}), worker.available)
        for index, worker in enumerate(problem.workers)
        if worker.available is not None
    ]


def cheapest_cover(options: Sequence[Option], limits: Sequence[Limit], monitor: Monitor) -> Cover:
    """Limits are added only as they break: a best cover under some that keeps all is a best cover under all."""
    cover = shortest_path(options)
    binding: list[Limit] = []
    while broken := [limit for limit in limits if limit.is_broken_by(cover.zones)]:
        binding += broken
        if len(binding) > _MOST_COUNTED_TYPES or not CountedPaths.are_affordable(options, binding):
            if monitor.should_stop():
                return Cover((), cover.bound, proven=False)
            return _by_prices_on_workers(Arcs.of(options).with_workers(limits), cover.bound, monitor)
        paths = CountedPaths(options, binding, monitor)
        if not paths.complete:
            return Cover((), cover.bound, proven=False)
        cover = paths.cheapest()
    return cover


def _by_prices_on_workers(arcs: Arcs, bound: float, monitor: Monitor) -> Cover:
    def as_cover(choice: Choice) -> Cover:
        return Cover(arcs.zones.only(choice.rows).listed(), max(bound, choice.bound), choice.proven)

    def tell(choice: Choice) -> None:
        if len(choice.rows):
            cover, cost = as_cover(choice), float(arcs.cost[choice.rows].sum())
            monitor.report(
                Progress(cover.bound / (cost or 1), monitor.seconds, 0, cost, None, cover.zones, cover.bound)
            )

    return as_cover(cheapest_by_head_count(arcs, monitor, tell))


def cost_of(options: Sequence[Option], zones: Sequence[Zone]) -> float:
    """What these zones cost together, at the options' prices."""
    by_crew = {(option.worker, option.team): option.cost for option in options}
    return float(sum(by_crew[zone.worker, zone.team][zone.first, zone.last - zone.first] for zone in zones))


def exact(problem: Problem, prices: ZonePrices, monitor: Monitor) -> Outcome:
    """The cheapest plan at these prices. After a stop, the best one found and a lower bound."""
    cover = cheapest_cover(prices.options(problem), worker_limits(problem), monitor)
    if not cover.proven:
        options = prices.options(problem)
        found = filter(None, [cover.zones, _any_cover(options, worker_limits(problem))])
        cover = replace(cover, zones=min(found, key=lambda zones: cost_of(options, zones), default=()))
    if prices.complete and cover.proven:
        return Outcome(Status.OPTIMAL, cover.zones, cover.bound) if cover.zones else Outcome(Status.INFEASIBLE)
    bound = cover.bound if prices.complete else _bound_without_prices(problem)
    return Outcome(Status.FEASIBLE if cover.zones else Status.NOT_FOUND, cover.zones, bound)


def _any_cover(options: Sequence[Option], limits: Sequence[Limit]) -> tuple[Zone, ...]:
    """For a solve that was stopped: make scarce workers dearer until the limits hold."""
    cover = shortest_path(options)
    surcharge = max(1.0, cover.bound) / (50 * len(cover.zones))
    for _ in range(_SURCHARGES):
        broken = [limit for limit in limits if limit.is_broken_by(cover.zones)]
        if not broken:
            return cover.zones
        options = [replace(x, cost=x.cost + surcharge * sum(limit.use(x) for limit in broken)) for x in options]
        cover = shortest_path(options)
        surcharge *= 2.5
    return ()


def _bound_without_prices(problem: Problem) -> float:
    """Each section needs a worker, and each unit costs at least its share of a full trip to the nearest bin."""

    def a_day(measure: Measure) -> float:
        return sum(int(day.measured(measure).sum(dtype="int64")) for day in problem.days) / len(problem.days)

    units = a_day(Measure.UNITS)
    space = a_day(Measure.SPACE) / 1000 if Measure.SPACE in problem.measures else units
    wage = min(problem.wages)
    trips_s = min((x.handling_s + problem.walks(x.pace).least_ms / 1000) / x.capacity for x in problem.workers) * space
    picking_s = min(worker.pick_s for worker in problem.workers) * units
    return (len(problem.section_starts) + 1) * wage + problem.cost_per_s * (trips_s + picking_s)
