"""For a station that no worker can serve: the zone of it alone that asks for the least change."""

from collections.abc import Iterable
from dataclasses import replace
from math import ceil, log

import numpy as np

from solver.model.arrays import Counts, Floats, Ints
from solver.model.checks import MAX_COUNT
from solver.model.monitor import Monitor
from solver.model.parts import Measure
from solver.model.plan import Rule, ZoneFigures
from solver.model.problem import Problem, Zone
from solver.prices.carrier import Carrier
from solver.replay import replay_zones

# One change beats two. Between equals, a larger bin is easier than a larger cart or team.
_EFFORTS = {Rule.BIN: 100.0, Rule.LOAD: 100.1, Rule.WEIGHT: 100.1, Rule.TEAM: 100.2}
_INTERVALS_TO_REPLAY = 12


def least_demanding_zones(problem: Problem, stations: Ints, monitor: Monitor) -> list[Zone]:
    """For each station alone, the crew and interval that need the fewest changes, and then the smallest."""
    zones = _by_peaks(problem, stations, monitor)
    if not problem.any_sequence and not problem.has_cards.any():
        return zones
    return [zone if monitor.should_stop() else _by_replay(problem, zone) for zone in zones]


def _by_replay(problem: Problem, guess: Zone) -> Zone:
    """Kanban loops and the worst sequence do not show in the days' peaks, so zones near the guess are played."""
    intervals = sorted({*problem.intervals[:_INTERVALS_TO_REPLAY], guess.interval})
    carriers = [index for index, worker in enumerate(problem.workers) if not problem.barred(worker)[guess.first]]
    teams = range(1, min(problem.max_team, guess.team + 2) + 1)
    waiting = [replace(guess, worker=w, team=k, interval=x) for w in carriers for k in teams for x in intervals]
    in_time = []
    while waiting:
        played, waiting = replay_zones(problem, waiting), []
        for figures in played:
            zone = figures.zone
            lateness = max((x.needed / x.allowed for x in figures.violations if x.rule is Rule.TIME), default=0)
            if not lateness:
                in_time.append(figures)
            elif teams[-1] <= zone.team <= MAX_COUNT:
                waiting.append(replace(zone, team=max(zone.team + 1, ceil(zone.team * lateness))))
    return min(in_time, key=_effort_of).zone if in_time else guess


def _effort_of(figures: ZoneFigures) -> float:
    growths: dict[Rule, float] = {}
    for broken in figures.violations:
        growths[broken.rule] = max(growths.get(broken.rule, 1), broken.needed / max(broken.allowed, 0.5))
    return sum(_EFFORTS[rule] + log(growth) for rule, growth in growths.items())


class _Peaks:
    """The fullest window of each row of a table that is given for each day."""

    def __init__(self, tables: Iterable[Counts | Floats], any_start: bool) -> None:
        self._any_start = any_start
        self._used = [np.pad(table.T.cumsum(axis=0, dtype=float), ((1, 0), (0, 0))) for table in tables]

    def at(self, interval: int, lead: int = 0) -> Floats:
        peaks = []
        for day in self._used:
            starts = np.arange(0, len(day) - 1, 1 if self._any_start else interval)
            peaks.append(
                (day[np.minimum(starts + interval, len(day) - 1)] - day[np.maximum(starts - lead, 0)]).max(axis=0)
            )
        return np.asarray(np.max(peaks, axis=0))


def _by_peaks(problem: Problem, stations: Ints, monitor: Monitor) -> list[Zone]:
    line, own = problem.only(stations.tolist()), np.arange(len(stations))
    carriers = [Carrier(line, worker) for worker in line.workers]
    stock = _Peaks((day.bin_demand for day in line.days), line.any_start)
    measures = {measure for carrier in carriers for measure in carrier.limits}
    loads = {
        measure: _Peaks((day.measured(measure) for day in line.days), line.any_start)
        for measure in measures | {Measure.UNITS}
    }
    picking = [
        _Peaks(
            (day.demand * float(carrier.pick_ms) + day.measured(Measure.PICKING) for day in line.days), line.any_start
        )
        for carrier in carriers
        if carrier.parts_take_picking
    ]
    least = np.full(len(stations), np.inf)
    choice = np.zeros((3, len(stations)), np.int64)
    for interval in problem.intervals:
        if monitor.should_stop():
            break
        peaks = {measure: each.at(interval) for measure, each in loads.items()}
        overfill = np.zeros(len(stations))
        fullness = stock.at(interval, problem.margin_ms // problem.takt_ms) / np.maximum(line.bins, 0.5)
        np.maximum.at(overfill, line.bin_stations, fullness)
        for index, carrier in enumerate(carriers):
            picking_ms = picking[index].at(interval) if picking else peaks[Measure.UNITS] * carrier.pick_ms
            trip_us = (carrier.base_ms(own, own) + picking_ms) * 1000
            team = np.maximum(1, np.ceil(trip_us / (carrier.allowance_us * interval)))
            effort = _effort(overfill, _EFFORTS[Rule.BIN]) + _effort(team / problem.max_team, _EFFORTS[Rule.TEAM])
            for measure, most in carrier.limits.items():
                effort += _effort(peaks[measure] / max(most, 0.5), _EFFORTS[Rule.LOAD])
            better = (effort < least) & ~carrier.barred
            least[better] = effort[better]
            choice[0, better], choice[1, better], choice[2, better] = index, team[better], interval
        if line.any_start and (least <= _effort(overfill, _EFFORTS[Rule.BIN])).all():
            break  # Windows that start anywhere only get fuller.
    return [Zone(s, s, *chosen) for s, chosen in zip(stations.tolist(), choice.T.tolist(), strict=True)]


def _effort(growth: Floats, of_any_change: float) -> Floats:
    return np.asarray((growth > 1) * (np.log(np.maximum(growth, 1)) + of_any_change))
