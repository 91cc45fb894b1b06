"""Adds further days to zones' figures, without playing the earlier days again."""

from collections.abc import Sequence
from dataclasses import replace

from solver.model.plan import ZoneFigures
from solver.model.problem import Problem
from solver.replay.figures import replay_zones
from solver.replay.worst_sequence import WorstSequence


def replay_further_days(problem: Problem, earlier: Sequence[ZoneFigures], known: int) -> list[ZoneFigures]:
    """Figures over all days, from those over the first `known`. A zone that breaks a limit is left out."""
    further = replace(problem, days=problem.days[known:], allowed_intervals=problem.intervals, any_sequence=None)
    by_days = len(further.days) / len(problem.days)
    by_cycles = sum(day.cycles for day in further.days) / sum(day.cycles for day in problem.days)
    joined = []
    for old, new in zip(earlier, replay_zones(further, [each.zone for each in earlier]), strict=True):
        fails_the_worst = problem.any_sequence and any(WorstSequence(problem, old.zone).violations())
        if old.violations or new.violations or fails_the_worst:
            continue
        delivery_s = _mean(old.delivery_s, new.delivery_s, by_days)
        joined.append(
            replace(
                old,
                trips=_mean(old.trips, new.trips, by_days),
                peak_load=max(old.peak_load, new.peak_load),
                longest_trip_s=max(old.longest_trip_s, new.longest_trip_s),
                utilisation=max(old.utilisation, new.utilisation),
                delivery_s=delivery_s,
                delivery_cost=problem.cost_per_s * delivery_s,
                bin_peaks=tuple(map(max, old.bin_peaks, new.bin_peaks)),
                peak_kg=max(old.peak_kg, new.peak_kg),
                workload=_mean(old.workload, new.workload, by_cycles),
            )
        )
    return joined


def _mean(old: float, new: float, new_share: float) -> float:
    return old + (new - old) * new_share
