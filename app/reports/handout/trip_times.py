"""A trip's times on paper: to the minute where a worker who keeps to those breaks no limit, else to the second."""

from math import ceil, floor
from typing import NamedTuple

import numpy as np

from app.project.model.shift import clock_text
from app.reports.handout.report import Report, Trip
from solver import timetable


class TripTimes(NamedTuple):
    """When to load, when to leave and when the worker is back, as printed."""

    load: str
    leave: str
    back: str


def printed_times(report: Report, day: int, index: int) -> dict[int, TripTimes]:
    """By trip number. Loading and leaving are rounded down, so that no part is late, and the return up.

    A trip keeps its seconds if it would then run into the worker's trip before or after. If only a bin has no
    room for an earlier drop, or kanban cards would be collected too soon, only the time to leave has them.
    """
    trips, times = report.trips(day, index), {}
    must_wait = _must_wait(report, day, index)
    crowded: set[int] = set()
    latest: dict[int, Trip] = {}
    for trip in trips:
        before = latest.get(trip.member)
        if before and ceil(before.back_s / 60) > floor(trip.start_s / 60):
            crowded |= {before.number, trip.number}
        latest[trip.member] = trip
    for trip in trips:
        exact = trip.number in crowded
        back_s = trip.back_s if exact else 60 * ceil(trip.back_s / 60)
        times[trip.number] = TripTimes(
            clock_text(trip.start_s, with_seconds=exact),
            clock_text(trip.leave_s, with_seconds=exact or trip.cycles.start in must_wait),
            clock_text(back_s, with_seconds=exact),
        )
    return times


def _must_wait(report: Report, day: int, index: int) -> set[int]:
    """The starts of the trips that cannot leave on the full minute before their time."""
    problem, zone = report.problem, report.plan.zones[index]
    table, today = timetable(problem, zone, day, report.starts(day, index)), problem.days[day]
    early_s = report.project.shift.clock_s(table.depart_s) % 60
    bins = np.array(problem.bins_at(zone.first, zone.last), np.int64)
    used = np.zeros((len(bins), today.cycles + 1), np.int64)
    np.cumsum(today.bin_demand[bins], axis=1, out=used[:, 1:])
    drop_ms = np.rint((table.drop_s - early_s) * 1000).astype(np.int64)[problem.bin_stations[bins] - zone.first]
    cycles_before = (-(-drop_ms // problem.takt_ms)).clip(0, today.cycles)
    stock = used[:, table.end_cycle] - np.take_along_axis(used, cycles_before, 1)
    # Cards that are collected a cycle early must last a cycle longer, whatever vehicles come by then.
    planned_ms = np.rint(table.drop_s * 1000).astype(np.int64)[problem.bin_stations[bins] - zone.first]
    is_a_cycle_early = cycles_before < (-(-planned_ms // problem.takt_ms)).clip(0, today.cycles)
    is_too_early = np.where(problem.card_packs[bins, None] > 0, is_a_cycle_early, stock > problem.bins[bins, None])
    return set(table.cycle[is_too_early.any(axis=0)].tolist())
