"""A day that changes while it is under way: which trips have begun, and how other zones take over."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import zip_longest
from math import ceil

import numpy as np

from app.project.daily import routine
from app.project.daily.overloads import back_s, leads, zone_of
from app.project.model.issued import Issued, IssuedWindow, IssuedZone
from app.project.model.project import Project, SavedPlan
from app.project.model.running_day import RunningDay, ZoneRun
from app.words import msg, msg_n
from solver import Day, InputError, Problem, Zone
from solver.absence import Handover
from solver.model import checks
from solver.model.monitor import Monitor
from solver.model.wording import usual_crew
from solver.reserve.schedule import made_trips


def _vehicles(problem: Problem, day: Day) -> list[object]:
    """Each one's id and what it takes; a new planned time is no change. In a bare table a cycle is a vehicle."""
    if sequence := day.sequence:
        rules = sorted({"", *(part.rule for part in problem.parts if not part.left_out)})
        takes = np.array([sequence.matching(rule, problem.rule_signs) for rule in rules]).T
        return [(name, row.tobytes()) for name, row in zip(sequence.ids, takes, strict=True)]
    if day.vehicles:
        rows = list(zip(day.demand.tolist(), day.shifts, strict=True))
        return [(name, [row[p + shift : p + shift + 1] for row, shift in rows]) for p, name in enumerate(day.vehicles)]
    return list(day.demand.T.tolist())


def changed_places(problem: Problem, earlier: RunningDay, later: RunningDay) -> list[int]:
    """The places in the sequence at which the two days have another vehicle, or other parts for it."""
    pairs = zip_longest(_vehicles(problem, earlier.day), _vehicles(problem, later.day))
    return [place for place, (old, new) in enumerate(pairs) if old != new]


def vehicle_names(running: RunningDay) -> list[str]:
    """The vehicles' ids in build order. One with no id goes by its number."""
    return [name or str(n) for n, name in enumerate(running.vehicles or [""] * running.day.cycles, 1)]


def first_difference(problem: Problem, earlier: RunningDay, later: RunningDay) -> int:
    """The place in `later` of the first vehicle that differs. Raises InputError if none does."""
    changed = changed_places(problem, earlier, later)
    if not changed:
        raise InputError(later.day.name, msg("is the same as the running day"))
    return min(changed[0], len(vehicle_names(later)) - 1)


def place_of(running: RunningDay, vehicle: str) -> int:
    """Where the vehicle with this id is in the sequence. Raises InputError unless there is exactly one."""
    places = [n for n, name in enumerate(vehicle_names(running)) if name == vehicle.strip()]
    if not places:
        raise InputError(running.day.name, msg("has no vehicles with the id {id}", id=checks.shown(vehicle)))
    if len(places) > 1:
        cause = msg_n(
            "has {count} vehicle with the id {id}",
            "has {count} vehicles with the id {id}",
            len(places),
            id=checks.shown(vehicle),
        )
        raise InputError(running.day.name, cause)
    return places[0]


def entry_cycle(problem: Problem, running: RunningDay, place: int) -> int:
    """The cycle in which the vehicle at `place` enters the line."""
    return place + min(problem.shifts if running.day.sequence else running.day.shifts, default=0)


def continuing(
    project: Project, zones: Sequence[Zone], earlier: RunningDay, later: RunningDay, place: int
) -> RunningDay:
    """`later` in place of `earlier`, with the trips that have begun before the vehicle at `place` enters the line.

    It keeps `earlier`'s date, and its zones if it has its own. Otherwise it runs in `zones`, the standing plan's.
    """
    zones = routine.zones_of(project, SavedPlan("standing", tuple(zones)), earlier)
    runs = earlier.zones if earlier.has_own_zones else [ZoneRun(x.first, x.last, x.team, x.interval) for x in zones]
    later = replace(later, zones=tuple(runs), date=earlier.date, absent=earlier.absent)
    return _taking_over(project, earlier, later, zones, place)


