"""What differs between the frozen baseline's line and the line as it is now, in words."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from app.words import say, tr, tr_n, written
from solver import Day, Floor, Part, Problem, Station, WorkerType
from solver.model.columns import Column, Unit, columns_of
from solver.model.values import Choice, Percentage, Probability

_MOST_NAMED = 3


def line_changes(before: Problem, after: Problem) -> list[str]:
    """A short sentence for each change. The same change to many rows is one sentence."""
    changes = [
        *_floor_changes(before.floor, after.floor),
        *_row_changes(WorkerType, _by_name(before.workers), _by_name(after.workers)),
        *_row_changes(Station, _by_name(before.stations), _by_name(after.stations)),
        *_row_changes(Part, _by_place(before.parts), _by_place(after.parts)),
    ]
    if _order_differs(before.stations, after.stations):
        changes.append(tr("The stations are in another order."))
    for key, column in columns_of(Problem).items():
        old, new = getattr(before, key), getattr(after, key)
        if old != new:
            changes.append(
                tr(
                    "{setting}: from {old} to {new}.",
                    setting=column.title,
                    old=_text(column, old),
                    new=_text(column, new),
                )
            )
    if before.crews != after.crews:
        changes.append(tr("Shifts a day: from {old} to {new}.", old=before.crews, new=after.crews))
    if _days_differ(before, after):
        changes.append(tr("The planning days or their demand have changed."))
    return changes


def is_like_for_like(before: Problem, after: Problem) -> bool:
    """Whether both lines do the same work at the same prices, so that a lower cost is earned and not just typed."""
    wages = {worker.name: worker.fixed_cost for worker in before.workers}
    same_wages = all(wages.get(worker.name, worker.fixed_cost) == worker.fixed_cost for worker in after.workers)
    same_rates = all(
        getattr(before, key) == getattr(after, key) for key in ("cost_per_s", "objective", "takt_s", "crews")
    )
    return same_wages and same_rates and _work(before) == _work(after) and not _days_differ(before, after)


def _work(problem: Problem) -> list[tuple[str, str, int]]:
    return sorted((part.number, part.rule, part.quantity) for part in problem.parts if not part.left_out)


def _days_differ(before: Problem, after: Problem) -> bool:
    return len(before.days) != len(after.days) or not all(map(_is_same_day, before.days, after.days))


def _is_same_day(one: Day, other: Day) -> bool:
    if one.sequence or other.sequence:
        return one.sequence == other.sequence
    return np.array_equal(one.demand, other.demand)


def _by_name(rows: Sequence[Station | WorkerType]) -> dict[str, Any]:
    return {row.name: row for row in rows}


def _by_place(parts: Sequence[Part]) -> dict[str, Part]:
    """A part number may have several rows at a station."""
    rows: dict[str, Part] = {}
    seen = defaultdict[str, int](int)
    for part in parts:
        name = tr("{part} at {station}", part=part.number, station=part.station)
        seen[name] += 1
        rows[name if seen[name] == 1 else f"{name} ({seen[name]})"] = part
    return rows


def _order_differs(before: Sequence[Station], after: Sequence[Station]) -> bool:
    old, new = _by_name(before), _by_name(after)
    return [name for name in old if name in new] != [name for name in new if name in old]


def _some(names: Sequence[str]) -> str:
    others = len(names) - _MOST_NAMED
    if others <= 0:
        return written(list(names), "and")
    return tr_n("{names} and {count} other", "{names} and {count} others", others, names=list(names[:_MOST_NAMED]))


def _row_changes(kind: type, before: Mapping[str, Any], after: Mapping[str, Any]) -> Iterator[str]:
    added, removed = [x for x in after if x not in before], [x for x in before if x not in after]
    if added:
        yield tr("Added: {names}.", names=_some(added))
    if removed:
        yield tr("Removed: {names}.", names=_some(removed))
    edited = [name for name, row in after.items() if name in before and before[name] != row]
    for key, column in columns_of(kind).items():
        names = [name for name in edited if getattr(before[name], key) != getattr(after[name], key)]
        steps = {(_text(column, getattr(before[x], key)), _text(column, getattr(after[x], key))) for x in names}
        if len(steps) == 1:
            old, new = steps.pop()
            yield tr(
                "{column} of {names}: from {old} to {new}.", column=column.title, names=_some(names), old=old, new=new
            )
        elif names:
            yield tr("{column} of {names}: changed.", column=column.title, names=_some(names))


def _text(column: Column, value: Any) -> str:
    if isinstance(column.values, Choice):
        return say(column.values.titles[value or ""])
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if value in (None, "", ()):
        return say(column.when_empty) or tr("none")
    if isinstance(column.values, Percentage | Probability):
        return tr("{number}%", number=100 * value)
    if column.unit is Unit.DISTANCE or column.unit is Unit.SECONDS_EACH:
        return tr("{seconds} s", seconds=value)
    return f"{written(value)} {say(column.unit)}".strip() if isinstance(column.unit, str) else written(value)


def _floor_changes(before: Floor | None, after: Floor | None) -> Iterator[str]:
    if before == after:
        return
    if before is None or after is None:
        yield tr("A floor plan now gives the walks.") if after else tr("The floor plan is gone.")
        return
    old, new = ({market.name: floor.points[market.point] for market in floor.supermarkets} for floor in (before, after))
    for name in new | old:
        if name not in old:
            yield tr("A further supermarket, {name}.", name=name)
        elif name not in new:
            yield tr("The supermarket {name} is gone.", name=name)
        elif old[name] != new[name]:
            yield tr("The supermarket {name} has moved.", name=name)
    moved = [
        x
        for x in after.stations
        if x in before.stations and before.points[before.stations[x]] != after.points[after.stations[x]]
    ]
    if moved:
        yield tr("Moved on the floor plan: {names}.", names=_some(moved))
    if _aisle_sums(before) != _aisle_sums(after):
        yield tr("The aisles have changed.")
    if before.walking_speed != after.walking_speed:
        yield tr("Walking speed: from {old} to {new} m/s.", old=before.walking_speed, new=after.walking_speed)


def _aisle_sums(floor: Floor) -> list[float]:
    """Lengths, centres and directions, in sums that stay the same when a new point only splits an aisle."""
    sums = np.zeros((2, 5))
    for aisle in floor.aisles:
        start, end = np.array(floor.points[aisle.start]), np.array(floor.points[aisle.end])
        length = np.hypot(*(end - start))
        sums[int(aisle.one_way)] += [length, *(length * (start + end) / 2), *((end - start) * aisle.one_way)]
    return list(sums.round(1).flat)
