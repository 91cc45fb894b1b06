"""What a zone needs on a day for which it has no schedule."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import ceil

from solver.model.monitor import Monitor
from solver.model.parts import Measure
from solver.model.plan import Mend, Rule, Violation
from solver.model.problem import Problem
from solver.prices.carrier import Carrier
from solver.replay import replay_schedule
from solver.reserve.fewest_changes import Task, fewest_changes
from solver.reserve.windows import ZoneDay

MOST_FURTHER_WORKERS = 8
_BINS, _WORKERS = "bins", "workers"
_Amounts = dict[str | Measure, int]


@dataclass(frozen=True)
class Help:
    """With these larger bins or this larger cart, and so many further workers, a zone has a schedule."""

    mend: Mend
    further_workers: int = 0


def _least(works: Callable[[int], object], most: int) -> int:
    """`most` works. Small amounts are the usual answer, so doubling comes before bisection."""
    if works(0):
        return 0
    high = next(min(2**x, most) for x in range(most.bit_length() + 1) if 2**x >= most or works(2**x))
    low = high // 2 + 1
    return low + bisect_left(range(low, high), True, key=lambda amount: bool(works(amount)))


def least_help(problem: Problem, day: int, plain: Task, monitor: Monitor) -> tuple[Help, ...]:
    """The least of each single kind that will do. If none does, the least of several together."""
    today = problem.days[day]
    zone = plain.day.zone
    carrier = Carrier(problem, problem.workers[zone.worker])
    limits, here = carrier.limits, slice(zone.first, zone.last + 1)
    # A cart grows by whole units of capacity and whole kilograms. Nothing needs more room than the whole day takes.
    steps = {measure: 1 if measure is Measure.UNITS else 1000 for measure in reversed(limits)}
    cart: _Amounts = {x: int(today.measured(x)[here].sum()) // step + 1 for x, step in steps.items()}
    bins: _Amounts = {_BINS: int(today.demand[here].sum()) + 1}
    workers: _Amounts = {_WORKERS: MOST_FURTHER_WORKERS}

    def attempt(more: _Amounts) -> tuple[int, ...] | None:
        carrier.limits = {x: most + more.get(x, 0) * steps[x] for x, most in limits.items()}
        roomier = ZoneDay(problem, carrier, zone, today, more.get(_BINS, 0))
        return fewest_changes([replace(plain, day=roomier, team=zone.team + more.get(_WORKERS, 0))], monitor)[0].starts

    def with_one(more: _Amounts, kind: str | Measure, amount: int) -> object:
        return attempt({**more, kind: amount})

    def lowered(more: _Amounts) -> Iterator[Help]:
        """Each amount in turn goes as low as it can."""
        if not attempt(more):
            return
        for kind, most in list(more.items()):
            more = {**more, kind: _least(partial(with_one, more, kind), most)}
        if starts := attempt(more):
            team = replace(zone, team=zone.team + more.get(_WORKERS, 0))
            broken = replay_schedule(problem, team, day, starts, len(plain.fixed) - 1)
            yield Help(_enough(problem, broken), team.team - zone.team)

    hands = workers
    if plain.day.collects_cards:  # A larger team has more time, but its cards take longer to come back.
        sizes: list[_Amounts] = [{_WORKERS: count} for count in range(1, MOST_FURTHER_WORKERS + 1)]
        hands = next(filter(attempt, sizes), workers)
    return (*lowered(bins), *lowered(cart), *lowered(hands)) or tuple(lowered(workers | cart | bins))


def _enough(problem: Problem, broken: Sequence[Violation]) -> Mend:
    return Mend(
        bins={problem.bin_of(x.station or 0, x.family): int(x.needed) for x in broken if x.rule is Rule.BIN},
        capacities={x.zone.worker: ceil(x.needed) for x in broken if x.rule is Rule.LOAD},
        max_kg={x.zone.worker: x.needed for x in broken if x.rule is Rule.WEIGHT},
    )
