"""Changes that a person makes to a plan. Each gives zones that still cover the line, feasible or not.

A zone that changes takes its best interval, unless it is one of those to `keep`.
"""

from collections.abc import Container, Sequence
from dataclasses import replace

from solver.model.checks import InputError
from solver.model.messages import msg
from solver.model.problem import Problem, Zone
from solver.prices import price_zones

Zones = tuple[Zone, ...]


def best_interval(problem: Problem, zone: Zone) -> int | None:
    """The cheapest interval at which this zone works with its own crew."""
    alone = replace(problem.stretch(zone.first, zone.last), max_team=zone.team)
    extra = zone.last - zone.first
    offers = [
        (table.seconds[0, extra], -int(table.interval[0, extra]))
        for (worker, _), table in price_zones(alone).crews.items()
        if worker == zone.worker and extra < table.seconds.shape[1] and table.interval[0, extra]
    ]
    return -min(offers)[1] if offers else None


def refitted(problem: Problem, zone: Zone) -> Zone:
    """With its best interval or, if none works, with the one it had."""
    return replace(zone, interval=best_interval(problem, zone) or zone.interval)


def with_boundary(
    problem: Problem, zones: Sequence[Zone], index: int, first: int, *, refit: bool = True, keep: Container[Zone] = ()
) -> Zones:
    """Zone `index` starts at `first`, as far as that leaves it and the zone before a station each."""
    before, after = zones[index - 1], zones[index]
    first = max(before.first + 1, min(first, after.last))
    if first == after.first:
        return tuple(zones)
    pair = replace(before, last=first - 1), replace(after, first=first)
    moved = (
        refitted(problem, new) if refit and old not in keep else new
        for old, new in zip((before, after), pair, strict=True)
    )
    return (*zones[: index - 1], *moved, *zones[index + 1 :])


def split(problem: Problem, zones: Sequence[Zone], index: int, station: int, *, keep: Container[Zone] = ()) -> Zones:
    """The second half starts at `station` or, if that is the zone's first, in the middle."""
    zone = zones[index]
    if zone.first == zone.last:
        raise InputError("", msg("a zone of one station cannot be split"))
    first = station if zone.first < station <= zone.last else (zone.first + zone.last + 1) // 2
    halves = replace(zone, last=first - 1), replace(zone, first=first)
    return (
        *zones[:index],
        *(half if zone in keep else refitted(problem, half) for half in halves),
        *zones[index + 1 :],
    )


def merged(problem: Problem, zones: Sequence[Zone], index: int, *, keep: Container[Zone] = ()) -> Zones:
    """Zone `index` and the next become one, with the first one's crew unless only the other's can serve it."""
    if index + 1 == len(zones):
        raise InputError("", msg("the last zone has no next one to merge with"))
    one, other = zones[index : index + 2]
    choices = replace(one, last=other.last), replace(other, first=one.first)
    if one in keep or other in keep:
        return (*zones[:index], choices[0 if one in keep else 1], *zones[index + 2 :])
    joined = next((zone for zone in choices if best_interval(problem, zone)), choices[0])
    return (*zones[:index], refitted(problem, joined), *zones[index + 2 :])
