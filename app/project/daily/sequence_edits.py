"""Changes to a running day's build order: a vehicle is pulled out, put back or moved."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from app.project.model.running_day import RunningDay
from app.words import msg
from solver import BuildSequence, Day, InputError
from solver.model.arrays import Demand


def vehicle_count(day: Day | None) -> int:
    """How many vehicles a day holds. In a table with no ids, each cycle is one."""
    if day is None:
        return 0
    return len(day.sequence) if day.sequence else len(day.vehicles) or day.cycles


def pulled_out(running: RunningDay, place: int) -> RunningDay:
    """Without the vehicle at `place`, which waits among the pulled ones. Those behind it close up."""
    count = vehicle_count(running.day)
    if count == 1:
        raise InputError(running.day.name, msg("needs at least one vehicle"))
    waiting = range(count, count + vehicle_count(running.pulled))
    return _arranged(running, [x for x in range(count) if x != place], [*waiting, place])


def put_back(running: RunningDay, pulled: int, before: int) -> RunningDay:
    """With the pulled vehicle at place `pulled` in front of the one at `before`, which may be the day's end."""
    count = vehicle_count(running.day)
    waiting = [count + x for x in range(vehicle_count(running.pulled)) if x != pulled]
    return _arranged(running, [*range(before), count + pulled, *range(before, count)], waiting)


def moved(running: RunningDay, place: int, before: int) -> RunningDay:
    """With the vehicle at `place` in front of the one at `before`, which may be the day's end."""
    count = vehicle_count(running.day)
    ahead, behind = ([x for x in places if x != place] for places in (range(before), range(before, count)))
    return _arranged(running, [*ahead, place, *behind], range(count, count + vehicle_count(running.pulled)))


def _arranged(running: RunningDay, order: Sequence[int], waiting: Sequence[int]) -> RunningDay:
    """Places count through the day's vehicles, and then on through the pulled ones."""
    days = [running.day, running.pulled] if running.pulled else [running.day]
    return replace(running, day=_chosen(days, order), pulled=_chosen(days, waiting) if waiting else None)


def _chosen(days: Sequence[Day], places: Sequence[int]) -> Day:
    day = days[0]
    sequences = [each.sequence for each in days if each.sequence]
    if len({(tuple(x.sequence.columns) if x.sequence else len(x.demand), bool(x.vehicles)) for x in days}) > 1:
        raise InputError(day.name, msg("has other columns than its pulled vehicles; read its file again"))
    if sequences:
        return Day(day.name, sequence=_joined(sequences).in_order(places))
    taken = np.hstack([_by_vehicle(each) for each in days])[:, places]
    if not day.vehicles:
        return Day(day.name, taken)
    demand = np.zeros((len(taken), len(places) + max(day.shifts)), np.int32)
    for row, own, offset in zip(demand, taken, day.shifts, strict=True):
        row[offset : offset + len(places)] = own
    ids = [name for each in days for name in each.vehicles]
    return Day(day.name, demand, [ids[x] for x in places], day.shifts)


def _joined(sequences: Sequence[BuildSequence]) -> BuildSequence:
    if len(sequences) == 1:
        return sequences[0]
    return replace(
        sequences[0],
        ids=[x for each in sequences for x in each.ids],
        models=[x for each in sequences for x in each.models],
        options=[x for each in sequences for x in each.options],
        columns={title: [x for each in sequences for x in each.columns[title]] for title in sequences[0].columns},
    )


def _by_vehicle(day: Day) -> Demand:
    """[station, vehicle] of a demand table."""
    if not day.vehicles:
        return day.demand
    count = len(day.vehicles)
    padded = Day(day.name, np.pad(day.demand, ((0, 0), (0, max(0, count + max(day.shifts) - day.cycles)))))
    taken = padded.by_vehicle(day.shifts, count)
    if taken.sum() != day.demand.sum():
        raise InputError(day.name, msg("has demand in cycles with no vehicle, so its vehicles cannot be rearranged"))
    return taken
