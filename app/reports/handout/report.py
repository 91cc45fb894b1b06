"""A plan to hand out, and its trips on the clock. Every export draws on this."""

import datetime
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import ceil

import numpy as np

from app.project import Project
from app.project.daily.revisions import begun_count
from app.project.model.issued import Issued
from app.project.model.running_day import RunningDay
from app.reports.handout.changes import Trip, differences
from app.reports.handout.picks import ZonePicks
from app.reports.handout.revised_trips import revised_trips
from app.reports.handout.selection import Selection
from app.reports.text.results import money
from app.reports.text.shifts import staffing
from app.words import msg, tr
from solver import DaySchedule, InputError, Plan, Problem, Timetable, Zone, timetable
from solver.model.wording import span, usual_crew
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
    which have a line for each slot or, with `picks_by_part`, for each part number, and the `kanban_cards`.
    A running day may have a `date`. A report that `may_lack_zones` passes over those with no schedule.
    If the only day is the `running` day, `sheets` has its revisions and corrections. With `only_changed_lists`,
    a worker who has pick lists on paper gets only those that have changed since.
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
    running: RunningDay | None = field(default=None, repr=False)
    sheets: Issued | None = field(default=None, repr=False)
    warnings: Sequence[str] = ()  # Of trips under way that need help.
    kanban_cards: bool = False
    only_changed_lists: bool = False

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
        staff, cost = staffing(self.problem, self.plan.workers), money(self.plan.cost, self.project.currency)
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
        own = self.running.zones[index].crew if self.running else ()
        return list(own or usual_crew(index, self.plan.zones[index]))

    @property
    def is_draft(self) -> bool:
        """Whether these are the sheets of another plan than the standing one."""
        standing = self.project.standing_plan
        has_own_zones = self.running is not None and self.running.has_own_zones
        return standing is None or (standing.zones != self.plan.zones and not has_own_zones)

    @property
    def is_made_up(self) -> bool:
        """Whether every selected day is made up. Such a day gets no pick lists, since its vehicles will never come."""
        return all(self.problem.days[day].made_up for day in self.days)

    def stamp(self, worker: str | None = None) -> str:
        """What a worker's sheets say of themselves, such as "Draft" or a revision. With no worker, the day's."""
        if self.is_made_up:
            return tr("Made-up day")
        if self.is_draft:
            return tr("Draft")
        if self.sheets is None:
            return ""
        revision = self.sheets.revision if worker is None else self.sheets.revisions.get(worker, self.sheets.revision)
        return tr("Revision {revision:d}", revision=revision)

    def _supplied(self, index: int) -> tuple[int, ...]:
        return self.running.zones[index].supplied if self.running else ()

    def has_taken_over(self, index: int) -> bool:
        """Whether the zone at `index` got its stations from others in mid-shift."""
        return bool(self._supplied(index))

    def picks(self, day: int, index: int) -> ZonePicks:
        """The source of a zone's pick lists on one day."""
        return ZonePicks(self.problem, self.plan.zones[index], day, self._supplied(index))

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
        if day in self.schedules:
            trips = self._marked(trips, table, day, index)
        if self.has_taken_over(index):
            trips = self._taken_over(trips, day, index)
        if self.running and self.sheets:
            now_s = float(clock_s(self.sheets.from_cycle * self.problem.takt_s))
            trips = revised_trips(trips, self.running, index, self.sheets, now_s)
        return trips

    def _taken_over(self, trips: list[Trip], day: int, index: int) -> list[Trip]:
        """The trips of a zone that began in mid-shift, less what earlier zones have brought."""
        supplied, zone = self._supplied(index), self.plan.zones[index]
        demand = self.problem.days[day].demand[zone.first : zone.last + 1]
        own = [trip for trip in trips if trip.cycles.start >= min(supplied)]
        for place, trip in enumerate(own):
            rows = zip(demand, supplied, strict=True)
            drops = [int(row[max(first, trip.cycles.start) : trip.cycles.stop].sum()) for row, first in rows]
            own[place] = replace(trip, number=place + 1, drops=drops)
        return own

    def applies_from_s(self, worker: str) -> int | None:
        """After a change in mid-shift, the time of day before which a worker's trips go by the earlier sheets.

        In a team, a short trip may load after a teammate's later and longer one. It is then fixed along with that.
        """
        begun_until = self.running.begun_until if self.running else ()
        if self.running is None or not any(begun_until):
            return None
        minutes = [ceil(self.project.shift.clock_s(self.running.from_cycle * self.problem.takt_s) / 60)]
        for zone in self.sheets.zones if self.sheets else ():
            begun = enumerate(zone.windows[: begun_count(zone, begun_until)] if worker in zone.crew else ())
            minutes += [x.load_s // 60 + 1 for n, x in begun if x.load_s is not None and zone.worker_of(n) == worker]
        return 60 * max(minutes)

    def to_pick(self, trips: Sequence[Trip]) -> list[Trip]:
        """Those of a worker's trips whose pick lists go on paper. A trip that is over needs none."""
        if self.sheets is None:
            return list(trips)
        ahead = [trip for trip in trips if trip.cycles.stop > self.sheets.from_cycle or trip.corrections]
        if not ahead or not self.keeps_lists(ahead[0].worker):
            return ahead
        on_paper = self.sheets.printed[ahead[0].worker]
        return [trip for trip in ahead if trip.last_changed > on_paper]

    def keeps_lists(self, worker: str) -> bool:
        """Whether a worker is given only the pick lists that differ from those already on paper."""
        return self.only_changed_lists and self.sheets is not None and worker in self.sheets.printed

    def _marked(self, trips: list[Trip], table: Timetable, day: int, index: int) -> list[Trip]:
        fitted = self.schedules[day].zones[index]
        if not (fitted.changes or fitted.over_cap or self.repick.get((day, index))):
            return trips
        usual = timetable(self.problem, table.zone, day) if fitted.changes else table
        found, usual_s = differences(usual, table), self.project.shift.clock_s(usual.start_s).tolist()
        return [
            replace(
                trip,
                change=found.changes[place],
                usual_s=usual_s[found.moved_from[place]] if place in found.moved_from else None,
                left_out_s=tuple(usual_s[x] for x in found.left_out.get(place, ())),
                tight=trip.cycles.start in fitted.over_cap,
                repick=trip.cycles.start in self.repick.get((day, index), ()),
            )
            for place, trip in enumerate(trips)
        ]

    def shifts_of(self, trip: Trip) -> range:
        """The shifts, from 0, in which a trip is under way. It is several if one hands it over to the next."""
        return self.project.shift.indices_between(trip.start_s, trip.back_s)

    def is_taken_over(self, trip: Trip) -> bool:
        """Whether the selected shift takes this trip over from the one before, which began it."""
        return self.selection.shift is not None and self.shifts_of(trip)[0] < self.selection.shift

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
                    yield day, index, zone, [x for x in chosen if wanted.has_shift(self.shifts_of(x))]
