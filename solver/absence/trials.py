"""Whether zones that have never run have a schedule on a day, and the interval that suits each."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.model.arrays import Flags, Ints
from solver.model.checks import thousandths
from solver.model.monitor import Monitor
from solver.model.problem import Problem, Zone
from solver.prices.carrier import Carrier
from solver.prices.table import Zones
from solver.replay import replay_schedule
from solver.reserve.fewest_changes import Found, Task, fewest_changes
from solver.reserve.windows import ZoneDay

_MOST_INTERVALS = 60


@dataclass(frozen=True)
class Handover:
    """A moment of the shift at which other zones may take over.

    `supplied` has for each station the cycle up to which its parts are on their way. `free_s` has for each worker the
    second of running line from which he or she can load. `begun` gives a zone's `kept` and `free_s`, as in `schedule`.
    """

    cycle: int
    supplied: Sequence[int]
    free_s: Mapping[str, float]
    begun: Callable[[Zone, Sequence[str]], tuple[Sequence[int], float]]


class Trials:
    """Tries zones on one day of a problem."""

    def __init__(self, problem: Problem, day: int) -> None:
        self._problem, self._day, self._today = problem, day, problem.days[day]
        self._carriers = [Carrier(problem, worker) for worker in problem.workers]

    def _zone_day(self, zone: Zone) -> ZoneDay:
        return ZoneDay(self._problem, self._carriers[zone.worker], zone, self._today)

    def with_best_interval(self, zone: Zone) -> Zone:
        """The interval whose rhythm breaks a limit least often, and then is tight least often. Else the longest."""
        day, share = self._zone_day(zone), thousandths(self._problem.max_utilisation)
        longest = max(1, int(np.median(day.furthest - np.arange(day.cycles))), zone.interval)

        def faults(interval: int) -> tuple[float, bool, float, int]:
            starts = np.arange(0, day.cycles, interval)
            ends, turn = np.minimum(starts + interval, day.cycles), zone.team * interval
            lacks_cards = ends > day.cards_last_until(np.maximum(starts - turn, 0))
            broken = (day.cycles_needed(starts, ends) > turn) | lacks_cards
            tight = day.cycles_needed(starts, ends, share) > turn
            return broken.mean(), interval not in self._problem.intervals, tight.mean(), -interval

        allowed = (x for x in self._problem.allowed_intervals or () if x <= longest)
        spread = np.geomspace(1, longest, _MOST_INTERVALS).round().astype(int).tolist()
        intervals = {*range(1, min(longest, _MOST_INTERVALS) + 1), *spread, *allowed}
        return replace(zone, interval=min(intervals, key=faults))

    def schedules(
        self, staffed: Sequence[tuple[Zone, Sequence[str]]], handover: Handover | None, monitor: Monitor
    ) -> list[Found]:
        """For each zone with its crew, what `schedule` would find."""
        problem, tasks = self._problem, []
        for zone, crew in staffed:
            task = Task(self._zone_day(zone), zone.team, thousandths(problem.max_utilisation))
            if handover:
                task = task.under_way(*handover.begun(zone, crew), handover.cycle * problem.takt_ms)
            tasks.append(task)
        return fewest_changes(tasks, monitor)

    def can_be_walked(self, zone: Zone) -> bool:
        """Whether the layout and the part list let a zone's crew serve it at all."""
        return not replay_schedule(self._problem, zone, self._day, [0], made=1)

    def come_in_time(self, zones: Zones, free_ms: Ints, handover: Handover) -> Flags:
        """Whether a crew that is free from then on could get round, with an empty cart, before a station runs short."""
        problem, cycles = self._problem, self._today.cycles
        due = np.full(len(problem.stations), cycles)
        for station, supplied in enumerate(handover.supplied):
            wanted = np.flatnonzero((self._today.demand[station, supplied:] > 0) | problem.has_cards[station])
            due[station] = supplied + wanted[0] if len(wanted) else cycles
        first_due = due[zones.first]
        for further in range(1, int((zones.last - zones.first).max()) + 1):
            first_due = np.minimum(first_due, due[np.minimum(zones.first + further, zones.last)])
        latest_ms = first_due * problem.takt_ms - problem.margin_ms
        for worker, carrier in enumerate(self._carriers):
            own = zones.only(rows := np.flatnonzero(zones.worker == worker))
            back_ms = carrier.walks.out_and_back(own.first, own.last)[1]
            latest_ms[rows] += back_ms - carrier.base_ms(own.first, own.last)
        return np.asarray((first_due == cycles) | (latest_ms >= np.maximum(free_ms, handover.cycle * problem.takt_ms)))