def with_own_zones(
    project: Project,
    running: RunningDay,
    zones: Sequence[Zone],
    crews: Sequence[Sequence[str]],
    absent: Sequence[str],
    place: int | None = None,
) -> RunningDay:
    """The day in zones of its own, each with its workers as the cards name them. It has yet to be scheduled.

    With a `place`, the zones take over before that vehicle enters the line. Trips that have begun by then are finished,
    an absent worker's too, and a zone whose stations and crew stay goes on as it was.
    """
    runs = tuple(
        ZoneRun(x.first, x.last, x.team, x.interval, worker=project.problem.workers[x.worker].name, crew=tuple(crew))
        for x, crew in zip(zones, crews, strict=True)
    )
    later = replace(running, zones=runs, absent=absent, from_cycle=0)
    return later if place is None else _taking_over(project, running, later, zones, place)


def taken_as_issued(project: Project, running: RunningDay) -> RunningDay:
    """A day that is under way has been running on something. If nothing was issued, that is its own schedule."""
    issued = routine.issued_for(project, running)
    if issued:
        return replace(running, issued=issued)
    plans = (x for x in project.plans if running.is_for(x.zones))
    scheduled = routine.schedule_running_day(project, next(plans, routine.saved_plan(project)), running, Monitor())
    assert scheduled is not None
    return routine.as_issued(scheduled)


def handovers(project: Project, running: RunningDay, places: Sequence[int], workers: Sequence[str]) -> list[Handover]:
    """For each place in the sequence: what other zones would take over before that vehicle enters the line."""
    issued = taken_as_issued(project, running).issued
    assert issued is not None
    cycles = (max(entry_cycle(project.problem, running, place), issued.from_cycle) for place in places)
    return [_Floor(project, running, issued, cycle).handover(workers) for cycle in cycles]


def _taking_over(
    project: Project, earlier: RunningDay, later: RunningDay, zones: Sequence[Zone], place: int
) -> RunningDay:
    issued = taken_as_issued(project, earlier).issued
    assert issued is not None

    # Sheets that are out already count on what had begun at the last change.
    cycle = max(entry_cycle(project.problem, later, place), issued.from_cycle)
    floor = _Floor(project, later, issued, cycle)
    runs = []
    for index, (zone, run) in enumerate(zip(zones, later.zones, strict=True)):
        crew = run.crew or usual_crew(index, zone)
        runs.append(floor.continued(zone, replace(run, starts=None, repick=()), crew))
    return replace(later, zones=tuple(runs), from_cycle=cycle, issued=issued)


