"""The starts with the fewest changes to a zone's rhythm: a shortest path over (start, the gaps before it)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from solver.model.arrays import Counts, Ints
from solver.model.checks import thousandths
from solver.model.monitor import Monitor
from solver.reserve.windows import NEVER, ZoneDay

_CELLS_AT_ONCE = 2**21
_MOST_HISTORIES = 24
# A path's length counts changes first, and then trips that pass the utilisation cap.
_A_CHANGE = 2**15
_NO_WAY = 2**50
_Path = tuple[tuple[int, ...], int, Any]  # A history, the changes so far, and the starts, linked backwards.


@dataclass(frozen=True)
class Task:
    """`fixed` are the starts that stay: those of trips already made, and the next. No other begins before `now_ms`."""

    day: ZoneDay
    team: int
    share: int
    fixed: tuple[int, ...] = (0,)
    now_ms: float = -np.inf

    def under_way(self, kept: Sequence[int], free_s: float, now_ms: int) -> "Task":
        """This task in mid-shift: the `kept` starts stay, and no other trip begins before its crew is free."""
        fixed = tuple(dict.fromkeys(min(start, self.day.cycles) for start in kept))
        return replace(self, fixed=fixed, now_ms=max(now_ms, thousandths(free_s)))

    @property
    def width(self) -> int:
        """The longest window that needs to be looked at."""
        return max(self.day.widest, int(np.diff([0, *self.fixed]).max()))

    def needs(self, width: int, share: int = 1000) -> Ints:
        """[start, length - 1]: see `ZoneDay.cycles_needed`."""
        day, starts = self.day, np.arange(self.day.cycles)[:, None]
        ends = starts + np.arange(1, width + 1)
        needed = day.cycles_needed(starts, ends, share)
        if self.now_ms > -np.inf:
            duration_ms = day.duration_ms(starts, np.minimum(ends, day.cycles))
            needed[(day.end_ms(starts) - duration_ms < self.now_ms) & (duration_ms > 0)] = NEVER
        needed[: self.fixed[-1]] = NEVER
        needed[np.array(self.fixed[:-1], int), np.diff(self.fixed) - 1] = 0
        return needed

    def longest_gaps(self, width: int) -> Ints:
        """[start, length - 1]: how long before such a window its trip's kanban cards may have been collected."""
        starts = np.arange(self.day.cycles)[:, None]
        earliest = self.day.earliest_collection[np.minimum(starts + np.arange(1, width + 1), self.day.cycles)]
        return np.where((earliest > 0) & (starts >= self.fixed[-1]), starts - earliest, NEVER)

    def changes(self, width: int) -> Ints:
        """[start, length - 1]: the rhythm's starts that such a window passes over, and 1 if it ends off the rhythm."""
        interval, starts = self.day.zone.interval, np.arange(self.day.cycles)[:, None]
        ends = starts + np.arange(1, width + 1)
        return np.asarray(
            (ends - 1) // interval - starts // interval + ((ends % interval > 0) & (ends < self.day.cycles))
        )

    def is_met_by(self, starts: Sequence[int]) -> bool:
        """Whether these starts keep the fixed ones and every limit."""
        cycles, made = np.array(starts), len(self.fixed) - 1
        if tuple(starts[: made + 1]) != self.fixed:
            return False
        ends = np.append(cycles[1:], self.day.cycles)
        gaps = np.append([NEVER - 1] * self.team, cycles[self.team :] - cycles[: -self.team])[: len(cycles)]
        duration_ms = self.day.duration_ms(cycles, ends)
        is_in_time = (self.day.end_ms(cycles) - duration_ms >= self.now_ms) | (duration_ms == 0)
        cards_last = ends <= self.day.cards_last_until(cycles[np.maximum(np.arange(len(cycles)) - self.team, 0)])
        return bool(((self.day.cycles_needed(cycles, ends) <= gaps) & is_in_time & cards_last)[made:].all())


@dataclass(frozen=True)
class Found:
    """With no `starts`, `reached` is the last start that any schedule gets to."""

    starts: tuple[int, ...] | None
    proven: bool = True
    reached: int = 0


