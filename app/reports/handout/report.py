"""A plan to hand out, and its trips on the clock. Every export draws on this."""

import datetime
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from app.project import Project
from app.reports.handout.changes import Trip, differences
from app.reports.handout.picks import ZonePicks
from app.reports.handout.selection import Selection
from app.reports.text.amounts import workers
from app.reports.text.results import money
from app.words import msg, tr
from solver import DaySchedule, InputError, Plan, Problem, Timetable, Zone, timetable
from solver.model.wording import span, worker_label
from solver.replay import replay_schedule

__all__ = ["Report", "Trip"]


@dataclass(frozen=True)
class Report:
    """A plan, and what of it goes on paper or into a file. With no `title`, the line's ends name it.

    With no `paper`, the computer's region decides. The `selection` narrows cards, timetables and pick lists.
    A day that has one of the `schedules`, which go by the day's index, follows it instead of the rhythm.
    `repick` has, by day and zone, the starts of trips that were picked for vehicles that have changed since.
    A PNG or an SVG shows the `picture`: "diagram" or "floor".
    Pages are the `overview` (the manager's or, on a scheduled day, the team leader's), `cards` and `pick_lists`,
    which have a line for each slot or, with `picks_by_part`, for each part number.
    A running day may have a `date`. A report that `may_lack_zones` passes over those with no schedule.
    """

    project: Project
    plan: Plan
    title: str
    verdict: str
    paper: str | None = None
    pick_lists: bool = False
    selection: Selection = field(default_factory=Selection)
    schedules: Mapping[int, DaySchedule] = field(default_factory=dict)
    repick: Mapping[tuple[int, int], Collection[int]] = field(default_factory=dict)
    picture: str = "diagram"
    overview: bool = True
    cards: bool = True
    picks_by_part: bool = False
    date: datetime.date | None = None
    may_lack_zones: bool = False

    def __post_init__(self) -> None:
        if not self.title:
            line = span(self.problem, Zone(0, len(self.problem.stations) - 1, 0, 1, 1))
            object.__setattr__(self, "title", self.project.title or tr("Line {stations}", stations=line))

    @property
    def problem(self) -> Problem:
        """The line and its days."""
        return self.project.problem

    @property
    def headline(self) -> str:
        """Staff, cost and verdict in one line."""
        staff, cost = workers(self.plan.workers), money(self.plan.cost, self.project.currency)
        return tr("{workers}, cost {cost} a day ({verdict})", workers=staff, cost=cost, verdict=self.verdict)

    @property
    def staff(self) -> Counter[str]:
        """The head count by worker type."""
        return Counter(self.problem.workers[zone.worker].name for zone in self.plan.zones for _ in range(zone.team))

    @property
    def worker_labels(self) -> list[str]:
        """Every worker, as the cards name them."""
        return [label for index in range(len(self.plan.zones)) for label in self.crew(index)]

    def crew(self, index: int) -> list[str]:
        """The labels of a zone's workers, in the order in which they take its trips."""
        zone = self.plan.zones[index]
        return [worker_label(index, zone, member) for member in range(zone.team)]

    def picks(self, day: int, index: int) -> ZonePicks:
        """The source of a zone's pick lists on one day."""
        return ZonePicks(self.problem, self.plan.zones[index], day)

    @property
    def days(self) -> list[int]:
        """The indices of the selected days."""
        return list(filter(self.selection.has_day, range(len(self.problem.days))))

    @property
    def is_scheduled(self) -> bool:
        """Whether any selected day follows a schedule."""
        return any(day in self.schedules for day in self.days)

    def workers_with_no_schedule(self, day: int) -> list[str]:
        """The workers whose zones cannot be supplied on that day."""
        zones = enumerate(self.schedules[day].zones if day in self.schedules else ())
        return [label for index, each in zones if each.starts is None for label in self.crew(index)]

    @property
    def has_workers(self) -> bool:
        """Whether any selected worker has a schedule."""
        chosen = set(filter(self.selection.has_worker, self.worker_labels))
        return any(chosen.difference(self.workers_with_no_schedule(day)) for day in self.days)

    def starts(self, day: int, index: int) -> tuple[int, ...] | None:
        """A zone's starts on a scheduled day, or None on the rhythm. Raises InputError if it has no schedule."""
        if day not in self.schedules:
            return None
        starts = self.schedules[day].zones[index].starts
        if starts is None:
            cause = msg("zone {zone:d} has no schedule that works", zone=index + 1)
            raise InputError(self.problem.days[day].name, cause)
        return starts

    def checked_starts(self, day: int, index: int) -> tuple[int, ...]:
        """A zone's starts on any day. Raises InputError if that day needs a schedule, and has none."""
        figures, today = self.plan.figures[index], self.problem.days[day]
        rhythm = tuple(range(0, today.cycles, figures.zone.interval))
        is_in_doubt = self.schedules and day not in self.schedules and figures.violations
        if is_in_doubt and replay_schedule(self.problem, figures.zone, day, rhythm):
            cause = msg("zone {zone:d} breaks a limit on its rhythm, so the day needs a schedule", zone=index + 1)
            raise InputError(today.name, cause)
        return self.starts(day, index) or rhythm

    def trips(self, day: int, index: int) -> list[Trip]:
        """All trips of a zone on one day, whatever is selected."""
        zone, clock_s = self.plan.figures[index].zone, self.project.shift.clock_s
        table = timetable(self.problem, zone, day, self.starts(day, index))
        times = clock_s(table.start_s), clock_s(table.depart_s), clock_s(table.end_s, ending=True)
        rows = zip(
            table.member.tolist(),
            map(range, table.cycle.tolist(), table.end_cycle.tolist()),
            np.transpose(times).tolist(),
            table.drops.T.tolist(),
            table.space.tolist(),
            table.kg.tolist(),
            strict=True,
        )
        crew = self.crew(index)
        trips = [
            Trip(crew[member], member, number, cycles, start_s, leave_s, back_s, drops, space, kg)
            for number, (member, cycles, (start_s, leave_s, back_s), drops, space, kg) in enumerate(rows, 1)
        ]
        return self._marked(trips, table, day, index) if day in self.schedules else trips

    def _marked(self, trips: list[Trip], table: Timetable, day: int, index: int) -> list[Trip]:
        usual = timetable(self.problem, table.zone, day)
        found, usual_s = differences(usual, table), self.project.shift.clock_s(usual.start_s).tolist()
        return [
            replace(
                trip,
                change=found.changes[place],
                usual_s=usual_s[found.moved_from[place]] if place in found.moved_from else None,
                left_out_s=tuple(usual_s[x] for x in found.left_out.get(place, ())),
                tight=trip.cycles.start in self.schedules[day].zones[index].over_cap,
                repick=trip.cycles.start in self.repick.get((day, index), ()),
            )
            for place, trip in enumerate(trips)
        ]

    def selected_trips(self) -> Iterator[tuple[int, int, Zone, list[Trip]]]:
        """The selected trips, zone by zone, with the day and the zone's index."""
        wanted = self.selection
        for day in self.days:
            lacking = self.workers_with_no_schedule(day) if self.may_lack_zones else []
            for index, zone in enumerate(self.plan.zones):
                if any(wanted.has_worker(x) and x not in lacking for x in self.crew(index)):
                    self.checked_starts(day, index)
                    trips = self.trips(day, index)
                    chosen = [x for x in trips if wanted.has_worker(x.worker) and wanted.has_time(x.start_s)]
                    yield day, index, zone, chosen