class _Floor:
    """Where the workers are when the line reaches `cycle`, if they have followed the issued sheets."""

    def __init__(self, project: Project, running: RunningDay, issued: Issued, cycle: int) -> None:
        self._problem, self._issued, self._cycle = project.problem, issued, cycle
        self._today = cache(lambda: routine.on_running_day(project, running).problem)  # Slow, and seldom needed.
        self._clock_s = float(project.shift.clock_s(cycle * project.problem.takt_s))
        self._zones = [zone for zone in issued.zones if zone.last < len(project.problem.stations)]
        self._begun_windows = {id(zone): self._loaded(zone) for zone in issued.zones}

    def handover(self, workers: Sequence[str]) -> Handover:
        """This moment, as the search for cover needs it."""

        def begun(zone: Zone, crew: Sequence[str]) -> tuple[Sequence[int], float]:
            run = self.continued(zone, ZoneRun(zone.first, zone.last, zone.team, zone.interval), crew)
            return run.kept, run.free_s

        free_s = dict.fromkeys(workers, 0.0)
        for zone in self._zones:
            free_s |= {name: max(free_s.get(name, 0), self._back_s(zone, [name])) for name in zone.crew}
        supplied = [self._supplied(station) for station in range(len(self._problem.stations))]
        return Handover(self._cycle, supplied, free_s, begun)

    def continued(self, zone: Zone, run: ZoneRun, crew: Sequence[str]) -> ZoneRun:
        """`run`, with the starts that can no longer change."""
        same = self._issued.zone_for(zone.first, zone.last, crew)
        if same:
            return replace(run, kept=self._kept(same), supplied=same.supplied, free_s=self._free_s(zone, crew, same))
        if not any(x.first <= zone.last and zone.first <= x.last for x in self._zones):
            rhythm = range(0, self._today().days[0].cycles, zone.interval)  # It had no schedule, and so no sheets.
            return replace(run, kept=made_trips(self._today(), zone, 0, rhythm, self._cycle))
        supplied = tuple(self._supplied(station) for station in zone.stations)
        first = min(supplied)
        # The starts before the first stand in for the trips of earlier zones, which a schedule looks back on.
        before = min(self._last_collection(zone, first - zone.interval), first - 1)
        kept = sorted({0, *range(before, 0, -zone.interval), first})
        return replace(run, kept=tuple(kept), supplied=supplied, free_s=self._free_s(zone, crew, None))

    def _begun(self, zone: IssuedZone) -> tuple[IssuedWindow, ...]:
        return self._begun_windows[id(zone)]

    def _loaded(self, zone: IssuedZone) -> tuple[IssuedWindow, ...]:
        """A worker may start to load on the minute that the card shows."""
        if zone.has_ended:
            return zone.windows
        first_cycle, count = min(zone.supplied, default=0), 0
        for place, window in enumerate(zone.windows):
            is_loading = window.load_s is not None and window.load_s - window.load_s % 60 < self._clock_s
            if is_loading or window.end <= max(self._cycle, first_cycle):
                count = place + 1
        return zone.windows[:count]

    def _kept(self, zone: IssuedZone) -> tuple[int, ...]:
        return (0, *(window.end for window in self._begun(zone)))

    def _supplied(self, station: int) -> int:
        cycles = []
        for zone in self._zones:
            if zone.first <= station <= zone.last:
                cycles += [self._kept(zone)[-1], *zone.supplied[station - zone.first : station - zone.first + 1]]
        return max(cycles, default=self._cycle)

    def _last_trip(self, zone: IssuedZone, workers: Sequence[str]) -> int | None:
        """The start of the last trip that one of these workers has begun in a zone."""
        windows = enumerate(self._begun(zone))
        return max((x.start for n, x in windows if x.load_s is not None and zone.worker_of(n) in workers), default=None)

    def _free_s(self, zone: Zone, crew: Sequence[str], same: IssuedZone | None) -> float:
        """When the crew is back from other zones, and so is whoever has collected this zone's kanban cards."""
        free_s = 0.0
        for other in self._zones:
            has_cards = self._problem.has_cards[max(zone.first, other.first) : min(zone.last, other.last) + 1].any()
            if other is same:
                continue
            free_s = max(free_s, self._back_s(other, crew))
            if has_cards and len({*crew, *other.crew}) > 1:
                # A card may show the full minute before a trip's time, and the kanban cards must be in by then.
                free_s = max(free_s, 60 * ceil(self._back_s(other, other.crew) / 60))
        return free_s

    def _back_s(self, zone: IssuedZone, workers: Sequence[str]) -> float:
        """When these workers are back from the trips that they have begun in a zone."""
        start = None if set(workers).isdisjoint(zone.crew) else self._last_trip(zone, workers)
        return 0 if start is None else back_s(self._problem, zone, start)

    def _last_collection(self, zone: Zone, usual: int) -> int:
        """The start that a trip of this zone would have had, to collect cards when they were last collected."""
        problem, starts = self._problem, []
        for station, lead in zip(zone.stations, leads(problem, zone), strict=True):
            if problem.has_cards[station]:
                starts.append(self._collected(station) + lead)
        return min(starts, default=usual)

    def _collected(self, station: int) -> int:
        """The first cycle whose pieces a station took after its cards were last collected."""
        cycles = [0]
        for zone in self._zones:
            start = self._last_trip(zone, zone.crew) if zone.first <= station <= zone.last else None
            if start is not None:
                cycles.append(start - leads(self._problem, zone_of(self._problem, zone))[station - zone.first])
        return max(cycles)
