"""Which single larger bin or cart saves the most."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import ceil

from solver.exact.cover import cheapest_cover, worker_limits
from solver.exact.paths import Cover
from solver.methods.reuse import Memory
from solver.model import checks
from solver.model.monitor import Monitor
from solver.model.plan import Mend
from solver.model.problem import Problem

_MOST_LISTED = 12
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Improvement:
    """`change` holds one bin, capacity or weight limit, at the least size that gives this saving."""

    change: Mend
    saving: float
    workers: int


def best_improvements(problem: Problem, growth: float, monitor: Monitor) -> list[Improvement]:
    """Tries each bin and each cart at up to 1 + `growth` times its size. The best dozen, best first."""
    checks.number("growth", growth, 0, 1000)
    memory = Memory()

    def solved(change: Mend) -> Cover:
        changed = change.applied_to(problem)
        options = memory.prices(changed, monitor.quiet()).options(changed)
        return cheapest_cover(options, worker_limits(changed), monitor.quiet())

    today = solved(Mend())
    candidates: list[tuple[int, Callable[[int], Mend]]] = [
        *((worker.capacity, partial(_cart, index)) for index, worker in enumerate(problem.workers)),
        *(
            (ceil(worker.max_kg), partial(_weight, index))
            for index, worker in enumerate(problem.workers)
            if worker.max_kg is not None
        ),
        *((size, partial(_bin, index)) for index, size in enumerate(problem.bins.tolist())),
    ]
    found = []
    for done, (size, change) in enumerate(candidates if today.zones else ()):
        sizes = range(size, min(checks.MAX_PARTS, max(size + 1, ceil(size * (1 + growth)))) + 1)
        cover = solved(change(sizes[-1]))
        if monitor.should_stop():
            break
        monitor.advance(0.9 * done / len(candidates))
        if cover.bound < today.bound * (1 - _ROUNDING):
            found.append((cover, sizes, change))

    def trimmed(cover: Cover, sizes: range, change: Callable[[int], Mend]) -> Improvement:
        # A larger size only allows more plans, so the cost never rises with it.
        size = sizes[-1]
        if not monitor.should_stop():
            least = bisect_left(
                sizes, True, key=lambda each: solved(change(each)).bound <= cover.bound * (1 + _ROUNDING)
            )
            size = size if monitor.should_stop() else sizes[least]
        return Improvement(change(size), today.bound - cover.bound, sum(zone.team for zone in cover.zones))

    return [trimmed(*each) for each in sorted(found, key=lambda each: each[0].bound)[:_MOST_LISTED]]


def _bin(index: int, size: int) -> Mend:
    return Mend(bins={index: size})


def _weight(worker: int, kg: int) -> Mend:
    return Mend(max_kg={worker: kg})


def _cart(worker: int, size: int) -> Mend:
    return Mend(capacities={worker: size})
