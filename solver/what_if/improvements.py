"""Which single larger bin or cart saves the most, within the problem's reserve and around its locks."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count
from math import ceil
from typing import NamedTuple

from solver.exact.paths import Cover
from solver.methods.dispatch import best_cover
from solver.methods.reuse import Memory
from solver.model import checks
from solver.model.monitor import Monitor
from solver.model.plan import Mend
from solver.model.problem import Problem, Zone
from solver.reserve.zone_risk import KnownTrips

_MOST_LISTED = 12
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Improvement:
    """`change` holds one bin, capacity or weight limit, at the least size that gives this saving."""

    change: Mend
    saving: float
    workers: int


class _Candidate(NamedTuple):
    field: str  # Of `Mend`.
    key: int
    sizes: range

    def at(self, size: int) -> Mend:
        return _mend([(self, size)])


def _mend(changes: Sequence[tuple[_Candidate, int]]) -> Mend:
    def sizes(field: str) -> dict[int, int]:
        return {candidate.key: size for candidate, size in changes if candidate.field == field}

    return Mend(bins=sizes("bins"), capacities=sizes("capacities"), max_kg=dict(sizes("max_kg")))


def best_improvements(
    problem: Problem, growth: float, monitor: Monitor, locked: Sequence[Zone] = ()
) -> list[Improvement]:
    """Tries each bin and each cart at up to 1 + `growth` times its size. The best dozen, best first.

    Each saving and head count is what `solve` gives after that change. Empty if the problem has no plan.
    """
    checks.number("growth", growth, 0, 1000)
    memory, known = Memory(), KnownTrips()

    def solved(change: Mend) -> Cover:
        return best_cover(change.applied_to(problem), monitor.quiet(), locked, memory, known)

    today = solved(Mend())
    # A larger size only allows more plans. So growing a whole group saves at least as much as any one of it does, and
    # groups that save too little are never split.
    waiting: list[tuple[float, int, int, list[_Candidate], Cover]] = []
    tickets = count()

    def try_group(group: list[_Candidate]) -> None:
        cover = solved(_mend([(candidate, candidate.sizes[-1]) for candidate in group]))
        if cover.bound < today.bound * (1 - _ROUNDING) and not monitor.should_stop():
            heappush(waiting, (cover.bound, len(group), next(tickets), group, cover))

    def least(candidate: _Candidate, cover: Cover) -> Improvement:
        covers = {candidate.sizes[-1]: cover}

        def saves_as_much(size: int) -> bool:
            covers[size] = solved(candidate.at(size))
            return covers[size].bound <= cover.bound * (1 + _ROUNDING)

        size = candidate.sizes[bisect_left(candidate.sizes[:-1], True, key=saves_as_much)]
        if monitor.should_stop():
            size = candidate.sizes[-1]
        return Improvement(
            candidate.at(size), today.bound - covers[size].bound, sum(x.team for x in covers[size].zones)
        )

    for group in _first_groups(problem, growth) if today.zones else ():
        try_group(group)
    found: list[Improvement] = []
    while waiting and len(found) < _MOST_LISTED and not monitor.should_stop():
        monitor.advance(len(found) / _MOST_LISTED)
        *_, group, cover = heappop(waiting)
        if len(group) == 1:
            found.append(least(group[0], cover))
        else:
            try_group(group[: len(group) // 2])
            try_group(group[len(group) // 2 :])
    return found


def _first_groups(problem: Problem, growth: float) -> list[list[_Candidate]]:
    """Each cart and each weight limit by itself, and all bins together."""

    def sizes(now: float) -> range:
        largest = min(checks.MAX_PARTS, max(int(now) + 1, ceil(now * (1 + growth))))
        return range(min(int(now) + 1, largest), largest + 1)

    groups = []
    for index, worker in enumerate(problem.workers):
        groups.append([_Candidate("capacities", index, sizes(worker.capacity))])
        if worker.max_kg is not None:
            groups.append([_Candidate("max_kg", index, sizes(worker.max_kg))])
    bins = [_Candidate("bins", index, sizes(size)) for index, size in enumerate(problem.bins.tolist())]
    return [*groups, bins] if bins else groups
