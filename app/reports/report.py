"""A plan to hand out, and its trips and picks on the clock. Every export draws on this."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from app.project import Project
from app.reports.text import money
from solver import Plan, Problem, Zone, timetable
from solver.model.wording import counted, worker_label


@dataclass(frozen=True)
class Trip:
    """Clock times are seconds from midnight. `drops` has the parts for each of the zone's stations."""

    worker: str
    member: int
    number: int
    cycles: range
    start_s: float
    leave_s: float
    back_s: float
    drops: list[int]


@dataclass(frozen=True)
class Pick:
    station: int
    cycle: int
    vehicle: str
    parts: int


@dataclass(frozen=True)
class Report:
    """With no `paper`, the computer's region decides."""

    project: Project
    plan: Plan
    title: str
    verdict: str
    paper: str | None = None
    pick_lists: bool = False

    @property
    def problem(self) -> Problem:
        return self.project.problem

    @property
    def headline(self) -> str:
        return f"{counted(self.plan.workers, 'worker')}, cost {money(self.plan.cost)} a day ({self.verdict})"

    @property
    def staff(self) -> Counter[str]:
        """The head count by worker type."""
        return Counter(self.problem.workers[zone.worker].name for zone in self.plan.zones for _ in range(zone.team))

    def trips(self, day: int, index: int) -> list[Trip]:
        zone, clock_s = self.plan.figures[index].zone, self.project.shift.clock_s
        table, cycles = timetable(self.problem, zone, day), self.problem.days[day].cycles
        times = clock_s(table.start_s), clock_s(table.depart_s), clock_s(table.end_s, ending=True)
        rows = zip(
            table.member.tolist(),
            table.cycle.tolist(),
            np.transpose(times).tolist(),
            table.drops.T.tolist(),
            strict=True,
        )
        return [
            Trip(
                worker_label(index, zone, member),
                member,
                number,
                range(cycle, min(cycles, cycle + zone.interval)),
                start_s,
                leave_s,
                back_s,
                drops,
            )
            for number, (member, cycle, (start_s, leave_s, back_s), drops) in enumerate(rows, 1)
        ]

    def all_trips(self) -> Iterator[tuple[int, int, Zone, Trip]]:
        """With the day and the zone's index."""
        for day in range(len(self.problem.days)):
            for index, zone in enumerate(self.plan.zones):
                yield from ((day, index, zone, trip) for trip in self.trips(day, index))

    def picks(self, day: int, zone: Zone, trip: Trip) -> list[Pick]:
        """Stop by stop, and for each stop in build order."""
        today = self.problem.days[day]
        window = today.demand[zone.first : zone.last + 1, trip.cycles.start : trip.cycles.stop]
        stops, steps = np.nonzero(window)
        found = zip(
            (stops + zone.first).tolist(),
            (steps + trip.cycles.start).tolist(),
            window[stops, steps].tolist(),
            strict=True,
        )
        return [Pick(station, cycle, today.vehicle_at(station, cycle), parts) for station, cycle, parts in found]
