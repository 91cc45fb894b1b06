"""What a zone needs on a day for which it has no schedule."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import ceil

from solver.model import checks
from solver.model.monitor import Monitor
from solver.model.plan import Mend, Rule, Violation
from solver.model.problem import Problem
from solver.replay import replay_schedule
from solver.reserve.fewest_changes import Task, fewest_changes
from solver.reserve.windows import Leeway

_MOST_FURTHER_WORKERS = 8
_CART_STEPS = 1000


@dataclass(frozen=True)
class Help:
    """With these larger bins or this larger cart, and so many further workers, a zone has a schedule."""

    mend: Mend
    further_workers: int = 0


def least_help(problem: Problem, day: int, task: Callable[[Leeway], Task], monitor: Monitor) -> tuple[Help, ...]:
    """The least of each single kind that will do. If none does, the least of several together."""
    zone, endless = task(Leeway()).day.zone, checks.MAX_PARTS

    def attempt(bins: int = 0, cart: int = 0, workers: int = 0) -> tuple[int, ...] | None:
        trial = replace(task(Leeway(bins, 1 + cart / _CART_STEPS)), team=zone.team + workers)
        return fewest_changes([trial], monitor)[0].starts

    def least(works: Callable[[int], object], most: int) -> int | None:
        """Small amounts are the usual answer, so doubling comes before bisection."""
        if not works(most):
            return None
        high = next(min(2**x, most) for x in range(most.bit_length() + 1) if 2**x >= most or works(2**x))
        low = high // 2 + (high > 1)
        return low + bisect_left(range(low, high), True, key=lambda amount: bool(works(amount)))

    def helped(bins: int = 0, cart: int = 0, workers: int = 0) -> Iterator[Help]:
        if starts := attempt(bins, cart, workers):
            made = len(task(Leeway()).fixed) - 1
            yield Help(
                _enough(problem, replay_schedule(problem, replace(zone, team=zone.team + workers), day, starts, made)),
                workers,
            )

    def alone(kind: str, amount: int) -> object:
        return attempt(**{kind: amount})

    helps: list[Help] = []
    for kind, most in (("bins", endless), ("cart", endless), ("workers", _MOST_FURTHER_WORKERS)):
        if amount := least(partial(alone, kind), most):
            helps += helped(**{kind: amount})
    if not helps and (workers := least(lambda x: attempt(endless, endless, x), _MOST_FURTHER_WORKERS)) is not None:
        cart = least(lambda x: attempt(endless, x, workers), endless) or 0
        helps += helped(least(lambda x: attempt(x, cart, workers), endless) or 0, cart, workers)
    return tuple(helps)


def _enough(problem: Problem, broken: Sequence[Violation]) -> Mend:
    return Mend(
        bins={problem.bin_of(x.station or 0, x.family): int(x.needed) for x in broken if x.rule is Rule.BIN},
        capacities={x.zone.worker: ceil(x.needed) for x in broken if x.rule is Rule.LOAD},
        max_kg={x.zone.worker: x.needed for x in broken if x.rule is Rule.WEIGHT},
    )
