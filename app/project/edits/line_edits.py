"""Changes to a project. Each takes a project and returns a new one, or raises InputError."""

from collections.abc import Callable, Container, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np

from app.project.edits.plans import Order, following_stations, following_workers
from app.project.model.project import METRES, Project
from app.words import msg, tr
from solver import Day, InputError, Mend, Problem, Station, WorkerType, Zone, generate
from solver.model import checks
from solver.model.arrays import Demand

_WORKER_SPEEDS = 0.1, 50  # The least and the most, in m/s.


def blank_project(stations: int = 5, cycles: int = 60) -> Project:
    """A new line with usual settings, one worker type, and one day that uses nothing."""
    checks.line_size(stations, [cycles])
    return Project(
        Problem(
            takt_s=60,
            approach_s=15,
            cost_per_s=0.01,
            stations=[
                Station(tr("Station {number:d}", number=number), bin=20, walk_s=6) for number in range(1, stations + 1)
            ],
            workers=[WorkerType(tr("Hand cart"), capacity=60, fixed_cost=250, handling_s=30)],
            days=[Day(tr("Day {number:d}", number=1), np.zeros((stations, cycles), np.int32))],
        )
    )


def unused_name(stem: str, taken: Container[str], start: int = 1) -> str:
    """The first name such as "Station 3" that is not taken, counting from `start`."""
    names = (f"{stem} {number}" for number in count(start))
    return next(name for name in names if name not in taken)


def with_problem(project: Project, **changes: Any) -> Project:
    """The project with these fields of its problem changed."""
    return replace(project, problem=replace(project.problem, **changes))


def with_station(project: Project, index: int, **changes: Any) -> Project:
    """The project with these fields of one station changed."""
    stations = list(project.problem.stations)
    stations[index] = replace(stations[index], **changes)
    return with_stations(project, stations)


def _new_names(old: Sequence[Station | WorkerType], new: Sequence[Station | WorkerType]) -> dict[str, str]:
    return {a.name: b.name for a, b in zip(old, new, strict=True) if a.name != b.name}


def with_stations(project: Project, stations: Sequence[Station]) -> Project:
    """The same stations with other values. Whatever names a station follows a new name."""
    problem = project.problem
    stations = [
        replace(new, walk_is_assumed=False) if new.walk_is_assumed and new.walk_s != old.walk_s else new
        for old, new in zip(problem.stations, stations, strict=True)
    ]
    names = _new_names(problem.stations, stations)
    if not names:
        return with_problem(project, stations=stations)
    parts = [replace(x, station=names[x.station]) if x.station in names else x for x in problem.parts]
    floor = problem.floor and replace(
        problem.floor, stations={names.get(x, x): at for x, at in problem.floor.stations.items()}
    )
    usage = {model: {names.get(x, x): count for x, count in used.items()} for model, used in project.usage.items()}
    return replace(with_problem(project, stations=stations, parts=parts, floor=floor), usage=usage)


def with_workers(project: Project, workers: Sequence[WorkerType]) -> Project:
    """The same worker types with other values. Parts that name a type follow a new name."""
    parts = project.problem.parts
    if names := _new_names(project.problem.workers, workers):
        parts = [replace(x, workers=[names.get(name, name) for name in x.workers]) if x.workers else x for x in parts]
    assumed = tuple(replace(x, worker=names.get(x.worker, x.worker)) for x in project.assumed)
    return replace(with_problem(project, workers=workers, parts=parts), assumed=assumed)


def with_day(project: Project, index: int, **changes: Any) -> Project:
    """The project with these fields of one planning day changed."""
    days = list(project.problem.days)
    days[index] = replace(days[index], **changes)
    return with_problem(project, days=days)


def inserting(size: int, at: int, how_many: int) -> Order:
    """The order of `size` rows with some new ones put in at index `at`."""
    return [*range(at), *[None] * how_many, *range(at, size)]


def deleting(size: int, doomed: Container[int]) -> Order:
    """The order of `size` rows without the `doomed` ones."""
    return [index for index in range(size) if index not in doomed]


