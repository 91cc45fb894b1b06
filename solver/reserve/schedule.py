"""Fits a standing plan to one day. Staff and zones stay; only the starts of trips change, as few as can be."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from solver.model import checks
from solver.model.checks import InputError, thousandths
from solver.model.messages import msg
from solver.model.monitor import Monitor
from solver.model.mosts import OverMost, over_most
from solver.model.plan import Rule, Violation
from solver.model.problem import Problem, Zone
from solver.model.wording import describe
from solver.prices.carrier import Carrier
from solver.replay import check_cover, replay_schedule, timetable
from solver.reserve.fewest_changes import Task, fewest_changes
from solver.reserve.least_help import Help, least_help
from solver.reserve.windows import ZoneDay

_LAYOUT_RULES = (Rule.SECTION, Rule.CARRIER, Rule.ROUTE)


class Verdict(StrEnum):
    """Whether a day runs on the usual rhythm, runs with changes, or has a zone with no schedule."""

    HOLDS = "holds"
    ADJUSTED = "adjusted"
    IMPOSSIBLE = "impossible"


@dataclass(frozen=True)
class ZoneSchedule:
    """Cycles count from 0, and `starts` include windows with no trip.

    `added` are the starts off the rhythm and `dropped` the rhythm's starts left out. `over_cap` are the starts of
    trips that take more than `max_utilisation` of their time. The first `made` windows were already under way.
    With no schedule, `stuck_at` is the cycle that none gets past, and either `helps` lists what would each be
    enough, or `obstacle` is a rule that the zone breaks on any day.
    """

    zone: Zone
    starts: tuple[int, ...] | None
    added: tuple[int, ...] = ()
    dropped: tuple[int, ...] = ()
    over_cap: tuple[int, ...] = ()
    proven: bool = True
    made: int = 0
    stuck_at: int | None = None
    helps: tuple[Help, ...] = ()
    obstacle: Violation | None = None

    @property
    def changes(self) -> int:
        """How many starts are added or dropped. A moved trip counts as two."""
        return len(self.added) + len(self.dropped)


@dataclass(frozen=True)
class DaySchedule:
    """The schedule of each zone for the problem's day at place `day`."""

    day: int
    zones: tuple[ZoneSchedule, ...]
    over_most: tuple[OverMost, ...] = ()  # Vehicles that the plan's guarantee for any sequence does not cover.

    @property
    def changes(self) -> int:
        """The changes of all zones."""
        return sum(each.changes for each in self.zones)

    @property
    def status(self) -> Verdict:
        """The verdict on the whole day."""
        if any(each.starts is None for each in self.zones):
            return Verdict.IMPOSSIBLE
        return Verdict.ADJUSTED if self.changes else Verdict.HOLDS


def made_trips(problem: Problem, zone: Zone, day: int, starts: Sequence[int], cycle: int) -> tuple[int, ...]:
    """The starts that must stay once the line is at this cycle: of every trip that has begun, and the next."""
    trips = timetable(problem, zone, day, starts)
    begun = trips.end_cycle[trips.start_s < cycle * problem.takt_s]
    until = max([*begun.tolist(), *(start for start in starts if start <= cycle)])
    return tuple(start for start in (*starts, problem.days[day].cycles) if start <= until)


def schedule(
    problem: Problem,
    zones: Sequence[Zone],
    day: int = 0,
    *,
    monitor: Monitor | None = None,
    kept: Sequence[Sequence[int]] = (),
    from_cycle: int = 0,
    free_s: Sequence[float] = (),
    planned: Problem | None = None,
) -> DaySchedule | None:
    """None if stopped. Every schedule in the answer has passed the replay.

    To schedule again during the shift, give the cycle that the line is at and, for each zone, its `made_trips`.
    `free_s` has, for each zone, the second of running line before which its workers cannot start to load.
    `planned` is the problem that the plan was made for. If it has `any_sequence`, the answer lists the day's vehicles
    that take more than that allowed for.
    """
    check_cover(problem, zones)
    monitor, today = monitor or Monitor(), problem.days[checks.whole("day", day, 0, len(problem.days) - 1)]
    if kept and len(kept) != len(zones):
        raise InputError("kept", msg("needs a list of starts for each zone"))
    carriers = [Carrier(problem, worker) for worker in problem.workers]

    def task(place: int) -> Task:
        zone = zones[place]
        plain = Task(
            ZoneDay(problem, carriers[zone.worker], zone, today),
            zone.team,
            thousandths(problem.max_utilisation),
        )
        if not kept:
            return plain
        return plain.under_way(kept[place], free_s[place] if free_s else 0, from_cycle * problem.takt_ms)

    tasks = [task(place) for place in range(len(zones))]
    schedules = []
    for place, found in enumerate(fewest_changes(tasks, monitor)):
        if monitor.should_stop():
            return None
        zone, made = zones[place], len(tasks[place].fixed) - 1
        broken = replay_schedule(problem, zone, day, found.starts or [0], made)
        if obstacle := next((each for each in broken if each.rule in _LAYOUT_RULES), None):
            schedules.append(ZoneSchedule(zone, None, stuck_at=0, obstacle=obstacle))
        elif found.starts is None:
            helps = least_help(problem, day, tasks[place], monitor.quiet())
            schedules.append(ZoneSchedule(zone, None, proven=found.proven, stuck_at=found.reached, helps=helps))
        elif broken:
            raise RuntimeError(f"a schedule fails: {describe(problem, broken[0])}")
        else:
            schedules.append(_described(tasks[place], found.starts, found.proven))
    uncovered = over_most(planned, problem, day) if planned and planned.any_sequence else ()
    return None if monitor.should_stop() else DaySchedule(day, tuple(schedules), uncovered)


def _described(task: Task, starts: tuple[int, ...], proven: bool) -> ZoneSchedule:
    zone, cycles, made = task.day.zone, np.array(starts), len(task.fixed) - 1
    rhythm = set(range(0, task.day.cycles, zone.interval))
    needed = task.day.cycles_needed(cycles, np.append(cycles[1:], task.day.cycles), task.share).tolist()
    over = [
        starts[n] for n in range(max(made, zone.team), len(starts)) if needed[n] > starts[n] - starts[n - zone.team]
    ]
    added, dropped = sorted(set(starts) - rhythm), sorted(rhythm - set(starts))
    return ZoneSchedule(zone, starts, tuple(added), tuple(dropped), tuple(over), proven, made)
