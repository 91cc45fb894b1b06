"""How far a zone can possibly reach on one day, whatever its schedule. A quick bound that is never too short."""

import numpy as np

from solver.model.arrays import Ints
from solver.model.monitor import Monitor
from solver.model.problem import Problem, Zone
from solver.prices.carrier import Carrier
from solver.reserve.windows import BinLimits, ZoneDay

_MOST_PASSES = 40


def furthest_stations(problem: Problem, day: int, worker: int, team: int, since: int, monitor: Monitor) -> Ints:
    """For each first station, the last one past which this crew has no schedule for the cycles from `since` on."""
    carrier, count = Carrier(problem, problem.workers[worker]), len(problem.stations)
    islands = carrier.walks.islands
    is_a_break = np.append(True, islands[1:] != islands[:-1])
    is_a_break[problem.section_starts] = True
    known: BinLimits = {}

    def may_serve(first: int, last: int) -> bool:
        if last == count or carrier.barred[last] or (last > first and is_a_break[last]):
            return False
        zone_day = ZoneDay(problem, carrier, Zone(first, last, worker, team, 1), problem.days[day], known=known)
        return _may_have_a_schedule(zone_day, since)

    furthest, last = np.arange(count) - 1, -1
    for first in range(count):
        if monitor.should_stop():
            break
        monitor.advance(first / count)
        last = max(last, first - 1)  # Any part of a zone that works, works too.
        while may_serve(first, last + 1):
            last += 1
        furthest[first] = last
    return furthest


def _may_have_a_schedule(day: ZoneDay, since: int) -> bool:
    """Gives each start the longest rest that can come before it. That shortens windows, and so again the rests."""
    starts, team = np.arange(day.cycles), day.zone.team
    ends = np.maximum(day.furthest, starts)
    if day.collects_cards:
        ends = np.where(starts > since, _within_cards(day, starts, ends), ends)
    for _ in range(_MOST_PASSES):
        reached = np.maximum.accumulate(ends)
        if (reached <= starts)[since:].any():
            return False
        earliest_before, turn_before = reached.searchsorted(starts), starts
        for _ in range(team - 1):
            turn_before = earliest_before[turn_before]
        in_time = np.minimum(ends, day.furthest_within(starts - earliest_before[turn_before]))
        shorter = np.where(turn_before <= since, ends, in_time)
        if np.array_equal(shorter, ends):
            break
        ends = shorter
    return True


def _within_cards(day: ZoneDay, starts: Ints, ends: Ints) -> Ints:
    """A trip's cards were collected at least its own duration earlier, so a longer window needs more in two ways."""
    low, high = starts, ends
    while (low < high).any():
        middle = (low + high + 1) // 2
        cards_last = day.earliest_collection[middle] <= np.maximum(starts - day.cycles_needed(starts, middle), 0)
        low, high = np.where(cards_last, middle, low), np.where(cards_last, high, np.maximum(middle - 1, low))
    return low