def fewest_changes(tasks: Sequence[Task], monitor: Monitor) -> list[Found]:
    """All on one day. Once the monitor has stopped it, the answers must be thrown away."""
    found: dict[int, Found] = {}
    waiting = []
    for place, task in enumerate(tasks):
        interval = task.day.zone.interval
        rhythm = (*task.fixed, *range((task.fixed[-1] // interval + 1) * interval, task.day.cycles, interval))
        if task.fixed[-1] == task.day.cycles:
            found[place] = Found(task.fixed[:-1])  # Every trip has been made.
        elif task.is_met_by(rhythm):
            found[place] = Found(rhythm)
        else:
            waiting.append((task.width, place))
    waiting.sort(reverse=True)
    while waiting and not monitor.should_stop():
        monitor.advance(len(found) / len(tasks))
        width = waiting[0][0]
        size = max(1, _CELLS_AT_ONCE // (width * tasks[0].day.cycles))
        batch, waiting = [place for _, place in waiting[:size]], waiting[size:]
        for place, each in zip(batch, _side_by_side([tasks[x] for x in batch], width, monitor), strict=True):
            is_settled = each.starts is None or tasks[place].is_met_by(each.starts)
            found[place] = each if is_settled else _for_a_team(tasks[place], each.starts or (), monitor)
            if not found[place].proven:
                found[place] = _or_an_even_rhythm(tasks[place], found[place])
    return [found.get(place, Found(None, proven=False)) for place in range(len(tasks))]


def _side_by_side(tasks: Sequence[Task], width: int, monitor: Monitor) -> list[Found]:
    """Exact for one worker. A team is taken to have all the time that it needs, and to bring cards back on the next
    trip. `fewest_changes` then checks that.
    """
    cycles, rows, lengths = tasks[0].day.cycles, np.arange(len(tasks))[:, None], np.arange(width)

    def least_gaps(task: Task, share: int) -> Ints:
        """As a place along `rested`'s last axis."""
        needed = task.needs(width, share)
        is_free = (needed < NEVER) & ((task.team > 1) | (np.arange(cycles)[:, None] == 0))
        return np.where(is_free, 0, np.clip(needed - 1, 0, width)).astype(np.int32)

    # [start, task, length - 1]
    hard, soft = (np.stack([least_gaps(x, x.share if capped else 1000) for x in tasks], axis=1) for capped in (0, 1))
    has_cards = any(task.day.collects_cards for task in tasks)
    # One past the longest gap, along the same axis.
    beyond = np.stack([x.longest_gaps(width).clip(0, width).astype(np.int32) for x in tasks], 1) if has_cards else None
    steps = np.stack([task.changes(width) * _A_CHANGE for task in tasks], axis=1)
    # [start, task, gap - 1]: the shortest path to a start that comes so long after the last.
    arrived = np.full((cycles + width, len(tasks), width + 1), _NO_WAY)
    arrived[0, :, :-1] = 0
    for start in range(cycles):
        if start % 256 == 0 and monitor.should_stop():
            return [Found(None, proven=False)] * len(tasks)
        if beyond is None:
            rested = np.minimum.accumulate(arrived[start, :, ::-1], axis=1)[:, ::-1]
            at_ease, in_time = rested[rows, soft[start]], rested[rows, hard[start]]
        else:
            at_ease, in_time = (_least_between(arrived[start], x[start], beyond[start]) for x in (soft, hard))
        onward = np.minimum(at_ease, in_time + 1) + steps[start]
        arrived[start + 1 + lengths, :, lengths] = onward.T
    found = []
    for row in range(len(tasks)):
        if arrived[cycles, row].min() >= _NO_WAY:
            found.append(Found(None, reached=int(np.flatnonzero(arrived[:cycles, row].min(axis=1) < _NO_WAY)[-1])))
            continue
        starts, gap = [cycles], int(arrived[cycles, row].argmin())
        while start := starts[-1] - gap - 1:
            starts.append(start)
            gaps = np.arange(hard[start, row, gap], width if beyond is None else beyond[start, row, gap])
            gap = int(gaps[(arrived[start, row, gaps] + (gaps < soft[start, row, gap])).argmin()])
        found.append(Found((0, *starts[:0:-1])))
    return found


def _least_between(table: Ints, begins: Counts, ends: Counts) -> Ints:
    """The least of each row of `table` over each range in that row of `begins` and `ends`. No way for an empty one."""
    offsets = np.arange(len(table))[:, None, None] * table.shape[1]
    least = np.minimum.reduceat(table.ravel(), (np.stack([begins, ends], axis=2) + offsets).ravel())[::2]
    return np.where(begins < ends, least.reshape(begins.shape), _NO_WAY)


def _or_an_even_rhythm(task: Task, found: Found) -> Found:
    """A search that dropped histories may miss a plain answer: another interval, kept all day."""
    day, interval = task.day, task.day.zone.interval
    longest = int((day.furthest - np.arange(day.cycles)).max())
    even = [(*task.fixed, *range(task.fixed[-1] + step, day.cycles, step)) for step in range(1, longest + 1)]
    valid = [found.starts] if found.starts else []
    valid += filter(task.is_met_by, even)
    return replace(found, starts=min(valid, key=lambda x: count_changes(x, interval, day.cycles), default=None))


def count_changes(starts: Sequence[int], interval: int, cycles: int) -> int:
    """The starts off the rhythm, plus the rhythm's starts that are left out."""
    return len(set(starts).symmetric_difference(range(0, cycles, interval)))


def _most_promising(paths: list[_Path], team: int) -> list[_Path]:
    """Those whose workers are most rested and, with kanban, those whose cards last longest."""
    rested = sorted(paths)
    if len(paths[0][0]) == team:
        return rested[: _MOST_HISTORIES // 2]
    quarter = _MOST_HISTORIES // 4
    return rested[:quarter] + sorted(rested[quarter:], key=lambda path: path[0][team:])[:quarter]


def _for_a_team(task: Task, unhurried: Sequence[int], monitor: Monitor) -> Found:
    """Carries the last starts along, as far back as they matter. If too many histories vie, the rest are dropped.

    With kanban, a history goes on with how far the cards of each of those starts last, negated, so that in every entry
    less is better.
    """
    cycles, width, team = task.day.cycles, task.width, task.team
    needs, changes = task.needs(width), task.changes(width).tolist()
    memory = int(needs[needs < NEVER].max())
    # By start: for each history of the starts before it, the changes so far and the whole path, linked backwards.
    arrived: list[dict[tuple[int, ...], tuple[int, Any]]] = [{} for _ in range(cycles + 1)]
    has_cards, lasting = task.day.collects_cards, task.day.cards_last_until(np.arange(cycles)).tolist()
    arrived[0][(-memory,) * team + ((-lasting[0],) * team if has_cards else ())] = 0, ()
    is_complete, reached = True, 0
    for start, needed in enumerate(needs.tolist()):
        if monitor.should_stop():
            return Found(None, proven=False)
        kept: list[_Path] = []
        for history, (count, path) in sorted(arrived[start].items(), key=lambda each: (each[1][0], each[0])):
            if not any(all(map(int.__le__, other, history)) for other, _, _ in kept):
                kept.append((history, count, path))
        if len(kept) > _MOST_HISTORIES:
            is_complete = False
            kept[_MOST_HISTORIES // 2 :] = _most_promising(kept[_MOST_HISTORIES // 2 :], team)
        arrived[start], reached = {}, start if kept else reached
        for history, count, path in kept:
            for end, need in enumerate(needed[: cycles - start], start + 1):
                if has_cards and start >= task.fixed[-1] and end > -history[team]:
                    break
                if need <= start - history[0]:
                    later = tuple(max(each, end - memory) for each in (*history[1:team], start))
                    if has_cards:
                        later += (*history[team + 1 :], -lasting[start])
                    total = count + changes[start][end - start - 1]
                    if later not in arrived[end] or total < arrived[end][later][0]:
                        arrived[end][later] = total, (start, path)
    if not arrived[cycles]:
        return Found(None, is_complete, reached)
    count, link = min(arrived[cycles].values(), key=lambda each: each[0])
    starts = []
    while link:
        starts.append(link[0])
        link = link[1]
    return Found(tuple(starts[::-1]), is_complete or count == count_changes(unhurried, task.day.zone.interval, cycles))
