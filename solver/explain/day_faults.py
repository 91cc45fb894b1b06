"""Every time that a plan breaks a rule on one day. A plan's own violations name only the worst of each."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solver.model.arrays import Floats
from solver.model.checks import thousandths
from solver.model.plan import Plan, Rule, Violation
from solver.model.problem import Problem
from solver.replay import Timetable
from solver.reserve.schedule import DaySchedule, ZoneSchedule

TRIP_RULES = (Rule.TIME, Rule.LOAD, Rule.WEIGHT, Rule.BIN)
_LAYOUT_RULES = (Rule.SECTION, Rule.CARRIER, Rule.ROUTE)


class Fault(NamedTuple):
    """`member` is None where the rule is broken all day. One who `is_late` is still out when due to load."""

    line_s: float
    zone: int
    violation: Violation
    member: int | None = None
    is_late: bool = False


class DayFaults:
    """In order of time. A bad plan can have a fault at every drop, so they are kept as rows of numbers."""

    def __init__(
        self, problem: Problem, plan: Plan, day: int, tables: Sequence[Timetable], schedule: DaySchedule | None
    ) -> None:
        self._problem, self._day, self._tables = problem, day, tables
        self.start_s = min([0.0, *(float(x.start_s.min()) for x in tables if len(x.cycle))])
        self._all_day = [
            Fault(self.start_s, plan.zone_at(each.zone.first), each)
            for each in plan.violations
            if (each.rule in _LAYOUT_RULES if schedule else each.rule not in TRIP_RULES)
        ]
        cut_off = {each.zone for each in self._all_day if each.violation.rule is Rule.ROUTE}
        found = [np.zeros((0, 7))]
        for index, table in enumerate(tables):
            if index not in cut_off:
                found += _broken(problem, index, table, schedule.zones[index] if schedule else None)
        rows = np.concatenate(found)
        self._rows = rows[np.argsort(rows[:, 0], kind="stable")]
        self.times_s: Floats = np.concatenate([np.full(len(self._all_day), self.start_s), self._rows[:, 0]])

    def __len__(self) -> int:
        return len(self.times_s)

    def __getitem__(self, number: int) -> Fault:
        if number < len(self._all_day):
            return self._all_day[number]
        line_s, needed, allowed, *whole = self._rows[number - len(self._all_day)].tolist()
        zone, trip, kind, bin_index = map(int, whole)
        problem, table, rule = self._problem, self._tables[zone], TRIP_RULES[kind]
        station, family = None, ""
        if rule is Rule.BIN:
            station, family = int(problem.bin_stations[bin_index]), problem.bin_families[bin_index]
        cycle, end_cycle, member = int(table.cycle[trip]), int(table.end_cycle[trip]), int(table.member[trip])
        violation = Violation(rule, table.zone, needed, allowed, station, self._day, cycle, family, end_cycle)
        is_late = rule is Rule.TIME and bool((table.end_s[:trip][table.member[:trip] == member] > line_s).any())
        return Fault(line_s, zone, violation, member, is_late)


def _broken(problem: Problem, index: int, table: Timetable, schedule: ZoneSchedule | None) -> Iterator[Floats]:
    """Rows of time, needed, allowed, zone, trip, rule and bin."""
    zone, worker = table.zone, problem.workers[table.zone.worker]
    judged = np.ones(len(table.cycle), bool)
    share = thousandths(problem.max_utilisation)
    allowed_s = np.full(len(table.cycle), share * zone.team * zone.interval * problem.takt_ms / 1e6)
    if schedule and schedule.starts:
        starts = np.array(schedule.starts)
        windows = np.searchsorted(starts, table.cycle)
        judged, before = windows >= schedule.made, windows - zone.team
        allowed_s = np.where(before < 0, np.inf, (table.cycle - starts[before.clip(0)]) * problem.takt_ms / 1000)

    def rows(rule: Rule, times_s: Floats, needed: ArrayLike, allowed: ArrayLike, bins: ArrayLike = 0) -> Floats:
        columns = np.broadcast_arrays(
            times_s, needed, allowed, index, np.arange(len(judged)), TRIP_RULES.index(rule), bins
        )
        over = (columns[1] > columns[2]) & judged
        return np.column_stack([column[over] for column in columns])

    yield rows(Rule.TIME, table.start_s, np.rint((table.end_s - table.start_s) * 1000) / 1000, allowed_s)
    yield rows(Rule.LOAD, table.depart_s, table.space, worker.capacity)
    if worker.max_kg is not None:
        yield rows(Rule.WEIGHT, table.depart_s, table.kg, worker.max_kg)
    bins = np.array(problem.bins_at(zone.first, zone.last), np.int64)
    drop_s = table.drop_s[problem.bin_stations[bins] - zone.first]
    # What was too full before a drop that brings it nothing is no new fault.
    is_judged = (table.bin_drops > 0) | (problem.card_packs[bins, None] > 0)
    yield rows(Rule.BIN, drop_s, table.bin_needs * is_judged, problem.bins[bins, None], bins[:, None])