def moving(size: int, rows: range, to: int) -> Order:
    """`rows` moved as a block, so that the first of them lands at index `to`."""
    others = deleting(size, rows)
    return [*others[:to], *rows, *others[to:]]


def _reordered(demand: Demand, order: Order, axis: int) -> Demand:
    padded = np.pad(demand, [(0, int(axis == 0)), (0, int(axis == 1))])
    return padded.take([-1 if index is None else index for index in order], axis=axis)


def _reordered_records(records: Sequence[Any], order: Order, stem: str, **fresh: Any) -> list[Any]:
    """A new record takes after the one before it, under a name of its own."""
    taken = {record.name for record in records}
    result: list[Any] = []
    for index in order:
        if index is None:
            name = unused_name(stem, taken, start=len(taken) + 1)
            taken.add(name)
            result.append(replace(result[-1] if result else records[0], name=name, **fresh))
        else:
            result.append(records[index])
    return result


def _day_in_order(day: Day, order: Order) -> Day:
    if day.sequence:
        return day
    shifts = [place if index is None else day.shifts[index] for place, index in enumerate(order)] if day.shifts else ()
    return replace(day, demand=_reordered(day.demand, order, axis=0), shifts=shifts)


def _bridged(stations: Sequence[Station], staying: Container[int | None]) -> list[Station]:
    """A deleted station hands its walk and its section break to the next, which so stays where it is."""
    bridged = list(stations)
    for index in range(1, len(bridged) - 1):
        if index not in staying:
            gone, after = bridged[index : index + 2]
            walk_s = min(checks.MAX_SECONDS, round(gone.walk_s + after.walk_s, 3))
            bridged[index + 1] = replace(after, walk_s=walk_s, new_section=gone.new_section or after.new_section)
    return bridged


def with_station_order(project: Project, order: Order) -> Project:
    """Insert, delete or move stations, with their demand or their parts."""
    problem = project.problem
    if not order:
        raise InputError("", msg("a line needs at least one station"))
    checks.line_size(len(order), [day.cycles for day in problem.days])
    usual_walk_s = sorted(station.walk_s for station in problem.stations)[len(problem.stations) // 2]
    stations = _reordered_records(
        _bridged(problem.stations, set(order)),
        order,
        tr("Station"),
        walk_s=usual_walk_s,
        new_section=False,
        part="",
        shift=None,
    )
    days = [_day_in_order(day, order) for day in problem.days]
    gone = {station.name for station in problem.stations} - {station.name for station in stations}
    parts = [part for part in problem.parts if part.station not in gone] if gone else problem.parts
    floor = problem.floor and replace(
        problem.floor, stations={x: at for x, at in problem.floor.stations.items() if x not in gone}
    )
    changed = replace(problem, stations=stations, days=days, parts=parts, floor=floor)
    usage = {model: {x: count for x, count in used.items() if x not in gone} for model, used in project.usage.items()}
    project = replace(project, usage=usage)
    return _with_zones_following(project, changed, lambda zones, _: following_stations(zones, order))


def _with_zones_following(
    project: Project, problem: Problem, follow: Callable[[tuple[Zone, ...], str], tuple[Zone, ...]]
) -> Project:
    return replace(
        project,
        problem=problem,
        locks=follow(project.locks, msg("a locked zone")),
        plans=tuple(
            replace(x, zones=follow(x.zones, msg("the saved plan {name}", name=checks.shown(x.name))))
            for x in project.plans
        ),
        draft=follow(project.draft, msg("the plan that you changed by hand")),
    )


def with_worker_order(project: Project, order: Order) -> Project:
    """Inserts, deletes or moves worker types. Refuses to delete one that a part or a plan needs."""
    if not order:
        raise InputError("", msg("a line needs at least one worker type"))
    workers = _reordered_records(project.problem.workers, order, tr("Worker type"))
    names, parts = {worker.name for worker in workers}, list(project.problem.parts)
    for row, part in enumerate(parts):
        if not names.issuperset(part.workers):
            if names.isdisjoint(part.workers):
                cause = msg(
                    "only {workers} may carry the part {part}; change that first",
                    workers=part.workers,
                    part=checks.shown(part.number),
                )
                raise InputError("", cause)
            parts[row] = replace(part, workers=[name for name in part.workers if name in names])
    changed = replace(project.problem, workers=workers, parts=parts)
    return _with_zones_following(project, changed, lambda zones, user: following_workers(project, zones, order, user))


def speed_at(project: Project, pace: float) -> float:
    """In m/s: the roundest speed that gives this pace, so that a typed one reads back the same."""
    exact = project.walking_speed / pace
    rounded = (round(exact, decimals) for decimals in range(7))
    return next((x for x in rounded if x and round(project.walking_speed / x, 3) == pace), exact)


def pace_at(project: Project, speed: float) -> float:
    """The factor on walking times of a worker type that moves at this speed in m/s."""
    return round(project.walking_speed / checks.number(msg("speed"), speed, *_WORKER_SPEEDS), 3)


def with_walking_speed(project: Project, speed: float) -> Project:
    """Where distances are given in metres, the metres stay and the times change.

    A worker type with a speed of its own keeps it.
    """
    changed = replace(project, walking_speed=speed)
    if speed != project.walking_speed and any(worker.pace != 1 for worker in project.problem.workers):
        workers = [
            x if x.pace == 1 else replace(x, pace=pace_at(changed, speed_at(project, x.pace)))
            for x in project.problem.workers
        ]
        changed = with_problem(changed, workers=workers)
    if project.distance_unit != METRES:
        return changed
    problem = project.problem
    stations = [replace(each, walk_s=changed.walk_s(project.distance(each.walk_s))) for each in problem.stations]
    return with_problem(changed, stations=stations, approach_s=changed.walk_s(project.distance(problem.approach_s)))


def with_cycles(project: Project, day: int, cycles: int) -> Project:
    """Cut a day short, or lengthen it with cycles that use nothing."""
    problem = project.problem
    if problem.has_part_list:
        raise InputError("", msg("this day's length follows from its build sequence; add or remove vehicles there"))
    checks.whole(msg("cycles"), cycles, 1, checks.MAX_CYCLES)
    lengths = [cycles if index == day else each.cycles for index, each in enumerate(problem.days)]
    checks.line_size(len(problem.stations), lengths)
    order = [cycle if cycle < problem.days[day].cycles else None for cycle in range(cycles)]
    return with_day(project, day, demand=_reordered(problem.days[day].demand, order, axis=1))


def with_day_copied(project: Project, source: int) -> Project:
    """The project with a copy of one planning day, under a new name."""
    days = project.problem.days
    name = unused_name(tr("Day"), {day.name for day in days}, start=len(days) + 1)
    return with_problem(project, days=[*days, replace(days[source], name=name)])


def without_day(project: Project, doomed: int) -> Project:
    """The project without one of its planning days."""
    days = project.problem.days
    if len(days) == 1:
        raise InputError("", msg("a line needs at least one day"))
    return with_problem(project, days=[day for index, day in enumerate(days) if index != doomed])


def with_mend(project: Project, mend: Mend) -> Project:
    """The project with a mend's changes made."""
    return replace(project, problem=mend.applied_to(project.problem))


def random_project(stations: int, cycles: int, seed: int) -> Project:
    """A project with a random test line."""
    return Project(generate(stations, cycles, seed), title=tr("Random line, seed {seed:d}", seed=seed))


def day_for(problem: Problem, other: Problem) -> Day:
    """Another line's first day, with its rows matched to this line's stations by name."""
    if problem.has_part_list:
        if not other.has_part_list:
            raise InputError("", msg("that project has no build sequence"))
        return Day(other.days[0].name, sequence=other.days[0].sequence)
    rows = {station.name: index for index, station in enumerate(other.stations)}
    for station in problem.stations:
        if station.name not in rows:
            raise InputError("", msg("that project has no station named {name}", name=checks.shown(station.name)))
    return Day(other.days[0].name, other.days[0].demand[[rows[station.name] for station in problem.stations]])
